//! Networks and trees in Graphviz's DOT language.

use super::levels::Levels;
use super::{Exporter, Labels, Subject};
use crate::figure::tree::TreeEdge;
use crate::figure::{Colour, Paint, RedEdges, Theme};
use history_trees_core::Node;
use history_trees_core::common::geometry::{around, normalised};
use history_trees_core::common::wording::{joined, printable};

/// Graphviz reads backslash escapes and HTML entities even in quoted text.
fn escaped(text: &str) -> String {
    printable(text).replace('\\', "\\\\").replace('"', "\\\"").replace('&', "&amp;")
}

/// Graphviz draws on white, so the dark theme counts as the light one.
fn node_style(fill: Colour, leader: bool, theme: Theme) -> String {
    let fill = Paint::from(fill).hex(if theme == Theme::Dark { Theme::Light } else { theme });
    format!("fillcolor=\"{fill}\", peripheries={}", 1 + u8::from(leader))
}

fn multiplicity(messages: u64) -> String {
    if messages > 1 { format!(", label=\"{messages}\"") } else { String::new() }
}

impl Exporter<'_> {
    pub(super) fn dot(&self, subject: Subject, theme: Theme) -> String {
        let cluster = |round: usize| {
            format!(
                "  subgraph cluster_{round} {{\n  label=\"Round {round}\";\n{}  }}\n",
                self.dot_round(round, false, theme)
            )
        };
        let body = match subject {
            Subject::Network => self.dot_round(self.sight.round, true, theme),
            Subject::Rounds => (self.from..=self.sight.round).map(cluster).collect(),
            _ => self.dot_tree(subject, theme),
        };
        format!(
            "digraph {{\n  label=\"{}\";\n  node [shape=circle, style=filled, fontname=\"Helvetica\"];\n  edge [dir=none];\n{body}}}\n",
            escaped(&self.scenario.title),
        )
    }

    /// Positions are for `neato`; `dot` ignores them.
    fn dot_round(&self, round: usize, placed: bool, theme: Theme) -> String {
        let colours = self.history_layout().agent_colours(round / self.sight.tree.rounds_per_level());
        let positions = self.scenario.positions();
        let (bounds, mut text) = (around(&positions), String::new());
        let links = self.scenario.round(round);
        let is_asleep = |agent: usize| links.is_some_and(|links| links.is_asleep(agent));
        for (agent, input) in self.scenario.inputs().enumerate() {
            let at = normalised(bounds, positions[agent]) * libm::sqrt(positions.len() as f64);
            let place = if placed { format!(", pos=\"{:.2},{:.2}!\"", at.x, -at.y) } else { String::new() };
            let label =
                format!("{}\\n{}", escaped(&self.scenario.name(agent)), escaped(&input.value.to_string()));
            text += &format!(
                "  r{round}a{agent} [label=\"{label}\", {}{place}{}];\n",
                node_style(colours[agent], input.leader, theme),
                if is_asleep(agent) { ", xlabel=\"asleep\", color=gray50, fontcolor=gray40" } else { "" }
            );
        }
        for (link, is_one_way) in links.iter().flat_map(|links| links.all_awake().connections()) {
            let (from, to) = link.ends();
            text += &format!(
                "  r{round}a{from} -> r{round}a{to} [dir={}{}{}];\n",
                if is_one_way { "forward" } else { "none" },
                multiplicity(link.multiplicity.into()),
                if is_asleep(from) || is_asleep(to) { ", style=dashed, color=gray50" } else { "" }
            );
        }
        text
    }

    /// What stands in a node, and what beside it.
    fn dot_labels(&self, node: Node, subject: Subject) -> String {
        let tree = self.sight.drawn_tree();
        let inside = if self.notes.false_nodes.contains(&node) {
            "×".to_owned()
        } else if self.labels == Labels::Members {
            joined(tree.members(node).map(|agent| escaped(&self.scenario.name(agent))), ", ")
        } else if self.shows_sizes(subject) {
            tree.anonymity(node).to_string()
        } else {
            String::new()
        };
        let mut beside = Vec::new();
        beside.extend((node.level() == 0).then(|| escaped(&tree.input(node).value.to_string())));
        beside.extend(self.notes.badges.get(&node).map(|badge| format!("[{}]", escaped(&badge.wording()))));
        let beside =
            if beside.is_empty() { String::new() } else { format!(", xlabel=\"{}\"", beside.join(" ")) };
        format!("label=\"{inside}\"{beside}")
    }

    fn dot_tree(&self, subject: Subject, theme: Theme) -> String {
        let (tree, layout, notes) = (self.sight.drawn_tree(), self.layout(), self.notes);
        let Levels { first, last } = self.levels;
        let is_drawn = |&node: &Node| {
            (first..=last).contains(&node.level()) && !(self.is_vista_only(subject) && self.is_faded(node))
        };
        let id = |node: Node| format!("L{}n{}", node.level(), tree.place(node));
        let bold_if = |is_marked: bool| if is_marked { ", penwidth=3" } else { "" };
        let red = if theme == Theme::BlackAndWhite { "style=dashed" } else { "color=red, fontcolor=red" };
        let mut text =
            format!("  ordering=out;\n{}", if first == 0 { "  root [shape=point];\n" } else { "" });
        for node in (first..=last).flat_map(|level| tree.nodes(level)).filter(is_drawn) {
            let sent = tree.outdegree(node).map(|sent| format!(", label=\"{sent}\"")).unwrap_or_default();
            let faded =
                if self.is_faded(node) { ", color=gray70, fontcolor=gray70, fillcolor=white" } else { "" };
            text += &format!(
                "  {} [{}, {}{}{faded}];\n",
                id(node),
                self.dot_labels(node, subject),
                node_style(layout.colour(node), tree.input(node).leader, theme),
                bold_if(notes.marked.contains(&node) || notes.cut.contains(&node)),
            );
            if first > 0 && node.level() == first {
                continue;
            }
            text += &format!(
                "  {} -> {} [weight=10{sent}{faded}];\n",
                tree.parent(node).map_or("root".to_owned(), id),
                id(node)
            );
            if self.look.red_edges == RedEdges::Nowhere {
                continue;
            }
            let skipping = notes.skipping_edges.iter().filter(|edge| edge.1 == node && is_drawn(&edge.0));
            for (source, messages) in tree.reds(node).chain(skipping.map(|edge| (edge.0, edge.2))) {
                text += &format!(
                    "  {} -> {} [{red}, constraint=false{}{}{faded}];\n",
                    id(source),
                    id(node),
                    multiplicity(messages),
                    bold_if(notes.edges.contains(&TreeEdge::red(source, node))),
                );
            }
        }
        text
    }
}
