//! Which column is which: a table opens as its network, or asks.

use crate::opening::{answered, open, outline};
use history_trees_toolkit::import::{Answer, Reading, Role, Rounding, offers, scenario};
use proptest::prelude::*;

/// A step of time, two agents, and two numbers for the other columns.
type Contact = (usize, usize, usize, usize, usize);

#[derive(Clone, Debug)]
struct Column {
    role: Role,
    heading: &'static str,
    cells: Vec<String>,
}

fn name(style: usize, agent: usize) -> String {
    match style {
        0 => agent.to_string(),
        1 => (1400 + 37 * agent).to_string(),
        2 => (4_915_100_000 + 911 * agent as u64).to_string(),
        _ => format!("bird{agent}"),
    }
}

fn moment(style: usize, step: usize) -> String {
    match style {
        0 => step.to_string(),
        1 => (1_600_000_000 + 20 * step).to_string(),
        2 => format!("{step}.5"),
        _ => format!("2024-03-{:02}T{:02}:00", 1 + step / 24, step % 24),
    }
}

/// What a generated table is like.
#[derive(Clone, Debug)]
struct Plan {
    rows: Vec<Contact>,
    names: usize,
    times: usize,
    /// None, an instant, a start with an end, or a start with a duration.
    timing: usize,
    is_time_first: bool,
    extras: Vec<usize>,
    /// None, known headings, or headings in another language.
    header: usize,
}

fn plans() -> impl Strategy<Value = Plan> {
    let rows = (prop_oneof![3..12usize, 12..100usize, 100..250usize], 3..40usize, any::<bool>());
    let rows = rows.prop_flat_map(|(count, agents, is_sorted)| {
        prop::collection::vec((0..90usize, 0..agents, 1..agents, 1..9usize, 0..1000usize), count).prop_map(
            move |rows| {
                let mut rows: Vec<Contact> =
                    rows.into_iter().map(|(t, i, gap, a, b)| (t, i, (i + gap) % agents, a, b)).collect();
                if is_sorted {
                    rows.sort_by_key(|row| row.0);
                }
                rows
            },
        )
    });
    let extras = prop::sample::subsequence(vec![0, 1, 2, 3], 0..=2);
    (rows, 0..4usize, 0..4usize, 0..4usize, any::<bool>(), extras, 0..3usize).prop_map(
        |(rows, names, times, timing, is_time_first, extras, header)| Plan {
            rows,
            names,
            times,
            timing,
            is_time_first,
            extras,
            header,
        },
    )
}

impl Plan {
    fn columns(&self) -> Vec<Column> {
        let column = |role, headings: [&'static str; 2], cell: &dyn Fn(&Contact) -> String| Column {
            role,
            heading: headings[usize::from(self.header == 2)],
            cells: self.rows.iter().map(cell).collect(),
        };
        let mut columns = vec![
            column(Role::From, ["source", "wer"], &|row| name(self.names, row.1)),
            column(Role::To, ["target", "wen"], &|row| name(self.names, row.2)),
        ];
        let time = column(Role::Time, ["start", "beginn"], &|row| moment(self.times, row.0));
        let times = match self.timing {
            0 => vec![],
            1 => vec![time],
            2 => vec![time, column(Role::End, ["end", "ende"], &|row| moment(self.times, row.0 + row.3))],
            _ => vec![time, column(Role::Duration, ["duration", "dauer"], &|row| (7 * row.3).to_string())],
        };
        let at = if self.is_time_first { 0 } else { 2 };
        columns.splice(at..at, times);
        let extras = [
            column(Role::Skip, ["study", "studie"], &|_| "70".to_owned()),
            column(Role::Skip, ["place", "ort"], &|row| ["hall", "yard", "nest"][row.4 % 3].to_owned()),
            column(Role::Skip, ["distance", "abstand"], &|row| format!("0.{:03}", row.4)),
            column(Role::Weight, ["weight", "gewicht"], &|row| (1 + row.4 % 9).to_string()),
        ];
        columns.extend(self.extras.iter().map(|&extra| extras[extra].clone()));
        columns
    }

