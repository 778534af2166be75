//! An interval, and the evidence for each end.

use std::sync::Arc;

use minrank_proof::{IMPOSSIBLE, Problem};
use smallvec::SmallVec;

use super::{Accepted, Certified};

/// What is known about a pattern, and how far the search on it has got.
#[derive(Debug, Clone)]
pub(crate) struct Bounds<C: Certified = Problem> {
    /// [`IMPOSSIBLE`] if there is no witness.
    pub lower: usize,
    pub proof: C::Proof,
    pub upper: Option<(usize, C::Witness)>,
    /// The checker's word for that witness, if it took long to get.
    pub accepted: Option<Arc<Accepted<C>>>,
    /// The rounds that are complete.
    pub rounds: usize,
    /// For each row of the schedule, whether it has nothing more to give.
    pub spent: SmallVec<[bool; 48]>,
    /// Whether the lower bound is attained over the reals, though not yet over the rationals.
    pub attained_over_reals: bool,
    /// Whether a strategy was given up for lack of memory.
    pub out_of_memory: bool,
}

impl<C: Certified> Default for Bounds<C> {
    fn default() -> Self {
        let (lower, proof, upper, accepted, rounds, spent) = Default::default();
        let (attained_over_reals, out_of_memory) = (false, false);
        Bounds { lower, proof, upper, accepted, rounds, spent, attained_over_reals, out_of_memory }
    }
}

impl<C: Certified> Bounds<C> {
    pub fn rank(&self) -> Option<usize> {
        self.upper.as_ref().map(|(rank, _)| *rank)
    }

    pub fn witness(&self) -> Option<&C::Witness> {
        self.upper.as_ref().map(|(_, witness)| witness)
    }

    /// What ranks the upper bound among others: the less, the better.
    pub fn merit(&self) -> Option<(usize, bool)> {
        self.upper.as_ref().map(|(rank, witness)| (*rank, C::is_rough(witness)))
    }

    /// Whether the least value is known, or is known not to exist.
    pub fn is_decided(&self) -> bool {
        self.lower == IMPOSSIBLE || self.rank().is_some_and(|rank| rank <= self.lower)
    }
}
