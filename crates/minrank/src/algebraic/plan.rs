//! A proof in the making: branches on diagonal entries, with a system to refute at each leaf.

use fastrand::Rng;
use minrank_proof::{Branch, Entry, Pattern, Proof};
use minrank_work::{Budget, Counted};

use super::encoding::{Form, Supply};
use super::tuning::*;
use crate::pattern::automorphism::symmetries;
use crate::pattern::dense::{Bits, Dense, members};
use crate::pattern::forcing::process::{Process, Rule, longest};

pub(super) enum Plan<S: Bits> {
    Proved(Proof),
    /// The plans for a zero and for a nonzero diagonal entry at this vertex. The second may take
    /// its images under these automorphisms to be nonzero too.
    Branch(usize, Vec<Vec<usize>>, Box<[Plan<S>; 2]>),
    Open(Box<Goal<S>>),
}

/// A pattern whose system is not yet decided.
pub(super) struct Goal<S: Bits> {
    pub pattern: Pattern,
    pub dense: Dense<S>,
    pub supply: Supply,
}

impl<S: Bits> Plan<S> {
    /// The plan with no branch.
    pub fn direct(
        pattern: Pattern,
        dense: Dense<S>,
        form: Form,
        rank: usize,
        known: Process,
    ) -> Self {
        if known.len() > rank {
            return Plan::Proved(form.rule().proof(known));
        }
        Plan::Open(Box::new(Goal { pattern, dense, supply: Supply::new(form, rank + 1, known) }))
    }

    /// Replaces an open goal by two, if a diagonal entry lets forcing do more in one of them.
    /// Where forcing closes a case, the branch costs nothing, and so the other is split again.
    pub fn refine(&mut self, rank: usize, rng: &mut Rng, budget: &Budget) -> Counted<()> {
        let Plan::Open(goal) = self else {
            return Ok(());
        };
        let known = goal.supply.longest().clone();
        let effort = (rank + 1, BRANCH_TRIES * goal.dense.order);
        let (mut best, mut best_score) = (None, (known.len(), usize::MAX));
        for v in members(goal.dense.with_diagonal(Entry::Free)) {
            let mut sides = Vec::new();
            for entry in [Entry::Zero, Entry::Nonzero] {
                let mut dense = goal.dense.clone();
                dense.set(v, v, entry);
                let found = longest(&dense, Rule::Triangular, effort, rng, budget)?;
                let process = if found.len() > known.len() { found } else { known.clone() };
                sides.push((entry, dense, process));
            }
            let (zero, nonzero) = (sides[0].2.len(), sides[1].2.len());
            let score = (zero.max(nonzero), zero.min(nonzero));
            if score > best_score {
                (best, best_score) = (Some((v, sides)), score);
            }
        }
        let Some((v, sides)) = best else {
            return Ok(());
        };
        // A branch with symmetries would lose the signs.
        let symmetries =
            if goal.pattern.is_signed() { Vec::new() } else { symmetries(&goal.dense, v, budget)? };
        let mut plans = Vec::new();
        for (entry, mut dense, process) in sides {
            let mut pattern = goal.pattern.with(v, v, entry);
            for u in symmetries.iter().map(|image| image[v]).filter(|_| entry == Entry::Nonzero) {
                dense.set(u, u, entry);
                pattern = pattern.with(u, u, entry);
            }
            let mut plan = Plan::direct(pattern, dense, Form::Reduced, rank, process);
            plan.refine(rank, rng, budget)?;
            plans.push(plan);
        }
        if let Ok(plans) = plans.try_into() {
            *self = Plan::Branch(v, symmetries, plans);
        }
        Ok(())
    }

    /// The plans that are open goals.
    pub fn open(&mut self) -> Vec<&mut Self> {
        match self {
            Plan::Proved(_) => Vec::new(),
            Plan::Branch(_, _, plans) => plans.iter_mut().flat_map(Plan::open).collect(),
            Plan::Open(_) => vec![self],
        }
    }

    /// The proof, if no goal is open.
    pub fn into_proof(self) -> Option<Proof> {
        match self {
            Plan::Proved(proof) => Some(proof),
            Plan::Branch(v, symmetries, plans) => {
                let [zero, nonzero] = (*plans).map(Plan::into_proof);
                let branch = Branch { entry: (v, v), symmetries, zero: zero?, nonzero: nonzero? };
                Some(Proof::Branch(Box::new(branch)))
            }
            Plan::Open(_) => None,
        }
    }
}
