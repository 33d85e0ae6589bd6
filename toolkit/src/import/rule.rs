//! Which column is which. A table opens only if the steps in the manual's "Which column is which" settle that.

use crate::import::columns::{Column, Kind};
use crate::import::{Answer, ImportOption, Problem, Reading, Role, Table, headings, readings, recognise};
use history_trees_core::Error;
use history_trees_core::common::wording;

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
        let fault = match Role::ALL[..8].iter().find(|&&role| count(role) > 1) {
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
            let unknown = || {
                if self.nodes.is_empty() {
                    wording::unknown("column", name, self.header.iter().map(String::as_str))
                } else {
                    wording::unknown("node attribute", name, attributes)
                }
            };
            columns.push((column.ok_or_else(unknown)?, role));
        }
        Ok(columns)
    }

    fn roles_by_rule(&self, reading: &Reading, has_window: bool) -> Result<Vec<Role>, Problem> {
        let mut columns = Column::all(self, reading.time_format.as_deref());
        for (column, role) in self
            .roles_of_format(&columns)
            .into_iter()
            .enumerate()
            .take(self.width)
            .chain(self.input_columns(reading)?)
        {
            columns[column].said = Some(role);
        }
        headings::add_roles(&mut columns);
        if place(&columns, Role::To).is_none() {
            recognise::refuse_adjacency_list(&self.rows, self.separator)?;
        }
        let rule = Rule { columns: &columns, has_many_rows: self.rows.len() >= MANY_ROWS, has_window };
        let agents = rule.agents();
        if let Some(roles) = agents.and_then(|agents| rule.roles_around(agents)) {
            return Ok(roles);
        }
        let agents = agents.filter(|&agents| !rule.may_be_spells(agents));
        let doubt = if agents.is_some() { "say when a contact is" } else { "are the two agents" };
        let error = Error::new(format!(
            "in rows like {}, it is not clear which columns {doubt}",
            self.rows[0].quoted()
        ));
        let answers = readings::likeliest(&mut columns, agents).into_iter().map(Answer::Columns);
        Err(ImportOption::Columns.asks(self.blame(self.rows[0].place, error), answers))
    }

    fn roles_of_format(&self, columns: &[Column<'_>]) -> Vec<Role> {
        use Role::*;
        match columns {
            [_, _, sign, _] if self.header.is_empty() && sign.kind == Kind::Signs => {
                vec![From, To, State, Time]
            }
            [sign, _, _, _] if self.header.is_empty() && sign.kind == Kind::Signs => {
                vec![State, From, To, Time]
            }
            _ => self.says.roles.clone(),
        }
    }
}

pub fn place(columns: &[Column<'_>], role: Role) -> Option<usize> {
    columns.iter().position(|column| column.said == Some(role))
}

/// Whether two columns may be i and j, after what was said.
pub fn may_be_agents(columns: &[Column<'_>], [first, second]: [usize; 2]) -> bool {
    let fits = |column: usize, role: Role| match place(columns, role) {
        Some(said) => said == column,
        None => columns[column].said.is_none() && !columns[column].holds_dates(),
    };
    first != second && fits(first, Role::From) && fits(second, Role::To)
}

struct Rule<'a> {
    columns: &'a [Column<'a>],
    has_many_rows: bool,
    has_window: bool,
}

