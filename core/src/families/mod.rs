//! Networks by name. An id with its parameters and seed means the same network for ever.

mod algorithms;
mod example;
mod fewest_rounds;
mod generators;
mod introductions;
mod memory;
mod open_questions;
mod pairs;
mod paper;
mod random;

pub use example::{Example, Family, Parameter};

use crate::common::prelude::*;
use crate::model::Scenario;

/// Plain shapes and random networks to start a drawing from.
pub const GENERATORS: &[Family] = generators::FAMILIES;

/// The families of the gallery, and the generators.
pub fn all_families() -> impl Iterator<Item = &'static Family> + Clone {
    [
        introductions::FAMILIES,
        paper::FAMILIES,
        pairs::FAMILIES,
        fewest_rounds::FAMILIES,
        memory::FAMILIES,
        open_questions::FAMILIES,
        GENERATORS,
    ]
    .into_iter()
    .flatten()
}

impl Scenario {
    /// Builds an example from its id and parameters, such as `worst-case,n=6`.
    ///
    /// # Errors
    ///
    /// If the id or a parameter is unknown, or a value is out of range.
    pub fn example(id_and_parameters: &str) -> Result<Self, Error> {
        id_and_parameters.parse::<Example>()?.build()
    }
}
