//! The root component: it owns the model, paces the work, and listens to the browser.

use crate::autosave::Autosave;
use crate::browser::entry::Write;
use crate::browser::persistence::{self, Persistence};
use crate::browser::slides::SlideEdits;
use crate::browser::storage::{BrowserClock, BrowserStore};
use crate::browser::{self, files, keys, picked, start};
use crate::host::Host;
use crate::model::{Model, Motion, clicker, commands};
use crate::state::{Action, LessonAction, Playing, Purpose};
use crate::view::{self, Intent, Shape, Stages, Ui};
use gloo::events::{EventListener, EventListenerOptions, EventListenerPhase};
use gloo::timers::callback::{Interval, Timeout};
use gloo::utils::{document, window};
use history_trees_toolkit::figure::Theme;
use history_trees_web_shared::browser::now;
use std::cell::RefCell;
use std::rc::Rc;
use wasm_bindgen::JsCast;
use web_sys::EventTarget;
use yew::prelude::*;

/// Milliseconds of work between chances for the browser to draw and to take input.
const SLICE: f64 = 8.0;
/// The same, before the first redraw after an action: enough for the levels in view.
const FIRST_SLICE: f64 = 1.0;
/// How much longer that redraw waits for results that are nearly there.
const GRACE: f64 = 4.0;
/// Milliseconds between redraws that only show progress.
const PROGRESS_INTERVAL: f64 = 200.0;
/// Milliseconds by which the drawings may run ahead of the rest of the page: a little over a frame.
const LEAD: u32 = 20;
/// Milliseconds without input after which the page is at rest.
const REST: u32 = 150;
const MOST_AGENTS_IN_MOTION: usize = 40;

#[derive(PartialEq, Properties)]
pub struct Props {
    /// A link to open in place of the address bar's. The page then leaves the address and storage alone.
    #[prop_or_default]
    pub link: Option<String>,
}

pub enum Message {
    Act(Action),
    Ask(Intent),
    Work,
    Rest,
    Tick,
    Resize,
    CatchUp,
    /// The address has changed by Back, Forward or typing.
    Navigate,
    /// It is time to write the address and the autosave.
    Flush,
}

/// The timer that plays rounds or steps.
struct Player {
    playing: Playing,
    speed: f64,
    _timer: Interval,
}

pub struct App {
    ui: Ui,
    /// `None` for a page that was given its link.
    persistence: Option<Persistence>,
    flush: Option<Timeout>,
    host: Host,
    slide_edits: SlideEdits,
    worker: Option<Timeout>,
    rest: Option<Timeout>,
    /// Set while the drawings are ahead.
    catch_up: Option<Timeout>,
    player: Option<Player>,
    drawn_at: f64,
    text_scale: f64,
    _listeners: Vec<EventListener>,
}

impl Component for App {
    type Message = Message;
    type Properties = Props;

    fn create(context: &Context<Self>) -> Self {
        let send = context.link().callback(Message::Act);
        let autosave = Autosave::new(Rc::new(BrowserStore::Local), Rc::new(BrowserClock));
        let fixed_link = context.props().link.as_deref();
        let mut state = match fixed_link {
            Some(link) => start::state_of_link(link, &autosave),
            None => start::first_state(&autosave),
        };
        let (links, autosave) = (autosave.links.clone(), Rc::new(RefCell::new(autosave)));
        let persistence = fixed_link.is_none().then(|| Persistence::new(&state, autosave.clone()));
        state.system_theme = system_theme();
        browser::style_document(&state);
        let (model, ask) = (Rc::new(RefCell::new(Model::new(state))), context.link().callback(Message::Ask));
        let ui = Ui { model, send, ask, links, autosave, stages: Stages::default(), is_printout: false };
        let (host, _listeners) = (Host::new(&ui), listen(&ui, context));
        let mut app = Self {
            ui,
            persistence,
            flush: None,
            host,
            slide_edits: SlideEdits::default(),
            worker: None,
            rest: None,
            catch_up: None,
            player: None,
            drawn_at: 0.0,
            text_scale: browser::text_scale(),
            _listeners,
        };
        app.settle(context);
        app.persist(context, Write::SameEntry);
        app
    }

