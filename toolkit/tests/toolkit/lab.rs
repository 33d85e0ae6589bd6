use crate::gallery::{open, verdicts};
use crate::networks::{seeded, symmetric};
use history_trees_core::common::geometry::Point;
use history_trees_core::{Algorithm, Round, RunOptions, Scenario, Search, Verdict};
use history_trees_toolkit::experiment::{Experiment, Measure, OwnNetwork, Trial};
use history_trees_toolkit::figure::inputs_differ;
use history_trees_toolkit::figure::plot::{Plot, Stroke};
use history_trees_toolkit::lab::{Chart, Row, StaticNetwork, Variable};
use history_trees_toolkit::link;
use history_trees_toolkit::searches::record_plot;
use history_trees_toolkit::view::Lab;
use proptest::prelude::*;

fn experiment(values: [&str; 6]) -> Experiment {
    let mut experiment = Experiment::default();
    for (key, value) in Experiment::KEYS.into_iter().zip(values) {
        experiment.set(key, value).unwrap();
    }
    experiment
}

fn rows(experiment: &Experiment) -> Vec<Row> {
    experiment.trials().unwrap().into_iter().map(Trial::measure).collect()
}

#[test]
fn the_horizontal_axis_follows_what_varies() {
    let plot = |[n, leaders, tau]: [&str; 3]| {
        let experiment = experiment(["path", "multiset-optimal", n, leaders, tau, "1"]);
        let along = Variable::of(&experiment.trials().unwrap());
        let plot = Chart::new(&rows(&experiment), Measure::Rounds, along, Point::new(700.0, 400.0)).plot;
        let curves = plot.series.iter().filter(|series| series.stroke == Stroke::Dotted).count();
        let [measured, bound] = [0, curves]
            .map(|series| plot.series[series].points.iter().map(|at| (at.x, at.y)).collect::<Vec<_>>());
        assert_eq!(measured, bound);
        (plot.x_label, curves, measured)
    };
    assert_eq!(plot(["6", "1..3", "1"]), ("Leaders, ℓ", 1, vec![(1.0, 11.0), (2.0, 10.0), (3.0, 10.0)]));
    assert_eq!(plot(["6", "1", "1,2"]), ("Rounds to connect, τ", 1, vec![(1.0, 11.0), (2.0, 22.0)]));
    assert_eq!(plot(["6", "1,2", "1,2"]), ("Leaders, ℓ", 2, vec![(1.0, 11.0), (2.0, 10.0)]));
    assert_eq!(plot(["4,6", "1,2", "1"]), ("Agents, n", 2, vec![(4.0, 7.0), (6.0, 11.0)]));
}

#[test]
fn an_axis_of_tau_has_the_true_one_and_agents_without_vistas_have_no_largest() {
    let random = rows(&experiment(["random-tree", "multiset-optimal", "6", "1", "1..3", "3"]));
    let plot = Chart::new(&random, Measure::Rounds, Variable::Tau, Point::default()).plot;
    assert!(
        plot.series[0].points.iter().all(|at| at.y == 11.0 * at.x)
            && plot.series[0].points.last().unwrap().x > 3.0
    );

    let mixed = rows(&experiment(["path", "count-congested,multiset-optimal", "3,4", "1", "1", "1"]));
    let chart = Chart::new(&mixed, Measure::Message, Variable::Agents, Point::default());
    assert!(chart.plot.series.len() == 1 && chart.caveats(&mixed)[0].contains("no vistas"));
}

#[test]
fn rounds_against_bits_shows_the_whole_trade() {
    let mut experiment = Experiment::rounds_and_bits();
    experiment.set("n", "8").unwrap();
    let outcomes = rows(&experiment).into_iter().map(|row| row.outcome.unwrap());
    let [tree, small, averaging, _] = outcomes.map(|it| (it.rounds, it.message.bits)).collect::<Vec<_>>()[..]
    else {
        panic!()
    };
    assert_eq!(small, (2977, 41));
    assert!(tree.0 < averaging.0 && averaging.0 < small.0 && tree.1 > averaging.1 && averaging.1 > small.1);
}

