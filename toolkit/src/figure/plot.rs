//! Line plots, on a linear or logarithmic scale.

use super::chart::tick_step;
use super::{Anchor, Colour, Figure, Label, Layer, Segment, Style};
use history_trees_core::common::geometry::{Point, Rect, around, centre_of, corners};
use history_trees_core::common::wording::grouped;

const LEGEND_ROW: f64 = 17.0;
/// In the legend, the width of a sample of a line and of the gaps around it.
const KEY: f64 = 38.0;
/// The foot of the frame is never higher than this.
const LEAST_FOOT: f64 = 90.0;
/// Between the frame and the legend.
const X_AXIS: f64 = 44.0;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stroke {
    Solid,
    /// With a dot on each point. Each series has a shape of its own.
    Dotted,
    Dashed,
    Thin,
    /// A cross on each point, and no line.
    Crosses,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Series {
    pub name: String,
    pub colour: Colour,
    pub stroke: Stroke,
    pub points: Vec<Point>,
    /// The least and greatest value at each point, or nothing.
    pub ranges: Vec<(f64, f64)>,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Plot {
    pub size: Point,
    pub x_label: &'static str,
    pub y_label: &'static str,
    /// On a logarithmic scale, zero gets a row of its own at the foot.
    pub logarithmic: bool,
    /// On such a horizontal scale, zero stands with 1.
    pub logarithmic_x: bool,
    pub series: Vec<Series>,
}

struct Axes {
    frame: Rect,
    /// In the units of the scale, so powers of ten if that is logarithmic.
    range: Rect,
    logarithmic: bool,
    logarithmic_x: bool,
    has_zero: bool,
}

impl Axes {
    fn place(&self, point: Point) -> Point {
        self.place_scaled(Point::new(
            if self.logarithmic_x { libm::log10(point.x.max(1.0)) } else { point.x },
            if self.logarithmic { libm::log10(point.y.max(0.0)).max(self.range.y0) } else { point.y },
        ))
    }

    fn place_scaled(&self, point: Point) -> Point {
        let (part, space) = (point - self.range.origin().to_vec2(), self.frame.size().to_vec2());
        Point::new(
            self.frame.x0 + space.x * part.x / self.range.width(),
            self.frame.y1 - space.y * part.y / self.range.height(),
        )
    }
}

impl Series {
    pub fn new(name: impl ToString, colour: Colour, stroke: Stroke, points: Vec<Point>) -> Self {
        Self { name: name.to_string(), colour, stroke, points, ranges: Vec::new() }
    }

    fn draw_line(&self, figure: &mut Figure, points: impl Iterator<Item = Point> + Clone) {
        if self.stroke == Stroke::Crosses {
            return;
        }
        let width = if matches!(self.stroke, Stroke::Solid | Stroke::Dotted) { 1.8 } else { 1.0 };
        let segments = points
            .enumerate()
            .map(|(index, at)| if index == 0 { Segment::Move(at) } else { Segment::Line(at) });
        figure.add(
            Layer::Edge,
            Style::stroked(self.colour, width).dashed_if(self.stroke == Stroke::Dashed),
            segments,
        );
    }

    fn draw_cross(&self, figure: &mut Figure, at: Point) {
        for way in [Point::new(5.5, 5.5), Point::new(5.5, -5.5)] {
            figure.line(Layer::Ring, Style::stroked(self.colour, 1.8), at - way, at + way);
        }
    }

    fn draw_dot(&self, figure: &mut Figure, at: Point) {
        let Colour::Series(index) = self.colour else { return };
        let shape = if index % 2 == 0 {
            Segment::Circle(at, 3.6)
        } else {
            Segment::Box(around(&[at]).inflate(3.2, 3.2), 0.0)
        };
        figure.add(
            Layer::Node,
            Style::stroked(self.colour, 1.4).on(if index % 4 < 2 { self.colour } else { Colour::Paper }),
            [shape],
        );
    }
}

fn power_of_ten(exponent: f64) -> String {
    match exponent as i32 {
        power @ 0..=4 => grouped(10u64.pow(power as u32)),
        power => format!("1e{power}"),
    }
}

fn text_width(text: &str) -> f64 {
    Label::quiet(Point::default(), text, Anchor::Start).bounds().width()
}

impl Plot {
    /// A series' name, in as many lines as the width demands.
    fn name_lines(&self, series: &Series) -> Vec<String> {
        let mut lines: Vec<String> = Vec::new();
        for word in series.name.split(' ') {
            match lines.last_mut().filter(|line| KEY + text_width(&format!("{line} {word}")) <= self.size.x) {
                Some(line) => *line = format!("{line} {word}"),
                None => lines.push(word.to_owned()),
            }
        }
        lines
    }

    /// Each series' corner in the legend, from the legend's own, and the legend's height.
    fn legend(&self) -> (Vec<Point>, f64) {
        let (mut next, mut height) = (Point::default(), 0.0);
        let place = |series: &Series| {
            let width = KEY + text_width(&series.name);
            if next.x > 0.0 && next.x + width > self.size.x - 16.0 {
                next = Point::new(0.0, height);
            }
            height = next.y + LEGEND_ROW * self.name_lines(series).len() as f64;
            next.x += width;
            next - Point::new(width, 0.0)
        };
        (self.series.iter().map(place).collect(), height)
    }

    /// The least width that holds the title, and the least height at the present width.
    pub fn least_size(&self) -> Point {
        Point::new(text_width(self.y_label).max(200.0), LEAST_FOOT + X_AXIS + self.legend().1)
    }

    fn axes(&self) -> Axes {
        let extremes = |series: &Series| {
            series
                .points
                .iter()
                .zip(&series.ranges)
                .flat_map(|(at, range)| [range.0, range.1].map(|y| Point::new(at.x, y)))
                .collect::<Vec<_>>()
        };
        let all: Vec<Point> = self
            .series
            .iter()
            .flat_map(|series| series.points.iter().copied().chain(extremes(series)))
            .collect();
        let ([min, max], logarithmic) = (corners(around(&all)), self.logarithmic);
        let has_zero = logarithmic && min.y <= 0.0;
        let (low, high) = if logarithmic {
            let least = all.iter().map(|at| at.y).filter(|&y| y > 0.0).reduce(f64::min).unwrap_or(1.0);
            let (low, high) = (libm::floor(libm::log10(least)), libm::ceil(libm::log10(max.y.max(least))));
            (low - if has_zero { libm::ceil((high - low) / 7.0).max(1.0) } else { 0.0 }, high)
        } else {
            (0.0, 1.04 * max.y)
        };
        let foot = (self.size.y - X_AXIS - self.legend().1).max(LEAST_FOOT);
        let frame = Rect::new(58.0, 30.0, self.size.x - 18.0, foot);
        let (left, right) = if self.logarithmic_x {
            (libm::floor(libm::log10(min.x.max(1.0))), libm::log10(max.x.max(1.0)) + 0.1)
        } else {
            (min.x, max.x)
        };
        let range = Rect::new(left, low, right.max(left + 1.0), high.max(low + 1.0));
        Axes { frame, range, logarithmic, logarithmic_x: self.logarithmic_x, has_zero }
    }

    /// The series and point of the dot nearest to a pixel.
    pub fn dot_at(&self, pixel: Point, reach: f64) -> Option<(usize, usize)> {
        const RADIUS: f64 = 4.5;
        let (axes, mut dots) = (self.axes(), Vec::new());
        // Later dots are drawn over earlier ones. So they come first, and win where the pixel is inside several.
        for (index, series) in self.series.iter().enumerate().rev() {
            if series.stroke == Stroke::Dotted {
                for (point, &at) in series.points.iter().enumerate() {
                    dots.push(((index, point), (axes.place(at) - pixel).length().max(RADIUS)));
                }
            }
        }
        super::marks::nearest(dots.into_iter(), reach)
    }

    pub fn figure(&self) -> Figure {
        let (mut figure, axes) = (Figure::new(self.size), self.axes());
        self.draw_axes(&mut figure, &axes);
        for (series, corner) in self.series.iter().zip(self.legend().0) {
            series.draw_line(&mut figure, series.points.iter().map(|&at| axes.place(at)));
            for (at, &(least, most)) in series.points.iter().zip(&series.ranges) {
                figure.line(
                    Layer::RedEdge,
                    Style::stroked(series.colour, 1.2),
                    axes.place(Point::new(at.x, least)),
                    axes.place(Point::new(at.x, most)),
                );
            }
            let key = corner + Point::new(10.0, axes.frame.y1 + 50.0);
            series.draw_line(&mut figure, [key, key + Point::new(22.0, 0.0)].into_iter());
            for (row, line) in self.name_lines(series).into_iter().enumerate() {
                figure.labels.push(Label::quiet(
                    key + Point::new(27.0, row as f64 * LEGEND_ROW),
                    line,
                    Anchor::Start,
                ));
            }
            for at in series.points.iter().map(|&at| axes.place(at)).chain([key + Point::new(11.0, 0.0)]) {
                match series.stroke {
                    Stroke::Dotted => series.draw_dot(&mut figure, at),
                    Stroke::Crosses if !series.points.is_empty() => series.draw_cross(&mut figure, at),
                    _ => {}
                }
            }
        }
        figure
    }

    fn draw_axes(&self, figure: &mut Figure, axes: &Axes) {
        let Axes { frame, range, .. } = *axes;
        let ticks = |least: f64, most: f64, pixels: f64, apart: f64| {
            let step = tick_step((most - least) * apart / pixels) as f64;
            (libm::ceil(least / step) as i64..=libm::floor(most / step) as i64)
                .map(move |tick| tick as f64 * step)
        };
        for x in ticks(range.x0, range.x1, frame.width(), 48.0) {
            figure.labels.push(Label::quiet(
                axes.place_scaled(Point::new(x, range.y0)) + Point::new(0.0, 13.0),
                if axes.logarithmic_x { power_of_ten(x) } else { (x as i64).to_string() },
                Anchor::Middle,
            ));
        }
        let written = |y: f64| match y {
            _ if axes.logarithmic => power_of_ten(y),
            1e6.. => format!("{}k", y as u64 / 1000),
            _ => grouped(y as u64),
        };
        let rows = ticks(range.y0 + f64::from(u8::from(axes.has_zero)), range.y1, frame.height(), 30.0)
            .map(|y| (y, written(y)));
        for (y, text) in rows.chain(axes.has_zero.then(|| (range.y0, "0".to_owned()))) {
            let at = axes.place_scaled(Point::new(range.x0, y));
            figure.line(Layer::Grid, Style::stroked(Colour::Rule, 1.0), at, Point::new(frame.x1, at.y));
            figure.labels.push(Label::quiet(at - Point::new(8.0, 0.0), text, Anchor::End));
        }
        let title = |at: Point, text: &str, anchor: Anchor| Label {
            paint: Colour::Line.into(),
            size: 12.0,
            ..Label::quiet(at, text, anchor)
        };
        figure.labels.extend([
            title(Point::new(10.0, 11.0), self.y_label, Anchor::Start),
            title(Point::new(centre_of(frame).x, frame.y1 + 29.0), self.x_label, Anchor::Middle),
        ]);
    }
}
