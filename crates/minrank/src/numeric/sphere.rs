//! Descent on a unit vector for each vertex that solves no linear system, for large patterns.
//!
//! The cost is that of [`frame`](super::frame), and a step takes two matrix products.

use fastrand::Rng;
use minrank_proof::{Entry, Pattern};
use minrank_work::{Budget, Counted};

use super::descent::{Misfit, State, Unknowns, descend};
use super::eigen::Eigen;
use super::frame::{Frame, sign};
use super::grid::{Grid, PRODUCTS_PER_WORK};
use super::lbfgs::{Lbfgs, dot};
use crate::pattern::cpu::fastest;
use crate::tuning;

/// The bilinear form D of a matrix UᵀDU.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Form {
    /// It is diagonal, and this many signs at its end are -1.
    Negative(usize),
    /// It pairs each even coordinate with the next.
    Symplectic,
}

/// The matrix UᵀDU, where the columns of U are the vectors of the vertices.
#[derive(Clone)]
pub(crate) struct Vectors {
    pub form: Form,
    pub grid: Grid<f32>,
}

impl Vectors {
    pub fn random(order: usize, rank: usize, form: Form, rng: &mut Rng) -> Vectors {
        let mut grid = Grid::new(rank, order);
        for k in 0..rank {
            grid[k][..order].fill_with(|| rng.f32() + rng.f32() - 1.0);
        }
        Vectors { form, grid }
    }

    pub fn rank(&self) -> usize {
        self.grid.rows
    }

    /// The coordinate whose multiple is coordinate `k` of D times a vector, and the factor.
    fn partner(form: Form, rank: usize, k: usize) -> (usize, f32) {
        match form {
            Form::Negative(negative) => (k, if k + negative < rank { 1.0 } else { -1.0 }),
            Form::Symplectic => (k ^ 1, if k.is_multiple_of(2) { 1.0 } else { -1.0 }),
        }
    }

    /// An entry of the matrix.
    pub fn entry(&self, a: usize, b: usize) -> f64 {
        let term = |k: usize| {
            let (other, sign) = Vectors::partner(self.form, self.rank(), k);
            f64::from(sign * self.grid[other][a]) * f64::from(self.grid[k][b])
        };
        (0..self.rank()).map(term).sum()
    }

    /// The same vectors in double precision, unless the form is symplectic.
    pub fn frame(&self) -> Option<Frame> {
        let Form::Negative(negative) = self.form else { return None };
        let vector = |v: usize| (0..self.rank()).map(move |k| f64::from(self.grid[k][v]));
        Some(Frame::new(self.rank(), negative, (0..self.grid.columns).flat_map(vector).collect()))
    }

    /// The nearest matrix of the next lower rank, from which to start a descent to that.
    pub fn flattened(&self, budget: &Budget) -> Counted<Vectors> {
        let (order, rank) = (self.grid.columns, self.rank());
        let Form::Negative(negative) = self.form else {
            let mut grid = Grid::new(rank - 2, order);
            (0..rank - 2).for_each(|k| grid[k].copy_from_slice(&self.grid[k]));
            return Ok(Vectors { form: self.form, grid });
        };
        let places = (0..order).flat_map(|b| (0..=b).map(move |a| (a, b)));
        let eigen = Eigen::new(order, places.map(|(a, b)| (a, b, self.entry(a, b))), budget)?;
        let mut kept: Vec<usize> = (order - rank + negative..order).chain(0..negative).collect();
        let size = |k: usize| eigen.values[kept[k]].abs();
        let least = (0..rank).min_by(|&a, &b| size(a).total_cmp(&size(b))).unwrap_or(0);
        kept.remove(least);
        let mut grid = Grid::new(rank - 1, order);
        for (k, &column) in kept.iter().enumerate() {
            let scale = eigen.values[column].abs().sqrt();
            grid[k]
                .iter_mut()
                .zip(&eigen.vectors[column])
                .for_each(|(x, y)| *x = (scale * y) as f32);
        }
        Ok(Vectors { form: Form::Negative(negative - usize::from(least + negative >= rank)), grid })
    }

