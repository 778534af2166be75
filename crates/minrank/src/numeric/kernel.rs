//! Turns a numerical solution into a kernel of an enclosure.
//!
//! The entries of A and the null vectors are kept in fixed point, so the residual is exact. The
//! Jacobian corrects the entries and the local vectors, and the inverse of the block B corrects X.

use minrank_exact::{Meter, Symmetry};
use minrank_proof::{Entries, Equation, Kernel, Local};
use minrank_work::{Budget, Counted, Stop};

use super::descent::{Equations, Misfit, State, Unknowns, refine};
use super::fixed::{Enclosed, margin};
use super::float::{Cholesky, add_scaled, dot};
use super::grid::{Grid, PRODUCTS_PER_WORK};
use super::local::shortest;
use super::reduction::{Reduction, TINY};
use crate::tuning;

/// The size above which an entry of X calls for another choice of B. The checker allows 2.
const LARGEST: f64 = 1.25;
/// The unit of the checker's Jacobian.
const WORD: f64 = 1.0 / (1_u64 << 48) as f64;

/// About the work of making and checking a kernel.
pub(crate) fn work(order: usize, nullity: usize, entries: usize) -> u64 {
    let equations = nullity * (nullity + 1) / 2;
    let products = equations.pow(2) * (3 * entries + equations) / 6 + order.pow(3);
    (products / (PRODUCTS_PER_WORK / 6)) as u64
}

/// A matrix that is nearly singular, and its null vectors as rows.
struct Solution<'a> {
    entries: &'a Entries<f64>,
    symmetry: Symmetry,
    space: Grid<f64>,
    budget: &'a Budget,
}

/// For the matrix with these entries on and above its diagonal, which nearly has this rank.
pub(crate) fn enclose(
    (order, rank): (usize, usize),
    entries: &Entries<f64>,
    symmetry: Symmetry,
    budget: &Budget,
) -> Counted<Option<Kernel>> {
    let mut entries = entries.clone();
    // Newton's method may get far enough to show that the Jacobian is singular, and no further.
    for _ in 0..2 {
        let solution = Solution::new((order, rank), &entries, symmetry, budget)?;
        let Some(mut plain) = solution.kernel(&[], TINY)? else { break };
        match make_precise(&mut plain, symmetry, budget)? {
            None => return solution.with_locals(&plain),
            Some(true) => return Ok(Some(plain)),
            Some(false) => {}
        }
        let vertex = |a: usize| plain.vertices[a];
        entries = plain
            .entries
            .iter()
            .map(|(a, b, x)| (vertex(*a), vertex(*b), Enclosed::float(x)))
            .collect();
    }
    Ok(None)
}

fn sign(symmetry: Symmetry) -> f64 {
    if symmetry == Symmetry::Skew { -1.0 } else { 1.0 }
}

fn dense(
    rows: usize,
    columns: usize,
    entries: impl Iterator<Item = (usize, usize, f64)>,
    symmetry: Symmetry,
) -> Grid<f64> {
    let mut matrix = Grid::new(rows, columns);
    entries.for_each(|(i, j, x)| (matrix[j][i], matrix[i][j]) = (sign(symmetry) * x, x));
    matrix
}

fn floats<T>(rows: &[Vec<T>], float: impl Fn(&T) -> f64) -> Grid<f64> {
    let mut grid = Grid::new(rows.len(), rows.first().map_or(0, Vec::len));
    for (k, row) in rows.iter().enumerate() {
        grid[k].iter_mut().zip(row).for_each(|(cell, x)| *cell = float(x));
    }
    grid
}

impl<'a> Solution<'a> {
    fn new(
        (order, rank): (usize, usize),
        entries: &'a Entries<f64>,
        symmetry: Symmetry,
        budget: &'a Budget,
    ) -> Counted<Self> {
        let mut whole = Reduction::new(dense(order, order, entries.iter().copied(), symmetry));
        // A solution may have more null vectors than were asked for.
        whole.pivot(&(0..order).collect::<Vec<_>>(), rank, TINY, budget)?;
        whole.settle(0, LARGEST, budget)?;
        let mut space = Grid::new(order - whole.pivots.len(), order);
        for (k, column) in whole.others().into_iter().enumerate() {
            whole.pivots.iter().for_each(|&(row, v)| space[k][v] = -whole.matrix[row][column]);
            space[k][column] = 1.0;
        }
        Ok(Solution { entries, symmetry, space, budget })
    }

