//! Figures for a paper: their size, their style, and TikZ's names.

use crate::gallery::open;
use crate::read;
use history_trees_core::Error;
use history_trees_core::common::geometry::Point;
use history_trees_core::common::wording::Named;
use history_trees_toolkit::export::{Format, Levels, PIXELS_PER_CM, Request, Size, Subject};
use history_trees_toolkit::figure::Theme;
use history_trees_toolkit::figure::tree::{Notes, TreeScene};
use history_trees_toolkit::figure::tree_layout::{TreeCamera, TreeLayout};
use history_trees_toolkit::view::View;
use std::collections::BTreeSet;

const SEVEN_POINTS: f64 = 7.0 / 0.75;

fn draw(example: &str, request: Request) -> Result<String, Error> {
    request.answer(Format::Svg, &open(example), None)
}

fn in_tikz(example: &str, request: Request) -> Result<String, Error> {
    request.answer(Format::Tikz, &open(example), None)
}

fn svg(subject: Subject, width: Option<f64>, height: Option<f64>) -> Request {
    Request { size: Size { width, height }, ..Request::new(subject) }
}

/// What stands between each `start` and the next `end`.
fn between<'a>(text: &'a str, start: &'a str, end: char) -> impl Iterator<Item = &'a str> {
    text.split(start).skip(1).map(move |rest| rest.split(end).next().unwrap())
}

/// In centimetres.
fn sides(svg: &str) -> [f64; 2] {
    [" width=\"", " height=\""]
        .map(|side| between(svg, side, '"').next().unwrap().parse::<f64>().unwrap() / PIXELS_PER_CM)
}

#[test]
fn a_figure_has_the_width_asked_for_and_readable_text_or_names_a_size_that_does() {
    let (mut drawn, mut refused) = (0, 0);
    for example in ["worst-case", "cycle,n=12", "path,n=5,inputs=3", "random-tree,n=9", "lower-bound,n=7"] {
        for (subject, width) in Subject::all().flat_map(|s| [3.0, 8.5, 16.0].map(|w| (s, w))) {
            let (svg, width) = match draw(example, svg(subject, Some(width), None)) {
                Ok(svg) => {
                    drawn += 1;
                    (svg, width)
                }
                Err(error) => {
                    refused += 1;
                    let error = error.to_string();
                    let needed = between(&error, "a width of ", ' ').next().unwrap().parse().unwrap();
                    (draw(example, svg(subject, Some(needed), None)).unwrap(), needed)
                }
            };
            assert!((sides(&svg)[0] - width).abs() < 0.01, "{example} {subject:?}");
            let smallest = between(&svg, "font-size=\"", '"').map(|size| size.parse().unwrap());
            assert!(smallest.fold(f64::MAX, f64::min) >= SEVEN_POINTS, "{example} {subject:?} {width}");
        }
    }
    assert!(drawn >= 45 && refused >= 10, "{drawn} and {refused}");
}

#[test]
fn by_default_a_figure_fits_a_page_and_a_strip_wraps() {
    for subject in Subject::all() {
        let [width, height] = sides(&draw("worst-case", svg(subject, None, None)).unwrap());
        assert!(width < 11.51 && height < 18.01, "{subject:?} is {width} by {height}");
    }
    let strip = |width| {
        draw("worst-case", Request { round: Some(6), ..svg(Subject::Rounds, Some(width), None) }).unwrap()
    };
    assert_eq!(strip(8.5).matches(">Round ").count(), 6);
    assert!(sides(&strip(8.5))[1] > 1.5 * sides(&strip(30.0))[1]);
}

#[test]
fn a_tree_too_high_for_a_slide_names_the_levels_that_fit() {
    let slide = |levels| draw("worst-case", Request { levels, ..svg(Subject::Tree, Some(10.5), Some(7.0)) });
    assert!(slide(None).unwrap_err().to_string().ends_with("levels 0 to 6 would fit"));
    assert!(sides(&slide(Levels::new(0, 6).ok()).unwrap())[1] < 7.01);
    let middle = slide(Levels::new(3, 5).ok()).unwrap();
    assert_eq!(between(&middle, ">L", '<').collect::<Vec<_>>(), ["3", "4", "5"]);
}

