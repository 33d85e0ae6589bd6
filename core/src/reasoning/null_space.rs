//! Solves k homogeneous equations in k unknowns, exactly.
//!
//! Fractions swell during elimination, so it is first done modulo a prime. That can only lose rank, and a
//! solution recovered from it is checked in whole numbers. Fractions are used if neither settles the matter.

use crate::common::number::Rational;
use crate::common::prelude::*;
use crate::model::network::connectivity::Groups;
use num_traits::{Signed, Zero};

/// Each term is an unknown and its coefficient. An unknown may occur twice.
pub type Row = Vec<(usize, i64)>;

const PRIME: u64 = (1 << 31) - 1;

trait Field: Clone + PartialEq {
    /// The work of one operation on this value.
    fn cost(&self) -> u64;
    fn of(number: i64) -> Self;
    fn over(&self, other: &Self) -> Self;
    fn minus_product(&self, a: &Self, b: &Self) -> Self;
}

impl Field for Rational {
    fn cost(&self) -> u64 {
        200 + 20 * (self.numer().bits() + self.denom().bits())
    }

    fn of(number: i64) -> Self {
        Self::from_integer(number.into())
    }

    fn over(&self, other: &Self) -> Self {
        self / other
    }

    fn minus_product(&self, a: &Self, b: &Self) -> Self {
        self - a * b
    }
}

#[derive(Clone, Copy, PartialEq)]
struct Residue(u32);

impl Field for Residue {
    fn cost(&self) -> u64 {
        1
    }

    fn of(number: i64) -> Self {
        Self(number.rem_euclid(PRIME as i64) as u32)
    }

    /// By Fermat's little theorem.
    fn over(&self, other: &Self) -> Self {
        let bits = (0..31).rev().map(|bit| (PRIME - 2) >> bit & 1);
        let inverse =
            bits.fold(1, |power, bit| power * power % PRIME * u64::from(other.0).pow(bit as u32) % PRIME);
        Self((u64::from(self.0) * inverse % PRIME) as u32)
    }

    fn minus_product(&self, a: &Self, b: &Self) -> Self {
        Self(((u64::from(self.0) + (PRIME - u64::from(a.0)) * u64::from(b.0)) % PRIME) as u32)
    }
}

impl Residue {
    /// The fraction with small terms that has this residue, if there is one. Otherwise it is some other fraction.
    fn fraction(self) -> Rational {
        let (mut above, mut below) = ((PRIME as i64, i64::from(self.0)), (0, 1));
        while above.1 >= 1 << 15 {
            let times = above.0 / above.1;
            (above, below) = ((above.1, above.0 - times * above.1), (below.1, below.0 - times * below.1));
        }
        Rational::new(above.1.into(), below.1.into())
    }
}

enum Solutions<F> {
    OnlyZero,
    Line(Vec<F>),
    /// More than one dimension, or more work than is allowed.
    Unknown,
}

fn eliminate<F: Field>(rows: &[Row], charge: &mut dyn FnMut(u64) -> bool) -> Solutions<F> {
    let (k, zero) = (rows.len(), F::of(0));
    charge((k * k) as u64 * zero.cost());
    let mut matrix = vec![vec![zero.clone(); k]; k];
    for (dense, row) in matrix.iter_mut().zip(rows) {
        for &(column, value) in row {
            dense[column] = dense[column].minus_product(&F::of(-1), &F::of(value));
        }
    }
    let (mut pivots, mut free) = (Vec::new(), None);
    for column in 0..k {
        let Some(found) = matrix.iter().position(|row| row[column] != zero) else {
            if free.replace(column).is_some() {
                return Solutions::Unknown;
            }
            continue;
        };
        let pivot = matrix.swap_remove(found);
        let terms: Vec<(usize, F)> =
            (column..k).filter(|&at| pivot[at] != zero).map(|at| (at, pivot[at].clone())).collect();
        let minus_inverse = F::of(-1).over(&pivot[column]);
        for row in matrix.iter_mut().filter(|row| row[column] != zero) {
            let factor = zero.minus_product(&row[column], &minus_inverse);
            for (at, value) in &terms {
                row[*at] = row[*at].minus_product(&factor, value);
            }
            if !charge(factor.cost() * terms.len() as u64) {
                return Solutions::Unknown;
            }
        }
        pivots.push(terms);
    }
    let Some(free) = free else { return Solutions::OnlyZero };
    let mut values = vec![zero.clone(); k];
    values[free] = F::of(1);
    for terms in pivots.iter().rev() {
        let rest =
            terms[1..].iter().fold(zero.clone(), |sum, (at, value)| sum.minus_product(value, &values[*at]));
        values[terms[0].0] = rest.over(&terms[0].1);
    }
    Solutions::Line(values)
}

