//! The largest inputs that are accepted. `docs/reference/limits.md` lists them for users.

use super::error::ErrorKind;
use super::wording::grouped;
use crate::common::prelude::*;

#[derive(Clone, Copy, Debug)]
pub struct Limit {
    pub most: u64,
    unit: &'static str,
}

pub const FILE_BYTES: Limit = Limit { most: 64_000_000, unit: "bytes in a file" };
pub const LINK_BYTES: Limit = Limit { most: 16_000_000, unit: "bytes in a link, packed or unpacked" };
/// Twice this fits the 16-bit node indices, so two networks can share one tree.
pub const AGENTS: Limit = Limit { most: 2_000, unit: "agents" };
pub const ROUNDS: Limit = Limit { most: 200_000, unit: "rounds" };
pub const LINKS: Limit = Limit { most: 5_000_000, unit: "links over all rounds" };
pub const MULTIPLICITY: Limit = Limit { most: 1_000_000, unit: "parallel links" };
pub const DIGITS: Limit = Limit { most: 100, unit: "digits in a number" };
pub const LABEL: Limit = Limit { most: 1_000, unit: "characters in a title, name or input" };
pub const NOTES: Limit = Limit { most: 100_000, unit: "characters in the notes" };
pub const CODE: Limit = Limit { most: 100_000, unit: "bytes of code" };
/// Keeps every bound of Table 1 exact in a JavaScript number.
pub const KNOWLEDGE: Limit = Limit { most: 1_000_000, unit: "for a value that agents are told" };
/// Bounds the memory of a history tree. With `MULTIPLICITY`, it keeps red edges within 48 bits.
pub const TREE_SIZE: Limit = Limit { most: 12_000_000, unit: "for agents × rounds + links in a run" };
pub const FAULTS: Limit = Limit { most: 100, unit: "faults" };
pub const REMEMBERED: Limit = Limit { most: 2_000, unit: "agents over all remembered networks" };
/// With `FAULTS` and `REMEMBERED`, it keeps the leaves of a carried vista within the 16-bit node indices.
pub const CARRIERS: Limit = Limit { most: 150, unit: "agents that carry their own vistas" };
/// Bounds the memory of the log of all that they send.
pub const CONGESTED: Limit = Limit { most: 150, unit: "agents that count with small messages" };
pub const CARRIED_WORK: Limit = Limit {
    most: 1_000_000_000,
    unit: "for rounds × height of a vista × (agents + links in a round), where agents carry their own vistas",
};
pub const CARRIED_BYTES: Limit = Limit { most: 900_000_000, unit: "bytes of vistas that agents carry" };
pub const TWIN_SIZE: Limit =
    Limit { most: 2_000_000, unit: "for agents × rounds + links in a search for a twin" };
pub const SEARCH_AGENTS: Limit = Limit { most: 24, unit: "agents in a search for hard networks" };
pub const SEARCH_TAU: Limit = Limit { most: 10, unit: "for τ in a search for hard networks" };
pub const SEARCH_TRIES: Limit = Limit { most: 1_000_000_000, unit: "tries in a search" };
pub const BOUNDS: Limit = Limit { most: 15, unit: "agents in the largest network, for exact bounds" };
pub const SIMPLE_BOUNDS: Limit =
    Limit { most: 6, unit: "agents in the largest network, for exact bounds over simple graphs" };
pub const PAIRS: Limit = Limit { most: 200_000_000, unit: "for pairs of agents × rounds in a generator" };
pub const FIGURE: Limit = Limit { most: 100_000, unit: "nodes and edges in a figure" };
/// TeX cannot measure more than 16,383 points.
pub const TIKZ_SIDE: Limit = Limit { most: 21_000, unit: "pixels a side in a TikZ figure" };
/// pdflatex has five million, a heavy preamble takes more than one, and shipping the page out takes more.
pub const TIKZ_MEMORY: Limit = Limit { most: 2_500_000, unit: "words of TeX's memory for a TikZ figure" };
pub const CONTACTS: Limit = Limit { most: 4_000_000, unit: "contacts in a trace" };
pub const NAMES: Limit = Limit { most: 200_000, unit: "names in a trace" };
pub const ROW_BYTES: Limit = Limit { most: 100_000, unit: "bytes in a row" };
pub const COLUMNS: Limit = Limit { most: 200, unit: "columns in a row, or attributes of an element" };
pub const KEYS: Limit = Limit { most: 2_000, unit: "declared attributes in a graph" };
pub const NESTING: Limit = Limit { most: 64, unit: "levels of nesting" };
pub const TRIALS: Limit = Limit { most: 100_000, unit: "trials in an experiment" };
pub const VIEW_WORK: Limit = Limit { most: 1_000_000, unit: "for depth × edges of the base" };
pub const OUTPUTS: Limit = Limit { most: 4_500_000, unit: "inputs over all agents' changes of output" };
pub const AVERAGES: Limit =
    Limit { most: 1_000_000, unit: "for agents × rounds, where averaging ends by itself" };
pub const MESSAGES: Limit =
    Limit { most: 10_000_000, unit: "messages in a round, for agents that pass messages" };
/// Nobody goes through more, and they would fill the memory.
pub const STEPS: Limit = Limit { most: 100_000, unit: "steps of one agent in one round" };
pub const SECONDS: Limit = Limit { most: 10, unit: "seconds for a run of your own code on the page" };
pub const CHANGES: Limit =
    Limit { most: 100_000, unit: "changes of output in a run of your own code on the page" };
pub const MESSAGE_BYTES: Limit =
    Limit { most: 1_000_000, unit: "bytes in a message of your own code on the page" };
pub const LESSON_BYTES: Limit = Limit { most: 2_000_000, unit: "bytes in a lesson or a hand-in" };
pub const CLASS_FILES: Limit = Limit { most: 5_000, unit: "files in a zip archive or in dropped folders" };
pub const PAGES: Limit = Limit { most: 300, unit: "pages in a lesson" };
pub const VARIANTS: Limit = Limit { most: 30, unit: "variants of a page" };
pub const PARAGRAPH: Limit = Limit { most: 5_000, unit: "bytes in a paragraph of a lesson" };
pub const WRITTEN_ANSWER: Limit = Limit { most: 20_000, unit: "bytes in a written answer" };
pub const TASK_SIZE: Limit = Limit { most: 2_000, unit: "for agents × rounds in a lesson's task" };
pub const GAME_AGENTS: Limit = Limit { most: 12, unit: "agents in an adversary's task" };
pub const GAME_ROUNDS: Limit = Limit { most: 40, unit: "rounds in an adversary's task" };
pub const WORK: Limit = Limit { most: 4_000_000_000, unit: "steps of work in a run" };

impl Limit {
    pub fn check(self, value: u64) -> Result<(), Error> {
        if value <= self.most { Ok(()) } else { Err(self.exceeded()) }
    }

    pub fn check_len(self, len: usize) -> Result<(), Error> {
        self.check(len as u64)
    }

    pub fn exceeded(self) -> Error {
        Error::new(format!("over the limit of {} {}", grouped(self.most), self.unit))
            .of_kind(ErrorKind::Limit)
    }
}
