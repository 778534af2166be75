//! What is particular to a search for a minimum rank.

use std::sync::Arc;

use minrank_exact::Inertia;
use minrank_proof::{
    Entry, IMPOSSIBLE, Induced, Pattern, Problem, Proof, Witness, WitnessError, has_even_rank,
    lower_bound, max_rank,
};
use minrank_work::{Budget, Counted};

use super::{Bounds, Caller, Goal, Sought, Task, fallback};
use crate::answer::{Accepted, Certified, Certifier};
use crate::construct::switch::switched;
use crate::pattern::dense::has_bit_sets;
use crate::tuning;

impl Sought for Problem {
    fn values(&self, pattern: &Pattern) -> (usize, usize) {
        (max_rank(pattern, self), 1 + usize::from(has_even_rank(pattern, self)))
    }

    fn sharpened(task: &Task, mut bound: usize, mut proof: Proof) -> Option<(usize, Proof)> {
        if bound != IMPOSSIBLE && !bound.is_multiple_of(task.step) {
            (bound, proof) = (bound + 1, Proof::Even(Box::new(proof)));
        }
        (proof.depth() <= Proof::MAX_DEPTH).then_some((bound, proof))
    }

    fn fallback(task: &mut Task) {
        fallback(task);
    }

    fn secured(caller: &dyn Caller, certifier: &Certifier) {
        caller.secured(certifier);
    }
}

impl Task<'_> {
    /// Whether the pattern is [0 B; Bᵀ 0] for a general matrix B.
    pub fn is_doubled(&self) -> bool {
        self.step == 2 && self.problem.is_general()
    }

    /// Whether a construction may put what it likes on the diagonal, zero perhaps excepted.
    pub fn has_diagonal(&self) -> bool {
        (0..self.order()).all(|v| self.pattern.entry(v, v) != Entry::Zero)
    }

    /// Whether it may put zero there too.
    pub fn has_free_diagonal(&self) -> bool {
        (0..self.order()).all(|v| self.pattern.entry(v, v) == Entry::Free)
    }

    /// Whether other bounds have a better matrix, if that should be one of this problem.
    pub fn is_bettered_by(&self, other: &Bounds) -> bool {
        other.merit().is_some_and(|merit| self.bounds.merit().is_none_or(|own| merit < own))
    }

    /// Takes whatever bound the checker gives a proof, and says whether it gives one.
    pub fn prove(&mut self, proof: Proof) -> bool {
        lower_bound(self.pattern, &self.problem, &proof, None)
            .map(|bound| self.raise(bound, proof))
            .is_ok()
    }

    /// Takes the lower bound of the submatrix on some vertices.
    pub fn inherit(&mut self, vertices: Vec<usize>, bounds: &Bounds) {
        let proof = bounds.proof.clone();
        self.raise(bounds.lower, Proof::Induced(Box::new(Induced { vertices, proof })));
    }

    /// Takes a candidate if it is a matrix of the problem, and an improvement. Says whether it was.
    pub fn offer(&mut self, witness: Witness) -> bool {
        let witness = switched(witness, self.pattern, self.problem.invariances(false));
        if witness.as_enclosure().is_some()
            || self.certifier.is_some() && !has_bit_sets(self.pattern)
        {
            return self.offer_costly(witness, &self.context.checking) == Ok(true);
        }
        let inertia = self.examine(&witness, &self.context.checking);
        inertia.ok().and_then(Result::ok).is_some_and(|inertia| self.take(inertia.rank, witness))
    }

    /// [`Task::offer`] for an enclosure or a huge matrix, whose check is so long that its verdict is kept.
    pub fn offer_costly(&mut self, witness: Witness, budget: &Budget) -> Counted<bool> {
        budget.poll()?;
        let witness = self.problem.tidied(self.pattern, witness);
        let accepted = Accepted::new(self.pattern, self.problem, &witness, budget)?;
        Ok(accepted.is_some_and(|word| self.keep(word.rank(), witness, Some(Arc::new(word)))))
    }

    /// What the checker says of a candidate, unless `budget` runs out first.
    pub fn examine(
        &self,
        witness: &Witness,
        budget: &Budget,
    ) -> Counted<Result<Inertia, WitnessError>> {
        budget.watch(|watcher| witness.check_watched(self.pattern, &self.problem, Some(watcher)))
    }

    /// Takes a matrix of the problem that has rank at most `rank` by its construction.
    pub fn attain(&mut self, rank: usize, witness: Witness) {
        if rank == self.bounds.lower && !self.is_restricted() {
            self.take(rank, witness);
        } else {
            self.offer(witness);
        }
    }

    /// The bounds for a smaller pattern under the same problem, searched as hard as this one.
    pub fn smaller(&self, pattern: Pattern, goal: Goal) -> Counted<Arc<Bounds>> {
        let round = self.bounds.rounds.max(tuning::QUICK_ROUNDS);
        self.context.bounds(pattern, self.inherited(), goal, round)
    }

    /// The same for the minimum rank of the submatrix on some vertices.
    pub fn part(&self, vertices: &[usize]) -> Counted<Arc<Bounds>> {
        self.smaller(self.pattern.induced(vertices), Goal::Exact)
    }

    /// The problem for a smaller pattern, which need not hold the negative eigenvalue.
    pub fn inherited(&self) -> Problem {
        let mut problem = self.problem;
        problem.has_negative = false;
        problem
    }
}
