//! What only a slide has: its few controls, type that fits, and a QR code.

use crate::browser::tools;
use crate::model::clicker;
use crate::state::{Action, Course, LessonAction, SlideControls, Work};
use crate::view::{Page, UiProps};
use gloo::timers::callback::Timeout;
use history_trees_core::Error;
use history_trees_toolkit::view::LessonPlace;
use history_trees_web_shared::controls::{Button, alert, hint};
use history_trees_web_shared::icons;
use history_trees_web_shared::message::packed;
use wasm_bindgen::prelude::*;
use web_sys::{Element, HtmlElement, ResizeObserver};
use yew::prelude::*;

/// In percent of the usual size. Below this, a slide could not be read from the back, so it scrolls.
const SMALLEST_TYPE: usize = 70;

fn set(controls: SlideControls) -> Action {
    Action::Lesson(LessonAction::Controls(controls))
}

pub fn buttons(page: &Page<'_>, course: &Course) -> Vec<Html> {
    let (state, controls) = (&page.model.state, course.controls);
    let mut buttons = Vec::new();
    if page.model.is_slide_changed() {
        buttons.push(page.button("Keep this network", Action::KeepVisit).class("link"));
    }
    if course.is_lecture() && course.kept_work() != Work::default() {
        let reset = Action::Lesson(LessonAction::Slide(Box::default()));
        buttons.push(page.button("Reset the slide", reset).text("Reset").class("link"));
    }
    let has_tools = state.is_editable() || !state.is_round_fixed();
    let tools = page.button("Tools", set(SlideControls { shows_tools: !state.shows_tools(), ..controls }));
    let code =
        page.button("QR code", set(SlideControls { shows_qr_code: !controls.shows_qr_code, ..controls }));
    let code = code.tooltip(format!("A QR code of this slide's link ({})", clicker::QR_CODE));
    let stop = page.button("Stop presenting", Action::Lesson(LessonAction::Present(false)));
    vec![
        buttons.into_iter().map(Button::html).collect(),
        html! { if has_tools { { tools.icon(icons::SLIDERS).pressed(state.shows_tools()).html() } } },
        code.icon(icons::QR_CODE).pressed(controls.shows_qr_code).html(),
        stop.icon(icons::CLOSE).html(),
    ]
}

pub fn blank(page: &Page<'_>, course: &Course) -> Html {
    let show = set(SlideControls { is_blank: false, ..course.controls });
    html! { if course.controls.is_blank { { page.button("Show the slide", show).text("").class("blank").html() } } }
}

/// Shrinks a slide's words until their pane needs no scrolling, also when a hint opens or the editor arrives.
pub struct Fitter {
    pane: HtmlElement,
    observer: ResizeObserver,
    _on_resize: Closure<dyn Fn()>,
}

impl Fitter {
    pub fn new(words: &Element) -> Option<Self> {
        let pane: HtmlElement = words.parent_element()?.unchecked_into();
        let resized = pane.clone();
        // An observer must not resize what it is being told about.
        let on_resize = Closure::<dyn Fn()>::new(move || {
            let pane = resized.clone();
            Timeout::new(0, move || fit(&pane)).forget();
        });
        let observer = ResizeObserver::new(on_resize.as_ref().unchecked_ref()).ok()?;
        observer.observe(words);
        Some(Self { pane, observer, _on_resize: on_resize })
    }

    pub fn fit(&self) {
        fit(&self.pane);
    }
}

impl Drop for Fitter {
    fn drop(&mut self) {
        self.observer.disconnect();
    }
}

fn fit(pane: &HtmlElement) {
    for percent in (SMALLEST_TYPE..=100).rev().step_by(5) {
        _ = pane.style().set_property("--fit", &format!("{percent}%"));
        if pane.scroll_height() <= pane.client_height() && pane.scroll_width() <= pane.client_width() {
            break;
        }
    }
}

/// Give it a new key for each slide.
pub struct QrCode(Option<Result<String, Error>>);

impl Component for QrCode {
    type Message = Result<String, Error>;
    type Properties = UiProps;

    fn create(context: &Context<Self>) -> Self {
        let model = context.props().ui.model.borrow();
        let slide: Option<(LessonPlace, String)> = model
            .state
            .lesson()
            .and_then(|course| Some((course.place.clone(), course.lesson()?.text.to_string())));
        context
            .link()
            .send_future(async move { tools::load().await?.qr_code(packed(&slide)?).map_err(tools::error) });
        Self(None)
    }

    fn update(&mut self, _: &Context<Self>, svg: Self::Message) -> bool {
        self.0 = Some(svg);
        true
    }

    fn view(&self, _: &Context<Self>) -> Html {
        let contents = match &self.0 {
            Some(Ok(svg)) => Html::from_html_unchecked(svg.clone().into()),
            Some(Err(error)) => alert(format_args!("There is no QR code: {error}.")),
            None => hint("Loading…"),
        };
        html! { <div class="qr-code">{ contents }</div> }
    }
}
