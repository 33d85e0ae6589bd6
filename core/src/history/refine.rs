//! Splits the classes of one level by the messages of the next round.

use super::level::{Level, Red, counts_to_starts, span};
use crate::common::prelude::*;
use crate::model::network::Round;
use alloc::rc::Rc;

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
        (level, partition): (&Level, &Rc<Partition>),
        rounds: impl Iterator<Item = &'a Round> + Clone,
        outdegree_aware: bool,
    ) -> (Level, Rc<Partition>) {
        self.deliver(partition, rounds, outdegree_aware);
        let news = |agent: u16| {
            let (start, end) = self.combined[usize::from(agent)];
            (self.sent.get(usize::from(agent)).copied(), &self.inboxes[start as usize..end as usize])
        };
        let splits =
            |parent: usize| partition.members(parent).windows(2).any(|pair| news(pair[0]) != news(pair[1]));
        // At most n levels branch. All others keep the partition of the level above.
        let next = if level.width() < partition.members.len() && (0..level.width()).any(splits) {
            let (mut members, mut member_ends) = (partition.members.clone(), Vec::new());
            for class in (0..level.width()).map(|parent| partition.span(parent)) {
                members[class.clone()].sort_by_key(|&agent| news(agent));
                let splits =
                    (class.start + 1..class.end).filter(|&at| news(members[at - 1]) != news(members[at]));
                member_ends.extend(splits.chain([class.end]).map(|end| end as u16));
            }
            Rc::new(Partition::new(members, member_ends))
        } else {
            partition.clone()
        };
        let agents = next.member_ends.iter().map(|&end| next.members[usize::from(end) - 1]);
        let level = level.below(
            agents.clone().map(|agent| partition.class(agent.into())),
            agents.map(news),
            self.inboxes.len(),
        );
        (level, next)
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
