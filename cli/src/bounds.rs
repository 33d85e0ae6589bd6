//! `history-trees bounds`: the fewest rounds that any algorithm needs.

use crate::output::{print, print_with_link};
use crate::progress::Meter;
use clap::Args;
use history_trees_core::common::wording::Named;
use history_trees_core::{Bounds, Error};
use history_trees_toolkit::searches::{Counting, bounds_json};

#[derive(Args)]
pub struct BoundsOptions {
    /// The number of agents
    #[arg(long, value_name = "N")]
    n: usize,
    #[arg(long, value_name = "L", default_value = "1")]
    leaders: usize,
    /// Forbid parallel links and self-loops
    #[arg(long)]
    simple: bool,
    /// The largest network that an agent must allow for before it stops [default: N+1]
    #[arg(long, value_name = "M")]
    max_agents: Option<usize>,
    /// Print the result as JSON
    #[arg(long)]
    json: bool,
    /// The playground's address, to put before the links' fragments
    #[arg(long, value_name = "URL")]
    base: Option<String>,
}

impl BoundsOptions {
    pub fn execute(self) -> Result<(), Error> {
        let mut bounds = Bounds::new(self.n).leaders(self.leaders).simple(self.simple);
        bounds.max_agents = self.max_agents.unwrap_or(bounds.max_agents);
        let (mut search, mut progress) = (bounds.start()?, Meter::new("pair of sizes"));
        let report = loop {
            match search.advance()? {
                Some(report) => break report,
                None => progress.show(search.progress()),
            }
        };
        drop(progress);
        if self.json {
            return print(&bounds_json(bounds, &report));
        }
        for task in Counting::all() {
            match task.view(bounds, &report) {
                Some(view) => print_with_link(&task.sentence(bounds, &report), &view, self.base.clone())?,
                None => print(&(task.sentence(bounds, &report) + "\n"))?,
            }
        }
        Ok(())
    }
}
