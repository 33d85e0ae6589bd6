//! One round of a network.

mod graph;

use super::marks::{self, Curve, Disc, LabelPlacer, distance_to_segment, nearest};
use super::{Colour, DrawingOptions, Figure, Label, Layer, Segment, Style};
use history_trees_core::common::geometry::{Point, Rect, around, centre_of, corners, reach_of, sized, unit};
use history_trees_core::common::sorting;
use history_trees_core::common::wording::shortened;
use history_trees_core::{Link, Round, Scenario};

/// Past this, links are neither routed around agents nor labelled.
pub const MOST_DETAILED_LINKS: usize = 400;
const MOST_LINKS: usize = 3000;
const MOST_ROUGH_LINKS: usize = 150;

/// Shows at least `bounds` of the plane, whatever the size of the view.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct NetworkCamera {
    pub bounds: Rect,
}

impl NetworkCamera {
    pub fn fitting(positions: &[Point]) -> Self {
        let bounds = around(positions);
        // A lone agent gets room to draw around it.
        let margin = if bounds.size().max_side() < 1e-9 { 1.0 } else { 0.02 * reach_of(bounds) };
        Self { bounds: bounds.inflate(margin, margin) }
    }

    pub fn scale(self, size: Point) -> f64 {
        let extent = self.bounds.size().to_vec2();
        let margin = (0.15 * self.room(size)).min(52.0);
        let down = if self.is_line() { size.y } else { size.y - 2.0 * margin };
        ((size.x - 2.0 * margin) / extent.x).min(down / extent.y).max(1e-12)
    }

    fn is_line(self) -> bool {
        self.bounds.height() < 0.03 * self.bounds.width()
    }

    /// The length that margins and discs go by. A line needs little height.
    fn room(self, size: Point) -> f64 {
        size.x.min(if self.is_line() { 2.4 * size.y } else { size.y })
    }

    pub fn to_screen(self, size: Point, position: Point) -> Point {
        (position - centre_of(self.bounds)) * self.scale(size) + size * 0.5
    }

    pub fn to_plane(self, size: Point, pixel: Point) -> Point {
        (pixel - size * 0.5) * self.scale(size).recip() + centre_of(self.bounds)
    }

    pub fn panned(self, size: Point, pixels: Point) -> Self {
        let shift = pixels * self.scale(size).recip();
        Self { bounds: self.bounds - shift }
    }

    pub fn zoomed(self, size: Point, pixel: Point, factor: f64) -> Self {
        let fixed = self.to_plane(size, pixel);
        let bounds = around(&corners(self.bounds).map(|corner| fixed.lerp(corner, factor.recip())));
        if (1e-4..1e10).contains(&reach_of(bounds)) { Self { bounds } } else { self }
    }
}

pub struct NetworkScene<'a> {
    pub scenario: &'a Scenario,
    pub round: Option<&'a Round>,
    /// Each agent's centre, in pixels.
    pub centres: Vec<Point>,
    pub size: Point,
    pub look: DrawingOptions,
    /// Each agent's colour.
    pub fills: Vec<Colour>,
    pub selected: &'a [usize],
    pub hovered: &'a [usize],
    /// Whether the selected agent has heard of each agent. Those that it has not are dashed. It may be empty.
    pub heard: Vec<bool>,
    /// The agents and links being talked about.
    pub marked: Vec<usize>,
    pub marked_links: Vec<Link>,
    /// How far the round's messages have travelled, from 0 to 1, while they are on their way.
    pub travelled: Option<f64>,
    pub show_inputs: bool,
    /// A mark on each agent, or on none.
    pub badges: Vec<String>,
    pub labelled: bool,
    /// Draw every link and multiplicity, however many.
    pub complete: bool,
    /// Draw only a sample of very many links, for a picture that is seen for a moment.
    pub rough: bool,
    pub radius: f64,
}

struct AgentLabels {
    badge: Option<Label>,
    input: Option<Label>,
    name: Label,
}

impl<'a> NetworkScene<'a> {
    pub fn new(
        scenario: &'a Scenario,
        round: usize,
        positions: &[Point],
        camera: NetworkCamera,
        size: Point,
    ) -> Self {
        let centres: Vec<Point> =
            positions.iter().map(|&position| camera.to_screen(size, position)).collect();
        let largest = (camera.room(size) / 13.0).clamp(4.0, 18.0);
        Self {
            scenario,
            round: scenario.round(round),
            radius: (0.36 * usual_gap(&centres)).clamp(2.0, largest),
            fills: vec![Colour::Paper; centres.len()],
            centres,
            size,
            look: DrawingOptions::default(),
            selected: &[],
            hovered: &[],
            heard: Vec::new(),
            marked: Vec::new(),
            marked_links: Vec::new(),
            travelled: None,
            show_inputs: marks::inputs_differ(scenario.inputs()),
            badges: Vec::new(),
            labelled: true,
            complete: false,
            rough: false,
        }
    }

