//! Share links: a [`View`] and a [`Frame`] as the fragment of a URL.

mod agent;
mod handover;
mod packed;
mod query;
mod read;
mod unwrap;
mod write;

pub use packed::{pack_lesson, unpack_lesson};
pub use query::{fragment_of, page_of, work_in};
pub use read::{names_network, read, read_attributes, read_frame, read_view};
pub use write::{NetworkInLink, write, write_lab, write_lesson, write_with};

use crate::gallery;
use crate::picture::Picture;
use crate::view::{Frame, Source, View, fitting_function};
use history_trees_core::common::wording;
use history_trees_core::internal::{Example, ScenarioFile};
use history_trees_core::{Algorithm, Error, Function, Scenario};

#[derive(Clone, Debug, PartialEq)]
pub struct Bookmark {
    pub view: View,
    pub frame: Frame,
    /// Whether an embed is to show nothing until its host sends a network.
    pub waits: bool,
    /// What that page marks in its drawings, if the view is that of a page of the lesson.
    pub picture: Option<Picture>,
    /// Whether it names only a page of a lesson, so that its view is a stand-in.
    pub(crate) lacks_view: bool,
    pub(crate) names_algorithm: bool,
    pub(crate) names_round: bool,
}

impl Bookmark {
    /// A scenario that came without a view.
    pub fn plain(source: Source) -> Self {
        Self {
            view: View::new(source),
            frame: Frame::default(),
            waits: false,
            picture: None,
            lacks_view: false,
            names_algorithm: false,
            names_round: false,
        }
    }

    /// What a file names counts as if a link had named it.
    pub fn of_file(file: ScenarioFile) -> Self {
        Self {
            frame: Frame::default(),
            waits: false,
            picture: None,
            lacks_view: false,
            names_algorithm: file.scenario.algorithm().is_some(),
            names_round: file.view.as_ref().is_some_and(|saved| saved.round.is_some()),
            view: View::from_file(file),
        }
    }

    /// With a changed network. An algorithm that nothing has named is chosen anew for it.
    pub fn with_scenario(mut self, scenario: Scenario) -> Self {
        let view = &mut self.view;
        let is_named =
            self.names_algorithm || view.source.example.as_ref().and_then(Example::algorithm).is_some();
        view.source = scenario.into();
        if !is_named {
            view.algorithm = Algorithm::default_for(view.scenario());
        }
        view.clamp_to_scenario();
        self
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
    ["#", "?example=", "http://", "https://", "file://", "example=", "s=", "round=", "lab=", "lesson="]
        .iter()
        .any(|start| text.starts_with(start))
        && !text.trim_end().contains('\n')
}

/// What a link means where it says nothing.
struct LinkDefaults {
    function: Function,
    paired: bool,
    in_lab: bool,
}

impl LinkDefaults {
    fn of(source: &Source, algorithm: Algorithm) -> Self {
        let entry = source.example.as_ref().and_then(|example| crate::gallery::entry(example.family.id));
        Self {
            function: fitting_function(source.function(), &source.scenario, algorithm),
            paired: entry.is_some_and(|entry| entry.is_pair()),
            in_lab: entry.is_some_and(|entry| entry.lab.is_some()),
        }
    }
}

/// What a script names by a piece of text: `example:…` or a link. `None` if it is neither.
pub fn resolve(text: &str) -> Option<Result<Bookmark, Error>> {
    match text.strip_prefix("example:") {
        Some(example) => Some(example.parse().and_then(gallery::source).map(Bookmark::plain)),
        None => is_link(text).then(|| read(text)),
    }
}
