//! A JSON list of edge records, as pandas writes it with `orient="records"`. It is read as a table.

use crate::import::Table;
use crate::import::cells::Row;
use crate::import::graphs::spelt;
use history_trees_core::Error;
use history_trees_core::common::limits;
use indexmap::{IndexMap, IndexSet};
use serde_json::Value;

pub fn table(text: &str) -> Result<Table, Error> {
    let records: Vec<IndexMap<String, Value>> = serde_json::from_str(text)
        .map_err(|error| Error::new(format!("not a valid list of JSON records: {error}")))?;
    let keys: IndexSet<&String> = records.iter().flat_map(IndexMap::keys).collect();
    limits::COLUMNS.check_len(keys.len())?;
    if keys.len() < 2 {
        return Err(Error::new(
            "a JSON record needs a key for each of its two agents, such as source and target",
        ));
    }
    let mut rows = Vec::new();
    for (number, record) in (1..).zip(&records) {
        let cell =
            |key: &&String| record.get(*key).filter(|value| !value.is_null()).map(spelt).unwrap_or_default();
        rows.push(Row::new(number, keys.iter().map(cell).collect::<Vec<_>>().iter().map(String::as_str)));
    }
    let header: Vec<String> = keys.into_iter().cloned().collect();
    Ok(Table { width: header.len(), header, rows, counts: Some("record"), ..Table::default() })
}
