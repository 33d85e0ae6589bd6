//! Suggests variants for a page of a lesson: other networks of the same agents, on which its task is as hard.

mod difficulty;
mod walk;

use crate::figure::layout::force_directed;
use crate::lesson::{Lesson, Page, Stretch, Task, refuse_mistakes};
use crate::link;
use crate::view::{Frame, View};
use difficulty::{Difficulty, Growth, shape};
use history_trees_core::common::geometry::snapped;
use history_trees_core::common::limits;
use history_trees_core::common::wording::quoted;
use history_trees_core::{Error, Resumable, Scenario};
use walk::Walk;

const MOST_STEPS: usize = 60_000;
/// Networks on which the task is really set. Each costs as much as reading the page.
const MOST_TRIALS: usize = 300;
/// So that one shape with many namings does not take them all.
const MOST_TRIALS_OF_A_SHAPE: usize = 6;

#[derive(Clone, PartialEq)]
pub struct Suggestion {
    /// The value of its `view` line.
    pub parameters: String,
    pub view: View,
    /// Of the tasks that the engine marks.
    pub solution: String,
    shape: Vec<usize>,
}

pub struct Suggester {
    stretch: Stretch,
    own: View,
    growth: Growth,
    difficulties: Vec<Difficulty>,
    walk: Walk,
    wanted: usize,
    /// The variants that the page has.
    present: Vec<Suggestion>,
    found: Vec<Suggestion>,
    tried_shapes: Vec<Vec<usize>>,
    steps: usize,
}

impl Suggester {
    pub fn new(lesson: &Lesson, position: usize, wanted: usize) -> Result<Self, Error> {
        refuse_mistakes(&lesson.mistakes)?;
        let stretch = Stretch::new(lesson, position);
        let pages = &lesson.pages[stretch.positions.clone()];
        check(pages)?;
        limits::VARIANTS.check_len(pages[0].variant_count + wanted)?;
        let (own, growth) = (pages[0].view.clone(), Growth::of(pages)?);
        limits::TASK_SIZE.check_len(own.scenario().agent_count() * growth.depth())?;
        let mut present = Vec::new();
        for variant in lesson.variants().take(pages[0].variant_count) {
            present.push(suggestion(&variant.pages[stretch.positions.clone()], String::new(), &growth)?);
        }
        Ok(Self {
            difficulties: pages.iter().map(Difficulty::of).collect::<Result<_, _>>()?,
            // Asking again, once variants are added, takes another walk.
            walk: Walk::new(own.scenario(), growth.depth(), present.len()),
            stretch,
            own,
            growth,
            wanted,
            present,
            found: Vec::new(),
            tried_shapes: Vec::new(),
            steps: 0,
        })
    }

    /// The lesson's text with these variants.
    pub fn text_with(&self, chosen: &[Suggestion]) -> Result<String, Error> {
        self.stretch.with_views(chosen.iter().map(|each| each.parameters.as_str()))
    }

    /// Sets the task on this network, just as its line in the file would.
    fn try_out(&self, mut scenario: Scenario) -> Result<Option<Suggestion>, Error> {
        if scenario.connectivity()?.tau != self.own.scenario().connectivity()?.tau {
            return Ok(None);
        }
        let positions = force_directed(scenario.network());
        for (agent, position) in scenario.participants_mut().iter_mut().zip(positions) {
            agent.position = Some(snapped(position, 20.0));
        }
        (scenario.title, scenario.notes) = Default::default();
        let link = link::write(&View { source: scenario.into(), ..self.own.clone() }, &Frame::default())?;
        let lesson = self.stretch.alone_with(&link[1..])?;
        let difficulties: Vec<_> = lesson.pages.iter().map(Difficulty::of).collect::<Result<_, _>>()?;
        if !lesson.mistakes.is_empty() || difficulties != self.difficulties {
            return Ok(None);
        }
        suggestion(&lesson.pages, link[1..].to_owned(), &self.growth).map(Some)
    }

    /// The best so far, each with how much it repeats the others. A new answer counts most, and then a new shape.
    fn best(&self) -> Vec<(usize, &Suggestion)> {
        let mut chosen: Vec<(usize, &Suggestion)> = Vec::new();
        while chosen.len() < self.wanted {
            let taken = || self.present.iter().chain(chosen.iter().map(|each| each.1));
            let repeats = |new: &Suggestion| {
                let same_answer =
                    taken().filter(|old| !old.solution.is_empty() && old.solution == new.solution);
                2 * same_answer.count() + taken().filter(|old| old.shape == new.shape).count()
            };
            let is_new = |new: &&Suggestion| {
                taken().all(|old| old.view.scenario().rounds() != new.view.scenario().rounds())
            };
            match self.found.iter().filter(is_new).map(|new| (repeats(new), new)).min_by_key(|each| each.0) {
                Some(next) => chosen.push(next),
                None => break,
            }
        }
        chosen
    }
}

impl Resumable for Suggester {
    /// There may be fewer than were wanted.
    type Outcome = Vec<Suggestion>;

    fn advance(&mut self) -> Result<Option<Vec<Suggestion>>, Error> {
        self.steps += 1;
        let mut is_done = self.steps > MOST_STEPS || self.tried_shapes.len() >= MOST_TRIALS;
        if let Some(scenario) = self.walk.step(|scenario| self.growth.distance(scenario)) {
            let shape = shape(&scenario, self.growth.depth())?;
            if self.tried_shapes.iter().filter(|&tried| *tried == shape).count() < MOST_TRIALS_OF_A_SHAPE {
                self.tried_shapes.push(shape);
                // A network on which the page cannot even be read is no variant.
                self.found.extend(self.try_out(scenario).unwrap_or(None));
                let best = self.best();
                is_done |= best.len() == self.wanted && best.iter().all(|each| each.0 == 0);
            }
        }
        Ok(is_done.then(|| self.best().into_iter().map(|each| each.1.clone()).collect()))
    }
}

fn suggestion(pages: &[Page], parameters: String, growth: &Growth) -> Result<Suggestion, Error> {
    let mut solutions = Vec::new();
    for page in pages {
        solutions.extend(page.solution()?);
    }
    let view = pages[0].view.clone();
    Ok(Suggestion {
        parameters,
        solution: solutions.join(" "),
        shape: shape(view.scenario(), growth.depth())?,
        view,
    })
}

/// The pages that share the network must all be fair on another.
fn check(pages: &[Page]) -> Result<(), Error> {
    for (index, page) in pages.iter().enumerate() {
        let reason = match page.task {
            _ if page.is_words_alone() && index == 0 => return Err(Error::new("it shows no network")),
            _ if page.is_words_alone() => continue,
            _ if page.view.versus.is_some() => "it compares two networks",
            Task::Choose | Task::Twin => {
                "its right answer stands in the file, and may be wrong for another network"
            }
            Task::Adversary(_) | Task::Deceive(_) => {
                "no search can tell that its game is as hard on another network"
            }
            _ => continue,
        };
        let id = quoted(&page.id);
        return Err(Error::new(match index {
            0 => format!("{reason}. Write its variants yourself, as further view lines"),
            _ => {
                format!("page {id} goes on with this network, and {reason}. Give that page a view of its own")
            }
        }));
    }
    if pages
        .iter()
        .all(|page| !page.has_task() || matches!(page.task, Task::Code(_)) || page.is_words_alone())
    {
        return Err(Error::new("it has no task that depends on its network"));
    }
    Ok(())
}
