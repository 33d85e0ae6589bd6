//! Figures and tables to download or copy.

use super::{Copyable, MOST_TEXT, setter};
use crate::browser::{files, png};
use crate::state::{Action, Side};
use crate::view::UiProps;
use crate::view::controls::{Button, alert, block, checkbox, hint, row};
use crate::view::drawings::picture;
use crate::view::fields::{Choice, ChoiceItem, Field};
use history_trees_core::internal::formats::simulator;
use history_trees_core::{Error, Scenario};
use history_trees_display::export::{Exporter, Format, Subject};
use history_trees_display::figure::{Figure, Theme};
use std::rc::Rc;
use yew::prelude::*;

#[derive(Clone, Copy, PartialEq)]
struct Settings {
    side: Side,
    /// `None` is the scenario itself.
    subject: Option<Subject>,
    kind: Kind,
    from: usize,
    round: usize,
    dark: bool,
}

#[derive(Clone, Copy, PartialEq)]
enum Kind {
    Text(Format),
    Png,
    Json,
    Simulator,
}

impl Kind {
    fn all_for(subject: Option<Subject>) -> Vec<Self> {
        let Some(subject) = subject else { return vec![Self::Json, Self::Simulator] };
        Format::ALL
            .into_iter()
            .filter(|&format| subject.allows(format))
            .map(Self::Text)
            .chain([Self::Png])
            .collect()
    }

    fn label_and_ending(self) -> (&'static str, &'static str) {
        match self {
            Self::Text(format) => {
                [("SVG", "svg"), ("TikZ", "tex"), ("DOT", "dot"), ("CSV", "csv")][format as usize]
            }
            Self::Png => ("PNG", "png"),
            Self::Json => ("Scenario file", "json"),
            Self::Simulator => ("Network.txt", "txt"),
        }
    }
}

#[derive(Default)]
struct Made {
    figure: Option<Rc<Figure>>,
    text: Option<AttrValue>,
    losses: Vec<String>,
}

fn make(
    exporter: &Exporter<'_>,
    scenario: &Scenario,
    Settings { subject, kind, .. }: Settings,
) -> Result<Made, Error> {
    let figure = subject.map(|subject| exporter.figure(subject).map(Rc::new)).transpose()?;
    let (text, losses) = match (kind, subject) {
        (Kind::Text(format), Some(subject)) => (Some(exporter.text(subject, format)?), Vec::new()),
        (Kind::Simulator, _) => simulator::write(scenario).map(|(text, losses)| (Some(text), losses))?,
        (Kind::Png, _) => (None, Vec::new()),
        _ => (Some(scenario.to_json()), Vec::new()),
    };
    Ok(Made { figure, text: text.map(AttrValue::from), losses })
}

