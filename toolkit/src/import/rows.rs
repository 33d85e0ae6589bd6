//! A table's rows as contacts.

use crate::import::cells::Row;
use crate::import::columns::{Kind, MISSING};
use crate::import::contacts::{Contact, Contacts, check_times};
use crate::import::events::{host_number, is_up, pair_events};
use crate::import::lifetimes::{self, ALWAYS, Span, common, until};
use crate::import::moments::TimeReader;
use crate::import::time::{self, DAY, Form, Time, Written};
use crate::import::{ImportOption, Problem, Reading, Role, Table, headings, nodes, notation};
use history_trees_core::Error;
use history_trees_core::common::wording::{Named, listed, plural, quoted};
use std::collections::BTreeMap;

const MOST_NAMED_COLUMNS: usize = 12;
/// If so many rows are bad from the start, the rest need not be read.
const MOST_BAD_ROWS: usize = 1000;

/// What a row says of its two agents.
#[derive(Default)]
struct When {
    spans: Vec<Span>,
    offset: Time,
    /// For a link that comes up, or goes down.
    is_up: Option<bool>,
}

struct Reader<'a> {
    table: &'a Table,
    roles: &'a [Role],
    times: TimeReader<'a>,
    has_two_kinds: bool,
    /// Among numbers, NA is a gap. Among words, it may be North America.
    na_is_a_name: bool,
    /// Whether a weight of 0 means that there is no link.
    skips_zeros: bool,
    /// If the times are timesets, whether they list moments.
    timesets: Option<bool>,
    /// The column that says Directed or Undirected.
    direction_column: Option<usize>,
    lifetimes: Vec<Vec<Span>>,
    found: Contacts,
    /// By interface, since two hosts may be connected over several at once.
    events: BTreeMap<&'a str, Vec<(Contact, bool)>>,
    without_partner: usize,
    zeros: usize,
    outside_lifetimes: usize,
}

impl Table {
    /// `has_window` is whether the user gave one, and so knows that there are times.
    pub fn contacts(&self, reading: &Reading, has_window: bool) -> Result<Contacts, Problem> {
        let roles = self.roles(reading, has_window)?;
        let mut reader = Reader::new(self, &roles, reading)?;
        let (mut first_fault, mut bad_rows, mut rows) = (None, 0, self.rows.len());
        for (index, row) in self.rows.iter().enumerate() {
            match reader.parse_row(row) {
                Ok(Some((names, when))) => {
                    reader.add(row, names, when).map_err(|error| self.blame(row.place, error))?;
                }
                Ok(None) => {}
                Err(fault) => {
                    bad_rows += 1;
                    first_fault.get_or_insert_with(|| self.blame_problem(row.place, fault));
                }
            }
            if bad_rows == MOST_BAD_ROWS && bad_rows > index && !reading.skips_bad_rows {
                rows = bad_rows;
                break;
            }
        }
        let bad = format!("{} of {rows}", plural(bad_rows, "bad row"));
        match first_fault {
            None => {}
            Some(fault) if reading.skips_bad_rows && bad_rows < rows => {
                reader.found.notes.push(format!("Skipped {bad}, starting at {}.", fault.error));
            }
            Some(mut fault) if 2 * bad_rows <= rows => {
                fault.remedies.push(ImportOption::SkipBadRows);
                return Err(Problem {
                    error: fault.error.with_advice(&format!("{bad} could be skipped")),
                    ..fault
                });
            }
            Some(fault) => return Err(fault),
        }
        Ok(reader.finish(reading)?)
    }
}

