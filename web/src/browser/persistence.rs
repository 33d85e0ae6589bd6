//! Keeps the address bar and the autosave in step with the state, and decides what the page opens on.

use super::drafts::{self, Draft};
use super::progress;
use crate::state::{Action, Notice, State, blank};
use gloo::events::EventListener;
use gloo::timers::callback::Timeout;
use gloo::utils::window;
use history_trees_core::{Error, Scenario};
use history_trees_display::gallery;
use history_trees_display::link::{self, NetworkInLink};
use history_trees_display::view::{Frame, Source, View};
use history_trees_web_shared::browser::{self, base_url};
use std::cell::RefCell;
use std::rc::Rc;
use std::sync::Arc;
use yew::Callback;

/// Safari refuses more than 100 history updates in 30 seconds.
const DEBOUNCE: u32 = 350;
const RETRY: u32 = 3000;
/// Browsers drop addresses of about twice this length.
const LONGEST_ADDRESS: usize = 1_000_000;
/// In session storage: the address as this tab last saw it, the key of its draft, and its latest link.
const TAB: &str = "history-trees:tab";
const VISITED: &str = "history-trees:visited";

/// Writes links, and remembers the last two scenarios that it packed.
#[derive(Clone, Default)]
pub struct LinkCache(Rc<RefCell<Vec<CachedNetwork>>>);

type CachedNetwork = (Arc<Scenario>, NetworkInLink);

impl LinkCache {
    pub fn link(&self, view: &View, frame: &Frame) -> Result<String, Error> {
        link::write_with(view, frame, |source: &Source| {
            let mut known = self.0.borrow_mut();
            if let Some((_, encoded)) = known.iter().find(|known| Arc::ptr_eq(&known.0, &source.scenario)) {
                return Ok(encoded.clone());
            }
            let encoded = NetworkInLink::of(source)?;
            known.insert(0, (source.scenario.clone(), encoded.clone()));
            known.truncate(2);
            Ok(encoded)
        })
    }
}

pub struct Persistence {
    inner: Rc<RefCell<Inner>>,
    detached: bool,
    _listeners: Vec<EventListener>,
}

struct Inner {
    send: Callback<Action>,
    links: LinkCache,
    view: View,
    frame: Frame,
    /// The fragment that the view was opened from or last written to.
    address: String,
    /// The fragment as last noticed, whoever wrote it and even if it opened nothing.
    noticed: String,
    /// The document being edited: its number, its scenario and code as opened, and its draft as last written.
    opening: u32,
    original: Arc<Scenario>,
    original_code: Option<Arc<str>>,
    draft: Option<Draft>,
    /// False until something changes, so that a damaged link stays in the address bar to be corrected.
    writes: bool,
    warned: bool,
    timer: Option<Timeout>,
}

fn hash() -> String {
    link::fragment_of(&browser::address())
}

fn tab_memory() -> Option<[String; 3]> {
    let text = window().session_storage().ok()??.get_item(TAB).ok()??;
    text.splitn(3, '\n').map(str::to_owned).collect::<Vec<_>>().try_into().ok()
}

fn is_first_visit() -> bool {
    drafts::storage().is_none_or(|storage| {
        let first = storage.get_item(VISITED).is_ok_and(|mark| mark.is_none());
        _ = storage.set_item(VISITED, "1");
        first
    })
}

fn opening_example(frame: Frame) -> State {
    State::new(gallery::first_view().unwrap_or_else(|_| View::new(blank().into())), frame)
}

/// An embed shows its own network or none, since a reader would take any other for the one that was meant.
fn state_of(fragment: &str) -> State {
    let error = match link::read(&progress::resolve(fragment)) {
        Ok(link) if link.waits && link.frame.embed => return State::without_network(link.frame),
        Ok(link) => return State::new(link.view, link.frame),
        Err(error) => error,
    };
    let (mut state, instead) = match link::read_frame(fragment) {
        frame if frame.embed => (State::without_network(frame), ""),
        frame => (opening_example(frame), " The opening example is shown in its place."),
    };
    state.notice = Some(Notice::error(format_args!("Sorry, {error}.{instead}")));
    state
}

/// The state to start in, and the draft that this tab may go on writing.
fn restore() -> (State, Option<Draft>) {
    let address = hash();
    if link::read_frame(&address).embed {
        return (state_of(&address), None);
    }
    let memory = tab_memory();
    let own = memory.as_ref().and_then(|[_, key, _]| Draft::load(key));
    if let Some([_, _, latest]) = memory.filter(|[seen, _, latest]| *seen == address && !latest.is_empty()) {
        // A reload. The tab's memory may be a moment fresher than its address.
        return (state_of(&latest), own.filter(|draft| draft.link == latest));
    } else if !address.is_empty() {
        return (state_of(&address), None);
    }
    match own.clone().or_else(|| Draft::all().into_iter().next()) {
        Some(draft) => {
            let mut state = state_of(&draft.link);
            state.notice.get_or_insert(Notice::news("This is your last drawing, as you left it."));
            (state, own)
        }
        None => {
            let mut state = opening_example(Frame::default());
            state.invites = is_first_visit();
            (state, None)
        }
    }
}

