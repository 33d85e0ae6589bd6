//! What version 2 of the scenario file adds: how the network was being looked at when it was saved.

use super::json::{self, fields, read_flag, read_text, string};
use super::json_source::{Json, Object};
use crate::algorithms::Algorithm;
use crate::common::wording::joined;
use crate::common::{limits, prelude::*};
use crate::model::{Function, Scenario, check_agent};

pub(super) const KEYS: [&str; 7] = ["algorithm", "function", "round", "selected", "versus", "code", "editor"];

/// All that a file holds.
#[derive(Clone, Debug, PartialEq)]
pub struct ScenarioFile {
    /// The network, its agents and its algorithm.
    pub scenario: Scenario,
    /// Version 1 has none.
    pub view: Option<SavedView>,
    /// Whether it was read from a file of that simulator.
    pub is_from_counting_lab: bool,
}

/// `None` leaves a choice to the reader.
#[derive(Clone, Debug, PartialEq)]
#[allow(missing_docs)]
pub struct SavedView {
    pub function: Option<Function>,
    pub round: Option<usize>,
    pub selected: Option<Vec<usize>>,
    pub versus: Option<SavedVersus>,
    pub code: Option<String>,
    pub is_editor_closed: bool,
}

/// A second network, with the agent that is picked in it.
#[derive(Clone, Debug, PartialEq)]
#[allow(missing_docs)]
pub struct SavedVersus {
    pub scenario: Scenario,
    pub agent: usize,
    pub algorithm: Option<Algorithm>,
}

impl From<Scenario> for ScenarioFile {
    fn from(scenario: Scenario) -> Self {
        Self { scenario, view: None, is_from_counting_lab: false }
    }
}

impl ScenarioFile {
    /// In the lowest version that holds it.
    pub fn to_json(&self) -> String {
        let view_fields = self.view.as_ref().map(SavedView::fields).unwrap_or_default();
        let version = match &self.view {
            _ if self.has_sleep() => 3,
            Some(_) if !view_fields.is_empty() => 2,
            _ => 1,
        };
        json::write(&self.scenario, self.scenario.algorithm(), view_fields, version)
    }

    fn has_sleep(&self) -> bool {
        let versus = self.view.as_ref().and_then(|view| view.versus.as_ref());
        self.scenario.has_sleep() || versus.is_some_and(|versus| versus.scenario.has_sleep())
    }
}

impl SavedView {
    pub(super) fn read(top: &Object<'_>, scenario: &Scenario) -> Result<Self, Error> {
        let read_code = |code: Json<'_>| {
            let code: String = code.read("text in quotes")?;
            limits::CODE.check_len(code.len()).map(|()| code)
        };
        let read_selected = |list: Json<'_>| {
            list.items()?.take(scenario.agent_count()).map(|agent| read_agent(agent, scenario)).collect()
        };
        Ok(Self {
            function: top.get("function", |name| read_text(name, limits::LABEL)?.parse())?,
            round: top.get("round", json::read_round_number)?,
            selected: top.get("selected", read_selected)?,
            versus: top.get("versus", read_versus)?,
            code: top.get("code", read_code)?,
            is_editor_closed: top.get("editor", read_flag)? == Some(false),
        })
    }

    fn fields(&self) -> Vec<String> {
        fields([
            ("function", self.function.map(|function| string(function.name()))),
            ("round", self.round.map(|round| round.to_string())),
            ("selected", self.selected.as_ref().map(|agents| format!("[{}]", joined(agents, ", ")))),
            ("versus", self.versus.as_ref().map(write_versus)),
            ("code", self.code.as_deref().map(string)),
            ("editor", self.is_editor_closed.then(|| "false".to_owned())),
        ])
    }
}

fn read_algorithm(name: Json<'_>) -> Result<Algorithm, Error> {
    read_text(name, limits::LABEL)?.parse()
}

fn read_agent(agent: Json<'_>, scenario: &Scenario) -> Result<usize, Error> {
    check_agent(agent.whole_number()?, scenario.agent_count())
}

fn read_versus(versus: Json<'_>) -> Result<SavedVersus, Error> {
    let fields = versus.object()?.only(&["scenario", "agent", "algorithm"])?;
    let scenario =
        fields.need("scenario", |scenario| json::read_scenario(&scenario.object()?.only(&json::KEYS)?))?;
    Ok(SavedVersus {
        agent: fields.get("agent", |agent| read_agent(agent, &scenario))?.unwrap_or(0),
        algorithm: fields.get("algorithm", read_algorithm)?,
        scenario,
    })
}

fn write_versus(versus: &SavedVersus) -> String {
    json::inline(&fields([
        ("agent", Some(versus.agent.to_string())),
        ("algorithm", versus.algorithm.map(|algorithm| string(algorithm.name()))),
        ("scenario", Some(json::write_nested(&versus.scenario, "  "))),
    ]))
}

/// Reads a scenario file of any version.
pub(super) fn read_file(top: Object<'_>) -> Result<ScenarioFile, Error> {
    // A newer file may have keys that this release lacks, so its version is the better message.
    let version = top.get("version", |version| match version.whole_number()? {
        0 => Err(Error::new("there is no version 0")),
        known @ 1..=3 => Ok(known),
        newer => Err(Error::new(format!("{newer} is newer than this release, which reads versions 1 to 3"))),
    })?;
    let version = version.unwrap_or(1);
    if version < 2
        && let Some(key) = KEYS.into_iter().chain(["faults"]).find(|key| top.has(key))
    {
        return Err(top.required(key)?.blame(Error::new(format!("the key \"{key}\" needs \"version\": 2"))));
    }
    let top = top.only(&[&json::KEYS[..], if version < 2 { &[] } else { &KEYS }].concat())?;
    let mut file = ScenarioFile::from(json::read_scenario(&top)?);
    file.scenario.set_algorithm(top.get("algorithm", read_algorithm)?);
    // Faults or sleep alone raise the version, and such a file is still a bare network.
    let explains_version = !file.scenario.faults.is_empty() || file.scenario.has_sleep();
    if KEYS.into_iter().any(|key| top.has(key)) || (version > 1 && !explains_version) {
        file.view = Some(SavedView::read(&top, &file.scenario)?);
    }
    if version < 3 && file.has_sleep() {
        let error = Error::new("the key \"asleep\" needs \"version\": 3");
        return Err(top.required(if top.has("version") { "version" } else { "rounds" })?.blame(error));
    }
    Ok(file)
}
