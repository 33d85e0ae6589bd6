//! Lessons on paper. `scripts/check-exports` compiles them.

use history_trees_toolkit::exam::{Exam, ExamOptions};
use history_trees_toolkit::lesson::{Lesson, students_copy};

const VARIANTS: &str = include_str!("../fixtures/lesson-v1-variants.txt");

fn exam(text: &str, variant: usize, has_solutions: bool) -> Exam {
    Exam::of(&Lesson::parse(text).unwrap(), ExamOptions { variant, has_solutions }).unwrap()
}

fn body(lines: &str, has_solutions: bool) -> String {
    let latex = exam(&format!("lesson: A\npage: a\n{lines}"), 0, has_solutions).latex;
    latex.split_once("\\begin{document}").unwrap().1.to_owned()
}

#[test]
fn an_exam_holds_nothing_that_the_students_copy_lacks() {
    for text in
        [VARIANTS, include_str!("../fixtures/lesson-v1.txt"), include_str!("../../../www/lesson/lecture.txt")]
    {
        let copy = students_copy(&Lesson::parse(text).unwrap()).unwrap();
        assert!(exam(text, 0, false).latex == exam(&copy, 0, false).latex);
    }
}

#[test]
fn solutions_follow_the_variant() {
    for (variant, classes) in [3, 4, 2].into_iter().enumerate() {
        let latex = exam(VARIANTS, variant, true).latex;
        assert!(
            latex.contains(&format!("the agents form {classes} classes")) && latex.contains("stay alike")
        );
        assert!(latex.contains(&format!("Variant {}", variant + 1)) && latex.contains("2 tasks, 4 points"));
    }
    assert!(
        Exam::of(&Lesson::parse(VARIANTS).unwrap(), ExamOptions { variant: 3, has_solutions: false })
            .is_err()
    );
}

#[test]
fn colours_do_not_tell_the_classes_that_are_asked_for() {
    let colours = |latex: String| latex.matches("\\definecolor{ht-class").count();
    for (lines, before) in
        [("round=1\nbet: classes", 3), ("round=2&practice=classes", 3), ("round=1&practice=classes", 2)]
    {
        assert_eq!(colours(body(&format!("show: network\nview: example=cycle&n=9&{lines}"), false)), before);
    }
    let secret = "view: example=hidden-agents&round=2&as-agent=1\nsecret\nright: 8";
    assert!(!body(secret, false).contains("The network") && body(secret, true).contains("The network"));
}

#[test]
fn words_stay_text_and_only_formulas_are_code() {
    let latex = body(
        r"show: none
text: \input{a} 100% & $5 and $10, ^^5c $n ≤ \ell$ [b](https://example.org/%7B})",
        false,
    );
    assert!(
        latex.contains(r"\textbackslash{}input\{a\} 100\% \& \$5 and \$10, \textasciicircum{}"),
        "{latex}"
    );
    assert!(latex.contains(r"\(n \ensuremath{\le} \ell\)") && !latex.contains("{}%"), "{latex}");
    let bad = Lesson::parse("lesson: A\npage: a\nshow: none\ntext: $\\input{a}$").unwrap();
    assert!(Exam::of(&bad, ExamOptions::default()).is_err_and(|error| error.to_string().contains("line 4")));
    let unchecked = Lesson::parse_unchecked(&bad.text).unwrap();
    assert!(!Exam::of(&unchecked, ExamOptions::default()).unwrap().latex.contains("\\input"));
}

#[test]
fn what_the_paper_lacks_is_noted_and_gives_no_points() {
    let homework = exam(include_str!("../fixtures/lesson-v1.txt"), 0, false);
    assert!(
        homework.notes.len() == 2 && homework.latex.contains("3 tasks, 3 points"),
        "{:?}",
        homework.notes
    );
    assert!(exam("lesson: Жук\npage: a\nshow: none", 0, false).notes[0].contains('Ж'));
}
