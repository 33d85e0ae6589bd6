//! Works out what the agents of one node believe, with as little reading of their vista as the run allows.

use super::forecast::Forecast;
use super::lookahead::Lookahead;
use super::shortcut::{Refuted, Shortcut, WhoCounted};
use super::solutions::Solutions;
use super::{Evaluation, Program};
use crate::algorithms::{Afresh, Counted, EquationSearch, Method, Observer, Savings, Solution, Text};
use crate::history::{LevelVistas, Node, Tree, Vista};
use crate::knowledge::Told;
use crate::outputs::Belief;

#[derive(Debug)]
pub struct Evaluator {
    program: Program,
    evaluation: Evaluation,
    /// Lags behind the run for as long as nobody needs it.
    vistas: LevelVistas,
    shortcut: Option<Shortcut>,
    forecast: Option<Forecast>,
    /// Only with a forecast.
    lookahead: Option<Lookahead>,
    solutions: Solutions,
    pub observer: Observer,
}

impl Evaluator {
    pub fn new(program: Program, evaluation: Evaluation, assumptions_hold: bool, tree: &Tree) -> Self {
        let mut evaluator = Self {
            program,
            evaluation,
            vistas: LevelVistas::new(tree),
            shortcut: None,
            forecast: None,
            lookahead: None,
            solutions: Solutions::default(),
            observer: Observer::limited(),
        };
        if assumptions_hold && evaluation != Evaluation::EveryVista {
            evaluator.trust_proofs(tree);
        }
        evaluator
    }

    fn trust_proofs(&mut self, tree: &Tree) {
        let leaders = self.program.told.get(Told::Leaders).unwrap_or(0) as u32;
        match self.program.method() {
            // The printed listing has no proof.
            Method::Guesses(Text::AsPrinted) if self.evaluation != Evaluation::Steering => {}
            Method::Guesses(text) => self.shortcut = Some(Shortcut::new(leaders, text, tree)),
            Method::Test => self.forecast = Some(Forecast::new(leaders)),
            Method::Stories => {
                self.forecast = Some(Forecast::new(leaders));
                self.lookahead = Some(Lookahead::new(leaders, tree.network().agents));
            }
            Method::Equations | Method::Balance | Method::EquationsThenWait(_) | Method::Other => {}
        }
    }

    /// The solution of the equations in complete levels, once some vista has had it.
    pub fn final_solution(&self) -> Option<&Solution> {
        self.solutions.of_whole_tree.as_ref()
    }

    /// Does a little of the work that comes before a level's nodes are evaluated. False once there is none left.
    /// `all_final` says that every agent has decided or has the final solution.
    pub fn prepare(&mut self, tree: &mut Tree, level: usize, all_final: bool) -> bool {
        if let Some(shortcut) = &mut self.shortcut {
            match shortcut.prepare(tree, level, &mut self.observer) {
                Ok(true) => return true,
                Ok(false) => {}
                Err(Refuted) => self.shortcut = None,
            }
        }
        if let Some(forecast) = &mut self.forecast
            && forecast.prepare(tree, level, &mut self.observer).is_err()
        {
            (self.forecast, self.lookahead) = (None, None);
        }
        if self.grow_for_lookahead(tree, level) {
            return true;
        }
        let needs_vistas = match &self.shortcut {
            None if self.forecast.is_some() => self.lookahead.is_some(),
            Some(shortcut) => shortcut.who_has_counted(tree, level) == WhoCounted::Some,
            None => !all_final || self.evaluation == Evaluation::EveryVista,
        };
        let lags = needs_vistas && self.vistas.level() < level;
        if lags {
            self.observer.work += self.vistas.descend(tree);
        }
        lags
    }

    /// Grows the tree by a level, up to twice as far as the run has come. False if it needs no more or can have none.
    fn grow_for_lookahead(&self, tree: &mut Tree, level: usize) -> bool {
        let (Some(_), Some(last)) =
            (&self.lookahead, self.forecast.as_ref().and_then(Forecast::level_of_test))
        else {
            return false;
        };
        // A limit is no fault here: the run meets it by itself, if it gets that far.
        let height = tree.height();
        height < last.min(2 * level) && tree.grow_to(height + 1).is_ok() && tree.height() > height
    }

