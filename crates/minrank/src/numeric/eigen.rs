//! The eigenvalues and eigenvectors of a real symmetric matrix, in floating point: Householder's
//! reduction to tridiagonal form, then the QL iteration with implicit shifts.
//!
//! The reflections and rotations are kept, and are applied only to the vectors that are asked for.

use std::ops::Range;

use minrank_work::{Budget, Counted};

use super::float::{add_scaled, dot};
use super::grid::{Grid, WIDE};
use crate::pattern::cpu::fastest;

/// The iteration converges cubically, so this many steps for one eigenvalue mean bad input.
const MAX_STEPS: usize = 40;

#[derive(Default)]
pub(crate) struct Eigen {
    /// In increasing order.
    pub values: Vec<f64>,
    /// A unit vector for each value.
    pub vectors: Vec<Vec<f64>>,
}

impl Eigen {
    /// For the matrix with these entries and their mirror images.
    pub fn new(
        order: usize,
        entries: impl IntoIterator<Item = (usize, usize, f64)>,
        budget: &Budget,
    ) -> Counted<Eigen> {
        let mut whole = Decomposition::default();
        whole.compute(order, entries, budget)?;
        let columns = whole.vectors(0..order, budget)?;
        let vectors = (0..order).map(|k| (0..order).map(|v| columns[v][k]).collect()).collect();
        Ok(Eigen { values: whole.values, vectors })
    }
}

/// The eigenvalues of a matrix, and the way to its eigenvectors.
#[derive(Default)]
pub(crate) struct Decomposition {
    /// In increasing order.
    pub values: Vec<f64>,
    /// Where each value stood on the diagonal.
    places: Vec<usize>,
    /// Row k is the normal, of length √2 or 0, of the reflection that cleared it.
    normals: Grid<f64>,
    /// The first row, the cosine and the sine of each rotation.
    rotations: Vec<(usize, f64, f64)>,
}

impl Decomposition {
    /// Becomes that of the matrix with these entries and their mirror images.
    pub fn compute(
        &mut self,
        order: usize,
        entries: impl IntoIterator<Item = (usize, usize, f64)>,
        budget: &Budget,
    ) -> Counted<()> {
        budget.hold(32 * order * order)?;
        self.normals.reset(order, order);
        for (i, j, x) in entries {
            self.normals[i][j] = x;
            self.normals[j][i] = x;
        }
        let (mut diagonal, mut beside) = fastest!(tridiagonalise(&mut self.normals, budget))?;
        let size = diagonal.iter().chain(&beside).fold(0.0_f64, |size, x| size.max(x.abs()));
        self.rotations.clear();
        for first in 0..order {
            for _ in 0..MAX_STEPS {
                let end = (first..order).find(|&k| beside[k].abs() <= f64::EPSILON * size);
                let Some(last) = end.filter(|&last| last > first) else { break };
                budget.spend(1 + (last - first) as u64 * 2 / 3)?;
                self.sweep(first, &mut diagonal[first..=last], &mut beside[first..=last]);
            }
        }
        self.places = (0..order).collect();
        self.places.sort_by(|&a, &b| diagonal[a].total_cmp(&diagonal[b]));
        self.values = self.places.iter().map(|&k| diagonal[k]).collect();
        Ok(())
    }

    /// One step on an unreduced tridiagonal block, shifted by an eigenvalue of its leading corner.
    fn sweep(&mut self, first: usize, diagonal: &mut [f64], beside: &mut [f64]) {
        let last = diagonal.len() - 1;
        let ratio = (diagonal[1] - diagonal[0]) / (2.0 * beside[0]);
        let root = (ratio * ratio + 1.0).sqrt();
        let shift = diagonal[0] - beside[0] / (ratio + root.copysign(ratio));
        let (mut sine, mut cosine, mut moved, mut lead) = (1.0, 1.0, 0.0, diagonal[last] - shift);
        for k in (0..last).rev() {
            let (bulge, kept) = (sine * beside[k], cosine * beside[k]);
            let length = (bulge * bulge + lead * lead).sqrt();
            beside[k + 1] = length;
            (sine, cosine) =
                if length > 0.0 { (bulge / length, lead / length) } else { (0.0, 1.0) };
            let lower = diagonal[k + 1] - moved;
            let mixed = (diagonal[k] - lower) * sine + 2.0 * cosine * kept;
            moved = sine * mixed;
            (diagonal[k + 1], lead) = (lower + moved, cosine * mixed - kept);
            self.rotations.push((first + k, cosine, sine));
        }
        diagonal[0] -= moved;
        (beside[0], beside[last]) = (lead, 0.0);
    }