    /// The kernel with the fewest local vectors that make the Jacobian of `plain` regular.
    fn with_locals(&self, plain: &Kernel) -> Counted<Option<Kernel>> {
        let small = plain.nullity() <= tuning::ENTRIES_NULLITY;
        let Some(relation) = small.then(|| self.relation(plain)).transpose()?.flatten() else {
            return Ok(None);
        };
        for tiny in tuning::LOCAL_ZEROS {
            let locals = shortest(&self.space, &relation, tiny, self.budget)?;
            for count in 1..=locals.len() {
                let Some(mut kernel) = self.kernel(&locals[..count], tiny)? else { break };
                if make_precise(&mut kernel, self.symmetry, self.budget)? == Some(true) {
                    return Ok(Some(kernel));
                }
            }
        }
        Ok(None)
    }

    /// The kernel with these local vectors, and with the vertices in an order that makes X small.
    fn kernel(&self, locals: &[Vec<f64>], tiny: f64) -> Counted<Option<Kernel>> {
        let (order, nullity, budget) = (self.space.columns, self.space.rows, self.budget);
        let all: Vec<usize> = (0..order).collect();
        let pivots = |count: usize, columns: &[usize], least: f64| {
            let mut reduction =
                Reduction::of_rows(locals[..count].iter().map(Vec::as_slice), order);
            reduction.pivot(columns, count, least, budget)?;
            Ok::<Vec<usize>, Stop>(reduction.pivots.into_iter().map(|pivot| pivot.1).collect())
        };
        let (third, mut space) =
            (pivots(locals.len(), &all, TINY)?, Reduction::new(self.space.clone()));
        if space.pivot(&third, nullity, TINY, budget)? < locals.len() {
            return Ok(None);
        }
        space.pivot(&all, nullity, TINY, budget)?;
        space.settle(locals.len(), LARGEST, budget)?;
        let (first, second) = (space.others(), &space.pivots[locals.len()..]);

        let mut kernel = Kernel::default();
        kernel.vectors = first
            .iter()
            .map(|&v| second.iter().map(|&(row, _)| Enclosed::of(space.matrix[row][v])).collect())
            .collect();
        kernel.vertices =
            first.into_iter().chain(second.iter().map(|pivot| pivot.1)).chain(third).collect();
        let mut places = vec![0; order];
        kernel.vertices.iter().enumerate().for_each(|(place, &v)| places[v] = place);
        kernel.entries =
            self.entries.iter().map(|&(i, j, x)| (places[i], places[j], Enclosed::of(x))).collect();
        kernel.entries.sort_unstable();
        for (vector, count) in locals.iter().zip(usize::from(self.symmetry == Symmetry::Skew)..) {
            let ends = self.entries.iter().flat_map(|&(i, j, _)| [(i, j), (j, i)]);
            let rows: Vec<usize> =
                ends.filter(|&(_, j)| vector[j] != 0.0).map(|(i, _)| i).collect();
            let mut local = Local::default();
            local.implied =
                pivots(count, &rows, 10.0 * tiny)?.into_iter().map(|v| places[v]).collect();
            local.implied.sort_unstable();
            let entries = kernel.vertices.iter().map(|&v| vector[v]).enumerate();
            local.entries =
                entries.filter(|&(_, x)| x != 0.0).map(|(a, x)| (a, Enclosed::of(x))).collect();
            kernel.locals.push(local);
        }
        Ok(Some(kernel).filter(is_bounded))
    }

