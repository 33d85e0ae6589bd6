//! `history-trees search`: hard networks, on all cores.

use crate::choices::one_of;
use crate::output::{print, print_with_link};
use crate::parallel::in_order;
use crate::progress::Meter;
use clap::Args;
use history_trees_core::{Algorithm, Error, Search};
use history_trees_toolkit::searches::{hard_json, hard_sentence, hard_view, with_description};
use std::ops::ControlFlow;

#[derive(Args)]
pub struct SearchOptions {
    #[arg(long, value_name = "NAME", value_parser = one_of::<Algorithm>())]
    algorithm: Algorithm,
    /// The number of agents
    #[arg(long, value_name = "N")]
    n: usize,
    #[arg(long, value_name = "L", default_value = "1")]
    leaders: usize,
    #[arg(long, value_name = "S", default_value = "1")]
    seed: u32,
    /// How many networks to try [default: as many as take a few seconds]
    #[arg(long, value_name = "K")]
    tries: Option<usize>,
    /// Try one-way links too: rounds are strongly connected, and the agents know their outdegrees
    #[arg(long)]
    one_way: bool,
    /// Forbid parallel links and self-loops
    #[arg(long)]
    simple: bool,
    /// Let rounds be disconnected, as long as any T in a row connect the network [default: 1, or 2 with --sleep]
    #[arg(long, value_name = "T")]
    tau: Option<usize>,
    /// Let agents sleep
    #[arg(long)]
    sleep: bool,
    /// Print the result as JSON
    #[arg(long)]
    json: bool,
    /// The playground's address, to put before the link's fragment
    #[arg(long, value_name = "URL")]
    base: Option<String>,
}

impl SearchOptions {
    pub fn execute(self) -> Result<(), Error> {
        let Self { algorithm, n: agents, leaders, seed, tries, one_way, simple, tau, sleep, json, base } =
            self;
        let mut search = Search::new(agents).leaders(leaders).seed(seed).one_way(one_way).simple(simple);
        (search.tries, search.tau, search.sleep) = (tries, tau, sleep);
        let (mut running, mut progress) = (search.start(algorithm)?, Meter::new("network"));
        let climb = |index: usize| search.climb(algorithm, index);
        in_order(running.climbs(), climb, |climb| {
            running.add(climb?);
            progress.show(running.progress());
            Ok(if running.wants_climbs() { ControlFlow::Continue(()) } else { ControlFlow::Break(()) })
        })?;
        let report = with_description(running.finish()?, Some(algorithm), seed);
        drop(progress);
        if json {
            print(&hard_json(&report, Some(algorithm))?)
        } else {
            print_with_link(&hard_sentence(&report), &hard_view(&report, algorithm), base)
        }
    }
}
