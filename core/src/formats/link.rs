//! Share links: a [`View`] and a [`Frame`] as the fragment of a URL.

use super::packed;
use crate::families::Example;
use crate::figure::Theme;
use crate::functions::Function;
use crate::lab::{Experiment, Lab};
use crate::number::parse_whole;
use crate::view::{Exercise, Frame, Panel, Source, Versus, View};
use crate::wording::{self, joined, quoted};
use crate::{Algorithm, Scenario, limits, prelude::*};
use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, percent_decode_str, utf8_percent_encode};

const ESCAPED: &AsciiSet = &NON_ALPHANUMERIC.remove(b'-');
/// The parameters that are about a network, and those that make sense without one.
const VIEW_KEYS: [&str; 11] = [
    "example",
    "s",
    "round",
    "agent",
    "algorithm",
    "function",
    "step",
    "practice",
    "versus",
    "versus-agent",
    "versus-s",
];
const FREE_KEYS: [&str; 11] = [
    "embed",
    "readonly",
    "theme",
    "panels",
    "lab",
    "lab-families",
    "lab-algorithms",
    "lab-n",
    "lab-leaders",
    "lab-tau",
    "lab-seeds",
];

#[derive(Clone, Debug, PartialEq)]
pub struct Link {
    pub view: View,
    pub frame: Frame,
    names_algorithm: bool,
    names_round: bool,
}

impl Link {
    /// A scenario that came without a view.
    pub fn plain(source: Source) -> Self {
        Self { view: View::new(source), frame: Frame::default(), names_algorithm: false, names_round: false }
    }

    /// The algorithm, if the link names it rather than leaving it to the scenario.
    pub fn algorithm(&self) -> Option<Algorithm> {
        self.names_algorithm.then_some(self.view.algorithm)
    }

    /// The round, if the link names it.
    pub fn round(&self) -> Option<usize> {
        self.names_round.then_some(self.view.round)
    }
}

/// What to say about a link that chat and mail programs may cut.
pub fn length_warning(url: &str) -> Option<String> {
    let length = wording::grouped(url.len() as u64);
    (url.len() > 2000).then(|| format!("At {length} characters, this link is too long for chat and mail, which may cut it. Send the file instead."))
}

/// A whole URL, from a page's address and a fragment.
pub fn after_base(base: &str, fragment: &str) -> String {
    format!("{}{fragment}", base.split('#').next().unwrap_or_default())
}

/// Whether this is a link, rather than the name or text of a file.
pub fn is_link(text: &str) -> bool {
    let text = text.trim_start().trim_start_matches(['<', '(']);
    ["#", "http://", "https://", "file://", "example=", "s=", "round=", "lab="]
        .iter()
        .any(|start| text.starts_with(start))
        && !text.trim_end().contains('\n')
}

/// How a link spells a scenario. Packing a large one is slow, so the page keeps this between updates.
#[derive(Clone, Debug, PartialEq)]
pub enum Spelling {
    Example(Example),
    Packed(String),
}

impl Spelling {
    pub fn of(source: &Source) -> Result<Self, Error> {
        source.example.clone().map_or_else(
            || packed::pack(&source.scenario).map(Self::Packed),
            |example| Ok(Self::Example(example)),
        )
    }
}

/// The fragment, with its `#`. It ends in a letter or digit.
pub fn write(view: &View, frame: &Frame) -> Result<String, Error> {
    write_with(view, frame, Spelling::of)
}

