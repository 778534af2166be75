//! The equations and inequations among some lines, as an ideal.
//!
//! A polynomial h is nonzero exactly where t·h = 1 has a solution t (Rabinowitsch). The engine's
//! variables are those that occur in the lines, and then one such t for the product of the nonzero
//! variables and one for each other nonzero polynomial.

use std::collections::BTreeMap;

use minrank_exact::{Monomial, Poly};
use minrank_proof::algebra::{Condition, Signs};
use minrank_work::{Budget, Counted, Stop};

use crate::sparse;

/// A primitive divisor of a nonzero line, in the variables of the lines.
pub(super) struct Divisor {
    pub poly: Poly,
    pub line: usize,
}

#[derive(Default)]
pub(crate) struct Problem<'a> {
    pub(super) lines: &'a [Condition],
    /// The variable of the lines behind each of the engine's first variables.
    pub variables: Vec<usize>,
    /// For each of the engine's variables, whether it is nonzero.
    pub units: Vec<bool>,
    /// The equations in the engine's variables, and the line of each.
    pub(super) equations: Vec<Poly>,
    pub(super) equation_lines: Vec<usize>,
    pub(super) divisors: Vec<Divisor>,
    /// For each of the engine's first variables that is nonzero, its place among the divisors.
    pub(super) variable_divisors: BTreeMap<usize, usize>,
    /// For each added variable, the divisors whose product it inverts.
    pub(super) inverted: Vec<Vec<usize>>,
}

impl<'a> Problem<'a> {
    /// No line may be absurd.
    pub fn new(lines: &'a [Condition], budget: &Budget) -> Counted<Self> {
        let mut problem = Problem { lines, ..Problem::default() };
        let is_read = |line: &Condition| line.signs == Signs::ZERO || line.signs.is_nonzero();
        for line in lines.iter().filter(|line| is_read(line)) {
            budget.spend(4 * line.poly.terms().len() as u64)?;
            problem.variables.extend(line.poly.variables());
        }
        problem.variables.sort_unstable();
        problem.variables.dedup();
        for (index, line) in lines.iter().enumerate() {
            if line.signs == Signs::ZERO {
                problem.equations.push(problem.inward(&line.poly).primitive());
                problem.equation_lines.push(index);
            } else if line.signs.is_nonzero() {
                problem.add_divisors(index);
            }
        }
        if !problem.variable_divisors.is_empty() {
            let product = problem.variable_divisors.values().copied().collect();
            problem.inverted.insert(0, product);
        }
        let is_unit = |variable| problem.variable_divisors.contains_key(&variable);
        problem.units = (0..problem.variables.len()).map(is_unit).collect();
        problem.units.extend(problem.inverted.iter().map(|_| true));
        if problem.units.len() > Monomial::LIMIT - 2 {
            return Err(Stop::Memory);
        }
        Ok(problem)
    }

    /// Splits a nonzero line into its variables and the rest.
    fn add_divisors(&mut self, line: usize) {
        let (common, rest) = sparse::strip_monomial(&self.lines[line].poly.clone().primitive());
        for (variable, _) in common.powers() {
            let place = self.place(variable);
            if !self.variable_divisors.contains_key(&place) {
                self.variable_divisors.insert(place, self.divisors.len());
                self.divisors.push(Divisor { poly: Poly::variable(variable), line });
            }
        }
        let negated = -rest.clone();
        if rest.degree() > 0 && self.divisors.iter().all(|d| d.poly != rest && d.poly != negated) {
            self.inverted.push(vec![self.divisors.len()]);
            self.divisors.push(Divisor { poly: rest, line });
        }
    }

    fn place(&self, variable: usize) -> usize {
        self.variables.partition_point(|&other| other < variable)
    }

    /// A polynomial of the lines in the engine's variables.
    fn inward(&self, poly: &Poly) -> Poly {
        sparse::renamed(poly, |variable| self.place(variable))
    }

    /// The polynomial, in the variables of the lines, that an added variable inverts.
    pub(super) fn inverse_of(&self, added: usize) -> Poly {
        let divisors = self.inverted[added].iter();
        divisors.fold(Poly::constant(1), |all, &divisor| &all * &self.divisors[divisor].poly)
    }

    /// The equations t·h - 1 that define the added variables.
    pub(super) fn inversions(&self) -> Vec<Poly> {
        let inversion = |added| {
            let inverse = Poly::variable(self.variables.len() + added);
            &(&inverse * &self.inward(&self.inverse_of(added))) - &Poly::constant(1)
        };
        (0..self.inverted.len()).map(inversion).collect()
    }
}
