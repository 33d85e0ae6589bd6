use super::gestures::{Gesture, Pointers};
use super::painter::Painter;
use super::{Canvas, Drawing, Drawn, Subject, chart, network, tree};
use crate::browser::{keys, text_scale};
use crate::state::{EditTool, Side};
use crate::view::{Ui, legend};
use gloo::events::{EventListener, EventListenerOptions};
use gloo::timers::callback::Timeout;
use history_trees_core::common::geometry::Point;
use history_trees_toolkit::figure::Theme;
use history_trees_toolkit::figure::tree::Mark;
use history_trees_web_shared::browser::now;
use history_trees_web_shared::controls::{Button, block, text};
use history_trees_web_shared::icons;
use wasm_bindgen::JsCast;
use wasm_bindgen::closure::Closure;
use web_sys::{Element, ResizeObserver};
use yew::prelude::*;

const ZOOM_STEP: f64 = 1.4;
/// Milliseconds between redraws within which a drawing may hurry.
const FAST_REDRAW: u32 = 150;
const FRAME: u32 = 16;
/// For a stage that is hidden on the screen, but is printed.
const UNMEASURED: Point = Point::new(420.0, 300.0);

#[derive(Clone, PartialEq, Properties)]
pub struct Props {
    pub ui: Ui,
    pub subject: Subject,
    pub side: Side,
}

#[derive(Clone)]
pub enum Message {
    Resize,
    Redraw,
    Hint,
    Zoom(f64),
    Fit,
    Event(Event),
}

pub struct Stage {
    svg: NodeRef,
    /// In the figure's pixels, each of which is `scale` pixels on the screen.
    size: Point,
    scale: f64,
    window_width: f64,
    drawing: Box<dyn Drawing>,
    painter: Option<Painter>,
    hint: Option<String>,
    marks: Vec<Mark>,
    drawn_at: f64,
    rest: Option<Timeout>,
    redraw: Callback<()>,
    pointers: Pointers,
    touch: bool,
    fit_requests: u32,
    observer: Option<(ResizeObserver, Closure<dyn Fn()>)>,
    listeners: Vec<EventListener>,
}

pub(super) fn new_drawing(subject: Subject) -> Box<dyn Drawing> {
    match subject {
        Subject::Network => Box::<network::Network>::default(),
        Subject::Tree => Box::<tree::Tree>::default(),
        Subject::Chart => Box::new(chart::ChartDrawing),
    }
}

impl Component for Stage {
    type Message = Message;
    type Properties = Props;

    fn create(context: &Context<Self>) -> Self {
        let redraw = context.link().callback(|()| Message::Redraw);
        if context.props().subject != Subject::Chart {
            context.props().ui.stages.add(redraw.clone());
        }
        Self {
            redraw,
            svg: NodeRef::default(),
            size: Point::default(),
            scale: 1.0,
            window_width: 0.0,
            drawing: new_drawing(context.props().subject),
            painter: None,
            hint: None,
            marks: Vec::new(),
            drawn_at: f64::NEG_INFINITY,
            rest: None,
            pointers: Pointers::default(),
            touch: false,
            fit_requests: context.props().ui.model.borrow().state.fit_requests,
            observer: None,
            listeners: Vec::new(),
        }
    }

    fn changed(&mut self, context: &Context<Self>, _: &Props) -> bool {
        let Props { ui, subject, .. } = context.props();
        let fit_requests = ui.model.borrow().state.fit_requests;
        if std::mem::replace(&mut self.fit_requests, fit_requests) != fit_requests {
            (self.drawing, self.pointers) = (new_drawing(*subject), Pointers::default());
        }
        self.redraw(context);
        true
    }

    fn update(&mut self, context: &Context<Self>, message: Message) -> bool {
        let Some(svg) = self.svg.cast::<Element>() else { return false };
        let Props { ui, side, .. } = context.props();
        let gestures = match message {
            Message::Resize => {
                let (width, before) = (self.size.x, self.marks.clone());
                let has_changed = self.measure(&svg) && self.redraw(context);
                // A legend that has grown may push a mark out of view. Dropping that mark would bring it back, for ever.
                if self.size.x == width && self.marks.len() < before.len() {
                    self.marks = before;
                }
                return has_changed;
            }
            Message::Redraw => return self.redraw(context),
            Message::Hint => return true,
            Message::Zoom(factor) => vec![Gesture::Zoom(self.size * 0.5, factor)],
            Message::Fit => vec![Gesture::Fit],
            Message::Event(event) => self.interpret(&svg, &event, context.props()),
        };
        let model = ui.model.borrow();
        let canvas = Canvas {
            window_width: self.window_width,
            model: &model,
            side: *side,
            size: self.size,
            reach: if self.touch { 24.0 } else { 10.0 },
            redrawing_fast: false,
            played: None,
        };
        let actions: Vec<_> =
            gestures.iter().filter_map(|&gesture| self.drawing.gesture(canvas, gesture)).collect();
        drop(model);
        // An action redraws the whole page.
        let moved =
            actions.is_empty() && gestures.iter().any(|gesture| !matches!(gesture, Gesture::Hover(_)));
        for action in actions {
            ui.send.emit(action);
        }
        moved && self.redraw(context)
    }

