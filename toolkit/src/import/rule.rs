//! Which column is which. A table opens only if the rule in `docs/guides/traces.md` settles that.

use crate::import::columns::{Column, Kind, may_be_agents, place, those, with_agents};
use crate::import::headings::{add_roles, is_plain_time, looks_like_duration};
use crate::import::time::DAY;
use crate::import::{Answer, ImportOption, Problem, Reading, Role, Table, readings, recognise};
use history_trees_core::Error;
use history_trees_core::common::wording;
use history_trees_core::common::wording::Named;

/// With fewer rows, values are shared and numbers are in order by chance.
const MANY_ROWS: usize = 100;

impl Table {
    /// One role for each column.
    pub fn roles(&self, reading: &Reading, has_window: bool) -> Result<Vec<Role>, Problem> {
        let mut roles = match &reading.columns {
            Some(roles) => roles.clone(),
            None => self.roles_by_rule(reading, has_window)?,
        };
        roles.resize(roles.len().max(self.width), Role::Skip);
        for (column, role) in self.input_columns(reading)? {
            roles[column] = role;
        }
        let count = |role: Role| roles.iter().filter(|&&each| each == role).count();
        let fault = match Role::all().take(8).find(|&role| count(role) > 1) {
            Some(role) => format!("two columns are both {}", role.name()),
            None if count(Role::From) + count(Role::To) < 2 => {
                "one column must be i and one j, the agents that meet".to_owned()
            }
            None if count(Role::End) + count(Role::Duration) + count(Role::State) > count(Role::Time) => {
                "an end, a duration or a state needs a time, and only one of them can be used".to_owned()
            }
            None => return Ok(roles),
        };
        Err(ImportOption::Columns.settles(Error::new(fault)))
    }

    fn input_columns(&self, reading: &Reading) -> Result<Vec<(usize, Role)>, Error> {
        if reading.inputs.len() > 2 {
            return Err(Error::new("inputs come from one column, or from one for each end of a contact"));
        }
        let mut columns = Vec::new();
        for (name, role) in reading.inputs.iter().zip([Role::InputFrom, Role::InputTo]) {
            let attributes = self.node_attributes();
            if attributes.iter().any(|attribute| attribute.eq_ignore_ascii_case(name)) {
                continue;
            }
            let numbered =
                || name.parse::<usize>().ok()?.checked_sub(1).filter(|&column| column < self.width);
            let column =
                self.header.iter().position(|heading| heading.eq_ignore_ascii_case(name)).or_else(numbered);
            let known = self.header.iter().map(String::as_str).chain(attributes);
            columns.push((column.ok_or_else(|| wording::unknown("column or attribute", name, known))?, role));
        }
        Ok(columns)
    }

    fn roles_by_rule(&self, reading: &Reading, has_window: bool) -> Result<Vec<Role>, Problem> {
        let mut columns = Column::all(self, reading.time_format.as_deref());
        for (column, role) in self.roles_of_format(&columns).iter().enumerate().take(self.width) {
            columns[column].said = Some(*role);
        }
        for (column, role) in self.input_columns(reading)? {
            columns[column].said = Some(role);
        }
        add_roles(&mut columns);
        if place(&columns, Role::To).is_none() {
            recognise::refuse_adjacency_list(&self.rows, self.separator)?;
        }
        let has_many_rows = self.rows.len() >= MANY_ROWS;
        let agents = agents(&columns, has_many_rows);
        if let Some(roles) = agents.and_then(|agents| around(&columns, agents, has_many_rows, has_window)) {
            return Ok(roles);
        }
        let (agents, row) = (agents.filter(|&agents| !may_be_spells(&columns, agents)), &self.rows[0]);
        let left = agents.map_or(Vec::new(), |agents| with_agents(&columns, agents).1);
        let named = left
            .iter()
            .map(|&left| &columns[left])
            .find(|left| left.could_be_time() && !left.heading.is_empty());
        let doubt = match (agents, named) {
            (None, _) => "which columns are the two agents, or the time".to_owned(),
            (_, None) => "which columns say when a contact is".to_owned(),
            (_, Some(column)) => {
                format!("whether {} says when a contact is", wording::quoted(column.heading))
            }
        };
        let error = format!("in rows like {}, it is not clear {doubt}", row.quoted());
        let answers = readings::likeliest(&mut columns, agents).into_iter().map(Answer::Columns);
        Err(ImportOption::Columns.asks(self.blame(row.place, Error::new(error)), answers))
    }

