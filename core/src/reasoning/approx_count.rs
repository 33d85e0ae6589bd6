//! Listing 3: `ApproxCount`, which estimates n from an assumption about one leader node.
//!
//! Comments give the listing's line numbers. `docs/theory/listing-3.md` explains the three places that are repaired.

use super::marks::{Fraction, Marks};
use super::observer::Observer;
use super::steps::{Cause, Guess, Step};
use crate::common::number::Rational;
use crate::history::{Node, Vista};

/// Which text of Listing 3 to follow.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Text {
    /// Never throws away the right x.
    Repaired,
    /// Line 19 can throw away the right x, so that agents count late or never.
    AsPrinted,
}

/// The error messages of `ApproxCount`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Failure {
    /// The vista lacks nodes that matter.
    MissingNodes,
    /// The leader's strand branches or ends before the counted nodes cut the tree.
    StrandTooShort,
    /// The leader node does not hold x agents.
    WrongGuess,
}

/// The pair (n′, t) that `ApproxCount` returns.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Estimate {
    /// n′: an estimate of the number of agents, or an error message.
    pub agents: Result<u64, Failure>,
    /// t: the deepest level in which a guess was made.
    pub level: usize,
}

/// Assumes that the first leader node of level `s` holds `x` of the ℓ `leaders`, and guesses on from there
/// until the counted nodes cut the tree.
///
/// Ties go to the first node in the canonical order, and the cut is the highest. Time and space are about
/// linear in the levels from `s` to t, once for each scale that is tried.
pub fn approx_count(
    vista: &Vista<'_>,
    s: usize,
    x: u32,
    leaders: u32,
    text: Text,
    observer: &mut Observer,
) -> Estimate {
    // Line 5.
    let mut t = s;
    // Lines 6 and 7.
    let Some(theta) = vista.leader_nodes(s).next() else { return fail(Cause::NoLeader, t, observer) };
    // The repair's scale: conditional anonymities are multiplied by f, to keep them whole.
    let mut f = 1;
    let cut = 'attempt: loop {
        // Lines 8 to 11.
        let mut marks = Marks::with_counted_strand(vista, theta, x.saturating_mul(f));
        observer.note(|| Step::Assume { strand: vista.strand_from(theta).collect(), x, scale: f });
        // Line 12.
        while !marks.has_counting_cut() {
            // Line 13, or else line 25.
            let Some(v) = marks.first_guessable() else { return fail(Cause::NothingToGuess, t, observer) };
            // Line 14.
            t = t.max(v.level());
            // Lines 15 to 18. Repaired, a fraction on a node with siblings may be too large, and is never heavy.
            let g = guess(vista, &marks, v);
            let may_be_heavy = text == Text::AsPrinted || g.is_whole() || !vista.has_siblings(v);
            let heavy = marks.assign_guess(v, g, may_be_heavy, observer);
            observer.note(|| Step::Guess(explain_guess(vista, &marks, v, heavy)));
            let Some(heavy) = heavy else { continue };
            // Line 19. Repaired, the fraction is exact, so a larger scale clears it.
            let denominator = marks.denominator(heavy);
            if denominator > 1 {
                observer.note(|| Step::HeavyFraction {
                    node: heavy,
                    weight: marks.weight(heavy),
                    denominator,
                });
                if text == Text::AsPrinted {
                    return fail(Cause::FractionalGuess, t, observer);
                }
                f = u32::try_from(denominator.saturating_mul(f.into())).unwrap_or(u32::MAX);
                if f >= x {
                    return fail(Cause::ScaleTooLarge, t, observer);
                }
                continue 'attempt;
            }
            // Line 20.
            marks.count_heavy(heavy, observer);
            // Lines 21 to 24.
            marks.fill_complete_isles_at(heavy, observer);
        }
        // Line 27.
        break marks.counting_cut();
    };
    // Lines 28 and 29. These are f·n′ and f·ℓ′.
    let anonymity = |&(_, anonymity): &(Node, u32)| u64::from(anonymity);
    let agents: u64 = cut.iter().map(anonymity).sum();
    let leaders_in_cut: u64 = cut.iter().filter(|(v, _)| vista.input(*v).leader).map(anonymity).sum();
    observer.note(|| Step::Cut { nodes: cut, agents, leaders: leaders_in_cut, x, scale: f });
    // Lines 30 to 32.
    let f = u64::from(f);
    if leaders_in_cut < f * u64::from(leaders) {
        fail(Cause::TooFewLeaders, t, observer)
    } else if leaders_in_cut > f * u64::from(leaders) {
        fail(Cause::TooManyLeaders, t, observer)
    } else if !agents.is_multiple_of(f) {
        fail(Cause::FractionalTotal, t, observer)
    } else {
        Estimate { agents: Ok(agents / f), level: t }
    }
}

fn fail(cause: Cause, t: usize, observer: &mut Observer) -> Estimate {
    observer.note(|| Step::Failed { cause, level: t });
    let failure = match cause {
        Cause::NothingToGuess => Failure::StrandTooShort,
        Cause::FractionalGuess | Cause::TooManyLeaders => Failure::WrongGuess,
        Cause::NoLeader | Cause::ScaleTooLarge | Cause::TooFewLeaders | Cause::FractionalTotal => {
            Failure::MissingNodes
        }
    };
    Estimate { agents: Err(failure), level: t }
}

/// Equation 1: g(v) = Σ a′(uᵢ)·mᵢ / m, where u is the first guesser of v.
fn guess(vista: &Vista<'_>, marks: &Marks<'_>, v: Node) -> Fraction {
    let (u, m) = marks.guesser_of(v);
    // Under 2^16 terms of 32 bits by 48 bits.
    let messages = terms(vista, marks, u, v).map(|(_, a, m_i)| u128::from(a) * u128::from(m_i)).sum();
    Fraction::new(messages, m)
}

/// Each child uᵢ of the guesser, with a′(uᵢ) and mᵢ, the messages that it heard from the parent of v.
fn terms(vista: &Vista<'_>, marks: &Marks<'_>, u: Node, v: Node) -> impl Iterator<Item = (Node, u32, u64)> {
    let parent = vista.parent(v).expect("a guessable node lies below its guesser's level");
    vista.children(u).map(move |u_i| (u_i, marks.anonymity(u_i), vista.red(parent, u_i)))
}

fn explain_guess(vista: &Vista<'_>, marks: &Marks<'_>, v: Node, heavy: Option<Node>) -> Guess {
    let (guesser, heard) = marks.guesser_of(v);
    let Fraction { numerator, denominator } = guess(vista, marks, v);
    Guess {
        node: v,
        guesser,
        terms: terms(vista, marks, guesser, v).filter(|&(_, _, messages)| messages > 0).collect(),
        heard,
        value: Rational::new(numerator.into(), denominator.into()),
        may_be_heavy: marks.may_be_heavy(v),
        locked: marks.uncounted_siblings(v),
        weights: marks.weights_from(v, heavy),
    }
}
