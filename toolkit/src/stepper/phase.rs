//! The outline of each algorithm.

use history_trees_core::internal::{Keeping, Method};

/// A line of the algorithm's outline.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Phase {
    /// In no outline, since no algorithm plans for it.
    Fault,
    Merge,
    Forget,
    FindCut,
    Start,
    Guess,
    AddUp,
    FindLevel,
    Equations,
    PickSize,
    CheckShape,
    FindAnchor,
    SolveAnchor,
    CheckAbove,
    CheckBelow,
    Hide,
    Wait,
    Answer,
}

impl Phase {
    pub fn outline(method: Method) -> &'static [Self] {
        match method {
            Method::Guesses(_) => {
                &[Self::Merge, Self::Start, Self::Guess, Self::AddUp, Self::Wait, Self::Answer]
            }
            Method::EquationsThenWait(_) => {
                &[Self::Merge, Self::FindLevel, Self::Equations, Self::Wait, Self::Answer]
            }
            Method::Test => &[
                Self::Merge,
                Self::PickSize,
                Self::CheckShape,
                Self::FindAnchor,
                Self::SolveAnchor,
                Self::CheckAbove,
                Self::CheckBelow,
                Self::Answer,
            ],
            Method::Stories => &[Self::Merge, Self::FindLevel, Self::Hide, Self::Equations, Self::Answer],
            Method::Carrying(Keeping::Recent) => {
                &[Self::Merge, Self::Forget, Self::FindLevel, Self::Equations, Self::Answer]
            }
            Method::Carrying(Keeping::UntilCut) => {
                &[Self::Merge, Self::FindCut, Self::Equations, Self::Answer]
            }
            _ => &[Self::Merge, Self::FindLevel, Self::Equations, Self::Answer],
        }
    }

    pub fn title(self) -> &'static str {
        match self {
            Self::Merge => "Merge the vistas that arrive",
            Self::Fault => "A fault strikes",
            Self::Forget => "Forget the oldest round",
            Self::FindCut => "Find the dominant cut",
            Self::Start => "Start from the leaders",
            Self::Guess => "Guess sizes, and settle them",
            Self::AddUp => "Add up the sizes",
            Self::FindLevel => "Find a level without splits",
            Self::Equations => "Count links from both ends",
            Self::PickSize => "Pick a number of agents to test",
            Self::CheckShape => "Check 1: the vista's shape",
            Self::FindAnchor => "Check 2: find the anchor",
            Self::SolveAnchor => "Check 3: solve the anchor",
            Self::CheckAbove => "Check 4: the levels above",
            Self::CheckBelow => "Check 5: the levels below",
            Self::Hide => "Try to hide an agent",
            Self::Wait => "Wait, in case someone is unheard",
            Self::Answer => "Answer",
        }
    }
}
