//! All that is computed from one scenario: first its tree, then τ and d, then the outputs.

use crate::own_run::OwnRun;
use crate::view::{View, fitting_function};
use history_trees_core::internal::first_gap;
use history_trees_core::{
    Algorithm, Answer, Belief, Connectivity, ConnectivityScan, Error, Function, Gap, Recording, Refusal, Run,
    RunOptions, Scenario, Timeline, Tree, Truth, Verdict, Warning,
};
use num_traits::ToPrimitive;
use std::rc::Rc;
use std::sync::Arc;

pub struct Analysis {
    pub scenario: Arc<Scenario>,
    pub algorithm: Algorithm,
    pub function: Function,
    /// The user's own algorithm, if it takes the place of the built-in one.
    pub own: Option<OwnRun>,
    tree: Tree,
    scan: Option<ConnectivityScan>,
    pub connectivity: Option<Connectivity>,
    run: Option<Run<'static>>,
    /// The run before the last edit, until the next one has taken what it can.
    earlier: Option<Run<'static>>,
    pub refusal: Option<Refusal>,
    /// A limit that stopped the work.
    pub failure: Option<Error>,
    pub warnings: Vec<Warning>,
    /// The last round that was computed when the outputs were checked for warnings.
    checked_through: Option<usize>,
    /// The first round that is disconnected on its own, which is allowed.
    pub gap: Option<Gap>,
    pub truth: Option<Truth>,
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
            own: None,
            tree: scenario.tree(),
            scan: None,
            connectivity: None,
            run: None,
            earlier: None,
            refusal: None,
            failure: None,
            warnings: Vec::new(),
            checked_through: None,
            gap: None,
            truth: None,
            verdicts: Vec::new(),
            judged: Vec::new(),
        }
    }

    /// Keeps whatever still holds. Returns whether the outputs must be computed again.
    pub fn follow(
        &mut self,
        scenario: &Arc<Scenario>,
        algorithm: Algorithm,
        function: Function,
        own: Option<&OwnRun>,
    ) -> bool {
        let same = Arc::ptr_eq(scenario, &self.scenario);
        let same_algorithm = algorithm == self.algorithm && own == self.own.as_ref();
        if same_algorithm && (same || scenario.computes_like(&self.scenario)) {
            self.scenario = scenario.clone();
            let function = fitting_function(function, scenario, algorithm);
            if own.is_none() && std::mem::replace(&mut self.function, function) != function {
                self.truth = None;
            }
            return false;
        }
        let old = std::mem::replace(self, Self::new(scenario, algorithm, function));
        self.tree.reuse(&old.tree);
        if old.scenario.network() == scenario.network() {
            self.connectivity = old.connectivity;
        }
        self.earlier = old.run.or(old.earlier);
        self.own = own.cloned();
        self.function = self.recording().map_or(self.function, |recording| recording.function);
        true
    }

    fn recording(&self) -> Option<&Rc<Recording>> {
        self.own.as_ref()?.recording.as_ref()
    }

    /// The relative error within which an output is right.
    pub fn tolerance(&self) -> f64 {
        self.run().and_then(|run| run.truth().tolerance().to_f64()).unwrap_or(0.0)
    }

    /// The first round in which an agent's vista may be no part of the history tree. From then on, only the run knows it.
    pub fn strays_from(&self) -> Option<usize> {
        let strays_by_itself = match &self.own {
            None => self.algorithm.forgets() || self.algorithm.is_congested(),
            Some(_) => {
                self.recording().is_some_and(|it| it.carries_vistas && (it.is_self_stabilizing || it.halts))
            }
        };
        let events =
            [strays_by_itself.then_some(0), self.scenario.first_fault(), self.scenario.first_sleep()];
        events.into_iter().flatten().min()
    }

    /// Whether every agent's vista in this round is a part of the history tree.
    pub fn has_true_vistas(&self, round: usize) -> bool {
        self.strays_from().is_none_or(|first| round < first)
    }

    /// The algorithm's name on the page.
    pub fn title(&self) -> &'static str {
        if self.own.is_some() { "Your own" } else { self.algorithm.title() }
    }

    pub fn tree(&self) -> &Tree {
        &self.tree
    }

    /// The tree to draw: the one that the algorithm reads, unless ordinary vistas are the view's subject.
    pub fn tree_for(&self, view: &View) -> &Tree {
        let ordinary = view.practice.is_some() || (view.versus.is_some() && view.step.is_none());
        match &self.run {
            Some(run) if run.tree().rounds_per_level() > 1 && !ordinary => run.tree(),
            _ => &self.tree,
        }
    }

    pub fn run(&self) -> Option<&Run<'static>> {
        self.run.as_ref()
    }

    /// The run, or why there is none.
    pub fn run_or_error(&self) -> Result<&Run<'static>, Error> {
        match (&self.failure, &self.refusal, &self.run) {
            (Some(error), ..) => Err(error.clone()),
            (_, Some(refusal), _) => Err(refusal.error(&self.scenario)),
            (.., run) => run.as_ref().ok_or(Error::new("the algorithm has not run")),
        }
    }

    /// The last round worth showing, as far as is known yet.
    pub fn length(&self) -> usize {
        let stored = self.scenario.stored_rounds();
        match (self.scenario.last_round(), &self.run) {
            (Some(last), _) => last,
            // The user's own agents may never settle, so their run goes on long after anything has happened.
            (None, Some(run)) if self.own.is_some() && !run.is_settled() => {
                let last_events = run.timelines().iter().filter_map(|timeline| timeline.events().last());
                let last_event = last_events.map(|event| event.round).max().unwrap_or(0);
                stored.max(run.progress().done.min(last_event + self.scenario.agent_count()))
            }
            (None, Some(run)) => stored.max(run.progress().done),
            // Without outputs, an endless network still shows a little of its repeating.
            (None, None) => stored + 2,
        }
    }

    /// The round from which every agent is right, once the run has shown that there is one.
    pub fn last_change(&self) -> Option<usize> {
        self.checked_through?;
        let mut last = self.scenario.last_fault().unwrap_or(0);
        for changes in &self.verdicts {
            let &(round, verdict) = changes.last()?;
            if !matches!(verdict, Verdict::Right | Verdict::Decided) {
                return None;
            }
            last = last.max(round);
        }
        Some(last)
    }

    /// The run's last round, if more would have taken too long.
    pub fn cut_short_after(&self) -> Option<usize> {
        self.run()?.warnings().iter().find_map(|warning| match warning {
            Warning::CutShort { round } => Some(*round),
            _ => None,
        })
    }

    /// The error for a round that is past the run.
    pub fn lacks(&self, round: usize) -> Error {
        Error::new(match self.cut_short_after() {
            Some(last) => format!(
                "round {round} has not been computed: with an assumption broken, the run is cut short after round {last}"
            ),
            None => format!("round {round} has not been computed"),
        })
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
    pub fn advance_to(&mut self, reach: usize) -> bool {
        if self.failure.is_some() {
            return false;
        }
        match self.try_advance(reach.min(self.scenario.last_round().unwrap_or(reach))) {
            Ok(has_more) => has_more,
            Err(error) => {
                self.failure = Some(error);
                false
            }
        }
    }

    fn try_advance(&mut self, reach: usize) -> Result<bool, Error> {
        if self.tree.height() < reach {
            self.tree.grow_to(self.tree.height() + 1)?;
            return Ok(true);
        }
        let Some(connectivity) = self.connectivity else {
            let mut scan = self.scan.take().unwrap_or_else(|| ConnectivityScan::new(&self.scenario));
            self.connectivity = scan.advance()?;
            if self.connectivity.is_none() {
                self.scan = Some(scan);
            }
            return Ok(true);
        };
        let last_recorded = self.recording().map(|recording| recording.rounds);
        let Some(run) = &mut self.run else {
            if self.refusal.is_some() || (self.own.is_some() && last_recorded.is_none()) {
                return Ok(false);
            }
            self.start_run(connectivity)?;
            return Ok(true);
        };
        // Once all have decided, only their vistas go on, and those need no recording.
        let last_known = last_recorded.filter(|_| !run.is_settled()).unwrap_or(reach);
        if run.advance_to(reach.min(last_known))? || run.advance()?.is_none() {
            return Ok(true);
        }
        let height = run.tree().height();
        if height < reach / run.tree().rounds_per_level() {
            run.grow_tree_to(height + 1)?;
            return Ok(true);
        }
        if self.checked_through != run.computed_through() {
            self.checked_through = run.computed_through();
            self.warnings = run.warnings();
            if self.own.as_ref().is_some_and(|own| own.failure.is_some()) {
                // The failure explains why the agents got no further.
                self.warnings.retain(|warning| !matches!(warning, Warning::NotYetRight { .. }));
            }
        }
        Ok(false)
    }

    fn start_run(&mut self, connectivity: Connectivity) -> Result<(), Error> {
        if connectivity.tau.is_some_and(|tau| tau > 1) {
            self.gap = first_gap(self.scenario.network(), 1);
        }
        let options = RunOptions::new().connectivity(connectivity);
        if let Some(recording) = self.recording() {
            self.run = Some(options.replay(&self.scenario, recording)?);
            return Ok(());
        }
        if let Some(refusal) = self.algorithm.refusal(&self.scenario, connectivity) {
            self.warnings = refusal.warnings.clone();
            self.refusal = Some(refusal);
            return Ok(());
        }
        let mut run = options.start(&self.scenario, self.algorithm)?;
        run.reuse_tree(&self.tree);
        if let Some(earlier) = self.earlier.take() {
            run.reuse(earlier);
        }
        self.warnings = run.broken_assumptions().to_vec();
        self.run = Some(run);
        Ok(())
    }

    /// Brings the verdicts up to date with the outputs.
    pub fn judge(&mut self) {
        let Some(run) = &self.run else { return };
        if self.truth.is_none() {
            self.truth = run.truth().of(self.function);
            self.verdicts = vec![Vec::new(); run.timelines().len()];
            self.judged = vec![0; run.timelines().len()];
        }
        let Some(truth) = &self.truth else { return };
        // Even an empty timeline has a verdict.
        let events = |timeline: &Timeline| 1 + timeline.events().len();
        if truth.function().is_joint() {
            let judged: Vec<usize> = run.timelines().iter().map(events).collect();
            if self.judged != judged {
                (self.judged, self.verdicts) = (judged, run.joint_verdicts().unwrap_or_default());
            }
            return;
        }
        let mut judge = Judge::new(truth);
        for (agent, timeline) in run.timelines().iter().enumerate() {
            if self.judged[agent] != events(timeline) {
                self.judged[agent] = events(timeline);
                self.verdicts[agent] = judge.verdicts(timeline);
            }
        }
    }

    /// `None` until it is computed, and past the end of the network.
    pub fn belief(&self, agent: usize, round: usize) -> Option<Belief> {
        let run = self.run()?;
        let exists = self.scenario.last_round().is_none_or(|last| round <= last);
        (exists && run.knows(round)).then(|| run.timelines()[agent].belief(round))
    }

    pub fn verdict(&self, agent: usize, round: usize) -> Verdict {
        self.verdicts.get(agent).map_or(Verdict::NoAnswer, |verdicts| verdict_in(verdicts, round))
    }

    /// An agent's value of the function, if it has one by this round.
    pub fn answer(&self, agent: usize, round: usize) -> Option<Answer> {
        self.truth.as_ref()?.answer_of(&self.belief(agent, round)?)
    }

    /// The same if it is a count, which is short enough for a cell of the chart.
    pub fn count(&self, agent: usize, round: usize) -> Option<String> {
        (self.function == Function::Count).then(|| self.answer(agent, round))?.map(|count| count.to_string())
    }
}

