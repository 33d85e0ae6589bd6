//! From time to rounds.

use crate::import::contacts::{Contact, Contacts};
use crate::import::scale::Scale;
use crate::import::time::{self, DAY, Time, UNIT};
use crate::import::{ImportOption, Problem, Rounding};
use history_trees_core::common::limits;
use history_trees_core::common::wording::{plural, quoted};
use history_trees_core::internal::connectivity::disconnectivity;
use history_trees_core::internal::{Network, Participant};
use history_trees_core::{Error, Input, Link, Round, Scenario};

/// Round numbers of seconds, or of a longer unit, to try as windows. Past the last, they double.
const LADDER: [Time; 20] = [
    1, 2, 5, 10, 20, 30, 60, 120, 300, 600, 900, 1800, 3600, 7200, 14_400, 21_600, 43_200, 86_400, 172_800,
    604_800,
];
const FEW_ROUNDS: Time = 100;
const USABLE_TAU: usize = 12;

/// The contacts and agents that the time range and the choice of agents leave.
pub(super) struct Kept {
    /// Agents are renumbered in the order of their names.
    pub contacts: Vec<Contact>,
    pub agents: Vec<usize>,
    pub first: Time,
    pub last: Time,
    scale: Scale,
    /// The window that a file with rounds, or the choice of calendar days, implies.
    pub implied_window: Option<Time>,
    is_multigraph: bool,
    /// If windows are whole calendar days, their offset. Each contact is moved to fall on its own day.
    pub day_offset: Option<Time>,
}

pub struct Converted {
    pub scenario: Scenario,
    /// One contact in words, with the rounds that it is in.
    pub example: Option<String>,
    /// A sentence for everything that was assumed or left out.
    pub notes: Vec<String>,
}

