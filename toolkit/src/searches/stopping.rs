//! "When could they have stopped?": each agent's last twin, beside the round in which each rule lets it decide.

use crate::figure::{Colour, Figure, Layer, Segment, Style};
use history_trees_core::common::geometry::{Point, around};
use history_trees_core::common::limits;
use history_trees_core::internal::LastTwins;
use history_trees_core::{
    Algorithm, Connectivity, ConnectivityScan, Error, Knowledge, Resumable, Run, RunOptions, Scenario,
};

/// A rule, with its mark in the table.
pub struct Rule {
    pub algorithm: Algorithm,
    pub mark: char,
}

pub const RULES: [Rule; 3] = [
    Rule { algorithm: Algorithm::MultisetEarly, mark: '●' },
    Rule { algorithm: Algorithm::MultisetOptimal, mark: '■' },
    Rule { algorithm: Algorithm::MultisetTerminating, mark: '▲' },
];

/// A round for each agent, where it has one, or why there are none.
pub type Column = Result<Vec<Option<usize>>, String>;

/// Runs the three rules with agents that are told the truth, and then looks for twins.
pub struct StoppingRounds {
    scenario: Scenario,
    scan: ConnectivityScan,
    connectivity: Option<Connectivity>,
    run: Option<Run<'static>>,
    /// The deciding rounds under the rules that have been run, in the order of [`RULES`].
    pub decisions: Vec<Column>,
    twins: Option<Result<LastTwins, Error>>,
}

impl StoppingRounds {
    pub fn new(scenario: &Scenario) -> Self {
        let mut scenario = scenario.clone();
        scenario.knowledge = Knowledge::default();
        let scan = ConnectivityScan::new(&scenario);
        Self { scenario, scan, connectivity: None, run: None, decisions: Vec::new(), twins: None }
    }

    fn advance_rule(
        &mut self,
        algorithm: Algorithm,
        connectivity: Connectivity,
    ) -> Result<Option<Vec<Option<usize>>>, String> {
        let sentence = |error: Error| format!("{error}.");
        let run = match &mut self.run {
            Some(run) => run,
            none => none.insert(
                RunOptions::new()
                    .connectivity(connectivity)
                    .start(&self.scenario, algorithm)
                    .map_err(sentence)?,
            ),
        };
        if let Some(warning) = run.broken_assumptions().first() {
            return Err(warning.describe(&self.scenario));
        }
        if run.advance().map_err(sentence)?.is_none() {
            return Ok(None);
        }
        Ok(Some(run.timelines().iter().map(|timeline| timeline.decided_at()).collect()))
    }

    /// The search for last twins, once it has begun, or why there is none.
    pub fn twins(&self) -> Option<Result<&LastTwins, &Error>> {
        self.twins.as_ref().map(Result::as_ref)
    }

    pub fn last_twin(&self, agent: usize) -> Option<usize> {
        *self.twins()?.ok()?.rounds.get(agent)?
    }

    /// `rule` is a place in [`RULES`].
    pub fn decided_at(&self, rule: usize, agent: usize) -> Option<usize> {
        self.decisions.get(rule)?.as_ref().ok()?[agent]
    }

    /// The latest round of any decision so far.
    pub fn last_round(&self) -> usize {
        self.decisions.iter().flatten().flatten().flatten().copied().max().unwrap_or(0)
    }

    /// One agent's rounds on a line from 0 to `last_round`: a bar while it has a twin, and each rule's mark.
    pub fn strip(&self, agent: usize, last_round: usize, width: f64) -> Figure {
        const MARGIN: f64 = 7.0;
        const MIDDLE: f64 = 9.0;
        let step = (width - 2.0 * MARGIN) / last_round.max(1) as f64;
        let at = |round: usize| Point::new(MARGIN + step * round.min(last_round) as f64, MIDDLE);
        let mut figure = Figure::new(Point::new(width, 2.0 * MIDDLE));
        figure.line(Layer::Grid, Style::stroked(Colour::Rule, 1.5), at(0), at(last_round));
        if let Some(round) = self.last_twin(agent) {
            let bar = around(&[at(0), at(round)]).inflate(3.5, 3.5);
            figure.add(Layer::Edge, Style::filled(Colour::Muted), [Segment::Box(bar, 2.0)]);
        }
        // Where rules agree, the smaller mark lies on the larger.
        for (rule, layer) in [(2, Layer::Halo), (1, Layer::Node), (0, Layer::Ring)] {
            let Some(round) = self.decided_at(rule, agent) else { continue };
            let style = Style::stroked(Colour::Paper, 0.8).on(Colour::Series(rule));
            figure.add(layer, style, mark(rule, at(round)));
        }
        figure
    }
}

impl Resumable for StoppingRounds {
    type Outcome = ();

    fn advance(&mut self) -> Result<Option<()>, Error> {
        if self.scenario.leaders() == 0 {
            return Err(Error::new(
                "without a leader there is always a twin, so no agent may ever stop counting",
            ));
        }
        if let Some(round) = self.scenario.first_fault() {
            return Err(Error::new(format!(
                "a fault strikes in round {round}, and no rule for stopping holds after a fault"
            )));
        }
        if let Some(round) = self.scenario.first_sleep() {
            return Err(Error::new(format!(
                "an agent sleeps through round {round}, and every rule for stopping needs a clock"
            )));
        }
        let Some(connectivity) = self.connectivity else {
            self.connectivity = self.scan.advance()?;
            return Ok(None);
        };
        if let Some(rule) = RULES.get(self.decisions.len()) {
            if let Some(column) = self.advance_rule(rule.algorithm, connectivity).transpose() {
                self.decisions.push(column);
                self.run = None;
            }
            return Ok(None);
        }
        let twins =
            self.twins.get_or_insert_with(|| LastTwins::new(&self.scenario, limits::ROUNDS.most as usize));
        let Ok(search) = twins else { return Ok(Some(())) };
        let advanced = search.advance();
        if let Err(error) = &advanced {
            *twins = Err(error.clone());
        }
        Ok(advanced.unwrap_or(Some(())))
    }
}

fn mark(rule: usize, centre: Point) -> Vec<Segment> {
    match rule {
        0 => vec![Segment::Circle(centre, 4.2)],
        1 => vec![Segment::Box(around(&[centre]).inflate(5.0, 5.0), 0.0)],
        _ => vec![
            Segment::Move(centre + Point::new(0.0, -8.5)),
            Segment::Line(centre + Point::new(7.0, 7.0)),
            Segment::Line(centre + Point::new(-7.0, 7.0)),
            Segment::Close,
        ],
    }
}
