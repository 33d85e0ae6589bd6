//! `multiset-optimal`: counts in the fewest rounds that the worst network allows.
//!
//! After Di Luna and Viglietta, *Computation in Anonymous Directed Dynamic Networks: Exact Worst-Case Termination
//! Time and Network-Wise Intractability*, section 3. An agent tests one size after another. The paper proves that
//! every size below n fails one of five steps, and that n passes them all.

use super::count::inputs_are_safe;
use super::flow::{self, Counted, Flow, Sizes};
use super::observer::Observer;
use super::steps::Step;
use super::stopping_steps::TestStep;
use crate::common::number::whole;
use crate::common::prelude::*;
use crate::history::{Node, Vista};
use crate::model::Tally;

/// The round in which the size m is tested, and so the round in which a network of m agents is counted.
pub fn round_of_test(m: u64, leaders: u64) -> u64 {
    if m <= leaders {
        leaders
    } else if leaders == 1 {
        2 * m - 1
    } else {
        2 * m - 2
    }
}

/// What this round's test makes sure of, if anything. It solves at most one system of equations.
pub fn optimal(vista: &Vista<'_>, leaders: u32, observer: &mut Observer) -> Option<Counted> {
    let round = vista.height() as u64;
    let ell = u64::from(leaders);
    // News of anyone else would have arrived within ℓ rounds.
    if round >= ell && vista.nodes(0).all(|node| vista.input(node).leader) {
        return Some(leaders_only(vista, leaders, observer));
    }
    // The least size above ℓ whose test is not yet past.
    let mut m = (round / 2).max(ell + 1);
    while round_of_test(m, ell) < round {
        m += 1;
    }
    if round_of_test(m, ell) > round {
        note(observer, || TestStep::NotDue { size: m, level: round_of_test(m, ell) });
        return None;
    }
    let k = if leaders == 1 { m } else { m - 1 } as usize;
    note(observer, || TestStep::Begin { size: m, last: k });
    let inputs = test(vista, m, k, leaders, observer)?;
    Some(Counted { agents: m, inputs: Some(inputs) })
}

/// Tests the size m on levels 0 to k. If it passes, gives how many agents hold each input.
fn test(vista: &Vista<'_>, m: u64, k: usize, leaders: u32, observer: &mut Observer) -> Option<Tally> {
    check_shape(vista, m, k, observer)?;

    // Step 2: the anchor is the deepest flat level.
    let anchor = (1..=k).rfind(|&level| flow::is_flat(vista, level));
    note(observer, || TestStep::Anchor { level: anchor, last: k });
    let anchor = anchor?;

    let (nodes, sizes) = solve_anchor(vista, anchor, m, leaders, observer)?;
    check_levels_above(vista, anchor, sizes.clone(), observer)?;
    check_descendants(vista, &nodes, &sizes, k, observer)?;
    Some(flow::inputs(vista, &nodes, &sizes))
}

/// Step 1: no level has more than m nodes, and every node above level k has a child.
fn check_shape(vista: &Vista<'_>, m: u64, k: usize, observer: &mut Observer) -> Option<()> {
    if let Some(level) = vista.first_leaf_level(0)
        && level < k
    {
        let leaf = || vista.nodes(level).find(|&node| vista.is_leaf(node));
        observer.note_all(|| leaf().map(|node| Step::Test(TestStep::Childless(node))));
        return None;
    }
    // Since every node above has a child, level k is the widest.
    let nodes = vista.nodes(k).count();
    observer.charge((k * nodes) as u64);
    note(observer, || TestStep::Width { last: k, nodes, size: m });
    (nodes as u64 <= m).then_some(())
}

/// Step 3: the anchor's equations have exactly one solution, which is positive and whole, and totals m.
fn solve_anchor(
    vista: &Vista<'_>,
    anchor: usize,
    m: u64,
    leaders: u32,
    observer: &mut Observer,
) -> Option<(Vec<Node>, Sizes)> {
    let flow = Flow::below(vista, anchor - 1);
    observer
        .note_all(|| flow.upper.iter().zip(&flow.lower).map(|(&node, &child)| equation(vista, node, child)));
    let Some(solution) = flow.solve(vista, leaders, observer) else {
        note(observer, || TestStep::Unsolvable { anchor });
        return None;
    };
    note(observer, || TestStep::Solution { sizes: flow::labelled(&flow.lower, &solution), size: m });
    let sizes = flow::whole_sizes(&solution)?;
    (flow::total(&sizes) == m).then_some((flow.lower, sizes))
}

/// Step 4: with each node above the anchor given the sum of its children, every surplus above the anchor is 0.
fn check_levels_above(
    vista: &Vista<'_>,
    anchor: usize,
    mut sizes: Sizes,
    observer: &mut Observer,
) -> Option<()> {
    for level in (0..anchor).rev() {
        let flow = Flow::below(vista, level);
        let accounts = flow.accounts(&sizes);
        observer.charge(10 * flow.size());
        sizes = accounts.iter().map(|account| account.staying).collect();
        note(observer, || TestStep::AddedUp(flow::labelled(&flow.upper, &sizes)));
        for (&node, &account) in flow.upper.iter().zip(&accounts) {
            if account.heard != account.sent {
                note(observer, || TestStep::Surplus { node, account });
                return None;
            }
        }
    }
    note(observer, || TestStep::NoSurplus);
    Some(())
}

/// Step 5: no node of the anchor has more descendants in level k than its size.
fn check_descendants(
    vista: &Vista<'_>,
    anchor: &[Node],
    sizes: &[u32],
    k: usize,
    observer: &mut Observer,
) -> Option<()> {
    for (&node, &size) in anchor.iter().zip(sizes) {
        let mut descendants = vec![node];
        for _ in node.level()..k {
            descendants = descendants.iter().flat_map(|&above| vista.children(above)).collect();
        }
        if descendants.len() > size as usize {
            note(observer, || TestStep::TooManyDescendants { node, size, descendants });
            return None;
        }
    }
    note(observer, || TestStep::Accepted { size: flow::total(sizes), last: k });
    Some(())
}

/// There are ℓ agents. If their inputs differ, the first flat level tells how many hold each. It is among the first
/// ℓ−1 levels, which are complete by round 2ℓ−2.
fn leaders_only(vista: &Vista<'_>, leaders: u32, observer: &mut Observer) -> Counted {
    let agents = u64::from(leaders);
    note(observer, || TestStep::LeadersOnly);
    if vista.nodes(0).count() == 1 {
        let own = vista.input(vista.bottom()).clone();
        return Counted { agents, inputs: Some(Tally::of_one(own, whole(agents))) };
    }
    let mut inputs = None;
    if inputs_are_safe(vista, agents, observer)
        && let Some(level) = flow::first_flat_level(vista)
    {
        inputs = flow::solve_complete_level(vista, level, leaders, observer).and_then(|it| it.counted.inputs);
    }
    Counted { agents, inputs }
}

fn equation(vista: &Vista<'_>, node: Node, child: Node) -> Step {
    let heard = vista.listeners(node).map(|listener| (listener, vista.red(node, listener))).collect();
    Step::Test(TestStep::Equation { node, sent: flow::sent(vista, child), heard })
}

fn note(observer: &mut Observer, step: impl FnOnce() -> TestStep) {
    observer.note(|| Step::Test(step()));
}