    /// Unit vectors for a run of the values, as columns.
    pub fn vectors(&self, run: Range<usize>, budget: &Budget) -> Counted<Grid<f64>> {
        let order = self.values.len();
        let mut grid = Grid::new(order, run.len());
        self.places[run].iter().enumerate().for_each(|(k, &place)| grid[place][k] = 1.0);
        let mut strip = vec![[0.0; WIDE]; order];
        for first in (0..grid.stride).step_by(WIDE) {
            budget.spend((4 + order * order / 8) as u64)?;
            (0..order).for_each(|v| strip[v].copy_from_slice(&grid[v][first..][..WIDE]));
            fastest!(self.undo(&mut strip));
            (0..order).for_each(|v| grid[v][first..][..WIDE].copy_from_slice(&strip[v]));
        }
        Ok(grid)
    }

    /// Takes some columns back through the rotations and the reflections.
    #[inline(always)]
    fn undo(&self, strip: &mut [[f64; WIDE]]) {
        for &(k, cosine, sine) in self.rotations.iter().rev() {
            let (x, y) = (strip[k], strip[k + 1]);
            for q in 0..WIDE {
                strip[k][q] = cosine * x[q] + sine * y[q];
                strip[k + 1][q] = cosine * y[q] - sine * x[q];
            }
        }
        for k in (1..strip.len()).rev() {
            let (normal, mut along) = (&self.normals[k - 1][k..], [0.0; WIDE]);
            for (row, &x) in strip[k..].iter().zip(normal) {
                add_scaled(&mut along, x, row);
            }
            for (row, &x) in strip[k..].iter_mut().zip(normal) {
                add_scaled(row, -x, &along);
            }
        }
    }
}

/// The diagonal, and the entries (k, k + 1). One pass over the matrix applies a reflection, as
/// A - vwᵀ - wvᵀ, and multiplies by the normal of the next.
#[inline(always)]
fn tridiagonalise(matrix: &mut Grid<f64>, budget: &Budget) -> Counted<(Vec<f64>, Vec<f64>)> {
    let (order, stride) = (matrix.rows, matrix.stride);
    let (mut diagonal, mut beside) = (vec![0.0; order], vec![0.0; order]);
    let (mut v, mut w, mut next) = (vec![0.0; stride], vec![0.0; stride], vec![0.0; stride]);
    for k in 0..order {
        budget.spend((3 + (order - k).pow(2) / 150) as u64)?;
        let (normal, below) = matrix.cells[k * stride..order * stride].split_at_mut(stride);
        add_scaled(normal, -v[k], &w);
        add_scaled(normal, -w[k], &v);
        diagonal[k] = normal[k];
        normal[..=k].fill(0.0);
        let length = dot(normal, normal).sqrt();
        if length < f64::EPSILON * f64::EPSILON {
            normal.fill(0.0);
        } else {
            beside[k] = -length.copysign(normal[k + 1]);
            normal[k + 1] -= beside[k];
            let scale = (-beside[k] * normal[k + 1]).sqrt().recip();
            normal.iter_mut().for_each(|x| *x *= scale);
        }
        for first in ((k + 1) / WIDE * WIDE..stride).step_by(WIDE) {
            let piece = |all: &[f64]| -> [f64; WIDE] { std::array::from_fn(|q| all[first + q]) };
            let (vs, ws, mut sums) = (piece(&v), piece(&w), [0.0; WIDE]);
            let factors = v[k + 1..].iter().zip(&w[k + 1..]).zip(&normal[k + 1..]);
            for (row, ((&x, &y), &z)) in below.chunks_exact_mut(stride).zip(factors) {
                let cells = &mut row[first..][..WIDE];
                for q in 0..WIDE {
                    cells[q] -= x * ws[q] + y * vs[q];
                    sums[q] += z * cells[q];
                }
            }
            next[first..][..WIDE].copy_from_slice(&sums);
        }
        next[..=k].fill(0.0);
        let along = dot(&next, normal) / 2.0;
        add_scaled(&mut next, -along, normal);
        v.copy_from_slice(normal);
        std::mem::swap(&mut w, &mut next);
    }
    Ok((diagonal, beside))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_decomposition_gives_the_matrix_back() {
        let mut rng = fastrand::Rng::with_seed(1);
        for order in 1..30 {
            let places = (0..order).flat_map(|i| (0..=i).map(move |j| (i, j)));
            let entries: Vec<_> =
                places.map(|(i, j)| (i, j, f64::from(rng.u8(..4) == 0))).collect();
            let eigen = Eigen::new(order, entries.clone(), &Budget::unlimited()).unwrap();
            assert!(eigen.values.is_sorted());
            for (i, j, entry) in entries {
                let terms = eigen.values.iter().zip(&eigen.vectors).map(|(x, v)| x * v[i] * v[j]);
                assert!((terms.sum::<f64>() - entry).abs() < 1e-12, "order {order}");
            }
        }
    }
}
