use linrec_ff::{ChaCha8Rng, SeedableRng};

use super::*;

/// x^exponent mod p, a step at a time.
fn naive_power(ring: &BigResidueRing, p: &[Natural], exponent: usize) -> Vec<Natural> {
    let mut power = vec![Natural::ZERO; p.len() - 1];
    power[0] = Natural::ONE;
    for _ in 0..exponent {
        power.insert(0, Natural::ZERO);
        let top = ring.neg(&power.pop().unwrap());
        ring.add_scaled(&mut power, p, &top);
    }
    power
}

#[test]
fn both_ladders_match_iteration_at_every_length_and_on_every_instruction_set() {
    let rng = &mut ChaCha8Rng::seed_from_u64(3);
    let lengths =
        [2, 65, 170, 255, 286, 308, 402, 407, 568, 590, 776, 1024, 2048, 4470, 8500, 36_000];
    for (bits, limit) in lengths
        .into_iter()
        .flat_map(|bits| InstructionSet::available().map(move |limit| (bits, limit)))
    {
        let top = Natural::ONE << (bits - 1);
        for modulus in [&top * 2_u8 - 1_u8, top.clone(), &top + &top / 3_u8] {
            let ring = BigResidueRing::new(modulus).unwrap();
            let small = [
                [-1, -1],
                [0, 1],
                [SMALL_COEFFICIENT; 2],
                [-SMALL_COEFFICIENT; 2],
                [7, -3],
                [-9, 46_000],
                [WORD_COEFFICIENT; 2],
                [-WORD_COEFFICIENT, 1 << 40],
            ];
            let mut polys = Vec::from(small.map(|coeffs| ring.elems(coeffs).unwrap()));
            for degree in [1, 2, 3, 10, BIG_LADDER_DEGREE * 5 / 6, BIG_LADDER_DEGREE]
                .into_iter()
                .filter(|&degree| degree <= 2 || degree * bits < 24_000)
            {
                polys.push(vec![ring.neg(&ring.one()); degree]);
                polys.push((0..degree).map(|_| ring.random(rng)).collect());
            }
            for mut p in polys {
                let Some(ladders) = BigLadders::new(&ring, p.len(), limit) else { continue };
                let initial: Vec<_> = p.iter().map(|c| ring.sub(c, &ring.one())).collect();
                let exponent = if bits > 2048 { 5 } else { 89 + bits % 32 };
                p.push(Natural::ONE);
                let (power, index) = (naive_power(&ring, &p, exponent), &exponent.into());
                assert_eq!(
                    ladders.power(&p, index, &|_, _| Ok(())).as_ref(),
                    Ok(&power),
                    "{bits} {limit}"
                );
                let term = ladders.term(&p, &initial, index, &|_, _| Ok(()));
                assert_eq!(term, Ok(ring.dot(&power, &initial)), "{bits} {limit}");
            }
        }
    }
}
