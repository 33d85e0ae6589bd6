//! A table's rows as contacts.

use crate::import::columns::MISSING;
use crate::import::contacts::{Contacts, UNUSED_WEIGHTS, check_times};
use crate::import::events::{host_number, is_up, pair_events};
use crate::import::lifetimes::Span;
use crate::import::moments::TimeReader;
use crate::import::time::{self, DAY, EVER, FOREVER, Time, UNIT};
use crate::import::{ImportOption, Problem, Reading, Role, Table, headings};
use history_trees_core::Error;
use history_trees_core::common::wording::{listed, plural, quoted};
use std::collections::BTreeMap;

const MOST_NAMED_COLUMNS: usize = 12;

/// What a row says of its two agents.
enum When {
    Spans(Vec<Span>),
    /// A start, and the moment at which the contact is over.
    Until(Time, Time),
    /// The link comes up, or goes down.
    Event(Time, bool),
}

struct Reader<'a> {
    table: &'a Table,
    roles: Vec<Role>,
    times: TimeReader,
    is_one_simulator: bool,
    has_two_kinds: bool,
    /// Among numbers, NA is a gap. Among words, it may be North America.
    na_is_a_name: bool,
    /// Whether a weight of 0 means that there is no link.
    skips_zeros: bool,
    /// The column in which Gephi says Directed or Undirected.
    type_column: Option<usize>,
    found: Contacts,
    /// By interface, since two hosts may be connected over several at once.
    events: BTreeMap<String, Vec<(Time, [u32; 2], bool)>>,
    without_partner: usize,
    zeros: usize,
    rows: usize,
    bad_rows: usize,
    first_fault: Option<Error>,
}

pub fn contacts(table: &Table, roles: Vec<Role>, reading: &Reading) -> Result<Contacts, Problem> {
    let mut reader = Reader::new(table, roles, reading)?;
    for row in &table.rows {
        let cells: Vec<&str> = row.cells().collect();
        reader.read_row(row.place, &cells).map_err(|error| table.blame(row.place, error))?;
    }
    reader.report_bad_rows(reading)?;
    Ok(reader.finish(reading)?)
}

impl<'a> Reader<'a> {
    fn new(table: &'a Table, roles: Vec<Role>, reading: &Reading) -> Result<Self, Problem> {
        let place = |role: Role| role.among(&roles);
        let mut found = Contacts::new(reading.match_case);
        (found.is_directed, found.notes) = (table.says.directed, table.notes.clone());

        let is_named_weight = |column: usize| match table.heading(column) {
            "" => true,
            heading => headings::names_weights(heading),
        };
        Ok(Self {
            times: TimeReader::new(table, &roles, reading)?,
            is_one_simulator: place(Role::State).is_some() && table.says.is_one_simulator,
            has_two_kinds: table.says.bipartite
                || [Role::From, Role::To].map(|role| {
                    place(role).is_some_and(|column| headings::names_items(table.heading(column)))
                }) == [false, true],
            na_is_a_name: place(Role::From).is_some_and(|column| !table.column(column).any(time::is_number)),
            skips_zeros: place(Role::Weight)
                .is_some_and(|column| reading.columns.is_some() || is_named_weight(column)),
            type_column: (0..table.width).find(|&column| table.heading(column).eq_ignore_ascii_case("type")),
            table,
            roles,
            found,
            events: BTreeMap::new(),
            without_partner: 0,
            zeros: 0,
            rows: 0,
            bad_rows: 0,
            first_fault: None,
        })
    }

    fn place(&self, role: Role) -> Option<usize> {
        role.among(&self.roles)
    }

