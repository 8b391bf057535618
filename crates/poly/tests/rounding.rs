//! Exact results in a host program that has changed the floating-point mode. This is a program of its
//! own, so that the tables are first asked for in such a mode.

#![cfg(any(target_arch = "x86_64", target_arch = "aarch64"))]

use std::arch::asm;

use linrec_poly::ff::{ChaCha8Rng, InstructionSet, SeedableRng};
use linrec_poly::*;

#[derive(Clone, Copy, Debug)]
struct Mode {
    /// 0 is to nearest, and 1 to 3 are the directed roundings.
    rounding: u32,
    flushes_to_zero: bool,
}

const USUAL: Mode = Mode { rounding: 0, flushes_to_zero: false };

impl Mode {
    /// Sets it for the calling thread.
    fn set(self) {
        let flush = u32::from(self.flushes_to_zero);
        #[cfg(target_arch = "x86_64")]
        // SAFETY: all exceptions stay masked, as a host's call of `fesetround` leaves them.
        unsafe {
            asm!("ldmxcsr [{}]", in(reg) &(0x1f80 | self.rounding << 13 | (flush * 0x8040)));
        }
        #[cfg(target_arch = "aarch64")]
        // SAFETY: as above.
        unsafe {
            asm!("msr fpcr, {}", in(reg) u64::from(self.rounding << 22 | flush << 24));
        }
    }
}

/// Everything that takes a floating-point step on its way.
fn check_products(modes: [Mode; 2]) {
    let rng = &mut ChaCha8Rng::seed_from_u64(1);
    for (modulus, len) in [(1_000_000_007_u64, 300), (1_000_000_007, 40_000), (1 << 60, 16_000)] {
        let ring = ResidueRing::new(modulus).unwrap();
        let [a, b] = [(); 2].map(|()| Vec::from_iter((0..len).map(|_| ring.random(rng))));
        let by_primes = multiply(&ring.with_instruction_set(InstructionSet::Portable), &a, &b);
        // The factor is transformed in one mode, and used in both.
        let by_a = Multiplier::new(&ring, &a, len);
        for mode in modes.into_iter().rev() {
            mode.set();
            assert!(by_a.mul(&b) == by_primes, "{modes:?} {modulus} {len}");
        }
    }
    for exponent in [5000, 400_000] {
        let [a, b] = [3, -5].map(|base| Integer::from(base).pow(exponent));
        assert!(multiply_integers(&a, &b) == a * b, "{modes:?} {exponent}");
    }
    for bits in [200, 1000, 7000] {
        let ring = BigResidueRing::new(Natural::ones(bits) / 3_u8).unwrap();
        let a = Vec::from_iter((0..20).map(|_| ring.random(rng)));
        assert!(multiply(&ring, &a, &a) == schoolbook(&ring, &a, &a), "{modes:?} {bits}");
        let linear = Poly::new(&ring, vec![ring.neg(&a[0]), ring.one()]);
        assert!(Modulus::new(&linear).unwrap().pow_x(77).coeff(0) == ring.pow(&a[0], 77));
    }
}

#[test]
fn no_mode_of_the_caller_or_of_the_pool_changes_a_product() {
    let directed = [1, 2, 3].map(|rounding| Mode { rounding, ..USUAL });
    for mode in directed.into_iter().chain([Mode { flushes_to_zero: true, ..USUAL }]) {
        for [own, others] in [[mode, USUAL], [USUAL, mode]] {
            let pool = rayon::ThreadPoolBuilder::new().num_threads(3);
            pool.start_handler(move |_| others.set()).build().unwrap().install(|| {
                own.set();
                check_products([own, others]);
            });
        }
    }
}
