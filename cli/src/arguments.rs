use crate::choices::{one_of, rounds};
use crate::draw::Draw;
use crate::search::SearchOptions;
use crate::source::Source;
use crate::sweep::Sweep;
use crate::twin::TwinOptions;
use clap::{Parser, ValueEnum};
use history_trees_core::Algorithm;

/// Computing in anonymous dynamic networks, after Di Luna and Viglietta.
///
/// Exit status 0 is a result, with or without warnings; 1 is bad input; 2 is bad usage.
#[derive(Parser)]
#[command(name = "history-trees", version)]
pub enum Command {
    /// Run an algorithm and compare every agent's output with the truth
    Run {
        /// [default: multiset-terminating with a leader and a finite τ, else the stabilizing algorithm that runs]
        #[arg(long, value_name = "NAME", value_parser = one_of(Algorithm::ALL, Algorithm::name))]
        algorithm: Option<Algorithm>,
        /// [default: to a finite network's end, or until no output can change]
        #[arg(long, value_name = "R", value_parser = rounds)]
        rounds: Option<usize>,
        /// Run the listings on every vista in every round, trusting no theorem; slow, but the report is the same
        #[arg(long)]
        every_vista: bool,
        /// Print the full report as JSON
        #[arg(long)]
        json: bool,
        #[command(flatten)]
        source: Source,
    },
    /// Print a scenario in another format
    Convert {
        #[arg(long, value_name = "FORMAT")]
        to: Target,
        /// The playground's address, to put before a link's fragment
        #[arg(long, value_name = "URL")]
        base: Option<String>,
        #[command(flatten)]
        source: Source,
    },
    /// Print a figure, or the outputs as CSV
    Draw(Draw),
    /// List the examples and generators, with their parameters
    Examples,
    /// Measure the rounds taken over many networks, on all cores
    Sweep(Sweep),
    /// Find a network of another size in which an agent has the same vista, so that it may not stop yet
    Twin(TwinOptions),
    /// Search for the network on which an algorithm is slowest, late or wrong, on all cores
    Search(SearchOptions),
}

#[derive(Clone, Copy, ValueEnum)]
pub enum Target {
    /// The scenario file
    Json,
    /// Network.txt, for the authors' simulator
    Txt,
    /// A share link
    Link,
}
