//! Words for how an agent that carries its own vista comes by it.

use history_trees_core::common::wording::plural;
use history_trees_core::internal::Phase;
use history_trees_core::steps::MemoryStep;

pub fn phase(step: MemoryStep) -> Phase {
    match step {
        MemoryStep::Restarted | MemoryStep::Misled | MemoryStep::Refused => Phase::Fault,
        MemoryStep::Chopped { .. } => Phase::Forget,
        _ => Phase::Merge,
    }
}

pub fn sentence(step: MemoryStep, name: &str) -> String {
    match step {
        MemoryStep::Levelled { own, least } if own == least => format!(
            "Some vistas that arrive are taller than {name}'s, of height {own}. It chops off their oldest levels to match."
        ),
        MemoryStep::Levelled { own, least } => format!(
            "A vista of height {least} arrives, and {name}'s has height {own}. It chops off the oldest levels of all to match."
        ),
        MemoryStep::Discarded { messages } => format!(
            "{name} discards {} with its own dominant cut. The senders do the same, so it is as if there were no link.",
            plural(messages, "message")
        ),
        MemoryStep::Merged { height } => {
            format!("{name} lays the vistas over each other, and adds its own class in level {height}.")
        }
        MemoryStep::Chopped { cap: Some(cap) } => format!(
            "A vista never needs a height above {cap}. So {name} chops off the top level, which forgets the oldest round."
        ),
        MemoryStep::Chopped { cap: None } => format!(
            "In every second round, {name} chops off the top level. The vista still grows, but each old round is forgotten."
        ),
        MemoryStep::Slept => format!("{name} sleeps through this round, and never learns that it did."),
        MemoryStep::Restarted => format!("{name} restarts, and knows only its own input."),
        MemoryStep::Misled => {
            format!("{name} gets a false memory. Nothing in it shows that these rounds never happened.")
        }
        MemoryStep::Refused => {
            format!("That vista is too tall, or ends in another input than {name}'s. So it restarts.")
        }
        _ => format!("{name} keeps its vista as it is."),
    }
}
