//! `multiset-early`: stops once nobody can be hiding. The rule is this project's own, and is unrefereed.
//! `docs/theory/fewest-rounds.md` has its argument.
//!
//! If the first flat level f is not complete, then from round f on some class loses an agent from sight in every
//! round. A *story* tells how, with as few agents as possible, from the bottom of the vista up. If every story
//! needs too many leaders, level f is complete.

use super::flow::{self, Counted, Flow, Sizes};
use super::observer::Observer;
use super::steps::Step;
use super::stopping_steps::{Account, Census, StoryLevel, StoryStep};
use super::unbranched::doomed_branches;
use crate::common::prelude::*;
use crate::history::{Node, Vista};

/// The rule gives up once the stories outnumber a level's nodes by more than this.
pub const MOST_EXTRA_STORIES: usize = 1000;

/// What the vista makes sure of, if no story is left.
pub fn early(vista: &Vista<'_>, leaders: u32, observer: &mut Observer) -> Option<Counted> {
    let flat = flow::first_flat_level(vista);
    observer.note(|| Step::Story(StoryStep::FirstFlat(flat)));
    let flat = flat?;

    let mut stories = Stories::at_bottom(vista, flat, leaders);
    let ending = loop {
        if let Some(ending) = stories.climb(vista, observer) {
            break ending;
        }
    };
    observer.note_all(|| stories.retell(vista, ending));
    if ending != Fate::NoneLeft {
        return None;
    }
    let solved = flow::solve_complete_level(vista, flat, leaders, observer);
    observer.note(|| Step::Story(StoryStep::Solved(solved.as_ref().map(|solved| solved.sizes.clone()))));
    Some(solved?.counted)
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Fate {
    /// A story has reached L0 with at most ℓ leaders.
    Survivor,
    NoneLeft,
    TooMany,
}

#[derive(Clone, Debug, Default)]
struct Story {
    /// Of the level that it has reached.
    sizes: Sizes,
    total: u64,
    /// The place of the node that lost an agent at each of its branches. Only retelling needs them.
    choices: Vec<usize>,
    /// Where it was last found to be larger than another story. That place is tried first.
    larger_at: usize,
}

/// The stories that have reached one level.
pub struct Stories {
    first_flat: usize,
    leaders: u32,
    level: usize,
    /// The vista's nodes in that level.
    nodes: Vec<Node>,
    alive: Vec<Story>,
    /// For retelling: a story that needed too many leaders as late as any, and a census of each level.
    last_dropped: Story,
    censuses: Vec<Census>,
}

impl Stories {
    /// One story: the bottom node has size 1.
    pub fn at_bottom(vista: &Vista<'_>, first_flat: usize, leaders: u32) -> Self {
        Self {
            first_flat,
            leaders,
            level: vista.height(),
            nodes: vec![vista.bottom()],
            alive: vec![Story { sizes: vec![1], total: 1, ..Story::default() }],
            last_dropped: Story::default(),
            censuses: Vec::new(),
        }
    }

    /// The level reached, and its sizes if there is only one story.
    pub fn only_story(&self) -> Option<(usize, &Sizes)> {
        match &self.alive[..] {
            [story] => Some((self.level, &story.sizes)),
            _ => None,
        }
    }

    /// Takes every story up one level, and says how the rule ends if it does.
    pub fn climb(&mut self, vista: &Vista<'_>, observer: &mut Observer) -> Option<Fate> {
        self.level -= 1;
        let flow = Flow::down_to(vista, self.level, core::mem::take(&mut self.nodes));
        self.nodes.clone_from(&flow.upper);
        observer.charge(flow.size() * (4 + self.alive.len() as u64));

        // Step 1.
        let mut raised = Vec::new();
        for mut story in core::mem::take(&mut self.alive) {
            let accounts = flow.accounts(&story.sizes);
            story.sizes = accounts.iter().map(Account::least_size).collect();
            // A story that branches gains its one agent in step 2.
            let branches = self.branches(self.level, &accounts);
            story.total = flow::total(&story.sizes) + u64::from(branches);
            raised.push((story, branches));
        }
        // With the smallest first, no story that is kept has to be dropped for a later one.
        raised.sort_by_key(|(story, _)| story.total);

        let leader_places = flow::leader_places(vista, &flow.upper);
        let most = flow.upper.len() + MOST_EXTRA_STORIES;
        let mut census = Census::default();
        for (story, branches) in raised {
            observer.charge(self.alive.len() as u64);
            if !branches {
                self.keep_if_needed(story, leader_places, &mut census);
            } else if self.has_story_within(&story.sizes) {
                // None of its branches would be kept.
                census.needless += 1;
            } else {
                // Step 2.
                for place in 0..flow.upper.len() {
                    observer.charge((self.alive.len() + flow.upper.len()) as u64);
                    self.keep_if_needed(story.with_loss_at(place), leader_places, &mut census);
                }
            }
            // Step 4. Keeping only some of the stories would be unsafe.
            if self.alive.len() > most || observer.has_had_enough() {
                return Some(Fate::TooMany);
            }
        }
        self.censuses.push(Census { alive: self.alive.len(), ..census });
        if self.alive.is_empty() {
            return Some(Fate::NoneLeft);
        }
        (self.level == 0).then_some(Fate::Survivor)
    }

    /// The same, but where one story branches, the branches that are sure to fail are dropped at once. On a long
    /// path that is nearly all of them. The stories cannot be retold afterwards.
    pub fn climb_without_doomed(&mut self, vista: &Vista<'_>, observer: &mut Observer) -> Option<Fate> {
        let alone = self.only_story().map(|(_, sizes)| sizes.clone());
        let ending = self.climb(vista, observer);
        if let Some(below) = alone
            && ending.is_none()
            && self.alive.len() > 1
        {
            let doomed = doomed_branches(vista, self.level, below, self.leaders, observer);
            self.alive.retain(|story| !story.choices.last().is_some_and(|&place| doomed[place]));
        }
        ending
    }

    /// Whether someone has to go out of sight after this level, although no node is known to lose an agent.
    fn branches(&self, level: usize, accounts: &[Account]) -> bool {
        level + 1 >= self.first_flat && !accounts.iter().any(Account::must_lose)
    }

    /// Step 3: drops a story with too many leaders, or one that is nowhere smaller than another.
    fn keep_if_needed(&mut self, story: Story, leader_places: usize, census: &mut Census) {
        if flow::total(&story.sizes[..leader_places]) > self.leaders.into() {
            census.too_many_leaders += 1;
            self.last_dropped = story;
        } else if self.has_story_within(&story.sizes) {
            census.needless += 1;
        } else {
            self.alive.push(story);
        }
    }

    /// Whether some story is nowhere larger than these sizes.
    fn has_story_within(&mut self, sizes: &[u32]) -> bool {
        for story in &mut self.alive {
            if story.larger_at < sizes.len() && story.sizes[story.larger_at] > sizes[story.larger_at] {
                continue;
            }
            match story.sizes.iter().zip(sizes).position(|(own, other)| own > other) {
                Some(place) => story.larger_at = place,
                None => return true,
            }
        }
        false
    }

    /// The steps of one story: a survivor, or else one that lasted longest. The others are only counted.
    fn retell(&self, vista: &Vista<'_>, ending: Fate) -> Vec<Step> {
        let story = match ending {
            Fate::Survivor => &self.alive[0],
            Fate::NoneLeft => &self.last_dropped,
            Fate::TooMany => return vec![Step::Story(StoryStep::TooMany { level: self.level })],
        };
        let mut steps = vec![Step::Story(StoryStep::Bottom)];
        let mut sizes = vec![1];
        let mut choices = story.choices.iter();
        for (level, &census) in (0..vista.height()).rev().zip(&self.censuses) {
            let flow = Flow::below(vista, level);
            let accounts = flow.accounts(&sizes);
            sizes = accounts.iter().map(Account::least_size).collect();
            let mut chosen: Option<Node> = None;
            if self.branches(level, &accounts)
                && let Some(&place) = choices.next()
            {
                sizes[place] += 1;
                chosen = Some(flow.upper[place]);
            }
            let mut losses = flow::labelled(&flow.upper, &accounts);
            losses.retain(|(_, account)| account.must_lose());
            let leaders = flow::total(&sizes[..flow::leader_places(vista, &flow.upper)]);
            let sizes = flow::labelled(&flow.upper, &sizes);
            steps.push(Step::Story(StoryStep::Level(StoryLevel { sizes, losses, chosen, leaders, census })));
        }
        if ending == Fate::Survivor {
            steps.push(Step::Story(StoryStep::Survives { agents: story.total }));
        }
        steps
    }
}

impl Story {
    fn with_loss_at(&self, place: usize) -> Self {
        let mut branch = self.clone();
        branch.sizes[place] += 1;
        branch.choices.push(place);
        branch.larger_at = place;
        branch
    }
}
