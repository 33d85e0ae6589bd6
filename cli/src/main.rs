//! The `history-trees` command.

mod arguments;
mod source;
mod table;

use arguments::{Command, Format};
use clap::Parser;
use history_trees_core::formats::simulator;
use history_trees_core::{Error, Report};
use std::io::{self, ErrorKind, Write};
use std::process::ExitCode;

fn main() -> ExitCode {
    match execute(Command::parse()).and_then(|text| print(&text)) {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("error: {error}");
            ExitCode::FAILURE
        }
    }
}

/// A reader that stops early, such as `head`, is no error.
fn print(text: &str) -> Result<(), Error> {
    match io::stdout().lock().write_all(text.as_bytes()) {
        Err(error) if error.kind() != ErrorKind::BrokenPipe => {
            Err(Error::new(format!("cannot write the output: {error}")))
        }
        _ => Ok(()),
    }
}

fn execute(command: Command) -> Result<String, Error> {
    match command {
        Command::Run { source, algorithm, rounds, json } => {
            let scenario = source.load()?;
            let (report, run) = Report::watching(&scenario, algorithm, rounds, |_, _| {})?;
            if json {
                serde_json::to_string_pretty(&report)
                    .map(|text| text + "\n")
                    .map_err(|error| Error::new(error.to_string()))
            } else {
                Ok(table::run(&scenario, &report, &run))
            }
        }
        Command::Convert { source, to: Format::Json } => Ok(source.load()?.to_json()),
        Command::Convert { source, to: Format::Txt } => {
            let (text, losses) = simulator::write(&source.load()?)?;
            losses.iter().for_each(|loss| eprintln!("warning: {loss}"));
            Ok(text)
        }
    }
}
