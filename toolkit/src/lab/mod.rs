//! The laboratory: experiments on the bounds, an older method to compare with, and static networks.

mod averaging;
mod results;
mod static_figures;
mod static_network;
mod trial;

pub use averaging::Averaging;
pub use results::Chart;
pub use static_network::StaticNetwork;
pub use trial::{Measurement, Outcome, Row};
