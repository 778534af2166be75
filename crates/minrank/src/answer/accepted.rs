//! The checker's word for a matrix, so that a long check is made once.

use minrank_proof::{Claim, Pattern, Problem, Witness};
use minrank_work::{Budget, Counted};

/// A claim that the checker has accepted. There is no other way to make one.
#[derive(Debug)]
pub(crate) struct Accepted<C: Claim = Problem> {
    pattern: Pattern,
    problem: C,
    rank: usize,
    witness: C::Witness,
}

impl Accepted {
    /// `None` if the checker rejects the witness.
    pub fn new(
        pattern: &Pattern,
        problem: Problem,
        witness: &Witness,
        budget: &Budget,
    ) -> Counted<Option<Accepted>> {
        let verdict =
            budget.watch(|watcher| witness.check_watched(pattern, &problem, Some(watcher)))?;
        let (pattern, witness) = (pattern.clone(), witness.clone());
        Ok(verdict.ok().map(|inertia| Accepted { pattern, problem, rank: inertia.rank, witness }))
    }

    pub fn rank(&self) -> usize {
        self.rank
    }
}

impl<C: Claim + PartialEq> Accepted<C> {
    /// Whether it is this very claim.
    pub fn covers(
        &self,
        pattern: &Pattern,
        problem: &C,
        rank: usize,
        witness: &C::Witness,
    ) -> bool {
        (&self.pattern, &self.problem, self.rank, &self.witness)
            == (pattern, problem, rank, witness)
    }
}
