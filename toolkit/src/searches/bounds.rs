//! Exact bounds as sentences, views, JSON and a table.

use super::json_object;
use crate::csv;
use crate::view::{Versus, View};
use history_trees_core::common::wording::{Named, joined, plural};
use history_trees_core::{
    Algorithm, Bounds, BoundsReport, BoundsSearch, Error, ExactBound, Function, Resumable, RunOptions,
    Scenario,
};
use strum::{IntoStaticStr, VariantArray};

#[derive(Clone, Copy, Debug, PartialEq, Eq, IntoStaticStr, VariantArray)]
#[strum(serialize_all = "kebab-case")]
pub enum Counting {
    Stop,
    Stabilize,
}

impl Counting {
    pub fn of(self, report: &BoundsReport) -> &ExactBound {
        match self {
            Self::Stop => &report.stop,
            Self::Stabilize => &report.stabilize,
        }
    }

    /// The built-in algorithm with the best guarantee for this task.
    fn algorithm(self) -> Algorithm {
        match self {
            Self::Stop => Algorithm::MultisetOptimal,
            Self::Stabilize => Algorithm::MultisetStabilizing,
        }
    }

    /// The first paper's lower bound. For stopping it needs a self-loop, so simple graphs have only that of Table 1.
    pub fn published(self, Bounds { agents, leaders, simple, .. }: Bounds) -> Option<u64> {
        match self {
            Self::Stop if !simple => Some((2 * agents - leaders) as u64),
            Self::Stop => Algorithm::MultisetTerminating.lower_bound(agents as u32, leaders as u32, 1),
            Self::Stabilize => self.algorithm().lower_bound(agents as u32, leaders as u32, 1),
        }
    }

    /// What that algorithm promises.
    pub fn guarantee(self, Bounds { agents, leaders, .. }: Bounds) -> Option<u64> {
        let path = Scenario::example(&format!("path,n={agents},leaders={leaders},inputs=1")).ok()?;
        RunOptions::new().start(&path, self.algorithm()).ok()?.bound()
    }

    pub fn sentence(self, bounds: Bounds, report: &BoundsReport) -> String {
        let ExactBound { round, witness, .. } = self.of(report);
        let (agents, leaders) = (plural(bounds.agents, "agent"), plural(bounds.leaders, "leader"));
        let claim = match self {
            Self::Stop => format!("With {agents} and {leaders}, the best count stops by round {round}."),
            Self::Stabilize => {
                format!("With up to {agents} and {leaders}, the best count is right from round {round}.")
            }
        };
        let Some(witness) = witness else { return claim };
        let [first, second] = [0, 1].map(|side| {
            format!(
                "{} among {}",
                witness.scenarios[side].name(witness.agents[side]),
                witness.scenarios[side].agent_count()
            )
        });
        format!(
            "{claim} None can be sooner: {first} and {second} have equal vistas through round {}.",
            round - 1
        )
    }

    /// The witness side by side, in the last round with equal vistas.
    pub fn view(self, bounds: Bounds, report: &BoundsReport) -> Option<View> {
        let ExactBound { round, witness, .. } = self.of(report);
        let (witness, notes) = (witness.as_ref()?, self.sentence(bounds, report));
        let [first, second] = witness.scenarios.clone().map(|mut scenario| {
            scenario.title = format!("Witness, n = {}, ℓ = {}", scenario.agent_count(), bounds.leaders);
            scenario.notes.clone_from(&notes);
            scenario
        });
        Some(View {
            algorithm: self.algorithm(),
            function: Function::Count,
            round: round - 1,
            selection: vec![witness.agents[0]],
            versus: Some(Versus::new(second.into(), witness.agents[1])),
            ..View::new(first.into())
        })
    }
}

