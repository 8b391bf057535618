//! Many powers of one residue b modulo a polynomial, by tables of digits.
//!
//! The table of level i has b^(j·2^(wi)) for each digit j of w bits. A power then takes one product for
//! each digit but its first, and no squaring. The levels come one after another, so only one table is held.

use std::ops::Range;
use std::sync::{Mutex, PoisonError};

use linrec_kernel::parallel;

use super::exponents::Exponents;
use super::factors::{Factors, FixedProducts};
use super::{Report, Stopped};
use crate::dense::Poly;
use crate::product::{CoefficientRing, ProductProfile};

const WIDEST_DIGIT: usize = 20;

/// The factors of a table are prepared together if they take no more bytes than this, and so stay in the
/// cache. Otherwise the powers are sorted by their digits, at so many nanoseconds each.
const CACHED_BYTES: f64 = (1 << 19) as f64;
const SORTING_TIME: f64 = 50.0;

/// Where a ring has a packed ladder, a product of whole polynomials takes at least so many of its steps.
const PACKED_STEPS: f64 = 2.2;

/// The bytes that are copied to fresh memory in a nanosecond.
const COPIED_BYTES: f64 = 4.0;

/// Threads take pieces of about so many nanoseconds or residues, with a report for each.
const PIECE_TIME: f64 = 2e5;
const LONGEST_PIECE: usize = 1 << 12;

/// The nanoseconds of one word of the work that [`parallel`] measures.
const WORD_TIME: f64 = 16.0;

/// The digits and the form of the products for one job, with its time. What is priced is what runs.
#[derive(Clone, Copy, Debug)]
pub struct DigitTables {
    /// Rough nanoseconds on one thread.
    pub time: f64,
    /// The bytes of the largest table.
    pub bytes: f64,
    width: usize,
    sorts: bool,
    form: Form,
}

/// One form of the factors in a table, with its times and the bytes of one.
#[derive(Clone, Copy, Debug)]
struct Form {
    by_matrices: bool,
    preparing: f64,
    product: f64,
    /// One of many products by the same factor.
    batched: f64,
    bytes: f64,
    residue_bytes: f64,
}

impl Form {
    /// `step` is the time of one bit of the ring's packed halving, or 0.
    fn both(profile: ProductProfile, element_bytes: f64, degree: usize, step: f64) -> [Self; 2] {
        let (size, element, dot) = (degree as f64, profile.element_time(), profile.dot_time());
        let (bytes, is_word) = (size * element_bytes, element_bytes <= 8.0);
        let shift = if is_word { 12.0 + 5.0 * size * dot } else { 2.0 * size * element };
        let product = size * (if is_word { 0.7 } else { 1.5 } * element + 1.2 * size * dot);
        let is_tiled = degree >= 16 && element > 10.0 * dot;
        let matrices = Self {
            by_matrices: true,
            preparing: (size - 1.0) * shift,
            product,
            batched: if is_tiled { size * (element + 0.5 * size * dot) } else { product },
            bytes: size * bytes,
            residue_bytes: bytes,
        };
        let products = match (2 * degree >= profile.transform_from(), profile.has_own_transform(1))
        {
            (true, true) => 1.3,
            (true, false) => 1.8,
            (false, _) => 3.0,
        };
        let product = (1300.0 + products * profile.product_time(degree)).max(PACKED_STEPS * step);
        let transforms = Self {
            by_matrices: false,
            preparing: 0.8 * product,
            product,
            batched: product,
            bytes: bytes * if profile.has_own_transform(1) { 3.0 } else { 16.0 },
            residue_bytes: bytes,
        };
        [matrices, transforms]
    }

    fn tables(self, count: usize, bits: usize, width: usize, room: f64) -> DigitTables {
        let (levels, entries) = (bits.div_ceil(width) as f64, f64::from(1 << width) - 1.0);
        let sorts = self.batched + SORTING_TIME < self.product
            || entries * self.bytes > CACHED_BYTES.min(room / 2.0);
        let (each, held) =
            if sorts { (self.batched + SORTING_TIME, 1.0) } else { (self.product, entries) };
        let doublings = bits as f64 * (200.0 + self.preparing + self.product);
        let using =
            entries * (self.preparing + 2.0 * (self.product - self.batched)) + count as f64 * each;
        let building =
            levels * entries * self.batched + count as f64 * self.residue_bytes / COPIED_BYTES;
        let time = doublings + building + (levels - 1.0).max(0.0) * using;
        let bytes = entries * self.residue_bytes + (held + 1.0) * self.bytes;
        DigitTables { time, bytes, width, sorts, form: self }
    }
}

impl DigitTables {
    /// The fastest way to `count` powers modulo a polynomial of `degree` > 0, for exponents of `bits`,
    /// with tables of at most `room` bytes if there are such.
    pub fn new<R: CoefficientRing>(
        ring: &R,
        degree: usize,
        count: usize,
        bits: usize,
        room: f64,
    ) -> Self {
        let owned = ring.cardinality().map_or(0, |size| size_of_val(size.as_words()));
        let element_bytes = size_of::<R::Elem>() + if owned > 16 { owned } else { 0 };
        let step = ring.halving_ladder(degree, 64).map_or(0.0, |ladder| ladder.time / 64.0);
        let forms = Form::both(ring.product_profile(), element_bytes as f64, degree, step);
        Self::fastest(forms, count, bits, room)
    }

