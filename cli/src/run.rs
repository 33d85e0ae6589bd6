//! `history-trees run`: every agent's outputs beside the truth.

use crate::choices::{one_of, rounds};
use crate::output::{print, remark_on_code, write};
use crate::progress::Meter;
use crate::source::Source;
use crate::table;
use clap::Args;
use history_trees_core::{Algorithm, Error, RunOptions};
use history_trees_toolkit::experiment::parse_tolerance;

#[derive(Args)]
pub struct RunArguments {
    /// [default: the one that the scenario names, or else one whose assumptions hold]
    #[arg(long, value_name = "NAME", value_parser = one_of::<Algorithm>())]
    algorithm: Option<Algorithm>,
    /// [default: to a finite network's end, or until no output can change]
    #[arg(long, value_name = "R", value_parser = rounds)]
    rounds: Option<usize>,
    /// Run the listings on every vista in every round, trusting no theorem; slow, but the report is the same
    #[arg(long)]
    every_vista: bool,
    /// The relative error within which mean-metropolis and mean-push-sum are right [default: 1e-6]
    #[arg(long, value_name = "SHARE", value_parser = parse_tolerance)]
    tolerance: Option<f64>,
    /// Print the full report as JSON
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    source: Source,
}

impl RunArguments {
    pub fn execute(self) -> Result<(), Error> {
        let Self { algorithm, rounds, every_vista, tolerance, json, source } = self;
        let (link, mut progress) = (source.load()?, Meter::new("round"));
        remark_on_code(&link.view);
        let scenario = link.view.scenario();
        let algorithm = algorithm.unwrap_or(link.view.algorithm);
        let mut options = RunOptions::new().rounds(rounds).tolerance(tolerance);
        if every_vista {
            options = options.every_vista();
        }
        let mut run = options.start(scenario, algorithm)?;
        while run.advance()?.is_none() {
            progress.show(run.progress());
        }
        let report = run.report()?;
        drop(progress);
        if json {
            write(|out| {
                serde_json::to_writer_pretty(&mut *out, &report)
                    .map_err(std::io::Error::from)
                    .and_then(|()| writeln!(out))
            })
        } else {
            print(&table::run(scenario, algorithm, &report, &run))
        }
    }
}
