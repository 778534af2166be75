//! The choice among the three sets of unknowns on which to descend to a rank.

use std::ops::RangeInclusive;

use minrank_proof::Pattern;
use minrank_work::Counted;

use crate::numeric::entries::{Matrix, Spread};
use crate::numeric::frame::{Constraints, Frame};
use crate::numeric::sphere::{Form, Vectors};
use crate::search::Task;
use crate::strategy::upper::signatures;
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
            Found::Matrix(matrix) => matrix.rank(),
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
    if let Some(rows) = constraints.rows {
        let [left, right] = [rows, task.order() - rows].map(|side| side.saturating_sub(rank));
        let most = left.max(right);
        return left * right < constraints.zero.len()
            && most <= tuning::ENTRIES_NULLITY
            && most < rank;
    }
    let nullity = task.order() - rank;
    let few = nullity * (nullity + 1) / 2 < constraints.zero.len();
    let small = task.order() <= tuning::SMALL_DESCENT_ORDER;
    few && (small || nullity <= tuning::ENTRIES_NULLITY && nullity < rank)
}

/// About the work of one descent.
pub(super) fn work(task: &Task, constraints: &Constraints, rank: usize) -> u64 {
    if suits_entries(task, constraints, rank) {
        Matrix::work(task.order(), task.order().saturating_sub(rank * task.problem.copies()))
    } else {
        Vectors::work(task.order(), rank)
    }
}

/// The unknowns of a descent.
enum Way {
    Frame,
    Entries(Spread),
    Vectors(Form),
}

/// Draws a way, for a form with so many `negative` signs. The form with the `fewest` is the plainest.
fn draw(
    task: &mut Task,
    constraints: &Constraints,
    rank: usize,
    [negative, fewest]: [usize; 2],
) -> Way {
    let order = task.order();
    let is_small = order <= tuning::SMALL_DESCENT_ORDER;
    // Between sparse and dense, and for a semidefinite matrix, either kind of descent may be better.
    let is_mixed = !is_small && 4 * rank < 3 * order || task.problem.bounds_signs();
    let swaps = task.rng.usize(..if is_mixed { 2 } else { tuning::DESCENT_SWAP }) == 0;
    let on_entries = match suits_entries(task, constraints, rank) {
        true => !swaps,
        false => swaps && is_small && constraints.rows.is_none(),
    };
    // At the start, half of the signs are wrong.
    let equations = constraints.zero.len() + constraints.signs.iter().flatten().count() / 2;
    let has_few_zeros = is_small || equations <= tuning::FRAME_EQUATIONS;
    if on_entries {
        let is_wide = task
            .rng
            .usize(..if is_small || constraints.rows.is_some() { 2 } else { tuning::DESCENT_SWAP })
            == 0;
        Way::Entries(if is_wide { Spread::Wide } else { Spread::Even })
    } else if task.problem.is_skew() {
        Way::Vectors(Form::Symplectic)
    } else if order <= tuning::EXACT_ORDER || has_few_zeros && task.rng.bool() {
        Way::Frame
    } else {
        // Under an indefinite form, vectors drift toward those of length 0, and descent is slow.
        let is_plain = task.has_diagonal() && task.rng.usize(..tuning::DESCENT_LEAP) > 0;
        Way::Vectors(Form::Negative(if is_plain { fewest } else { negative }))
    }
}

/// The pattern [0 B; Bᵀ 0], from that of the Gram matrix of the rows and columns of B.
fn corner(gram: &Pattern, constraints: &Constraints) -> Pattern {
    let is_across =
        |&(i, j, _): &(usize, usize, _)| constraints.rows.is_some_and(|rows| i < rows && rows <= j);
    Pattern::new(gram.order(), gram.entries().filter(is_across)).signed_as(gram, |v| v)
}

/// One descent from a random start.
pub(super) fn fresh(
    task: &mut Task,
    constraints: &Constraints,
    rank: usize,
) -> Counted<Option<Found>> {
    let (order, pattern, budget) = (task.order(), task.pattern, task.budget);
    let forms: Vec<usize> =
        signatures(task.problem, pattern.is_signed(), rank).map(|(_, negative)| negative).collect();
    // Each form is drawn half as often as the one before it.
    let choice = task.rng.u32(..).trailing_zeros() as usize;
    let (Some(&last), Some(allowed)) = (forms.last(), negatives(task, rank)) else {
        return Ok(None);
    };
    let negative = forms[choice % forms.len()];
    let (way, rng) = (draw(task, constraints, rank, [negative, last]), &mut task.rng);
    Ok(match way {
        Way::Frame => {
            let start = Frame::random(order, rank, negative, rng);
            start.descend(constraints, None, rng, budget)?.map(Found::Frame)
        }
        Way::Entries(spread) if constraints.rows.is_some() => {
            let corner = &corner(pattern, constraints);
            let mut start = Matrix::random(corner, rank..order - rank, spread, rng);
            start.rows = constraints.rows;
            start.descend(corner, allowed, rng, budget)?.map(Found::Matrix)
        }
        Way::Entries(spread) => {
            let mut start = Matrix::random(pattern, negative..negative + order - rank, spread, rng);
            start.skew = task.problem.is_skew();
            let allowed = if spread == Spread::Wide { negative..=negative } else { allowed };
            start.descend(pattern, allowed, rng, budget)?.map(Found::Matrix)
        }
        Way::Vectors(form) => {
            let start = Vectors::random(order, rank, form, rng);
            start.descend((pattern, constraints.rows), rng, budget)?.map(Found::Vectors)
        }
    })
}

/// One descent from a solution, if that has the next higher rank.
pub(super) fn onward(
    task: &mut Task,
    constraints: &Constraints,
    above: &Found,
    rank: usize,
) -> Counted<Option<Found>> {
    let (pattern, budget) = (task.pattern, task.budget);
    let next = above.rank() == rank + 1 + usize::from(task.problem.is_skew());
    match (above, negatives(task, rank).filter(|_| next)) {
        (Found::Vectors(vectors), Some(_)) => Ok(vectors
            .flattened(budget)?
            .descend((pattern, constraints.rows), &mut task.rng, budget)?
            .map(Found::Vectors)),
        (Found::Matrix(matrix), Some(allowed)) if matrix.rows.is_some() => {
            let mut start = matrix.clone();
            start.kernel = rank..start.order - rank;
            let corner = &corner(pattern, constraints);
            Ok(start.descend(corner, allowed, &mut task.rng, budget)?.map(Found::Matrix))
        }
        (Found::Matrix(matrix), Some(allowed)) if matrix.kernel.len() < tuning::ENTRIES_NULLITY => {
            let mut start = matrix.clone();
            start.kernel.end += above.rank() - rank;
            Ok(start.descend(pattern, allowed, &mut task.rng, budget)?.map(Found::Matrix))
        }
        _ => Ok(None),
    }
}
