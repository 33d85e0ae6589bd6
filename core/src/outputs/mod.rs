//! What agents answer, and whether it is right. This is the same for every kind of algorithm.

mod goal;
mod record;
mod timeline;
mod truth;

pub use goal::{Goal, judgement_in};
pub use record::{Output, Record};
pub use timeline::{Belief, Event, Timeline};
pub use truth::{Truth, Verdict};
