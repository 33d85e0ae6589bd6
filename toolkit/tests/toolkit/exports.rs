//! `scripts/check-exports` also renders these formats with the real programs.

use crate::gallery::open;
use crate::networks::{broken, seeded};
use crate::read;
use history_trees_core::Error;
use history_trees_toolkit::export::{Format, Request, Subject};
use history_trees_toolkit::view::View;
use proptest::prelude::*;

fn draw(view: &View, subject: Subject, format: Format, round: Option<usize>) -> Result<String, Error> {
    Request { round, ..Request::new(subject) }.answer(format, view, None)
}

#[test]
fn users_text_stays_text() {
    let view = View::new(read(include_str!("../../../core/tests/fixtures/awkward-text.json")).into());
    for (subject, format, pieces) in [
        (Subject::Network, Format::Svg, [">&lt;b&gt;&amp;&quot;</text>", ">50%_$\\</text>", ">=1+1</text>"]),
        (
            Subject::Network,
            Format::Tikz,
            [
                r"{\textless{}b\textgreater{}\&\texttt{\char34}}",
                r"{50\%\_\$\textbackslash{}}",
                r"{$\tau$ [U+65E5] {-}{-}}",
            ],
        ),
        (
            Subject::Network,
            Format::Dot,
            [r#""<b>&amp;\"\n=1+1""#, r#""=1+1\n50%_$\\""#, "r1a0 -> r1a1 [dir=none, label=\"2\"]"],
        ),
        (
            Subject::Chart,
            Format::Csv,
            ["\n\"<b>&\"\"\",true,'=1+1,0,", "\n'=1+1,false,50%_$\\,0,", "\np5,false,-2.5,0,"],
        ),
    ] {
        let text = draw(&view, subject, format, None).unwrap();
        assert!(pieces.iter().all(|piece| text.contains(piece)), "{text}");
    }
}

#[test]
fn svg_needs_no_stylesheet() {
    for subject in Subject::ALL {
        let svg = draw(&open("worst-case"), subject, Format::Svg, None).unwrap();
        assert!(
            svg.starts_with("<svg xmlns=")
                && svg.contains("<text ")
                && ["style", "class=", "var(", "NaN"].iter().all(|word| !svg.contains(word))
        );
    }
}

#[test]
fn a_tree_has_every_node_and_a_vista_only_its_own() {
    let nodes = |subject| {
        draw(&open("worst-case"), subject, Format::Dot, Some(2)).unwrap().matches("fillcolor").count()
    };
    assert_eq!([nodes(Subject::Tree), nodes(Subject::Vista)], [2 + 3 + 4, 2 + 2 + 1]);
}

#[test]
fn csv_has_each_agent_in_each_round() {
    let csv = draw(&open("worst-case"), Subject::Chart, Format::Csv, None).unwrap();
    assert_eq!(csv.lines().count(), 1 + 6 * 16);
    assert!(csv.ends_with("p6,false,0,14,count,,no answer\np6,false,0,15,count,6,decided\n"));
}

#[test]
fn a_figure_that_cannot_be_made_says_why() {
    let refusal = |subject, format, round| {
        draw(&open("worst-case"), subject, format, Some(round)).unwrap_err().to_string()
    };
    assert!(refusal(Subject::Tree, Format::Svg, 10_000).contains("100,000 nodes and edges"));
    assert!(refusal(Subject::Tree, Format::Tikz, 500).contains("21,000 pixels"));
    assert!(refusal(Subject::Chart, Format::Dot, 5).contains("svg, tikz, csv"));
}

proptest! {
    #![proptest_config(seeded(60))]

    #[test]
    fn any_scenario_draws_with_finite_numbers(scenario in broken()) {
        let view = View::new(scenario.into());
        for subject in [Subject::Network, Subject::Tree, Subject::Vista] {
            let svg = draw(&view, subject, Format::Svg, Some(view.last_round().min(3))).unwrap();
            prop_assert!(!svg.contains("429496729"), "an infinite coordinate");
        }
    }
}