    /// Does a little of the work that comes before one node is evaluated. False once there is none left.
    pub fn prepare_node(&mut self, tree: &Tree, node: Node) -> bool {
        let (Some(forecast), Some(lookahead)) = (&self.forecast, &mut self.lookahead) else { return false };
        let Some(flat) = &forecast.first_flat else { return false };
        lookahead.prepare(tree, &self.vistas.vista(tree, node), flat.level, &mut self.observer)
    }

    /// Whether it is known that no belief changes in this level, which has been prepared.
    pub fn can_skip(&self, tree: &Tree, level: usize, all_final: bool) -> bool {
        if let Some(forecast) = &self.forecast {
            let may_stop_early = self.lookahead.is_some() && forecast.first_flat.is_some();
            return !may_stop_early && !forecast.test_is_due(level);
        }
        if let Some(shortcut) = &self.shortcut {
            return shortcut.who_has_counted(tree, level) == WhoCounted::Nobody;
        }
        if !all_final || self.evaluation == Evaluation::EveryVista {
            return false;
        }
        match self.program.method() {
            Method::Equations | Method::Balance => true,
            Method::EquationsThenWait(spread) => (level as u64) < spread(self.program.told),
            Method::Guesses(_) | Method::Test | Method::Stories | Method::Other => false,
        }
    }

    /// Updates the belief of a node's agents. Returns whether they have the final solution.
    pub fn think(&mut self, tree: &Tree, node: Node, belief: &mut Belief) -> bool {
        let vistas = (self.vistas.level() == node.level()).then_some(&self.vistas);
        let vista = match (vistas, &self.shortcut) {
            (Some(vistas), _) => vistas.vista(tree, node),
            (None, Some(shortcut)) => {
                tree.vista_with_complete_levels(node, shortcut.complete_levels(node.level()))
            }
            // Only agents with the final solution are left.
            (None, None) => {
                let complete = self.final_solution().map_or(0, |solution| solution.level + 2);
                tree.vista_with_complete_levels(node, complete)
            }
        };
        let mut savings = RunSavings {
            evaluation: self.evaluation,
            tree,
            vista: &vista,
            shortcut: self.shortcut.as_ref(),
            forecast: self.forecast.as_mut(),
            lookahead: self.lookahead.as_ref(),
            solutions: &mut self.solutions,
            vistas,
            is_final: false,
        };
        self.program.think(&vista, belief, &mut self.observer, &mut savings);
        savings.is_final
    }
}

/// What a run knows about one vista.
struct RunSavings<'a> {
    evaluation: Evaluation,
    tree: &'a Tree,
    vista: &'a Vista<'a>,
    shortcut: Option<&'a Shortcut>,
    forecast: Option<&'a mut Forecast>,
    lookahead: Option<&'a Lookahead>,
    solutions: &'a mut Solutions,
    /// `None` if they lag behind.
    vistas: Option<&'a LevelVistas>,
    is_final: bool,
}

impl Savings for RunSavings<'_> {
    fn equations(&mut self, observer: &mut Observer, afresh: EquationSearch<'_>) -> Solution {
        let solution = if self.evaluation == Evaluation::EveryVista {
            let solution = afresh(0, observer);
            // Only to learn when the run may end.
            self.solutions.record(&solution, self.vista.complete_levels());
            solution
        } else if let Some(solution) = self.solutions.final_in(self.vista) {
            solution.clone()
        } else {
            self.solutions.solve(self.tree, self.vista, self.vistas, afresh, observer)
        };
        self.is_final = self.solutions.final_in(self.vista).is_some();
        solution
    }

    fn count(&mut self, observer: &mut Observer, afresh: Afresh<'_, Option<u64>>) -> Option<u64> {
        match self.shortcut {
            Some(shortcut) => shortcut.count(self.tree, self.vista),
            None => afresh(observer),
        }
    }

    fn test(&mut self, observer: &mut Observer, afresh: Afresh<'_, Option<Counted>>) -> Option<Counted> {
        match &mut self.forecast {
            Some(forecast) => forecast.test(self.tree, self.vista.bottom(), observer),
            None => afresh(observer),
        }
    }

    fn stories(&mut self, observer: &mut Observer, afresh: Afresh<'_, Option<Counted>>) -> Option<Counted> {
        let (Some(forecast), Some(lookahead)) = (&self.forecast, self.lookahead) else {
            return afresh(observer);
        };
        let flat = forecast.first_flat.as_ref()?;
        lookahead.none_left(self.vista.bottom()).then(|| flat.counted.clone())
    }
}
