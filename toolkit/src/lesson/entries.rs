//! The lines of a lesson file, as keys with values.

use super::formulas::{self, Formula};
use history_trees_core::Error;

pub struct Entry<'a> {
    /// Counted from 1.
    pub line: usize,
    /// In lower case.
    pub key: String,
    /// The rest of its line, and then the lines that continue it, each with its number and without its indentation.
    pub lines: Vec<(usize, &'a str)>,
}

impl Entry<'_> {
    /// As one line.
    pub fn value(&self) -> String {
        self.lines.iter().flat_map(|(_, line)| line.split_whitespace()).collect::<Vec<_>>().join(" ")
    }

    /// Each with the line on which it starts.
    pub fn formulas(&self) -> Vec<(usize, Formula)> {
        let value = self.value();
        let mut line_of_word = Vec::new();
        for (number, line) in &self.lines {
            line_of_word.extend(line.split_whitespace().map(|_| *number));
        }
        let mut found = Vec::new();
        for place in formulas::find(&value) {
            let word = value[..place.start].matches(' ').count();
            found.push((line_of_word[word], Formula::new(&value[place])));
        }
        found
    }

    /// With its line breaks, as code needs.
    pub fn block(&self) -> String {
        let lines: Vec<&str> = self.lines.iter().map(|(_, line)| *line).collect();
        lines.join("\n").trim_matches('\n').to_owned() + "\n"
    }

    /// For a key that turns something on. `None` if its value is neither yes nor no.
    pub fn switch(&self) -> Option<bool> {
        match self.value().to_lowercase().as_str() {
            "" | "yes" | "true" | "on" | "1" => Some(true),
            "no" | "false" | "off" | "0" => Some(false),
            _ => None,
        }
    }

    pub fn blame(&self, error: Error) -> Error {
        on_line(self.line, error)
    }
}

pub fn on_line(line: usize, error: Error) -> Error {
    error.within(format_args!("line {line}"))
}

/// A line's key, in lower case, and its value if it has a colon.
pub fn key_and_value(line: &str) -> (String, Option<&str>) {
    let (key, value) = match line.split_once([':', '：']) {
        Some((key, value)) => (key, Some(value.trim())),
        None => (line, None),
    };
    (key.split_whitespace().collect::<Vec<_>>().join(" ").to_lowercase(), value)
}

/// A lesson that stands in a web page is indented as a whole. That much is taken from every line.
pub fn entries(text: &str) -> Vec<Entry<'_>> {
    let text = text.trim_start_matches('\u{FEFF}');
    let first = text.lines().find(|line| !line.trim().is_empty()).unwrap_or_default();
    let margin = &first[..first.len() - first.trim_start().len()];

    let mut entries: Vec<Entry<'_>> = Vec::new();
    for (number, line) in (1..).zip(text.lines()) {
        let line = line.strip_prefix(margin).unwrap_or(line).trim_end();
        let continued = line.strip_prefix("  ").or(line.strip_prefix([' ', '\t']));
        if line.is_empty() || continued.is_some() {
            if let Some(entry) = entries.last_mut() {
                entry.lines.push((number, continued.unwrap_or_default()));
            }
        } else if !line.starts_with('#') {
            let (key, value) = key_and_value(line);
            entries.push(Entry { line: number, key, lines: vec![(number, value.unwrap_or_default())] });
        }
    }
    entries
}

/// Also of a text that is no whole lesson yet.
pub fn title_of(text: &str) -> Option<String> {
    let entry = entries(text).into_iter().find(|entry| entry.key == "lesson")?;
    Some(entry.value()).filter(|title| !title.is_empty())
}