impl<'a> Reader<'a> {
    fn new(table: &'a Table, roles: &'a [Role], reading: &'a Reading) -> Result<Self, Problem> {
        let heading = |role: Role| role.among(roles).map_or("", |column| table.heading(column));
        let cells = |role: Role| role.among(roles).into_iter().flat_map(|column| table.column(column));
        let (times, mut found) = (TimeReader::new(table, roles, reading)?, Contacts::new(table, reading));
        let has_timesets = Kind::of_most(cells(Role::Time), None) == Kind::Timesets;
        let timesets =
            has_timesets.then(|| !table.says.is_graph && cells(Role::Time).any(lifetimes::is_of_moments));
        if timesets == Some(false) && !table.says.is_graph {
            found.note("A timeset such as <[1, 4]> was read as an interval.");
        }
        found.has_open_ends = !has_timesets;
        let is_direction = |heading: &String| heading.eq_ignore_ascii_case("type") || heading == "direction";
        Ok(Self {
            has_two_kinds: table.says.bipartite
                || (headings::names_items(heading(Role::To)) && !headings::names_items(heading(Role::From))),
            na_is_a_name: !cells(Role::From).take(100).any(notation::is_number),
            skips_zeros: reading.columns.is_some()
                || heading(Role::Weight).is_empty()
                || headings::names_weights(heading(Role::Weight)),
            direction_column: table.header.iter().rposition(is_direction),
            lifetimes: nodes::add(&mut found, table, reading, &times)?,
            table,
            roles,
            times,
            timesets,
            found,
            events: BTreeMap::new(),
            without_partner: 0,
            zeros: 0,
            outside_lifetimes: 0,
        })
    }

