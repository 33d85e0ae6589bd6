//! Listings 1 to 3 word for word, with no bookkeeping and no sharing: the reference for the tuned code.

use history_trees_core::internal::Text;
use history_trees_core::listings::{Estimate, Failure};
use history_trees_core::{Node, Vista};
use std::collections::{BTreeMap, BTreeSet};

struct Marks<'a> {
    vista: &'a Vista<'a>,
    counted: BTreeMap<Node, u64>,
    /// Numerator and denominator.
    guessed: BTreeMap<Node, (u64, u64)>,
    locked: BTreeSet<Node>,
}

fn all_nodes(vista: &Vista) -> Vec<Node> {
    (0..=vista.height()).flat_map(|level| vista.nodes(level)).collect()
}

impl Marks<'_> {
    fn is_guesser(&self, u: Node) -> bool {
        let children: Option<u64> = self.vista.children(u).map(|child| self.counted.get(&child)).sum();
        children.is_some() && children.as_ref() == self.counted.get(&u)
    }

    fn weight(&self, v: Node) -> u64 {
        u64::from(self.guessed.contains_key(&v))
            + self.vista.children(v).map(|child| self.weight(child)).sum::<u64>()
    }

    fn siblings(&self, v: Node) -> Vec<Node> {
        self.vista.children(self.vista.parent(v).unwrap()).collect()
    }

    /// The highest counted nodes that every leaf below `nodes` descends from.
    fn cut(&self, nodes: Vec<Node>) -> Option<Vec<Node>> {
        let below = |v: Node| {
            if self.counted.contains_key(&v) {
                Some(vec![v])
            } else {
                self.cut(self.vista.children(v).collect())
            }
        };
        nodes.first()?;
        Some(nodes.into_iter().map(below).collect::<Option<Vec<_>>>()?.concat())
    }

    fn sum<'n>(&self, nodes: impl IntoIterator<Item = &'n Node>) -> u64 {
        nodes.into_iter().map(|node| self.counted[node]).sum()
    }

    fn count_down_from(&mut self, w: Node) -> u64 {
        if !self.counted.contains_key(&w) {
            let sum = self.vista.children(w).map(|child| self.count_down_from(child)).sum();
            self.counted.insert(w, sum);
            self.guessed.remove(&w);
            self.locked.remove(&w);
        }
        self.counted[&w]
    }
}

pub fn approx_count(vista: &Vista, s: usize, x: u32, leaders: u32, text: Text) -> Estimate {
    scaled_attempt(vista, (s, s), (x.into(), 1), leaders.into(), text)
}

