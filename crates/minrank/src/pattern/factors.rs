//! Writes a connected graph as a Cartesian product.
//!
//! Two edges belong to the same prime factor if they meet and lie on no chordless square, or if
//! their ends u, v and x, y have d(u, x) + d(v, y) ≠ d(u, y) + d(v, x). The second test is needed
//! only with uv in a spanning tree. A wrong split would cost time, as every matrix is checked.

use itertools::Itertools;
use minrank_proof::{Entry, Partition, Pattern};
use minrank_work::{Budget, Counted};

use super::distance::distances;
use super::{edge_index, edges};
use crate::tuning;

/// A graph as the product of two others.
pub(crate) struct Split {
    pub factors: [Pattern; 2],
    /// The vertex with each pair of coordinates.
    pub vertex: Vec<Vec<usize>>,
}

/// Which of the prime factors may make the first factor of a split.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Grouping {
    One,
    /// Any set of them, if they are few.
    Any,
}

/// The splits into some of the prime factors and the product of the others.
pub(crate) fn splits(
    pattern: &Pattern,
    grouping: Grouping,
    budget: &Budget,
) -> Counted<Vec<Split>> {
    let (order, edges) = (pattern.order(), edges(pattern));
    let depth = distances(pattern, 0);
    if depth.contains(&usize::MAX) {
        return Ok(Vec::new());
    }
    let mut classes = Partition::singletons(edges.len());
    let mut count = edges.len();
    let apart = |u: usize, v: usize| u != v && pattern.entry(u, v) == Entry::Zero;
    for v in 0..order {
        for (x, y) in pattern.neighbours(v).flat_map(|x| pattern.neighbours(v).map(move |y| (x, y)))
        {
            budget.spend(1 + pattern.row(x).len() as u64 / 2)?;
            let opposite = |w: usize| apart(v, w) && !apart(y, w);
            if x < y && !(apart(x, y) && pattern.neighbours(x).any(opposite)) {
                let (a, b) = (edge_index(&edges, v, x), edge_index(&edges, v, y));
                count -= usize::from(classes.merge(a, b));
            }
        }
    }
    for v in 1..order {
        let parent = pattern.neighbours(v).find(|&u| depth[u] < depth[v]);
        let Some(u) = parent.filter(|_| count > 1) else { break };
        budget.spend(edges.len() as u64)?;
        let (from_u, from_v) = (distances(pattern, u), distances(pattern, v));
        let own = edge_index(&edges, u, v);
        for (k, &(x, y)) in edges.iter().enumerate() {
            if from_u[x] + from_v[y] != from_u[y] + from_v[x] {
                count -= usize::from(classes.merge(own, k));
            }
        }
    }

    let (class, count) = numbered(&mut classes, edges.len());
    let mut splits = Vec::new();
    let groups: Vec<Vec<usize>> = match grouping {
        Grouping::Any if count <= tuning::PRODUCT_PRIMES => (0..count).powerset().collect(),
        _ => (0..count).map(|prime| vec![prime]).collect(),
    };
    for group in groups.iter().filter(|group| (1..count).contains(&group.len())) {
        budget.spend(8 * edges.len() as u64)?;
        // A coordinate is constant along the edges of the other factor.
        let [(first, left), (second, right)] = [true, false].map(|own| {
            let mut layers = Partition::singletons(order);
            let others = edges.iter().zip(&class).filter(|(_, class)| group.contains(class) != own);
            others.for_each(|(&(u, v), _)| _ = layers.merge(u, v));
            let (coordinate, size) = numbered(&mut layers, order);
            let images = edges.iter().map(|&(u, v)| (coordinate[u], coordinate[v], Entry::Free));
            let factor = Pattern::new(size, images);
            (coordinate, factor)
        });
        if left.order() * right.order() == order {
            let mut vertex = vec![vec![0; right.order()]; left.order()];
            (0..order).for_each(|v| vertex[first[v]][second[v]] = v);
            splits.push(Split { factors: [left, right], vertex });
        }
    }
    Ok(splits)
}

/// The part of each element, numbered from 0, and the number of parts.
fn numbered(partition: &mut Partition, size: usize) -> (Vec<usize>, usize) {
    let roots: Vec<usize> = (0..size).filter(|&k| partition.class(k) == k).collect();
    let part = |k| {
        let root = partition.class(k);
        roots.partition_point(|&other| other < root)
    };
    ((0..size).map(part).collect(), roots.len())
}
