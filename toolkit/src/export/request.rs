//! Which figure is wanted. The command line, the JavaScript API and the page's dialogs all ask in this way.

use super::Subject;
use super::levels::Levels;
use super::size::Size;
use crate::figure::{DrawingOptions, Theme};
use crate::link::Bookmark;
use crate::own_run::OwnRun;
use crate::picture::{Marks, Part};
use crate::view::View;
use history_trees_core::Error;
use serde::{Deserialize, Serialize};
use strum::{IntoStaticStr, VariantArray};

/// What is written at a tree's classes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, IntoStaticStr, VariantArray)]
#[strum(serialize_all = "kebab-case")]
pub enum Labels {
    Sizes,
    Members,
    /// Tags for what the agent has worked out. As on the page, the whole tree has the true sizes too.
    Deductions,
    None,
}

/// What the page shows, beyond what its view says.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct Screen {
    /// The figure that the tree pane is.
    pub subject: Subject,
    pub labels: Option<Labels>,
    pub marks: String,
    pub levels: Option<(usize, usize)>,
    pub look: DrawingOptions,
    /// The last round that the page has computed.
    pub length: usize,
    /// The chart's last round, which may be earlier.
    pub chart_end: usize,
    pub last_twins: Vec<Option<usize>>,
    pub own: Option<OwnRun>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Request {
    pub subject: Subject,
    /// By default, round 1 of a network, the stored rounds of a strip, and otherwise the whole run.
    pub round: Option<usize>,
    /// The first round of a strip.
    pub from: usize,
    /// In later rounds, a network keeps the colours of this one.
    pub colours_through: Option<usize>,
    pub levels: Option<Levels>,
    /// By default the sizes, except in a vista, since no agent is told them.
    pub labels: Option<Labels>,
    pub marks: Marks,
    pub look: DrawingOptions,
    pub size: Size,
    pub theme: Theme,
    /// Whether the chart marks each agent's last round with a twin.
    pub twins: bool,
    /// Whether the view's second network is drawn too.
    pub pair: bool,
}

impl Request {
    pub fn new(subject: Subject) -> Self {
        Self {
            subject,
            round: None,
            from: 1,
            colours_through: None,
            levels: None,
            labels: None,
            marks: Marks::default(),
            look: DrawingOptions::default(),
            size: Size::default(),
            theme: Theme::Light,
            twins: false,
            pair: false,
        }
    }

    /// With the round, the step and the lesson's page that a link names.
    pub fn of_link(subject: Subject, link: &Bookmark) -> Result<Self, Error> {
        let mut request = Self { round: link.round(), ..Self::new(subject) };
        if link.view.step.is_some() {
            request.labels = Some(Labels::Deductions);
        }
        if let Some(picture) = link.picture.as_ref().filter(|_| subject.has_levels()) {
            let mut tree = link.view.scenario().tree();
            tree.grow_to(link.view.round)?;
            let vista = link.view.agent().map(|agent| tree.vista(tree.node_of(agent, link.view.round)));
            let vista = vista.filter(|_| link.view.is_as_agent());
            request.marks =
                Marks::of_notes(&picture.notes(link.view.scenario(), &tree, vista.as_ref(), false), &tree);
            request.levels = picture.levels.map(|(first, last)| Levels::new(first, last)).transpose()?;
            request.labels = picture.shows(Part::Deductions).then_some(Labels::Deductions);
        }
        Ok(request)
    }

    /// The tree pane as it stands.
    pub fn of_screen(view: &View, screen: &Screen) -> Result<Self, Error> {
        Ok(Self {
            round: Some(view.round),
            levels: screen.levels.map(|(first, last)| Levels::new(first, last)).transpose()?,
            labels: screen.labels,
            marks: screen.marks.parse()?,
            look: screen.look,
            pair: view.versus.is_some(),
            ..Self::new(screen.subject)
        })
    }
}
