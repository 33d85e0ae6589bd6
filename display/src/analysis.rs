//! All that is computed from one scenario: first its tree, then τ and d, then the outputs.

use crate::view::{View, fitting_function};
use history_trees_core::internal::algorithms::Belief;
use history_trees_core::internal::network::{Connectivity, ConnectivityScan};
use history_trees_core::internal::run::{self, Gap, Plan, Refusal, Remedy, Run, Timeline, Verdict, Warning};
use history_trees_core::{Algorithm, Answer, Error, Function, Scenario, Tree};
use std::sync::Arc;

pub struct Analysis {
    pub scenario: Arc<Scenario>,
    pub algorithm: Algorithm,
    pub function: Function,
    tree: Tree,
    scan: Option<ConnectivityScan>,
    pub connectivity: Option<Connectivity>,
    run: Option<Run>,
    /// The run before the last edit, until the next one has taken what it can.
    earlier: Option<Run>,
    pub refusal: Option<(Refusal, Vec<Remedy>)>,
    /// A limit that stopped the work.
    pub failure: Option<Error>,
    broken_assumptions: Vec<Warning>,
    /// A broken promise or an early end, and the last round that was computed when that was checked.
    about_result: (Option<Warning>, Option<usize>),
    /// The first round that is disconnected on its own, which is allowed.
    pub gap: Option<Gap>,
    pub truth: Option<Answer>,
    /// For each agent, the rounds in which its verdict changes.
    pub verdicts: Vec<Vec<(usize, Verdict)>>,
    /// How much of each timeline the verdicts cover.
    judged: Vec<usize>,
}

impl Analysis {
    pub fn new(scenario: &Arc<Scenario>, algorithm: Algorithm, function: Function) -> Self {
        Self {
            scenario: scenario.clone(),
            algorithm,
            function: fitting_function(function, scenario, algorithm),
            tree: scenario.tree(),
            scan: None,
            connectivity: None,
            run: None,
            earlier: None,
            refusal: None,
            failure: None,
            broken_assumptions: Vec::new(),
            about_result: (None, None),
            gap: None,
            truth: None,
            verdicts: Vec::new(),
            judged: Vec::new(),
        }
    }

    /// Keeps whatever still holds. Returns whether the outputs must be computed again.
    pub fn follow(&mut self, scenario: &Arc<Scenario>, algorithm: Algorithm, function: Function) -> bool {
        let same = Arc::ptr_eq(scenario, &self.scenario);
        if algorithm == self.algorithm && (same || scenario.computes_like(&self.scenario)) {
            self.scenario = scenario.clone();
            let function = fitting_function(function, scenario, algorithm);
            if std::mem::replace(&mut self.function, function) != function {
                self.truth = None;
            }
            return false;
        }
        let old = std::mem::replace(self, Self::new(scenario, algorithm, function));
        self.tree.reuse(&old.tree);
        self.connectivity = old.connectivity.filter(|_| old.scenario.network == scenario.network);
        self.earlier = old.run.or(old.earlier);
        true
    }

    pub fn tree(&self) -> &Tree {
        &self.tree
    }

    /// The tree to draw: the one that the algorithm reads, unless ordinary vistas are the view's subject.
    pub fn tree_for(&self, view: &View) -> &Tree {
        let ordinary = view.practice.is_some() || (view.versus.is_some() && view.step.is_none());
        self.run()
            .map(Run::tree)
            .filter(|blocks| blocks.rounds_per_level() > 1 && !ordinary)
            .unwrap_or(&self.tree)
    }

    pub fn run(&self) -> Option<&Run> {
        self.run.as_ref()
    }

    /// The last round worth showing, as far as is known yet.
    pub fn length(&self) -> usize {
        let network = &self.scenario.network;
        // Without outputs, an endless network still shows a little of its repeating.
        let computed = self
            .run
            .as_ref()
            .map_or(network.rounds.len() + 2, |run| run.computed_through().unwrap_or(0).min(run.horizon()));
        network.last_round().unwrap_or(network.rounds.len().max(computed))
    }

    /// What is being computed, and the round that it has reached.
    pub fn progress(&self) -> (&'static str, usize) {
        match (&self.run, &self.scan) {
            (Some(run), _) => ("Computing outputs", run.computed_through().unwrap_or(0)),
            (None, Some(scan)) => ("Finding τ and d", scan.round()),
            (None, None) => ("Growing the tree", self.tree.height()),
        }
    }

