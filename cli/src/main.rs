//! The `history-trees` command.

// These macros panic if their stream is full or closed. `output` has what to use instead.
#![deny(clippy::print_stdout, clippy::print_stderr)]

mod arguments;
mod bounds;
mod choices;
mod convert;
mod draw;
mod examples;
mod lesson;
mod mark;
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
use output::{print, remark};
use std::process::ExitCode;

fn main() -> ExitCode {
    match execute(Command::parse()) {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            remark("error", error);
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
        Command::Lesson(lesson) => lesson.execute(),
        Command::Mark(mark) => mark.execute(),
        Command::Sweep(sweep) => sweep.execute(),
        Command::Twin(twin) => twin.execute(),
        Command::Search(search) => search.execute(),
        Command::Bounds(bounds) => bounds.execute(),
    }
}
