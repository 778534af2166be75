//! Breadth-first search.

use itertools::Itertools;
use minrank_proof::Pattern;

/// The distance of a node that cannot be reached.
pub(crate) const FAR: usize = usize::MAX;

/// Shortest paths from one node.
pub(crate) struct Paths {
    pub distances: Vec<usize>,
    /// The nodes that are reached, the nearest first.
    pub reached: Vec<usize>,
    before: Vec<usize>,
}

impl Paths {
    /// In the digraph on `nodes` nodes whose arcs `next` gives.
    pub fn new<I: Iterator<Item = usize>>(
        nodes: usize,
        source: usize,
        next: impl Fn(usize) -> I,
    ) -> Paths {
        let (mut distances, mut before) = (vec![FAR; nodes], vec![source; nodes]);
        let (mut reached, mut done) = (vec![source], 0);
        distances[source] = 0;
        while let Some(&node) = reached.get(done) {
            done += 1;
            for other in next(node) {
                if distances[other] == FAR {
                    (distances[other], before[other]) = (distances[node] + 1, node);
                    reached.push(other);
                }
            }
        }
        Paths { distances, reached, before }
    }

    /// The path from a node that is reached back to the source.
    pub fn back_from(&self, node: usize) -> Vec<usize> {
        let nodes = std::iter::successors(Some(node), |&node| Some(self.before[node]));
        nodes.take(self.distances[node] + 1).collect()
    }
}

/// The distance of each vertex from `source`.
pub(crate) fn distances(pattern: &Pattern, source: usize) -> Vec<usize> {
    Paths::new(pattern.order(), source, |v| pattern.neighbours(v)).distances
}

/// The vertices that are joined to `source` through those that are `open`, in increasing order.
pub(crate) fn component(
    pattern: &Pattern,
    source: usize,
    open: impl Fn(usize) -> bool,
) -> Vec<usize> {
    let next = |v| pattern.neighbours(v).filter(|&w| open(w));
    Paths::new(pattern.order(), source, next).reached.into_iter().sorted_unstable().collect()
}
