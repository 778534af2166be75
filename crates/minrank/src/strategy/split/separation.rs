//! Splits a graph at two vertices r and s, by the six-term formula of the checker's rule
//! `separation`. Each term also says how to make a matrix from those of its two patterns.

use std::sync::Arc;

use minrank_proof::{Entry, IMPOSSIBLE, Pattern, Proof, Separation, Witness, separation_terms};
use minrank_work::Counted;

use super::can_overlap;
use crate::construct::sum::{SubdirectSum, Value};
use crate::pattern::blocks::blocks;
use crate::pattern::distance::component;
use crate::search::{Bounds, Goal, Next, Task};
use crate::tuning;

type Pair = (usize, usize);

pub(crate) fn separation(task: &mut Task) -> Counted<Next> {
    let problem = task.problem;
    if !can_overlap(task)
        || problem.bounds_signs()
        || problem.is_hermitian()
        || task.order() > tuning::SEPARATION_ORDER
    {
        return Ok(Next::Done);
    }
    let Some((pair, side)) = most_balanced(task)? else { return Ok(Next::Done) };
    let Ok(terms) = separation_terms(task.pattern, &problem, pair, &side) else {
        return Ok(Next::Done);
    };
    let (mut least, mut decided) = (IMPOSSIBLE, true);
    let mut proofs: [[Proof; 2]; 6] = Default::default();
    // The last terms have the smallest patterns, and one of them is often enough for the witness.
    for (term, ([first, second], extra)) in terms.into_iter().enumerate().rev() {
        let sides = [task.smaller(first, Goal::Exact)?, task.smaller(second, Goal::Exact)?];
        let attained = sides[0].rank().zip(sides[1].rank()).map(|(a, b)| a + b + extra);
        if attained.is_some_and(|rank| task.bounds.rank().is_none_or(|best| rank < best)) {
            assemble(task, pair, &side, term, &sides).map(|witness| task.offer(witness));
        }
        if task.target().is_none() {
            return Ok(Next::Done);
        }
        least = least.min(sides[0].lower.saturating_add(sides[1].lower).saturating_add(extra));
        decided &= sides.iter().all(|bounds| bounds.is_decided());
        proofs[term] = sides.map(|bounds| bounds.proof.clone());
    }
    task.raise(least, Proof::Separation(Box::new(Separation { pair, side, terms: proofs })));
    Ok(Next::done_if(decided))
}

/// The pair that separates most evenly, with one side. A graph with a cut vertex is left to `peel`.
fn most_balanced(task: &Task) -> Counted<Option<(Pair, Vec<usize>)>> {
    let (pattern, order) = (task.pattern, task.order());
    if blocks(pattern, None).len() > 1 {
        return Ok(None);
    }
    let mut best = (0, 0, 0, 0);
    for r in 0..order {
        task.budget.spend((order + pattern.entries().count()) as u64)?;
        // How many vertices hang from each, among the blocks so far.
        let mut below = vec![0; order];
        for block in blocks(pattern, Some(r)) {
            let Some(s) = block.top else { continue };
            let size: usize = block.vertices.iter().map(|&v| 1 + below[v]).sum();
            below[s] += size;
            best = best.max((size.min(order - 2 - size), r, s, block.vertices[0]));
        }
    }
    let (balance, r, s, seed) = best;
    let side = || component(pattern, seed, |v| v != r && v != s);
    Ok((balance >= tuning::SEPARATION_SIDE).then(|| ((r, s), side())))
}

fn assemble(
    task: &Task,
    (r, s): Pair,
    side: &[usize],
    term: usize,
    sides: &[Arc<Bounds>; 2],
) -> Option<Witness> {
    let pattern = task.pattern;
    let dropped = &[r, s][[0..0, 0..0, 1..2, 0..1, 1..2, 0..2][term].clone()];
    let vertices = [true, false].map(|first| {
        let keeps = |v: &usize| {
            (side.binary_search(v).is_ok() == first || *v == r || *v == s) && !dropped.contains(v)
        };
        (0..task.order()).filter(keeps).collect::<Vec<_>>()
    });
    let mut sum = SubdirectSum::new(&task.problem);
    sum.add(sides[0].witness(), &vertices[0])?;
    let mut factor = SubdirectSum::one();
    if term == 1 {
        // The second matrix is scaled so that the two entries at (r, s) cancel, or do not.
        let mut other = SubdirectSum::new(&task.problem);
        other.add(sides[1].witness(), &vertices[1])?;
        let cancelling = other.times(&-sum.get(r, s), &other.inverse(&other.get(r, s))?);
        factor = match pattern.entry(r, s) {
            Entry::Zero => cancelling,
            _ => sum.units().into_iter().find(|unit| *unit != cancelling)?,
        };
    }
    sum.add_scaled(sides[1].witness()?, &vertices[1], &factor)?;
    if term == 2 {
        unmerge(&mut sum, pattern, r, s)?;
    } else {
        dropped.iter().for_each(|&v| sum.fill_row(pattern, v, |_| true));
    }
    sum.finish(pattern)
}

/// Splits row r into rows r and s that add up to it, which adds at most 2 to the rank.
fn unmerge(sum: &mut SubdirectSum, pattern: &Pattern, r: usize, s: usize) -> Option<()> {
    for w in pattern.neighbours(s).filter(|&w| w != r) {
        let merged = sum.get(r, w);
        let share = match pattern.entry(r, w) {
            Entry::Zero => merged.clone(),
            _ => sum.units().into_iter().find(|unit| *unit != merged)?,
        };
        sum.set(r, w, sum.minus(&merged, &share));
        sum.set(s, w, share);
    }
    if pattern.entry(r, s) == Entry::Nonzero {
        sum.set(r, s, SubdirectSum::one());
        sum.set(r, r, sum.minus(&sum.get(r, r), &Value::constant(2)));
    }
    sum.is_exact().then_some(())
}
