//! Changes to the scenario.

use super::names::{check_names, free_name, keep_names_apart};
use history_trees_core::common::geometry::{Point, ring, tidy};
use history_trees_core::common::limits;
use history_trees_core::internal::{Network, Participant, all_families};
use history_trees_core::{Error, Fault, Link, Round, Scenario, Told, Value};
use history_trees_toolkit::figure::layout;
use history_trees_toolkit::gallery;
use history_trees_toolkit::view::View;
use std::ops::Range;
use std::sync::Arc;

/// Rounds are indices into the stored rounds.
#[derive(Clone, Debug, PartialEq)]
pub enum Edit {
    Add(Point),
    Move(Vec<(usize, Point)>),
    Delete(Vec<usize>),
    Input(Vec<usize>, Value),
    Leader(Vec<usize>, bool),
    Name(usize, String),
    Link {
        from: usize,
        to: usize,
        one_way: bool,
        change: i64,
        rounds: Range<usize>,
    },
    /// Puts these agents to sleep in the round on screen, or wakes them.
    Sleep(Vec<usize>, bool),
    Rounds(RoundEdit, Range<usize>),
    /// Replaces the links of these rounds by those of a shape through all agents.
    Fill(Fill, Range<usize>),
    Repeat(usize),
    Spread(usize),
    Layout(Layout),
    Title(String),
    Notes(String),
    OutdegreeAware(bool),
    Tell(Told, Option<u64>),
    AddFault(Fault),
    RemoveFault(usize),
    /// By all that a scenario file holds.
    Replace(Box<View>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum RoundEdit {
    /// Like a copy, but without links.
    New,
    Copy,
    Clear,
    Delete,
    Earlier,
    Later,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Fill {
    Path,
    Ring,
    Star,
    Nothing,
}

impl Fill {
    /// A star's centre is `first`, and a path starts there.
    fn round(self, agents: usize, first: usize) -> Round {
        let at = |step: usize| (first + step) % agents;
        let steps = match self {
            Self::Nothing => 0..0,
            Self::Ring if agents > 2 => 1..agents + 1,
            Self::Path | Self::Ring | Self::Star => 1..agents,
        };
        let link = |step: usize| (if self == Self::Star { first } else { at(step - 1) }, at(step));
        Round::of_pairs(steps.map(link))
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Layout {
    Circle,
    Force,
}

/// A lone leader, and one empty round that repeats.
pub fn blank() -> Scenario {
    Scenario::new(
        vec![Participant { position: Some(Point::default()), ..Participant::new(true, 0) }],
        [Round::default()],
        1,
    )
}

/// An example's title and note make claims, such as its n, that an edit may have made false.
pub(super) fn mark_as_edited(edited: &mut Scenario, original: &Scenario) {
    const MARK: &str = " (edited)";
    if edited.computes_like(original) {
        return;
    }
    let generated = edited.title.split_once(", ").is_some_and(|(name, parameters)| {
        all_families().any(|family| family.title == name)
            && parameters.contains(" = ")
            && !parameters.ends_with(MARK)
    });
    if generated && limits::LABEL.check_len(edited.title.len() + MARK.len()).is_ok() {
        edited.title += MARK;
    }
    if gallery::ENTRIES.iter().any(|entry| entry.note == edited.notes) {
        edited.notes.insert_str(0, "Before it was edited: ");
    }
}

impl Edit {
    /// Which field this came from, if it comes at every keystroke.
    pub(super) fn typing(&self) -> Option<Typing> {
        match self {
            Self::Title(_) => Some(Typing::Title),
            Self::Notes(_) => Some(Typing::Notes),
            Self::Replace(_) => Some(Typing::File),
            _ => None,
        }
    }

    /// Where the chosen rounds end up, if this moves or copies them.
    pub(super) fn moved_rounds(&self, scenario: &Scenario) -> Option<Range<usize>> {
        let Self::Rounds(edit, Range { start, end }) = *self else { return None };
        let stored = scenario.stored_rounds();
        match edit {
            _ if end > stored => None,
            RoundEdit::Copy | RoundEdit::New => Some(end..2 * end - start),
            RoundEdit::Earlier if start > 0 => Some(start - 1..end - 1),
            RoundEdit::Later if end < stored => Some(start + 1..end + 1),
            _ => None,
        }
    }

    /// Also moves the view's round and selection to where the change shows.
    pub(super) fn apply(self, scenario: &mut Scenario, view: &mut View) -> Result<(), Error> {
        if matches!(self, Self::Add(_) | Self::Move(_) | Self::Delete(_)) {
            // Agents that were laid out automatically must stay where they are.
            place_all(scenario, scenario.positions());
        }
        if let Some(rounds) = self.moved_rounds(scenario) {
            view.round = rounds.start + 1;
        }
        let (agents, mut network) = (scenario.agent_count(), scenario.network().clone());
        match self {
            Self::Add(position) => {
                if view.selection.is_empty() {
                    view.selection.push(agents);
                }
                // Like the last agent that does not lead, so that a new agent starts no new class.
                scenario.add_agent(
                    scenario.inputs().filter(|input| !input.leader).last().cloned().unwrap_or_default(),
                )?;
                scenario.participants_mut()[agents].position = Some(tidy(position));
                keep_names_apart(scenario);
            }
            Self::Move(moves) => {
                for (agent, to) in moves {
                    scenario.participants_mut()[agent].position = Some(tidy(to));
                }
            }
            Self::Delete(doomed) => delete_agents(scenario, view, &doomed)?,
            Self::Input(chosen, value) => {
                for agent in chosen {
                    scenario.input_mut(agent).value = value.clone();
                }
            }
            Self::Leader(chosen, leader) => {
                for agent in chosen {
                    scenario.input_mut(agent).leader = leader;
                }
            }
            Self::Name(agent, name) => {
                scenario.participants_mut()[agent].name = free_name(scenario, agent, &name)?;
            }
            Self::Link { from, to, one_way, change, rounds } => {
                if network.rounds.is_empty() {
                    network.rounds.push(Arc::default());
                }
                for round in &mut network.rounds[rounds.clone()] {
                    *round = Arc::new(round.with_links_of(&relinked(
                        round.all_awake(),
                        from,
                        to,
                        one_way,
                        change,
                    )));
                }
                if network.index_of(view.round).is_none_or(|index| !rounds.contains(&index)) {
                    view.round = rounds.start + 1;
                }
                scenario.set_rounds(network.rounds, network.repeat)?;
            }
            Self::Sleep(chosen, sleeps) => {
                view.round = view.round.max(1);
                let round = written_out(&mut network, view.round);
                let is_asleep =
                    |agent: &usize| if chosen.contains(agent) { sleeps } else { round.is_asleep(*agent) };
                *round = Arc::new(round.with_asleep((0..agents).filter(is_asleep)));
                scenario.set_rounds(network.rounds, network.repeat)?;
            }
            Self::Rounds(edit, rounds) => {
                edit_rounds(&mut network, edit, rounds)?;
                scenario.set_rounds(network.rounds, network.repeat)?;
            }
            Self::Fill(shape, rounds) => {
                if let Some(rounds) = network.rounds.get_mut(rounds) {
                    fill(rounds, shape.round(agents, view.agent().unwrap_or(0)));
                }
                scenario.set_rounds(network.rounds, network.repeat)?;
            }
            Self::Repeat(repeat) => scenario.set_repeat(repeat)?,
            Self::Spread(tau) => scenario.spread(tau)?,
            Self::Layout(Layout::Circle) => place_all(scenario, ring(scenario.agent_count()).collect()),
            Self::Layout(Layout::Force) => place_all(scenario, layout::force_directed(scenario.network())),
            Self::Title(title) => scenario.title = title,
            Self::Notes(notes) => scenario.notes = notes,
            Self::OutdegreeAware(aware) => scenario.outdegree_aware = aware,
            Self::Tell(told, value) => scenario.tell(told, value)?,
            Self::AddFault(fault) => {
                // A later fault of the same round would hide the earlier one.
                scenario.spare(&fault.agents, fault.round);
                scenario.add_fault(fault)?;
            }
            Self::RemoveFault(index) => scenario.retain_faults(|place| place != index),
            Self::Replace(file) => {
                check_names(file.scenario(), scenario)?;
                *scenario = file.scenario().clone();
                *view =
                    View { step: view.step, as_agent: view.as_agent, lesson: view.lesson.take(), ..*file };
            }
        }
        Ok(())
    }
}

fn place_all(scenario: &mut Scenario, positions: Vec<Point>) {
    for (agent, position) in scenario.participants_mut().iter_mut().zip(positions) {
        agent.position = Some(position);
    }
}

fn delete_agents(scenario: &mut Scenario, view: &mut View, doomed: &[usize]) -> Result<(), Error> {
    scenario.remove_agents(doomed)?;
    keep_names_apart(scenario);
    view.selection.retain(|agent| !doomed.contains(agent));
    for agent in &mut view.selection {
        *agent -= doomed.iter().filter(|&other| other < agent).count();
    }
    if view.selection.is_empty() {
        view.selection.push(0);
    }
    Ok(())
}

/// Changes the messages that pass each way, so that taking one direction from a link leaves the other.
fn relinked(round: &Round, from: usize, to: usize, one_way: bool, change: i64) -> Round {
    let arc = |from: usize, to: usize, change: i64| {
        let messages = i64::from(round.links_between(from, to)) + i64::from(round.arcs_between(from, to));
        Link::new(from, to, (messages + change).clamp(0, u32::MAX.into()) as u32)
    };
    let back = (from != to).then(|| arc(to, from, if one_way { 0 } else { change }));
    let elsewhere = |link: &Link| link.ends() != (from, to) && link.ends() != (to, from);
    let arcs = round.arcs().iter().copied().filter(elsewhere).chain([arc(from, to, change)]).chain(back);
    Round::new(round.links().iter().copied().filter(elsewhere), arcs)
}

/// Gives these rounds other links. Whoever sleeps in one goes on doing so.
fn fill(rounds: &mut [Arc<Round>], links: Round) {
    let links = Arc::new(links);
    for round in rounds {
        *round =
            if round.asleep().is_empty() { links.clone() } else { Arc::new(round.with_links_of(&links)) };
    }
}

/// A round, to change it. One that only repeats a stored round is stored first, and so is one that repeats by itself,
/// in which a sleeper would never wake.
fn written_out(network: &mut Network, round: usize) -> &mut Arc<Round> {
    let stored = network.rounds.len();
    if round > stored || (round == stored && network.repeat == 1) {
        let later = stored + 1..=round + network.repeat;
        let later: Vec<_> = later.map(|round| network.round(round).cloned().unwrap_or_default()).collect();
        network.rounds.extend(later);
    }
    &mut network.rounds[round - 1]
}

fn edit_rounds(network: &mut Network, edit: RoundEdit, range: Range<usize>) -> Result<(), Error> {
    let (rounds, stored) = (&mut network.rounds, range.end);
    if stored > rounds.len() {
        rounds.extend(matches!(edit, RoundEdit::Copy | RoundEdit::New).then(Arc::default));
        return Ok(());
    }
    let lead_in = rounds.len() - network.repeat;
    let Range { start, end } = range;
    match edit {
        RoundEdit::Copy | RoundEdit::New => {
            limits::ROUNDS.check_len(rounds.len() + range.len())?;
            rounds.splice(end..end, rounds[range.clone()].to_vec());
            if edit == RoundEdit::New {
                rounds[end..2 * end - start].fill(Arc::default());
            }
            // If several rounds repeat, rounds added among them repeat too.
            network.repeat += if network.repeat > 1 && end > lead_in { range.len() } else { 0 };
        }
        RoundEdit::Clear => fill(&mut rounds[range], Round::default()),
        RoundEdit::Delete => {
            rounds.drain(range);
            let left = network.repeat - end.saturating_sub(start.max(lead_in));
            network.repeat = left.max(network.repeat.min(1)).min(rounds.len());
        }
        RoundEdit::Earlier if start > 0 => rounds[start - 1..end].rotate_left(1),
        RoundEdit::Later if end < rounds.len() => rounds[start..=end].rotate_right(1),
        RoundEdit::Earlier | RoundEdit::Later => {}
    }
    Ok(())
}

/// Which field is being typed in.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Typing {
    Title,
    Notes,
    File,
}
