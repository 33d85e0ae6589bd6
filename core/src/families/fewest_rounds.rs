//! Networks for the rules that stop in few rounds, and the lower bounds of Di Luna and Viglietta's paper of 2026.

use super::example::{Example, Family, Parameter};
use super::generators::{SEED, cycle};
use super::introductions::few;
use super::pairs::{SIDE, is_second};
use super::paper::{led, path};
use crate::common::prelude::*;
use crate::common::random::Random;
use crate::model::Scenario;
use crate::model::network::{Link, Round};

pub const FAMILIES: &[Family] = &[
    Family { id: "stop-early", title: "Stopping early", parameters: &[few(12, 3), SEED], build: stop_early },
    Family {
        id: "one-way-stop",
        title: "Stopping over one-way links",
        parameters: &[few(5, 3)],
        build: one_way_stop,
    },
    Family {
        id: "lower-bound-leaders-only",
        title: "Lower bound with leaders only",
        parameters: &[Parameter { most: 1999, ..Parameter::agents(4, 1) }, SIDE],
        build: leaders_only,
    },
    Family {
        id: "lower-bound-several-leaders",
        title: "Lower bound with several leaders",
        parameters: &[
            Parameter { most: 1000, ..Parameter::agents(5, 3) },
            Parameter { most: 999, ..Parameter::leaders(2, 2) },
            SIDE,
        ],
        build: several_leaders,
    },
];

/// Three random trees in turn.
fn stop_early(example: &Example) -> Result<Scenario, Error> {
    let (n, mut random) = (example.get("n"), Random::new(example.get("seed")));
    Ok(Scenario::new(led(n, 1), (0..3).map(|_| Round::of_pairs(random.tree(n))), 3))
}

/// A one-way ring. In every second round the leader also sends to everyone.
fn one_way_stop(example: &Example) -> Result<Scenario, Error> {
    let n = example.get("n");
    let ring: Vec<Link> = cycle(n).map(|(from, to)| Link::new(from, to, 1)).collect();
    let from_leader = (2..n - 1).map(|to| Link::new(0, to, 1));
    let rounds = [Round::new([], ring.clone()), Round::new([], ring.into_iter().chain(from_leader))];
    Ok(Scenario { outdegree_aware: true, ..Scenario::new(led(n, 1), rounds, 2) })
}

/// A path of n leaders, and the same with one other agent at its far end.
fn leaders_only(example: &Example) -> Result<Scenario, Error> {
    let leaders = example.get("n");
    let n = leaders + usize::from(is_second(example));
    Ok(Scenario::new(led(n, leaders), [Round::of_pairs(path(0..n))], 1))
}

/// Networks of n and n+ℓ−1 agents, whose first leaders have equal vistas through round 2n−3.
fn several_leaders(example: &Example) -> Result<Scenario, Error> {
    let (n, leaders) = (example.get("n"), example.get("leaders"));
    if n <= leaders {
        return Err(Error::new(format!("n must be more than the {leaders} leaders")));
    }
    let is_larger = is_second(example);
    let first_relay = leaders + if is_larger { leaders } else { 1 };
    let agents = first_relay + (n - leaders - 1);
    crate::common::limits::LINKS.check_len(2 * leaders * (agents + 3 * leaders))?;
    let roles = Roles {
        leaders: (0..leaders).collect(),
        followers: (leaders..first_relay).collect(),
        relays: (first_relay..agents).collect(),
    };

    let mut rounds = vec![roles.delay(); roles.relays.len()];
    for turn in 1..leaders {
        rounds.push(if is_larger { roles.around_leader(turn, leaders as u32) } else { roles.star() });
    }
    for turn in 1..leaders {
        rounds.push(if is_larger {
            roles.around_follower(leaders + turn - 1)
        } else {
            roles.around_leader(turn, 1)
        });
    }
    rounds.push(Round::new([], cycle(agents).map(|(from, to)| Link::new(from, to, 1))));
    Ok(Scenario { outdegree_aware: true, ..Scenario::new(led(agents, leaders), rounds, 1) })
}

/// The agents of that construction. The paper calls the leaders x, the followers y and the relays z.
struct Roles {
    leaders: Vec<usize>,
    followers: Vec<usize>,
    relays: Vec<usize>,
}

impl Roles {
    fn ell(&self) -> u32 {
        self.leaders.len() as u32
    }

    fn last_follower(&self) -> usize {
        self.followers[self.followers.len() - 1]
    }

    /// The relays and the followers form a ring, and the leaders talk to its first agent.
    fn delay(&self) -> Round {
        let ring = [&self.relays[..], &self.followers[..]].concat();
        let arcs = cycle(ring.len()).map(|(from, to)| Link::new(ring[from], ring[to], 1));
        Round::new(self.leaders.iter().map(|&leader| Link::new(leader, ring[0], 1)), arcs)
    }

    /// Every leader sends to the one follower, who answers them all.
    fn star(&self) -> Round {
        let mut arcs = self.to_all_leaders(self.last_follower());
        arcs.extend(self.leaders.iter().map(|&leader| Link::new(leader, self.last_follower(), 1)));
        Round::new([], arcs)
    }

    /// One leader sends `copies` to each follower, and the last follower to each leader. All others send to that
    /// one leader.
    fn around_leader(&self, centre: usize, copies: u32) -> Round {
        let mut arcs = self.to_all_leaders(self.last_follower());
        for &follower in &self.followers {
            arcs.push(Link::new(centre, follower, copies));
            if follower != self.last_follower() {
                arcs.push(Link::new(follower, centre, self.ell()));
            }
        }
        for &leader in &self.leaders {
            if leader != centre {
                arcs.push(Link::new(leader, centre, self.ell() / copies));
            }
        }
        Round::new([], arcs)
    }

    /// One follower sends to each leader, and the first leader to each follower. All others send to that one
    /// follower.
    fn around_follower(&self, centre: usize) -> Round {
        let mut arcs = self.to_all_leaders(centre);
        for &follower in &self.followers {
            arcs.push(Link::new(self.leaders[0], follower, 1));
            if follower != centre {
                arcs.push(Link::new(follower, centre, self.ell()));
            }
        }
        arcs.extend(self.leaders[1..].iter().map(|&leader| Link::new(leader, centre, self.ell())));
        Round::new([], arcs)
    }

    /// One message to each leader, passed along the relays.
    fn to_all_leaders(&self, mut sender: usize) -> Vec<Link> {
        let mut arcs = Vec::new();
        for &relay in &self.relays {
            arcs.push(Link::new(sender, relay, self.ell()));
            sender = relay;
        }
        arcs.extend(self.leaders.iter().map(|&leader| Link::new(sender, leader, 1)));
        arcs
    }
}
