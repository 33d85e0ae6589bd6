//! Opens whatever people have: scenarios, contact traces, edge lists and workbooks, in any usual encoding, gzipped or not.
//!
//! A file becomes text, the text a [`Table`], the table [`Contacts`], and those a scenario. The stages are
//! separate so that a dialog can redo only the later ones.

mod cells;
mod columns;
mod contacts;
mod dates;
mod edge_list;
mod encoding;
mod events;
mod gexf;
mod graph;
mod graphml;
mod headings;
mod json;
mod layout;
mod lifetimes;
mod matrix;
mod moments;
mod nodes;
mod notation;
mod notes;
mod options;
mod questions;
mod readings;
mod recognise;
mod role;
mod rows;
mod rule;
mod scale;
mod spelling;
mod table;
mod table_units;
pub mod time;
mod units;
mod windows;
mod workbook;
mod xml;

pub use contacts::Contacts;
pub use encoding::{Encoding, as_utf8, decode};
pub use options::{DateOrder, DecimalMark, Reading, Repeat, Rounding};
pub use questions::{Answer, ImportOption, Problem};
pub use role::Role;
pub use scale::Scale;
pub use table::Table;
pub use table_units::Units;
pub use units::Unit;
pub use windows::Converted;

use crate::documents::{is_archive, is_workbook};
use crate::lesson::Lesson;
use history_trees_core::Error;
use history_trees_core::common::limits;
use history_trees_core::common::wording::plural;
use history_trees_core::internal::{ScenarioFile, caveats, read_native};

pub enum Contents {
    /// With what its reader might not expect.
    Scenario(Box<ScenarioFile>, Vec<String>),
    Trace(Box<Table>),
}

/// Recognises a file by its content.
pub fn open(file: &[u8], reading: &Reading) -> Result<Contents, Problem> {
    let file = &*encoding::unpacked(file)?;
    if is_workbook(file) {
        return Ok(Contents::Trace(workbook::table(file, reading)?.into()));
    } else if is_archive(file) {
        return Err(Error::new("this is a zip archive; unpack it").into());
    }
    let text = encoding::decode(file, reading.encoding);
    let bytes = text.as_ref().map_or(file, String::as_bytes);
    if Lesson::is_in(&bytes[..bytes.len().min(limits::LESSON_BYTES.most as usize)]) {
        return Err(Error::new("this is a lesson, which only the page can show").into());
    }
    let text = recognise::without_fence(text?);

    recognise::refuse_others(&text)?;
    Ok(if let Some(table) = recognise::table(&text) {
        Contents::Trace(table?.into())
    } else if let Some(file) = read_native(&text) {
        let file = file?;
        let notes = caveats(&text, &file);
        Contents::Scenario(Box::new(file), notes)
    } else {
        Contents::Trace(layout::table(&text, cells::find_separator(&text), reading.header)?.into())
    })
}

/// All stages at once. Also returns a sentence for everything that was assumed or left out.
pub fn scenario(
    file: &[u8],
    reading: &Reading,
    rounding: &Rounding,
) -> Result<(ScenarioFile, Vec<String>), Problem> {
    match open(file, reading)? {
        Contents::Scenario(file, notes) => {
            Ok((ScenarioFile { scenario: rounding.adjust(file.scenario, reading)?, ..*file }, notes))
        }
        Contents::Trace(trace) => {
            let Converted { scenario, example, mut notes } =
                trace.contacts(reading, rounding.window.is_some())?.convert(rounding)?;
            notes.extend(example.map(|example| format!("For example, {example}")));
            Ok((scenario.into(), notes))
        }
    }
}

/// The answers to a question, each with what it gives in words. One that leads nowhere is left out.
pub fn offers(
    file: &[u8],
    answers: &[Answer],
    reading: &Reading,
    rounding: &Rounding,
) -> Vec<(Answer, String)> {
    let (mut offers, mut contents) = (Vec::new(), None);
    for answer in answers {
        let reading = answer.applied_to(reading.clone());
        if matches!(answer, Answer::Sheet(_) | Answer::Header(_)) {
            contents = None;
        }
        if let Ok(Contents::Trace(trace)) = contents.get_or_insert_with(|| open(file, &reading)) {
            offers.extend(outcome(trace, reading, rounding).map(|outcome| (answer.clone(), outcome)));
        }
    }
    offers
}

/// Further questions get their first answer.
fn outcome(trace: &Table, mut reading: Reading, rounding: &Rounding) -> Option<String> {
    // Two time formats can each point to the other.
    const MOST_TRIES: usize = 6;
    let mut is_time_in_doubt = false;
    for tries in 0..MOST_TRIES {
        let Problem { remedies, answers, .. } = match trace.contacts(&reading, rounding.window.is_some()) {
            Ok(found) if tries == 0 => return Some(size(&found, rounding)),
            Ok(found) => return Some(size(&found, rounding) + ", after a further question"),
            Err(problem) => problem,
        };
        is_time_in_doubt |= remedies.contains(&ImportOption::TimeFormat);
        match answers.first() {
            Some(answer) => reading = answer.applied_to(reading),
            None if remedies.contains(&ImportOption::SkipBadRows) => reading.skips_bad_rows = true,
            None => break,
        }
    }
    is_time_in_doubt.then(|| "a question about its times".to_owned())
}

fn size(found: &Contacts, rounding: &Rounding) -> String {
    let Ok(Converted { scenario, .. }) = found.convert(rounding) else {
        return format!("{} between {}", plural(found.len(), "contact"), plural(found.agents(), "agent"));
    };
    let (agents, rounds) = (plural(scenario.agent_count(), "agent"), scenario.stored_rounds());
    let links = plural(scenario.network().links_through(rounds), "link");
    format!("{agents}, {} and {links}", plural(rounds, "round"))
}
