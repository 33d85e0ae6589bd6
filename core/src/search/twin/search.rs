//! The search for a twin of one vista, in small pieces.

use super::builder::{Original, Twin, TwinBuilder};
use super::candidates::{Candidate, Candidates, Finding};
use super::known_endings::{Ending, KnownEndings};
use super::proof::rule_that_counted;
use super::shape::{Class, Counts, levels_of};
use super::simple::{Exhaustive, made_simple};
use super::wiring::Unwired;
use crate::algorithms::Algorithm;
use crate::common::wording::{plural, printable};
use crate::common::{ErrorKind, Progress, Resumable, limits, prelude::*, sorting};
use crate::history::Tree;
use crate::model::network::connectivity::first_gap;
use crate::model::{Scenario, check_agent};
use crate::search::simple_graphs::{self, SimpleGraphs};
use inherent::inherent;

/// The steps after which the search gives up. They take some seconds.
const PATIENCE: u64 = 2_000_000_000;

/// How a search for a twin ended.
#[derive(Clone, Debug, PartialEq)]
pub enum TwinVerdict {
    /// This twin was built, simulated and compared.
    Twin(Twin),
    /// No network of another size, with at most `max_agents` agents, gives that vista.
    None,
    /// No twin was found, but there may be one.
    Undecided,
}

/// The result of a search for a twin.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct TwinReport {
    /// What was found.
    pub verdict: TwinVerdict,
    /// The largest size that was searched.
    pub max_agents: usize,
    /// The algorithm by which the agent has counted, if it has. There is then no twin of any size.
    pub proof: Option<Algorithm>,
}

/// One attempt: the sizes, best first, and how many least counts to keep for each level.
struct Pass {
    sizes: Vec<usize>,
    entries: usize,
    /// Whether it tries only twins that have agents out of sight from the first round on.
    hides_from_the_start: bool,
}

/// The search of [`twin`](crate::twin) in small pieces. To stop it, drop it.
///
/// ```
/// # use history_trees_core::{Scenario, TwinSearch, TwinVerdict};
/// let mut search = TwinSearch::new(&Scenario::example("worst-case,n=6")?, 0, 5, None)?;
/// let report = loop {
///     match search.advance()? {
///         Some(report) => break report,
///         None => assert!(search.progress().done < 100),
///     }
/// };
/// assert!(matches!(report.verdict, TwinVerdict::Twin(_)));
/// # Ok::<(), history_trees_core::Error>(())
/// ```
pub struct TwinSearch {
    original: Original,
    round: usize,
    max_agents: usize,
    /// The next is the last.
    passes: Vec<Pass>,
    /// The pass under way, and whether it has all the sizes that are asked for.
    candidates: Option<Candidates>,
    /// Whether ruling out those candidates rules out every twin.
    candidates_cover_all: bool,
    builder: Option<TwinBuilder>,
    /// The number of sizes that are asked for.
    wanted: usize,
    /// A proof rules out only the other sizes.
    wants_true_size: bool,
    has_ruled_out_all: bool,
    /// If the twin must be simple: the sizes that are small enough to try all graphs, and have not been. The next is the last.
    small_sizes: Option<(Vec<usize>, SimpleGraphs)>,
    /// From searches for other vistas of this network, with the same sizes.
    pub(super) known: Option<KnownEndings>,
    work: u64,
}

impl TwinSearch {
    /// Takes the arguments of [`twin`](crate::twin).
    ///
    /// # Errors
    ///
    /// As that does. Some come only from [`Self::advance`].
    pub fn new(
        scenario: &Scenario,
        agent: usize,
        round: usize,
        max_agents: Option<usize>,
    ) -> Result<Self, Error> {
        let n = scenario.agents.len();
        let most = max_agents.unwrap_or((2 * n + 2).min(limits::AGENTS.most as usize));
        limits::AGENTS.check_len(most).map_err(|error| error.within("the largest twin"))?;
        let mut sizes: Vec<usize> = (scenario.leaders().max(1)..=most).filter(|&size| size != n).collect();
        sorting::sort_by_key(&mut sizes, |&size| (size.abs_diff(n), size < n));
        let mut search = Self::among(scenario, agent, round, sizes)?;
        search.max_agents = most;
        // Without a leader, agents can always be added, round by round. Over trees that takes many.
        if scenario.leaders() == 0 && max_agents.is_none() {
            let sizes = (most + 1..=limits::AGENTS.most as usize).collect();
            // Solving the first levels for hundreds of sizes would take long, and is not needed to find some twin.
            search.passes.insert(0, Pass { sizes, entries: 1, hides_from_the_start: true });
        }
        Ok(search)
    }

