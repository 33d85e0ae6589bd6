//! The tests of this crate, in one binary so that they link once.

#[path = "../../../core/tests/core/checks.rs"]
mod checks;
mod exams;
mod exports;
mod figures;
mod files;
mod gallery;
mod lab;
mod lesson_words;
mod lessons;
mod links;
mod marks;
#[path = "../../../core/tests/core/networks.rs"]
mod networks;
#[path = "../../../core/tests/core/own_vista.rs"]
mod own_vista;
mod searches;
mod suggestions;

const VERSION_1: &str = include_str!("../../../core/tests/fixtures/scenario-v1.json");

fn read(text: &str) -> history_trees_core::Scenario {
    history_trees_core::Scenario::read(text.as_bytes()).unwrap()
}
