//! Who met whom, and when: what every kind of trace comes down to.

use crate::import::scale::Scale;
use crate::import::time::{self, EVER, FOREVER, Time};
use crate::import::{Reading, Table};
use history_trees_core::common::limits;
use history_trees_core::common::number::with_plain_digits;
use history_trees_core::common::wording::{plural, quoted};
use history_trees_core::{Error, Value};
use std::collections::HashMap;
use unicode_normalization::UnicodeNormalization;

/// Lasts from `first` through `last`.
#[derive(Clone, Copy)]
pub(crate) struct Contact {
    pub agents: [u32; 2],
    pub first: Time,
    pub last: Time,
    /// It is two-way even among one-way contacts.
    pub is_mutual: bool,
    /// The seconds by which its clocks are ahead of UTC.
    pub offset: i32,
}

impl Contact {
    /// How far it must move for clocks with this offset to show what its own do.
    pub fn shift_to(&self, offset: Option<Time>) -> Time {
        offset.map_or(0, |offset| self.offset() - offset)
    }

    pub fn offset(&self) -> Time {
        Time::from(self.offset) * time::UNIT
    }
}

pub(crate) fn check_times(start: Time, end: Time) -> Result<(), Error> {
    if end < start {
        let advice = if end <= 0 { "; for one that never ends, write Inf" } else { "" };
        return Err(Error::new(format!("this contact ends before it starts{advice}")));
    }
    if start == FOREVER || end == EVER {
        return Err(Error::new(
            "this contact never happens; only its end can be Inf, and only its start -Inf",
        ));
    }
    Ok(())
}

#[derive(Default)]
pub struct Contacts {
    pub(crate) names: Vec<String>,
    pub(crate) inputs: Vec<Option<Value>>,
    /// Agents by each spelling met so far, and by its plainest form.
    known: HashMap<String, u32>,
    match_case: bool,
    /// Ids are strings, so that `1` and `01` differ.
    exact_names: bool,
    /// Whether the file calls some of its links directed.
    pub(crate) is_directed: bool,
    /// Whether the file gives the moment after `last`, at which a contact is over.
    pub(crate) has_open_ends: bool,
    merged: Option<String>,
    pub(crate) contacts: Vec<Contact>,
    /// The first and last time in the file. `None` for a static network.
    pub span: Option<(Time, Time)>,
    pub scale: Scale,
    /// The file lists its rounds, which are the times 1, 2, 3, ….
    pub(crate) has_rounds: bool,
    /// The file says that two agents may have several links at once.
    pub(crate) is_multigraph: bool,
    pub(crate) notes: Vec<String>,
}

/// Spreadsheets and data frames turn `492` into `492.0`, and numpy into `4.920000000000000000e+02`.
fn without_zero_fraction(name: &str) -> String {
    if (name.contains("e+") || name.contains("E+"))
        && let Ok(number) = name.parse::<f64>()
        && number.fract() == 0.0
        && number.abs() < 1e15
    {
        return (number as i64).to_string();
    }
    let whole = name.trim_end_matches('0').strip_suffix(['.', ',']);
    whole
        .filter(|whole| whole.parse::<i64>().is_ok() && name.len() - whole.len() != 4)
        .unwrap_or(name)
        .to_owned()
}

/// A name without what the eye misses, such as full-width letters and final punctuation.
fn outline(name: &str) -> String {
    name.trim_end_matches(['.', ',', ';', ':']).nfkc().collect()
}

impl Contacts {
    pub(crate) fn new(Table { says, notes, .. }: &Table, reading: &Reading) -> Self {
        Self {
            match_case: reading.match_case,
            exact_names: says.is_graph,
            is_directed: says.directed,
            has_rounds: says.rounds.is_some()
                && reading.columns.as_ref().is_none_or(|roles| roles.starts_with(&says.roles)),
            is_multigraph: says.is_multigraph,
            notes: notes.clone(),
            ..Self::default()
        }
    }

    /// Says something once, however often it applies.
    pub(crate) fn note(&mut self, note: &str) {
        if !self.notes.iter().any(|said| said == note) {
            self.notes.push(note.to_owned());
        }
    }

    /// Says how many of something were skipped, if any were.
    pub(crate) fn note_skipped(&mut self, count: usize, noun: &str, which: &str) {
        if count > 0 {
            self.notes.push(format!("Skipped {} {which}.", plural(count, noun)));
        }
    }

