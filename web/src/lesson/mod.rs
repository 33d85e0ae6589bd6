//! What the page teaches, in words and marks. Nothing here touches the browser.

pub mod glossary;
mod narration;
pub mod practice;
mod status;
#[cfg(all(test, not(target_arch = "wasm32")))]
mod tests;
pub mod tour;
pub mod walkthrough;
pub mod words;
