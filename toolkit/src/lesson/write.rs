//! Writes parts of a lesson file.

use super::Lesson;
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
    let words = words.join(" ").replace("](", "] (");
    Ok(format!("\npage: {id}\ntext: {words}\nview: {}\n", &link[1..]))
}

/// The lesson without its comments, its replies, and whatever says which answer is right.
pub fn students_copy(lesson: &Lesson) -> String {
    let mut copy = String::new();
    for entry in entries(&lesson.text) {
        let value = entry.value();
        copy += &match entry.key.as_str() {
            "praise" | "then round" => continue,
            "right" | "wrong" | "choice" => {
                format!("choice: {}", value.split(" | ").next().unwrap_or_default())
            }
            "starter" => format!("starter:\n  {}", entry.block().trim_end().replace('\n', "\n  ")),
            "page" => format!("\npage: {value}"),
            key if value.is_empty() => key.to_owned(),
            key => format!("{key}: {value}"),
        };
        copy.push('\n');
    }
    copy
}
