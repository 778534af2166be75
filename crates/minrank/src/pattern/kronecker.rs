//! Writes a connected pattern as a Kronecker product, once equal rows are taken as one.
//!
//! With no loops that is the tensor product of graphs, and with all of them the strong one. The
//! Cartesian skeleton of such a product is the Cartesian product of those of its factors (Hammack and
//! Imrich, *On Cartesian skeletons of graphs*, 2009). A bipartite pattern has a skeleton for each
//! side, and its factors are taken to be bipartite too.

use itertools::{Itertools, iproduct};
use minrank_proof::{Entry, Pattern, components};
use minrank_work::{Budget, Counted};

use super::dense::{Bits, Dense, members, with_dense};
use super::factors::{Grouping, splits};

/// Two patterns. The entry at two vertices is the product of those at their places in each.
pub(crate) struct Kronecker {
    pub factors: [Pattern; 2],
    pub places: Vec<[usize; 2]>,
}

pub(crate) fn factorisations(pattern: &Pattern, budget: &Budget) -> Counted<Vec<Kronecker>> {
    let found = with_dense!(pattern, &Dense::new(pattern), |dense| skeleton(dense, budget)?);
    let Some((twins, firsts, skeleton)) = found else { return Ok(Vec::new()) };
    let (thin, sides) = (pattern.induced(&firsts), components(&skeleton));
    if sides.len() > 2 {
        return Ok(Vec::new());
    }
    let split = |side: &Vec<usize>| splits(&skeleton.induced(side), Grouping::Any, budget);
    let choices = sides.iter().map(split).collect::<Counted<Vec<_>>>()?;
    let mut found = Vec::new();
    for choice in choices.iter().multi_cartesian_product() {
        budget.spend(4 * thin.entries().count() as u64)?;
        let (mut places, mut orders) = (vec![[0; 2]; thin.order()], [0; 2]);
        for (side, split) in sides.iter().zip(choice) {
            let [first, second] = split.factors.each_ref().map(Pattern::order);
            for (a, b) in iproduct!(0..first, 0..second) {
                places[side[split.vertex[a][b]]] = [orders[0] + a, orders[1] + b];
            }
            orders = [orders[0] + first, orders[1] + second];
        }
        let factors = [0, 1].map(|k| projection(&thin, orders[k], |v| places[v][k]));
        // The pattern lies within the product, which has two components if it is bipartite.
        let cells =
            |pattern: &Pattern| (0..pattern.order()).map(|v| pattern.row(v).len()).sum::<usize>();
        if cells(&factors[0]) * cells(&factors[1]) == sides.len() * cells(&thin) {
            found.push(Kronecker { factors, places: twins.iter().map(|&v| places[v]).collect() });
        }
    }
    Ok(found)
}

/// The pattern that is nonzero where the image of a nonzero entry lies, and else free where that of
/// any does.
fn projection(pattern: &Pattern, order: usize, place: impl Fn(usize) -> usize) -> Pattern {
    let images = pattern
        .entries()
        .map(|(i, j, entry)| (place(i).min(place(j)), place(i).max(place(j)), entry));
    let sorted = images.sorted_unstable_by_key(|&(i, j, entry)| (i, j, entry == Entry::Free));
    Pattern::new(order, sorted.dedup_by(|a, b| (a.0, a.1) == (b.0, b.1)))
}

/// The class of equal rows that each vertex is in, the first vertex of each class, and the skeleton
/// on those: two are joined if they have a common neighbour, and no third lies between them.
fn skeleton<S: Bits>(
    dense: &Dense<S>,
    budget: &Budget,
) -> Counted<(Vec<usize>, Vec<usize>, Pattern)> {
    let (row, mut firsts, mut twins) = (|v: usize| dense.maybe[v], Vec::new(), Vec::new());
    for v in 0..dense.order {
        budget.spend((1 + firsts.len() * S::WORDS / 16) as u64)?;
        twins.push(firsts.iter().position(|&u| row(u) == row(v)).unwrap_or_else(|| {
            firsts.push(v);
            firsts.len() - 1
        }));
    }
    let is_within = |a: S, b: S| a != b && !a.meets(!b);
    let is_nearer =
        |x: S, y: S, z: S| is_within(x & y, x & z) || is_within(x, z) && is_within(z, y);
    let mut edges = Vec::new();
    for (b, y) in firsts.iter().map(|&v| row(v)).enumerate() {
        for (a, x) in firsts[..b].iter().map(|&v| row(v)).enumerate() {
            budget.spend(S::WORDS.div_ceil(8) as u64)?;
            let Some(common) = members(x & y).next() else { continue };
            let between = |z: usize| is_nearer(x, y, row(z)) && is_nearer(y, x, row(z));
            let steps = members(row(common)).position(between);
            budget.spend((steps.unwrap_or(dense.order) * S::WORDS / 8) as u64)?;
            edges.extend(steps.is_none().then_some((a, b, Entry::Nonzero)));
        }
    }
    let skeleton = Pattern::new(firsts.len(), edges);
    Ok((twins, firsts, skeleton))
}
