//! The work that the benchmarks time, and the baselines that they time it against.

#[path = "../../../core/tests/core/own_vista.rs"]
mod own_vista;

use history_trees_core::{Algorithm, Run, RunOptions, Scenario, Tree};
pub use own_vista::OwnVista;

/// All but the printed listing, which is run on every vista and is not meant to be fast.
pub fn algorithms() -> impl Iterator<Item = Algorithm> {
    Algorithm::ALL.iter().copied().filter(|algorithm| algorithm.repaired_by().is_none())
}

pub fn example(spec: &str) -> Scenario {
    Scenario::example(spec).expect("a known example")
}

/// A new random spanning tree each round for 3n rounds, with one leader.
pub fn random(n: usize) -> Scenario {
    example(&format!("random-tree,n={n}"))
}

pub fn tree(scenario: &Scenario) -> Tree {
    let mut tree = scenario.tree();
    tree.grow_to(scenario.stored_rounds()).expect("within the limits");
    tree
}

/// Everything behind a report: τ and d, the tree, and every agent's output in every round.
pub fn outputs(scenario: &Scenario, algorithm: Algorithm) -> Run<'static> {
    let mut scenario = scenario.clone();
    scenario.outdegree_aware = algorithm.needs_outdegrees();
    let connectivity = scenario.connectivity().expect("within the limits");
    let mut run =
        RunOptions::new().connectivity(connectivity).start(&scenario, algorithm).expect("it applies");
    run.finish().expect("within the limits");
    run
}

/// The least that any history tree needs: sort each round's messages, then sort the agents by what they heard.
/// It keeps only the current classes, and returns their number.
pub fn plain_pass(scenario: &Scenario) -> usize {
    let mut classes: Vec<u32> = scenario.inputs().map(|input| u32::from(!input.leader)).collect();
    let mut order: Vec<usize> = (0..classes.len()).collect();
    let (mut inboxes, mut next) = (vec![Vec::new(); classes.len()], classes.clone());
    for round in scenario.rounds() {
        for inbox in &mut inboxes {
            inbox.clear();
        }
        round.for_each_message(|message| {
            inboxes[message.to()].push((classes[message.from()], message.multiplicity));
        });
        for inbox in &mut inboxes {
            inbox.sort_unstable();
        }
        let heard = |agent: &usize| (classes[*agent], &inboxes[*agent]);
        order.sort_unstable_by_key(heard);
        for (class, agents) in (0..).zip(order.chunk_by(|a, b| heard(a) == heard(b))) {
            for &agent in agents {
                next[agent] = class;
            }
        }
        std::mem::swap(&mut classes, &mut next);
    }
    classes.iter().max().map_or(0, |&last| last as usize + 1)
}

/// The paper's construction: every agent merges the vistas that it receives.
pub fn merge(scenario: &Scenario) -> Vec<OwnVista> {
    let start: Vec<OwnVista> = scenario.inputs().cloned().map(OwnVista::new).collect();
    scenario.rounds().iter().fold(start, |vistas, round| {
        let mut inboxes = vec![Vec::new(); vistas.len()];
        round.for_each_message(|message| {
            inboxes[message.to()].push((&vistas[message.from()], message.multiplicity.into()));
        });
        vistas.iter().zip(inboxes).map(|(own, inbox)| own.receive(&inbox, None)).collect()
    })
}
