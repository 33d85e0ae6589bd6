//! Any figure as paths and labels. It costs TeX less than a graph does, but has no names.

use super::styles::{Styles, anchor, length, point, role};
use super::text::typeset;
use crate::figure::{Figure, Label, Segment, Shape};
use history_trees_core::common::geometry::corners;

/// Long paths are slow in TeX.
const SUBPATHS_IN_A_PATH: usize = 100;

pub fn figure(figure: &Figure, styles: &mut Styles) -> String {
    shapes(figure, styles) + &labels(&figure.labels, styles)
}

/// Without its labels.
pub fn shapes(figure: &Figure, styles: &mut Styles) -> String {
    figure.shapes.iter().map(|each| shape(each, styles)).collect()
}

pub fn labels(labels: &[Label], styles: &mut Styles) -> String {
    let node = |label: &Label| {
        let options = styles.text_options(label);
        let style = styles.named(&format!("{} text", role(label.paint)), options);
        format!(
            "\\node[{style}, anchor={}] at {} {{{}}};\n",
            anchor(label),
            point(label.baseline()),
            typeset(&label.text)
        )
    };
    labels.iter().map(node).collect()
}

fn shape(Shape { style, segments, .. }: &Shape, styles: &mut Styles) -> String {
    let name = match (style.fill, style.stroke) {
        (Some(fill), Some(_)) => format!("{} mark", role(fill)),
        (Some(fill), None) => format!("{} area", role(fill)),
        (None, Some(stroke)) if style.dashed => format!("{} dashes", role(stroke)),
        (None, Some(stroke)) => format!("{} line", role(stroke)),
        (None, None) => return String::new(),
    };
    let options = styles.options(*style);
    let name = styles.named(&name, options);
    let subpaths: Vec<&[Segment]> = segments.chunk_by(|_, next| next.start().is_none()).collect();
    let path = |subpaths: &[&[Segment]]| {
        format!("\\path[{name}]{};\n", subpaths.concat().into_iter().map(segment).collect::<String>())
    };
    subpaths.chunks(SUBPATHS_IN_A_PATH).map(path).collect()
}

fn segment(segment: Segment) -> String {
    match segment {
        Segment::Move(to) => format!("\n  {}", point(to)),
        Segment::Line(to) => format!(" -- {}", point(to)),
        Segment::Curve(a, b, to) => format!(" .. controls {} and {} .. {}", point(a), point(b), point(to)),
        Segment::Close => " -- cycle".to_owned(),
        Segment::Circle(centre, radius) => format!("\n  {} circle[radius={}]", point(centre), length(radius)),
        Segment::Box(bounds, radius) => {
            let rectangle = corners(bounds).map(point).join(" rectangle ");
            match radius.min(bounds.size().min_side() / 2.0) {
                ..=0.0 => format!("\n  {rectangle}"),
                radius => format!("\n  {{[rounded corners={}] {rectangle}}}", length(radius)),
            }
        }
    }
}
