//! Descent on the entries of the matrix, for a small nullity k.
//!
//! The matrix keeps its pattern throughout. If X holds the eigenvectors of the k eigenvalues that
//! are to vanish, then XᵀAX = 0 is linear in A and right to first order. These are k(k + 1)/2
//! equations, where descent on vectors has one for each entry that is zero. For a skew-symmetric
//! matrix, X comes from the least eigenvalues of AᵀA. A general matrix B stands as [0 B; Bᵀ 0], and
//! its equations are UᵀBV = 0, with U and V from those of BBᵀ and of BᵀB.

use std::ops::{Range, RangeInclusive};

use fastrand::Rng;
use minrank_proof::{Entries, Entry, Pattern};
use minrank_work::{Budget, Counted};

use super::descent::{Equations, Misfit, State, Unknowns, newton};
use super::eigen::{Decomposition, Eigen};
use super::float::{Cholesky, dot};
use super::frame::{Frame, sign};
use super::grid::{Grid, PRODUCTS_PER_WORK};
use super::schur::Schur;
use crate::tuning::{self, Pace};

/// How the entries start and move.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Spread {
    /// Edges start near ±1 and the diagonal near 0, and an edge moves by a factor. The eigenvectors
    /// of such a matrix are spread over the graph, and then fewer edges are driven to zero.
    Even,
    /// Entries start far from one another, and an edge may change its sign or become small.
    Wide,
}

/// A matrix with a run of eigenvalues that are to vanish.
#[derive(Clone)]
pub(crate) struct Matrix {
    pub order: usize,
    /// Those that the pattern allows, on and above the diagonal.
    pub entries: Entries<f64>,
    pub kernel: Range<usize>,
    spread: Spread,
    pub skew: bool,
    /// For a general matrix, the number of its rows.
    pub rows: Option<usize>,
}

impl Matrix {
    pub fn random(
        pattern: &Pattern,
        kernel: Range<usize>,
        spread: Spread,
        rng: &mut Rng,
    ) -> Matrix {
        let entry = |(i, j, entry)| {
            let (middle, width) = match spread {
                Spread::Even => (f64::from(entry == Entry::Nonzero), tuning::ENTRIES_SPREAD),
                Spread::Wide => (1.0, 0.5),
            };
            let size = middle + width * (2.0 * rng.f64() - 1.0);
            let side = sign(pattern, i, j).unwrap_or_else(|| if rng.bool() { -1.0 } else { 1.0 });
            (i, j, size * side)
        };
        let entries = pattern.entries().map(entry).collect();
        Matrix { spread, ..Matrix::new(pattern.order(), entries, kernel) }
    }

    pub fn new(order: usize, entries: Entries<f64>, kernel: Range<usize>) -> Matrix {
        Matrix { order, entries, kernel, spread: Spread::Even, skew: false, rows: None }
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
        step * tuning::ENTRIES_STEPS
    }

    /// Its rank, or that of B.
    pub fn rank(&self) -> usize {
        (self.order - self.kernel.len()) >> usize::from(self.rows.is_some())
    }

