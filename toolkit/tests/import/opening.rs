//! Opens files as the command line does.

use history_trees_core::Scenario;
use history_trees_core::common::wording::Named;
use history_trees_toolkit::import::{DateOrder, Reading, Role, Rounding, Unit, offers, scenario};

/// The rounds by the agents' names, as in `a-b b>c | a-c`.
pub fn outline(scenario: &Scenario) -> String {
    let rounds = scenario.rounds().iter().map(|round| {
        let mut links: Vec<String> = Vec::new();
        for (link, one_way) in round.connections() {
            let spelt = format!(
                "{}{}{}",
                scenario.name(link.from()),
                if one_way { '>' } else { '-' },
                scenario.name(link.to())
            );
            links.extend(std::iter::repeat_n(spelt, link.multiplicity as usize));
        }
        links.sort();
        links.join(" ")
    });
    rounds.collect::<Vec<_>>().join(" | ").replace("  ", " ")
}

/// `options` are spelt as on the command line, with `_` for a space in a time format.
pub fn choices(options: &str) -> (Reading, Rounding) {
    let words: Vec<&str> = options.split([' ', '=']).collect();
    let values = |flag: &str| -> Vec<String> {
        words.windows(2).filter(|pair| pair[0] == flag).map(|pair| pair[1].to_owned()).collect()
    };
    let value = |flag: &str| values(flag).pop();
    let (one_way, parallel) = (options.contains("--one-way"), options.contains("--parallel"));
    let (leaders, without) = (values("--leader"), values("--without"));
    let rounding = Rounding {
        window: value("--window"),
        calendar_days: words.contains(&"--calendar-days"),
        from: value("--since"),
        to: value("--until"),
        one_way,
        parallel,
        leaders,
        without,
        ..Rounding::default()
    };
    let unit = |flag: &str| value(flag).map(|name| Unit::named(&name).unwrap());
    let reading = Reading {
        columns: value("--columns")
            .map(|roles| roles.split(',').map(|role| Role::named(role).unwrap()).collect()),
        header: options.contains("-header").then(|| words.contains(&"--header")),
        time_unit: unit("--time-unit"),
        duration_unit: unit("--duration-unit"),
        skips_bad_rows: words.contains(&"--skip-bad-rows"),
        inputs: value("--inputs").into_iter().collect(),
        sheet: value("--sheet"),
        time_format: value("--time-format").map(|format| format.replace('_', " ")),
        dates: DateOrder::all().find(|order| value("--dates").as_deref() == Some(order.name())),
        ..Reading::default()
    };
    (reading, rounding)
}

/// The network with its notes, or the error with its remedies and the answers on offer.
pub fn open(file: &[u8], options: &str) -> Result<(Scenario, String), String> {
    let (reading, rounding) = choices(options);
    match scenario(file, &reading, &rounding) {
        Ok((file, notes)) => Ok((file.scenario, notes.join(" "))),
        Err(problem) => {
            let offers = offers(file, &problem.answers, &reading, &rounding);
            let values: Vec<String> = offers.iter().map(|(answer, _)| answer.value()).collect();
            Err(format!("{} {:?} {}", problem.error, problem.remedies, values.join(" ")))
        }
    }
}

/// The networks that a user can get by answering one question with what it offers.
pub fn answered(file: &[u8], options: &str) -> Vec<Scenario> {
    let (reading, rounding) = choices(options);
    let answers =
        scenario(file, &reading, &rounding).err().map(|problem| problem.answers).unwrap_or_default();
    let mut networks = Vec::new();
    for (answer, _) in offers(file, &answers, &reading, &rounding) {
        networks.extend(
            scenario(file, &answer.applied_to(reading.clone()), &rounding).map(|(file, _)| file.scenario),
        );
    }
    networks
}