/// The solution, if there is exactly one up to scale and it is positive. `charge` counts work, and returns
/// false to give up.
pub fn positive_solution(rows: &[Row], charge: &mut dyn FnMut(u64) -> bool) -> Option<Vec<Rational>> {
    match modulo_prime(rows, charge) {
        Attempt::Solved(values) => Some(values),
        Attempt::NoSolution => None,
        Attempt::NoSmallSolution | Attempt::Unsettled => in_fractions(rows, charge),
    }
}

/// The same, but it may miss a solution whose proportions need numbers from 2¹⁵ on. No network has so many
/// agents, and finding such a solution takes far longer.
pub fn small_positive_solution(rows: &[Row], charge: &mut dyn FnMut(u64) -> bool) -> Option<Vec<Rational>> {
    match modulo_prime(rows, charge) {
        Attempt::Solved(values) => Some(values),
        Attempt::NoSolution | Attempt::NoSmallSolution => None,
        Attempt::Unsettled => in_fractions(rows, charge),
    }
}

enum Attempt {
    Solved(Vec<Rational>),
    NoSolution,
    NoSmallSolution,
    Unsettled,
}

fn modulo_prime(rows: &[Row], charge: &mut dyn FnMut(u64) -> bool) -> Attempt {
    // Separate groups of unknowns could be scaled separately.
    let mut groups = Groups::default();
    groups.reset(rows.len());
    for pair in rows.iter().flat_map(|row| row.windows(2)) {
        groups.join(pair[0].0, pair[1].0);
    }
    if groups.count() > 1 || !charge(10 * rows.len() as u64) {
        return Attempt::NoSolution;
    }
    let residues = match eliminate::<Residue>(rows, charge) {
        Solutions::OnlyZero => return Attempt::NoSolution,
        Solutions::Unknown => return Attempt::Unsettled,
        Solutions::Line(residues) => residues,
    };
    let values: Vec<Rational> = residues.into_iter().map(Residue::fraction).collect();
    let holds = |row: &Row| {
        row.iter().map(|&(at, value)| &values[at] * Rational::of(value)).sum::<Rational>().is_zero()
    };
    if !rows.iter().all(holds) {
        return Attempt::NoSmallSolution;
    }
    // Every solution is a multiple of this one, in which one value is 1.
    if values.iter().all(Signed::is_positive) { Attempt::Solved(values) } else { Attempt::NoSolution }
}

fn in_fractions(rows: &[Row], charge: &mut dyn FnMut(u64) -> bool) -> Option<Vec<Rational>> {
    match eliminate::<Rational>(rows, charge) {
        Solutions::Line(values) if values.iter().all(Signed::is_positive) => Some(values),
        _ => None,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn solve(rows: &[&[(usize, i64)]]) -> Option<Vec<String>> {
        let rows: Vec<Row> = rows.iter().map(|row| row.to_vec()).collect();
        positive_solution(&rows, &mut |_| true).map(|values| values.iter().map(ToString::to_string).collect())
    }

    #[test]
    fn only_one_positive_line_of_solutions_will_do() {
        assert_eq!(solve(&[&[(0, -3), (1, 2)], &[(0, 3), (1, -2)]]).unwrap(), ["2/3", "1"]);
        assert_eq!(solve(&[&[(0, 2), (0, -2)]]).unwrap(), ["1"]);
        assert_eq!(solve(&[&[(0, -3), (1, 2)], &[(0, 3), (1, -1)]]), None);
        assert_eq!(solve(&[&[(0, 1), (1, 1)], &[]]), None);
        assert_eq!(solve(&[&[(0, 1)], &[]]), None);
        assert_eq!(solve(&[&[], &[]]), None);
    }

    #[test]
    fn a_small_solution_that_is_not_positive_is_ruled_out_without_fractions() {
        let with_zero = [vec![(0, 1)], vec![(0, 1), (1, 0)]];
        let with_negative = [vec![(0, 2), (1, 3)], vec![]];
        for rows in [with_zero, with_negative] {
            assert!(matches!(modulo_prime(&rows, &mut |_| true), Attempt::NoSolution), "{rows:?}");
        }
    }

    #[test]
    fn the_prime_misleads_nobody() {
        let prime = PRIME as i64;
        assert_eq!(solve(&[&[(0, -prime), (1, 2 * prime)], &[]]).unwrap(), ["2", "1"]);
        assert_eq!(solve(&[&[(0, -1), (1, prime + 1)], &[]]).unwrap(), ["2147483648", "1"]);
        assert_eq!(solve(&[&[(0, -1), (1, 1)], &[(0, -1), (1, prime + 1)]]), None);
    }
}
