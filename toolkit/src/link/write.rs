use super::agent::write_agent;
use super::{LinkDefaults, packed};
use crate::experiment::Experiment;
use crate::view::{Frame, Lab, LessonPlace, LessonSource, Source, Versus, View};
use history_trees_core::common::limits;
use history_trees_core::common::wording::{Named, joined};
use history_trees_core::internal::Example;
use history_trees_core::{Error, Scenario};
use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, utf8_percent_encode};

const ESCAPED: &AsciiSet = &NON_ALPHANUMERIC.remove(b'-');

/// How a link spells a scenario. Packing a large one is slow, so the page keeps this between updates.
#[derive(Clone, Debug, PartialEq)]
pub enum NetworkInLink {
    Example(Example),
    Packed(String),
}

impl NetworkInLink {
    pub fn of(source: &Source) -> Result<Self, Error> {
        source.example.clone().map_or_else(
            || packed::pack(&source.scenario).map(Self::Packed),
            |example| Ok(Self::Example(example)),
        )
    }
}

/// The fragment, with its `#`. It ends in a letter or digit.
pub fn write(view: &View, frame: &Frame) -> Result<String, Error> {
    write_with(view, frame, NetworkInLink::of)
}

pub fn write_with(
    view: &View,
    frame: &Frame,
    mut spell: impl FnMut(&Source) -> Result<NetworkInLink, Error>,
) -> Result<String, Error> {
    let mut parts: Vec<String> = Vec::new();
    let mut add = |key: &str, value: &dyn std::fmt::Display| parts.push(format!("{key}={value}"));
    let encoded = spell(&view.source)?;
    if let NetworkInLink::Example(example) = &encoded {
        add("example", &example.family.id);
        for (name, value) in example.stated() {
            add(name, &value);
        }
    }
    add("round", &view.round);
    let named = |scenario: &Scenario, agent: usize| {
        utf8_percent_encode(&write_agent(scenario, agent), ESCAPED).to_string()
    };
    add("agent", &joined(view.selection.iter().map(|&agent| named(view.scenario(), agent)), ","));
    let defaults = LinkDefaults::of(&view.source, view.algorithm);
    if view.function != defaults.function {
        add("function", &view.function.name());
    }
    if let Some(step) = view.step {
        add("step", &(step + 1));
    }
    if let Some(exercise) = view.practice {
        add("practice", &exercise.name());
    }
    if let Some(as_agent) = view.as_agent {
        add("as-agent", &u8::from(as_agent));
    }
    for (key, value) in view.lesson.iter().flat_map(lesson_parameters) {
        add(key, &value);
    }
    if let Some(Versus { source, agent, algorithm }) = &view.versus {
        add("versus-agent", &named(&source.scenario, *agent));
        if let Some(algorithm) = algorithm {
            add("versus-algorithm", algorithm);
        }
        match spell(source)? {
            NetworkInLink::Example(example) => add("versus", &example),
            NetworkInLink::Packed(text) => add("versus-s", &text),
        }
    } else if defaults.paired {
        add("versus", &"none");
    }
    match &view.lab {
        Some(lab) => {
            for (key, value) in lab_parameters(lab) {
                add(&key, &value);
            }
        }
        None if defaults.in_lab => add("lab", &"none"),
        None => {}
    }
    if let Some(code) = &view.code {
        limits::CODE.check_len(code.len())?;
        add("code", &packed::pack_bytes(code.as_bytes())?);
        if view.is_editor_closed {
            add("editor", &0);
        }
    }
    for (key, value) in frame_parameters(frame) {
        add(key, &value);
    }
    add("algorithm", &view.algorithm);
    if let NetworkInLink::Packed(text) = &encoded {
        add("s", text);
    }
    Ok(format!("#{}", parts.join("&")))
}

fn frame_parameters(frame: &Frame) -> Vec<(&'static str, String)> {
    let mut parameters = Vec::new();
    let mut add =
        |key: &'static str, value: &dyn std::fmt::Display| parameters.push((key, value.to_string()));
    if frame.embed {
        add("embed", &1);
    }
    if frame.read_only {
        add("readonly", &1);
    }
    if let Some(theme) = frame.theme {
        add("theme", &theme.name());
    }
    if let Some(panels) = frame.panels.as_ref() {
        add("panels", &joined(panels.iter().map(|panel| panel.name()), ","));
    }
    parameters
}

fn lesson_parameters(place: &LessonPlace) -> Vec<(&'static str, String)> {
    const IN_ADDRESS: &AsciiSet = &ESCAPED.remove(b'.').remove(b'/').remove(b'_');
    let mut parameters = match &place.source {
        LessonSource::Own => Vec::new(),
        LessonSource::Address(address) => {
            vec![("lesson-src", utf8_percent_encode(address, IN_ADDRESS).to_string())]
        }
        LessonSource::File(hash) => vec![("lesson-file", utf8_percent_encode(hash, ESCAPED).to_string())],
        LessonSource::Packed(text) => vec![("lesson-text", utf8_percent_encode(text, ESCAPED).to_string())],
    };
    parameters
        .push(("lesson", if place.page.is_empty() { "continue".to_owned() } else { place.page.clone() }));
    if place.is_presented {
        parameters.push(("present", 1.to_string()));
    }
    parameters
}

/// The fragment of a link to a page of a lesson, which has its own view.
pub fn write_lesson(place: &LessonPlace, frame: &Frame) -> String {
    let parameters = lesson_parameters(place).into_iter().chain(frame_parameters(frame));
    format!("#{}", joined(parameters.map(|(key, value)| format!("{key}={value}")), "&"))
}

fn lab_parameters(lab: &Lab) -> Vec<(String, String)> {
    let mut parameters = vec![("lab".to_owned(), lab.name().to_owned())];
    let mut add = |key: &str, value: String| parameters.push((format!("lab-{key}"), value));
    match lab {
        Lab::Experiment(experiment) => {
            for (key, value) in Experiment::KEYS.into_iter().zip(experiment.values()) {
                add(key, value);
            }
            if experiment.twins {
                add("twins", 1.to_string());
            }
            if experiment.plot != experiment.usual_plot() {
                add("plot", experiment.plot.name().to_owned());
            }
            if let Some(tolerance) = experiment.tolerance {
                add("tolerance", format!("{tolerance:e}"));
            }
        }
        Lab::Search(algorithm, search) => {
            add("algorithm", algorithm.to_string());
            add("n", search.agents.to_string());
            add("leaders", search.leaders.to_string());
            add("seed", search.seed.to_string());
            if let Some(tries) = search.tries {
                add("tries", tries.to_string());
            }
            if let Some(tau) = search.tau {
                add("tau", tau.to_string());
            }
            if search.sleep {
                add("sleep", 1.to_string());
            }
            if search.one_way {
                add("one-way", 1.to_string());
            }
            if search.simple {
                add("simple", 1.to_string());
            }
        }
        Lab::Bounds { largest, simple } => {
            add("n", largest.to_string());
            if *simple {
                add("simple", 1.to_string());
            }
        }
        Lab::Static => {}
    }
    parameters
}

/// The fragment of a link that opens the laboratory, and runs its experiment if it has one.
pub fn write_lab(lab: &Lab) -> String {
    format!("#{}", joined(lab_parameters(lab).iter().map(|(key, value)| format!("{key}={value}")), "&"))
}
