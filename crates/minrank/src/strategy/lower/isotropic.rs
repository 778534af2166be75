//! Looks for a zero block whose rows are independent, and outnumber the eigenvalues of one sign.

use minrank_proof::{Entry, IMPOSSIBLE, Proof};
use minrank_work::{Budget, Stop};

use super::induced::bound_by;
use crate::pattern::dense::{Bits, Dense, members, size, with_dense};
use crate::search::{Goal, Next, Task};

pub(crate) fn isotropic(task: &mut Task) -> Result<Next, Stop> {
    let Some(index) = task.problem.max_index().filter(|_| task.order() > 2) else {
        return Ok(Next::Done);
    };
    if index == 0 {
        return semidefinite(task);
    }
    let mut pairs = Vec::new();
    let found = with_dense!(task.pattern, task.dense.as_deref(), |dense| {
        extend(
            dense,
            dense.with_diagonal(Entry::Zero),
            index.saturating_add(1),
            &mut pairs,
            task.budget,
        )?
    });
    if found == Some(true) {
        task.raise(IMPOSSIBLE, Proof::Isotropic(pairs));
    }
    Ok(Next::Done)
}

/// One such row is refuted on two vertices, by rules that every format has.
fn semidefinite(task: &mut Task) -> Result<Next, Stop> {
    let pattern = task.pattern;
    let is_isotropic = |v: usize| pattern.entry(v, v) == Entry::Zero;
    let mut edges = pattern.entries().filter(|entry| entry.2 == Entry::Nonzero);
    match edges.find(|&(i, j, _)| is_isotropic(i) || is_isotropic(j)) {
        Some((i, j, _)) => bound_by(task, vec![i, j], Goal::Exact).map(|()| Next::Again),
        None => Ok(Next::Done),
    }
}

/// Adds `count` forces by some of `rows`, which see no vertex of the forces that will follow.
fn extend<S: Bits>(
    dense: &Dense<S>,
    rows: S,
    count: usize,
    pairs: &mut Vec<(usize, usize)>,
    budget: &Budget,
) -> Result<bool, Stop> {
    if count == 0 || size(rows) < count {
        return Ok(count == 0);
    }
    let mut forcers: Vec<usize> = members(rows).collect();
    forcers.sort_by_key(|&u| size(dense.maybe[u] & rows));
    for u in forcers {
        let left = |v: usize| rows & !dense.maybe[u] & !dense.maybe[v];
        let mut forced: Vec<usize> = members(dense.nonzero[u]).collect();
        budget.spend((1 + forced.len() * S::WORDS) as u64)?;
        forced.sort_by_key(|&v| std::cmp::Reverse(size(left(v))));
        for v in forced {
            if extend(dense, left(v), count - 1, pairs, budget)? {
                pairs.push((u, v));
                return Ok(true);
            }
        }
    }
    Ok(false)
}
