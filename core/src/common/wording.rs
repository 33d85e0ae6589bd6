//! Small pieces of English that messages share.

use crate::common::prelude::*;
use core::{fmt::Display, iter::Copied, slice::Iter};
use strum::VariantArray;

/// `1 agent`, `2 agents`.
pub fn plural(amount: impl Display, noun: &str) -> String {
    let amount = amount.to_string();
    let ending = match (amount == "1", noun.ends_with('s') || noun.ends_with("ch")) {
        (true, _) => "",
        (false, true) => "es",
        (false, false) => "s",
    };
    format!("{amount} {noun}{ending}")
}

/// `1,000,000`.
pub fn grouped(number: u64) -> String {
    match number {
        0..1000 => number.to_string(),
        _ => format!("{},{:03}", grouped(number / 1000), number % 1000),
    }
}

pub fn joined<T: Display>(items: impl IntoIterator<Item = T>, separator: &str) -> String {
    items.into_iter().map(|item| item.to_string()).collect::<Vec<_>>().join(separator)
}

/// `a, b and c`; past `most` items, `a, b and 7 more`.
pub fn listed<T: Display>(items: impl IntoIterator<Item = T>, most: usize) -> String {
    let mut items = items.into_iter();
    let mut shown: Vec<String> = items.by_ref().take(most).map(|item| item.to_string()).collect();
    let rest = items.count();
    if rest > 0 {
        shown.push(format!("{rest} more"));
    }
    match shown.split_last() {
        Some((last, first)) if !first.is_empty() => format!("{} and {last}", first.join(", ")),
        _ => shown.concat(),
    }
}

/// At most `most` characters, ending in an ellipsis if some were cut.
pub fn shortened(text: &str, most: usize) -> String {
    match text.chars().nth(most) {
        None => text.to_owned(),
        Some(_) => text.chars().take(most.saturating_sub(1)).chain(['…']).collect(),
    }
}

/// Without control characters, which would act on a terminal or break a line.
pub fn printable(text: &str) -> String {
    text.chars().map(|letter| if letter.is_control() { ' ' } else { letter }).collect()
}

/// Users' text, to stand in a sentence. Right-to-left text is fenced off, or it would reorder the words around it.
pub fn isolated(text: &str) -> String {
    let is_control = |letter: &char| matches!(letter, '\u{202A}'..='\u{202E}' | '\u{2066}'..='\u{2069}');
    let is_right_to_left = |letter: char| matches!(letter, '\u{590}'..='\u{8FF}' | '\u{200F}' | '\u{FB1D}'..='\u{FDFF}' | '\u{FE70}'..='\u{FEFC}' | '\u{10800}'..='\u{10FFF}' | '\u{1E800}'..='\u{1EFFF}');
    // The text's own controls could end the fence.
    let text: String = text.chars().filter(|letter| !is_control(letter)).collect();
    if text.contains(is_right_to_left) { format!("\u{2068}{text}\u{2069}") } else { text }
}

/// Users' text as a message shows it.
pub fn quoted(text: &str) -> String {
    format!("\"{}\"", isolated(&printable(&shortened(text, 40))))
}

/// A few choices, each with its name in links, files and options. strum's derives give both.
pub trait Named: VariantArray + Copy + Into<&'static str> {
    fn all() -> Copied<Iter<'static, Self>> {
        Self::VARIANTS.iter().copied()
    }

    fn name(self) -> &'static str {
        self.into()
    }

    /// The error says what `kind` of thing was expected.
    fn from_name(kind: &str, name: &str) -> Result<Self, Error> {
        pick(kind, name, Self::VARIANTS, Self::name)
    }
}

impl<T: VariantArray + Copy + Into<&'static str>> Named for T {}

/// The one of `all` that has this name.
pub fn pick<T: Copy>(
    kind: &str,
    text: &str,
    all: &[T],
    name: impl Fn(T) -> &'static str + Copy,
) -> Result<T, Error> {
    let found = all.iter().copied().find(|&each| name(each) == text);
    found.ok_or_else(|| unknown(kind, text, all.iter().copied().map(name)))
}

/// Says that `name` is not one of `known`.
pub fn unknown<'a>(kind: &str, name: &str, known: impl IntoIterator<Item = &'a str>) -> Error {
    let known = joined(known, ", ");
    let choices =
        if known.is_empty() { "there are none".to_owned() } else { format!("expected one of: {known}") };
    Error::new(format!("unknown {kind} {}; {choices}", quoted(name)))
}
