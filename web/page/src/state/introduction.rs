//! What a first visit shows: the opening example from round 0, with a sentence for each round and no tools.
//! `model/introduction_tests.rs` holds the sentences to the run.

use super::{Action, Document, State, Tab};
use history_trees_core::Algorithm;
use history_trees_toolkit::gallery;
use history_trees_toolkit::view::View;

/// What the introduction has in one round.
pub struct Scene {
    pub sentence: &'static str,
    /// In the tree, written as in a lesson.
    pub marks: &'static str,
    /// Whether the drawings show what the leader has heard of.
    pub follows_leader: bool,
}

const fn of_all(sentence: &'static str) -> Scene {
    Scene { sentence, marks: "", follows_leader: false }
}

const fn of_leader(sentence: &'static str, marks: &'static str) -> Scene {
    Scene { sentence, marks, follows_leader: true }
}

const COUNT: &str = "p1@3, p2@3, p3@3, p4@3, p1@3=?1, p2@3=?2, p3@3=?2, p4@3=?1";

static SCENES: [Scene; 9] = [
    of_all(
        "Only the leader, with the double ring, differs from the rest, so the agents start in two classes.",
    ),
    of_all(
        "Each agent told its neighbours all it knows: p2 and p6 heard the leader, and the others did not, so their class split.",
    ),
    of_all("The links changed, and p4 heard something other than p3 and p5, so the tree branched again."),
    of_leader(
        "No class split this time, but the leader cannot know that yet: news of the faded classes has not reached it.",
        "",
    ),
    of_leader("More news arrived, and the leader now lacks only one class of level L3.", ""),
    of_leader(
        "The leader has all of L3, and from the messages that the red edges count, it works out each size: 1+1+2+2=6.",
        COUNT,
    ),
    of_leader(
        "The leader waits, in case there are agents of whom it has no news, although p3 and p5, who have other news, are sure already.",
        COUNT,
    ),
    of_leader(
        "If anyone were hiding, one more agent would drop out of sight in each level; the sizes leave no room for that, so the leader stops with 6.",
        "p1@3, p2@3, p3@3, p4@3",
    ),
    of_leader("The links go on changing, but every agent has its final answer.", ""),
];

impl Action {
    /// Its rule for stopping is the one that decides soon after the count, with no guesses to explain.
    pub fn introduce() -> Self {
        match gallery::first_view() {
            Ok(view) => {
                let view = View { round: 0, algorithm: Algorithm::MultisetEarly, ..view };
                Self::All(vec![
                    Self::reopen(Document::new(view)),
                    Self::Tab(Tab::Network),
                    Self::Introduce(true),
                ])
            }
            Err(error) => Self::fail(error),
        }
    }
}

impl State {
    /// `None` outside the introduction.
    pub fn scene(&self) -> Option<&'static Scene> {
        self.is_introducing.then(|| &SCENES[self.view().round.min(SCENES.len() - 1)])
    }

    /// The sentences are about one run. Whoever changes that, or takes up a tool, gets the whole page.
    pub(super) fn end_introduction_unless_like(&mut self, before: &View) {
        let view = self.view();
        let is_same_run = *view == View { round: view.round, lab: view.lab.clone(), ..before.clone() };
        self.is_introducing &= is_same_run && !self.is_editing();
    }
}