    fn update(&mut self, context: &Context<Self>, message: Message) -> bool {
        let (is_tick, round) = (matches!(message, Message::Tick), self.ui.model.borrow().view().round);
        let how = if matches!(message, Message::Navigate) { Write::SameAddress } else { Write::NewEntry };
        let action = match message {
            Message::Navigate => match &mut self.persistence {
                Some(persistence) => persistence.follow_address(&self.ui.model.borrow().state),
                None => return false,
            },
            Message::Flush => return self.flush(context),
            Message::Act(action) => action,
            Message::Ask(intent) => match intent(&self.ui.model.borrow()) {
                Some(action) => action,
                None => return false,
            },
            Message::Tick => self.ui.model.borrow().tick(),
            Message::Resize => {
                self.text_scale = browser::text_scale();
                return true;
            }
            Message::CatchUp => return self.catch_up.take().is_some(),
            Message::Work => {
                let due = !self.work(context, SLICE) || now() - self.drawn_at > PROGRESS_INTERVAL;
                return due && self.catch_up.is_none();
            }
            Message::Rest => {
                let had_walkthrough = self.ui.model.borrow().walkthrough.is_some();
                self.rest = None;
                browser::set_document_title(&self.ui.model.borrow().state);
                // If this slice ends the work, no later one will draw its results.
                let was_busy = self.ui.model.borrow().busy;
                let is_busy = self.work(context, SLICE);
                return was_busy != is_busy
                    || had_walkthrough != self.ui.model.borrow().walkthrough.is_some();
            }
        };
        if matches!(action, Action::Hover(_) | Action::Split(_) | Action::Printing(_)) {
            self.ui.model.borrow_mut().state.apply(action);
            return true;
        }
        let edits = matches!(action, Action::Edit(_) | Action::Undo | Action::Redo);
        let fit_requests = self.ui.model.borrow().state.fit_requests;
        self.apply(action);
        self.persist(context, how);
        if is_tick && self.ui.model.borrow().view().round > round {
            self.set_in_motion();
        }
        self.settle(context);
        if !edits || self.ui.model.borrow().state.fit_requests != fit_requests {
            return true;
        }
        // A stroke shows in the drawings at once. The rest follows a frame later, when more of its outputs are known.
        self.ui.stages.redraw();
        let link = context.link().clone();
        self.catch_up.get_or_insert_with(|| Timeout::new(LEAD, move || link.send_message(Message::CatchUp)));
        false
    }

    fn view(&self, _: &Context<Self>) -> Html {
        let size = |side: Result<wasm_bindgen::JsValue, _>| {
            side.ok().and_then(|side| side.as_f64()).unwrap_or(1000.0) / self.text_scale
        };
        let (width, height) = (size(window().inner_width()), size(window().inner_height()));
        let is_slide = self.ui.model.borrow().state.is_presenting() && width >= 740.0;
        view::page(&self.ui, if is_slide { Shape::Wide } else { Shape::of(width, height) })
    }

    fn rendered(&mut self, _: &Context<Self>, _: bool) {
        self.drawn_at = now();
        let model = self.ui.model.borrow();
        browser::style_document(&model.state);
        browser::align_timeline(&model);
        self.host.report(&model);
    }
}

impl App {
    fn apply(&mut self, action: Action) {
        let mut model = self.ui.model.borrow_mut();
        let type_size = browser::type_size(&model.state);
        model.apply(action);
        if let Some(kept) = self.ui.autosave.borrow_mut().sync(&model.state) {
            model.apply(kept);
        }
        if let Some(kept) = self.slide_edits.sync(&model.state) {
            model.apply(kept);
        }
        if browser::type_size(&model.state) != type_size {
            browser::style_document(&model.state);
            self.text_scale = browser::text_scale();
        }
    }

