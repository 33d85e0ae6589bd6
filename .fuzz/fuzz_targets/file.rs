//! Every file format, and the text that people type beside a file. Whatever opens must be valid, and must
//! survive being saved.

#![no_main]

use history_trees_core::{Scenario, Value};
use history_trees_import::{Reading, Rounding, time};

libfuzzer_sys::fuzz_target!(|file: &[u8]| {
    if let Ok((mut scenario, _)) =
        history_trees_import::scenario(file, None, &Reading::default(), &Rounding::default())
    {
        assert_eq!(scenario.check(), Ok(()));
        scenario.is_from_counting_lab = false;
        assert_eq!(Scenario::read(scenario.to_json().as_bytes()), Ok(scenario));
    }
    for line in String::from_utf8_lossy(file).lines().take(2) {
        _ = (time::typed(line), time::length(line));
        if let Ok(value) = Value::parse(line) {
            assert_eq!(Value::parse(&value.to_string()), Ok(value));
        }
    }
});
