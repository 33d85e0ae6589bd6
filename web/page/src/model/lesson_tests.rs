//! The lessons that come with the page say what is true.

use crate::model::Model;
use crate::state::tests::{act, model};
use crate::state::{Action, Attempt, Edit, Fill, LessonAction, Side};
use history_trees_core::internal::VistaEquality;
use history_trees_core::steps::StoryStep;
use history_trees_core::{Algorithm, RunOptions, Scenario, Step, TwinVerdict, twin};
use history_trees_toolkit::figure::tree::BadgeKind;
use history_trees_toolkit::lesson::{Answer, Lesson, Mark, Task};
use history_trees_toolkit::picture::{Ink, Part, Story};
use history_trees_toolkit::view::LessonPlace;
use history_trees_toolkit::words;

pub const OWN: &str = include_str!("../../../../www/lesson.txt");
pub const LECTURE: &str = include_str!("../../../../www/lesson/lecture.txt");
pub const HOMEWORK: &str = include_str!("../../../../www/lesson/homework.txt");

pub fn lesson() -> Lesson {
    Lesson::parse(OWN).unwrap()
}

pub fn page_of(text: &str, id: &str) -> Model {
    let mut model = model("worst-case");
    let place = LessonPlace { page: id.to_owned(), ..LessonPlace::default() };
    act(&mut model, Action::OpenLesson(place, Some(Lesson::parse(text).unwrap().into())));
    model
}

pub fn mark(model: &Model) -> Option<Mark> {
    model.state.lesson().unwrap().mark.clone()
}

pub fn page(id: &str) -> Model {
    page_of(OWN, id)
}

/// Draws the links by tapping, and plays them for so many rounds.
pub fn play(model: &mut Model, links: &[(usize, usize)], rounds: usize) {
    act(model, Action::Edit(Edit::Fill(Fill::Nothing, 0..0)));
    for &(from, to) in links {
        act(model, Action::All(vec![Action::UseTool(from), Action::UseTool(to)]));
    }
    for _ in 0..rounds {
        act(model, Action::Lesson(LessonAction::PlayRound));
    }
}

fn story(place: &str) -> Vec<u64> {
    page(place).story().iter().map(Story::size).collect()
}

/// The early rule's own steps for the page's agent and round.
fn early_steps(model: &Model) -> Vec<StoryStep> {
    let mut run = RunOptions::new().start(model.view().scenario(), Algorithm::MultisetEarly).unwrap();
    run.finish().unwrap();
    let steps = run.steps(0, model.view().round).unwrap().into_iter();
    steps.filter_map(|step| if let Step::Story(step) = step { Some(step) } else { None }).collect()
}

fn early_sizes(model: &Model) -> Vec<Vec<u64>> {
    let sizes = |step| match step {
        StoryStep::Level(level) => Some(level.sizes.iter().map(|&(_, size)| size.into()).collect()),
        _ => None,
    };
    early_steps(model).into_iter().filter_map(sizes).collect()
}

#[test]
fn every_page_has_words_one_right_answer_and_marks_that_are_true() {
    let lessons = [OWN, LECTURE, HOMEWORK].map(|text| Lesson::parse(text).unwrap());
    for (lesson, content) in
        lessons.iter().flat_map(|lesson| lesson.pages.iter().map(move |page| (lesson, page)))
    {
        let place = &content.id;
        let right = content.choices.iter().filter(|choice| choice.is_right).count();
        assert_eq!(right, usize::from(matches!(content.task, Task::Choose | Task::Twin)), "{place}");
        if let (Task::Bet(bet), false) = (&content.task, content.choices.is_empty()) {
            let (outcome, _) = bet.outcome(&content.view).unwrap();
            assert!(content.choices.iter().any(|choice| choice.label.plain() == outcome), "{place}");
        }

        let model = page_of(&lesson.text, place);
        let tree = model.tree(Side::First);
        let notes = model.lesson_notes();
        assert_eq!(
            (notes.marked.len(), notes.edges.len()),
            (content.picture.marks.marked.len(), content.picture.marks.edges.len())
        );
        assert!(
            notes.edges.iter().all(|edge| tree.reds(edge.lower).any(|red| red.0 == edge.upper)),
            "{place}"
        );
        for (name, badge) in &content.picture.marks.badges {
            let size = tree.anonymity(name.in_tree(tree).unwrap());
            match badge.kind {
                BadgeKind::Guess => assert!(size <= badge.text.parse().unwrap(), "{place}"),
                BadgeKind::Settled => assert_eq!(size.to_string(), badge.text, "{place}"),
                BadgeKind::Name | BadgeKind::AgreedName | BadgeKind::Supposed => {}
            }
        }
    }
}

