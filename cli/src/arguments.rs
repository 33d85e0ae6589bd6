use crate::bounds::BoundsOptions;
use crate::convert::Convert;
use crate::draw::Draw;
use crate::lesson::LessonArguments;
use crate::mark::MarkArguments;
use crate::run::RunArguments;
use crate::search::SearchOptions;
use crate::sweep::Sweep;
use crate::twin::TwinOptions;
use clap::Parser;

/// Computing in anonymous dynamic networks, after Di Luna and Viglietta.
///
/// Exit status 0 is a result, with or without warnings; 1 is bad input; 2 is bad usage.
#[derive(Parser)]
#[command(name = "history-trees", version)]
pub enum Command {
    /// Run an algorithm and compare every agent's output with the truth
    Run(RunArguments),
    /// Print a scenario in another format
    Convert(Convert),
    /// Print a figure, or the outputs as CSV
    Draw(Draw),
    /// List the examples and generators, with their parameters
    Examples,
    /// Print a lesson as an exam in LaTeX, or its students' copy
    Lesson(LessonArguments),
    /// Mark hand-ins, and print the table as CSV. Code is left for the page to mark
    Mark(MarkArguments),
    /// Measure the rounds taken over many networks, on all cores
    Sweep(Sweep),
    /// Find a network of another size in which an agent has the same vista, so that it may not stop yet
    Twin(TwinOptions),
    /// Search for the network on which an algorithm is slowest, late or wrong, on all cores
    Search(SearchOptions),
    /// Compute the fewest rounds in which any algorithm can count, over all networks of a small size
    Bounds(BoundsOptions),
}
