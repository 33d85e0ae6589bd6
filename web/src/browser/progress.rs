//! Remembers where the student is in the lesson, if the browser allows storage.

use super::drafts::storage;
use history_trees_display::view::LessonPlace;

const KEY: &str = "history-trees:lesson";

pub fn remember(place: LessonPlace) {
    if let Some(storage) = storage() {
        _ = storage.set_item(KEY, &place.to_string());
    }
}

pub fn last_place() -> LessonPlace {
    storage().and_then(|storage| LessonPlace::parse(&storage.get_item(KEY).ok()??).ok()).unwrap_or_default()
}

/// Fills in `lesson=continue`.
pub fn resolve(fragment: &str) -> String {
    const CONTINUE: &str = "lesson=continue";
    if fragment.contains(CONTINUE) {
        fragment.replace(CONTINUE, &format!("lesson={}", last_place()))
    } else {
        fragment.to_owned()
    }
}
