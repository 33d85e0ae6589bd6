//! Holds answers against the right one.

use super::timeline::{Belief, Timeline};
use crate::common::number::Rational;
use crate::model::{Answer, Function, Tally, Value};
use num_traits::{Signed, ToPrimitive, Zero};
use strum::{IntoStaticStr, VariantArray};

/// How an agent's answer compares with the truth.
#[derive(Clone, Copy, Debug, PartialEq, Eq, IntoStaticStr, VariantArray)]
#[strum(serialize_all = "kebab-case")]
pub enum Verdict {
    /// It has not answered yet.
    #[strum(serialize = "no answer")]
    NoAnswer,
    /// Wrong, but it may still change its answer.
    Wrong,
    /// Right, but it may still change its answer.
    Right,
    /// It has committed to the right answer.
    Decided,
    /// It has committed to a wrong one.
    #[strum(serialize = "decided wrongly")]
    DecidedWrong,
}

impl Verdict {
    /// All five, in the order above.
    pub const ALL: [Self; 5] = *Self::VARIANTS.first_chunk().unwrap();

    /// As the chart and the CSV export word it.
    pub fn label(self) -> &'static str {
        self.into()
    }
}

/// The right value of a function on one network, and the judge of agents' answers.
///
/// ```
/// # use history_trees_core::{Algorithm, Function, RunOptions, Scenario, Verdict};
/// let mut run = RunOptions::new().start(&Scenario::example("path,n=4,inputs=4")?, Algorithm::FrequencyStabilizing)?;
/// run.finish()?;
/// let mean = run.truth().of(Function::Mean).unwrap();
/// assert_eq!(mean.value().to_string(), "1.5");
/// assert_eq!(mean.verdict(&run.timelines()[0].belief(0)), Verdict::Wrong);
/// assert_eq!(mean.verdict(&run.timelines()[0].belief(6)), Verdict::Right);
/// # Ok::<(), history_trees_core::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Truth {
    function: Function,
    value: Answer,
    source: Source,
}

/// What the agents' outputs are.
#[derive(Clone, Debug, PartialEq, Eq)]
enum Source {
    /// Tallies like this one, from which the function's value follows.
    Tallies(Tally),
    /// Parts of a joint answer, none of which is right by itself.
    Joint,
    /// The function's value itself.
    Values {
        /// For the inputs, shares are as right as counts.
        shares: Option<Tally>,
        /// The relative error that is allowed.
        tolerance: Rational,
        /// What the error is relative to where the truth is 0.
        largest_input: Rational,
    },
}

impl Truth {
    /// For agents that output a tally.
    pub(crate) fn of_tally(tally: Tally) -> Self {
        Self { function: Function::Inputs, value: tally.clone().into(), source: Source::Tallies(tally) }
    }

    /// For a function that is joint. It has no value, so a few words stand for one.
    pub(crate) fn of_joint(function: Function) -> Self {
        let words =
            if function == Function::Election { "exactly one true" } else { "whatever the judge accepts" };
        Self { function, value: Value::Text(words.into()).into(), source: Source::Joint }
    }

    /// For agents that output the function's value. `None` if it has none.
    pub(crate) fn of_values(function: Function, counts: &Tally, tolerance: Rational) -> Option<Self> {
        let mut largest_input = Rational::zero();
        for (input, _) in counts.entries() {
            if let Some(number) = input.value.number() {
                largest_input = largest_input.max(number.abs());
            }
        }
        let shares = (function == Function::Inputs).then(|| counts.shares());
        let source = Source::Values { shares, tolerance, largest_input };
        Some(Self { function, value: function.apply(counts)?, source })
    }

    /// The truth about another function, if the same outputs give it a value. Your own algorithm has one function.
    pub fn of(&self, function: Function) -> Option<Self> {
        match &self.source {
            Source::Tallies(tally) => Some(Self { function, value: function.apply(tally)?, ..self.clone() }),
            Source::Values { .. } | Source::Joint => (function == self.function).then(|| self.clone()),
        }
    }

