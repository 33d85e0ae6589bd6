//! Lesson files.

use history_trees_core::{
    Algorithm, Function, Output, OwnAlgorithm, Rational, RunOptions, Scenario, Told, listings,
};
use history_trees_toolkit::lesson::*;
use history_trees_toolkit::picture::{Ink, Picture};
use history_trees_toolkit::searches::outwait;
use history_trees_toolkit::{gallery, import, link};

const HOMEWORK: &str = include_str!("../fixtures/lesson-v1.txt");

#[test]
fn a_mistake_is_reported_with_its_line() {
    for (line, cause) in [
        ("txet: a", "unknown key"),
        ("view: round=2", "names no network"),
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

const CAFE: &str =
    "lesson: Café\npage: one\nview: example=cycle&n=5\nask: How many?\nright: Two\nwrong: Five\n";

/// A lesson of one page, whose fourth line is the first of these.
fn one_page(view: &str, lines: &str) -> Lesson {
    Lesson::parse(&format!("lesson: A\npage: a\nview: example={view}\n{lines}")).unwrap()
}

#[test]
fn keys_ignore_case_and_spaces() {
    let clean = Lesson::parse(CAFE).unwrap();
    for text in [CAFE.replace("lesson", "Lesson").replace("right", "RIGHT"), CAFE.replace(": ", "\u{A0}: ")] {
        assert!(Lesson::is_in(text.as_bytes()));
        assert_eq!(Lesson::parse(&text).unwrap().pages, clean.pages);
    }
}

#[test]
fn a_file_that_is_not_plain_utf8_is_named() {
    let legacy: Vec<u8> = CAFE.chars().map(|letter| letter as u8).collect();
    assert!(Lesson::is_in(&legacy));
    assert_eq!(import::decode(&legacy, Some(import::Encoding::ALL[0])).unwrap(), CAFE);
    let word = [b"PK\x03\x04", &[0; 26][..], b"[Content_Types].xml word/document.xml"].concat();
    for (file, cause) in [
        (&legacy[..], "not UTF-8"),
        (b"{\\rtf1\\ansi lesson: A}", "rich text; save it as plain text"),
        (&word, "a Word file"),
        (
            "lesson: A\npage: 1\nscenario: {“agents”: [{}]}".as_bytes(),
            "line 3: the scenario has curly quotes",
        ),
    ] {
        assert!(Lesson::read(file).unwrap_err().to_string().contains(cause), "{cause}");
    }
    assert!(
        import::open(&legacy, &import::Reading::default())
            .is_err_and(|problem| problem.error.to_string().contains("a lesson"))
    );
}

#[test]
fn a_switch_can_say_no() {
    let code = |line| one_page("path", &format!("code: count\n{line}")).pages.remove(0).task;
    assert!(code("stop: no") == code("") && code("stop: Yes") == code("stop") && code("stop") != code(""));
    let game = one_page("path&round=0", "adversary: make p1 believe 2\nsimple: no\nsecret: off\nbest: no");
    assert!(!game.pages[0].picture.is_secret);
    let game = one_page("path&round=0", "adversary: fool first-count\nsimple: no");
    assert!(matches!(&game.pages[0].task, Task::Adversary(rules) if !rules.is_simple));
}

#[test]
fn a_product_keeps_its_stars() {
    for (written, shown, terms) in [
        ("2*n*k and (n+1)*τ*k", "2*n*k and (n+1)*τ*k", 0),
        ("2\\*n\\*k, \\*a\\* \\# b", "2*n*k, *a* # b", 0),
        ("a *class*, *twin*s and 2*n", "a class, twins and 2*n", 2),
        ("这是*类*", "这是类", 1),
    ] {
        let words = &one_page("path", &format!("text: {written}")).pages[0].paragraphs[0];
        let found = words.spans.iter().filter(|span| span.ink == Ink::Term).count();
        assert_eq!((words.plain().as_str(), found), (shown, terms));
    }
}

#[test]
fn a_lesson_with_a_slip_opens_but_has_no_students_copy() {
    for (lines, mistake) in [
        ("right: 4|Correct", "line 4: students would see this reply"),
        ("right: 4\nwrong: 2 |That counts inputs.", "line 5: students would see this reply"),
        ("ask: How many?\n  Right: Two", "line 5: this line is indented"),
        ("right: One\n  # the leader is alone", "line 5: students would see this comment"),
        ("right: No # keep this", "line 4: students would see this comment"),
        (
            "code: count\nstarter:\n  let a;\n  # the solution waits",
            "line 7: students would see this comment",
        ),
        ("right: 4 // correct", "line 4: students would see what follows"),
        ("hint: Count.\n  #4 is it", "line 5: students would see this comment"),
        ("points: 2", "line 4: points does nothing without a task"),
        ("right: A\ntold: leaders", "line 5: told does nothing without the key code"),
        ("bound: 3n", "bound does nothing"),
        ("stop", "stop does nothing"),
        ("code: count\nstop: perhaps", "line 5: write stop alone"),
    ] {
        let lesson = one_page("path", lines);
        assert_eq!(lesson.mistakes.len(), 1, "{lines}: {:?}", lesson.mistakes);
        assert!(
            students_copy(&lesson).unwrap_err().to_string().contains(mistake),
            "{lines}: {:?}",
            lesson.mistakes
        );
    }
    let fine =
        one_page("path", "text: Class #2, or the \\# sign\nright: |V| = 4 | So |V| is even.\nwrong: 2\\|n");
    let copy = Lesson::parse(&students_copy(&fine).unwrap()).unwrap();
    assert_eq!(
        (&copy.mistakes[..], &copy.pages[0].asked.choices[..]),
        (&[][..], &["|V| = 4".into(), "2|n".into()][..])
    );
}

#[test]
fn a_task_that_cannot_be_won_is_reported() {
    for (view, lines) in [
        ("path&n=4&round=0&algorithm=multiset-stabilizing", "adversary: make p1 believe 2"),
        ("path&n=4&round=1", "bet: classes\nchoice: 1\nchoice: 2"),
        ("path&n=4&round=1&function=inputs", "bet: answer"),
        ("path&n=4&round=0", "adversary: keep p1 and p2 alike through round 2"),
        ("path&n=4&round=1", "adversary: keep p2 and p3 alike through round 2"),
        ("path&n=5&round=0", "adversary: keep p1 unsure through round 9"),
        ("path&n=9&round=0", "adversary: keep p1 unsure through round 17"),
        ("star&n=5&round=7", "adversary: keep p1 unsure through round 8"),
        ("path&n=4&round=0&algorithm=multiset-terminating", "adversary: make p1 say 3"),
        ("path&n=2&round=0", "adversary: fool first-count"),
        ("star&n=4&round=6", "twin\nright: A\nwrong: B"),
        ("path", "right: A\nwrong: A"),
        ("path", "code: count\nbound: 3"),
        ("path&leaders=0", "code: count"),
    ] {
        let mistakes = one_page(view, lines).mistakes;
        assert!(
            mistakes.iter().any(|mistake| mistake.to_string().contains("cannot be won")),
            "{view} {lines}"
        );
    }
}

/// This is why no game can make one of them say a wrong number.
#[test]
fn an_algorithm_that_stops_says_nothing_wrong_before() {
    let sound =
        Algorithm::ALL.iter().filter(|algorithm| algorithm.terminates() && algorithm.repaired_by().is_none());
    for (&algorithm, id) in
        sound.flat_map(|each| ["hidden-agents", "worst-case", "path,n=5,inputs=2"].map(|id| (each, id)))
    {
        let scenario = Scenario::example(id).unwrap();
        let Ok(mut run) = RunOptions::new().start(&scenario, algorithm) else { continue };
        run.finish().unwrap();
        for truth in Function::ALL.iter().filter_map(|&function| run.truth().of(function)) {
            for (timeline, round) in
                run.timelines().iter().flat_map(|each| (0..30).map(move |round| (each, round)))
            {
                let said = truth.answer_of(&timeline.belief(round));
                assert!(said.is_none_or(|said| truth.accepts(&said)), "{algorithm}, {id}, round {round}");
            }
        }
    }
}

#[test]
fn a_fraction_or_its_rounding_wins_a_bet_on_a_mean() {
    let page = one_page("path&n=3&inputs=2&round=1&algorithm=mean-metropolis", "bet: answer").pages.remove(0);
    let wins = |bet: &str| matches!(page.mark(&Answer::Bet(bet.to_owned())), Ok(Mark::Right(_)));
    assert_eq!(
        ["1/3", "0.333", "0,3333", "0.3", "0.334", "1/2"].map(wins),
        [true, true, true, false, false, false]
    );
}

#[test]
fn homework_locks_all_that_it_does_not_unlock() {
    let locks = |head: &str, page: &str| {
        let lesson =
            Lesson::parse(&format!("lesson: A\n{head}\npage: a\nview: example=path\nbet: classes\n{page}"))
                .unwrap();
        let copy = Lesson::parse(&students_copy(&lesson).unwrap()).unwrap();
        assert!(copy.is_homework && copy.is_students_copy);
        [lesson, copy].map(|lesson| (lesson.pages[0].locks_starters(), lesson.pages[0].locks_feedback()))
    };
    assert_eq!(locks("homework", ""), [(true, true); 2]);
    assert_eq!(locks("homework\nlock: starters", ""), [(true, true); 2]);
    assert_eq!(locks("homework\nunlock: starters, feedback", "lock: starters"), [(true, false); 2]);
    assert_eq!(locks("", ""), [(false, false), (true, true)]);
}

#[test]
fn the_students_copy_has_the_same_pages_and_nothing_else() {
    let secrets = r#"lesson: A
page: a
scenario: {"version": 2, "title": "SECRET", "notes": "SECRET", "agents": [{"leader": true}, {}], "rounds": [{"links": [[0, 1]]}]}
# SECRET
right: 2 | SECRET
wrong: 3 | SECRET
praise: SECRET
then round: 1
"#;
    for text in [
        HOMEWORK,
        include_str!("../../../www/lesson.txt"),
        include_str!("../../../www/lesson/lecture.txt"),
        secrets,
    ] {
        let full = Lesson::parse(text).unwrap();
        let copy = Lesson::parse(&students_copy(&full).unwrap()).unwrap();
        assert_eq!(
            (copy.pages.len(), students_copy(&copy).unwrap()),
            (full.pages.len(), copy.text.to_string())
        );
        assert!(!format!("{copy:?}").contains("SECRET"));
        for (full, copy) in full.pages.iter().zip(&copy.pages) {
            let shown = |page: &Page| {
                let words =
                    (&page.id, &page.chapter, &page.paragraphs, &page.recipe, &page.question, &page.hint);
                let picture = Picture { then_round: None, ..page.picture.clone() };
                let view = (
                    page.view.round,
                    &page.view.selection,
                    page.view.as_agent,
                    page.view.scenario().positions(),
                );
                format!(
                    "{words:?} {picture:?} {view:?} {:?}",
                    (page.is_optional, &page.task, &page.asked, page.points)
                )
            };
            assert_eq!(shown(full), shown(copy));
            assert!(copy.choices.iter().all(|choice| !choice.is_right && choice.reply.is_empty()));
            assert!(copy.praise.is_empty() && copy.picture.then_round.is_none());
        }
    }
}

#[test]
fn the_students_copy_does_not_name_a_secret_network() {
    let lesson = one_page("cycle&n=5&as-agent=1", "secret\nright: 5");
    assert!(!students_copy(&lesson).unwrap().contains("n=5"));
}

#[test]
fn a_written_answer_does_not_take_on_variants_in_silence() {
    let mistakes = |lines: &str| {
        one_page("cycle&n=5", &format!("view: example=cycle&n=7\npage: b\nright: 5\n{lines}")).mistakes
    };
    assert!(mistakes("")[0].to_string().starts_with("line 6: this answer would count in every variant"));
    for lines in ["view: example=cycle&n=5", "view: example=cycle&n=5\nview: example=path&n=5", "show: none"]
    {
        assert_eq!(mistakes(lines), [], "{lines}");
    }
}
