//! "Draw the links, round by round, to reach a goal." The view gives the agents, and the rounds through its own.

use super::Mark;
use super::bet::said_in;
use crate::searches::{cannot_tell, quick_twin};
use crate::view::{Versus, View};
use crate::words;
use history_trees_core::common::limits;
use history_trees_core::common::number::parse_whole;
use history_trees_core::common::wording::{isolated, pick, plural};
use history_trees_core::internal::check_agent;
use history_trees_core::internal::connectivity::separated_pair;
use history_trees_core::{
    Algorithm, Answer, Bounds, Error, Link, Miss, NaiveRule, Round, RunOptions, Scenario, TwinVerdict, Value,
};
use serde::{Deserialize, Serialize};
use std::sync::Arc;

/// The part of a twin search's patience that one move gets, in percent. It is about a third of a second.
const TWIN_PATIENCE: usize = 5;
/// The best score is found when the lesson is read, which must take no time.
const MOST_AGENTS_FOR_BEST: usize = 7;
const MOST_PARALLEL_LINKS: u32 = 20;

#[derive(Clone, Debug, PartialEq)]
pub struct Adversary {
    goal: Goal,
    /// The goal in the words of the file.
    pub(super) written: String,
    /// Whether parallel links and self-loops are forbidden.
    pub is_simple: bool,
    /// The last round through which any adversary can keep an agent unsure, if the task shows it.
    pub best: Option<usize>,
}

#[derive(Clone, Debug, PartialEq)]
enum Goal {
    Alike { agents: [usize; 2], through: usize },
    Unsure { agent: usize, through: usize },
    Say { agent: usize, wrong: Answer },
    Fool(NaiveRule),
}

/// A round's two-way links: both ends, counted from 0, and the multiplicity.
type Links = Vec<(u16, u16, u32)>;

/// The student's rounds.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Game {
    pub played: Vec<Links>,
    /// The round that is being drawn.
    #[serde(default)]
    next: Links,
}

fn round_of(links: &Links) -> Round {
    Round::new(links.iter().map(|&(from, to, copies)| Link::new(from.into(), to.into(), copies)), [])
}

impl Game {
    /// The first round to draw starts as the view's network has it.
    pub fn new(view: &View) -> Self {
        let links = view.scenario().round(view.round + 1).map_or(&[][..], Round::links);
        let next = links.iter().map(|link| (link.from() as u16, link.to() as u16, link.multiplicity));
        Self { played: Vec::new(), next: next.collect() }
    }

    /// Adds links to the round that is being drawn, or takes them away.
    pub fn relink(&mut self, from: usize, to: usize, change: i64, is_simple: bool) -> Result<(), Error> {
        let ends = (from.min(to) as u16, from.max(to) as u16);
        let copies = (i64::from(round_of(&self.next).links_between(from, to)) + change).max(0) as u32;
        if change > 0 && is_simple && from == to {
            return Err(Error::new("this task forbids self-loops"));
        } else if change > 0 && is_simple && copies > 1 {
            return Err(Error::new("these two are linked already, and this task forbids parallel links"));
        } else if change > 0 && copies > MOST_PARALLEL_LINKS {
            return Err(Error::new(format!("two agents may have at most {MOST_PARALLEL_LINKS} links")));
        }
        self.next.retain(|&(a, b, _)| (a, b) != ends);
        if copies > 0 {
            self.next.push((ends.0, ends.1, copies));
        }
        Ok(())
    }

    pub fn clear(&mut self) {
        self.next.clear();
    }

    /// The next round starts with the same links.
    pub fn play(&mut self) {
        self.played.push(self.next.clone());
    }

    /// The last round that has happened.
    pub fn round(&self, view: &View) -> usize {
        view.round + self.played.len()
    }

    /// Without the round that is being drawn. The last that was played repeats.
    pub fn so_far(&self, view: &View) -> Scenario {
        Self { next: self.played.last().unwrap_or(&self.next).clone(), ..self.clone() }.scenario(view)
    }

    /// With the round that is being drawn, which repeats.
    pub fn scenario(&self, view: &View) -> Scenario {
        let mut scenario = view.scenario().clone();
        let given = (1..=view.round).filter_map(|round| view.scenario().round(round).cloned());
        let own = self.played.iter().chain([&self.next]).map(round_of);
        // A game that does not fit its page leaves the network as it was. Checking it says why.
        _ = scenario.set_rounds(given.chain(own).map(Arc::new), 1);
        scenario.notes.clear();
        scenario
    }
}

