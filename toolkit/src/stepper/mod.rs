//! The stepper: one agent's round, told in words and marks. Nothing here touches the browser.

mod election_steps;
pub mod evidence;
pub mod glossary;
mod memory_steps;
mod narration;
pub mod small_messages;
mod status;
pub mod stops;
mod story_steps;
mod test_steps;
pub mod walkthrough;
