//! Tables for spreadsheets.

use history_trees_core::common::number;
use history_trees_core::common::wording::joined;

/// Without this at its start, Excel reads a file in the system's old code page.
pub const BYTE_ORDER_MARK: &str = "\u{FEFF}";

/// Marks a table as UTF-8, unless it reads the same in every code page.
pub fn for_spreadsheets(table: &str) -> String {
    if table.is_ascii() { table.to_owned() } else { format!("{BYTE_ORDER_MARK}{table}") }
}

/// Quotes where needed. Text that a spreadsheet would take for a formula gets a leading apostrophe.
fn cell(text: &str) -> String {
    let formula =
        text.trim_start().starts_with(['=', '+', '-', '@']) && !matches!(number::parse(text), Ok(Some(_)));
    let text = if formula || text.starts_with(['\t', '\r']) { format!("'{text}") } else { text.to_owned() };
    if text.contains([',', ';', '"', '\n', '\r', '\t']) {
        format!("\"{}\"", text.replace('"', "\"\""))
    } else {
        text
    }
}

pub fn row<T: AsRef<str>>(cells: impl IntoIterator<Item = T>) -> String {
    joined(cells.into_iter().map(|text| cell(text.as_ref())), ",") + "\n"
}
