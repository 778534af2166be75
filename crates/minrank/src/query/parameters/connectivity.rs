//! Connectivity and distance, by breadth-first search.

use std::collections::HashSet;

use minrank_proof::{Entry, Pattern};
use minrank_work::{Budget, Counted};

use super::{Found, Halt, Request};
use crate::pattern::distance::{FAR, Paths};

/// The set is a shortest path of the largest length, which is an induced path.
pub(super) fn diameter(request: &Request) -> Result<Found, Halt> {
    let (pattern, mut longest, mut exact) = (request.pattern, Vec::new(), true);
    for source in 0..pattern.order() {
        let paths = Paths::new(pattern.order(), source, |v| pattern.neighbours(v));
        let last = paths.reached[paths.reached.len() - 1];
        longest = std::cmp::max_by_key(paths.back_from(last), longest, Vec::len);
        if request.budget.spend((pattern.order() + request.graph.size()) as u64).is_err() {
            exact = false;
            break;
        }
    }
    Ok(Found { value: Some(longest.len().saturating_sub(1)), ..Found::set(longest, exact) })
}

/// The set is a least cut; for a complete graph, all vertices but one.
pub(super) fn connectivity(request: &Request) -> Result<Found, Halt> {
    let (pattern, order) = (request.pattern, request.pattern.order());
    let mut best: Vec<usize> = (1..order).collect();
    // One of the first κ + 1 vertices is outside a least cut, and is cut off from a later one.
    for source in 0..order {
        for sink in (source + 1..order).filter(|&sink| pattern.entry(source, sink) == Entry::Zero) {
            if source > best.len() || best.is_empty() {
                return Ok(Found::set(best, true));
            }
            best = cut(pattern, source, sink, best.len(), &request.budget)?.unwrap_or(best);
        }
    }
    Ok(Found::set(best, true))
}

/// A least set that separates two vertices, if it is smaller than `below`, by Menger's theorem.
/// Vertex v is an arc of capacity 1 from the node 2v to the node 2v + 1.
fn cut(
    pattern: &Pattern,
    source: usize,
    sink: usize,
    below: usize,
    budget: &Budget,
) -> Counted<Option<Vec<usize>>> {
    let mut flow: HashSet<(usize, usize)> = HashSet::new();
    for _ in 0..below {
        budget.spend(4 * pattern.entries().count() as u64)?;
        let used = &flow;
        let paths = Paths::new(2 * pattern.order(), 2 * source + 1, |node| {
            let (twin, leaves) = (node ^ 1, node % 2 == 1);
            let across = pattern.neighbours(node / 2).map(move |w| 2 * w + usize::from(!leaves));
            let inner = (used.contains(&(node & !1, node | 1)) == leaves).then_some(twin);
            across.filter(move |&other| leaves || used.contains(&(other, node))).chain(inner)
        });
        if paths.distances[2 * sink] == FAR {
            let saturated =
                |&v: &usize| paths.distances[2 * v] != FAR && paths.distances[2 * v + 1] == FAR;
            return Ok(Some((0..pattern.order()).filter(saturated).collect()));
        }
        for arc in paths.back_from(2 * sink).windows(2) {
            if !flow.remove(&(arc[0], arc[1])) {
                flow.insert((arc[1], arc[0]));
            }
        }
    }
    Ok(None)
}
