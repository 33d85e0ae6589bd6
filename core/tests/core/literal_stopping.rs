//! The optimal test and the early rule, word for word from their descriptions and with no thought for speed.
//! Each can be weakened, to show that the search would notice.

use history_trees_core::{Node, Rational, Tally, Vista};
use num_traits::{Signed, Zero};
use std::collections::BTreeMap;

type Sizes = BTreeMap<Node, Rational>;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Weakness {
    None,
    NoStep5,
    /// Stories branch from level f−2 on.
    BranchesTooHigh,
    OneBranch,
}

fn number(value: impl TryInto<i64>) -> Rational {
    Rational::from_integer(value.try_into().ok().unwrap().into())
}

fn sent(vista: &Vista, node: Node) -> u64 {
    vista.outdegree(node).unwrap_or(vista.reds(node).map(|red| red.1).sum())
}

fn surplus(vista: &Vista, u: Node, s: &Sizes) -> Rational {
    let heard: Rational = s.iter().map(|(&c, size)| size * number(vista.red(u, c))).sum();
    heard - vista.children(u).map(|c| &s[&c] * number(sent(vista, c))).sum::<Rational>()
}

fn is_flat(vista: &Vista, level: usize) -> bool {
    vista.nodes(level - 1).all(|node| vista.children(node).count() == 1)
}

pub fn first_flat(vista: &Vista) -> Option<usize> {
    (1..=vista.height()).find(|&level| is_flat(vista, level))
}

fn leaders_in(vista: &Vista, s: &Sizes) -> Rational {
    s.iter().filter(|(node, _)| vista.input(**node).leader).map(|(_, size)| size).sum()
}

fn summed_up(vista: &Vista, level: usize, s: &Sizes) -> Sizes {
    vista.nodes(level).map(|u| (u, vista.children(u).map(|c| &s[&c]).sum())).collect()
}

pub fn tally(vista: &Vista, s: &Sizes) -> Tally {
    Tally::new(s.iter().map(|(&node, size)| (vista.input(node).clone(), size.clone())))
}

/// The only solution of "every surplus is 0, and the leaders total ℓ", if it is positive and whole.
pub fn solve(vista: &Vista, level: usize, leaders: u32) -> Option<Sizes> {
    let nodes: Vec<Node> = vista.nodes(level).collect();
    let unit =
        |one: Node| -> Sizes { nodes.iter().map(|&node| (node, number(u8::from(node == one)))).collect() };
    let mut rows: Vec<Vec<Rational>> = Vec::new();
    for u in vista.nodes(level - 1) {
        rows.push(nodes.iter().map(|&c| surplus(vista, u, &unit(c))).chain([number(0)]).collect());
    }
    rows.push(nodes.iter().map(|&c| leaders_in(vista, &unit(c))).chain([number(leaders)]).collect());
    for column in 0..nodes.len() {
        let found = (column..rows.len()).find(|&row| !rows[row][column].is_zero())?;
        rows.swap(column, found);
        let pivot: Vec<Rational> = rows[column].iter().map(|value| value / &rows[column][column]).collect();
        for row in &mut rows {
            *row = row.iter().zip(&pivot).map(|(value, by)| value - by * &row[column]).collect();
        }
        rows[column] = pivot;
    }
    let s: Sizes = nodes.iter().zip(&rows).map(|(&node, row)| (node, row[nodes.len()].clone())).collect();
    let is_consistent = rows[nodes.len()].iter().all(Zero::is_zero);
    (is_consistent && s.values().all(|size| size.is_positive() && size.is_integer())).then_some(s)
}