    fn text(&self, separator: &str) -> String {
        let columns = self.columns();
        let line = |cell: &dyn Fn(&Column) -> &str| {
            columns.iter().map(cell).collect::<Vec<_>>().join(separator) + "\n"
        };
        let header = (self.header > 0).then(|| line(&|column| column.heading));
        header.into_iter().chain((0..self.rows.len()).map(|row| line(&|column| &column.cells[row]))).collect()
    }
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: std::env::var("PROPTEST_CASES").map_or(1000, |cases| cases.parse().unwrap()),
        rng_seed: proptest::test_runner::RngSeed::Fixed(1),
        failure_persistence: None,
        max_shrink_iters: 0,
        ..ProptestConfig::default()
    })]

    #[test]
    fn no_generated_table_is_misread(plan in plans(), separator in prop::sample::select(vec![" ", ",", "\t"])) {
        let text = plan.text(separator);
        let roles: Vec<Role> = plan.columns().iter().map(|column| column.role).collect();
        // A user who gives a window knows that there is a time.
        let window = if plan.timing > 0 && plan.rows.len() % 2 == 0 { format!("--window {}", [10, 200, 10, 36_000][plan.times]) } else { String::new() };
        let header = if plan.header > 0 { "--header" } else { "--no-header" };
        let (truth, _) = open(text.as_bytes(), &format!("{window} {header} --columns {}", Role::spelt(&roles))).unwrap();
        let start: Vec<&str> = text.lines().take(5).collect();
        match scenario(text.as_bytes(), &Reading::default(), &crate::opening::choices(&window).1) {
            Ok((found, _)) => prop_assert!(found.scenario == truth, "misread with {window:?}: {start:?}"),
            Err(problem) => {
                prop_assert!(plan.header != 1 || plan.timing == 0, "asked in spite of the headings: {start:?}");
                let used = |roles: &str| roles.replace("weight", "skip").trim_end_matches(",skip").to_owned();
                let is_offered = problem.answers.iter().any(|answer| *answer == Answer::Header(true) || used(&answer.value()) == used(&Role::spelt(&roles)));
                prop_assert!(is_offered || plan.rows.len() < 30, "{start:?}: {:?}", problem.answers);
            }
        }
    }
}

/// `count` rows among twelve agents, from the step and the two agents of each.
fn rows(count: usize, row: impl Fn(usize, usize, usize) -> String) -> String {
    (0..count).map(|step| row(step, step * 5 % 12, (step * 5 + 1 + step % 7) % 12) + "\n").collect()
}

#[test]
fn each_step_of_the_rule_opens_what_it_settles() {
    let scattered = |step: usize| 100 + step * 37 % 101;
    for (table, options, roles) in [
        ("1 2\n3 4".to_owned(), "", "i,j"),
        ("1700000000 1 2\n1700000000 2 3".into(), "", "t,i,j"),
        ("x y 7\ny z 7".into(), "", "i,j"),
        ("x y 9\ny z 7".into(), "--window 1", "i,j,t"),
        ("wer,wen,time\nx,y,9\ny,z,7".into(), "", "i,j,t"),
        ("\"from\" \"to\" \"time\"\n\"1\" 7 8 5\n\"2\" 8 9 6".into(), "", "skip,i,j,t"),
        ("start,end\nx,y\ny,z".into(), "", "i,j"),
        ("source,target,when,why\n1,2,3,40\n5,6,7,80".into(), "", "i,j,t"),
        (rows(100, |t, i, j| format!("{} {i} {j}", 100 + t)), "", "t,i,j"),
        (rows(100, |t, i, j| format!("{t} a{i} a{j}")), "--window 10", "t,i,j"),
        (rows(100, |t, i, j| format!("{i} {j} {}", scattered(t))), "--window 10", "i,j,t"),
        (
            rows(100, |t, i, j| format!("{i} {j} {} {}", scattered(t), 1_600_000_000 + scattered(t))),
            "",
            "i,j,skip,t",
        ),
        (rows(100, |t, i, j| format!("{} {i} {j} c{} c{}", 100 + t, i % 3, j % 3)), "", "t,i,j"),
    ] {
        let notes = open(table.as_bytes(), options).map(|(_, notes)| notes);
        assert!(
            notes.as_ref().is_ok_and(|notes| notes.contains(&format!("read as {roles}."))),
            "{table:.60}: {notes:?}"
        );
    }
}

