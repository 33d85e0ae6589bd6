//! A lesson's words in LaTeX. Only its formulas are passed on as code.

use crate::export::tex::{escaped, symbol};
use crate::figure::tree_layout::TreeLayout;
use crate::figure::{Colour, Paint, Theme};
use crate::lesson::{Formula, Piece, Span, Words};
use crate::picture::Ink;
use history_trees_maths::mathml;

/// Letters that only LaTeX's second set of fonts has.
const IN_T1: &str = "ÐÞðþĄąĘęĐđĮįŲųŊŋ«»„‚‹›";

#[derive(Default)]
pub struct Typesetter<'a> {
    /// For the colours of classes.
    pub layout: Option<TreeLayout<'a>>,
}

impl Typesetter<'_> {
    pub fn words(&self, words: &Words) -> String {
        words.spans.iter().map(|span| self.span(span)).collect()
    }

    fn span(&self, Span { pieces, ink, link }: &Span) -> String {
        let mut words = String::new();
        for piece in pieces {
            words += &match piece {
                Piece::Text(text) => plain(text),
                // The lesson may have been read unchecked.
                Piece::Formula(formula) if mathml(&formula.tex, false).is_err() => plain(&formula.written()),
                // A box has no room for a line of its own.
                Piece::Formula(Formula { tex, is_display: true }) if *ink == Ink::Plain => {
                    format!("\\[{}\\]", maths(tex))
                }
                Piece::Formula(Formula { tex, .. }) => format!("\\({}\\)", maths(tex)),
            };
        }
        if let Some(address) = link {
            let address: String =
                address.chars().map(|letter| plain(&letter.to_string()) + "\\allowbreak{}").collect();
            return format!("{words} (\\texttt{{\\small {address}}})");
        }
        let painted = |command: &str, colour: Colour| {
            let hex = Paint::from(colour).hex(Theme::Light)[1..].to_uppercase();
            format!("\\{command}[HTML]{{{hex}}}{{{words}}}")
        };
        match (*ink, &self.layout) {
            (Ink::Term | Ink::Shape("black"), _) => format!("\\textbf{{{words}}}"),
            (Ink::Shape("red"), _) => painted("textcolor", Colour::Red),
            (Ink::Shape("faded"), _) => painted("textcolor", Colour::Muted),
            (Ink::Shape("marked"), _) => painted("colorbox", Colour::WarmSoft),
            (Ink::Shape(_), _) => painted("textcolor", Colour::Accent),
            (Ink::Class(name), Some(layout)) => {
                match name.in_tree(layout.tree).filter(|node| node.level() <= layout.height) {
                    Some(node) => painted("colorbox", layout.colour(node)),
                    None => words,
                }
            }
            _ => words,
        }
    }
}

pub fn plain(text: &str) -> String {
    let mut latex = String::new();
    for letter in text.chars() {
        match letter {
            // These only fence off right-to-left text on a screen.
            '\u{2066}'..='\u{2069}' => {}
            _ if IN_T1.contains(letter) => latex += &format!("\\htletter{{{letter}}}"),
            _ => latex += &escaped(&letter.to_string()),
        }
    }
    latex
}

/// pdflatex takes no letter beyond ASCII in a formula.
fn maths(tex: &str) -> String {
    let mut latex = String::new();
    for letter in tex.chars() {
        match symbol(letter) {
            _ if letter.is_ascii_graphic() || letter == ' ' => latex.push(letter),
            Some(symbol) => latex += &format!("\\ensuremath{{{symbol}}}"),
            None => latex += &format!("\\text{{{}}}", plain(&letter.to_string())),
        }
    }
    latex
}
