//! Opens whatever people have: scenarios, contact traces and edge lists, in any usual encoding, gzipped or not.
//!
//! A file becomes text, the text a [`Trace`], the trace [`Contacts`], and those a scenario. The stages are
//! separate so that a dialog can redo only the later ones. This crate serves the page and the command line,
//! and is no part of the supported API.

#![doc(hidden)]

mod cells;
mod columns;
mod contacts;
mod encoding;
mod gexf;
mod options;
mod rows;
mod table;
pub mod time;
mod windows;

pub use columns::Role;
pub use contacts::Contacts;
pub use encoding::Encoding;
pub use options::{DateOrder, DecimalMark, Problem, Reading, Repeat, Rounding, Setting};
pub use table::Table;

use history_trees_core::internal::formats::{read_native, text};
use history_trees_core::{Error, Scenario};

pub enum Contents {
    Scenario(Scenario),
    Trace(Trace),
}

pub enum Trace {
    Table(Table),
    Gexf(String),
}

/// Recognises a file by its content.
pub fn open(file: &[u8], encoding: Option<Encoding>) -> Result<Contents, Problem> {
    let text = encoding::decode(file, encoding)?;
    if text::filled_lines(&text).next().is_none() {
        return Err(Error::new("the file is empty").into());
    }
    let start = text.trim_start();
    Ok(
        if ["<?xml", "<!", "<gexf", "<html", "<graphml"]
            .iter()
            .any(|tag| start.get(..tag.len()).is_some_and(|start| start.eq_ignore_ascii_case(tag)))
        {
            Contents::Trace(Trace::Gexf(text))
        } else if let Some(scenario) = read_native(&text) {
            Contents::Scenario(scenario?)
        } else {
            Contents::Trace(Trace::Table(Table::new(text)?))
        },
    )
}

impl Trace {
    pub fn contacts(&self, reading: &Reading) -> Result<Contacts, Problem> {
        match self {
            Self::Table(table) => rows::contacts(table, reading),
            Self::Gexf(text) => gexf::contacts(text, reading),
        }
    }
}

/// All stages at once. Also returns a sentence for everything that was assumed or left out.
pub fn scenario(
    file: &[u8],
    encoding: Option<Encoding>,
    reading: &Reading,
    rounding: &Rounding,
) -> Result<(Scenario, Vec<String>), Problem> {
    match open(file, encoding)? {
        Contents::Scenario(scenario) => Ok((rounding.adjust(scenario, reading)?, Vec::new())),
        Contents::Trace(trace) => trace.contacts(reading)?.scenario(rounding),
    }
}
