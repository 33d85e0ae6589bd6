//! The core's tests, in one binary so that they link once.

mod checks;
mod climbing;
mod connectivity;
mod directed;
mod exhaustive;
mod figures;
mod files;
mod listing_3;
mod literal;
mod networks;
mod own;
mod properties;
mod runs;
mod simulator_files;
mod twins;
