//! The chart of agents × rounds, with the bound.

use super::{Anchor, Colour, Figure, Label, Layer, Segment, Style};
use history_trees_core::common::geometry::{Point, Rect, around, centre_of};
use history_trees_core::{Scenario, Verdict};

/// The least room for names.
pub const LEFT: f64 = 46.0;
const NAME_SIZE: f64 = 10.0;
const RIGHT: f64 = 8.0;
pub const AXIS: f64 = 16.0;

pub struct Chart<'a> {
    pub scenario: &'a Scenario,
    /// For each agent, the rounds in which its verdict changes.
    pub verdicts: &'a [Vec<(usize, Verdict)>],
    /// The count that an agent gives in a round, if any.
    pub count: &'a dyn Fn(usize, usize) -> Option<String>,
    pub last_round: usize,
    /// The rounds, from 0, whose outputs are known.
    pub known_rounds: usize,
    pub bound: Option<u64>,
    /// For each agent, its last round with a twin. Empty unless they were asked for.
    pub last_twins: &'a [Option<usize>],
    /// Where the slider above it stands, if there is one.
    pub round: Option<usize>,
    pub selected: Option<usize>,
    pub size: Point,
    /// The room for names, from [`room_for_names`].
    pub left: f64,
}

/// A round step between labels that is at least `least`: 1, 2, 5, 10, 20 and so on.
pub fn tick_step(least: f64) -> usize {
    let steps = (0..9).flat_map(|power| [1, 2, 5].map(|digit| digit * 10usize.pow(power)));
    steps.into_iter().find(|&step| step as f64 >= least).unwrap_or(usize::MAX)
}

fn name_width(name: &str) -> f64 {
    Label::new(Point::default(), name, NAME_SIZE, Colour::Line).bold_if(true).bounds().width()
}

/// Long names get more room, up to a third of the chart's width.
pub fn room_for_names(scenario: &Scenario, width: f64) -> f64 {
    let mut room = LEFT;
    for name in scenario.participants().iter().take(100).filter_map(|agent| agent.name.as_ref()) {
        room = room.max(name_width(name) + 8.0);
    }
    room.min((width / 3.0).clamp(LEFT, 130.0))
}

/// Names tend to differ at their start or their end, so one that is too wide loses its middle.
fn fitted(name: &str, width: f64) -> String {
    let letters: Vec<char> = name.chars().collect();
    let (mut fitted, mut kept) = (name.to_owned(), letters.len().min(30));
    while name_width(&fitted) > width && kept > 2 {
        kept -= 1;
        fitted = letters[..kept.div_ceil(2)]
            .iter()
            .chain(&['…'])
            .chain(&letters[letters.len() - kept / 2..])
            .collect();
    }
    fitted
}