    /// The same matrix as a vector for each vertex. For B, the products within a side are not zero.
    pub fn frame(&self, budget: &Budget) -> Counted<Frame> {
        let eigen = Eigen::new(self.order, self.entries.iter().copied(), budget)?;
        let negative = if self.rows.is_some() { 0 } else { self.kernel.start };
        let columns = (self.kernel.end..self.order).chain(0..negative);
        let coordinate = |v: usize, c: usize| eigen.values[c].abs().sqrt() * eigen.vectors[c][v];
        let coordinates =
            (0..self.order).flat_map(|v| columns.clone().map(move |c| coordinate(v, c)));
        Ok(Frame::new(self.rank(), negative, coordinates.collect()))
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
    ) -> Counted<[Grid<f64>; 2]> {
        let (order, nullity) = (self.order, self.kernel.len());
        if !self.skew && self.rows.is_none() {
            let mut block = Grid::new(nullity, nullity);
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
        let rows = self.rows.unwrap_or(order);
        let nullity = rows.max(order - rows) - self.rank();
        let (mut basis, mut image) = (Grid::new(order, nullity), Grid::new(order, nullity));
        for side in [0..rows, rows..order].into_iter().filter(|side| side.len() > self.rank()) {
            let places = (0..side.len()).flat_map(|j| (0..=j).map(move |i| (i, j)));
            let entries = places.map(|(i, j)| (i, j, square[side.start + i][side.start + j]));
            spectrum.compute(side.len(), entries, budget)?;
            let own = spectrum.vectors(0..side.len() - self.rank(), budget)?;
            side.enumerate()
                .for_each(|(k, v)| basis[v][..own.columns].copy_from_slice(&own[k][..own.columns]));
        }
        (rows..order).for_each(|j| matrix[j].fill(0.0));
        let mut block = Grid::new(nullity, nullity);
        budget.spend((order * order * nullity / PRODUCTS_PER_WORK) as u64)?;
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
    ) -> Counted<Option<Matrix>> {
        if self.kernel.is_empty() {
            return Ok(Some(self));
        }
        let (growth, free, shrinks) = match self.spread {
            Spread::Even => (2, tuning::ENTRIES_FREE, 0),
            Spread::Wide => (rng.i32(0..3), 1.0, tuning::ENTRIES_PACE.shrinks),
        };
        let floor = tuning::ENTRIES_FLOOR * (0.25 + 1.5 * rng.f64());
        self.balance();
        let mut moving = Moving {
            pattern,
            negative,
            weights: (growth, free),
            may_shift: self.spread == Spread::Even && !self.skew && self.rows.is_none(),
            spectrum: Decomposition::default(),
            schur: match self.rows {
                Some(rows) => {
                    Schur::general([rows, self.order - rows].map(|side| side - self.rank()))
                }
                None => Schur::new(self.kernel.len(), self.skew),
            },
            block: Grid::default(),
            matrix: self,
        };
        let pace = Pace { shrinks, ..tuning::ENTRIES_PACE };
        Ok(newton(&mut moving, (pace, floor), budget)?.then_some(moving.matrix))
    }
}

struct Moving<'a> {
    matrix: Matrix,
    pattern: &'a Pattern,
    negative: RangeInclusive<usize>,
    /// The square of how far an entry moves: for an edge this power of its size, and for a free
    /// entry this number. Sparse graphs like a high power, and dense ones do not.
    weights: (i32, f64),
    /// Whether the diagonal may yet be shifted as a whole.
    may_shift: bool,
    spectrum: Decomposition,
    schur: Schur,
    /// XᵀAX.
    block: Grid<f64>,
}

impl Unknowns for Moving<'_> {
    fn measure(&mut self, _: f64, budget: &Budget) -> Counted<Misfit> {
        budget.spend(tuning::ENTRIES_STEP_WORK)?;
        self.matrix.balance();
        [self.schur.basis, self.block] =
            self.matrix.nearest(self.negative.clone(), &mut self.spectrum, budget)?;
        let (cost, nullity) = (dot(&self.block.cells, &self.block.cells), self.block.rows);
        let value = |k: usize| self.block[k][k];
        if cost.sqrt() < tuning::SOLVED {
            Ok(Misfit::Solved)
        } else if std::mem::take(&mut self.may_shift) && value(0) * value(nullity - 1) > 0.0 {
            // The inertia keeps the run away from zero, so the diagonal takes it there.
            let diagonal = self.matrix.entries.iter_mut().filter(|(i, j, _)| i == j);
            diagonal.for_each(|entry| entry.2 -= value(nullity / 2));
            self.measure(0.0, budget)
        } else {
            Ok(Misfit::Cost(cost))
        }
    }
}

impl Equations for Moving<'_> {
    fn factor(&mut self, normal: &mut Cholesky, at: State, budget: &Budget) -> Counted<bool> {
        let (growth, free) = self.weights;
        let weights =
            self.matrix.entries.iter().zip(self.pattern.entries()).map(|(x, (i, j, entry))| {
                (i, j, if entry == Entry::Nonzero { x.2.abs().powi(growth) } else { free })
            });
        self.schur.factor(normal, weights, tuning::ENTRIES_DAMPING * at.cost + 1e-14, budget)
    }

    fn residuals(&mut self) -> Vec<f64> {
        self.schur.equations.iter().map(|&(p, q)| self.block[p][q]).collect()
    }

    fn advance(&mut self, multipliers: Vec<f64>, at: State) -> bool {
        let changes = self.pattern.entries().zip(self.schur.changes(multipliers));
        for ((_, _, x), ((i, j, entry), change)) in self.matrix.entries.iter_mut().zip(changes) {
            if entry == Entry::Nonzero && self.matrix.spread == Spread::Even {
                // Like the exponential, this factor is 1 + t to first order, and positive.
                let t = -change / *x;
                *x *= t + (1.0 + t * t).sqrt();
            } else {
                *x -= change;
            }
            if entry == Entry::Nonzero {
                let side = sign(self.pattern, i, j).unwrap_or(x.signum());
                *x = side * (side * *x).max(at.floor);
            }
        }
        true
    }
}
