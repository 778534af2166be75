//! A summand of an enclosure that is given by a vector for each vertex.
//!
//! A part is UᵀDU with D = diag(±1). Let f(U) list its entries where the pattern is zero. Then
//! f(U + H) = f(U) + JH + f(H) and ‖f(H)‖ ≤ ‖H‖², in Euclidean norms. If ‖f(U)‖ ≤ ε, JJᵀ ⪰ τI and
//! 4ε ≤ τ, then H ↦ -J⁺(f(U) + f(H)) maps the ball of radius 2ε/√τ into itself, and by Brouwer's
//! theorem has a fixed point, at which f(U + H) = 0. All of this is checked in integers.

use minrank_exact::{Integer, Meter, Rational, rational_bits};

use super::definite::{SINGULAR, UNIT, exceeds};
use super::enclosure::size;
use super::general::is_row;
use crate::limits::{BIT_WORK, MAX_PART_EQUATIONS, MAX_PART_SIZE};
use crate::{Entry, Pattern, WitnessError};

/// The cost of one product of coordinates, and of one fraction for a pair of vertices.
pub(super) const COORDINATE_COST: u64 = 100;
const PAIR_COST: u64 = 2_000;

/// A matrix UᵀDU on some of the vertices.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Part {
    /// The vertices, which are distinct.
    pub vertices: Vec<usize>,
    /// How many signs of D are -1. They come last.
    pub negative: usize,
    /// The column of U for each vertex, in units of 2^-[`Part::BITS`]; no entry exceeds 16.
    pub vectors: Vec<Vec<Integer>>,
    /// The exponent t in τ = 2^-t.
    pub margin: usize,
}

impl Part {
    /// The binary places of the vectors.
    pub const BITS: usize = 128;
    /// The largest `margin`.
    pub const MAX_MARGIN: usize = 44;

    /// The number of coordinates, which bounds the rank.
    pub fn rank(&self) -> usize {
        self.vectors.first().map_or(0, Vec::len)
    }

