//! Sorting and a map with little code. The standard ones are compiled anew for each type, which the page's
//! download pays for.

use crate::prelude::*;
use core::cmp::Ordering;

/// A stable sort, for wherever speed matters little. All types share one copy of the algorithm.
pub fn sort_by<T: Clone>(items: &mut [T], compare: impl Fn(&T, &T) -> Ordering) {
    let order = sorted_places(items.len(), &|a, b| compare(&items[a], &items[b]));
    let sorted: Vec<T> = order.into_iter().map(|place| items[place].clone()).collect();
    items.clone_from_slice(&sorted);
}

/// The same order, as places in the list, for items that are costly to copy.
#[inline(never)]
pub fn sorted_places(items: usize, compare: &dyn Fn(usize, usize) -> Ordering) -> Vec<usize> {
    let mut places: Vec<usize> = (0..items).collect();
    places.sort_unstable_by(|&a, &b| compare(a, b).then(a.cmp(&b)));
    places
}

/// A map kept as a sorted list. Adding a key takes time linear in the keys after it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct SortedMap<K, V>(Vec<(K, V)>);

pub type SortedSet<K> = SortedMap<K, ()>;

impl<K, V> Default for SortedMap<K, V> {
    fn default() -> Self {
        Self(Vec::new())
    }
}

impl<K: Ord + Copy, V> SortedMap<K, V> {
    fn find(&self, key: K) -> Result<usize, usize> {
        self.0.binary_search_by_key(&key, |entry| entry.0)
    }

    pub fn get(&self, key: K) -> Option<&V> {
        self.find(key).ok().map(|place| &self.0[place].1)
    }

    pub fn contains(&self, key: K) -> bool {
        self.find(key).is_ok()
    }

    pub fn insert(&mut self, key: K, value: V) {
        match self.find(key) {
            Ok(place) => self.0[place].1 = value,
            Err(place) => self.0.insert(place, (key, value)),
        }
    }

    pub fn remove(&mut self, key: K) -> Option<V> {
        self.find(key).ok().map(|place| self.0.remove(place).1)
    }

    pub fn clear(&mut self) {
        self.0.clear();
    }

    pub fn keys(&self) -> impl Iterator<Item = K> {
        self.0.iter().map(|entry| entry.0)
    }

    pub fn iter_mut(&mut self) -> impl Iterator<Item = (K, &mut V)> {
        self.0.iter_mut().map(|(key, value)| (*key, value))
    }
}

impl<K: Ord + Copy, V> Extend<(K, V)> for SortedMap<K, V> {
    fn extend<Entries: IntoIterator<Item = (K, V)>>(&mut self, entries: Entries) {
        for (key, value) in entries {
            self.insert(key, value);
        }
    }
}

impl<K: Ord + Copy, V> FromIterator<(K, V)> for SortedMap<K, V> {
    fn from_iter<Entries: IntoIterator<Item = (K, V)>>(entries: Entries) -> Self {
        let mut map = Self::default();
        map.extend(entries);
        map
    }
}

#[cfg(test)]
#[test]
fn the_sort_is_stable_and_the_map_keeps_the_last_value_of_a_key() {
    let mut pairs = [(2, 'a'), (1, 'b'), (2, 'c'), (1, 'a')];
    sort_by(&mut pairs, |a, b| a.0.cmp(&b.0));
    assert_eq!(pairs, [(1, 'b'), (1, 'a'), (2, 'a'), (2, 'c')]);
    let mut map: SortedMap<_, _> = pairs.into_iter().rev().collect();
    assert_eq!(
        (map.keys().collect::<Vec<_>>(), map.remove(2), map.get(2), map.get(1)),
        (vec![1, 2], Some('a'), None, Some(&'b'))
    );
}
