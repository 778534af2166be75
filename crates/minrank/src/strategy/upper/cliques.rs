//! Edge clique covers. A clique has a matrix of rank 1, so r cliques that cover the edges give
//! rank at most r if nothing cancels, and a semidefinite matrix if their weights are positive.
//!
//! If no vertex is in just one clique, the vector of each vertex can have sum 0. Weights whose
//! inverses have sum 0 make the form degenerate on that hyperplane, and the rank at most r - 2.
//! With one negative weight this is still semidefinite. It settles cycles and many line graphs.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use fastrand::Rng;
use itertools::Itertools;
use minrank_exact::Rationals;
use minrank_proof::{Entry, Pattern};
use minrank_work::{Budget, Counted};

use super::{improves, waits};
use crate::construct::scalars::{Scalars, finite_field};
use crate::pattern::{edge_index, edges};
use crate::search::submit::submit;
use crate::search::{Next, Task};
use crate::tuning;

/// Its vertices, in increasing order.
type Clique = Vec<usize>;

pub(crate) fn cliques(task: &mut Task) -> Counted<Next> {
    if !task.has_diagonal() {
        return Ok(Next::Done);
    } else if waits(task) {
        return Ok(Next::Again);
    }
    for _ in 0..1 << task.turn.min(tuning::CLIQUE_TURNS) {
        let cover = cover(task.pattern, &mut task.rng, task.budget)?;
        match finite_field(&task.problem) {
            Some(field) => weigh(task, &field, &cover)?,
            None => weigh(task, &Rationals, &cover)?,
        }
        if task.target().is_none() {
            break;
        }
    }
    Ok(Next::done_if(task.turn >= tuning::CLIQUE_TURNS))
}

fn pairs(clique: &[usize]) -> impl Iterator<Item = (usize, usize)> + '_ {
    (0..clique.len()).flat_map(move |a| (a..clique.len()).map(move |b| (a, b)))
}

/// A greedy cover. The edges in the fewest triangles go first, as they leave the least choice.
pub(super) fn cover(pattern: &Pattern, rng: &mut Rng, budget: &Budget) -> Counted<Vec<Clique>> {
    let edges = edges(pattern);
    let adjacent = |u: usize, v: usize| u != v && pattern.entry(u, v) != Entry::Zero;
    let common = |(u, v): (usize, usize)| {
        let (u, v) = if pattern.row(u).len() < pattern.row(v).len() { (u, v) } else { (v, u) };
        budget.spend(1 + pattern.row(u).len() as u64 / 2)?;
        Ok(pattern.neighbours(u).filter(move |&w| adjacent(v, w)))
    };
    let mut queue = Vec::new();
    for (k, &(u, v)) in edges.iter().enumerate() {
        if pattern.entry(u, v) == Entry::Nonzero {
            queue.push((common((u, v))?.take(tuning::CLIQUE_TRIANGLES).count(), rng.u32(..), k));
        }
    }
    queue.sort_unstable();

    let mut covers = vec![0_u32; edges.len()];
    let places = |clique: &[usize]| -> Vec<usize> {
        let distinct = pairs(clique).filter(|(a, b)| a != b);
        distinct.map(|(a, b)| edge_index(&edges, clique[a], clique[b])).collect()
    };
    let mut cliques = Vec::new();
    // An edge beside a clique has lost choices too, and in half of the covers it goes next.
    let (mut stack, spreads): (Vec<usize>, _) =
        (queue.iter().rev().map(|edge| edge.2).collect(), rng.bool());
    while let Some(k) = stack.pop() {
        if covers[k] > 0 {
            continue;
        }
        let fresh = |u, v| usize::from(covers[edge_index(&edges, u, v)] == 0);
        let (u, v) = edges[k];
        let mut near: Vec<usize> = common((u, v))?.collect();
        rng.shuffle(&mut near);
        // Each candidate, with the new edges that it would cover and its degree among the first.
        let mut candidates = Vec::new();
        for &w in &near {
            budget.spend(near.len() as u64)?;
            let degree = near.iter().filter(|&&x| adjacent(w, x)).count();
            candidates.push((w, fresh(u, w) + fresh(v, w), degree));
        }
        let mut clique = vec![u, v];
        while let Some(&(w, ..)) = candidates.iter().max_by_key(|c| (c.1, c.2)) {
            clique.push(w);
            candidates.retain(|candidate| adjacent(w, candidate.0));
            candidates.iter_mut().for_each(|candidate| candidate.1 += fresh(w, candidate.0));
        }
        // A vertex with no new edge could only make entries cancel.
        let useful = |&u: &usize| clique.iter().any(|&v| u != v && fresh(u, v) > 0);
        let clique: Clique = clique.iter().copied().filter(useful).sorted_unstable().collect();
        places(&clique).into_iter().for_each(|k| covers[k] += 1);
        for (a, b) in pairs(&clique)
            .filter(|(a, b)| spreads && a != b && clique.len() <= tuning::CLIQUE_SPREAD)
        {
            let (u, v) = (clique[a], clique[b]);
            let beside = common((u, v))?.flat_map(|w| [u, v].map(|end| edge_index(&edges, end, w)));
            stack.extend(beside.filter(|&k| covers[k] == 0));
        }
        cliques.push(clique);
    }
    cliques.sort_by_key(Vec::len);
    cliques.retain(|clique| {
        let places = places(clique);
        let needed = places.iter().any(|&k| covers[k] == 1);
        places.into_iter().for_each(|k| covers[k] -= u32::from(!needed));
        needed
    });
    cliques.sort_by_key(|clique| Reverse(clique.len()));
    Ok(cliques)
}

