//! Where every rank is even, a bound is rounded up.

use super::{Checker, Fault, IMPOSSIBLE, Premise, Proof};
use crate::{Entry, Partition, Pattern, Problem, RuleError};

pub(super) fn premises(inner: &Proof) -> Vec<Premise<'_>> {
    vec![Premise::Proof(inner)]
}

pub(super) fn bound(inner: &Proof, checker: Checker) -> Result<usize, Fault> {
    if !has_even_rank(checker.pattern, checker.problem) {
        return Err(RuleError::Scope("alternating matrices and bipartite patterns").into());
    }
    Ok(checker.bound("", inner)?.checked_next_multiple_of(2).unwrap_or(IMPOSSIBLE))
}

/// Whether every matrix has even rank: it is alternating, or it is [0 B; B* 0] of rank 2·rank B.
pub fn has_even_rank(pattern: &Pattern, problem: &Problem) -> bool {
    let order = pattern.order();
    if (0..order).any(|v| pattern.entry(v, v) != Entry::Zero) {
        return false;
    }
    // The member v + order stands for "the side opposite to v".
    let mut sides = Partition::singletons(2 * order);
    for (i, j, _) in pattern.entries() {
        sides.merge(i, j + order);
        sides.merge(j, i + order);
    }
    let bipartite = (0..order).all(|v| sides.class(v) != sides.class(v + order));
    bipartite || problem.is_skew() || problem.has_characteristic_two()
}
