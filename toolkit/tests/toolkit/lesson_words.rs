//! Formulas and links in a lesson's words.

use history_trees_toolkit::lesson::*;
use history_trees_toolkit::picture::Ink;

fn lesson(lines: &str) -> Lesson {
    Lesson::parse(&format!("lesson: A\npage: a\nview: example=path&n=3\n{lines}")).unwrap()
}

fn words(text: &str) -> Words {
    lesson(&format!("text: {text}")).pages.remove(0).paragraphs.remove(0)
}

fn formulas(words: &Words) -> Vec<&str> {
    let mut found = Vec::new();
    for piece in words.spans.iter().flat_map(|span| &span.pieces) {
        if let Piece::Formula(formula) = piece {
            found.push(formula.tex.as_str());
        }
    }
    found
}

#[test]
fn dollar_signs_follow_pandocs_rule() {
    for (text, expected) in [
        ("$5 and $10", &[][..]),
        ("$20,000 and $30,000", &[]),
        ("$5,$10", &[]),
        ("$ n$, $n $", &[]),
        (r"\$n\$", &[]),
        ("$$ and $", &[]),
        ("$n$th of $2n$.", &["n", "2n"]),
        (r"$\text{if $n$ is even}$", &[r"\text{if $n$ is even}"]),
        ("$5 for $n$", &["n"]),
        (r"$a\$b$", &[r"a\$b"]),
        (r"so $$ n \le 2 $$ holds", &[r" n \le 2 "]),
        ("$a^* [b](c) b^*$", &["a^* [b](c) b^*"]),
        ("*the $n$ agents* and [$p_2$](p2@1)", &["n", "p_2"]),
    ] {
        assert_eq!(formulas(&words(text)), expected, "{text}");
    }
    assert_eq!(words(r"\$5 and $10").plain(), "$5 and $10");
}

#[test]
fn only_https_makes_a_link() {
    let address = "https://example.org/wiki/Tree_(graph)?a=b@c";
    let linked = words(&format!("See [the page]({address})."));
    assert_eq!((linked.plain().as_str(), linked.spans[1].link.as_deref()), ("See the page.", Some(address)));
    for text in [
        "[a](javascript:alert(1))",
        "[a](http://example.org)",
        "[a](mailto:a@example.org)",
        "[a](b.pdf)",
        "m[i](j)",
    ] {
        let words = words(text);
        assert!(
            words.plain() == text
                && words.spans.iter().all(|span| span.link.is_none() && span.ink == Ink::Plain)
        );
    }
}

#[test]
fn a_bad_formula_is_a_mistake_on_its_line() {
    for key in ["text", "step", "ask", "hint", "right", "praise", "chapter"] {
        let lesson = lesson(&format!("{key}: Good $n$,\n  and bad $\\input{{x}}$"));
        let error = students_copy(&lesson).unwrap_err().to_string();
        assert!(error.contains("line 5") && error.contains("unknown command \\input"), "{error}");
    }
}

#[test]
fn choices_keep_their_formulas_and_hide_their_replies() {
    let full = lesson(r"right: $\|x\| = |V|$ | As $n \ne 2$.");
    let copy = Lesson::parse(&students_copy(&full).unwrap()).unwrap();
    assert_eq!(formulas(&copy.pages[0].choices[0].label), [r"\|x\| = |V|"]);
    let mark = full.pages[0].mark(&Answer::Choice(0)).unwrap();
    assert_eq!(formulas(full.pages[0].remarks_in(mark.words()).1[0]), [r"n \ne 2"]);
    assert!(lesson("right: $a | b$").mistakes[0].to_string().contains("\\mid"));
    assert_eq!(lesson("bet: classes\nchoice: $3$\nchoice: $1$").mistakes, []);
}
