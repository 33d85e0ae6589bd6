//! Finds tasks that no answer can win. It reports only what is certain, and never says what the right answer is.

use super::{Bet, Page, Task};
use crate::searches::quick_twin;
use history_trees_core::{Error, Function, TwinVerdict};

/// Why the page's task cannot be won.
pub fn obstacle(page: &Page) -> Option<String> {
    find(page).unwrap_or_else(|error| Some(error.to_string()))
}

fn find(page: &Page) -> Result<Option<String>, Error> {
    let (view, choices) = (&page.view, &page.choices);
    let reason = match &page.task {
        Task::Adversary(adversary) => return adversary.obstacle(view),
        Task::Deceive(deceive) if deceive.is_hopeless(view) => "no lie does that, whoever remembers it",
        Task::Code(task) => return Ok(task.obstacle(view.scenario().leaders()).map(str::to_owned)),
        Task::Bet(bet) if !choices.is_empty() => {
            let (outcome, _) = bet.outcome(view)?;
            if choices.iter().any(|choice| Bet::wins(&choice.label.plain(), &outcome)) {
                return Ok(None);
            }
            "none of its choices wins the bet"
        }
        Task::Bet(Bet::Answer) if view.function == Function::Inputs => {
            "the answer is a list, which nobody can type; name a function in the view, or add choices"
        }
        Task::Story if !view.is_as_agent() => "a story needs as-agent=1 in the view",
        Task::Twin if choices.is_empty() => "it has no answers to choose from",
        Task::Twin
            if quick_twin(view.scenario(), view.agent().unwrap_or(0), view.round, 1)?
                == TwinVerdict::None =>
        {
            "this vista has no twin to build"
        }
        Task::Choose | Task::Twin if has_double(page) => "a right and a wrong answer have the same words",
        _ => return Ok(None),
    };
    Ok(Some(reason.to_owned()))
}

fn has_double(page: &Page) -> bool {
    let mut right = page.choices.iter().filter(|choice| choice.is_right);
    right.any(|right| {
        page.choices.iter().any(|other| !other.is_right && other.label.plain() == right.label.plain())
    })
}
