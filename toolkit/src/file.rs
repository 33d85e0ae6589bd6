//! A view as a scenario file, and back.

use crate::view::{Source, Versus, View};
use history_trees_core::common::limits;
use history_trees_core::common::wording::listed;
use history_trees_core::internal::{SavedVersus, SavedView, ScenarioFile};
use history_trees_core::{Algorithm, Error, Scenario};

impl View {
    /// What the file does not say is as for any new network.
    pub fn from_file(ScenarioFile { scenario, view: saved, .. }: ScenarioFile) -> Self {
        let algorithm = Algorithm::default_for(&scenario);
        let mut view = Self::running(scenario.into(), algorithm);
        let Some(saved) = saved else { return view };
        view.function = saved.function.unwrap_or(view.function);
        view.round = saved.round.unwrap_or(view.round);
        view.selection = saved.selected.unwrap_or(view.selection);
        view.versus = saved.versus.map(|SavedVersus { scenario, agent, algorithm }| Versus {
            source: scenario.into(),
            agent,
            algorithm,
        });
        view.is_editor_closed = saved.is_editor_closed && saved.code.is_some();
        view.code = saved.code.map(Into::into);
        view.clamp_to_scenario();
        view
    }

    /// The same, but a bare network without a title goes by the name of its file.
    pub fn from_named_file(mut file: ScenarioFile, file_name: &str) -> Self {
        if file.scenario.title.is_empty() && file.view.is_none() {
            file.scenario.title = file_name.rsplit_once('.').map_or(file_name, |(stem, _)| stem).to_owned();
        }
        Self::from_file(file)
    }

    /// The scenario file, in the lowest version that reopens as this view. Code that could not be read back is refused.
    pub fn to_json(&self) -> Result<String, Error> {
        limits::CODE.check_len(self.code.as_deref().map_or(0, str::len))?;
        let mut file = ScenarioFile::from(self.scenario().clone());
        let bare = Self::new(Source { scenario: self.source.scenario.clone(), example: None });
        if (self.algorithm, self.saved()) != (bare.algorithm, bare.saved()) {
            file.scenario.set_algorithm(Some(self.algorithm));
            file.view = Some(self.saved());
        }
        Ok(file.to_json())
    }

    /// The network in a format of the authors' simulators, and a sentence for each thing that is lost.
    pub fn to_other_format(
        &self,
        write: impl Fn(&Scenario) -> Result<(String, Vec<String>), Error>,
    ) -> Result<(String, Vec<String>), Error> {
        let (text, mut losses) = write(self.scenario())?;
        let mut others = Vec::new();
        if self.algorithm != Algorithm::default_for(self.scenario()) {
            others.push("the algorithm");
        }
        others.extend(self.code.as_ref().map(|_| "the code"));
        others.extend(self.versus.as_ref().map(|_| "the second network"));
        if !others.is_empty() {
            losses.push(format!("The format has no place for {}.", listed(others.into_iter(), 3)));
        }
        Ok((text, losses))
    }

    fn saved(&self) -> SavedView {
        let saved_versus = |versus: &Versus| SavedVersus {
            scenario: (*versus.source.scenario).clone(),
            agent: versus.agent,
            algorithm: versus.algorithm,
        };
        SavedView {
            function: Some(self.function),
            // A round that is named also ends the command line's figures, so the one that nobody chose is left out.
            round: (self.round != 1).then_some(self.round),
            selected: Some(self.selection.clone()),
            versus: self.versus.as_ref().map(saved_versus),
            code: self.code.as_deref().map(str::to_owned),
            is_editor_closed: self.is_editor_closed,
        }
    }
}
