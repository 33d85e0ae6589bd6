//! Checks that several groups of tests share.

use crate::own_vista::OwnVista;
use history_trees_core::{Algorithm, Error, LinkModel, Report, Round, RunOptions, Scenario};

/// The algorithms that count or average from the network's own history tree.
pub fn on_the_tree() -> Vec<Algorithm> {
    let reads_tree = |algorithm: &Algorithm| {
        !algorithm.forgets() && !algorithm.elects() && !algorithm.approximates() && !algorithm.is_congested()
    };
    Algorithm::ALL.iter().copied().filter(reads_tree).collect()
}

/// Table 1, from the truth.
fn table_1(algorithm: Algorithm, report: &Report) -> usize {
    let (n, leaders, tau) = (report.agents, report.leaders, report.tau.unwrap());
    match algorithm {
        Algorithm::FrequencyTerminatingDiameter => tau * (n - 1) + report.diameter.unwrap(),
        Algorithm::MultisetTerminating => tau * ((leaders * leaders + leaders + 1) * (n - 1) + 1),
        _ => tau * (2 * n - 2),
    }
}

pub fn assert_right_within_bound(scenario: &Scenario) {
    let in_table_1 =
        |algorithm: &Algorithm| algorithm.links() == LinkModel::TwoWay && algorithm.repaired_by().is_none();
    for algorithm in on_the_tree()
        .into_iter()
        .filter(in_table_1)
        .filter(|algorithm| scenario.leaders() > 0 || !algorithm.counts())
    {
        let report = report(scenario, Some(algorithm), None).unwrap();
        let bound = table_1(algorithm, &report);
        assert_eq!((report.bound, &report.warnings), (Some(bound as u64), &vec![]), "{algorithm}");
        assert!(report.rounds <= bound);
        for output in &report.outputs {
            assert!(output.correct_from.is_some_and(|round| round <= bound), "{algorithm}: {output:?}");
            if algorithm.terminates() {
                assert_eq!(
                    (output.changes.len(), output.decided_at),
                    (1, output.correct_from),
                    "{algorithm}"
                );
            }
            if let Some(counted_at) = output.counted_at {
                assert_eq!(
                    output.decided_at,
                    Some(counted_at.max(report.tau.unwrap() * (2 * report.agents - 2)))
                );
            }
        }
    }
}

/// One tick of stand-alone agents, which know only their own state and their messages.
fn exchange(vistas: &[OwnVista], round: &Round, outdegree_aware: bool) -> Vec<OwnVista> {
    let step = |agent: usize| {
        let (mut inbox, mut sent) = (Vec::new(), 0);
        round.for_each_message(|message| {
            if message.to() == agent {
                inbox.push((&vistas[message.from()], u64::from(message.multiplicity)));
            }
            sent += u64::from(message.multiplicity) * u64::from(message.from() == agent);
        });
        vistas[agent].receive(&inbox, outdegree_aware.then_some(sent))
    };
    (0..vistas.len()).map(step).collect()
}

/// Every agent's own vista after each block of `step` rounds.
pub fn stand_alone(scenario: &Scenario, step: usize, blocks: usize) -> Vec<Vec<OwnVista>> {
    let mut history = vec![scenario.inputs().cloned().map(OwnVista::new).collect::<Vec<_>>()];
    for block in (0..blocks).take_while(|block| scenario.network().round((block + 1) * step).is_some()) {
        let round = Round::sum(scenario.network().window(block * step, step));
        history.push(exchange(&history[block], &round, scenario.outdegree_aware));
    }
    history
}

/// Of the scenario's default algorithm, unless one is named.
pub fn report(
    scenario: &Scenario,
    algorithm: Option<Algorithm>,
    rounds: Option<usize>,
) -> Result<Report, Error> {
    let algorithm = algorithm.unwrap_or_else(|| Algorithm::default_for(scenario));
    RunOptions::new().rounds(rounds).start(scenario, algorithm)?.report()
}