/// A sum of matrices of rank 1.
struct Sum<'a, F: Scalars> {
    field: &'a F,
    entries: BTreeMap<(usize, usize), F::Element>,
}

impl<F: Scalars> Sum<'_, F> {
    /// Adds `weight` times the square of the vector with these coordinates on a clique.
    fn add(&mut self, clique: &[usize], vector: &[F::Element], weight: &F::Element) {
        let field = self.field;
        for (a, b) in pairs(clique) {
            let entry = self.entries.entry((clique[a], clique[b])).or_insert_with(|| field.zero());
            *entry = field.add(entry, &field.mul(weight, &field.mul(&vector[a], &vector[b])));
        }
    }

    fn submit(self, task: &mut Task) -> Counted<()> {
        submit(task, self.field, self.entries.into_iter().map(|((i, j), x)| (i, j, x)).collect())
    }
}

fn weigh<F: Scalars>(task: &mut Task, field: &F, cover: &[Clique]) -> Counted<()> {
    let mut counts = vec![0_usize; task.order()];
    cover.iter().flatten().for_each(|&v| counts[v] += 1);
    if !counts.contains(&1) && improves(task, cover.len().saturating_sub(2)) {
        balanced(field, cover, &counts, task.budget)?.submit(task)?;
    }
    if improves(task, cover.len()) {
        plain(field, cover, task.pattern, task.budget)?.submit(task)?;
    }
    Ok(())
}

/// The matrix of rank r - 2, for a cover that has each vertex `counts` times.
fn balanced<'a, F: Scalars>(
    field: &'a F,
    cover: &[Clique],
    counts: &[usize],
    budget: &Budget,
) -> Counted<Sum<'a, F>> {
    let one_minus = |count: usize| field.sub(&field.one(), &field.integer(&count.into()));
    let mut sum = Sum { field, entries: BTreeMap::new() };
    let mut left = counts.to_vec();
    for (k, clique) in cover.iter().enumerate() {
        budget.spend(4 * clique.len().pow(2) as u64)?;
        clique.iter().for_each(|&v| left[v] -= 1);
        let coordinate = |&v: &usize| if left[v] == 0 { one_minus(counts[v]) } else { field.one() };
        let last = field.inverse(&one_minus(cover.len())).filter(|_| k + 1 == cover.len());
        let vector: Vec<_> = clique.iter().map(coordinate).collect();
        sum.add(clique, &vector, &last.unwrap_or_else(|| field.one()));
    }
    Ok(sum)
}

/// Each clique gets the first weight that cancels the least. In a small field an entry may cancel
/// all the same, and then becomes a clique of its own.
fn plain<'a, F: Scalars>(
    field: &'a F,
    cover: &[Clique],
    pattern: &Pattern,
    budget: &Budget,
) -> Counted<Sum<'a, F>> {
    let mut sum = Sum { field, entries: BTreeMap::new() };
    for clique in cover {
        budget.spend(4 * clique.len().pow(2) as u64)?;
        let places = pairs(clique).map(|(a, b)| (clique[a], clique[b]));
        let needed = places.filter(|&(i, j)| pattern.entry(i, j) == Entry::Nonzero);
        let banned: Vec<_> =
            needed.filter_map(|at| Some(field.neg(sum.entries.get(&at)?))).collect();
        let weights = (0..tuning::CLIQUE_WEIGHTS).map(|k| field.unit(k));
        let weight = weights.min_by_key(|weight| banned.iter().filter(|&x| x == weight).count());
        sum.add(clique, &vec![field.one(); clique.len()], &weight.unwrap_or_else(|| field.one()));
    }
    let needed = pattern.entries().filter(|entry| entry.2 == Entry::Nonzero);
    for (i, j, _) in needed.sorted_by_key(|&(i, j, _)| i == j) {
        if sum.entries.get(&(i, j)).is_none_or(|entry| field.is_zero(entry)) {
            let ends = [i, j];
            sum.add(&ends[usize::from(i == j)..], &[field.one(), field.one()], &field.one());
        }
    }
    Ok(sum)
}
