use crate::checks::assert_right_within_bound;
use history_trees_core::internal::Participant;
use history_trees_core::{Round, Scenario};

/// Five rounds pass every bound but that of `multiset-terminating`; the fifth then repeats.
#[test]
fn every_connected_network_of_three_agents_is_solved_within_the_bound() {
    let triangle = [(0, 1), (1, 2), (0, 2)];
    let graphs = [0, 1, 2, 3]
        .map(|left_out| Round::of_pairs((0..3).filter(|&side| side != left_out).map(|side| triangle[side])));
    for choice in 0..4usize.pow(5) {
        let rounds = || (0..5).map(|round| graphs[choice >> (2 * round) & 3].clone());
        for (leaders, values) in
            [(0, [0, 0, 1]), (1, [0; 3]), (1, [0, 0, 1]), (2, [0; 3]), (2, [0, 1, 1]), (3, [0; 3])]
        {
            let agents = (0..3).map(|agent| Participant::new(agent < leaders, values[agent])).collect();
            assert_right_within_bound(&Scenario::new(agents, rounds(), 1));
        }
    }
}