    /// The nearest agent, if the pixel is on it or within `reach` of its centre.
    pub fn agent_at(&self, pixel: Point, reach: f64) -> Option<usize> {
        let distances = self.centres.iter().map(|&centre| (centre - pixel).length()).enumerate();
        nearest(distances, reach.max(self.radius + 2.0))
    }

    /// The nearest link, and whether it is one-way.
    pub fn link_at(&self, pixel: Point, reach: f64) -> Option<(Link, bool)> {
        nearest(self.curves().map(|(link, one_way, curve)| ((link, one_way), curve.distance(pixel))), reach)
    }

    fn disc(&self, agent: usize) -> Disc {
        Disc { centre: self.centres[agent], radius: self.radius, square: self.look.square_nodes }
    }

    fn outward(&self) -> impl Fn(usize) -> Point {
        let bounds = around(&self.centres);
        // Along a line, a loop or a label would lie on a link.
        let is_line = self.centres.len() > 2 && bounds.height() == 0.0;
        move |agent| {
            if is_line { Point::new(0.0, -1.0) } else { unit(self.centres[agent] - centre_of(bounds)) }
        }
    }

    fn link_count(&self) -> usize {
        self.round.map_or(0, |round| round.all_awake().len())
    }

    fn is_asleep(&self, agent: usize) -> bool {
        self.round.is_some_and(|round| round.is_asleep(agent))
    }

    /// Whether it carries nothing, since one of its agents sleeps.
    fn is_resting(&self, link: Link) -> bool {
        self.is_asleep(link.from()) || self.is_asleep(link.to())
    }

    pub fn is_detailed(&self) -> bool {
        self.link_count() <= MOST_DETAILED_LINKS
    }

    /// Whether there are too many links to draw any but those of the marked agents.
    pub fn hides_links(&self) -> bool {
        !self.complete && self.link_count() > MOST_LINKS
    }

    fn is_marked(&self, link: Link) -> bool {
        let mut marked = self.selected.iter().take(3).chain(self.hovered.first());
        marked.any(|&agent| link.from() == agent || link.to() == agent)
    }

    fn curves(&self) -> impl Iterator<Item = (Link, bool, Curve)> {
        let (outward, view) = (self.outward(), sized(self.size).inflate(80.0, 80.0));
        let links = self.round.into_iter().flat_map(|round| round.all_awake().connections()).enumerate();
        let stride = if self.rough { 1 + self.link_count() / MOST_ROUGH_LINKS } else { 1 };
        let shown = move |&(place, (link, _)): &(usize, (Link, bool))| {
            ((!self.hides_links() && place % stride == 0) || self.is_marked(link))
                && around(&[self.centres[link.from()], self.centres[link.to()]]).overlaps(view)
        };
        links.filter(shown).map(move |(_, (link, one_way))| {
            let (from, to) = link.ends();
            let curve = if from == to {
                Curve::self_loop(self.disc(from), outward(from))
            } else {
                Curve::between(self.disc(from), self.disc(to), self.bend(link, one_way))
            };
            (link, one_way, curve)
        })
    }

    /// In a tangle there is no place off the links, so none are given.
    fn links_to_avoid(&self) -> Vec<Curve> {
        if self.is_detailed() { self.curves().map(|link| link.2).collect() } else { Vec::new() }
    }

    /// A link bows around any agent in its way, and a one-way link away from a two-way one beside it.
    fn bend(&self, link: Link, one_way: bool) -> f64 {
        if !self.is_detailed() {
            return 0.0;
        }
        let (from, to) = (self.centres[link.from()], self.centres[link.to()]);
        let side = unit(to - from).turn_90();
        let in_the_way = self.centres.iter().enumerate().find(|&(agent, &centre)| {
            (centre - from).dot(side).abs() < 1.1 * self.radius
                && agent != link.from()
                && agent != link.to()
                && distance_to_segment(centre, from, to) < 1.1 * self.radius
        });
        let around = in_the_way.map_or(0.0, |(_, &centre)| {
            let size = 1.4 * self.radius + 0.09 * (to - from).length();
            if (centre - from).dot(side) > -1.0 { -size } else { size }
        });
        let beside = one_way
            && self.round.is_some_and(|round| round.all_awake().links_between(link.from(), link.to()) > 0);
        around + if beside { self.radius.copysign(around) } else { 0.0 }
    }

