//! Hand-ins and their marks.

use history_trees_toolkit::lesson::submissions::{File, take_lesson, unpacked};
use history_trees_toolkit::lesson::*;
use proptest::prelude::*;
use std::io::{Cursor, Write};
use zip::write::SimpleFileOptions;

const HOMEWORK: &str = include_str!("../fixtures/lesson-v1.txt");
const HAND_IN_1: &str = include_str!("../fixtures/hand-in-v1.json");
const HAND_IN_2: &str = include_str!("../fixtures/hand-in-v2.json");
const QUIZ: &str = "lesson: Quiz\nhomework\npage: ring\nview: example=cycle&n=7&round=1\nask: How many classes?\n\
    wrong: Two\nright: Three\npage: bet\nbet: classes\n";

fn file(path: &str, bytes: impl AsRef<[u8]>) -> File {
    File::new(path.to_owned(), Ok(bytes.as_ref().to_vec()))
}

fn zip(path: &str, files: &[File]) -> File {
    let mut zip = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for file in files {
        zip.start_file(&file.path, SimpleFileOptions::default()).unwrap();
        zip.write_all(file.contents().unwrap()).unwrap();
    }
    file(path, zip.finish().unwrap().into_inner())
}

/// No code passes.
fn table(lesson: &str, files: Vec<File>) -> Table {
    let lesson = Lesson::parse(lesson).unwrap();
    let mut table = Table::new(&lesson);
    for submission in Submission::all(&unpacked(files), &lesson) {
        table
            .rows
            .push(submission.mark(&lesson, |page, _| Cell::new(page, None, Mark::Wrong(String::new()))));
    }
    table
}

fn marked(lesson: &str, json: &str) -> Row {
    table(lesson, vec![file("file", json)]).rows.remove(0)
}

fn points(row: &Row) -> Vec<Option<u32>> {
    row.cells.iter().map(|cell| cell.points).collect()
}

/// Made from the students' copy of the quiz. The right answers are choice 1 and the bet 4.
fn hand_in(student: &str, choice: usize, bet: &str) -> String {
    let copy = Lesson::parse(&students_copy(&Lesson::parse(QUIZ).unwrap()).unwrap()).unwrap();
    let answers = [("ring".into(), Answer::Choice(choice)), ("bet".into(), Answer::Bet(bet.into()))];
    HandIn::new(&copy, student, answers).to_json()
}

#[test]
fn hand_ins_of_both_versions_are_marked() {
    for (json, note) in [(HAND_IN_1, "Version 1 of the hand-in"), (HAND_IN_2, "\n")] {
        let csv = table(HOMEWORK, vec![file("a", json), file("b", &json[..200])]).csv();
        assert!(csv.contains(&format!("a,\"'=Zoë, \"\"Z\"\"\",1,1,1,2,0,5,8,{note}")), "{csv}");
        assert!(csv.contains("\nb,,,,,,,,8,\"Not marked"), "{csv}");
    }
}

#[test]
fn every_kind_of_task_keeps_its_fingerprint() {
    let lesson = Lesson::parse(include_str!("../fixtures/lesson-v1-tasks.txt")).unwrap();
    let stored = HandIn::read(include_bytes!("../fixtures/hand-in-v2-tasks.json")).unwrap();
    assert_eq!(HandIn::new(&lesson, "", []), stored);
}

#[test]
fn a_forged_answer_gets_no_mark() {
    for (old, new, task) in [
        ("[1,3,1]", "[3,3,1]", 3),
        ("[1,3,1]", "[1,9,1]", 3),
        ("[[0,1,1],", "[", 3),
        ("\"choice\":1", "\"choice\":7", 2),
        ("{\"bet\":\"4\"}", "{\"choice\":0}", 1),
    ] {
        for json in [HAND_IN_1, HAND_IN_2] {
            let row = marked(HOMEWORK, &json.replacen(old, new, 1));
            assert_eq!((points(&row)[task], row.total), (None, None), "{new}");
        }
    }
}

