//! Figures and tables to download or copy.

use super::Action;
use super::slices::use_slices;
use crate::png;
use history_trees_core::internal::formats::simulator;
use history_trees_core::{Error, Scenario};
use history_trees_display::analysis::Analysis;
use history_trees_display::export::{Exporter, Format, Outputs, Subject};
use history_trees_display::figure::{DrawingOptions, Figure, Theme};
use history_trees_display::view::View;
use history_trees_web_shared::browser;
use history_trees_web_shared::controls::{Button, alert, block, checkbox, hint, row};
use history_trees_web_shared::dialog::{Copyable, MOST_TEXT, setter};
use history_trees_web_shared::fields::{Choice, ChoiceItem, Field};
use history_trees_web_shared::picture::picture;
use std::cell::RefCell;
use std::rc::Rc;
use yew::prelude::*;

#[derive(Clone, Copy, PartialEq)]
struct Settings {
    /// 0 is the first network of a pair, and 1 the second.
    side: usize,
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

#[derive(PartialEq, Properties)]
pub struct Props {
    pub view: View,
    /// The last round on the page's timeline.
    pub length: usize,
    pub options: DrawingOptions,
    pub last_twins: Vec<Option<usize>>,
    pub send: Callback<Action>,
}

/// What has been computed of one side, towards round `length`.
struct Job {
    analysis: Analysis,
    length: usize,
    busy: bool,
}

impl Job {
    fn new(view: &View, side: usize, length: usize) -> Self {
        let (source, algorithm) = match view.versus.as_ref().filter(|_| side == 1) {
            Some(versus) => (&versus.source, versus.algorithm.unwrap_or(view.algorithm)),
            None => (&view.source, view.algorithm),
        };
        let mut job =
            Self { analysis: Analysis::new(&source.scenario, algorithm, view.function), length, busy: true };
        // A small network is done before the dialog first shows.
        let deadline = browser::now() + 50.0;
        while job.advance() && browser::now() < deadline {}
        job
    }

    fn advance(&mut self) -> bool {
        self.busy = self.analysis.advance(self.length);
        self.busy
    }
}

#[component]
pub fn Export(Props { view, length, options, last_twins, send }: &Props) -> Html {
    let (now, length) = (view.round, *length);
    let state = use_state(|| Settings {
        side: 0,
        subject: Some(Subject::Tree),
        kind: Kind::Text(Format::Svg),
        from: 1,
        round: length,
        dark: false,
    });
    let settings = *state;
    let job = use_memo(settings.side, |&side| RefCell::new(Job::new(view, side, length)));
    use_slices(&job, true, Job::advance);
    let job = job.borrow();
    let (analysis, scenario) = (&job.analysis, &*job.analysis.scenario);
    let agent = view
        .versus
        .as_ref()
        .filter(|_| settings.side == 1)
        .map_or(view.agent().unwrap_or(0), |versus| versus.agent);
    let theme = if settings.dark { Theme::Dark } else { Theme::Light };
    let made = use_memo((settings, job.busy), |_| {
        let (tree, outputs) =
            (analysis.tree_for(view), analysis.run().map(|run| Outputs::BuiltIn(run, analysis.function)));
        let Settings { round, from, .. } = settings;
        make(
            &Exporter { scenario, tree, outputs, last_twins, round, from, agent, look: *options, theme },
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
    let side = view.versus.is_some().then(|| {
        let choose = setter(&state, |settings, side| settings.side = side);
        Choice::new("Network", 0..2, &settings.side, |&side| ChoiceItem::plain(["A", "B"][side]), choose)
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
        Err(_) if job.busy => hint("Computing…"),
        Err(error) => alert(format_args!("Nothing to export: {error}.")),
        Ok(Made { figure, text, losses }) => {
            let ending = format!(
                "{}.{}",
                settings.subject.map(|subject| format!("-{}", subject.name())).unwrap_or_default(),
                settings.kind.label_and_ending().1
            );
            let (name, send, saved) =
                (browser::file_name(&scenario.title, &ending), send.clone(), (figure.clone(), text.clone()));
            let download = move || match &saved {
                (_, Some(text)) => browser::download(text, &name),
                (figure, None) => {
                    match figure.as_ref().and_then(|figure| png::data_url(figure, theme).ok()) {
                        Some(url) => browser::download_url(&url, &name),
                        None => send.emit(Err(Error::new(
                            "The browser could not make a picture of this size. Try SVG.",
                        ))),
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
