//! Where a history tree's nodes stand: in columns and rows, and then in pixels.

mod borrowed;

use super::Colour;
use super::sibling_order::{first_column, untangled};
use borrowed::BorrowedColours;
use history_trees_core::common::geometry::{Point, Rect, corners};
use history_trees_core::common::sorting;
use history_trees_core::internal::VistaEquality;
use history_trees_core::internal::connectivity::first_where;
use history_trees_core::{CarriedVista, Node, Tree, Vista};
use std::ops::Range;

/// The strip at the left that holds the level labels.
pub const GUTTER: f64 = 46.0;
/// Room above L0 for the inputs and the root.
pub const HEADROOM: f64 = 58.0;
const FOOTROOM: f64 = 28.0;
const WIDEST: Point = Point::new(120.0, 124.0);

/// Each node of the last level has a column, and every other node is centred over its descendants.
pub struct TreeLayout<'a> {
    pub tree: &'a Tree,
    pub height: usize,
    /// The column under each place in the order of the agents.
    columns: Vec<u16>,
    /// If the columns are those of a vista's leaves instead: where each leaf starts in the order of the agents.
    leaves: Option<Vec<usize>>,
    /// For the second network of a pair.
    borrowed: Option<BorrowedColours<'a>>,
    /// Where each column is drawn, if siblings are not in the canonical order.
    drawn: Option<Vec<usize>>,
    /// The levels that have a row, if some are folded away.
    unfolded: Option<Vec<usize>>,
    /// Each node's colour, in the order of the nodes, if those do not go by columns. A node without one is false.
    fills: Option<Vec<(Node, Colour)>>,
}

impl<'a> TreeLayout<'a> {
    pub fn new(tree: &'a Tree, height: usize) -> Self {
        let height = height.min(tree.height());
        let columns =
            tree.nodes(height).flat_map(|node| tree.span(node).map(move |_| tree.place(node) as u16));
        Self {
            tree,
            height,
            columns: columns.collect(),
            leaves: None,
            borrowed: None,
            drawn: None,
            unfolded: None,
            fills: None,
        }
    }

    /// For a vista that an agent carries. Each node has the colour of the agent that made it.
    pub fn of_carried(carried: &'a CarriedVista, agent_colours: &[Colour]) -> Self {
        let fills = carried.makers.iter().map(|&(node, agent)| (node, agent_colours[agent])).collect();
        Self { fills: Some(fills), ..Self::new(&carried.tree, usize::MAX) }
    }

    /// Gives the columns to a vista's leaves, so that nothing shows of the nodes that it lacks.
    pub fn keep_to(&mut self, vista: &Vista<'_>) {
        self.leaves = Some(self.leaves_of(vista).iter().map(|&leaf| self.tree.span(leaf).start).collect());
    }

    /// For the second network of a pair. `agents` are those whose vistas were compared, the lender's first.
    pub fn borrow_colours(&mut self, lender: Self, agents: [usize; 2], equality: &VistaEquality) {
        let last_equal = match *equality {
            VistaEquality::Until { round: 0, .. } => return,
            VistaEquality::Until { round, .. } => round - 1,
            VistaEquality::Through(round) => round,
            VistaEquality::Forever => usize::MAX,
        };
        // Vistas are compared round by round, which says nothing about levels that stand for blocks.
        if self.tree.rounds_per_level() > 1 || lender.tree.rounds_per_level() > 1 {
            return;
        }
        let level = last_equal.min(self.height).min(lender.height);
        let lenders_leaves = lender.leaves_of(&lender.tree.vista(lender.tree.node_of(agents[0], level)));
        let shared = self.tree.vista(self.tree.node_of(agents[1], level));
        let own_leaves = self.leaves_of(&shared);
        // If only one network knows its outdegrees, its tree has splits that the comparison ignored.
        if own_leaves.len() != lenders_leaves.len() {
            return;
        }
        let leaves = own_leaves.into_iter().zip(lenders_leaves).collect();
        self.borrowed = Some(BorrowedColours { lender: lender.tree, lent: lender.columns, shared, leaves });
    }

    /// From left to right.
    fn leaves_of(&self, vista: &Vista<'_>) -> Vec<Node> {
        let last_nodes = (0..self.columns.len()).filter_map(|agent| self.last_node_in(vista, agent));
        let mut leaves: Vec<Node> = last_nodes.filter(|&node| vista.is_leaf(node)).collect();
        sorting::sort_by_key(&mut leaves, |&leaf| self.tree.span(leaf).start);
        leaves.dedup();
        leaves
    }

