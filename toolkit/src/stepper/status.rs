//! The line under an agent's output, which sums up its whole walkthrough.

use super::stops::WalkthroughStep;
use super::walkthrough::Walkthrough;
use super::{election_steps, story_steps, test_steps};
use history_trees_core::Step;
use history_trees_core::internal::Phase;
use history_trees_core::steps::{Cause, ElectionStep};

impl Walkthrough {
    /// Where the agent stands, and what it is waiting for.
    pub fn status(&self, guaranteed: bool) -> String {
        if self.is_cut_short() {
            return String::new();
        }
        let status_step = self.status_sentence();
        let may_hang = matches!(
            self.steps[self.status_step()],
            WalkthroughStep::Step(
                Step::Default(_)
                    | Step::DeadEnd(_)
                    | Step::Failed { .. }
                    | Step::Disagree { .. }
                    | Step::Test(_)
                    | Step::Story(_)
            )
        );
        if may_hang && !guaranteed {
            status_step + " With an assumption broken, it may wait for ever."
        } else {
            status_step
        }
    }

    fn status_sentence(&self) -> String {
        const STRANDS: &str = "for news of a round in which no class splits.";
        let step = match &self.steps[self.status_step()] {
            WalkthroughStep::Step(step) => step,
            WalkthroughStep::FalseDecision => {
                return "Its decision came with a false memory, and will not change.".to_owned();
            }
            _ => return String::new(),
        };
        let no_leader =
            self.steps.iter().any(|entry| matches!(entry, WalkthroughStep::Step(Step::NoLeaderSeen)));
        let knows_n = |entry: &WalkthroughStep| {
            matches!(entry, WalkthroughStep::Step(Step::Election(ElectionStep::Complete { .. })))
        };
        match step {
            &Step::Election(step) => election_steps::status(step, self.steps.iter().any(knows_n)).to_owned(),
            Step::Memory(_) => "It has nothing new to work out.".to_owned(),
            Step::Default(_) if self.outline().contains(&Phase::FindCut) => {
                "Only a default: it is waiting for a dominant cut with more than one input.".to_owned()
            }
            Step::Default(_) if self.outline().contains(&Phase::FindStrands) && !no_leader => {
                "Only a default: it is waiting for links that join all its strands.".to_owned()
            }
            Step::Default(_) if no_leader && self.has_heard_of_a_leader => {
                "Only a default: its news of a leader is too old to use, so it is waiting for newer news.".to_owned()
            }
            Step::Default(_) if no_leader => {
                "Only a default: it is waiting to hear from a leader.".to_owned()
            }
            Step::Default(_) if self.algorithm.needs_outdegrees() => "Only a default: it is waiting for news of a round in which no class splits and every message sent is heard.".to_owned(),
            Step::Default(_) => format!("Only a default: it is waiting {STRANDS}"),
            Step::DeadEnd(_) => format!("It is waiting {STRANDS}"),
            Step::Scaled(_) => {
                "Solved from its vista, but it can never be sure that nobody is missing.".to_owned()
            }
            Step::Certify { safe_from, .. } => format!(
                "It has shares, and is waiting for round {safe_from}, when any missing agent would have been heard."
            ),
            Step::Failed { cause: Cause::NoLeader, .. } if self.rounds_per_level > 1 && !self.has_heard_of_a_leader => format!(
                "It adds to its vista only every {} rounds, and no leader is in it yet.",
                self.rounds_per_level
            ),
            Step::Failed { cause: Cause::NoLeader, .. } if !self.has_heard_of_a_leader => {
                "It is waiting to hear from a leader.".to_owned()
            }
            Step::Failed { cause: Cause::NoLeader, level } => format!(
                "Its news of a leader is too old: it is waiting for a message that one sent after round {}.",
                self.round_of(*level as u64)
            ),
            Step::Failed { cause: Cause::TooFewLeaders, .. } => {
                "It has counted too few leaders, and is waiting to hear from the rest.".to_owned()
            }
            Step::Failed { cause: Cause::ScaleTooLarge | Cause::FractionalTotal, .. } => {
                "Its numbers cannot be those of whole agents, so it is waiting for missing classes.".to_owned()
            }
            Step::Failed { .. } => {
                "It is waiting for more rounds: it does not yet know the size of every class."
                    .to_owned()
            }
            Step::Disagree { earlier, now } => {
                format!("Its estimates, {earlier} and {now}, disagree, so it is waiting for missing classes.")
            }
            Step::Branches { .. } => {
                "It sees more leaders than it was told of, so it will wait for ever.".to_owned()
            }
            &Step::Wait { agents, safe_from, .. } => format!(
                "It estimates {agents}, and is waiting for round {} in case someone is still unheard.",
                self.round_of(safe_from)
            ),
            &Step::AwaitInputs { safe_from, .. } => format!(
                "It knows the count, and is waiting for round {} to be sure of the inputs.",
                self.round_of(safe_from)
            ),
            Step::Test(step) => test_steps::status(step, self.round_of(1)),
            Step::Story(step) => story_steps::status(step),
            _ => format!(
                "It decided in round {}, and will not change its answer.",
                self.round_of(self.thinker.level() as u64)
            ),
        }
    }

    fn round_of(&self, level: u64) -> u64 {
        level * self.rounds_per_level as u64
    }
}
