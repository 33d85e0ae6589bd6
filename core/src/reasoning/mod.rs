//! What an agent can work out from one vista. Nothing here sees a network, an agent or a run.

mod approx_count;
mod balance;
mod count;
mod counting_cuts;
mod early;
mod equations;
pub mod flow;
pub mod listings;
mod marks;
mod null_space;
mod observer;
mod optimal;
mod steps;
mod stopping_steps;
mod strands;
mod unbranched;
mod weights;

pub use approx_count::{Text, approx_count};
pub use balance::balance;
pub use count::{Interval, agreed_estimate, count, estimates_needed, inputs_are_safe, try_interval};
pub use counting_cuts::{Cut, dominant_cut};
pub use early::{Fate, MOST_EXTRA_STORIES, Stories, early};
pub use equations::{Stretch, equations_after, equations_from, exposed_pairs};
pub use observer::Observer;
pub use optimal::{optimal, round_of_test};
pub use steps::{Cause, ElectionStep, Guess, MemoryStep, Step};
pub use stopping_steps::{Account, Census, StoryLevel, StoryStep, TestStep};
pub use strands::solve_strands;
pub use unbranched::without_branching;
pub use weights::{Ratio, in_whole_numbers, weights};
