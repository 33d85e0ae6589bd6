//! Solves equations of the form m₁ · a(u) = m₂ · a(v), which exposed pairs give (Lemma 4.1).

use super::observer::Observer;
use crate::common::number::{Rational, whole};
use crate::common::prelude::*;
use num_traits::{One, Zero};

/// `multiplicities[0] · a(places[0]) = multiplicities[1] · a(places[1])`.
#[derive(Clone, Copy, Debug)]
pub struct Ratio {
    pub places: [usize; 2],
    pub multiplicities: [u64; 2],
}

/// The weights of so many nodes, where the first has weight 1. `None` if the ratios do not connect them all, or
/// contradict each other.
pub fn weights(nodes: usize, ratios: &[Ratio], observer: &mut Observer) -> Option<Vec<Rational>> {
    let mut neighbours: Vec<Vec<(usize, u64, u64)>> = vec![Vec::new(); nodes];
    for &Ratio { places: [u, v], multiplicities: [m1, m2] } in ratios {
        neighbours[u].push((v, m1, m2));
        neighbours[v].push((u, m2, m1));
    }
    let mut weights = vec![Rational::zero(); nodes];
    weights[0] = Rational::one();
    let mut pending = vec![0];
    while let Some(node) = pending.pop() {
        let weight = weights[node].clone();
        let words = 1 + (weight.numer().bits() + weight.denom().bits()) / 64;
        observer.charge((100 + neighbours[node].len() as u64) * words * words);
        for &(other, own, theirs) in &neighbours[node] {
            // Most multiplicities are equal, and exact arithmetic is slow.
            let scaled = (own != theirs).then(|| &weight * whole(own) / whole(theirs));
            let implied = scaled.as_ref().unwrap_or(&weight);
            if weights[other].is_zero() {
                weights[other] = implied.clone();
                pending.push(other);
            } else if (implied.numer(), implied.denom()) != (weights[other].numer(), weights[other].denom()) {
                return None;
            }
        }
    }
    (!weights.iter().any(Zero::is_zero)).then_some(weights)
}

/// The same proportions, as the smallest whole numbers. The first weight must be 1.
pub fn in_whole_numbers(weights: &[Rational]) -> Vec<Rational> {
    let scale = weights.iter().fold(Rational::one(), |scale, weight| &scale * (weight * &scale).denom());
    weights.iter().map(|weight| weight * &scale).collect()
}
