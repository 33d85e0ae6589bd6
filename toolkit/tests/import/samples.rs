//! The tables of small files with their right results. They run with `--ignored`, and `SAMPLES` naming their folder.

use crate::opening::{answered, open, outline};
use history_trees_core::Scenario;
use std::collections::BTreeSet;

/// Tables without a header that are too small to say what they hold. As in `expected-asks.tsv`, an answer that is
/// offered must give the network.
const QUESTIONS: [&str; 2] = ["constant-columns.csv", "flag-before-time.edges"];

fn sorted(rounds: &str) -> Vec<BTreeSet<&str>> {
    rounds.split('|').map(|round| round.split_whitespace().collect()).collect()
}

#[test]
#[ignore = "needs SAMPLES"]
fn the_sample_files_open_as_expected_or_offer_it() {
    let folder = std::path::Path::new(&std::env::var("SAMPLES").unwrap()).join("imports");
    let mut faults = Vec::new();
    for list in ["", "-more", "-units", "-forms", "-asks"] {
        for line in
            std::fs::read_to_string(folder.join(format!("expected{list}.tsv"))).unwrap().lines().skip(1)
        {
            let [name, options, agents, rounds] = line.split('\t').collect::<Vec<_>>()[..] else {
                panic!("{line}")
            };
            let has_word = |text: &str| text.to_lowercase().contains(&rounds.to_lowercase());
            let is_expected = |found: &Scenario| {
                found.agent_count().to_string() == agents
                    && (rounds == "*" || sorted(&outline(found)) == sorted(rounds))
            };
            let file = std::fs::read(folder.join(name)).unwrap();
            let opened = open(&file, options);
            let is_right = match &opened {
                Ok((_, notes)) if agents == "says" => has_word(notes),
                Ok((found, _)) => is_expected(found),
                Err(refusal) if ["refused", "says"].contains(&agents) => has_word(refusal),
                Err(_) => {
                    (list == "-asks" || QUESTIONS.contains(&name))
                        && answered(&file, options).iter().any(is_expected)
                }
            };
            faults.extend(
                (!is_right).then(|| format!("{name}: {:?}", opened.map(|(found, _)| outline(&found)))),
            );
        }
    }
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}
