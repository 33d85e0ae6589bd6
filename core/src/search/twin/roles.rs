//! Decides which agent of a twin plays which agent of the original, so that the two look alike.

use super::candidates::Candidate;
use super::shape::{Class, leaders_in, staying};
use crate::common::geometry::{Point, around, centre_of, reach_of, ring, tidy};
use crate::common::{prelude::*, sorting};
use crate::history::Tree;
use crate::model::network::Round;
use crate::model::{Input, Participant, Scenario};

/// One agent of a twin.
#[derive(Clone, Debug)]
pub struct Role {
    pub input: Input,
    /// The last level in which it is in sight, and its class there.
    pub last_seen: Option<(usize, usize)>,
    pub original: Option<usize>,
}

/// The twin's agents: those that play an original, in the originals' order, and then the others.
pub fn assign(
    scenario: &Scenario,
    tree: &Tree,
    agent: usize,
    levels: &[Vec<Class>],
    twin: &Candidate,
) -> Vec<Role> {
    let mut is_free = vec![true; scenario.agents.len()];
    let mut take = |mut choices: &mut dyn Iterator<Item = usize>| {
        let choice = Iterator::find(&mut choices, |&choice| is_free[choice])?;
        is_free[choice] = false;
        Some(choice)
    };
    let mut roles = Vec::new();
    // Agents that stay in sight the longest choose first.
    for (level, classes) in levels.iter().enumerate().rev() {
        let below = levels.get(level + 1).zip(twin.counts.get(level + 1));
        let staying = below.map_or(vec![0], |(children, counts)| staying(classes.len(), children, counts));
        for (place, class) in classes.iter().enumerate() {
            for _ in staying[place]..twin.counts[level][place] {
                let original = take(&mut [agent].into_iter().chain(tree.members(class.node)));
                roles.push(Role {
                    input: tree.input(class.node).clone(),
                    last_seen: Some((level, place)),
                    original,
                });
            }
        }
    }
    let mut missing_leaders = scenario.leaders() - leaders_in(&levels[0], &twin.counts[0]);
    let inputs = || scenario.inputs().enumerate();
    for role in roles.iter_mut().filter(|role| role.original.is_none()) {
        role.original =
            take(&mut inputs().filter(|(_, input)| **input == role.input).map(|(agent, _)| agent));
    }
    while roles.len() < twin.size {
        let leader = missing_leaders > 0;
        missing_leaders -= usize::from(leader);
        let alike = || inputs().filter(|(_, input)| input.leader == leader).map(|(agent, _)| agent);
        let original = take(&mut alike());
        let value = original.or(alike().next()).map(|model| scenario.agents[model].input.value.clone());
        roles.push(Role {
            input: Input { leader, value: value.unwrap_or_default() },
            last_seen: None,
            original,
        });
    }
    sorting::sort_by_key(&mut roles, |role| role.original.unwrap_or(usize::MAX));
    roles
}

/// Agents keep the name and the place of their original. New ones get unused names.
pub fn agents(scenario: &Scenario, roles: &[Role]) -> Vec<Participant> {
    let positions = scenario.positions();
    let taken: Vec<String> = (0..scenario.agents.len()).map(|agent| scenario.name(agent)).collect();
    let mut unused =
        (taken.len() + 1..).map(|number| format!("p{number}")).filter(|name| !taken.contains(name));
    let agent = |(index, role): (usize, &Role)| {
        let name = role.original.map(|original| taken[original].clone()).or_else(|| unused.next());
        Participant {
            input: role.input.clone(),
            name: name.filter(|name| *name != format!("p{}", index + 1)),
            position: role.original.map(|original| positions[original]),
        }
    };
    roles.iter().enumerate().map(agent).collect()
}

/// Puts a few new agents beside a neighbour in this round, where there is most room.
pub fn place_new_agents(agents: &mut [Participant], round: &Round) {
    const MOST_TO_PLACE: usize = 4;
    if agents.iter().filter(|agent| agent.position.is_none()).count() > MOST_TO_PLACE {
        return;
    }
    for new in 0..agents.len() {
        if agents[new].position.is_some() {
            continue;
        }
        let taken: Vec<Point> = agents.iter().filter_map(|agent| agent.position).collect();
        let bounds = around(&taken);
        if taken.len() > 1 && bounds.height() == 0.0 {
            // A line goes on as a line.
            let gap = bounds.width() / (taken.len() - 1) as f64;
            agents[new].position = Some(tidy(Point::new(bounds.x1 + gap, bounds.y0)));
            continue;
        }
        let neighbours = (0..agents.len()).filter(|&other| round.links_between(new, other) > 0);
        let anchor =
            neighbours.filter_map(|other| agents[other].position).next_back().unwrap_or(centre_of(bounds));
        let clearance = |place: &Point| {
            taken.iter().map(|&other| (other - *place).length()).fold(f64::INFINITY, f64::min)
        };
        let appeal = |place: &Point| clearance(place) - 0.3 * (*place - centre_of(bounds)).length();
        let places = ring(24).map(|way| tidy(anchor + way * (0.9 * reach_of(bounds))));
        agents[new].position = places.max_by(|a, b| appeal(a).total_cmp(&appeal(b)));
    }
}
