//! Parsers for the values of options.

use clap::builder::{PossibleValuesParser, TypedValueParser};
use history_trees_core::common::wording::{Named, pick};
use std::num::{IntErrorKind, ParseIntError};

pub fn one_of<T: Named + Send + Sync>() -> impl TypedValueParser<Value = T> {
    among(T::VARIANTS, T::name)
}

pub fn among<T: Copy + Send + Sync>(
    all: &'static [T],
    name: fn(T) -> &'static str,
) -> impl TypedValueParser<Value = T> {
    PossibleValuesParser::new(all.iter().copied().map(name))
        .try_map(move |text| pick("value", &text, all, name))
}

/// A number too large to hold is left for a limit to refuse.
pub fn rounds(text: &str) -> Result<usize, ParseIntError> {
    text.parse().or_else(|error: ParseIntError| match error.kind() {
        IntErrorKind::PosOverflow => Ok(usize::MAX),
        _ => Err(error),
    })
}
