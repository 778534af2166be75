//! A principal submatrix has no more rank, and by interlacing no more eigenvalues of either sign.

use serde::{Deserialize, Serialize};

use super::{Checker, Fault, Premise, Proof};
use crate::require::increasing;

/// A proof for an induced subgraph.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Induced {
    /// Its vertices, in increasing order. The inner proof counts them from 0.
    pub vertices: Vec<usize>,
    /// The inner proof.
    pub proof: Proof,
}

pub(super) fn premises(induced: &Induced) -> Vec<Premise<'_>> {
    vec![Premise::Proof(&induced.proof)]
}

pub(super) fn bound(induced: &Induced, checker: Checker) -> Result<usize, Fault> {
    increasing(checker.pattern, &induced.vertices)?;
    let pattern = checker.pattern.induced(&induced.vertices);
    Ok(checker.on(&pattern).bound(".proof", &induced.proof)?)
}
