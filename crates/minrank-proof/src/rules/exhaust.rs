//! Exhaustion over a finite field.
//!
//! A tree tries every value of some entries. At a leaf the other entries are still unknown, and
//! Gaussian elimination is carried out on what is known of each. If k pivots in a row are known to
//! be nonzero, every matrix under that leaf has rank at least k.

use std::ops::Range;

use minrank_exact::{Field as _, FiniteField};
use serde::{Deserialize, Serialize};

pub(super) use super::no_premises as premises;
use super::{Checker, Fault, IMPOSSIBLE};
use crate::limits::{ITEM_WORK, MAX_EXHAUST_ORDER};
use crate::require::{forest, vertex};
use crate::{Entry, Field, Pattern, Problem, RuleError};

/// A search tree over the entries of a matrix over a finite field.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Exhaust {
    /// A forest of nonzero entries that are scaled to 1.
    pub ones: Vec<(usize, usize)>,
    /// The nodes, in preorder.
    pub nodes: Vec<Node>,
}

/// A node of an [`Exhaust`] tree.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Node {
    /// A subtree follows for each value that this entry may take, in increasing order.
    Values(usize, usize),
    /// A leaf: these pivots (row, column) are nonzero whatever the unknown entries are.
    Pivots(Vec<(usize, usize)>),
}

/// What is known of an element of a finite field.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Known {
    /// Its value.
    Value(u32),
    /// That it is not zero.
    Nonzero,
    /// Nothing.
    Nothing,
}

impl Known {
    /// Whether it cannot be zero.
    #[inline]
    pub fn is_nonzero(self) -> bool {
        !matches!(self, Known::Value(0) | Known::Nothing)
    }

    #[inline]
    fn times(self, other: Known, field: &FiniteField) -> Known {
        match (self, other) {
            (Known::Value(0), _) | (_, Known::Value(0)) => Known::Value(0),
            (Known::Value(a), Known::Value(b)) => Known::Value(field.mul(&a, &b)),
            (Known::Nothing, _) | (_, Known::Nothing) => Known::Nothing,
            _ => Known::Nonzero,
        }
    }

    #[inline]
    fn plus(self, other: Known, field: &FiniteField) -> Known {
        match (self, other) {
            (Known::Value(0), known) | (known, Known::Value(0)) => known,
            (Known::Value(a), Known::Value(b)) => Known::Value(field.add(&a, &b)),
            _ => Known::Nothing,
        }
    }
}

/// A square matrix over a finite field, partly known.
#[derive(Debug, Clone)]
pub struct Partial<'a> {
    field: &'a FiniteField,
    skew: bool,
    order: usize,
    entries: Vec<Known>,
}

impl<'a> Partial<'a> {
    /// What the pattern says, with 1 above the diagonal at each of `ones`.
    pub fn new(
        pattern: &Pattern,
        problem: &Problem,
        field: &'a FiniteField,
        ones: &[(usize, usize)],
    ) -> Result<Self, RuleError> {
        let order = pattern.order();
        if order > MAX_EXHAUST_ORDER {
            return Err(RuleError::Limit("the order of an exhausted pattern"));
        }
        forest(pattern, problem.invariances(pattern.is_signed()), ones)?;
        let entries = vec![Known::Value(0); order * order];
        let mut matrix = Partial { field, skew: problem.is_skew(), order, entries };
        let nonzero = if field.order() == 2 { Known::Value(1) } else { Known::Nonzero };
        for (i, j, entry) in pattern.entries() {
            matrix.set(i, j, if entry == Entry::Nonzero { nonzero } else { Known::Nothing });
        }
        ones.iter().for_each(|&(i, j)| matrix.set(i.min(j), i.max(j), Known::Value(1)));
        Ok(matrix)
    }

    /// What is known of one entry.
    #[inline]
    pub fn get(&self, i: usize, j: usize) -> Known {
        self.entries[i * self.order + j]
    }

    /// Sets the entry (i, j), and (j, i) with it.
    pub fn set(&mut self, i: usize, j: usize, known: Known) {
        self.entries[j * self.order + i] = match known {
            Known::Value(value) if self.skew => Known::Value(self.field.neg(&value)),
            _ => known,
        };
        self.entries[i * self.order + j] = known;
    }

