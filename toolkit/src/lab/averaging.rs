//! How far the ways to average are from the mean in each round, on one network.

use crate::figure::plot::{Plot, Series, Stroke};
use crate::figure::{Colour, inputs_differ};
use history_trees_core::common::geometry::Point;
use history_trees_core::{
    Algorithm, Answer, ConnectivityScan, Error, Function, Rational, Resumable, Run, RunOptions, Scenario,
    Truth,
};
use num_traits::{Signed, ToPrimitive};

const ALGORITHMS: [Algorithm; 3] =
    [Algorithm::FrequencyStabilizing, Algorithm::MeanMetropolis, Algorithm::MeanPushSum];
/// The most points in a curve.
const MOST_POINTS: usize = 600;

/// All three, a little at a time.
pub struct Averaging {
    runs: Vec<Errors>,
    last: usize,
    /// The largest error of any agent in each round: of the history tree, Metropolis and push-sum.
    pub errors: Vec<[f64; 3]>,
}

/// One run, with the number of each agent's outputs that have been judged, and the error of the last.
struct Errors {
    run: Run<'static>,
    truth: Truth,
    judged: Vec<(usize, f64)>,
}

fn number(answer: &Answer) -> Option<&Rational> {
    if let Answer::Value(value) = answer { value.number() } else { None }
}

impl Errors {
    /// Rounds must come in order.
    fn largest_in(&mut self, round: usize) -> f64 {
        for (timeline, (outputs, error)) in self.run.timelines().iter().zip(&mut self.judged) {
            if *outputs < timeline.events().len() {
                *outputs = timeline.events().len();
                let answer = self.truth.answer_of(&timeline.belief(round));
                let numbers = answer.as_ref().and_then(number).zip(number(self.truth.value()));
                *error = numbers.and_then(|(said, mean)| (said - mean).abs().to_f64()).unwrap_or(0.0);
            }
        }
        self.judged.iter().fold(0.0, |largest, judged| largest.max(judged.1))
    }
}

impl Averaging {
    pub fn new(scenario: &Scenario, rounds: usize) -> Result<Self, Error> {
        // None of them is told anything, so d is not needed.
        let options = RunOptions::new().connectivity(ConnectivityScan::new(scenario).so_far());
        let mut runs = Vec::new();
        for algorithm in ALGORITHMS {
            let run = options.start(scenario, algorithm)?;
            let truth = run
                .truth()
                .of(Function::Mean)
                .ok_or(Error::new("averaging needs a number as every agent's input"))?;
            runs.push(Errors { run, truth, judged: vec![(0, 0.0); scenario.agent_count()] });
        }
        if !inputs_differ(scenario.inputs()) {
            return Err(Error::new("all agents have the same input, so there is nothing to average"));
        }
        Ok(Self { runs, last: rounds.min(scenario.last_round().unwrap_or(rounds)), errors: Vec::new() })
    }

    /// The round from which the history-tree algorithm is exact.
    pub fn exact_from(&self) -> Option<usize> {
        let round = self.errors.iter().rposition(|errors| errors[0] > 0.0).map_or(0, |round| round + 1);
        (round < self.errors.len()).then_some(round)
    }

    pub fn plot(&self, size: Point) -> Plot {
        let stride = self.errors.len().div_ceil(MOST_POINTS).max(1);
        let exact_from = self.exact_from();
        let shown = |&round: &usize| {
            round.is_multiple_of(stride)
                || exact_from.is_some_and(|exact| exact == round || exact == round + 1)
        };
        // Below this, floats show only their rounding, and must not pass for exact.
        let noise = self.errors.first().map_or(0.0, |errors| errors[0] * 1e-15);
        let curve = |name: &str, method: usize, stroke: Stroke, floor: f64| {
            let point = |round: usize| Point::new(round as f64, self.errors[round][method].max(floor));
            Series::new(
                name,
                Colour::Series(method),
                stroke,
                (0..self.errors.len()).filter(shown).map(point).collect(),
            )
        };
        let series = vec![
            curve("Metropolis averaging", 1, Stroke::Dashed, noise),
            curve("push-sum", 2, Stroke::Thin, noise),
            curve("history tree (Shares, never stop)", 0, Stroke::Solid, 0.0),
        ];
        Plot {
            size,
            x_label: "Round",
            y_label: "Largest error in the mean",
            logarithmic: Some("exact"),
            series,
        }
    }
}

impl Resumable for Averaging {
    type Outcome = ();

    fn advance(&mut self) -> Result<Option<()>, Error> {
        let round = self.errors.len();
        if round > self.last {
            return Ok(Some(()));
        }
        for errors in &mut self.runs {
            if errors.run.advance_to(round)? {
                return Ok(None);
            }
        }
        self.errors.push([0, 1, 2].map(|method| self.runs[method].largest_in(round)));
        Ok(None)
    }
}
