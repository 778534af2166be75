//! The choice of an encoding: a forcing process, and a forest of entries to scale to 1.

use fastrand::Rng;
use minrank_proof::model::Encoding;
use minrank_proof::{Pattern, Problem};
use minrank_work::{Budget, Counted};

use super::tuning::*;
use crate::pattern::dense::{Bits, Dense, members};
use crate::pattern::forcing::process::{self, Process, Rule};
use crate::pattern::sides::Sides;

/// A family of encodings.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Form {
    Reduced,
    Cholesky,
    Gram,
}

impl Form {
    /// The form whose solutions are exactly the matrices of the problem.
    pub fn exact(problem: &Problem) -> Form {
        if problem.is_psd() {
            Form::Cholesky
        } else if problem.bounds_signs() {
            Form::Gram
        } else {
            Form::Reduced
        }
    }

    pub fn rule(self) -> Rule {
        if self == Form::Cholesky { Rule::Semidefinite } else { Rule::Triangular }
    }

    /// The encoding along a process. Its pivots are scaled to 1, so that no division is needed.
    pub fn encode<S: Bits>(
        self,
        (pattern, problem, rank): (&Pattern, &Problem, usize),
        dense: &Dense<S>,
        forces: Process,
        rng: &mut Rng,
    ) -> Encoding {
        let sides = Sides::of(pattern, problem);
        let forces = sides.as_ref().map(|sides| sides.halve(&forces, rank / 2)).unwrap_or(forces);
        let edges = (0..dense.order).flat_map(|i| members(dense.nonzero[i]).map(move |j| (i, j)));
        let mut edges: Vec<_> = edges.filter(|(i, j)| i < j).collect();
        rng.shuffle(&mut edges);
        let can_scale =
            |&(i, j): &(usize, usize)| !pattern.is_signed() || pattern.sign(i, j).is_some();
        let mut ones = dense.forest(forces.iter().copied().chain(edges).filter(can_scale));
        ones.retain(can_scale);
        if let Some([rows, _]) = sides.map(|sides| sides.lists()) {
            return Encoding::Block { rows, ones, forces };
        }
        match self {
            Form::Reduced => Encoding::Reduced { ones, forces },
            Form::Cholesky => Encoding::Cholesky { ones, forces },
            Form::Gram => Encoding::Gram { ones },
        }
    }
}

/// A supply of processes for one pattern, the most promising first.
pub(super) struct Supply {
    form: Form,
    /// The length at which a process is of no more use.
    most: usize,
    /// Processes with their sizes, the best last.
    stock: Vec<(f64, Process)>,
}

impl Supply {
    pub fn new(form: Form, most: usize, known: Process) -> Self {
        Supply { form, most, stock: vec![(f64::MAX, known)] }
    }

    /// A process of the greatest length seen.
    pub fn longest(&self) -> &Process {
        &self.stock[0].1
    }

    /// Adds `tries` random processes, and takes the best: the longest, and then the one with the
    /// fewest terms. The last one is never given away.
    pub fn next<S: Bits>(
        &mut self,
        dense: &Dense<S>,
        tries: usize,
        rng: &mut Rng,
        budget: &Budget,
    ) -> Counted<Process> {
        let rule = self.form.rule();
        for _ in 0..tries {
            let process = process::random(dense, rule, self.most, rng, budget)?;
            if process.len() > self.stock[0].1.len() {
                self.stock.clear();
            } else if process.len() < self.stock[0].1.len() {
                continue;
            }
            budget.spend((process.len() * dense.order * dense.order / 32) as u64)?;
            self.stock.push((process::terms(dense, rule, &process), process));
        }
        self.stock.sort_by(|a, b| b.0.total_cmp(&a.0).then_with(|| a.1.cmp(&b.1)));
        // Processes of equal size are mostly images of each other under an automorphism, or the
        // same forces in another order, and would fare alike.
        self.stock.dedup_by_key(|entry| entry.0);
        self.stock.drain(..self.stock.len().saturating_sub(STOCK));
        let best = self.stock[self.stock.len() - 1].1.clone();
        self.stock.truncate((self.stock.len() - 1).max(1));
        Ok(best)
    }
}