    /// Tries these numbers of agents only, the first for choice.
    ///
    /// # Errors
    ///
    /// As for [`Self::new`].
    pub fn among(scenario: &Scenario, agent: usize, round: usize, sizes: Vec<usize>) -> Result<Self, Error> {
        check_agent(agent as u64, scenario.agents.len())?;
        limits::AGENTS.check_len(sizes.iter().copied().max().unwrap_or(0))?;
        check_faults(scenario, round)?;
        // Over one-way links there is no search, but there may be a proof.
        if !scenario.outdegree_aware || first_gap(&scenario.network, 1).is_some() {
            check_network(scenario)?;
        }
        check_round(scenario, round)?;
        // Most vistas that have a twin have one that is easy to find.
        let best_size = sizes.iter().copied().take(1).collect();
        let passes = [(sizes.clone(), usize::MAX), (sizes.clone(), 4), (best_size, 4)];
        Ok(Self {
            original: Original {
                scenario: scenario.clone(),
                tree: scenario.tree(),
                agent,
                levels: Vec::new(),
            },
            round,
            max_agents: sizes.iter().copied().max().unwrap_or(0),
            passes: passes
                .into_iter()
                .map(|(sizes, entries)| Pass { sizes, entries, hides_from_the_start: false })
                .collect(),
            candidates: None,
            candidates_cover_all: false,
            builder: None,
            wanted: sizes.len(),
            wants_true_size: sizes.contains(&scenario.agents.len()),
            has_ruled_out_all: sizes.is_empty(),
            small_sizes: None,
            known: None,
            work: 0,
        })
    }

    /// Forbids parallel links and self-loops in the twin. Up to six agents, every such network is tried. A larger twin is
    /// sought as usual and then rewired, so there the search is more often undecided.
    #[must_use]
    pub fn simple(mut self) -> Self {
        let is_small = |size: &usize| *size <= simple_graphs::MOST_AGENTS;
        let all = self.passes.iter().find(|pass| pass.entries == usize::MAX);
        let small: Vec<usize> =
            all.iter().flat_map(|pass| pass.sizes.iter().rev()).copied().filter(is_small).collect();
        for pass in &mut self.passes {
            pass.sizes.retain(|size| !is_small(size));
        }
        self.wanted -= small.len();
        self.has_ruled_out_all = self.wanted == 0;
        Self { small_sizes: Some((small, SimpleGraphs::default())), ..self }
    }

    /// Saves growing the tree again.
    pub(crate) fn with_tree(mut self, tree: &Tree) -> Self {
        self.original.tree.reuse(tree);
        self
    }

    /// The work done, as a percentage of that after which the search gives up.
    pub fn progress(&self) -> Progress {
        Progress { done: (self.work / (PATIENCE / 100)).min(100) as usize, total: 100 }
    }

    /// Only the pass for larger twins without a leader is still worth trying.
    fn give_up(&mut self) {
        self.conclude(Ending::NoTwin { is_partial: true });
        (self.builder, self.candidates, self.work) = (None, None, 0);
        self.passes.retain(|pass| pass.sizes.first().is_some_and(|&size| size > self.max_agents));
    }

    fn conclude(&mut self, ending: Ending) {
        if let Some(known) = &mut self.known {
            known.conclude(ending);
        }
    }

    fn next_pass(&mut self) -> Option<Pass> {
        let is_needed = |pass: &Pass| {
            pass.sizes.first().is_some_and(|&size| size > self.max_agents || !self.has_ruled_out_all)
        };
        core::iter::from_fn(|| self.passes.pop()).find(is_needed)
    }

    fn seek_candidate(&mut self) {
        let (Some(candidates), original) = (&mut self.candidates, &self.original) else { return };
        match candidates.advance(
            &original.levels,
            |node| original.tree.anonymity(node),
            self.known.as_mut(),
            &mut self.work,
        ) {
            Finding::Working => {}
            Finding::Found(candidate) => {
                self.builder = Some(TwinBuilder::new(original, candidate, &mut self.work));
            }
            Finding::Exhausted => {
                self.has_ruled_out_all |= self.candidates_cover_all && !candidates.is_partial;
                self.candidates = None;
                self.conclude(Ending::NoTwin { is_partial: !self.has_ruled_out_all });
            }
        }
    }

    fn drop_candidate(&mut self, why: Unwired) {
        self.builder = None;
        if let Some(candidates) = &mut self.candidates {
            candidates.is_partial |= why == Unwired::NotFound;
        }
    }

    /// The plainest twin is the original with one agent that nobody hears of. It exists if the original itself has
    /// an agent go out of sight in every round.
    fn with_one_more_agent(&self) -> Option<Candidate> {
        let Original { scenario, tree, levels, .. } = &self.original;
        let size = scenario.agents.len() + 1;
        let anonymities = |level: &Vec<Class>| level.iter().map(|class| tree.anonymity(class.node)).collect();
        let counts: Vec<Counts> = levels.iter().map(anonymities).collect();
        let keeps_losing = counts.windows(2).all(|pair| pair[0].iter().sum::<usize>() > pair[1].iter().sum());
        let is_wanted = self.passes.last().is_some_and(|pass| pass.sizes == [size]);
        (keeps_losing && is_wanted).then_some(Candidate { size, counts })
    }