    /// Does a little work towards showing rounds up to `reach`. False if there is none left.
    pub fn advance(&mut self, reach: usize) -> bool {
        let reach = reach.min(self.scenario.network.last_round().unwrap_or(reach));
        self.failure.is_none()
            && self.try_advance(reach).unwrap_or_else(|error| {
                self.failure = Some(error);
                false
            })
    }

    fn try_advance(&mut self, reach: usize) -> Result<bool, Error> {
        if self.tree.height() < reach {
            self.tree.grow_to(self.tree.height() + 1)?;
            return Ok(true);
        }
        let Some(connectivity) = self.connectivity else {
            self.connectivity = self
                .scan
                .get_or_insert_with(|| ConnectivityScan::new(self.scenario.network.clone()))
                .advance()?;
            self.scan.take_if(|_| self.connectivity.is_some());
            return Ok(true);
        };
        match &mut self.run {
            None if self.refusal.is_some() => Ok(false),
            None => {
                self.run = self.plan(connectivity).map(|plan| Run::new(plan, &self.tree));
                if let Some((run, earlier)) = self.run.as_mut().zip(self.earlier.take()) {
                    run.reuse(earlier);
                }
                Ok(true)
            }
            Some(run) => {
                let (height, step) = (run.tree().height(), run.tree().rounds_per_level());
                if run.advance_to_end(reach)? {
                    Ok(true)
                } else if height < reach / step {
                    run.grow_to(height + 1).map(|()| true)
                } else {
                    if self.about_result.1 != run.computed_through() {
                        self.about_result = (run::about_result(run), run.computed_through());
                    }
                    Ok(false)
                }
            }
        }
    }

    pub fn warnings(&self) -> impl Iterator<Item = &Warning> {
        self.broken_assumptions.iter().chain(&self.about_result.0)
    }

    pub fn assumptions_hold(&self) -> bool {
        self.broken_assumptions.is_empty()
    }

    fn plan(&mut self, connectivity: Connectivity) -> Option<Plan> {
        let plan = Plan::new(&self.scenario, connectivity, self.algorithm);
        let scenario = &self.scenario;
        self.broken_assumptions = match &plan {
            Ok(plan) => plan.warnings.clone(),
            Err(_) => run::about_network(scenario, connectivity, self.algorithm),
        };
        self.gap = connectivity.tau.filter(|&tau| tau > 1).and_then(|_| run::first_gap(&scenario.network, 1));
        self.refusal = plan
            .as_ref()
            .err()
            .map(|&refusal| (refusal, run::remedies_for_refusal(scenario, connectivity, refusal)));
        plan.ok()
    }

    /// Brings the verdicts up to date with the outputs.
    pub fn judge(&mut self) {
        let Some(run) = &self.run else { return };
        if self.truth.is_none() {
            self.truth = self.function.apply(&run.plan().truth);
            (self.verdicts, self.judged) =
                (vec![Vec::new(); run.timelines().len()], vec![0; run.timelines().len()]);
        }
        let Some(truth) = &self.truth else { return };
        // Most agents end on one belief, which may have many inputs to add up.
        let mut last_good: Option<(Belief, Verdict)> = None;
        let mut judge = |belief: &Belief| match &last_good {
            Some((known, verdict)) if known == belief => *verdict,
            _ => {
                let verdict = belief.verdict(self.function, truth);
                if matches!(verdict, Verdict::Right | Verdict::Decided) {
                    last_good = Some((belief.clone(), verdict));
                }
                verdict
            }
        };
        let events = |timeline: &Timeline| {
            1 + timeline.changes.len() + timeline.counted.iter().len() + timeline.decided_at.iter().len()
        };
        for ((timeline, verdicts), judged) in
            run.timelines().iter().zip(&mut self.verdicts).zip(&mut self.judged)
        {
            if std::mem::replace(judged, events(timeline)) != events(timeline) {
                *verdicts = timeline.verdicts(&mut judge);
            }
        }
    }

    /// `None` until it is computed, and past the end of the network.
    pub fn belief(&self, agent: usize, round: usize) -> Option<Belief> {
        let exists = self.scenario.network.last_round().is_none_or(|last| round <= last);
        self.run().filter(|run| exists && run.knows(round)).map(|run| run.timelines()[agent].belief(round))
    }
}
