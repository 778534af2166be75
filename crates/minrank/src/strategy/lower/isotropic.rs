//! Looks for a zero block whose rows are independent, and outnumber the eigenvalues of one sign.

use itertools::Itertools;
use minrank_proof::{Entry, IMPOSSIBLE, Proof};
use minrank_work::{Budget, Counted};

use crate::pattern::dense::{Bits, Dense, members, size, with_dense};
use crate::search::{Next, Task};

pub(crate) fn isotropic(task: &mut Task) -> Counted<Next> {
    let Some(index) = task.problem.max_index().filter(|_| task.order() > 2) else {
        return Ok(Next::Done);
    };
    if index == 0 {
        return semidefinite(task);
    }
    let mut pairs = Vec::new();
    let found = with_dense!(task.pattern, task.dense.as_deref(), |dense| {
        let rows = dense.with_diagonal(Entry::Zero);
        extend(dense, rows, index.saturating_add(1), &mut pairs, task.budget)?
    });
    if found == Some(true) {
        task.raise(IMPOSSIBLE, Proof::Isotropic(pairs));
    }
    Ok(Next::Done)
}

/// One such row is refuted on two vertices, by rules that every format has.
fn semidefinite(task: &mut Task) -> Counted<Next> {
    let pattern = task.pattern;
    let is_isotropic = |v: usize| pattern.entry(v, v) == Entry::Zero;
    let mut edges = pattern.entries().filter(|entry| entry.2 == Entry::Nonzero);
    let Some((i, j, _)) = edges.find(|&(i, j, _)| is_isotropic(i) || is_isotropic(j)) else {
        return Ok(Next::Done);
    };
    task.inherit(vec![i, j], &*task.part(&[i, j])?);
    Ok(Next::Again)
}

/// Adds `count` forces by some of `rows`, which see no vertex of the forces that will follow.
fn extend<S: Bits>(
    dense: &Dense<S>,
    rows: S,
    count: usize,
    pairs: &mut Vec<(usize, usize)>,
    budget: &Budget,
) -> Counted<bool> {
    if count == 0 || size(rows) < count {
        return Ok(count == 0);
    }
    for u in members(rows).sorted_by_key(|&u| size(dense.maybe[u] & rows)) {
        let left = |v: usize| rows & !dense.maybe[u] & !dense.maybe[v];
        budget.spend((1 + size(dense.nonzero[u]) * S::WORDS) as u64)?;
        for v in members(dense.nonzero[u]).sorted_by_key(|&v| std::cmp::Reverse(size(left(v)))) {
            if extend(dense, left(v), count - 1, pairs, budget)? {
                pairs.push((u, v));
                return Ok(true);
            }
        }
    }
    Ok(false)
}