    /// A combination of the products of null vectors that vanishes on the pattern, at random.
    fn relation(&self, plain: &Kernel) -> Counted<Option<Grid<f64>>> {
        let Some(jacobian) = jacobian(plain, self.symmetry, self.budget)? else { return Ok(None) };
        let normal = &mut Cholesky::default();
        if !factor(normal, &jacobian, 1e-13, self.budget)? {
            return Ok(None);
        }
        let (weights, basis) =
            (normal.least_eigenvector(self.budget)?.1, floats(&plain.basis(), Enclosed::float));
        let mut images = Grid::<f64>::new(basis.rows, basis.columns);
        for (equation, weight) in plain.equations(self.symmetry).into_iter().zip(weights) {
            let Equation::Complement(p, q) = equation else { continue };
            for a in 0..basis.rows {
                images[a][q] += weight * basis[a][p];
                images[a][p] += weight * basis[a][q] * sign(self.symmetry);
            }
        }
        let mut relation = Grid::new(basis.rows, basis.rows);
        for (a, &v) in plain.vertices.iter().enumerate() {
            plain
                .vertices
                .iter()
                .enumerate()
                .for_each(|(b, &w)| relation[v][w] = dot(&images[a], &basis[b]));
        }
        Ok(Some(relation))
    }
}

/// Whether its numbers are as small as the checker asks.
fn is_bounded(kernel: &Kernel) -> bool {
    let local = kernel.locals.iter().flat_map(|local| &local.entries).map(|entry| &entry.1);
    kernel.vectors.iter().flatten().chain(local).all(|x| Enclosed::float(x).abs() < 2.0)
        && kernel.entries.iter().all(|entry| Enclosed::float(&entry.2).abs() < 16.0)
}

/// The transpose of the checker's Jacobian, unless that is past its limits.
fn jacobian(kernel: &Kernel, symmetry: Symmetry, budget: &Budget) -> Counted<Option<Grid<f64>>> {
    budget.hold(12 * kernel.nullity().pow(2) * kernel.entries.len())?;
    let rows = budget
        .watch(|watcher| kernel.jacobian(symmetry, &Meter::watched(u64::MAX, Some(watcher))))?;
    Ok(rows.ok().map(|rows| transposed(&rows)))
}

fn transposed(words: &[Vec<i64>]) -> Grid<f64> {
    let rows = floats(words, |&x| x as f64 * WORD);
    let mut columns = Grid::new(rows.columns, rows.rows);
    columns.transpose(&rows);
    columns
}

/// Factors the matrix of the products of these columns, plus `shift` times the identity.
fn factor(
    normal: &mut Cholesky,
    columns: &Grid<f64>,
    shift: f64,
    budget: &Budget,
) -> Counted<bool> {
    let mut products = Grid::new(columns.columns, columns.columns);
    products.square(columns, budget)?;
    normal.factor(columns.columns, shift, |i, j| products[j][i], budget)
}

/// Says whether the residual has become as small as the checker asks. `None` if any of the
/// matrices that the checker bounds is too near singular.
fn make_precise(kernel: &mut Kernel, symmetry: Symmetry, budget: &Budget) -> Counted<Option<bool>> {
    let (basis, image, jacobian, inverse) = Default::default();
    refine(&mut Refined { kernel, symmetry, basis, image, jacobian, inverse }, budget)
}

struct Refined<'a> {
    kernel: &'a mut Kernel,
    symmetry: Symmetry,
    /// The null vectors as columns, and A times them.
    basis: Grid<f64>,
    image: Grid<f64>,
    jacobian: Grid<f64>,
    /// That of B, with the identity before it.
    inverse: Reduction,
}