    fn view(&self, context: &Context<Self>) -> Html {
        let Props { ui, subject, side } = context.props();
        let model = ui.model.borrow();
        let (name, noun) = match (subject, side) {
            (Subject::Network, Side::First) => ("Network", "network"),
            (Subject::Network, Side::Second) => ("Second network", "network"),
            (Subject::Tree, Side::First) => ("History tree", "tree"),
            (Subject::Tree, Side::Second) => ("Second history tree", "tree"),
            (Subject::Chart, Side::Second) => ("Chart of the second network's answers", ""),
            (Subject::Chart, Side::First) => ("Chart of every agent's answer over time", ""),
        };
        let camera = |label: String, key: &str, icon: icons::Icon, message: Message| {
            let link = context.link().clone();
            let tooltip = format!("{label} ({key})");
            Button::new(label, move || link.send_message(message.clone())).tooltip(tooltip).icon(icon).html()
        };
        let drawing = *subject == Subject::Network && model.state.tool != EditTool::Select;
        html! {
            <>
            <div class={classes!("stage", drawing.then_some("drawing"), (!model.state.hover.agents.is_empty()).then_some("pointing"))}>
                <svg ref={&self.svg} role="img" aria-label={name} aria-describedby="narration" tabindex={(*subject != Subject::Chart).then_some("0")} />
                if let Some(hint) = self.hint.clone() { { text("p", "stage-hint", hint) } }
            </div>
                if *subject == Subject::Tree {
                    { legend::in_view(&self.marks, model.tree(*side).rounds_per_level()) }
                }
                if *subject != Subject::Chart {
                    { block("div", "camera", [
                        camera(format!("Zoom out of the {noun}"), "-", icons::MINUS, Message::Zoom(ZOOM_STEP.recip())),
                        camera(format!("Zoom in on the {noun}"), "+", icons::PLUS, Message::Zoom(ZOOM_STEP)),
                        camera(format!("Fit the {noun}"), "0", icons::FIT, Message::Fit),
                    ]) }
                }
            </>
        }
    }

    fn rendered(&mut self, context: &Context<Self>, first: bool) {
        if !first {
            return;
        }
        let Some(svg) = self.svg.cast::<Element>() else { return };
        let link = context.link().clone();
        let resized = Closure::<dyn Fn()>::new(move || link.send_message(Message::Resize));
        self.observer =
            ResizeObserver::new(resized.as_ref().unchecked_ref()).ok().map(|observer| (observer, resized));
        if let (Some((observer, _)), Some(frame)) = (&self.observer, svg.parent_element()) {
            observer.observe(&frame);
        }
        // Waiting for the observer would cost the first picture a frame or two.
        if self.measure(&svg) && self.redraw(context) {
            context.link().send_message(Message::Hint);
        }

        let kinds = [
            "pointerdown",
            "mousedown",
            "pointermove",
            "pointerup",
            "pointercancel",
            "pointerleave",
            "lostpointercapture",
            "blur",
            "wheel",
            "keydown",
        ];
        let listen = |kind: &'static str| {
            let (link, props) = (context.link().clone(), context.props().clone());
            EventListener::new_with_options(
                &svg,
                kind,
                EventListenerOptions::enable_prevent_default(),
                move |event| claim(&link, &props, event),
            )
        };
        self.listeners = kinds.into_iter().map(listen).collect();
    }

    fn destroy(&mut self, context: &Context<Self>) {
        context.props().ui.stages.remove(&self.redraw);
        if let Some((observer, _)) = &self.observer {
            observer.disconnect();
        }
    }
}

impl Stage {
    /// Returns whether the size has changed.
    fn measure(&mut self, svg: &Element) -> bool {
        let Some(frame) = svg.parent_element() else { return false };
        self.scale = text_scale();
        let size = Point::new(frame.client_width().into(), frame.client_height().into()) * self.scale.recip();
        self.window_width = f64::from(gloo::utils::document_element().client_width()) / self.scale;
        std::mem::replace(&mut self.size, size) != size
    }

