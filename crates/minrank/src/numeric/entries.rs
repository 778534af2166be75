//! Descent on the entries of the matrix, for a small nullity k.
//!
//! The matrix keeps its pattern throughout. If X holds the eigenvectors of the k eigenvalues that
//! are to vanish, then XᵀAX = 0 is linear in A and right to first order. These are k(k + 1)/2
//! equations, where descent on vectors has one for each entry that is zero. For a skew-symmetric
//! matrix, X comes from the least eigenvalues of AᵀA.

use std::ops::{Range, RangeInclusive};

use fastrand::Rng;
use minrank_proof::{Entries, Entry, Pattern};
use minrank_work::{Budget, Stop};

use super::eigen::{Decomposition, Eigen};
use super::float::{Cholesky, dot};
use super::frame::{Frame, sign};
use super::grid::{Grid, PRODUCTS_PER_WORK};
use super::schur::Schur;
use crate::tuning;

/// A matrix with a run of eigenvalues that are to vanish.
#[derive(Clone)]
pub(crate) struct Matrix {
    pub order: usize,
    /// Those that the pattern allows, on and above the diagonal.
    pub entries: Entries<f64>,
    pub kernel: Range<usize>,
    /// Whether the entries start far from one another, and move freely.
    wild: bool,
    pub skew: bool,
}

impl Matrix {
    /// Unless it is `wild`, its edges are nearly ±1 and its diagonal nearly 0. The eigenvectors of
    /// such a matrix are spread over the graph, and then fewer edges are driven to zero.
    pub fn random(pattern: &Pattern, kernel: Range<usize>, wild: bool, rng: &mut Rng) -> Matrix {
        let spread = if wild { 0.5 } else { tuning::ENTRIES_SPREAD };
        let entry = |(i, j, entry)| {
            let size =
                f64::from(wild || entry == Entry::Nonzero) + spread * (2.0 * rng.f64() - 1.0);
            (
                i,
                j,
                size * sign(pattern, i, j).unwrap_or_else(|| if rng.bool() { -1.0 } else { 1.0 }),
            )
        };
        Matrix {
            order: pattern.order(),
            entries: pattern.entries().map(entry).collect(),
            kernel,
            wild,
            skew: false,
        }
    }

    pub fn new(order: usize, entries: Entries<f64>, kernel: Range<usize>) -> Matrix {
        Matrix { order, entries, kernel, wild: false, skew: false }
    }

    /// A matrix near this one, at random.
    pub fn shaken(mut self, rng: &mut Rng) -> Matrix {
        let factor = |rng: &mut Rng| 1.0 + tuning::ENTRIES_SPREAD * (2.0 * rng.f64() - 1.0);
        self.entries.iter_mut().for_each(|entry| entry.2 *= factor(rng));
        self
    }

    /// About the work of a descent.
    pub fn work(order: usize, nullity: usize) -> u64 {
        let step = Cholesky::work(nullity * (nullity + 1) / 2)
            + (order * order + order.pow(3) / 300) as u64;
        step * 4 * tuning::ENTRIES_PATIENCE as u64
    }

    /// The same matrix as a vector for each vertex.
    pub fn frame(&self, budget: &Budget) -> Result<Frame, Stop> {
        let eigen = Eigen::new(self.order, self.entries.iter().copied(), budget)?;
        let columns = (self.kernel.end..self.order).chain(0..self.kernel.start);
        let coordinate = |v: usize, c: usize| eigen.values[c].abs().sqrt() * eigen.vectors[c][v];
        let coordinates =
            (0..self.order).flat_map(|v| columns.clone().map(move |c| coordinate(v, c)));
        Ok(Frame::new(self.order - self.kernel.len(), self.kernel.start, coordinates.collect()))
    }

    /// Scales toward rows of length 1, so that the floor means the same for every entry.
    fn balance(&mut self) {
        let mut scales = vec![1e-12; self.order];
        for &(i, j, x) in &self.entries {
            scales[i] += x * x;
            scales[j] += if i == j { 0.0 } else { x * x };
        }
        scales.iter_mut().for_each(|scale: &mut f64| *scale = scale.sqrt().sqrt().recip());
        self.entries.iter_mut().for_each(|(i, j, x)| *x *= scales[*i] * scales[*j]);
    }