impl Contacts {
    fn keep(&self, rounding: &Rounding) -> Result<Kept, Problem> {
        let bound = |text: &Option<String>, name: &str| {
            text.as_deref().map(|text| self.scale.span(text)).transpose().map_err(|error| error.within(name))
        };
        let (from, to) =
            (bound(&rounding.from, "start of the range")?, bound(&rounding.to, "end of the range")?);
        let (start, end) = self.span.unwrap_or_default();
        let ranged = self.span.is_some() && (from.is_some() || to.is_some());
        let is_whole_days = |text: &String| self.scale.length(text).is_ok_and(|length| length % DAY == 0);
        let is_by_day = rounding.calendar_days && rounding.window.as_ref().is_none_or(is_whole_days);
        let day_offset = is_by_day.then_some(self.scale.offset);
        let mut contacts = Vec::new();
        for contact in &self.contacts {
            // A bound without an offset is by the contact's own clock.
            let utc =
                |time: Time, offset: Option<Time>| time::later(time, -offset.unwrap_or(contact.offset()));
            let from =
                from.filter(|_| ranged).map_or(start, |(first, _, offset)| utc(first, offset).max(start));
            let to = to.filter(|_| ranged).map_or(end, |(_, last, offset)| utc(last, offset).min(end));
            let shift = contact.shift_to(day_offset);
            let (first, last) = (contact.first.max(from), contact.last.min(to));
            if first <= last {
                contacts.push(Contact { first: first + shift, last: last + shift, ..*contact });
            }
        }
        let mut is_left_out = vec![false; self.agents()];
        for name in &rounding.without {
            let unknown = || Error::new(format!("there is no agent named {} to leave out", quoted(name)));
            is_left_out[self.find(name.trim()).ok_or_else(unknown)? as usize] = true;
        }
        if !is_left_out.contains(&false) {
            return Err(Error::new("every agent is left out").into());
        }
        contacts.retain(|contact| contact.agents.iter().all(|&agent| !is_left_out[agent as usize]));
        let times = contacts
            .iter()
            .map(|contact| contact.first)
            .min()
            .zip(contacts.iter().map(|contact| contact.last).max());
        let empty = || {
            Error::new(format!(
                "no contact falls in that time range; the trace runs from {} to {}",
                self.scale.written(start),
                self.scale.written(self.end())
            ))
        };
        let (mut first, last) = match times {
            Some(times) if ranged => times,
            None if ranged => return Err(empty().into()),
            _ => times.map_or((start, end), |(first, last)| (first.min(start), last.max(end))),
        };
        let mut implied_window = self.has_rounds.then(|| self.scale.unit().length());
        if rounding.calendar_days {
            if !self.scale.has_days() {
                return Err(Error::new("calendar days need times that are dates").into());
            }
            first -= (first + self.scale.offset).rem_euclid(DAY);
            implied_window = Some(DAY);
        }

        let mut activity = vec![0u32; self.agents()];
        for agent in contacts.iter().flat_map(|contact| contact.agents) {
            activity[agent as usize] += 1;
        }
        let mut agents: Vec<usize> = (0..self.agents())
            .filter(|&agent| !is_left_out[agent] && (!ranged || activity[agent] > 0))
            .collect();
        let count = agents.len().min(rounding.top.unwrap_or(usize::MAX).max(1));
        limits::AGENTS
            .check_len(count)
            .map_err(|error| ImportOption::Top.settles(error.within(plural(count, "agent"))))?;
        let by_name = |agent: usize| (self.names[agent].parse::<i128>().map_err(|_| ()), &self.names[agent]);
        agents.sort_by_key(|&agent| (std::cmp::Reverse(activity[agent]), by_name(agent)));
        agents.truncate(count);
        agents.sort_by_key(|&agent| by_name(agent));
        let mut numbers = vec![None; self.agents()];
        for (&agent, number) in agents.iter().zip(0..) {
            numbers[agent] = Some(number);
        }
        contacts.retain_mut(|contact| {
            let [Some(a), Some(b)] = contact.agents.map(|agent| numbers[agent as usize]) else {
                return false;
            };
            contact.agents = if rounding.one_way { [a, b] } else { [a.min(b), a.max(b)] };
            true
        });
        let mutual = contacts.iter().filter(|contact| {
            rounding.one_way && contact.is_mutual && contact.agents[0] != contact.agents[1]
        });
        let back: Vec<_> = mutual
            .map(|&contact| Contact { agents: [contact.agents[1], contact.agents[0]], ..contact })
            .collect();
        contacts.extend(back);
        contacts.sort_unstable_by_key(|contact| (contact.agents, contact.first));
        Ok(Kept {
            contacts,
            agents,
            first,
            last,
            scale: self.scale,
            implied_window,
            is_multigraph: self.is_multigraph,
            day_offset,
        })
    }

    /// The last time in the file, as the file gives it.
    pub fn end(&self) -> Time {
        let last = self.span.unwrap_or_default().1;
        self.contacts.iter().find(|contact| contact.last == last).map_or(last, |contact| self.end_of(contact))
    }

    /// The window that is used when none is given.
    pub fn suggested_window(&self, rounding: &Rounding) -> Result<Time, Problem> {
        self.keep(rounding).map(|kept| kept.suggest(rounding))
    }

    pub fn convert(&self, rounding: &Rounding) -> Result<Converted, Problem> {
        let kept = self.keep(rounding)?;
        let asked = rounding
            .window
            .as_deref()
            .map(|text| self.scale.length(text))
            .transpose()
            .map_err(|error| error.within("window"))?;
        let window = asked.unwrap_or_else(|| kept.suggest(rounding));
        let rounds = kept.rounds(window, rounding).map_err(|error| ImportOption::Window.settles(error))?;
        let repeat = if self.span.is_none() { rounds.len() } else { rounding.repeat.of(rounds.len()) };
        let agent = |&agent: &usize| {
            let input = Input { leader: false, value: self.inputs[agent].clone().unwrap_or_default() };
            Participant { input, name: Some(self.names[agent].clone()), position: None }
        };
        let mut scenario = Scenario::new(kept.agents.iter().map(agent).collect(), rounds, repeat);
        for name in &rounding.leaders {
            let agent = self
                .find(name.trim())
                .ok_or_else(|| Error::new(format!("there is no agent named {} to lead", quoted(name))))?;
            let number = kept.agents.iter().position(|&kept| kept == agent as usize);
            let left_out = || Error::new(format!("the leader {} is not among the agents kept", quoted(name)));
            scenario.input_mut(number.ok_or_else(left_out)?).leader = true;
        }
        if self.span.is_some() && !self.has_rounds {
            let (length, start) = (self.scale.written_length(window), self.scale.written(kept.first));
            let start = if self.scale.has_days() { start } else { format!("time {start}") };
            scenario.notes = format!("A contact trace in windows of {length}, from {start}.");
        }
        scenario.check()?;
        Ok(Converted {
            scenario,
            example: self.example(&kept, window),
            notes: self.all_notes(&kept, window, rounding),
        })
    }
}