#[test]
fn after_a_change_to_the_lesson_a_mark_is_true_or_absent() {
    let choices = "wrong: Two\nright: Three";
    let words = "How many classes?\nwrong: Two\nright: Three";
    // The change, the totals of a right and a wrong student, and a part of the first one's note.
    for (old, new, totals, note) in [
        (choices, "right: Three\nwrong: Two", [Some(2), Some(0)], ""),
        (choices, "wrong: One\nwrong: Two\nright: Three", [Some(2), Some(0)], ""),
        (choices, "right: Two\nwrong: Three", [Some(1), Some(1)], ""),
        (choices, "right: Three.\nwrong: Two.", [Some(2), Some(0)], "is taken to be"),
        (words, "Wie viele Klassen?\nwrong: Zwei\nright: Drei", [Some(2), Some(0)], "is taken to be"),
        ("classes?", "agents?", [Some(2), Some(0)], "was asked"),
        ("page: ring", "page: first\ntext: New words.", [Some(2), Some(0)], ""),
        ("page: bet", "page: bet\npoints: 3", [Some(4), Some(0)], ""),
        ("lesson: Quiz", "lesson: Test", [Some(2), Some(0)], "Made for the lesson"),
        (choices, "wrong: Two\nright: Four", [None, Some(0)], "choices have changed"),
        (choices, "right: Drei\nwrong: Two", [None, Some(0)], "choices have changed"),
        (choices, "choice: Two\nchoice: Three", [None, None], "no right answer"),
        ("n=7", "n=5", [None, None], "network has changed"),
        ("bet: classes", "bet: size", [None, None], "has changed"),
        ("bet: classes", "bet: classes\npage: more\nbet: size", [None, None], "did not have this task"),
        (
            "page: bet\nbet: classes",
            "",
            [Some(1), Some(0)],
            "answers page \"bet\", with a task which the lesson lacks",
        ),
    ] {
        let lesson = QUIZ.replace(old, new);
        let rows = [hand_in("A", 1, "4"), hand_in("B", 0, "3")].map(|json| marked(&lesson, &json));
        assert_eq!(rows.each_ref().map(|row| row.total), totals, "{new}: {rows:?}");
        let found = rows[0].note.clone().unwrap_or_default();
        assert!(found.contains(note) && found.is_empty() == note.is_empty(), "{new}: {found}");
    }
}

#[test]
fn an_answer_that_cannot_be_read_is_no_zero() {
    for (bet, points) in [("4 classes", None), ("four", None), ("4.0", Some(1)), ("5", Some(0))] {
        assert_eq!(marked(QUIZ, &hand_in("A", 1, bet)).cells[1].points, points, "{bet}");
    }
}

#[test]
fn a_question_about_other_agents_is_another_question() {
    let lesson =
        |ask: &str| format!("lesson: A\npage: a\nview: example=path\nask: {ask}\nright: Yes\nwrong: No");
    let given = Lesson::parse(&lesson("Are p2 and p3 alike?")).unwrap();
    let json = HandIn::new(&given, "A", [("a".into(), Answer::Choice(0))]).to_json();
    let totals = ["Are p2 and p4 alike?", "Ist p3 wie p2?"].map(|ask| marked(&lesson(ask), &json).total);
    assert_eq!(totals, [None, Some(1)]);
}

#[test]
fn renumbered_pages_keep_their_answers() {
    let lesson = QUIZ.replace("page: bet", "page: last").replace("page: ring", "page: bet");
    assert_eq!(points(&marked(&lesson, &hand_in("A", 1, "3"))), [Some(1), Some(0)]);
}

#[test]
fn a_version_1_answer_to_a_missing_page_is_named_and_is_no_zero() {
    let row = marked(&HOMEWORK.replace("page: stopping", "page: stop"), HAND_IN_1);
    assert_eq!((points(&row)[2], row.total), (None, None));
    assert!(row.note.unwrap().contains("answers page \"stopping\""));
}

#[test]
fn a_task_that_cannot_be_won_is_no_zero() {
    let row = marked(&format!("{QUIZ}choice: 2\nchoice: 3"), &hand_in("A", 1, "3"));
    assert_eq!((points(&row), row.total), (vec![Some(1), None], None));
}

