//! A sentence or two for each stop of a walkthrough, with the actual numbers and the reason.

use super::evidence::links_of;
use super::stops::{Idea, Stop, WalkthroughStep};
use super::walkthrough::Walkthrough;
use super::{election_steps, memory_steps, story_steps, test_steps};
use crate::words;
use history_trees_core::common::wording::{listed, plural};
use history_trees_core::internal::Phase;
use history_trees_core::steps::{Cause, Guess};
use history_trees_core::{Node, Step, Tree};

impl Walkthrough {
    pub fn sentence(&self, tree: &Tree, index: usize, name: &str) -> String {
        let is_in_test = |stop: &Stop| matches!(self.steps[stop.step], WalkthroughStep::Step(Step::Test(_)));
        let takes_over =
            self.outline().contains(&Phase::Hide) && self.stops.iter().position(is_in_test) == Some(index);
        let sentence = self.about_stop(tree, index, name);
        if takes_over {
            return format!(
                "The early rule could not stop, so its backup takes over: the test of “Count, stop by 2n”. {sentence}"
            );
        }
        sentence
    }

    fn about_stop(&self, tree: &Tree, index: usize, name: &str) -> String {
        let Stop { step, idea, phase } = self.stops[index];
        let size = |bottoms: &[Node]| {
            let vistas: Vec<_> = bottoms.iter().map(|&bottom| tree.vista(bottom)).collect();
            let nodes = (0..self.own.level()).flat_map(|level| tree.nodes(level));
            plural(nodes.filter(|&node| vistas.iter().any(|vista| vista.contains(node))).count(), "class")
        };
        match (&self.steps[step], idea) {
            (WalkthroughStep::Start, _) => {
                format!("{name} knows only its own input, so its vista is one class.")
            }
            (WalkthroughStep::Send, _) => {
                let when = match tree.rounds_per_level() {
                    1 => "this round".to_owned(),
                    rounds => format!("a block of {rounds} rounds"),
                };
                let size = size(&self.scene(tree, index, &(0..0)).vistas);
                format!("{name} starts {when} with this vista of {size}, and sends it over every link.")
            }
            (WalkthroughStep::Receive { .. }, Idea::Run(vistas)) => format!(
                "{name} receives {}, with {vistas} different vistas, and is not told who sent them.",
                plural(tree.reds(self.own).map(|(_, copies)| copies).sum::<u64>(), "message"),
            ),
            (&WalkthroughStep::Receive { from, copies }, _) => format!(
                "{name} receives {} with this vista of {}, and is not told who sent it.",
                plural(copies, "message"),
                size(&[from])
            ),
            (WalkthroughStep::Merge, _) => format!(
                "{name} lays the vistas over each other, so that equal classes become one. That leaves {}.",
                size(&self.scene(tree, index, &(0..0)).vistas)
            ),
            (WalkthroughStep::Extend, _) => format!(
                "{name} adds its own class in level {}, with {}: one for each different vista received.",
                self.own.level(),
                plural(tree.reds(self.own).count(), "red edge"),
            ),
            (WalkthroughStep::Recall(round), _) => {
                format!(
                    "{name} decided in round {round}, and now only passes messages on. Its steps in that round follow."
                )
            }
            (WalkthroughStep::FalseDecision, _) => {
                format!(
                    "{name}'s false memory includes a decision. So it keeps the answer, and only passes messages on."
                )
            }
            (WalkthroughStep::Step(step), Idea::Run(steps)) => match phase {
                Phase::Guess => format!(
                    "In the same way, {} guessed to hold 1 agent. No class is empty, so such a guess is settled at once.",
                    if steps == 2 {
                        "another class is".to_owned()
                    } else {
                        format!("{} more classes are", steps / 2)
                    }
                ),
                Phase::FindLevel => {
                    format!("In each of {steps} levels, some class splits. So {name} looks further down.")
                }
                Phase::SolveAnchor => {
                    format!("In the same way, each of the other {steps} classes gives an equation.")
                }
                Phase::CheckAbove => self.about_step(step, name),
                _ => format!("{name} counts links from both ends, to find how many agents hold each input."),
            },
            (WalkthroughStep::Step(Step::Guess(guess)), _) => about_guess(guess, idea),
            (WalkthroughStep::Step(step), _) => self.about_step(step, name),
        }
    }

