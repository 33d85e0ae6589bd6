//! What to export, and the controls that choose it.

use history_trees_core::common::number::parse_whole;
use history_trees_core::common::wording::Named;
use history_trees_toolkit::export::{Format, Labels, Levels, Request, Sides, Subject};
use history_trees_web_shared::controls::checkbox;
use history_trees_web_shared::dialog::setter;
use history_trees_web_shared::fields::{self, Choice, ChoiceItem, Field};
use std::rc::Rc;
use yew::prelude::*;

#[derive(Clone, PartialEq)]
pub struct Settings {
    pub sides: Sides,
    /// `None` is the scenario itself.
    pub figure: Option<Request>,
    pub kind: Kind,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Kind {
    Text(Format),
    Png,
    Json,
    Simulator,
    CountingLab,
}

impl Kind {
    const OF_SCENARIO: [Self; 3] = [Self::Json, Self::Simulator, Self::CountingLab];

    fn all_for(subject: Option<Subject>) -> Vec<Self> {
        let Some(subject) = subject else { return Self::OF_SCENARIO.to_vec() };
        Format::all().filter(|&format| subject.allows(format)).map(Self::Text).chain([Self::Png]).collect()
    }

    pub fn label_and_ending(self) -> (&'static str, &'static str) {
        match self {
            Self::Text(Format::Svg) => ("SVG", "svg"),
            Self::Text(Format::Tikz) => ("TikZ", "tex"),
            Self::Text(Format::Dot) => ("DOT", "dot"),
            Self::Text(Format::Csv) => ("CSV", "csv"),
            Self::Png => ("PNG", "png"),
            Self::Json => ("Scenario file", "json"),
            Self::Simulator => ("Network.txt", "txt"),
            Self::CountingLab => ("Counting Lab", "lab.json"),
        }
    }
}

/// What the controls need to know of the page.
pub struct Shown {
    pub on_screen: Rc<Request>,
    pub length: usize,
    pub chart_end: usize,
    pub is_pair: bool,
    /// Whose vista is drawn.
    pub agent: String,
}

pub fn controls(state: &UseStateHandle<Settings>, shown: &Shown) -> Vec<Html> {
    let side = |side: &Sides| {
        ChoiceItem::plain(match side {
            Sides::First => "A",
            Sides::Second => "B",
            Sides::Both => "A and B",
        })
    };
    let sides = shown.is_pair.then(|| {
        let all = [Sides::First, Sides::Second, Sides::Both];
        Choice::new(
            "Network",
            all,
            &state.sides,
            side,
            setter(state, |settings, sides| settings.sides = sides),
        )
        .html()
    });
    let mut controls = vec![sides.unwrap_or_default(), subjects(state, shown), formats(state)];
    let Some(figure) = &state.figure else { return controls };
    controls.extend(range(state, figure, shown.length as u64));
    controls.extend(if figure.subject.has_levels() { notes(state, figure) } else { Default::default() });
    controls
}

/// The scenario's own formats are always listed, since that is where people look for them.
fn formats(state: &UseStateHandle<Settings>) -> Html {
    let of_figure = state.figure.as_ref().map(|figure| Kind::all_for(Some(figure.subject)));
    let item = |kind: &Kind| {
        let (label, ending) = kind.label_and_ending();
        let group = if Kind::OF_SCENARIO.contains(kind) { "The scenario" } else { "" };
        ChoiceItem { group, ..ChoiceItem::new(ending, label) }
    };
    let choose = setter(state, |settings, kind| {
        settings.kind = kind;
        if Kind::OF_SCENARIO.contains(&kind) {
            settings.figure = None;
        }
    });
    Choice::new("Format", of_figure.into_iter().flatten().chain(Kind::OF_SCENARIO), &state.kind, item, choose)
        .html()
}

/// Ends a chart where its run is cut short, which may be found out only after the chart is chosen.
#[hook]
pub fn use_chart_end(state: &UseStateHandle<Settings>, cut_short_after: Option<usize>) {
    let is_chart = state.figure.as_ref().is_some_and(|figure| figure.subject == Subject::Chart);
    let end_by = changing(state, |figure, last: usize| figure.round = figure.round.min(Some(last)));
    use_effect_with(cut_short_after.filter(|_| is_chart), move |last| {
        if let Some(last) = *last {
            end_by(last);
        }
    });
}

/// A handler that changes the figure.
fn changing<T, F: Fn(&mut Request, T) + 'static>(
    state: &UseStateHandle<Settings>,
    change: F,
) -> impl Fn(T) + 'static {
    setter(state, move |settings, value| {
        if let Some(figure) = &mut settings.figure {
            change(figure, value);
        }
    })
}

