//! The rows and the columns of B, in the pattern [0 B; Bᵀ 0] of a general matrix.

use minrank_proof::{Pattern, Problem};

/// Whether each vertex is a row. Within a component the two sides could as well change places.
pub(crate) struct Sides(Vec<bool>);

impl Sides {
    /// `None` unless the matrices are general, and the pattern has that form.
    pub fn of(pattern: &Pattern, problem: &Problem) -> Option<Sides> {
        if !problem.is_general() {
            return None;
        }
        let mut sides = vec![None; pattern.order()];
        for root in 0..pattern.order() {
            let mut stack = vec![(root, sides[root].unwrap_or(true))];
            while let Some((v, side)) = stack.pop() {
                match sides[v].replace(side) {
                    None => stack.extend(pattern.row(v).map(|(w, _)| (w, !side))),
                    Some(other) if other != side => return None,
                    Some(_) => {}
                }
            }
        }
        Some(Sides(sides.into_iter().flatten().collect()))
    }

    pub fn is_row(&self, v: usize) -> bool {
        self.0[v]
    }

    pub fn rows(&self) -> impl Iterator<Item = usize> + '_ {
        (0..self.0.len()).filter(|&v| self.0[v])
    }

    /// The rows, and the columns.
    pub fn lists(&self) -> [Vec<usize>; 2] {
        [true, false].map(|side| (0..self.0.len()).filter(|&v| self.0[v] == side).collect())
    }

    /// The longer half of a forcing process, as at most so many forces within B.
    pub fn halve(&self, forces: &[(usize, usize)], most: usize) -> Vec<(usize, usize)> {
        let (mut own, mirrored): (Vec<_>, Vec<_>) =
            forces.iter().partition(|force| self.0[force.0]);
        if mirrored.len() > own.len() {
            own = mirrored.into_iter().rev().map(|(u, v)| (v, u)).collect();
        }
        own.truncate(most);
        own
    }
}