impl Adversary {
    pub(super) fn parse(text: &str, is_simple: bool, view: &View) -> Result<Self, Error> {
        let scenario = view.scenario();
        limits::GAME_AGENTS.check_len(scenario.agent_count())?;
        limits::GAME_ROUNDS.check_len(view.round + 1)?;
        if let Some(round) = scenario.first_sleep() {
            return Err(Error::new(format!(
                "a game is about agents that count rounds, but one sleeps through round {round}"
            )));
        }
        let agent = |name: &str| scenario.agent_named(name);
        let round = |text: &str| {
            Ok::<_, Error>(parse_whole(text, view.round as u64 + 1..=limits::GAME_ROUNDS.most)? as usize)
        };
        let goal = match text.split(' ').collect::<Vec<_>>()[..] {
            ["keep", a, "and", b, "alike", "through", "round", last] => {
                Goal::Alike { agents: [agent(a)?, agent(b)?], through: round(last)? }
            }
            ["keep", name, "unsure", "through", "round", last] => {
                Goal::Unsure { agent: agent(name)?, through: round(last)? }
            }
            ["make", name, "say", number] => {
                let wrong = Answer::Value(Value::parse(number)?);
                let run = RunOptions::new().start(scenario, view.algorithm)?;
                if run.truth().of(view.function).is_some_and(|truth| truth.accepts(&wrong)) {
                    return Err(Error::new(format!("{wrong} is the right answer in this network")));
                }
                Goal::Say { agent: agent(name)?, wrong }
            }
            ["fool", name] => {
                let rules =
                    [("first-count", NaiveRule::FirstCount), ("wait-that-long", NaiveRule::WaitThatLong)];
                Goal::Fool(pick("rule", name, &rules, |rule| rule.0)?.1)
            }
            _ => {
                return Err(Error::new(
                    "expected a goal like one of these: keep p2 and p3 alike through round 3; keep p1 unsure through \
                     round 6; make p1 say 3; make p1 believe 2; fool first-count",
                ));
            }
        };
        Ok(Self { goal, written: text.to_owned(), is_simple, best: None })
    }

    /// The referee's twins may have parallel links and loops, so the score is that over such networks.
    pub(super) fn show_best(&mut self, view: &View) -> Result<(), Error> {
        let scenario = view.scenario();
        if !matches!(self.goal, Goal::Unsure { .. })
            || self.is_simple
            || scenario.agent_count() > MOST_AGENTS_FOR_BEST
        {
            return Err(Error::new(format!(
                "it is for keeping an agent unsure, among at most {MOST_AGENTS_FOR_BEST} agents and without the key simple"
            )));
        }
        self.best =
            Bounds::new(scenario.agent_count()).leaders(scenario.leaders()).stop_round()?.checked_sub(1);
        Ok(())
    }

    /// Why no links can reach the goal, where that is certain.
    pub(super) fn obstacle(&self, view: &View) -> Result<Option<String>, Error> {
        // Linking everyone keeps every class together, and is allowed in every game.
        let agents = view.scenario().agent_count() as u16;
        let everyone: Links = (0..agents).flat_map(|to| (0..to).map(move |from| (from, to, 1))).collect();
        let scenario = Game { played: Vec::new(), next: everyone }.scenario(view);
        let is_sound = scenario.faults().is_empty() && scenario.knowledge == Default::default();
        let reason = match self.goal {
            Goal::Alike { agents, through } => match keeps_alike(&scenario, agents, view.round, through)? {
                Mark::Wrong(_) => "the two agents differ before the game starts",
                _ => return Ok(None),
            },
            Goal::Unsure { through, .. } if through > longest_doubt(&scenario, view)? => {
                "no links keep an agent unsure for that long"
            }
            Goal::Unsure { agent, .. }
                if quick_twin(&scenario, agent, view.round, 1)? == TwinVerdict::None =>
            {
                "the agent is sure before the game starts"
            }
            Goal::Say { .. }
                if is_sound && view.algorithm.terminates() && view.algorithm.repaired_by().is_none() =>
            {
                "this algorithm never gives a wrong answer; name one that does not stop"
            }
            Goal::Fool(_) if agents <= 2 || scenario.leaders() == 0 => {
                "the rule needs a leader, and three agents to go wrong"
            }
            _ => return Ok(None),
        };
        Ok(Some(reason.to_owned()))
    }

