//! Every file format, and the text that people type beside a file. Whatever opens must be valid, and must
//! survive being saved.

#![no_main]

use history_trees_core::Value;
use history_trees_core::internal::ScenarioFile;
use history_trees_toolkit::import::{Reading, Rounding, Scale, offers, scenario};

libfuzzer_sys::fuzz_target!(|file: &[u8]| {
    let (reading, rounding) = (Reading::default(), Rounding::default());
    match scenario(file, &reading, &rounding) {
        Ok((opened, _)) => {
            assert_eq!(opened.scenario.check(), Ok(()));
            let json = opened.to_json();
            let saved = ScenarioFile::read(json.as_bytes()).expect("a saved file opens");
            assert_eq!((saved.to_json(), saved.scenario), (json, opened.scenario));
        }
        Err(problem) => _ = offers(file, &problem.answers, &reading, &rounding),
    }
    for line in String::from_utf8_lossy(file).lines().take(2) {
        _ = (Scale::default().span(line), Scale::default().length(line));
        if let Ok(value) = Value::parse(line) {
            assert_eq!(Value::parse(&value.to_string()), Ok(value));
        }
    }
});