pub fn verdict_in(changes: &[(usize, Verdict)], round: usize) -> Verdict {
    let so_far = &changes[..changes.partition_point(|change| change.0 <= round)];
    so_far.last().map_or(Verdict::NoAnswer, |change| change.1)
}

/// Judges many agents. Most end on one belief, which may have many inputs to add up, so the last right one is kept.
struct Judge<'a> {
    truth: &'a Truth,
    last_right: Option<(Belief, Verdict)>,
}

impl<'a> Judge<'a> {
    fn new(truth: &'a Truth) -> Self {
        Self { truth, last_right: None }
    }

    /// Each round in which the agent's verdict changes, from round 0.
    fn verdicts(&mut self, timeline: &Timeline) -> Vec<(usize, Verdict)> {
        let mut verdicts: Vec<(usize, Verdict)> = Vec::new();
        for round in timeline.turning_rounds() {
            let verdict = self.verdict(timeline.belief(round));
            if verdicts.last().is_none_or(|&(_, last)| last != verdict) {
                verdicts.push((round, verdict));
            }
        }
        verdicts
    }

    fn verdict(&mut self, belief: Belief) -> Verdict {
        if let Some((known, verdict)) = &self.last_right
            && *known == belief
        {
            return *verdict;
        }
        let verdict = self.truth.verdict(&belief);
        if matches!(verdict, Verdict::Right | Verdict::Decided) {
            self.last_right = Some((belief, verdict));
        }
        verdict
    }
}
