//! Every agent's answers, whichever kind of algorithm gave them.

use history_trees_core::internal::own::Record;
use history_trees_core::internal::run::{Run, Verdict};
use history_trees_core::{Answer, Function};

#[derive(Clone, Copy)]
pub enum Outputs<'a> {
    /// A run of one of the paper's algorithms, and the function to judge it by.
    BuiltIn(&'a Run, Function),
    Own(&'a Record),
}

/// What an agent answers from some round on.
pub struct Turn {
    pub round: usize,
    pub answer: Option<Answer>,
    pub verdict: Verdict,
}

impl Outputs<'_> {
    pub fn knows(self, round: usize) -> bool {
        match self {
            Self::BuiltIn(run, _) => run.knows(round),
            Self::Own(record) => round <= record.rounds,
        }
    }

    pub fn bound(self) -> Option<u64> {
        match self {
            Self::BuiltIn(run, _) => run.plan().bound,
            Self::Own(record) => record.bound,
        }
    }

    pub fn function(self) -> Function {
        match self {
            Self::BuiltIn(_, function) => function,
            Self::Own(record) => record.function,
        }
    }

    /// The first is in round 0.
    pub fn turns(self, agent: usize) -> Vec<Turn> {
        match self {
            Self::BuiltIn(run, function) => {
                let (timeline, truth) = (&run.timelines()[agent], function.apply(&run.plan().truth));
                let turn = |round: usize| {
                    let belief = timeline.belief(round);
                    let answer = belief.answer(function);
                    let right = answer.as_ref().zip(truth.as_ref()).map(|(answer, truth)| answer == truth);
                    Turn { round, answer, verdict: Verdict::new(right, belief.decided) }
                };
                timeline.turning_rounds().into_iter().map(turn).collect()
            }
            Self::Own(record) => {
                let turn = |round: usize| {
                    let (answer, verdict) = record.answer(agent, round);
                    Turn { round, answer: answer.cloned(), verdict }
                };
                record.turning_rounds(agent).into_iter().map(turn).collect()
            }
        }
    }
}
