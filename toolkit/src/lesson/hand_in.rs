//! The file that a student hands in.

use super::Answer;
use history_trees_core::Error;
use history_trees_core::common::{limits, text};
use serde::{Deserialize, Serialize};
use std::collections::BTreeMap;

/// A student's answers to one lesson, as they are autosaved and handed in. It never holds a score.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct HandIn {
    format: String,
    version: u32,
    /// The lesson's title.
    pub lesson: String,
    #[serde(default)]
    pub student: String,
    /// By page.
    pub answers: BTreeMap<String, Answer>,
}

impl HandIn {
    const FORMAT: &str = "history-trees-hand-in";

    pub fn new(lesson: &str) -> Self {
        let format = Self::FORMAT.to_owned();
        Self {
            format,
            version: 1,
            lesson: lesson.to_owned(),
            student: String::new(),
            answers: BTreeMap::new(),
        }
    }

    /// Whether a file is meant as a hand-in, even if it is damaged further on.
    pub fn is_in(file: &[u8]) -> bool {
        file[..file.len().min(100)].windows(Self::FORMAT.len()).any(|bytes| bytes == Self::FORMAT.as_bytes())
    }

    pub fn read(file: &[u8]) -> Result<Self, Error> {
        limits::LESSON_BYTES.check_len(file.len())?;
        let hand_in: Self = serde_json::from_str(&text::decode(file)?)
            .map_err(|error| Error::new(format!("it is damaged, or is no hand-in: {error}")))?;
        if hand_in.format != Self::FORMAT || hand_in.version != 1 {
            return Err(Error::new("it is no hand-in that this release can read"));
        }
        Ok(hand_in)
    }

    pub fn to_json(&self) -> String {
        serde_json::to_string(self).unwrap_or_default()
    }
}
