//! The core's tests, in one binary so that they link once.

mod connectivity;
mod exhaustive;
mod figures;
mod files;
mod gallery;
mod links;
mod literal;
mod networks;
mod properties;
mod runs;
mod simulator_files;
