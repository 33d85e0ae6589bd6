//! Work that one vista does for others of the same tree.
//!
//! A vista records how deep it has been read. Whatever was computed from those levels holds in every vista
//! that has the same nodes in them, and in no other case is anything passed on.

use super::Vista;
use crate::prelude::*;

/// A result that came from complete levels alone, and so is the same in every vista that has them.
#[derive(Clone, Debug)]
pub struct Shared<T>(Option<(usize, T)>);

impl<T> Default for Shared<T> {
    fn default() -> Self {
        Self(None)
    }
}

/// How many levels of the whole tree, from L0, a search has found fruitless. Each level is judged by itself
/// and the next.
#[derive(Clone, Copy, Debug, Default)]
pub struct Searched(usize);

/// How deep a vista had been read at some moment.
#[derive(Clone, Copy, Debug)]
pub struct Bookmark(usize);

/// Unfinished work, each piece waiting for a vista that goes further than the one that began it.
#[derive(Debug)]
pub struct Shelf<T> {
    /// Those that have read the most come last.
    pieces: Vec<Piece<T>>,
    bytes: usize,
    /// The place of the piece last left, until any is removed.
    latest: Option<usize>,
    /// The height of the vistas being served, and the pieces that they and those a round earlier took up.
    height: usize,
    taken: [usize; 2],
}

#[derive(Debug)]
struct Piece<T> {
    work: T,
    bytes: usize,
    levels: usize,
    /// For each agent, how many of those levels had its node.
    heard: Box<[u32]>,
    /// How many of those levels were complete.
    complete: usize,
    /// The height of the vista that left it.
    height: usize,
}

impl<T> Shelf<T> {
    /// Every call looks through all of them.
    const MOST_PIECES: usize = 500;
    const MOST_BYTES: usize = 64 << 20;

    /// Work passes along with messages, so what lay unused for a whole round has been overtaken.
    fn clear_out(&mut self, height: usize) {
        if core::mem::replace(&mut self.height, height) != height {
            self.pieces.retain(|piece| piece.height + 1 >= height);
            self.bytes = self.pieces.iter().map(|piece| piece.bytes).sum();
            (self.taken, self.latest) = ([0, self.taken[0]], None);
        }
    }

    /// Room follows demand: in most networks few vistas agree, and keeping their work only costs memory.
    /// The latest piece gives way, since older ones may be about to be taken up.
    fn make_room(&mut self) -> Option<T> {
        let crowded = self.pieces.len() > (1 + 2 * self.taken[1]).min(Self::MOST_PIECES);
        self.latest.filter(|_| crowded).map(|place| self.remove(place).work)
    }

    fn remove(&mut self, place: usize) -> Piece<T> {
        self.latest = None;
        self.bytes -= self.pieces[place].bytes;
        self.pieces.remove(place)
    }
}

impl<T> Default for Shelf<T> {
    fn default() -> Self {
        Self { pieces: Vec::new(), bytes: 0, latest: None, height: 0, taken: [0; 2] }
    }
}

impl Vista<'_> {
    /// Returns `compute()`, which must depend on this vista alone. If it looks only at complete levels, its
    /// result stays in `slot` and serves every vista of the same tree in which those levels are complete.
    pub fn share<T: Clone>(&self, slot: &mut Shared<T>, compute: impl FnOnce() -> T) -> T {
        if let Some((levels, result)) = slot.0.as_ref().filter(|(levels, _)| *levels <= self.complete) {
            self.note_read(*levels);
            return result.clone();
        }
        let before = self.read.replace(0);
        let result = compute();
        if self.read_only_complete_levels() {
            slot.0 = Some((self.read.get(), result.clone()));
        }
        self.note_read(before);
        result
    }

    /// Where the search may start in this vista.
    pub fn resume(&self, searched: Searched) -> usize {
        let start = searched.0.min(self.complete.saturating_sub(1));
        self.note_read(start + 1);
        start
    }

    /// Records that the search found nothing through this level.
    pub fn rule_out(&self, searched: &mut Searched, level: usize) {
        if level + 2 <= self.complete {
            searched.0 = searched.0.max(level + 1);
        }
    }

    pub fn bookmark(&self) -> Bookmark {
        Bookmark(self.read.get().min(self.height_unread() + 2))
    }

    /// Leaves work that depends on nothing read since the bookmark. Returns whatever work there is no room for.
    pub fn shelve<T>(
        &self,
        shelf: &mut Shelf<T>,
        Bookmark(levels): Bookmark,
        work: T,
        bytes: usize,
    ) -> Option<T> {
        let Some(sight) = self.sight.as_ref().filter(|_| shelf.bytes + bytes <= Shelf::<T>::MOST_BYTES)
        else {
            return Some(work);
        };
        let evicted = shelf.make_room();
        let heard = sight.heard.up_to(levels as u32).collect();
        let piece =
            Piece { work, bytes, levels, heard, complete: self.complete.min(levels), height: shelf.height };
        let place = shelf.pieces.partition_point(|other| other.levels < levels);
        shelf.pieces.insert(place, piece);
        (shelf.bytes, shelf.latest) = (shelf.bytes + bytes, Some(place));
        evicted
    }

    /// The furthest of the wanted pieces of work that this vista would have done in just the same way.
    pub fn take_up<T>(&self, shelf: &mut Shelf<T>, wanted: impl Fn(&T) -> bool) -> Option<T> {
        let sight = self.sight.as_ref()?;
        shelf.clear_out(self.height_unread());
        self.charge(shelf.pieces.len() as u64 / 4);
        let place = shelf.pieces.iter().rposition(|piece| {
            piece.complete == self.complete.min(piece.levels)
                && wanted(&piece.work)
                && sight.heard.up_to(piece.levels as u32).eq(piece.heard.iter().copied())
        })?;
        let piece = shelf.remove(place);
        shelf.taken[0] += 1;
        self.note_read(piece.levels);
        Some(piece.work)
    }

    /// Whether every later vista of this agent would have answered the same.
    pub(crate) fn read_only_complete_levels(&self) -> bool {
        self.read.get() <= self.complete
    }
}