    fn persist(&mut self, context: &Context<Self>, how: Write) {
        let Some(persistence) = &mut self.persistence else { return };
        if persistence.follow(&self.ui.model.borrow().state, how) {
            self.flush_in(context, persistence::DEBOUNCE);
        }
        self.update_warning();
    }

    fn flush_in(&mut self, context: &Context<Self>, delay: u32) {
        let link = context.link().clone();
        self.flush = Some(Timeout::new(delay, move || link.send_message(Message::Flush)));
    }

    /// Returns whether the warning about unsaved work has changed.
    fn flush(&mut self, context: &Context<Self>) -> bool {
        let Some(persistence) = &mut self.persistence else { return false };
        if !persistence.flush() {
            self.flush_in(context, persistence::RETRY);
        }
        self.update_warning()
    }

    fn update_warning(&self) -> bool {
        let state = &mut self.ui.model.borrow_mut().state;
        let warning = self.ui.autosave.borrow().warning(&state.document);
        let has_changed = warning != state.unsaved;
        if has_changed {
            state.apply(Action::Unsaved(warning));
        }
        has_changed
    }

    /// Lets the round's messages travel, where there is time to watch them and motion is welcome.
    fn set_in_motion(&self) {
        let mut model = self.ui.model.borrow_mut();
        let is_small =
            model.sides().all(|side| model.analysis(side).scenario.agent_count() <= MOST_AGENTS_IN_MOTION);
        let reduced = window().match_media("(prefers-reduced-motion: reduce)").ok().flatten();
        if is_small && model.state.speed <= 2.0 && !reduced.is_some_and(|query| query.matches()) {
            model.motion = Some(Motion { start: now(), length: 850.0 / model.state.speed });
        }
    }

    /// Starts whatever the new state calls for.
    fn settle(&mut self, context: &Context<Self>) {
        let link = context.link().clone();
        self.rest = Some(Timeout::new(REST, move || link.send_message(Message::Rest)));
        self.work(context, FIRST_SLICE);
        let deadline = now() + GRACE;
        while self.ui.model.borrow().is_worth_waiting_for() && now() < deadline {
            self.work(context, GRACE / 8.0);
        }
        let model = self.ui.model.borrow();
        let wanted = model.state.playing.map(|playing| (playing, model.state.speed));
        if wanted != self.player.as_ref().map(|player| (player.playing, player.speed)) {
            self.player = wanted.map(|(playing, speed)| {
                // A step has a sentence to read, and the introduction a new picture too.
                let period = match playing {
                    Playing::Steps => 4000.0 / speed,
                    Playing::Rounds if model.state.is_introducing => 6000.0,
                    Playing::Rounds => 1000.0 / speed,
                };
                let link = context.link().clone();
                // Whoever presses Play has read the sentence that is there.
                if model.state.is_introducing {
                    link.send_message(Message::Tick);
                }
                Player {
                    playing,
                    speed,
                    _timer: Interval::new(period as u32, move || link.send_message(Message::Tick)),
                }
            });
        }
    }

    /// Works for one slice. Returns whether there is more to do.
    fn work(&mut self, context: &Context<Self>, slice: f64) -> bool {
        let (mut model, deadline) = (self.ui.model.borrow_mut(), now() + slice);
        model.work(self.rest.is_none(), || now() < deadline);
        let link = context.link().clone();
        self.worker = model.busy.then(|| Timeout::new(0, move || link.send_message(Message::Work)));
        model.busy
    }
}

fn dark_scheme() -> Option<web_sys::MediaQueryList> {
    window().match_media("(prefers-color-scheme: dark)").ok()?
}

fn system_theme() -> Theme {
    if dark_scheme().is_some_and(|query| query.matches()) { Theme::Dark } else { Theme::Light }
}

