//! What every part of the project needs, and what has nothing to do with history trees. Only [`Error`], [`ErrorKind`]
//! and [`number::Rational`] are supported, through the crate's root.

mod error;
pub mod geometry;
pub mod limits;
pub mod number;
mod progress;
pub mod random;
pub mod sorting;
pub mod text;
pub mod wording;

pub use error::{Error, ErrorKind};
pub use progress::{Progress, Resumable};

/// What `std` would have put in scope.
pub(crate) mod prelude {
    pub use super::Error;
    pub use alloc::borrow::ToOwned;
    pub use alloc::boxed::Box;
    pub use alloc::string::{String, ToString};
    pub use alloc::vec::Vec;
    pub use alloc::{format, vec};
}