fn test(vista: &Vista, m: usize, k: usize, leaders: u32, weakness: Weakness) -> Option<Tally> {
    if (0..=k).any(|level| vista.nodes(level).count() > m)
        || (0..k).any(|level| vista.nodes(level).any(|node| vista.is_leaf(node)))
    {
        return None;
    }
    let anchor = (1..=k).rfind(|&level| is_flat(vista, level))?;
    let at_anchor = solve(vista, anchor, leaders)?;
    if at_anchor.values().sum::<Rational>() != number(m) {
        return None;
    }
    let mut s = at_anchor.clone();
    for level in (0..anchor).rev() {
        if vista.nodes(level).any(|u| !surplus(vista, u, &s).is_zero()) {
            return None;
        }
        s = summed_up(vista, level, &s);
    }
    for (&node, size) in &at_anchor {
        let descends =
            |&below: &Node| std::iter::successors(Some(below), |&c| vista.parent(c)).any(|c| c == node);
        if weakness != Weakness::NoStep5 && number(vista.nodes(k).filter(descends).count()) > *size {
            return None;
        }
    }
    Some(tally(vista, &s))
}

/// The count, and the inputs if they are known.
pub fn optimal(vista: &Vista, leaders: u32, weakness: Weakness) -> Option<(u64, Option<Tally>)> {
    let (round, ell) = (vista.height(), leaders as usize);
    if round >= ell && vista.nodes(0).all(|node| vista.input(node).leader) {
        let inputs = if vista.nodes(0).count() == 1 {
            Some(Tally::new([(vista.input(vista.bottom()).clone(), number(ell))]))
        } else if round >= 2 * ell - 2 {
            first_flat(vista).and_then(|f| solve(vista, f, leaders)).map(|s| tally(vista, &s))
        } else {
            None
        };
        return Some((leaders.into(), inputs));
    }
    let (m, k) = match ell {
        1 => (2..=round).find(|m| 2 * m - 1 == round).map(|m| (m, m))?,
        _ => (ell + 1..=round).find(|m| 2 * m - 2 == round).map(|m| (m, m - 1))?,
    };
    test(vista, m, k, leaders, weakness).map(|inputs| (m as u64, Some(inputs)))
}

/// The stories that reach L0, or `None` if the rule gives up.
fn stories(vista: &Vista, f: usize, leaders: u32, weakness: Weakness) -> Option<Vec<Sizes>> {
    let mut stories = vec![Sizes::from([(vista.bottom(), number(1))])];
    let slack = if weakness == Weakness::BranchesTooHigh { 2 } else { 1 };
    for t in (0..vista.height()).rev() {
        let mut next = Vec::new();
        for below in &stories {
            let mut s = summed_up(vista, t, below);
            let losers: Vec<Node> =
                vista.nodes(t).filter(|&u| surplus(vista, u, below).is_positive()).collect();
            for u in &losers {
                *s.get_mut(u).unwrap() += number(1);
            }
            if losers.is_empty() && t + slack >= f {
                let mut branches: Vec<Sizes> = Vec::new();
                for u in vista.nodes(t) {
                    branches.push(s.clone());
                    *branches.last_mut().unwrap().get_mut(&u).unwrap() += number(1);
                }
                if weakness == Weakness::OneBranch {
                    branches.retain(|s| leaders_in(vista, s) <= number(leaders));
                    branches.truncate(1);
                }
                next.extend(branches);
            } else {
                next.push(s);
            }
        }
        next.retain(|s| leaders_in(vista, s) <= number(leaders));
        next.sort();
        next.dedup();
        let is_within = |a: &Sizes, b: &Sizes| a != b && a.values().zip(b.values()).all(|(a, b)| a <= b);
        stories = next.iter().filter(|s| !next.iter().any(|other| is_within(other, s))).cloned().collect();
        if stories.len() > vista.nodes(t).count() + 1000 {
            return None;
        }
    }
    Some(stories)
}

pub fn early(vista: &Vista, leaders: u32, weakness: Weakness) -> Option<(u64, Option<Tally>)> {
    let by_stories = || {
        let f = first_flat(vista)?;
        if !stories(vista, f, leaders, weakness)?.is_empty() {
            return None;
        }
        let inputs = tally(vista, &solve(vista, f, leaders)?);
        Some((inputs.total().to_integer().try_into().unwrap(), Some(inputs)))
    };
    by_stories().or_else(|| optimal(vista, leaders, weakness))
}
