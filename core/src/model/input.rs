//! What an agent holds in round 0, and tallies of such inputs.

use crate::common::number::{self, Rational};
use crate::common::{limits, prelude::*};
use alloc::sync::Arc;
use core::{cmp::Ordering, fmt};
use num_traits::Zero;
use serde::{Deserialize, Deserializer, Serialize, Serializer, de};

/// An exact number or a piece of text. Numbers sort before text, and cloning is cheap.
#[derive(Clone, Debug, Eq, PartialOrd, Ord)]
pub enum Value {
    /// An exact number.
    Number(Arc<Rational>),
    /// Text that is no number.
    Text(Arc<str>),
}

impl Value {
    /// Reads `3`, `-2.5`, `5/2` or any other text. Spaces around it mean nothing, and a comma in a number may be
    /// its decimal mark.
    ///
    /// # Errors
    ///
    /// If the text is too long, or could be two numbers, as `1,234` could.
    pub fn parse(text: &str) -> Result<Self, Error> {
        limits::LABEL.check_len(text.chars().count())?;
        let text = text.trim();
        let plain = number::with_plain_digits(text);
        let read = || number::parse(number::with_decimal_point(&plain)?.as_deref().unwrap_or(&plain));
        // In other digits, a number that would be refused has always opened as text.
        let number = if plain == text { read()? } else { read().unwrap_or(None) };
        Ok(number.map_or_else(|| Self::Text(text.into()), Self::from))
    }

    /// The number, unless this is text.
    pub fn number(&self) -> Option<&Rational> {
        match self {
            Self::Number(number) => Some(number),
            Self::Text(_) => None,
        }
    }
}

impl PartialEq for Value {
    fn eq(&self, other: &Self) -> bool {
        match (self, other) {
            // Fractions are in lowest terms, and their own comparison divides.
            (Self::Number(a), Self::Number(b)) => a.numer() == b.numer() && a.denom() == b.denom(),
            (Self::Text(a), Self::Text(b)) => a == b,
            _ => false,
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

impl From<i32> for Value {
    fn from(number: i32) -> Self {
        Rational::from_integer(number.into()).into()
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

/// As text, so that every number stays exact.
impl Serialize for Value {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(self)
    }
}

impl<'de> Deserialize<'de> for Value {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let text = String::deserialize(deserializer)?;
        // A computed number may have more digits than a typed one.
        match number::parse_any_float(&text) {
            Some(number) => Ok(number.into()),
            None => Self::parse(&text).map_err(de::Error::custom),
        }
    }
}

/// What an agent holds in round 0. Leaders sort first.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Input {
    /// Whether the agent is a leader.
    pub leader: bool,
    /// The rest of its input.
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

    pub(crate) fn of_one(input: Input, amount: Rational) -> Self {
        Self(Arc::new([(input, amount)]))
    }

    /// Each input with its amount.
    pub fn entries(&self) -> &[(Input, Rational)] {
        &self.0
    }

    /// The sum of all amounts.
    pub fn total(&self) -> Rational {
        number::sum(self.0.iter().map(|(_, amount)| amount))
    }

    /// The sum of the leaders' amounts.
    pub fn leaders(&self) -> Rational {
        number::sum(self.0.iter().filter(|(input, _)| input.leader).map(|(_, amount)| amount))
    }

    pub(crate) fn scaled(&self, factor: &Rational) -> Self {
        Self(self.0.iter().map(|(input, amount)| (input.clone(), amount * factor)).collect())
    }

    /// The same proportions, with so many leaders. `None` if it has no leader to scale by.
    pub fn with_leaders(&self, leaders: u64) -> Option<Self> {
        let seen = Some(self.leaders()).filter(|seen| !seen.is_zero())?;
        Some(self.scaled(&(number::whole(leaders) / seen)))
    }

    /// The same proportions, adding up to 1, unless they add up to 0.
    pub fn shares(&self) -> Self {
        let total = self.total();
        if total.is_zero() { self.clone() } else { self.scaled(&total.recip()) }
    }
}

/// An entry of a tally, for serde.
#[derive(Serialize, Deserialize)]
struct Entry(Input, #[serde(with = "number::as_text")] Rational);

impl Serialize for Tally {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(self.0.iter().map(|(input, amount)| Entry(input.clone(), amount.clone())))
    }
}

impl<'de> Deserialize<'de> for Tally {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let entries = Vec::<Entry>::deserialize(deserializer)?;
        Ok(Self::new(entries.into_iter().map(|Entry(input, amount)| (input, amount))))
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