pub fn write_with(
    view: &View,
    frame: &Frame,
    mut spell: impl FnMut(&Source) -> Result<Spelling, Error>,
) -> Result<String, Error> {
    let mut parts: Vec<String> = Vec::new();
    let mut add = |key: &str, value: &dyn core::fmt::Display| parts.push(format!("{key}={value}"));
    let spelling = spell(&view.source)?;
    if let Spelling::Example(example) = &spelling {
        add("example", &example.family.id);
        example.stated().for_each(|(name, value)| add(name, &value));
    }
    add("round", &view.round);
    let named = |scenario: &Scenario, agent: usize| {
        utf8_percent_encode(&agent_name(scenario, agent), ESCAPED).to_string()
    };
    add("agent", &joined(view.selection.iter().map(|&agent| named(view.scenario(), agent)), ","));
    let unsaid = Unsaid::of(&view.source, view.algorithm);
    if view.function != unsaid.function {
        add("function", &view.function.name());
    }
    view.step.inspect(|step| add("step", &(step + 1)));
    view.practice.inspect(|exercise| add("practice", &exercise.name()));
    if let Some(Versus { source, agent }) = &view.versus {
        add("versus-agent", &named(&source.scenario, *agent));
        match spell(source)? {
            Spelling::Example(example) => add("versus", &example),
            Spelling::Packed(text) => add("versus-s", &text),
        }
    } else if unsaid.paired {
        add("versus", &"none");
    }
    match &view.lab {
        Some(lab) => lab_parameters(lab).iter().for_each(|(key, value)| add(key, value)),
        None if unsaid.in_lab => add("lab", &"none"),
        None => {}
    }
    for (key, _) in [("embed", frame.embed), ("readonly", frame.read_only)].into_iter().filter(|flag| flag.1)
    {
        add(key, &1);
    }
    frame.theme.inspect(|&theme| add("theme", &theme.name()));
    frame
        .panels
        .as_ref()
        .inspect(|panels| add("panels", &joined(panels.iter().map(|panel| panel.name()), ",")));
    add("algorithm", &view.algorithm);
    if let Spelling::Packed(text) = &spelling {
        add("s", text);
    }
    Ok(format!("#{}", parts.join("&")))
}

fn lab_parameters(lab: &Lab) -> Vec<(String, String)> {
    let mut parameters = vec![("lab".to_owned(), lab.name().to_owned())];
    if let Lab::Experiment(experiment) = lab {
        parameters
            .extend(Experiment::KEYS.map(|key| format!("lab-{key}")).into_iter().zip(experiment.values()));
    }
    parameters
}

/// The fragment of a link that runs an experiment.
pub fn write_experiment(experiment: &Experiment) -> String {
    format!(
        "#{}",
        joined(
            lab_parameters(&Lab::Experiment(experiment.clone()))
                .iter()
                .map(|(key, value)| format!("{key}={value}")),
            "&"
        )
    )
}

/// What a link means where it says nothing.
struct Unsaid {
    function: Function,
    paired: bool,
    in_lab: bool,
}

impl Unsaid {
    fn of(source: &Source, algorithm: Algorithm) -> Self {
        let entry = source.example.as_ref().and_then(|example| crate::gallery::entry(example.family.id));
        let function = entry.map_or(Function::Count, |entry| entry.function);
        Self {
            function: function.or_fitting(&source.scenario, algorithm),
            paired: entry.is_some_and(|entry| entry.is_pair()),
            in_lab: entry.is_some_and(|entry| entry.lab.is_some()),
        }
    }
}

/// Names need not be unique, so `#3` also means the third agent.
fn agent_name(scenario: &Scenario, agent: usize) -> String {
    let name = scenario.name(agent);
    let plain = scenario.agents.iter().all(|agent| agent.name.is_none());
    if plain || (!name.is_empty() && scenario.agent_named(&name) == Ok(agent)) {
        name
    } else {
        format!("#{}", agent + 1)
    }
}

impl Scenario {
    #[doc(hidden)]
    pub fn agent_named(&self, name: &str) -> Result<usize, Error> {
        let numbered = |prefix: char| {
            name.strip_prefix(prefix)?
                .parse::<usize>()
                .ok()?
                .checked_sub(1)
                .filter(|&agent| agent < self.agents.len())
        };
        let called = || self.agents.iter().position(|agent| agent.name.as_deref() == Some(name));
        let found = numbered('#').or_else(called).or_else(|| numbered('p'));
        found.ok_or_else(|| Error::new(format!("there is no agent named {}", quoted(name))))
    }
}

