//! Changing a scenario that exists already.

use history_trees_core::{Error, Fault, Input, Round, Scenario, Told};

fn path(agents: usize, faults: &[Fault]) -> Scenario {
    let builder = Scenario::builder(agents).round((1..agents).map(|agent| (agent - 1, agent))).repeat(1);
    faults.iter().fold(builder, |builder, fault| builder.fault(fault.clone())).build().unwrap()
}

#[test]
fn removing_agents_takes_their_links_and_faults_and_renumbers_the_rest() {
    let mut scenario = path(4, &[Fault::restart(1, [0]), Fault::restart(2, [0, 3])]);
    scenario.remove_agents(&[0]).unwrap();
    assert_eq!(scenario.to_json(), path(3, &[Fault::restart(2, [2])]).to_json());
}

#[test]
fn an_agent_can_be_added_linked_struck_and_spared() {
    let mut scenario = path(2, &[]);
    scenario.add_agent(Input::default()).unwrap();
    scenario.set_rounds([Round::of_pairs([(0, 1), (1, 2)]).into()], 1).unwrap();
    scenario.add_fault(Fault::restart(3, [1, 2])).unwrap();
    scenario.add_fault(Fault::restart(4, [1])).unwrap();
    scenario.spare(&[1], 3);
    assert_eq!(scenario.to_json(), path(3, &[Fault::restart(3, [2]), Fault::restart(4, [1])]).to_json());
    scenario.retain_faults(|place| place == 1);
    assert_eq!(scenario.to_json(), path(3, &[Fault::restart(4, [1])]).to_json());
}

#[test]
fn a_bad_change_is_refused_and_changes_nothing() {
    type Change = fn(&mut Scenario) -> Result<(), Error>;
    let changes: [Change; 6] = [
        |scenario| scenario.remove_agents(&[0, 1, 2]),
        |scenario| scenario.set_rounds([Round::of_pairs([(0, 3)]).into()], 1),
        |scenario| scenario.set_repeat(2),
        |scenario| scenario.add_fault(Fault::restart(1, [3])),
        |scenario| scenario.spread(1_000_000),
        |scenario| scenario.tell(Told::Tau, Some(2_000_000)),
    ];
    for (place, change) in changes.into_iter().enumerate() {
        let mut scenario = path(3, &[]);
        assert!(change(&mut scenario).is_err(), "change {place}");
        assert_eq!(scenario.to_json(), path(3, &[]).to_json());
    }
}
