//! What an agent does with its vista at the end of each round.

use super::count::{Estimates, count};
use super::{Algorithm, Observer, Step, balance, equations};
use crate::history::{Searched, Shared, Vista};
use crate::input::Tally;
use crate::number::whole;
use crate::scenario::Told;
use num_traits::Zero;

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
    CertifiedMultiset { leaders: u32, tau: usize },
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

/// Work that the vistas of one tree share while they run one program.
#[derive(Debug, Default)]
pub struct Memo {
    solution: Shared<Option<(usize, Tally)>>,
    estimates: Estimates,
    searched: Searched,
}

impl Program {
    /// Fails with the first thing that the algorithm needs and `told` lacks.
    pub fn new(algorithm: Algorithm, told: impl Fn(Told) -> Option<u64>) -> Result<Self, Told> {
        let need = |what: Told| told(what).filter(|&value| value > 0).ok_or(what);
        Ok(match algorithm {
            Algorithm::FrequencyStabilizing => Self::Frequencies,
            Algorithm::FrequencyDirected => Self::Directed { leaders: None },
            Algorithm::MultisetDirected => Self::Directed { leaders: Some(need(Told::Leaders)? as u32) },
            Algorithm::FrequencyTerminating => {
                Self::CertifiedFrequencies { spread: need(Told::Tau)? * (need(Told::MaxAgents)? - 1) }
            }
            Algorithm::FrequencyTerminatingDiameter => {
                Self::CertifiedFrequencies { spread: need(Told::Diameter)? }
            }
            Algorithm::MultisetStabilizing => Self::Multiset { leaders: need(Told::Leaders)? as u32 },
            Algorithm::MultisetTerminating => Self::CertifiedMultiset {
                leaders: need(Told::Leaders)? as u32,
                tau: need(Told::Tau)? as usize,
            },
        })
    }

    pub fn rounds_per_level(self) -> usize {
        if let Self::CertifiedMultiset { tau, .. } = self { tau } else { 1 }
    }

    /// Updates an agent's belief from its new vista. A decided agent only relays.
    pub fn think(
        self,
        vista: &Vista<'_>,
        belief: &mut Belief,
        memo: &mut Memo,
        observer: &mut impl Observer,
    ) {
        if belief.decided {
            return;
        }
        let decision = match self {
            Self::Frequencies | Self::Multiset { .. } | Self::Directed { .. } => {
                belief.output = Some(self.best_answer(vista, memo, observer));
                None
            }
            Self::CertifiedFrequencies { spread } => self.certified_shares(vista, spread, memo, observer),
            Self::CertifiedMultiset { leaders, .. } => {
                belief.count = belief.count.or_else(|| count(vista, leaders, &mut memo.estimates, observer));
                belief.count.and_then(|agents| {
                    let height = vista.height();
                    observer.note(|| Step::AwaitInputs { agents, height });
                    (height as u64 + 2 >= 2 * agents).then(|| self.best_answer(vista, memo, observer))
                })
            }
        };
        if let Some(tally) = decision {
            observer.note(|| Step::Decide(tally.clone()));
            (belief.output, belief.decided) = (Some(tally), true);
        }
    }

    /// The ℓ that the agents are told, if they count.
    pub fn leaders(self) -> Option<u32> {
        match self {
            Self::Directed { leaders } => leaders,
            Self::Frequencies | Self::CertifiedFrequencies { .. } => None,
            Self::Multiset { leaders } | Self::CertifiedMultiset { leaders, .. } => Some(leaders),
        }
    }

    /// The level of the equations and their solution, scaled to a total of 1 or to ℓ leaders.
    fn solution(
        self,
        vista: &Vista<'_>,
        memo: &mut Memo,
        observer: &mut impl Observer,
    ) -> Option<(usize, Tally)> {
        vista.share(&mut memo.solution, || {
            let (level, ratios) = match self {
                Self::Directed { .. } => balance(vista, &mut memo.searched, observer)?,
                _ => {
                    equations(vista, observer).map(|system| (system.level, system.solve(vista, observer)))?
                }
            };
            let tally = match (self.leaders(), ratios.leaders()) {
                (None, _) => ratios.shares(),
                (Some(_), seen) if seen.is_zero() => {
                    observer.note(|| Step::NoLeaderSeen);
                    return None;
                }
                (Some(leaders), seen) => ratios.scaled(&(whole(leaders.into()) / seen)),
            };
            observer.note(|| Step::Scaled(tally.clone()));
            Some((level, tally))
        })
    }

    /// "Everyone is like me."
    fn default_answer(self, vista: &Vista<'_>) -> Tally {
        Tally::new([(vista.input(vista.bottom()).clone(), whole(self.leaders().unwrap_or(1).into()))])
    }

    fn best_answer(self, vista: &Vista<'_>, memo: &mut Memo, observer: &mut impl Observer) -> Tally {
        self.solution(vista, memo, observer).map(|(_, tally)| tally).unwrap_or_else(|| {
            let tally = self.default_answer(vista);
            observer.note(|| Step::Default(tally.clone()));
            tally
        })
    }

    fn certified_shares(
        self,
        vista: &Vista<'_>,
        spread: u64,
        memo: &mut Memo,
        observer: &mut impl Observer,
    ) -> Option<Tally> {
        let round = vista.height();
        if round as u64 == spread && vista.nodes(0).count() == 1 {
            observer.note(|| Step::AllAlike);
            return Some(self.default_answer(vista));
        }
        let (level, shares) = self.solution(vista, memo, observer)?;
        let safe_from = level as u64 + spread + 1;
        observer.note(|| Step::Certify { level, safe_from, round });
        (round as u64 >= safe_from).then_some(shares)
    }
}
