//! What is on screen: all that a link reproduces.

use crate::experiment::Experiment;
use crate::figure::Theme;
use history_trees_core::common::{limits, sorting};
use history_trees_core::internal::Example;
use history_trees_core::{Algorithm, Error, Function, Scenario, Search};
use serde::{Deserialize, Serialize};
use std::sync::Arc;
use strum::{IntoStaticStr, VariantArray};

/// A scenario, and the example that it is for as long as nobody edits it.
#[derive(Clone, Debug)]
pub struct Source {
    pub scenario: Arc<Scenario>,
    pub example: Option<Example>,
}

impl Source {
    /// The function that it is about.
    pub fn function(&self) -> Function {
        self.example.as_ref().map_or(Function::Count, Example::function)
    }
}

/// Most comparisons are of a scenario with itself, which need not be read.
impl PartialEq for Source {
    fn eq(&self, other: &Self) -> bool {
        let is_shared = Arc::ptr_eq(&self.scenario, &other.scenario);
        self.example == other.example && (is_shared || self.scenario == other.scenario)
    }
}

/// The algorithm is left to the view, so that there is one place for it.
impl From<Scenario> for Source {
    fn from(mut scenario: Scenario) -> Self {
        scenario.set_algorithm(None);
        Self { scenario: Arc::new(scenario), example: None }
    }
}

/// A second network on the same timeline, and the agent picked in it.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Versus {
    pub source: Source,
    pub agent: usize,
    /// `None` follows the first network's.
    pub algorithm: Option<Algorithm>,
}

impl Versus {
    pub fn new(source: Source, agent: usize) -> Self {
        Self { source, agent, algorithm: None }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, IntoStaticStr, VariantArray)]
#[strum(serialize_all = "kebab-case")]
pub enum Exercise {
    Classes,
    Vista,
    Anonymities,
}

/// The part of the laboratory that is open.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Lab {
    Experiment(Experiment),
    Search(Algorithm, Search),
    /// The table of exact bounds, up to so many agents.
    Bounds {
        largest: usize,
        simple: bool,
    },
    Static,
}

impl Lab {
    /// Small enough to reach the paper's worst case within moments.
    pub const FIRST_SEARCH: (Algorithm, usize) = (Algorithm::MultisetTerminating, 6);
    /// The first size at which the first paper's lower bound is beaten twice.
    pub const FIRST_BOUNDS: Self = Self::Bounds { largest: 6, simple: false };

    pub fn name(&self) -> &'static str {
        match self {
            Self::Experiment(_) => "experiment",
            Self::Search(..) => "search",
            Self::Bounds { .. } => "bounds",
            Self::Static => "static",
        }
    }
}

/// Where a lesson comes from.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub enum LessonSource {
    /// The playground's own `lesson.txt`.
    #[default]
    Own,
    /// An address on the playground's site.
    Address(String),
    /// A file that was opened in this tab, by a hash of its text.
    File(String),
    /// The text itself, as a link spells it.
    Packed(Arc<str>),
}

/// A page of a lesson.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct LessonPlace {
    pub source: LessonSource,
    /// Its id. Empty for the first.
    pub page: String,
    /// Whether it is shown as a slide.
    pub is_presented: bool,
}

impl LessonPlace {
    pub fn check_id(id: &str) -> Result<(), Error> {
        let is_plain = id.chars().all(|letter| letter.is_ascii_alphanumeric() || ".-".contains(letter));
        let ends_well = id.ends_with(|last: char| last.is_ascii_alphanumeric());
        if is_plain && ends_well && id.len() <= 40 && id != "continue" {
            return Ok(());
        }
        Err(Error::new("a page's name has only letters, digits, dots and hyphens, such as 3.2 or first-bet"))
    }
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct View {
    pub source: Source,
    pub round: usize,
    /// The first of them is the agent whose vista and output are shown.
    pub selection: Vec<usize>,
    pub algorithm: Algorithm,
    pub function: Function,
    /// The stepper's position, from 0, if it is on.
    pub step: Option<usize>,
    pub versus: Option<Versus>,
    pub practice: Option<Exercise>,
    pub lab: Option<Lab>,
    /// Whether the tree is drawn as the selected agent sees it. `None` leaves that to [`Self::is_as_agent`].
    pub as_agent: Option<bool>,
    pub lesson: Option<LessonPlace>,
    /// An algorithm of one's own. Being here never makes it run.
    pub code: Option<Arc<str>>,
    /// Whether the code is kept out of sight.
    pub is_editor_closed: bool,
}

impl View {
    /// Round 1, the first agent, and an algorithm and function that fit.
    pub fn new(source: Source) -> Self {
        let named = source.example.as_ref().and_then(Example::algorithm);
        let algorithm = named.unwrap_or_else(|| Algorithm::default_for(&source.scenario));
        Self::running(source, algorithm)
    }

