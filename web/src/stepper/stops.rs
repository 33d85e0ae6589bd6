//! Groups the steps that an algorithm reports into the stops that a student sees, with one idea in each.

use super::walkthrough::WalkthroughStep;
use history_trees_core::internal::algorithms::{Program, Step};

/// Which idea of its steps a stop is about.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Idea {
    Whole,
    /// A guess has four: the links, the bound that they give, the lock and the weight.
    Links,
    Bound,
    Lock,
    Weight,
    /// So many steps of a kind that has been explained, or needs no explaining.
    Run(usize),
}

#[derive(Clone, Copy, Debug)]
pub struct Stop {
    /// Its last step.
    pub step: usize,
    pub idea: Idea,
    pub phase: Phase,
}

/// A line of the algorithm's outline.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Phase {
    Merge,
    Start,
    Guess,
    AddUp,
    FindLevel,
    Equations,
    Wait,
    Answer,
}

impl Phase {
    pub fn outline(program: Program) -> &'static [Self] {
        match program {
            Program::CertifiedMultiset { .. } => {
                &[Self::Merge, Self::Start, Self::Guess, Self::AddUp, Self::Wait, Self::Answer]
            }
            Program::CertifiedFrequencies { .. } => {
                &[Self::Merge, Self::FindLevel, Self::Equations, Self::Wait, Self::Answer]
            }
            _ => &[Self::Merge, Self::FindLevel, Self::Equations, Self::Answer],
        }
    }

    pub fn title(self) -> &'static str {
        match self {
            Self::Merge => "Merge the vistas that arrive",
            Self::Start => "Start from the leaders",
            Self::Guess => "Guess sizes, and settle them",
            Self::AddUp => "Add up the sizes",
            Self::FindLevel => "Find a level without splits",
            Self::Equations => "Count links from both ends",
            Self::Wait => "Wait, in case someone is unheard",
            Self::Answer => "Answer",
        }
    }

    fn of(entry: &WalkthroughStep, program: Program) -> Self {
        let WalkthroughStep::Step(step) = entry else { return Self::Merge };
        match step {
            Step::Branches { .. } | Step::Assume { .. } => Self::Start,
            Step::Guess(_) | Step::Heavy { .. } | Step::HeavyFraction { .. } | Step::Isle { .. } => {
                Self::Guess
            }
            Step::Cut { .. } | Step::Failed { .. } | Step::Estimate { .. } | Step::Disagree { .. } => {
                Self::AddUp
            }
            Step::Wait { .. } | Step::AwaitInputs { .. } | Step::Certify { .. } | Step::AllAlike => {
                Self::Wait
            }
            _ if matches!(program, Program::CertifiedMultiset { .. }) => Self::Answer,
            Step::DeadEnd(_) | Step::Branching(_) | Step::Strands { .. } | Step::Uneven { .. } => {
                Self::FindLevel
            }
            Step::Default(_) | Step::Decide(_) => Self::Answer,
            _ => Self::Equations,
        }
    }
}

/// The number of steps, from the first on, that are a guess of 1 settled at once.
fn trivial_steps(steps: &[WalkthroughStep]) -> usize {
    use WalkthroughStep::Step as S;
    let mut rest = steps;
    while let [S(Step::Guess(guess)), S(Step::Heavy { node, guess: 1, .. }), later @ ..] = rest
        && guess.node == *node
    {
        rest = later;
    }
    steps.len() - rest.len()
}

pub fn stops(steps: &[WalkthroughStep], program: Program) -> Vec<Stop> {
    let (mut stops, mut at) = (Vec::new(), 0);
    let (mut has_guessed, mut has_settled, mut has_locked) = (false, false, false);
    while let Some(entry) = steps.get(at) {
        let (phase, rest) = (Phase::of(entry, program), &steps[at..]);
        let run_of =
            |alike: &dyn Fn(&WalkthroughStep) -> bool| rest.iter().take_while(|later| alike(later)).count();
        let run = match entry {
            WalkthroughStep::Receive { .. } => {
                run_of(&|later| matches!(later, WalkthroughStep::Receive { .. }))
            }
            WalkthroughStep::Step(Step::Branching(_)) if phase == Phase::FindLevel => {
                run_of(&|later| matches!(later, WalkthroughStep::Step(Step::Branching(_))))
            }
            WalkthroughStep::Step(Step::Guess(_)) if has_settled => trivial_steps(rest),
            // Once n is known, the equations for the inputs are a formality.
            _ if phase == Phase::Answer => {
                run_of(&|later| !matches!(later, WalkthroughStep::Step(Step::Decide(_) | Step::Default(_))))
            }
            _ => 1,
        };
        let ideas = match entry {
            _ if run > 1 => vec![Idea::Run(run)],
            WalkthroughStep::Step(Step::Guess(guess)) => {
                let is_first_guess = !std::mem::replace(&mut has_guessed, true);
                let is_first_lock = !guess.locked.is_empty() && !std::mem::replace(&mut has_locked, true);
                let ideas = [
                    is_first_guess.then_some(Idea::Links),
                    Some(Idea::Bound),
                    is_first_lock.then_some(Idea::Lock),
                    is_first_guess.then_some(Idea::Weight),
                ];
                ideas.into_iter().flatten().collect()
            }
            _ => vec![Idea::Whole],
        };
        has_settled |= matches!(entry, WalkthroughStep::Step(Step::Heavy { .. }));
        at += run.max(1);
        stops.extend(ideas.into_iter().map(|idea| Stop { step: at - 1, idea, phase }));
    }
    stops
}
