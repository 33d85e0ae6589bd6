//! The fewest rounds in which any algorithm can count, over all networks of a small size. The method is this project's
//! own and is unrefereed. `docs/theory/exact-bounds.md` explains it.

mod slopes;
mod state;
mod survival;
#[cfg(test)]
mod tests;
mod wiring;
mod witness;

pub use witness::Witness;

use crate::common::sorting;
use crate::common::wording::plural;
use crate::common::{ErrorKind, Progress, Resumable, limits, prelude::*};
use inherent::inherent;
use state::{Pair, State};
use survival::{Finding, Model, Survival};
use witness::Draft;

/// Asks for the best possible rounds to count n agents, over all networks with two-way links and every round connected.
///
/// ```
/// # use history_trees_core::Bounds;
/// let report = Bounds::new(5).leaders(4).run()?;
/// assert_eq!(report.stop.round, 7);
/// let sizes = report.stop.witness.unwrap().scenarios.map(|scenario| scenario.agent_count());
/// assert_eq!(sizes, [5, 6]);
/// # Ok::<(), history_trees_core::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[must_use]
#[non_exhaustive]
pub struct Bounds {
    /// The number of agents, n.
    pub agents: usize,
    /// See [`Self::leaders()`].
    pub leaders: usize,
    /// See [`Self::simple()`].
    pub simple: bool,
    /// See [`Self::max_agents()`].
    pub max_agents: usize,
}

/// The best possible round for one task.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct ExactBound {
    /// Some algorithm is done by this round in every network, and none is by the round before.
    pub round: usize,
    /// Two agents that have equal vistas through the round before, which proves the second claim. `None` for round 0.
    pub witness: Option<Witness>,
}

/// The result of [`Bounds`].
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct BoundsReport {
    /// For counting and stopping in every network of n agents. The witness's first network has n.
    pub stop: ExactBound,
    /// For being right from then on, in every network of at most n agents.
    pub stabilize: ExactBound,
}

impl Bounds {
    /// For so many agents, one leader, multigraphs with self-loops, and networks of at most n+1 agents.
    pub fn new(agents: usize) -> Self {
        Self { agents, leaders: 1, simple: false, max_agents: agents.saturating_add(1) }
    }

    /// The number of leaders, ℓ, which the agents are told.
    pub fn leaders(self, leaders: usize) -> Self {
        Self { leaders, ..self }
    }

    /// Forbids parallel links and self-loops.
    pub fn simple(self, simple: bool) -> Self {
        Self { simple, ..self }
    }

    /// The largest network that an agent must allow for before it stops.
    pub fn max_agents(self, max_agents: usize) -> Self {
        Self { max_agents, ..self }
    }

    /// Starts the search, to be advanced in small pieces.
    ///
    /// # Errors
    ///
    /// If there is no leader, the numbers do not fit together, or the networks are too large.
    pub fn start(self) -> Result<BoundsSearch, Error> {
        let Self { agents, leaders, simple, max_agents } = self;
        if agents == 0 {
            return Err(Error::new("a network needs at least one agent"));
        } else if leaders == 0 {
            return Err(Error::new("no algorithm can count without a leader").of_kind(ErrorKind::Unsuitable));
        } else if leaders > agents {
            return Err(Error::new(format!("{leaders} leaders do not fit in {}", plural(agents, "agent"))));
        } else if max_agents < agents {
            return Err(Error::new(format!(
                "the largest network cannot have fewer than n = {agents} agents"
            )));
        }
        if simple { limits::SIMPLE_BOUNDS } else { limits::BOUNDS }.check_len(max_agents)?;

        // The next is the last, and pairs that can last longest come first.
        let [n, leaders, most] = [agents, leaders, max_agents].map(|number| number as u8);
        let to_stop = (leaders..=most).filter(|&other| other != n).map(|other| (Task::Stop, [n, other]));
        let smaller = (leaders..=n).flat_map(|larger| (leaders..larger).map(move |size| [size, larger]));
        let mut questions: Vec<(Task, Pair)> =
            smaller.map(|sizes| (Task::Stabilize, sizes)).chain(to_stop).collect();
        sorting::sort_by_key(&mut questions, |&(task, [a, b])| {
            (task as u8, a.min(b), core::cmp::Reverse(a.max(b)))
        });

        let model =
            if simple { Model::Simple(Default::default()) } else { Model::Multigraphs(Default::default()) };
        let (survival, total) = (Survival::new(model), questions.len());
        Ok(BoundsSearch {
            leaders,
            survival,
            questions,
            total,
            asked: None,
            longest: [Vec::new(), Vec::new()],
        })
    }

