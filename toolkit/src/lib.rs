//! What the page and the command line share. Nothing here touches a browser, a file or a clock, and none of it is
//! part of the supported API.

pub mod analysis;
pub mod csv;
pub mod documents;
pub mod exam;
pub mod experiment;
pub mod export;
pub mod figure;
mod file;
pub mod fingerprint;
pub mod gallery;
pub mod import;
pub mod lab;
pub mod lesson;
pub mod lies;
pub mod link;
mod lower_bound;
pub mod own_run;
pub mod picture;
pub mod practice;
pub mod searches;
pub mod sight;
pub mod stepper;
pub mod suggest;
pub mod view;
pub mod words;