#[test]
fn a_course_systems_archive_gives_a_row_for_each_file() {
    let inner = zip("Bo Li_103_assignsubmission_file/work.zip", &[file("x/a.json", hand_in("", 1, "3"))]);
    let archive = zip(
        "all.zip",
        &[
            file("Ida Roe_101_assignsubmission_file/a.json", hand_in("", 1, "4")),
            file("Ida Roe_101_assignsubmission_file/.DS_Store", [0, 1]),
            file("__MACOSX/Ida Roe_101_assignsubmission_file/._a.json", [0, 5]),
            file("Olu Pam_102_assignsubmission_file/quiz.txt", QUIZ),
            inner,
            file("Thumbs.db", [7]),
            file("yuzoë_LATE_104_5550_a.json", hand_in("Zoë", 0, "3")),
            file("yuzoë_104_5551_a-1.json", hand_in("Z. Yu", 1, "4")),
            file("Kim/a.json", hand_in(" ", 1, "4")),
            file("Kim/large.json", vec![b' '; 2_000_001]),
        ],
    );
    let cut = file("cut.zip", &archive.contents().unwrap()[..300]);
    let rows = table(QUIZ, vec![archive, cut]).rows;
    let expected = [
        ("Ida Roe", Some(2), ""),
        ("Olu Pam", None, "a lesson's file"),
        ("Bo Li", Some(1), ""),
        ("Zoë", Some(0), "also on all.zip/yuzoë_104_5551"),
        ("Z. Yu", Some(2), "also on"),
        ("Kim", Some(2), ""),
        ("Kim", None, "2,000,000"),
        ("", None, "zip archive cannot be read"),
    ];
    assert_eq!(rows.len(), expected.len());
    for (row, (student, total, note)) in rows.iter().zip(expected) {
        let found = row.note.clone().unwrap_or_default();
        assert!(row.student == student && row.total == total && found.contains(note), "{row:?}");
        assert_eq!(found.is_empty(), note.is_empty(), "{row:?}");
    }
}

#[test]
fn an_archive_is_unpacked_only_within_the_limit() {
    let blanks: Vec<File> = (0..34).map(|number| file(&number.to_string(), vec![0; 2_000_000])).collect();
    let files = unpacked(vec![zip("a.zip", &blanks)]);
    assert_eq!(files.iter().filter(|file| file.contents().is_ok()).count(), 32);
}

#[test]
fn the_lecturers_copy_is_told_from_those_that_students_send() {
    let quiz = Lesson::parse(QUIZ).unwrap();
    let old_copy = QUIZ.replace("wrong:", "choice:").replace("right:", "choice:");
    let forged = QUIZ.replace("wrong: Two\nright: Three", "right: Two\nwrong: Three");
    let taken = |lessons: &[(&str, &str)], open: Option<&Lesson>| {
        let mut files = vec![file("a.json", hand_in("A", 1, "4"))];
        files.extend(lessons.iter().map(|(path, text)| file(path, text)));
        take_lesson(&mut files, open).map(|file| file.map(|file| file.path).unwrap_or_default())
    };
    let others = [
        ("back.txt", old_copy.as_str()),
        ("new.txt", &students_copy(&quiz).unwrap()),
        ("other.txt", HOMEWORK),
        ("Ida/quiz.txt", &forged),
        ("roeida_101_5550_quiz.txt", &forged),
    ];
    for other in others {
        assert_eq!(taken(&[("quiz.txt", QUIZ), other], None).unwrap(), "quiz.txt");
    }
    assert_eq!(taken(&[others[0], others[3]], Some(&quiz)).unwrap(), "");
    assert!(taken(&[("quiz.txt", QUIZ), ("quiz (1).txt", &forged)], None).is_err());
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
        for json in [HAND_IN_1, HAND_IN_2] {
            prop_assert!(marked(&lesson.text, &damaged(json)).total.unwrap_or(0) <= Table::new(&lesson).most);
        }
        if let Ok(copy) = students_copy(&lesson) {
            let copy = Lesson::parse(&copy).unwrap();
            prop_assert!(copy.tasks().map(|page| &page.asked).eq(lesson.tasks().map(|page| &page.asked)));
        }
    }

    #[test]
    fn shuffled_choices_never_change_a_mark(order in Just(vec![0, 1, 2, 3]).prop_shuffle(), chosen in 0..4usize) {
        let lines = ["right: Agent A", "wrong: Agent B", "wrong: 12", "wrong: 21"];
        let lesson = |order: &[usize]| {
            let choices: Vec<&str> = order.iter().map(|&place| lines[place]).collect();
            format!("lesson: A\npage: a\nview: example=path\n{}", choices.join("\n"))
        };
        let given = Lesson::parse(&lesson(&[0, 1, 2, 3])).unwrap();
        let json = HandIn::new(&given, "A", [("a".into(), Answer::Choice(chosen))]).to_json();
        prop_assert_eq!(marked(&lesson(&order), &json).total, Some(u32::from(chosen == 0)));
    }
}

