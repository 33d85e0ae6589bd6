use crate::checks::report;
use crate::networks::{broken, seeded};
use history_trees_core::common::geometry::Point;
use history_trees_core::internal::simulator;
use history_trees_core::{Algorithm, Link, Scenario, Told};
use proptest::prelude::*;

pub const VERSION_1: &str = include_str!("../fixtures/scenario-v1.json");
const SIMULATOR: &str = include_str!("../fixtures/Network.txt");

pub fn read(text: &str) -> Scenario {
    Scenario::read(text.as_bytes()).unwrap()
}

fn refusal(text: &str) -> String {
    Scenario::read(text.as_bytes()).unwrap_err().to_string()
}

#[test]
fn a_version_1_file_opens_whole() {
    let scenario = read(VERSION_1);
    assert_eq!(scenario.title, "Three agents, <b>&\" 50%_$\\");
    assert_eq!(scenario.notes, "Every key of version 1.\nSecond line: τ = 1.");
    assert_eq!(scenario.inputs().map(ToString::to_string).collect::<Vec<_>>(), ["0 (leader)", "2.5", "red"]);
    assert_eq!([0, 1, 2].map(|agent| scenario.name(agent)), ["p1", "Zoë", "p3"]);
    assert_eq!(scenario.participants()[1].position, Some(Point::new(0.5, 0.0)));
    assert_eq!(scenario.rounds()[0].links(), [Link::new(0, 1, 1), Link::new(1, 2, 3), Link::new(2, 2, 1)]);
    assert_eq!(scenario.network().round(9).unwrap().arcs(), [Link::new(2, 1, 1)]);
    assert_eq!(
        Told::ALL.iter().map(|&told| scenario.knowledge.get(told).unwrap()).collect::<Vec<_>>(),
        [1, 1, 10, 2]
    );
    assert!(scenario.outdegree_aware);
    assert_eq!(read(&scenario.to_json()), scenario);
}

#[test]
fn json_numbers_stay_exact() {
    let scenario = read(
        r#"{"agents": [{"input": 0.1000000000000000000000000001}, {"input": 0.1}, {"input": "1/10"}], "rounds": []}"#,
    );
    assert_eq!(
        scenario.multiset().entries().iter().map(|entry| entry.1.to_string()).collect::<Vec<_>>(),
        ["2", "1"]
    );
}

#[test]
fn a_bad_scenario_file_gets_its_line_and_cause() {
    for (good, bad, message) in [
        ("\"version\": 1", "\"version\": 4, \"new\": 0", "line 2: version: 4 is newer"),
        ("\"repeat\"", "\"repaet\"", "line 7: unknown key \"repaet\""),
        ("\"repeat\": 1", "\"repeat\": 3", "line 7: repeat: repeat is 3, but the network has 2 rounds"),
        ("\"repeat\": 1", "\"repeat\": 1, \"repeat\": 1", "line 7: the key \"repeat\" is given twice"),
        ("\"repeat\": 1,", "\"repeat\": 1", "line 8: not valid JSON at column 3"),
        ("[2, 1]", "\n[2, 3]", "line 7: round 2: arcs: there is no agent 3"),
        ("[1, 2, 3]", "[1, 2, 0]", "line 6: round 1: links: a multiplicity must be at least 1"),
        (
            "[1, 2, 3]",
            "[1, 2, 1000000], [2, 1]",
            "line 6: round 1: over the limit of 1,000,000 parallel links",
        ),
        ("[1, 2, 3]", "[1]", "line 6: round 1: links: expected [from, to]"),
        ("[1, 2, 3]", "[1, -2]", "line 6: round 1: links: expected a whole number"),
        ("2.50", "1e999", "line 5: agent 1: input: over the limit of 100 digits"),
        ("2.50", "true", "line 5: agent 1: input: expected text or a number"),
        (", \"y\": 0", "", "line 5: agent 1: a position needs both x and y"),
        ("\"tau\": 1", "\"tau\": 0", "line 9: knowledge: tau: τ must be at least 1"),
    ] {
        let refusal = refusal(&VERSION_1.replace(good, bad));
        assert!(refusal.starts_with(message), "{refusal}");
    }
    assert_eq!(refusal(" \n"), "the file is empty");
    assert_eq!(refusal("{}"), "line 1: the key \"agents\" is missing");
    assert!(refusal(&"[".repeat(1_000_000)).contains("ends too early"));
}