    fn plainest(&self, name: &str) -> String {
        match without_zero_fraction(&with_plain_digits(name)).parse::<i128>() {
            _ if self.exact_names => name.to_owned(),
            Ok(number) => number.to_string(),
            Err(_) if self.match_case => name.nfc().collect(),
            Err(_) => name.nfc().collect::<String>().to_lowercase().replace('\u{A0}', " "),
        }
    }

    pub(crate) fn find(&self, name: &str) -> Option<u32> {
        let by_label = || self.names.iter().position(|known| known == name).map(|agent| agent as u32);
        by_label().or_else(|| self.known.get(&self.plainest(name)).copied())
    }

    /// The agent of this name, who is added if new.
    pub(crate) fn agent(&mut self, name: &str) -> Result<u32, Error> {
        if let Some(&agent) = self.known.get(name) {
            return Ok(agent);
        }
        limits::LABEL.check_len(name.chars().count())?;
        limits::NAMES.check_len(self.known.len() / 2 + 1)?;
        let (shown, next) = (
            if self.exact_names { name.to_owned() } else { without_zero_fraction(name) },
            self.names.len() as u32,
        );
        let agent = *self.known.entry(self.plainest(name)).or_insert(next);
        self.known.insert(name.to_owned(), agent);
        if agent == next {
            self.names.push(shown);
            self.inputs.push(None);
        } else if self.merged.is_none() && self.names[agent as usize] != shown {
            self.merged = Some(format!(
                "Spellings such as {} and {} were taken for one agent.",
                quoted(&self.names[agent as usize]),
                quoted(name)
            ));
        }
        Ok(agent)
    }

    pub(crate) fn set_input(&mut self, agent: u32, text: &str) -> Result<(), Error> {
        let value = Value::parse(text)?;
        match self.inputs[agent as usize].replace(value.clone()) {
            Some(earlier) if earlier != value => {
                let [name, earlier, now] =
                    [&self.names[agent as usize], &earlier.to_string(), text].map(quoted);
                Err(Error::new(format!("agent {name} has input {now} here, but {earlier} earlier")))
            }
            _ => Ok(()),
        }
    }

    pub(crate) fn note_time(&mut self, time: Time) {
        if time::is_finite(time) {
            self.span =
                Some(self.span.map_or((time, time), |(first, last)| (first.min(time), last.max(time))));
        }
    }

    pub(crate) fn add(&mut self, contact: Contact) -> Result<(), Error> {
        limits::CONTACTS.check_len(self.contacts.len() + 1)?;
        check_times(contact.first, contact.last)?;
        self.note_time(contact.first);
        self.note_time(contact.last);
        self.contacts.push(contact);
        Ok(())
    }

    /// As the file gives it.
    pub(crate) fn end_of(&self, contact: &Contact) -> Time {
        time::later(contact.last, Time::from(self.has_open_ends && contact.last > contact.first))
    }

    /// Splits a typed list at its commas, except those within the name of an agent.
    pub fn names_in(&self, list: &str) -> Vec<String> {
        const MOST_COMMAS: usize = 4;
        let pieces: Vec<&str> = list.split(',').collect();
        let (mut rest, mut names) = (&pieces[..], Vec::new());
        while !rest.is_empty() {
            let name = |count: usize| rest[..count].join(",").trim().trim_matches('"').to_owned();
            let longest = rest.len().min(MOST_COMMAS + 1);
            let count = (2..=longest).rfind(|&count| self.find(&name(count)).is_some()).unwrap_or(1);
            names.push(name(count));
            rest = &rest[count..];
        }
        names.retain(|name| !name.is_empty());
        names
    }

    pub(crate) fn finished(mut self) -> Result<Self, Error> {
        self.notes.extend(self.merged.take());
        let mut outlines = HashMap::new();
        let alike = self.names.iter().find_map(|name| Some([outlines.insert(outline(name), name)?, name]));
        self.notes.extend(alike.map(|[a, b]| {
            format!(
                "Names such as {} and {} look alike, but were taken for two agents.",
                quoted(a),
                quoted(b)
            )
        }));
        if self.names.is_empty() {
            Err(Error::new("the file has no agents, or no row that names two"))
        } else {
            Ok(self)
        }
    }

    pub fn agents(&self) -> usize {
        self.names.len()
    }

    pub fn len(&self) -> usize {
        self.contacts.len()
    }

    pub fn is_empty(&self) -> bool {
        self.contacts.is_empty()
    }
}
