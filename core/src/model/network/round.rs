use crate::common::prelude::*;

/// `multiplicity` parallel links between two agents.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Link {
    from: u16,
    to: u16,
    /// How many there are.
    pub multiplicity: u32,
}

impl Link {
    /// Agents count from 0, and there are at most 2,000.
    pub fn new(from: usize, to: usize, multiplicity: u32) -> Self {
        debug_assert!(from.max(to) <= usize::from(u16::MAX));
        Self { from: from as u16, to: to as u16, multiplicity }
    }

    /// The agent that a one-way link leaves, or the lower end of a two-way link.
    pub fn from(self) -> usize {
        self.from.into()
    }

    /// The other end.
    pub fn to(self) -> usize {
        self.to.into()
    }

    /// Both ends, in that order.
    pub fn ends(self) -> (usize, usize) {
        (self.from(), self.to())
    }

    /// The same links the other way round.
    pub fn reversed(self) -> Self {
        Self { from: self.to, to: self.from, ..self }
    }

    fn ascending(self) -> Self {
        if self.from <= self.to { self } else { self.reversed() }
    }
}

/// One round's multigraph, in a canonical form: rounds that deliver the same messages are equal, unless agents sleep.
///
/// The links of an agent that sleeps carry nothing, so only [`Self::all_awake`] has them.
///
/// ```
/// # use history_trees_core::Round;
/// let round = Round::of_pairs([(0, 1), (1, 2)]).with_asleep([2]);
/// assert_eq!((round.len(), round.all_awake().len(), round.asleep()), (1, 2, &[2][..]));
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Round {
    links: Vec<Link>,
    arcs: Vec<Link>,
    sleep: Option<Box<Sleep>>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
struct Sleep {
    /// In order, and at least one.
    agents: Vec<usize>,
    all_awake: Round,
}

impl Round {
    /// Repeated links add up, and opposite arcs pair up into two-way links.
    pub fn new(links: impl IntoIterator<Item = Link>, arcs: impl IntoIterator<Item = Link>) -> Self {
        let mut links: Vec<Link> = links.into_iter().map(Link::ascending).collect();
        let all_arcs = combined(arcs.into_iter().collect());
        let mut arcs = Vec::new();
        for &arc in &all_arcs {
            // A self-loop is its own opposite.
            let paired = arc.multiplicity.min(multiplicity(&all_arcs, arc.to(), arc.from()));
            if arc.from <= arc.to {
                links.push(Link { multiplicity: paired, ..arc });
            }
            arcs.push(Link { multiplicity: arc.multiplicity - paired, ..arc });
        }
        Self { links: combined(links), arcs: combined(arcs), sleep: None }
    }

    /// The same links, with these agents asleep and all others awake. For a sleeper the round does not
    /// happen: no message leaves or reaches it, and its state stays as it was.
    #[must_use]
    pub fn with_asleep(&self, agents: impl IntoIterator<Item = usize>) -> Self {
        let (mut agents, all_awake) = (Vec::from_iter(agents), self.all_awake().clone());
        if agents.is_empty() {
            return all_awake;
        }
        agents.sort_unstable();
        agents.dedup();
        let is_awake = |agent: usize| agents.binary_search(&agent).is_err();
        let working =
            all_awake.filter_map(|link| (is_awake(link.from()) && is_awake(link.to())).then_some(link));
        Self { sleep: Some(Box::new(Sleep { agents, all_awake })), ..working }
    }

    /// The same agents asleep, with the links of another round.
    #[must_use]
    pub fn with_links_of(&self, other: &Self) -> Self {
        other.with_asleep(self.asleep().iter().copied())
    }

    /// The agents that sleep, in order.
    pub fn asleep(&self) -> &[usize] {
        self.sleep.as_ref().map_or(&[], |sleep| &sleep.agents)
    }

    /// Whether an agent sleeps.
    pub fn is_asleep(&self, agent: usize) -> bool {
        self.asleep().binary_search(&agent).is_ok()
    }

    /// The round as it is written and drawn, with the links of those who sleep.
    pub fn all_awake(&self) -> &Self {
        self.sleep.as_ref().map_or(self, |sleep| &sleep.all_awake)
    }

    /// What it counts for in the limit on links.
    pub(crate) fn size(&self) -> usize {
        self.all_awake().len() + self.asleep().len()
    }

    /// One two-way link for each pair.
    pub fn of_pairs(pairs: impl IntoIterator<Item = (usize, usize)>) -> Self {
        Self::new(pairs.into_iter().map(|(a, b)| Link::new(a, b, 1)), [])
    }

    /// The two-way links and self-loops, sorted.
    pub fn links(&self) -> &[Link] {
        &self.links
    }

    /// The links and then the arcs, each with whether it is one-way.
    pub fn connections(&self) -> impl Iterator<Item = (Link, bool)> + Clone {
        let links = self.links().iter().map(|&link| (link, false));
        links.chain(self.arcs().iter().map(|&arc| (arc, true)))
    }

    /// The one-way links, sorted.
    pub fn arcs(&self) -> &[Link] {
        &self.arcs
    }

    /// How many links and arcs there are, counting parallel ones once.
    pub fn len(&self) -> usize {
        self.links.len() + self.arcs.len()
    }

    /// Whether no message is sent.
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// Whether it has no parallel links and no self-loops.
    pub fn is_simple(&self) -> bool {
        let mut is_simple = true;
        self.for_each_message(|link| {
            let (from, to) = link.ends();
            is_simple &= from != to && self.links_between(from, to) + self.arcs_between(from, to) == 1;
        });
        is_simple
    }

    /// The multiplicity of the two-way link between two agents.
    pub fn links_between(&self, a: usize, b: usize) -> u32 {
        multiplicity(&self.links, a.min(b), a.max(b))
    }

    /// The multiplicity of the one-way link from one agent to another.
    pub fn arcs_between(&self, from: usize, to: usize) -> u32 {
        multiplicity(&self.arcs, from, to)
    }

    /// Visits each delivery as a one-way link. A self-loop delivers one message.
    #[inline]
    pub fn for_each_message(&self, mut visit: impl FnMut(Link)) {
        for &link in &self.links {
            visit(link);
            if link.from != link.to {
                visit(link.reversed());
            }
        }
        for &arc in &self.arcs {
            visit(arc);
        }
    }

    /// Keeps the links and arcs that `change` returns. Nobody sleeps in the result.
    pub fn filter_map(&self, change: impl Fn(Link) -> Option<Link>) -> Self {
        Self::new(
            self.links.iter().filter_map(|&link| change(link)),
            self.arcs.iter().filter_map(|&arc| change(arc)),
        )
    }

    /// Drops the links of agents that get no new number.
    pub fn renumbered(&self, number: impl Fn(usize) -> Option<usize>) -> Self {
        let moved = |link: Link| Some(Link::new(number(link.from())?, number(link.to())?, link.multiplicity));
        let round = self.all_awake().filter_map(moved);
        if self.sleep.is_none() {
            return round;
        }
        round.with_asleep(self.asleep().iter().filter_map(|&agent| number(agent)))
    }

    /// The sum of multigraphs (section 2.3).
    pub fn sum<'a>(rounds: impl Iterator<Item = &'a Self> + Clone) -> Self {
        Self::new(
            rounds.clone().flat_map(|round| round.links.iter().copied()),
            rounds.flat_map(|round| round.arcs.iter().copied()),
        )
    }
}

fn multiplicity(sorted: &[Link], from: usize, to: usize) -> u32 {
    sorted.binary_search_by_key(&(from, to), |link| link.ends()).map_or(0, |at| sorted[at].multiplicity)
}

fn combined(mut links: Vec<Link>) -> Vec<Link> {
    links.retain(|link| link.multiplicity > 0);
    links.sort_unstable();
    links.dedup_by(|next, kept| {
        let same = next.ends() == kept.ends();
        if same {
            // Saturating is safe: a scenario is refused far below `u32::MAX`.
            kept.multiplicity = kept.multiplicity.saturating_add(next.multiplicity);
        }
        same
    });
    links.shrink_to_fit();
    links
}
