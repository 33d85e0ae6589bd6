//! Drop-down lists.

use crate::controls::span;
use history_trees_core::Algorithm;
use history_trees_core::common::wording::Named;
use history_trees_toolkit::figure::Theme;
use history_trees_toolkit::view::MAIN_ALGORITHMS;
use web_sys::HtmlSelectElement;
use yew::prelude::*;

#[derive(Clone, PartialEq)]
pub struct ChoiceItem {
    pub value: AttrValue,
    pub label: AttrValue,
    pub enabled: bool,
    /// The heading that it and its neighbours stand under, or nothing.
    pub group: &'static str,
}

impl ChoiceItem {
    pub fn new(value: impl ToString, label: impl Into<AttrValue>) -> Self {
        Self { value: value.to_string().into(), label: label.into(), enabled: true, group: "" }
    }

    pub fn plain(label: impl Into<AttrValue>) -> Self {
        let label = label.into();
        Self { value: label.clone(), label, enabled: true, group: "" }
    }

    pub fn of_algorithm(algorithm: Algorithm) -> Self {
        let group = if MAIN_ALGORITHMS.contains(&algorithm) { "" } else { "More" };
        Self { group, ..Self::new(algorithm, algorithm.title()) }
    }
}

#[derive(Clone, PartialEq, Properties)]
pub struct Choice {
    pub label: AttrValue,
    pub items: Vec<ChoiceItem>,
    pub chosen: Option<usize>,
    pub on_choice: Callback<usize>,
    /// Whether only screen readers get the label.
    pub bare: bool,
    pub is_command: bool,
}

impl Choice {
    pub fn new<T: Clone + PartialEq + 'static>(
        label: impl Into<AttrValue>,
        all: impl IntoIterator<Item = T>,
        chosen: &T,
        item: impl Fn(&T) -> ChoiceItem,
        on_choice: impl Fn(T) + 'static,
    ) -> Self {
        let all: Vec<T> = all.into_iter().collect();
        let (items, chosen) = (all.iter().map(item).collect(), all.iter().position(|each| each == chosen));
        let on_choice = Callback::from(move |index: usize| {
            if let Some(choice) = all.get(index) {
                on_choice(choice.clone());
            }
        });
        Self { label: label.into(), items, chosen, on_choice, bare: false, is_command: false }
    }

    pub fn bare(self) -> Self {
        Self { bare: true, ..self }
    }

    /// For a list whose items change the user's work. Keys then only move through it, and Enter acts.
    pub fn command(self) -> Self {
        Self { is_command: true, ..self }
    }

    pub fn html(self) -> Html {
        html! { <ChoiceView ..self /> }
    }
}

#[derive(Default)]
struct ChoiceView {
    list: NodeRef,
    /// Whether a key is down that moves through the closed list. The browser reports each move as a choice.
    is_browsing: bool,
    /// The item of a command that the keys have reached.
    pending: Option<usize>,
}

enum ListEvent {
    Browsing(bool),
    Change(usize),
    Confirm,
    Abandon,
}

impl Component for ChoiceView {
    type Message = ListEvent;
    type Properties = Choice;

    fn create(_: &Context<Self>) -> Self {
        Self::default()
    }

    fn update(&mut self, context: &Context<Self>, event: ListEvent) -> bool {
        let choice = context.props();
        let chosen = match event {
            ListEvent::Browsing(is_browsing) => {
                self.is_browsing = is_browsing;
                return false;
            }
            ListEvent::Change(index) if choice.is_command && self.is_browsing => {
                self.pending = (choice.chosen != Some(index)).then_some(index);
                return true;
            }
            ListEvent::Change(index) => Some(index),
            ListEvent::Confirm => self.pending,
            ListEvent::Abandon => None,
        };
        self.pending = None;
        if let Some(index) = chosen {
            choice.on_choice.emit(index);
        }
        // A command's list goes back to its prompt. Any other is redrawn by its owner.
        choice.is_command
    }

    fn view(&self, context: &Context<Self>) -> Html {
        let (Choice { label, items, bare, .. }, link) = (context.props(), context.link());
        let onchange = link.callback(|event: Event| {
            ListEvent::Change(event.target_unchecked_into::<HtmlSelectElement>().selected_index() as usize)
        });
        let is_pending = self.pending.is_some();
        let onkeydown = link.callback(move |event: KeyboardEvent| {
            let key = event.key();
            if is_pending && (key == "Enter" || key == "Escape") {
                event.prevent_default();
                return if key == "Enter" { ListEvent::Confirm } else { ListEvent::Abandon };
            }
            let opens_list = event.alt_key() || ["Enter", " ", "F4", "Tab"].contains(&key.as_str());
            ListEvent::Browsing(!opens_list)
        });
        let (onkeyup, onpointerdown) =
            (link.callback(|_| ListEvent::Browsing(false)), link.callback(|_| ListEvent::Browsing(false)));
        let onblur = link.callback(|_| ListEvent::Abandon);
        let option = |item: &ChoiceItem| html! { <><option key={item.label.as_str()} value={&item.value} disabled={!item.enabled}>{ &item.label }</option></> };
        let group = |items: &[ChoiceItem]| match items[0].group {
            "" => items.iter().map(option).collect(),
            heading => html! { <optgroup label={heading}>{ for items.iter().map(option) }</optgroup> },
        };
        let groups = items.chunk_by(|a, b| a.group == b.group).map(group);
        html! {
            <div class="field choice">
                <label>
                    if !bare { { span(label) } }
                    <select ref={&self.list} {onchange} {onkeydown} {onkeyup} {onpointerdown} {onblur} aria-label={label} title={bare.then(|| label.clone())}>{ for groups }</select>
                </label>
                if is_pending { <span class="pending" role="status">{ span("Press Enter") }</span> }
            </div>
        }
    }

    /// The `selected` attribute stops working once someone has used the list.
    fn rendered(&mut self, context: &Context<Self>, _: bool) {
        let index = self.pending.or(context.props().chosen).map_or(-1, |index| index as i32);
        if let Some(list) =
            self.list.cast::<HtmlSelectElement>().filter(|list| list.selected_index() != index)
        {
            list.set_selected_index(index);
        }
    }
}

pub fn theme_choice(theme: Option<Theme>, on_choice: impl Fn(Option<Theme>) + 'static) -> Html {
    let item = |theme: &Option<Theme>| {
        ChoiceItem::new(
            theme.map_or("auto", Theme::name),
            match theme {
                None => "Follow the system",
                Some(Theme::Dark) => "Dark",
                Some(Theme::Light | Theme::BlackAndWhite) => "Light",
            },
        )
    };
    Choice::new("Theme", [None, Some(Theme::Light), Some(Theme::Dark)], &theme, item, on_choice).html()
}