fn subjects(
    state: &UseStateHandle<Settings>,
    Shown { on_screen, length, chart_end, agent, .. }: &Shown,
) -> Html {
    let vista = format!("Vista of {agent}");
    let both = format!("Tree with the vista of {agent}");
    let labels = ["Network of a round", "Strip of rounds", "History tree", &vista, &both, "Chart of outputs"];
    let item = |subject: &Option<Subject>| match subject {
        Some(subject) => ChoiceItem::new(subject.name(), labels[*subject as usize].to_owned()),
        None => ChoiceItem::new("scenario", "The scenario"),
    };
    let (on_screen, length, chart_end) = (on_screen.clone(), *length, *chart_end);
    let choose = setter(state, move |settings, subject| {
        let kinds = Kind::all_for(subject);
        if !kinds.contains(&settings.kind) {
            settings.kind = kinds[0];
        }
        settings.figure = subject.map(|subject| {
            let usual = (*on_screen).clone();
            match subject {
                _ if subject == usual.subject => usual,
                Subject::Rounds => Request { subject, round: Some(length.min(4)), levels: None, ..usual },
                Subject::Chart => Request { subject, round: Some(chart_end), levels: None, ..usual },
                Subject::Tree => Request { subject, levels: None, labels: None, ..usual },
                _ => Request { subject, levels: None, ..usual },
            }
        });
    });
    let chosen = state.figure.as_ref().map(|figure| figure.subject);
    Choice::new("Figure", Subject::all().map(Some).chain([None]), &chosen, item, choose).html()
}

/// The rounds and levels. Each field has its own place, so that none takes over what was typed in another.
fn range(state: &UseStateHandle<Settings>, figure: &Request, length: u64) -> [Html; 4] {
    let number = |label: &'static str, value: usize, least: u64, set: fn(&mut Request, usize)| {
        Field::number(label, value, least..=length, changing(state, set)).live().html()
    };
    let round = |label: &'static str| {
        number(label, figure.round.unwrap_or(0), 0, |figure, round| figure.round = Some(round))
    };
    let levels = figure.levels.unwrap_or(Levels::ALL);
    let first_level = || {
        number("From level", levels.first, 0, |figure, first| {
            figure.levels = Some(Levels { first, ..figure.levels.unwrap_or(Levels::ALL) });
        })
    };
    let last_level = || {
        let set = changing(state, |figure, last| {
            figure.levels = Some(Levels { last, ..figure.levels.unwrap_or(Levels::ALL) });
        });
        let read = move |text: &str| {
            set(if text.trim().is_empty() {
                Levels::ALL.last
            } else {
                parse_whole(text, 0..=length)? as usize
            });
            Ok(())
        };
        let value = if levels.last == Levels::ALL.last { String::new() } else { levels.last.to_string() };
        Field::new("Through level", value, read).kind(fields::Kind::Number).placeholder("auto").live().html()
    };
    let none = Html::default;
    match figure.subject {
        Subject::Network => [round("In round"), none(), none(), none()],
        Subject::Rounds => [
            none(),
            number("From round", figure.from, 1, |figure, from| figure.from = from),
            round("Through round"),
            none(),
        ],
        Subject::Tree => [none(), first_level(), round("Through round"), last_level()],
        Subject::Vista | Subject::TreeAndVista => [round("In round"), first_level(), none(), last_level()],
        Subject::Chart => [none(), none(), round("Through round"), none()],
    }
}

/// What is written on a tree.
fn notes(state: &UseStateHandle<Settings>, figure: &Request) -> [Html; 3] {
    let item = |labels: &Labels| {
        let words = match labels {
            Labels::Sizes => "True sizes",
            Labels::Members => "Members",
            Labels::Deductions => "Deductions",
            Labels::None => "None",
        };
        ChoiceItem::new(labels.name(), words)
    };
    let labels =
        figure.labels.unwrap_or(if figure.subject == Subject::Vista { Labels::None } else { Labels::Sizes });
    let set_marks = changing(state, |figure, marks| figure.marks = marks);
    let fold = changing(state, |figure, ()| figure.look.fold ^= true);
    [
        Choice::new(
            "Labels",
            Labels::all(),
            &labels,
            item,
            changing(state, |figure, labels| figure.labels = Some(labels)),
        )
        .html(),
        Field::new("Marks", &figure.marks, move |list| list.parse().map(&set_marks))
            .placeholder("p2@1, p2@1>p1@2, p3@1=A")
            .html(),
        checkbox("Fold long stretches", None, figure.look.fold, move || fold(())),
    ]
}
