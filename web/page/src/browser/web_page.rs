//! The single-file playground with a lesson inside it, on which it opens.

use super::tools;
use history_trees_core::Error;
use history_trees_toolkit::link;
use history_trees_toolkit::view::{LessonPlace, LessonSource};

/// The start of the tag that `cargo xtask finish-site` leaves for the lesson, which is packed as in a link.
const TAG: &str = "<meta name=\"lesson\" content=\"";
/// What links call that lesson, so that they stay short.
pub const ADDRESS: &str = "this-page";

pub async fn with_lesson(text: &str) -> Result<String, Error> {
    let page = tools::load_part("whole", None).await?.as_string().unwrap_or_default();
    let parts = page.split_once(TAG).and_then(|(before, rest)| Some((before, rest.split_once('"')?.1)));
    match (parts, link::pack_lesson(text)?) {
        (Some((before, after)), LessonSource::Packed(packed)) => {
            Ok([before, TAG, &packed, "\"", after].concat())
        }
        _ => Err(Error::new("this site lacks history-trees.html, which only a release build makes")),
    }
}

pub fn packed_lesson() -> Option<String> {
    let tag = gloo::utils::document().query_selector("meta[name=lesson]").ok()??;
    tag.get_attribute("content").filter(|packed| !packed.is_empty())
}

pub fn first_page() -> Option<LessonPlace> {
    packed_lesson()
        .map(|_| LessonPlace { source: LessonSource::Address(ADDRESS.to_owned()), ..LessonPlace::default() })
}

/// Such a file may stand anywhere, with no site around it.
pub fn is_single_file() -> bool {
    gloo::utils::document().get_element_by_id("lesson-text").is_some()
}
