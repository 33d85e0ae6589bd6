//! What each column of a table holds, from its header or else from its data.

use crate::time::{self, Notation, is_time};
use crate::{Problem, Reading, Setting, Table};
use history_trees_core::Error;
use history_trees_core::internal::wording;
use std::collections::BTreeSet;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    Time,
    From,
    To,
    End,
    Duration,
    /// `up` or `down`.
    State,
    InputFrom,
    InputTo,
    /// Known, and not used.
    Weight,
    Skip,
    /// The time of day, where the time column holds only the date.
    Clock,
}

const HEADINGS: [(Role, &str); 7] = [
    (
        Role::Time,
        "t time timestamp ts unixts unixtime date datetime start begin onset tstart starttime startdate timeset round step when seconds day",
    ),
    (
        Role::From,
        "i u a source src from caller sender tail ego node1 nodea id1 agent1 agenta user1 usera person1 sourceid fromid fromnode fromnodeid",
    ),
    (
        Role::To,
        "j v b target dst dest destination tgt to callee receiver recipient head alter node2 nodeb id2 agent2 agentb user2 userb person2 targetid toid tonode tonodeid",
    ),
    (Role::End, "end stop tend endtime enddate stoptime stopdate finish terminus"),
    (Role::Duration, "duration"),
    (Role::Weight, "w weight count strength value rating rssi sign"),
    (Role::Skip, "id index type label"),
];

impl Role {
    pub const ALL: [Self; 11] = [
        Self::Time,
        Self::From,
        Self::To,
        Self::End,
        Self::Duration,
        Self::State,
        Self::InputFrom,
        Self::InputTo,
        Self::Weight,
        Self::Skip,
        Self::Clock,
    ];

    pub fn name(self) -> &'static str {
        ["t", "i", "j", "end", "duration", "state", "input-i", "input-j", "weight", "skip", "clock"]
            [self as usize]
    }

    pub fn named(name: &str) -> Result<Self, Error> {
        match name.trim().to_ascii_lowercase().as_str() {
            "" | "-" | "_" => Ok(Self::Skip),
            "w" => Ok(Self::Weight),
            name => wording::pick("column", name, &Self::ALL, Self::name),
        }
    }

    /// Ignores case, punctuation, and a unit in brackets.
    pub(crate) fn of_heading(heading: &str) -> Option<Self> {
        let word: String = heading
            .chars()
            .take_while(|&letter| letter != '(' && letter != '[')
            .filter(|letter| letter.is_alphanumeric())
            .collect();
        let word = word.to_ascii_lowercase();
        HEADINGS
            .iter()
            .find(|(_, words)| words.split(' ').any(|known| known == word))
            .map(|heading| heading.0)
    }
}

