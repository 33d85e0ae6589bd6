//! Lesson files, hand-ins and marks.

use history_trees_core::{Function, Output, OwnAlgorithm, Rational, Told, listings};
use history_trees_toolkit::lesson::*;
use history_trees_toolkit::searches::outwait;
use history_trees_toolkit::{gallery, link};
use proptest::prelude::*;

const HOMEWORK: &str = include_str!("../fixtures/lesson-v1.txt");
const HAND_IN: &str = include_str!("../fixtures/hand-in-v1.json");

fn marked(lesson: &Lesson, json: &str) -> Row {
    let hand_in = HandIn::read(json.as_bytes());
    let mut row = Row::new("file", &hand_in, lesson);
    for (page, hand_in) in lesson.pages.iter().zip(hand_in.iter().cycle()) {
        if let Some(answer) = hand_in.answers.get(&page.id) {
            row.push(page, Cell::new(page, Some(answer), page.mark(answer)));
        }
    }
    row
}

fn points(row: &Row) -> Vec<Option<u32>> {
    row.cells.iter().map(|cell| cell.points).collect()
}

#[test]
fn a_version_1_hand_in_is_marked_by_a_version_1_lesson() {
    let lesson = Lesson::parse(HOMEWORK).unwrap();
    let mut table = Table::new(&lesson);
    table.rows.extend([marked(&lesson, HAND_IN), marked(&lesson, &HAND_IN[..200])]);
    assert_eq!(points(&table.rows[0]), [1, 1, 1, 2, 0].map(Some), "{:?}", table.rows[0]);
    let csv = table.csv();
    assert!(
        csv.contains("file,\"'=Zoë, \"\"Z\"\"\",1,1,1,2,0,5,8,\n")
            && csv.contains("file,,,,,,,,8,\"Not marked"),
        "{csv}"
    );
}

#[test]
fn a_forged_answer_gets_no_points() {
    let lesson = Lesson::parse(HOMEWORK).unwrap();
    for (old, new, task) in [
        ("[1,3,1]", "[3,3,1]", 3),
        ("[1,3,1]", "[1,9,1]", 3),
        ("[[0,1,1],", "[", 3),
        ("\"choice\":1", "\"choice\":7", 2),
        ("{\"bet\":\"4\"}", "{\"choice\":0}", 1),
    ] {
        assert_eq!(points(&marked(&lesson, &HAND_IN.replacen(old, new, 1)))[task], Some(0), "{new}");
    }
}

#[test]
fn the_students_copy_has_the_same_tasks_and_no_answers() {
    let full = Lesson::parse(HOMEWORK).unwrap();
    let copy = Lesson::parse(&students_copy(&full).unwrap()).unwrap();
    assert!(!copy.text.contains("right:") && !copy.text.contains("twin with 8") && !copy.text.contains('#'));
    assert!(full.pages.iter().zip(&copy.pages).all(|(a, b)| (&a.task, &a.view) == (&b.task, &b.view)));
    assert_eq!(points(&marked(&copy, HAND_IN))[2], None);
}

#[test]
fn a_mistake_is_reported_with_its_line() {
    for (line, cause) in [
        ("txet: a", "unknown key"),
        ("view: round=2", "given twice"),
        ("marks: p9@1", "no class p9@1"),
        ("text: [a](blue)", "unknown colour"),
        ("bet: size of", "unknown bet"),
        ("adversary: make p1 say 3", "is the right answer"),
        ("adversary: win", "expected a goal"),
        ("story: 0 1 1", "a size for each class"),
        ("page: 1", "already a page"),
        ("page: a b", "letters, digits"),
    ] {
        let error = Lesson::parse(&format!("# note\nlesson: A\npage: 1\nview: example=path&n=3\n{line}"))
            .unwrap_err();
        assert!(error.to_string().starts_with("line 5") && error.to_string().contains(cause), "{error}");
    }
}

#[test]
fn an_indented_lesson_with_windows_line_ends_is_the_same() {
    let indented = format!("\r\n    {}", HOMEWORK.replace('\n', "\r\n    "));
    assert_eq!(Lesson::parse(&indented).unwrap().pages, Lesson::parse(HOMEWORK).unwrap().pages);
}

#[test]
fn any_view_becomes_a_page() {
    let mut text = "lesson: A\n".to_owned();
    let views = gallery::ENTRIES.iter().map(|entry| gallery::open(entry.id.parse().unwrap()).unwrap());
    for view in views {
        text += &page_of_view(&view, &text).unwrap();
        let page = Lesson::parse(&text).unwrap().pages.pop().unwrap();
        assert_eq!(
            (page.view.source, page.view.versus, page.view.round),
            (view.source, view.versus, view.round)
        );
    }
}

#[test]
fn a_program_gets_the_view_of_a_page_from_its_link() {
    let view = link::read("#lesson=5.2").unwrap().with_lesson_view().unwrap().view;
    assert_eq!((view.scenario().agent_count(), view.round), (21, 8));
    assert!(link::read("#lesson=99").unwrap().with_lesson_view().is_err());
}

