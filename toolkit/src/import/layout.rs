//! Tells a table's data from its titles, header and comments.

use crate::import::cells::{FIRST_ROWS, Row, is_comment, later_rows, split, usual_width};
use crate::import::headings::{names_roles, role_of};
use crate::import::notation::{is_number, is_time};
use crate::import::recognise::refuse_adjacency_list;
use crate::import::table::Claims;
use crate::import::{Answer, ImportOption, Problem, Role, Table};
use history_trees_core::Error;
use history_trees_core::common::text::filled_lines;
use history_trees_core::common::wording::{plural, quoted};
use std::collections::HashSet;

const MOST_TITLE_ROWS: usize = 20;

/// What a table's usual rows look like, against which a title or a header stands out.
struct Shape {
    width: usize,
    /// The columns that hold numbers or dates.
    timed: Vec<usize>,
}

impl Shape {
    fn of(rows: &[Row]) -> Option<Self> {
        let width = usual_width(rows);
        let late = later_rows(rows).iter().rfind(|row| row.width() == width && width >= 2)?;
        Some(Self { width, timed: (0..width).filter(|&column| is_time(late.cell(column))).collect() })
    }

    fn names_columns(&self, row: &Row) -> bool {
        // Agents called a and b are likelier than columns called that.
        let names_time = row.cells().any(|cell| cell.len() > 1 && role_of(cell) == Some(Role::Time));
        let could_be_agents =
            self.timed.is_empty() && !names_time && row.cells().any(|cell| cell.eq_ignore_ascii_case("a"));
        names_roles(row.cells()) && !row.cells().any(is_time) && !could_be_agents
    }

    /// A row with one bad cell is still data, so that the cell is reported.
    fn is_data(&self, row: &Row) -> bool {
        let times = self.timed.iter().filter(|&&column| is_time(row.cell(column))).count();
        2 * times > self.timed.len()
            || row.cells().any(|cell| cell.starts_with("<[") || cell == "CONN")
            || (row.width() == self.width && self.timed.len() < 3 && (times > 0 || self.timed.is_empty()))
    }

    /// The number of rows above the data. One that is mostly made of the data's own cells is no title or header.
    fn lead_in(&self, rows: &[Row]) -> usize {
        let (odd, usual) = rows[..rows.len().min(1000)].split_at(self.odd_rows(rows));
        let below: HashSet<&str> =
            usual.iter().flat_map(Row::cells).filter(|cell| !cell.is_empty()).collect();
        let is_like_data = |row: &Row| {
            let shared = row.cells().filter(|cell| below.contains(cell)).count();
            let is_repeated_header = usual.iter().any(|other| other.text == row.text);
            2 * shared >= row.width()
                && !is_number(&row.text)
                && !is_repeated_header
                && !self.names_columns(row)
        };
        odd.iter().position(is_like_data).unwrap_or(odd.len())
    }

    /// The number of first rows that are unlike the usual ones.
    fn odd_rows(&self, rows: &[Row]) -> usize {
        let top = &rows[..rows.len().min(MOST_TITLE_ROWS)];
        let first_data = top.iter().position(|row| self.is_data(row)).unwrap_or(0);
        if !self.timed.is_empty() {
            return first_data;
        }
        // Among names alone, a title can look like a row. A header, or a blank line under a title, ends it.
        let gaps: Vec<usize> =
            (1..top.len()).filter(|&row| top[row].place > top[row - 1].place + 1).collect();
        let under_blank =
            gaps.first().copied().filter(|&row| gaps.len() == 1 && row <= 3 && 2 * row < top.len());
        let under_header = top.iter().position(|row| self.names_columns(row)).map(|header| header + 1);
        under_header.or(under_blank).unwrap_or(first_data)
    }

    /// Takes away the rows above the data, and returns them with the place of the header among them.
    fn take_lead_in(&self, rows: &mut Vec<Row>, has_header: Option<bool>) -> (Vec<Row>, Option<usize>) {
        let odd = self.lead_in(rows);
        let named = rows[..odd].iter().rposition(|row| self.names_columns(row));
        let first_full = rows.iter().position(|row| row.width() >= self.width).unwrap_or(0);
        let (count, header) = match (has_header, named) {
            (Some(false), _) => (odd.min(first_full), None),
            (Some(true), _) => (named.unwrap_or(first_full) + 1, named.or(Some(first_full))),
            (None, _) => (odd, named.or(odd.checked_sub(1).filter(|&last| rows[last].width() == self.width))),
        };
        (rows.drain(..count).collect(), header)
    }

    /// A comment that names the columns may start with a word such as `Format:`.
    fn header_in(&self, comment: &str, separator: u8) -> Option<Row> {
        let labelled = comment.split_once(": ").filter(|(label, _)| label.chars().all(char::is_alphabetic));
        let row = split(labelled.map_or(comment, |(_, rest)| rest), separator, 1).ok()?.pop()?;
        (row.width() == self.width && self.names_columns(&row)).then_some(row)
    }
}