impl Table {
    /// One role for each column.
    pub fn roles(&self, reading: &Reading) -> Result<Vec<Role>, Problem> {
        let mut roles = reading.columns.clone().map_or_else(|| self.infer(), Ok)?;
        roles.resize(roles.len().max(self.width), Role::Skip);
        if reading.inputs.len() > 2 {
            return Err(
                Error::new("inputs come from one column, or from one for each end of a contact").into()
            );
        }
        for (name, role) in reading.inputs.iter().zip([Role::InputFrom, Role::InputTo]) {
            let headings = self.header.iter().flatten().map(String::as_str);
            let numbered =
                || name.parse::<usize>().ok()?.checked_sub(1).filter(|&column| column < self.width);
            let column =
                headings.clone().position(|heading| heading.eq_ignore_ascii_case(name)).or_else(numbered);
            roles[column.ok_or_else(|| wording::unknown("column", name, headings))?] = role;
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
        Err(Setting::Columns.settles(Error::new(fault)))
    }

    pub(crate) fn column(&self, column: usize) -> impl Iterator<Item = &str> + Clone {
        self.sample.iter().filter_map(move |row| row.1.get(column)).map(String::as_str)
    }

    pub(crate) fn is_headed_date(&self, column: usize) -> bool {
        let heading = self.header.as_ref().and_then(|header| header.get(column));
        heading.is_some_and(|heading| heading.to_ascii_lowercase().contains("date"))
    }

    /// A few bad cells do not change what a column is. They are reported when they are read.
    fn mostly(&self, column: usize, test: fn(&str) -> bool) -> bool {
        let cells = self.column(column).take(100);
        2 * cells.clone().filter(|cell| test(cell)).count() > cells.count()
    }

    fn infer(&self) -> Result<Vec<Role>, Problem> {
        use Role::*;
        if self.column(1).any(|cell| cell.eq_ignore_ascii_case("CONN")) && self.column(4).next().is_some() {
            return Ok(vec![Time, Skip, From, To, State]);
        }
        if let Some(roles) = self.by_signs() {
            return Ok(roles);
        }
        let named = self
            .header
            .iter()
            .flatten()
            .filter(|heading| matches!(Role::of_heading(heading), Some(Time | From | To)))
            .count();
        // The data may fill in what a header leaves unsaid, but may not overrule it.
        let roles = self
            .header
            .as_ref()
            .and_then(|header| self.by_header(header))
            .or_else(|| (named < 2).then(|| self.by_data())?);
        let mut roles = roles.ok_or_else(|| {
            let (line, cells) = &self.sample[0];
            Setting::Columns.settles(
                Error::new(format!(
                    "in rows like {}, it is not clear which columns are the time and the two agents",
                    wording::quoted(&cells.join(" "))
                ))
                .at_line(*line),
            )
        })?;
        roles.resize(self.width, Skip);
        let mut headings = self.header.iter().flatten();
        if let Some(heading) =
            headings.find(|heading| !roles.contains(&Time) && Role::of_heading(heading) == Some(Time))
        {
            let fault = format!("the column {} should hold times, but does not", wording::quoted(heading));
            return Err(Setting::Columns.settles(Error::new(fault)));
        }
        let is_state = |cell: &str| cell.eq_ignore_ascii_case("up") || cell.eq_ignore_ascii_case("down");
        if let Some(column) = (0..self.width)
            .find(|&column| roles.contains(&Time) && roles[column] == Skip && self.mostly(column, is_state))
        {
            roles[column] = State;
        }
        Ok(roles)
    }

    /// Rows that add and remove links: with `+` and `-`, or in KONECT's `dynamic` files with 1 and −1.
    fn by_signs(&self) -> Option<Vec<Role>> {
        use Role::*;
        let signs = |column: usize| self.mostly(column, |cell| cell == "+" || cell == "-");
        match self.width {
            4 if self.header.is_some() => None,
            4 if self.says.dynamic || signs(2) => Some(vec![From, To, State, Time]),
            4 if signs(0) => Some(vec![State, From, To, Time]),
            _ => None,
        }
    }

    fn by_header(&self, header: &[String]) -> Option<Vec<Role>> {
        let mut roles: Vec<Option<Role>> = Vec::new();
        for (column, heading) in header.iter().enumerate() {
            let lower = heading.to_ascii_lowercase();
            let timely = (lower.contains("time") || lower.contains("date")).then_some(Role::Time);
            let role = Role::of_heading(heading).or(timely).or(heading.is_empty().then_some(Role::Skip));
            // In `u, i`, the i is the second agent.
            let role = if lower == "i" && roles.contains(&Some(Role::From)) { Some(Role::To) } else { role };
            let is_day = |other: usize| {
                let is_named = self.is_headed_date(other);
                self.mostly(other, if is_named { is_time } else { time::is_date })
                    && !self.mostly(other, |cell| cell.contains(':'))
            };
            let is_clock = role == Some(Role::Time)
                && self.mostly(column, time::is_clock)
                && (0..header.len()).any(is_day);
            let role = if is_clock { Some(Role::Clock) } else { role };
            let unfit = |role: Role| {
                roles.contains(&Some(role))
                    || (role == Role::Time
                        && !self.mostly(column, |cell| is_time(cell) || cell.starts_with('<')))
                    || (role == Role::Duration && roles.contains(&Some(Role::End)))
            };
            roles.push(role.map(|role| if unfit(role) { Role::Skip } else { role }));
        }
        let unknown: Vec<usize> = (0..roles.len()).filter(|&column| roles[column].is_none()).collect();
        let lacking: Vec<Role> =
            [Role::From, Role::To].into_iter().filter(|&role| !roles.contains(&Some(role))).collect();
        let times: Vec<usize> =
            unknown.iter().copied().filter(|&column| self.mostly(column, is_time)).collect();
        match (roles.contains(&Some(Role::Time)), &times[..]) {
            (true, _)
                if unknown.len() >= lacking.len()
                    && (lacking.len() != 1 || unknown.len() == 1 && self.width == 3) =>
            {
                unknown.iter().zip(lacking).for_each(|(&column, role)| roles[column] = Some(role))
            }
            (false, []) if lacking.is_empty() => {}
            (false, &[column]) if lacking.is_empty() => roles[column] = Some(Role::Time),
            _ => return None,
        }
        Some(roles.into_iter().map(|role| role.unwrap_or(Role::Skip)).collect())
    }

    fn by_data(&self) -> Option<Vec<Role>> {
        use Role::*;
        let (timely, dated) = (
            |column: usize| self.mostly(column, is_time),
            |column: usize| self.mostly(column, time::is_date),
        );
        // Unix times outrank small whole numbers, however far to the right they stand.
        let is_unix =
            |column: usize| self.range(column).is_some_and(|(least, _)| least > 100_000_000 * time::UNIT);
        if let Some(column) = (0..self.width).find(|&column| is_unix(column)).filter(|&column| column > 3) {
            return Some([From, To].into_iter().chain((2..column).map(|_| Skip)).chain([Time]).collect());
        }
        let time_first = match (timely(0), timely(2)) {
            _ if self.width == 2 || self.says.weighted => false,
            _ if dated(0) && dated(1) => return Some(vec![Time, End, From, To]),
            _ if dated(0) || dated(2) => dated(0),
            _ if self.dwarfs(3, &[0, 1, 2])
                && (self.is_constant(2) || self.equality(0, 1) >= self.equality(1, 2)) =>
            {
                false
            }
            (true, true) => self.time_comes_first()?,
            (first, _) => first && !(timely(1) && timely(3) && self.equality(0, 1) > 0.0),
        };
        // As in `start end i j`, where the last two columns are the agents.
        if self.width > 3
            && timely(0)
            && timely(1)
            && self.equality(2, 3) > self.equality(usize::from(time_first), 1 + usize::from(time_first))
        {
            return None;
        }
        let range = |column: usize| self.range(column).unwrap_or_default();
        Some(match (timely(2), timely(3)) {
            _ if time_first => vec![Time, From, To],
            (_, true) if self.says.weighted => vec![From, To, Weight, Time],
            _ if self.says.weighted => vec![From, To, Weight],
            _ if dated(2) && dated(3) => vec![From, To, Time, End],
            (false, false) => vec![From, To],
            (false, true) => vec![From, To, Skip, Time],
            (true, false) => vec![From, To, Time],
            _ if self.is_constant(3) && !self.is_constant(2) => vec![From, To, Time],
            _ if dated(2) || range(3).1 < range(2).0 && !self.is_constant(2) => vec![From, To, Time],
            _ if dated(3) || range(2).1 < range(3).0 || self.is_constant(2) => {
                vec![From, To, Weight, Time]
            }
            _ => return None,
        })
    }

    /// The share of two columns' values that both have. The two ends of contacts draw on the same agents.
    fn equality(&self, a: usize, b: usize) -> f64 {
        let [a, b]: [BTreeSet<&str>; 2] = [a, b].map(|column| self.column(column).collect());
        a.intersection(&b).count() as f64 / a.union(&b).count().max(1) as f64
    }

    fn numbers(&self, column: usize) -> impl Iterator<Item = time::Time> + Clone {
        self.column(column).filter_map(|cell| Notation::default().read(cell).ok())
    }

    fn range(&self, column: usize) -> Option<(time::Time, time::Time)> {
        self.numbers(column).min().zip(self.numbers(column).max())
    }

    fn is_constant(&self, column: usize) -> bool {
        self.range(column).is_some_and(|(least, most)| least == most)
    }

    /// Whether a column's numbers are far larger than those of the others.
    fn dwarfs(&self, column: usize, others: &[usize]) -> bool {
        let largest = others.iter().flat_map(|&other| self.numbers(other)).max().unwrap_or(0);
        self.range(column)
            .is_some_and(|(least, most)| most > 4 * largest && (least > largest || most > 50 * largest))
    }

    /// `t i j` or `i j t`? The middle column is an agent either way. `None` if the data do not say.
    fn time_comes_first(&self) -> Option<bool> {
        let one_of =
            |test: &dyn Fn(usize, usize) -> bool| Some(test(0, 2)).filter(|&first| first != test(2, 0));
        let fractional =
            |time: usize, _| self.column(time).any(|cell| cell.contains(['.', ',']) && !cell.ends_with(".0"));
        let unlike_agents =
            |time: usize, agent: usize| self.equality(agent, 1) >= 2.0 * self.equality(time, 1) + 0.15;
        let far_larger = |time: usize, agent: usize| self.dwarfs(time, &[1, agent]);
        let meets_itself = |agent: usize| self.column(agent).zip(self.column(1)).any(|(a, b)| a == b);
        let in_order = |time: usize, agent: usize| {
            self.numbers(time).is_sorted()
                && !self.numbers(agent).is_sorted()
                && meets_itself(time)
                && !meets_itself(agent)
        };
        one_of(&fractional)
            .or_else(|| one_of(&unlike_agents))
            .or_else(|| one_of(&far_larger))
            .or_else(|| one_of(&in_order))
    }
}
