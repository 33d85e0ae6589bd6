//! `history-trees sweep`: an experiment, on all cores.

use crate::choices::one_of;
use crate::output::{print, remark};
use crate::paper::Paper;
use crate::parallel::in_order;
use crate::progress::Meter;
use crate::source::Source;
use clap::{Args, ValueEnum};
use history_trees_core::Error;
use history_trees_core::common::geometry::Point;
use history_trees_toolkit::experiment::{Experiment, Measure, OwnNetwork, Trial, parse_tolerance};
use history_trees_toolkit::export::{Format, plot_sheet, plot_text};
use history_trees_toolkit::lab::{Chart, Row, Variable};
use history_trees_toolkit::link;
use history_trees_toolkit::view::Lab;
use std::ops::ControlFlow;
use std::path::PathBuf;

#[derive(Args)]
pub struct Sweep {
    /// An experiment's link, whose settings the other options override
    link: Option<String>,
    /// [default: worst-case,random-tree]
    #[arg(long, alias = "family", value_name = "ID,…")]
    families: Option<String>,
    /// Run these networks of your own, in place of families and their ranges
    #[arg(long, value_name = "FILE", num_args = 1.., conflicts_with_all = ["families", "n", "leaders", "tau", "seeds"])]
    scenarios: Vec<PathBuf>,
    /// [default: multiset-terminating, or with --scenarios the one that `run` takes for each]
    #[arg(long, alias = "algorithm", value_name = "NAME,…")]
    algorithms: Option<String>,
    /// Numbers of agents, such as 8, 4,8,16 or 4..24:2 [default: 4..24:2]
    #[arg(long, value_name = "RANGE")]
    n: Option<String>,
    /// [default: 1]
    #[arg(long, value_name = "RANGE")]
    leaders: Option<String>,
    /// Spread each round over this many [default: 1]
    #[arg(long, value_name = "RANGE")]
    tau: Option<String>,
    /// Run random families with seeds 1 to K [default: 5]
    #[arg(long, value_name = "K")]
    seeds: Option<String>,
    /// Also find the last round in which any agent has a twin
    #[arg(long)]
    twins: bool,
    /// The relative error within which mean-metropolis and mean-push-sum are right [default: 1e-6]
    #[arg(long, value_name = "SHARE", value_parser = parse_tolerance)]
    tolerance: Option<f64>,
    /// Run only part I of K; parts 1 to K, or 0 to K-1, together are the whole
    #[arg(long, value_name = "I/K", default_value = "1/1", value_parser = shard)]
    shard: (usize, usize),
    #[arg(long, value_name = "FORMAT", default_value = "csv")]
    to: SweepFormat,
    /// What the figure plots; `earlier` adds the growth of earlier algorithms, and `bits` is against the rounds [default: the link's, or rounds]
    #[arg(long, value_parser = one_of::<Measure>())]
    plot: Option<Measure>,
    #[command(flatten)]
    paper: Paper,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum SweepFormat {
    Csv,
    Svg,
    Tikz,
    Link,
}

fn shard(text: &str) -> Result<(usize, usize), &'static str> {
    let parts = text.split_once('/').and_then(|(part, parts)| part.parse().ok().zip(parts.parse().ok()));
    parts
        .filter(|&(part, parts)| parts > 0 && part <= parts)
        .ok_or("expected I/K with I at most K, such as 2/8")
}

impl Sweep {
    fn experiment(&self) -> Result<Experiment, Error> {
        let mut experiment = match self.link.as_deref().map(link::read).transpose()?.map(|link| link.view.lab)
        {
            None => Experiment::default(),
            Some(Some(Lab::Experiment(experiment))) => experiment,
            Some(_) => return Err(Error::new("this link has no experiment")),
        };
        let values = [&self.families, &self.algorithms, &self.n, &self.leaders, &self.tau, &self.seeds];
        for (key, value) in Experiment::KEYS.into_iter().zip(values) {
            value.as_ref().map_or(Ok(()), |value| experiment.set(key, value))?;
        }
        experiment.twins |= self.twins;
        experiment.tolerance = self.tolerance.or(experiment.tolerance);
        experiment.plot = self.plot.unwrap_or(experiment.plot);
        Ok(experiment)
    }

    fn trials(&self, experiment: &Experiment) -> Result<Vec<Trial>, Error> {
        if self.scenarios.is_empty() {
            return experiment.trials();
        } else if self.to == SweepFormat::Link {
            return Err(Error::new("a link cannot hold an experiment on your own files"));
        }
        let mut networks = Vec::new();
        for path in &self.scenarios {
            let view = Source::at(path).load()?.view;
            let has_list = self.algorithms.is_some() || self.link.is_some();
            networks.push(OwnNetwork {
                name: path.to_string_lossy().into_owned(),
                scenario: view.scenario().clone(),
                algorithms: if has_list { experiment.algorithms.clone() } else { vec![view.algorithm] },
            });
        }
        // Trials refer to them from all threads, until the command ends.
        experiment.trials_on(networks.leak())
    }

    pub fn execute(self) -> Result<(), Error> {
        let (experiment, (part, parts)) = (self.experiment()?, self.shard);
        let trials: Vec<Trial> = self
            .trials(&experiment)?
            .into_iter()
            .skip(part.checked_sub(1).unwrap_or(parts - 1))
            .step_by(parts)
            .collect();
        match self.to {
            SweepFormat::Link => print(&(link::write_lab(&Lab::Experiment(experiment.clone())) + "\n")),
            SweepFormat::Csv => print(&Row::csv_header(experiment.twins))
                .and_then(|()| measure(&trials, |row| print(&row.csv()))),
            SweepFormat::Svg | SweepFormat::Tikz => {
                let along = Variable::of(&trials);
                // A size too small even for an empty plot is refused before the work.
                plot_sheet(
                    &Chart::new(&[], experiment.plot, along, Point::default()).plot,
                    self.paper.size(),
                )?;
                let mut rows = Vec::new();
                measure(&trials, |row| {
                    rows.push(row);
                    Ok(())
                })?;
                let chart = Chart::new(&rows, experiment.plot, along, Point::default());
                for caveat in &chart.caveats(&rows) {
                    remark("warning", caveat);
                }
                let format = if self.to == SweepFormat::Tikz { Format::Tikz } else { Format::Svg };
                print(&plot_text(&chart.plot, format, self.paper.size(), self.paper.theme)?)
            }
        }
    }
}

/// Hands over each row, in order, as soon as it and all before it are known.
fn measure(trials: &[Trial], mut take: impl FnMut(Row) -> Result<(), Error>) -> Result<(), Error> {
    let (mut progress, mut done) = (Meter::new("trial"), 0);
    in_order(
        trials.len(),
        |index| trials[index].measure(),
        |row| {
            done += 1;
            progress.show(history_trees_core::Progress { done, total: trials.len() });
            progress.aside(|| take(row)).map(ControlFlow::Continue)
        },
    )
}
