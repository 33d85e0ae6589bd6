//! Weighs the possible readings of a table's columns against its headings and its data.
//!
//! Each piece of evidence adds points to a reading, or takes some away.

use crate::import::profile::{Kind, Profile};
use crate::import::time::{Time, UNIT};
use crate::import::{Role, Table};

/// A reading that leads the next by less is a close call.
const CLEAR_LEAD: f64 = 2.0;
/// No other evidence outweighs a heading.
const HEADED: f64 = 30.0;
const STRONG: f64 = 6.0;
const FAIR: f64 = 3.0;
/// Further to the right, a column counts only if its heading or its dates speak for it.
const MOST_PLAIN_COLUMNS: usize = 12;
const FEW_ROWS: usize = 8;
const MANY_ROWS: usize = 30;

pub struct Candidate {
    pub roles: Vec<Role>,
    points: f64,
    /// The least and the greatest of its starts.
    times: Option<(Time, Time)>,
    /// It needs the user's word even if it has no rival.
    is_doubtful: bool,
    /// Its times are all below 1, or in many rows no agent is at both ends.
    is_odd: bool,
}

/// The layouts that most traces have.
const CUSTOMARY: [&str; 5] = ["t,i,j", "i,j,t", "i,j,skip,t", "i,j,t,end", "t,end,i,j"];

/// The reading to take, and the rival that it only just beat. The candidates must be in order.
pub fn winner(candidates: &[Candidate]) -> Option<(&Candidate, Option<&Candidate>)> {
    let best = candidates.first().filter(|best| !best.is_doubtful)?;
    let close =
        &candidates[..candidates.partition_point(|each| best.points - each.points < CLEAR_LEAD - 0.01)];
    if close.len() == 1 {
        return Some((best, None));
    }
    // A close call goes to a customary layout: the one with the largest times, or else the best.
    let is_customary =
        |each: &&Candidate| !each.is_doubtful && CUSTOMARY.contains(&&*Role::spelt(&each.roles));
    let mut customary: Vec<&Candidate> = close.iter().filter(is_customary).collect();
    let highest_start = customary.iter().filter_map(|each| each.times).map(|(least, _)| least).max();
    customary.retain(|each| each.times.map(|(_, most)| most) >= highest_start);
    let winner = match customary[..] {
        [only] => only,
        [first, second] if first.points > second.points && first.times != second.times => first,
        _ => return None,
    };
    let is_outdone = winner.is_odd && close.iter().any(|each| !each.is_odd && each.times.is_some());
    // Whether a fourth column is an end changes too much to be guessed.
    if is_outdone || winner.roles.contains(&Role::End) {
        return None;
    }
    Some((winner, close.iter().find(|each| each.roles != winner.roles)))
}

/// All readings that are possible, best first.
pub fn candidates(table: &Table) -> Vec<Candidate> {
    let scales = Scales::new(table);
    let mut candidates = Vec::new();
    for &first in &scales.in_play {
        for &second in &scales.in_play {
            if let Some(points) = scales.as_agents(first, second) {
                scales.add_times([first, second], points, &mut candidates);
            }
        }
    }
    candidates.sort_by(|a, b| b.points.total_cmp(&a.points));
    candidates
}

struct Scales<'a> {
    table: &'a Table,
    columns: Vec<Profile<'a>>,
    in_play: Vec<usize>,
    /// For each column, its points as a time, whichever the agents are. `None` if it can be none.
    as_times: Vec<Option<f64>>,
    /// For each start that is in play, the columns that could be its end, with their points.
    ends: Vec<Vec<(usize, f64)>>,
}

impl<'a> Scales<'a> {
    fn new(table: &'a Table) -> Self {
        let columns = Profile::all(table);
        let is_in_play = |&column: &usize| {
            let is_headed = matches!(columns[column].headed, Some(Role::From | Role::To | Role::Time));
            column < MOST_PLAIN_COLUMNS || is_headed || columns[column].is_dated()
        };
        let in_play = (0..table.width).filter(is_in_play).take(2 * MOST_PLAIN_COLUMNS).collect();
        let mut scales = Self {
            table,
            columns,
            in_play,
            as_times: vec![None; table.width],
            ends: vec![Vec::new(); table.width],
        };
        for start in scales.in_play.clone() {
            scales.as_times[start] = scales.as_time(start);
            scales.ends[start] =
                scales.in_play.iter().filter_map(|&end| Some((end, scales.as_end(start, end)?))).collect();
        }
        scales
    }

