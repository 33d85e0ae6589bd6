//! `history-trees draw`: a figure, or the outputs as CSV.

use crate::choices::{among, one_of, rounds};
use crate::output::{print, remark_on_code};
use crate::paper::Paper;
use crate::source::Source;
use clap::Args;
use history_trees_core::{Algorithm, Error, Function};
use history_trees_toolkit::export::{Format, Labels, Levels, Request, Subject};
use history_trees_toolkit::figure::DrawingOptions;
use history_trees_toolkit::picture::Marks;

#[derive(Args)]
pub struct Draw {
    #[arg(long, default_value = "tree", value_parser = one_of::<Subject>())]
    figure: Subject,
    /// csv is for the chart, and dot for the other figures
    #[arg(long, value_name = "FORMAT", default_value = "svg", value_parser = one_of::<Format>())]
    to: Format,
    /// The round of a network or a vista; the last round of any other figure
    #[arg(long, value_name = "R", value_parser = rounds)]
    round: Option<usize>,
    /// The first round of a strip
    #[arg(long, value_name = "R", default_value = "1", value_parser = rounds)]
    first_round: usize,
    /// Whose vista to draw [default: the first agent]
    #[arg(long, value_name = "NAME")]
    agent: Option<String>,
    #[arg(long, value_name = "NAME", value_parser = one_of::<Algorithm>())]
    algorithm: Option<Algorithm>,
    /// What the chart judges
    #[arg(long, value_name = "NAME", value_parser = among(Function::ALL, Function::name))]
    function: Option<Function>,
    /// The levels of a tree or a vista to draw, such as 3..8. In tree-and-vista they may go on past the round
    #[arg(long, value_name = "FIRST..LAST")]
    levels: Option<Levels>,
    /// What to write at a tree's classes [default: sizes, but none in a vista; deductions for a link to a step]
    #[arg(long, value_parser = one_of::<Labels>())]
    labels: Option<Labels>,
    /// Classes and red edges to highlight or tag, as in a lesson: 'p2@1, p2@1>p1@2, p3@1=A'
    #[arg(long, value_name = "LIST")]
    marks: Option<Marks>,
    /// Fold away long stretches of levels in which no class splits
    #[arg(long)]
    fold: bool,
    /// Draw both networks of a link or an example that compares two
    #[arg(long)]
    pair: bool,
    #[command(flatten)]
    paper: Paper,
    /// In the chart, mark each agent's last round with a twin
    #[arg(long)]
    twins: bool,
    #[command(flatten)]
    source: Source,
}

impl Draw {
    pub fn execute(self) -> Result<(), Error> {
        let link = self.source.load()?;
        remark_on_code(&link.view);
        let usual = Request::of_link(self.figure, &link)?;
        let request = Request {
            round: self.round.or(usual.round),
            from: self.first_round,
            levels: self.levels.or(usual.levels),
            labels: self.labels.or(usual.labels),
            marks: self.marks.unwrap_or(usual.marks),
            look: DrawingOptions { fold: self.fold, ..usual.look },
            size: self.paper.size(),
            theme: self.paper.theme,
            twins: self.twins,
            pair: self.pair,
            ..usual
        };
        let mut view = link.view.clone();
        if let Some(name) = self.agent {
            view.selection = vec![view.scenario().agent_named(&name)?];
        }
        view.algorithm = self.algorithm.unwrap_or(view.algorithm);
        view.function = self.function.unwrap_or(view.function);
        view.forget_step_unless_like(&link.view);
        print(&request.answer(self.to, &view, None)?)
    }
}
