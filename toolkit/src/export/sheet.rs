//! Drawings laid out together, with their captions.

use super::size::{PIXELS_PER_CM, Size};
use crate::figure::graph::Graph;
use crate::figure::{Anchor, Colour, Figure, Label};
use history_trees_core::common::geometry::Point;

/// The height of a caption.
pub(super) const CAPTION: f64 = 20.0;
/// The height of a line of words under a drawing.
pub(super) const NOTE: f64 = 16.0;

#[derive(Default)]
pub struct Sheet {
    pub size: Point,
    pub(super) parts: Vec<Part>,
    pub(super) captions: Vec<Label>,
}

pub(super) struct Part {
    /// Put before its vertices' names, to keep them apart from those of other parts.
    pub prefix: String,
    pub corner: Point,
    pub figure: Figure,
    pub graph: Option<Graph>,
}

impl Sheet {
    pub(super) fn of(figure: Figure, graph: Option<Graph>) -> Self {
        let size = figure.size;
        Self {
            size,
            parts: vec![Part { prefix: String::new(), corner: Point::default(), figure, graph }],
            captions: Vec::new(),
        }
    }

    fn place(&mut self, other: Self, corner: Point) {
        self.size = self.size.to_size().max((corner + other.size).to_size()).to_vec2();
        self.parts.extend(other.parts.into_iter().map(|part| Part { corner: part.corner + corner, ..part }));
        self.captions
            .extend(other.captions.into_iter().map(|label| Label { at: label.at + corner, ..label }));
    }

    /// Puts words above it, and `name` before the names of its vertices.
    pub(super) fn captioned(mut self, words: &str, name: &str) -> Self {
        for part in &mut self.parts {
            part.prefix = format!("{name}-{}", part.prefix);
        }
        let caption =
            Label::new(Point::new(self.size.x / 2.0, 12.0), words, 13.0, Colour::Line).bold_if(true);
        let mut captioned = Self { captions: vec![caption], ..Self::default() };
        captioned.place(self, Point::new(0.0, CAPTION));
        captioned
    }

    pub(super) fn with_note(mut self, words: String) -> Self {
        let note = Label::quiet(Point::new(8.0, self.size.y + NOTE / 2.0), words, Anchor::Start);
        self.size = Point::new(self.size.x.max(note.bounds().x1), self.size.y + NOTE);
        self.captions.push(note);
        self
    }

    /// From left to right, and then in the next row.
    pub(super) fn grid(sheets: impl IntoIterator<Item = Self>, columns: usize) -> Self {
        let (mut grid, mut corner) = (Self::default(), Point::default());
        for (index, sheet) in sheets.into_iter().enumerate() {
            if index % columns == 0 {
                corner = Point::new(0.0, grid.size.y);
            }
            let width = sheet.size.x;
            grid.place(sheet, corner);
            corner.x += width;
        }
        grid
    }

    /// Centred in the width, if one is given.
    pub(super) fn widened(self, size: Size) -> Self {
        let width = size.width.map_or(self.size.x, |width| width * PIXELS_PER_CM);
        let (mut wide, corner) = (Self::default(), Point::new((width - self.size.x) / 2.0, 0.0));
        wide.place(self, corner);
        wide.size.x = width;
        wide
    }

    pub fn figure(&self) -> Figure {
        let mut figure = Figure { labels: self.captions.clone(), ..Figure::new(self.size) };
        for part in &self.parts {
            figure.place(part.figure.clone(), part.corner);
        }
        figure
    }
}

/// A sheet that is known to fit, and is drawn only if it is wanted.
pub(super) type Fitted<'a> = Box<dyn FnOnce() -> Sheet + 'a>;
