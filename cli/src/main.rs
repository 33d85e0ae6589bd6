//! The `history-trees` command.

mod arguments;
mod choices;
mod draw;
mod output;
mod paper;
mod parallel;
mod progress;
mod search;
mod source;
mod sweep;
mod table;
mod twin;

use arguments::{Command, Target};
use clap::Parser;
use history_trees_core::internal::formats::simulator;
use history_trees_core::internal::run::{Evaluation, RunOptions};
use history_trees_core::{Error, Report};
use history_trees_display::link;
use output::{print, write};
use std::io;
use std::process::ExitCode;

fn main() -> ExitCode {
    match execute(Command::parse()) {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("error: {error}");
            ExitCode::FAILURE
        }
    }
}

fn execute(command: Command) -> Result<(), Error> {
    match command {
        Command::Run { source, algorithm, rounds, every_vista, json } => {
            let (link, mut progress) = (source.load()?, progress::Progress::new("round"));
            let scenario = link.view.scenario();
            let evaluation = if every_vista { Evaluation::EveryVista } else { Evaluation::Shared };
            let options = RunOptions { algorithm: algorithm.or(link.algorithm()), rounds, evaluation };
            let (report, run) =
                Report::watching(scenario, options, |round, last| progress.show(round, last))?;
            drop(progress);
            if json {
                write(|out| {
                    serde_json::to_writer_pretty(&mut *out, &report)
                        .map_err(io::Error::from)
                        .and_then(|()| writeln!(out))
                })
            } else {
                print(&table::run(scenario, &report, &run))
            }
        }
        Command::Convert { source, to, base } => {
            let link = source.load()?;
            let (text, warnings) = match to {
                Target::Json => (link.view.scenario().to_json(), Vec::new()),
                Target::Txt => simulator::write(link.view.scenario())?,
                Target::Link => {
                    let url =
                        link::after_base(&base.unwrap_or_default(), &link::write(&link.view, &link.frame)?);
                    (format!("{url}\n"), link::length_warning(&url).into_iter().collect())
                }
            };
            warnings.iter().for_each(|warning| eprintln!("warning: {warning}"));
            print(&text)
        }
        Command::Draw(draw) => draw.execute(),
        Command::Examples => print(&table::examples()),
        Command::Sweep(sweep) => sweep.execute(),
        Command::Twin(twin) => twin.execute(),
        Command::Search(search) => search.execute(),
    }
}
