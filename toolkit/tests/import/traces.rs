use history_trees_core::{Algorithm, RunOptions, Scenario};
use history_trees_toolkit::import::*;
use proptest::prelude::*;
use std::io::Write;

const TIJ: &str = include_str!("../fixtures/traces/tij.txt");
const NAMED: &str = include_str!("../fixtures/traces/named.csv");
const GEXF: &str = include_str!("../fixtures/traces/dynamic.gexf");
const ONE: &str = include_str!("../fixtures/traces/one.txt");
/// What every timed fixture comes to in windows of 100, with agents counted from 0.
const ROUNDS: &str = "0-1 1-2 | 0-3 2-3 | 0-2 1-3";

fn window(length: &str) -> Rounding {
    Rounding { window: Some(length.into()), ..Rounding::default() }
}

fn import(
    file: impl AsRef<[u8]>,
    reading: &Reading,
    rounding: &Rounding,
) -> Result<(Scenario, Vec<String>), Problem> {
    scenario(file.as_ref(), reading, rounding).map(|(file, notes)| (file.scenario, notes))
}

fn outline(scenario: &Scenario) -> String {
    let round = |round: &std::sync::Arc<history_trees_core::Round>| {
        let links =
            round.links().iter().map(|link| (link, '-')).chain(round.arcs().iter().map(|arc| (arc, '>')));
        links
            .map(|(link, mark)| {
                format!("{}{mark}{}{}", link.from(), link.to(), "+".repeat(link.multiplicity as usize - 1))
            })
            .collect::<Vec<_>>()
            .join(" ")
    };
    scenario.rounds().iter().map(round).collect::<Vec<_>>().join(" | ")
}

fn rounds(file: impl AsRef<[u8]>, rounding: &Rounding) -> String {
    outline(&import(file, &Reading::default(), rounding).unwrap().0)
}

fn problem(file: impl AsRef<[u8]>, rounding: &Rounding) -> (String, Option<ImportOption>) {
    let problem = import(file, &Reading::default(), rounding).unwrap_err();
    (problem.error.to_string(), problem.remedies.last().copied())
}

fn gzipped(bytes: &[u8]) -> Vec<u8> {
    let mut encoder = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::fast());
    encoder.write_all(bytes).unwrap();
    encoder.finish().unwrap()
}

fn each_line(text: &str, change: impl Fn(&str) -> String) -> String {
    text.lines().map(|line| change(line) + "\n").collect()
}

#[test]
fn every_format_gives_the_same_rounds_plain_or_gzipped() {
    let others = [
        include_str!("../fixtures/traces/snap.txt"),
        include_str!("../fixtures/traces/konect.txt"),
        include_str!("../fixtures/traces/fractions.tsv"),
    ];
    for text in [TIJ, NAMED, GEXF, ONE].into_iter().chain(others) {
        for file in [text.as_bytes(), &gzipped(text.as_bytes())] {
            assert_eq!(rounds(file, &window("100")), ROUNDS, "{text}");
        }
    }
}

#[test]
fn a_plain_edge_list_is_a_static_network() {
    let list = include_str!("../fixtures/traces/static.txt");
    for text in [
        list.to_owned(),
        format!("Source Target\n{list}"),
        format!("A ring of four\nMade today\n\n{list}"),
        format!("source target weight\n{}", each_line(list, |line| format!("{line} 7"))),
    ] {
        let (scenario, _) = import(&text, &Reading::default(), &Rounding::default()).unwrap();
        assert_eq!(
            (outline(&scenario), scenario.repeat(), scenario.name(0)),
            ("0-1 0-3 1-2 2-3".into(), 1, "Ada".into()),
            "{text}"
        );
    }
    assert_eq!(rounds("a b\nb c\n", &Rounding::default()), "0-1 1-2");
}

