//! Walks a proof within the limits, and hands each rule its pattern and problem.

use minrank_exact::{Meter, Watcher};

use crate::algebra::Oracle;
use crate::limits::{MAX_CELLS, RESERVE, RULE_WORK};
use crate::{Pattern, Problem, Proof, Rejection, RuleError};

/// The bound for a pattern that has no matrix at all.
pub const IMPOSSIBLE: usize = usize::MAX;

/// The cost, for each row and entry of a pattern, of reading it and of making an altered copy.
pub(super) const READ_COST: u64 = 15;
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
    let meter = &Meter::watched(RESERVE, watcher);
    Checker { pattern, problem, oracle, meter, depth: 0, held: 0 }.bound(proof)
}

/// Why a rule gives no bound: it does not apply, or a proof inside it is rejected.
pub(super) enum Fault {
    Own(RuleError),
    Inner(Rejection),
}

impl<E: Into<RuleError>> From<E> for Fault {
    fn from(cause: E) -> Self {
        Fault::Own(cause.into())
    }
}

impl From<Rejection> for Fault {
    fn from(inner: Rejection) -> Self {
        Fault::Inner(inner)
    }
}

/// The matrices that a rule is about, and what it is checked with.
#[derive(Clone, Copy)]
pub(super) struct Checker<'a> {
    pub pattern: &'a Pattern,
    pub problem: &'a Problem,
    pub oracle: Option<Oracle<'a>>,
    pub meter: &'a Meter<'a>,
    /// The rules around this one, and the weight of their patterns.
    pub depth: usize,
    pub held: usize,
}

impl<'a> Checker<'a> {
    /// The checker for another pattern.
    pub fn on(self, pattern: &'a Pattern) -> Self {
        Checker { pattern, ..self }
    }

    /// Counts so many copies of the pattern as kept while inner proofs are checked.
    pub fn hold(mut self, copies: usize) -> Result<Self, RuleError> {
        self.held += copies * self.pattern.weight();
        if self.held > MAX_CELLS { Err(RuleError::Limit("nested patterns")) } else { Ok(self) }
    }

    /// Charges for making so many altered copies of the pattern.
    pub fn copy(self, copies: usize) -> Result<(), RuleError> {
        Ok(self.meter.charge(copies * self.pattern.weight(), COPY_COST)?)
    }

    /// The bound of a proof that is one level further in.
    pub fn bound(self, proof: &Proof) -> Result<usize, Rejection> {
        match self.enter(proof) {
            Ok(bound) if bound > max_rank(self.pattern, self.problem) => Ok(IMPOSSIBLE),
            Ok(bound) => Ok(bound),
            Err(Fault::Own(cause)) => Err(Rejection::Rule { rule: proof.rule(), cause }),
            Err(Fault::Inner(inner)) => Err(inner),
        }
    }

    fn enter(mut self, proof: &Proof) -> Result<usize, Fault> {
        self.depth += 1;
        if self.depth > Proof::MAX_DEPTH {
            return Err(RuleError::Limit("nested rules").into());
        }
        self.meter.refill(1, RULE_WORK);
        self.meter.charge(self.pattern.weight(), READ_COST)?;
        proof.bound(self.hold(1)?)
    }
}

/// The most rank that the order and the bounds on the inertia leave room for.
pub fn max_rank(pattern: &Pattern, problem: &Problem) -> usize {
    let signs = problem.max_negative().zip(problem.positive).map(|(q, p)| q.saturating_add(p));
    pattern.order().min(signs.unwrap_or(usize::MAX))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_patterns_that_a_rule_keeps_count_towards_the_limit() {
        let (problem, path) = (&Problem::default(), minrank_graph::Graph::decode(b"Bg").unwrap());
        let pattern = &Pattern::of(&path, problem);
        let terms = ["[{},{}]"; 6].join(",");
        let separation =
            format!(r#"{{"separation":{{"pair":[0,1],"side":[],"terms":[{terms}]}}}}"#);
        // The path has 3 rows and 7 entries, and so has the largest pattern of its separation.
        for (proof, room) in [("{}", 10), (&separation, 80)] {
            let proof = serde_json::from_str(proof).unwrap();
            let fits = |room: usize| {
                let (meter, held) = (&Meter::new(RESERVE), MAX_CELLS - room);
                let checker = Checker { pattern, problem, oracle: None, meter, depth: 0, held };
                checker.bound(&proof).is_ok()
            };
            assert_eq!([room - 1, room].map(fits), [false, true]);
        }
    }
}