    /// The entries of UᵀDU for the given U, by the vertices that they belong to.
    #[doc(hidden)]
    pub fn centres(&self) -> impl Iterator<Item = (usize, usize, Rational)> + '_ {
        self.pairs().map(|(a, b)| {
            let (i, j) = (self.vertices[a], self.vertices[b]);
            (i.min(j), i.max(j), Part::fraction(self.product(a, b, self.negative)))
        })
    }

    /// The product of two vectors under the form with so many signs -1, in units of 2^-(2·BITS).
    #[doc(hidden)]
    pub fn product(&self, a: usize, b: usize, negative: usize) -> Integer {
        let terms = self.vectors[a].iter().zip(&self.vectors[b]).rev().enumerate();
        terms.map(|(k, (x, y))| if k < negative { -(x * y) } else { x * y }).sum()
    }

    fn fraction(product: Integer) -> Rational {
        Rational::from_parts_signed(product, Integer::ONE << (2 * Part::BITS))
    }

    fn pairs(&self) -> impl Iterator<Item = (usize, usize)> + use<> {
        (0..self.vertices.len()).flat_map(|b| (0..=b).map(move |a| (a, b)))
    }

    /// The pairs at which the pattern is zero; for a `corner`, only those of a row and a column.
    pub(crate) fn equations(
        &self,
        pattern: &Pattern,
        corner: bool,
    ) -> impl Iterator<Item = (usize, usize)> {
        self.pairs().filter(move |&(a, b)| {
            let (i, j) = (self.vertices[a], self.vertices[b]);
            i.max(j) < pattern.order()
                && pattern.entry(i, j) == Entry::Zero
                && (!corner || is_row(pattern, i) != is_row(pattern, j))
        })
    }

    /// Proves that a true solution is near, and bounds how far its entries are from the centres.
    pub(super) fn radius(
        &self,
        pattern: &Pattern,
        corner: bool,
        meter: &Meter,
    ) -> Result<Rational, WitnessError> {
        self.check_shape(pattern, corner)?;
        let equations: Vec<(usize, usize)> = self.equations(pattern, corner).collect();
        if equations.len() > MAX_PART_EQUATIONS {
            return Err(WitnessError::Limit("the equations of an enclosure"));
        }
        grant(meter, self.vectors.iter().flatten());
        meter.charge(self.pairs().count(), PAIR_COST + 3 * COORDINATE_COST * self.rank() as u64)?;
        let residuals =
            equations.iter().map(|&(a, b)| Part::fraction(self.product(a, b, self.negative)));
        let epsilon = residuals.fold(Rational::ZERO, |sum, residual| sum + size(&residual));
        let ratio = epsilon * (Integer::ONE << self.margin);
        if &ratio * Integer::from(4) > Rational::ONE {
            return Err(WitnessError::Enclosure("the residual is too large"));
        }
        self.bound_jacobian(&equations, meter)?;
        // With ρ = 2ε/√τ ≤ min(1, 2ε/τ) and vectors shorter than 2^8, an entry moves by at most
        // 2·2^8·ρ + ρ² < 2^10·ρ.
        Ok(ratio * Integer::from(1 << 11))
    }

    fn check_shape(&self, pattern: &Pattern, corner: bool) -> Result<(), WitnessError> {
        let size = self.vertices.len().div_ceil(1 + usize::from(corner));
        if size.max(self.rank()) > MAX_PART_SIZE || self.margin > Part::MAX_MARGIN {
            return Err(WitnessError::Limit("the size or margin of an enclosure"));
        }
        let shaped = self.vectors.len() == self.vertices.len()
            && self.negative <= self.rank()
            && is_shaped(&self.vertices, pattern.order(), &self.vectors, self.rank(), 16);
        if shaped { Ok(()) } else { Err(WitnessError::Enclosure("a part is malformed")) }
    }

    /// Shows JJᵀ ⪰ τI.
    fn bound_jacobian(
        &self,
        equations: &[(usize, usize)],
        meter: &Meter,
    ) -> Result<(), WitnessError> {
        let count = self.vertices.len();
        let mut gram = vec![vec![0_i128; count]; count];
        for (a, b) in self.pairs() {
            let product = self.product(a, b, 0) >> (2 * Part::BITS - UNIT);
            gram[a][b] = product.try_into().map_err(|_| SINGULAR)?;
            gram[b][a] = gram[a][b];
        }
        // Each of up to four terms was rounded by less than one unit.
        let entry = |i: usize, j: usize| {
            let ((a, b), (c, d)) = (equations[i], equations[j]);
            let shared = [(a, c, b, d), (a, d, b, c), (b, c, a, d), (b, d, a, c)];
            Some(shared.iter().filter(|t| t.0 == t.1).map(|t| gram[t.2][t.3]).sum())
        };
        exceeds((equations.len(), 0), entry, 1 << (UNIT - self.margin), meter)
    }
}

/// Whether the vertices are distinct and below `order`, and each vector has `length` coordinates
/// that are at most `limit` in size.
pub(super) fn is_shaped(
    vertices: &[usize],
    order: usize,
    vectors: &[Vec<Integer>],
    length: usize,
    limit: u8,
) -> bool {
    let limit = Integer::from(limit) << Part::BITS;
    let short = |vector: &Vec<Integer>| {
        vector.len() == length && vector.iter().all(|x| *x <= limit && -x <= limit)
    };
    let fresh = |(k, v): (usize, &usize)| *v < order && !vertices[..k].contains(v);
    vectors.iter().all(short) && vertices.iter().enumerate().all(fresh)
}

/// Grants the work that the digits of some numbers earn.
pub(super) fn grant<'a>(meter: &Meter, numbers: impl Iterator<Item = &'a Integer>) {
    meter.grant(numbers.map(|x| rational_bits(&x.clone().into())).sum(), BIT_WORK);
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_coordinate_earns_by_its_bits() {
        let meter = Meter::new(0);
        grant(&meter, [Integer::from(5), Integer::from(-9)].iter());
        assert_eq!(meter.charge(4 + 5, BIT_WORK), Ok(()));
        assert!(meter.charge(1, 1).is_err());
    }
}
