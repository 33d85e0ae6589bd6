//! The choices that turn a trace into a scenario.

use crate::import::{Encoding, Role, Unit};
use history_trees_core::{Error, Scenario};
use strum::{IntoStaticStr, VariantArray};

/// How to read the file. What is `None` is left to the file, and asked if that does not say.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Reading {
    pub encoding: Option<Encoding>,
    /// Of a workbook, by its name.
    pub sheet: Option<String>,
    pub columns: Option<Vec<Role>>,
    /// Whether a table's first row is a header.
    pub header: Option<bool>,
    /// Such as `%d %b %y`, which is tried before the forms that we know.
    pub time_format: Option<String>,
    pub time_unit: Option<Unit>,
    pub duration_unit: Option<Unit>,
    pub skips_bad_rows: bool,
    /// One or two columns, by heading or number from 1, or an attribute of a graph's nodes.
    pub inputs: Vec<String>,
    pub dates: Option<DateOrder>,
    pub decimal: Option<DecimalMark>,
    /// Keeps apart names that differ only in letter case.
    pub match_case: bool,
}

/// How to get from time to rounds. Times are text, as the user typed them.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Rounding {
    pub window: Option<String>,
    /// Windows start at midnight, and last a day unless a length is given.
    pub calendar_days: bool,
    pub from: Option<String>,
    pub to: Option<String>,
    /// Keeps only this many of the most active agents.
    pub top: Option<usize>,
    pub one_way: bool,
    /// Each contact in a window is a link of its own.
    pub parallel: bool,
    pub repeat: Repeat,
    pub leaders: Vec<String>,
    /// Agents to leave out, with their contacts.
    pub without: Vec<String>,
}

/// The rounds that repeat for ever.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Repeat {
    #[default]
    Nothing,
    Last,
    All,
}

impl Repeat {
    pub(crate) fn of(self, rounds: usize) -> usize {
        match self {
            Self::Nothing => 0,
            Self::Last => rounds.min(1),
            Self::All => rounds,
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, IntoStaticStr, VariantArray)]
pub enum DateOrder {
    #[strum(serialize = "dmy")]
    DayFirst,
    #[strum(serialize = "mdy")]
    MonthFirst,
    #[strum(serialize = "ymd")]
    YearFirst,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, IntoStaticStr, VariantArray)]
#[strum(serialize_all = "kebab-case")]
pub enum DecimalMark {
    Point,
    Comma,
}

impl Rounding {
    /// A whole scenario can be repeated and given leaders, but has no times or columns.
    pub fn adjust(&self, mut scenario: Scenario, reading: &Reading) -> Result<Scenario, Error> {
        if *reading != (Reading { encoding: reading.encoding, ..Reading::default() })
            || *self != (Self { repeat: self.repeat, leaders: self.leaders.clone(), ..Self::default() })
        {
            return Err(Error::new(
                "this is a whole scenario, not a trace, so only repeating and leaders apply to it",
            ));
        }
        for name in &self.leaders {
            let agent = scenario.agent_named(name)?;
            scenario.input_mut(agent).leader = true;
        }
        if self.repeat != Repeat::Nothing {
            scenario.set_repeat(self.repeat.of(scenario.stored_rounds()))?;
        }
        Ok(scenario)
    }
}