impl Chart<'_> {
    /// A bound soon after the last round gets a column, unless the columns must keep to a slider's rounds.
    fn bound_in_view(&self) -> Option<usize> {
        let most = if self.round.is_some() { self.last_round } else { self.last_round * 3 / 2 + 2 };
        self.bound.filter(|&bound| bound <= most as u64).map(|bound| bound as usize)
    }

    fn columns(&self) -> usize {
        self.last_round.max(self.bound_in_view().unwrap_or(0)) + 1
    }

    fn cell(&self) -> Point {
        let rows = self.scenario.agent_count() as f64;
        Point::new(
            (self.size.x - self.left - RIGHT).max(1.0) / self.columns() as f64,
            (self.size.y - AXIS).max(1.0) / rows,
        )
    }

    fn corner(&self, agent: usize, round: usize) -> Point {
        Point::new(self.left + round as f64 * self.cell().x, agent as f64 * self.cell().y)
    }

    /// The agent and round nearest to a pixel.
    pub fn cell_at(&self, pixel: Point) -> (usize, usize) {
        let agent = ((pixel.y / self.cell().y) as usize).min(self.scenario.agent_count() - 1);
        (agent, (((pixel.x - self.left) / self.cell().x) as usize).min(self.columns() - 1))
    }

    pub fn figure(&self) -> Figure {
        let (mut figure, cell) = (Figure::new(self.size), self.cell());
        let (agents, has_counts) = (self.scenario.agent_count(), cell.x >= 24.0 && cell.y >= 10.0);
        let (stride, end) = (libm::ceil(1.0 / cell.y) as usize, self.known_rounds.min(self.last_round + 1));
        for (agent, verdicts) in self.verdicts.iter().enumerate().step_by(stride) {
            let ends = verdicts.iter().skip(1).map(|next| next.0).chain([end]);
            for (&(from, verdict), to) in verdicts.iter().zip(ends) {
                let to = to.min(end);
                let step = if cell.x >= 9.0 && cell.y >= 7.0 { 1 } else { to.saturating_sub(from).max(1) };
                for round in (from..to).step_by(step) {
                    let max = self.corner((agent + stride).min(agents), round + step);
                    let count = has_counts.then(|| (self.count)(agent, round)).flatten();
                    draw_cell(&mut figure, around(&[self.corner(agent, round), max]), verdict, count);
                }
            }
        }
        let named = (0..agents).filter(|&agent| cell.y >= 9.0 || Some(agent) == self.selected);
        figure.labels.extend(named.map(|agent| {
            let at = Point::new(self.left - 6.0, ((agent as f64 + 0.5) * cell.y).max(5.0));
            let label = Label::quiet(at, fitted(&self.scenario.name(agent), self.left - 8.0), Anchor::End);
            let colour = if Some(agent) == self.selected { Colour::Accent } else { Colour::Muted };
            Label { size: NAME_SIZE, paint: colour.into(), bold: colour == Colour::Accent, ..label }
        }));
        self.draw_faults(&mut figure);
        self.draw_last_twins(&mut figure);
        self.draw_axis(&mut figure);
        if let Some(round) = self.round {
            let outline = |min: Point, max: Point| {
                [Segment::Box(around(&[Point::new(min.x, min.y.max(1.0)), max]), 1.5)]
            };
            figure.add(
                Layer::Cursor,
                Style::stroked(Colour::Accent, 1.0),
                outline(self.corner(0, round), self.corner(agents, round + 1)),
            );
            if let Some(agent) = self.selected {
                figure.add(
                    Layer::Cursor,
                    Style::stroked(Colour::Accent, 2.2),
                    outline(self.corner(agent, round), self.corner(agent + 1, round + 1)),
                );
            }
        }
        figure
    }

    /// A bolt before the first output that a fault has changed.
    fn draw_faults(&self, figure: &mut Figure) {
        for fault in self.scenario.faults().iter().filter(|fault| fault.round <= self.last_round) {
            for &agent in &fault.agents {
                let centre = self.corner(agent, fault.round) + Point::new(0.0, 0.5 * self.cell().y);
                draw_bolt(figure, centre, (0.55 * self.cell().y).clamp(3.0, 8.0));
            }
        }
    }

    /// A diamond at the end of the round, so that twins exist in all the cells to its left.
    fn draw_last_twins(&self, figure: &mut Figure) {
        let half = (0.5 * self.cell().y).clamp(2.0, 5.5);
        for (agent, round) in self.last_twins.iter().enumerate() {
            let Some(round) = round.filter(|&round| round <= self.last_round) else { continue };
            let centre = self.corner(agent, round + 1) + Point::new(0.0, 0.5 * self.cell().y);
            draw_diamond(figure, centre, half);
        }
    }

    fn draw_axis(&self, figure: &mut Figure) {
        let (y, half) = (self.size.y - AXIS / 2.0 + 1.0, self.cell().x / 2.0);
        let x = |round: usize| self.corner(0, round).x + half;
        // Under a slider, a bound that is out of view would be taken for the last column's.
        let bound = self.bound.filter(|_| self.round.is_none() || self.bound_in_view().is_some());
        let bound = bound.map(|bound| {
            let (text, right) = match self.bound_in_view() {
                Some(round) => {
                    let style = Style::stroked(Colour::Line, 1.4).dashed_if(true);
                    figure.line(
                        Layer::Frame,
                        style,
                        Point::new(x(round), 0.0),
                        Point::new(x(round), self.size.y - AXIS),
                    );
                    (format!("bound {bound}"), (x(round) + 28.0).min(self.size.x - 2.0))
                }
                None => (format!("bound {bound} →"), self.size.x - 2.0),
            };
            Label {
                paint: Colour::Line.into(),
                bold: true,
                ..Label::quiet(Point::new(right, y), text, Anchor::End)
            }
        });
        let ticks = (0..self.columns()).step_by(tick_step(42.0 / self.cell().x));
        let ticks = ticks.map(|round| Label::quiet(Point::new(x(round), y), round, Anchor::Middle));
        let clear = |tick: &Label| {
            tick.bounds().x1 < self.size.x
                && bound
                    .as_ref()
                    .is_none_or(|bound| !bound.bounds().inflate(5.0, 5.0).overlaps(tick.bounds()))
        };
        figure.labels.extend(ticks.filter(clear));
        figure.labels.extend(bound);
    }
}

