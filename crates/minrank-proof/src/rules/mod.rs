//! The rules for lower bounds. Each module states its theorem and where it holds.

mod branch;
mod exhaust;
pub(crate) mod forcing;
mod game;
mod peel;
mod separation;

pub use exhaust::{Known, Partial};
pub use separation::separation_terms;

use minrank_exact::{Meter, Watcher};

use crate::algebra::{Oracle, refute_within};
use crate::limits::{MAX_CELLS, RESERVE, RULE_WORK};
use crate::model::Model;
use crate::partition::Partition;
use crate::{Algebra, Entry, Pattern, Problem, Proof, Rejection, RuleError};

/// The bound for a pattern that has no matrix at all.
pub const IMPOSSIBLE: usize = usize::MAX;

/// The cost, for each row and entry of a pattern, of reading it and of making an altered copy.
const READ_COST: u64 = 15;
const COPY_COST: u64 = 50;

/// The least rank that `proof` establishes for the matrices of `problem` with `pattern`.
///
/// A bound above the order means that there is no such matrix, and is given as [`IMPOSSIBLE`].
/// With no oracle, a trusted step is rejected.
pub fn lower_bound(
    pattern: &Pattern,
    problem: &Problem,
    proof: &Proof,
    oracle: Option<Oracle>,
) -> Result<usize, Rejection> {
    lower_bound_watched(pattern, problem, proof, oracle, None)
}

pub(crate) fn lower_bound_watched(
    pattern: &Pattern,
    problem: &Problem,
    proof: &Proof,
    oracle: Option<Oracle>,
    watcher: Option<Watcher>,
) -> Result<usize, Rejection> {
    Checker { oracle, meter: &Meter::watched(RESERVE, watcher), depth: 0, held: 0 }
        .bound(pattern, problem, proof)
}

/// What a rule is checked with.
#[derive(Clone, Copy)]
struct Checker<'a> {
    oracle: Option<Oracle<'a>>,
    meter: &'a Meter<'a>,
    /// The rules around this one, and the weight of their patterns.
    depth: usize,
    held: usize,
}

impl Checker<'_> {
    /// The checker for a rule that is one level further in.
    fn enter(mut self, pattern: &Pattern) -> Result<Self, RuleError> {
        self.depth += 1;
        if self.depth > Proof::MAX_DEPTH {
            return Err(RuleError::Limit("nested rules"));
        }
        self.meter.refill(1, RULE_WORK);
        self.meter.charge(pattern.weight(), READ_COST)?;
        self.hold(pattern.weight())
    }

    fn hold(mut self, weight: usize) -> Result<Self, RuleError> {
        self.held += weight;
        if self.held > MAX_CELLS { Err(RuleError::Limit("nested patterns")) } else { Ok(self) }
    }

    fn copy(self, pattern: &Pattern, copies: usize) -> Result<(), RuleError> {
        Ok(self.meter.charge(copies * pattern.weight(), COPY_COST)?)
    }

    fn bound(
        self,
        pattern: &Pattern,
        problem: &Problem,
        proof: &Proof,
    ) -> Result<usize, Rejection> {
        let here = |cause| Rejection::Rule { rule: proof.rule(), cause };
        let checker = self.enter(pattern).map_err(here)?;
        let inner = |pattern: &Pattern, proof: &Proof| checker.bound(pattern, problem, proof);
        let bound = match proof {
            Proof::Trivial => usize::from(pattern.entries().any(|(_, _, e)| e == Entry::Nonzero)),
            Proof::Forcing(forces) => forcing::bound(pattern, problem, forces).map_err(here)?,
            Proof::Semidefinite(forces) => {
                forcing::semidefinite_bound(pattern, problem, forces).map_err(here)?
            }
            Proof::Game(moves) => game::bound(pattern, problem, moves, self.meter).map_err(here)?,
            Proof::Branch(cases) => branch::bound(pattern, problem, cases, checker)?,
            // By interlacing, a principal submatrix keeps within the bounds on the inertia too.
            Proof::Induced(induced) => {
                increasing(pattern, &induced.vertices).map_err(here)?;
                inner(&pattern.induced(&induced.vertices), &induced.proof)?
            }
            Proof::Peel(peel) => peel::bound(pattern, problem, peel, checker)?,
            Proof::Separation(separation) => {
                separation::bound(pattern, problem, separation, checker)?
            }
            Proof::Even(proof) if has_even_rank(pattern, problem) => {
                inner(pattern, proof)?.checked_next_multiple_of(2).unwrap_or(IMPOSSIBLE)
            }
            Proof::Even(_) => {
                return Err(here(RuleError::Scope("alternating matrices and bipartite patterns")));
            }
            Proof::Exhaust(tree) => {
                exhaust::bound(pattern, problem, tree, self.meter).map_err(here)?
            }
            Proof::Algebra(algebra) => refuted(pattern, problem, algebra, checker).map_err(here)?,
        };
        Ok(if bound > max_rank(pattern, problem) { IMPOSSIBLE } else { bound })
    }
}