pub fn bounds_json(bounds: Bounds, report: &BoundsReport) -> String {
    let of_task = |ExactBound { round, witness, .. }: &ExactBound| {
        let scenarios = witness.as_ref().map(|witness| {
            joined(witness.scenarios.iter().map(|it| it.to_json().trim_end().to_owned()), ", ")
        });
        let names = witness
            .as_ref()
            .map(|witness| joined((0..2).map(|side| format!("\"p{}\"", witness.agents[side] + 1)), ", "));
        let list = |items: Option<String>| items.map(|items| format!("[{items}]"));
        Some(json_object(&[
            ("round", Some(round.to_string())),
            ("witness", list(scenarios)),
            ("agents", list(names)),
        ]))
    };
    json_object(&[
        ("n", Some(bounds.agents.to_string())),
        ("leaders", Some(bounds.leaders.to_string())),
        ("simple", Some(bounds.simple.to_string())),
        ("max_agents", Some(bounds.max_agents.to_string())),
        ("stop", of_task(&report.stop)),
        ("stabilize", of_task(&report.stabilize)),
    ])
}

/// Exact bounds for every n up to some size and every ℓ, a little at a time.
pub struct BoundsTable {
    /// The next is the last.
    pending: Vec<Bounds>,
    search: Option<BoundsSearch>,
    /// By n, and then by ℓ.
    pub cells: Vec<(Bounds, BoundsReport)>,
}

impl BoundsTable {
    pub fn new(largest: usize, simple: bool) -> Result<Self, Error> {
        Bounds::new(largest).simple(simple).start()?;
        let row = |agents: usize| {
            (1..=agents).map(move |leaders| Bounds::new(agents).leaders(leaders).simple(simple))
        };
        Ok(Self { pending: (1..=largest).flat_map(row).rev().collect(), search: None, cells: Vec::new() })
    }

    /// The cell that is being worked on, and the states that it has ruled out.
    pub fn working_on(&self) -> Option<(Bounds, usize)> {
        Some((*self.pending.last()?, self.search.as_ref().map_or(0, BoundsSearch::states)))
    }

    pub fn rows(&self) -> impl Iterator<Item = &[(Bounds, BoundsReport)]> {
        self.cells.chunk_by(|a, b| a.0.agents == b.0.agents)
    }

    pub fn csv(&self) -> String {
        let mut text =
            csv::row(["n", "leaders", "simple", "task", "exact", "published_lower_bound", "guarantee"]);
        for (bounds, report) in &self.cells {
            for task in Counting::all() {
                let asked = [
                    bounds.agents.to_string(),
                    bounds.leaders.to_string(),
                    bounds.simple.to_string(),
                    task.name().to_owned(),
                ];
                let rounds =
                    [Some(task.of(report).round as u64), task.published(*bounds), task.guarantee(*bounds)];
                text += &csv::row(
                    asked
                        .into_iter()
                        .chain(rounds.map(|round| round.map(|it| it.to_string()).unwrap_or_default())),
                );
            }
        }
        text
    }

    /// A `tabular` that needs no package.
    pub fn latex(&self, task: Counting) -> String {
        let columns = self.cells.last().map_or(0, |cell| cell.0.agents);
        let mut text = format!(
            "% The best possible round to {}, with the published lower bound below it and an algorithm's guarantee above.\n\
             \\begin{{tabular}}{{r|{}}}\n$n$ & {} \\\\\n\\hline\n",
            task.name(),
            "l".repeat(columns),
            joined((1..=columns).map(|leaders| format!("$\\ell = {leaders}$")), " & ")
        );
        let cell = |(bounds, report): &(Bounds, BoundsReport)| {
            let [below, above] =
                [task.published(*bounds), task.guarantee(*bounds)].map(|round| joined(round, ""));
            format!("${}_{{{below}}}^{{{above}}}$", task.of(report).round)
        };
        for row in self.rows() {
            text += &format!("{} & {} \\\\\n", row[0].0.agents, joined(row.iter().map(cell), " & "));
        }
        text + "\\end{tabular}\n"
    }
}

impl Resumable for BoundsTable {
    type Outcome = ();

    fn advance(&mut self) -> Result<Option<()>, Error> {
        let Some(&bounds) = self.pending.last() else { return Ok(Some(())) };
        let mut search = self.search.take().map_or_else(|| bounds.start(), Ok)?;
        match search.advance()? {
            Some(report) => self.cells.extend(self.pending.pop().map(|bounds| (bounds, report))),
            None => self.search = Some(search),
        }
        Ok(None)
    }
}