#[test]
fn black_and_white_has_only_greys_and_dashes_its_red_edges() {
    for subject in Subject::all() {
        let svg = draw("worst-case", Request { theme: Theme::BlackAndWhite, ..svg(subject, None, None) });
        let svg = svg.unwrap();
        let colours: BTreeSet<_> = between(&svg, "=\"#", '"').collect();
        assert!(colours.len() > 1 && colours.iter().all(|hex| *hex == hex[..2].repeat(3)), "{colours:?}");
        assert!(!subject.has_levels() || svg.contains("stroke-dasharray"));
    }
    let red_edge = |theme| {
        let tikz = in_tikz("worst-case", Request { theme, ..Request::new(Subject::Tree) });
        between(&tikz.unwrap(), "red edge/.style=", '\n').next().unwrap().contains("dash pattern")
    };
    assert_eq!([Theme::Light, Theme::BlackAndWhite].map(red_edge), [false, true]);
}

#[test]
fn tikz_has_a_named_node_and_an_edge_between_names_for_each_of_the_trees() {
    for example in ["worst-case", "cycle,n=5", "random-tree,n=6"] {
        let tikz = in_tikz(example, Request { round: Some(4), ..Request::new(Subject::Tree) });
        let (tikz, mut tree) = (tikz.unwrap(), open(example).scenario().tree());
        tree.grow_to(4).unwrap();
        let nodes: Vec<_> = (0..=4).flat_map(|level| tree.nodes(level)).collect();
        let lines = |start: &'static str| tikz.lines().filter(move |line| line.starts_with(start));
        let names: BTreeSet<_> = lines("\\node[").flat_map(|line| between(line, "] (", ')')).collect();
        assert_eq!(lines("\\node[tree node").count(), nodes.len());
        assert_eq!(names.iter().filter(|name| name.starts_with('L')).count(), nodes.len());
        assert_eq!(lines("\\path[black edge").count(), nodes.len());
        let reds: usize = nodes.iter().map(|&node| tree.reds(node).count()).sum();
        assert_eq!(lines("\\path[red edge").count(), reds);
        for line in lines("\\path[red edge").chain(lines("\\path[black edge")) {
            let ends = between(line, "(", ')').map(|end| end.split('.').next().unwrap());
            assert_eq!(ends.filter(|end| names.contains(end)).count(), 2, "{line}");
        }
    }
}

#[test]
fn a_pair_is_one_figure_with_names_of_its_own_on_each_side() {
    let pair = |example, format| {
        Request { pair: true, round: Some(3), ..Request::new(Subject::Vista) }.answer(
            format,
            &open(example),
            None,
        )
    };
    let tikz = pair("looped-path", Format::Tikz).unwrap();
    assert_eq!(tikz.matches("\\begin{tikzpicture}").count(), 1);
    let side = |start| between(&tikz, start, ')').collect::<Vec<_>>();
    assert!(side("] (A-").len() > 10 && side("] (A-") == side("] (B-"), "the vistas are equal");
    assert!(pair("looped-path", Format::Dot).unwrap_err().to_string().contains("each network by itself"));
    assert!(pair("star", Format::Svg).unwrap_err().to_string().contains("needs a second network"));
}

#[test]
fn tikz_that_would_exhaust_tex_loses_its_names_and_then_is_refused() {
    let tree = |round| {
        let request = Request { round: Some(round), ..Request::new(Subject::Tree) };
        in_tikz("random-connected,n=50", request)
    };
    let named = tree(3).unwrap();
    assert!(named.contains("(L3-1)"));
    assert!(named.contains(".. controls +("), "TikZ cannot bend an edge of this length");
    assert!(!tree(25).unwrap().contains("(L3-1)"));
    assert!(tree(80).unwrap_err().to_string().contains("TeX's memory"));
}

