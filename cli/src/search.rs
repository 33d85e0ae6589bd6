//! `history-trees search`: hard networks, on all cores.

use crate::choices::one_of;
use crate::output::{print, print_with_link};
use crate::parallel::in_order;
use crate::progress::Progress;
use clap::Args;
use history_trees_core::internal::search::{Climb, HardSearch, Judge};
use history_trees_core::{Algorithm, Error, Search};
use history_trees_display::searches::{hard_json, hard_sentence, hard_view, with_description};
use std::ops::ControlFlow;

#[derive(Args)]
pub struct SearchOptions {
    #[arg(long, value_name = "NAME", value_parser = one_of(Algorithm::ALL, Algorithm::name))]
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
    /// Print the result as JSON
    #[arg(long)]
    json: bool,
    /// The playground's address, to put before the link's fragment
    #[arg(long, value_name = "URL")]
    base: Option<String>,
}

impl SearchOptions {
    pub fn execute(self) -> Result<(), Error> {
        let Self { algorithm, n: agents, leaders, seed, tries, json, base } = self;
        let mut search = HardSearch::new(Search { agents, leaders, seed, tries }, Judge::BuiltIn(algorithm))?;
        let (setting, mut progress) = (search.setting, Progress::new("network"));
        let climb = |index: usize| {
            let mut climb = Climb::new(setting, index);
            while climb.advance(Judge::BuiltIn(algorithm))? {}
            Ok::<_, Error>(climb)
        };
        in_order(setting.climbs(), climb, |climb| {
            search.add(climb?);
            progress.show(search.tried(), setting.tries);
            Ok(if search.wants_climbs() { ControlFlow::Continue(()) } else { ControlFlow::Break(()) })
        })?;
        let report = with_description(search.finish(Judge::BuiltIn(algorithm))?, algorithm.name(), seed);
        drop(progress);
        if json {
            print(&hard_json(&report))
        } else {
            print_with_link(&hard_sentence(&report), &hard_view(&report, algorithm), base)
        }
    }
}