#[test]
fn released_places_keep_their_ideas() {
    let lesson = lesson();
    for (place, words) in [
        ("1", "form a class"),
        ("1.1", "form a class"),
        ("9", "in sight"),
        ("10", "cannot see"),
        ("2", "history tree has a row"),
        ("3", "is its vista"),
        ("3.2", "no sizes and no names"),
        ("4", "two ends"),
        ("5", "A twin is"),
        ("5.2", "5 agents"),
        ("6", "guesses"),
        ("6.2", "heavy"),
        ("6.3", "waits 6 rounds"),
        ("7", "no leader"),
        ("7.2", "cut off"),
        ("8", "you choose the links"),
        ("12", "one link to you"),
        ("4.5", "stabilizing"),
    ] {
        let paragraphs = &lesson.page(place).unwrap().paragraphs;
        assert!(paragraphs.iter().any(|paragraph| paragraph.plain().contains(words)), "{place}");
    }
    for (chapter, pages) in (1..).zip([3, 1, 4, 3, 2, 7, 3, 1, 13, 7, 2]) {
        assert!((1..=pages).all(|page| lesson.page(&format!("{chapter}.{page}")).is_some()), "{chapter}");
    }
}

#[test]
fn the_stories_worked_by_hand_are_the_rules_own() {
    let [path, star] = [page("9.2"), page("10")];
    assert_eq!(
        [&path, &star].map(|model| early_steps(model)[0].clone()),
        [2, 1].map(|level| StoryStep::FirstFlat(Some(level)))
    );
    assert_eq!(early_sizes(&path), [story("9.3"), story("9.4"), vec![1, 1, 2], story("9.7"), story("9.8")]);
    assert_eq!(story("9.6"), [2, 2, 2]);
    assert_eq!(early_sizes(&star), [story("10.8"), story("10.2"), story("10.3"), vec![1, 4], story("10.5")]);
    assert!(
        [&path, &star]
            .iter()
            .all(|model| matches!(early_steps(model).last(), Some(StoryStep::Solved(Some(_)))))
    );
}

#[test]
fn the_surviving_stories_in_tags_are_the_rules_own() {
    for place in ["9.13", "10.7"] {
        let model = page(place);
        let tags = model.lesson_page().unwrap().picture.marks.badges.iter();
        let above_bottom: Vec<u64> = tags.skip(1).map(|(_, badge)| badge.text.parse().unwrap()).collect();
        assert_eq!(above_bottom, early_sizes(&model).concat(), "{place}");
        assert!(matches!(early_steps(&model).last(), Some(StoryStep::Survives { .. })), "{place}");
    }
}

#[test]
fn each_wrong_size_has_its_own_explanation() {
    let mistake = |sizes: [&str; 3]| {
        let mut model = page("9.7");
        let numbers = sizes.into_iter().map(str::to_owned).enumerate().collect();
        let answer = Answer::of_attempt(&Attempt { numbers, ..Attempt::default() }, model.view());
        act(&mut model, Action::Lesson(LessonAction::Answer(Some(answer))));
        if let Some(Mark::Wrong(words)) = mark(&model) { words } else { String::new() }
    };
    assert_eq!(mistake(["1", "2", "2"]), "");
    assert!(mistake(["1", "1", "2"]).contains("3 messages came from it, but its children sent only 2"));
    assert!(mistake(["1", "3", "2"]).contains("adds no more than it must"));
    assert!(mistake(["1", "2", "1"]).contains("children alone hold 2 agents"));
    assert!(mistake(["2", "2", "2"]).contains("nobody is added"));
    assert!(mistake(["1", "", "2"]).starts_with("Give B"));
}