    #[deny(clippy::wildcard_enum_match_arm, reason = "each new kind of step needs a sentence")]
    fn about_step(&self, step: &Step, name: &str) -> String {
        let leaders = self.leaders;
        let so =
            |safe: bool, outcome: &str| if safe { outcome.to_owned() } else { format!("{name} must wait") };
        match step {
            Step::Guess(guess) => about_guess(guess, Idea::Bound),
            Step::DeadEnd(node) => format!(
                "{name} has not heard what became of this class after level {}, so it has no equations yet.",
                node.level()
            ),
            Step::Branching(nodes) => {
                format!("A class of level {} splits, so {name} looks further down.", nodes[0].level())
            }
            Step::Strands { last, .. } => format!(
                "As far as {name} has heard, no class of level {last} splits. So each seems to keep its size."
            ),
            Step::Exposed(equation) => format!(
                "Each agent on the left heard {} from the right, and each on the right heard {} from the left. Links are \
                 two-way, so both sides count the same links.",
                plural(equation.multiplicities[0], "message"),
                equation.multiplicities[1],
            ),
            Step::Unjoined { level, groups } => format!(
                "After level {level}, the classes still form {groups} groups with no equation between them. So {name} looks further down."
            ),
            Step::Uneven { node, children } => format!(
                "This class continues as {children} classes in the vista, not as one, so level {} gives no equations.",
                node.level()
            ),
            Step::Balance { sent, .. } => format!(
                "Each agent here had an outdegree of {sent}. Every message sent is heard along a red edge, so the two totals are equal."
            ),
            Step::Unsolvable { level } => format!(
                "The equations of level {level} have no single positive solution. Classes are missing, so {name} looks further down."
            ),
            Step::Solved(ratios) => format!(
                "The equations give only proportions. For some unknown k, the sizes are {}.",
                listed(ratios.iter().map(|(_, ratio)| words::times_k(ratio)), 8),
            ),
            Step::Scaled(tally) if leaders > 0 => format!(
                "{name} was told of {}. That known size fixes k, and gives {}.",
                plural(leaders, "leader"),
                plural(tally.total(), "agent"),
            ),
            Step::Scaled(tally) => {
                format!(
                    "Dividing by the total cancels k, and leaves each input's share: {}.",
                    words::tally(tally, false)
                )
            }
            Step::NoLeaderSeen => "None of these classes holds a leader, so nothing fixes k.".to_owned(),
            Step::Default(tally) => format!(
                "With nothing better, {name} supposes by default that everyone is like itself: {}.",
                words::tally(tally, leaders > 0)
            ),
            &Step::Certify { level, safe_from, round, safe } => format!(
                "News of level {} has surely reached everyone by round {safe_from}. This is round {round}, so {}.",
                level + 1,
                so(safe, "the equations are safe"),
            ),
            Step::AllAlike => {
                format!("Any other input would have reached {name} by now. So all inputs are equal.")
            }
            Step::Branches { leaders: 1, needed: 1, .. } => {
                format!(
                    "{name} is told that there is one leader. That is the only size it knows, so it starts there."
                )
            }
            &Step::Branches { branches, leaders, needed } => {
                let seen = format!(
                    "{name} is told of {}, and sees them in {}",
                    plural(leaders, "leader"),
                    plural(branches, "branch")
                );
                match needed {
                    0 => format!("{seen}. That cannot be, so it gives no answer."),
                    1 => format!("{seen}. None can be hiding, so one estimate is enough."),
                    _ => format!(
                        "{seen}. Each split that it has not heard of may spoil one estimate, so it needs {needed} equal ones."
                    ),
                }
            }
            Step::Assume { .. } if leaders == 1 => "The leader's class has size 1 in every level.".to_owned(),
            Step::Assume { strand, x, scale: 1 } => format!(
                "{name} assumes that this class of level {} holds {}, and keeps that size until it splits.",
                strand[0].level(),
                plural(x, "leader")
            ),
            Step::Assume { x, scale, .. } => format!(
                "To clear the fraction, {name} starts again with every number multiplied by {scale}. So the leaders' class is marked {x} × {scale} = {}.",
                x * scale
            ),
            Step::Heavy { guess: 1, .. } => {
                "At least 1 and at most 1: the guess is right, and the size is settled.".to_owned()
            }
            Step::Heavy { weight, guess, .. } => format!(
                "The weight of this class has reached its guess, so it is heavy. It holds at least {} and at most {guess}, so its size is settled.",
                weight.min(guess)
            ),
            Step::HeavyFraction { weight, .. } => {
                format!("With a weight of {weight} this class is heavy, but its guess is no whole number.")
            }
            Step::Isle { internal, .. } => format!(
                "The top class is as large as what is settled below it, so nobody has left it unseen. Adding up settles {} between.",
                plural(internal.len(), "class"),
            ),
            Step::Cut { agents, leaders, scale, .. } => format!(
                "Every branch of the vista now has a settled class. Together they hold {}, with {} among them{}.",
                plural(agents, "agent"),
                plural(leaders, "leader"),
                if *scale > 1 {
                    format!(", before both are divided by {scale} again")
                } else {
                    String::new()
                },
            ),
            &Step::Failed { cause, level } => about_failure(cause, level, leaders),
            Step::Estimate { agents, needed: 1, .. } => format!(
                "So {name} estimates {}. Only an agent that it has not heard of could make that wrong.",
                plural(agents, "agent")
            ),
            Step::Estimate { agents, found, needed } => {
                format!(
                    "The leaders add up, so {name} estimates {}. That is estimate {found} of {needed}.",
                    plural(agents, "agent")
                )
            }
            Step::Disagree { earlier, now } => {
                format!(
                    "This estimate is {now}, but an earlier one was {earlier}. Classes are missing, so there is no answer yet."
                )
            }
            &Step::Wait { agents, deepest, safe_from, height, safe } => format!(
                "These classes hold at most {}, and news of anyone else would reach one more of them with each level. So it \
                 would arrive by level {deepest} + {agents} = {safe_from}; this is level {height}, so {}.",
                plural(agents, "agent"),
                so(safe, "there is nobody else"),
            ),
            &Step::AwaitInputs { agents, safe_from, height, safe } => format!(
                "Among {}, the equations for the inputs are right from level {safe_from}. This is level {height}, so {}.",
                plural(agents, "agent"),
                so(safe, "they can be solved now"),
            ),
            &Step::Election(step) => election_steps::sentence(step, name),
            &Step::Memory(step) => memory_steps::sentence(step, name),
            Step::DominantCut(nodes) if nodes.is_empty() => {
                format!("{name} has heard of one input only, so the root alone is its dominant cut.")
            }
            Step::DominantCut(_) => {
                "Every branch passes through one of these classes, none of them splits, and their links \
                join them all. No other such cut is as high, so this one is dominant."
                    .to_owned()
            }
            Step::NoDominantCut => format!(
                "{name} looks for classes that cover every branch, do not split, and are joined by links. No such cut \
                 lies above all others."
            ),
            Step::StrandsToDepth { depth, strands } => format!(
                "{name} has no clock, so it goes by depth: the longest chain of edges above a class. Down to depth {depth} it \
                 has {}, and no class splits along a strand. So each seems to keep its size.",
                plural(strands.len(), "strand"),
            ),
            Step::StrandsUnsolved { groups: 1 } => {
                format!(
                    "The links between these strands contradict each other. Classes are missing, so {name} looks deeper."
                )
            }
            Step::StrandsUnsolved { groups } => {
                format!(
                    "The strands form {groups} groups with no equation between them. So {name} looks deeper."
                )
            }
            Step::Test(step) => test_steps::sentence(step, name, leaders),
            Step::Story(step) => story_steps::sentence(step, name, leaders),
            Step::Decide(tally) => format!("{name} decides for good: {}.", words::tally(tally, leaders > 0)),
            _ => String::new(),
        }
    }
}