    fn headed(&self, role: Role) -> Option<usize> {
        self.columns.iter().position(|column| column.headed == Some(role))
    }

    /// The two ends of contacts vary, draw on the same names, and seldom name one agent twice.
    fn as_agents(&self, first: usize, second: usize) -> Option<f64> {
        let (a, b) = (&self.columns[first], &self.columns[second]);
        let mut points = 0.0;
        for (column, role) in [(a, Role::From), (b, Role::To)] {
            match column.headed {
                Some(headed) if headed == role => points += HEADED,
                None if self.headed(role).is_none()
                    && matches!(column.kind, Kind::Words | Kind::WholeNumbers) => {}
                _ => return None,
            }
            points -= if column.is_constant() { FAIR } else { 0.0 };
        }
        // Without a heading, the first is on the left.
        if first == second || (first > second && points <= 0.0) {
            return None;
        }
        let shared = a.values.intersection(&b.values).count() as f64;
        let overlap = shared / (a.values.len() + b.values.len()).max(1) as f64 * 2.0;
        points += STRONG * (overlap / 0.7).min(1.0) + (shared + 1.0).log2().min(STRONG) / 2.0;

        let self_loops = a.cells.iter().zip(&b.cells).filter(|(one, other)| one == other).count();
        if 2 * self_loops > a.cells.len() {
            points -= 2.0 * STRONG;
        } else if 5 * self_loops > a.cells.len() {
            points -= STRONG;
        } else if self_loops > 0 {
            points -= FAIR;
        }
        if a.kind != b.kind || a.dwarfs(b) || b.dwarfs(a) {
            points -= FAIR;
        }
        // In a path or a tree an agent's column may count the rows, but such a list is narrow.
        if a.counts_rows != b.counts_rows && self.columns.len() > 3 {
            points -= STRONG;
        }
        if first.abs_diff(second) == 1 {
            points += CLEAR_LEAD;
        }
        Some(points + if self.table.says.weighted && (first, second) == (0, 1) { HEADED } else { 0.0 })
    }

    /// A time varies, is often in order, and does not merely count the rows.
    fn as_time(&self, column: usize) -> Option<f64> {
        let time = &self.columns[column];
        let is_weight = column == 2 && self.table.says.weighted && time.headed.is_none();
        if !time.can_be_time() || is_weight || time.headed.is_some_and(|role| role != Role::Time) {
            return None;
        }
        let mut points = if time.is_dated() { STRONG } else { 0.0 };
        if time.headed.is_some() {
            // A file that gives its times twice is read by the first.
            let is_first = self.headed(Role::Time) == Some(column) && !time.is_constant();
            points += HEADED + FAIR + if is_first { 2.0 * STRONG } else { 0.0 };
        } else if time.counts_rows {
            return Some(0.0);
        } else if self.table.header.is_empty() {
            points += FAIR;
        }
        // A few rows may share a time, or be in order, by chance.
        let has_few_rows = time.cells.len() < FEW_ROWS;
        if time.is_constant() {
            let is_one_moment = has_few_rows || column == 0 || time.is_dated();
            points -= if is_one_moment && time.headed.is_none() { 1.0 } else { STRONG };
        } else if time.is_sorted() {
            points += if has_few_rows { 1.0 } else { FAIR };
        }
        Some(points)
    }

    /// An end is never before its start, and the two share a stretch of time.
    fn as_end(&self, start: usize, end: usize) -> Option<f64> {
        let (from, to) = (&self.columns[start], &self.columns[end]);
        let pairs = || from.times.iter().zip(&to.times).filter_map(|(start, end)| start.zip(*end));
        let ((_, last_start), (first_end, _)) = from.range.zip(to.range)?;
        let is_unheaded =
            to.headed.is_none() && self.headed(Role::End).or(self.headed(Role::Duration)).is_none();
        if !is_unheaded
            || to.is_constant()
            || (from.kind == Kind::Dates) != (to.kind == Kind::Dates)
            || pairs().any(|(start, end)| end < start)
            || pairs().all(|(start, end)| end == start)
        {
            return None;
        }
        // Numbers could as well be something else, so they are only offered.
        Some(if to.kind == Kind::Dates {
            FAIR
        } else if first_end <= last_start {
            0.5
        } else {
            -FAIR
        })
    }