#[test]
fn an_agent_whose_name_tex_cannot_print_gets_its_number_and_a_comment() {
    let json = r#"{"agents": [{"name": "Zoë"}, {"name": "Иван\n\\bye"}], "rounds": [{"links": [[0, 1]]}]}"#;
    for subject in [Subject::Network, Subject::Rounds, Subject::Chart] {
        let tikz = Request::new(subject).answer(Format::Tikz, &View::new(read(json).into()), None).unwrap();
        let (comment, rest) = tikz.split_once('\n').unwrap();
        assert!(comment.starts_with("% p2 stands for Иван") && comment.ends_with("bye"), "{comment}");
        assert!(rest.contains("{Zoë}") && rest.contains("{$p_{2}$}") && !rest.contains("[U+"), "{rest}");
    }
}

#[test]
fn siblings_are_reordered_without_crossing_black_edges_or_adding_red_crossings() {
    let (mut before, mut after) = (0, 0);
    for seed in 1..=30 {
        let mut tree = open(&format!("random-tree,n={},seed={seed}", 4 + seed % 8)).scenario().tree();
        tree.grow_to(4).unwrap();
        let crossings = |layout: &TreeLayout<'_>, red: bool| {
            let mut count = 0;
            for level in 1..=4 {
                let mut edges = Vec::new();
                for node in tree.nodes(level) {
                    let uppers: Vec<_> = if red {
                        tree.reds(node).map(|edge| edge.0).collect()
                    } else {
                        tree.parent(node).into_iter().collect()
                    };
                    edges.extend(uppers.into_iter().map(|upper| (layout.column(upper), layout.column(node))));
                }
                count += edges
                    .iter()
                    .map(|a| edges.iter().filter(|b| a.0 < b.0 && a.1 > b.1).count())
                    .sum::<usize>();
            }
            count
        };
        let mut layout = TreeLayout::new(&tree, 4);
        before += crossings(&layout, true);
        layout.untangle();
        after += crossings(&layout, true);
        assert_eq!(crossings(&layout, false), 0);
        let columns: BTreeSet<_> = tree.nodes(4).map(|node| layout.column(node) as usize).collect();
        assert!(columns.into_iter().eq(0..tree.width(4)));
    }
    assert!(10 * after < 9 * before, "{after} of {before}");
}

#[test]
fn a_short_tree_that_nearly_fits_is_shown_whole_with_its_root() {
    for n in [4, 12, 30] {
        let mut tree = open(&format!("random-tree,n={n}")).scenario().tree();
        tree.grow_to(3).unwrap();
        let (layout, size, notes) = (TreeLayout::new(&tree, 3), Point::new(480.0, 520.0), Notes::default());
        let scene = TreeScene::new(&layout, TreeCamera::readable(&layout, size, 10.0), size, &notes);
        for vertex in scene.graph().vertices {
            let Point { x, y } = vertex.centre;
            assert!((4.0..size.x).contains(&x) && (4.0..size.y).contains(&y), "n = {n}: {x}, {y}");
        }
    }
}

#[test]
fn a_vista_is_counted_and_drawn_without_its_network() {
    use crate::own_vista::OwnVista;
    use history_trees_core::listings;

    let mut truth = open("hidden-agents").scenario().tree();
    truth.grow_to(4).unwrap();
    let known = truth.vista(truth.node_of(0, 4));
    let (tree, bottom) = OwnVista::copy_of(&known).in_tree();
    let vista = tree.vista(bottom);
    let ratios = listings::equations(&vista).unwrap().ratios(&vista);
    assert_eq!(ratios.with_leaders(1).unwrap().total().to_string(), "5");

    let (mut layout, size, notes) = (TreeLayout::new(&tree, 4), Point::new(600.0, 600.0), Notes::default());
    layout.keep_to(&vista);
    let (camera, vistas) = (TreeCamera::readable(&layout, size, 10.0), [vista]);
    let scene =
        TreeScene { vistas: &vistas, vista_only: true, ..TreeScene::new(&layout, camera, size, &notes) };
    let nodes: usize = (0..=4).map(|level| known.nodes(level).count()).sum();
    assert_eq!(scene.graph().vertices.len(), nodes + 1, "with the root");
}