    /// `None` if there is no such column, or its cell is empty.
    fn cell<'c>(&self, cells: &[&'c str], role: Role) -> Option<&'c str> {
        let cell = *cells.get(self.place(role)?)?;
        let is_name = cell == "NA" && self.na_is_a_name && matches!(role, Role::From | Role::To);
        (is_name || !MISSING.contains(&cell)).then_some(cell)
    }

    /// `None` if there is no such column. An empty cell is an error.
    fn needed<'c>(&self, cells: &[&'c str], role: Role) -> Result<Option<&'c str>, Error> {
        match (self.place(role), self.cell(cells, role)) {
            (Some(column), None) => Err(Error::new(format!(
                "column {} ({}) is empty in {}",
                column + 1,
                role.name(),
                quoted(&cells.join(" "))
            ))),
            (_, cell) => Ok(cell),
        }
    }

    fn read_row(&mut self, line: usize, cells: &[&str]) -> Result<(), Error> {
        self.rows += 1;
        match self.parse_row(cells) {
            Ok(Some((names, when))) => return self.add_contact(cells, names, when),
            Ok(None) => {}
            Err(fault) => {
                self.bad_rows += 1;
                self.first_fault.get_or_insert_with(|| self.table.blame(line, fault));
            }
        }
        Ok(())
    }

    /// `None` for a row that holds no link. Nothing is added yet, so that a bad row leaves no agent behind.
    fn parse_row<'c>(&mut self, cells: &[&'c str]) -> Result<Option<([&'c str; 2], When)>, Error> {
        let (table, count) = (self.table, cells.len());
        if table.separator == b',' && !table.header.is_empty() && count > table.width {
            let fault = format!(
                "this row has {count} cells under {} headings; is there a comma inside a cell?",
                table.width
            );
            return Err(Error::new(fault));
        }
        let Some(names) = self.cell(cells, Role::From).zip(self.cell(cells, Role::To)) else {
            // Spaces cannot show an empty cell, so there a short row is a broken one.
            if table.separator == b' ' && count < table.width {
                self.needed(cells, Role::From).and(self.needed(cells, Role::To))?;
            }
            self.without_partner += 1;
            return Ok(None);
        };
        if self.skips_zeros
            && self
                .cell(cells, Role::Weight)
                .is_some_and(|weight| weight.replace(',', ".").parse() == Ok(0.0))
        {
            self.zeros += 1;
            return Ok(None);
        }
        Ok(Some((names.into(), self.when(cells)?)))
    }

    fn when(&mut self, cells: &[&str]) -> Result<When, Error> {
        if self.times.reads_timesets() {
            return self.times.timeset(self.cell(cells, Role::Time).unwrap_or_default()).map(When::Spans);
        }
        let Some(start) = self.needed(cells, Role::Time)? else { return Ok(When::Until(EVER, FOREVER)) };
        let start = self.times.moment(start, self.needed(cells, Role::Clock)?)?;
        if let Some(state) = self.needed(cells, Role::State)? {
            return Ok(When::Event(start, is_up(state)?));
        }
        let end = self.end(cells, start)?;
        check_times(start, end).map(|()| When::Until(start, end))
    }

    fn end(&mut self, cells: &[&str], start: Time) -> Result<Time, Error> {
        if let Some(duration) = self.needed(cells, Role::Duration)? {
            let duration = self.times.duration(duration)?;
            if duration < 0 {
                self.found.note("A contact with a negative duration was taken for an instant.");
            }
            return Ok(time::later(start, duration.max(0)));
        }
        let Some(end) = self.needed(cells, Role::End)? else { return Ok(start) };
        match self.times.on_day_of(start, end) {
            Some(end) if end < start => {
                self.found
                    .note("An end that is earlier in the day than its start was taken for the next day's.");
                Ok(end + DAY)
            }
            Some(end) => Ok(end),
            None => self.times.moment(end, self.needed(cells, Role::EndClock)?),
        }
    }

    fn agents(&mut self, cells: &[&str], names: [&str; 2]) -> Result<[u32; 2], Error> {
        let [first, second] = names.map(|name| if self.is_one_simulator { host_number(name) } else { name });
        let second = if self.has_two_kinds { &format!("{second}′") } else { second };
        let agents = [self.found.agent(first)?, self.found.agent(second)?];
        for (agent, role) in agents.into_iter().zip([Role::InputFrom, Role::InputTo]) {
            if let Some(input) = self.cell(cells, role) {
                self.found.set_input(agent, input)?;
            }
        }
        Ok(agents)
    }

    fn add_contact(&mut self, cells: &[&str], names: [&str; 2], when: When) -> Result<(), Error> {
        let agents = self.agents(cells, names)?;
        let said_type = self.type_column.and_then(|column| cells.get(column));
        self.found.adds_mutual = self.table.says.undirected
            || said_type.is_some_and(|said| said.eq_ignore_ascii_case("undirected"));
        match when {
            When::Spans(spans) => {
                spans.into_iter().try_for_each(|(first, last)| self.found.add(agents, first, last))
            }
            When::Until(start, end) => self.found.add_until(agents, start, end),
            When::Event(time, is_up) => {
                let interface =
                    if self.is_one_simulator { cells.get(5).copied().unwrap_or_default() } else { "" };
                self.events.entry(interface.to_owned()).or_default().push((time, agents, is_up));
                Ok(())
            }
        }
    }

    fn report_bad_rows(&mut self, reading: &Reading) -> Result<(), Problem> {
        let Some(fault) = self.first_fault.take() else { return Ok(()) };
        let (bad, rows) = (plural(self.bad_rows, "bad row"), self.rows);
        if reading.skips_bad_rows && self.bad_rows < rows {
            self.found.notes.push(format!("Skipped {bad} of {rows}, starting at {fault}."));
            Ok(())
        } else if 2 * self.bad_rows <= rows {
            Err(ImportOption::SkipBadRows
                .settles(fault.with_advice(&format!("{bad} of {rows} could be skipped"))))
        } else {
            Err(fault.into())
        }
    }

    /// Such as `column 4 ("Room")`.
    fn unused_columns(&self) -> Vec<String> {
        let is_used = |column: usize| {
            self.roles[column] != Role::Skip
                || self.type_column == Some(column)
                || (self.is_one_simulator && [1, 5].contains(&column))
        };
        let named = |column: usize| match self.table.heading(column) {
            "" => format!("column {}", column + 1),
            heading => format!("column {} ({})", column + 1, quoted(heading)),
        };
        (0..self.table.width).filter(|&column| !is_used(column)).map(named).collect()
    }

    fn finish(self, reading: &Reading) -> Result<Contacts, Error> {
        let unused = self.unused_columns();
        let Self { roles, times, mut found, .. } = self;
        let mut strays = 0;
        for events in self.events.into_values() {
            strays += pair_events(&mut found, events)?;
        }
        if times.reads_timesets() {
            found.apply_unit(reading);
        } else {
            found.scale = times.scale(found.span.unwrap_or_default().0);
        }
        let is_guessed = reading.columns.is_none();
        let is_like_days = |(first, last): (Time, Time)| {
            first > 36_000 * UNIT && last < 55_000 * UNIT && (first % UNIT != 0 || last % UNIT != 0)
        };
        let notes = [
            (self.has_two_kinds, "The file has two kinds of node, so the second kind's names end in ′."),
            (
                found.scale.unit.is_none() && found.span.is_some_and(is_like_days),
                "The times look like a spreadsheet's day numbers. If so, their unit is days.",
            ),
            (is_guessed, &format!("The columns were read as {}.", Role::spelt(&roles))),
            (!unused.is_empty(), &format!("Not used: {}.", listed(&unused, MOST_NAMED_COLUMNS))),
            (roles.contains(&Role::Weight), UNUSED_WEIGHTS),
        ];
        for (applies, note) in notes {
            if applies {
                found.note(note);
            }
        }
        found.notes.extend_from_slice(times.notes());
        found.note_skipped(strays, "“down” event", "of a link that was not up");
        found.note_skipped(self.without_partner, "row", "without a partner");
        found.note_skipped(self.zeros, "row", "with a weight of 0");
        found.finished()
    }
}
