//! What a column of a table can hold.

use history_trees_core::Error;
use history_trees_core::common::wording;
use history_trees_core::common::wording::Named;
use strum::{IntoStaticStr, VariantArray};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, IntoStaticStr, VariantArray)]
#[strum(serialize_all = "kebab-case")]
pub enum Role {
    #[strum(serialize = "t")]
    Time,
    #[strum(serialize = "i")]
    From,
    #[strum(serialize = "j")]
    To,
    End,
    Duration,
    /// `up` or `down`.
    State,
    #[strum(serialize = "input-i")]
    InputFrom,
    #[strum(serialize = "input-j")]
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
    pub fn named(name: &str) -> Result<Self, Error> {
        match name.trim().to_ascii_lowercase().as_str() {
            "" | "-" | "_" => Ok(Self::Skip),
            "w" => Ok(Self::Weight),
            name => Self::from_name("column", name),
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
