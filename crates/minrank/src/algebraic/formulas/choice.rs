//! Which encoding of a matroid suits a block, and how many of its columns can be afforded.

use fastrand::Rng;
use minrank_proof::algebra::Domain;
use minrank_proof::sat::{Block, Encoding};
use minrank_proof::{Entry, Pattern, Problem};

/// The most columns of a matroid.
const MAX_COLUMNS: usize = 63;

/// Whether the entries are real numbers.
pub(crate) fn is_real(problem: &Problem) -> bool {
    problem.domain() == Some(Domain::Real) && !problem.is_hermitian()
}

/// The strongest encoding that holds for a block. Signs that the pattern does not have are left
/// out unless the matroid is to be `oriented`.
pub(crate) fn matroid(pattern: &Pattern, block: Block, oriented: bool) -> Encoding {
    let has_zero = |&i: &usize| block.columns.iter().any(|&j| pattern.entry(i, j) == Entry::Zero);
    match (oriented, block.rows.iter().any(has_zero)) {
        (false, _) => Encoding::Matroid(block),
        (true, true) => Encoding::Oriented(block),
        (true, false) => Encoding::Uniform(block),
    }
}

fn choose(n: usize, k: usize) -> f64 {
    (0..k).map(|t| n.saturating_sub(t) as f64 / (t + 1) as f64).product()
}

/// About the number of clauses, if a block has only so many `columns`. The pattern has this `order`.
pub(crate) fn size(encoding: &Encoding, order: usize, columns: usize, rank: usize) -> f64 {
    let rows = encoding.block().map_or(0, |block| block.rows.len());
    let relations =
        rank.checked_sub(2).map_or(0.0, |rest| choose(columns, rest) * choose(columns - rest, 4));
    let circuits = choose(columns, rank + 1) * rows as f64;
    match encoding {
        Encoding::Finite(_) => (rows * columns * rank) as f64,
        Encoding::Matroid(_) => 12.0 * relations + (rank + 1) as f64 * circuits,
        Encoding::Oriented(_) => 36.0 * relations + 4.0 * (rank + 1) as f64 * circuits,
        Encoding::Uniform(_) => 14.0 * relations + 2.0 * circuits,
        Encoding::Inertia(_) => {
            let each = |k: usize| 10.0 * (k * k) as f64 + 18.0 * choose(k, 2).powi(2);
            (2..=rank + 1).map(|k| choose(order, k).powi(2) * each(k)).sum()
        }
    }
}

/// The block on the forced columns and as many others, at random, as keep the formula of its
/// matroid within so many clauses. `None` if they would be too few to refute anything.
pub(crate) fn narrowed(
    whole: &Encoding,
    rank: usize,
    clauses: f64,
    rng: &mut Rng,
) -> Option<Block> {
    let mut block = whole.block()?.clone();
    let fits = |&count: &usize| size(whole, 0, count, rank) <= clauses;
    let count = (rank + 1..=block.columns.len().min(MAX_COLUMNS)).take_while(fits).last()?;
    if count < block.columns.len().min(rank + 3) {
        return None;
    }
    rng.shuffle(&mut block.columns);
    block.columns.sort_by_key(|&j| block.forces.iter().all(|force| force.1 != j));
    block.columns.truncate(count);
    block.columns.sort_unstable();
    Some(block)
}