#[component]
pub fn Export(UiProps { ui }: &UiProps) -> Html {
    let model = ui.model.borrow();
    let (now, length) = (model.view().round, model.length());
    let state = use_state(|| Settings {
        side: Side::First,
        subject: Some(Subject::Tree),
        kind: Kind::Text(Format::Svg),
        from: 1,
        round: length,
        dark: false,
    });
    let (settings, analysis) = (*state, model.analysis(state.side));
    let (scenario, agent) =
        (&*analysis.scenario, model.selection(settings.side).first().copied().unwrap_or(0));
    let theme = if settings.dark { Theme::Dark } else { Theme::Light };
    let made = use_memo((settings, model.busy), |_| {
        let (tree, run, look) = (model.tree(settings.side), analysis.run(), model.state.look);
        make(
            &Exporter {
                scenario,
                tree,
                run,
                function: analysis.function,
                round: settings.round,
                from: settings.from,
                agent,
                look,
                theme,
            },
            scenario,
            settings,
        )
    });

    let vista = format!("Vista of {}", scenario.name(agent));
    let subject = |subject: &Option<Subject>| match subject {
        Some(subject) => ChoiceItem::new(
            subject.name(),
            ["Network of a round", "Strip of rounds", "History tree", &vista, "Chart of outputs"]
                [*subject as usize]
                .to_owned(),
        ),
        None => ChoiceItem::new("scenario", "The scenario"),
    };
    let choose_subject = setter(&state, move |settings, subject| {
        let kinds = Kind::all_for(subject);
        settings.kind = if kinds.contains(&settings.kind) { settings.kind } else { kinds[0] };
        settings.round = match subject {
            Some(Subject::Network | Subject::Vista) => now,
            Some(Subject::Rounds) => length.min(4),
            _ => length,
        };
        settings.subject = subject;
    });
    let kind = |kind: &Kind| ChoiceItem::new(kind.label_and_ending().1, kind.label_and_ending().0);
    let side = model.view().versus.is_some().then(|| {
        let choose = setter(&state, |settings, side| settings.side = side);
        Choice::new("Network", model.sides(), &settings.side, |side| ChoiceItem::plain(side.letter()), choose)
            .html()
    });
    let mut controls = vec![
        side.unwrap_or_default(),
        Choice::new(
            "Figure",
            Subject::ALL.map(Some).into_iter().chain([None]),
            &settings.subject,
            subject,
            choose_subject,
        )
        .html(),
        Choice::new(
            "Format",
            Kind::all_for(settings.subject),
            &settings.kind,
            kind,
            setter(&state, |settings, kind| settings.kind = kind),
        )
        .html(),
    ];
    if let Some(subject) = settings.subject {
        let from = (subject == Subject::Rounds).then(|| {
            Field::number(
                "From round",
                settings.from,
                1..=length as u64,
                setter(&state, |settings, from| settings.from = from),
            )
            .html()
        });
        let label =
            if matches!(subject, Subject::Network | Subject::Vista) { "In round" } else { "Through round" };
        let darken = setter(&state, |settings, ()| settings.dark ^= true);
        controls.extend([
            from.unwrap_or_default(),
            Field::number(
                label,
                settings.round,
                0..=length as u64,
                setter(&state, |settings, round| settings.round = round),
            )
            .html(),
            checkbox("Dark background", None, settings.dark, move || darken(())),
        ]);
    }
    let preview = match &*made {
        Err(error) => alert(format_args!("Nothing to export: {error}.")),
        Ok(Made { figure, text, losses }) => {
            let ending = format!(
                "{}.{}",
                settings.subject.map(|subject| format!("-{}", subject.name())).unwrap_or_default(),
                settings.kind.label_and_ending().1
            );
            let (name, send, saved) =
                (files::file_name(&scenario.title, &ending), ui.send.clone(), (figure.clone(), text.clone()));
            let download = move || match &saved {
                (_, Some(text)) => files::download(text, &name),
                (figure, None) => {
                    match figure.as_ref().and_then(|figure| png::data_url(figure, theme).ok()) {
                        Some(url) => files::download_url(&url, &name),
                        None => send.emit(Action::fail(
                            "The browser could not make a picture of this size. Try SVG.",
                        )),
                    }
                }
            };
            controls.push(row([Button::new("Download", download).class("primary").html()]));
            controls.extend(losses.iter().map(|loss| hint(format!("⚠ {loss}"))));
            controls.extend(
                text.clone()
                    .filter(|text| text.len() <= MOST_TEXT)
                    .map(|text| html! { <Copyable label="Source" {text} /> }),
            );
            let light_enough = |figure: &&Rc<Figure>| figure.labels.len() <= 5000;
            figure
                .as_ref()
                .filter(light_enough)
                .map(|figure| {
                    block(
                        "div",
                        if settings.dark { "paper dark" } else { "paper" },
                        [picture(figure, theme, Some("Preview"))],
                    )
                })
                .unwrap_or_default()
        }
    };
    block("div", "split", [block("div", "group", controls), preview])
}