#[test]
fn text_as_it_is_really_saved_gives_the_clean_result() {
    let fractions = include_str!("../fixtures/traces/fractions.tsv");
    let saved = [
        format!("\u{FEFF}{}", NAMED.replace('\n', "\r\n")),
        NAMED.replace('\n', "\r"),
        NAMED.to_uppercase(),
        NAMED.replacen("Ada", "ADA", 1),
        NAMED.replace(',', " , ").replace('\n', " \n\n,,,,\n"),
        format!("Contacts at the office, March\nExported 14.03.2024\n\n{NAMED}"),
        format!("sep=;\n{}", NAMED.replace(',', ";").replace('.', ",")),
        format!("{NAMED}{NAMED}"),
        each_line(NAMED, |line| format!("\"{}\"", line.replace(',', "\", \""))),
        NAMED.replace("2024-03-14", "14/03/2024"),
        NAMED.replace("2024-03-14", "3/14/24").replace("0,", "0 AM,"),
        NAMED.replace("2024-03-14", "14.03.2024"),
        NAMED.replace("2024-03-14", "14 Mar 2024"),
        NAMED.replace("14 09:04:20", "14T10:04:20+01:00").replace("14 09:00:00", "14T09:00:00.000Z"),
        NAMED.replace("Dóra Kis", "Dóra").replace(',', " "),
        fractions.replace('.', ",").replace('\t', ";"),
        fractions.replace('.', ",").replace('\t', " "),
        fractions.replace('.', ",").replace("\n1", "\n1."),
        each_line(TIJ, |line| format!("  {}.0", line.replace(' ', ".0   "))),
        each_line(TIJ, |line| format!("\"{line}\"")),
        each_line(TIJ, |line| format!("{line},note")),
        each_line(include_str!("../fixtures/traces/konect.txt"), |line| line.replacen(" 1 1", "\t1\t1", 1)),
        TIJ.lines().rev().collect::<Vec<_>>().join("\n"),
        ONE.to_lowercase().replace("up", "UP"),
    ];
    for text in saved {
        assert_eq!(rounds(&text, &window("100")), ROUNDS, "{text}");
        assert_eq!(
            rounds(
                format!("\u{FEFF}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect::<Vec<_>>(),
                &window("100")
            ),
            ROUNDS,
            "{text}"
        );
    }
}

#[test]
fn what_is_ambiguous_is_asked_and_can_be_answered() {
    let answer = |file: &[u8], encoding, reading: Reading, setting, line: &str, length: &str| {
        let (message, remedy) = problem(file, &window(length));
        assert!(message.starts_with(line) && remedy == Some(setting), "{message}");
        scenario(file, &Reading { encoding, ..reading }, &window(length)).unwrap().0.scenario
    };
    let columns = Some(vec![Role::From, Role::To, Role::Time]);
    assert_eq!(
        outline(&answer(
            b"1 2 3\n2 3 1\n3 1 2\n",
            None,
            Reading { columns, ..Reading::default() },
            ImportOption::Columns,
            "line 1",
            "1"
        )),
        "1-2 | 0-2 | 0-1"
    );
    for (order, days) in [(DateOrder::DayFirst, 32), (DateOrder::MonthFirst, 2)] {
        let reading = Reading { dates: Some(order), ..Reading::default() };
        assert_eq!(
            answer(b"a,b,01/01/2024\nb,c,01/02/2024\n", None, reading, ImportOption::Dates, "line 2", "1d")
                .network()
                .rounds
                .len(),
            days
        );
    }
    for (mark, seconds) in [(DecimalMark::Comma, 2), (DecimalMark::Point, 1235)] {
        let reading = Reading { decimal: Some(mark), ..Reading::default() };
        assert_eq!(
            answer(b"0;a;b\n1,234;b;c\n", None, reading, ImportOption::Decimal, "line 2", "1")
                .network()
                .rounds
                .len(),
            seconds
        );
    }
    assert_eq!(
        answer(
            b"1 a b\n2 b Zo\xEB\n",
            Encoding::named("CP1252").ok(),
            Reading::default(),
            ImportOption::Encoding,
            "line 2",
            "1"
        )
        .name(0),
        "Zoë"
    );
    let unmarked: Vec<u8> = "t i j\n1 a Zoë".encode_utf16().flat_map(u16::to_be_bytes).collect();
    let encoding = Encoding::named("utf-16be").ok();
    assert_eq!(
        answer(&unmarked, encoding, Reading::default(), ImportOption::Encoding, "line 1", "1").name(0),
        "Zoë"
    );
}

#[test]
fn nothing_is_dropped_or_merged_in_silence() {
    for (text, words) in [
        (format!("My trace\n{TIJ}"), "Line 1, \"My trace\""),
        (NAMED.replacen("Ada", "ADA", 1), "\"ADA\" and \"Ada\" were taken for one agent"),
        (NAMED.replacen("Béla", "Be\u{301}la", 1), "were taken for one agent"),
        (NAMED.replacen("Ada", "Ada.", 1), "look alike"),
        (format!("{TIJ}#14 11 12\n"), "Skipped 1 comment"),
        (
            format!("{ONE}300 CONN 12 13 down\n300 C M1 11 12 50\n"),
            "other than CONN. The columns were read as t,skip,i,j,state. Skipped 1 “down”",
        ),
    ] {
        let notes = import(&text, &Reading::default(), &window("100")).unwrap().1.join(" ");
        assert!(notes.contains(words), "{notes}");
    }
}

#[test]
fn a_bad_row_gets_its_line_and_cause() {
    for (text, start) in [
        (TIJ.replace("1100", "11o0"), "line 4: expected a time"),
        (TIJ.replace("1000", "1o00"), "line 1: expected a time"),
        (TIJ.replace("1700001000", "#N/A"), "line 1: column 1 (t) is empty"),
        (TIJ.replace("1100 13 14", "1100 13"), "line 4: column 3 (j) is empty"),
        (NAMED.replace("2.25", "2,25"), "line 3: this row has 6 cells under 5 headings"),
        (NAMED.replace("2.25", "\"2.25"), "line 3: a quote opens here"),
        ("time,target,weight,group\n1,a,1,2\n".into(), "line 2: in rows like"),
        ("start,end,i,j\n5,4,a,b\n".into(), "line 2: this contact ends before it starts"),
        (ONE.replace("160 CONN 13 14 down", "160 CONN 13 14 dn"), "line 9: expected up or down"),
        (GEXF.replace("100.0", "soon"), "line 14: expected a time"),
        (GEXF[..GEXF.find("</edges>").unwrap()].into(), "line 18: the file ends too early"),
        ("<html></html>".into(), "line 1: expected GEXF"),
        ("PK\u{3}\u{4}".into(), "this is a zip archive"),
    ] {
        let (message, _) = problem(&text, &window("100"));
        assert!(message.starts_with(start), "{message}");
    }
    assert!(problem(&gzipped(TIJ.as_bytes())[..30], &window("1")).0.contains("cut short"));
}

#[test]
fn limits_are_named() {
    let crowd =
        "t i j\n".to_owned() + &(0..2001).map(|agent| format!("0 hub a{agent}\n")).collect::<String>();
    for (file, rounding, words, remedy) in [
        (
            gzipped(&vec![b'\n'; 1_000_000]).repeat(65),
            window("1"),
            "once unpacked: over the limit of 64,000,000 bytes",
            None,
        ),
        (TIJ.into(), window("0.001"), "over the limit of 200,000 rounds", Some(ImportOption::Window)),
        (crowd.clone().into(), window("1"), "over the limit of 2,000 agents", Some(ImportOption::Top)),
        (format!("<gexf>{}", "<a>".repeat(100)).into(), window("1"), "64 levels of nesting", None),
        (
            format!(
                "start end i j\n{}",
                (0..30).map(|agent| format!("0 190000 hub a{agent}\n")).collect::<String>()
            )
            .into(),
            window("1"),
            "5,000,000 links",
            Some(ImportOption::Window),
        ),
    ] {
        let (message, offered) = problem(file, &rounding);
        assert!(message.contains(words) && offered == remedy, "{message}");
    }
    assert_eq!(rounds(crowd, &Rounding { top: Some(3), ..window("1") }), "0-2 1-2");
}

#[test]
fn each_choice_shapes_the_rounds() {
    assert_eq!(rounds(TIJ, &Rounding { one_way: true, ..window("100") }), "0>1 1>2 | 2>3 3>0 | 0>2 1>3");
    assert_eq!(rounds(TIJ, &Rounding { parallel: true, ..window("100s") }), "0-1+ 1-2 | 0-3 2-3 | 0-2 1-3");
    assert_eq!(
        rounds(
            TIJ,
            &Rounding { from: Some("1700001090".into()), to: Some("1700001200".into()), ..window("100") }
        ),
        "0-3 2-3 | 1-3"
    );
    assert_eq!(rounds(NAMED, &Rounding { from: Some("2024-03-14 09:04".into()), ..window("1 min") }), "0-1");
    assert_eq!(rounds(TIJ, &Rounding { top: Some(2), ..window("100") }), "0-1 |  | ");
    assert_eq!(rounds("t i j\n1 a b\n2 b c\n4 a c\n", &Rounding::default()), "0-1 | 1-2 |  | 0-2");

    let inputs = |file: &str, column: &str, leader: &str| {
        let reading = Reading { inputs: vec![column.into()], ..Reading::default() };
        let (scenario, _) = import(
            file,
            &reading,
            &Rounding { repeat: Repeat::All, leaders: vec![leader.into()], ..window("100") },
        )
        .unwrap();
        assert_eq!(scenario.repeat(), 3);
        scenario.inputs().map(ToString::to_string).collect::<Vec<_>>()
    };
    assert_eq!(inputs(NAMED, "Group", "chen"), ["2.5", "4", "4 (leader)", "1"]);
    assert_eq!(inputs(GEXF, "age", "Ada"), ["30 (leader)", "41", "0", "0"]);
    assert!(
        problem(TIJ, &Rounding { leaders: vec!["15".into()], ..window("100") })
            .0
            .contains("no agent named \"15\"")
    );
}

#[test]
fn a_contact_logged_from_both_ends_lasts_until_its_last_down() {
    let both = "0 CONN 1 2 up\n1 CONN 2 1 up\n2 CONN 1 2 down\n";
    assert_eq!(rounds(format!("{both}4 CONN 2 1 down\n"), &window("1")), "0-1 | 0-1 | 0-1 | 0-1");
    assert_eq!(
        rounds(format!("{both}4 CONN 2 1 up\n5 CONN 2 1 down\n"), &window("1")),
        "0-1 | 0-1 |  |  | 0-1"
    );
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 200, rng_seed: proptest::test_runner::RngSeed::Fixed(2022), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn contacts_survive_every_format(contacts in proptest::collection::vec((0..20u64, 0..5usize, 1..5usize), 1..30)) {
        let contacts: Vec<_> = contacts.into_iter().map(|(time, a, gap)| (1_000_000_000 + 10 * time, a, (a + gap) % 5)).collect();
        let written = |line: &dyn Fn(u64, usize, usize) -> String| contacts.iter().map(|&(t, i, j)| line(t, i, j) + "\n").collect::<String>();
        let (expected, _) = import(format!("t,i,j\n{}", written(&|t, i, j| format!("{t},{i},{j}"))), &Reading::default(), &window("30")).unwrap();
        let first = contacts.iter().map(|contact| contact.0).min().unwrap();
        for &(t, i, j) in &contacts {
            let [i, j] = [i, j].map(|name| (0..5).position(|agent| expected.name(agent) == name.to_string()).unwrap());
            prop_assert_eq!(expected.rounds()[(t - first) as usize / 30].links_between(i, j), 1);
        }
        for text in [
            format!("% t i j\n{}", written(&|t, i, j| format!("{t} {i} {j}"))),
            format!("# SRC DST UNIXTS\n{}", written(&|t, i, j| format!("{i}\t{j}\t{t}"))),
            format!("% sym positive\n{}", written(&|t, i, j| format!("{i} {j} 1 {t}"))),
            written(&|t, i, j| format!("{t} CONN {i} {j} up\n{t} CONN {j} {i} down")),
            format!("<gexf><edges>{}</edges></gexf>", written(&|t, i, j| format!("<edge source='{i}' target='{j}' start='{t}' end='{t}'/>"))),
            expected.to_json(),
        ] {
            let rounding = if text.starts_with('{') { Rounding::default() } else { window("30") };
            prop_assert_eq!(&import(&text, &Reading::default(), &rounding).unwrap().0, &expected, "{}", text);
        }
    }
}

/// These files are not ours to ship, so this runs only with `--ignored`, and `SAMPLES` naming their folder.
#[test]
#[ignore = "needs SAMPLES"]
fn real_traces_give_their_published_figures() {
    let file =
        |name: &str| std::fs::read(format!("{}/traces/{name}", std::env::var("SAMPLES").unwrap())).unwrap();
    for (name, agents) in [
        ("baboons_proximity_data.txt.gz", 13),
        ("out.sociopatterns-infectious", 410),
        ("haggle-one-computer-lab.tsv", 12),
        ("ht2009_15min.gexf.gz", 113),
    ] {
        assert_eq!(
            import(file(name), &Reading::default(), &Rounding::default()).unwrap().0.agent_count(),
            agents,
            "{name}"
        );
    }
    let (office, _) = import(
        file("tij_InVS.dat"),
        &Reading::default(),
        &Rounding { repeat: Repeat::All, leaders: vec!["492".into()], ..window("86400") },
    )
    .unwrap();
    assert_eq!(
        (office.agent_count(), office.stored_rounds(), office.network().links_through(12)),
        (92, 12, 1462)
    );
    let report = RunOptions::new().start(&office, Algorithm::MultisetStabilizing).unwrap().report().unwrap();
    assert_eq!((report.tau, &report.level_sizes[..9]), (Some(12), &[2, 14, 79, 86, 88, 91, 91, 91, 92][..]));
    assert_eq!(report.outputs[office.agent_named("492").unwrap()].correct_from, Some(29));
}
