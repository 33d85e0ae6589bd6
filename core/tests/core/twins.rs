//! Twins are held against plain message passing, which knows nothing of history trees.

use crate::checks::report;
use crate::networks::{seeded, symmetric};
use history_trees_core::internal::connectivity::{disconnectivity, separated_pair};
use history_trees_core::internal::{LastTwins, Participant};
use history_trees_core::{Algorithm, Link, Resumable, Round, Scenario, Twin, TwinSearch, TwinVerdict, twin};
use proptest::prelude::*;
use std::collections::{BTreeMap, BTreeSet, HashMap};

/// Numbers each state that an agent can reach by sending all it knows. Equal numbers mean equal vistas.
#[derive(Default)]
struct States(HashMap<(String, Vec<usize>), usize>);

impl States {
    fn number(&mut self, own: String, mut heard: Vec<usize>) -> usize {
        heard.sort_unstable();
        let next = self.0.len();
        *self.0.entry((own, heard)).or_insert(next)
    }

    /// Each agent's state at the end of a round.
    fn after(&mut self, scenario: &Scenario, round: usize) -> Vec<usize> {
        let mut states: Vec<_> =
            scenario.inputs().map(|input| self.number(format!("input {input}"), vec![])).collect();
        for links in scenario.network().window(0, round) {
            let mut heard = vec![vec![]; states.len()];
            links.for_each_message(|link| {
                heard[link.to()].extend((0..link.multiplicity).map(|_| states[link.from()]));
            });
            states =
                states.iter().zip(heard).map(|(own, heard)| self.number(own.to_string(), heard)).collect();
        }
        states
    }
}

fn assert_is_twin(scenario: &Scenario, agent: usize, round: usize, found: &Twin) {
    let (other, mut states) =
        (Scenario::read(found.scenario.to_json().as_bytes()).unwrap(), States::default());
    assert_eq!(states.after(scenario, round)[agent], states.after(&other, round)[found.agent]);
    assert_eq!(other.leaders(), scenario.leaders());
    assert_eq!((disconnectivity(other.network()), other.network().first_arc()), (Some(1), None));
    let names: BTreeSet<_> = (0..other.agent_count()).map(|agent| other.name(agent)).collect();
    assert_eq!((names.len(), other.name(found.agent)), (other.agent_count(), scenario.name(agent)));
}

#[test]
fn the_papers_networks_have_twins_until_the_known_rounds() {
    for (example, last) in [
        ("worst-case,n=6", 5),
        ("worst-case,n=12", 11),
        ("lower-bound,n=6", 9),
        ("lower-bound,n=12", 21),
        ("looped-path,n=4", 6),
    ] {
        let scenario = Scenario::example(example).unwrap();
        for round in 0..=last {
            let TwinVerdict::Twin(found) = twin(&scenario, 0, round, None).unwrap().verdict else {
                panic!("{example} has a twin in round {round}")
            };
            assert_is_twin(&scenario, 0, round, &found);
            assert_ne!(found.scenario.agent_count(), scenario.agent_count());
        }
        let after = twin(&scenario, 0, last + 1, None).unwrap();
        assert_eq!((after.verdict, after.max_agents), (TwinVerdict::None, 2 * scenario.agent_count() + 2));
        let mut all = LastTwins::new(&scenario, 100).unwrap();
        all.finish().unwrap();
        assert_eq!((all.rounds[0], all.is_partial), (Some(last), false));
    }
}

#[test]
fn the_last_twins_are_those_of_searching_every_round() {
    for example in ["random-tree,n=8", "random-tree,n=9,seed=2,leaders=2", "path,n=5", "worst-case,n=5"] {
        let scenario = Scenario::example(example).unwrap();
        let through = 2 * scenario.agent_count();
        let has_twin = |agent, round| {
            matches!(twin(&scenario, agent, round, None).unwrap().verdict, TwinVerdict::Twin(_))
        };
        let expected: Vec<_> = (0..scenario.agent_count())
            .map(|agent| (0..=through).rfind(|&round| has_twin(agent, round)))
            .collect();
        let mut all = LastTwins::new(&scenario, through).unwrap();
        all.finish().unwrap();
        assert_eq!((all.rounds, all.is_partial), (expected, false), "{example}");
    }
}

