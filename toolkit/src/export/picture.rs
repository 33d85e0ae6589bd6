//! A still of what is on screen, for pages that allow neither frames nor scripts.

use super::sheet::Sheet;
use super::size::{Room, Size};
use super::{Exporter, Job, Request, Screen, Subject, network, tree};
use crate::figure::{Figure, Theme};
use crate::view::{Frame, Panel, View};
use history_trees_core::Error;
use history_trees_core::common::geometry::Point;
use history_trees_core::common::wording::shortened;

/// A few levels stand for a tall tree.
const MOST_LEVELS: usize = 8;
/// For each of the two drawings.
const ROOM: Room = Room { most: Point::new(350.0, 340.0), fills: false };

impl Job {
    /// The network beside its tree, or the two networks of a pair.
    pub fn picture(&self, view: &View, screen: &Screen, frame: &Frame) -> Result<(Figure, Theme), Error> {
        // The tree and the colours would answer an exercise.
        let (is_exercise, is_pair) = (view.practice.is_some(), view.versus.is_some());
        let request = Request::of_screen(view, screen)?;
        let mut tree = None;
        if !is_exercise && !is_pair && frame.shows(Panel::Tree) {
            tree = self
                .export(&request, |export| Ok(some_levels(export.sides[0], request.subject)))
                .ok()
                .flatten();
        }
        let mut sheets = Vec::new();
        if frame.shows(Panel::Network) || tree.is_none() {
            let names = if is_pair { ["Network A", "Network B"] } else { ["Network", ""] };
            let request = Request { subject: Subject::Network, levels: None, ..request };
            sheets = self.export(&request, |export| {
                Ok(export
                    .sides
                    .into_iter()
                    .zip(names)
                    .filter_map(|(side, name)| network_of(side, name))
                    .collect())
            })?;
        }
        let theme = if is_exercise { Theme::BlackAndWhite } else { frame.theme.unwrap_or_default() };
        Ok((Sheet::grid(sheets.into_iter().chain(tree), 2).figure(), theme))
    }
}

fn network_of(exporter: Exporter<'_>, name: &str) -> Option<Sheet> {
    let fitted = network::round(&exporter, ROOM)
        .or_else(|| Size::default().first_fit(|room| network::round(&exporter, room)));
    fitted.map(|draw| draw().captioned(&format!("{name}, round {}", exporter.sight.round), ""))
}

/// As the pane scrolls: to what is marked, or else to the top of a belief and the bottom of a tree. `None` if it is too wide.
fn some_levels(mut exporter: Exporter<'_>, subject: Subject) -> Option<Sheet> {
    let sight = exporter.sight;
    let usual = if sight.belief.is_some() { 0 } else { sight.level() };
    let focus = exporter.notes.marked.iter().map(|node| node.level() + 1).max().unwrap_or(usual);
    let caption = match sight.agent {
        Some(agent) if sight.belief.is_some() => {
            format!("What {} believes", shortened(&exporter.scenario.name(agent), 20))
        }
        _ => "History tree".to_owned(),
    };
    let all = exporter.levels;
    for count in (MOST_LEVELS / 2..=MOST_LEVELS).rev() {
        exporter.levels.last = focus.max(all.first + count - 1).min(all.last);
        exporter.levels.first = (exporter.levels.last + 1).saturating_sub(count).max(all.first);
        if let Some(draw) = tree::levels(&exporter, subject, ROOM) {
            return Some(draw().captioned(&caption, ""));
        }
    }
    None
}
