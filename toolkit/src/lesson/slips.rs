//! Lines that can be read, but hardly as their author meant. Most would show students an answer or a comment.

use super::entries::{Entry, key_and_value, on_line};
use super::formulas::masked;
use super::section::{CHOICE_KEYS, PAGE_KEYS, SWITCHES, Section};
use super::{Choice, Page, Task};
use history_trees_core::Error;
use history_trees_core::common::wording::{joined, quoted};

/// Students read the values of these.
const WORDS_KEYS: [&str; 7] = ["text", "step", "ask", "hint", "right", "wrong", "choice"];

/// Nothing is given out of a lesson that has any.
pub fn refuse_mistakes(mistakes: &[Error]) -> Result<(), Error> {
    if mistakes.is_empty() {
        return Ok(());
    }
    Err(Error::new(joined(mistakes, ". ")).within("the lesson must be mended first"))
}

pub fn in_lines(section: &Section<'_>) -> Vec<Error> {
    let mut slips = Vec::new();
    for entry in section.0 {
        for (index, &(number, line)) in entry.lines.iter().enumerate() {
            if let Some(slip) = in_line(&entry.key, line, index > 0) {
                slips.push(on_line(number, Error::new(slip)));
            }
        }
        if let Some(slip) = in_value(entry) {
            slips.push(entry.blame(Error::new(slip)));
        }
    }
    slips
}

fn in_line(key: &str, line: &str, is_indented: bool) -> Option<String> {
    let (own_key, value) = key_and_value(line);
    let is_key = PAGE_KEYS.contains(&&*own_key) && (value.is_some() || SWITCHES.contains(&&*own_key));
    // In code, `right:` may well be a property, and `#size` a private field.
    let has_comment = match key {
        "starter" => line.split_whitespace().next() == Some("#"),
        "view" | "scenario" => false,
        _ if is_indented && line.trim_start().starts_with('#') => true,
        _ => WORDS_KEYS.contains(&key) && line.split_whitespace().any(starts_comment),
    };
    if is_indented && is_key && key != "starter" {
        return Some(format!(
            "this line is indented, so it is read as part of {}; to make {} a key, remove the indentation",
            quoted(key),
            quoted(&own_key)
        ));
    }
    has_comment.then(|| {
        "students would see this comment; start it at the margin of its own line, or write \\# for the sign itself"
            .to_owned()
    })
}

/// `#2` is the name of a class.
fn starts_comment(word: &str) -> bool {
    word.strip_prefix('#').is_some_and(|rest| !rest.starts_with(|next: char| next.is_ascii_digit()))
}

fn in_value(entry: &Entry<'_>) -> Option<String> {
    let (key, value) = (entry.key.as_str(), entry.value());
    if SWITCHES.contains(&key) && entry.switch().is_none() {
        return Some(format!("write {key} alone, or with yes or no"));
    }
    if CHOICE_KEYS.contains(&key) {
        let (label, mask) = (Choice::split(&value).0, masked(&value));
        if mask[label.len()..].starts_with('$') {
            return Some("the reply would start inside a formula; write \\mid for its bar".to_owned());
        }
        let label = mask[..label.len()].replace("\\|", "");
        if label.contains(" //") {
            return Some(
                "students would see what follows //; a comment has a line of its own, with # in front"
                    .to_owned(),
            );
        }
        // A pair of bars is mathematics, as in |V|.
        if label.matches('|').count() % 2 == 1 || label.contains("||") {
            return Some(
                "students would see this reply; put a space on both sides of its bar, or write \\| for the sign itself"
                    .to_owned(),
            );
        }
    }
    None
}

/// Variants that come from an earlier page are easily overlooked, and some students would then be marked wrongly.
pub fn inherited_variants(section: &Section<'_>, page: &Page) -> Option<Error> {
    let right = section.entry("right").filter(|_| page.variant_count > 1 && !section.has("view"))?;
    Some(right.blame(Error::new(
        "this answer would count in every variant of the page before; give this page the views for which it is right",
    )))
}

/// Keys that do nothing, since the page lacks the task that they are for.
pub fn idle_keys(section: &Section<'_>, page: &Page) -> Vec<Error> {
    let mut slips = Vec::new();
    for entry in section.0.iter().filter(|entry| section.has(&entry.key)) {
        let needed = match entry.key.as_str() {
            "points" if !page.has_task() => "a task",
            "starter" if section.has("editor") => continue,
            "told" | "bound" | "stop" | "random" | "tolerance" | "starter" if !section.has("code") => {
                "the key code"
            }
            "simple" if !matches!(page.task, Task::Adversary(_)) => "an adversary who draws links",
            _ => continue,
        };
        slips.push(entry.blame(Error::new(format!("{} does nothing without {needed}", entry.key))));
    }
    slips
}
