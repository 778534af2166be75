//! The checker's word for a matrix, so that a long check is made once.

use minrank_algebra::{Budget, Stop};
use minrank_proof::{Pattern, Problem, Witness};

/// A claim that the checker has accepted. There is no other way to make one.
#[derive(Debug)]
pub(crate) struct Accepted {
    pattern: Pattern,
    problem: Problem,
    rank: usize,
    witness: Witness,
}

impl Accepted {
    /// `None` if the checker rejects the witness.
    pub fn new(
        pattern: &Pattern,
        problem: Problem,
        witness: &Witness,
        budget: &Budget,
    ) -> Result<Option<Accepted>, Stop> {
        let verdict =
            budget.watch(|watcher| witness.check_watched(pattern, &problem, Some(watcher)))?;
        let (pattern, witness) = (pattern.clone(), witness.clone());
        Ok(verdict.ok().map(|inertia| Accepted { pattern, problem, rank: inertia.rank, witness }))
    }

    pub fn rank(&self) -> usize {
        self.rank
    }

    /// Whether it is this very claim.
    pub fn covers(
        &self,
        pattern: &Pattern,
        problem: Problem,
        rank: usize,
        witness: &Witness,
    ) -> bool {
        (&self.pattern, self.problem, self.rank, &self.witness) == (pattern, problem, rank, witness)
    }
}