#[test]
fn the_other_answers_are_true() {
    let first = page("2");
    let (tree, scenario) = (first.tree(Side::First), first.view().scenario());
    assert_eq!([2, 3, 4].map(|agent| tree.anonymity(tree.node_of(agent, 2))), [2, 1, 2]);
    assert_eq!(tree.reds(tree.node_of(0, 2)).map(|red| red.1).collect::<Vec<_>>(), [3]);
    let red = |source, listener| tree.whole().red(tree.node_of(source, 2), tree.node_of(listener, 3));
    assert_eq!([red(2, 3), red(3, 2)], [2, 1]);
    assert_eq!(words::heard(scenario, 0, 1), "It has heard of p2 and p6.");
    assert_eq!(
        (0..=4).map(|level| page("4.2").tree(Side::First).width(level)).collect::<Vec<_>>(),
        [2, 3, 4, 5, 5]
    );

    let slow = page("4.4");
    let has_level_4 =
        |round| slow.tree(Side::First).vista(slow.tree(Side::First).node_of(0, round)).nodes(4).count() == 5;
    assert_eq!([7, 8].map(has_level_4), [false, true]);
    let said = |round| page("4.5").analysis(Side::First).answer(0, round).unwrap().to_string();
    assert_eq!([4, 11].map(said), ["5", "8"]);
    assert_eq!(twin(page("9.13").view().scenario(), 0, 4, None).unwrap().verdict, TwinVerdict::None);

    let liar = page("5.2");
    let count = |round| liar.analysis(Side::First).answer(0, round).unwrap().to_string();
    assert!((3..=8).all(|round| count(round) == "5") && liar.view().scenario().agent_count() == 21);
    let tree = liar.tree(Side::First);
    let vista = tree.vista(tree.node_of(0, 8));
    let [unseen] = tree.nodes(1).filter(|&node| !vista.contains(node)).collect::<Vec<_>>()[..] else {
        panic!("one class is faded")
    };
    assert!(tree.reds(unseen).any(|(source, links)| (tree.anonymity(source), links) == (18, 17)));
    assert_eq!(
        [page("7").equality, page("7.3").equality],
        [Some(VistaEquality::Forever), Some(VistaEquality::Forever)]
    );

    let guesses = page("6.3");
    let (walkthrough, tree) = (guesses.walkthrough.as_ref().unwrap(), guesses.tree(Side::First));
    assert!(
        (0..walkthrough.stop_count())
            .any(|stop| walkthrough.sentence(tree, stop, "p1").contains("level 5 + 6 = 11"))
    );
    let random = Scenario::example("random-tree,n=100").unwrap();
    let counted = |algorithm| {
        RunOptions::new().start(&random, algorithm).unwrap().report().unwrap().outputs[0].counted_at.unwrap()
    };
    assert_eq!(
        [Algorithm::MultisetEarly, Algorithm::MultisetTerminating, Algorithm::MultisetOptimal].map(counted),
        [14, 112, 199]
    );
}

#[test]
fn the_main_path_is_short_and_the_student_acts_early_and_often() {
    let lesson = lesson();
    let path = lesson.path_through(0);
    assert!(path.len() <= 25 && path.iter().filter(|page| !page.has_task()).count() <= 1);
    assert!(path[..5].iter().any(|page| matches!(page.task, Task::Adversary(_))));
}

#[test]
fn every_game_can_be_won_as_its_hint_says_but_not_by_only_playing() {
    let line = [(0, 1), (1, 2), (2, 3), (3, 4), (4, 4)];
    for (id, links, rounds) in [
        ("1.4", &[(0, 1), (1, 2), (2, 3), (3, 0)][..], 2),
        ("12.2", &[(0, 1), (1, 2), (2, 3), (3, 4), (4, 0)], 2),
        ("5.3", &line[..3], 2),
        ("8", &line, 8),
    ] {
        let (mut model, mut idle) = (page(id), page(id));
        play(&mut model, links, rounds);
        assert!(model.has_solved_the_page(), "{id}: {:?}", mark(&model));
        act(&mut idle, Action::All(vec![Action::Lesson(LessonAction::PlayRound); 12]));
        assert!(matches!(mark(&idle), Some(Mark::Wrong(_))), "{id}");
    }
    let mut model = page("8");
    play(&mut model, &line[..4], 8);
    assert!(matches!(mark(&model), Some(Mark::Wrong(_))));
}

