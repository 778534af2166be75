//! The combinatorics of a pattern: bit sets, distances, blocks, symmetry and forcing.

pub(crate) mod automorphism;
pub(crate) mod bits;
pub(crate) mod blocks;
pub(crate) mod cpu;
pub(crate) mod dense;
pub(crate) mod distance;
pub(crate) mod factors;
pub(crate) mod forcing;
pub(crate) mod kronecker;
pub(crate) mod parities;
pub(crate) mod planar;
pub(crate) mod sides;
pub(crate) mod signing;
pub(crate) mod toroidal;

use minrank_proof::Pattern;

/// The pairs (i, j) with i < j that may be nonzero, in increasing order.
pub(crate) fn edges(pattern: &Pattern) -> Vec<(usize, usize)> {
    pattern.entries().filter(|(i, j, _)| i != j).map(|(i, j, _)| (i, j)).collect()
}

/// The place of an edge in the list of [`edges`], whichever end is given first.
pub(crate) fn edge_index(edges: &[(usize, usize)], u: usize, v: usize) -> usize {
    edges.partition_point(|&edge| edge < (u.min(v), u.max(v)))
}