pub fn draw_bolt(figure: &mut Figure, centre: Point, half: f64) {
    let corners = [(0.35, -1.0), (-0.6, 0.2), (-0.05, 0.2), (-0.35, 1.0), (0.6, -0.2), (0.05, -0.2)];
    let [first, others @ ..] = corners.map(|(x, y)| centre + Point::new(x, y) * half);
    let outline = [Segment::Move(first)].into_iter().chain(others.map(Segment::Line));
    figure.add(Layer::Cursor, Style::filled(Colour::Line), outline);
}

pub fn draw_diamond(figure: &mut Figure, centre: Point, half: f64) {
    let [first, others @ ..] =
        [(0.0, -1.0), (1.0, 0.0), (0.0, 1.0), (-1.0, 0.0)].map(|(x, y)| centre + Point::new(x, y) * half);
    let outline = [Segment::Move(first)].into_iter().chain(others.map(Segment::Line));
    figure.add(Layer::Cursor, Style::filled(Colour::Line), outline);
}

/// Verdicts differ in shape and lightness as well as colour. A count stands before the mark, if both fit.
pub fn draw_cell(figure: &mut Figure, cell: Rect, verdict: Verdict, count: Option<String>) {
    let size = cell.size().to_vec2();
    let (mut centre, roomy) = (centre_of(cell), size.x >= 9.0 && size.y >= 7.0);
    let (fill, mark) = match verdict {
        Verdict::NoAnswer => (Colour::Rule.faded_if(size.y >= 4.0), Colour::Muted),
        Verdict::Wrong => (Colour::WarmSoft.into(), Colour::Warm),
        Verdict::Right => (Colour::GoodSoft.into(), Colour::Good),
        Verdict::Decided => (Colour::Good.into(), Colour::Paper),
        Verdict::DecidedWrong => (Colour::Red.into(), Colour::Paper),
    };
    figure.add(
        Layer::Node,
        Style::filled(fill),
        [Segment::Box(if roomy { cell.inset(-0.6) } else { cell }, 0.0)],
    );
    let unit = (size.y * 0.24).min(3.5);
    if let Some(count) = count {
        let ink = if mark == Colour::Paper { mark } else { Colour::Line };
        let label =
            Label::new(centre - Point::new(6.0, 0.0), count, (size.y - 1.0).min(12.0), ink).bold_if(true);
        let width = label.bounds().width();
        if width + 14.0 <= size.x {
            centre.x += width / 2.0 + 1.0;
            figure.labels.push(label);
        }
    }
    let at = |x: f64, y: f64| centre + Point::new(x, y) * unit;
    let stroke = Style::stroked(mark, 1.3);
    match verdict {
        Verdict::NoAnswer if roomy => {
            figure.add(Layer::Ring, Style::filled(mark), [Segment::Circle(centre, 0.8)]);
        }
        Verdict::Wrong | Verdict::DecidedWrong if roomy => {
            figure.line(Layer::Ring, stroke, at(-1.0, -1.0), at(1.0, 1.0));
            figure.line(Layer::Ring, stroke, at(-1.0, 1.0), at(1.0, -1.0));
        }
        Verdict::Wrong | Verdict::DecidedWrong if size.y >= 3.0 => {
            figure.line(
                Layer::Ring,
                Style::stroked(mark, 0.8),
                Point::new(cell.x0, centre.y),
                Point::new(cell.x1, centre.y),
            );
        }
        Verdict::Right | Verdict::Decided if roomy => {
            figure.add(
                Layer::Ring,
                stroke,
                [Segment::Move(at(-1.3, 0.0)), Segment::Line(at(-0.4, 0.9)), Segment::Line(at(1.3, -1.0))],
            );
        }
        _ => {}
    }
}
