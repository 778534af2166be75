//! The matroid of the columns of a block, or over the reals their oriented matroid.
//!
//! If the block has rank at most r, its rows lie in the row space of a matrix V with r independent
//! rows. The unknowns are the signs of the minors of order r of V, or only whether they vanish.
//!
//! - The forced columns are independent, so they lie in a basis, whose minor may be made positive.
//! - By Cramer's rule, the minors within r + 1 columns are the coefficients of a relation among
//!   them, which each row of the block satisfies too.
//! - The minors satisfy the three-term relations of Grassmann and Plücker.
//!
//! If no entry of the block must vanish, a small change of V makes every minor nonzero, and keeps
//! the signs of the entries that are not free.

use std::collections::BTreeMap;

use minrank_exact::FiniteField;

use super::block::{Block, Matrix};
use super::formula::Writer;
use super::quantity::Quantity;
use crate::algebra::Domain;
use crate::{Entry, Pattern, Problem, RuleError};

/// The cost of a set of columns, which also bounds the memory for the minors.
const MINOR_COST: u64 = 1_000;

/// What is kept of a number.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Kept {
    /// Whether it is zero.
    Zeros,
    /// Its sign.
    Signs,
    /// Its sign, where no minor is zero.
    Strict,
}

/// A set of places in a list, with a bit for each.
pub(super) type Set = u64;

/// The sets of `size` members of `within`, in increasing order.
pub(super) fn subsets(within: Set, size: usize) -> impl Iterator<Item = Set> + Clone {
    let lowest = move |count: usize| members(within).take(count).sum::<Set>();
    let first = (size <= within.count_ones() as usize).then(|| lowest(size));
    std::iter::successors(first, move |&set| {
        // The top of the lowest run moves up, and the rest of it goes back to the start.
        let raised = (set | !within).checked_add(members(set).next()?)? & within;
        Some(raised | lowest(size - raised.count_ones() as usize))
    })
}

/// The sets of one member each, in increasing order.
pub(super) fn members(set: Set) -> impl Iterator<Item = Set> + Clone {
    let rests = std::iter::successors(Some(set), |rest| Some(rest & rest.checked_sub(1)?));
    rests.take_while(|&rest| rest != 0).map(|rest| rest & rest.wrapping_neg())
}

/// The field whose elements stand for signs, if the entries are real.
pub(super) fn signs(problem: &Problem) -> Result<FiniteField, RuleError> {
    let is_real = problem.domain() == Some(Domain::Real) && !problem.is_hermitian();
    FiniteField::new(3).ok().filter(|_| is_real).ok_or(RuleError::Scope("real entries"))
}

/// Requires that the terms cancel once every other one is negated.
pub(super) fn alternate(
    out: &mut Writer,
    field: &FiniteField,
    factors: &[[Quantity; 2]],
) -> Result<(), RuleError> {
    let mut terms = Vec::with_capacity(factors.len());
    for (k, [a, b]) in factors.iter().enumerate() {
        let term = out.product(field, a, b)?;
        terms.push(if k % 2 == 0 { term } else { term.negated(field) });
    }
    out.cancel(field, &terms)
}

pub(super) fn write(
    out: &mut Writer,
    (pattern, problem): (&Pattern, &Problem),
    block: &Block,
    rank: usize,
    kept: Kept,
) -> Result<(), RuleError> {
    let field = &match kept {
        Kept::Zeros => FiniteField::new(2).expect("2 is a prime"),
        Kept::Signs | Kept::Strict => signs(problem)?,
    };
    block.check((pattern, problem), rank, out.meter)?;
    let Block { rows, columns, .. } = block;
    if columns.len() >= Set::BITS as usize {
        return Err(RuleError::Limit("the columns of a matroid"));
    }
    let mut matrix = Matrix::new((pattern, problem), field, &block.ones)?;
    let mut entries = Vec::new();
    for &i in rows {
        let mut row = Vec::new();
        for &j in columns {
            row.push(match (kept, pattern.entry(i, j)) {
                (Kept::Strict, Entry::Zero) => return Err(RuleError::MayBeZero(i, j)),
                // The change of V need not keep it equal to its mirror image.
                (Kept::Strict, Entry::Free) => out.unknown(0..3)?,
                _ => matrix.entry(out, i, j)?,
            });
        }
        entries.push(row);
    }

    let (all, place) = ((1 << columns.len()) - 1, |member: Set| member.trailing_zeros() as usize);
    let mut minors = BTreeMap::new();
    for set in subsets(all, rank) {
        out.meter.charge(1, MINOR_COST)?;
        minors.insert(set, out.unknown(u32::from(kept == Kept::Strict)..field.order())?);
    }
    let is_forced =
        |&member: &Set| block.forces.iter().any(|force| force.1 == columns[place(member)]);
    let forced: Set = members(all).filter(is_forced).sum();
    let bases = minors.iter().filter(|(set, _)| *set & forced == forced);
    let count = if kept == Kept::Strict { 1 } else { minors.len() };
    out.any(bases.take(count).map(|(_, minor)| minor.is(1)))?;

    for set in subsets(all, rank + 1) {
        out.meter.charge(1, MINOR_COST)?;
        let cofactors: Vec<_> = members(set).map(|j| (place(j), minors[&(set ^ j)])).collect();
        for row in &entries {
            let factors: Vec<_> = cofactors.iter().map(|&(j, minor)| [row[j], minor]).collect();
            alternate(out, field, &factors)?;
        }
    }
    for rest in rank.checked_sub(2).into_iter().flat_map(|size| subsets(all, size)) {
        for four in subsets(all ^ rest, 4) {
            let first = four & four.wrapping_neg();
            let pair =
                |other: Set| [first | other, four ^ first ^ other].map(|two| minors[&(rest | two)]);
            alternate(out, field, &members(four ^ first).map(pair).collect::<Vec<_>>())?;
        }
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn subsets_are_those_of_a_plain_search() {
        for (within, size) in (0..64).flat_map(|within| (0..8).map(move |size| (within, size))) {
            let fits = |set: &Set| set & within == *set && set.count_ones() as usize == size;
            assert!(subsets(within, size).eq((0..64).filter(fits)), "{within:b}, {size}");
        }
    }
}
