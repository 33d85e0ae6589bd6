//! Figures for papers, and outputs as a table.

mod chart;
mod csv;
mod dot;
mod job;
mod levels;
mod network;
mod picture;
mod plot;
mod request;
mod scene;
mod script;
mod sheet;
mod size;
mod thumbnail;
mod tikz;
mod tree;
mod whole;

pub use job::{Job, Sides};
pub use levels::Levels;
pub use plot::{plot_sheet, plot_text};
pub use request::{Labels, Request, Screen};
pub use sheet::Sheet;
pub use size::{PIXELS_PER_CM, Size, centimetres};
pub use thumbnail::thumbnail;
pub(crate) use tikz::text as tex;

use crate::figure::tree::Notes;
use crate::figure::tree_layout::TreeLayout;
use crate::figure::{DrawingOptions, inputs_differ};
use crate::sight::Sight;
use crate::stepper::evidence::Evidence;
use history_trees_core::common::limits;
use history_trees_core::internal::VistaEquality;
use history_trees_core::{Error, Node, Scenario, Tree, Vista};
use serde::{Deserialize, Serialize};
use strum::{IntoStaticStr, VariantArray};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, IntoStaticStr, VariantArray)]
#[strum(serialize_all = "kebab-case")]
pub enum Subject {
    Network,
    /// A strip of rounds.
    Rounds,
    Tree,
    Vista,
    /// The whole tree, faded outside one vista.
    TreeAndVista,
    Chart,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, IntoStaticStr, VariantArray)]
#[strum(serialize_all = "kebab-case")]
pub enum Format {
    Svg,
    Tikz,
    Dot,
    Csv,
}

impl Subject {
    pub fn has_levels(self) -> bool {
        matches!(self, Self::Tree | Self::Vista | Self::TreeAndVista)
    }

    pub fn allows(self, format: Format) -> bool {
        match format {
            Format::Svg | Format::Tikz => true,
            Format::Dot => self != Self::Chart,
            Format::Csv => self == Self::Chart,
        }
    }
}

/// What has been computed about one network, and which part of it to show.
#[derive(Clone, Copy)]
struct Exporter<'a> {
    /// The sight's, perhaps with names that TeX can print.
    scenario: &'a Scenario,
    /// Its round is that of a network or a vista, and the last round of anything else.
    sight: Sight<'a>,
    notes: &'a Notes,
    marked_levels: &'a [usize],
    /// Outside these the tree is faded, or left out.
    vistas: &'a [Vista<'a>],
    /// What the stepper shows in the network.
    evidence: Option<&'a Evidence>,
    labels: Labels,
    /// For the chart: each agent's last round with a twin, or nothing.
    last_twins: &'a [Option<usize>],
    /// The first round of a strip.
    from: usize,
    colours_through: Option<usize>,
    /// Of a tree or a vista.
    levels: Levels,
    /// The level whose classes decide the colours and the order of siblings.
    deepest: usize,
    /// Whether siblings are ordered so that few red edges cross.
    untangles: bool,
    look: DrawingOptions,
    /// The other scenario of a pair that is drawn together.
    partner: Option<&'a Scenario>,
    lender: Option<Lender<'a>>,
}

/// The first side of a pair, whose colours the second borrows.
#[derive(Clone, Copy)]
struct Lender<'a> {
    tree: &'a Tree,
    deepest: usize,
    agents: [usize; 2],
    equality: &'a VistaEquality,
}

impl<'a> Exporter<'a> {
    fn history_layout(&self) -> TreeLayout<'a> {
        let mut layout = TreeLayout::new(self.sight.tree, self.deepest);
        if let Some(Lender { tree, deepest, agents, equality }) = self.lender {
            layout.borrow_colours(TreeLayout::new(tree, deepest), agents, equality);
        }
        layout
    }

    /// Of the tree that is drawn.
    fn layout(&self) -> TreeLayout<'a> {
        let history = self.history_layout();
        match self.sight.belief {
            Some(belief) => TreeLayout::of_carried(belief, &history.agent_colours(self.sight.round)),
            None => history,
        }
    }

    /// A belief is no part of any larger tree, so it stands alone in either figure.
    fn is_vista_only(&self, subject: Subject) -> bool {
        subject == Subject::Vista || self.sight.belief.is_some()
    }

    fn is_faded(&self, node: Node) -> bool {
        !self.vistas.is_empty() && !self.vistas.iter().any(|vista| vista.contains(node))
    }

    fn shows_sizes(&self, subject: Subject) -> bool {
        self.labels == Labels::Sizes || (self.labels == Labels::Deductions && !self.is_vista_only(subject))
    }

    fn shows_inputs(&self) -> bool {
        inputs_differ(self.scenario.inputs().chain(self.partner.into_iter().flat_map(Scenario::inputs)))
    }

    /// Refuses what is too large to be a figure.
    fn check_size(&self, subject: Subject) -> Result<(), Error> {
        let (network, tree, round) = (self.scenario.network(), self.sight.drawn_tree(), self.sight.round);
        let names = if self.labels == Labels::Members { network.agents } else { 0 };
        let of_round = |round: usize| network.agents + network.round(round).map_or(0, |round| round.len());
        limits::FIGURE.check(match subject {
            Subject::Network => of_round(round) as u64,
            Subject::Rounds => (self.from..=round).map(|round| of_round(round) as u64).sum(),
            Subject::Tree | Subject::Vista | Subject::TreeAndVista => (self.levels.first..=self.levels.last)
                .map(|level| (names + size_of_level(tree, level)) as u64)
                .sum(),
            Subject::Chart => 0,
        })
    }
}

fn size_of_level(tree: &Tree, level: usize) -> usize {
    tree.nodes(level).map(|node| 1 + tree.reds(node).count()).sum()
}
