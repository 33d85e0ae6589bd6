//! Stable sorts for short lists.
//!
//! The library's sorts are compiled anew for each use, and a copy adds about 5 KB to the page's wasm. These all share one.

use super::prelude::*;
use core::cmp::Ordering;

pub fn sort_by<T>(items: &mut [T], compare: impl Fn(&T, &T) -> Ordering) {
    let mut sources = sorted_places(items.len(), &|a, b| compare(&items[a], &items[b]));
    for place in 0..items.len() {
        // An item from an earlier place has been swapped away.
        while sources[place] < place {
            sources[place] = sources[sources[place]];
        }
        items.swap(place, sources[place]);
    }
}

pub fn sort_by_key<T, Key: Ord>(items: &mut [T], key: impl Fn(&T) -> Key) {
    sort_by(items, |a, b| key(a).cmp(&key(b)));
}

fn sorted_places(count: usize, compare: &dyn Fn(usize, usize) -> Ordering) -> Vec<usize> {
    let mut places: Vec<usize> = (0..count).collect();
    places.sort_by(|&a, &b| compare(a, b));
    places
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_short_list_comes_out_as_from_the_librarys_stable_sort() {
        for digits in 0..4_u32.pow(6) {
            let mut ours: Vec<_> = (0..6).map(|place| (digits / 4_u32.pow(place) % 4, place)).collect();
            let mut expected = ours.clone();
            expected.sort_by_key(|item| item.0);
            sort_by_key(&mut ours, |item| item.0);
            assert_eq!(ours, expected);
        }
    }
}
