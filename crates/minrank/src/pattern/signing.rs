//! Signs for the edges that make the shortest even cycles negative.
//!
//! The two ways round such a cycle then cancel in a power of the matrix, which leaves it few
//! distinct eigenvalues: for a hypercube, two. The signs solve a linear system over GF(2).

use minrank_proof::{Entry, Pattern};
use minrank_work::{Budget, Counted};

use super::edge_index;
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
    let mut system = System { pattern, edges, budget, rows: vec![None; edges.len()] };
    for length in (4..=tuning::SIGNING_LENGTH).step_by(2) {
        for v in 0..pattern.order() {
            if !system.close(&mut vec![v], length)? {
                return Ok(None);
            }
        }
        if system.rows.iter().any(Option::is_some) {
            return Ok(Some(system.solution()));
        }
    }
    Ok(None)
}

struct System<'a> {
    pattern: &'a Pattern,
    edges: &'a [(usize, usize)],
    budget: &'a Budget,
    /// For each edge, the equation that starts with it: its edges as bits, and their sum.
    rows: Vec<Option<(Vec<u64>, bool)>>,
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
        let (mut bits, mut sum) = (vec![0_u64; self.edges.len().div_ceil(64)], true);
        for (k, &v) in cycle.iter().enumerate() {
            let edge = edge_index(self.edges, v, cycle[(k + 1) % cycle.len()]);
            bits[edge / 64] |= 1 << (edge % 64);
        }
        while let Some(word) = bits.iter().position(|&word| word != 0) {
            self.budget.spend(1 + bits.len() as u64 / 16)?;
            let row = &mut self.rows[64 * word + bits[word].trailing_zeros() as usize];
            let Some((other, value)) = row else {
                *row = Some((bits, sum));
                return Ok(true);
            };
            bits.iter_mut().zip(other).for_each(|(x, y)| *x ^= *y);
            sum ^= *value;
        }
        Ok(!sum)
    }

    fn solution(&self) -> Vec<bool> {
        let mut known = vec![0_u64; self.edges.len().div_ceil(64)];
        for (edge, row) in self.rows.iter().enumerate().rev() {
            let Some((bits, sum)) = row else { continue };
            let ones: u32 = bits.iter().zip(&known).map(|(x, y)| (x & y).count_ones()).sum();
            known[edge / 64] |= u64::from(*sum != (ones % 2 == 1)) << (edge % 64);
        }
        (0..self.edges.len()).map(|edge| known[edge / 64] >> (edge % 64) & 1 == 1).collect()
    }
}
