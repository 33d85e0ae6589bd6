//! Opens whatever people have: scenarios, contact traces and edge lists, in any usual encoding, gzipped or not.
//!
//! A file becomes text, the text a [`Trace`], the trace [`Contacts`], and those a scenario. The stages are
//! separate so that a dialog can redo only the later ones.

mod attributes;
mod cells;
mod columns;
mod contacts;
mod edge_list;
mod encoding;
mod events;
mod gexf;
mod graphml;
mod graphs;
mod headings;
mod layout;
mod lifetimes;
mod moments;
mod notes;
mod options;
mod profile;
mod readings;
mod recognise;
mod records;
mod role;
mod rows;
mod table;
pub mod time;
mod units;
mod windows;
mod xml;

pub use contacts::Contacts;
pub use encoding::{Encoding, as_utf8, decode};
pub use moments::Units;
pub use options::{DateOrder, DecimalMark, ImportOption, Offer, Problem, Reading, Repeat, Rounding};
pub use role::Role;
pub use table::Table;
pub use units::{Scale, Unit};
pub use windows::Converted;

use crate::lesson::Lesson;
use history_trees_core::Error;
use history_trees_core::common::{limits, text};
use history_trees_core::internal::{ScenarioFile, caveats, read_native};

pub enum Contents {
    /// With what its reader might not expect.
    Scenario(Box<ScenarioFile>, Vec<String>),
    Trace(Trace),
}

pub enum Trace {
    Table(Box<Table>),
    /// A format that says itself what its parts are.
    Graph(String, recognise::Reader),
}

/// Recognises a file by its content.
pub fn open(file: &[u8], encoding: Option<Encoding>, has_header: Option<bool>) -> Result<Contents, Problem> {
    let text = encoding::decode(file, encoding);
    let bytes = text.as_ref().map_or(file, String::as_bytes);
    if Lesson::is_in(&bytes[..bytes.len().min(limits::LESSON_BYTES.most as usize)]) {
        return Err(Error::new("this is a lesson, which only the page can show").into());
    }
    let text = recognise::without_fence(text?);
    if text::filled_lines(&text).next().is_none() {
        return Err(Error::new("the file is empty").into());
    }
    recognise::refuse_others(&text)?;
    Ok(if let Some(reader) = recognise::reader(&text) {
        Contents::Trace(Trace::Graph(text, reader))
    } else if recognise::is_list_of_objects(&text) {
        Contents::Trace(Trace::Table(records::table(&text)?.into()))
    } else if let Some(file) = read_native(&text) {
        let file = file?;
        let notes = caveats(&text, &file);
        Contents::Scenario(Box::new(file), notes)
    } else {
        Contents::Trace(Trace::Table(layout::table(&text, cells::find_separator(&text), has_header)?.into()))
    })
}

impl Trace {
    pub fn contacts(&self, reading: &Reading) -> Result<Contacts, Problem> {
        match self {
            Self::Table(table) => rows::contacts(table, reading),
            Self::Graph(text, reader) => reader(text, reading),
        }
    }

    /// The best readings of a table's columns that really give a network.
    pub fn offers(&self, reading: &Reading, rounding: &Rounding) -> Vec<Offer> {
        const MOST_OFFERS: usize = 3;
        /// Each try reads the whole file.
        const MOST_TRIES: usize = 8;
        let Self::Table(table) = self else { return Vec::new() };
        let mut offers = Vec::new();
        for candidate in readings::candidates(table).into_iter().take(MOST_TRIES) {
            let reading = Reading { columns: Some(candidate.roles.clone()), ..reading.clone() };
            let Ok(Converted { scenario, .. }) =
                self.contacts(&reading).and_then(|found| found.convert(rounding))
            else {
                continue;
            };
            let rounds = scenario.stored_rounds();
            let links = scenario.network.links_through(rounds);
            offers.push(Offer { columns: candidate.roles, agents: scenario.agent_count(), rounds, links });
            if offers.len() == MOST_OFFERS {
                break;
            }
        }
        offers
    }
}

/// All stages at once. Also returns a sentence for everything that was assumed or left out.
pub fn scenario(
    file: &[u8],
    encoding: Option<Encoding>,
    reading: &Reading,
    rounding: &Rounding,
) -> Result<(ScenarioFile, Vec<String>), Problem> {
    match open(file, encoding, reading.header)? {
        Contents::Scenario(file, notes) => {
            Ok((ScenarioFile { scenario: rounding.adjust(file.scenario, reading)?, ..*file }, notes))
        }
        Contents::Trace(trace) => match trace.contacts(reading) {
            Ok(contacts) => {
                let Converted { scenario, example, mut notes } = contacts.convert(rounding)?;
                notes.extend(example.map(|example| format!("For example, {example}")));
                Ok((scenario.into(), notes))
            }
            Err(problem) if problem.remedy == Some(ImportOption::Columns) => {
                Err(Problem { offers: trace.offers(reading, rounding), ..problem })
            }
            Err(problem) => Err(problem),
        },
    }
}
