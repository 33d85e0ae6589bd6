//! The words around the drawings on a first visit.

use super::{Page, output};
use crate::state::{Action, Scene};
use history_trees_web_shared::controls::{block, row, text};
use yew::prelude::*;

pub fn heading(page: &Page<'_>) -> Html {
    let ways_on = [
        page.lesson_button("Start the lesson").class("link").html(),
        page.button("Show all tools", Action::Introduce(false)).class("link").html(),
    ];
    html! {
        <section class="invitation" aria-label="Introduction">
            { text("h2", "", "Can identical agents with no names count themselves?") }
            { row(ways_on) }
        </section>
    }
}

/// What just happened, and under it what the leader says, once the story is about that.
pub fn caption(page: &Page<'_>, scene: &Scene) -> Html {
    let below = match page.model.view().round {
        0 => text(
            "p",
            "hint",
            "The names p1 to p6 and the sizes in the tree are for you. The agents see neither.",
        ),
        _ if scene.follows_leader => output::brief(page),
        _ => Html::default(),
    };
    block(
        "div",
        "scene",
        [html! { <div aria-live="polite">{ text("p", "sentence", scene.sentence) }</div> }, below],
    )
}
