//! One family of matrices: its formulas, its members and its samples.

use std::sync::Arc;

use minrank_exact::{Poly, Rational, Rationals};
use minrank_proof::{Field, Witness};
use minrank_work::{Budget, Counted};

use super::cases::Cases;
use crate::algebraic::matrix::witness;
use crate::answer::cells::Cells;

/// The names of the unknowns, where they suffice. `i` and `t` have other meanings.
const LETTERS: &str = "abcdefghjkmnpqrsuvwxyz";

/// A set of matrices that is not empty, and is a manifold with its free entries as coordinates.
#[derive(Debug, Clone)]
pub struct Family {
    cases: Arc<Cases>,
    solutions: minrank_algebra::Family,
    samples: Vec<Witness>,
}

impl Family {
    pub(super) fn new(cases: Arc<Cases>, solutions: minrank_algebra::Family) -> Family {
        Family { cases, solutions, samples: Vec::new() }
    }

    /// The dimension, with that of the scaling. It is complex over C, but real for Hermitian
    /// matrices.
    pub fn dimension(&self) -> usize {
        let parts = 1 + usize::from(self.cases.problem.is_hermitian());
        self.solutions.dimension() + parts * self.cases.ones.len()
    }

    /// Whether a spanning forest is scaled to 1. The family is then all D·A·D (D·A·D* for Hermitian
    /// matrices), with A as described and D any invertible diagonal matrix.
    pub fn is_scaled(&self) -> bool {
        !self.cases.ones.is_empty()
    }

    /// The matrix of unknowns, which all the families of one list share.
    pub fn matrix(&self) -> Cells {
        let mut entries = std::collections::BTreeMap::new();
        for formula in &self.cases.model.entries {
            let ((i, j), real) = (formula.place, self.text(&formula.real));
            let (above, below) = if !formula.imaginary.is_zero() {
                let imaginary = self.text(&formula.imaginary);
                (format!("{real}+{imaginary}*i"), format!("{real}-{imaginary}*i"))
            } else if self.cases.problem.is_skew() {
                (real.clone(), format!("-{real}"))
            } else {
                (real.clone(), real)
            };
            entries.extend([((j, i), below), ((i, j), above)]);
        }
        Cells { entries, legend: None, is_general: false }
    }

    /// The unknowns that take any values that meet the conditions.
    pub fn free(&self) -> Vec<String> {
        self.solutions.free.iter().map(|&variable| self.name(variable)).collect()
    }

    /// The unknowns that are roots, each with its polynomial in free and earlier such unknowns.
    pub fn roots(&self) -> Vec<(String, String)> {
        let bound = self.solutions.bound.iter();
        bound.map(|(variable, poly)| (self.name(*variable), self.text(poly))).collect()
    }

    /// The other unknowns, each as a rational function of those above.
    pub fn solved(&self) -> Vec<(String, String)> {
        let bracketed = |poly: &Poly, looser: &[char]| match self.text(poly) {
            text if text.contains(looser) => format!("({text})"),
            text => text,
        };
        let formula = |top: &Poly, bottom: &Poly| match bottom.as_constant() {
            Some(constant) if constant.is_one() => self.text(top),
            _ => format!("{}/{}", bracketed(top, &[' ']), bracketed(bottom, &[' ', '*'])),
        };
        let solved = self.solutions.solved.iter();
        solved.map(|q| (self.name(q.variable), formula(&q.numerator, &q.denominator))).collect()
    }

    /// The inequations and inequalities, such as `a*c - b^2 != 0`.
    pub fn conditions(&self) -> Vec<String> {
        let conditions = self.solutions.conditions.iter();
        conditions.map(|c| format!("{} {} 0", self.text(&c.poly), c.signs)).collect()
    }

    /// The matrices that were drawn. Each has passed the checker.
    pub fn samples(&self) -> &[Witness] {
        &self.samples
    }

    /// Whether the family has the rational matrix with these entries (i, j, value), where i ≤ j.
    pub fn contains(&self, entries: &[(usize, usize, Rational)]) -> bool {
        self.point(entries).is_some_and(|point| {
            let value = |poly: &Poly| poly.evaluate(&Rationals, &point);
            let minrank_algebra::Family { bound, solved, conditions, .. } = &self.solutions;
            conditions.iter().all(|condition| condition.holds_at(&Rationals, &point))
                && bound.iter().all(|(_, poly)| value(poly).is_zero())
                && solved
                    .iter()
                    .all(|q| value(&q.denominator) * &point[q.variable] == value(&q.numerator))
        })
    }

    /// The values of the unknowns at a matrix, once it is scaled; `None` if it has another pattern.
    fn point(&self, entries: &[(usize, usize, Rational)]) -> Option<Vec<Rational>> {
        let Cases { model, ones, .. } = &*self.cases;
        let nonzero = || entries.iter().filter(|entry| !entry.2.is_zero());
        let get = |place| nonzero().find(|entry| (entry.0, entry.1) == place).map(|entry| &entry.2);
        if !nonzero().all(|&(i, j, _)| model.entries.iter().any(|known| known.place == (i, j))) {
            return None;
        }
        let order = model.entries.iter().map(|formula| formula.place.1 + 1).max().unwrap_or(0);
        let mut scales = vec![Rational::ONE; order];
        for &(u, v) in ones {
            scales[v] = Rational::ONE / (get((u.min(v), u.max(v)))? * &scales[u]);
        }
        let mut point = vec![Rational::ZERO; model.system.variables];
        for formula in &model.entries {
            if let ([variable], Some(value)) = (&formula.real.variables()[..], get(formula.place)) {
                point[*variable] = value * &scales[formula.place.0] * &scales[formula.place.1];
            }
        }
        Some(point)
    }

    /// Draws a matrix, and keeps it if it is new and over the field. Gives it if it was kept.
    pub(super) fn draw(&mut self, seed: u64, budget: &Budget) -> Counted<Option<&Witness>> {
        budget.poll()?;
        let (point, problem) = (self.solutions.sample(seed, budget)?, &self.cases.problem);
        let in_field = point.is_rational() || matches!(problem.field, Field::Real | Field::Complex);
        let matrix = witness(&self.cases.model, &point, problem, 1);
        let new = matrix.filter(|matrix| in_field && !self.samples.contains(matrix));
        Ok(new.map(|matrix| self.samples.push(matrix)).and(self.samples.last()))
    }

    fn name(&self, variable: usize) -> String {
        let names = &self.cases.model.names;
        let short = names.len() <= LETTERS.len();
        if short { &LETTERS[variable..=variable] } else { &names[variable] }.to_owned()
    }

    fn text(&self, poly: &Poly) -> String {
        poly.to_text(|variable| self.name(variable))
    }
}