    /// For the task's fingerprint.
    pub(super) fn terms(&self, algorithm: &str) -> String {
        let goal = match &self.goal {
            Goal::Alike { agents: [a, b], through } => format!("alike {} {} {through}", a.min(b), a.max(b)),
            Goal::Unsure { agent, through } => format!("unsure {agent} {through}"),
            Goal::Say { agent, wrong } => format!("say {agent} {wrong} {algorithm}"),
            Goal::Fool(_) => self.written.clone(),
        };
        format!("{goal} simple {}", self.is_simple)
    }

    pub fn question(&self, view: &View) -> String {
        let name = |agent: usize| isolated(&view.scenario().name(agent));
        match &self.goal {
            Goal::Alike { agents: [a, b], through } => {
                format!("Keep {} and {} in one class through round {through}.", name(*a), name(*b))
            }
            Goal::Unsure { agent, through } => {
                format!("Keep {} unsure through round {through}.", name(*agent))
            }
            Goal::Say { agent, wrong } => format!("Make {} say {wrong}.", name(*agent)),
            Goal::Fool(NaiveRule::FirstCount) => "Fool agents who stop at their first count.".to_owned(),
            Goal::Fool(_) => {
                "Fool agents who stop once a count has stood for that many more rounds.".to_owned()
            }
        }
    }

    /// The referee's twin after the rounds that were played, if the goal is to keep one.
    pub fn twin(&self, game: &Game, view: &View) -> Option<Versus> {
        let Goal::Unsure { agent, .. } = self.goal else { return None };
        let round = game.round(view);
        let Ok(TwinVerdict::Twin(mut twin)) = quick_twin(&game.so_far(view), agent, round, TWIN_PATIENCE)
        else {
            return None;
        };
        twin.scenario.title =
            format!("Twin with {}, in round {round}", plural(twin.scenario.agent_count(), "agent"));
        Some(Versus::new(twin.scenario.into(), twin.agent))
    }

    /// Whether all played rounds keep the rules. A hand-in may hold anything.
    pub fn check(&self, game: &Game, view: &View) -> Result<(), Error> {
        limits::GAME_ROUNDS.check_len(game.round(view))?;
        let (scenario, agents) = (view.scenario(), view.scenario().agent_count());
        for links in game.played.iter().chain([&game.next]) {
            for &(from, to, copies) in links {
                check_agent(from.max(to).into(), agents)?;
                if !(1..=MOST_PARALLEL_LINKS).contains(&copies) || links.len() > agents * agents {
                    return Err(Error::new("a round has an impossible number of links"));
                }
            }
        }
        for round in game.played.iter().map(round_of) {
            if self.is_simple
                && round.links().iter().any(|link| link.multiplicity > 1 || link.from() == link.to())
            {
                return Err(Error::new("parallel links and self-loops are not allowed here"));
            }
            if let Some((from, to)) = separated_pair(agents, [&round].into_iter()) {
                let [from, to] = [from, to].map(|agent| isolated(&scenario.name(agent)));
                return Err(Error::new(format!(
                    "the links must join all agents, but no path leads from {from} to {to}"
                )));
            }
        }
        Ok(())
    }

    /// `Open` while the game goes on.
    pub(super) fn judge(&self, game: &Game, view: &View) -> Result<Mark, Error> {
        self.check(game, view)?;
        if game.played.is_empty() {
            return Ok(Mark::Open(String::new()));
        }
        let scenario = game.so_far(view);
        let round = game.round(view);
        match &self.goal {
            &Goal::Alike { agents, through } => keeps_alike(&scenario, agents, round.min(through), through),
            &Goal::Unsure { agent, through } => keeps_unsure(&scenario, agent, round.min(through), through),
            Goal::Say { agent, wrong } => makes_say(&scenario, view, *agent, round, wrong),
            &Goal::Fool(rule) => fools(&scenario, rule, round),
        }
    }
}

/// No agent has a twin after this round.
fn longest_doubt(scenario: &Scenario, view: &View) -> Result<usize, Error> {
    let is_connected = |round: usize| {
        separated_pair(scenario.agent_count(), view.scenario().round(round).into_iter()).is_none()
    };
    if scenario.leaders() == 0
        || scenario.network().first_arc().is_some()
        || !(1..=view.round).all(is_connected)
    {
        return Ok(usize::MAX);
    } else if scenario.agent_count() <= MOST_AGENTS_FOR_BEST {
        let stop = Bounds::new(scenario.agent_count()).leaders(scenario.leaders()).stop_round()?;
        return Ok(stop.saturating_sub(1));
    }
    let bound = RunOptions::new().start(scenario, Algorithm::MultisetOptimal)?.bound();
    Ok(bound.map_or(usize::MAX, |bound| (bound as usize).saturating_sub(1)))
}