fn scaled_attempt(
    vista: &Vista,
    (s, mut t): (usize, usize),
    (x, f): (u64, u64),
    leaders: u64,
    text: Text,
) -> Estimate {
    let fail = |failure, level| Estimate { agents: Err(failure), level };
    let Some(theta) = vista.nodes(s).find(|&node| vista.input(node).leader) else {
        return fail(Failure::MissingNodes, t);
    };
    let strand = std::iter::successors(Some(theta), |&u| vista.only_child(u));
    let counted = strand.map(|u| (u, x * f)).collect();
    let mut marks = Marks { vista, counted, guessed: BTreeMap::new(), locked: BTreeSet::new() };
    let nodes = all_nodes(vista);
    let cut = loop {
        if let Some(cut) = marks.cut(vista.nodes(0).collect()) {
            break cut;
        }
        let mut open = nodes.iter().filter(|v| !marks.counted.contains_key(v) && !marks.locked.contains(v));
        let guessable = open.find_map(|&v| Some((v, vista.reds(v).find(|red| marks.is_guesser(red.0))?)));
        let Some((v, (u, m))) = guessable else {
            return fail(Failure::StrandTooShort, t);
        };
        t = t.max(v.level());
        let parent = vista.parent(v).unwrap();
        let messages = vista.children(u).map(|child| marks.counted[&child] * vista.red(parent, child)).sum();
        marks.guessed.insert(v, (messages, m));
        marks.locked.extend(marks.siblings(v));
        let upward = |v: Node| std::iter::successors(Some(v), |&w| vista.parent(w));
        let heavy = upward(v).find(|&w| {
            marks.guessed.get(&w).is_some_and(|(above, below)| {
                marks.weight(w) >= above / below
                    && (text == Text::AsPrinted || above % below == 0 || marks.siblings(w).len() == 1)
            })
        });
        let Some(heavy) = heavy else { continue };
        let (above, below) = marks.guessed.remove(&heavy).unwrap();
        if above % below != 0 {
            let denominator = (2..).find(|times| above * times % below == 0).unwrap();
            return match text {
                Text::AsPrinted => fail(Failure::WrongGuess, t),
                Text::Repaired if f * denominator >= x => fail(Failure::MissingNodes, t),
                Text::Repaired => scaled_attempt(vista, (s, t), (x, f * denominator), leaders, text),
            };
        }
        marks.counted.insert(heavy, above / below);
        for sibling in marks.siblings(heavy) {
            marks.locked.remove(&sibling);
        }
        let roots: Vec<Node> = upward(heavy).filter(|w| marks.counted.contains_key(w)).take(2).collect();
        for root in roots {
            if marks
                .cut(vista.children(root).collect())
                .is_some_and(|leaves| marks.sum(&leaves) == marks.counted[&root])
            {
                for child in vista.children(root) {
                    marks.count_down_from(child);
                }
            }
        }
    };
    match marks.sum(cut.iter().filter(|&&v| vista.input(v).leader)).cmp(&(leaders * f)) {
        std::cmp::Ordering::Less => fail(Failure::MissingNodes, t),
        std::cmp::Ordering::Greater => fail(Failure::WrongGuess, t),
        std::cmp::Ordering::Equal if !marks.sum(&cut).is_multiple_of(f) => fail(Failure::MissingNodes, t),
        std::cmp::Ordering::Equal => Estimate { agents: Ok(marks.sum(&cut) / f), level: t },
    }
}

pub fn count(vista: &Vista, leaders: u32, text: Text) -> Option<u64> {
    let (mut n_star, mut s, mut c, mut t_star) = (None, 0, 0, 0);
    let b =
        all_nodes(vista).into_iter().filter(|&v| vista.input(v).leader && vista.is_leaf(v)).count() as u32;
    while c + b <= leaders {
        t_star = 0;
        for x in (1..=leaders).rev() {
            let Estimate { agents, level } = approx_count(vista, s, x, leaders, text);
            t_star = t_star.max(level);
            match agents {
                Err(Failure::MissingNodes) => return None,
                Err(Failure::StrandTooShort) => break,
                Err(Failure::WrongGuess) => {}
                Ok(n) if *n_star.get_or_insert(n) != n => return None,
                Ok(_) => {
                    c += 1;
                    break;
                }
            }
        }
        s = t_star + 1;
    }
    n_star.filter(|&n| vista.height() as u64 >= t_star as u64 + n)
}

/// The t that Listing 1 returns.
pub fn level_of_equations(vista: &Vista) -> Option<usize> {
    let mut s = 0;
    for t in 0..=vista.height() {
        let children: Vec<usize> = vista.nodes(t).map(|node| vista.children(node).count()).collect();
        if children.contains(&0) {
            return None;
        } else if children.iter().any(|&children| children > 1) {
            s = t + 1;
            continue;
        }
        let strands: Vec<Vec<Node>> = vista.nodes(s).map(|top| vista.strand_from(top).collect()).collect();
        let exposed = |p: &[Node], q: &[Node]| {
            (0..=t - s).any(|at| vista.red(p[at], q[at + 1]) > 0 && vista.red(q[at], p[at + 1]) > 0)
        };
        let mut joined = vec![0];
        while let Some(next) = (0..strands.len()).find(|next| {
            !joined.contains(next) && joined.iter().any(|&i| exposed(&strands[i], &strands[*next]))
        }) {
            joined.push(next);
        }
        if joined.len() == strands.len() {
            return Some(t);
        }
    }
    unreachable!("the last level has a leaf")
}
