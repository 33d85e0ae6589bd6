use crate::gallery::open;
use history_trees_core::internal::{ScenarioFile, counting_lab, simulator};
use history_trees_core::{Algorithm, Function, Round, Scenario};
use history_trees_toolkit::gallery::ENTRIES;
use history_trees_toolkit::link;
use history_trees_toolkit::view::{Frame, View};

const VERSION_2: &str = include_str!("../fixtures/scenario-v2.json");

fn opened(text: &str) -> View {
    View::from_file(ScenarioFile::read(text.as_bytes()).unwrap())
}

#[test]
fn a_version_2_file_opens_whole() {
    let view = opened(VERSION_2);
    assert_eq!((view.algorithm, view.function, view.round), (Algorithm::MultisetOptimal, Function::Mean, 5));
    assert_eq!((&*view.selection, view.is_editor_closed), (&[1, 2][..], true));
    assert!(view.code.as_ref().unwrap().ends_with("\nexport default {};\n"));
    let versus = view.versus.as_ref().unwrap();
    assert_eq!(
        (versus.source.scenario.agent_count(), versus.agent, versus.algorithm),
        (2, 1, Some(Algorithm::MultisetEarly))
    );
    assert_eq!(view.to_json().unwrap(), VERSION_2);
    assert_eq!(link::read(&link::write(&view, &Frame::default()).unwrap()).unwrap().view, view);
    let first = Scenario::read(VERSION_2.as_bytes()).unwrap();
    assert!(first.computes_like(view.scenario()) && Algorithm::default_for(&first) == view.algorithm);
}

#[test]
fn a_version_3_file_and_its_link_open_whole() {
    let text = include_str!("../fixtures/scenario-v3.json");
    let view = opened(text);
    let asleep = |scenario: &Scenario| {
        scenario.rounds().iter().map(|round| round.asleep().to_vec()).collect::<Vec<_>>()
    };
    assert_eq!(asleep(view.scenario()), [vec![2], vec![0], vec![]]);
    assert_eq!(
        asleep(&view.scenario().faults()[0].remember.as_ref().unwrap().scenario),
        [vec![0, 1], vec![]]
    );
    assert_eq!(asleep(&view.versus.as_ref().unwrap().source.scenario), [vec![], vec![1]]);
    assert_eq!(view.to_json().unwrap(), text);
    assert_eq!(link::read(include_str!("../fixtures/link-v1-sleep.txt")).unwrap().view, view);

    // Sleep in the second network alone still needs the version.
    let beside = View { versus: view.versus, ..open("path") }.to_json().unwrap();
    assert!(beside.starts_with("{\n  \"version\": 3"));
}

#[test]
fn formats_without_sleep_say_so_and_keep_the_links_that_work() {
    let view = open("sleep");
    for (text, losses) in
        [simulator::write, counting_lab::write].map(|write| view.to_other_format(write).unwrap())
    {
        assert!(losses.iter().any(|loss| loss.contains("no place for sleep")));
        assert_eq!(opened(&text).scenario().round(1), Some(&Round::of_pairs([(0, 1)])));
    }
}

#[test]
fn every_example_reopens_as_it_was_saved() {
    for entry in ENTRIES {
        let mut view = View { lab: None, ..open(entry.id) };
        view.source.example = None;
        if let Some(versus) = &mut view.versus {
            versus.source.example = None;
        }
        assert_eq!(opened(&view.to_json().unwrap()), view, "{}", entry.id);
    }
}

#[test]
fn a_bad_view_is_refused_with_its_line() {
    for (old, new, error) in [
        ("\"version\": 2", "\"version\": 1", "line 13: the key \"algorithm\" needs \"version\": 2"),
        ("multiset-optimal", "best", "line 13: algorithm: unknown algorithm"),
        ("\"selected\": [1, 2]", "\"selected\": [3]", "line 16: selected: there is no agent 3"),
        ("\"agent\": 1", "\"agent\": 2", "line 17: versus: agent: there is no agent 2"),
        ("\"version\": 1", "\"versus\": {}", "line 18: versus: scenario: unknown key \"versus\""),
        ("export", &"x".repeat(100_000), "line 28: code: over the limit"),
    ] {
        let refusal = Scenario::read(VERSION_2.replace(old, new).as_bytes()).unwrap_err().to_string();
        assert!(refusal.starts_with(error), "{refusal}");
    }
}

#[test]
fn code_that_could_not_be_read_back_is_not_written() {
    let view = View { code: Some("x".repeat(100_001).into()), ..open("path") };
    assert!(view.to_json().is_err() && link::write(&view, &Frame::default()).is_err());
}