const VARIANTS: &str = include_str!("../fixtures/lesson-v1-variants.txt");

/// The student bets on 4 classes, which is right only in the second variant.
fn variant_hand_in(student: &str, variant: usize) -> String {
    let copy = Lesson::parse(&students_copy(&Lesson::parse(VARIANTS).unwrap()).unwrap()).unwrap();
    let answers =
        [("bet".into(), Answer::Bet("4".into())), ("why".into(), Answer::Written("=Since\n\"so\"".into()))];
    HandIn::new(copy.in_variant(variant), student, answers).to_json()
}

#[test]
fn marking_follows_the_variant_even_after_its_view_has_moved() {
    let mut lines: Vec<&str> = VARIANTS.lines().collect();
    let first = lines.iter().position(|line| line.starts_with("view")).unwrap();
    lines.swap(first, first + 1);
    for (lesson, variants) in [(VARIANTS, [1, 2, 3]), (&lines.join("\n"), [2, 1, 3])] {
        let rows = [0, 1, 2].map(|variant| marked(lesson, &variant_hand_in("Ida Roe", variant)));
        assert_eq!(rows.each_ref().map(|row| row.variant), variants.map(Some));
        assert_eq!(rows.each_ref().map(|row| row.cells[0].points), [Some(0), Some(1), Some(0)]);
    }
}

#[test]
fn a_name_keeps_its_variant_and_another_variant_is_noted() {
    let lesson = Lesson::parse(VARIANTS).unwrap();
    assert_eq!(["Ida Roe", " roe,  IDA", "Bo", "李明"].map(|name| lesson.variant_for(name)), [0, 0, 2, 2]);
    let mut counts = [0; 3];
    for number in 0..900 {
        counts[lesson.variant_for(&format!("s{number}"))] += 1;
    }
    assert!(counts.iter().all(|count| (260..340).contains(count)), "{counts:?}");
    for variant in 0..3 {
        let problems = marked(VARIANTS, &variant_hand_in("Ida Roe", variant)).problems;
        assert_eq!(problems.is_empty(), variant == lesson.variant_for("Ida Roe"), "{problems:?}");
    }
}

#[test]
fn sentences_reach_the_csv_as_text_and_are_left_unmarked() {
    let csv = table(VARIANTS, vec![file("a", include_str!("../fixtures/hand-in-v2-variants.json"))]).csv();
    assert!(
        csv.contains(
            "file,student,variant,bet,why,total,most,note,marked so far,why (text)\na,Ida Roe,2,1,,,4,"
        ),
        "{csv}"
    );
    assert!(csv.ends_with(",1,\"'=Since\n\"\"so\"\"\"\n"), "{csv}");
}

#[test]
fn a_question_of_words_alone_outlasts_the_network_before_it_but_not_another_formula() {
    let quiz = "lesson: A\npage: a\nview: example=cycle&n=5\npage: b\nshow: none\nask: How long?\nright: $2n-2$\nwrong: $2n+2$";
    let points_under = |old: &str, new: &str, choice: usize| {
        let answers = [("b".into(), Answer::Choice(choice))];
        marked(new, &HandIn::new(&Lesson::parse(old).unwrap(), "Bo", answers).to_json()).cells[0].points
    };
    assert_eq!(points_under(quiz, &quiz.replace("n=5", "n=6"), 0), Some(1));
    assert_eq!(points_under(quiz, &quiz.replace("2n-2", "2n - 2"), 0), Some(1));
    for old in [quiz.to_owned(), quiz.replace('$', "")] {
        assert_eq!(points_under(&old, &old.replace("wrong", "right").replace("+2", "^2"), 1), None);
    }
}
