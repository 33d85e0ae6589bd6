//! What is asked where a file does not say what it holds.

use crate::import::{DateOrder, DecimalMark, Reading, Role, Unit};
use history_trees_core::Error;
use history_trees_core::common::wording::Named;

/// A choice that would settle a problem. The command line names its flag, and the page its control.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ImportOption {
    Encoding,
    Sheet,
    Header,
    Columns,
    Dates,
    Decimal,
    TimeFormat,
    TimeUnit,
    DurationUnit,
    Window,
    Top,
    SkipBadRows,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Answer {
    Sheet(String),
    Header(bool),
    Columns(Vec<Role>),
    Dates(DateOrder),
    Decimal(DecimalMark),
    TimeFormat(String),
    TimeUnit(Unit),
    DurationUnit(Unit),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Problem {
    pub error: Error,
    pub remedies: Vec<ImportOption>,
    /// The likeliest comes first. [`crate::import::offers`] finds what they give.
    pub answers: Vec<Answer>,
}

impl From<Error> for Problem {
    fn from(error: Error) -> Self {
        Self { error, remedies: Vec::new(), answers: Vec::new() }
    }
}

impl ImportOption {
    pub(crate) fn settles(self, error: Error) -> Problem {
        self.asks(error, [])
    }

    pub(crate) fn asks(self, error: Error, answers: impl IntoIterator<Item = Answer>) -> Problem {
        Problem { error, remedies: vec![self], answers: answers.into_iter().collect() }
    }
}

impl Answer {
    /// As its option takes it.
    pub fn value(&self) -> String {
        match self {
            Self::Sheet(text) | Self::TimeFormat(text) => text.clone(),
            Self::Header(has_header) => has_header.to_string(),
            Self::Columns(roles) => Role::spelt(roles),
            Self::Dates(order) => order.name().to_owned(),
            Self::Decimal(mark) => mark.name().to_owned(),
            Self::TimeUnit(unit) | Self::DurationUnit(unit) => unit.name().to_owned(),
        }
    }

    pub fn applied_to(&self, mut reading: Reading) -> Reading {
        match self.clone() {
            Self::Sheet(name) => reading.sheet = Some(name),
            Self::Header(has_header) => reading.header = Some(has_header),
            Self::Columns(roles) => reading.columns = Some(roles),
            Self::Dates(order) => reading.dates = Some(order),
            Self::Decimal(mark) => reading.decimal = Some(mark),
            Self::TimeFormat(format) => (reading.time_unit, reading.time_format) = (None, Some(format)),
            Self::TimeUnit(unit) => (reading.time_unit, reading.time_format) = (Some(unit), None),
            Self::DurationUnit(unit) => reading.duration_unit = Some(unit),
        }
        reading
    }
}
