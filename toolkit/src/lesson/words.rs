//! A lesson's sentences, which may have formulas, links, and words that are stressed or coloured. All else is plain text.

use super::formulas::{self, Formula};
use crate::picture::Ink;
use history_trees_core::Error;
use std::ops::Range;

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Words {
    pub spans: Vec<Span>,
    /// With their markup.
    pub(super) written: String,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Span {
    pub pieces: Vec<Piece>,
    pub ink: Ink,
    /// It starts with `https://`.
    pub link: Option<String>,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Piece {
    Text(String),
    Formula(Formula),
}

/// What words may have besides formulas.
#[derive(Clone, Copy, PartialEq)]
enum Markup {
    Nothing,
    TermsAndLinks,
    All,
}

/// Some markup: the place of its words, how they look, and where it ends.
struct Marked {
    words: Range<usize>,
    ink: Ink,
    link: Option<String>,
    end: usize,
}

impl Words {
    /// `*class*` is a term that is being defined, and `[these two](p2@1)` has the colour of a class.
    pub(super) fn parse(text: &str) -> Result<Self, Error> {
        Self::with(Markup::All, text)
    }

    /// What is said to an answer.
    pub(super) fn remark(text: &str) -> Self {
        Self::with(Markup::TermsAndLinks, text).unwrap_or_default()
    }

    /// A title, or the words on a button.
    pub fn label(text: &str) -> Self {
        Self::with(Markup::Nothing, text).unwrap_or_default()
    }

    fn with(markup: Markup, text: &str) -> Result<Self, Error> {
        let mask = formulas::masked(text);
        let span = |place: Range<usize>, ink: Ink, link: Option<String>| Span {
            pieces: pieces(&text[place.clone()], &mask[place], markup),
            ink,
            link,
        };
        let (mut spans, mut plain_from, mut at) = (Vec::new(), 0, 0);
        while let Some(offset) = mask[at..].find(['*', '[']).filter(|_| markup != Markup::Nothing) {
            let start = at + offset;
            at = start + 1;
            let marked = if mask[start..].starts_with('[') {
                bracketed(text, &mask, start, markup)?
            } else {
                term(&mask, start)
            };
            if let Some(Marked { words, ink, link, end }) = marked {
                spans.extend([span(plain_from..start, Ink::Plain, None), span(words, ink, link)]);
                (plain_from, at) = (end, end);
            }
        }
        spans.push(span(plain_from..text.len(), Ink::Plain, None));
        spans.retain(|span| !span.pieces.is_empty());
        Ok(Self { spans, written: text.to_owned() })
    }

    pub fn is_empty(&self) -> bool {
        self.spans.is_empty()
    }

    /// Formulas keep their dollar signs.
    pub fn plain(&self) -> String {
        self.with_formulas_as(Formula::written)
    }

    /// For a place that takes no markup, where `O(n)` reads better without its dollar signs.
    pub fn for_a_list(&self) -> String {
        self.with_formulas_as(|formula| formula.tex.clone())
    }

    fn with_formulas_as(&self, write: fn(&Formula) -> String) -> String {
        let mut plain = String::new();
        for piece in self.spans.iter().flat_map(|span| &span.pieces) {
            match piece {
                Piece::Text(text) => plain += text,
                Piece::Formula(formula) => plain += &write(formula),
            }
        }
        plain
    }
}

fn pieces(text: &str, mask: &str, markup: Markup) -> Vec<Piece> {
    let plain = |text: &str| {
        let text = text.replace("\\*", "*").replace("\\#", "#").replace("\\$", "$");
        Piece::Text(if markup == Markup::All { text } else { text.replace("\\|", "|") })
    };
    let (mut pieces, mut from) = (Vec::new(), 0);
    // Cut out of its sentence, money could pass for a formula.
    for place in formulas::find(text).into_iter().filter(|place| mask[place.clone()] != text[place.clone()]) {
        pieces.extend([plain(&text[from..place.start]), Piece::Formula(Formula::new(&text[place.clone()]))]);
        from = place.end;
    }
    pieces.push(plain(&text[from..]));
    pieces.retain(|piece| !matches!(piece, Piece::Text(text) if text.is_empty()));
    pieces
}

/// A star after one of these multiplies, as in `2*n*k`. Other scripts may put a term right after a letter.
fn ends_factor(letter: char) -> bool {
    letter.is_ascii_alphanumeric() || matches!(letter, ')' | '²' | '³' | 'ℓ' | 'Α'..='ω')
}

/// A star beside a space is only a star, as in `2 * n`.
fn term(mask: &str, start: usize) -> Option<Marked> {
    let (term, _) = mask[start + 1..].split_once('*')?;
    let is_sign = mask[..start].ends_with(|letter| ends_factor(letter) || letter == '\\');
    if is_sign || term.is_empty() || term.trim() != term || term.ends_with('\\') {
        return None;
    }
    let words = start + 1..start + 1 + term.len();
    Some(Marked { end: words.end + 1, words, ink: Ink::Term, link: None })
}

/// `[words](target)`, if the target is an address or is meant as a colour.
fn bracketed(text: &str, mask: &str, start: usize, markup: Markup) -> Result<Option<Marked>, Error> {
    let Some((label, after)) = mask[start + 1..].split_once(']') else { return Ok(None) };
    let Some(length) = after.strip_prefix('(').and_then(length_of_target) else { return Ok(None) };
    let words = start + 1..start + 1 + label.len();
    let (target, end) = (&text[words.end + 2..][..length], words.end + length + 3);
    let is_link = target.strip_prefix("https://").is_some_and(|rest| !rest.is_empty() && !rest.contains(' '));
    let is_colour = target.len() > 1 && target.chars().all(|letter| letter.is_ascii_alphabetic());
    let is_class = target.contains('@') && !target.contains([':', '.']);
    Ok(if is_link {
        Some(Marked { words, ink: Ink::Plain, link: Some(target.to_owned()), end })
    } else if markup == Markup::All && (is_colour || is_class) {
        Some(Marked { words, ink: Ink::parse(target)?, link: None, end })
    } else {
        None
    })
}

/// An address may have brackets of its own, as many of Wikipedia's do.
fn length_of_target(rest: &str) -> Option<usize> {
    let mut depth = 0;
    for (index, letter) in rest.char_indices() {
        match letter {
            '(' => depth += 1,
            ')' if depth == 0 => return Some(index),
            ')' => depth -= 1,
            _ => {}
        }
    }
    None
}