    fn fastest(forms: [Form; 2], count: usize, bits: usize, room: f64) -> Self {
        let widths = 1..=WIDEST_DIGIT.min(bits).min(count.max(2).ilog2() as usize + 1).max(1);
        let all = widths.flat_map(|width| forms.map(|form| form.tables(count, bits, width, room)));
        let rank = |tables: &Self| (tables.bytes.max(room), tables.time);
        all.reduce(|best, other| if rank(&other) < rank(&best) { other } else { best })
            .expect("there is a width")
    }

    /// For each exponent e, the d coefficients of base^⌊e / 2^skipped⌋ mod `p`, laid end to end. `p` is
    /// monic, of the degree d that the tables were chosen for, and `base` has d coefficients.
    ///
    /// # Errors
    /// [`Stopped`], if `report` returns it.
    #[inline(never)]
    pub fn powers<R: CoefficientRing>(
        &self,
        p: &Poly<R>,
        mut base: Vec<R::Elem>,
        exponents: Exponents<'_>,
        skipped: usize,
        report: Report<'_>,
    ) -> Result<Vec<R::Elem>, Stopped> {
        let products = &FixedProducts::new(p, self.form.by_matrices);
        let (degree, bits) = (products.degree(), exponents.bits());
        let one = Poly::one(p.ring()).into_padded(degree);
        let mut powers = Vec::with_capacity(exponents.count() * degree);
        for lowest in (skipped..bits).step_by(self.width) {
            let width = self.width.min(bits - lowest);
            let report = &|| report(lowest - skipped, bits - skipped);
            let digits = &|places| exponents.part(places).digits(lowest, width);
            let mut table = one.clone();
            for _ in 0..width {
                let (factor, len) = (products.prepare(&base), table.len());
                table.extend_from_within(..);
                let ones = &|places: Range<usize>| vec![1; places.len()];
                self.multiply(products, &mut table[len..], ones, &factor, report)?;
                products.multiply(&mut base, &[1], &factor);
            }
            let all_digits = || digits(0..exponents.count());
            if lowest == skipped {
                let entry = |digit| &table[digit as usize * degree..][..degree];
                all_digits().into_iter().for_each(|digit| powers.extend_from_slice(entry(digit)));
            } else if self.sorts {
                self.multiply_sorted(products, &mut powers, &all_digits(), &table, report)?;
            } else {
                let factors = products.prepare(&table[degree..]);
                self.multiply(products, &mut powers, digits, &factors, report)?;
            }
        }
        if bits <= skipped {
            (0..exponents.count()).for_each(|_| powers.extend_from_slice(&one));
        }
        Ok(powers)
    }

    fn work(&self, products: usize) -> usize {
        (products as f64 * self.form.batched / WORD_TIME) as usize
    }

    /// [`FixedProducts::multiply`] in pieces, with the `digits` of the residues at some places.
    fn multiply<R: CoefficientRing>(
        &self,
        products: &FixedProducts<'_, R>,
        residues: &mut [R::Elem],
        digits: &(dyn Fn(Range<usize>) -> Vec<u32> + Sync),
        factors: &Factors<R::Elem>,
        report: &(dyn Fn() -> Result<(), Stopped> + Sync),
    ) -> Result<(), Stopped> {
        let count = residues.len() / products.degree();
        let len = ((PIECE_TIME / self.form.batched) as usize).clamp(1, LONGEST_PIECE);
        let pieces = residues.chunks_mut(len * products.degree()).map(Mutex::new);
        let pieces: Vec<_> = pieces.zip((0..count).step_by(len)).collect();
        let outcomes = parallel::map(self.work(count), &pieces, |(piece, start)| {
            let mut piece = piece.lock().unwrap_or_else(PoisonError::into_inner);
            let places = *start..count.min(start + len);
            report().map(|()| products.multiply(&mut piece, &digits(places), factors))
        });
        outcomes.into_iter().collect()
    }

    /// The same by the residues of a `table`, each of which is prepared when its turn comes.
    fn multiply_sorted<R: CoefficientRing>(
        &self,
        products: &FixedProducts<'_, R>,
        residues: &mut [R::Elem],
        digits: &[u32],
        table: &[R::Elem],
        report: &(dyn Fn() -> Result<(), Stopped> + Sync),
    ) -> Result<(), Stopped> {
        let degree = products.degree();
        let mut buckets: Vec<_> = table.chunks(degree).map(|entry| (entry, Vec::new())).collect();
        for (residue, &digit) in residues.chunks_mut(degree).zip(digits) {
            buckets[digit as usize].1.push(residue);
        }
        let used = buckets.into_iter().skip(1).filter(|(_, residues)| !residues.is_empty());
        let buckets: Vec<_> = used.map(Mutex::new).collect();
        let outcomes = parallel::map(self.work(digits.len()), &buckets, |bucket| {
            let (entry, residues) = &mut *bucket.lock().unwrap_or_else(PoisonError::into_inner);
            let factor = report().map(|()| products.prepare(entry))?;
            let mut together = Vec::with_capacity(residues.len() * degree);
            residues.iter().for_each(|residue| together.extend_from_slice(residue));
            products.multiply(&mut together, &vec![1; residues.len()], &factor);
            let results = residues.iter_mut().zip(together.chunks_mut(degree));
            results.for_each(|(residue, result)| residue.swap_with_slice(result));
            Ok(())
        });
        outcomes.into_iter().collect()
    }
}
