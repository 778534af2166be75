//! Signs for the edges that make the shortest even cycles negative.
//!
//! The two ways round such a cycle then cancel in a power of the matrix, which leaves it few
//! distinct eigenvalues: for a hypercube, two. The signs solve a linear system over GF(2).

use minrank_proof::{Entry, Pattern};
use minrank_work::{Budget, Counted};

use super::edge_index;
use super::parities::Parities;
use crate::tuning;

/// Whether each edge is negative. `None` if there is no short even cycle without a chord, or no
/// signing makes all the shortest ones negative.
pub(crate) fn signing(
    pattern: &Pattern,
    edges: &[(usize, usize)],
    budget: &Budget,
) -> Counted<Option<Vec<bool>>> {
    if edges.len() > tuning::SIGNING_EDGES {
        return Ok(None);
    }
    let mut system = System { pattern, edges, budget, equations: Parities::new(edges.len()) };
    // With no more edges than vertices there are few paths to follow.
    let longest =
        if edges.len() <= pattern.order() { tuning::PATH_LENGTH } else { tuning::SIGNING_LENGTH };
    for length in (4..=longest.min(pattern.order())).step_by(2) {
        for v in 0..pattern.order() {
            if !system.close(&mut vec![v], length)? {
                return Ok(None);
            }
        }
        if !system.equations.is_empty() {
            return Ok(Some(system.equations.solution(|| false)));
        }
    }
    Ok(None)
}

struct System<'a> {
    pattern: &'a Pattern,
    edges: &'a [(usize, usize)],
    budget: &'a Budget,
    equations: Parities,
}

impl System<'_> {
    /// Adds each chordless cycle of this length that continues `path`, and has its least vertex
    /// first. Says whether the equations still have a solution.
    fn close(&mut self, path: &mut Vec<usize>, length: usize) -> Counted<bool> {
        let (pattern, first, last) = (self.pattern, path[0], path.len() - 1);
        if path.len() == length {
            return if path[1] < path[last] { self.add(path) } else { Ok(true) };
        }
        self.budget.spend(pattern.row(path[last]).len() as u64)?;
        let closing = path.len() + 1 == length;
        for v in pattern.neighbours(path[last]).filter(|&v| v > first) {
            let fits = |(k, &u): (usize, &usize)| {
                u != v && (pattern.entry(u, v) != Entry::Zero) == (k == 0 && closing)
            };
            if path[..last].iter().enumerate().all(fits) {
                path.push(v);
                if !self.close(path, length)? {
                    return Ok(false);
                }
                path.pop();
            }
        }
        Ok(true)
    }

    fn add(&mut self, cycle: &[usize]) -> Counted<bool> {
        let mut sum = self.equations.zero();
        for (k, &v) in cycle.iter().enumerate() {
            sum.flip(edge_index(self.edges, v, cycle[(k + 1) % cycle.len()]));
        }
        self.equations.add(sum, true, self.budget)
    }
}
