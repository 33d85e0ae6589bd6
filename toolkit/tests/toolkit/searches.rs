use history_trees_core::{Algorithm, Resumable, Scenario, Search};
use history_trees_toolkit::experiment::Experiment;
use history_trees_toolkit::lab::Row;
use history_trees_toolkit::link;
use history_trees_toolkit::searches::{TwinAnswer, TwinQuestion, hard_sentence};
use history_trees_toolkit::view::{Frame, Lab, View};

fn ask(scenario: Scenario, round: usize, max_agents: Option<usize>) -> TwinAnswer {
    let mut question =
        TwinQuestion::new(View { round, ..View::new(scenario.into()) }, max_agents, false).unwrap();
    question.finish().unwrap()
}

#[test]
fn each_answer_claims_only_what_was_searched() {
    let says = |example, round, most| ask(Scenario::example(example).unwrap(), round, most).sentence;
    assert_eq!(says("worst-case", 5, None), "In round 5, p1 cannot tell your 6 agents from these 7.");
    let none = says("worst-case", 6, None);
    assert!(none.contains("up to 14 agents") && none.ends_with("waits 9 more rounds."), "{none}");
    assert!(
        says("worst-case", 15, Some(30))
            .starts_with("No network of any other size fits p1's vista in round 15.")
    );
    assert!(says("path,n=3,leaders=0", 30, Some(8)).ends_with("here it needs more than 8 agents."));
    assert!(says("path,n=1,leaders=0", 1, None).ends_with("is alone."));
}

#[test]
fn a_twin_travels_in_a_link_and_its_name_stays_text_in_json() {
    let file = br#"{"agents": [{"leader": true, "name": "a \"b\"\n"}, {"name": "p3"}], "rounds": [{"links": [[0, 1]]}]}"#;
    let answer = ask(Scenario::read(file).unwrap(), 1, None);
    assert_eq!(link::read(&link::write(&answer.view, &Frame::default()).unwrap()).unwrap().view, answer.view);
    let json: serde_json::Value = serde_json::from_str(&answer.json()).unwrap();
    assert_eq!((&json["verdict"], &json["agent"]), (&"twin".into(), &"a \"b\"\n".into()));
    assert_eq!(json["scenario"]["agents"][2]["name"], "p4");
}

#[test]
fn a_counterexample_is_called_one() {
    let found = Search::new(4).run(Algorithm::MultisetTerminatingAsPrinted).unwrap();
    let sentence = hard_sentence(&found);
    assert!(sentence.starts_with("A counterexample") && sentence.contains("right by round 10"), "{sentence}");
}

#[test]
fn the_laboratorys_settings_travel_in_links() {
    let search = Lab::Search(Algorithm::FrequencyDirected, Search::new(5).leaders(0).seed(u32::MAX).tries(9));
    for lab in [search, Lab::Experiment(with_twins())] {
        assert_eq!(link::read(&link::write_lab(&lab)).unwrap().view.lab, Some(lab));
    }
    assert!(link::read("#lab=search&lab-n=25").unwrap_err().to_string().contains("lab-n"));
}

fn with_twins() -> Experiment {
    let mut experiment = Experiment::default();
    for (key, value) in [("families", "lower-bound"), ("n", "6"), ("tau", "1,2")] {
        experiment.set(key, value).unwrap();
    }
    experiment.twins = true;
    experiment
}

#[test]
fn an_experiment_gives_the_last_twin_where_twins_apply() {
    let rows: Vec<Row> = with_twins().trials().unwrap().into_iter().map(|trial| trial.measure()).collect();
    assert!(
        Row::csv_header(true).ends_with(",note,last_twin,message_bits\n")
            && Row::csv_header(false).ends_with(",note,message_bits\n")
    );
    let last_twin = |row: &Row| row.csv().rsplit(',').nth(1).unwrap().to_owned();
    assert_eq!([last_twin(&rows[0]), last_twin(&rows[1])], ["9", ""]);
}

#[test]
fn without_a_twin_the_answer_speaks_of_the_chosen_algorithm() {
    let sentence = |algorithm, runs_own_code| {
        let view =
            View { round: 6, algorithm, ..View::new(Scenario::example("worst-case,n=6").unwrap().into()) };
        let mut question = TwinQuestion::new(view, None, runs_own_code).unwrap();
        question.finish().unwrap().sentence
    };
    assert!(
        sentence(Algorithm::MultisetOptimal, false).ends_with("“Count, stop by 2n” waits 5 more rounds.")
    );
    assert!(sentence(Algorithm::MultisetTerminating, false).ends_with("waits 9 more rounds."));
    assert!(sentence(Algorithm::MultisetStabilizing, false).ends_with("might stop here."));
    assert!(sentence(Algorithm::MultisetTerminating, true).ends_with("might stop here."));
}

#[test]
fn a_twin_is_refused_where_agents_do_not_hold_their_true_vistas() {
    for (algorithm, cause) in
        [(Algorithm::MultisetSelfStabilizing, "keep only some"), (Algorithm::MeanPushSum, "in advance")]
    {
        let view = View { round: 3, algorithm, ..View::new(Scenario::example("path,n=3").unwrap().into()) };
        let refusal = TwinQuestion::new(view.clone(), None, false).err().unwrap();
        assert!(refusal.to_string().ends_with(cause));
        assert!(TwinQuestion::new(view, None, true).is_ok());
    }
}