#[test]
fn what_the_rule_leaves_open_is_asked_with_the_likeliest_reading_first() {
    for (table, first, others) in [
        ("1 2 0.5\n2 3 0.1\n1 3 0.3".to_owned(), "i,j,weight", &["i,j,t"][..]),
        ("1 2 5\n2 3 6\n1 3 8".into(), "i,j,t", &["i,j,weight", "t,i,j"]),
        ("x y 1700000000 30\ny z 1700000050 0".into(), "i,j,t", &["i,j,t,duration", "i,j,t,weight"]),
        ("x y 1700000000 1\ny z 1700000050 -1".into(), "i,j,t", &["i,j,t,state"]),
        ("x y 1700000000 1700000010\ny z 1700000050 1700000070".into(), "i,j,t,end", &["i,j,t"]),
        ("x,y,2025-05-01,09:00\ny,z,2025-05-01,10:00".into(), "i,j,t,clock", &[]),
        ("i,j,start,fin\nx,y,2025-05-01,2025-05-03".into(), "i,j,t,end", &["i,j,t"]),
        ("i,j,day,time\nx,y,Monday,09:00\ny,z,Friday,08:00".into(), "i,j,skip,t", &[]),
        ("i,j,t,leave\nx,y,1,4\ny,z,5,6".into(), "i,j,t,end", &[]),
        ("i,j,t,Length (min)\nx,y,1,40\ny,z,5,2".into(), "i,j,t,duration", &["i,j,t"]),
        ("i,j,bandwidth\nx,y,10000000000\ny,z,100000000".into(), "i,j", &["i,j,t"]),
        ("i,j,Timestamp,Date met\nx,y,2025-05-09 10:00,2025-05-01".into(), "i,j,t", &["i,j,skip,t"]),
        ("i,j,t,op\nx,y,1,+\nx,y,2,-".into(), "i,j,t,state", &["i,j,t"]),
        ("i,j,travel_time\nx,y,9\ny,z,4".into(), "i,j,weight", &["i,j,t"]),
        ("i,j,year,month\nx,y,2024,9\ny,z,2025,2".into(), "i,j,t", &["i,j,skip,t"]),
        ("source,target,time\n1700000000,1,2\n1700000060,2,3\n1700000070,1,3".into(), "i,j,t", &["t,i,j"]),
        (rows(100, |row, i, j| format!("{} {i} {j}", row + 1)), "t,i,j", &["weight,i,j"]),
        (rows(100, |row, i, j| format!("a{i} a{j} {row}")), "i,j,t", &["i,j"]),
        (rows(99, |t, i, j| format!("{} {i} {j}", 100 + t)), "t,i,j", &["weight,i,j"]),
        (rows(200, |t, i, j| format!("a{i} a{j} {} {}", t / 2, t / 2 + 1 + t % 3)), "i,j,t,end", &[]),
    ] {
        let problem =
            scenario(table.as_bytes(), &Reading::default(), &Rounding::default()).expect_err(&table);
        let offered: Vec<String> = problem.answers.iter().map(|answer| answer.value()).collect();
        assert!(
            offered[0] == first && others.iter().all(|&other| offered.contains(&other.into())),
            "{table:.60}: {offered:?}"
        );
    }
}

#[test]
fn a_first_row_that_may_be_a_header_is_asked_about() {
    let networks: Vec<String> = answered(b"wer,wen\nx,y\ny,z", "").iter().map(outline).collect();
    assert_eq!(networks, ["x-y y-z", "wen-wer x-y y-z"]);
}

#[test]
fn offers_say_what_each_reading_gives() {
    let first_offer = |table: &str, window: &str| {
        let (reading, rounding) =
            (Reading::default(), Rounding { window: Some(window.into()), ..Rounding::default() });
        let answers = scenario(table.as_bytes(), &reading, &rounding).unwrap_err().answers;
        let (answer, outcome) = offers(table.as_bytes(), &answers, &reading, &rounding).remove(0);
        format!("{}: {outcome}", answer.value())
    };
    let intervals = "21 22 5000 5200\n21 23 5400 5500\n22 23 5100 5300\n23 24 5300 5400\n";
    assert_eq!(first_offer(intervals, "100"), "i,j,t,end: 4 agents, 5 rounds and 6 links");
    assert_eq!(first_offer(intervals, "0.0001"), "i,j,t,end: 4 contacts between 4 agents");
    assert_eq!(
        first_offer("x,y,01/02/2024,5\ny,z,01/02/2024,9", "1d"),
        "i,j,t: 3 agents, 1 round and 2 links, after a further question"
    );
}
