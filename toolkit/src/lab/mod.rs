//! The laboratory: experiments on the bounds, and static networks.

mod results;
mod static_figures;
mod static_network;
mod trial;
mod variable;

pub use results::Chart;
pub use static_network::StaticNetwork;
pub use trial::{Measurement, Outcome, Row};
pub use variable::Variable;
