//! The families that are defined by a relation on sets, groups or fields.

use super::operations::pairs;
use super::{Built, require};
use crate::{Graph, GraphError, MAX_SIZE};

/// Every pair of subsets is compared, which bounds how many there may be.
const MAX_SUBSETS: usize = 10_000;

fn relation(order: usize, adjacent: impl Fn(usize, usize) -> bool) -> Built {
    Ok(Graph::new(order, pairs(order).filter(|&(i, j)| adjacent(i, j)))?)
}

/// The `k`-subsets of an `n`-set in colexicographic order, adjacent when they
/// have `shared` elements in common.
fn subset_graph(n: usize, k: usize, shared: usize) -> Built {
    require((1..=n).contains(&k) && n <= 64, "K must be from 1 to N, and N at most 64")?;
    let successor = |&set: &u128| {
        let carried = set + (1 << set.trailing_zeros());
        Some(carried | (set ^ carried) >> (set.trailing_zeros() + 2))
    };
    let subsets: Vec<u128> = std::iter::successors(Some((1 << k) - 1), successor)
        .take_while(|set| set >> n == 0)
        .take(MAX_SUBSETS + 1)
        .collect();
    let rule = format!("this family has a limit of {MAX_SUBSETS} vertices");
    require(subsets.len() <= MAX_SUBSETS, &rule)?;
    relation(subsets.len(), |i, j| (subsets[i] & subsets[j]).count_ones() as usize == shared)
}

pub(super) fn kneser(n: usize, k: usize) -> Built {
    subset_graph(n, k, 0)
}

pub(super) fn johnson(n: usize, k: usize) -> Built {
    subset_graph(n, k, k.saturating_sub(1))
}

/// The Cayley graph of Z₄ × Z₄ on ±(0, 1), ±(1, 0) and ±(1, 1).
pub(super) fn shrikhande() -> Built {
    relation(16, |i, j| {
        let difference = ((4 + j / 4 - i / 4) % 4, (4 + j % 4 - i % 4) % 4);
        matches!(difference, (0, 1 | 3) | (1 | 3, 0) | (1, 1) | (3, 3))
    })
}

/// The 4-cube with opposite vertices joined.
pub(super) fn clebsch() -> Built {
    relation(16, |i, j| matches!((i ^ j).count_ones(), 1 | 4))
}

/// Robertson's five pentagons and five pentagrams.
pub(super) fn hoffman_singleton() -> Built {
    relation(50, |u, v| {
        let ((h, j), (i, k)) = ((u / 5, u % 5), (v / 5, v % 5));
        match (h < 5, i < 5) {
            (true, true) => h == i && matches!(k - j, 1 | 4),
            (false, false) => h == i && matches!(k - j, 2 | 3),
            _ => k == (h * i + j) % 5,
        }
    })
}

pub(super) fn paley(q: usize) -> Built {
    let rule = "Q must be a prime power that is 1 modulo 4";
    require(q > 1 && q % 4 == 1, rule)?;
    if q.saturating_mul(q - 1) / 4 > MAX_SIZE {
        return Err(GraphError::TooManyEdges.into());
    }
    let p = (2..q).find(|&p| q.is_multiple_of(p)).unwrap_or(q);
    require(p.pow(q.ilog(p)) == q, rule)?;
    let field = Digits { p, q };
    let units = (1..q).find_map(|tail| field.powers_of_x(tail)).unwrap_or_default();
    let edges = (0..q).flat_map(|v| {
        // As -1 is a square, half of the squares reach every edge once.
        let squares = units[..units.len() / 2].iter().step_by(2);
        squares.map(move |&square| (v, field.add_multiple(v, 1, square)))
    });
    Ok(Graph::new(q, edges)?)
}

/// Polynomials over GF(p) of degree below k, as the base-p digits of the numbers
/// below q = pᵏ. This is not `minrank-exact`'s field, whose modulus would number the
/// vertices differently.
#[derive(Clone, Copy)]
struct Digits {
    p: usize,
    q: usize,
}

impl Digits {
    /// `a + scalar · b`.
    fn add_multiple(self, a: usize, scalar: usize, b: usize) -> usize {
        let (mut sum, mut unit) = (0, 1);
        while unit < self.q {
            sum += (a / unit + scalar * (b / unit)) % self.p * unit;
            unit *= self.p;
        }
        sum
    }

    /// The powers of x modulo xᵏ - `tail`, if they are all the nonzero elements.
    /// The quotient is then the field, and such a `tail` always exists.
    fn powers_of_x(self, tail: usize) -> Option<Vec<usize>> {
        let times_x = |&power: &usize| {
            let shifted = power * self.p;
            Some(self.add_multiple(shifted % self.q, shifted / self.q, tail)).filter(|&x| x != 1)
        };
        let powers: Vec<_> = std::iter::successors(Some(1), times_x).take(self.q).collect();
        (powers.len() == self.q - 1).then_some(powers)
    }
}
