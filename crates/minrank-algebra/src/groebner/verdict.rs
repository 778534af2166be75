//! Decides exactly whether a problem has a complex solution.
//!
//! By the Nullstellensatz it has none exactly if 1 lies in its ideal. A replayed trace proves that.
//! For the converse it is enough to find a solution with some variables fixed, and the exact basis
//! of finitely many points is far smaller than that of the whole. If exact arithmetic contradicts
//! the prime, the next prime is tried; only finitely many are unlucky.

use fastrand::Rng;
use minrank_exact::Poly;
use minrank_work::{Budget, Counted};

use super::engine::Engine;
use super::problem::Problem;
use super::ring::Integers;
use crate::modular::Prime;

pub(crate) enum Verdict {
    /// A derivation of a nonzero constant.
    Empty(Engine<Integers>),
    /// The Gröbner basis of finitely many of the solutions, and at least one.
    Solvable(Engine<Integers>),
}

/// The seed chooses which variables are fixed, and to what.
pub(crate) fn verdict(problem: &Problem, seed: u64, budget: &Budget) -> Counted<Verdict> {
    budget.poll()?;
    let mut rng = Rng::with_seed(seed);
    let mut variables: Vec<usize> = (0..problem.units.len()).collect();
    variables[..problem.variables.len()].reverse();
    if seed > 0 {
        rng.shuffle(&mut variables[..problem.variables.len()]);
    }
    let smaller = Prime::among((3..Prime::LARGEST.0).rev());
    for prime in std::iter::once(Prime::LARGEST).chain(smaller) {
        // Division alone usually reaches 1, with a much shorter trace than the added variables give.
        let mut search = Engine::new(prime, &problem.units);
        search.extend(&problem.equations, budget)?;
        search.extend(&problem.inversions(), budget)?;
        if search.is_unit() {
            let exact = search.replay(budget)?;
            if exact.is_unit() {
                return Ok(Verdict::Empty(exact));
            }
        } else {
            let exact = slice(search, &variables, &mut rng, budget)?.confirm(budget)?;
            if !exact.is_unit() && exact.independent_variables(variables.iter().copied()).is_empty()
            {
                return Ok(Verdict::Solvable(exact));
            }
        }
    }
    unreachable!("a polynomial that fits in memory has fewer unlucky primes")
}

/// Fixes independent variables to small integers until finitely many solutions are left. Almost
/// all values leave some, so the range grows after each failure.
fn slice(
    mut search: Engine<Prime>,
    variables: &[usize],
    rng: &mut Rng,
    budget: &Budget,
) -> Counted<Engine<Prime>> {
    let (prime, units) = (search.store.ring, search.store.units.clone());
    let mut failures: i64 = 0;
    loop {
        let free = search.independent_variables(variables.iter().copied());
        if free.is_empty() {
            return Ok(search);
        }
        let range = 1 + failures.pow(2) / 2;
        let fix = |&variable: &usize| {
            let size = rng.i64(i64::from(units[variable])..=range);
            &Poly::variable(variable) - &Poly::constant(if rng.bool() { size } else { -size })
        };
        let mut generators: Vec<Poly> = free.iter().map(fix).collect();
        generators.extend_from_slice(&search.generators);
        let mut sliced = Engine::new(prime, &units);
        sliced.extend(&generators, budget)?;
        if sliced.is_unit() {
            failures += 1;
        } else {
            search = sliced;
        }
    }
}
