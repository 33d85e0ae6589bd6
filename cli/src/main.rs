//! The `history-trees` command.

mod arguments;
mod choices;
mod convert;
mod draw;
mod examples;
mod output;
mod paper;
mod parallel;
mod progress;
mod run;
mod search;
mod source;
mod sweep;
mod table;
mod twin;

use arguments::Command;
use clap::Parser;
use history_trees_core::Error;
use output::print;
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
        Command::Run(run) => run.execute(),
        Command::Convert(convert) => convert.execute(),
        Command::Draw(draw) => draw.execute(),
        Command::Examples => print(&examples::table()),
        Command::Sweep(sweep) => sweep.execute(),
        Command::Twin(twin) => twin.execute(),
        Command::Search(search) => search.execute(),
    }
}
