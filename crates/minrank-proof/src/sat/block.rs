//! A submatrix, and the unknowns for the entries of a matrix.

use std::collections::{BTreeMap, BTreeSet};

use minrank_exact::{FiniteField, Meter};
use serde::{Deserialize, Serialize};

use super::formula::Writer;
use super::quantity::Quantity;
use crate::limits::MAX_BLOCK_SIDE;
use crate::require::{forest, vertex};
use crate::{Entry, Force, Pattern, Problem, RuleError, forcing};

/// The cost of looking up one entry.
const PAIR_COST: u64 = 20;

/// Some rows and columns, with what is known of their submatrix.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Block {
    /// They are distinct, in any order.
    pub rows: Vec<usize>,
    /// Likewise.
    pub columns: Vec<usize>,
    /// Pairs (row, column) that pass the rule `forcing`, so that those columns are independent.
    pub forces: Vec<(usize, usize)>,
    /// A forest of nonzero entries that are scaled to 1.
    pub ones: Vec<(usize, usize)>,
}

impl Block {
    /// Checks all but its `ones`, for the question whether it has at most this rank.
    pub(super) fn check(
        &self,
        (pattern, problem): (&Pattern, &Problem),
        rank: usize,
        meter: &Meter,
    ) -> Result<(), RuleError> {
        for side in [&self.rows, &self.columns] {
            if side.len() > MAX_BLOCK_SIDE {
                return Err(RuleError::Limit("the side of a block"));
            }
            let mut seen = BTreeSet::new();
            for &v in side {
                seen.insert(vertex(pattern, v)?).then_some(()).ok_or(RuleError::Repeated(v))?;
            }
        }
        meter.charge((self.rows.len() + self.columns.len()).pow(2), PAIR_COST)?;
        let forces: Vec<Force> = self.forces.iter().map(|&(u, v)| Force::Single(u, v)).collect();
        if forcing::bound(pattern, problem, &forces)? > rank {
            Err(RuleError::RankTooLow(rank))
        } else if rank > self.columns.len() {
            Err(RuleError::Fails("the rank is above the number of columns"))
        } else if !self
            .forces
            .iter()
            .all(|(u, v)| self.rows.contains(u) && self.columns.contains(v))
        {
            Err(RuleError::Fails("a force lies outside the block"))
        } else {
            Ok(())
        }
    }

    /// Whether the pattern is zero between any two of its rows. The matrix then holds
    /// [0 B; B* C], which has at least twice the rank of the block B.
    pub fn is_mirrored(&self, pattern: &Pattern) -> bool {
        self.rows.iter().all(|&i| self.rows.iter().all(|&j| pattern.entry(i, j) == Entry::Zero))
    }
}

/// The entries of a symmetric or skew-symmetric matrix, each of which gets its unknown when it is
/// first met. Over GF(3) they may stand for signs, and over GF(2) for whether an entry vanishes.
pub(super) struct Matrix<'a> {
    pattern: &'a Pattern,
    field: &'a FiniteField,
    is_skew: bool,
    known: BTreeMap<(usize, usize), Quantity>,
}

impl<'a> Matrix<'a> {
    pub fn new(
        (pattern, problem): (&'a Pattern, &Problem),
        field: &'a FiniteField,
        ones: &[(usize, usize)],
    ) -> Result<Self, RuleError> {
        forest(pattern, problem.invariances(pattern.is_signed()), ones)?;
        let unsigned = ones.iter().filter(|&&(i, j)| pattern.sign(i, j).is_none());
        let known = unsigned.map(|&(i, j)| ((i.min(j), i.max(j)), Quantity::constant(1))).collect();
        Ok(Matrix { pattern, field, is_skew: problem.is_skew(), known })
    }

    pub fn entry(&mut self, out: &mut Writer, i: usize, j: usize) -> Result<Quantity, RuleError> {
        let (place, order) = ((i.min(j), i.max(j)), self.field.order());
        let above = match self.known.get(&place) {
            Some(known) => *known,
            None => out.unknown(match (self.pattern.entry(i, j), self.pattern.sign(i, j)) {
                (Entry::Zero, _) => 0..1,
                (Entry::Free, _) => 0..order,
                (Entry::Nonzero, None) => 1..order,
                (Entry::Nonzero, Some(sign)) if sign.is_gt() => 1..2,
                (Entry::Nonzero, Some(_)) => order - 1..order,
            })?,
        };
        self.known.insert(place, above);
        Ok(if self.is_skew && i > j { above.negated(self.field) } else { above })
    }
}
