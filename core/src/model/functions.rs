//! The functions that follow from a tally of the inputs (Propositions 2.1 and 2.2).

use super::input::{Tally, Value, totals};
use crate::common::number::{self, Rational, whole};
use crate::common::{prelude::*, wording};
use core::fmt;
use num_traits::{CheckedDiv, Zero};
use serde::{Deserialize, Serialize};
use strum::IntoStaticStr;

/// Something to compute from all agents' inputs.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, IntoStaticStr)]
#[non_exhaustive]
#[strum(serialize_all = "kebab-case")]
pub enum Function {
    /// The count or the share of each input.
    Inputs,
    /// The number of agents, n.
    Count,
    /// The sum of the inputs.
    Sum,
    /// The mean, which is Average Consensus.
    Mean,
    /// Of the whole population: the mean squared distance from the mean.
    Variance,
    /// Halfway between the two middle values, where there are two.
    Median,
    /// The smallest of the most common values.
    Mode,
    /// The smallest input.
    Minimum,
    /// The largest input.
    Maximum,
    /// Exactly one agent outputs `true`, and all others `false`. It has no value of its own.
    Election,
    /// Whatever the judge of [`OwnAlgorithm::judged_by`](crate::OwnAlgorithm::judged_by) accepts.
    Custom,
}

/// The value of a [`Function`], or what an agent takes it to be.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Answer {
    /// Of [`Function::Inputs`].
    Tally(Tally),
    /// Of any other function that has a value.
    Value(Value),
    /// In an election, whether the agent itself is elected.
    Claim(bool),
}

impl From<bool> for Answer {
    fn from(claim: bool) -> Self {
        Self::Claim(claim)
    }
}

impl<T: Into<Value>> From<T> for Answer {
    fn from(value: T) -> Self {
        Self::Value(value.into())
    }
}

impl From<Tally> for Answer {
    fn from(tally: Tally) -> Self {
        Self::Tally(tally)
    }
}

impl fmt::Display for Answer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Value(Value::Number(value)) => f.write_str(&number::format_result(value)),
            Self::Value(value) => value.fmt(f),
            Self::Claim(claim) => claim.fmt(f),
            Self::Tally(tally) => {
                let entries = tally.entries().iter().map(|(input, amount)| format!("{amount} × {input}"));
                f.write_str(&wording::joined(entries, "; "))
            }
        }
    }
}

impl Function {
    /// Every function that has a value.
    pub const ALL: &[Self] = &[
        Self::Count,
        Self::Sum,
        Self::Mean,
        Self::Variance,
        Self::Median,
        Self::Mode,
        Self::Minimum,
        Self::Maximum,
        Self::Inputs,
    ];

    /// Its name in commands, links and reports. It prints as that, and parses from it.
    pub fn name(self) -> &'static str {
        self.into()
    }

    /// Whether no output is right by itself, so that all of a round are judged together.
    pub fn is_joint(self) -> bool {
        matches!(self, Self::Election | Self::Custom)
    }

    /// Whether shares are not enough.
    pub fn needs_counts(self) -> bool {
        matches!(self, Self::Count | Self::Sum)
    }

    /// Whether it has no value if some input is text.
    pub fn needs_numbers(self) -> bool {
        matches!(self, Self::Sum | Self::Mean | Self::Variance | Self::Median)
    }

    /// The function of a tally, whose leader flags are ignored. `None` if the function needs numbers and an input
    /// is text, if the amounts add up to 0, or if it [is joint](Self::is_joint).
    pub fn apply(self, tally: &Tally) -> Option<Answer> {
        let amounts = || totals(tally.entries().iter().map(|(input, amount)| (&input.value, amount.clone())));
        let numbers = || -> Option<Vec<(&Rational, Rational)>> {
            amounts().into_iter().map(|(value, amount)| Some((value.number()?, amount))).collect()
        };
        let sum_of_powers = |power: i32| -> Option<Rational> {
            Some(numbers()?.iter().map(|(value, amount)| value.pow(power) * amount).sum())
        };
        let mean_of_powers = |power: i32| sum_of_powers(power)?.checked_div(&tally.total());
        Some(Answer::Value(match self {
            Self::Inputs => return Some(Answer::Tally(tally.clone())),
            Self::Count => tally.total().into(),
            Self::Sum => sum_of_powers(1)?.into(),
            Self::Mean => mean_of_powers(1)?.into(),
            Self::Variance => (mean_of_powers(2)? - mean_of_powers(1)?.pow(2)).into(),
            Self::Median => median(&numbers()?, &tally.total())?.into(),
            Self::Mode => amounts().into_iter().rev().max_by(|a, b| a.1.cmp(&b.1))?.0.clone(),
            Self::Minimum => amounts().first()?.0.clone(),
            Self::Maximum => amounts().last()?.0.clone(),
            Self::Election | Self::Custom => return None,
        }))
    }
}

impl fmt::Display for Function {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name())
    }
}

impl core::str::FromStr for Function {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self, Error> {
        wording::pick("function", name, &[Self::ALL, &[Self::Election]].concat(), Self::name)
    }
}

fn median(sorted: &[(&Rational, Rational)], total: &Rational) -> Option<Rational> {
    let half = total / whole(2);
    let mut so_far = Rational::zero();
    for (index, (value, amount)) in sorted.iter().enumerate() {
        so_far += amount;
        if so_far == half {
            return Some((*value + sorted.get(index + 1)?.0) / whole(2));
        } else if so_far > half {
            return Some((*value).clone());
        }
    }
    None
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::Input;

    fn tally(values: &[&str]) -> Tally {
        let input = |(i, text): (usize, &&str)| Input { leader: i == 0, value: Value::parse(text).unwrap() };
        Tally::new(values.iter().enumerate().map(input).map(|input| (input, whole(1))))
    }

    fn answers(tally: &Tally) -> Vec<String> {
        let text = |function: &Function| match function.apply(tally) {
            Some(Answer::Value(value)) => value.to_string(),
            _ => "-".into(),
        };
        Function::ALL[..8].iter().map(text).collect()
    }

    #[test]
    fn numbers_give_every_statistic() {
        let counts = tally(&["4", "4", "1", "2", "-1", "9"]);
        assert_eq!(answers(&counts), ["6", "19", "19/6", "353/36", "3", "4", "-1", "9"]);
        assert_eq!(answers(&counts.shares())[2..], answers(&counts)[2..]);
    }

    #[test]
    fn text_has_a_count_a_mode_and_extremes() {
        assert_eq!(answers(&tally(&["red", "blue", "7"])), ["3", "-", "-", "-", "-", "7", "7", "red"]);
    }
}
