//! Exact results in a host program that has changed the floating-point mode. This is a program of its
//! own, so that the tables are first asked for in such a mode.

#![cfg(any(target_arch = "x86_64", target_arch = "aarch64"))]

use std::arch::asm;

use dashu_int::{IBig, UBig};
use linrec_kernel::big::BigModulus;
use linrec_kernel::embedding::Embedding;
use linrec_kernel::integer::multiply_integers;
use linrec_kernel::ladder::big::squaring;
use linrec_kernel::ntt::Transposition::Direct;
use linrec_kernel::ntt::{SignedShift, Spectrum, SpectrumProduct};
use linrec_kernel::word::WordModulus;
use linrec_kernel::{fourier, multiprime};
use rand_chacha::ChaCha8Rng;
use rand_chacha::rand_core::{Rng, SeedableRng};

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

fn square<E>(embedding: &Embedding<E>, values: &Spectrum, len: usize) -> Vec<E> {
    let product = SpectrumProduct { left: values, right: values, by: SignedShift::default() };
    embedding.sum(Direct, &[product], len)
}

/// Everything that takes a floating-point step on its way. The thread is in the first of the `modes`.
fn check_products(modes: [Mode; 2]) {
    let rng = &mut ChaCha8Rng::seed_from_u64(1);
    for (m, len) in [(1_000_000_007_u64, 600), (1_000_000_007, 80_000), (1 << 60, 32_000)] {
        let (modulus, a) =
            (WordModulus::new(m.into()), Vec::from_iter((0..len / 2).map(|_| rng.next_u64() % m)));
        let primes = multiprime::of_words(modulus, len);
        let expected = square(&primes, &primes.values(Direct, &a), len - 1);
        let fourier = fourier::of_words(modulus, len);
        assert_eq!(fourier.is_some(), fourier::takes(&modulus), "{m} {len}");
        let fourier = fourier.unwrap_or(primes);
        // The factor is transformed in one mode, and used in both.
        let values = fourier.values(Direct, &a);
        for mode in modes.into_iter().rev() {
            mode.set();
            assert!(square(&fourier, &values, len - 1) == expected, "{modes:?} {m} {len}");
        }
    }
    for exponent in [5000, 400_000] {
        let [a, b] = [3, -5].map(|base| IBig::from(base).pow(exponent));
        assert!(multiply_integers(&a, &b) == a * b, "{modes:?} {exponent}");
    }
    for bits in [200, 800, 7000] {
        let modulus = BigModulus::new(UBig::ones(bits) / 3_u8);
        let c = modulus.reduce(UBig::from(7_u8).pow(bits));
        let power = squaring(&modulus, Default::default(), 1, None, 7).unwrap().power(
            &[modulus.neg(&c), UBig::ONE],
            &77_u8.into(),
            &|_, _| Ok(()),
        );
        assert!(power == Ok(vec![modulus.reduce(c.pow(77))]), "{modes:?} {bits}");
        if let Some(primes) = multiprime::of_big_residues(&modulus, 40) {
            let values = primes.values(Direct, &vec![c.clone(); 20]);
            let ramp = (1..=20_u8).map(|count| modulus.reduce(c.sqr() * count));
            assert!(ramp.eq(square(&primes, &values, 20)), "{modes:?} {bits}");
        }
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