    fn roles_of_format(&self, columns: &[Column<'_>]) -> &[Role] {
        use Role::*;
        let is_bare = self.header.is_empty() && self.width == 4;
        match those(columns, |column| column.kind == Kind::Signs)[..] {
            [2] if is_bare => &[From, To, State, Time],
            [0] if is_bare => &[State, From, To, Time],
            _ => &self.says.roles,
        }
    }
}

fn agents(columns: &[Column<'_>], has_many_rows: bool) -> Option<[usize; 2]> {
    if let (Some(i), Some(j)) = (place(columns, Role::From), place(columns, Role::To)) {
        return (!is_misplaced(columns, i, j) && !is_misplaced(columns, j, i)).then_some([i, j]);
    }
    let is_open = |column: &Column<'_>| matches!(column.said, None | Some(Role::From | Role::To));
    let open = those(columns, is_open);
    let only_two =
        |test: &dyn Fn(&Column<'_>) -> bool| match those(columns, |each| is_open(each) && test(each))[..] {
            [i, j] if columns[i].shared_with(&columns[j]) > 0 => Some([i, j]),
            _ => None,
        };
    let words = |kind: Kind| only_two(&|column| open.len() == 3 && column.kind == kind);
    let [i, j] = match those(columns, |column| column.kind != Kind::Empty)[..] {
        [i, j] => [i, j],
        _ => only_two(&|column| !column.is_stamp())
            .or_else(|| words(Kind::Words).or(words(Kind::OtherTimes)))
            .or_else(|| neighbours(columns, &open).filter(|_| has_many_rows))?,
    };
    [[i, j], [j, i]].into_iter().find(|&pair| may_be_agents(columns, pair))
}

/// Whether an agent's heading stands over stamps, and the time's over the other agent's names.
fn is_misplaced(columns: &[Column<'_>], agent: usize, other: usize) -> bool {
    let has_names = |time: &Column<'_>| !time.is_stamp() && time.shared_with(&columns[other]) > 0;
    columns[agent].is_stamp() && columns.iter().any(|time| is_plain_time(time.heading) && has_names(time))
}

/// The two neighbouring columns that share most values, if they share many and no others come near.
fn neighbours(columns: &[Column<'_>], open: &[usize]) -> Option<[usize; 2]> {
    let firsts = open.iter().filter(|&&i| open.contains(&(i + 1)));
    let mut pairs: Vec<_> = firsts.map(|&i| (columns[i].shared_with(&columns[i + 1]), i)).collect();
    pairs.sort_unstable();
    let ((shared, i), (rival, _)) = (pairs.pop()?, pairs.pop().unwrap_or_default());
    (columns[i].shares_many_with(&columns[i + 1]) && shared >= 2 * rival).then_some([i, i + 1])
}

/// All roles, once the agents are known. `None` if the time is in doubt.
fn around(
    columns: &[Column<'_>],
    agents: [usize; 2],
    has_many_rows: bool,
    has_window: bool,
) -> Option<Vec<Role>> {
    let (mut roles, left) = with_agents(columns, agents);
    let rivals: Vec<usize> = left.iter().copied().filter(|&left| columns[left].could_be_time()).collect();
    let stamps: Vec<usize> = left.iter().copied().filter(|&left| columns[left].is_stamp()).collect();
    let time = match (place(columns, Role::Time), &rivals[..], &stamps[..]) {
        (Some(said), ..) if left.iter().any(|&left| may_complete(columns, said, &columns[left])) => {
            return None;
        }
        (Some(said), ..) => said,
        (_, _, &[stamp]) if !columns[stamp].is_credible() => return None,
        (_, _, &[stamp]) if rivals.iter().all(|&rival| rival <= stamp || !columns[rival].varies()) => stamp,
        (_, &[lone], _) if has_many_rows && columns[lone].is_in_order() && !columns[lone].counts_rows => lone,
        _ if may_be_spells(columns, agents) => return None,
        (_, &[lone], _) if has_window || columns[lone].kind == Kind::OtherTimes => lone,
        // Words under a time's heading get an error that quotes them.
        (_, [], _) => match left.iter().find(|&&left| is_plain_time(columns[left].heading)) {
            Some(&words) => words,
            None => return (!roles.contains(&Role::End)).then(|| Role::without_times(&roles)),
        },
        _ => return None,
    };
    roles[time] = Role::Time;
    // A plus may add a link, or only mean that it is friendly.
    left.iter().all(|&left| columns[left].kind != Kind::Signs).then_some(roles)
}

/// Starts and ends share values too, and then two other columns are the agents.
fn may_be_spells(columns: &[Column<'_>], [i, j]: [usize; 2]) -> bool {
    let varying = those(columns, |column| column.said.is_none() && column.values.len() > 1);
    columns[i].said.is_none() && varying.len() >= 4 && columns[j].could_end(&columns[i])
}

/// Whether a column without a role could end the time that a heading names, make it more exact, or be the real one.
fn may_complete(columns: &[Column<'_>], time: usize, other: &Column<'_>) -> bool {
    let (time, has) = (&columns[time], |role: Role| place(columns, role).is_some());
    let is_exact = has(Role::Clock) || (time.is_stamp() && !time.holds_days() && time.kind != Kind::Clocks);
    let is_time = other.is_stamp() || (is_plain_time(other.heading) && other.values.len() > 1);
    let is_end = other.could_end(time) && (is_time || (other.varies() && other.range().0 <= time.range().1));

    let are_dates = [time.kind, other.kind] == [Kind::Dates; 2] && is_plain_time(other.heading);
    (is_time && !is_exact)
        || ((is_end || looks_like_duration(other))
            && !has(Role::End)
            && !has(Role::Duration)
            && !has(Role::State))
        || (are_dates && (other.range().0 - time.range().0).abs() >= DAY)
}