    /// Orders siblings so that few red edges cross. Equal vistas may then look different.
    pub fn untangle(&mut self) {
        self.drawn = untangled(self.tree, self.height, &|node| self.columns_of(node));
    }

    fn columns_of(&self, node: Node) -> Range<usize> {
        let span = self.tree.span(node);
        self.columns[span.start].into()..usize::from(self.columns[span.end - 1]) + 1
    }

    /// Leaves out the levels above `first` and below `last`, and keeps no columns free for the splits below.
    pub fn crop(&mut self, first: usize, last: usize) {
        self.height = self.height.min(last);
        self.unfolded = Some((first.min(self.height)..=self.height).collect());
        if self.leaves.is_none() {
            self.leaves = Some(self.tree.nodes(self.height).map(|node| self.tree.span(node).start).collect());
        }
    }

    /// Room above the first row.
    pub fn headroom(&self) -> f64 {
        if self.level_in(0) == 0 { HEADROOM } else { 32.0 }
    }

    /// The latest of an agent's nodes that a vista has.
    fn last_node_in(&self, vista: &Vista<'_>, agent: usize) -> Option<Node> {
        let missing =
            first_where(0, vista.height(), |level| !vista.contains(self.tree.node_of(agent, level)));
        Some(self.tree.node_of(agent, missing.checked_sub(1)?))
    }

    /// Folds away the middle of each long stretch without branching, except around the levels to keep.
    pub fn fold(&mut self, keep: impl IntoIterator<Item = usize>) {
        let mut landmarks: Vec<usize> = keep.into_iter().chain([0, self.height]).collect();
        let mut level = 0;
        while level < self.height {
            let width = self.tree.width(level);
            level = first_where(level, self.height, |below| self.tree.width(below) > width);
            landmarks.push(level);
        }
        let around = |level: usize| level.saturating_sub(1)..=(level + 1).min(self.height);
        let mut levels: Vec<usize> = landmarks.into_iter().flat_map(around).collect();
        levels.sort_unstable();
        levels.dedup();
        let short_gaps =
            levels.windows(2).filter(|pair| pair[1] - pair[0] <= 3).flat_map(|pair| pair[0] + 1..pair[1]);
        levels.extend(short_gaps.collect::<Vec<_>>());
        levels.sort_unstable();
        self.unfolded = Some(levels);
    }

    pub fn width(&self) -> usize {
        self.leaves.as_ref().map_or(usize::from(self.columns[self.columns.len() - 1]) + 1, Vec::len)
    }

    pub fn rows(&self) -> usize {
        self.unfolded.as_ref().map_or(self.height + 1, Vec::len)
    }

    pub fn level_in(&self, row: usize) -> usize {
        self.unfolded.as_ref().map_or(row, |levels| levels[row])
    }

    /// Whether a level has no row, since it is folded or cropped away.
    pub fn is_folded(&self, level: usize) -> bool {
        self.unfolded.as_ref().is_some_and(|levels| levels.binary_search(&level).is_err())
    }

    /// A folded level counts as the next row.
    pub fn row_of(&self, level: usize) -> usize {
        self.unfolded.as_ref().map_or(level, |levels| levels.partition_point(|&shown| shown < level))
    }

    pub fn column(&self, node: Node) -> f64 {
        let (span, columns) = (self.tree.span(node), self.columns_of(node));
        let (before, width) = match (&self.leaves, &self.drawn) {
            (None, None) => (columns.start, columns.len()),
            (None, Some(drawn)) => (first_column(drawn, &columns), columns.len()),
            (Some(leaves), drawn) => {
                let before = leaves_before(leaves, span.start);
                let width = leaves_before(leaves, span.end) - before;
                let Some(drawn) = drawn else { return before as f64 + (width as f64 - 1.0) / 2.0 };
                let first = first_column(drawn, &columns);
                (leaves.iter().filter(|&&leaf| drawn[usize::from(self.columns[leaf])] < first).count(), width)
            }
        };
        before as f64 + (width as f64 - 1.0) / 2.0
    }

    pub fn place(&self, node: Node) -> Point {
        Point::new(self.column(node), self.row_of(node.level()) as f64)
    }

