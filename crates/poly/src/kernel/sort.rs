//! One copy of the stable sort.
//!
//! The standard library compiles its sort anew for each call, and each copy is about 10 KB of machine
//! code. No sort that takes this one is hot.

use std::cmp::Ordering;

/// Like [`slice::sort_by`].
pub fn sort_by<T>(items: &mut [T], compare: impl Fn(&T, &T) -> Ordering) {
    let swaps = sorting_swaps(items.len(), &|i, j| compare(&items[i], &items[j]));
    swaps.into_iter().enumerate().for_each(|(place, other)| items.swap(place, other));
}

/// Like [`slice::sort_by_key`].
pub fn sort_by_key<T, K: Ord>(items: &mut [T], key: impl Fn(&T) -> K) {
    sort_by(items, |a, b| key(a).cmp(&key(b)));
}

/// For each place in turn, the place to swap it with.
fn sorting_swaps(len: usize, compare: &dyn Fn(usize, usize) -> Ordering) -> Vec<usize> {
    let mut sources = Vec::from_iter(0..len);
    sources.sort_by(|&i, &j| compare(i, j));
    for place in 0..len {
        // An earlier swap may have moved the item on.
        while sources[place] < place {
            sources[place] = sources[sources[place]];
        }
    }
    sources
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn it_agrees_with_the_standard_sort_on_ties_too() {
        for len in 0..200 {
            let mut items =
                Vec::from_iter((0..len).map(|k: usize| (k * k * 31 + len) % 97).zip(0..));
            let mut expected = items.clone();
            expected.sort_by_key(|item: &(usize, u8)| item.0);
            sort_by_key(&mut items, |item| item.0);
            assert_eq!(items, expected);
        }
    }
}
