//! A link to what is on screen, and a snippet that embeds it.

use super::figures::use_figures;
use super::shared_work::{Extra, SharedWork};
use super::snippets::Snippets;
use crate::png;
use history_trees_core::Error;
use history_trees_core::common::wording::Named;
use history_trees_toolkit::export::{Job, Screen, Sides};
use history_trees_toolkit::lesson::Lesson;
use history_trees_toolkit::link::length_warning;
use history_trees_toolkit::view::{Frame, Panel, View};
use history_trees_web_shared::browser::{base_url, file_name};
use history_trees_web_shared::controls::{alert, block, checkbox, hint, row, span, text};
use history_trees_web_shared::dialog::{Copyable, setter};
use history_trees_web_shared::download::{Contents, Download};
use history_trees_web_shared::fields::{Choice, ChoiceItem, theme_choice};
use std::rc::Rc;
use yew::prelude::*;

#[derive(Clone, Copy, PartialEq)]
enum Form {
    Iframe,
    Element,
    Picture,
}

#[derive(Clone)]
struct Picture {
    url: AttrValue,
    width: usize,
}

fn draw_picture(job: &Job, view: &View, screen: &Screen, frame: &Frame) -> Result<Picture, Error> {
    let (figure, theme) = job.picture(view, screen, frame)?;
    Ok(Picture { url: png::data_url(&figure, theme, 2.0)?.into(), width: figure.size.x as usize })
}

#[derive(PartialEq, Properties)]
pub struct Props {
    pub view: View,
    pub screen: Screen,
    pub lesson: Option<String>,
    pub holds_back: bool,
}

#[component]
pub fn Share(Props { view, screen, lesson, holds_back }: &Props) -> Html {
    let (frame, form) = (use_state(|| Frame { embed: true, ..Frame::default() }), use_state(|| Form::Iframe));
    let figures = use_figures(view, screen, Sides::Both, *form == Form::Picture);
    let lesson = use_memo((), |()| lesson.as_deref().and_then(|text| Lesson::parse(text).ok()));
    let has_extra = use_state(|| view.lesson.is_none() && view.shown_code().is_some());
    let work = use_memo(*has_extra, |&has_extra| {
        SharedWork::new(view, Option::as_ref(&lesson), has_extra).map(Rc::new)
    });
    let toggle = setter(&has_extra, |has_extra, ()| *has_extra ^= true);
    let extra = Extra::of(view, Option::as_ref(&lesson));
    let is_copy = extra.is_some() && lesson.is_some() && !*has_extra;
    let extra = extra
        .map(|extra| checkbox(extra.label, Some(extra.warning.to_owned()), *has_extra, move || toggle(())));
    let work = match &*work {
        Ok(work) => work,
        Err(error) => {
            return [alert(format_args!("There is no link: {error}.")), extra.unwrap_or_default()]
                .into_iter()
                .collect();
        }
    };
    let (base, title, shared) = (base_url(), work.title(), work.clone());
    let make = move |()| Ok(Contents::Text(shared.file()?.into()));
    let save =
        html! { <Download label="Save the file" name={file_name(title, work.file_ending())} {make} /> };
    let links = work.fragment(&Frame::default()).and_then(|link| Ok((link, work.fragment(&frame)?)));
    let (fragment, embed) = match links {
        Ok(links) => links,
        Err(error) => {
            let refusal =
                alert(format_args!("This is too large for a link: {error}. Send the file instead."));
            return [refusal, extra.unwrap_or_default(), row([save])].into_iter().collect();
        }
    };
    let link = format!("{base}{fragment}");
    let too_long = length_warning(&link).map(|words| row([text("p", "warning", format!("⚠ {words}")), save]));

    let snippets = Snippets { base: &base, link: &fragment, embed: &embed, title };
    let (snippet, preview) = match *form {
        Form::Iframe => (Some(snippets.iframe()), live_preview(format!("{base}{embed}"))),
        Form::Element => (Some(snippets.element()), live_preview(format!("{base}{embed}"))),
        Form::Picture if figures.borrow().is_busy() => (None, hint("Computing…")),
        Form::Picture => match figures
            .borrow()
            .work
            .as_ref()
            .map_err(Clone::clone)
            .and_then(|job| draw_picture(job, view, screen, &frame))
        {
            Ok(Picture { url, width }) => {
                (Some(snippets.picture(&url, width)), picture_preview(url, width, title))
            }
            Err(error) => (None, alert(format_args!("There is no picture: {error}."))),
        },
    };
    let named = |form: &Form| {
        ChoiceItem::plain(match form {
            Form::Iframe => "iframe",
            Form::Element => "<history-trees> element",
            Form::Picture => "Picture with a link",
        })
    };
    let forms = [Form::Iframe, Form::Element].into_iter().chain((!holds_back).then_some(Form::Picture));
    let controls = [
        Choice::new("As", forms, &*form, named, setter(&form, |form, chosen| *form = chosen)).html(),
        theme_choice(frame.theme, setter(&frame, |frame, theme| frame.theme = theme)),
        frame_choices(&frame, *form),
        snippet.map(|text| html! { <Copyable label="Snippet" {text} /> }).unwrap_or_default(),
    ];
    html! {
        <>
            <Copyable label="Link" text={link} />
            if is_copy { { hint("This link holds the students' copy of the lesson.") } }
            { for extra }
            { for too_long }
            <h3>{ span("Embed in a page") }</h3>
            { block("div", "split", [block("div", "group", controls), preview]) }
        </>
    }
}

fn frame_choices(frame: &UseStateHandle<Frame>, form: Form) -> Html {
    let panel = |panel: Panel| {
        let toggle = setter(frame, move |frame, ()| {
            let shown: Vec<Panel> =
                Panel::all().filter(|&each| frame.shows(each) != (each == panel)).collect();
            if !shown.is_empty() {
                frame.panels = (shown.len() < Panel::all().len()).then_some(shown);
            }
        });
        let label = match panel {
            Panel::Network => "Network",
            Panel::Tree => "Tree",
            Panel::Output => "Output",
            Panel::Explain => "Algorithm",
            Panel::Timeline => "Timeline",
            Panel::Chart => "Chart",
        };
        checkbox(label, None, frame.shows(panel), move || toggle(()))
    };
    if form == Form::Picture {
        return block("div", "columns", [Panel::Network, Panel::Tree].map(panel));
    }
    let lock = setter(frame, |frame, ()| frame.read_only ^= true);
    let read_only = checkbox("Read-only", None, frame.read_only, move || lock(()));
    block("div", "columns", Panel::all().map(panel).chain([read_only]))
}

fn live_preview(address: String) -> Html {
    let frame = html! { <div><iframe key={address.clone()} class="preview" src={address} title="Preview of the embed" /></div> };
    block("div", "group", [frame, hint("A live preview, at 700 × 450.")])
}

fn picture_preview(url: AttrValue, width: usize, title: &str) -> Html {
    let image = html! { <div class="paper"><img class="picture" src={url.clone()} width={width.to_string()} alt="Preview of the picture" /></div> };
    let make = move |()| Ok(Contents::Picture(url.clone()));
    let download = html! { <Download label="Download the picture" name={file_name(title, ".png")} {make} /> };
    let advice = "For pages that allow neither frames nor scripts. If yours removes the picture too, upload it as a file.";
    block("div", "group", [image, hint(advice), row([download])])
}
