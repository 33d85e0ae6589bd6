//! A lesson's sentences, in which a word may be stressed or coloured. All else in them is plain text.

use crate::picture::Ink;
use history_trees_core::Error;

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Words {
    pub spans: Vec<Span>,
    /// With their markup.
    pub(super) written: String,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Span {
    pub text: String,
    pub ink: Ink,
}

impl Words {
    /// `*class*` is a term that is being defined, and `[these two](p2@1)` has the colour of a class.
    pub(super) fn parse(text: &str) -> Result<Self, Error> {
        let (mut words, mut rest) = (Self { spans: Vec::new(), written: text.to_owned() }, text);
        while let Some(start) = rest.find(['*', '[', '\\']) {
            let (before, marked) = rest.split_at(start);
            words.push(before, Ink::Plain);
            let is_product = text[..text.len() - marked.len()].ends_with(ends_factor);
            rest = if marked.starts_with("\\*") || marked.starts_with("\\#") {
                words.push(&marked[1..2], Ink::Plain);
                &marked[2..]
            } else if let (false, Some((term, after))) = (is_product, term_at(marked)) {
                words.push(term, Ink::Term);
                after
            } else if let Some((label, ink, after)) = coloured_at(marked) {
                words.push(label, Ink::parse(ink)?);
                after
            } else {
                words.push(&marked[..1], Ink::Plain);
                &marked[1..]
            };
        }
        words.push(rest, Ink::Plain);
        Ok(words)
    }

    fn push(&mut self, text: &str, ink: Ink) {
        match self.spans.last_mut() {
            Some(last) if last.ink == Ink::Plain && ink == Ink::Plain => last.text += text,
            _ if text.is_empty() => {}
            _ => self.spans.push(Span { text: text.to_owned(), ink }),
        }
    }

    pub fn is_empty(&self) -> bool {
        self.spans.is_empty()
    }

    pub fn plain(&self) -> String {
        self.spans.iter().map(|span| span.text.as_str()).collect()
    }
}

/// A star after one of these multiplies, as in `2*n*k`. Other scripts may put a term right after a letter.
fn ends_factor(letter: char) -> bool {
    letter.is_ascii_alphanumeric() || matches!(letter, ')' | '²' | '³' | 'ℓ' | 'Α'..='ω')
}

/// For the plain words of a choice.
pub(super) fn unescaped(text: &str) -> String {
    text.replace("\\*", "*").replace("\\#", "#").replace("\\|", "|")
}

pub(super) fn escaped(text: &str) -> String {
    text.replace("\\*", "\\\\*").replace('#', "\\#").replace('|', "\\|")
}

/// A star beside a space is only a star, as in `2 * n`.
fn term_at(text: &str) -> Option<(&str, &str)> {
    let (term, after) = text.strip_prefix('*')?.split_once('*')?;
    (!term.is_empty() && term.trim() == term && !term.ends_with('\\')).then_some((term, after))
}

fn coloured_at(text: &str) -> Option<(&str, &str, &str)> {
    let (label, after) = text.strip_prefix('[')?.split_once(']')?;
    let (ink, after) = after.strip_prefix('(')?.split_once(')')?;
    Some((label, ink, after))
}
