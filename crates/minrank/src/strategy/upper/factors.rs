//! Writes a general matrix B as XᵀY.
//!
//! The Gram matrix of X and Y together has B as a corner, and anything in its other two blocks. So
//! the searches for symmetric matrices serve, in half the dimension that [0 B; Bᵀ 0] would take.

use minrank_proof::{Entry, Field, Pattern, Witness};
use minrank_work::Counted;

use super::{descent, vectors};
use crate::pattern::sides::Sides;
use crate::search::{Goal, Next, Task};
use crate::tuning;

pub(crate) fn factors(task: &mut Task) -> Counted<Next> {
    let order = task.order();
    let sides = Sides::of(task.pattern, &task.problem).filter(|_| order <= tuning::FACTORS_ORDER);
    let Some(sides) = sides else { return Ok(Next::Done) };
    task.budget.overdraw(|| task.budget.spend((order * order) as u64))?;
    let is_inner = |i, j| sides.is_row(i) == sides.is_row(j);
    let pairs = (0..order).flat_map(|j| (0..=j).map(move |i| (i, j)));
    let free = pairs.filter(|&(i, j)| is_inner(i, j)).map(|(i, j)| (i, j, Entry::Free));
    let gram =
        Pattern::new(order, task.pattern.entries().chain(free)).signed_as(task.pattern, |v| v);
    let mut problem = task.problem;
    problem.negative = (!matches!(problem.field, Field::Finite(_))).then_some(0);

    let ranks: Vec<usize> = task.open_ranks().filter(|&rank| rank > 0).collect();
    let Some((&lowest, &highest)) = ranks.first().zip(ranks.last()) else { return Ok(Next::Done) };
    // The lowest rank would end the search, and the highest is the likeliest.
    let mut aims = vec![lowest, ranks[task.rng.usize(..ranks.len())], highest];
    aims.dedup();
    let work = task.budget.work_left() / (2 * aims.len() as u64);
    for rank in aims {
        let mut inner = Task::new(task.context, &gram, problem, Goal::AtMost(rank / 2));
        (inner.turn, inner.slice, inner.rng) = (task.turn, task.slice, task.rng.fork());
        for search in [vectors::vectors, vectors::points, descent::descent] {
            if inner.target().is_some() {
                task.budget.attempt(work, |_| search(&mut inner))?;
            }
        }
        let Some((_, mut witness)) = inner.bounds.upper else { continue };
        match &mut witness {
            Witness::Rational(entries) => entries.retain(|x| !is_inner(x.0, x.1)),
            Witness::Finite(_, entries) => entries.retain(|x| !is_inner(x.0, x.1)),
            _ => {}
        }
        if task.offer(witness) {
            break;
        }
    }
    Ok(Next::Again)
}
