//! The linear map from a change H of some entries of a matrix to the change XᵀHX on its kernel.
//!
//! With Z(p, s) the entrywise product of columns p and s of X, and M the weights of the entries,
//! the normal matrix has Z(p, s)ᵀM Z(q, t) ± Z(p, t)ᵀM Z(q, s) at the equations (p, q) and (s, t).
//! That takes a sum over the vertices, and not one over the entries.

use minrank_work::{Budget, Stop};

use super::float::{Cholesky, add_scaled, dot};
use super::grid::{Grid, PRODUCTS_PER_WORK};

/// The place of the pair (p, q) in a triangle.
fn index(p: usize, q: usize) -> usize {
    p.max(q) * (p.max(q) + 1) / 2 + p.min(q)
}

/// The entries of XᵀHX on and above the diagonal, or for a skew matrix above it.
#[derive(Default)]
pub(crate) struct Schur {
    /// The sign of a mirror image.
    sign: f64,
    pub equations: Vec<(usize, usize)>,
    /// For each entry (i, j), the square of its unit of change.
    weights: Vec<(usize, usize, f64)>,
    basis: Grid<f64>,
    /// Z, MZ and ZᵀMZ.
    squares: Grid<f64>,
    images: Grid<f64>,
    products: Grid<f64>,
    normal: Cholesky,
}

impl Schur {
    pub fn new(nullity: usize, skew: bool) -> Schur {
        let pairs = (0..nullity).flat_map(|q| (0..q + usize::from(!skew)).map(move |p| (p, q)));
        Schur {
            sign: if skew { -1.0 } else { 1.0 },
            equations: pairs.collect(),
            ..Schur::default()
        }
    }

    /// Becomes the map for the columns X of `basis`.
    pub fn linearise(
        &mut self,
        basis: Grid<f64>,
        weights: impl Iterator<Item = (usize, usize, f64)>,
        budget: &Budget,
    ) -> Result<(), Stop> {
        let (order, nullity) = (basis.rows, basis.columns);
        let pairs = index(0, nullity);
        self.weights.clear();
        self.weights.extend(weights);
        budget.hold(16 * pairs * (pairs + order))?;
        let products = pairs * (order * pairs / 2 + 8 * (order + self.weights.len()));
        budget.spend((10 + products / PRODUCTS_PER_WORK) as u64)?;
        self.squares.reset(order, pairs);
        self.images.reset(order, pairs);
        self.products.reset(pairs, pairs);
        for v in 0..order {
            let (x, row) = (&basis[v], &mut self.squares[v]);
            (0..nullity).for_each(|q| add_scaled(&mut row[index(0, q)..], x[q], &x[..=q]));
        }
        crate::pattern::cpu::fastest(
            #[inline(always)]
            || {
                for &(i, j, weight) in &self.weights {
                    if i == j {
                        add_scaled(&mut self.images[i], weight / 2.0, &self.squares[i]);
                    } else {
                        add_scaled(&mut self.images[i], weight, &self.squares[j]);
                        add_scaled(&mut self.images[j], weight, &self.squares[i]);
                    }
                }
            },
        );
        self.products.multiply(&self.squares, &self.images, true);
        self.basis = basis;
        Ok(())
    }

    /// Factors the normal matrix, with `shift` added for each equation. Says whether it could.
    pub fn factor(
        &mut self,
        shift: impl Fn(usize, usize) -> f64,
        budget: &Budget,
    ) -> Result<bool, Stop> {
        let Schur { equations, products, sign, normal, .. } = self;
        let product = |a: usize, b: usize| products.cells[a.min(b) * products.stride + a.max(b)];
        let entry = |a: usize, b: usize| {
            let ((p, q), (s, t)) = (equations[a], equations[b]);
            let sum = product(index(p, s), index(q, t)) + *sign * product(index(p, t), index(q, s));
            if a == b { sum + shift(p, q) } else { sum }
        };
        normal.factor_within(equations.len(), 0.0, entry, budget)
    }

    /// The least change of the entries that changes XᵀHX by so much at each equation.
    pub fn step(&self, mut change: Vec<f64>) -> Vec<f64> {
        let (order, nullity) = (self.basis.rows, self.basis.columns);
        self.normal.solve(&mut change);
        let mut multipliers = Grid::new(nullity, nullity);
        for (&(p, q), value) in self.equations.iter().zip(change) {
            multipliers[p][q] += value;
            multipliers[q][p] += self.sign * value;
        }
        let (mut across, mut images) = (Grid::new(nullity, order), Grid::new(order, nullity));
        across.transpose(&self.basis);
        images.multiply(&across, &multipliers, false);
        let step = |&(i, j, weight): &(usize, usize, f64)| {
            dot(&images[i], &self.basis[j]) * if i == j { weight / 2.0 } else { weight }
        };
        self.weights.iter().map(step).collect()
    }
}
