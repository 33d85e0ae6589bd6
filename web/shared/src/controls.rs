//! Buttons and checkboxes.

use crate::element::tagged;
use crate::icons::{Icon, icon};
use std::cell::RefCell;
use std::rc::Rc;
use wasm_bindgen::JsCast;
use web_sys::{Element, HtmlElement};
use yew::prelude::*;
use yew::virtual_dom::{Key, VList, VTag};

/// A button that cannot be used keeps the focus, which a disabled one would drop.
#[derive(Default)]
pub struct Button {
    label: AttrValue,
    icon: Option<Icon>,
    tooltip: Option<AttrValue>,
    text: Option<AttrValue>,
    content: Option<Html>,
    class: Option<&'static str>,
    pressed: Option<bool>,
    onclick: Option<Callback<MouseEvent>>,
}

impl Button {
    pub fn new(label: impl Into<AttrValue>, onclick: impl Fn() + 'static) -> Self {
        Self::with_callback(label, Some(Callback::from(move |_| onclick())))
    }

    /// Without a callback, the button cannot be used.
    pub fn with_callback(label: impl Into<AttrValue>, onclick: Option<Callback<MouseEvent>>) -> Self {
        Self { label: label.into(), onclick, ..Self::default() }
    }

    /// Shows the icon in place of the label.
    pub fn icon(self, icon: Icon) -> Self {
        Self { icon: Some(icon), tooltip: self.tooltip.or(Some(self.label.clone())), ..self }
    }

    /// Words to show that are part of the label.
    pub fn text(self, text: impl Into<AttrValue>) -> Self {
        Self { text: Some(text.into()), ..self }
    }

    /// What to show in place of the label's words, such as the same with formulas.
    pub fn content(self, content: Html) -> Self {
        Self { content: Some(content), ..self }
    }

    pub fn tooltip(self, tooltip: impl Into<AttrValue>) -> Self {
        Self { tooltip: Some(tooltip.into()), ..self }
    }

    pub fn class(self, class: &'static str) -> Self {
        Self { class: Some(class), ..self }
    }

    pub fn pressed(self, pressed: bool) -> Self {
        Self { pressed: Some(pressed), ..self }
    }

    /// A field with an error still stands for its last good value, which the user did not mean. So while the card or
    /// dialog around this button has one, the button only puts the focus there.
    pub fn needs_valid_fields(mut self) -> Self {
        self.onclick = self.onclick.map(|onclick| {
            Callback::from(move |event: MouseEvent| match invalid_field_beside(&event) {
                Some(field) => _ = field.focus(),
                None => onclick.emit(event),
            })
        });
        self
    }

    pub fn html(self) -> Html {
        let label = (self.icon.is_some() || self.text.is_some() || self.content.is_some())
            .then(|| self.label.clone());
        let text = self.text.or(self.icon.is_none().then_some(self.label));
        let class = match (self.class, &text) {
            (class, Some(_)) => class.map(AttrValue::from),
            (None, None) => Some("square".into()),
            (Some(class), None) => Some(format!("{class} square").into()),
        };
        let pressed = self.pressed.map(|pressed| if pressed { "true" } else { "false" }.into());
        let disabled = self.onclick.is_none().then_some("true".into());
        static NAMES: [&str; 6] = ["type", "class", "title", "aria-label", "aria-pressed", "aria-disabled"];
        let mut button =
            tagged("button", &NAMES, [Some("button".into()), class, self.tooltip, label, pressed, disabled]);
        if let Some(onclick) = self.onclick {
            button.add_listener(Rc::new(html::onclick::Wrapper::new(onclick)));
        }
        button.add_children(self.icon.map(icon).into_iter().chain(self.content.or(text.map(span))));
        button.into()
    }
}

pub fn invalid_field_beside(event: &MouseEvent) -> Option<HtmlElement> {
    let form = event.target_dyn_into::<Element>()?.closest(".card, dialog").ok()??;
    form.query_selector("[aria-invalid]").ok()??.dyn_into().ok()
}

pub fn checkbox(
    label: impl Into<AttrValue>,
    tooltip: Option<String>,
    checked: bool,
    onchange: impl Fn() + 'static,
) -> Html {
    let (label, onchange): (AttrValue, Callback<Event>) = (label.into(), Callback::from(move |_| onchange()));
    labelled_checkbox(label, tooltip, checked, onchange)
}

fn labelled_checkbox(
    label: AttrValue,
    tooltip: Option<String>,
    checked: bool,
    onchange: Callback<Event>,
) -> Html {
    html! { <label class="check" title={tooltip}><input type="checkbox" {checked} {onchange} />{ span(label) }</label> }
}

/// An element with a class and children. Most of the page is made of these.
///
/// Children are matched by their place from the start, where Yew would match from the end. A child that comes
/// and goes before a control must leave an empty `Html` in its place, or the control loses the focus.
pub fn block(tag: &'static str, class: &'static str, children: impl IntoIterator<Item = Html>) -> Html {
    element(tag, class, in_place(children.into_iter().collect())).into()
}

fn in_place(mut children: Vec<Html>) -> Html {
    thread_local!(static KEYS: RefCell<Vec<Key>> = RefCell::default());
    KEYS.with_borrow_mut(|keys| {
        keys.extend((keys.len()..children.len()).map(Key::from));
        for (child, key) in children.iter_mut().zip(&*keys) {
            if let Html::VText(words) = child {
                *child = span(words.text.clone());
            }
            match child {
                // A tag can carry the key itself, which saves a list.
                Html::VTag(tag) if tag.key.is_none() => Rc::make_mut(tag).key = Some(key.clone()),
                _ => *child = VList::with_children(vec![std::mem::take(child)], Some(key.clone())).into(),
            }
        }
    });
    VList::with_children(children, None).into()
}

/// A browser that translates the page swaps text nodes for its own, and Yew would go on writing to the old ones. So all
/// words stand in an element of their own, which is replaced whenever they change.
pub fn text(tag: &'static str, class: &'static str, text: impl Into<AttrValue>) -> Html {
    let text = text.into();
    let key = Key::from(text.as_str());
    let mut element = element(tag, class, Html::from(text));
    element.key = Some(key);
    // In a list of its own, its key cannot clash with a sibling's.
    VList::with_children(vec![element.into()], None).into()
}

/// Words among other things, or in an element that must stay.
pub fn span(words: impl Into<AttrValue>) -> Html {
    text("span", "", words)
}

fn element(tag: &'static str, class: &'static str, content: Html) -> VTag {
    static CLASS: [&str; 1] = ["class"];
    let mut element = tagged(tag, &CLASS, [(!class.is_empty()).then_some(class.into())]);
    if let Some(children) = element.children_mut() {
        *children = content;
    }
    element
}

pub fn row(children: impl IntoIterator<Item = Html>) -> Html {
    block("div", "row", children)
}

pub fn group(heading: impl Into<AttrValue>, children: impl IntoIterator<Item = Html>) -> Html {
    block("div", "group", [text("h2", "", heading)].into_iter().chain(children))
}

pub fn hint(words: impl Into<AttrValue>) -> Html {
    text("p", "hint", words)
}

pub fn alert(words: impl ToString) -> Html {
    html! { <p class="error" role="alert">{ span(words.to_string()) }</p> }
}

pub fn details(summary: &'static str, content: Html) -> Html {
    html! { <details><summary>{ span(summary) }</summary>{ content }</details> }
}
