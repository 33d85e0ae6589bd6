//! A lesson's sentences, with formulas, links, and words coloured like the shapes that they name.

use crate::browser::maths;
use crate::state::{Action, Side};
use crate::view::{Page, Ui};
use history_trees_toolkit::figure::Paint;
use history_trees_toolkit::lesson::{Lesson, Piece, Span, Words};
use history_trees_toolkit::picture::Ink;
use history_trees_web_shared::controls::{block, span, text};
use std::rc::Rc;
use wasm_bindgen_futures::spawn_local;
use yew::prelude::*;

pub fn paragraph(page: &Page<'_>, tag: &'static str, class: &'static str, words: &Words) -> Html {
    if words.is_empty() {
        return Html::default();
    }
    html! { <@{tag} {class} dir="auto">{ inline(page, words) }</@> }
}

pub fn inline(page: &Page<'_>, words: &Words) -> Html {
    block("span", "", words.spans.iter().map(|each| coloured(page, each)))
}

fn piece(piece: &Piece) -> Html {
    match piece {
        Piece::Text(words) => span(words.clone()),
        Piece::Formula(formula) => match maths::mathml(formula) {
            Some(Ok(mathml)) => {
                let class = if formula.is_display { "formula displayed" } else { "formula" };
                block("span", class, [Html::from_html_unchecked(mathml.into())])
            }
            Some(Err(_)) => text("code", "failed", formula.written()),
            None => span(formula.written()),
        },
    }
}

fn coloured(page: &Page<'_>, Span { pieces, ink, link }: &Span) -> Html {
    let (model, words) = (page.model, block("span", "", pieces.iter().map(piece)));
    if let Some(href) = link.clone() {
        return html! { <a {href} target="_blank" rel="noopener noreferrer">{ words }</a> };
    }
    match *ink {
        Ink::Plain => words,
        Ink::Term => block("dfn", "", [words]),
        Ink::Shape(name) => html! { <span class={classes!("named", format!("as-{name}"))}>{ words }</span> },
        Ink::Class(name) => {
            let layout = model.layout(Side::First);
            let Some(node) = name.in_tree(layout.tree).filter(|node| node.level() <= layout.height) else {
                return words;
            };
            // A style attribute would break a strict Content-Security-Policy, so the colour is a shape behind the word.
            let fill = Paint::from(layout.colour(node)).hex(model.state.theme());
            html! {
                <span class="named as-class">
                    <svg aria-hidden="true"><rect width="100%" height="100%" {fill} /></svg>{ words }
                </span>
            }
        }
    }
}

/// Fetches what a lesson's formulas need, if anything, and then has the page redrawn.
pub fn fetch_maths(ui: &Ui, lesson: &Rc<Lesson>) {
    if maths::is_ready_for(lesson) {
        return;
    }
    let (send, lesson) = (ui.send.clone(), lesson.clone());
    spawn_local(async move {
        send.emit(match maths::load_for(&lesson).await {
            Ok(()) => Action::All(Vec::new()),
            Err(error) => Action::fail(format_args!("Formulas are shown as they were typed, since {error}.")),
        });
    });
}
