//! Gröbner bases that leave a trace for the checker.
//!
//! Equations have no common complex zero exactly if 1 is a combination of them (Hilbert's
//! Nullstellensatz), and then their reduced Gröbner basis is {1} (Buchberger, 1965). The search runs
//! modulo a prime, where coefficients do not grow; no verdict rests on it alone.
//!
//! [`refute`] reads the equations and the nonzero lines, so a strict inequality counts as an
//! inequation and a weak one is ignored. Its steps number new lines from `lines.len()` on, and
//! are valid over the reals as well. A trace too large for the checker counts as out of memory.

mod engine;
mod exact;
mod matrix;
mod monomials;
mod pairs;
mod problem;
mod ring;
mod store;
mod trace;
mod verdict;

use minrank_proof::algebra::{Condition, Step};
use minrank_work::{Budget, Counted};

pub(crate) use self::engine::Engine;
pub(crate) use self::problem::Problem;
pub(crate) use self::ring::Integers;
pub(crate) use self::verdict::{Verdict, verdict};

/// Steps that end in `Absurd`, or `None` if the equations and inequations have a complex solution.
pub fn refute(lines: &[Condition], budget: &Budget) -> Counted<Option<Vec<Step>>> {
    if let Some(line) = lines.iter().position(Condition::is_absurd) {
        return Ok(Some(vec![Step::Absurd(line)]));
    }
    let problem = Problem::new(lines, budget)?;
    let Verdict::Empty(exact) = verdict(&problem, 0, budget)? else {
        return Ok(None);
    };
    trace::write(&problem, &exact.store, exact.pairs.basis[0], budget).map(Some)
}
