//! What rules and encodings require of the vertices and entries that a proof names.

use crate::{Entry, Partition, Pattern, RuleError};

pub(crate) fn vertex(pattern: &Pattern, v: usize) -> Result<usize, RuleError> {
    if v < pattern.order() { Ok(v) } else { Err(RuleError::NoVertex(v)) }
}

pub(crate) fn free(pattern: &Pattern, i: usize, j: usize) -> Result<(), RuleError> {
    let entry = pattern.entry(vertex(pattern, i)?, vertex(pattern, j)?);
    if entry == Entry::Free { Ok(()) } else { Err(RuleError::NotFree(i, j)) }
}

pub(crate) fn increasing(pattern: &Pattern, vertices: &[usize]) -> Result<(), RuleError> {
    if let Some(pair) = vertices.windows(2).find(|pair| pair[0] >= pair[1]) {
        return Err(RuleError::Repeated(pair[1]));
    }
    vertices.last().map_or(Ok(()), |&last| vertex(pattern, last).map(drop))
}

/// Checks that `ones` is a forest of nonzero entries. Going outward from a root, a diagonal
/// congruence then scales each of them to 1, over any field.
pub(crate) fn forest(pattern: &Pattern, ones: &[(usize, usize)]) -> Result<(), RuleError> {
    let mut trees = Partition::singletons(pattern.order());
    for &(i, j) in ones {
        if pattern.entry(vertex(pattern, i)?, vertex(pattern, j)?) != Entry::Nonzero {
            return Err(RuleError::MayBeZero(i, j));
        }
        if !trees.merge(i, j) {
            return Err(RuleError::NotForest(i, j));
        }
    }
    Ok(())
}
