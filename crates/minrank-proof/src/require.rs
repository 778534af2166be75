//! What rules and encodings require of the vertices and entries that a proof names.

use crate::{Entry, Invariances, Partition, Pattern, RuleError};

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

/// Checks that `ones` is a forest of nonzero entries that may be scaled. Going outward from a root,
/// a diagonal congruence then takes each of them to 1, over any field. Without switching it can only
/// take an entry with a sign to ±1.
pub(crate) fn forest(
    pattern: &Pattern,
    invariances: Invariances,
    ones: &[(usize, usize)],
) -> Result<(), RuleError> {
    let mut trees = Partition::singletons(pattern.order());
    for &(i, j) in ones {
        if pattern.entry(vertex(pattern, i)?, vertex(pattern, j)?) != Entry::Nonzero {
            return Err(RuleError::MayBeZero(i, j));
        }
        if !trees.merge(i, j) {
            return Err(RuleError::NotForest(i, j));
        }
    }
    let has_sign = |&(i, j): &(usize, usize)| pattern.sign(i, j).is_some();
    if !ones.is_empty() && !invariances.has(Invariances::SCALING) {
        Err(RuleError::Scope("matrices whose rows and columns may be scaled"))
    } else if !invariances.has(Invariances::SWITCHING) && !ones.iter().all(has_sign) {
        Err(RuleError::Fails("among signs, only an entry with a sign can be scaled"))
    } else {
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn nothing_is_scaled_unless_the_claim_allows_it() {
        let edge = &Pattern::new(2, [(0, 1, Entry::Nonzero)]);
        let scaled = |invariances, ones| forest(edge, invariances, ones);
        assert_eq!(scaled(Invariances::NONE, &[]), Ok(()));
        assert!(matches!(scaled(Invariances::SWITCHING, &[(0, 1)]), Err(RuleError::Scope(_))));
        assert!(matches!(scaled(Invariances::SCALING, &[(0, 1)]), Err(RuleError::Fails(_))));
        assert_eq!(scaled(Invariances::SCALING.and(Invariances::SWITCHING), &[(0, 1)]), Ok(()));
    }
}
