//! What an agent holds in round 0, and tallies of such inputs.

use crate::number::{self, Rational};
use crate::{limits, prelude::*};
use alloc::sync::Arc;
use core::{cmp::Ordering, fmt};

/// Numbers come before text. Both are shared, because every output repeats them.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Value {
    Number(Arc<Rational>),
    Text(Arc<str>),
}

impl Value {
    /// Spaces around a value mean nothing, and a comma in a number may be its decimal mark.
    pub fn parse(text: &str) -> Result<Self, Error> {
        limits::LABEL.check_len(text.chars().count())?;
        let text = text.trim();
        let number = number::parse(number::with_decimal_point(text)?.as_deref().unwrap_or(text))?;
        Ok(number.map_or_else(|| Self::Text(text.into()), Self::from))
    }

    pub fn number(&self) -> Option<&Rational> {
        match self {
            Self::Number(number) => Some(number),
            Self::Text(_) => None,
        }
    }
}

impl From<Rational> for Value {
    fn from(number: Rational) -> Self {
        Self::Number(Arc::new(number))
    }
}

impl From<u64> for Value {
    fn from(number: u64) -> Self {
        number::whole(number).into()
    }
}

impl Default for Value {
    fn default() -> Self {
        0.into()
    }
}

impl fmt::Display for Value {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Number(value) => f.write_str(&number::format(value)),
            Self::Text(text) => f.write_str(text),
        }
    }
}

/// The leader flag is part of the input. Leaders come first.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Input {
    pub leader: bool,
    pub value: Value,
}

impl Ord for Input {
    fn cmp(&self, other: &Self) -> Ordering {
        (!self.leader, &self.value).cmp(&(!other.leader, &other.value))
    }
}

impl PartialOrd for Input {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl fmt::Display for Input {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}{}", self.value, if self.leader { " (leader)" } else { "" })
    }
}

/// A count or a share for each input, in the order of the inputs. Cloning is cheap.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Tally(Arc<[(Input, Rational)]>);

impl Tally {
    /// Adds up the amounts of equal inputs.
    pub fn new(amounts: impl IntoIterator<Item = (Input, Rational)>) -> Self {
        Self(totals(amounts).into())
    }

    pub fn of_one(input: Input, amount: Rational) -> Self {
        Self(Arc::new([(input, amount)]))
    }

    pub fn entries(&self) -> &[(Input, Rational)] {
        &self.0
    }

    pub fn total(&self) -> Rational {
        number::sum(self.0.iter().map(|(_, amount)| amount))
    }

    pub fn leaders(&self) -> Rational {
        number::sum(self.0.iter().filter(|(input, _)| input.leader).map(|(_, amount)| amount))
    }

    pub fn scaled(&self, factor: &Rational) -> Self {
        Self(self.0.iter().map(|(input, amount)| (input.clone(), amount * factor)).collect())
    }

    /// The same proportions, adding up to 1.
    pub fn shares(&self) -> Self {
        self.scaled(&self.total().recip())
    }
}

/// Adds up the amounts of equal keys, in the order of the keys.
pub(crate) fn totals<K: Ord>(amounts: impl IntoIterator<Item = (K, Rational)>) -> Vec<(K, Rational)> {
    let mut totals: Vec<(K, Rational)> = Vec::new();
    for (key, amount) in amounts {
        // Keys mostly come in order.
        let place = match totals.last().map(|(last, _)| last.cmp(&key)) {
            Some(Ordering::Equal) => Ok(totals.len() - 1),
            None | Some(Ordering::Less) => Err(totals.len()),
            Some(Ordering::Greater) => totals.binary_search_by(|(known, _)| known.cmp(&key)),
        };
        match place {
            Ok(place) => number::add_to(&mut totals[place].1, &amount),
            Err(place) => totals.insert(place, (key, amount)),
        }
    }
    totals
}
