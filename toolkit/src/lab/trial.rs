//! One run of an experiment, and what is measured of it.

use crate::csv;
use crate::experiment::{Trial, TrialNetwork};
use crate::figure::inputs_differ;
use crate::gallery;
use crate::view::{Source, View};
use history_trees_core::common::limits;
use history_trees_core::internal::{Example, LastTwins};
use history_trees_core::{
    Algorithm, Connectivity, ConnectivityScan, Description, Error, MessageSize, OwnAlgorithm, Resumable, Run,
    RunOptions, Scenario,
};
use serde::{Deserialize, Serialize};
use serde_json::{Value, json};

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Outcome {
    pub connectivity: Connectivity,
    /// The round from which every agent is right.
    pub rounds: usize,
    pub bound: Option<u64>,
    pub lower_bound: Option<u64>,
    /// The largest message sent in those rounds.
    pub message: MessageSize,
    /// The last round in which a twin of any agent's vista was found, if twins were asked for and apply.
    pub last_twin: Option<usize>,
    /// The run's, as sentences.
    pub warnings: Vec<String>,
    /// Whether one of them is about a broken promise.
    pub has_missed: bool,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Row {
    pub trial: Trial,
    pub outcome: Result<Outcome, Error>,
}

impl Trial {
    /// Where the family lacks a parameter, its network is changed to suit.
    pub fn source(&self) -> Result<Source, Error> {
        let family = match self.network {
            TrialNetwork::Family(family) => family,
            TrialNetwork::Own(own) => {
                let mut scenario = own.scenario.clone();
                scenario.outdegree_aware |= self.algorithm.is_some_and(Algorithm::needs_outdegrees);
                return Ok(scenario.into());
            }
        };
        let varies_inputs = self.needs_unequal_inputs && self.leaders == 0;
        let inputs = if varies_inputs { 2 } else { 1 };
        let mut example = Example::new(family);
        example.set("n", &self.n.to_string())?;
        for (name, value) in [
            ("leaders", self.leaders),
            ("tau", self.tau),
            ("inputs", inputs),
            ("seed", self.seed.unwrap_or(0)),
        ] {
            example = example.with(name, value).unwrap_or(example);
        }
        let source = gallery::source(example.clone())?;
        let mut scenario = (*source.scenario).clone();
        if self.leaders > self.n {
            return Err(Error::new(format!("{} leaders are more than the {} agents", self.leaders, self.n)));
        } else if scenario.leaders() != self.leaders {
            for (index, agent) in scenario.participants_mut().iter_mut().enumerate() {
                agent.input.leader = index < self.leaders;
            }
            scenario.input_mut(0).value = u64::from(varies_inputs).into();
        }
        if self.needs_unequal_inputs && !inputs_differ(scenario.inputs()) {
            // Leaders are a class of their own anyway, so this leaves the history tree as it is.
            let has_both_kinds = (1..self.n).contains(&self.leaders);
            for (index, agent) in scenario.participants_mut().iter_mut().enumerate() {
                let is_marked = if has_both_kinds { agent.input.leader } else { index == 0 };
                agent.input.value = u64::from(is_marked).into();
            }
        }
        if example.find("tau").is_none() {
            scenario.spread(self.tau)?;
        }
        scenario.outdegree_aware = self.algorithm.is_some_and(Algorithm::needs_outdegrees);
        if scenario == *source.scenario {
            return Ok(source);
        }
        scenario.title = format!("{}, n = {}, ℓ = {}, τ = {}", family.title, self.n, self.leaders, self.tau);
        scenario.notes.clear();
        Ok(scenario.into())
    }

    pub fn measure(self) -> Row {
        Measurement::new(self, None).finish().expect("a failure is a row")
    }
}

enum Stage<'a> {
    Build,
    ConnectivityScan(Source, ConnectivityScan),
    Run(Source, Connectivity, Box<Run<'a>>),
    Twins(Outcome, Box<LastTwins>),
}

/// A trial in progress.
pub struct Measurement<'a> {
    trial: Trial,
    algorithm: Option<Description<'a>>,
    stage: Stage<'a>,
}

impl<'a> Measurement<'a> {
    /// `own` is for a trial that names no algorithm.
    pub fn new(trial: Trial, own: Option<OwnAlgorithm<'a>>) -> Self {
        Self {
            trial,
            algorithm: trial.algorithm.map(Into::into).or(own.map(Into::into)),
            stage: Stage::Build,
        }
    }

    /// The round that its run has reached.
    pub fn round(&self) -> usize {
        if let Stage::Run(.., run) = &self.stage { run.progress().done } else { 0 }
    }