    /// Short for [`Self::start`], and then advancing to the end.
    ///
    /// # Errors
    ///
    /// As for [`Self::start`].
    pub fn run(self) -> Result<BoundsReport, Error> {
        self.start()?.finish()
    }

    /// The round to stop alone, without a witness.
    #[doc(hidden)]
    pub fn stop_round(self) -> Result<usize, Error> {
        let mut search = self.start()?;
        while search.search() {}
        Ok(search.longest[Task::Stop as usize].len())
    }
}

#[derive(Clone, Copy)]
enum Task {
    Stop,
    Stabilize,
}

/// [`Bounds`] under way. To stop it, drop it.
pub struct BoundsSearch {
    leaders: u8,
    survival: Survival,
    /// The pairs of sizes that are left.
    questions: Vec<(Task, Pair)>,
    total: usize,
    /// The rounds that the last of them is being tried for.
    asked: Option<usize>,
    /// For each task, the states of the longest run so far.
    longest: [Vec<State>; 2],
}

impl BoundsSearch {
    /// The pairs of sizes that have been settled, and all that there are.
    pub fn progress(&self) -> Progress {
        Progress { done: self.total - self.questions.len(), total: self.total }
    }

    /// The number of states that have been ruled out, which grows steadily.
    pub fn states(&self) -> usize {
        self.survival.states()
    }

    /// Each pair of sizes is tried for as many rounds as its reserve allows, and then for fewer, while that would beat
    /// the longest run so far. False once none is left.
    fn search(&mut self) -> bool {
        let Some(&(task, sizes)) = self.questions.last() else { return false };
        let first = State::first(sizes, self.leaders);
        let ruled_out = match self.asked {
            None => first.reserve(),
            Some(asked) => match self.survival.advance() {
                Finding::Working => return true,
                Finding::Fails => asked,
                Finding::Lasts(states) => {
                    self.longest[task as usize] = states;
                    0
                }
            },
        };
        self.asked = (ruled_out > self.longest[task as usize].len()).then(|| ruled_out - 1);
        match self.asked {
            Some(rounds) => self.survival.ask(first, rounds),
            None => _ = self.questions.pop(),
        }
        true
    }

    fn bound(&mut self, task: Task) -> Result<ExactBound, Error> {
        let (states, leaders) = (&self.longest[task as usize], usize::from(self.leaders));
        let Some(first) = states.first() else { return Ok(ExactBound { round: 0, witness: None }) };
        let (rounds, agents) = wiring::wire(&mut self.survival.model, states, leaders);
        let draft = Draft { sizes: first.sizes().map(usize::from), leaders, agents, rounds };
        Ok(ExactBound { round: states.len(), witness: Some(draft.finish()?) })
    }
}

#[inherent]
impl Resumable for BoundsSearch {
    type Outcome = BoundsReport;

    /// Does a little work, and returns the report at the end.
    ///
    /// # Errors
    ///
    /// If a witness fails its check. No such case is known.
    pub fn advance(&mut self) -> Result<Option<BoundsReport>, Error> {
        if self.search() {
            return Ok(None);
        }
        Ok(Some(BoundsReport { stop: self.bound(Task::Stop)?, stabilize: self.bound(Task::Stabilize)? }))
    }

    /// See [`Resumable::finish`].
    pub fn finish(&mut self) -> Result<BoundsReport, Error>;
}
