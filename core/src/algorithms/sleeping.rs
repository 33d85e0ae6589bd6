//! Agents that may sleep, and so have no clock. The rule is ours, and unrefereed: see `docs/theory/sleep-and-small-messages.md`.

use super::description::{Description, Hints, LinkModel, Needs, Task};
use super::phase::Phase;
use super::stabilizing::{counting, everyone_like, scaled};
use crate::agents::{Carried, CarriedVista, Mail, Store, VistaAgents, VistaPolicy};
use crate::common::{prelude::*, sorting};
use crate::history::{Id, Node, NodeList, SharedNodes};
use crate::model::{Answer, Knowledge, Tally, Told};
use crate::outputs::Belief;
use crate::reasoning::{MemoryStep, Observer, Step, solve_strands};

pub fn shares() -> Description<'static> {
    Description {
        needs: Needs::new(LinkModel::TwoWay, &[]),
        hints: Hints {
            outline: &[Phase::Merge, Phase::FindStrands, Phase::Equations, Phase::Answer],
            usual_tries: 4_000,
            patience: Some(600_000_000),
            ..Hints::titled("Shares, with sleep")
        },
        ..Description::new(
            Task::Shares,
            VistaAgents { forgetting: Some(&KeepWhatIsHeard), ..VistaAgents::new(None) },
        )
    }
}

pub fn counts() -> Description<'static> {
    counting("Count, with sleep", shares())
}

/// An agent keeps the rounds in which it heard something. A red edge may then join any two levels.
struct KeepWhatIsHeard;

impl VistaPolicy for KeepWhatIsHeard {
    fn receive(&self, own: &mut Carried, mail: Mail<'_, Carried>, store: &mut Store) {
        if mail.messages.is_empty() {
            return own.steps.push(MemoryStep::Unchanged);
        }
        let heard = mail.messages.iter().map(|&(sender, copies)| (sender.vista, copies)).collect();
        own.vista = store.nodes.child(own.vista, heard, None);
        own.steps.push(MemoryStep::Merged { height: store.nodes.level(own.vista) });
    }

    fn answer(&self, own: &mut Carried, store: &mut Store, observer: &mut Observer) -> Option<Answer> {
        let Store { nodes, list, told, .. } = store;
        let (tally, basis) =
            think(nodes, own.vista, list, *told, &|_| unreachable!("a run keeps no steps"), observer);
        own.basis = basis.map(Into::into);
        Some(tally.into())
    }

    fn steps(
        &self,
        carried: &CarriedVista,
        nodes: &SharedNodes,
        told: Knowledge,
        _: &Belief,
    ) -> Option<Vec<Step>> {
        let mut observer = Observer::recording();
        think(nodes, carried.id, &mut NodeList::default(), told, &|id| carried.node(id), &mut observer);
        // They are told from left to right.
        let (mut steps, column) = (observer.into_steps(), |node: Node| carried.tree.span(node).start);
        for step in &mut steps {
            match step {
                Step::Exposed(pair) if column(pair.nodes[0]) > column(pair.nodes[1]) => {
                    pair.nodes.reverse();
                    pair.multiplicities.reverse();
                    pair.strands.reverse();
                }
                Step::Solved(sizes) => sorting::sort_by_key(sizes, |size| column(size.0)),
                _ => {}
            }
        }
        Some(steps)
    }

    /// The outputs are final long before the run's last round, so the rounds are no guide to the work.
    fn height_after(&self, _: usize, _: Knowledge) -> usize {
        0
    }

    fn needs_clock(&self) -> bool {
        false
    }
}

/// The shares or counts that the strands give, or else "everyone is like me". With them comes the solution's basis.
fn think(
    nodes: &SharedNodes,
    vista: Id,
    list: &mut NodeList,
    told: Knowledge,
    drawn: &dyn Fn(Id) -> Node,
    observer: &mut Observer,
) -> (Tally, Option<Vec<Id>>) {
    // Listing the vista, sorting it and finding its pairs take about a dozen steps for each edge.
    observer.charge(12 * list.fill(nodes, [vista]));
    let (leaders, mut basis) = (told.get(Told::Leaders), None);
    if let Some(solution) = solve_strands(nodes, list, drawn, observer) {
        basis = solution.basis;
        if let Some(tally) = scaled(&solution.ratios, leaders, observer) {
            return (tally, basis);
        }
    }
    let default = everyone_like(nodes.input(vista), told);
    observer.note(|| Step::Default(default.clone()));
    (default, basis)
}