impl Persistence {
    pub fn start(fixed_link: Option<&str>, send: Callback<Action>) -> (Self, State) {
        let (state, draft) = fixed_link.map_or_else(restore, |link| (state_of(link), None));
        let inner = Rc::new(RefCell::new(Inner {
            send: send.clone(),
            links: LinkCache::default(),
            view: state.view.clone(),
            frame: state.frame.clone(),
            address: hash(),
            noticed: hash(),
            opening: state.openings,
            original: state.view.source.scenario.clone(),
            original_code: state.view.code.clone(),
            draft,
            writes: false,
            warned: false,
            timer: None,
        }));
        let (leaving, navigating) = (inner.clone(), inner.clone());
        let on_address = move |_: &web_sys::Event| {
            let mut inner = navigating.borrow_mut();
            // An update still on its way would overwrite what was typed.
            (inner.timer, inner.noticed) = (None, hash());
            inner.autosave();
            let opened =
                |link: link::Bookmark| Action::All(vec![Action::open(link.view), Action::Frame(link.frame)]);
            send.emit(match hash().as_str() {
                "" => Action::try_open(gallery::first_view()),
                address => link::read(&progress::resolve(address)).map_or_else(
                    |error| Action::fail(format_args!("Sorry, {error}. Nothing was opened.")),
                    opened,
                ),
            });
        };
        let _listeners = match fixed_link {
            Some(_) => Vec::new(),
            None => vec![
                EventListener::new(&window(), "hashchange", on_address),
                EventListener::new(&window(), "pagehide", move |_| leaving.borrow_mut().autosave()),
            ],
        };
        (Self { inner, detached: fixed_link.is_some(), _listeners }, state)
    }

    pub fn links(&self) -> LinkCache {
        self.inner.borrow().links.clone()
    }

    pub fn follow(&self, state: &State) {
        let mut inner = self.inner.borrow_mut();
        if !self.detached
            && (inner.view.lesson != state.view.lesson || inner.timer.is_none())
            && let Some(place) = state.view.lesson
        {
            progress::remember(place);
        }
        let restored = !inner.writes && hash().is_empty() && state.view.source.example.is_none();
        if self.detached
            || (inner.view == state.view
                && inner.frame == state.frame
                && inner.opening == state.openings
                && !restored)
        {
            return;
        }
        if inner.opening != state.openings {
            inner.autosave();
            (inner.opening, inner.original, inner.draft) =
                (state.openings, state.view.source.scenario.clone(), None);
            inner.original_code.clone_from(&state.view.code);
        }
        (inner.view, inner.frame, inner.writes) =
            (state.view.clone(), state.frame.clone(), !state.frame.embed);
        inner.timer = Some(update_later(self.inner.clone(), DEBOUNCE));
    }
}

fn update_later(shared: Rc<RefCell<Inner>>, delay: u32) -> Timeout {
    Timeout::new(delay, move || {
        let mut inner = shared.borrow_mut();
        // The browser announces a new address a moment after it takes it. Writing in between would lose it.
        if std::mem::replace(&mut inner.noticed, hash()) != inner.noticed {
            inner.timer = Some(update_later(shared.clone(), DEBOUNCE));
        } else if inner.writes && !inner.write_address() {
            inner.timer = Some(update_later(shared.clone(), RETRY));
        }
        inner.autosave();
    })
}

impl Inner {
    /// False if the browser refused.
    fn write_address(&mut self) -> bool {
        let link = self.links.link(&self.view, &self.frame).ok().filter(|link| link.len() <= LONGEST_ADDRESS);
        let address = format!("{}{}", base_url(), link.unwrap_or_default());
        let written = window().history().and_then(|history| {
            history.replace_state_with_url(&wasm_bindgen::JsValue::NULL, "", Some(&address))
        });
        (self.address, self.noticed) = (hash(), hash());
        written.is_ok()
    }

    fn autosave(&mut self) {
        if !self.writes {
            return;
        }
        let link = self.links.link(&self.view, &self.frame).unwrap_or_default();
        if self.draft.is_some()
            || !Arc::ptr_eq(&self.original, &self.view.source.scenario)
            || self.original_code != self.view.code
        {
            // A duplicated tab starts with this tab's key. Whoever finds the draft changed takes a new one.
            let own = self
                .draft
                .take()
                .filter(|draft| Draft::load(&draft.key).is_some_and(|stored| stored.link == draft.link));
            let key = own.map_or_else(Draft::new_key, |draft| draft.key);
            let draft = Draft {
                key,
                saved: js_sys::Date::now(),
                link: link.clone(),
                title: self.view.scenario().title.clone(),
            };
            if (link.is_empty() || !draft.store()) && !std::mem::replace(&mut self.warned, true) {
                self.send.emit(Action::fail(
                    "There is no room to autosave this drawing. Use Save, or delete some recent drawings.",
                ));
            }
            self.draft = Some(draft);
        }
        if let Ok(Some(session)) = window().session_storage() {
            let key = self
                .draft
                .as_ref()
                .map(|draft| draft.key.clone())
                .or_else(|| tab_memory().map(|[_, key, _]| key));
            if session
                .set_item(TAB, &format!("{}\n{}\n{link}", self.address, key.unwrap_or_default()))
                .is_err()
            {
                _ = session.remove_item(TAB);
            }
        }
    }
}
