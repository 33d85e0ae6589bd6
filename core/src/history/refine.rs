//! Splits the classes of one level by the messages of the next round.

use super::level::{Level, Red, counts_to_starts, span};
use crate::network::Round;
use crate::prelude::*;

/// Which agents each node of a level stands for: the truth, which algorithms never see.
#[derive(Debug)]
pub struct Partition {
    classes: Vec<u16>,
    /// The agents, sorted by node and then by number.
    members: Vec<u16>,
    member_ends: Vec<u16>,
}

impl Partition {
    pub fn new(members: Vec<u16>, member_ends: Vec<u16>) -> Self {
        let mut partition = Self { classes: vec![0; members.len()], members, member_ends };
        for node in 0..partition.member_ends.len() {
            for &agent in &partition.members[span(&partition.member_ends, node)] {
                partition.classes[usize::from(agent)] = node as u16;
            }
        }
        partition
    }

    #[inline]
    pub fn class(&self, agent: usize) -> usize {
        self.classes[agent].into()
    }

    #[inline]
    pub fn span(&self, node: usize) -> core::ops::Range<usize> {
        span(&self.member_ends, node)
    }

    #[inline]
    pub fn members(&self, node: usize) -> &[u16] {
        &self.members[self.span(node)]
    }
}

/// Buffers that one level leaves to the next.
#[derive(Clone, Debug, Default)]
pub struct Refiner {
    inboxes: Vec<Red>,
    inbox_ends: Vec<u32>,
    /// The part of each inbox that is left once equal messages are added up.
    combined: Vec<(u32, u32)>,
    sent: Vec<u64>,
}

impl Refiner {
    /// One counting sort of the messages by receiver, then a sort within each class.
    pub fn refine<'a>(
        &mut self,
        (level, partition): (&Level, &Partition),
        rounds: impl Iterator<Item = &'a Round> + Clone,
        outdegree_aware: bool,
    ) -> (Level, Partition) {
        self.deliver(partition, rounds, outdegree_aware);
        let news = |agent: u16| {
            let (start, end) = self.combined[usize::from(agent)];
            (self.sent.get(usize::from(agent)).copied(), &self.inboxes[start as usize..end as usize])
        };
        let mut members = partition.members.clone();
        let mut member_ends = Vec::with_capacity(level.width());
        for parent in 0..level.width() {
            let class = span(&partition.member_ends, parent);
            if class.len() > 1 {
                members[class.clone()].sort_by_key(|&agent| news(agent));
                let splits =
                    (class.start + 1..class.end).filter(|&at| news(members[at - 1]) != news(members[at]));
                member_ends.extend(splits.map(|at| at as u16));
            }
            member_ends.push(class.end as u16);
        }
        let next = level.below(member_ends.iter().map(|&end| {
            let agent = members[usize::from(end) - 1];
            let (outdegree, reds) = news(agent);
            (partition.class(agent.into()), outdegree, reds)
        }));
        (next, Partition::new(members, member_ends))
    }

    fn deliver<'a>(
        &mut self,
        partition: &Partition,
        rounds: impl Iterator<Item = &'a Round> + Clone,
        outdegree_aware: bool,
    ) {
        let agents = partition.classes.len();
        let Self { inboxes, inbox_ends, combined, sent } = self;
        inbox_ends.clear();
        inbox_ends.resize(agents, 0);
        sent.clear();
        sent.resize(if outdegree_aware { agents } else { 0 }, 0);
        for round in rounds.clone() {
            round.for_each_message(|message| inbox_ends[message.to()] += 1);
            if outdegree_aware {
                round.for_each_message(|message| sent[message.from()] += u64::from(message.multiplicity));
            }
        }
        inboxes.resize(counts_to_starts(inbox_ends), Red::default());
        for round in rounds {
            round.for_each_message(|message| {
                let end = &mut inbox_ends[message.to()];
                inboxes[*end as usize] =
                    Red::new(partition.class(message.from()), message.multiplicity.into());
                *end += 1;
            });
        }
        combined.clear();
        combined.extend((0..agents).map(|agent| {
            let inbox = span(inbox_ends, agent);
            (inbox.start as u32, (inbox.start + Red::combine(&mut inboxes[inbox])) as u32)
        }));
    }
}
