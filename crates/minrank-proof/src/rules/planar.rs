//! A planar graph has μ ≤ 3, and an outerplanar one μ ≤ 2 (Colin de Verdière, *Sur un nouvel
//! invariant des graphes et un critère de planarité*, 1990).
//!
//! A cyclic order of the neighbours of each vertex draws each component on a surface, which is a
//! sphere exactly when V - E + F = 2, and otherwise has less. A graph is outerplanar if it stays
//! planar with a further vertex that is joined to all.

use std::cmp::Ordering;
use std::collections::BTreeMap;

pub(super) use super::no_premises as premises;
use super::{Checker, Fault, components};
use crate::{Pattern, Problem, RuleError};

/// Whether the edges are negative, and at most one eigenvalue is. With the strong Arnold property
/// such a matrix has a nullity of at most μ, or of 1 if it is semidefinite.
pub fn is_colin_de_verdiere(pattern: &Pattern, problem: &Problem) -> bool {
    problem.max_negative().is_some_and(|most| most <= 1)
        && pattern.entries().all(|(i, j, _)| i == j || pattern.sign(i, j) == Some(Ordering::Less))
}

pub(super) fn bound(around: &[Vec<usize>], checker: Checker) -> Result<usize, Fault> {
    let order = checker.pattern.order();
    let has_apex = around.len() == order + 1;
    fits_euler(around, has_apex, 0, checker)?;
    Ok(order.saturating_sub(if has_apex { 2 } else { 3 }))
}

/// Checks that the matrices are Colin de Verdière's, and that the lists draw their graph on spheres
/// with so many handles in all.
pub(super) fn fits_euler(
    around: &[Vec<usize>],
    has_apex: bool,
    handles: usize,
    checker: Checker,
) -> Result<(), Fault> {
    let (pattern, order) = (checker.pattern, checker.pattern.order());
    checker.require_strong()?;
    if !is_colin_de_verdiere(pattern, checker.problem) {
        return Err(RuleError::Scope("negative edges and at most one negative eigenvalue").into());
    }
    checker.copy(8)?;
    let lists_neighbours = |(v, list): (usize, &Vec<usize>)| {
        let mut sorted = list.clone();
        sorted.sort_unstable();
        match v < order {
            true => sorted.into_iter().eq(pattern.neighbours(v).chain(has_apex.then_some(order))),
            false => sorted.into_iter().eq(0..order),
        }
    };
    if around.len() != order && !has_apex || !around.iter().enumerate().all(lists_neighbours) {
        return Err(RuleError::Fails("the lists are not those of the neighbours").into());
    }
    // A face that comes to v from one neighbour leaves by the next.
    let mut next = BTreeMap::new();
    for (v, list) in around.iter().enumerate() {
        next.extend(list.iter().zip(list.iter().cycle().skip(1)).map(|(&u, &w)| ((u, v), (v, w))));
    }
    let edges = next.len() / 2;
    let mut faces = around.iter().filter(|list| list.is_empty()).count();
    while let Some((_, mut side)) = next.pop_first() {
        while let Some(further) = next.remove(&side) {
            side = further;
        }
        faces += 1;
    }
    let spheres = if has_apex { 1 } else { components(pattern).len() };
    if around.len() + faces + 2 * handles != edges + 2 * spheres {
        return Err(RuleError::Fails("the drawing does not fit Euler's formula").into());
    }
    Ok(())
}
