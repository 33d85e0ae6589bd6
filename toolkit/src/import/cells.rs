//! Splits text into rows and cells, and finds what separates them. A space stands for any run of spaces and
//! tabs.

use crate::import::headings::names_roles;
use crate::import::notation;
use csv_core::{ReadRecordResult, ReaderBuilder};
use history_trees_core::Error;
use history_trees_core::common::text::filled_lines;
use history_trees_core::common::{limits, wording};

/// Enough to see what the usual rows are like.
pub const FIRST_ROWS: usize = 60;

#[derive(Clone)]
pub struct Row {
    /// Its line, or its number among records or edges.
    pub place: usize,
    /// The cells with zeros between them, which takes far less memory than a string for each.
    pub(crate) text: String,
}

impl Row {
    /// Empty cells at the end are dropped.
    pub(crate) fn new<'a>(place: usize, cells: impl IntoIterator<Item = &'a str>) -> Self {
        let is_blank = |letter: char| letter.is_whitespace() || letter == '\u{FEFF}' || letter == '\u{200B}';
        let mut text = String::new();
        for cell in cells {
            text.extend(cell.trim_matches(is_blank).split('\0').chain(["\0"]));
        }
        text.truncate(text.trim_end_matches('\0').len());
        Self { place, text }
    }

    pub fn cells(&self) -> impl Iterator<Item = &str> + Clone {
        self.text.split_terminator('\0')
    }

    pub(crate) fn cell(&self, column: usize) -> &str {
        self.cells().nth(column).unwrap_or_default()
    }

    pub(crate) fn width(&self) -> usize {
        self.cells().count()
    }

    pub(crate) fn quoted(&self) -> String {
        wording::quoted(&self.text.replace('\0', " "))
    }
}

pub fn is_comment(line: &str) -> bool {
    const SPREADSHEET_ERRORS: [&str; 7] =
        ["#N/A", "#DIV/0!", "#VALUE!", "#REF!", "#NAME?", "#NUM!", "#NULL!"];
    line.starts_with("//")
        || (line.starts_with(['#', '%']) && !SPREADSHEET_ERRORS.iter().any(|error| line.starts_with(error)))
}

fn declared_separator(line: &str) -> Option<u8> {
    let [b's' | b'S', b'e' | b'E', b'p' | b'P', b'=', separator] = *line.trim_matches('"').as_bytes() else {
        return None;
    };
    Some(separator)
}

/// The first `most` rows that are neither blank nor comments.
pub fn split(text: &str, separator: u8, most: usize) -> Result<Vec<Row>, Error> {
    let (mut reader, mark) = (ReaderBuilder::new().delimiter(separator).build(), char::from(separator));
    let (mut output, mut ends) =
        (vec![0; limits::ROW_BYTES.most as usize], vec![0; 1 + limits::COLUMNS.most as usize]);
    // A row that a quoted line break has left unfinished: its first line, and the bytes and cells so far.
    let (mut open, mut rows) = (None::<(usize, usize, usize)>, Vec::<Row>::new());
    for (number, line) in (1..).zip(text.lines()) {
        let trimmed = line.trim();
        let is_skipped =
            is_comment(trimmed) && !rows.first().is_some_and(|header| is_row_under(header, line, mark));
        if open.is_none() && (trimmed.is_empty() || is_skipped || declared_separator(trimmed).is_some()) {
            continue;
        }
        let (first, written, cells) = open.take().unwrap_or((number, 0, 0));
        limits::ROW_BYTES.check_len(written + line.len() + 1).map_err(|error| error.at_line(first))?;
        let spaced = if mark == ' ' || (mark == '\t' && written == 0 && !line.contains('\t')) {
            line.split_whitespace().collect::<Vec<_>>().join(if mark == ' ' { " " } else { "\t" })
        } else if written == 0 && line.contains(" \"") {
            // The parser sees a quote only at the very start of a cell.
            line.trim_start_matches(' ').replace(&format!("{mark} \""), &format!("{mark}\""))
        } else {
            line.to_owned()
        };
        let (result, _, wrote, ended) =
            reader.read_record((spaced + "\n").as_bytes(), &mut output[written..], &mut ends[cells..]);
        match result {
            ReadRecordResult::Record => {}
            ReadRecordResult::InputEmpty => {
                open = Some((first, written + wrote, cells + ended));
                continue;
            }
            ReadRecordResult::OutputEndsFull => return Err(limits::COLUMNS.exceeded().at_line(first)),
            _ => return Err(limits::ROW_BYTES.exceeded().at_line(first)),
        }
        let text = String::from_utf8_lossy(&output[..written + wrote]);
        let bounds = [&0].into_iter().chain(&ends).zip(&ends[..cells + ended]);
        let row = Row::new(first, bounds.map(|(&start, &end)| text.get(start..end).unwrap_or_default()));
        if !row.text.is_empty() {
            rows.push(if mark == ' ' && text.contains(':') { with_clocks_rejoined(&row) } else { row });
        }
        limits::CONTACTS.check_len(rows.len().saturating_sub(FIRST_ROWS))?;
        if rows.len() == most {
            break;
        }
    }
    open.map_or(Ok(rows), |(first, ..)| Err(Error::new("a quote opens here and never closes").at_line(first)))
}

