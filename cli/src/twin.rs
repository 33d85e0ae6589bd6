//! `history-trees twin`: why an agent may not stop yet.

use crate::choices::{one_of, rounds};
use crate::output::{print, print_with_link};
use crate::progress::Meter;
use crate::source::Source;
use clap::Args;
use history_trees_core::{Algorithm, Error, Resumable};
use history_trees_toolkit::searches::TwinQuestion;
use history_trees_toolkit::view::View;

#[derive(Args)]
pub struct TwinOptions {
    /// Whose vista the twin must have [default: the link's agent, or the first]
    #[arg(long, value_name = "NAME")]
    agent: Option<String>,
    /// The round of that vista [default: the link's]
    #[arg(long, value_name = "R", value_parser = rounds)]
    round: Option<usize>,
    /// Whose wait to report if there is no twin [default: as for `run`]
    #[arg(long, value_name = "NAME", value_parser = one_of::<Algorithm>())]
    algorithm: Option<Algorithm>,
    /// The largest size to try [default: 2n+2, or without a leader as many as a twin needs]
    #[arg(long, value_name = "N", value_parser = rounds)]
    max_agents: Option<usize>,
    /// Forbid parallel links and self-loops in the twin
    #[arg(long)]
    simple: bool,
    /// Print the result as JSON
    #[arg(long)]
    json: bool,
    /// The playground's address, to put before the link's fragment
    #[arg(long, value_name = "URL")]
    base: Option<String>,
    #[command(flatten)]
    source: Source,
}

impl TwinOptions {
    pub fn execute(self) -> Result<(), Error> {
        let link = self.source.load()?;
        let round = self.round.or(link.round()).ok_or(Error::new("say which round, as in --round 5"))?;
        let named = self.agent.map(|name| link.view.scenario().agent_named(&name)).transpose()?;
        let selection = vec![named.or(link.view.agent()).unwrap_or(0)];
        let algorithm = self.algorithm.unwrap_or(link.view.algorithm);
        let view = View {
            round,
            algorithm,
            selection,
            step: None,
            versus: None,
            practice: None,
            lab: None,
            ..link.view
        };
        let (mut question, mut progress) =
            (TwinQuestion::new(view, self.max_agents, false)?.simple(self.simple), Meter::new("effort"));
        let answer = loop {
            match question.advance()? {
                Some(answer) => break answer,
                None => progress.show(question.progress()),
            }
        };
        drop(progress);
        if self.json {
            print(&answer.json())
        } else {
            print_with_link(&answer.sentence, &answer.view, self.base)
        }
    }
}
