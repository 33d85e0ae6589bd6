//! Two networks that prove a lower bound to anyone who compares two vistas.

use super::wiring::Links;
use crate::common::{Resumable, prelude::*};
use crate::history::{Comparison, VistaEquality};
use crate::model::network::Round;
use crate::model::network::connectivity::separated_pair;
use crate::model::{Participant, Scenario};

/// Two networks of different sizes, in which two agents have equal vistas through some round.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Witness {
    /// Every round is connected, and the last one repeats.
    pub scenarios: [Scenario; 2],
    /// The agent in each, counted from 0.
    pub agents: [usize; 2],
}

pub struct Draft {
    pub sizes: [usize; 2],
    pub leaders: usize,
    pub agents: [usize; 2],
    /// For each round through the last with equal vistas, its links in groups.
    pub rounds: Vec<Vec<Links>>,
}

impl Draft {
    fn round(&self, index: usize, side: usize) -> Round {
        Round::of_pairs(self.rounds[index].iter().flat_map(|group| group[side].iter().copied()))
    }

    fn scenario(&self, side: usize) -> Scenario {
        let mut rounds: Vec<Round> = (0..self.rounds.len()).map(|index| self.round(index, side)).collect();
        if rounds.is_empty() {
            rounds.push(Round::of_pairs((1..self.sizes[side]).map(|agent| (agent - 1, agent))));
        }
        Scenario::new(
            (0..self.sizes[side]).map(|agent| Participant::new(agent < self.leaders, 0)).collect(),
            rounds,
            1,
        )
    }

    fn is_connected_in(&self, index: usize) -> bool {
        (0..2).all(|side| separated_pair(self.sizes[side], [&self.round(index, side)].into_iter()).is_none())
    }

    /// Compares the two vistas, which owes nothing to the search.
    fn has_equal_vistas(&self) -> bool {
        let [first, second] = [0, 1].map(|side| self.scenario(side).tree());
        match Comparison::new((&first, self.agents[0]), (&second, self.agents[1])).finish() {
            Ok(VistaEquality::Until { round, .. }) => round > self.rounds.len(),
            Ok(VistaEquality::Through(round)) => round >= self.rounds.len(),
            Ok(VistaEquality::Forever) => true,
            Err(_) => false,
        }
    }

    /// Makes a change to one group of links, and takes it back unless the draft is still a witness.
    fn try_change(&mut self, index: usize, group: usize, change: impl FnOnce(&mut Links)) -> bool {
        let before = self.rounds[index][group].clone();
        change(&mut self.rounds[index][group]);
        let helps =
            self.rounds[index][group] != before && self.is_connected_in(index) && self.has_equal_vistas();
        if !helps {
            self.rounds[index][group] = before;
        }
        helps
    }

    /// Drops the whole group, or a loop from each network, or else any single link. False if nothing can go.
    fn thin_out(&mut self, index: usize, group: usize) -> bool {
        let drop_loops = |links: &mut Links| {
            for side in links {
                if let Some(place) = side.iter().position(|link| link.0 == link.1) {
                    side.remove(place);
                }
            }
        };
        if self.try_change(index, group, |links| *links = Links::default())
            || self.try_change(index, group, drop_loops)
        {
            return true;
        }
        let counts = self.rounds[index][group].each_ref().map(Vec::len);
        let mut places = (0..2).flat_map(|side| (0..counts[side]).map(move |place| (side, place)));
        places.any(|(side, place)| self.try_change(index, group, |links| _ = links[side].remove(place)))
    }

    /// Checks it, and drops the loops and links that it does not need.
    pub fn finish(mut self) -> Result<Witness, Error> {
        if !(0..self.rounds.len()).all(|index| self.is_connected_in(index)) || !self.has_equal_vistas() {
            return Err(Error::new(
                "the two networks that were built do not bear the bound out, so none is given",
            ));
        }
        let mut has_changed = true;
        while core::mem::take(&mut has_changed) {
            // Late rounds are heard of least, and thinning them frees links in earlier ones.
            for index in (0..self.rounds.len()).rev() {
                for group in 0..self.rounds[index].len() {
                    while self.thin_out(index, group) {
                        has_changed = true;
                    }
                }
            }
        }
        Ok(Witness { scenarios: [0, 1].map(|side| self.scenario(side)), agents: self.agents })
    }
}
