//! The gallery of examples, and how each opens.

mod entries;
mod table;

pub use entries::ENTRIES;
pub use table::{TABLE_1, TableRow};

use crate::view::{Lab, Source, Versus, View};
use history_trees_core::internal::Example;
use history_trees_core::{Algorithm, Error, RunOptions};
use strum::{IntoStaticStr, VariantArray};

#[derive(Clone, Copy, Debug, PartialEq, Eq, IntoStaticStr, VariantArray)]
pub enum Section {
    Start,
    Families,
    LowerBounds,
    Impossible,
    Memory,
    Beyond,
}

impl Section {
    pub fn title(self) -> &'static str {
        match self {
            Self::Start => "Start here",
            Self::Families => "Hard cases",
            Self::LowerBounds => "Lower bounds",
            Self::Impossible => "What cannot be done",
            Self::Memory => "Faults, memory and elections",
            Self::Beyond => "Other methods and models",
        }
    }
}

#[derive(Clone, Copy)]
enum OpeningRound {
    Round(fn(&Example) -> usize),
    /// The round from which the first agent is right.
    WhenRight,
}

#[derive(Clone, Copy)]
enum Partner {
    Alone,
    /// The same family with one more agent.
    Larger,
    OtherSide,
    /// The same network under another algorithm.
    Under(Algorithm),
}

pub struct Entry {
    pub id: &'static str,
    pub section: Section,
    /// Where the papers have it. Empty for what is our own.
    pub in_paper: &'static str,
    /// One sentence, for its card.
    pub gist: &'static str,
    /// What to watch, once it is chosen.
    pub note: &'static str,
    opening_round: OpeningRound,
    partner: Partner,
    pub(crate) lab: Option<fn() -> Lab>,
}

pub fn entry(id: &str) -> Option<&'static Entry> {
    ENTRIES.iter().find(|entry| entry.id == id)
}

impl Entry {
    /// Whether every word of a search starts a word of its id, title, texts or place in the paper. A number must be whole,
    /// so that 6.1 does not find 6.10.
    pub fn matches(&self, search: &str) -> bool {
        let words_of = |text: &str| -> Vec<String> {
            let parts = text.split(|letter: char| !letter.is_alphanumeric() && letter != '.');
            parts.map(|word| word.trim_matches('.').to_lowercase()).filter(|word| !word.is_empty()).collect()
        };
        let title = Example::named(self.id).map_or("", |example| example.family.title);
        let place = words_of(&self.in_paper.replace('§', "section "));
        let words = words_of(&format!("{} {title} {} {}", self.id, self.gist, self.note));
        words_of(search).iter().all(|wanted| {
            if wanted.starts_with(|first: char| first.is_ascii_digit()) {
                place.contains(wanted)
            } else {
                place.iter().chain(&words).any(|word| word.starts_with(wanted))
            }
        })
    }

    pub fn is_pair(&self) -> bool {
        !matches!(self.partner, Partner::Alone)
    }

    fn stage(&self, example: &Example, view: &mut View) -> Result<(), Error> {
        view.round = match self.opening_round {
            OpeningRound::Round(round) => round(example),
            // The far side of a pair may be large, and has the same vistas as the near side.
            OpeningRound::WhenRight => {
                let near = example.with("side", 1).unwrap_or_else(|| example.clone()).build()?;
                RunOptions::new().start(&near, view.algorithm)?.report()?.outputs[0]
                    .correct_from
                    .unwrap_or(0)
                    .max(1)
            }
        };
        let (partner, algorithm) = match self.partner {
            Partner::Alone => (None, None),
            Partner::Larger => (example.with("n", example.get("n") + 1), None),
            Partner::OtherSide => (example.with("side", 3 - example.get("side")), None),
            Partner::Under(algorithm) => (Some(example.clone()), Some(algorithm)),
        };
        (view.selection, view.lab) = (vec![watched(example)], self.lab.map(|lab| lab()));
        if let Some(partner) = partner {
            view.versus = Some(Versus { agent: watched(&partner), source: source(partner)?, algorithm });
        }
        Ok(())
    }
}

/// The first agent, except in the one proof that needs the agent furthest from it.
fn watched(example: &Example) -> usize {
    if example.family.id == "no-bound" && example.get("side") == 2 { example.get("wait") + 1 } else { 0 }
}

/// An example's scenario, with its gallery note if it has one.
pub fn source(example: Example) -> Result<Source, Error> {
    let mut scenario = example.build()?;
    entry(example.family.id).map_or("", |entry| entry.note).clone_into(&mut scenario.notes);
    Ok(Source { example: Some(example), ..scenario.into() })
}

/// A gallery entry opens at the round that makes its point. Any other example opens at round 1.
pub fn open(example: Example) -> Result<View, Error> {
    let mut view = View::new(source(example.clone())?);
    if let Some(entry) = entry(example.family.id) {
        entry.stage(&example, &mut view)?;
    }
    view.clamp_to_scenario();
    Ok(view)
}

/// What the page opens on: a few rounds in, so that there is a tree to see.
pub fn first_view() -> Result<View, Error> {
    Ok(View { round: 4, ..open(Example::named("ring-and-fan")?)? })
}