#[test]
fn the_simulators_format_pairs_up_links_and_is_written_back() {
    let scenario = read(SIMULATOR);
    assert_eq!(scenario.inputs().map(ToString::to_string).collect::<Vec<_>>(), ["0 (leader)", "1", "7"]);
    assert_eq!(scenario.rounds()[0].links(), [Link::new(0, 1, 2), Link::new(1, 2, 1), Link::new(2, 2, 1)]);
    assert_eq!(scenario.rounds()[1].arcs(), [Link::new(2, 1, 3)]);
    assert_eq!(simulator::write(&scenario).unwrap(), (SIMULATOR.to_owned(), vec![]));
}

#[test]
fn a_bad_simulator_file_gets_its_line_and_cause() {
    for (good, bad, message) in [
        ("round 2", "round 3", "line 12: expected round 2"),
        ("round 1\n", "", "line 5: expected round 1"),
        ("(2, 1, 3)", "(2, 3, 3)", "line 15: there is no agent 3"),
        ("(2, 1, 3)", "(2, 1", "line 15: expected inter (from, to, multiplicity)"),
        ("entity (0", "entiti (0", "line 1: expected entity"),
        ("0.250000", "nan", "line 2: expected a number"),
        ("0.250000", "1e10", "line 2: x and y must lie between"),
    ] {
        let refusal = refusal(&SIMULATOR.replace(good, bad));
        assert!(refusal.starts_with(message), "{refusal}");
    }
}

#[test]
fn writing_for_the_simulator_puts_leaders_first_and_names_every_loss() {
    let mut scenario = Scenario::example("worst-case,n=4").unwrap();
    let (text, losses) = simulator::write(&scenario).unwrap();
    assert_eq!(
        report(&read(&text), Some(Algorithm::MultisetTerminating), None).unwrap().outputs[0].correct_from,
        Some(9)
    );
    assert!(
        losses[0].contains("\"0\" is 1")
            && losses[1].contains("after round 10")
            && losses[2].contains("title")
    );
    scenario.participants_mut().swap(0, 3);
    let (text, losses) = simulator::write(&scenario).unwrap();
    assert!(text.starts_with("entity (0,") && text.ends_with('\n') && losses[0].contains("front"));
}

#[test]
fn encodings_and_line_endings_do_not_matter() {
    for clean in [VERSION_1, SIMULATOR] {
        for text in
            [clean.replace('\n', "\r\n"), clean.replace('\n', "\r"), format!("\u{FEFF}{}", clean.trim())]
        {
            let marked = format!("\u{FEFF}{text}");
            let little: Vec<u8> = marked.encode_utf16().flat_map(u16::to_le_bytes).collect();
            let big: Vec<u8> = marked.encode_utf16().flat_map(u16::to_be_bytes).collect();
            for file in [text.as_bytes(), &little, &big] {
                assert_eq!(Scenario::read(file).unwrap(), read(clean));
            }
        }
    }
    assert!(
        Scenario::read(b"{\n\"title\": \"Zo\xEB\"}")
            .unwrap_err()
            .to_string()
            .starts_with("line 2: a letter here is not UTF-8")
    );
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn scenarios_survive_both_formats(mut scenario in broken(), title in "\\PC{0,20}", x in -1e9..1e9f64) {
        scenario.title = title;
        scenario.participants_mut()[0].position = Some(Point::new(x, 0.1));
        prop_assert_eq!(&read(&scenario.to_json()), &scenario);
        scenario.participants_mut().sort_by_key(|agent| !agent.input.leader);
        let back = read(&simulator::write(&scenario).unwrap().0);
        prop_assert_eq!(&back.rounds()[..scenario.stored_rounds()], scenario.rounds());
    }

    #[test]
    fn a_damaged_file_is_refused_or_valid(json in any::<bool>(), at in any::<prop::sample::Index>(), byte in any::<u8>()) {
        let mut file = if json { VERSION_1 } else { SIMULATOR }.as_bytes().to_vec();
        let at = at.index(file.len());
        file[at] = byte;
        for scenario in [Scenario::read(&file), Scenario::read(&file[..at])].into_iter().flatten() {
            prop_assert_eq!(scenario.check(), Ok(()));
        }
    }
}
