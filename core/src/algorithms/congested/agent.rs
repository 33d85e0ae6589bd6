//! One agent, from round to round.

use super::level::Level;
use super::message::{Content, Name, SmallMessage};
use super::virtual_tree::Builder;
use crate::agents::Agent;
use crate::algorithms::phase::Phase;
use crate::outputs::Output;

#[derive(Clone)]
pub struct Counter {
    pub epoch: u32,
    pub name: Name,
    pub mode: Mode,
    /// Only the leader has one.
    pub builder: Option<Builder>,
}

#[derive(Clone)]
pub enum Mode {
    /// The first round of a level.
    Begin {
        next_fresh: Name,
    },
    /// A step has two floods, of the guessed diameter each: one gathers the best report, and one confirms the leader's.
    Step {
        level: Level,
        best: Content,
        rounds_left: u32,
    },
    Failed,
    /// For the epoch to start.
    Waiting {
        rounds_left: u32,
    },
    Halting {
        agents: u32,
        rounds_left: u32,
    },
}

impl Counter {
    pub fn new(is_leader: bool) -> Self {
        Self::starting(is_leader, 0)
    }

    fn starting(is_leader: bool, epoch: u32) -> Self {
        let (name, builder) = (Name::from(!is_leader), is_leader.then(Builder::new));
        Self { epoch, name, mode: Mode::Begin { next_fresh: 2 }, builder }
    }

    fn is_leader(&self) -> bool {
        self.builder.is_some()
    }

    /// D, the guess at the dynamic diameter. No run is long enough to wait for the largest.
    fn guess(&self) -> u32 {
        1 << self.epoch.min(30)
    }

    /// What its next round belongs to.
    pub fn phase(&self) -> Phase {
        match self.mode {
            Mode::Begin { .. } => Phase::SayName,
            Mode::Step { rounds_left, .. } if rounds_left > self.guess() => Phase::Gather,
            Mode::Step { .. } => Phase::Confirm,
            Mode::Failed | Mode::Waiting { .. } => Phase::StartAgain,
            Mode::Halting { .. } => Phase::Halt,
        }
    }

    fn fail(&mut self) {
        if self.is_leader() {
            self.epoch += 1;
            self.wait(self.guess());
        } else {
            self.mode = Mode::Failed;
        }
    }

    fn wait(&mut self, rounds_left: u32) {
        if rounds_left == 0 {
            *self = Self::starting(self.is_leader(), self.epoch);
        } else {
            self.mode = Mode::Waiting { rounds_left };
        }
    }

    fn start_step(&mut self, level: Level) {
        let report = |(heard, times)| Content::Edge { name: self.name, heard, times };
        let best = level.pending().map_or(Content::End, report);
        self.mode = Mode::Step { level, best, rounds_left: 2 * self.guess() };
    }

    /// A round in which all whom it hears are in step with it.
    fn go_on(&mut self, messages: &[SmallMessage]) {
        let (gathering_ends, is_leader) = (self.guess(), self.is_leader());
        match &mut self.mode {
            &mut Mode::Begin { next_fresh } => self.start_step(Level::new(self.name, next_fresh, messages)),
            Mode::Step { best, rounds_left, .. } => {
                *best = messages.iter().map(|message| message.content).fold(*best, Ord::min);
                *rounds_left -= 1;
                if *rounds_left == gathering_ends && !is_leader {
                    *best = Content::Quiet;
                } else if *rounds_left == 0
                    && let Mode::Step { level, best, .. } = core::mem::replace(&mut self.mode, Mode::Failed)
                {
                    self.end_step(level, best);
                }
            }
            Mode::Failed | Mode::Waiting { .. } | Mode::Halting { .. } => {}
        }
    }

    fn end_step(&mut self, mut level: Level, confirmed: Content) {
        match confirmed {
            Content::Edge { name, heard, times } => {
                let Some(fresh) = level.accept(name, (heard, times)) else { return self.fail() };
                if name == self.name && level.notes.get(&heard) == Some(&times) {
                    level.notes.remove(&heard);
                    self.name = fresh;
                }
                self.start_step(level);
            }
            Content::End if level.pending().is_none() => self.end_level(&level),
            _ => self.fail(),
        }
    }

    fn end_level(&mut self, level: &Level) {
        self.mode = Mode::Begin { next_fresh: level.next_fresh() };
        let Some(builder) = &mut self.builder else { return };
        builder.add(level, self.name);
        if let Some(agents) = builder.count() {
            self.mode = Mode::Halting { agents: agents as u32, rounds_left: agents as u32 - 1 };
        }
    }
}

impl Agent for Counter {
    type Message = SmallMessage;

    fn send(&self) -> SmallMessage {
        let content = match self.mode {
            Mode::Begin { .. } => Content::Begin { name: self.name },
            Mode::Step { best, .. } => best,
            Mode::Failed => Content::Error,
            Mode::Waiting { rounds_left } => Content::Reset { rounds: rounds_left },
            Mode::Halting { agents, rounds_left } => Content::Halt { agents, rounds: rounds_left },
        };
        SmallMessage { epoch: self.epoch, content }
    }

    /// The first of six rules that applies.
    fn receive(&mut self, messages: &[SmallMessage]) {
        let best = messages.iter().map(|message| message.content).min();
        // Messages are sorted by epoch, and then by priority.
        let latest =
            messages.iter().find(|message| Some(message.epoch) == messages.last().map(|last| last.epoch));
        let shows_failure =
            |message: &SmallMessage| message.content == Content::Error || message.epoch < self.epoch;

        if let Mode::Halting { rounds_left, .. } = &mut self.mode {
            *rounds_left = rounds_left.saturating_sub(1);
        } else if let Some(Content::Halt { agents, rounds }) = best {
            self.mode = Mode::Halting { agents, rounds_left: rounds.saturating_sub(1) };
        } else if let Some(later) = latest.filter(|latest| latest.epoch > self.epoch) {
            self.epoch = later.epoch;
            match later.content {
                Content::Reset { rounds } => self.wait(rounds - 1),
                _ => self.fail(),
            }
        } else if let Mode::Waiting { rounds_left } = self.mode {
            self.wait(rounds_left - 1);
        } else if matches!(self.mode, Mode::Failed) || messages.iter().any(shows_failure) {
            self.fail();
        } else {
            self.go_on(messages);
        }
    }

    fn output(&self) -> Output {
        match self.mode {
            Mode::Halting { agents, rounds_left } => {
                Output::Counted { agents: agents.into(), stops: rounds_left == 0 }
            }
            _ => Output::Unknown,
        }
    }

    fn bits(message: &SmallMessage) -> Option<u64> {
        Some(message.bits())
    }

    fn copy(&self) -> Option<Self> {
        Some(self.clone())
    }
}
