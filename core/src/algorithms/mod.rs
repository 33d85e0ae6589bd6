//! The algorithms. Each sees a [`Vista`](crate::history::Vista) and what the agents are told,
//! and nothing else.

mod approx_count;
mod balance;
#[allow(missing_docs)]
mod catalogue;
mod count;
mod equations;
mod marks;
mod null_space;
#[allow(missing_docs)]
mod program;
#[allow(missing_docs)]
mod steps;

pub use approx_count::{Estimate, Failure, Text, approx_count};
pub use balance::balance;
pub use catalogue::{Algorithm, Description, Given, Links, Output};
pub use count::count;
pub(crate) use count::{Interval, agreed_estimate, estimates_needed, try_interval};
pub use equations::{Equation, System, equations, equations_from};
pub(crate) use program::Listings;
pub use program::{Belief, Program, Solution};
pub use steps::{Cause, Guess, Observer, Silent, Step};
