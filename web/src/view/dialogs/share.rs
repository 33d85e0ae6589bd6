//! A link to what is on screen, and a snippet that embeds it.

use super::help::theme_choice;
use crate::view::UiProps;
use history_trees_display::figure::svg::escaped;
use history_trees_display::link::length_warning;
use history_trees_display::view::{Frame, Panel};
use history_trees_web_shared::browser::{self, base_url};
use history_trees_web_shared::controls::{Button, alert, block, checkbox, hint, row, text};
use history_trees_web_shared::dialog::{Copyable, setter};
use history_trees_web_shared::fields::{Choice, ChoiceItem};
use yew::prelude::*;

#[component]
pub fn Share(UiProps { ui }: &UiProps) -> Html {
    let (frame, element) = (use_state(|| Frame { embed: true, ..Frame::default() }), use_state(|| false));
    let (model, base) = (ui.model.borrow(), base_url());
    let (view, scenario) = (model.view(), model.view().source.scenario.clone());
    let save = Button::new("Save the file", move || browser::save(&scenario)).class("outlined").html();
    let links = ui
        .links
        .link(view, &Frame::default())
        .and_then(|link| Ok((format!("{base}{link}"), ui.links.link(view, &frame)?)));
    let (link, fragment) = match links {
        Ok(links) => links,
        Err(error) => {
            return [
                alert(format_args!("This network is too large for a link: {error}. Send the file instead.")),
                save,
            ]
            .into_iter()
            .collect();
        }
    };
    let too_long = length_warning(&link).map(|words| row([text("p", "warning", format!("⚠ {words}")), save]));

    let (source, title) = (format!("{base}{fragment}"), format!("History Trees: {}", view.scenario().title));
    let snippet = if *element {
        let folder =
            &base[..base.split('?').next().and_then(|path| path.rfind('/')).map_or(0, |slash| slash + 1)];
        format!(
            "<script src=\"{}embed.js\"></script>\n<history-trees link=\"{}\"></history-trees>",
            escaped(folder),
            escaped(&fragment)
        )
    } else {
        format!(
            "<iframe src=\"{}\" title=\"{}\" width=\"700\" height=\"450\" style=\"border: 1px solid #ccc; max-width: 100%\"></iframe>",
            escaped(&source),
            escaped(&title)
        )
    };
    let panel = |panel: Panel| {
        let toggle = setter(&frame, move |frame, ()| {
            let shown: Vec<Panel> =
                Panel::ALL.into_iter().filter(|&each| frame.shows(each) != (each == panel)).collect();
            if !shown.is_empty() {
                frame.panels = (shown.len() < Panel::ALL.len()).then_some(shown);
            }
        });
        checkbox(
            ["Network", "Tree", "Output", "Algorithm", "Timeline", "Chart"][panel as usize],
            None,
            frame.shows(panel),
            move || toggle(()),
        )
    };
    let lock = setter(&frame, |frame, ()| frame.read_only ^= true);
    let kind =
        |element: &bool| ChoiceItem::plain(if *element { "<history-trees> element" } else { "iframe" });
    html! {
        <>
            <Copyable label="Link" text={link} />
            { for too_long }
            <h3>{ "Embed in a page" }</h3>
            <div class="split">
                <div class="group">
                    { Choice::new("As", [false, true], &*element, kind, setter(&element, |element, chosen| *element = chosen)).html() }
                    { theme_choice(frame.theme, setter(&frame, |frame, theme| frame.theme = theme)) }
                    { block("div", "columns", Panel::ALL.map(panel)) }
                    { checkbox("Read-only", None, frame.read_only, move || lock(())) }
                    <Copyable label="Snippet" text={snippet} />
                </div>
                <div class="group">
                    <div><iframe key={source.clone()} class="preview" src={source} title="Preview of the embed" /></div>
                    { hint("A live preview, at 700 × 450.") }
                </div>
            </div>
        </>
    }
}