#[test]
fn a_sweep_of_the_worst_case_lies_between_the_bounds() {
    let rows = rows(&experiment(["worst-case", "multiset-terminating", "4..10:2", "1", "1", "3"]));
    assert_eq!(rows[0].csv(), "worst-case,multiset-terminating,4,1,1,,1,3,9,10,4,29,39,,575\n");
    let chart = Chart::new(&rows, Measure::Rounds, Variable::Agents, Point::new(700.0, 400.0));
    let curves: Vec<Vec<f64>> =
        chart.plot.series.iter().map(|series| series.points.iter().map(|point| point.y).collect()).collect();
    assert_eq!(curves, [[9.0, 15.0, 21.0, 27.0], [10.0, 16.0, 22.0, 28.0], [7.0, 11.0, 15.0, 19.0]]);
}

#[test]
fn every_row_opens_the_network_that_it_measured() {
    let rows = rows(&experiment([
        "random-tree,worst-case,cycle",
        "multiset-terminating,frequency-stabilizing",
        "5",
        "0..2",
        "1,2",
        "2",
    ]));
    assert_eq!(rows.len(), (2 + 1 + 1) * 2 * 3 * 2);
    for row in rows {
        let view = row.view().unwrap();
        assert_eq!((view.scenario().agent_count(), view.scenario().leaders()), (5, row.trial.leaders));
        let latest = RunOptions::new()
            .start(view.scenario(), view.algorithm)
            .and_then(|mut run| run.report())
            .map(|report| report.outputs.iter().map(|output| output.correct_from.unwrap()).max().unwrap());
        assert_eq!(latest, row.outcome.map(|outcome| outcome.rounds));
    }
}

#[test]
fn a_point_is_the_median_of_its_seeds_with_their_range() {
    let rows = rows(&experiment(["random-tree", "multiset-stabilizing", "9", "1", "1", "7"]));
    let mut rounds: Vec<f64> = rows.iter().map(|row| row.outcome.as_ref().unwrap().rounds as f64).collect();
    let chart = Chart::new(&rows, Measure::Rounds, Variable::Agents, Point::new(700.0, 400.0));
    let (series, clicked) = (&chart.plot.series[0], rounds[chart.medians[0][0]]);
    rounds.sort_by(f64::total_cmp);
    assert_eq!(
        (series.points[0].y, clicked, series.ranges[0]),
        (rounds[3], rounds[3], (rounds[0], rounds[6]))
    );
}

#[test]
fn an_experiment_survives_its_link_and_a_huge_one_is_refused() {
    let chosen = experiment(["star,path", "frequency-directed", "3,5..7,20", "0..2", "2..8:3", "9"]);
    assert_eq!(
        link::read(&link::write_lab(&Lab::Experiment(chosen.clone()))).unwrap().view.lab,
        Some(Lab::Experiment(chosen))
    );
    let huge = experiment(["random-tree", "frequency-directed", "1..2000", "0..2000", "1..1000", "100000"]);
    assert!(huge.trials().unwrap_err().to_string().contains("100,000 trials"));
}

#[test]
fn hubs_with_leaves_have_a_base_of_two_nodes() {
    for hubs in [3, 4, 40] {
        let held = StaticNetwork::new(open(&format!("minimum-base,hubs={hubs}")).scenario(), 1).unwrap();
        assert_eq!((held.level, held.fibres()), (1, vec![2 * hubs, hubs]));
        assert_eq!(held.view_sizes(0, 3).unwrap(), [1u8, 5, 15, 43].map(Into::into));
        assert_eq!(held.vista_size(0, 3).unwrap(), (6, 7));
    }
    let clique = StaticNetwork::new(&Scenario::example("complete,n=11").unwrap(), 1).unwrap();
    assert_eq!(clique.view_sizes(0, 500).unwrap()[500].to_string(), "1".repeat(501));
}

#[test]
fn the_one_way_ring_is_counted() {
    assert_eq!(verdicts(&open("one-way-count")), [Verdict::Right]);
}

fn unfolded(round: &Round, agent: usize, depth: usize) -> u64 {
    let mut size = 1;
    round.for_each_message(|message| {
        if depth > 0 && message.to() == agent {
            size += u64::from(message.multiplicity) * unfolded(round, message.from(), depth - 1);
        }
    });
    size
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn a_static_network_meets_the_classic_bounds_and_its_view_has_the_size_computed(scenario in symmetric()) {
        let held = StaticNetwork::new(&scenario, 1).unwrap();
        prop_assert!(held.level < held.fibres().len());
        prop_assert_eq!(held.fibres().iter().sum::<usize>(), scenario.agent_count());
        prop_assert_eq!(&held.view_sizes(0, 4).unwrap()[4], &unfolded(&scenario.rounds()[0], 0, 4).into());
    }
}

