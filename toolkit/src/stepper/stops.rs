//! Groups the steps that an algorithm reports into the stops that a student sees, with one idea in each.

use super::{election_steps, memory_steps, story_steps, test_steps};
use history_trees_core::internal::Phase;
use history_trees_core::steps::TestStep;
use history_trees_core::{Node, Step};

/// A step of building the vista, or one that the algorithm reported.
pub enum WalkthroughStep {
    Start,
    Send,
    Receive {
        from: Node,
        copies: u64,
    },
    Merge,
    Extend,
    /// The agent decided in this earlier round, whose steps follow.
    Recall(usize),
    /// Its decision came with a false memory.
    FalseDecision,
    Step(Step),
}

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

fn phase_of(entry: &WalkthroughStep, outline: &[Phase]) -> Phase {
    let step = match entry {
        WalkthroughStep::Step(step) => step,
        WalkthroughStep::FalseDecision => return Phase::Answer,
        _ => return Phase::Merge,
    };
    match step {
        Step::Test(step) => test_steps::phase(step),
        Step::Story(step) => story_steps::phase(step),
        &Step::Election(step) => election_steps::phase(step),
        &Step::Memory(step) => memory_steps::phase(step),
        Step::DominantCut(_) | Step::NoDominantCut => Phase::FindCut,
        Step::StrandsToDepth { .. } | Step::StrandsUnsolved { .. } => Phase::FindStrands,
        Step::Branches { .. } | Step::Assume { .. } => Phase::Start,
        Step::Guess(_) | Step::Heavy { .. } | Step::HeavyFraction { .. } | Step::Isle { .. } => Phase::Guess,
        Step::Cut { .. } | Step::Failed { .. } | Step::Estimate { .. } | Step::Disagree { .. } => {
            Phase::AddUp
        }
        Step::Wait { .. } | Step::AwaitInputs { .. } | Step::Certify { .. } | Step::AllAlike => Phase::Wait,
        _ if outline.contains(&Phase::Guess) => Phase::Answer,
        Step::DeadEnd(_) | Step::Branching(_) | Step::Strands { .. } | Step::Uneven { .. } => {
            Phase::FindLevel
        }
        Step::Default(_) | Step::Decide(_) => Phase::Answer,
        _ => Phase::Equations,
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

/// Of the anchor's equations, so many get a stop each.
const SHOWN_EQUATIONS: usize = 3;

fn is_equation(entry: &WalkthroughStep) -> bool {
    matches!(entry, WalkthroughStep::Step(Step::Test(TestStep::Equation { .. })))
}

pub fn stops(steps: &[WalkthroughStep], outline: &[Phase]) -> Vec<Stop> {
    let (mut stops, mut at) = (Vec::new(), 0);
    let (mut has_guessed, mut has_settled, mut has_locked) = (false, false, false);
    while let Some(entry) = steps.get(at) {
        let (phase, rest) = (phase_of(entry, outline), &steps[at..]);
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
            WalkthroughStep::Step(Step::Test(TestStep::AddedUp(_))) => {
                run_of(&|later| matches!(later, WalkthroughStep::Step(Step::Test(TestStep::AddedUp(_)))))
            }
            _ if at >= SHOWN_EQUATIONS && steps[at - SHOWN_EQUATIONS..=at].iter().all(is_equation) => {
                run_of(&is_equation)
            }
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