    fn report(&self, twin: Option<Twin>) -> TwinReport {
        let max_agents = self.max_agents.max(twin.as_ref().map_or(0, |twin| twin.scenario.agents.len()));
        let without = if self.has_ruled_out_all { TwinVerdict::None } else { TwinVerdict::Undecided };
        TwinReport { verdict: twin.map_or(without, TwinVerdict::Twin), max_agents, proof: None }
    }
}

#[inherent]
impl Resumable for TwinSearch {
    type Outcome = TwinReport;

    /// Does a little work, and returns the report at the end.
    ///
    /// # Errors
    ///
    /// As for [`Self::new`].
    pub fn advance(&mut self) -> Result<Option<TwinReport>, Error> {
        self.work += 50;
        let original = &mut self.original;
        if original.tree.height() < self.round {
            original.tree.grow_to(original.tree.height() + 1)?;
        } else if original.levels.is_empty() {
            let proof =
                rule_that_counted(&original.tree, original.agent, self.round, original.scenario.leaders());
            if proof.is_some() && !self.wants_true_size {
                return Ok(Some(TwinReport {
                    verdict: TwinVerdict::None,
                    max_agents: self.max_agents,
                    proof,
                }));
            }
            check_network(&original.scenario)?;
            original.levels =
                levels_of(&original.tree.vista(original.tree.node_of(original.agent, self.round)));
            self.builder =
                self.with_one_more_agent().map(|twin| TwinBuilder::new(&self.original, twin, &mut self.work));
        } else if let Some((sizes, graphs)) = &mut self.small_sizes
            && let Some(size) = sizes.pop()
        {
            if let Some(twin) = Exhaustive::twin(original, graphs, size) {
                return Ok(Some(self.report(Some(twin))));
            }
        } else if self.work > PATIENCE {
            self.give_up();
        } else if let Some(builder) = &mut self.builder {
            match builder.advance(original, &mut self.work) {
                Ok(Some(twin)) if self.small_sizes.is_some() => {
                    match made_simple(twin, self.round, &mut self.work) {
                        Some(twin) => return Ok(Some(self.report(Some(twin)))),
                        None => self.drop_candidate(Unwired::NotFound),
                    }
                }
                Ok(None) => {}
                Ok(twin) => {
                    let Candidate { size, counts } = &builder.candidate;
                    let ending = Ending::Twin(*size, counts.clone());
                    self.conclude(ending);
                    return Ok(Some(self.report(twin)));
                }
                Err(why) => self.drop_candidate(why),
            }
        } else if self.candidates.is_some() {
            self.seek_candidate();
        } else if let Some(Pass { sizes, entries, hides_from_the_start }) = self.next_pass() {
            let has_all = sizes.len() == self.wanted && !hides_from_the_start;
            let candidates =
                Candidates::new(&self.original.levels, self.original.scenario.leaders(), sizes, entries);
            self.candidates =
                Some(if hides_from_the_start { candidates.hidden_from_the_start() } else { candidates });
            self.candidates_cover_all = has_all;
        } else {
            return Ok(Some(self.report(None)));
        }
        Ok(None)
    }

    /// See [`Resumable::finish`].
    pub fn finish(&mut self) -> Result<TwinReport, Error>;
}

pub fn check_network(scenario: &Scenario) -> Result<(), Error> {
    let cause = if let Some((round, agent)) = scenario.network.first_sleeper() {
        format!(
            "twins need agents that count rounds, but {} sleeps through round {round}",
            printable(&scenario.name(agent))
        )
    } else if let Some((round, arc)) = scenario.network.first_arc() {
        let [from, to] = [arc.from(), arc.to()].map(|agent| printable(&scenario.name(agent)));
        format!("twins need two-way links, but round {round} has a one-way link from {from} to {to}")
    } else if let Some(round) = first_gap(&scenario.network, 1) {
        format!("twins need every round to be connected (τ = 1), but round {round} is not")
    } else {
        return Ok(());
    };
    Err(Error::new(cause).of_kind(ErrorKind::Unsuitable))
}

/// A twin has the same true history. From the first fault on, that is not what an agent holds.
pub fn check_faults(scenario: &Scenario, round: usize) -> Result<(), Error> {
    match scenario.first_fault() {
        Some(fault) if fault <= round => Err(Error::new(format!(
            "twins need vistas that record what happened, but a fault strikes in round {fault}"
        ))
        .of_kind(ErrorKind::Unsuitable)),
        _ => Ok(()),
    }
}

fn check_round(scenario: &Scenario, round: usize) -> Result<(), Error> {
    let network = &scenario.network;
    if let Some(last) = network.last_round().filter(|&last| last < round) {
        return Err(Error::new(format!(
            "there is no round {round}: the network has {}",
            plural(last, "round")
        )));
    }
    limits::ROUNDS.check_len(round)?;
    limits::TWIN_SIZE.check((network.agents * round) as u64 + network.links_through(round))
}
