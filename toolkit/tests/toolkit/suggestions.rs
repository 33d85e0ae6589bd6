//! Suggested variants.

use history_trees_core::Resumable;
use history_trees_toolkit::lesson::{Lesson, Page, students_copy};
use history_trees_toolkit::suggest::Suggester;
use std::collections::BTreeSet;

/// The lesson with three more variants of a page.
fn varied(text: &str, position: usize) -> Lesson {
    let mut suggester = Suggester::new(&Lesson::parse(text).unwrap(), position, 3).unwrap();
    let suggestions = suggester.finish().unwrap();
    Lesson::parse(&suggester.text_with(&suggestions).unwrap()).unwrap()
}

fn widths(page: &Page) -> Vec<usize> {
    let mut tree = page.view.scenario().tree();
    tree.grow_to(page.view.round).unwrap();
    (0..=page.view.round).map(|level| tree.width(level)).collect()
}

#[test]
fn variants_have_as_many_classes_and_other_answers() {
    for lines in [
        "view: example=cycle&n=7&round=1\nbet: classes",
        "view: example=ring-and-fan&round=2&practice=classes",
        "view: example=ring-and-fan&round=2&practice=vista",
        "view: example=cycle&n=8&round=4&practice=anonymities",
        "view: example=star&n=9&round=2&practice=anonymities&leaders=2",
        "view: example=grid&round=1&agent=p9\nbet: size",
        "view: example=worst-case&n=8&round=3&practice=classes",
        "view: example=hidden-agents&round=1&algorithm=multiset-stabilizing\nbet: answer",
    ] {
        let text = format!("lesson: A\npage: a\n{lines}\n");
        let (own, lesson) = (Lesson::parse(&text).unwrap().pages.remove(0), varied(&text, 0));
        let forms: Vec<&Page> = lesson.forms_of(0).collect();
        assert_eq!((forms.len(), &forms[0].asked, &lesson.mistakes[..]), (4, &own.asked, &[][..]), "{lines}");
        for form in &forms {
            assert_eq!(form.view.scenario().agent_count(), own.view.scenario().agent_count());
            assert_eq!(widths(form), widths(&own), "{lines}");
        }
        let solutions: BTreeSet<_> = forms.iter().map(|form| form.solution().unwrap()).collect();
        assert!(solutions.len() > 1, "{lines}: {solutions:?}");
    }
}

#[test]
fn a_page_keeps_its_own_network_as_its_first_variant() {
    let text = r#"  lesson: A
  page: a
  scenario: {"agents": [{"leader": true}, {}, {}, {}, {}],
    "rounds": [{"links": [[0, 1], [0, 2], [1, 3], [2, 4]]}], "repeat": 1}

  # A comment
  write
  page: b
  bet: classes
"#;
    let own = Lesson::parse(text).unwrap();
    for position in [0, 1] {
        let lesson = varied(text, position);
        let copy = Lesson::parse(&students_copy(&lesson).unwrap()).unwrap();
        let asked = |lesson: &Lesson| lesson.tasks().map(|page| page.asked.clone()).collect::<Vec<_>>();
        assert_eq!((asked(&lesson), lesson.pages[1].variant_count), (asked(&own), 4));
        assert!(copy.variants().map(asked).eq(lesson.variants().map(asked)));
    }
}

#[test]
fn an_answer_that_stands_in_the_file_gets_no_variants() {
    let lesson =
        Lesson::parse("lesson: A\npage: a\nview: example=cycle\nbet: classes\npage: b\nright: 3").unwrap();
    for position in [0, 1] {
        assert!(
            Suggester::new(&lesson, position, 3)
                .is_err_and(|error| error.to_string().contains("stands in the file"))
        );
    }
}
