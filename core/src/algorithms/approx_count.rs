//! Listing 3: `ApproxCount`, which estimates n from an assumption about one leader node.

use super::marks::{Marks, Sheet};
use super::{Guess, Observer, Step};
use crate::history::{Bookmark, Node, Shelf, Vista};
use crate::number::Rational;

/// The paper's three error messages, told apart by the line that returns them.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Failure {
    /// "MissingNodes", line 6.
    NoLeader,
    /// "WrongGuess", line 19.
    NotWhole,
    /// Line 25.
    StrandTooShort,
    /// "MissingNodes", line 30.
    TooFewLeaders,
    /// "WrongGuess", line 31.
    TooManyLeaders,
}

/// The pair (n′, t).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Estimate {
    pub agents: Result<u64, Failure>,
    pub level: usize,
}

/// What calls of `ApproxCount` on one tree leave to each other.
#[derive(Debug, Default)]
pub struct Leftovers {
    /// Calls that stopped only because the leader's strand did. In a later vista it may go on.
    stalled: Shelf<(Call, Sheet)>,
    scrap: Sheet,
}

/// The listing's variables, besides the marks, whose grid starts at level s.
#[derive(Clone, Copy, Debug)]
struct Call {
    x: u32,
    t: usize,
    /// The last node of the leader's strand that is counted so far.
    u: Node,
    /// What had been read when nothing was left to do but to follow the strand, and it ended.
    stalled: Option<Bookmark>,
}

/// Assumes that the first leader node of level `s` holds `x` agents, and guesses on from there until the
/// counted nodes cut the tree. Ties go to the first node in the canonical order, and the cut is the highest.
///
/// Each node read is guessed at most once, in time linear in its depth. Space is linear in the levels read.
pub fn approx_count(
    vista: &Vista<'_>,
    s: usize,
    x: u32,
    leaders: u32,
    leftovers: &mut Leftovers,
    observer: &mut impl Observer,
) -> Estimate {
    // Lines 6 and 7.
    let Some(theta) = vista.leader_nodes(s).next() else {
        observer.note(|| Step::Failed { failure: Failure::NoLeader, level: s });
        return Estimate { agents: Err(Failure::NoLeader), level: s };
    };
    let grid = vista.grid(s);
    let alike = |(call, sheet): &(Call, Sheet)| call.x == x && sheet.grid() == grid;
    let (mut call, mut marks) = match vista.take_up(&mut leftovers.stalled, alike) {
        Some((call, sheet)) => (Call { stalled: None, ..call }, Marks::on(vista, s, sheet)),
        None => {
            // Lines 8 and 9.
            let mut marks = Marks::new(vista, s, &mut leftovers.scrap);
            observer.note(|| Step::Assume { node: theta, x });
            marks.count(theta, x);
            (Call { x, t: s, u: theta, stalled: None }, marks)
        }
    };
    let agents = estimate(vista, &mut marks, &mut call, leaders.into(), observer);
    let sheet = marks.into_sheet();
    let (bytes, work) = (sheet.bytes(), (call, sheet));
    let unshelved = match call.stalled {
        Some(bookmark) => vista.shelve(&mut leftovers.stalled, bookmark, work, bytes),
        None => Some(work),
    };
    if let Some((_, sheet)) = unshelved {
        leftovers.scrap = sheet;
    }
    if let Err(failure) = agents {
        observer.note(|| Step::Failed { failure, level: call.t });
    }
    Estimate { agents, level: call.t }
}

fn estimate(
    vista: &Vista<'_>,
    marks: &mut Marks<'_>,
    Call { x, t, u, stalled }: &mut Call,
    leaders: u64,
    observer: &mut impl Observer,
) -> Result<u64, Failure> {
    // Line 12.
    let mut strand_end = Some(*u);
    while !marks.has_cut() {
        let next = marks.next_guessable();
        // Lines 10 and 11, only as far down as the guesses go, so that deeper levels are not read.
        if let Some(end) = strand_end.filter(|end| next.is_none_or(|v| v.level() > end.level())) {
            let so_far = vista.bookmark();
            strand_end = vista.only_child(end);
            if let Some(node) = strand_end {
                observer.note(|| Step::Inherit { node, x: *x });
                marks.count(node, *x);
                *u = node;
            } else if next.is_none() {
                *stalled = Some(so_far);
            }
            continue;
        }
        // Lines 13 to 15, and line 25.
        let v = next.ok_or(Failure::StrandTooShort)?;
        *t = v.level().max(*t);
        vista.charge(12);
        let (floor, whole) = guess(vista, marks, v, observer);
        // Lines 16 to 20.
        if let Some(heavy) = marks.guess(v, floor, whole) {
            observer.note(|| Step::Heavy {
                node: heavy.node,
                weight: heavy.weight,
                guess: heavy.guess,
                whole: heavy.whole,
            });
            if !heavy.whole {
                return Err(Failure::NotWhole);
            }
            marks.count(heavy.node, heavy.guess);
            // Lines 21 to 24.
            marks.fill_isle(heavy.node, observer);
            if let Some(root) = marks.isle_root_above(heavy.node) {
                marks.fill_isle(root, observer);
            }
        }
    }

    // Lines 27 to 32.
    let cut = marks.cut();
    let agents = cut.iter().map(|&(_, anonymity)| u64::from(anonymity)).sum();
    let leader_nodes = cut.iter().filter(|&&(node, _)| vista.input(node).leader);
    let leaders_found = leader_nodes.map(|&(_, anonymity)| u64::from(anonymity)).sum();
    observer.note(|| Step::Cut { nodes: cut, agents, leaders: leaders_found });
    match leaders_found {
        found if found < leaders => Err(Failure::TooFewLeaders),
        found if found > leaders => Err(Failure::TooManyLeaders),
        _ => Ok(agents),
    }
}

/// Equation 1, from the first guesser of `v`: the floor of the guess, and whether the guess is whole.
fn guess(vista: &Vista<'_>, marks: &Marks<'_>, v: Node, observer: &mut impl Observer) -> (u32, bool) {
    let (Some(parent), Some((guesser, heard))) =
        (vista.parent(v), vista.reds(v).find(|red| marks.is_guesser(red.0)))
    else {
        unreachable!("a guessable node has a red edge from a guesser");
    };
    let terms =
        vista.children(guesser).map(|child| (child, marks.anonymity(child), vista.red(parent, child)));
    // Under 2^16 terms of 32 bits by 48 bits.
    let messages: u128 = terms.clone().map(|(_, anonymity, m)| u128::from(anonymity) * u128::from(m)).sum();
    observer.note(|| {
        let value = Rational::new(messages.into(), heard.into());
        Step::Guess(Guess { node: v, guesser, terms: terms.collect(), heard, value })
    });
    let heard = u128::from(heard);
    // Division is slow, and rarely needed.
    let (floor, whole) =
        if heard == 1 { (messages, true) } else { (messages / heard, messages.is_multiple_of(heard)) };
    // No weight comes near `u32::MAX`, so a guess clamped to it is never heavy, just like the exact one.
    (u32::try_from(floor).unwrap_or(u32::MAX), whole)
}
