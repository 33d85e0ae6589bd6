//! What dialogs are made of. The browser's own `<dialog>` holds the focus and closes on Escape.

use crate::controls::{Button, alert, block, details, span, text};
use crate::{browser, icons};
use wasm_bindgen::JsCast;
use web_sys::{HtmlDialogElement, HtmlTextAreaElement};
use yew::prelude::*;

/// Longer text makes a text box too slow to type in.
pub const MOST_TEXT: usize = 2_000_000;

/// What a click beside a dialog does. A stray one must not end a dialog that holds work.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Backdrop {
    Closes,
    Ignored,
}

/// `size` is the dialog's class.
pub fn modal(
    title: &'static str,
    size: &'static str,
    backdrop: Backdrop,
    error: Option<&str>,
    content: Html,
    on_close: Callback<()>,
) -> Html {
    let close = Button::with_callback("Close", Some(on_close.reform(|_| ())))
        .tooltip("Close (Escape)")
        .icon(icons::CLOSE);
    html! {
        <Modal key={title} {title} {size} {backdrop} {on_close}>
            { block("div", "dialog-head", [text("h2", "", title), close.html()]) }
            { for error.map(alert) }
            <div class="dialog-body" tabindex="0" role="group" aria-label={format!("{title}: contents")}>{ content }</div>
        </Modal>
    }
}

#[derive(PartialEq, Properties)]
struct ModalProps {
    title: &'static str,
    size: &'static str,
    backdrop: Backdrop,
    on_close: Callback<()>,
    children: Html,
}

/// The dialog, and the element to give the focus back to.
struct Modal(NodeRef, Option<web_sys::Element>);

fn is_focus_in_host() -> bool {
    browser::is_framed() && gloo::utils::document().has_focus() != Ok(true)
}

impl Component for Modal {
    type Message = ();
    type Properties = ModalProps;

    fn create(_: &Context<Self>) -> Self {
        Self(NodeRef::default(), None)
    }

    fn view(&self, context: &Context<Self>) -> Html {
        let ModalProps { title, size, backdrop, on_close, children } = context.props();
        let (on_backdrop, closes) = (on_close.clone(), *backdrop == Backdrop::Closes);
        let onpointerdown = move |event: PointerEvent| {
            if closes && event.target().is_some_and(|target| target.has_type::<HtmlDialogElement>()) {
                on_backdrop.emit(());
            }
        };
        html! { <dialog ref={&self.0} class={*size} aria-label={*title} onclose={on_close.reform(|_| ())} {onpointerdown}>{ children.clone() }</dialog> }
    }

    fn rendered(&mut self, _: &Context<Self>, first: bool) {
        if first && let Some(dialog) = self.0.cast::<HtmlDialogElement>() {
            // A dialog opened from the menu returns to the menu's button.
            let document = gloo::utils::document();
            let focused = document.active_element().filter(|element| element.tag_name() != "BODY");
            self.1 = focused.or_else(|| document.query_selector("[aria-label=More]").ok()?);
            // A dialog that is inert as it opens does not take the focus.
            dialog.set_inert(is_focus_in_host());
            _ = dialog.show_modal();
            dialog.set_inert(false);
        }
    }

    fn destroy(&mut self, _: &Context<Self>) {
        if let Some(opener) = self.1.take().and_then(|opener| opener.dyn_into::<web_sys::HtmlElement>().ok())
            && !is_focus_in_host()
        {
            gloo::timers::callback::Timeout::new(0, move || _ = opener.focus()).forget();
        }
    }
}

#[derive(PartialEq, Properties)]
pub struct CopyableProps {
    pub label: &'static str,
    pub text: AttrValue,
    /// Whether the text is out of sight until it is asked for, or must be copied by hand.
    #[prop_or_default]
    pub is_folded: bool,
}

/// Selectable text with a Copy button, since course systems block the clipboard.
#[component]
pub fn Copyable(CopyableProps { label, text, is_folded }: &CopyableProps) -> Html {
    let (area, copied) = (use_node_ref(), use_state(|| None::<(AttrValue, bool)>));
    let copy = {
        let (area, copied, text) = (area.clone(), copied.setter(), text.clone());
        move || {
            let (area, copied, said) = (area.clone(), copied.clone(), text.clone());
            let done = move |is_taken: bool| {
                if let (false, Some(area)) = (is_taken, area.cast::<HtmlTextAreaElement>()) {
                    if let Ok(Some(fold)) = area.closest("details") {
                        _ = fold.set_attribute("open", "");
                    }
                    area.select();
                }
                copied.set(Some((said.clone(), is_taken)));
            };
            browser::copy(&text, Callback::from(done));
        }
    };
    let outcome = match copied.as_ref().filter(|(said, _)| said == text) {
        Some((_, true)) => "Copied.",
        Some((_, false)) => "The clipboard is blocked here. The text is selected: copy it by hand.",
        None => "",
    };
    let area =
        html! { <textarea ref={area} readonly=true value={text} spellcheck="false" aria-label={*label} /> };
    html! {
        <div class="field copyable">
            if *is_folded { { details(label, area) } } else { <label>{ span(*label) }{ area }</label> }
            <div class="row">
                { Button::new(format!("Copy {}", label.to_ascii_lowercase()), copy).text("Copy").class("outlined").html() }
                <span class="hint" aria-live="polite">{ span(outcome) }</span>
            </div>
        </div>
    }
}

/// A handler that changes one part of a dialog's own state.
pub fn setter<S: Clone + 'static, T>(
    state: &UseStateHandle<S>,
    change: impl Fn(&mut S, T) + 'static,
) -> impl Fn(T) + 'static {
    let state = state.clone();
    move |value| {
        let mut changed = (*state).clone();
        change(&mut changed, value);
        state.set(changed);
    }
}