impl Unknowns for Refined<'_> {
    fn measure(&mut self, _: f64, budget: &Budget) -> Counted<Misfit> {
        let (kernel, order) = (&*self.kernel, self.kernel.vertices.len());
        if !is_bounded(kernel) {
            return Ok(Misfit::Lost);
        }
        budget.spend(
            (kernel.nullity() * (3 * kernel.entries.len() + order * (8 + order / 64))) as u64,
        )?;
        self.basis = floats(&kernel.basis(), Enclosed::float);
        self.image = floats(&kernel.residual(self.symmetry), Enclosed::float_product);
        let total: f64 = self.image.cells.iter().map(|x| x.abs()).sum();
        let weight = 1.0 + dot(&self.basis.cells, &self.basis.cells);
        let size = (1_u64 << kernel.margin) as f64;
        let is_solved = total * weight * size <= tuning::KERNEL_RESIDUAL
            && 64.0 * total * weight * weight * size * size * size <= 1.0;
        Ok(if is_solved { Misfit::Solved } else { Misfit::Cost(total) })
    }
}

impl Equations for Refined<'_> {
    fn factor(&mut self, normal: &mut Cholesky, _: State, budget: &Budget) -> Counted<bool> {
        let (kernel, symmetry) = (&mut *self.kernel, self.symmetry);
        let Some(jacobian) = jacobian(kernel, symmetry, budget)? else { return Ok(false) };
        let least_of = |normal: &mut Cholesky, columns: &Grid<f64>| {
            let is_definite = factor(normal, columns, 0.0, budget)?;
            Ok::<_, Stop>(if is_definite { normal.least_eigenvector(budget)?.0 } else { 0.0 })
        };
        let mut least = least_of(normal, &jacobian)?;
        for minor in kernel.minors(symmetry) {
            if least > 0.0 {
                least = least.min(least_of(&mut Cholesky::default(), &transposed(&minor))?);
            }
        }
        let exponent = |least: f64| margin(least / 4.0).div_ceil(2);
        if exponent(least) > Kernel::MAX_MARGIN {
            return Ok(false);
        }
        let rank = kernel.vectors.len();
        let inner = kernel.entries.iter().filter(|&&(a, b, _)| a.max(b) < rank);
        let inner = inner.map(|(a, b, x)| (*a, *b, Enclosed::float(x)));
        let mut block = dense(rank, 2 * rank, inner, symmetry);
        (0..rank).for_each(|k| block[k][rank + k] = 1.0);
        (self.jacobian, self.inverse) = (jacobian, Reduction::new(block));
        for column in 0..rank {
            if self.inverse.pivot(&[column], 1, TINY, budget)? == 0 {
                return Ok(false);
            }
        }
        let cells = &self.inverse.matrix.cells;
        kernel.margin = exponent(least.min(dot(cells, cells).recip()));
        Ok(kernel.margin <= Kernel::MAX_MARGIN)
    }

    fn residuals(&mut self) -> Vec<f64> {
        let mut complement = Grid::new(self.basis.columns, self.basis.columns);
        complement.multiply(&self.basis, &self.image, false);
        let value = |equation| match equation {
            Equation::Complement(p, q) => complement[p][q],
            Equation::Row(a, p) => self.image[a][p],
        };
        self.kernel.equations(self.symmetry).into_iter().map(value).collect()
    }

    fn advance(&mut self, weights: Vec<f64>, _: State) -> bool {
        let Refined { kernel, symmetry, basis, image, jacobian, inverse } = self;
        let mut changes = (0..jacobian.rows).map(|k| dot(&jacobian[k], &weights));
        for ((a, b, value), change) in kernel.entries.iter_mut().zip(&mut changes) {
            *value -= Enclosed::of(change);
            add_scaled(&mut image[*a], -change, &basis[*b]);
            add_scaled(&mut image[*b], -change * sign(*symmetry) * f64::from(a != b), &basis[*a]);
        }
        let local = kernel.locals.iter_mut().flat_map(|local| &mut local.entries);
        local.zip(changes).for_each(|((_, value), change)| *value -= Enclosed::of(change));
        let rank = kernel.vectors.len();
        for &(row, a) in &inverse.pivots {
            let mut change = vec![0.0; basis.columns];
            (0..rank)
                .for_each(|b| add_scaled(&mut change, inverse.matrix[row][rank + b], &image[b]));
            kernel.vectors[a].iter_mut().zip(change).for_each(|(x, by)| *x -= Enclosed::of(by));
        }
        true
    }
}
