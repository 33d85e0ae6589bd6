//! Figures as TikZ. One file serves both `\input` in a paper and `pdflatex` on its own.

mod text;

use crate::figure::svg::number;
use crate::figure::{Anchor, Colour, Figure, Paint, Segment, Theme};
use history_trees_core::Error;
use history_trees_core::internal::limits;
use history_trees_core::internal::position::Point;
use std::collections::BTreeSet;
use text::escaped;

/// Points to a pixel.
const SCALE: f64 = 0.75;
/// Long paths are slow in TeX, and can exhaust its memory.
const SEGMENTS_IN_A_PATH: usize = 100;
fn point(point: Point) -> String {
    format!("({},{})", number(point.x), number(point.y))
}

fn segment(segment: Segment) -> String {
    match segment {
        Segment::Move(to) => format!("\n  {}", point(to)),
        Segment::Line(to) => format!(" -- {}", point(to)),
        Segment::Curve(a, b, to) => format!(" .. controls {} and {} .. {}", point(a), point(b), point(to)),
        Segment::Close => " -- cycle".to_owned(),
        Segment::Circle(centre, radius) => {
            format!("\n  {} circle[radius={}pt]", point(centre), number(radius * SCALE))
        }
        Segment::Box(bounds, radius) => {
            let radius = radius.min(bounds.size().x.min(bounds.size().y) / 2.0);
            format!(
                "\n  {{[rounded corners={}pt] {} rectangle {}}}",
                number(radius * SCALE),
                point(bounds.min),
                point(bounds.max)
            )
        }
    }
}

pub fn document(figure: &Figure, title: &str, theme: Theme) -> Result<String, Error> {
    limits::TIKZ_SIDE.check(figure.size.x.max(figure.size.y) as u64)?;
    let mut used = BTreeSet::new();
    let mut colour = |paint: Paint| {
        let hex = paint.hex(theme)[1..].to_uppercase();
        used.insert(hex.clone());
        format!("ht{hex}")
    };
    let frame = format!("(0,0) rectangle {};\n", point(figure.size));
    let mut body = format!("\\clip {frame}");
    if theme == Theme::Dark {
        body += &format!("\\fill[{}] {frame}", colour(Colour::Paper.into()));
    }
    for shape in &figure.shapes {
        let style = shape.style;
        let mut options: Vec<String> =
            style.fill.map(|fill| format!("fill={}", colour(fill))).into_iter().collect();
        options.extend(
            style
                .stroke
                .map(|stroke| format!("draw={}, line width={:.2}pt", colour(stroke), style.width * SCALE)),
        );
        options.extend((!style.dashes(theme).is_empty()).then(|| "dashed".to_owned()));
        let pieces: Vec<&[Segment]> = shape
            .segments
            .chunk_by(|_, next| matches!(next, Segment::Line(_) | Segment::Curve(..) | Segment::Close))
            .collect();
        for path in pieces.chunks(SEGMENTS_IN_A_PATH) {
            body += &format!(
                "\\path[{}]{};\n",
                options.join(", "),
                path.concat().into_iter().map(segment).collect::<String>()
            );
        }
    }
    for label in &figure.labels {
        let anchor = match label.anchor {
            Anchor::Start => "base west",
            Anchor::Middle => "base",
            Anchor::End => "base east",
        };
        let (size, bold) = (number(label.size * SCALE), if label.bold { "\\bfseries" } else { "" });
        let options = format!(
            "anchor={anchor}, text={}, font=\\sffamily{bold}\\fontsize{{{size}}}{{{size}}}\\selectfont",
            colour(label.paint)
        );
        body += &format!("\\node[{options}] at {} {{{}}};\n", point(label.baseline()), escaped(&label.text));
    }
    let colours: String =
        used.iter().map(|hex| format!("\\definecolor{{ht{hex}}}{{HTML}}{{{hex}}}\n")).collect();
    let [width, height] = [figure.size.x, figure.size.y].map(|side| number(side * SCALE + 6.0));
    Ok(format!(
        "% {}\n% Use \\input in a document that loads tikz, or compile this file on its own.\n\
         \\ifdefined\\tikzpicture\\def\\htend{{}}\\else\n\
         \\documentclass{{article}}\\usepackage[papersize={{{width}pt,{height}pt}},margin=2pt]{{geometry}}\\usepackage{{tikz}}\n\
         \\pagestyle{{empty}}\\def\\htend{{\\end{{document}}}}\\begin{{document}}\\noindent\n\\fi\n\
         \\begin{{tikzpicture}}[x={SCALE}pt, y=-{SCALE}pt, inner sep=0pt]\n{colours}{body}\\end{{tikzpicture}}%\n\\htend\n",
        escaped(title),
    ))
}
