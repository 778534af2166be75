//! Turns a numerical solution into a part of an enclosure, where its Jacobian has full rank.

use minrank_proof::Part;
use minrank_work::{Budget, Counted};

use super::descent::{Equations, Misfit, State, Unknowns, refine};
use super::fixed::{Enclosed, margin};
use super::float::Cholesky;
use super::frame::{Constraints, Frame};
use super::grid::PRODUCTS_PER_WORK;
use crate::tuning;

/// About the work of making and checking a part with so many equations.
pub(crate) fn work(equations: usize) -> u64 {
    Cholesky::work(equations) + (equations.pow(3) / 6 / (PRODUCTS_PER_WORK / 5)) as u64
}

pub(crate) fn enclose(
    frame: Frame,
    constraints: &Constraints,
    budget: &Budget,
) -> Counted<Option<Part>> {
    let vertices: Vec<usize> = (0..constraints.order).collect();
    let vector = |&v: &usize| frame.vector(v).iter().copied().map(Enclosed::of).collect();
    let vectors = vertices.iter().map(vector).collect();
    let part = Part { vertices, negative: frame.negative, vectors, margin: 0 };
    let mut refined = Refined { part, frame, zeros: &constraints.zero, values: Vec::new() };
    Ok((refine(&mut refined, budget)? == Some(true)).then_some(refined.part))
}

struct Refined<'a> {
    part: Part,
    /// Its vectors when the derivative was taken.
    frame: Frame,
    /// The entries that must vanish, and their values.
    zeros: &'a [(usize, usize)],
    values: Vec<f64>,
}

impl Unknowns for Refined<'_> {
    fn measure(&mut self, _: f64, budget: &Budget) -> Counted<Misfit> {
        let (part, count) = (&self.part, self.zeros.len());
        budget.spend(((count + part.vertices.len()) * part.rank() + count.pow(2) / 64) as u64)?;
        let value = |&(a, b): &_| Enclosed::float_product(&part.product(a, b, part.negative));
        self.values = self.zeros.iter().map(value).collect();
        let total: f64 = self.values.iter().map(|x| x.abs()).sum();
        let is_solved = total * (1_u64 << part.margin) as f64 <= tuning::PART_RESIDUAL;
        Ok(if is_solved { Misfit::Solved } else { Misfit::Cost(total) })
    }
}

impl Equations for Refined<'_> {
    fn factor(&mut self, normal: &mut Cholesky, _: State, budget: &Budget) -> Counted<bool> {
        self.frame.place(self.part.vectors.iter().flatten().map(Enclosed::float));
        let overlap = |i: usize, j: usize| self.frame.overlap(self.zeros[i], self.zeros[j], false);
        if !normal.factor(self.zeros.len(), 0.0, overlap, budget)? {
            return Ok(false);
        }
        self.part.margin = margin(normal.least_eigenvector(budget)?.0);
        Ok(self.part.margin <= Part::MAX_MARGIN)
    }

    fn residuals(&mut self) -> Vec<f64> {
        std::mem::take(&mut self.values)
    }

    fn advance(&mut self, weights: Vec<f64>, _: State) -> bool {
        let mut changes = vec![0.0; self.part.vertices.len() * self.frame.rank];
        self.frame.step(&mut changes, self.zeros, &weights, false);
        let coordinates = self.part.vectors.iter_mut().flatten();
        coordinates.zip(changes).for_each(|(x, change)| *x += Enclosed::of(change));
        true
    }
}
