//! Forcing: a nonsingular block-triangular submatrix.
//!
//! Let row r(k) be nonzero at column c(k), and zero at every later c(l). Those rows and columns
//! form a triangular matrix with a nonzero diagonal, so over any field the rank is at least their
//! number. The usual, loop and skew forcing rules all give such a list (AIM Minimum Rank group,
//! *Zero forcing sets and the minimum rank of graphs*, 2008).
//!
//! A diagonal block may also be an odd cycle with a zero diagonal. Its determinant is twice the
//! product of its edges if the matrix is symmetric, so outside characteristic 2 it is nonsingular
//! (Lin, *Odd cycle zero forcing parameters and the minimum rank of graph blowups*, 2016).

use std::iter::successors;

use serde::{Deserialize, Serialize};

use crate::require::vertex;
use crate::{Entry, Partition, Pattern, Problem, RuleError};

/// One diagonal block of a forcing proof, written as a list of vertices.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
#[serde(untagged, from = "Vec<usize>")]
pub enum Force {
    /// The first vertex forces the second, which may be itself.
    Single(usize, usize),
    /// The vertices of an odd cycle, in order, force each other.
    OddCycle(Vec<usize>),
}

impl Force {
    /// The vertices that it colours.
    pub fn forced(&self) -> &[usize] {
        match self {
            Force::Single(_, forced) => std::slice::from_ref(forced),
            Force::OddCycle(cycle) => cycle,
        }
    }
}

impl From<Vec<usize>> for Force {
    fn from(vertices: Vec<usize>) -> Self {
        if let [u, v] = vertices[..] { Force::Single(u, v) } else { Force::OddCycle(vertices) }
    }
}

/// The order of the submatrix that `forces` expose.
pub(crate) fn bound(
    pattern: &Pattern,
    problem: &Problem,
    forces: &[Force],
) -> Result<usize, RuleError> {
    // Going backward, `white` marks the columns of this block and of all later ones. A row cannot
    // serve twice: at its first use it would see the column of its second.
    let mut white = vec![false; pattern.order()];
    let mut size = 0;
    for force in forces.iter().rev() {
        match force {
            &Force::Single(forcer, forced) => {
                whiten(pattern, &mut white, forced)?;
                sees_only(pattern, &white, vertex(pattern, forcer)?, &[forced])?;
                size += 1;
            }
            Force::OddCycle(cycle) => {
                if problem.is_hermitian() || problem.is_skew() || problem.has_characteristic_two() {
                    return Err(RuleError::Scope("symmetric matrices outside characteristic 2"));
                }
                let length = cycle.len();
                if length < 3 || length.is_multiple_of(2) {
                    return Err(RuleError::NotOddCycle(cycle.first().copied().unwrap_or(0)));
                }
                cycle.iter().try_for_each(|&v| whiten(pattern, &mut white, v))?;
                for (k, &v) in cycle.iter().enumerate() {
                    let sides = [cycle[(k + 1) % length], cycle[(k + length - 1) % length]];
                    sees_only(pattern, &white, v, &sides)?;
                }
                size += length;
            }
        }
    }
    Ok(size)
}

/// The order of the positive definite principal submatrix that semidefinite `forces` expose.
///
/// Here u forces v if v is its only neighbour in the component of v among the vertices not yet
/// forced. If A is semidefinite and Ax = 0, then x restricted to one component of its support is a
/// null vector too, so x(v) = 0. Hence no null vector lives on the forced vertices alone (Barioli
/// and others, *Zero forcing parameters and minimum rank problems*, 2010).
pub(crate) fn semidefinite_bound(
    pattern: &Pattern,
    problem: &Problem,
    forces: &[(usize, usize)],
) -> Result<usize, RuleError> {
    if !problem.is_psd() {
        return Err(RuleError::Scope("positive semidefinite matrices"));
    }
    let mut white = vec![false; pattern.order()];
    let mut components = Partition::singletons(pattern.order());
    // Each component is also a ring under `next`. Two rings join by exchanging two successors.
    let mut next: Vec<usize> = (0..pattern.order()).collect();
    for &(forcer, forced) in forces.iter().rev() {
        whiten(pattern, &mut white, forced)?;
        for other in pattern.neighbours(forced).filter(|&other| white[other]) {
            if components.merge(forced, other) {
                next.swap(forced, other);
            }
        }
        if pattern.entry(vertex(pattern, forcer)?, forced) != Entry::Nonzero {
            return Err(RuleError::MayBeZero(forcer, forced));
        }
        // Walking the shorter list keeps a hub from costing its degree at each of its forces.
        let row = pattern.row(forcer).map(|(v, _)| v);
        let ring = successors(Some(next[forced]), |&v| Some(next[v])).take_while(|&v| v != forced);
        let other = if ring.clone().nth(row.len()).is_none() {
            ring.filter(|&v| pattern.entry(forcer, v) != Entry::Zero).min()
        } else {
            let component = components.class(forced);
            row.filter(|&v| v != forced).find(|&v| components.class(v) == component)
        };
        if let Some(other) = other {
            return Err(RuleError::Blocked { forcer, forced, other });
        }
    }
    Ok(forces.len())
}

fn whiten(pattern: &Pattern, white: &mut [bool], v: usize) -> Result<(), RuleError> {
    let already = std::mem::replace(&mut white[vertex(pattern, v)?], true);
    if already { Err(RuleError::Repeated(v)) } else { Ok(()) }
}

/// Checks that among the white columns, row `forcer` is nonzero at `columns` and zero elsewhere.
pub(crate) fn sees_only(
    pattern: &Pattern,
    white: &[bool],
    forcer: usize,
    columns: &[usize],
) -> Result<(), RuleError> {
    if let Some(&v) = columns.iter().find(|&&v| pattern.entry(forcer, v) != Entry::Nonzero) {
        return Err(RuleError::MayBeZero(forcer, v));
    }
    match pattern.row(forcer).find(|(v, _)| white[*v] && !columns.contains(v)) {
        Some((other, _)) => Err(RuleError::Blocked { forcer, forced: columns[0], other }),
        None => Ok(()),
    }
}