    pub fn figure(&self) -> Figure {
        let mut figure = Figure::new(self.size);
        let view = sized(self.size).inset(2.0 * self.radius);
        let visible: Vec<usize> =
            (0..self.centres.len()).filter(|&agent| view.contains(self.centres[agent].to_point())).collect();
        let mut placer = LabelPlacer::default();
        let mut last = Point::new(f64::INFINITY, 0.0);
        for &agent in &visible {
            let (disc, leader) = (self.disc(agent), self.scenario.input(agent).leader);
            // In a crowd, a dot that would mostly cover the one before it adds nothing.
            if self.complete
                || leader
                || disc.radius > 2.0
                || (disc.centre - last).length() >= 1.5 * disc.radius
            {
                let unheard = disc.radius >= 5.0 && self.heard.get(agent) == Some(&false);
                disc.draw_with_edge(&mut figure, self.fills[agent], leader, self.is_asleep(agent), unheard);
                placer.reserve(disc.bounds());
                last = disc.centre;
            }
        }
        let leads = |agent: usize| self.scenario.input(agent).leader;
        for &agent in self.hovered {
            self.disc(agent).ring(&mut figure, marks::hovered_ring(), leads(agent));
        }
        for &agent in self.selected {
            self.disc(agent).brackets(&mut figure, leads(agent));
        }
        self.draw_highlights(&mut figure);
        for &agent in visible.iter().filter(|&&agent| self.is_asleep(agent) && self.radius >= 5.0) {
            placer.reserve(self.disc(agent).snore(&mut figure));
        }
        self.draw_links(&mut figure, &mut placer);
        if self.has_labels(visible.len()) {
            let (outward, links) = (self.outward(), self.links_to_avoid());
            for agent in visible {
                let AgentLabels { badge, input, name } =
                    self.labels(&mut placer, &links, agent, outward(agent));
                if let Some(badge) = badge {
                    marks::tag(&mut figure, badge, Style::filled(Colour::Accent), 8.0);
                }
                if let Some(input) = input {
                    marks::input_tag(&mut figure, input);
                }
                figure.labels.push(name);
            }
        }
        figure
    }

    /// Whether the agents are named, with this many in view.
    pub fn has_labels(&self, agents: usize) -> bool {
        self.labelled && self.radius >= 8.0 && agents <= 200
    }

    fn draw_highlights(&self, figure: &mut Figure) {
        for &agent in &self.marked {
            self.disc(agent).glow(figure);
        }
        if !self.marked_links.is_empty() {
            for (.., curve) in
                self.curves().filter(|(link, ..)| self.marked_links.binary_search(link).is_ok())
            {
                figure.add(
                    Layer::Grid,
                    Style::stroked(Colour::WarmSoft, 0.8 * self.radius),
                    curve.segments(),
                );
            }
        }
    }

    fn draw_links(&self, figure: &mut Figure, placer: &mut LabelPlacer) {
        let detailed = self.is_detailed() && self.radius >= 5.0;
        let nearby: Vec<Curve> =
            self.curves().take(marks::MOST_NEARBY_EDGES).map(|(.., curve)| curve).collect();
        for (link, one_way, curve) in self.curves() {
            self.draw_messages(figure, link, one_way, curve);
            // In a tangle, the marked agents' links stand out from the rest.
            let (layer, style) = match (detailed, self.is_marked(link)) {
                _ if self.is_resting(link) => (Layer::FadedEdge, marks::resting_link(detailed)),
                (true, _) => (Layer::Edge, Style::stroked(Colour::Line, 1.4)),
                (false, true) => (Layer::Edge, Style::stroked(Colour::Accent, 1.6)),
                (false, false) => (
                    Layer::FadedEdge,
                    Style::stroked(Colour::Muted, if self.is_detailed() { 0.6 } else { 0.3 }),
                ),
            };
            let is_loop = link.from() == link.to();
            let strokes: &[f64] = match link.multiplicity {
                2 if detailed && !one_way && !is_loop => &[-2.0, 2.0],
                3.. if detailed && !one_way && !is_loop => &[-3.2, 0.0, 3.2],
                _ => &[0.0],
            };
            figure.add(layer, style, strokes.iter().flat_map(|&side| curve.shifted(side).segments()));
            let heads = [
                (curve, one_way || self.look.arrowheads),
                (curve.reversed(), !one_way && !is_loop && self.look.arrowheads),
            ];
            for (curve, _) in heads.into_iter().filter(|head| head.1) {
                let colour = if self.is_resting(link) { Colour::Muted } else { Colour::Line };
                curve.arrowhead(figure, Layer::Edge, colour.into(), (0.65 * self.radius).max(5.0));
            }
            if self.labelled && (detailed || self.complete) && link.multiplicity > 1 {
                marks::write_on_edge(figure, multiplicity_label(placer, link, curve, &nearby).0);
            } else if detailed && is_loop {
                placer.reserve_loop(curve);
            }
        }
    }

