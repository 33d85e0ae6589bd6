//! A page of a lesson's file, with the pages after it that keep its network. Variants are added to these together.

use super::Lesson;
use super::entries::{Entry, entries};
use crate::link;
use crate::view::{Frame, View};
use history_trees_core::Error;
use std::ops::Range;
use std::rc::Rc;

pub struct Stretch {
    pub positions: Range<usize>,
    text: Rc<str>,
    views: Vec<View>,
}

fn sections<'a>(entries: &'a [Entry<'a>]) -> Vec<&'a [Entry<'a>]> {
    entries.chunk_by(|_, next| next.key != "page").skip(1).collect()
}

fn is_network(entry: &Entry<'_>) -> bool {
    entry.key == "view" || entry.key == "scenario"
}

impl Stretch {
    pub fn new(lesson: &Lesson, position: usize) -> Self {
        let entries = entries(&lesson.text);
        let later = sections(&entries).into_iter().skip(position + 1);
        let followers = later.take_while(|section| !section.iter().any(is_network)).count();
        let views = lesson.forms_of(position).map(|page| page.view.clone()).collect();
        Self { positions: position..position + 1 + followers, text: lesson.text.clone(), views }
    }

    /// A lesson of only these pages, on another view.
    pub fn alone_with(&self, view: &str) -> Result<Lesson, Error> {
        let (entries, mut lines) = (entries(&self.text), vec!["lesson".to_owned()]);
        for entry in sections(&entries)[self.positions.clone()].iter().copied().flatten() {
            if !is_network(entry) {
                lines.push(format!("{}: {}", entry.key, entry.value()));
            }
        }
        lines.insert(2, format!("view: {view}"));
        Lesson::parse_unchecked(&lines.join("\n"))
    }

    /// The whole file, with these views after the page's own.
    pub fn with_views<'a>(&self, views: impl Iterator<Item = &'a str>) -> Result<String, Error> {
        let entries = entries(&self.text);
        let section = sections(&entries)[self.positions.start];
        let last_with = |key: &str| section.iter().rfind(|entry| entry.key == key);
        // The view that the page has without saying so must stay its first.
        let mut added = Vec::new();
        match (last_with("view"), last_with("scenario")) {
            (Some(_), _) => {}
            (None, Some(_)) => added.push(format!("round={}", self.views[0].round)),
            (None, None) => {
                for view in &self.views {
                    added.push(link::write(view, &Frame::default())?[1..].to_owned());
                }
            }
        }
        added.extend(views.map(str::to_owned));

        let before = last_with("view").or(last_with("scenario")).unwrap_or(&section[0]);
        let last_line =
            before.lines.iter().rfind(|line| !line.1.is_empty()).map_or(before.line, |line| line.0);
        let mut lines: Vec<String> = self.text.lines().map(str::to_owned).collect();
        let margin: String =
            lines[before.line - 1].chars().take_while(|letter| letter.is_whitespace()).collect();
        lines.splice(last_line..last_line, added.iter().map(|view| format!("{margin}view: {view}")));
        Ok(lines.join("\n") + "\n")
    }
}
