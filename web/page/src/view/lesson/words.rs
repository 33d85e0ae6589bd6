//! A lesson's sentences, with words coloured like the shapes that they name.

use crate::state::Side;
use crate::view::Page;
use history_trees_toolkit::figure::Paint;
use history_trees_toolkit::lesson::{Span, Words};
use history_trees_toolkit::picture::Ink;
use history_trees_web_shared::controls::{block, span, text};
use yew::prelude::*;

pub fn paragraph(page: &Page<'_>, tag: &'static str, class: &'static str, words: &Words) -> Html {
    if words.is_empty() {
        return Html::default();
    }
    html! { <@{tag} {class} dir="auto">{ block("span", "", words.spans.iter().map(|each| coloured(page, each))) }</@> }
}

fn coloured(page: &Page<'_>, Span { text: words, ink }: &Span) -> Html {
    let (model, words) = (page.model, words.clone());
    match *ink {
        Ink::Plain => span(words),
        Ink::Term => text("dfn", "", words),
        Ink::Shape(name) => {
            html! { <span class={classes!("named", format!("as-{name}"))}>{ span(words) }</span> }
        }
        Ink::Class(name) => {
            let layout = model.layout(Side::First);
            let Some(node) = name.in_tree(layout.tree).filter(|node| node.level() <= layout.height) else {
                return span(words);
            };
            // A style attribute would break a strict Content-Security-Policy, so the colour is a shape behind the word.
            let fill = Paint::from(layout.colour(node)).hex(model.state.theme());
            html! {
                <span class="named as-class">
                    <svg aria-hidden="true"><rect width="100%" height="100%" {fill} /></svg>{ span(words) }
                </span>
            }
        }
    }
}
