//! The core's tests, in one binary so that they link once.

mod climbing;
mod connectivity;
mod directed;
mod exhaustive;
mod exports;
mod figures;
mod files;
mod gallery;
mod lab;
mod links;
mod listing_3;
mod literal;
mod networks;
mod properties;
mod runs;
mod simulator_files;