    /// A first child keeps its parent's colour.
    pub fn colour(&self, node: Node) -> Colour {
        if let Some(fills) = &self.fills {
            let place = fills.binary_search_by_key(&node, |fill| fill.0);
            return place.map_or(Colour::WarmSoft, |place| fills[place].1);
        }
        match &self.borrowed {
            Some(borrowed) => {
                let known = self.last_node_in(&borrowed.shared, self.tree.first_member(node));
                borrowed.colour(self.tree, node, self.columns_of(node).start, known)
            }
            None => Colour::Class(self.columns_of(node).start),
        }
    }

    /// Each agent's colour at this level.
    pub fn agent_colours(&self, level: usize) -> Vec<Colour> {
        (0..self.columns.len())
            .map(|agent| self.colour(self.tree.node_of(agent, level.min(self.height))))
            .collect()
    }

    /// The places in a level of the nodes between two columns.
    pub fn places_between(&self, level: usize, left: f64, right: f64) -> Range<usize> {
        if self.drawn.is_some() {
            return 0..self.tree.width(level);
        }
        let first_past = |column: f64| {
            let is_past =
                |place: usize| self.tree.node(level, place).is_none_or(|node| self.column(node) > column);
            first_where(0, self.tree.width(level) - 1, is_past)
        };
        first_past(left)..first_past(right)
    }

    /// The nearest node, if the pixel is within `reach` of its centre.
    pub fn node_at(
        &self,
        camera: TreeCamera,
        pixel: Point,
        reach: f64,
        is_drawn: impl Fn(Node) -> bool,
    ) -> Option<Node> {
        let place = camera.to_grid(pixel);
        let level = self.level_in((libm::round(place.y) as usize).min(self.rows() - 1));
        let distance = |node: &Node| (camera.to_screen(self.place(*node)) - pixel).length();
        let nearest = self
            .tree
            .nodes(level)
            .filter(|&node| is_drawn(node))
            .min_by(|a, b| distance(a).total_cmp(&distance(b)));
        nearest.filter(|node| distance(node) <= reach.max(camera.radius() + 2.0))
    }

    fn extent(&self) -> Point {
        Point::new(self.width() as f64, (self.rows() - 1) as f64)
    }

    /// The size that shows everything at this spacing.
    pub fn size_at(&self, spacing: Point) -> Point {
        let extent = self.extent();
        Point::new(GUTTER + extent.x * spacing.x + 16.0, self.headroom() + extent.y * spacing.y + FOOTROOM)
    }
}

