//! Forces by vertices on which the matrix has a zero block.
//!
//! With d of them, the forcers and the forced vertices carry a block [0 B; B* C] in which B is
//! triangular and nonsingular. Over any field that has rank 2d. Where eigenvalues have signs, its
//! form vanishes on a space of half its dimension, so it has d of each sign, and by interlacing
//! the whole matrix has no fewer. This rule needs format 2.

use std::collections::BTreeSet;

pub(super) use super::no_premises as premises;
use super::{Checker, Fault, IMPOSSIBLE};
use crate::{Force, RuleError, forcing};

pub(super) fn bound(pairs: &[(usize, usize)], checker: Checker) -> Result<usize, Fault> {
    let forces: Vec<Force> = pairs.iter().map(|&(u, v)| Force::Single(u, v)).collect();
    let count = forcing::bound(checker.pattern, checker.problem, &forces)?;
    let forcers: BTreeSet<usize> = pairs.iter().map(|pair| pair.0).collect();
    for &u in &forcers {
        if let Some((v, _)) = checker.pattern.row(u).find(|(v, _)| forcers.contains(v)) {
            return Err(RuleError::MayBeNonzero(u, v).into());
        }
    }
    let too_many = checker.problem.max_index().is_some_and(|index| count > index);
    Ok(if too_many { IMPOSSIBLE } else { 2 * count })
}
