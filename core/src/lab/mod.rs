//! The laboratory: experiments on the bounds, an older method to compare with, and static networks.

mod experiment;
pub mod metropolis;
mod results;
mod static_figures;
mod static_network;
mod trial;

pub use experiment::{Experiment, Numbers};
pub use results::{Chart, Measure};
pub use static_network::StaticNetwork;
pub use trial::{Measurement, Outcome, Row, Trial};

/// The part of the laboratory that is open.
#[derive(Clone, Debug, PartialEq)]
pub enum Lab {
    Experiment(Experiment),
    Averaging,
    Static,
}

impl Lab {
    pub fn name(&self) -> &'static str {
        match self {
            Self::Experiment(_) => "experiment",
            Self::Averaging => "averaging",
            Self::Static => "static",
        }
    }
}
