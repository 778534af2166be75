//! The search on one pattern, as a strategy sees it.

use std::sync::Arc;

use fastrand::Rng;
use minrank_proof::{IMPOSSIBLE, Invariances, Pattern, Problem};
use minrank_work::Budget;

use super::{Caller, Context, Row};
use crate::answer::{Accepted, Bounds, Certified, Certifier};
use crate::pattern::dense::Dense;
use crate::tuning;

/// A kind of claim that the rounds can search for. Here its values are all called ranks.
pub(crate) trait Sought:
    Certified<Proof: Send, Witness: Send + Sync> + Send + Sync + 'static
{
    /// The greatest value that a witness can have, and the number of which all are multiples.
    fn values(&self, pattern: &Pattern) -> (usize, usize) {
        (pattern.order(), 1)
    }

    /// The most that follows from a proof at once, or `None` if no record could hold it.
    fn sharpened(_: &Task<Self>, bound: usize, proof: Self::Proof) -> Option<(usize, Self::Proof)> {
        Some((bound, proof))
    }

    /// Gives an open task with no witness yet a plain one, so that its interval has an upper end.
    fn fallback(_: &mut Task<Self>) {}

    /// Tells the caller that a long search has put a new bound to the checker.
    fn secured(_: &dyn Caller, _: &Certifier<Self>) {}
}

/// What a task is to find out.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum Goal {
    /// The minimum rank.
    Exact,
    /// Whether it is at most this.
    AtMost(usize),
    /// The minimum rank, unless it turns out to be at most the first or above the second.
    Among(usize, usize),
}

/// The search on one pattern.
pub(crate) struct Task<'a, C: Sought = Problem> {
    pub context: &'a Context<'a>,
    pub budget: &'a Budget,
    pub pattern: &'a Pattern,
    /// The pattern as bit sets, if it is small enough.
    pub dense: Option<Box<Dense>>,
    pub problem: C,
    pub goal: Goal,
    pub bounds: Bounds<C>,
    pub rng: Rng,
    /// How many rounds the current strategy has had before, and how many slices in this one.
    pub turn: usize,
    pub slice: u64,
    /// For the whole graph, what turns the bounds into an answer.
    pub certifier: Option<Certifier<'a, C>>,
    /// The strategies, once the rounds are in charge of it. A method may go straight to algebra.
    pub(super) schedule: &'a [Row<C>],
    /// See [`Sought::values`].
    most: usize,
    pub(super) step: usize,
}

impl<'a, C: Sought> Task<'a, C> {
    pub fn new(context: &'a Context<'a>, pattern: &'a Pattern, problem: C, goal: Goal) -> Self {
        let (most, step) = problem.values(pattern);
        Task {
            context,
            budget: &context.budget,
            pattern,
            dense: Dense::new(pattern).map(Box::new),
            problem,
            goal,
            bounds: Bounds::default(),
            rng: Rng::with_seed(context.seed),
            turn: 0,
            slice: 0,
            certifier: None,
            schedule: &[],
            most,
            step,
        }
    }

    pub fn order(&self) -> usize {
        self.pattern.order()
    }

    /// What leaves the claim alone, on this pattern.
    pub fn invariances(&self) -> Invariances {
        self.problem.invariances(self.pattern.is_signed())
    }

    /// Whether a witness must have something that no construction keeps, such as signs or the
    /// strong Arnold property. Every candidate then goes to the checker.
    pub fn is_restricted(&self) -> bool {
        !self.invariances().has(Invariances::ALL)
    }

    /// The ranks that are in question, in increasing order.
    pub fn open_ranks(&self) -> impl Iterator<Item = usize> + use<C> {
        let (last, step) = (self.most, self.step);
        let (low, high) = (self.bounds.lower, self.bounds.rank().unwrap_or(last + 1));
        let among = |least: usize, most: usize| {
            let [least, most] = [least, most].map(|rank| rank.min(last) / step * step);
            low.max(least)..high.min(most + 1)
        };
        let ranks = match self.goal {
            Goal::Exact => low..high,
            Goal::AtMost(rank) => among(rank, rank),
            Goal::Among(least, most) => among(least, most),
        };
        ranks.step_by(step)
    }

    /// The least rank in question: the one to refute, or to attain. `None` once the goal is met.
    pub fn target(&self) -> Option<usize> {
        self.open_ranks().next()
    }

    /// Takes a lower bound if it is an improvement.
    pub fn raise(&mut self, bound: usize, proof: C::Proof) {
        if bound > self.bounds.lower
            && let Some((bound, proof)) = C::sharpened(self, bound, proof)
        {
            self.bounds.lower = if bound > self.most { IMPOSSIBLE } else { bound };
            (self.bounds.proof, self.bounds.attained_over_reals) = (proof, false);
            self.secure();
        }
    }

    /// Takes what is better in other bounds for the same task.
    pub(super) fn adopt(&mut self, other: Bounds<C>) {
        self.raise(other.lower, other.proof);
        if other.lower == self.bounds.lower {
            self.bounds.attained_over_reals |= other.attained_over_reals;
        }
        if let Some((rank, witness)) = other.upper {
            self.keep(rank, witness, other.accepted);
        }
    }

    /// Takes a witness that has exactly this rank, if it is an improvement. Says
    /// whether it was.
    pub fn take(&mut self, rank: usize, witness: C::Witness) -> bool {
        self.keep(rank, witness, None)
    }

    pub(super) fn keep(
        &mut self,
        rank: usize,
        witness: C::Witness,
        accepted: Option<Arc<Accepted<C>>>,
    ) -> bool {
        let better = self.bounds.merit().is_none_or(|best| (rank, C::is_rough(&witness)) < best);
        if better {
            (self.bounds.upper, self.bounds.accepted) = (Some((rank, witness)), accepted);
            self.secure();
        }
        better
    }

    /// The most work that a step should take in this round, if it cannot be cut short.
    pub fn allowance(&self) -> u64 {
        tuning::ALLOWANCE.saturating_mul(4_u64.saturating_pow(self.turn as u32))
    }

    /// Whether the search is one of microseconds so far.
    pub fn is_quick(&self) -> bool {
        self.order() <= tuning::SEARCHED_ORDER
            && self.bounds.rounds <= tuning::QUICK_ROUNDS
            && !self.schedule.is_empty()
    }

    /// Has the bounds of a long search certified now, since later ones may come too late for that.
    pub fn secure(&mut self) {
        let due = !self.is_quick() && self.target().is_some();
        if let Some(certifier) = self.certifier.as_mut().filter(|_| due)
            && certifier.secure(&self.bounds)
        {
            C::secured(self.context.caller, certifier);
        }
    }
}

/// Whether a strategy should be run again, with more work.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Next {
    Again,
    Done,
}

impl Next {
    pub fn done_if(done: bool) -> Next {
        if done { Next::Done } else { Next::Again }
    }
}
