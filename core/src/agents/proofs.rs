//! What a run may take on trust, where the network meets the algorithm's assumptions.

use super::program::{Evaluation, Program};
use crate::algorithms::{Forecast, Lookahead, Method, Shortcut};
use crate::history::Tree;
use crate::model::Told;
use crate::reasoning::{Observer, Text};

/// Each kind of algorithm has a theorem that says what its agents will answer, without reading their vistas.
#[derive(Debug)]
pub enum Proofs {
    /// Every agent's vista is read.
    None,
    /// For Listing 2: when each agent counts.
    Guesses(Shortcut),
    /// For the optimal test: the round in which it passes.
    Test(Forecast),
    /// For the early rule: the same, and which vistas still have a story.
    Stories(Forecast, Lookahead),
}

impl Proofs {
    pub fn about(program: Program, evaluation: Evaluation, tree: &Tree) -> Self {
        let leaders = program.told.get(Told::Leaders).unwrap_or(0) as u32;
        match program.method() {
            // The printed listing has no proof.
            Method::Guesses(Text::AsPrinted) if evaluation != Evaluation::Steering => Self::None,
            Method::Guesses(text) => Self::Guesses(Shortcut::new(leaders, text, tree)),
            Method::Test => Self::Test(Forecast::new(leaders)),
            Method::Stories => {
                Self::Stories(Forecast::new(leaders), Lookahead::new(leaders, tree.network().agents))
            }
            _ => Self::None,
        }
    }

    /// Does a little of the work that a level depends on. False once there is none left.
    pub fn prepare(&mut self, tree: &mut Tree, level: usize, observer: &mut Observer) -> bool {
        let has_more = match self {
            Self::None => Some(false),
            Self::Guesses(shortcut) => shortcut.prepare(tree, level, observer).ok(),
            Self::Test(forecast) => forecast.prepare(tree, level, observer).ok().and(Some(false)),
            Self::Stories(forecast, _) => match forecast.prepare(tree, level, observer) {
                Ok(()) => Some(grow_for_lookahead(forecast, tree, level)),
                Err(_) => None,
            },
        };
        // If the tree contradicts a theorem, the vistas are read after all.
        if has_more.is_none() {
            *self = Self::None;
        }
        has_more.unwrap_or(false)
    }
}

/// Grows the tree by a level, up to twice as far as the run has come. False if it needs no more or can have none.
fn grow_for_lookahead(forecast: &Forecast, tree: &mut Tree, level: usize) -> bool {
    let Some(level_of_test) = forecast.level_of_test() else { return false };
    let height = tree.height();
    if height >= level_of_test.min(2 * level) {
        return false;
    }
    // A limit is no fault here: the run meets it by itself, if it gets that far.
    _ = tree.grow_to(height + 1);
    tree.height() > height
}