    /// Each message has its sender's colour.
    fn draw_messages(&self, figure: &mut Figure, link: Link, one_way: bool, curve: Curve) {
        let Some(part) = self.travelled.filter(|_| !self.is_resting(link)) else { return };
        let back = (!one_way && link.from() != link.to()).then(|| (link.to(), curve.reversed()));
        for (sender, curve) in [(link.from(), curve)].into_iter().chain(back) {
            let style = Style::stroked(Colour::Line, 1.0).on(self.fills[sender]);
            figure.add(Layer::Tag, style, [Segment::Circle(curve.at(part), 0.38 * self.radius)]);
        }
    }

    /// A short name goes inside the agent and a long one beside it. The input is a tag on the rim. What is
    /// beside it keeps off these links where it can.
    fn labels(&self, placer: &mut LabelPlacer, links: &[Curve], agent: usize, outward: Point) -> AgentLabels {
        let (centre, view) = (self.centres[agent], sized(self.size));
        let around = |label: &Label| {
            let half = label.bounds().size().to_vec2() * 0.5;
            let place = move |turn: f64| {
                let way = outward * libm::cos(turn) + outward.turn_90() * libm::sin(turn);
                let at =
                    centre + way * (1.3 * self.radius + 5.0) + Point::new(way.x * half.x, way.y * half.y);
                let inside = |at: f64, half: f64, size: f64| at.min(size - half - 4.0).max(half + 4.0);
                if view.contains(centre.to_point()) {
                    Point::new(inside(at.x, half.x, self.size.x), inside(at.y, half.y, self.size.y))
                } else {
                    at
                }
            };
            [0.0, 0.8, -0.8, 1.5, -1.5, 2.3, -2.3].map(place)
        };
        let mut beside = |label: Label| {
            let mut places = around(&label);
            let at = |place: Point| Label { at: place, ..label.clone() }.bounds().inflate(3.0, 2.0);
            places.sort_by_cached_key(|&place| links.iter().filter(|curve| curve.crosses(at(place))).count());
            placer.find(label, places)
        };
        let badge =
            self.badges.get(agent).map(|text| Label::new(centre, text, 12.0, Colour::Paper).bold_if(true));
        let input = self.show_inputs.then(|| {
            let value = self.scenario.input(agent).value.to_string();
            Label::new(centre, shortened(&value, 10), 10.5, Colour::Line)
        });
        let (badge, input) = (badge.map(&mut beside), input.map(&mut beside));
        // On paper, nobody can zoom in.
        let size = (0.8 * self.radius).clamp(if self.complete { 9.5 } else { 8.5 }, 13.0);
        let name = Label::new(centre, shortened(&self.scenario.name(agent), 14), size, Colour::Line);
        let fits = name.bounds().width() <= 2.0 * self.radius;
        AgentLabels { badge, input, name: if fits { name } else { beside(Label { size: 11.0, ..name }) } }
    }
}

fn multiplicity_label(placer: &mut LabelPlacer, link: Link, curve: Curve, nearby: &[Curve]) -> (Label, f64) {
    placer.find_on(curve, nearby, format_args!("×{}", link.multiplicity), Colour::Line.into())
}

/// The median distance from an agent to its nearest neighbour, over a sample.
fn usual_gap(centres: &[Point]) -> f64 {
    let gap = |(agent, &centre): (usize, &Point)| {
        let others = centres.iter().enumerate().filter(|other| other.0 != agent);
        others.map(|(_, &other)| (other - centre).dot(other - centre)).fold(f64::INFINITY, f64::min)
    };
    let mut gaps: Vec<f64> = centres.iter().enumerate().step_by(1 + centres.len() / 30).map(gap).collect();
    sorting::sort_by(&mut gaps, f64::total_cmp);
    libm::sqrt(gaps[gaps.len() / 2])
}