/// Under a header, a line such as `#rust,Bo,1` is no comment.
fn is_row_under(header: &Row, line: &str, mark: char) -> bool {
    let is_hashtag = line.starts_with('#') && !line.starts_with("# ");
    is_hashtag && mark != ' ' && line.split(mark).count() == header.width() && names_roles(header.cells())
}

/// Where spaces separate cells, `2019-06-13 05:28 PM` is still one.
fn with_clocks_rejoined(row: &Row) -> Row {
    let mut joined: Vec<String> = Vec::new();
    for cell in row.cells() {
        let is_offset = cell.len() == 5 && cell.starts_with(['+', '-']);
        let is_word = ["am", "pm", "utc"].iter().any(|word| cell.eq_ignore_ascii_case(word));
        let continues = |last: &&mut String| {
            (cell.contains(':') || (last.contains(':') && (is_offset || is_word)))
                && notation::is_date(&format!("{last} {cell}"))
        };
        match joined.last_mut().filter(continues) {
            Some(last) => *last += &format!(" {cell}"),
            None => joined.push(cell.to_owned()),
        }
    }
    Row::new(row.place, joined.iter().map(String::as_str))
}

/// Titles come first, so these show what a typical row is.
pub fn later_rows(rows: &[Row]) -> &[Row] {
    let count = rows.len().min(FIRST_ROWS);
    &rows[count / 2..count]
}

pub fn usual_width(rows: &[Row]) -> usize {
    let mut widths: Vec<usize> = later_rows(rows).iter().map(Row::width).collect();
    widths.sort_unstable();
    widths.get(widths.len() / 2).copied().unwrap_or(0)
}

pub fn find_separator(text: &str) -> u8 {
    const MARKS: [u8; 4] = [b'\t', b';', b'|', b','];
    let lines: Vec<&str> =
        filled_lines(text).map(|line| line.1).filter(|line| !is_comment(line)).take(FIRST_ROWS).collect();
    let (first, data) = (lines.first().copied().unwrap_or_default(), &lines[lines.len() / 2..]);
    let width = |separator: u8| split(text, separator, FIRST_ROWS).map_or(0, |rows| usual_width(&rows));
    let is_decimal_comma = |line: &str, at: usize| {
        line[..at].ends_with(|letter: char| letter.is_ascii_digit())
            && line[at + 1..].starts_with(|letter: char| letter.is_ascii_digit())
    };
    let holds_numbers = |cell: &str| {
        !notation::is_number(cell) && cell.contains(' ') && cell.split(' ').all(notation::is_number)
    };
    let separates = |&separator: &u8| {
        let spaces_may_do_better = match separator {
            // As in `1,5 a b`.
            b',' => data.iter().all(|line| line.match_indices(',').all(|(at, _)| is_decimal_comma(line, at))),
            // Both at once, as in KONECT's `1 2⇥1⇥1247658439`.
            b'\t' => data.iter().flat_map(|line| line.split('\t')).any(holds_numbers),
            _ => false,
        };
        let has_it =
            |line: &&&str| line.split('"').step_by(2).any(|bare| bare.contains(char::from(separator)));
        2 * data.iter().filter(has_it).count() >= data.len().max(1)
            && !(spaces_may_do_better && width(b' ') > width(separator))
    };
    let found = MARKS.into_iter().find(separates).unwrap_or(b' ');
    // A header that names its columns outranks marks that happen to stand in the rows.
    let is_foreign = found != b' ' && !first.contains(char::from(found));
    let of_header = MARKS.into_iter().find(|&mark| is_foreign && names_roles(first.split(char::from(mark))));
    declared_separator(first).or(of_header).unwrap_or(found)
}