#[test]
fn a_twin_keeps_the_originals_links_and_places_where_it_can() {
    let scenario = Scenario::example("path,n=6").unwrap();
    let TwinVerdict::Twin(found) = twin(&scenario, 0, 3, None).unwrap().verdict else { panic!() };
    assert_eq!(found.scenario.positions()[..6], scenario.positions());
    for round in found.scenario.rounds() {
        assert_eq!(round.renumbered(|agent| (agent < 6).then_some(agent)), *scenario.rounds()[0]);
    }
}

#[test]
fn without_a_leader_there_is_a_twin_even_if_it_must_be_large() {
    let pair = Scenario::builder(2).input(1, 1).round([(0, 1)]).repeat(1).build().unwrap();
    let report = twin(&pair, 0, 20, None).unwrap();
    let TwinVerdict::Twin(found) = report.verdict else { panic!() };
    assert_is_twin(&pair, 0, 20, &found);
    assert!(report.max_agents > 6 && report.max_agents == found.scenario.agent_count());
    assert_eq!(twin(&pair, 0, 20, Some(6)).unwrap().verdict, TwinVerdict::None);

    let trees = Scenario::example("random-tree,n=12,leaders=0,inputs=12").unwrap();
    let TwinVerdict::Twin(found) = twin(&trees, 0, 35, None).unwrap().verdict else { panic!() };
    assert_is_twin(&trees, 0, 35, &found);
}

#[test]
fn a_million_parallel_links_are_no_trouble() {
    let round = Round::new([Link::new(0, 1, 1_000_000), Link::new(1, 2, 999_999)], []);
    let scenario = Scenario::new((0..3).map(|agent| Participant::new(agent == 0, 0)).collect(), [round], 1);
    assert!(matches!(twin(&scenario, 0, 2, None).unwrap().verdict, TwinVerdict::Twin(_)));
    assert_eq!(twin(&scenario, 0, 9, None).unwrap().verdict, TwinVerdict::None);
}

#[test]
fn it_says_what_it_needs() {
    let refusal =
        |scenario: &Scenario, agent, round, most| twin(scenario, agent, round, most).unwrap_err().to_string();
    let finite = Scenario::builder(2).round([(0, 1)]).build().unwrap();
    assert!(refusal(&finite, 0, 2, None).contains("there is no round 2"));
    assert!(refusal(&finite, 2, 1, None).contains("there is no agent 2"));
    assert!(refusal(&finite, 0, 1, Some(5000)).contains("over the limit of 2,000 agents"));
    assert!(
        refusal(&Scenario::example("path,tau=2").unwrap(), 0, 1, None)
            .contains("(τ = 1), but round 1 is not")
    );
    assert!(refusal(&Scenario::example("path,n=300").unwrap(), 0, 100_000, None).contains("over the limit"));
    let one_way = Scenario::new(finite.participants().to_vec(), [Round::new([], [Link::new(0, 1, 1)])], 1);
    assert!(refusal(&one_way, 0, 1, None).contains("round 1 has a one-way link from p1 to p2"));
}

/// Every connected round in which no agent hears more than so many messages.
fn all_rounds(n: usize, most_messages: usize) -> Vec<Round> {
    let mut choices = vec![(vec![], vec![0; n])];
    for (a, b) in (0..n).flat_map(|a| (a..n).map(move |b| (a, b))) {
        let mut done = 0;
        while let Some((mut pairs, mut heard)) = choices.get(done).cloned() {
            done += 1;
            pairs.push((a, b));
            heard[a] += 1;
            heard[b] += usize::from(a != b);
            choices.extend((heard[a].max(heard[b]) <= most_messages).then_some((pairs, heard)));
        }
    }
    let rounds = choices.into_iter().map(|(pairs, _)| Round::of_pairs(pairs));
    rounds.filter(|round| separated_pair(n, [round].into_iter()).is_none()).collect()
}

