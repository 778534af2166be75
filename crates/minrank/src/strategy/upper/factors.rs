//! Writes a general matrix B as XᵀY.
//!
//! The Gram matrix of X and Y together has B as a corner, and anything in its other two blocks. So
//! the searches for symmetric matrices serve, in half the dimension that [0 B; Bᵀ 0] would take.

use minrank_proof::{Entry, Field, Pattern, Witness};
use minrank_work::Counted;

use super::{descent, vectors};
use crate::construct::image::placed;
use crate::pattern::sides::Sides;
use crate::search::{Goal, Next, Task};
use crate::tuning;

/// The pattern of the Gram matrix, without the rows and columns that may be zero.
struct Gram {
    pattern: Pattern,
    /// The vertex of [0 B; Bᵀ 0] for each of its own.
    vertices: Vec<usize>,
    sides: Sides,
}

impl Gram {
    fn of(task: &Task) -> Option<Gram> {
        let whole = task.pattern;
        let is_needed = |&v: &usize| whole.row(v).any(|cell| cell.1 == Entry::Nonzero);
        let vertices: Vec<usize> = (0..task.order()).filter(is_needed).collect();
        let sides =
            Sides::of(whole, &task.problem).filter(|_| vertices.len() <= tuning::FACTORS_ORDER)?;
        let pairs = (0..vertices.len()).flat_map(|j| (0..=j).map(move |i| (i, j)));
        let entry = |(i, j): (usize, usize)| match [i, j].map(|v| vertices[v]) {
            [u, v] if sides.is_row(u) == sides.is_row(v) => (i, j, Entry::Free),
            [u, v] => (i, j, whole.entry(u, v)),
        };
        let pattern =
            Pattern::new(vertices.len(), pairs.map(entry)).signed_as(whole, |v| vertices[v]);
        Some(Gram { pattern, vertices, sides })
    }

    /// The witness for B.
    fn corner(&self, mut witness: Witness) -> Witness {
        if let Witness::Enclosure(enclosure) = &mut witness {
            let listed = enclosure.parts.iter_mut().flat_map(|part| &mut part.vertices);
            listed.for_each(|v| *v = self.vertices[*v]);
        }
        placed(witness, |i, j| {
            let (u, v) = (self.vertices[i], self.vertices[j]);
            (self.sides.is_row(u) != self.sides.is_row(v)).then_some((u, v))
        })
    }
}

pub(crate) fn factors(task: &mut Task) -> Counted<Next> {
    let Some(gram) = task.is_doubled().then(|| Gram::of(task)).flatten() else {
        return Ok(Next::Done);
    };
    let (budget, mut problem) = (task.budget, task.problem);
    budget.overdraw(|| budget.spend(gram.pattern.order().pow(2) as u64))?;
    let is_finite = matches!(problem.field, Field::Finite(_));
    problem.negative = (!is_finite).then_some(0);
    let rows = gram.vertices.partition_point(|&v| gram.sides.is_row(v));
    let possible = 1..=rows.min(gram.vertices.len() - rows);
    let ranks: Vec<usize> =
        task.open_ranks().map(|rank| rank / 2).filter(|rank| possible.contains(rank)).collect();
    let Some((&lowest, &highest)) = ranks.first().zip(ranks.last()) else { return Ok(Next::Done) };
    let context = task.context;
    let inner = |task: &mut Task, goal| {
        let mut inner = Task::new(context, &gram.pattern, problem, goal);
        (inner.turn, inner.slice, inner.rng) = (task.turn, task.slice, task.rng.fork());
        inner
    };
    // The lowest rank would end the search, and the highest is the likeliest.
    let mut aims = vec![lowest, ranks[task.rng.usize(..ranks.len())], highest];
    aims.dedup();
    let work = budget.work_left() / 4 / aims.len() as u64;
    for rank in aims {
        let mut inner = inner(task, Goal::AtMost(rank));
        budget.attempt(work, |_| vectors::vectors(&mut inner))?;
        if inner.bounds.upper.is_some_and(|(_, witness)| task.offer(gram.corner(witness))) {
            return Ok(Next::Again);
        }
    }
    let mut inner = inner(task, Goal::Among(lowest, highest));
    descent::corner(&mut inner, rows, &mut |witness| {
        task.offer_costly(gram.corner(witness), budget)
    })?;
    Ok(Next::Again)
}
