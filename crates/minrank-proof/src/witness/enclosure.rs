//! Real matrices that are proved to exist near rational ones.
//!
//! A part is UᵀDU with D = diag(±1). Let f(U) list its entries where the pattern is zero. Then
//! f(U + H) = f(U) + JH + f(H) and ‖f(H)‖ ≤ ‖H‖², in Euclidean norms. If ‖f(U)‖ ≤ ε, JJᵀ ⪰ τI and
//! 4ε ≤ τ, then H ↦ -J⁺(f(U) + f(H)) maps the ball of radius 2ε/√τ into itself, and by Brouwer's
//! theorem has a fixed point, at which f(U + H) = 0. All of this is checked in integers.
//!
//! The whole matrix is an exact one plus the parts. Rank and inertia are subadditive.

use std::collections::BTreeMap;

use minrank_exact::{
    Inertia, Integer, Meter, Rational, Rationals, Symmetry, rational_bits, rational_cost,
};

use super::{Entries, allowance, fits, rational_inertia, support};
use crate::limits::{MAX_PART_EQUATIONS, MAX_PART_SIZE};
use crate::{Entry, Pattern, WitnessError};

/// The cost of one product of coordinates, and of one fraction for a pair of vertices.
const COORDINATE_COST: u64 = 100;
const PAIR_COST: u64 = 2_000;
/// JJᵀ is rounded down to multiples of 2^-UNIT.
const UNIT: usize = 96;

/// A sum of an exact matrix and of parts that are known to high precision.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Enclosure {
    /// The entries of the sum, each within 1e-12, relatively, of the true one. A free entry below
    /// 1e-15 may be left out.
    pub entries: Entries<Rational>,
    /// The exact summand.
    pub exact: Entries<Rational>,
    /// The other summands.
    pub parts: Vec<Part>,
}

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

/// An interval, as its centre and radius.
type Ball = (Rational, Rational);

fn size(value: &Rational) -> Rational {
    value.clone().max(-value)
}

fn power_of_ten(exponent: usize) -> Rational {
    Integer::from(10).pow(exponent).into()
}

impl Enclosure {
    pub(super) fn check(&self, pattern: &Pattern, meter: &Meter) -> Result<Inertia, WitnessError> {
        let order = pattern.order();
        let places = support(&Rationals, order, &self.exact)?;
        if let Some(&(i, j)) = places.iter().find(|&&(i, j)| pattern.entry(i, j) == Entry::Zero) {
            return Err(WitnessError::NotZero(i, j));
        }
        fits(pattern, support(&Rationals, order, &self.entries)?)?;
        allowance::grant(meter, order, &self.entries, std::slice::from_ref)?;
        let mut inertia = rational_inertia(Symmetry::Symmetric, order, &self.exact, meter)?;
        let exact =
            self.exact.iter().map(|(i, j, value)| ((*i, *j), (value.clone(), Rational::ZERO)));
        let mut balls: BTreeMap<(usize, usize), Ball> = exact.collect();
        for part in &self.parts {
            let radius = part.radius(pattern, meter)?;
            for (i, j, centre) in part.centres() {
                let ball = balls.entry((i, j)).or_default();
                meter.charge(2, rational_cost(rational_bits(&ball.0), rational_bits(&centre)))?;
                *ball = (&ball.0 + centre, &ball.1 + &radius);
            }
            inertia.rank += part.rank();
            inertia.negative += part.negative;
        }
        if inertia.rank > order {
            return Err(WitnessError::Enclosure("the ranks add up to more than the order"));
        }
        for (i, j, value) in &self.entries {
            let (centre, radius) = balls.remove(&(*i, *j)).unwrap_or_default();
            // This also keeps the true entry away from zero.
            if (size(&(value - &centre)) + &radius) * power_of_ten(12) >= size(&centre) - radius {
                return Err(WitnessError::Imprecise(*i, *j));
            }
        }
        // What is left is free, or is zero in the true matrix.
        for ((i, j), (centre, radius)) in balls {
            if pattern.entry(i, j) != Entry::Zero
                && (size(&centre) + radius) * power_of_ten(15) >= Rational::ONE
            {
                return Err(WitnessError::Imprecise(i, j));
            }
        }
        Ok(inertia)
    }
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

