//! Sparse matrices with entries of any kind, and their products.

use std::borrow::Borrow;

use linrec::Integer;
use linrec::ff::bit_len;
use linrec::poly::multiply_integers;
use linrec_kernel::integer::sums_of_products;
use linrec_kernel::thresholds::FEWEST_SHARED_BITS;

use crate::definition::Polynomial;

/// The entries of each row that may be nonzero, with their columns, which increase.
pub(crate) type Rows<T> = Vec<Vec<(usize, T)>>;

pub(crate) fn entries<T>(rows: &Rows<T>) -> impl Iterator<Item = &T> + Clone {
    rows.iter().flatten().map(|(_, entry)| entry)
}

/// The matrix of the images of the entries.
pub(crate) fn map<'a, T, U>(rows: &'a Rows<T>, mut image: impl FnMut(&'a T) -> U) -> Rows<U> {
    rows.iter().map(|row| row.iter().map(|(j, entry)| (*j, image(entry))).collect()).collect()
}

/// The matrix that has its entries where `rows` does, and takes them from `values` in order.
pub(crate) fn refilled<T, U>(rows: &Rows<T>, values: impl IntoIterator<Item = U>) -> Rows<U> {
    let mut values = values.into_iter();
    map(rows, |_| values.next().expect("there is a value for each entry"))
}

pub(crate) fn identity<T: Clone>(size: usize, one: T) -> Rows<T> {
    (0..size).map(|i| vec![(i, one.clone())]).collect()
}

/// A vector as a matrix.
pub(crate) fn column<T>(vector: impl IntoIterator<Item = T>) -> Rows<T> {
    vector.into_iter().map(|entry| vec![(0, entry)]).collect()
}

/// later·earlier, where `dot` gives the sum of the products of one or more pairs.
pub(crate) fn product<T, U, V>(
    later: &Rows<T>,
    earlier: &Rows<U>,
    mut dot: impl FnMut(&mut dyn Iterator<Item = (&T, &U)>) -> V,
) -> Rows<V> {
    let mut terms = Vec::new();
    let row = |row| {
        terms.clear();
        for (k, left) in row as &Vec<(usize, T)> {
            terms.extend(earlier[*k].iter().map(|(j, right)| (*j, left, right)));
        }
        terms.sort_by_key(|term| term.0);
        let sums = terms.chunk_by(|a, b| a.0 == b.0);
        sums.map(|sum| (sum[0].0, dot(&mut sum.iter().map(|term| (term.1, term.2))))).collect()
    };
    later.iter().map(row).collect()
}

/// later·earlier. Long entries are transformed once each.
pub(crate) fn integer_product(
    later: &Rows<Integer>,
    earlier: &Rows<impl Borrow<Integer>>,
) -> Rows<Integer> {
    if entries(later).all(|entry| bit_len(entry) < FEWEST_SHARED_BITS) {
        return product(later, earlier, |pairs| {
            let products = pairs.map(|(a, b)| multiply_integers(a, b.borrow()));
            products.reduce(|sum, next| sum + next).unwrap_or_default()
        });
    }
    let factors: Vec<_> = entries(later).chain(entries(earlier).map(Borrow::borrow)).collect();
    let numbered = (refilled(later, 0..), refilled(earlier, entries(later).count()..));
    let sums =
        product(&numbered.0, &numbered.1, |pairs| Vec::from_iter(pairs.map(|(&i, &j)| [i, j])));
    refilled(&sums, sums_of_products(&factors, &Vec::from_iter(entries(&sums).cloned())))
}

/// The product with a vector.
pub(crate) fn apply(rows: &Rows<Integer>, vector: &[Integer]) -> Vec<Integer> {
    if entries(rows).all(|entry| bit_len(entry) < FEWEST_SHARED_BITS) {
        let sum = |row: &Vec<(usize, Integer)>| row.iter().map(|(j, c)| c * &vector[*j]).sum();
        return rows.iter().map(sum).collect();
    }
    let image = integer_product(rows, &column(vector)).into_iter();
    image.map(|mut row| row.pop().unwrap_or_default().1).collect()
}

/// What the cost of a product of steps depends on.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Shape {
    pub(crate) size: f64,
    pub(crate) degree: f64,
    /// The entries of one step.
    pub(crate) step_entries: f64,
    /// The entries of a product of many steps.
    pub(crate) entries: f64,
    /// The products of entries in the product of two such matrices.
    pub(crate) products: f64,
}

impl Shape {
    pub(crate) fn of(step: &Rows<Polynomial>) -> Self {
        // Which entries paths of any length reach, by squaring with a full diagonal.
        let mut reach = map(step, |_| 1);
        reach.iter_mut().enumerate().for_each(|(i, row)| row.push((i, 1)));
        for _ in 0..=step.len().ilog2() + 1 {
            reach = product(&reach, &reach, |pairs| pairs.count());
        }
        Self {
            size: step.len() as f64,
            degree: entries(step).filter_map(Polynomial::degree).max().unwrap_or(0) as f64,
            step_entries: entries(step).count() as f64,
            entries: entries(&reach).count() as f64,
            products: entries(&reach).sum::<usize>() as f64,
        }
    }
}