    /// The values that an entry may take; `None` if it has one already.
    pub fn values(&self, i: usize, j: usize) -> Option<Range<u32>> {
        match self.get(i, j) {
            Known::Value(_) => None,
            known => Some(u32::from(known.is_nonzero())..self.field.order()),
        }
    }

    /// Passes to the Schur complement of one entry, leaving zeros in its row and column. It does
    /// nothing, and returns false, unless that entry is known to be nonzero.
    pub fn pivot(&mut self, row: usize, column: usize) -> bool {
        let (field, order) = (self.field, self.order);
        let scale = match self.get(row, column) {
            Known::Value(0) | Known::Nothing => return false,
            Known::Value(pivot) => Known::Value(field.neg(&field.inverse(&pivot).unwrap_or(0))),
            Known::Nonzero => Known::Nonzero,
        };
        // Only the rows and columns that may be nonzero at the pivot's change.
        let (rows, columns) = (self.support(|i| (i, column)), self.support(|j| (row, j)));
        for i in places(rows & !(1 << row)) {
            let factor = self.get(i, column).times(scale, field);
            for j in places(columns & !(1 << column)) {
                let term = factor.times(self.get(row, j), field);
                self.entries[i * order + j] = self.get(i, j).plus(term, field);
            }
            self.entries[i * order + column] = Known::Value(0);
        }
        self.entries[row * order..][..order].fill(Known::Value(0));
        true
    }

    /// A bit for each entry of a row or a column that may be nonzero.
    #[inline]
    pub fn support(&self, place: impl Fn(usize) -> (usize, usize)) -> u64 {
        let bit = |k| u64::from(self.get(place(k).0, place(k).1) != Known::Value(0)) << k;
        (0..self.order).fold(0, |set, k| set | bit(k))
    }
}

const _: () = assert!(MAX_EXHAUST_ORDER <= u64::BITS as usize);

/// The places of the bits that are set.
fn places(mut bits: u64) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let place = (bits != 0).then_some(bits.trailing_zeros() as usize)?;
        bits &= bits - 1;
        Some(place)
    })
}

pub(super) fn bound(tree: &Exhaust, checker: Checker) -> Result<usize, Fault> {
    let Checker { pattern, problem, meter, .. } = checker;
    let scope = RuleError::Scope("finite fields");
    let Field::Finite(order) = problem.field else { return Err(scope.into()) };
    let field = FiniteField::new(order).map_err(|_| scope)?;
    let mut matrix = Partial::new(pattern, problem, &field, &tree.ones)?;
    // The entries being tried: each with what was known of it before, and the values still to come.
    let mut open: Vec<((usize, usize), Known, Range<u32>)> = Vec::new();
    let mut least = IMPOSSIBLE;
    for (step, node) in tree.nodes.iter().enumerate() {
        match *node {
            Node::Values(i, j) => {
                let values = matrix.values(vertex(pattern, i)?, vertex(pattern, j)?);
                let values =
                    values.ok_or(RuleError::Step(step, "the entry has a value already"))?;
                open.push(((i, j), matrix.get(i, j), values));
            }
            Node::Pivots(ref pivots) => {
                let mut rest = matrix.clone();
                for &(i, j) in pivots {
                    let (i, j) = (vertex(pattern, i)?, vertex(pattern, j)?);
                    let rows = rest.support(|k| (k, j)).count_ones() as usize;
                    meter.refill(1, ITEM_WORK);
                    meter.charge(rows * rest.order, field.cost(0, 0))?;
                    if !rest.pivot(i, j) {
                        return Err(RuleError::MayBeZero(i, j).into());
                    }
                }
                least = least.min(pivots.len());
            }
        }
        while let Some(((i, j), before, _)) =
            open.pop_if(|(_, _, values)| values.start == values.end)
        {
            matrix.set(i, j, before);
        }
        let Some(((i, j), _, values)) = open.last_mut() else {
            let surplus = RuleError::Step(step + 1, "the tree is complete");
            return if step + 1 == tree.nodes.len() { Ok(least) } else { Err(surplus.into()) };
        };
        matrix.set(*i, *j, Known::Value(values.next().unwrap_or_default()));
    }
    Err(RuleError::Open.into())
}
