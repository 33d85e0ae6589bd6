//! networkx's edge lists, such as `1 2 {'weight': 4}`, whose names and values are written by Python.

use crate::import::Table;
use crate::import::graph::{Edge, Graph};
use crate::import::table::Attributes;
use history_trees_core::Error;
use history_trees_core::common::text::filled_lines;
use history_trees_core::common::wording::quoted;

/// Splits at these marks, except within brackets. With `has_quotes`, not within quotes either.
fn split<'a>(text: &'a str, marks: &[char], has_quotes: bool) -> Vec<&'a str> {
    let (mut parts, mut start, mut depth, mut quote) = (Vec::new(), 0, 0, None);
    for (at, letter) in text.char_indices() {
        match letter {
            _ if quote == Some(letter) => quote = None,
            _ if quote.is_some() => {}
            '\'' | '"' if has_quotes => quote = Some(letter),
            '(' | '[' | '{' => depth += 1,
            ')' | ']' | '}' => depth -= 1,
            _ if depth == 0 && marks.contains(&letter) => {
                parts.push(text[start..at].trim());
                start = at + 1;
            }
            _ => {}
        }
    }
    parts.push(text[start..].trim());
    parts.retain(|part| !part.is_empty());
    parts
}

/// A name may hold spaces only if something else separates the two.
fn two_names(text: &str) -> Option<[&str; 2]> {
    [&['\t'][..], &[',', ';'], &[' ']].into_iter().find_map(|marks| split(text, marks, false).try_into().ok())
}

/// Whether a file that starts with this line is such a list, and no table with braces in its last column.
pub fn recognises(line: &str) -> bool {
    match line.split_once('{') {
        Some((ends, dictionary)) if line.ends_with('}') && !ends.is_empty() => {
            let is_pythons = dictionary == "}" || dictionary.starts_with('\'');
            let is_all_words =
                !ends.contains([',', ';', '\t']) && !ends.split(' ').any(crate::import::notation::is_number);
            two_names(ends).is_some() || (is_pythons && is_all_words)
        }
        _ => line.starts_with('(') && line.ends_with(')') && two_names(line).is_some(),
    }
}

/// Without quotes, or the call around it, as in `np.int64(1)` or `Timestamp('2024-03-01', tz='UTC')`.
fn plain(value: &str) -> String {
    let Some((function, arguments)) = value.strip_suffix(')').and_then(|call| call.split_once('(')) else {
        return value.trim_matches(['\'', '"']).to_owned();
    };
    let arguments = split(arguments, &[','], true);
    if function.starts_with("datetime.date") {
        let part = |place: usize| arguments.get(place).and_then(|part| part.parse::<u32>().ok()).unwrap_or(0);
        let [year, month, day, hour, minute, second] = [0, 1, 2, 3, 4, 5].map(part);
        return format!("{year}-{month:02}-{day:02} {hour:02}:{minute:02}:{second:02}");
    }
    arguments.first().map_or("", |first| first.trim_matches(['\'', '"'])).to_owned()
}

fn edge(place: usize, line: &str) -> Result<Edge, Error> {
    let (ends, dictionary) = line.split_once('{').unwrap_or((line, ""));
    let Some(names) = two_names(ends) else {
        let advice = "if names hold spaces, write the list with delimiter=\"\\t\"";
        return Err(Error::new(format!("expected two names, but found {}; {advice}", quoted(ends.trim())))
            .at_line(place));
    };
    let mut attributes = Attributes::new();
    for entry in split(dictionary.strip_suffix('}').unwrap_or(dictionary), &[','], true) {
        attributes.extend(entry.split_once(':').map(|(key, value)| (plain(key.trim()), plain(value.trim()))));
    }
    Ok(Edge { place, ends: names.map(str::to_owned), attributes, ..Edge::default() })
}

pub fn table(text: &str) -> Result<Table, Error> {
    let lines = filled_lines(text).filter(|line| !line.1.starts_with('#'));
    let edges = lines.map(|(place, line)| edge(place, line)).collect::<Result<_, _>>()?;
    Graph { edges, ..Graph::default() }.table()
}
