//! Finds the mathematics in a lesson's words, by pandoc's rule for dollar signs.

use std::ops::Range;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Formula {
    /// Without its dollar signs.
    pub tex: String,
    /// Whether it has a line to itself.
    pub is_display: bool,
}

impl Formula {
    /// From a place that [`find`] gave.
    pub(super) fn new(written: &str) -> Self {
        let is_display = written.starts_with("$$");
        let signs = if is_display { 2 } else { 1 };
        Self { tex: written[signs..written.len() - signs].to_owned(), is_display }
    }

    pub fn written(&self) -> String {
        let signs = if self.is_display { "$$" } else { "$" };
        [signs, &self.tex, signs].concat()
    }
}

/// The places of the formulas, with their dollar signs.
pub(super) fn find(text: &str) -> Vec<Range<usize>> {
    let (mut places, mut from) = (Vec::new(), 0);
    while let Some(start) = next_dollar(text, from) {
        from = start + 1;
        if let Some(end) = end_of_formula(text, start) {
            places.push(start..end);
            from = end;
        }
    }
    places
}

/// The same text, with every byte of a formula turned into a dollar sign, so that none passes for markup.
pub(super) fn masked(text: &str) -> String {
    let mut masked = text.to_owned();
    for place in find(text) {
        masked.replace_range(place.clone(), &"$".repeat(place.len()));
    }
    masked
}

fn next_dollar(text: &str, from: usize) -> Option<usize> {
    let mut at = from;
    loop {
        match text.as_bytes().get(at)? {
            b'$' => return Some(at),
            b'\\' => at += 2,
            _ => at += 1,
        }
    }
}

/// One within `\text{…}` does not end the formula.
fn closing_dollar(text: &str, mut from: usize) -> Option<usize> {
    loop {
        let close = next_dollar(text, from)?;
        match text[from..close].rsplit_once("\\text{") {
            Some((_, words)) if !words.contains('}') => from = close + text[close..].find('}')?,
            _ => return Some(close),
        }
    }
}

/// A space on the inside of a sign, or a digit after the last, makes it money: `$5 and $10`.
fn end_of_formula(text: &str, start: usize) -> Option<usize> {
    if text[start..].starts_with("$$") {
        let close = closing_dollar(text, start + 2)?;
        let is_formula = text[close..].starts_with("$$") && !text[start + 2..close].trim().is_empty();
        return is_formula.then_some(close + 2);
    }
    let close = closing_dollar(text, start + 1)?;
    let (inside, after) = (&text[start + 1..close], &text[close + 1..]);
    let is_formula = inside.trim() == inside && !after.starts_with(|next: char| next.is_ascii_digit());
    is_formula.then_some(close + 1)
}