#[test]
#[ignore = "needs SAMPLES"]
fn boldi_and_vignas_network_has_a_base_of_two_nodes() {
    let folder = std::env::var("SAMPLES").expect("SAMPLES names a folder");
    let scenario =
        Scenario::read(&std::fs::read(format!("{folder}/networks/BoldiVigna.txt")).unwrap()).unwrap();
    assert_eq!(StaticNetwork::new(&scenario, 1).unwrap().fibres().len(), 2);
}

#[test]
fn where_dots_coincide_the_one_on_top_is_found() {
    let rows = rows(&experiment(["path,star", "multiset-optimal", "6", "1", "1", "1"]));
    let plot = Chart::new(&rows, Measure::Rounds, Variable::Agents, Point::new(700.0, 400.0)).plot;
    assert_eq!(plot.series[0].points, plot.series[1].points);
    assert_eq!(plot.dot_at(Point::default(), f64::INFINITY), Some((1, 0)));
}

#[test]
fn algorithms_for_one_task_share_one_lower_bound() {
    let size = Point::new(700.0, 400.0);
    let thin = |plot: Plot| -> Vec<_> {
        let bounds = plot.series.into_iter().filter(|series| series.stroke == Stroke::Thin);
        bounds.map(|series| (series.name, series.points[0].y)).collect()
    };
    let rows = rows(&experiment([
        "path",
        "multiset-terminating,multiset-optimal,multiset-stabilizing",
        "6",
        "1",
        "1",
        "1",
    ]));
    assert_eq!(
        thin(Chart::new(&rows, Measure::Rounds, Variable::Agents, size).plot),
        [
            ("lower bound for any count that stops".to_owned(), 11.0),
            ("lower bound for any count".to_owned(), 6.0)
        ]
    );
    let in_search = |algorithm, search: Search| {
        thin(record_plot(&search.start(algorithm).unwrap(), search, algorithm, size))[0].1
    };
    for algorithm in [Algorithm::MultisetTerminating, Algorithm::MultisetOptimal, Algorithm::MultisetEarly] {
        assert_eq!([1, 3].map(|leaders| in_search(algorithm, Search::new(6).leaders(leaders))), [11.0, 9.0]);
    }
    assert_eq!(in_search(Algorithm::MultisetOptimal, Search::new(6).leaders(3).one_way(true)), 10.0);
}

#[test]
fn a_missed_bound_is_in_the_table_and_in_the_plot() {
    let view = open("listing-3-flaw");
    let own = OwnNetwork {
        name: "flaw".into(),
        scenario: view.scenario().clone(),
        algorithms: vec![view.algorithm],
    };
    let trials = Experiment::default().trials_on(vec![own].leak()).unwrap();
    let rows: Vec<Row> = trials.into_iter().map(Trial::measure).collect();
    assert!(rows[0].csv().contains("The bound is missed"));
    let chart = Chart::new(&rows, Measure::Rounds, Variable::Agents, Point::new(700.0, 400.0));
    let crosses = chart.plot.series.iter().find(|series| series.stroke == Stroke::Crosses).unwrap();
    assert_eq!((&*crosses.name, &crosses.points[..]), ("missed the bound", &[Point::new(4.0, 11.0)][..]));
    assert!(chart.caveats(&rows)[0].contains("1 trial gave a warning"));
}

#[test]
fn the_algorithms_of_one_sweep_get_the_same_inputs() {
    let algorithms = "frequency-stabilizing,mean-push-sum,election-stabilizing";
    let trials =
        experiment(["path,worst-case,random-tree", algorithms, "5", "0,1,2,5", "1", "1"]).trials().unwrap();
    for together in trials.chunks(3) {
        let sources: Vec<_> = together.iter().map(|trial| trial.source().unwrap()).collect();
        assert!(sources.iter().all(|source| *source == sources[0]));
        assert!(inputs_differ(sources[0].scenario.inputs()));
    }
    // With a leader, those inputs leave the history trees as they are in a sweep of their own.
    let rounds = |algorithms| {
        rows(&experiment(["path", algorithms, "6", "1", "1", "1"]))[0].outcome.clone().unwrap().rounds
    };
    assert_eq!(rounds("multiset-early,mean-push-sum"), rounds("multiset-early"));
}
