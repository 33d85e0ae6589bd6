//! Figures as TikZ. One file serves both `\input` in a paper and `pdflatex` on its own.

mod graph;
mod memory;
mod shapes;
mod styles;
pub mod text;

use super::sheet::{Part, Sheet};
use crate::figure::{Colour, Theme};
use history_trees_core::Error;
use history_trees_core::common::geometry::Point;
use history_trees_core::common::limits;
use styles::{Styles, length, point};
use text::escaped;
pub use text::with_printable_names;

pub fn picture(sheet: &Sheet, theme: Theme) -> Result<String, Error> {
    limits::TIKZ_SIDE.check(sheet.size.x.max(sheet.size.y) as u64)?;
    // A figure that is too large for names may still fit without them.
    let has_names = limits::TIKZ_MEMORY.check(words(sheet, true)).is_ok();
    limits::TIKZ_MEMORY
        .check(words(sheet, has_names))
        .map_err(|error| Error::new(format!("{error}; draw fewer rounds or levels, or use SVG")))?;
    let mut styles = Styles::new(theme);
    let frame = format!("(0,0) rectangle {};\n", point(sheet.size));
    let mut body = format!("\\useasboundingbox {frame}");
    if theme == Theme::Dark {
        body += &format!("\\fill[{}] {frame}", styles.colour(Colour::Paper));
    }
    body += &shapes::labels(&sheet.captions, &mut styles);
    body.extend(sheet.parts.iter().map(|each| part(each, has_names, &mut styles)));
    let (styles, colours) = (styles.style_lines(), styles.colour_lines());
    Ok(format!(
        "\\begin{{tikzpicture}}[\n  inner sep=0pt,\n{styles}]\n{colours}{body}\\end{{tikzpicture}}%\n"
    ))
}

pub fn document(sheet: &Sheet, title: &str, theme: Theme) -> Result<String, Error> {
    // TeX's points are a little shorter than those of the figure.
    let [width, height] = [sheet.size.x, sheet.size.y].map(|side| length(1.004 * side + 8.0));
    Ok(format!(
        "% {}\n% Use \\input in a document that loads tikz, or compile this file on its own.\n\
         \\ifdefined\\tikzpicture\\def\\htend{{}}\\else\n\
         \\documentclass{{article}}\\usepackage[papersize={{{width},{height}}},margin=2pt]{{geometry}}\\usepackage{{tikz}}\n\
         \\pagestyle{{empty}}\\def\\htend{{\\end{{document}}}}\\begin{{document}}\\noindent\n\\fi\n\
         {}\\htend\n",
        escaped(title),
        picture(sheet, theme)?,
    ))
}

fn words(sheet: &Sheet, has_names: bool) -> u64 {
    let of_part = |part: &Part| match &part.graph {
        Some(graph) if has_names => memory::PART + memory::of_graph(graph),
        _ => memory::PART + memory::of_figure(&part.figure),
    };
    sheet.parts.iter().map(of_part).sum()
}

fn part(Part { prefix, corner, figure, graph }: &Part, has_names: bool, styles: &mut Styles) -> String {
    let drawing = match graph {
        Some(graph) if has_names => graph::graph(graph, prefix, styles),
        _ => shapes::figure(figure, styles),
    };
    if *corner == Point::default() {
        drawing
    } else {
        format!("\\begin{{scope}}[shift={{{}}}]\n{drawing}\\end{{scope}}\n", point(*corner))
    }
}