#[test]
fn those_who_were_fooled_get_the_reveal_too() {
    for choice in [0, 1] {
        let mut model = page("5.2");
        assert!(model.state.lesson().unwrap().keeps_secret());
        act(&mut model, Action::Lesson(LessonAction::Answer(Some(Answer::Choice(choice)))));
        assert!(!model.state.lesson().unwrap().keeps_secret() && !model.view().is_as_agent());
    }
}

#[test]
fn no_reply_shows_its_markup() {
    for page in lesson().pages {
        let replies = page.choices.iter().map(|choice| &choice.reply).chain([&page.praise]);
        assert!(replies.into_iter().all(|reply| !reply.plain().contains(['*', '['])), "{}", page.id);
    }
}

#[test]
fn the_worked_count_the_average_and_the_rule_are_true() {
    let flat_levels = |model: &Model| {
        let vista = model.sight(Side::First).vista().unwrap();
        let is_flat = |&level: &usize| vista.nodes(level - 1).all(|node| vista.only_child(node).is_some());
        (1..=vista.height()).filter(is_flat).collect::<Vec<_>>()
    };
    let in_sight = |model: &Model, level: usize| {
        let (tree, vista) = (model.tree(Side::First), model.sight(Side::First).vista().unwrap());
        vista.nodes(level).map(|node| tree.anonymity(node)).collect::<Vec<_>>()
    };
    let count = page("count");
    assert_eq!((flat_levels(&count), in_sight(&count, 2)), (vec![2], vec![1, 2, 4]));
    assert_eq!(count.view().scenario(), page("count.2").view().scenario());
    let mut average = page("average");
    act(&mut average, Action::Lesson(LessonAction::Answer(Some(Answer::Choice(0)))));
    assert_eq!(average.analysis(Side::First).answer(0, 2).unwrap().to_string(), "20");
    assert!(average.has_solved_the_page());

    let hiding = page("hiding");
    assert_eq!([1, 2, 3, 4].map(|level| in_sight(&hiding, level).iter().sum::<usize>()), [4, 3, 2, 1]);
    assert_eq!(flat_levels(&page("squeeze")), [1, 2, 3, 4]);
    assert_eq!(flat_levels(&page("squeeze.2")), [2, 3, 4, 5, 6, 7, 8]);
    assert_eq!(flat_levels(&page("rule"))[..2], [1, 3]);
}

#[test]
fn beside_a_network_alone_a_word_has_the_colour_of_a_class_that_is_drawn() {
    for content in lesson().pages.iter().filter(|page| page.picture.parts == [Part::Network]) {
        let model = page(&content.id);
        for span in content.paragraphs.iter().chain([&content.question]).flat_map(|words| &words.spans) {
            if let Ink::Class(name) = span.ink {
                assert_eq!(
                    name.in_tree(model.tree(Side::First)).unwrap().level(),
                    content.view.round,
                    "{}",
                    content.id
                );
            }
        }
    }
}

#[test]
fn the_last_game_shows_its_twin_while_it_lasts_and_says_what_ended_it() {
    let mut model = page("8");
    while model.state.is_playing_game() {
        let Some(VistaEquality::Until { round, .. } | VistaEquality::Through(round)) = model.equality else {
            panic!("no twin in round {}", model.view().round)
        };
        assert!(round > model.view().round);
        act(&mut model, Action::Lesson(LessonAction::PlayRound));
    }
    assert!(model.view().versus.is_none());
    assert!(mark(&model).unwrap().words().contains("p5 got 1 message"), "{:?}", mark(&model));
    act(&mut model, Action::Undo);
    assert!(model.view().versus.is_some());
}

#[test]
fn the_last_page_opens_the_starter_that_stops_at_the_first_count() {
    let statements = |code: &str| -> Vec<String> {
        code.lines().filter(|line| !line.is_empty() && !line.starts_with('/')).map(str::to_owned).collect()
    };
    let Task::Editor(Some(code)) = lesson().page("11.2").unwrap().task.clone() else { panic!("no starter") };
    assert_eq!(statements(&code), statements(include_str!("../../../tools/starters/first-count.js")));
}
