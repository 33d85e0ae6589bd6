//! An algorithm written in JavaScript. `www/history-trees.d.ts` gives its shape.

mod agent;
mod declared;
mod journal;
mod reader;
mod script;
mod values;
mod vistas;

pub use journal::{Entry, announce_network, describe, milliseconds, sign_of_life, take_log};
pub use script::Script;
pub use vistas::vista_object;

use agent::ScriptedAgent;
use history_trees_core::common::limits;
use history_trees_core::common::number::parse_whole;
use history_trees_core::{Error, Function, Output, OwnAlgorithm};
use history_trees_web_shared::options::{Options, json};
use reader::Reader;

impl Script {
    /// The algorithm. Its bound is checked for so many agents.
    pub fn algorithm(&self, agents: usize) -> Result<OwnAlgorithm<'_>, Error> {
        let declared = &self.declared;
        let mut algorithm = if declared.reads_vistas {
            let mut reader = Reader::new(self);
            OwnAlgorithm::of_vista(declared.function, move |vista, told| reader.answer(vista, told))
        } else {
            OwnAlgorithm::of_agents(declared.function, move |input, told| {
                ScriptedAgent::new(self, input, told)
            })
        };
        for &told in &declared.told {
            algorithm = algorithm.told(told);
        }
        match &self.task {
            Some(task) if task.bound(1).is_some() => {
                algorithm = algorithm.bound(|n| task.bound(n).unwrap_or_default());
            }
            None if declared.has_bound => algorithm = self.with_own_bound(algorithm, agents)?,
            _ => {}
        }
        if declared.is_self_stabilizing {
            algorithm = algorithm.self_stabilizing();
        }
        if declared.halts {
            algorithm = algorithm.halting();
        }
        if declared.is_random {
            algorithm = algorithm.randomized();
        }
        if declared.function == Function::Custom {
            algorithm = algorithm.judged_by(move |inputs, outputs| {
                let arguments = values::for_judge(inputs, outputs);
                self.call(&self.original, "judge", &arguments, |verdict| Ok(verdict.is_truthy()))
            });
        }
        Ok(algorithm.tolerance(declared.tolerance.clone()).named(&declared.name).observed_by(self))
    }

    pub fn with_own_bound<'a>(
        &'a self,
        algorithm: OwnAlgorithm<'a>,
        agents: usize,
    ) -> Result<OwnAlgorithm<'a>, Error> {
        let checked = self.bound(agents as u64, 1).map_err(|error| error.within("algorithm"))?;
        // A search also tries other sizes. Where the script names no bound for one, no run reaches this.
        let unreached = limits::ROUNDS.most + 1;
        Ok(algorithm.bound_with_tau(move |n, tau| {
            if (n, tau) == (agents as u64, 1) { checked } else { self.bound(n, tau).unwrap_or(unreached) }
        }))
    }

    fn bound(&self, agents: u64, tau: u64) -> Result<u64, Error> {
        if !Options(&self.original.object).value("bound").is_some_and(|bound| bound.is_function()) {
            return Err(Error::new("bound must be a function of n"));
        }
        let bound = self
            .call(&self.original, "bound", &[agents, tau].map(|number| (number as f64).into()), Ok)
            .map_err(Error::new)?;
        parse_whole(&json(&bound).unwrap_or_default(), 0..=1 << 53).map_err(|error| error.within("bound"))
    }

    /// Where a task asks for final answers, an estimate counts for nothing.
    fn as_counted(&self, output: Output) -> Output {
        match output {
            Output::Estimate(_) if self.task.as_ref().is_some_and(|task| task.must_stop) => Output::Unknown,
            other => other,
        }
    }
}
