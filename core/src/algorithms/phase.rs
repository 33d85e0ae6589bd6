//! The lines that outlines of algorithms are made of.

// The titles say what each is.
#![allow(missing_docs)]

/// A line of the algorithm's outline.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Phase {
    /// In no outline, since no algorithm plans for it.
    Fault,
    Merge,
    Forget,
    FindCut,
    FindStrands,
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
    SayName,
    Gather,
    Confirm,
    StartAgain,
    Halt,
}

impl Phase {
    pub fn title(self) -> &'static str {
        match self {
            Self::Merge => "Merge the vistas that arrive",
            Self::Fault => "A fault strikes",
            Self::Forget => "Forget the oldest round",
            Self::FindCut => "Find the dominant cut",
            Self::FindStrands => "Follow the strands",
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
            Self::SayName => "Say your name",
            Self::Gather => "Gather a report",
            Self::Confirm => "Confirm the leader's report",
            Self::StartAgain => "After an error, start again",
            Self::Halt => "Spread the count, and halt",
        }
    }
}
