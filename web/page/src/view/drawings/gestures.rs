//! From pointer events to taps, drags and pinches.

use history_trees_core::common::geometry::Point;

/// Pixels that a press may wander and still be a tap.
const SLACK: f64 = 6.0;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Gesture {
    Hover(Option<Point>),
    Tap(Point),
    Drag {
        from: Point,
        to: Point,
        step: Point,
    },
    Drop {
        from: Point,
        to: Point,
    },
    /// The drag in progress is off.
    Cancel,
    Pan(Point),
    Zoom(Point, f64),
    Fit,
}

#[derive(Default)]
pub struct Pointers {
    down: Vec<(i32, Point)>,
    /// Where a lone pointer went down, and whether it has left that spot.
    press: Option<(Point, bool)>,
    /// Whether the mouse has clicked here since it came.
    has_clicked: bool,
    /// Whether a swipe up or down scrolls the page around the drawing. The browser says so only after a few moves.
    pub yields_to_scrolling: bool,
}

impl Pointers {
    pub fn press(&mut self, id: i32, at: Point) -> Vec<Gesture> {
        self.down.retain(|pointer| pointer.0 != id);
        self.down.push((id, at));
        self.press = (self.down.len() == 1).then_some((at, false));
        vec![Gesture::Cancel]
    }

    pub fn slide(&mut self, id: i32, to: Point) -> Vec<Gesture> {
        let Some(index) = self.down.iter().position(|pointer| pointer.0 == id) else {
            return vec![Gesture::Hover(Some(to))];
        };
        let last = std::mem::replace(&mut self.down[index].1, to);
        match (&mut self.press, &self.down[..]) {
            (Some((from, false)), _)
                if self.yields_to_scrolling && (to.y - from.y).abs() > SLACK.max((to.x - from.x).abs()) =>
            {
                self.press = None;
                Vec::new()
            }
            (Some((from, dragging)), _) if *dragging || (to - *from).length() > SLACK => {
                let step = to - if std::mem::replace(dragging, true) { last } else { *from };
                vec![Gesture::Drag { from: *from, to, step }]
            }
            (_, [_, _]) => {
                let other = self.down[1 - index].1;
                let factor = (to - other).length().max(1.0) / (last - other).length().max(1.0);
                vec![Gesture::Pan((to - last) * 0.5), Gesture::Zoom(to.lerp(other, 0.5), factor)]
            }
            _ => Vec::new(),
        }
    }

    pub fn release(&mut self, id: i32, to: Point) -> Vec<Gesture> {
        self.down.retain(|pointer| pointer.0 != id);
        self.press
            .take()
            .map(|(from, dragging)| if dragging { Gesture::Drop { from, to } } else { Gesture::Tap(from) })
            .into_iter()
            .collect()
    }

    /// The rest of a double click that began elsewhere, such as on a dialog that it closed, is no press.
    pub fn count_click(&mut self, clicks_in_a_row: i32) -> Vec<Gesture> {
        self.has_clicked |= clicks_in_a_row <= 1;
        if self.has_clicked { Vec::new() } else { self.cancel() }
    }

    pub fn leave(&mut self) -> Vec<Gesture> {
        self.has_clicked = false;
        vec![Gesture::Hover(None)]
    }

    pub fn is_pressed(&self) -> bool {
        self.press.is_some()
    }

    pub fn cancel(&mut self) -> Vec<Gesture> {
        *self = Self::default();
        vec![Gesture::Cancel]
    }
}

#[cfg(test)]
#[test]
fn a_swipe_that_scrolls_the_host_is_neither_a_drag_nor_a_tap() {
    for (way, gestures) in [(Point::new(2.0, 9.0), 0), (Point::new(9.0, 2.0), 3)] {
        let mut pointers = Pointers { yields_to_scrolling: true, ..Pointers::default() };
        pointers.press(0, Point::default());
        let made = [pointers.slide(0, way), pointers.slide(0, way * 2.0), pointers.release(0, way * 2.0)];
        assert_eq!(made.concat().len(), gestures);
    }
}