/// Groups networks of 1 to 6 agents by vista. Asked for any size in a group, the search must find a network, and
/// for no size in a group may it answer "none".
#[test]
fn it_finds_every_size_that_a_vista_occurs_in() {
    let (mut states, mut asked) = (States::default(), 0);
    let mut groups = BTreeMap::<_, BTreeMap<usize, (Scenario, usize, usize)>>::new();
    let mut chance = 1usize;
    for n in 1..=6 {
        let rounds = all_rounds(n, if n <= 4 { 3 } else { 2 });
        for index in 0..3000 {
            let mut chosen: Vec<Round> = Vec::new();
            for _ in 0..5 {
                chance = (chance * 75 + 74) % 65537;
                let again = if chance.is_multiple_of(3) { None } else { chosen.last() };
                chosen.push(again.unwrap_or(&rounds[chance / 3 % rounds.len()]).clone());
            }
            let leaders = (index % 4).min(n);
            let scenario =
                Scenario::new((0..n).map(|agent| Participant::new(agent < leaders, 0)).collect(), chosen, 1);
            for round in 0..=5 {
                for (agent, state) in states.after(&scenario, round).into_iter().enumerate() {
                    let sizes = groups.entry((leaders, state)).or_default();
                    sizes.entry(n).or_insert_with(|| (scenario.clone(), agent, round));
                }
            }
        }
    }
    for sizes in groups.values().filter(|sizes| sizes.len() > 1) {
        for (from, (scenario, agent, round)) in sizes {
            for &size in sizes.keys().filter(|&size| size != from) {
                let verdict = TwinSearch::among(scenario, *agent, *round, vec![size])
                    .unwrap()
                    .finish()
                    .unwrap()
                    .verdict;
                let TwinVerdict::Twin(found) = verdict else {
                    panic!(
                        "{verdict:?} for size {size}, agent {agent}, round {round} of {}",
                        scenario.to_json()
                    )
                };
                assert_eq!(found.scenario.agent_count(), size);
                assert_is_twin(scenario, *agent, *round, &found);
                asked += 1;
            }
        }
    }
    println!("{asked} sizes asked for");
    assert!(asked > 5000, "only {asked} sizes were asked for");
}

fn connected_in_every_round() -> impl Strategy<Value = Scenario> {
    symmetric().prop_filter("τ = 1", |scenario| disconnectivity(scenario.network()) == Some(1))
}

proptest! {
    #![proptest_config(seeded(150))]

    #[test]
    fn twins_are_true_and_end_before_the_agent_counts(scenario in connected_in_every_round(), pick in 0..9usize) {
        let agent = pick % scenario.agent_count();
        let counted = report(&scenario, Some(Algorithm::MultisetTerminating), None).ok().map(|report| report.outputs[agent].counted_at.unwrap());
        let mut has_twin = true;
        for round in 0..=counted.unwrap_or(12) {
            match twin(&scenario, agent, round, None).unwrap().verdict {
                TwinVerdict::Twin(found) => {
                    assert_is_twin(&scenario, agent, round, &found);
                    prop_assert_ne!(found.scenario.agent_count(), scenario.agent_count());
                    prop_assert!(has_twin, "a twin is a twin of earlier rounds too");
                }
                TwinVerdict::None => has_twin = false,
                TwinVerdict::Undecided => prop_assert!(false, "undecided in round {}", round),
            }
        }
        // An agent that hears nothing in a connected round is alone, leader or not.
        let is_alone = scenario.rounds().iter().any(|round| round.is_empty());
        prop_assert_eq!(has_twin, scenario.leaders() == 0 && !is_alone);
    }

    /// The network itself is proof that its own size fits.
    #[test]
    fn the_true_size_is_never_ruled_out(scenario in connected_in_every_round(), round in 0..20usize) {
        let mut search = TwinSearch::among(&scenario, 0, round, vec![scenario.agent_count()]).unwrap();
        let TwinVerdict::Twin(found) = search.finish().unwrap().verdict else { panic!() };
        assert_is_twin(&scenario, 0, round, &found);
    }
}
