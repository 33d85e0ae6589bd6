//! The algorithms. Each sees a [`Vista`](crate::history::Vista) and what the agents are told,
//! and nothing else.

mod approx_count;
mod balance;
mod catalogue;
mod count;
mod equations;
mod marks;
mod null_space;
mod program;
mod steps;

pub use approx_count::{Estimate, Failure, approx_count};
pub use balance::balance;
pub use catalogue::Algorithm;
pub use count::count;
pub use equations::{Equation, System, equations, equations_from};
pub use program::{Belief, Memo, Program};
pub use steps::{Guess, Observer, Silent, Step};
