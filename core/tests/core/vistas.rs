//! A vista must not leak: equal vistas answer every question alike, whatever network they are in.

use crate::networks::{seeded, symmetric};
use history_trees_core::{Node, Scenario, TwinVerdict, Vista, listings, twin};
use proptest::prelude::*;

/// Each public method's answer for each node, or pair of nodes. A node is named by its place in the vista.
fn answers(vista: &Vista<'_>, leaders: u32) -> Vec<(&'static str, String)> {
    let all: Vec<Node> = (0..=vista.height() + 2).flat_map(|level| vista.nodes(level)).collect();
    let name = |node: Node| all.iter().position(|&other| other == node).expect("a node of the vista");
    let list =
        |nodes: &mut dyn Iterator<Item = Node>| (nodes.size_hint(), nodes.map(name).collect::<Vec<_>>());
    let mut answers = Vec::new();
    let mut note = |method, answer: &dyn std::fmt::Debug| answers.push((method, format!("{answer:?}")));

    note("bottom", &name(vista.bottom()));
    note("height", &vista.height());
    note("size", &vista.size());
    note("leader_branches", &vista.leader_branches());
    note("", &listings::equations(vista).map(|system| system.ratios(vista)));
    note("", &(listings::count(vista, leaders), listings::early(vista, leaders)));
    for level in (0..=vista.height() + 2).chain([1000]) {
        note("nodes", &list(&mut vista.nodes(level)));
        note("leader_nodes", &list(&mut vista.leader_nodes(level)));
        note("branching_nodes", &list(&mut vista.branching_nodes(level)));
    }
    for &node in &all {
        note("", &node);
        note("parent", &vista.parent(node).map(name));
        note("children", &list(&mut vista.children(node)));
        note("only_child", &vista.only_child(node).map(name));
        note("is_leaf", &vista.is_leaf(node));
        note("strand_from", &list(&mut vista.strand_from(node)));
        note(
            "reds",
            &vista.reds(node).map(|(source, messages)| (name(source), messages)).collect::<Vec<_>>(),
        );
        note("listeners", &list(&mut vista.listeners(node)));
        note("outdegree", &vista.outdegree(node));
        note("input", &vista.input(node));
        let part = vista.of(node);
        note("of", &(part.size(), part.leader_branches()));
        for &other in &all {
            note("red", &vista.red(other, node));
            note("contains", &part.contains(other));
            note("", &node.cmp(&other));
        }
    }
    answers
}

fn answers_of(scenario: &Scenario, agent: usize, round: usize, grown: usize) -> Vec<(&'static str, String)> {
    let mut tree = scenario.tree();
    tree.grow_to(grown).unwrap();
    answers(&tree.vista(tree.node_of(agent, round)), scenario.leaders().max(1) as u32)
}

#[test]
fn every_public_method_is_asked() {
    let asked = answers_of(&Scenario::example("path").unwrap(), 0, 2, 2);
    for after_keyword in include_str!("../../src/history/vista.rs").split("pub fn ").skip(1) {
        let method = after_keyword.split('(').next().unwrap();
        assert!(asked.iter().any(|(name, _)| *name == method), "{method}");
    }
}

#[test]
fn a_hidden_agent_changes_no_answer() {
    let network = |n, links: &[(usize, usize)]| {
        Scenario::builder(n).input(0, 1).input(1, 1).round(links.iter().copied()).build().unwrap()
    };
    let (pair, with_third) = (network(2, &[(0, 1)]), network(3, &[(0, 1), (1, 2)]));
    assert_eq!(answers_of(&pair, 0, 1, 1), answers_of(&with_third, 0, 1, 1));
}

proptest! {
    #![proptest_config(seeded(150))]

    #[test]
    fn a_twin_answers_alike(scenario in symmetric(), agent in 0..20usize, round in 1..6usize) {
        let agent = agent % scenario.agent_count();
        if let Ok(report) = twin(&scenario, agent, round, None) && let TwinVerdict::Twin(twin) = report.verdict {
            // One tree is grown further, which must not show either.
            let original = answers_of(&scenario, agent, round, round + 3);
            prop_assert_eq!(original, answers_of(&twin.scenario, twin.agent, round, round));
        }
    }
}

#[test]
fn a_double_link_looks_like_two_self_loops() {
    let start = crate::own_vista::OwnVista::new(Default::default());
    let twin = start.receive(&[(&start, 1), (&start, 1)], None);
    assert_eq!(twin, start.receive(&[(&start, 2)], None));
    assert_ne!(twin, start.receive(&[(&start, 1)], None));
}