    /// Proves that a true solution is near, and bounds how far its entries are from the centres.
    fn radius(&self, pattern: &Pattern, meter: &Meter) -> Result<Rational, WitnessError> {
        self.check_shape(pattern)?;
        let is_zero = |&(a, b): &(usize, usize)| {
            pattern.entry(self.vertices[a], self.vertices[b]) == Entry::Zero
        };
        let equations: Vec<(usize, usize)> = self.pairs().filter(is_zero).collect();
        if equations.len() > MAX_PART_EQUATIONS {
            return Err(WitnessError::Limit("the equations of an enclosure"));
        }
        meter.charge(self.pairs().count(), PAIR_COST + 3 * COORDINATE_COST * self.rank() as u64)?;
        meter.charge(equations.len().pow(3) / 6, 1)?;
        let residuals =
            equations.iter().map(|&(a, b)| Part::fraction(self.product(a, b, self.negative)));
        let epsilon = residuals.fold(Rational::ZERO, |sum, residual| sum + size(&residual));
        let ratio = epsilon * (Integer::ONE << self.margin);
        if &ratio * Integer::from(4) > Rational::ONE {
            return Err(WitnessError::Enclosure("the residual is too large"));
        }
        self.bound_jacobian(&equations)
            .ok_or(WitnessError::Enclosure("the Jacobian is too near singular"))?;
        // With ρ = 2ε/√τ ≤ min(1, 2ε/τ) and vectors shorter than 2^8, an entry moves by at most
        // 2·2^8·ρ + ρ² < 2^10·ρ.
        Ok(ratio * Integer::from(1 << 11))
    }

    fn check_shape(&self, pattern: &Pattern) -> Result<(), WitnessError> {
        if self.vertices.len().max(self.rank()) > MAX_PART_SIZE || self.margin > Part::MAX_MARGIN {
            return Err(WitnessError::Limit("the size or margin of an enclosure"));
        }
        let limit = Integer::from(16) << Part::BITS;
        let short = |vector: &Vec<Integer>| {
            vector.len() == self.rank() && vector.iter().all(|x| *x <= limit && -x <= limit)
        };
        let fresh =
            |(k, v): (usize, &usize)| *v < pattern.order() && !self.vertices[..k].contains(v);
        let shaped = self.vectors.len() == self.vertices.len()
            && self.negative <= self.rank()
            && self.vectors.iter().all(short)
            && self.vertices.iter().enumerate().all(fresh);
        if shaped { Ok(()) } else { Err(WitnessError::Enclosure("a part is malformed")) }
    }

    /// Shows JJᵀ ⪰ τI by writing JJᵀ = 2τI + LLᵀ + R, where no row of R sums to more than τ in size.
    fn bound_jacobian(&self, equations: &[(usize, usize)]) -> Option<()> {
        let count = self.vertices.len();
        let mut gram = vec![vec![0_i128; count]; count];
        for (a, b) in self.pairs() {
            gram[a][b] = (self.product(a, b, 0) >> (2 * Part::BITS - UNIT)).try_into().ok()?;
            gram[b][a] = gram[a][b];
        }
        let tau: i128 = 1 << (UNIT - self.margin);
        let mut lower: Vec<Vec<i64>> = Vec::new();
        let mut errors = vec![0_i128; equations.len()];
        for (i, &(a, b)) in equations.iter().enumerate() {
            let mut row: Vec<i64> = Vec::with_capacity(i + 1);
            for (j, &(c, d)) in equations[..=i].iter().enumerate() {
                let shared = [(a, c, b, d), (a, d, b, c), (b, c, a, d), (b, d, a, c)];
                let entry =
                    shared.iter().filter(|t| t.0 == t.1).map(|t| gram[t.2][t.3]).sum::<i128>();
                let other = if i == j { &row } else { &lower[j] };
                let mut rest = if i == j { entry - 2 * tau } else { entry };
                for (&x, &y) in row.iter().zip(other) {
                    rest = rest.checked_sub(i128::from(x) * i128::from(y))?;
                }
                let pivot = if i == j { rest.checked_isqrt()? } else { lower[j][j].into() };
                let value = rest.checked_div(pivot)?;
                let value = if i == j { pivot } else { value };
                row.push(value.try_into().ok()?);
                // Each of up to four terms of the entry was rounded by less than one unit.
                let error = (rest - value * pivot).abs() + 4;
                errors[i] += error;
                errors[j] += error;
            }
            lower.push(row);
        }
        errors.iter().all(|&error| error <= tau).then_some(())
    }
}