    /// Makes `kernel` the best of the runs that begin at one of `firsts`. Gives its vectors X, and XᵀAX.
    fn nearest(
        &mut self,
        firsts: RangeInclusive<usize>,
        spectrum: &mut Decomposition,
        budget: &Budget,
    ) -> Result<[Grid<f64>; 2], Stop> {
        let (order, nullity) = (self.order, self.kernel.len());
        let mut block = Grid::new(nullity, nullity);
        if !self.skew {
            spectrum.compute(order, self.entries.iter().copied(), budget)?;
            let cost =
                |first: usize| dot(&spectrum.values[first..][..nullity], &spectrum.values[first..]);
            let first = firsts.min_by(|&a, &b| cost(a).total_cmp(&cost(b))).unwrap_or(0);
            self.kernel = first..first + nullity;
            (0..nullity).for_each(|p| block[p][p] = spectrum.values[first + p]);
            return Ok([spectrum.vectors(self.kernel.clone(), budget)?, block]);
        }
        let [mut matrix, mut square] = [(); 2].map(|()| Grid::new(order, order));
        self.entries.iter().for_each(|&(i, j, x)| (matrix[i][j], matrix[j][i]) = (x, -x));
        square.square(&matrix, budget)?;
        let places = (0..order).flat_map(|j| (0..=j).map(move |i| (i, j)));
        spectrum.compute(order, places.map(|(i, j)| (i, j, square[i][j])), budget)?;
        budget.spend((order * order * nullity / PRODUCTS_PER_WORK) as u64)?;
        let (basis, mut image) = (spectrum.vectors(0..nullity, budget)?, Grid::new(order, nullity));
        image.multiply(&matrix, &basis, false);
        block.multiply(&image, &basis, false);
        Ok([basis, block])
    }

    /// Descends from here to a matrix whose count of negative eigenvalues is one of `negative`.
    pub fn descend(
        mut self,
        pattern: &Pattern,
        negative: RangeInclusive<usize>,
        rng: &mut Rng,
        budget: &Budget,
    ) -> Result<Option<Matrix>, Stop> {
        let nonzero: Vec<bool> = pattern.entries().map(|entry| entry.2 == Entry::Nonzero).collect();
        let nullity = self.kernel.len();
        if nullity == 0 {
            return Ok(Some(self));
        }
        let (mut spectrum, mut schur) = (Decomposition::default(), Schur::new(nullity, self.skew));
        // How far an edge moves may grow with its size. Sparse graphs like that, and dense ones do not.
        let growth = if self.wild { rng.i32(0..3) } else { 2 };
        let mut floor = tuning::ENTRIES_FLOOR * (0.25 + 1.5 * rng.f64());
        let (mut best, mut idle, mut shrinks) = (f64::INFINITY, 0, 0);
        self.balance();
        for iteration in 0..tuning::DESCENT_ITERATIONS {
            budget.spend(tuning::ENTRIES_STEP_WORK)?;
            self.balance();
            let [basis, block] = self.nearest(negative.clone(), &mut spectrum, budget)?;
            let cost = dot(&block.cells, &block.cells);
            if cost.sqrt() < tuning::SOLVED {
                return Ok(Some(self));
            } else if iteration == 0
                && !self.wild
                && !self.skew
                && block[0][0] * block[nullity - 1][nullity - 1] > 0.0
            {
                // The inertia keeps the run away from zero, so the diagonal takes it there.
                let middle = block[nullity / 2][nullity / 2];
                self.entries
                    .iter_mut()
                    .filter(|(i, j, _)| i == j)
                    .for_each(|entry| entry.2 -= middle);
                continue;
            }
            (best, idle) =
                if cost < best * tuning::ENTRIES_RATE { (cost, 0) } else { (best, idle + 1) };
            if idle > tuning::ENTRIES_PATIENCE {
                // Some matrices need small entries.
                if !self.wild || shrinks == tuning::DESCENT_SHRINKS || cost > 4.0 * floor * floor {
                    break;
                }
                (floor, idle, shrinks) = (floor / 4.0, 0, shrinks + 1);
            }
            let free = if self.wild { 1.0 } else { tuning::ENTRIES_FREE };
            let weight = |(&(i, j, x), &nonzero): (&(usize, usize, f64), &bool)| {
                (i, j, if nonzero { x.abs().powi(growth) } else { free })
            };
            schur.linearise(basis, self.entries.iter().zip(&nonzero).map(weight), budget)?;
            // An equation off the diagonal stands for two.
            let shift = tuning::ENTRIES_DAMPING * cost + 1e-14;
            if !schur.factor(|p, q| if p == q { shift } else { shift / 2.0 }, budget)? {
                break;
            }
            let step = schur.step(schur.equations.iter().map(|&(p, q)| block[p][q]).collect());
            for (((i, j, x), &nonzero), change) in self.entries.iter_mut().zip(&nonzero).zip(step) {
                if nonzero && !self.wild {
                    // Like the exponential, this factor is 1 + t to first order, and positive.
                    let t = -change / *x;
                    *x *= t + (1.0 + t * t).sqrt();
                } else {
                    *x -= change;
                }
                if nonzero {
                    let side = sign(pattern, *i, *j).unwrap_or(x.signum());
                    *x = side * (side * *x).max(floor);
                }
            }
        }
        Ok(None)
    }
}