/// It hears a key before the focused element does.
fn listen_to_clicker(ui: Ui) -> EventListener {
    let first = EventListenerOptions { phase: EventListenerPhase::Capture, passive: false };
    EventListener::new_with_options(&window(), "keydown", first, move |event| {
        let key = event.dyn_ref::<KeyboardEvent>().and_then(keys::of_clicker);
        let Some(key) = key.filter(|key| ui.model.borrow().is_clicker_key(key)) else { return };
        event.prevent_default();
        event.stop_propagation();
        if clicker::PRESENT.contains(&&*key) {
            browser::request_full_screen();
        }
        ui.ask.emit(Box::new(move |model| model.click(&key)));
    })
}

fn listen(ui: &Ui, context: &Context<App>) -> Vec<EventListener> {
    let active = EventListenerOptions::enable_prevent_default();
    let (on_key, on_drop, send, link) = (ui.clone(), ui.clone(), ui.send.clone(), context.link().clone());
    let mut listeners = vec![
        EventListener::new(&window(), "resize", move |_| link.send_message(Message::Resize)),
        listen_to_clicker(ui.clone()),
        EventListener::new_with_options(&document(), "keydown", active, move |event| {
            let Some(key) = event.dyn_ref::<KeyboardEvent>().and_then(keys::shortcut) else { return };
            if commands::claims_key(&on_key.model.borrow(), &key) {
                event.prevent_default();
            }
            on_key.ask.emit(Box::new(move |model| commands::for_key(model, &key)));
        }),
        EventListener::new_with_options(&document(), "dragover", active, |event| {
            if picked::is_dragging_files(event) {
                event.prevent_default();
            }
        }),
        EventListener::new_with_options(&document(), "drop", active, move |event| {
            let dropped = picked::dropped(event);
            if !dropped.is_empty() {
                event.prevent_default();
                if !on_drop.model.borrow().state.frame.read_only {
                    files::open(dropped, on_drop.send.clone(), Purpose::Document);
                }
            }
        }),
    ];
    let link = context.link().clone();
    listeners.push(EventListener::new(&window(), "popstate", move |_| link.send_message(Message::Navigate)));
    // Any action brings in what another tab has answered. A tab that was asleep has heard nothing of that.
    for event in ["storage", "pageshow"] {
        let ask = ui.ask.clone();
        listeners.push(EventListener::new(&window(), event, move |_| {
            ask.emit(Box::new(|model| model.state.is_in_lesson().then(|| Action::All(Vec::new()))));
        }));
    }
    let ask = ui.ask.clone();
    listeners.push(EventListener::new(&document(), "fullscreenchange", move |_| {
        let has_ended = document().fullscreen_element().is_none();
        ask.emit(Box::new(move |model| {
            (has_ended && model.state.is_presenting()).then_some(Action::Lesson(LessonAction::Present(false)))
        }));
    }));
    // A phone may end a hidden tab without any further event.
    for (target, event) in
        [(EventTarget::from(window()), "pagehide"), (document().into(), "visibilitychange")]
    {
        let link = context.link().clone();
        listeners.push(EventListener::new(&target, event, move |_| link.send_message(Message::Flush)));
    }
    listeners.extend([("beforeprint", true), ("afterprint", false)].map(|(event, is_printing)| {
        let send = send.clone();
        EventListener::new(&window(), event, move |_| send.emit(Action::Printing(is_printing)))
    }));
    // Some browsers tell a frame only through this query.
    listeners.extend(window().match_media("print").ok().flatten().map(|query| {
        let (send, print) = (send.clone(), query.clone());
        EventListener::new(&query, "change", move |_| send.emit(Action::Printing(print.matches())))
    }));
    listeners.extend(dark_scheme().map(|query| {
        EventListener::new(&query, "change", move |_| send.emit(Action::SystemTheme(system_theme())))
    }));
    listeners
}
