//! A graph that can be drawn on the torus has μ ≤ 6 (Colin de Verdière, *Sur un nouvel invariant des
//! graphes et un critère de planarité*, 1990, from Besson's bound for Schrödinger operators).
//!
//! The drawing is given as in [`planar`](super::planar). With one handle in all, one component lies on
//! a torus, and the others fit into one of its faces. The rule needs format 3.

pub(super) use super::no_premises as premises;
use super::planar::fits_euler;
use super::{Checker, Fault};

pub(super) fn bound(around: &[Vec<usize>], checker: Checker) -> Result<usize, Fault> {
    fits_euler(around, false, 1, checker)?;
    Ok(checker.pattern.order().saturating_sub(6))
}
