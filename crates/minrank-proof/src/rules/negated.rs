//! A and -A have the same rank and the same null space, so one has the strong Arnold property if the
//! other has. The signs of their entries and of their eigenvalues are opposite. The rule needs
//! format 3.

use super::{Checker, Fault, Premise, Proof};
use crate::{Matrices, Pattern, Problem};

pub(super) fn premises(inner: &Proof) -> Vec<Premise<'_>> {
    vec![Premise::Proof(inner)]
}

pub(super) fn bound(inner: &Proof, checker: Checker) -> Result<usize, Fault> {
    checker.copy(1)?;
    let (pattern, problem) = &negated(checker.pattern, checker.problem);
    Ok(Checker { problem, ..checker.keeping(pattern) }.bound("", inner)?)
}

/// A pattern and a problem that the negative of each matrix of these has.
pub fn negated(pattern: &Pattern, problem: &Problem) -> (Pattern, Problem) {
    let matrices = match problem.matrices {
        Matrices::Psd => Matrices::Symmetric,
        Matrices::HermitianPsd => Matrices::Hermitian,
        other => other,
    };
    let (negative, positive) = (problem.positive, problem.max_negative());
    let opposite = pattern.clone().signed(|i, j| pattern.sign(i, j).map(|sign| sign.reverse()));
    (opposite, Problem { matrices, negative, positive, has_negative: false, ..*problem })
}
