//! What a column of a table can hold.

use history_trees_core::Error;
use history_trees_core::common::wording;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Role {
    Time,
    From,
    To,
    End,
    Duration,
    /// `up` or `down`.
    State,
    InputFrom,
    InputTo,
    /// Known, and not used.
    Weight,
    Skip,
    /// The time of day, where the time column holds only the date.
    Clock,
    /// The same, for the end.
    EndClock,
}

impl Role {
    pub const ALL: [Self; 12] = [
        Self::Time,
        Self::From,
        Self::To,
        Self::End,
        Self::Duration,
        Self::State,
        Self::InputFrom,
        Self::InputTo,
        Self::Weight,
        Self::Skip,
        Self::Clock,
        Self::EndClock,
    ];

    pub fn name(self) -> &'static str {
        match self {
            Self::Time => "t",
            Self::From => "i",
            Self::To => "j",
            Self::End => "end",
            Self::Duration => "duration",
            Self::State => "state",
            Self::InputFrom => "input-i",
            Self::InputTo => "input-j",
            Self::Weight => "weight",
            Self::Skip => "skip",
            Self::Clock => "clock",
            Self::EndClock => "end-clock",
        }
    }

    pub fn named(name: &str) -> Result<Self, Error> {
        match name.trim().to_ascii_lowercase().as_str() {
            "" | "-" | "_" => Ok(Self::Skip),
            "w" => Ok(Self::Weight),
            name => wording::pick("column", name, &Self::ALL, Self::name),
        }
    }

    /// The first column with this role.
    pub(crate) fn among(self, roles: &[Self]) -> Option<usize> {
        roles.iter().position(|&role| role == self)
    }

    /// For a static network.
    pub(crate) fn without_times(roles: &[Self]) -> Vec<Self> {
        let timed = [Self::Time, Self::Clock, Self::End, Self::EndClock, Self::Duration, Self::State];
        roles.iter().map(|role| if timed.contains(role) { Self::Skip } else { *role }).collect()
    }

    /// As the option `--columns` takes them.
    pub fn spelt(roles: &[Self]) -> String {
        let used = roles.iter().rposition(|&role| role != Self::Skip).map_or(0, |last| last + 1);
        wording::joined(roles[..used].iter().map(|role| role.name()), ",")
    }
}