/// A spreadsheet that opened a file with spaces holds each whole line in its first column.
fn holds_whole_lines(rows: &[Row]) -> bool {
    let is_alone = usual_width(rows) == 1;
    let is_whole_line = |cell: &str| {
        let numbers = cell.split(' ').filter(|word| is_number(word)).count();
        !is_time(cell) && if is_alone { cell.contains(' ') } else { numbers >= 3 }
    };
    !rows.is_empty() && later_rows(rows).iter().all(|row| is_whole_line(row.cell(0)))
}

/// Whether the first row has nothing in common with the others.
fn stands_alone(rows: &[Row]) -> bool {
    rows.len() > 2
        && !rows[1..].iter().flat_map(Row::cells).any(|cell| rows[0].cells().any(|own| own == cell))
}

fn no_table(text: &str) -> Error {
    let Some((line, found)) = filled_lines(text).find(|line| !is_comment(line.1)) else {
        return Error::new(if text.trim().is_empty() {
            "the file is empty"
        } else {
            "the file has only comments"
        });
    };
    let expected = "a scenario, a Network.txt, a graph file or a list of contacts";
    Error::new(format!("expected {expected}, but found {}", quoted(found))).at_line(line)
}

/// `has_header` is worked out if it is `None`.
pub fn table(text: &str, mut separator: u8, has_header: Option<bool>) -> Result<Table, Problem> {
    let (mut rows, mut notes) = (split(text, separator, usize::MAX)?, Vec::new());
    if holds_whole_lines(&rows) {
        let (mut lines, mut last) = (String::new(), 1);
        for row in &rows {
            lines += &("\n".repeat(row.place - last) + &row.cell(0).replace('\n', " "));
            last = row.place;
        }
        (rows, separator) = (split(&lines, b' ', usize::MAX)?, b' ');
        notes.push("The first column holds whole rows, so only that was read.".to_owned());
    }
    // The ONE simulator's message events may outnumber its connections.
    let is_one_simulator = rows.iter().any(|row| row.cell(1).eq_ignore_ascii_case("CONN"));
    let events = rows.len();
    rows.retain(|row| !is_one_simulator || !["C", "S", "DE", "A", "DR", "R"].contains(&row.cell(1)));
    notes.extend(
        (rows.len() < events)
            .then(|| format!("Skipped {} other than CONN.", plural(events - rows.len(), "event"))),
    );

    let Some(shape) = Shape::of(&rows) else {
        refuse_adjacency_list(&rows, separator)?;
        return Err(no_table(text).into());
    };
    let (above, header_row) = shape.take_lead_in(&mut rows, has_header);
    let first_line = rows.first().ok_or(Error::new("the file has a header but no rows"))?.place;
    for (index, row) in above.iter().enumerate() {
        if header_row != Some(index) || has_header.is_none() {
            let kind = if header_row == Some(index) { "the header" } else { "a title" };
            notes.push(format!("Line {}, {}, was taken for {kind}.", row.place, row.quoted()));
        }
    }
    let is_row = |line: usize| rows.binary_search_by_key(&line, |row| row.place).is_ok();
    let comments = filled_lines(text).filter(|&(line, text)| is_comment(text) && !is_row(line));
    let later = comments.clone().filter(|comment| comment.0 > first_line).count();
    notes.extend(
        (later > 0).then(|| {
            format!("Skipped {} among the rows, starting with #, % or //.", plural(later, "comment"))
        }),
    );
    let opening = comments.take(FIRST_ROWS).filter(|comment| comment.0 < first_line);
    let opening: Vec<&str> =
        opening.map(|comment| comment.1.trim_start_matches(['#', '%', '/', ' '])).collect();

    let row = header_row.map(|index| above[index].clone());
    let in_comment = || opening.iter().rev().find_map(|comment| shape.header_in(comment, separator));
    let header = row.clone().filter(|row| shape.names_columns(row)).or_else(in_comment).or(row);
    if header.is_none() && has_header.is_none() && shape.timed.is_empty() && stands_alone(&rows) {
        let doubt = format!("{} shares no name with the other rows, so it may be a header", rows[0].quoted());
        return Err(ImportOption::Header
            .asks(Error::new(doubt).at_line(first_line), [true, false].map(Answer::Header)));
    }
    // Files that were joined together repeat their header.
    rows.retain(|row| {
        row.place == first_line || header.as_ref().is_none_or(|header| header.text != row.text)
    });
    let mut header: Vec<String> = header.iter().flat_map(Row::cells).map(str::to_owned).collect();
    // R numbers its rows, and gives that column no heading.
    let is_numbered =
        (1..).zip(rows.iter().take(FIRST_ROWS)).all(|(number, row)| row.cell(0).parse() == Ok(number));
    if header.len() == shape.width - 1
        && header.len() > 1
        && is_numbered
        && (rows.len() >= 5 || text.contains("\n\"1\""))
    {
        header.insert(0, String::new());
    }
    let mut says = Claims { is_one_simulator, ..Claims::of_comments(&opening) };
    if is_one_simulator {
        says.roles = vec![Role::Time, Role::Skip, Role::From, Role::To, Role::State, Role::Skip];
    } else if names_roles(header.iter().map(String::as_str)) {
        says.roles.clear();
    }
    Ok(Table {
        width: header.len().max(shape.width),
        says,
        has_header_row: Some(header_row.is_some()),
        header,
        rows,
        separator,
        notes,
        ..Table::default()
    })
}