    /// About the work of a descent.
    pub fn work(order: usize, rank: usize) -> u64 {
        step_work(order, rank) * 4 * tuning::SPHERE_PACE.patience as u64
    }

    /// Descends from here to a matrix that has the pattern to within single precision.
    pub fn descend(
        mut self,
        (pattern, rows): (&Pattern, Option<usize>),
        rng: &mut Rng,
        budget: &Budget,
    ) -> Counted<Option<Vectors>> {
        let (order, rank) = (pattern.order(), self.rank());
        budget.hold(100 * order * order)?;
        let least = tuning::SPHERE_FLOOR * (0.5 + rng.f32()) / rank as f32;
        let mut cost = Cost::new(pattern, rank, self.form, least);
        cost.balance = rows.map(|rows| Balance::new(rows, order, rank));
        cost.normalise(&self.grid.cells);
        let mut lbfgs = Lbfgs::new(cost.unit.cells.clone(), |x, slope| cost.at(x, slope));
        let step = |lbfgs: &mut Lbfgs, _: &mut State| {
            budget.spend(step_work(order, rank))?;
            Ok(lbfgs.step(|x, slope| cost.at(x, slope)))
        };
        if !descend(&mut lbfgs, (tuning::SPHERE_PACE, least.into()), budget, step)? {
            return Ok(None);
        }
        cost.normalise(&lbfgs.point);
        self.grid = cost.unit;
        Ok(Some(self))
    }
}

impl Unknowns for Lbfgs {
    fn measure(&mut self, floor: f64, _: &Budget) -> Counted<Misfit> {
        let cost = f64::from(self.cost);
        let is_solved = cost < tuning::SPHERE_SOLVED * floor * floor;
        Ok(if is_solved { Misfit::Solved } else { Misfit::Cost(cost) })
    }
}

fn step_work(order: usize, rank: usize) -> u64 {
    (10 + order * rank / 24 + order * order * rank / PRODUCTS_PER_WORK) as u64
}

/// Half the sum of the squared residuals, as a function of vectors of any length.
struct Cost {
    form: Form,
    /// 1 where an entry must vanish; and where it must not, the least size that it should have.
    zero: Grid<f32>,
    floor: Grid<f32>,
    /// 1 or -1 where an entry has a sign.
    signs: Grid<f32>,
    /// The inverse length of each vector, and the part of the gradient along it.
    scales: Vec<f32>,
    radial: Vec<f32>,
    /// U, DU, its transpose, the residuals, and DU times those.
    unit: Grid<f32>,
    image: Grid<f32>,
    across: Grid<f32>,
    residuals: Grid<f32>,
    pull: Grid<f32>,
    balance: Option<Balance>,
}

/// A further cost for the factors X and Y of a general matrix: how far XXᵀ is from YYᵀ. Without it
/// they drift into orthogonal subspaces, where every product is small.
struct Balance {
    /// For each vertex its weight, which is negative for a column.
    weights: Vec<f32>,
    /// The weighted vectors as rows, the difference, and its product with the vectors.
    weighted: Grid<f32>,
    difference: Grid<f32>,
    pull: Grid<f32>,
}

impl Balance {
    fn new(rows: usize, order: usize, rank: usize) -> Balance {
        let share = |count: usize| tuning::SPHERE_BALANCE * order as f32 / count as f32;
        let weights =
            (0..order).map(|v| if v < rows { share(rows) } else { -share(order - rows) }).collect();
        Balance {
            weights,
            weighted: Grid::new(order, rank),
            difference: Grid::new(rank, rank),
            pull: Grid::new(rank, order),
        }
    }