#[test]
fn a_bound_is_a_polynomial_in_n() {
    let bound = |text: &str| {
        let lesson =
            Lesson::parse(&format!("lesson: A\npage: 1\nview: example=path\ncode: count\nbound: {text}"))
                .ok()?;
        let Task::Code(task) = &lesson.pages[0].task else { return None };
        task.bound(10)
    };
    assert_eq!(
        ["3n - 2", "n^2+1", "-1+2*n", "7", "n+", "2^n"].map(bound),
        [Some(28), Some(101), Some(19), Some(7), None, None]
    );
}

#[test]
fn a_fixed_wait_is_fooled_however_it_is_counted() {
    for (wait, leaders) in [(0, 1), (7, 1), (30, 1), (61, 1), (30, 3)] {
        for from_first_count in [false, true].into_iter().take(if leaders == 1 { 2 } else { 1 }) {
            let (mut last, mut stood) = (None, 0);
            let rule = OwnAlgorithm::of_vista(Function::Count, move |vista, _| {
                let count =
                    listings::equations(vista).and_then(|system| system.ratios(vista).with_leaders(leaders));
                stood = if count == last { stood + 1 } else { 0 };
                last = count;
                match &last {
                    Some(count) if (if from_first_count { stood } else { vista.height() }) >= wait => {
                        Output::Final(count.total().into())
                    }
                    _ => Output::Unknown,
                }
            });
            let found = outwait(&rule.told(Told::Leaders), leaders as usize).unwrap().found;
            assert!(found.is_some(), "{wait}, {leaders}, {from_first_count}");
        }
    }
}

#[test]
fn a_wait_that_grows_with_the_count_is_fooled() {
    type Wait = fn(u64) -> u64;
    let waits: [(Wait, u64); 3] = [(|n| 10 * n, 1), (|n| n * n + 10, 1), (|n| 3 * n, 2)];
    for (wait, leaders) in waits {
        let (mut last, mut stood) = (None, 0);
        let rule = OwnAlgorithm::of_vista(Function::Count, move |vista, _| {
            let counts =
                listings::equations(vista).and_then(|system| system.ratios(vista).with_leaders(leaders));
            let count = counts.and_then(|counts| counts.total().to_string().parse::<u64>().ok());
            stood = if count == last { stood + 1 } else { 0 };
            last = count;
            match count {
                Some(count) if stood >= wait(count) => Output::Final(count.into()),
                _ => Output::Unknown,
            }
        });
        assert!(outwait(&rule, leaders as usize).unwrap().found.is_some(), "{}, {leaders}", wait(5));
    }
}

#[test]
fn a_fixed_wait_for_the_maximum_is_fooled_and_a_sound_count_is_not() {
    let maximum = OwnAlgorithm::of_vista(Function::Maximum, |vista, _| {
        let largest = vista.nodes(0).map(|node| vista.input(node).value.clone()).max().unwrap();
        if vista.height() == 40 { Output::Final(largest.into()) } else { Output::Unknown }
    });
    for leaders in 1..=2 {
        assert!(outwait(&maximum, leaders).unwrap().found.is_some());
    }
    let sound = OwnAlgorithm::of_vista(Function::Count, |vista, _| {
        listings::count(vista, 1).map_or(Output::Unknown, |n| Output::Final(n.into()))
    });
    let outwaited = outwait(&sound, 1).unwrap();
    assert_eq!((outwaited.tries, outwaited.found.is_none()), (5, true));
}

#[test]
fn the_patient_liar_deceives_about_every_function_of_the_inputs() {
    for function in [Function::Minimum, Function::Maximum, Function::Median, Function::Mode, Function::Mean] {
        let rule = OwnAlgorithm::of_vista(function, move |vista, _| {
            match listings::equations(vista).and_then(|system| system.ratios(vista).with_leaders(1)) {
                Some(counts) if counts.total() <= Rational::new(vista.height().into(), 5.into()) => {
                    Output::Final(function.apply(&counts).unwrap())
                }
                _ => Output::Unknown,
            }
        });
        assert!(outwait(&rule, 1).unwrap().found.is_some(), "{function}");
    }
}

#[test]
fn random_numbers_need_the_lecturers_word() {
    let allows = |line: &str| {
        let lesson =
            Lesson::parse(&format!("lesson: A\npage: a\nview: example=path\ncode: count\n{line}")).ok()?;
        let Task::Code(task) = &lesson.pages[0].task else { return None };
        Some(task.check(Function::Count, &[], true).is_ok())
    };
    assert_eq!(
        ["", "random", "random: true", "random: no"].map(allows),
        [Some(false), Some(true), Some(true), Some(false)]
    );
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 300, rng_seed: proptest::test_runner::RngSeed::Fixed(2026), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn no_damage_to_a_lesson_or_a_hand_in_panics(place in 0..3000usize, cut in 0..9usize, text in "[ -~é\n]{0,3}") {
        let damaged = |original: &str| {
            let mut letters: Vec<char> = original.chars().collect();
            let place = place % (letters.len() - cut);
            letters.splice(place..place + cut, text.chars());
            letters.into_iter().collect::<String>()
        };
        let lesson = Lesson::parse(&damaged(HOMEWORK)).or_else(|_| Lesson::parse(HOMEWORK)).unwrap();
        prop_assert!(marked(&lesson, &damaged(HAND_IN)).total.unwrap_or(0) <= Table::new(&lesson).most);
    }
}
