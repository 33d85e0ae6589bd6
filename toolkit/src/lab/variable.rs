//! The setting of an experiment that its plot goes along.

use crate::experiment::Trial;

/// What a plot's horizontal axis follows.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Variable {
    Agents,
    Leaders,
    Tau,
}

impl Variable {
    /// The first of n, ℓ and τ in which these trials differ.
    pub fn of(trials: &[Trial]) -> Self {
        let varies =
            |variable: &Self| trials.iter().any(|trial| variable.value(trial) != variable.value(&trials[0]));
        [Self::Agents, Self::Leaders, Self::Tau].into_iter().find(varies).unwrap_or(Self::Agents)
    }

    pub fn value(self, trial: &Trial) -> usize {
        match self {
            Self::Agents => trial.n,
            Self::Leaders => trial.leaders,
            Self::Tau => trial.tau,
        }
    }

    pub fn symbol(self) -> &'static str {
        match self {
            Self::Agents => "n",
            Self::Leaders => "ℓ",
            Self::Tau => "τ",
        }
    }

    pub fn label(self) -> &'static str {
        match self {
            Self::Agents => "Agents, n",
            Self::Leaders => "Leaders, ℓ",
            Self::Tau => "Rounds to connect, τ",
        }
    }
}
