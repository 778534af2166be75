//! Components and cut vertices, as a sequence of reductions.
//!
//! Let the vertices W meet the remaining graph H only in its vertex v, whose diagonal is free. Let
//! x be the part of column v in the rows W. There are two cases, over any field:
//!
//! 1. x is in the range of A\[W\]. Then rank A = rank A\[W\] + rank A', where the Schur complement
//!    A' has the pattern of H, and A\[W\] extends to a matrix for W + v of the same rank.
//! 2. It is not. Then rank A = rank A\[W\] + 2 + rank A\[H - v\].
//!
//! With mr(W) ≥ b and mr(W + v) ≥ a, each case gives each of
//!
//! - mr ≥ b + mr(H),
//! - mr ≥ a + mr(H - v),
//! - mr ≥ min(b, a - 1) + mr(H with a leaf at v),
//!
//! and one of the three is an equality. This is the cut-vertex formula for the minimum rank, one
//! branch at a time. A semidefinite matrix is always in case 1, which gives mr ≥ a + mr(H). Other
//! bounds on the inertia are dropped at a cut vertex.

use serde::{Deserialize, Serialize};

use super::{Checker, Fault, Premise, Proof, READ_COST};
use crate::require::{free, increasing};
use crate::{Entry, Pattern, RuleError};

/// Pieces taken off in order, and what is left.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Peel {
    /// The pieces.
    pub steps: Vec<Piece>,
    /// The proof for the vertices that are left, counted from 0 in increasing order.
    pub rest: Proof,
}

/// Vertices that meet the remaining graph in at most one other vertex.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Piece {
    /// The vertices, in increasing order.
    pub vertices: Vec<usize>,
    /// The vertex through which they meet the rest, if any.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub cut: Option<usize>,
    /// A proof for the piece without the cut vertex.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub without: Option<Proof>,
    /// A proof for the piece with the cut vertex.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub with: Option<Proof>,
    /// A vertex of the piece that stays behind as a leaf, when both proofs are given.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub leaf: Option<usize>,
}

pub(super) fn premises(peel: &Peel) -> Vec<Premise<'_>> {
    let inner = peel.steps.iter().flat_map(|step| step.without.iter().chain(&step.with));
    inner.chain([&peel.rest]).map(Premise::Proof).collect()
}

pub(super) fn bound(peel: &Peel, checker: Checker) -> Result<usize, Fault> {
    let Checker { pattern, problem, .. } = checker;
    checker.copy(1)?;
    let has_cut = peel.steps.iter().any(|piece| piece.cut.is_some());
    let problem = &if has_cut && !problem.is_psd() { problem.with_any_signs() } else { *problem };
    let checker = Checker { problem, ..checker };
    let mut present = vec![true; pattern.order()];
    let mut total: usize = 0;
    for (index, piece) in peel.steps.iter().enumerate() {
        hangs(pattern, &present, piece)?;
        // A vertex that stays as a leaf has its whole row read again.
        let read = piece.vertices.iter().map(|&w| pattern.row(w).len()).sum();
        checker.meter.charge(read, READ_COST)?;
        piece.vertices.iter().for_each(|&w| present[w] = false);
        let with_cut = |cut: usize| {
            let mut vertices = piece.vertices.clone();
            vertices.insert(vertices.partition_point(|&w| w < cut), cut);
            vertices
        };
        let on = |vertices: &[usize], key: &str, proof: &Proof| {
            checker
                .on(&pattern.induced(vertices))
                .bound(format_args!(".steps[{index}].{key}"), proof)
        };
        let malformed = |cause| Err(RuleError::Step(index, cause).into());
        let gain = match (piece.cut, &piece.without, &piece.with, piece.leaf) {
            (_, Some(without), None, None) => on(&piece.vertices, "without", without)?,
            (Some(cut), None, Some(with), None) => {
                present[cut] = problem.is_psd();
                on(&with_cut(cut), "with", with)?
            }
            (Some(cut), Some(without), Some(with), Some(leaf)) if !problem.is_psd() => {
                if !piece.vertices.contains(&leaf) || pattern.entry(leaf, cut) != Entry::Nonzero {
                    return malformed("the leaf is no neighbour of the cut vertex in the piece");
                }
                free(pattern, leaf, leaf)?;
                present[leaf] = true;
                // The entry that joins the leaf to the cut vertex shows that a ≥ 1.
                let with = on(&with_cut(cut), "with", with)?.saturating_sub(1);
                on(&piece.vertices, "without", without)?.min(with)
            }
            _ => return malformed("these keys do not go together"),
        };
        total = total.saturating_add(gain);
    }
    let rest: Vec<usize> = (0..pattern.order()).filter(|&v| present[v]).collect();
    Ok(total.saturating_add(checker.on(&pattern.induced(&rest)).bound(".rest", &peel.rest)?))
}

/// Checks that the piece is still present, and meets the rest only in its cut vertex.
fn hangs(pattern: &Pattern, present: &[bool], piece: &Piece) -> Result<(), RuleError> {
    increasing(pattern, &piece.vertices)?;
    let inside = |v: usize| piece.vertices.binary_search(&v).is_ok();
    if let Some(cut) = piece.cut {
        free(pattern, cut, cut)?;
        if inside(cut) || !present[cut] {
            return Err(RuleError::Repeated(cut));
        }
    }
    for &w in &piece.vertices {
        if !present[w] {
            return Err(RuleError::Repeated(w));
        }
        let outside = |&v: &usize| present[v] && Some(v) != piece.cut && !inside(v);
        if let Some(v) = pattern.neighbours(w).find(outside) {
            return Err(RuleError::NotSeparated(w, v));
        }
    }
    Ok(())
}
