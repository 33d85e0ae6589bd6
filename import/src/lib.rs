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
mod graphml;
mod graphs;
mod lifetimes;
mod options;
mod recognise;
mod rows;
mod table;
pub mod time;
mod windows;
mod xml;

pub use columns::Role;
pub use contacts::Contacts;
pub use encoding::{Encoding, unpacked};
pub use options::{DateOrder, DecimalMark, Problem, Reading, Repeat, Rounding, Setting};
pub use table::Table;

use history_trees_core::internal::formats::{caveats, read_native, text};
use history_trees_core::{Error, Scenario};

pub enum Contents {
    /// With what its reader might not expect.
    Scenario(Scenario, Vec<String>),
    Trace(Trace),
}

pub enum Trace {
    Table(Table),
    /// A format that says itself what its parts are.
    Graph(String, recognise::Reader),
}

/// Recognises a file by its content.
pub fn open(file: &[u8], encoding: Option<Encoding>) -> Result<Contents, Problem> {
    let text = recognise::without_fence(encoding::decode(file, encoding)?);
    if text::filled_lines(&text).next().is_none() {
        return Err(Error::new("the file is empty").into());
    }
    recognise::refuse_others(&text)?;
    Ok(if let Some(reader) = recognise::reader(&text) {
        Contents::Trace(Trace::Graph(text, reader))
    } else if let Some(scenario) = read_native(&text) {
        let scenario = scenario?;
        let notes = caveats(&text, &scenario);
        Contents::Scenario(scenario, notes)
    } else {
        Contents::Trace(Trace::Table(Table::new(text)?))
    })
}

impl Trace {
    pub fn contacts(&self, reading: &Reading) -> Result<Contacts, Problem> {
        match self {
            Self::Table(table) => rows::contacts(table, reading),
            Self::Graph(text, reader) => reader(text, reading),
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
        Contents::Scenario(scenario, notes) => Ok((rounding.adjust(scenario, reading)?, notes)),
        Contents::Trace(trace) => trace.contacts(reading)?.scenario(rounding),
    }
}
