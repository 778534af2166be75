//! The three ways to descend to a rank, and the choice among them.

use std::ops::RangeInclusive;

use minrank_work::Stop;

use crate::numeric::entries::Matrix;
use crate::numeric::frame::{Constraints, Frame};
use crate::numeric::sphere::{Form, Vectors};
use crate::search::Task;
use crate::strategy::upper::{has_diagonal, signatures};
use crate::tuning;

/// A numerical solution.
pub(super) enum Found {
    /// From Gauss-Newton on unit vectors, which suits few equations.
    Frame(Frame),
    /// From Newton on the entries, which suits a small nullity.
    Matrix(Matrix),
    /// From L-BFGS on unit vectors, which suits the rest. It is precise to a few digits.
    Vectors(Vectors),
}

impl Found {
    pub fn rank(&self) -> usize {
        match self {
            Found::Frame(frame) => frame.rank,
            Found::Matrix(matrix) => matrix.order - matrix.kernel.len(),
            Found::Vectors(vectors) => vectors.rank(),
        }
    }
}

/// The counts of negative eigenvalues that a matrix of this rank may have, if there are any.
pub(super) fn negatives(task: &Task, rank: usize) -> Option<RangeInclusive<usize>> {
    let most = |bound: Option<usize>| bound.map_or(rank, |bound| bound.min(rank));
    let last = most(task.problem.max_negative());
    let first = (rank - most(task.problem.positive)).max(task.problem.has_negative.into());
    Some(first..=last).filter(|range| !range.is_empty())
}

fn suits_entries(task: &Task, constraints: &Constraints, rank: usize) -> bool {
    let nullity = task.order() - rank;
    let few = nullity * (nullity + 1) / 2 < constraints.zero.len();
    let small = task.order() <= tuning::SMALL_DESCENT_ORDER;
    few && (small || nullity <= tuning::ENTRIES_NULLITY && nullity < rank)
}

/// About the work of one descent.
pub(super) fn work(task: &Task, constraints: &Constraints, rank: usize) -> u64 {
    if suits_entries(task, constraints, rank) {
        Matrix::work(task.order(), task.order() - rank)
    } else {
        Vectors::work(task.order(), rank)
    }
}

/// One descent from a random start.
pub(super) fn fresh(
    task: &mut Task,
    constraints: &Constraints,
    rank: usize,
) -> Result<Option<Found>, Stop> {
    let (order, pattern, budget) = (task.order(), task.pattern, task.budget);
    let skew = task.problem.is_skew();
    let forms: Vec<usize> =
        signatures(task.problem, pattern.is_signed(), rank).map(|(_, negative)| negative).collect();
    let (small, choice) =
        (order <= tuning::SMALL_DESCENT_ORDER, task.rng.u32(..).trailing_zeros() as usize);
    let (Some(&negative), Some(allowed)) =
        (forms.get(choice % forms.len().max(1)), negatives(task, rank))
    else {
        return Ok(None);
    };
    // Between sparse and dense, and for a semidefinite matrix, either kind of descent may be better.
    let mixed = !small && 4 * rank < 3 * order || task.problem.bounds_signs();
    let swap = task.rng.usize(..if mixed { 2 } else { tuning::DESCENT_SWAP }) == 0;
    let (suits, definite) = (suits_entries(task, constraints, rank), has_diagonal(task));
    let rng = &mut task.rng;
    if suits && (!swap || pattern.is_signed() && !small) || !suits && swap && small {
        let wild = rng.usize(..if small { 2 } else { tuning::DESCENT_SWAP }) == 0;
        let mut start = Matrix::random(pattern, negative..negative + order - rank, wild, rng);
        start.skew = skew;
        let allowed = if wild { negative..=negative } else { allowed };
        Ok(start.descend(pattern, allowed, rng, budget)?.map(Found::Matrix))
    } else if skew {
        let start = Vectors::random(order, rank, Form::Symplectic, rng);
        Ok(start.descend(pattern, rng, budget)?.map(Found::Vectors))
    } else if order <= tuning::EXACT_ORDER
        || pattern.is_signed()
        || (small || constraints.zero.len() <= tuning::FRAME_EQUATIONS) && rng.bool()
    {
        let start = Frame::random(order, rank, negative, rng);
        Ok(start.descend(constraints, None, rng, budget)?.map(Found::Frame))
    } else {
        // Under an indefinite form, vectors drift toward those of length 0, and descent is slow.
        let plain = definite && rng.usize(..tuning::DESCENT_LEAP) > 0;
        let negative = if plain { forms[forms.len() - 1] } else { negative };
        let start = Vectors::random(order, rank, Form::Negative(negative), rng);
        Ok(start.descend(pattern, rng, budget)?.map(Found::Vectors))
    }
}

/// One descent from a solution, if that has the next higher rank.
pub(super) fn onward(task: &mut Task, above: &Found, rank: usize) -> Result<Option<Found>, Stop> {
    let (pattern, budget) = (task.pattern, task.budget);
    let next = above.rank() == rank + 1 + usize::from(task.problem.is_skew());
    match (above, negatives(task, rank).filter(|_| next)) {
        (Found::Vectors(vectors), Some(_)) => Ok(vectors
            .flattened(budget)?
            .descend(pattern, &mut task.rng, budget)?
            .map(Found::Vectors)),
        (Found::Matrix(matrix), Some(allowed)) if matrix.kernel.len() < tuning::ENTRIES_NULLITY => {
            let mut start = matrix.clone();
            start.kernel.end += above.rank() - rank;
            Ok(start.descend(pattern, allowed, &mut task.rng, budget)?.map(Found::Matrix))
        }
        _ => Ok(None),
    }
}
