//! Dialogs. The browser's own `<dialog>` holds the focus and closes on Escape.

mod examples;
mod export;
mod help;
mod import;
mod lab;
mod menus;
mod share;
mod table;

pub use help::legend;

use super::controls::{Button, alert, block, text};
use super::fields::Kind;
use super::{Page, icons};
use crate::browser::files;
use crate::state::{Action, Dialog, Edit};
use history_trees_core::Scenario;
use wasm_bindgen::JsCast;
use web_sys::{HtmlDialogElement, HtmlTextAreaElement};
use yew::prelude::*;

/// Longer text makes a text box too slow to type in.
const MOST_TEXT: usize = 2_000_000;

pub fn current(page: &Page<'_>) -> Html {
    let (ui, state) = (page.ui.clone(), &page.model.state);
    let Some(dialog) = &state.dialog else {
        let lab =
            state.view.lab.as_ref().map(|lab| {
                modal(page, "Laboratory", "large tall", lab::benches(page, lab), Action::Lab(None))
            });
        return lab.unwrap_or_default();
    };
    let (title, size, content) = match dialog {
        Dialog::Import(upload) => (
            "Import",
            "large",
            html! { <import::Import key={upload.id()} upload={upload.clone()} send={ui.send} /> },
        ),
        Dialog::Menu => ("More", "small", menus::more(page)),
        Dialog::Recent => ("Recent drawings", "medium", html! { <menus::Recent {ui} /> }),
        Dialog::Gallery => ("Examples", "large", examples::gallery(page)),
        Dialog::New => ("New network", "medium", examples::new(page)),
        Dialog::Compare => ("Compare with another network", "medium", examples::compare(page)),
        Dialog::Share => ("Share", "large", html! { <share::Share {ui} /> }),
        Dialog::Export => ("Export", "large", html! { <export::Export {ui} /> }),
        Dialog::Text => ("Edit as text", "large", scenario_text(page)),
        Dialog::Options => ("Legend and drawing options", "medium", help::look(page)),
        Dialog::Help => ("Help", "large", help::sheet(page)),
    };
    modal(page, title, size, content, Action::Dialog(None))
}

fn modal(page: &Page<'_>, title: &'static str, size: &'static str, content: Html, closing: Action) -> Html {
    let error =
        page.model.state.notice.as_ref().filter(|notice| notice.is_error).map(|notice| alert(&notice.text));
    let close = page.button("Close", closing.clone()).tooltip("Close (Escape)").icon(icons::CLOSE).html();
    html! {
        <Modal key={title} {title} {size} on_close={page.ui.send.reform(move |()| closing.clone())}>
            { block("div", "dialog-head", [text("h2", "", title), close]) }
            { for error }
            <div class="dialog-body" tabindex="0" role="group" aria-label={format!("{title}: contents")}>{ content }</div>
        </Modal>
    }
}

#[derive(PartialEq, Properties)]
struct ModalProps {
    title: &'static str,
    size: &'static str,
    on_close: Callback<()>,
    children: Html,
}

/// The dialog, and the element to give the focus back to.
struct Modal(NodeRef, Option<web_sys::Element>);

impl Component for Modal {
    type Message = ();
    type Properties = ModalProps;

    fn create(_: &Context<Self>) -> Self {
        Self(NodeRef::default(), None)
    }

    fn view(&self, context: &Context<Self>) -> Html {
        let ModalProps { title, size, on_close, children } = context.props();
        let on_backdrop = on_close.clone();
        let onpointerdown = move |event: PointerEvent| {
            if event.target().is_some_and(|target| target.has_type::<HtmlDialogElement>()) {
                on_backdrop.emit(());
            }
        };
        html! { <dialog ref={&self.0} class={*size} aria-label={*title} onclose={on_close.reform(|_| ())} {onpointerdown}>{ children.clone() }</dialog> }
    }

    fn rendered(&mut self, _: &Context<Self>, first: bool) {
        if let Some(dialog) = self.0.cast::<HtmlDialogElement>().filter(|_| first) {
            // A dialog opened from the menu returns to the menu's button.
            let document = gloo::utils::document();
            let focused = document.active_element().filter(|element| element.tag_name() != "BODY");
            self.1 = focused.or_else(|| document.query_selector("[aria-label=More]").ok()?);
            _ = dialog.show_modal();
        }
    }

    fn destroy(&mut self, _: &Context<Self>) {
        if let Some(opener) = self.1.take().and_then(|opener| opener.dyn_into::<web_sys::HtmlElement>().ok())
        {
            gloo::timers::callback::Timeout::new(0, move || _ = opener.focus()).forget();
        }
    }
}

fn scenario_text(page: &Page<'_>) -> Html {
    let json = page.model.view().scenario().to_json();
    if json.len() > MOST_TEXT {
        return text(
            "p",
            "",
            "This scenario is too large to edit here. Save it, edit the file, and open it again.",
        );
    }
    let replace = |text: &str| {
        Scenario::read(text.as_bytes()).map(|scenario| Action::Edit(Edit::Replace(Box::new(scenario))))
    };
    let label =
        "The scenario file. Changes apply as you type; while there is an error, the last good network stays.";
    page.field(label, json, replace).kind(Kind::Code).html()
}

#[derive(PartialEq, Properties)]
struct CopyableProps {
    label: &'static str,
    text: AttrValue,
}

/// Selectable text with a Copy button, since course systems block the clipboard.
#[component]
fn Copyable(CopyableProps { label, text }: &CopyableProps) -> Html {
    let (area, copied) = (use_node_ref(), use_state(|| None::<(AttrValue, bool)>));
    let copy = {
        let (area, copied, text) = (area.clone(), copied.setter(), text.clone());
        move || {
            area.cast::<HtmlTextAreaElement>().inspect(|area| area.select());
            let (copied, said) = (copied.clone(), text.clone());
            files::copy(&text, Callback::from(move |taken| copied.set(Some((said.clone(), taken)))));
        }
    };
    let outcome = match copied.as_ref().filter(|(said, _)| said == text) {
        Some((_, true)) => "Copied.",
        Some((_, false)) => "The clipboard is blocked here. The text is selected: copy it by hand.",
        None => "",
    };
    html! {
        <div class="field copyable">
            <label><span>{ *label }</span><textarea ref={area} readonly=true value={text} spellcheck="false" /></label>
            <div class="row">
                { Button::new(format!("Copy {}", label.to_lowercase()), copy).text("Copy").class("outlined").html() }
                <span class="hint" aria-live="polite">{ outcome }</span>
            </div>
        </div>
    }
}

/// A handler that changes one part of a dialog's own state.
fn setter<S: Clone + 'static, T>(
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
