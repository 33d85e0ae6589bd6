//! What the page teaches, in words and marks. Nothing here touches the browser.

pub mod evidence;
pub mod glossary;
mod narration;
pub mod practice;
mod status;
pub mod stops;
pub mod walkthrough;
pub mod words;
