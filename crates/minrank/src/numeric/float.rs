//! The little floating-point linear algebra that the numerical searches need.

use std::ops::Range;

use minrank_work::{Budget, Counted};

use super::grid::{Grid, PANEL, PRODUCTS_PER_WORK, TALL, products};
use crate::pattern::cpu::fastest;

/// Enough to find the least eigenvalue to within a small factor.
const INVERSE_ITERATIONS: usize = 6;

/// The inner product. Four running sums let the compiler use vector registers.
#[inline(always)]
pub(crate) fn dot(a: &[f64], b: &[f64]) -> f64 {
    let length = a.len().min(b.len());
    let ((a, a_tail), (b, b_tail)) = (a[..length].as_chunks::<4>(), b[..length].as_chunks::<4>());
    let mut sums = [0.0; 4];
    for (x, y) in a.iter().zip(b) {
        (0..4).for_each(|k| sums[k] += x[k] * y[k]);
    }
    let tail: f64 = a_tail.iter().zip(b_tail).map(|(x, y)| x * y).sum();
    (sums[0] + sums[2]) + (sums[1] + sums[3]) + tail
}

/// Adds `factor` times `source` to `target`.
#[inline(always)]
pub(crate) fn add_scaled(target: &mut [f64], factor: f64, source: &[f64]) {
    target.iter_mut().zip(source).for_each(|(x, y)| *x += factor * y);
}

/// The Cholesky factor of a symmetric matrix.
#[derive(Default)]
pub(crate) struct Cholesky {
    /// The upper factor, with its diagonal inverted. What is below that has no meaning.
    upper: Grid<f64>,
}

impl Cholesky {
    /// Factors the matrix with these entries (for j ≤ i) plus `shift` times the identity. Says
    /// whether it was positive definite.
    pub fn factor(
        &mut self,
        order: usize,
        shift: f64,
        entry: impl Fn(usize, usize) -> f64,
        budget: &Budget,
    ) -> Counted<bool> {
        budget.hold(8 * order * order)?;
        budget.spend((10 + order * order / 24) as u64)?;
        self.upper.reset(order, order);
        for j in 0..order {
            if j % PANEL == PANEL - 1 {
                budget.poll()?;
            }
            let row = &mut self.upper[j];
            (j..order).for_each(|i| row[i] = entry(i, j));
            row[j] += shift;
        }
        for first in (0..order).step_by(PANEL) {
            let end = order.min(first + PANEL);
            budget
                .spend(((end - first) * (order - first).pow(2) / PRODUCTS_PER_WORK / 2) as u64)?;
            for top in (first..end).step_by(TALL) {
                let rows = top..end.min(top + TALL);
                self.update(first..top, rows.clone());
                if !fastest!(self.finish(rows)) {
                    return Ok(false);
                }
            }
            self.update(first..end, end..order);
        }
        Ok(true)
    }

    /// Takes the rows that are `done` from those that follow them.
    fn update(&mut self, done: Range<usize>, rows: Range<usize>) {
        if !done.is_empty() && !rows.is_empty() {
            let stride = self.upper.stride;
            let (above, below) = self.upper.cells.split_at_mut(done.end * stride);
            let done = (&above[done.start * stride..], stride);
            products(done, done, below, rows, true, |cell, sum| *cell -= sum);
        }
    }

    /// Finishes a few rows from which all earlier ones have been taken.
    #[inline(always)]
    fn finish(&mut self, rows: Range<usize>) -> bool {
        let stride = self.upper.stride;
        for i in rows.clone() {
            let (row, below) = self.upper.cells[i * stride..].split_at_mut(stride);
            if row[i].is_nan() || row[i] <= 0.0 {
                return false;
            }
            let scale = row[i].sqrt().recip();
            row[rows.start..].iter_mut().for_each(|x| *x *= scale);
            for (other, j) in below.chunks_exact_mut(stride).zip(i + 1..rows.end) {
                add_scaled(&mut other[rows.start..], -row[j], &row[rows.start..]);
            }
            row[i] = scale;
        }
        true
    }

    /// Replaces `vector` by the inverse of the matrix times it.
    pub fn solve(&self, vector: &mut [f64]) {
        let (upper, order) = (&self.upper, self.upper.rows);
        fastest!({
            for i in 0..order {
                vector[i] *= upper[i][i];
                let value = vector[i];
                add_scaled(&mut vector[i + 1..order], -value, &upper[i][i + 1..]);
            }
            for i in (0..order).rev() {
                let known = dot(&upper[i][i + 1..], &vector[i + 1..order]);
                vector[i] = (vector[i] - known) * upper[i][i];
            }
        });
    }

    /// About the least eigenvalue of the matrix, from above, and its vector, by inverse iteration.
    pub fn least_eigenvector(&self, budget: &Budget) -> Counted<(f64, Vec<f64>)> {
        let (order, mut rng) = (self.upper.rows, fastrand::Rng::with_seed(0));
        let (mut vector, mut growth): (Vec<f64>, _) =
            ((0..order).map(|_| rng.f64() - 0.5).collect(), 1.0);
        for _ in 0..INVERSE_ITERATIONS {
            budget.spend((1 + order * order / 64) as u64)?;
            self.solve(&mut vector);
            growth = dot(&vector, &vector).sqrt();
            vector.iter_mut().for_each(|x| *x /= growth);
        }
        Ok((growth.recip(), vector))
    }

    /// The work of building and solving a system of this order, in the budget's units.
    pub fn work(order: usize) -> u64 {
        (20 + order * order / 8 + order.pow(3) / PRODUCTS_PER_WORK / 6) as u64
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_system_is_solved_and_its_least_eigenvalue_is_found() {
        for order in (1..20).chain([47, 48, 49, 101, 150]) {
            // The eigenvalues are 1/2 and, once, 1/2 plus the order.
            let (mut cholesky, budget) = (Cholesky::default(), Budget::unlimited());
            assert_eq!(cholesky.factor(order + 1, 0.5, |_, _| 1.0, &budget), Ok(true));
            let mut vector: Vec<f64> = (0..=order).map(|i| i as f64).collect();
            cholesky.solve(&mut vector);
            let sum: f64 = vector.iter().sum();
            assert!((0..=order).all(|i| (sum + vector[i] / 2.0 - i as f64).abs() < 1e-9));
            assert!((cholesky.least_eigenvector(&budget).unwrap().0 - 0.5).abs() < 1e-3);
            let dented = |i, j| f64::from(i != order || j != order);
            assert_eq!(cholesky.factor(order + 1, 0.5, dented, &budget), Ok(false));
        }
    }
}
