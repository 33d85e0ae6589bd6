//! A short tour, on the `first-tree` example.

use crate::state::{Action, Tab};
use history_trees_core::Algorithm;
use history_trees_core::internal::families::Example;
use history_trees_display::gallery;
use history_trees_display::view::{Panel, View};

pub struct Stop {
    pub text: &'static str,
    pub panel: Panel,
    round: usize,
    step: Option<usize>,
}

impl Stop {
    /// Until the tour explains the agents' answers, their early wrong ones would only puzzle.
    pub fn shows_answers(&self) -> bool {
        matches!(self.panel, Panel::Output | Panel::Explain)
    }
}

pub const INVITATION: &str = "Can identical agents with no names count themselves?";

pub const STOPS: [Stop; 6] = [
    Stop {
        text: "Seven agents run the same program and have no names; p1 to p7 are only for us. The double ring marks a leader. In each round, everyone sends a message over every link.",
        panel: Panel::Network,
        round: 1,
        step: None,
    },
    Stop {
        text: "Agents that have heard the same things cannot be told apart: they form a class, with one colour. In round 1 only the leader's neighbours heard from it. Now, in round 2, the next two split off.",
        panel: Panel::Network,
        round: 2,
        step: None,
    },
    Stop {
        text: "The history tree has a row for each round and a node for each class. Black edges show classes splitting; red edges show who heard from whom. The numbers are class sizes, which no agent is told.",
        panel: Panel::Tree,
        round: 2,
        step: None,
    },
    Stop {
        text: "An agent knows only the part that has reached it: its vista. The rest is faded. Select another agent, or a node, to see another vista.",
        panel: Panel::Tree,
        round: 3,
        step: None,
    },
    Stop {
        text: "Links are two-way. The leader hears 2 messages from the class next to it, and each agent there hears 1 back, so that class holds 2. Going on like this gives the blue tags: seven agents in all.",
        panel: Panel::Output,
        round: 6,
        step: None,
    },
    Stop {
        text: "Step through p1's reasoning here, one sentence at a time. Then open Examples, try Practice, or draw a network of your own.",
        panel: Panel::Explain,
        round: 6,
        step: Some(0),
    },
];

/// Goes to a stop, counted from 1. Undo brings back what was open before the tour.
pub fn go_to(number: usize, current: &View) -> Action {
    let (Some(stop), Ok(example)) = (STOPS.get(number - 1), Example::named("first-tree")) else {
        return Action::Tour(None);
    };
    let open =
        (current.source.example.as_ref() != Some(&example)).then(|| Action::try_open(gallery::open(example)));
    let tab = match stop.panel {
        Panel::Network => Tab::Network,
        Panel::Explain => Tab::Explain,
        _ => Tab::Tree,
    };
    let staging = [
        Action::Practice(None),
        Action::Algorithm(Algorithm::MultisetStabilizing),
        Action::visit(stop.round, vec![0]),
        Action::Step(stop.step),
        Action::Tab(tab),
        Action::Tour(Some(number)),
    ];
    Action::All(open.into_iter().chain(staging).collect())
}
