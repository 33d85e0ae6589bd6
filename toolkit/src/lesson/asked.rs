//! Which task an answer was for. With that, the answer can be carried over to a later form of its page, or is known not
//! to fit it.

use super::{Answer, Bet, Page, Task, formulas};
use crate::fingerprint::fingerprint;
use crate::picture::Part;
use history_trees_core::Scenario;
use history_trees_core::common::wording::{Named, joined, quoted, shortened};
use serde::{Deserialize, Serialize};

/// Enough to tell questions apart, and quick to compare.
const MOST_LETTERS: usize = 1000;

/// A task as the student saw it. It says nothing about the right answer.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Asked {
    /// Of all that the mark depends on, but for the words.
    pub fingerprint: String,
    /// The words, where only they say what a choice means.
    #[serde(default, skip_serializing_if = "String::is_empty")]
    pub question: String,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub choices: Vec<String>,
}

/// An answer as it is meant for the page of today.
pub struct Carried {
    pub answer: Answer,
    /// Set if that rests on taking other words for the same.
    pub caveat: Option<String>,
}

impl Asked {
    pub(super) fn of(page: &Page) -> Self {
        let mut asked = Self { fingerprint: fingerprint(&[&terms(page)]), ..Self::default() };
        if matches!(page.task, Task::Choose | Task::Twin | Task::Write) {
            let question = if page.question.is_empty() {
                joined(page.paragraphs.iter().map(|words| words.plain()), " ")
            } else {
                page.question.plain()
            };
            asked.question = shortened(&question, MOST_LETTERS);
            asked.choices = page.choices.iter().map(|choice| choice.label.plain()).collect();
        }
        asked
    }

    /// Fails with the reason why the answer says nothing about that page.
    pub fn carry(&self, answer: &Answer, now: &Self) -> Result<Carried, String> {
        if self.fingerprint != now.fingerprint {
            return Err("The task or its network has changed since the student got it.".to_owned());
        }
        let &Answer::Choice(index) = answer else {
            let caveat = (self.question != now.question)
                .then(|| format!("The student was asked {}.", quoted(&self.question)));
            return Ok(Carried { answer: answer.clone(), caveat });
        };
        let label = self.choices.get(index).ok_or("Not valid: the task had no such choice.")?;
        if has_other_numbers(&self.question, &now.question) {
            return Err(format!(
                "The question has changed: the student was asked {}.",
                quoted(&self.question)
            ));
        }
        let Some(place) = self.place_in(now, index) else {
            return Err(format!("The choices have changed: the student chose {}.", quoted(label)));
        };
        let caveat = if *label != now.choices[place] {
            Some(format!("The choice {} is taken to be {}.", quoted(label), quoted(&now.choices[place])))
        } else if self.question != now.question {
            Some(format!(
                "The student was asked {}, which is taken to mean the same.",
                quoted(&self.question)
            ))
        } else {
            None
        };
        Ok(Carried { answer: Answer::Choice(place), caveat })
    }

    /// Whether it is this very question, but for typos.
    pub fn is_same_question(&self, now: &Self) -> bool {
        self.fingerprint == now.fingerprint && is_typo(&self.question, &now.question)
    }

    /// Whether it also has the same choices, but for typos. So no other lesson's question passes for it.
    pub fn is_mended_in(&self, now: &Self) -> bool {
        let is_kept = |index: usize| self.namesake_in(now, index).is_some();
        self.is_same_question(now) && (0..self.choices.len()).all(is_kept)
    }

    /// A choice goes by its words. If those are new, as in a translation, it goes by its place, unless another has moved.
    fn place_in(&self, now: &Self, index: usize) -> Option<usize> {
        if self.choices == now.choices {
            return Some(index);
        } else if let Some(place) = self.namesake_in(now, index) {
            return Some(place);
        }
        if self.choices.len() != now.choices.len() {
            return None;
        }
        let (old, new) = (&self.choices[index], &now.choices[index]);
        let stays = |index: usize| self.namesake_in(now, index).is_none_or(|place| place == index);
        let keeps_words = |label: &String| label.contains(char::is_alphabetic) && now.choices.contains(label);
        // Among words that are otherwise as they were, a new label is a new choice.
        let is_translated = !is_typo(&self.question, &now.question) || !self.choices.iter().any(keeps_words);
        let is_reworded = is_translated || new.starts_with(old.as_str()) || old.starts_with(new.as_str());
        ((0..self.choices.len()).all(stays) && is_reworded && !has_other_numbers(old, new)).then_some(index)
    }