    /// The function that is asked for.
    pub fn function(&self) -> Function {
        self.function
    }

    /// The right answer.
    pub fn value(&self) -> &Answer {
        &self.value
    }

    /// The function's value according to an agent.
    pub fn answer_of(&self, belief: &Belief) -> Option<Answer> {
        match belief.count {
            Some(agents) if self.function == Function::Count => Some(agents.into()),
            _ => self.value_in(belief.output.as_ref()?),
        }
    }

    /// How an agent's belief compares with the truth. For a function that is joint, see
    /// [`Run::joint_verdicts`](crate::Run::joint_verdicts).
    pub fn verdict(&self, belief: &Belief) -> Verdict {
        match self.answer_of(belief) {
            None => Verdict::NoAnswer,
            // One of its two results is wrong, whichever the function reads.
            Some(_) if belief.conflict().is_some() => Verdict::DecidedWrong,
            Some(answer) if self.accepts(&answer) && belief.decided => Verdict::Decided,
            Some(answer) if self.accepts(&answer) => Verdict::Right,
            Some(_) if belief.decided => Verdict::DecidedWrong,
            Some(_) => Verdict::Wrong,
        }
    }

    /// The round from which an agent's output is right to the end of its timeline.
    pub fn right_from(&self, timeline: &Timeline) -> Option<usize> {
        if timeline.latest().conflict().is_some() {
            return None;
        }
        timeline.holds_from(|belief| self.accepts_output(belief))
    }

    pub(super) fn accepts_output(&self, belief: &Belief) -> bool {
        belief
            .output
            .as_ref()
            .and_then(|output| self.value_in(output))
            .is_some_and(|value| self.accepts(&value))
    }

    /// The relative error that is allowed.
    pub fn tolerance(&self) -> Rational {
        match &self.source {
            Source::Tallies(_) | Source::Joint => Rational::zero(),
            Source::Values { tolerance, .. } => tolerance.clone(),
        }
    }

    /// How far a number is from the right one, as a part of the largest input.
    pub(crate) fn error_of(&self, output: &Answer) -> Option<f64> {
        let Source::Values { largest_input, .. } = &self.source else { return None };
        let (Answer::Value(said), Answer::Value(right)) = (output, &self.value) else { return None };
        Some((said.number()? - right.number()?).abs().to_f64()? / largest_input.to_f64()?)
    }

    fn value_in(&self, output: &Answer) -> Option<Answer> {
        match (&self.source, output) {
            (Source::Tallies(_), Answer::Tally(tally)) => self.function.apply(tally),
            _ => Some(output.clone()),
        }
    }

    /// Whether this value of the function is right.
    pub fn accepts(&self, answer: &Answer) -> bool {
        let Source::Values { shares, tolerance, largest_input } = &self.source else {
            return *answer == self.value;
        };
        let is_near = |number: &Rational, right: &Rational| {
            let scale = if right.is_zero() { largest_input } else { right };
            // |number − right| ≤ tolerance × |scale|, without the fractions, since reducing those is slow.
            let error = (number.numer() * right.denom() - right.numer() * number.denom()).abs();
            let allowed = tolerance.numer() * scale.numer().abs() * number.denom() * right.denom();
            error * tolerance.denom() * scale.denom() <= allowed
        };
        let matches = |tally: &Tally, right: &Tally| {
            let mut pairs = tally.entries().iter().zip(right.entries());
            tally.entries().len() == right.entries().len()
                && pairs.all(|((input, amount), (right_input, right))| {
                    input == right_input && is_near(amount, right)
                })
        };
        match (answer, &self.value) {
            (Answer::Value(Value::Number(number)), Answer::Value(Value::Number(right))) => {
                is_near(number, right)
            }
            (Answer::Tally(tally), Answer::Tally(counts)) => {
                matches(tally, counts) || shares.as_ref().is_some_and(|shares| matches(tally, shares))
            }
            _ => *answer == self.value,
        }
    }
}
