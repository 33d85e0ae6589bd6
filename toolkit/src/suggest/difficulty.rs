//! What makes a task as hard on one network as on another.

use crate::analysis::Analysis;
use crate::lesson::{Bet, Page, Task};
use crate::picture::Ink;
use crate::practice::{self, Question};
use history_trees_core::common::sorting;
use history_trees_core::{Error, Scenario, Tree, Verdict};
use std::ops::RangeInclusive;

/// How many classes each level may have. This is cheap to check, so it steers the search.
pub struct Growth(Vec<RangeInclusive<usize>>);

impl Growth {
    /// The pages share one network.
    pub fn of(pages: &[Page]) -> Result<Self, Error> {
        let (mut seen, mut depth) = (0, 1);
        for page in pages {
            let mut last = page.view.round.max(page.picture.until.unwrap_or(0));
            if let Some(level) = Difficulty::of(page)?.flat_level {
                last = last.max(level + 1);
            }
            seen = seen.max(last);
            depth = depth.max(last + usize::from(matches!(page.task, Task::Bet(_))));
        }
        let scenario = pages[0].view.scenario();
        let (tree, agents) = (grown(scenario, depth)?, scenario.agent_count());
        let allowed = |level: usize| {
            let width = tree.width(level);
            if level <= seen || width == tree.width(level - 1) || width == agents {
                return width..=width;
            }
            // If the round of a bet had to end the same way, every student would have the same answer.
            (width - 1).max(tree.width(level - 1) + 1)..=(width + 1).min(agents - 1)
        };
        Ok(Self((0..=depth).map(allowed).collect()))
    }

    pub fn depth(&self) -> usize {
        self.0.len() - 1
    }

    /// By how many classes a network misses it.
    pub fn distance(&self, scenario: &Scenario) -> Option<usize> {
        let tree = grown(scenario, self.depth()).ok()?;
        let miss = |(level, allowed): (usize, &RangeInclusive<usize>)| {
            let width = tree.width(level);
            width.abs_diff(width.clamp(*allowed.start(), *allowed.end()))
        };
        Some(self.0.iter().enumerate().map(miss).sum())
    }
}

/// What else must stay as it is, for one page.
#[derive(Default, PartialEq)]
pub struct Difficulty {
    /// Of the classes that the page's words and marks name.
    named_sizes: Vec<Option<usize>>,
    vista_size: Option<usize>,
    /// The level whose sizes are to be found.
    flat_level: Option<usize>,
    /// In a bet on the size of a class.
    splits: Option<bool>,
    /// In a bet on an answer: whether that is absent, wrong or right.
    verdict: Option<Verdict>,
}

impl Difficulty {
    pub fn of(page: &Page) -> Result<Self, Error> {
        let (view, mut difficulty) = (&page.view, Self::default());
        let mut names: Vec<_> = page.picture.marks.named_nodes().collect();
        for words in page.paragraphs.iter().chain(&page.recipe).chain([&page.question, &page.hint]) {
            for span in &words.spans {
                if let Ink::Class(name) = span.ink {
                    names.push(name);
                }
            }
        }
        let (agent, next) = (view.agent().unwrap_or(0), (view.round + 1).min(view.last_round()));
        let tree = grown(view.scenario(), next)?;
        let size = |round: usize| tree.anonymity(tree.node_of(agent, round));
        difficulty.named_sizes =
            names.iter().map(|name| Some(tree.anonymity(name.in_tree(&tree)?))).collect();
        match (&page.task, view.practice) {
            (Task::Bet(Bet::Size), _) => difficulty.splits = Some(size(next) < size(view.round)),
            (Task::Bet(Bet::Answer), _) => {
                let mut analysis = Analysis::new(&view.source.scenario, view.algorithm, view.function);
                while analysis.advance_to(next) {}
                analysis.judge();
                difficulty.verdict = Some(analysis.verdict(agent, next));
            }
            (_, Some(exercise)) => {
                let tree = practice::tree_for(view)?;
                match practice::Task::new(exercise, view, &tree).map_err(Error::new)?.question {
                    Question::Classes(_) => {}
                    Question::Vista(bottom) => {
                        let vista = tree.vista(bottom);
                        let widths = (0..=bottom.level()).map(|level| vista.nodes(level).count());
                        difficulty.vista_size = Some(widths.sum());
                    }
                    Question::Anonymities(system) => difficulty.flat_level = Some(system.level),
                }
            }
            _ => {}
        }
        Ok(difficulty)
    }
}

/// It is the same for two networks that differ only in the agents' names, and seldom otherwise.
pub fn shape(scenario: &Scenario, depth: usize) -> Result<Vec<usize>, Error> {
    let (tree, mut shape) = (grown(scenario, depth)?, Vec::new());
    for level in 1..=depth {
        let heard = |node| tree.reds(node).map(|red| red.1 as usize).sum::<usize>();
        let mut classes: Vec<_> = tree.nodes(level).map(|node| [tree.anonymity(node), heard(node)]).collect();
        sorting::sort_by_key(&mut classes, |&class| class);
        shape.extend(classes.concat());
    }
    Ok(shape)
}

fn grown(scenario: &Scenario, depth: usize) -> Result<Tree, Error> {
    let mut tree = scenario.tree();
    tree.grow_to(depth)?;
    Ok(tree)
}