/// Undoes what mail, chat and Markdown do to a link, and leaves its fragment.
fn unwrapped(text: &str) -> String {
    let mut text = text.trim().replace("&amp;", "&").replace('\\', "");
    if !text.contains('=') {
        text = decoded(&text);
    }
    let fragment = text
        .split_once('#')
        .or_else(|| text.split_once("%23").filter(|_| text.contains("://")))
        .map_or(&*text, |parts| parts.1);
    let mut fragment = fragment;
    loop {
        let escaped =
            ["%29", "%5D", "%3E", "%22", "%20"].into_iter().find_map(|ending| fragment.strip_suffix(ending));
        match escaped.or_else(|| {
            fragment.strip_suffix(|last: char| last.is_whitespace() || ".,;:!?)]}>\"'*_`&”’".contains(last))
        }) {
            Some(shorter) => fragment = shorter,
            None => return fragment.to_owned(),
        }
    }
}

fn decoded(text: &str) -> String {
    percent_decode_str(text).decode_utf8_lossy().into_owned()
}

/// Reads a whole URL or its fragment.
pub fn read(text: &str) -> Result<Link, Error> {
    limits::LINK_BYTES.check_len(text.len())?;
    let fragment = unwrapped(text);
    let parameters = Parameters::new(&fragment);
    parameters
        .and_then(|parameters| parameters.link())
        .map_err(|error| error.within("this link is cut or damaged"))
}

/// The frame alone, so that an embed with a bad scenario still behaves as an embed.
pub fn read_frame(text: &str) -> Frame {
    let fragment = unwrapped(text);
    let parameters =
        Parameters(fragment.split('&').take(100).filter_map(|part| part.split_once('=')).collect());
    parameters.frame().unwrap_or(Frame { embed: parameters.raw("embed") == Some("1"), ..Frame::default() })
}

struct Parameters<'a>(Vec<(&'a str, &'a str)>);

impl<'a> Parameters<'a> {
    fn new(fragment: &'a str) -> Result<Self, Error> {
        let mut parameters = Self(Vec::new());
        for part in fragment.split('&').take(100) {
            let (key, value) = part
                .split_once('=')
                .ok_or_else(|| Error::new(format!("expected name=value, but found {}", quoted(part))))?;
            if parameters.raw(key).is_some() {
                return Err(Error::new(format!("{} is given twice", quoted(key))));
            }
            parameters.0.push((key, value));
        }
        Ok(parameters)
    }

