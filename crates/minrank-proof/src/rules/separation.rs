//! Separations by two vertices.
//!
//! Let r and s, whose diagonals are free, separate a symmetric pattern into two sides. Over any
//! field the minimum rank is at least the least of six sums: van der Holst's formula.
//!
//! Let A₁ and A₂ be the blocks of the sides without r and s. Let L be the space of combinations of
//! the columns r and s that lie in the range of both, and S the Schur complement on L. Then
//! rank A = rank A₁ + rank A₂ + 2(2 - dim L) + rank S. If L is the plane, A splits into a matrix
//! for each side, and the second is zero at (r, s) or is not. If L is a line, its combination
//! extends each block with no gain in rank, and is made of r, of s, or of both. Otherwise L = 0.
//!
//! An entry that is a sum of two nonzero ones is taken to be free; over GF(2) that loses strength,
//! not truth.

use serde::{Deserialize, Serialize};

use super::{Checker, Fault, IMPOSSIBLE, Premise, Proof};
use crate::require::{free, increasing};
use crate::{Entry, Pattern, Problem, RuleError};

/// Two vertices that separate the graph, and a proof for each graph in the six-term formula.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Separation {
    /// The two vertices.
    pub pair: (usize, usize),
    /// The other vertices of the first side, in increasing order.
    pub side: Vec<usize>,
    /// For each term of [`separation_terms`], the proofs for its two patterns.
    pub terms: [[Proof; 2]; 6],
}

pub(super) fn premises(separation: &Separation) -> Vec<Premise<'_>> {
    separation.terms.iter().flatten().map(Premise::Proof).collect()
}

pub(super) fn bound(separation: &Separation, checker: Checker) -> Result<usize, Fault> {
    let Separation { pair, side, terms: proofs } = separation;
    checker.copy(2 * proofs.len())?;
    let checker = checker.hold(proofs.len())?;
    let terms = separation_terms(checker.pattern, checker.problem, *pair, side)?;
    let relaxed = Checker { problem: &checker.problem.with_any_signs(), ..checker };
    let mut least = IMPOSSIBLE;
    for (k, (sides, extra)) in terms.iter().enumerate() {
        let on =
            |s: usize| relaxed.on(&sides[s]).bound(format_args!(".terms[{k}][{s}]"), &proofs[k][s]);
        least = least.min(on(0)?.saturating_add(on(1)?).saturating_add(*extra));
    }
    Ok(least)
}

/// The six terms: for each, the two patterns whose minimum ranks are added, and a constant.
///
/// The first side is `side` with r and s, and owns the entry (r, s); the second is all but `side`.
/// The terms are: the sides; each with a further edge rs; with s merged into r; without r; without
/// s; and without both. Vertices keep their order, and are counted from 0.
pub fn separation_terms(
    pattern: &Pattern,
    problem: &Problem,
    (r, s): (usize, usize),
    side: &[usize],
) -> Result<[([Pattern; 2], usize); 6], RuleError> {
    if problem.is_hermitian() || problem.is_skew() {
        return Err(RuleError::Scope("symmetric matrices"));
    }
    increasing(pattern, side)?;
    free(pattern, r, r)?;
    free(pattern, s, s)?;
    let inside = |v: usize| side.binary_search(&v).is_ok();
    if r == s || inside(r) || inside(s) {
        return Err(RuleError::Repeated(if inside(r) { r } else { s }));
    }
    for &w in side {
        if let Some(v) = pattern.neighbours(w).find(|&v| v != r && v != s && !inside(v)) {
            return Err(RuleError::NotSeparated(w, v));
        }
    }
    let term = |dropped: &[usize], merge: bool, edge: bool| {
        [true, false].map(|first| {
            let keeps =
                |v: &usize| (inside(*v) == first || *v == r || *v == s) && !dropped.contains(v);
            let vertices: Vec<usize> = (0..pattern.order()).filter(keeps).collect();
            let place =
                |v: usize| vertices.binary_search(&if merge && v == s { r } else { v }).ok();
            let owned =
                pattern.entries().filter(|&(i, j, _)| first || (i, j) != (r.min(s), r.max(s)));
            let entries = owned.chain(edge.then_some((r, s, Entry::Nonzero)));
            let placed = entries.filter_map(|(i, j, entry)| Some((place(i)?, place(j)?, entry)));
            Pattern::new(vertices.len(), placed)
        })
    };
    Ok([
        (term(&[], false, false), 0),
        (term(&[], false, true), 0),
        (term(&[s], true, false), 2),
        (term(&[r], false, false), 2),
        (term(&[s], false, false), 2),
        (term(&[r, s], false, false), 4),
    ])
}