impl Rule<'_> {
    fn those(&self, test: impl Fn(usize, &Column<'_>) -> bool) -> Vec<usize> {
        (0..self.columns.len()).filter(|&index| test(index, &self.columns[index])).collect()
    }

    fn agents(&self) -> Option<[usize; 2]> {
        let columns = self.columns;
        if let (Some(first), Some(second)) = (place(columns, Role::From), place(columns, Role::To)) {
            // Headings may be in the wrong order, with an agent's over the stamps and the time's over names.
            let is_misplaced = |stamp: usize, agent: usize| {
                let has_names =
                    |column: &Column<'_>| !column.is_stamp() && column.shared_with(&columns[agent]) > 0;
                columns[stamp].is_stamp()
                    && columns
                        .iter()
                        .any(|column| headings::is_plain_time(column.heading) && has_names(column))
            };
            return (!is_misplaced(first, second) && !is_misplaced(second, first)).then_some([first, second]);
        }
        let open = self.those(|_, column| matches!(column.said, None | Some(Role::From | Role::To)));
        let among_open = |test: &dyn Fn(&Column<'_>) -> bool| {
            self.those(|index, column| open.contains(&index) && test(column))
        };
        let words = |kind: Kind| among_open(&|column| open.len() == 3 && column.kind == kind);
        let only_two =
            [among_open(&|column| !column.is_stamp()), words(Kind::Words), words(Kind::OtherTimes)];
        let mut only_two = only_two.into_iter().filter_map(|found| <[usize; 2]>::try_from(found).ok());
        let [first, second] = if let [first, second] = self.those(|_, column| column.kind != Kind::Empty)[..]
        {
            [first, second]
        } else {
            only_two
                .find(|&[a, b]| columns[a].shared_with(&columns[b]) > 0)
                .or_else(|| self.neighbours(&open))?
        };
        [[first, second], [second, first]].into_iter().find(|&pair| may_be_agents(columns, pair))
    }

    /// The two neighbouring columns that share most values, if they share many and no others come near.
    fn neighbours(&self, open: &[usize]) -> Option<[usize; 2]> {
        let mut pairs = Vec::new();
        for &first in open.iter().filter(|&&first| open.contains(&(first + 1))) {
            pairs.push((self.columns[first].shared_with(&self.columns[first + 1]), first));
        }
        pairs.sort_unstable();
        let ((shared, first), (rival, _)) = (pairs.pop()?, pairs.pop().unwrap_or_default());
        let values = self.columns[first].values.len().max(self.columns[first + 1].values.len());
        (self.has_many_rows && shared >= 5 && 2 * shared >= values && shared >= 2 * rival)
            .then_some([first, first + 1])
    }

    /// `None` if the time is in doubt.
    fn roles_around(&self, agents @ [first, second]: [usize; 2]) -> Option<Vec<Role>> {
        let mut roles: Vec<Role> =
            self.columns.iter().map(|column| column.said.unwrap_or(Role::Skip)).collect();
        (roles[first], roles[second]) = (Role::From, Role::To);
        let left = self.those(|index, column| column.said.is_none() && !agents.contains(&index));
        let time = match place(self.columns, Role::Time) {
            Some(time) => Some(time).filter(|&time| !self.leaves_times_unused(time, &left))?,
            None => match self.time_among(&left, agents)? {
                Some(time) => time,
                None => return (!roles.contains(&Role::End)).then(|| Role::without_times(&roles)),
            },
        };
        roles[time] = Role::Time;
        // A plus may add a link, or only mean that it is friendly.
        left.iter().all(|&column| self.columns[column].kind != Kind::Signs).then_some(roles)
    }

    /// The inner `None` is a static network, and the outer one a doubt.
    fn time_among(&self, left: &[usize], agents: [usize; 2]) -> Option<Option<usize>> {
        let is_rival =
            |column: &Column<'_>| column.is_stamp() || column.varies() || column.kind == Kind::OtherTimes;
        let rivals = self.those(|index, column| left.contains(&index) && is_rival(column));
        let stamps = self.those(|index, column| left.contains(&index) && column.is_stamp());

        match (&rivals[..], &stamps[..]) {
            (_, &[stamp]) if rivals.iter().all(|&other| other <= stamp || !self.columns[other].varies()) => {
                Some(Some(stamp))
            }
            (&[lone], _) if self.has_many_rows && self.columns[lone].is_in_order() => Some(Some(lone)),
            _ if self.may_be_spells(agents) => None,
            (&[lone], _) if self.has_window || self.columns[lone].kind == Kind::OtherTimes => {
                Some(Some(lone))
            }
            ([], _) => Some(
                left.iter().copied().find(|&column| headings::is_plain_time(self.columns[column].heading)),
            ),
            _ => None,
        }
    }

    /// Starts and ends share values too, and then two other columns are the agents.
    fn may_be_spells(&self, agents @ [first, second]: [usize; 2]) -> bool {
        let others = self.those(|index, column| {
            !agents.contains(&index) && column.said.is_none() && column.values.len() > 1
        });
        let (first, second) = (&self.columns[first], &self.columns[second]);
        first.said.is_none() && others.len() >= 2 && second.could_end(first)
    }

    /// Whether a column without a role could be the time's end, or make it more exact.
    fn leaves_times_unused(&self, time: usize, left: &[usize]) -> bool {
        let (time, has) = (&self.columns[time], |role: Role| place(self.columns, role).is_some());
        let is_exact =
            has(Role::Clock) || (time.is_stamp() && !time.holds_days() && time.kind != Kind::Clocks);
        let has_ending = has(Role::End) || has(Role::Duration) || has(Role::State);
        left.iter().map(|&column| &self.columns[column]).any(|other| {
            let is_time = other.is_stamp() || (other.varies() && headings::is_plain_time(other.heading));
            is_time && (!is_exact || (!has_ending && other.could_end(time)))
        })
    }
}
