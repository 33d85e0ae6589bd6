//! The families of networks that the paper builds, and two on which its Listing 3 fails. Agents count from 0 here, so p1 is agent 0.

use super::example::{Example, Family, Parameter};
use crate::common::{limits, prelude::*};
use crate::model::network::{Link, Round};
use crate::model::{Participant, Scenario};

pub const FAMILIES: &[Family] = &[
    Family {
        id: "worst-case",
        title: "Worst case",
        parameters: &[Parameter::agents(6, 2)],
        build: worst_case,
    },
    Family {
        id: "worst-case-simple",
        title: "Worst case, with simple graphs",
        parameters: &[Parameter::agents(6, 4)],
        build: simple_worst_case,
    },
    Family {
        id: "lower-bound",
        title: "Lower bound",
        parameters: &[Parameter::agents(6, 3), Parameter::leaders(1, 1), Parameter::tau(1)],
        build: lower_bound,
    },
    Family {
        id: "looped-path",
        title: "Looped path",
        parameters: &[Parameter::agents(4, 1), Parameter::leaders(1, 1)],
        build: looped_path,
    },
    Family {
        id: "hidden-agents",
        title: "Hidden agents",
        parameters: &[
            Parameter::new("seen", "Agents seen", 4, 1, 1000),
            Parameter::new("hidden", "Agents hidden", 3, 0, 999),
        ],
        build: hidden_agents,
    },
    Family {
        id: "patient-liar",
        title: "Patient liar",
        parameters: &[Parameter::agents(21, 5)],
        build: patient_liar,
    },
    Family {
        id: "listing-3-flaw",
        title: "A flaw in Listing 3",
        parameters: &[Parameter { most: 2, ..Parameter::leaders(1, 1) }],
        build: listing_3_flaw,
    },
];

/// Consecutive pairs of these agents.
pub(super) fn path(
    agents: impl IntoIterator<Item = usize, IntoIter: Clone>,
) -> impl Iterator<Item = (usize, usize)> {
    let agents = agents.into_iter();
    agents.clone().zip(agents.skip(1))
}

/// Agents with input 0, the first of them leaders.
pub(super) fn led(n: usize, leaders: usize) -> Vec<Participant> {
    (0..n).map(|agent| Participant::new(agent < leaders, 0)).collect()
}

/// Counting takes 3n−3 rounds (section 5.3).
fn worst_case(example: &Example) -> Result<Scenario, Error> {
    let n = example.get("n");
    let early = (1..=n - 2).map(|t| {
        let last = n - t;
        Round::of_pairs((1..=last).map(|agent| (0, agent)).chain([(0, last)]).chain(path(last..n)))
    });
    Ok(Scenario::new(led(n, 1), early.chain([Round::of_pairs(path(0..n))]), 1))
}

/// The same without its double links and its first round. Counting takes 3n−4 rounds (section 5.3).
fn simple_worst_case(example: &Example) -> Result<Scenario, Error> {
    let n = example.get("n");
    let early = (2..=n - 2)
        .rev()
        .map(|last| Round::of_pairs((1..=last).map(|agent| (0, agent)).chain(path(last..n))));
    Ok(Scenario::new(led(n, 1), early.chain([Round::of_pairs(path(0..n))]), 1))
}

/// G_n of section 6.2, behind a chain of leaders, with τ−1 empty rounds before each round.
fn lower_bound(example: &Example) -> Result<Scenario, Error> {
    let (n, leaders) = (example.get("n"), example.get("leaders"));
    if n < leaders + 2 {
        return Err(Error::new("n must be at least leaders + 2"));
    }
    delayed(led(n, leaders), lower_bound_rounds(n, leaders), example.get("tau"))
}

pub(super) fn lower_bound_rounds(n: usize, leaders: usize) -> Vec<Round> {
    let early = (leaders..n - 2).map(|joint| Round::of_pairs(path(0..n).chain([(joint, n - 1)])));
    early.chain([Round::of_pairs(path(0..n))]).collect()
}

/// Puts τ−1 empty rounds before each round (Proposition 2.5). The last round repeats.
pub(super) fn delayed(agents: Vec<Participant>, rounds: Vec<Round>, tau: usize) -> Result<Scenario, Error> {
    limits::ROUNDS.check_len(rounds.len() * tau)?;
    let padded = rounds.into_iter().flat_map(|round| (1..tau).map(|_| Round::default()).chain([round]));
    Ok(Scenario::new(agents, padded, tau))
}

/// P_n of section 6.2, whose first ℓ agents lead.
fn looped_path(example: &Example) -> Result<Scenario, Error> {
    let (n, leaders) = (example.get("n"), example.get("leaders"));
    if n < leaders {
        return Err(Error::new("n must be at least the number of leaders"));
    }
    Ok(Scenario::new(led(n, leaders), [Round::of_pairs(path(0..n).chain([(n - 1, n - 1)]))], 1))
}

/// The leader sees a star for as many rounds as it has neighbours (section 5.1).
fn hidden_agents(example: &Example) -> Result<Scenario, Error> {
    let seen = example.get("seen");
    let n = 1 + seen + example.get("hidden");
    let rounds = (1..=seen).map(|t| {
        let pairs = (t + 1..=seen).map(|agent| (0, agent)).chain(path((1..=t).rev().chain(seen + 1..n)));
        Round::new(pairs.map(|(a, b)| Link::new(a, b, 1)).chain([Link::new(0, t, t as u32)]), [])
    });
    Ok(Scenario::new(led(n, 1), rounds, 1))
}

/// The leader's wrong count of 5 lasts for as long as one likes (section 5.1).
fn patient_liar(example: &Example) -> Result<Scenario, Error> {
    let k = example.get("n") - 3;
    let (b1, b2) = (k + 1, k + 2);
    let inputs =
        (0..=b2).map(|agent| Participant::new(agent == 0, u64::from(agent > 0) + u64::from(agent > k)));
    let first =
        Round::of_pairs([(0, b1), (0, b2), (b2, 1)].into_iter().chain((2..=k).map(|agent| (b1, agent))));
    let skipping_to = |t: usize| {
        Round::of_pairs(path([0, b2, 1].into_iter().chain(t..=b1)).chain((2..t).map(|agent| (b1, agent))))
    };
    let rounds = [first].into_iter().chain((2..=k).chain([2]).map(skipping_to));
    Ok(Scenario::new(inputs.collect(), rounds, 1))
}

/// As printed, Listing 3 makes one leader count a round late, and two leaders never.
fn listing_3_flaw(example: &Example) -> Result<Scenario, Error> {
    let round = |pairs: &[(usize, usize)]| Round::of_pairs(pairs.iter().copied());
    if example.get("leaders") == 1 {
        let star = round(&[(0, 2), (1, 2), (2, 3)]);
        let rounds = [
            star.clone(),
            star,
            round(&[(0, 2), (0, 3), (1, 2), (1, 2), (2, 3)]),
            round(&[(0, 1), (1, 3), (2, 3)]),
        ];
        return Ok(Scenario::new(led(4, 1), rounds, 1));
    }
    let line = round(&[(0, 2), (1, 3), (2, 4), (3, 5), (4, 5)]);
    let rounds = [line.clone(), line, round(&[(0, 5), (1, 5), (2, 3), (2, 5), (3, 4), (3, 4)])];
    Ok(Scenario::new(led(6, 2), rounds, 1))
}
