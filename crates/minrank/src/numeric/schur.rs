//! The linear map from a change H of some entries of a matrix to the change XᵀHX on its kernel.
//!
//! With Z(p, s) the entrywise product of columns p and s of X, and M the weights of the entries,
//! the normal matrix has Z(p, s)ᵀM Z(q, t) ± Z(p, t)ᵀM Z(q, s) at the equations (p, q) and (s, t).
//! That takes a sum over the vertices, and not one over the entries.

use itertools::iproduct;
use minrank_work::{Budget, Counted};

use super::float::{Cholesky, add_scaled, dot};
use super::grid::{Grid, PRODUCTS_PER_WORK};

/// The place of the pair (p, q) in a triangle.
fn index(p: usize, q: usize) -> usize {
    p.max(q) * (p.max(q) + 1) / 2 + p.min(q)
}

/// The entries of XᵀHX on and above the diagonal, or for a skew matrix above it.
#[derive(Default)]
pub(crate) struct Schur {
    /// The sign of a mirror image, or 0 if there is none.
    sign: f64,
    pub equations: Vec<(usize, usize)>,
    /// For each entry (i, j), the square of its unit of change.
    weights: Vec<(usize, usize, f64)>,
    /// The columns X.
    pub basis: Grid<f64>,
    /// Z, MZ and ZᵀMZ.
    squares: Grid<f64>,
    images: Grid<f64>,
    products: Grid<f64>,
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

    /// For the block UᵀHV of a general matrix, with so many columns in U and in V. The basis holds U
    /// at the rows, and V in the same columns at the others.
    pub fn general([left, right]: [usize; 2]) -> Schur {
        Schur { sign: 0.0, equations: iproduct!(0..left, 0..right).collect(), ..Schur::default() }
    }

    /// Factors the normal matrix of the map, with `shift` as the damping. Says whether it could.
    pub fn factor(
        &mut self,
        normal: &mut Cholesky,
        weights: impl Iterator<Item = (usize, usize, f64)>,
        shift: f64,
        budget: &Budget,
    ) -> Counted<bool> {
        let (order, nullity) = (self.basis.rows, self.basis.columns);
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
            let (x, row) = (&self.basis[v], &mut self.squares[v]);
            (0..nullity).for_each(|q| add_scaled(&mut row[index(0, q)..], x[q], &x[..=q]));
        }
        let is_mirrored = self.sign != 0.0;
        crate::pattern::cpu::fastest!({
            for &(i, j, weight) in &self.weights {
                if i == j {
                    add_scaled(&mut self.images[i], weight / 2.0, &self.squares[i]);
                } else {
                    add_scaled(&mut self.images[i], weight, &self.squares[j]);
                    if is_mirrored {
                        add_scaled(&mut self.images[j], weight, &self.squares[i]);
                    }
                }
            }
        });
        self.products.multiply(&self.squares, &self.images, is_mirrored);
        let Schur { equations, products, sign, .. } = self;
        let product = |a: usize, b: usize| {
            let (a, b) = if is_mirrored { (a.min(b), a.max(b)) } else { (a, b) };
            products.cells[a * products.stride + b]
        };
        let entry = |a: usize, b: usize| {
            let ((p, q), (s, t)) = (equations[a], equations[b]);
            let sum = product(index(p, s), index(q, t)) + *sign * product(index(p, t), index(q, s));
            // An equation off the diagonal stands for two.
            if a == b { sum + if p == q { shift } else { shift / 2.0 } } else { sum }
        };
        normal.factor(equations.len(), 0.0, entry, budget)
    }

    /// The change of the entries, for a solution of the normal equations.
    pub fn changes(&self, solution: Vec<f64>) -> Vec<f64> {
        let (order, nullity) = (self.basis.rows, self.basis.columns);
        let mut multipliers = Grid::new(nullity, nullity);
        for (&(p, q), value) in self.equations.iter().zip(solution) {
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
