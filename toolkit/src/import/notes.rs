//! Says how a trace was turned into rounds.

use crate::import::contacts::{Contact, Contacts};
use crate::import::time::{self, Time};
use crate::import::windows::Kept;
use crate::import::{Rounding, Scale, notation};
use history_trees_core::common::wording::{joined, plural, printable};

const MOST_TRIED_AS_EXAMPLE: usize = 10_000;

impl Contacts {
    /// Reads back the first contact that is kept.
    pub(super) fn example(&self, kept: &Kept, window: Time) -> Option<String> {
        let is_kept = |contact: &&Contact| {
            let [first, last] = [contact.first, contact.last]
                .map(|time| time::later(time, contact.shift_to(kept.day_offset)));
            first <= kept.last
                && last >= kept.first
                && contact.agents.iter().all(|&agent| kept.agents.contains(&(agent as usize)))
        };
        let contact = self.contacts.iter().take(MOST_TRIED_AS_EXAMPLE).find(is_kept)?;
        let [one, other] = contact.agents.map(|agent| printable(&self.names[agent as usize]));
        if self.span.is_none() {
            return Some(format!("{one} is linked to {other} in every round."));
        }
        let round = |time: Time| {
            (time::later(time, contact.shift_to(kept.day_offset)).clamp(kept.first, kept.last) - kept.first)
                / window
                + 1
        };
        let rounds = match (round(contact.first), round(contact.last)) {
            (first, last) if first == last => format!("round {first}"),
            (first, last) if first + 1 == last => format!("rounds {first} and {last}"),
            (first, last) => format!("rounds {first} to {last}"),
        };
        let when =
            Scale { offset: contact.offset(), ..self.scale }.in_words(contact.first, self.end_of(contact));
        Some(format!("{one} met {other} {when}: {rounds}."))
    }

    pub(super) fn all_notes(&self, kept: &Kept, window: Time, rounding: &Rounding) -> Vec<String> {
        let mut notes = self.notes.clone();
        let without = kept.agents.iter().filter(|&&agent| self.inputs[agent].is_none()).count();
        notes.extend(
            (without > 0 && self.inputs.iter().any(Option::is_some))
                .then(|| format!("No input was found for {}, so it is 0.", plural(without, "agent"))),
        );
        let names = kept.agents.iter().map(|&agent| &self.names[agent]);
        let negative: Vec<&String> =
            names.filter(|name| name.parse::<i64>().is_ok_and(|number| number < 0)).collect();
        if (1..=3).contains(&negative.len()) {
            let options = joined(negative.iter().map(|name| format!("--without={name}")), " ");
            notes.push(format!(
                "An id such as {} often means nobody. To leave such agents out, use {options}.",
                negative[0]
            ));
        }
        if rounding.one_way && kept.contacts.iter().any(|contact| contact.is_mutual) {
            notes.push("Links that the file calls undirected stay two-way.".to_owned());
        }
        if self.contacts.iter().any(|contact| contact.offset() != self.scale.offset) {
            notes.push(
                "The times have several offsets. Each contact's day is the one by its own clock.".to_owned(),
            );
        }
        if self.is_directed && !rounding.one_way {
            notes.push("The file's links are directed, but were made two-way. Choose one-way to keep their direction.".to_owned());
        }
        match &rounding.window {
            _ if self.span.is_none() => {
                notes.push("There are no times, so this is a static network.".to_owned());
            }
            None if kept.implied_window.is_none() => {
                notes.push(format!("No window was given, so it is {}.", self.scale.written_length(window)));
            }
            Some(length) if self.scale.unit.is_none() && !notation::is_number(length.trim()) => {
                notes.push("The times name no unit, so they were taken for seconds.".to_owned());
            }
            _ => {}
        }
        notes
    }
}