    fn raw(&self, key: &str) -> Option<&'a str> {
        self.0.iter().find(|pair| pair.0 == key).map(|pair| pair.1)
    }

    fn get<T>(&self, key: &str, read: impl FnOnce(&str) -> Result<T, Error>) -> Result<Option<T>, Error> {
        self.raw(key).map(|value| read(&decoded(value))).transpose()
    }

    fn number(&self, key: &str, least: u64, most: usize) -> Result<Option<usize>, Error> {
        self.get(key, |text| {
            parse_whole(text, least..=most as u64)
                .map(|number| number as usize)
                .map_err(|error| error.within(key))
        })
    }

    fn frame(&self) -> Result<Frame, Error> {
        let panels = |text: &str| {
            text.split(',')
                .map(|name| wording::pick("panel", name.trim(), &Panel::ALL, Panel::name))
                .collect()
        };
        let theme = |text: &str| {
            wording::pick("theme", text, &[Some(Theme::Light), Some(Theme::Dark), None], |theme| {
                theme.map_or("auto", Theme::name)
            })
        };
        Ok(Frame {
            embed: self.number("embed", 0, 1)? == Some(1),
            read_only: self.number("readonly", 0, 1)? == Some(1),
            theme: self.get("theme", theme)?.flatten(),
            panels: self.get("panels", panels)?,
        })
    }

    fn opening(&self) -> Result<View, Error> {
        let mut others =
            self.0.iter().filter(|pair| !VIEW_KEYS.contains(&pair.0) && !FREE_KEYS.contains(&pair.0));
        match (self.get("example", Example::named)?, self.raw("s"), others.clone().next()) {
            (Some(_), Some(_), _) => Err(Error::new("it has both an example and a network of its own")),
            (Some(mut example), None, _) => {
                others.try_for_each(|(name, value)| example.set(name, &decoded(value)))?;
                View::of_example(example)
            }
            (None, _, Some((key, _))) => {
                Err(wording::unknown("parameter", key, VIEW_KEYS.into_iter().chain(FREE_KEYS)))
            }
            (None, Some(text), None) => Ok(View::new(packed::unpack(&decoded(text))?.into())),
            // The network comes last, so a link with a view but no network has lost its end.
            (None, None, None) if self.0.iter().any(|pair| VIEW_KEYS.contains(&pair.0)) => {
                Err(Error::new("it ends before its network"))
            }
            (None, None, None) => View::start(),
        }
    }

    fn lab(&self, name: &str) -> Result<Option<Lab>, Error> {
        let mut experiment = Experiment::default();
        for key in Experiment::KEYS {
            self.get(&format!("lab-{key}"), |text| experiment.set(key, text))?;
        }
        let labs = [Some(&Lab::Experiment(experiment)), Some(&Lab::Averaging), Some(&Lab::Static), None];
        wording::pick("lab", name, &labs, |lab| lab.map_or("none", Lab::name)).map(|lab| lab.cloned())
    }

    fn link(&self) -> Result<Link, Error> {
        let mut view = self.opening()?;
        view.round = self.number("round", 0, view.last_round())?.unwrap_or(view.round);
        if let Some(names) = self.raw("agent") {
            let names = names.split(',').filter(|name| !name.is_empty()).take(view.scenario().agents.len());
            view.selection =
                names.map(|name| view.scenario().agent_named(&decoded(name))).collect::<Result<_, _>>()?;
        }
        let algorithm = self.get("algorithm", str::parse)?;
        view.algorithm = algorithm.unwrap_or(view.algorithm);
        view.function = self
            .get("function", Function::named)?
            .unwrap_or(Unsaid::of(&view.source, view.algorithm).function);
        view.step = self.number("step", 1, u32::MAX as usize)?.map(|step| step - 1);
        view.practice =
            self.get("practice", |text| wording::pick("practice", text, &Exercise::ALL, Exercise::name))?;
        let example = self
            .get("versus", |text| (text != "none").then(|| Source::of_example(text.parse()?)).transpose())?;
        let drawn =
            self.get("versus-s", |text| packed::unpack(text).map(|scenario| Some(scenario.into())))?;
        if let Some(source) = drawn.or(example) {
            view.versus = source.map(|source| Versus { source, agent: 0 });
        }
        if let Some(name) = self.raw("versus-agent") {
            let versus = view.versus.as_mut().ok_or(Error::new("it ends before its second network"))?;
            versus.agent = versus.source.scenario.agent_named(&decoded(name))?;
        }
        view.lab = self.get("lab", |name| self.lab(name))?.unwrap_or(view.lab);
        view.mend();
        Ok(Link {
            view,
            frame: self.frame()?,
            names_algorithm: algorithm.is_some(),
            names_round: self.raw("round").is_some(),
        })
    }
}

/// What a script names by a piece of text: `example:…` or a link. `None` if it is neither.
pub fn resolve(text: &str) -> Option<Result<Link, Error>> {
    match text.strip_prefix("example:") {
        Some(example) => Some(example.parse().and_then(Source::of_example).map(Link::plain)),
        None => is_link(text).then(|| read(text)),
    }
}
