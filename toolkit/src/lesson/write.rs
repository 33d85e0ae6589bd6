//! Turns a view into a page of a lesson file.

use super::entries::entries;
use crate::link;
use crate::view::{Frame, View};
use history_trees_core::Error;

/// A page that shows this view, to be added to a lesson's text.
pub fn page_of_view(view: &View, lesson: &str) -> Result<String, Error> {
    let pages = entries(lesson).into_iter().filter(|entry| entry.key == "page");
    let ids: Vec<String> = pages.map(|entry| entry.value()).collect();
    let id = (ids.len() + 1..).find(|id| !ids.contains(&id.to_string())).unwrap_or_default();
    let as_agent = if view.is_as_agent() { Some(true) } else { view.as_agent };
    let shown = View { as_agent, step: None, lab: None, lesson: None, code: None, ..view.clone() };
    let link = link::write(&shown, &Frame::default())?;
    let scenario = view.scenario();
    let words = [&scenario.notes, &scenario.title].into_iter().find(|words| !words.trim().is_empty());
    let words: Vec<&str> = words.map_or("Your words.", String::as_str).split_whitespace().take(200).collect();
    // A user's words are no markup.
    let words =
        words.join(" ").replace("](", "] (").replace('*', "\\*").replace('#', "\\#").replace('$', "\\$");
    Ok(format!("\npage: {id}\ntext: {words}\nview: {}\n", &link[1..]))
}
