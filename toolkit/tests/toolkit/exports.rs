//! `scripts/check-exports` also renders these formats with the real programs.

use crate::gallery::open;
use crate::networks::{broken, seeded};
use crate::read;
use history_trees_core::Error;
use history_trees_core::common::wording::Named;
use history_trees_toolkit::export::{Format, Labels, Request, Subject};
use history_trees_toolkit::gallery::ENTRIES;
use history_trees_toolkit::link;
use history_trees_toolkit::picture::Marks;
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
    for subject in Subject::all() {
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

fn of_link(
    link: &str,
    subject: Subject,
    format: Format,
    change: impl Fn(&mut Request),
) -> Result<String, Error> {
    let link = link::read(link)?.with_lesson_view()?;
    let mut request = Request::of_link(subject, &link)?;
    change(&mut request);
    request.answer(format, &link.view, None)
}

#[test]
fn a_round_past_a_run_that_is_cut_short_says_so() {
    let link = "#example=random-tree&n=40&tau=2&inputs=2&algorithm=frequency-finite-state";
    let error = of_link(link, Subject::Chart, Format::Csv, |request| request.round = Some(240)).unwrap_err();
    assert!(error.to_string().contains("the run is cut short after round"), "{error}");
}

#[test]
fn a_vista_is_the_one_that_the_agent_holds() {
    // It remembers two agents, in the seven levels that it has kept. The true vista has 15 levels and 4 columns.
    for subject in [Subject::Vista, Subject::TreeAndVista] {
        let dot = of_link("#example=false-memory&round=14", subject, Format::Dot, |_| {}).unwrap();
        assert_eq!((dot.matches("fillcolor").count(), dot.matches("label=\"×\"").count()), (15, 5));
    }
    let refusal = |link, labels| {
        of_link(link, Subject::Vista, Format::Svg, |request| request.labels = labels).unwrap_err().to_string()
    };
    assert!(
        refusal("#example=false-memory&round=14", Some(Labels::Members)).contains("what the agent believes")
    );
    assert!(refusal("#example=restart&algorithm=mean-push-sum&round=7", None).contains("pass no vistas"));
    assert!(refusal("#example=restart&algorithm=multiset-early&round=7", None).contains("needs a leader"));
}

#[test]
fn labels_say_one_thing_of_each_class() {
    let words = |labels: Labels| {
        let link = "#example=ring-and-fan&round=3";
        let svg = of_link(link, Subject::Tree, Format::Svg, |request| request.labels = Some(labels)).unwrap();
        ["5", "p2, p6", "≤2"].map(|word| svg.contains(&format!(">{word}</text>")))
    };
    let expected = [[true, false, false], [false, true, false], [true, false, true], [false, false, false]];
    assert_eq!(Labels::all().map(words).collect::<Vec<_>>(), expected);
}

#[test]
fn marks_come_from_a_lesson_or_from_a_list_and_keep_the_names_in_tikz() {
    let tikz = of_link("#lesson=6", Subject::TreeAndVista, Format::Tikz, |_| {}).unwrap();
    assert!(tikz.contains("(L2-3) at") && tikz.contains("[shift={(L2-3)}]") && !tikz.contains("(L0-1)"));
    let with = |list: &str| {
        let marks: Marks = list.parse()?;
        assert_eq!(marks.to_string(), list);
        of_link("#example=path&n=3&round=2", Subject::Tree, Format::Svg, |request| {
            request.marks = marks.clone();
        })
    };
    let svg = with("p1@0, p2@1>p1@2, p2@1=<b>, p3@1=?2, p3@2=≤2 w1").unwrap();
    assert!(svg.contains(">&lt;b&gt;<") && svg.contains(">≤2 w1<"));
    assert!(with("p1@3").unwrap_err().to_string().contains("no class p1@3"));
    assert!(with("p3@1>p1@2").unwrap_err().to_string().contains("no red edge"));
}

#[test]
fn every_entry_of_the_gallery_draws_with_all_that_the_screen_can_have() {
    for entry in ENTRIES {
        let link = format!("#example={}&step=9", entry.id);
        for subject in [Subject::Network, Subject::Tree, Subject::Vista, Subject::TreeAndVista] {
            let tikz = of_link(&link, subject, Format::Tikz, |request| request.look.fold = true);
            assert!(tikz.unwrap().contains(") at ("), "{} {subject:?}", entry.id);
        }
    }
}

#[test]
fn a_self_loop_stays_in_the_cell_of_its_round() {
    let file = r#"{"agents": [{"x": 0, "y": 0}, {"x": 1, "y": 0}], "rounds": [{"links": [[0, 0], [1, 1]]}], "repeat": 1}"#;
    let view = View::new(read(file).into());
    let request = Request { round: Some(2), ..Request::new(Subject::Rounds) };
    let svg = request.answer(Format::Svg, &view, None).unwrap();
    let number = |text: &str| text.split([' ', ',', '"']).next().unwrap().parse::<f64>().unwrap();
    let cell = number(svg.split("width=\"").nth(1).unwrap()) / 2.0;
    // A curve lies within its control points, and the first of those is furthest out.
    let curves =
        svg.split('C').filter(|rest| rest.starts_with(|first: char| first.is_ascii_digit() || first == '-'));
    let cells: Vec<f64> = curves.map(|curve| (number(curve) / cell).floor()).collect();
    assert_eq!(cells, [0.0, 0.0, 1.0, 1.0]);
}

#[test]
fn a_fold_hides_no_mark_and_a_shared_lesson_page_keeps_its_marks() {
    let svg = of_link("#example=worst-case&round=15", Subject::Tree, Format::Svg, |request| {
        (request.look.fold, request.marks) = (true, "p2@10=X".parse().unwrap());
    });
    assert_eq!(
        ["X", "L10", "L8"].map(|word| svg.as_ref().unwrap().contains(&format!(">{word}<"))),
        [true, true, false]
    );

    let page = link::read("#lesson=4").unwrap().with_lesson_view().unwrap();
    let shared = link::write(&page.view, &page.frame).unwrap();
    let [short, long] = ["#lesson=4", &shared].map(|link| of_link(link, Subject::Vista, Format::Svg, |_| {}));
    assert_eq!(short.unwrap(), long.unwrap());
}
