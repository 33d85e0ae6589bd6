//! What an agent does with its vista at the end of each round.

use super::equations::start_of_stretch;
use super::{Observer, Step, Text, balance, count, equations_from};
use crate::history::Vista;
use crate::input::Tally;
use crate::number::whole;

/// An algorithm together with what the agents are told.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Program {
    /// Theorem 4.4.
    Frequencies,
    /// Theorem 4.5 and Corollary 4.6, which differ in how they bound the rounds that news takes to spread:
    /// τ(N−1) or d.
    CertifiedFrequencies { spread: u64 },
    /// Theorem 4.7.
    Multiset { leaders: u32 },
    /// Theorem 5.2. It reads a tree with one level for every `tau` rounds.
    CertifiedMultiset { leaders: u32, tau: usize, text: Text },
    /// Like the stabilizing algorithms, with the equations for one-way links. Without `leaders`, shares.
    Directed { leaders: Option<u32> },
}

/// All that an agent keeps besides its vista.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Belief {
    pub output: Option<Tally>,
    /// The n that Listing 2 returned.
    pub count: Option<u64>,
    pub decided: bool,
}

/// How the search for equations ended in one vista.
#[derive(Clone, Debug)]
pub struct Solution {
    /// Where the search stopped. It read the next level too, and none below that.
    pub level: usize,
    /// The equations' solution, scaled to a total of 1 or to ℓ leaders.
    pub tally: Option<Tally>,
}

/// Where a program gets the results of the listings. A runner may know them without reading the vista again.
pub(crate) trait Listings {
    fn count(
        &mut self,
        vista: &Vista<'_>,
        leaders: u32,
        text: Text,
        observer: &mut impl Observer,
    ) -> Option<u64>;

    fn solve(&mut self, vista: &Vista<'_>, program: Program, observer: &mut impl Observer) -> Solution;
}

/// Runs each listing from its first line.
struct Afresh;

impl Listings for Afresh {
    fn count(
        &mut self,
        vista: &Vista<'_>,
        leaders: u32,
        text: Text,
        observer: &mut impl Observer,
    ) -> Option<u64> {
        count(vista, leaders, text, observer)
    }

    fn solve(&mut self, vista: &Vista<'_>, program: Program, observer: &mut impl Observer) -> Solution {
        program.solve(vista, 0, observer)
    }
}

impl Program {
    pub fn rounds_per_level(self) -> usize {
        if let Self::CertifiedMultiset { tau, .. } = self { tau } else { 1 }
    }

    /// The ℓ that the agents are told, if they count.
    pub fn leaders(self) -> Option<u32> {
        match self {
            Self::Directed { leaders } => leaders,
            Self::Frequencies | Self::CertifiedFrequencies { .. } => None,
            Self::Multiset { leaders } | Self::CertifiedMultiset { leaders, .. } => Some(leaders),
        }
    }

    /// Updates an agent's belief from its new vista. A decided agent only relays.
    pub fn think(self, vista: &Vista<'_>, belief: &mut Belief, observer: &mut impl Observer) {
        self.think_with(&mut Afresh, vista, belief, observer);
    }

    pub(crate) fn think_with(
        self,
        listings: &mut impl Listings,
        vista: &Vista<'_>,
        belief: &mut Belief,
        observer: &mut impl Observer,
    ) {
        if belief.decided {
            return;
        }
        let decision = match self {
            Self::Frequencies | Self::Multiset { .. } | Self::Directed { .. } => {
                belief.output = Some(self.best_answer(listings, vista, observer));
                None
            }
            Self::CertifiedFrequencies { spread } => self.certified_shares(listings, vista, spread, observer),
            Self::CertifiedMultiset { leaders, text, .. } => {
                belief.count = belief.count.or_else(|| listings.count(vista, leaders, text, observer));
                belief.count.and_then(|agents| self.certified_multiset(listings, vista, agents, observer))
            }
        };
        if let Some(tally) = decision {
            observer.note(|| Step::Decide(tally.clone()));
            (belief.output, belief.decided) = (Some(tally), true);
        }
    }

    /// Searches for equations and solves them. The search is known to get past the first `passed` levels.
    pub(crate) fn solve(self, vista: &Vista<'_>, passed: usize, observer: &mut impl Observer) -> Solution {
        let found = match self {
            Self::Directed { .. } => balance(vista, passed, observer).ok_or(vista.height()),
            _ => equations_from(vista, start_of_stretch(vista, passed), observer)
                .map(|system| (system.level, system.solve(vista, observer))),
        };
        match found {
            Ok((level, ratios)) => Solution { level, tally: self.scaled(&ratios, observer) },
            Err(level) => Solution { level, tally: None },
        }
    }

    fn scaled(self, ratios: &Tally, observer: &mut impl Observer) -> Option<Tally> {
        let scaled = self
            .leaders()
            .map_or_else(|| Some(ratios.shares()), |leaders| ratios.with_leaders(leaders.into()));
        let Some(tally) = scaled else {
            observer.note(|| Step::NoLeaderSeen);
            return None;
        };
        observer.note(|| Step::Scaled(tally.clone()));
        Some(tally)
    }

    /// "Everyone is like me."
    fn default_answer(self, vista: &Vista<'_>) -> Tally {
        Tally::of_one(vista.input(vista.bottom()).clone(), whole(self.leaders().unwrap_or(1).into()))
    }

    fn best_answer(
        self,
        listings: &mut impl Listings,
        vista: &Vista<'_>,
        observer: &mut impl Observer,
    ) -> Tally {
        listings.solve(vista, self, observer).tally.unwrap_or_else(|| {
            let tally = self.default_answer(vista);
            observer.note(|| Step::Default(tally.clone()));
            tally
        })
    }

    fn certified_shares(
        self,
        listings: &mut impl Listings,
        vista: &Vista<'_>,
        spread: u64,
        observer: &mut impl Observer,
    ) -> Option<Tally> {
        let round = vista.height();
        if round as u64 == spread && vista.nodes(0).count() == 1 {
            observer.note(|| Step::AllAlike);
            return Some(self.default_answer(vista));
        }
        let Solution { level, tally } = listings.solve(vista, self, observer);
        let (shares, safe_from) = (tally?, level as u64 + spread + 1);
        let safe = round as u64 >= safe_from;
        observer.note(|| Step::Certify { level, safe_from, round, safe });
        safe.then_some(shares)
    }

    /// Once n is known, so is the level from which the stabilizing answer is right.
    fn certified_multiset(
        self,
        listings: &mut impl Listings,
        vista: &Vista<'_>,
        agents: u64,
        observer: &mut impl Observer,
    ) -> Option<Tally> {
        let (height, safe_from) = (vista.height(), 2 * agents - 2);
        let safe = height as u64 >= safe_from;
        observer.note(|| Step::AwaitInputs { agents, safe_from, height, safe });
        safe.then(|| self.best_answer(listings, vista, observer))
    }
}
