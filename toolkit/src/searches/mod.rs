//! The results of the searches as sentences, views and JSON.

mod bounds;
mod hard;
mod paths;
mod stopping;
mod twin;
mod waiting;

pub use waiting::{Outwaited, outwait};

pub use bounds::{BoundsTable, Counting, bounds_json};
pub use hard::{hard_json, hard_sentence, hard_view, record_plot, with_description};
pub use paths::{FailedPath, PATHS, first_failed_path};
pub use stopping::{RULES, StoppingRounds};
pub use twin::{TwinAnswer, TwinQuestion, cannot_tell, quick_twin};

/// A JSON object whose values are JSON already. A missing one is null.
fn json_object(fields: &[(&str, Option<String>)]) -> String {
    let field = |(key, value): &(&str, Option<String>)| {
        format!("  \"{key}\": {}", value.as_deref().unwrap_or("null").trim_end().replace('\n', "\n  "))
    };
    format!("{{\n{}\n}}\n", fields.iter().map(field).collect::<Vec<_>>().join(",\n"))
}

fn json_text(text: &str) -> Option<String> {
    serde_json::to_string(text).ok()
}