fn about_guess(guess: &Guess, idea: Idea) -> String {
    let (links, round) = (plural(links_of(&guess.terms), "link"), guess.node.level());
    match idea {
        Idea::Links => format!(
            "A class of known size heard from another class of level {}. Each message came over a two-way link, so the two had {links} between them.",
            round - 1
        ),
        Idea::Lock => "Until this guess is settled, its siblings are locked and get no guess. So if it is too large, the \
            agent that is to blame is counted nowhere else."
            .to_owned(),
        Idea::Weight => "The weight w counts the guesses on this class and below it. Each one proves one more agent, so the \
            size is at least the weight."
            .to_owned(),
        _ => format!(
            "Each agent of this class used {} of the {links} to a known class, so the class holds at most {}. {}",
            guess.heard,
            guess.value,
            match (guess.may_be_heavy, guess.locked.is_empty()) {
                (false, _) => "A sibling may have used some links, so this fraction will never be heavy.",
                (true, false) => "It may be too large, because a sibling may have used some of those links.",
                (true, true) => "More agents would need more links, so a guess is never too small.",
            }
        ),
    }
}

fn about_failure(cause: Cause, level: usize, leaders: u32) -> String {
    let told = plural(leaders, "leader");
    match cause {
        Cause::NoLeader => {
            format!("The vista has no leader in level {level} to start from, so there is no answer yet.")
        }
        Cause::FractionalGuess => {
            "The printed listing now drops its assumption about the leaders. But a sibling may have \
            made the guess too large, so the assumption may be right."
                .to_owned()
        }
        Cause::ScaleTooLarge => {
            "Without a sibling this guess would be exact, and no number of leaders explains such a \
            fraction. So a sibling is missing from the vista, and there is no answer yet."
                .to_owned()
        }
        Cause::FractionalTotal => {
            "The total is no whole number of agents. Classes are missing, so there is no answer yet."
                .to_owned()
        }
        Cause::NothingToGuess => {
            format!(
                "Nothing is left to guess by level {level}, and some branch has no settled class. So it tries again lower down."
            )
        }
        Cause::TooFewLeaders => {
            format!("That is fewer than the {told} it was told of, so some are missing from the vista.")
        }
        Cause::TooManyLeaders => {
            format!("That is more than the {told} it was told of, so it assumed too many and tries fewer.")
        }
    }
}