    fn namesake_in(&self, now: &Self, index: usize) -> Option<usize> {
        let label = &self.choices[index];
        if let Some(place) = now.choices.iter().position(|other| other == label) {
            return Some(place);
        }
        let is_mended = |other: &String| !self.choices.contains(other) && is_typo(label, other);
        let mut places = (0..now.choices.len()).filter(|&place| is_mended(&now.choices[place]));
        places.next().filter(|_| places.next().is_none())
    }
}

fn numbers(text: &str) -> Vec<&str> {
    text.split(|letter: char| !letter.is_ascii_digit()).filter(|run| !run.is_empty()).collect()
}

/// Without their spaces, which mean nothing.
fn formulas_in(text: &str) -> Vec<String> {
    formulas::find(text).into_iter().map(|place| text[place].replace(' ', "")).collect()
}

fn signs(text: &str) -> Vec<&str> {
    text.matches(['+', '*', '/', '^', '<', '>', '=', '≤', '≥', '²', '³']).collect()
}

fn differ<T: PartialEq>([one, other]: [Vec<T>; 2]) -> bool {
    let is_in_both = |item| one.contains(item) && other.contains(item);
    !one.is_empty() && !other.is_empty() && !one.iter().chain(&other).all(is_in_both)
}

/// A translation may spell its numbers out or turn them round, but never has other numbers or formulas.
fn has_other_numbers(one: &str, other: &str) -> bool {
    let texts = [one, other];
    let has_numbers = texts.iter().all(|text| !numbers(text).is_empty());
    differ(texts.map(numbers))
        || differ(texts.map(formulas_in))
        || (has_numbers && signs(one) != signs(other))
}

/// Whether two texts differ in a few letters at most, and not in a number, a formula or a name such as p2 or A.
pub fn is_typo(one: &str, other: &str) -> bool {
    if one == other || (!formulas_in(one).is_empty() && one.replace(' ', "") == other.replace(' ', "")) {
        return true;
    } else if signs(one) != signs(other) || differ([one, other].map(formulas_in)) {
        return false;
    }
    let [one, other] = [one, other].map(|text| shortened(text, MOST_LETTERS).to_lowercase());
    let most_edits = match one.chars().count().min(other.chars().count()) {
        0..3 => 0,
        3..10 => 1,
        length => 2 + length / 50,
    };
    symbols(&one).eq(symbols(&other)) && strsim::osa_distance(&one, &other) <= most_edits
}

fn symbols(text: &str) -> impl Iterator<Item = &str> {
    let words = text.split(|letter: char| !letter.is_alphanumeric());
    words.filter(|word| word.chars().count() == 1 || word.contains(|letter: char| letter.is_ascii_digit()))
}

/// All that a mark depends on. Hand-ins hold its fingerprint, so this text must stay the same in every release.
fn terms(page: &Page) -> String {
    let view = &page.view;
    let network = format!("round {} of {}", view.round, bare(view.scenario()));
    let agent = format!("agent {}", view.agent().unwrap_or(0));
    let algorithm = format!("{} {}", view.algorithm, view.function);
    match &page.task {
        Task::Read | Task::Editor(_) => String::new(),
        Task::Choose if page.is_words_alone() => "choose".to_owned(),
        Task::Write if page.is_words_alone() => "write".to_owned(),
        Task::Choose | Task::Twin => {
            let second = view.versus.as_ref().map(|versus| bare(&versus.source.scenario)).unwrap_or_default();
            let shows_run = page.picture.parts.iter().any(|part| !Part::USUAL.contains(part));
            format!("choose {agent} {} {network} {second}", if shows_run { &algorithm } else { "" })
        }
        Task::Write => format!("write {agent} {network}"),
        Task::Exercise => {
            format!("{} {agent} {network}", view.practice.map_or("", |exercise| exercise.name()))
        }
        Task::Story => format!("story {} {agent} {network}", joined(&page.picture.story, "")),
        Task::Bet(Bet::Classes) => format!("bet classes {network}"),
        Task::Bet(Bet::Size) => format!("bet size {agent} {network}"),
        Task::Bet(Bet::Answer) => format!("bet answer {agent} {algorithm} {network}"),
        Task::Adversary(adversary) => format!("{} {network}", adversary.terms(&algorithm)),
        Task::Deceive(deceive) => format!("{} {algorithm} {network}", deceive.terms()),
        Task::Code(task) => format!("{} leaders {}", task.terms(), view.scenario().leaders()),
    }
}

/// Without its words and its layout.
fn bare(scenario: &Scenario) -> String {
    let mut scenario = scenario.clone();
    (scenario.title, scenario.notes) = Default::default();
    for agent in scenario.participants_mut() {
        (agent.name, agent.position) = (None, None);
    }
    scenario.to_json()
}
