//! The gallery's hard networks. They fool rules that wait too long for any small network to catch them out.

use super::plan::{SearchPlan, with_rounds};
use crate::common::prelude::*;
use crate::model::{Knowledge, Scenario};

/// Small ones come first, so that a counterexample is as easy to read as may be.
const WITH_ONE_LEADER: [&str; 11] = [
    "hidden-agents,seen=2,hidden=1",
    "looped-path,n=4",
    "worst-case,n=6",
    "lower-bound,n=6",
    "hidden-agents",
    "patient-liar,n=9",
    "patient-liar,n=13",
    "hidden-agents,seen=10,hidden=3",
    "patient-liar,n=21",
    "patient-liar,n=29",
    "patient-liar,n=41",
];
const WITHOUT_LEADER: [&str; 4] =
    ["no-bound,wait=2,side=2", "lower-bound-average", "no-bound,wait=8,side=2", "no-bound,wait=16,side=2"];
/// With several leaders, so many other agents follow them in `lower-bound`.
const FOLLOWERS: [usize; 4] = [2, 4, 8, 16];

/// The one with this number, fitted to the search. It has its own size.
pub fn known_network(plan: SearchPlan, number: usize) -> Option<Scenario> {
    let id = match plan.leaders {
        0 => (*WITHOUT_LEADER.get(number)?).to_owned(),
        1 => (*WITH_ONE_LEADER.get(number)?).to_owned(),
        leaders => format!("lower-bound,n={},leaders={leaders}", leaders + FOLLOWERS.get(number)?),
    };
    let mut scenario = Scenario::example(&id).expect("these examples exist");
    scenario.knowledge = Knowledge::default();
    scenario.outdegree_aware = plan.one_way;
    if plan.varies_inputs && plan.leaders > 0 {
        scenario.agents.last_mut()?.input.value = 1.into();
    }
    Some(with_rounds(&scenario, scenario.network.rounds.clone()))
}
