//! Takes vertices off a sparse graph, and solves what is left.
//!
//! Such a graph has its greatest nullity with many zeros on the diagonal, which descent does not
//! find. Deleting a vertex costs 2 in rank, and is what a leaf with a zero diagonal does to its
//! stem. A leaf with a nonzero one is pivoted away, at a cost of 1. The cases are too many to try,
//! so each choice goes to the one that leaves the lower forcing bound.

use fastrand::Rng;
use minrank_proof::Entry;
use minrank_work::{Budget, Counted, Stop};

use super::improves;
use crate::construct::sum::SubdirectSum;
use crate::pattern::dense::{Bits, Dense, has_bit_sets, members, size, with_dense};
use crate::pattern::forcing::{Limits, Triangular, wavefront};
use crate::search::{Goal, Next, Task};
use crate::strategy::split::can_overlap;
use crate::tuning;

enum Step {
    Delete(usize),
    Pivot { leaf: usize, stem: usize },
}

/// The steps, the vertices that they leave, and the forcing bound on the rank that results.
struct Plan {
    steps: Vec<Step>,
    rest: Vec<usize>,
    bound: usize,
}

pub(crate) fn prune(task: &mut Task) -> Counted<Next> {
    let (pattern, order, budget) = (task.pattern, task.order(), task.budget);
    let is_thin = (0..order).any(|v| pattern.neighbours(v).nth(2).is_none());
    let is_graph = pattern.entries().all(|(i, j, entry)| i == j || entry == Entry::Nonzero);
    if order <= tuning::SEARCHED_ORDER
        || !has_bit_sets(pattern)
        || !is_thin
        || !is_graph
        || !can_overlap(task)
        || task.problem.is_psd()
    {
        return Ok(Next::Done);
    }
    if (order.pow(3) * order.div_ceil(64) / 2) as u64 > task.allowance() {
        return Ok(Next::Again);
    }
    let mut idle = 0;
    while budget.work_left() > 0 && task.target().is_some() {
        let width = tuning::PRUNE_WIDTH << task.slice.trailing_ones().min(4);
        let rng = &mut task.rng;
        let plan = with_dense!(pattern, task.dense.as_deref(), |dense| budget
            .overdraw(|| plan(dense, width, rng, budget))?);
        let Some(plan) = plan else { return Ok(Next::Done) };
        idle = if plan.steps.is_empty() { idle + 1 } else { 0 };
        if idle == tuning::PRUNE_MISSES {
            return Ok(Next::Done);
        } else if idle == 0 && improves(task, plan.bound) {
            budget.overdraw(|| solve(task, &plan))?;
        }
    }
    Ok(Next::Again)
}

fn plan<S: Bits>(dense: &Dense<S>, width: usize, rng: &mut Rng, budget: &Budget) -> Counted<Plan> {
    // The size of a forcing set, on the vertices that are present.
    let nullity = |present: S| {
        let mut part = dense.clone();
        for v in 0..dense.order {
            let kept = if present.has(v) { present } else { S::EMPTY };
            (part.maybe[v], part.nonzero[v]) = (part.maybe[v] & kept, part.nonzero[v] & kept);
        }
        let (absent, limits) =
            (dense.all() & !present, Limits { width, below: dense.order + 1, enough: 0 });
        budget.spend(dense.order as u64)?;
        let outcome = wavefront(&Triangular::new(&part), absent, limits, budget)?;
        Ok::<usize, Stop>(size(outcome.set.unwrap_or(present) & present))
    };
    let mut order: Vec<usize> = (0..dense.order).collect();
    rng.shuffle(&mut order);
    let (mut present, mut steps, mut cost) = (dense.all(), Vec::new(), 0);
    let (mut untried, mut current) = (order.clone(), None);
    // Forcing overrates a graph with many cycles, so a deletion may be right though it seems to lose.
    let daring = rng.f64() * tuning::PRUNE_DARING;
    loop {
        let around = |v: usize| dense.maybe[v].without(v) & present;
        let is_leaf = |v: usize| present.has(v) && size(around(v)) == 1;
        let leaves = order.iter().copied().filter(|&v| is_leaf(v));
        let pairs: Vec<(usize, usize)> =
            leaves.flat_map(|leaf| members(around(leaf)).map(move |stem| (leaf, stem))).collect();
        let step = if let Some(&(_, stem)) =
            pairs.iter().find(|pair| members(around(pair.1)).filter(|&v| is_leaf(v)).count() > 1)
        {
            Step::Delete(stem)
        } else if let Some(&(leaf, stem)) = pairs.iter().find(|pair| size(around(pair.1)) <= 2) {
            Step::Pivot { leaf, stem }
        } else if let Some(&(leaf, stem)) = pairs.first() {
            let rest = present.without(leaf);
            let zero =
                nullity(rest.without(stem))? + usize::from(rng.f64() < daring) >= nullity(rest)?;
            if zero { Step::Delete(stem) } else { Step::Pivot { leaf, stem } }
        } else if let Some(v) = untried.pop() {
            // Only beside a vertex of degree 2 does a deletion make a leaf.
            if !present.has(v)
                || size(around(v)) < 3
                || members(around(v)).all(|w| size(around(w)) > 2)
            {
                continue;
            }
            let before = current.map_or_else(|| nullity(present), Ok)?;
            current = Some(before);
            if nullity(present.without(v))? <= before {
                continue;
            }
            Step::Delete(v)
        } else {
            let bound = cost + size(present) - current.map_or_else(|| nullity(present), Ok)?;
            return Ok(Plan { steps, rest: members(present).collect(), bound });
        };
        (present, cost) = match step {
            Step::Delete(v) => (present.without(v), cost + 2),
            Step::Pivot { leaf, .. } => (present.without(leaf), cost + 1),
        };
        steps.push(step);
        current = None;
    }
}

/// Solves what the plan leaves, and undoes its steps.
fn solve(task: &mut Task, Plan { steps, rest, .. }: &Plan) -> Counted<()> {
    let pattern = task.pattern;
    let round = tuning::QUICK_ROUNDS + (task.slice.trailing_ones() as usize / 2).min(task.turn);
    let core = task.context.bounds(pattern.induced(rest), task.problem, Goal::Exact, round)?;
    let cost: usize =
        steps.iter().map(|step| if matches!(step, Step::Delete(_)) { 2 } else { 1 }).sum();
    let (mut sum, mut present) = (SubdirectSum::new(&task.problem), vec![false; task.order()]);
    if !core.rank().is_some_and(|rank| improves(task, rank + cost))
        || sum.add(core.witness(), rest).is_none()
    {
        return Ok(());
    }
    rest.iter().for_each(|&v| present[v] = true);
    for step in steps.iter().rev() {
        match *step {
            Step::Delete(v) => {
                present[v] = true;
                sum.fill_row(pattern, v, |w| present[w]);
            }
            Step::Pivot { leaf, stem } => {
                present[leaf] = true;
                sum.add_leaf(leaf, stem);
            }
        }
    }
    sum.finish(pattern).map(|witness| task.offer(witness));
    Ok(())
}