    fn try_advance(&mut self) -> Result<Option<Outcome>, Error> {
        match &mut self.stage {
            Stage::Build => {
                let source = self.trial.source()?;
                let scan = ConnectivityScan::new(&source.scenario);
                self.stage = Stage::ConnectivityScan(source, scan);
            }
            Stage::ConnectivityScan(source, scan) => {
                if let Some(connectivity) = scan.advance()? {
                    let run =
                        RunOptions::new().connectivity(connectivity).tolerance(self.trial.tolerance).start(
                            &source.scenario,
                            self.algorithm.take().ok_or(Error::new("there is no algorithm to run"))?,
                        )?;
                    self.stage = Stage::Run(source.clone(), connectivity, Box::new(run));
                }
            }
            Stage::Run(source, connectivity, run) => {
                if run.advance()?.is_some() {
                    let outcome = outcome(self.trial, &source.scenario, *connectivity, run)?;
                    // Without a leader the twins never end. With one, they end before the terminating count does.
                    let applies = self.trial.twins && self.trial.leaders > 0;
                    let twins = applies.then(|| {
                        LastTwins::new(&source.scenario, limits::ROUNDS.most as usize)
                            .map(LastTwins::running_maximum)
                            .ok()
                    });
                    match twins.flatten() {
                        Some(twins) => self.stage = Stage::Twins(outcome, Box::new(twins)),
                        None => return Ok(Some(outcome)),
                    }
                }
            }
            Stage::Twins(outcome, twins) => {
                if twins.advance()?.is_some() {
                    return Ok(Some(Outcome {
                        last_twin: twins.rounds.iter().flatten().copied().max(),
                        ..outcome.clone()
                    }));
                }
            }
        }
        Ok(None)
    }
}

impl Resumable for Measurement<'_> {
    type Outcome = Row;

    /// A trial that fails is a row too.
    fn advance(&mut self) -> Result<Option<Row>, Error> {
        Ok(self.try_advance().transpose().map(|outcome| Row { trial: self.trial, outcome }))
    }
}

fn outcome(
    trial: Trial,
    scenario: &Scenario,
    connectivity: Connectivity,
    run: &Run<'_>,
) -> Result<Outcome, Error> {
    let warnings: Vec<String> = run.warnings().iter().map(|warning| warning.describe(scenario)).collect();
    let Some(rounds) = run.right_from() else {
        return Err(Error::new(match warnings[..] {
            [] => format!("not right by round {}", run.progress().total),
            _ => warnings.join(" "),
        }));
    };
    let message = run.largest_message(rounds).unwrap_or_default();
    let lower_bound = connectivity
        .tau
        .and_then(|tau| trial.algorithm?.lower_bound(trial.n as u32, trial.leaders as u32, tau as u32));
    let has_missed = run.miss().is_some();
    Ok(Outcome {
        connectivity,
        rounds,
        bound: run.bound(),
        lower_bound,
        message,
        last_twin: None,
        warnings,
        has_missed,
    })
}

/// Of a table of rows. The last twin is there only if it was asked for.
fn columns(twins: bool) -> impl Iterator<Item = &'static str> {
    let columns = "family algorithm n leaders tau seed true_tau diameter rounds bound lower_bound message_nodes message_red_edges note";
    columns.split(' ').chain(twins.then_some("last_twin")).chain(["message_bits"])
}

impl Row {
    pub fn csv_header(twins: bool) -> String {
        csv::row(columns(twins))
    }

    /// Each column's name and value, which is null where there is none.
    pub fn cells(&self) -> impl Iterator<Item = (&'static str, Value)> {
        let (trial, outcome) = (self.trial, self.outcome.as_ref().ok());
        let vista = outcome.and_then(|outcome| outcome.message.vista);
        let note =
            self.outcome.as_ref().map_or_else(ToString::to_string, |outcome| outcome.warnings.join(" "));
        let mut values = vec![
            json!(trial.network.name()),
            json!(trial.algorithm.map_or("own", Algorithm::name)),
            json!(trial.n),
            json!(trial.leaders),
            json!(trial.tau),
            json!(trial.seed),
            json!(outcome.and_then(|outcome| outcome.connectivity.tau)),
            json!(outcome.and_then(|outcome| outcome.connectivity.diameter)),
            json!(outcome.map(|outcome| outcome.rounds)),
            json!(outcome.and_then(|outcome| outcome.bound)),
            json!(outcome.and_then(|outcome| outcome.lower_bound)),
            json!(vista.map(|(nodes, _)| nodes)),
            json!(vista.map(|(_, red_edges)| red_edges)),
            json!(note),
        ];
        values.extend(trial.twins.then(|| json!(outcome.and_then(|outcome| outcome.last_twin))));
        values.push(json!(outcome.map(|outcome| outcome.message.bits)));
        columns(trial.twins).zip(values)
    }

    pub fn csv(&self) -> String {
        csv::row(self.cells().map(|(_, value)| match value {
            Value::Null => String::new(),
            Value::String(text) => text,
            number => number.to_string(),
        }))
    }

    /// That very network, in the round in which the last agent becomes right.
    pub fn view(&self) -> Result<View, Error> {
        let (round, source) =
            (self.outcome.as_ref().map_or(1, |outcome| outcome.rounds), self.trial.source()?);
        let algorithm = self.trial.algorithm.unwrap_or_else(|| Algorithm::default_for(&source.scenario));
        let mut view = View { round, ..View::running(source, algorithm) };
        view.clamp_to_scenario();
        Ok(view)
    }
}