    /// `None` if there is no such column, or its cell is empty.
    fn cell(&self, row: &'a Row, role: Role) -> Option<&'a str> {
        let cell = row.cell(role.among(self.roles)?);
        let may_be_name =
            (cell == "NA" && self.na_is_a_name) || (self.table.says.is_graph && !cell.is_empty());
        ((may_be_name && matches!(role, Role::From | Role::To)) || !MISSING.contains(&cell)).then_some(cell)
    }

    /// `None` if there is no such column. An empty cell is an error, but an edge of a graph may lack any attribute.
    fn needed(&self, row: &'a Row, role: Role) -> Result<Option<&'a str>, Error> {
        match (role.among(self.roles), self.cell(row, role)) {
            (Some(column), None) if !self.table.says.is_graph => Err(Error::new(format!(
                "column {} ({}) is empty in {}",
                column + 1,
                role.name(),
                row.quoted()
            ))),
            (_, cell) => Ok(cell),
        }
    }

    /// `None` for a row that holds no link. Nothing is added yet, so that a bad row leaves no agent behind.
    fn parse_row(&mut self, row: &'a Row) -> Result<Option<([&'a str; 2], When)>, Problem> {
        let table = self.table;
        if table.separator == b',' && !table.header.is_empty() && row.width() > table.width {
            let (cells, headings) = (row.width(), table.width);
            return Err(Error::new(format!(
                "this row has {cells} cells under {headings} headings; is there a comma inside a cell?"
            ))
            .into());
        }
        let Some(names) = self.cell(row, Role::From).zip(self.cell(row, Role::To)) else {
            // Spaces cannot show an empty cell, so there a short row is a broken one.
            if table.separator == b' ' && row.width() < table.width {
                self.needed(row, Role::From).and(self.needed(row, Role::To))?;
            }
            self.without_partner += 1;
            return Ok(None);
        };
        if self.skips_zeros
            && self.cell(row, Role::Weight).is_some_and(|weight| weight.replace(',', ".").parse() == Ok(0.0))
        {
            self.zeros += 1;
            return Ok(None);
        }
        Ok(Some((names.into(), self.when(row)?)))
    }

    fn when(&mut self, row: &'a Row) -> Result<When, Problem> {
        if let Some(holds_moments) = self.timesets {
            let (spans, offset) =
                lifetimes::read(self.cell(row, Role::Time).unwrap_or_default(), holds_moments, &self.times)?;
            return Ok(When { spans, offset, is_up: None });
        }
        let start = match self.needed(row, Role::Time)? {
            Some(start) => self.times.moment(start, self.needed(row, Role::Clock)?)?,
            None if self.cell(row, Role::End).is_none() => {
                return Ok(When { spans: vec![ALWAYS], ..When::default() });
            }
            None => Written { time: time::EVER, offset: None, form: Form::Number },
        };
        let (is_up, end) = (self.needed(row, Role::State)?.map(is_up).transpose()?, self.end(row, start)?);
        check_times(start.utc(), end)?;
        Ok(When { spans: vec![until(start.utc(), end)], offset: start.offset.unwrap_or(0), is_up })
    }

    fn end(&mut self, row: &'a Row, start: Written) -> Result<Time, Problem> {
        if let Some(duration) = self.needed(row, Role::Duration)? {
            let duration = self.times.duration(duration)?;
            if duration < 0 {
                self.found.note("A contact with a negative duration was taken for an instant.");
            }
            return Ok(time::later(start.utc(), duration.max(0)));
        }
        let Some(end) = self.needed(row, Role::End)? else { return Ok(start.utc()) };
        let mut end = self.times.moment(end, self.needed(row, Role::EndClock)?)?;
        end.offset = end.offset.or(start.offset);
        if end.form == Form::Clock && time::is_finite(start.time) {
            end.time += start.time - start.time.rem_euclid(DAY);
            if end.utc() < start.utc() {
                self.found
                    .note("An end that is earlier in the day than its start was taken for the next day's.");
                end.time += DAY;
            }
        }
        Ok(end.utc())
    }

    fn add(
        &mut self,
        row: &'a Row,
        names: [&str; 2],
        When { mut spans, offset, is_up }: When,
    ) -> Result<(), Error> {
        let says = &self.table.says;
        let [first, second] = names.map(|name| if says.is_one_simulator { host_number(name) } else { name });
        let second = if self.has_two_kinds { &format!("{second}′") } else { second };
        let agents = [self.found.agent(first)?, self.found.agent(second)?];
        for (agent, role) in agents.into_iter().zip([Role::InputFrom, Role::InputTo]) {
            if let Some(input) = self.cell(row, role) {
                self.found.set_input(agent, input)?;
            }
            if let Some(lifetime) = self.lifetimes.get(agent as usize) {
                spans = common(&spans, lifetime);
            }
        }
        self.outside_lifetimes += usize::from(spans.is_empty());
        let direction = self.direction_column.map_or("", |column| row.cell(column));
        self.found.is_directed |= direction.eq_ignore_ascii_case("directed");
        let is_mutual = says.undirected || direction.eq_ignore_ascii_case("undirected");
        for (first, last) in spans {
            let contact = Contact { agents, first, last, offset: (offset / time::UNIT) as i32, is_mutual };
            let interface = if says.is_one_simulator { row.cell(5) } else { "" };
            match is_up {
                Some(is_up) => self.events.entry(interface).or_default().push((contact, is_up)),
                None => self.found.add(contact)?,
            }
        }
        Ok(())
    }

    fn finish(self, reading: &Reading) -> Result<Contacts, Error> {
        let Self { table, roles, times, mut found, .. } = self;
        let mut strays = 0;
        for events in self.events.into_values() {
            strays += pair_events(&mut found, events)?;
        }
        let earliest = found
            .contacts
            .iter()
            .filter(|contact| time::is_finite(contact.first))
            .min_by_key(|contact| contact.first);
        found.scale = times.scale(found.span.unwrap_or_default().0, earliest.map_or(0, Contact::offset));
        nodes::use_labels(&mut found, table);

        let is_used = |column: usize| {
            roles[column] != Role::Skip
                || self.direction_column == Some(column)
                || (table.says.is_one_simulator && [1, 5].contains(&column))
        };
        let named = |column: usize| match table.heading(column) {
            "" => format!("column {}", column + 1),
            heading => format!("column {} ({})", column + 1, quoted(heading)),
        };
        let unused: Vec<String> = (0..table.width).filter(|&column| !is_used(column)).map(named).collect();
        let is_plain = table.says.is_graph
            && roles[table.says.roles.len()..].iter().all(|role| matches!(role, Role::Skip | Role::Weight));
        let notes = [
            (self.has_two_kinds, "The file has two kinds of node, so the second kind's names end in ′."),
            (
                reading.columns.is_none() && !is_plain,
                &format!("The columns were read as {}.", Role::spelt(roles)),
            ),
            (!unused.is_empty(), &format!("Not used: {}.", listed(&unused, MOST_NAMED_COLUMNS))),
            (roles.contains(&Role::Weight), "Weights are not used."),
        ];
        found
            .notes
            .extend(notes.into_iter().filter(|note| note.0).map(|note| note.1.to_owned()).chain(times.notes));
        found.note_skipped(strays, "“down” event", "of a link that was not up");
        found.note_skipped(self.without_partner, "row", "without a partner");
        found.note_skipped(self.zeros, "row", "with a weight of 0");
        found.note_skipped(self.outside_lifetimes, "contact", "outside the lifetime of an agent");
        found.finished()
    }
}
