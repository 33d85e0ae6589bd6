//! `count-congested`: counts with messages of O(log n) bits.
//!
//! The outline is that of Di Luna and Viglietta, *Efficient Computation in Congested Anonymous Dynamic Networks* (arXiv
//! 2301.07849). Every rule and constant is ours, and unrefereed: see `docs/theory/sleep-and-small-messages.md`.

mod agent;
mod level;
mod log;
mod message;
mod rounds;
#[cfg(test)]
mod tests;
mod virtual_tree;

pub use log::{AcceptedEdge, Log, Milestone};
pub use message::{Content, SmallMessage};

use super::description::{ConnectedRounds, Description, Hints, LinkModel, Needs, Promise, Task};
use super::phase::Phase;
use crate::agents::Agents;
use crate::common::number::whole;
use crate::model::Function;
use agent::Counter;

pub fn description() -> Description<'static> {
    let needs = Needs::new(LinkModel::TwoWay, &[]);
    let agents = Agents::keeping_log::<_, Log>(|input, _| Counter::new(input.leader));
    Description {
        needs: Needs { connected_rounds: ConnectedRounds::All, clock: true, one_leader: true, ..needs },
        promise: Promise {
            goes_by_diameter: true,
            least_rounds: Some(rounds::at_least),
            ..Promise::right_by("O(dn²)", |facts| Ok(rounds::bound(facts))).deciding_from(|_| 0)
        },
        halts: true,
        hints: Hints {
            outline: &[Phase::SayName, Phase::Gather, Phase::Confirm, Phase::StartAgain, Phase::Halt],
            usual_tries: 1_000,
            ..Hints::titled("Count, small messages")
        },
        ..Description::new(Task::Value(Function::Count, whole(0)), agents)
    }
}
