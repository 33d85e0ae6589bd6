//! What one network's figure holds, once the request has been checked against what there is.

use super::{Labels, Levels, Request, Subject};
use crate::figure::tree::Notes;
use crate::picture::Marks;
use crate::sight::Sight;
use crate::stepper::evidence::Evidence;
use history_trees_core::{Error, Vista};

pub(super) struct Scene<'a> {
    pub sight: Sight<'a>,
    pub labels: Labels,
    pub levels: Levels,
    pub notes: Notes,
    /// No fold may hide these.
    pub marked_levels: Vec<usize>,
    pub vistas: Vec<Vista<'a>>,
    pub evidence: Option<Evidence>,
}

impl<'a> Scene<'a> {
    pub fn new(sight: Sight<'a>, request: &Request, marks: &Marks) -> Result<Self, Error> {
        check_rounds(sight, request)?;
        let (subject, levels) = (request.subject, levels(sight, request)?);
        let is_vista_only = subject == Subject::Vista || sight.belief.is_some();
        let usual = match sight.belief {
            // The names of a virtual tree count as its deductions, and it cannot be read without them.
            Some(belief) if belief.is_virtual() => Labels::Deductions,
            _ if is_vista_only => Labels::None,
            _ => Labels::Sizes,
        };
        let labels = request.labels.unwrap_or(usual);
        if sight.belief.is_some()
            && (matches!(labels, Labels::Sizes | Labels::Members) || *marks != Marks::default())
        {
            return Err(Error::new(
                "this vista is what the agent believes, so its classes have no true sizes or members to label or mark",
            ));
        }
        marks.check(sight.tree)?;

        let (mut notes, mut vistas) = sight.scene(&(levels.first..levels.last + 1));
        if labels != Labels::Deductions {
            (notes.badges, notes.locked) = Default::default();
        }
        marks.add_to(&mut notes, sight.tree);
        if subject == Subject::Tree {
            vistas.clear();
        }
        let evidence = match (subject, sight.walkthrough, sight.step) {
            (Subject::Network, Some(walkthrough), Some(step)) => walkthrough.evidence(sight.tree, step),
            _ => None,
        };
        let marked_levels = notes.marked.iter().map(|node| node.level()).chain(marks.levels()).collect();
        Ok(Self { sight, labels, levels, notes, marked_levels, vistas, evidence })
    }
}

fn check_rounds(sight: Sight<'_>, request: &Request) -> Result<(), Error> {
    let Sight { analysis, tree, round, .. } = sight;
    let lacks_outputs = request.subject == Subject::Chart
        && !(analysis.run_or_error()?.knows(round) && analysis.truth.is_some());
    if sight.level() > tree.height() || lacks_outputs {
        Err(analysis.lacks(round))
    } else if request.subject == Subject::Rounds && !(1..=round).contains(&request.from) {
        Err(Error::new(format!("a strip that ends in round {round} cannot start in round {}", request.from)))
    } else {
        Ok(())
    }
}

/// Only the whole tree around a vista goes on below the vista's round.
fn levels(sight: Sight<'_>, request: &Request) -> Result<Levels, Error> {
    let now = sight.belief.map_or(sight.level(), |belief| belief.tree.height());
    let Some(Levels { first, last }) = request.levels else { return Levels::new(0, now) };
    let levels = Levels::new(first, if last == Levels::ALL.last { now } else { last })?;
    let has_later_rounds = request.subject == Subject::TreeAndVista && sight.belief.is_none();
    if !request.subject.has_levels() {
        Err(Error::new("only a tree or a vista has levels"))
    } else if has_later_rounds && levels.last > sight.tree.height() {
        Err(Error::new(format!("there is no level {}: the last is {}", levels.last, sight.tree.height())))
    } else if !has_later_rounds && levels.last > now {
        Err(Error::new(format!(
            "there is no level {} in round {}: the last is {now}",
            levels.last, sight.round
        )))
    } else {
        Ok(levels)
    }
}
