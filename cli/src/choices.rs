//! Options whose value is one of a list of names.

use clap::builder::{PossibleValuesParser, TypedValueParser};
use history_trees_core::internal::wording;

pub fn one_of<T: Copy + Send + Sync>(
    all: &'static [T],
    name: fn(T) -> &'static str,
) -> impl TypedValueParser<Value = T> {
    PossibleValuesParser::new(all.iter().copied().map(name))
        .try_map(move |text| wording::pick("value", &text, all, name))
}