impl Kept {
    fn count(&self, window: Time) -> Time {
        (self.last - self.first) / window + 1
    }

    fn rounds(&self, window: Time, rounding: &Rounding) -> Result<Vec<Round>, Error> {
        let count = u64::try_from(self.count(window)).unwrap_or(u64::MAX);
        limits::ROUNDS.check(count).map_err(|error| {
            error.within(format_args!("windows of {}", self.scale.written_length(window)))
        })?;
        let index = |time: Time| ((time - self.first) / window) as usize;
        let spans = || {
            // Contacts are sorted by pair and time, so each need only add the rounds that the last left out.
            self.contacts.iter().scan(([u32::MAX; 2], 0), |(pair, linked), contact| {
                let start = if *pair == contact.agents && !rounding.parallel && !self.is_multigraph {
                    index(contact.first).max(*linked)
                } else {
                    index(contact.first)
                };
                (*pair, *linked) = (contact.agents, start.max(index(contact.last) + 1));
                Some((Link::new(pair[0] as usize, pair[1] as usize, 1), start..*linked))
            })
        };
        limits::LINKS.check(spans().map(|(_, rounds)| rounds.len() as u64).sum())?;
        let mut rounds = vec![Vec::new(); count as usize];
        for (link, span) in spans() {
            for links in &mut rounds[span] {
                links.push(link);
            }
        }
        Ok(rounds
            .into_iter()
            .map(|links| if rounding.one_way { Round::new([], links) } else { Round::new(links, []) })
            .collect())
    }

    /// The trace's own step, if that makes few rounds. Otherwise the shortest round length that makes few
    /// rounds and, looped, a small τ.
    fn suggest(&self, rounding: &Rounding) -> Time {
        if let Some(window) = self.implied_window {
            return window;
        }
        let gcd = |mut a: Time, mut b: Time| {
            while b > 0 {
                (a, b) = (b, a % b);
            }
            a
        };
        let step = self.contacts.iter().fold(0, |step, contact| gcd(contact.first - self.first, step));
        let lasting = self.contacts.iter().any(|contact| contact.last > contact.first);
        let step = if step == 0 || lasting { gcd(step, self.scale.unit().length()) } else { step };
        if self.count(step) <= FEW_ROUNDS {
            return step;
        }
        let unit = self.scale.unit().length().max(UNIT);
        let fractions = [unit / 1000, unit / 100, unit / 10].into_iter();
        let longer = std::iter::successors(Some(2 * 604_800 * unit), |window: &Time| window.checked_mul(2));
        let ladder = fractions.chain(LADDER.map(|amount| amount * unit)).chain(longer);
        let mut windows =
            ladder.filter(|&window| window > step && self.count(window) <= FEW_ROUNDS).peekable();
        let shortest = windows.peek().copied().unwrap_or(step);
        let tau = |window: Time| {
            let rounds = self.rounds(window, rounding).ok()?;
            disconnectivity(&Network::new(self.agents.len(), rounds, self.count(window) as usize))
        };
        // A trace that does not connect as a whole will not in any window.
        let taus = windows.map(|window| (window, tau(window))).take_while(|(_, tau)| tau.is_some());
        taus.into_iter()
            .find(|(_, tau)| tau.is_none_or(|tau| tau <= USABLE_TAU))
            .map_or(shortest, |found| found.0)
    }
}