    /// Paints at once. Returns whether the hint or the legend has changed, which is left to Yew.
    fn redraw(&mut self, context: &Context<Self>) -> bool {
        let (model, side) = (context.props().ui.model.borrow(), context.props().side);
        let (is_printing, is_measured) = (model.state.is_printing, self.size.x > 0.0 && self.size.y > 0.0);
        if !is_measured && !is_printing {
            return false;
        }
        let Some(svg) = self.svg.cast::<Element>() else { return false };
        let redrawing_fast = !is_printing && now() - self.drawn_at < f64::from(FAST_REDRAW);
        let moves = !is_printing && context.props().subject != Subject::Chart;
        let played = model
            .motion
            .map(|motion| (now() - motion.start) / motion.length)
            .filter(|&part| moves && part < 1.0);
        let size = if is_measured { self.size } else { UNMEASURED };
        let window_width = self.window_width;
        let canvas = Canvas { model: &model, side, size, window_width, reach: 0.0, redrawing_fast, played };
        let (Drawn { figure, hint, marks, rough }, theme) = if is_printing {
            (self.drawing.print(canvas), Theme::Light)
        } else {
            (self.drawing.draw(canvas), model.state.theme())
        };
        self.painter.take_if(|painter| painter.theme() != theme);
        self.painter.get_or_insert_with(|| Painter::new(&svg, theme)).paint(figure);
        let redraw = self.redraw.clone();
        let delay = played.map(|_| FRAME).or(rough.then_some(FAST_REDRAW + 10));
        self.rest = delay.map(|delay| Timeout::new(delay, move || redraw.emit(())));
        self.drawn_at = now();
        let has_changed = self.hint != hint || self.marks != marks;
        (self.hint, self.marks) = (hint, marks);
        has_changed
    }

    fn interpret(&mut self, svg: &Element, event: &Event, props: &Props) -> Vec<Gesture> {
        let (subject, scale) = (props.subject, self.scale);
        let frame = svg.get_bounding_client_rect();
        let place = |event: &MouseEvent| {
            Point::new(f64::from(event.client_x()) - frame.left(), f64::from(event.client_y()) - frame.top())
                * scale.recip()
        };
        if let Some(wheel) = event.dyn_ref::<WheelEvent>() {
            let turn = Point::new(wheel.delta_x(), wheel.delta_y())
                * if wheel.delta_mode() == 0 { 1.0 } else { 30.0 };
            // A tall tree scrolls like a page. Trackpads report a pinch as a turn with Ctrl.
            let scrolls = subject == Subject::Tree && !wheel.ctrl_key() && !wheel.meta_key();
            let factor = (-turn.y * if wheel.ctrl_key() { 0.01 } else { 0.003 }).clamp(-0.35, 0.35).exp();
            return vec![if scrolls {
                Gesture::Pan(turn * -1.0)
            } else {
                Gesture::Zoom(place(wheel), factor)
            }];
        } else if let Some(key) = event.dyn_ref::<KeyboardEvent>() {
            return match keys::typed(key).as_str() {
                "Escape" => self.pointers.cancel(),
                "0" => vec![Gesture::Fit],
                sign => vec![Gesture::Zoom(
                    self.size * 0.5,
                    if sign == "-" { ZOOM_STEP.recip() } else { ZOOM_STEP },
                )],
            };
        }
        let Some(pointer) = event.dyn_ref::<PointerEvent>() else {
            return match event.dyn_ref::<MouseEvent>() {
                Some(press) => self.pointers.count_click(press.detail()),
                // The focus has left, and the keyboard's cursor with it.
                None => [self.pointers.cancel(), vec![Gesture::Hover(None)]].concat(),
            };
        };
        let (id, at) = (pointer.pointer_id(), place(pointer));
        self.touch = pointer.pointer_type() == "touch";
        match event.type_().as_str() {
            "pointerdown" if pointer.button() == 0 => {
                let state = &props.ui.model.borrow().state;
                let is_drawing = subject == Subject::Network && state.tool != EditTool::Select;
                self.pointers.yields_to_scrolling = self.touch && state.frame.embed && !is_drawing;
                _ = svg.set_pointer_capture(id);
                self.pointers.press(id, at)
            }
            "pointermove" => self.pointers.slide(id, at),
            "pointerup" => self.pointers.release(id, at),
            "pointerleave" => self.pointers.leave(),
            "lostpointercapture" if !self.pointers.is_pressed() => Vec::new(),
            _ => self.pointers.cancel(),
        }
    }
}

/// Passes on the events that are ours. The browser's default can only be prevented here, during delivery.
fn claim(link: &html::Scope<Stage>, Props { ui, subject, side }: &Props, event: &Event) {
    let model = ui.model.borrow();
    let ours = if let Some(wheel) = event.dyn_ref::<WheelEvent>() {
        // A plain turn of the wheel over an embed scrolls the host page.
        *subject != Subject::Chart && (!model.state.frame.embed || wheel.ctrl_key() || wheel.meta_key())
    } else if let Some(key) = event.dyn_ref::<KeyboardEvent>() {
        let key = keys::name(key).unwrap_or_default();
        if *subject == Subject::Network && network::key(&model, *side, &key).is_some() {
            event.prevent_default();
            let side = *side;
            return ui.ask.emit(Box::new(move |model| network::key(model, side, &key)));
        }
        matches!(&*key, "+" | "=" | "-" | "0")
            || (key == "Escape" && link.get_component().is_some_and(|stage| stage.pointers.is_pressed()))
    } else {
        return link.send_message(Message::Event(event.clone()));
    };
    if ours {
        event.prevent_default();
        link.send_message(Message::Event(event.clone()));
    }
}