    /// Adds its part to the pull on the vectors, which are given as columns and as rows.
    #[inline(always)]
    fn add(&mut self, [unit, across]: [&Grid<f32>; 2], pull: &mut Grid<f32>) -> f32 {
        for (v, weight) in self.weights.iter().enumerate() {
            self.weighted[v].iter_mut().zip(&across[v]).for_each(|(x, u)| *x = weight * u);
        }
        self.difference.multiply(&self.weighted, across, false);
        self.pull.multiply(&self.difference, unit, false);
        for k in 0..unit.rows {
            let terms = self.pull[k].iter().zip(&self.weights);
            pull[k].iter_mut().zip(terms).for_each(|(x, (own, weight))| *x += own * weight);
        }
        dot(&self.difference.cells, &self.difference.cells) / 2.0
    }
}

impl Cost {
    fn new(pattern: &Pattern, rank: usize, form: Form, least: f32) -> Cost {
        let order = pattern.order();
        let (residuals, pull) = (Grid::new(order, order), Grid::new(rank, order));
        let [mut zero, mut floor, mut signs] = [(); 3].map(|()| residuals.clone());
        for i in 0..order {
            zero[i][..order].fill(1.0);
            for (j, entry) in pattern.row(i) {
                zero[i][j] = 0.0;
                floor[i][j] = if entry == Entry::Nonzero { least } else { 0.0 };
                signs[i][j] = sign(pattern, i, j).unwrap_or(0.0) as f32;
            }
        }
        let (scales, radial) = (vec![0.0; pull.stride], vec![0.0; pull.stride]);
        let (unit, image, across) = (pull.clone(), pull.clone(), Grid::new(order, rank));
        Cost {
            form,
            zero,
            floor,
            signs,
            scales,
            radial,
            unit,
            image,
            across,
            residuals,
            pull,
            balance: None,
        }
    }

    #[inline(always)]
    fn normalise(&mut self, point: &[f32]) {
        let (stride, rank) = (self.unit.stride, self.unit.rows);
        self.scales.fill(1e-20);
        for row in point.chunks_exact(stride) {
            self.scales.iter_mut().zip(row).for_each(|(sum, x)| *sum += x * x);
        }
        self.scales.iter_mut().for_each(|x| *x = x.sqrt().recip());
        for (k, row) in point.chunks_exact(stride).take(rank).enumerate() {
            self.unit[k].iter_mut().zip(row).zip(&self.scales).for_each(|((u, x), s)| *u = x * s);
        }
        for k in 0..rank {
            let (other, sign) = Vectors::partner(self.form, rank, k);
            self.image[k].iter_mut().zip(&self.unit[other]).for_each(|(x, u)| *x = sign * u);
        }
    }

    fn at(&mut self, point: &[f32], gradient: &mut [f32]) -> f32 {
        fastest!({
            self.normalise(point);
            self.residuals.multiply(&self.image, &self.unit, false);
            let bounds = self.zero.cells.iter().zip(&self.floor.cells).zip(&self.signs.cells);
            for (x, ((zero, floor), &sign)) in self.residuals.cells.iter_mut().zip(bounds) {
                let side = if sign == 0.0 { 1_f32.copysign(*x) } else { sign };
                let short = floor - side * *x;
                *x = *x * zero - (if short > 0.0 { short } else { 0.0 }) * side;
            }
            self.across.transpose(&self.image);
            self.pull.multiply(&self.across, &self.residuals, false);
            let further = match &mut self.balance {
                Some(balance) => balance.add([&self.unit, &self.across], &mut self.pull),
                None => 0.0,
            };
            self.radial.fill(0.0);
            for k in 0..self.unit.rows {
                let terms = self.pull[k].iter().zip(&self.unit[k]);
                self.radial.iter_mut().zip(terms).for_each(|(sum, (x, u))| *sum += x * u);
            }
            for (k, row) in gradient.chunks_exact_mut(self.unit.stride).enumerate() {
                let (terms, factors) =
                    (self.pull[k].iter().zip(&self.unit[k]), self.radial.iter().zip(&self.scales));
                for ((slope, (x, u)), (radial, scale)) in row.iter_mut().zip(terms).zip(factors) {
                    *slope = 2.0 * scale * (x - radial * u);
                }
            }
            dot(&self.residuals.cells, &self.residuals.cells) / 2.0 + further
        })
    }
}
