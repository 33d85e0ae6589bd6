//! Rows of cells, which is what every kind of trace is read as.

use crate::import::cells::Row;
use crate::import::{Problem, Role, lifetimes};
use history_trees_core::Error;

#[derive(Default)]
pub struct Table {
    /// Empty if there is none.
    pub header: Vec<String>,
    pub rows: Vec<Row>,
    pub width: usize,
    /// Whether the header is a row, and not a comment. `None` in a format that has no choice.
    pub has_header_row: Option<bool>,
    /// Zero in a format that has none.
    pub(crate) separator: u8,
    /// What the places of its rows count, such as records, if not lines.
    pub(crate) counts: Option<&'static str>,
    /// Those that a graph file declares.
    pub(crate) nodes: Vec<Node>,
    /// The graph itself, which may have a lifetime too.
    pub(crate) whole: Option<Node>,
    pub(crate) says: Claims,
    pub(crate) notes: Vec<String>,
}

/// What its format or its comments say of a table.
#[derive(Default)]
pub(crate) struct Claims {
    /// What its first columns hold.
    pub roles: Vec<Role>,
    pub bipartite: bool,
    pub directed: bool,
    pub undirected: bool,
    /// Its rows are like `7 CONN 1 2 up`.
    pub is_one_simulator: bool,
    /// Its rows are edges. Ids are strings, so that `1` and `01` differ, and an edge without a time is always there.
    pub is_graph: bool,
    /// The number of its graphs, if each is a round.
    pub rounds: Option<usize>,
    /// Two agents may have several links at once.
    pub is_multigraph: bool,
}

impl Claims {
    pub fn of_comments(comments: &[&str]) -> Self {
        use Role::*;
        let text = comments.join(" ").to_ascii_lowercase();
        let has = |words: &[&str]| {
            text.split(|letter: char| !letter.is_alphabetic()).any(|word| words.contains(&word))
        };
        let is_kind = |kind: &str| comments.iter().any(|line| line.starts_with(kind));
        let konect = ["sym ", "asym ", "bip "].into_iter().any(is_kind);
        let roles = if konect {
            vec![From, To, if has(&["dynamic"]) { State } else { Weight }, Time]
        } else if has(&["weighted", "signed"]) && !has(&["time", "timestamp", "timestamps", "temporal"]) {
            vec![From, To, Weight]
        } else {
            Vec::new()
        };
        Self {
            roles,
            bipartite: is_kind("bip ") || has(&["bipartite"]),
            directed: is_kind("asym ") || has(&["directed"]),
            undirected: is_kind("sym "),
            ..Self::default()
        }
    }
}

impl Table {
    pub(crate) fn column(&self, column: usize) -> impl Iterator<Item = &str> + Clone {
        self.rows.iter().map(move |row| row.cell(column)).filter(|cell| !cell.is_empty())
    }

    /// Each time in the column with this role, and its place. Those of a graph and its nodes count among the starts.
    pub(crate) fn times(&self, roles: &[Role], role: Role) -> impl Iterator<Item = (usize, &str)> {
        let cells = role
            .among(roles)
            .into_iter()
            .flat_map(|column| self.rows.iter().map(move |row| (row.place, row.cell(column))));
        let lifetimes = self.nodes.iter().chain(&self.whole).filter(move |_| role == Role::Time);
        let cells = cells.chain(lifetimes.map(|node| (node.place, node.lifetime.as_str())));
        cells.flat_map(|(place, cell)| lifetimes::times_in(cell).map(move |time| (place, time)))
    }

    /// Names the place of a row at fault.
    pub(crate) fn blame(&self, place: usize, error: Error) -> Error {
        match self.counts {
            Some(noun) => error.within(format_args!("{noun} {place}")),
            None => error.at_line(place),
        }
    }

    pub(crate) fn heading(&self, column: usize) -> &str {
        self.header.get(column).map_or("", String::as_str)
    }

    pub(crate) fn blame_problem(&self, place: usize, problem: Problem) -> Problem {
        Problem { error: self.blame(place, problem.error), ..problem }
    }
}

/// Names with their values.
pub type Attributes = Vec<(String, String)>;

/// A graph's node, as its file lists it.
#[derive(Default)]
pub struct Node {
    pub place: usize,
    pub id: String,
    pub label: Option<String>,
    /// Of one that changes in time, the first value comes first.
    pub attributes: Attributes,
    /// As a timeset.
    pub lifetime: String,
}