    /// The same under this algorithm.
    pub fn running(source: Source, algorithm: Algorithm) -> Self {
        let function = source.function();
        let mut view = Self {
            source,
            round: 1,
            selection: vec![0],
            algorithm,
            function,
            step: None,
            versus: None,
            practice: None,
            lab: None,
            as_agent: None,
            lesson: None,
            code: None,
            is_editor_closed: false,
        };
        view.clamp_to_scenario();
        view
    }

    pub fn scenario(&self) -> &Scenario {
        &self.source.scenario
    }

    /// Whether the two have the same networks and code.
    pub fn has_same_work(&self, other: &Self) -> bool {
        let second = |view: &Self| view.versus.as_ref().map(|versus| versus.source.scenario.clone());
        self.scenario() == other.scenario() && second(self) == second(other) && self.code == other.code
    }

    /// The code, if the editor is open.
    pub fn shown_code(&self) -> Option<&Arc<str>> {
        if self.is_editor_closed { None } else { self.code.as_ref() }
    }

    /// What an address may hold. Nobody means to give away code that they do not see.
    pub fn without_hidden_code(&self) -> Self {
        Self { code: self.shown_code().cloned(), is_editor_closed: false, ..self.clone() }
    }

    pub fn agent(&self) -> Option<usize> {
        self.selection.first().copied()
    }

    /// In the stepper and in pairs, true sizes would give away every answer.
    pub fn is_as_agent(&self) -> bool {
        let by_default = self.step.is_some() || self.versus.is_some();
        self.as_agent.unwrap_or(by_default) && self.practice.is_none() && self.agent().is_some()
    }

    /// In a pair, equal vistas must look equal. The stepper, the lesson and exercises speak of left and right.
    pub fn untangles_siblings(&self) -> bool {
        self.versus.is_none() && self.step.is_none() && self.lesson.is_none() && self.practice.is_none()
    }

    /// A step is one of a certain agent's, in one round and under one algorithm.
    pub fn forget_step_unless_like(&mut self, earlier: &Self) {
        if (self.round, self.agent(), self.algorithm) != (earlier.round, earlier.agent(), earlier.algorithm) {
            self.step = None;
        }
    }

    /// The last round that can be shown. Side by side, the first network sets the timeline.
    pub fn last_round(&self) -> usize {
        self.scenario().last_round().unwrap_or(limits::ROUNDS.most as usize)
    }

    /// Brings the round, the selection and the function back within what the scenario has.
    pub fn clamp_to_scenario(&mut self) {
        let scenario = &self.source.scenario;
        self.selection.retain(|&agent| agent < scenario.agent_count());
        self.round = self.round.min(self.last_round());
        self.function = fitting_function(self.function, scenario, self.algorithm);
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, IntoStaticStr, VariantArray)]
#[strum(serialize_all = "kebab-case")]
pub enum Panel {
    Network,
    Tree,
    Output,
    Explain,
    Timeline,
    Chart,
}

/// How the page appears inside a host page.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Frame {
    pub embed: bool,
    pub read_only: bool,
    /// `None` follows the system.
    pub theme: Option<Theme>,
    /// `None` shows all.
    pub panels: Option<Vec<Panel>>,
}

impl Frame {
    pub fn shows(&self, panel: Panel) -> bool {
        self.panels.as_ref().is_none_or(|panels| panels.contains(&panel))
    }
}

/// The algorithms that most people want, which lists show first.
pub const MAIN_ALGORITHMS: [Algorithm; 5] = [
    Algorithm::MultisetTerminating,
    Algorithm::MultisetEarly,
    Algorithm::MultisetOptimal,
    Algorithm::MultisetStabilizing,
    Algorithm::FrequencyStabilizing,
];

/// The algorithms to choose from. After the main ones, those with one purpose stand together. One with a known flaw is
/// listed only while it is in use.
pub fn algorithm_choices(in_use: &[Algorithm]) -> Vec<Algorithm> {
    let mut others = Algorithm::ALL.to_vec();
    others.retain(|algorithm| !MAIN_ALGORITHMS.contains(algorithm));
    others.retain(|algorithm| algorithm.repaired_by().is_none() || in_use.contains(algorithm));
    sorting::sort_by_key(&mut others, |algorithm| {
        (algorithm.recovers(), algorithm.elects(), !algorithm.gives(Function::Count))
    });
    [&MAIN_ALGORITHMS[..], &others].concat()
}

/// Whether the algorithm's output and the inputs give the function a value.
pub fn function_fits(function: Function, scenario: &Scenario, algorithm: Algorithm) -> bool {
    let numeric = || scenario.inputs().all(|input| input.value.number().is_some());
    algorithm.gives(function) && (!function.needs_numbers() || numeric())
}

/// The function if it fits, or else the most informative one that does.
pub fn fitting_function(function: Function, scenario: &Scenario, algorithm: Algorithm) -> Function {
    let varied = scenario.inputs().any(|input| input.value != scenario.input(0).value);
    let otherwise = if varied { Function::Mean } else { Function::Inputs };
    let choices = [function, Function::Election, Function::Count, otherwise, Function::Inputs];
    choices
        .into_iter()
        .find(|&function| function_fits(function, scenario, algorithm))
        .unwrap_or(Function::Mean)
}
