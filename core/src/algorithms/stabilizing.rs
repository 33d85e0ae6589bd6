//! The algorithms that never stop (Theorems 4.4 and 4.7): an agent answers with the solution of the first equations
//! in its vista. Over one-way links only the equations differ.

use super::description::{Amounts, Description, LinkModel, Method};
use crate::agents::{Solution, Thinker};
use crate::common::number::whole;
use crate::history::Vista;
use crate::model::{Tally, Told};
use crate::reasoning::{Observer, Step, balance, equations_from, start_of_stretch};

pub const SHARES: Description = Description {
    name: "frequency-stabilizing",
    title: "Shares, never stop",
    amounts: Amounts::Shares,
    terminates: false,
    links: LinkModel::TwoWay,
    needs: &[],
    works_in_blocks: false,
    think: |agent| agent.belief.output = Some(best_answer(agent, two_way).into()),
    method: Method::Equations,
    bound: |facts| facts.tau * (2 * facts.n - 2),
    bound_formula: "τ(2n−2)",
};

pub const COUNTS: Description = Description {
    name: "multiset-stabilizing",
    title: "Count, never stop",
    amounts: Amounts::Counts,
    needs: &[Told::Leaders],
    ..SHARES
};

pub const ONE_WAY_SHARES: Description = Description {
    name: "frequency-directed",
    title: "Shares, one-way",
    links: LinkModel::OneWay,
    think: |agent| agent.belief.output = Some(best_answer(agent, one_way).into()),
    method: Method::Balance,
    bound: |facts| 2 * facts.n - 2,
    bound_formula: "2n−2",
    ..SHARES
};

pub const ONE_WAY_COUNTS: Description = Description {
    name: "multiset-directed",
    title: "Count, one-way",
    amounts: Amounts::Counts,
    needs: &[Told::Leaders],
    ..ONE_WAY_SHARES
};

/// Finds the inputs' ratios, given how many levels the search is known to get past.
type Ratios = fn(&Vista<'_>, usize, &mut Observer) -> Solution;

pub fn two_way(vista: &Vista<'_>, passed: usize, observer: &mut Observer) -> Solution {
    match equations_from(vista, start_of_stretch(vista, passed), observer) {
        Ok(system) => Solution { level: system.level, tally: Some(system.solve(vista, observer)) },
        Err(level) => Solution { level, tally: None },
    }
}

fn one_way(vista: &Vista<'_>, passed: usize, observer: &mut Observer) -> Solution {
    match balance(vista, passed, observer) {
        Some((level, ratios)) => Solution { level, tally: Some(ratios) },
        None => Solution { level: vista.height(), tally: None },
    }
}

/// The solution of the equations: counts if the agent is told ℓ, and otherwise shares.
pub fn solve(agent: &mut Thinker<'_>, ratios: Ratios) -> Solution {
    let (vista, leaders) = (agent.vista, agent.told.get(Told::Leaders));
    agent.savings.equations(agent.observer, &|passed, observer| {
        let Solution { level, tally } = ratios(vista, passed, observer);
        Solution { level, tally: tally.and_then(|ratios| scaled(&ratios, leaders, observer)) }
    })
}

fn scaled(ratios: &Tally, leaders: Option<u64>, observer: &mut Observer) -> Option<Tally> {
    let scaled = match leaders {
        Some(leaders) => ratios.with_leaders(leaders),
        None => Some(ratios.shares()),
    };
    observer.note(|| scaled.clone().map_or(Step::NoLeaderSeen, Step::Scaled));
    scaled
}

pub fn best_answer(agent: &mut Thinker<'_>, ratios: Ratios) -> Tally {
    if let Some(tally) = solve(agent, ratios).tally {
        return tally;
    }
    let tally = default_answer(agent);
    agent.observer.note(|| Step::Default(tally.clone()));
    tally
}

/// "Everyone is like me."
pub fn default_answer(agent: &Thinker<'_>) -> Tally {
    let own = agent.vista.input(agent.vista.bottom()).clone();
    Tally::of_one(own, whole(agent.told.get(Told::Leaders).unwrap_or(1)))
}
