//! A slide's link as a QR code.

use crate::dialogs::shared_work::travels;
use history_trees_core::Error;
use history_trees_core::common::wording::grouped;
use history_trees_toolkit::lesson::{Lesson, students_copy_of};
use history_trees_toolkit::link;
use history_trees_toolkit::view::{Frame, LessonPlace};
use history_trees_web_shared::browser::base_url;
use history_trees_web_shared::message::unpacked;
use qrcodegen::{QrCode, QrCodeEcc};
use wasm_bindgen::prelude::*;

/// That makes 105 squares a side, which leaves each 4 pixels on the smallest projector.
const LONGEST_LINK: usize = 1000;
/// Scanners need this many white squares around the code.
const MARGIN: i32 = 4;

/// An SVG element.
#[wasm_bindgen(js_name = qrCode, skip_typescript)]
pub fn qr_code(slide: JsValue) -> Result<String, JsError> {
    let slide: Option<(LessonPlace, String)> = unpacked(slide)?;
    let (place, text) = slide.ok_or(Error::new("the lesson is not open"))?;
    let link = link_to(place, &Lesson::parse(&text)?)?;
    let code = QrCode::encode_text(&link, QrCodeEcc::Low)?;
    let mut path = String::new();
    for y in 0..code.size() {
        for x in (0..code.size()).filter(|&x| code.get_module(x, y)) {
            path += &format!("M{} {}h1v1h-1z", x + MARGIN, y + MARGIN);
        }
    }
    let side = code.size() + 2 * MARGIN;
    Ok(format!(
        "<svg role=\"img\" aria-label=\"QR code\" viewBox=\"0 0 {side} {side}\" shape-rendering=\"crispEdges\">\
         <path fill=\"#fff\" d=\"M0 0h{side}v{side}H0z\"/><path d=\"{path}\"/></svg>"
    ))
}

/// A link that must hold its lesson holds the students' copy of this slide alone, since the whole would seldom fit.
fn link_to(mut place: LessonPlace, lesson: &Lesson) -> Result<String, Error> {
    let base = base_url();
    if !base.starts_with("http") {
        return Err(Error::new("this playground is not on a web site, so no phone could open it"));
    }
    place.is_presented = false;
    if travels(&place, Some(lesson)) {
        let position = lesson.position(&place.page).unwrap_or(0);
        place.source = link::pack_lesson(&students_copy_of(lesson, position..position + 1)?)?;
    }
    let link = base + &link::write_lesson(&place, &Frame::default());
    if link.len() > LONGEST_LINK {
        return Err(Error::new(format!(
            "this slide's link has {} characters, and at most {} can be scanned. Put the lesson's file on the playground's site",
            grouped(link.len() as u64),
            grouped(LONGEST_LINK as u64)
        )));
    }
    Ok(link)
}
