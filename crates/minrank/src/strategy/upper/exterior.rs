//! Exterior products, for a graph whose non-edges lie in a few independent sets at each vertex.
//!
//! Give each set a point of the moment curve in dimension 2k, and each vertex the exterior product of
//! k points: those of its sets, and others of its own. The determinant of two such products vanishes
//! just where they share a point. So the rank is at most C(2k, k), and the matrix is symmetric or
//! skew as k is even or odd. Up to a scaling, an entry is a product of differences.

use itertools::iproduct;
use minrank_exact::{Integer, NumberField, Univariate};
use minrank_proof::{Entry, Pattern};
use minrank_work::Counted;

use super::cliques::cover;
use super::{improves, waits};
use crate::search::submit::submit_real;
use crate::search::{Next, Task};
use crate::tuning;

/// C(2k, k), for as long as it may be of use.
const RANKS: [usize; 6] = [1, 2, 6, 20, 70, 252];

pub(crate) fn exterior(task: &mut Task) -> Counted<Next> {
    let (pattern, order) = (task.pattern, task.order());
    let may_be_hollow = (0..order).all(|v| pattern.entry(v, v) != Entry::Nonzero);
    let fits =
        |k: &usize| task.problem.has_characteristic_two() || (k % 2 == 1) == task.problem.is_skew();
    let most = (1..RANKS.len()).filter(fits).take_while(|&k| improves(task, RANKS[k])).last();
    // A sparse graph has far more sets at a vertex.
    let is_dense = 8 * pattern.entries().count() > order * order;
    let Some(most) =
        most.filter(|_| may_be_hollow && is_dense && !task.problem.is_psd() && !task.is_doubled())
    else {
        return Ok(Next::Done);
    };
    if waits(task) {
        return Ok(Next::Again);
    }
    task.budget.spend((order * order) as u64)?;
    let pairs =
        iproduct!(0..order, 0..order).filter(|&(i, j)| i < j && pattern.entry(i, j) == Entry::Zero);
    let complement = Pattern::new(order, pairs.map(|(i, j)| (i, j, Entry::Nonzero)));
    let (sets, mut points) =
        (cover(&complement, &mut task.rng, task.budget)?, vec![Vec::new(); order]);
    for (point, set) in sets.iter().enumerate() {
        set.iter().for_each(|&v| points[v].push(point as i64));
    }
    let needed = points.iter().map(Vec::len).max().unwrap_or(0);
    let Some(count) = (needed.max(1)..=most)
        .find(|k| (most - k) % 2 == 0 || task.problem.has_characteristic_two())
    else {
        return Ok(Next::done_if(task.turn >= tuning::EXTERIOR_TURNS));
    };
    let mut own = sets.len() as i64..;
    points.iter_mut().for_each(|list| list.extend(own.by_ref().take(count - list.len())));
    let entry = |(i, j, _): (usize, usize, Entry)| {
        let value: Integer =
            iproduct!(&points[i], &points[j]).map(|(s, t)| Integer::from(t - s)).product();
        (i, j, Univariate::constant(value))
    };
    submit_real(task, &NumberField::rationals(), pattern.entries().map(entry).collect())?;
    Ok(Next::done_if(task.turn >= tuning::EXTERIOR_TURNS))
}
