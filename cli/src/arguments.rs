use crate::source::Source;
use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{Parser, ValueEnum};
use history_trees_core::Algorithm;
use std::num::{IntErrorKind, ParseIntError};

/// Computing in anonymous dynamic networks, after Di Luna and Viglietta.
///
/// Exit status 0 is a result, with or without warnings; 1 is bad input; 2 is bad usage.
#[derive(Parser)]
#[command(name = "history-trees", version)]
pub enum Command {
    /// Run an algorithm and compare every agent's output with the truth
    Run {
        #[command(flatten)]
        source: Source,
        /// [default: multiset-terminating with a leader, frequency-stabilizing without]
        #[arg(long, value_name = "NAME", value_parser = algorithms())]
        algorithm: Option<Algorithm>,
        /// [default: to a finite network's end, or until no output can change]
        #[arg(long, value_name = "R", value_parser = rounds)]
        rounds: Option<usize>,
        /// Print the full report as JSON
        #[arg(long)]
        json: bool,
    },
    /// Print a scenario in another format
    Convert {
        #[command(flatten)]
        source: Source,
        #[arg(long, value_name = "FORMAT")]
        to: Format,
    },
}

#[derive(Clone, Copy, ValueEnum)]
pub enum Format {
    /// The scenario file
    Json,
    /// Network.txt, for the authors' simulator
    Txt,
}

fn algorithms() -> impl TypedValueParser<Value = Algorithm> {
    PossibleValuesParser::new(Algorithm::ALL.iter().map(|algorithm| algorithm.name()))
        .try_map(|name| name.parse::<Algorithm>())
}

/// A number too large to hold is left for the limit on rounds to refuse.
fn rounds(text: &str) -> Result<usize, ParseIntError> {
    text.parse().or_else(|error: ParseIntError| match error.kind() {
        IntErrorKind::PosOverflow => Ok(usize::MAX),
        _ => Err(error),
    })
}