fn keeps_alike(scenario: &Scenario, agents: [usize; 2], round: usize, through: usize) -> Result<Mark, Error> {
    let mut tree = scenario.tree();
    tree.grow_to(round)?;
    let [a, b] = agents.map(|agent| isolated(&scenario.name(agent)));
    let parting = (0..=round).find(|&level| tree.node_of(agents[0], level) != tree.node_of(agents[1], level));
    Ok(match parting {
        Some(level) => Mark::Wrong(format!("{a} and {b} heard different things in round {level}.")),
        None if round == through => Mark::Right(format!("{a} and {b} are still alike after round {round}.")),
        None => Mark::Open(format!("After round {round}, {a} and {b} are alike. Go on!")),
    })
}

fn keeps_unsure(scenario: &Scenario, agent: usize, round: usize, through: usize) -> Result<Mark, Error> {
    let verdict = quick_twin(scenario, agent, round, TWIN_PATIENCE)?;
    let name = isolated(&scenario.name(agent));
    Ok(match verdict {
        TwinVerdict::Twin(twin) => {
            let doubt = cannot_tell(&name, scenario.agent_count(), twin.scenario.agent_count());
            let words = format!("After round {round}, {doubt}");
            if round == through { Mark::Right(words) } else { Mark::Open(words + " Go on!") }
        }
        TwinVerdict::None => {
            let news = oldest_news(scenario, agent, round)?;
            Mark::Wrong(format!("After round {round}, {name} has no twin left, so it could stop.{news}"))
        }
        TwinVerdict::Undecided => {
            Mark::Unsure(format!("The referee found no twin for round {round} in time."))
        }
    })
}

/// A sentence on the highest class that has reached the agent's vista in this round.
fn oldest_news(scenario: &Scenario, agent: usize, round: usize) -> Result<String, Error> {
    let mut tree = scenario.tree();
    tree.grow_to(round)?;
    let [before, now] = [round - 1, round].map(|level| tree.vista(tree.node_of(agent, level)));
    let Some(node) = (1..=round).flat_map(|level| now.nodes(level)).find(|&node| !before.contains(node))
    else {
        return Ok(String::new());
    };
    let messages = plural(tree.reds(node).map(|(_, copies)| copies).sum::<u64>(), "message");
    let (who, when) = (words::names(scenario, tree.members(node)), node.level());
    Ok(format!(
        " It has just learned that {who} got {messages} in round {when}, and no other size fits all that it knows."
    ))
}

fn makes_say(
    scenario: &Scenario,
    view: &View,
    agent: usize,
    round: usize,
    wrong: &Answer,
) -> Result<Mark, Error> {
    let mut run = RunOptions::new().rounds(round).start(scenario, view.algorithm)?;
    run.finish()?;
    let name = isolated(&scenario.name(agent));
    let said = |round: usize| said_in(&run, view, agent, round);
    if let Some(round) = (view.round + 1..=round).find(|&round| said(round).as_ref() == Some(wrong)) {
        return Ok(Mark::Right(format!("After round {round}, {name} says {wrong}.")));
    }
    let now = said(round).map_or("nothing".to_owned(), |said| said.to_string());
    let is_past_bound = run.bound().is_some_and(|bound| round as u64 >= bound);
    Ok(if is_past_bound || run.timelines()[agent].decided_at().is_some() {
        Mark::Wrong(format!("After round {round}, {name} says {now}, and no links can change that."))
    } else {
        Mark::Open(format!("After round {round}, {name} says {now}."))
    })
}

fn fools(scenario: &Scenario, rule: NaiveRule, round: usize) -> Result<Mark, Error> {
    let mut run = RunOptions::new().rounds(round).start(scenario, rule.algorithm())?;
    run.finish()?;
    if let Some(Miss::Wrong { agent, round }) = run.miss() {
        let name = isolated(&scenario.name(agent));
        let said =
            run.timelines()[agent].belief(round).output.map(|said| said.to_string()).unwrap_or_default();
        let truth = plural(scenario.agent_count(), "agent");
        return Ok(Mark::Right(format!(
            "In round {round}, {name} stops with {said}, although you have {truth}."
        )));
    }
    let stopped = run.timelines().iter().filter(|timeline| timeline.decided_at().is_some()).count();
    Ok(if stopped == scenario.agent_count() {
        Mark::Wrong("Every agent has stopped, with the right count.".to_owned())
    } else {
        Mark::Open(format!("After round {round}, nobody has stopped with a wrong count. Go on!"))
    })
}
