//! A rule with few short integer coefficients, run on decimal digits. A term then takes time linear in its
//! length, where converting it from binary would take far more.

use std::collections::VecDeque;

use linrec::{Rational, to_decimal};

const LIMB_DIGITS: usize = 8;
const BASE: u64 = 10_u64.pow(LIMB_DIGITS as u32);

/// With more taps, a step costs more than a conversion. So many products of limbs also fit a signed word.
const MOST_TAPS: usize = 64;

/// This many times the base is above any sum with its carry, so adding it leaves an unsigned division.
const BIAS: u64 = 100 * BASE;

/// The text of each number of four digits.
static QUARTETS: [[u8; 4]; 10_000] = {
    let (mut all, mut n) = ([[0; 4]; 10_000], 0);
    while n < all.len() {
        let [a, b, c, d] = [n / 1000, n / 100 % 10, n / 10 % 10, n % 10];
        all[n] = [b'0' + a as u8, b'0' + b as u8, b'0' + c as u8, b'0' + d as u8];
        n += 1;
    }
    all
};

/// An integer by its limbs, lowest first. The last is not 0.
#[derive(Default)]
struct Number {
    is_negative: bool,
    limbs: Vec<u32>,
}

impl Number {
    fn parse(text: &str) -> Self {
        let digits = text.trim_start_matches(['-', '0']).as_bytes();
        let limb = |digits: &[u8]| digits.iter().fold(0, |limb, c| 10 * limb + u32::from(c - b'0'));
        Self {
            is_negative: text.starts_with('-'),
            limbs: digits.rchunks(LIMB_DIGITS).map(limb).collect(),
        }
    }

    /// Becomes Σ sumsᵢ·base^i, which must be shorter than `sums`.
    fn carry(&mut self, sums: &[i64]) {
        let mut carry = BIAS;
        self.limbs.clear();
        self.limbs.extend(sums.iter().map(|&sum| {
            let biased = (BIAS * (BASE - 1)).wrapping_add_signed(sum) + carry;
            carry = biased / BASE;
            (biased % BASE) as u32
        }));
        self.is_negative = carry < BIAS;
        if self.is_negative {
            // The limbs hold its complement.
            let mut from = BASE as u32;
            for limb in self.limbs.iter_mut().skip_while(|limb| **limb == 0) {
                (*limb, from) = (from - *limb, BASE as u32 - 1);
            }
        }
        self.limbs
            .truncate(self.limbs.iter().rposition(|&limb| limb != 0).map_or(0, |top| top + 1));
    }

    /// Its text, in the room of `buffer`.
    fn text<'b>(&self, buffer: &'b mut Vec<u8>) -> &'b str {
        let Some(top) = self.limbs.last() else { return "0" };
        // The first byte is room for a sign.
        buffer.resize(1 + LIMB_DIGITS * self.limbs.len(), 0);
        let (places, _) = buffer[1..].as_chunks_mut::<LIMB_DIGITS>();
        for (place, &limb) in places.iter_mut().zip(self.limbs.iter().rev()) {
            place[..4].copy_from_slice(&QUARTETS[limb as usize / 10_000]);
            place[4..].copy_from_slice(&QUARTETS[limb as usize % 10_000]);
        }
        let sign = LIMB_DIGITS - 1 - top.ilog10() as usize;
        buffer[sign] = b'-';
        str::from_utf8(&buffer[sign + usize::from(!self.is_negative)..]).expect("digits are ASCII")
    }
}

/// One limb of a coefficient.
struct Tap {
    lag: usize,
    place: usize,
    limb: u32,
    is_negative: bool,
}

pub(super) struct DecimalSteps {
    taps: Vec<Tap>,
    /// The longest lag.
    reach: usize,
    /// The last terms, newest first.
    window: VecDeque<Number>,
    sums: Vec<i64>,
    text: Vec<u8>,
}

impl DecimalSteps {
    /// For a(n) = c₁·a(n−1) + …, unless the `signature` has a fraction or too many limbs, or is all 0.
    pub(super) fn new(signature: impl Iterator<Item = Rational>) -> Option<Self> {
        let mut taps = Vec::new();
        for (lag, c) in (1..).zip(signature).filter(|(_, c)| !c.numer().is_zero()) {
            let is_short = c.is_integer() && c.numer().as_sign_words().1.len() <= MOST_TAPS;
            let Number { is_negative, limbs } =
                Number::parse(&is_short.then(|| to_decimal(c.numer()))?);
            let limbs = limbs.into_iter().enumerate().filter(|(_, limb)| *limb != 0);
            taps.extend(limbs.map(|(place, limb)| Tap { lag, place, limb, is_negative }));
            if taps.len() > MOST_TAPS {
                return None;
            }
        }
        let reach = taps.last()?.lag;
        Some(Self { taps, reach, window: VecDeque::new(), sums: Vec::new(), text: Vec::new() })
    }

    /// Takes note of a term that was made in another way.
    pub(super) fn follow(&mut self, term: &str) {
        if term.contains('/') {
            return self.window.clear();
        }
        self.window.truncate(self.reach - 1);
        self.window.push_front(Number::parse(term));
    }

    /// Whether it has followed enough integers to go on from them.
    pub(super) fn is_ready(&self) -> bool {
        self.window.len() == self.reach
    }

    /// The next term.
    pub(super) fn step(&mut self) -> &str {
        let ends = self.taps.iter().map(|tap| tap.place + self.window[tap.lag - 1].limbs.len());
        self.sums.clear();
        // A tap adds a limb, and their sum less than another.
        self.sums.resize(ends.max().unwrap_or(0) + 2, 0);
        for tap in &self.taps {
            let term = &self.window[tap.lag - 1];
            let products =
                term.limbs.iter().map(|&limb| (u64::from(limb) * u64::from(tap.limb)) as i64);
            let pairs = self.sums[tap.place..].iter_mut().zip(products);
            match tap.is_negative == term.is_negative {
                true => pairs.for_each(|(sum, product)| *sum += product),
                false => pairs.for_each(|(sum, product)| *sum -= product),
            }
        }
        let mut term = self.window.pop_back().unwrap_or_default();
        term.carry(&self.sums);
        self.window.push_front(term);
        self.window[0].text(&mut self.text)
    }
}
