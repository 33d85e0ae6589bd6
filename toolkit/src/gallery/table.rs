//! The paper's Table 1, and the example behind each of its cells.

use crate::gallery;
use crate::view::View;
use history_trees_core::Algorithm::*;
use history_trees_core::internal::Example;
use history_trees_core::{Algorithm, Error, Knowledge, RunOptions, Told};

pub struct TableRow {
    pub algorithm: Algorithm,
    /// Shows the algorithm at work within its bound.
    pub at_work: &'static str,
    /// Why these agents can compute no more than they do.
    pub class_limit: &'static str,
    /// Each thing that the agents are told, and why they need it.
    pub assumptions: &'static [(Told, &'static str)],
    pub lower_bound: (&'static str, &'static str),
}

const SHARES: TableRow = TableRow {
    algorithm: FrequencyStabilizing,
    at_work: "average-consensus",
    class_limit: "no-leader",
    assumptions: &[],
    lower_bound: ("τ(2n−6)", "lower-bound-average"),
};

pub const TABLE_1: [TableRow; 5] = [
    SHARES,
    TableRow {
        algorithm: FrequencyTerminating,
        assumptions: &[(Told::Tau, "tau-unknown-same-n"), (Told::MaxAgents, "no-bound")],
        lower_bound: ("τ(2n−4)", "lower-bound-average"),
        ..SHARES
    },
    TableRow {
        algorithm: FrequencyTerminatingDiameter,
        assumptions: &[(Told::Diameter, "no-bound")],
        lower_bound: ("τ(2n−4)", "lower-bound-diameter"),
        ..SHARES
    },
    TableRow {
        algorithm: MultisetStabilizing,
        at_work: "worst-case",
        class_limit: "multiset-only",
        assumptions: &[(Told::Leaders, "leaders-unknown")],
        lower_bound: ("τ(2n−ℓ−5)", "lower-bound"),
    },
    TableRow {
        algorithm: MultisetTerminating,
        at_work: "worst-case",
        class_limit: "multiset-only",
        assumptions: &[(Told::Leaders, "leaders-unknown"), (Told::Tau, "tau-unknown")],
        lower_bound: ("τ(2n−ℓ−3)", "lower-bound"),
    },
];

impl TableRow {
    /// An example, with the row's algorithm in place of its own.
    pub fn on(&self, id: &str) -> Result<View, Error> {
        Ok(View { algorithm: self.algorithm, ..gallery::open(Example::named(id)?)? })
    }

    /// A pair in which the second network is told what is true of the first, once both have answered.
    pub fn misled(&self, (told, id): (Told, &str)) -> Result<View, Error> {
        let mut view = self.on(id)?;
        let first = view.source.scenario.clone();
        if let Some(second) =
            view.versus.as_mut().filter(|second| second.source.scenario.knowledge.get(told).is_none())
        {
            let mut knowledge = Knowledge::default();
            knowledge.set(told, told.truth(&first, first.connectivity()?));
            let mut misled = (*second.source.scenario).clone();
            misled.knowledge = knowledge;
            second.source = misled.into();
        }
        view.round = view.round.max(
            RunOptions::new().start(&first, self.algorithm)?.report()?.outputs[0].correct_from.unwrap_or(0),
        );
        Ok(view)
    }

    /// The row's algorithm on its example, in the round from which every agent is right.
    pub fn at_work(&self) -> Result<View, Error> {
        let mut view = self.on(self.at_work)?;
        let outputs = RunOptions::new().start(view.scenario(), self.algorithm)?.report()?.outputs;
        view.round = outputs.iter().filter_map(|output| output.correct_from).max().unwrap_or(1);
        Ok(view)
    }
}