/// The most rank that the order and the bounds on the inertia leave room for.
pub fn max_rank(pattern: &Pattern, problem: &Problem) -> usize {
    let signs = problem.max_negative().zip(problem.positive).map(|(q, p)| q.saturating_add(p));
    pattern.order().min(signs.unwrap_or(usize::MAX))
}

/// Whether every matrix has even rank: it is alternating, or it is [0 B; B* 0] of rank 2·rank B.
pub fn has_even_rank(pattern: &Pattern, problem: &Problem) -> bool {
    let order = pattern.order();
    if (0..order).any(|v| pattern.entry(v, v) != Entry::Zero) {
        return false;
    }
    // The member v + order stands for "the side opposite to v".
    let mut sides = Partition::singletons(2 * order);
    for (i, j, _) in pattern.entries() {
        sides.merge(i, j + order);
        sides.merge(j, i + order);
    }
    let bipartite = (0..order).all(|v| sides.class(v) != sides.class(v + order));
    bipartite || problem.is_skew() || problem.has_characteristic_two()
}

/// Rational matrices are real, so a real refutation covers Q and Z.
fn refuted(
    pattern: &Pattern,
    problem: &Problem,
    algebra: &Algebra,
    Checker { oracle, meter, .. }: Checker,
) -> Result<usize, RuleError> {
    problem.domain().ok_or(RuleError::Scope("characteristic 0"))?;
    let model = Model::within(pattern, problem, algebra.rank, &algebra.encoding, &|_| true, meter)?;
    refute_within(&model.system, &algebra.steps, oracle, meter)?;
    Ok(algebra.rank.saturating_add(1))
}

pub(crate) fn vertex(pattern: &Pattern, v: usize) -> Result<usize, RuleError> {
    if v < pattern.order() { Ok(v) } else { Err(RuleError::NoVertex(v)) }
}

fn free(pattern: &Pattern, i: usize, j: usize) -> Result<(), RuleError> {
    let entry = pattern.entry(vertex(pattern, i)?, vertex(pattern, j)?);
    if entry == Entry::Free { Ok(()) } else { Err(RuleError::NotFree(i, j)) }
}

fn increasing(pattern: &Pattern, vertices: &[usize]) -> Result<(), RuleError> {
    if let Some(pair) = vertices.windows(2).find(|pair| pair[0] >= pair[1]) {
        return Err(RuleError::Repeated(pair[1]));
    }
    vertices.last().map_or(Ok(()), |&last| vertex(pattern, last).map(drop))
}

/// Checks that `ones` is a forest of nonzero entries. Going outward from a root, a diagonal
/// congruence then scales each of them to 1, over any field.
pub(crate) fn forest(pattern: &Pattern, ones: &[(usize, usize)]) -> Result<(), RuleError> {
    let mut trees = Partition::singletons(pattern.order());
    for &(i, j) in ones {
        if pattern.entry(vertex(pattern, i)?, vertex(pattern, j)?) != Entry::Nonzero {
            return Err(RuleError::MayBeZero(i, j));
        }
        if !trees.merge(i, j) {
            return Err(RuleError::NotForest(i, j));
        }
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_patterns_that_a_rule_keeps_count_towards_the_limit() {
        let (problem, path) = (Problem::default(), minrank_graph::Graph::decode(b"Bg").unwrap());
        let pattern = Pattern::of(&path, &problem);
        let terms = ["[{},{}]"; 6].join(",");
        let separation =
            format!(r#"{{"separation":{{"pair":[0,1],"side":[],"terms":[{terms}]}}}}"#);
        // The path has 3 rows and 7 entries, and so has the largest pattern of its separation.
        for (proof, room) in [("{}", 10), (&separation, 80)] {
            let proof = serde_json::from_str(proof).unwrap();
            let fits = |room: usize| {
                let (meter, held) = (&Meter::new(RESERVE), MAX_CELLS - room);
                let checker = Checker { oracle: None, meter, depth: 0, held };
                checker.bound(&pattern, &problem, &proof).is_ok()
            };
            assert_eq!([room - 1, room].map(fits), [false, true]);
        }
    }
}
