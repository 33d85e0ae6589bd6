//! Choosing a network: the gallery, the generators, and a second network to compare with.

use super::table;
use crate::state::{Action, EditTool, ExploreAction, Purpose, Tab, blank};
use crate::view::header::chooser_button;
use crate::view::{Page, Shape};
use history_trees_core::common::wording::Named;
use history_trees_core::internal::{Example, Family, GENERATORS, Parameter, all_families};
use history_trees_toolkit::export::thumbnail;
use history_trees_toolkit::figure::Theme;
use history_trees_toolkit::gallery::{self, ENTRIES, Section};
use history_trees_toolkit::view::{Source, Versus, View};
use history_trees_web_shared::controls::{
    Button, block, details, hint, invalid_field_beside, row, span, text,
};
use history_trees_web_shared::dialog::setter;
use history_trees_web_shared::fields::{Choice, ChoiceItem, Field};
use history_trees_web_shared::picture::picture;
use yew::prelude::*;

pub fn open(example: Example) -> Action {
    Action::try_open(gallery::open(example))
}

fn parameters(example: &UseStateHandle<Example>) -> Html {
    let field = |(parameter, value): (&'static Parameter, u32)| {
        let set =
            setter(example, |example, value: usize| _ = example.set(parameter.name, &value.to_string()));
        html! { <div key={format!("{} {}", example.family.id, parameter.name)}>{ Field::number(parameter.label, value, parameter.least.into()..=parameter.most.into(), set).live().html() }</div> }
    };
    block("div", "parameters", example.values().filter(|(parameter, _)| parameter.name != "side").map(field))
}

pub fn gallery(page: &Page<'_>) -> Html {
    html! { <Gallery theme={page.model.state.theme()} send={page.ui.send.clone()} table={table::index(page)} /> }
}

#[derive(PartialEq, Properties)]
struct GalleryProps {
    theme: Theme,
    send: Callback<Action>,
    table: Html,
}

#[component]
fn Gallery(GalleryProps { theme, send, table }: &GalleryProps) -> Html {
    let search = use_state(String::new);
    let set_search = search.setter();
    let field = Field::new("Search", &*search, move |words| {
        set_search.set(words.to_owned());
        Ok(())
    });
    let introduction = "“The paper” is “Optimal Computation in Anonymous Dynamic Networks”, by Di Luna and Viglietta. Its Listing 1 \
finds equations between the sizes of classes. Its Listings 2 and 3 count and stop, by guessing sizes.";
    let mut parts = vec![block(
        "div",
        "gallery-head",
        [hint(introduction), field.placeholder("Theorem 5.2, or a word").live().html()],
    )];
    for section in Section::all() {
        let mut cards = Vec::new();
        for entry in ENTRIES.iter().filter(|entry| entry.section == section && entry.matches(&search)) {
            let Ok(example) = Example::named(entry.id) else { continue };
            cards.push(html! { <Card key={entry.id} {example} in_paper={entry.in_paper} gist={entry.gist} theme={*theme} {send} /> });
        }
        if !cards.is_empty() {
            parts.extend([text("h3", "", section.title()), html! { <div class="cards">{ for cards }</div> }]);
        }
    }
    if search.trim().is_empty() {
        parts.extend([text("h3", "", "The paper's results (Table 1)"), table.clone()]);
    } else if parts.len() == 1 {
        parts.push(text("p", "", "No example fits this search."));
    }
    block("div", "group gallery", parts)
}

#[derive(PartialEq, Properties)]
struct CardProps {
    example: Example,
    in_paper: &'static str,
    gist: &'static str,
    theme: Theme,
    send: Callback<Action>,
}

#[component]
fn Card(CardProps { example, in_paper, gist, theme, send }: &CardProps) -> Html {
    let figure = use_memo(example.clone(), |example| {
        gallery::open(example.clone()).map(|view| thumbnail(&view)).unwrap_or_default()
    });
    let example = use_state(|| example.clone());
    let (chosen, send) = ((*example).clone(), send.clone());
    let onclick = move |event: MouseEvent| match invalid_field_beside(&event) {
        Some(field) => _ = field.focus(),
        None => send.emit(open(chosen.clone())),
    };
    html! {
        <div class="card">
            <button type="button" {onclick}>{ picture(&figure, *theme, None) }<b>{ span(example.family.title) }</b></button>
            { text("p", "in-paper", if in_paper.is_empty() { "Not in the papers" } else { in_paper }) }
            { hint(*gist) }
            if example.values().any(|(parameter, _)| parameter.name != "side") { { details("Parameters", parameters(&example)) } }
        </div>
    }
}

#[derive(PartialEq, Properties)]
struct PickerProps {
    families: Vec<&'static Family>,
    verb: &'static str,
    on_pick: Callback<Example>,
}

#[component]
fn Picker(PickerProps { families, verb, on_pick }: &PickerProps) -> Html {
    let example = use_state(|| Example::new(families[0]));
    let (on_pick, chosen) = (on_pick.clone(), (*example).clone());
    let choose = setter(&example, |example, family: &'static Family| *example = Example::new(family));
    block(
        "div",
        "group",
        [
            Choice::new(
                "Kind",
                families.iter().copied(),
                &example.family,
                |family| ChoiceItem::new(family.id, family.title),
                choose,
            )
            .html(),
            parameters(&example),
            row([Button::new(*verb, move || on_pick.emit(chosen.clone()))
                .needs_valid_fields()
                .class("primary")
                .html()]),
        ],
    )
}

pub fn new(page: &Page<'_>) -> Html {
    let tab = if page.shape == Shape::Wide { Tab::Edit } else { Tab::Network };
    let draw = Action::All(vec![
        Action::open(View::new(blank().into())),
        Action::Tool(EditTool::Add),
        Action::Tab(tab),
    ]);
    html! {
        <>
            { row([page.button("Start from blank", draw).class("primary").html(), hint("One leader and one round, ready to draw on.")]) }
            <h3>{ span("Or generate one") }</h3>
            <Picker families={GENERATORS.iter().collect::<Vec<_>>()} verb="Generate" on_pick={page.ui.send.reform(open)} />
        </>
    }
}

fn beside(source: Source) -> Action {
    Action::Explore(ExploreAction::Versus(Some(Versus::new(source, 0))))
}

pub fn compare(page: &Page<'_>) -> Html {
    let copy = page.button("A copy of this one", beside(page.model.view().source.clone()));
    let on_pick = page.ui.send.reform(|example| gallery::source(example).map_or_else(Action::fail, beside));
    html! {
        <>
            <p>{ span("Two networks share the timeline. Pick an agent in each, and the page finds how long their vistas stay equal.") }</p>
            { row([copy.class("outlined").html(), chooser_button("A file", "compare-file").class("outlined").html()]) }
            { page.file_input("compare-file", Purpose::SecondNetwork) }
            <h3>{ span("Or an example") }</h3>
            <Picker families={all_families().collect::<Vec<_>>()} verb="Compare" {on_pick} />
        </>
    }
}