    fn add_times(&self, agents: [usize; 2], points: f64, candidates: &mut Vec<Candidate>) {
        let is_free = |column: &usize| !agents.contains(column);
        let times: Vec<usize> = (0..self.columns.len())
            .filter(|&column| self.as_times[column].is_some())
            .filter(is_free)
            .collect();
        candidates.push(self.candidate(agents, None, None, points));
        for &time in &times {
            let column = &self.columns[time];
            let is_above = |&other: &usize| {
                other == time
                    || self.columns[other].is_constant()
                    || self.columns[other].range.zip(column.range).is_none_or(|(other, own)| other.1 < own.0)
            };
            let dwarfs_agents = agents.iter().all(|&agent| column.dwarfs(&self.columns[agent]));
            // Times tend to be a table's largest numbers.
            let is_largest = times.iter().all(is_above) && (dwarfs_agents || times.len() > 1);
            let bonus = if is_largest && (dwarfs_agents || !column.is_constant()) && !column.counts_rows {
                FAIR
            } else {
                0.0
            };
            let points = points + self.as_times[time].unwrap_or(0.0) + bonus;
            candidates.push(self.candidate(agents, Some(time), None, points));
            for &(end, as_end) in self.ends[time].iter().filter(|(end, _)| is_free(end)) {
                candidates.push(self.candidate(agents, Some(time), Some(end), points + as_end));
            }
        }
    }

    /// Gives the other columns the roles that their headings or their cells name.
    fn candidate(
        &self,
        [first, second]: [usize; 2],
        time: Option<usize>,
        end: Option<usize>,
        points: f64,
    ) -> Candidate {
        let mut roles = vec![Role::Skip; self.columns.len()];
        let state = self.columns.iter().position(|column| column.kind == Kind::States);
        let mut assigned = vec![(self.headed(Role::Weight), Role::Weight)];
        if self.table.says.weighted && self.columns.get(2).is_some_and(|third| third.headed.is_none()) {
            assigned.push((Some(2), Role::Weight));
        }
        if time.is_some() {
            let endings = [
                (end.or(self.headed(Role::End)), Role::End),
                (self.headed(Role::Duration), Role::Duration),
                (state, Role::State),
            ];
            assigned.extend(endings.into_iter().find(|(column, _)| column.is_some()));
            assigned.push((self.headed(Role::Clock), Role::Clock));
            assigned.push((self.headed(Role::EndClock), Role::EndClock));
        }
        assigned.extend([(time, Role::Time), (Some(first), Role::From), (Some(second), Role::To)]);
        for (column, role) in assigned {
            if let Some(column) = column {
                roles[column] = role;
            }
        }

        // Most files start with their agents, or have only their times before them.
        let is_explained = |column: usize| {
            !matches!(roles[column], Role::Skip | Role::End)
                || (roles[column] == Role::End && time.is_some_and(|time| time + 1 == column))
                || self.columns[column].counts_rows
                || self.columns[column].headed.is_some()
        };
        let unexplained = (0..first.max(second)).filter(|&column| !is_explained(column)).count().min(2);
        let cost = if self.table.sample.len() < FEW_ROWS { STRONG } else { CLEAR_LEAD };
        let (a, b) = (&self.columns[first], &self.columns[second]);
        let are_guessed = a.headed.is_none() || b.headed.is_none();
        let are_unlike = a.kind != b.kind && self.columns.len() > 3;
        let skips_headed_time = self.headed(Role::Time).is_some_and(|column| Some(column) != time);
        let is_doubtful = are_guessed && (are_unlike || skips_headed_time);
        let times = time.and_then(|time| self.columns[time].range);
        let is_odd = times.is_some_and(|(_, most)| most < UNIT)
            || (a.cells.len() >= MANY_ROWS && a.values.is_disjoint(&b.values));
        Candidate { is_odd, points: points - cost * unexplained as f64, times, roles, is_doubtful }
    }
}