fn leaves_before(leaves: &[usize], place: usize) -> usize {
    leaves.partition_point(|&start| start < place)
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct TreeCamera {
    /// The pixel of column 0 in L0.
    pub origin: Point,
    /// Pixels from one column, and one row, to the next.
    pub spacing: Point,
}

impl TreeCamera {
    /// Shows as much of the tree as fits without going under the `least` spacing.
    pub fn fitting(layout: &TreeLayout<'_>, size: Point, least: Point) -> Self {
        let (space, extent) = (size - layout.size_at(Point::default()), layout.extent());
        let fit =
            |space: f64, extent: f64, least: f64, most: f64| (space.max(1.0) / extent).clamp(least, most);
        let spacing =
            Point::new(fit(space.x, extent.x, least.x, WIDEST.x), fit(space.y, extent.y, least.y, WIDEST.y));
        let spare = (space.x - extent.x * spacing.x).max(0.0);
        Self { origin: Point::new(GUTTER + (spare + spacing.x) / 2.0, layout.headroom()), spacing }
    }

    /// Shows a few levels whole, in the middle. In a low view, the margins give way first.
    pub fn centred(layout: &TreeLayout<'_>, size: Point) -> Self {
        let (above, below) =
            if size.y < 220.0 { (layout.headroom() - 20.0, FOOTROOM - 18.0) } else { (0.0, 0.0) };
        let room = size + Point::new(0.0, above + below);
        let mut camera = Self::fitting(layout, room, Point::default());
        camera.origin.y += 0.4 * (room.y - layout.size_at(camera.spacing).y) - above;
        camera
    }

    /// A spacing at which a tree is easy to read, even if it must then scroll. The wider it is, the more height its red
    /// edges need. It shrinks to fit the width for as long as its columns stay `narrowest` apart.
    pub fn readable(layout: &TreeLayout<'_>, size: Point, narrowest: f64) -> Self {
        let fitted = Self::fitting(layout, size, Point::default()).spacing.x;
        let across = if fitted < narrowest { 22.0 } else { fitted };
        let width = (across * layout.width() as f64).min(size.x);
        // Edges across many columns lie flat, so a low view then shows fewer levels.
        let rows_in_view = if layout.width() > 12 { 3.0 } else { 5.5 };
        let down = (0.18 * width).min(size.y / rows_in_view).clamp(36.0, 84.0);
        Self::fitting(layout, size, Point::new(across, down))
    }

    /// In each direction in which the tree overflows, keeps the scroll of an earlier camera.
    pub fn scrolled_like(self, earlier: Option<Self>, layout: &TreeLayout<'_>, size: Point) -> Self {
        let (earlier, overflow) = (earlier.unwrap_or(self).origin, layout.size_at(self.spacing) - size);
        let scrolled =
            |start: f64, earlier: f64, overflow: f64| earlier.clamp(start - overflow.max(0.0), start);
        Self {
            origin: Point::new(
                scrolled(self.origin.x, earlier.x, overflow.x),
                scrolled(self.origin.y, earlier.y, overflow.y),
            ),
            ..self
        }
    }

    /// The levels in view, or none if nodes are too small for badges.
    pub fn levels_with_badges(self, layout: &TreeLayout<'_>, size: Point) -> Range<usize> {
        if self.radius() < 6.0 {
            return 0..0;
        }
        let row_at = |y: f64| (self.to_grid(Point::new(0.0, y)).y as usize).min(layout.rows() - 1);
        layout.level_in(row_at(0.0))..layout.level_in(row_at(size.y + self.spacing.y)) + 1
    }

    pub fn radius(self) -> f64 {
        // Between rows that are close, the discs leave more room for the edges.
        let largest = (0.17 * self.spacing.y).max(12.5);
        (0.4 * self.spacing.x).min(0.29 * self.spacing.y).min(largest).min(19.0)
    }

    pub fn to_screen(self, place: Point) -> Point {
        self.origin + Point::new(place.x * self.spacing.x, place.y * self.spacing.y)
    }

    pub fn to_grid(self, pixel: Point) -> Point {
        let from_origin = pixel - self.origin;
        Point::new(from_origin.x / self.spacing.x, from_origin.y / self.spacing.y)
    }

    /// Each direction stops at its own limits, so that a long thin tree zooms in to a readable one.
    pub fn zoomed(self, layout: &TreeLayout<'_>, size: Point, pixel: Point, factor: f64) -> Self {
        let whole = Self::fitting(layout, size, Point::default()).spacing;
        let zoom = |now: f64, whole: f64, widest: f64| (now * factor).clamp(0.8 * whole, 2.0 * widest);
        let spacing =
            Point::new(zoom(self.spacing.x, whole.x, WIDEST.x), zoom(self.spacing.y, whole.y, WIDEST.y));
        let zoomed = Self { spacing, ..self };
        zoomed.panned(layout, size, pixel - zoomed.to_screen(self.to_grid(pixel)))
    }

    /// Never lets the tree leave the view.
    pub fn panned(self, layout: &TreeLayout<'_>, size: Point, pixels: Point) -> Self {
        let far = self.to_screen(layout.extent() - Point::new(1.0, 0.0)) - self.origin;
        let keep = |origin: f64, far: f64, size: f64| origin.min(0.75 * size).max(0.25 * size - far);
        let origin = self.origin + pixels;
        Self { origin: Point::new(keep(origin.x, far.x, size.x), keep(origin.y, far.y, size.y)), ..self }
    }

    /// Pans as little as brings these columns and rows into view; the bottom right wins if they do not fit.
    pub fn showing(self, layout: &TreeLayout<'_>, places: Rect, size: Point) -> Self {
        let [min, max] = corners(places).map(|corner| self.to_screen(corner));
        let side = (self.spacing.x / 2.0).min(30.0);
        let shift = Point::new(
            (GUTTER + side - min.x).max(0.0).min(size.x - side - max.x),
            (layout.headroom() - min.y).max(0.0).min(size.y - FOOTROOM - max.y),
        );
        Self { origin: self.origin + shift, ..self }
    }
}
