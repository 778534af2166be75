//! Dense matrices in floating point, and the one product on which the numerical searches run.
//!
//! Every sum is taken in an order that the source fixes, and no operation is fused. So a result has
//! the same bits whichever vector instructions [`fastest!`] chooses, and the shards of a census
//! agree on unlike machines. Libraries of kernels do not promise that.

use std::ops::{Add, AddAssign, Index, IndexMut, Mul, Range};

use minrank_work::{Budget, Counted};

use crate::pattern::cpu::fastest;

/// The products of a matrix multiplication that make one unit of work.
pub(crate) const PRODUCTS_PER_WORK: usize = 300;
/// The rows that go through a large product together, so that they stay in the cache.
pub(crate) const PANEL: usize = 48;

/// The rows of a tile, and the columns of the narrowest. A grid is padded with zeros to whole tiles.
pub(crate) const TALL: usize = 4;
pub(crate) const WIDE: usize = 8;

/// `f32` or `f64`.
pub(crate) trait Float:
    Copy + Default + Add<Output = Self> + Mul<Output = Self> + AddAssign
{
}
impl Float for f32 {}
impl Float for f64 {}

/// A matrix, row by row. An index gives a row with its padding.
#[derive(Debug, Clone, Default)]
pub(crate) struct Grid<T> {
    pub rows: usize,
    pub columns: usize,
    pub stride: usize,
    pub cells: Vec<T>,
}

impl<T: Float> Grid<T> {
    /// The zero matrix.
    pub fn new(rows: usize, columns: usize) -> Self {
        let mut grid = Grid::default();
        grid.reset(rows, columns);
        grid
    }

    /// Becomes the zero matrix of this shape.
    pub fn reset(&mut self, rows: usize, columns: usize) {
        (self.rows, self.columns) = (rows, columns);
        self.stride = columns.next_multiple_of(WIDE).max(WIDE);
        self.cells.clear();
        self.cells.resize(rows.next_multiple_of(TALL) * self.stride, T::default());
    }

    /// Becomes the transpose of a matrix of the opposite shape.
    pub fn transpose(&mut self, source: &Grid<T>) {
        for (i, row) in self.cells.chunks_exact_mut(self.stride).take(self.rows).enumerate() {
            let sources = source.cells.chunks_exact(source.stride);
            row[..self.columns].iter_mut().zip(sources).for_each(|(x, row)| *x = row[i]);
        }
    }

    /// Becomes leftᵀ·right. If `upper`, what is below the diagonal may be left as it was.
    pub fn multiply(&mut self, left: &Grid<T>, right: &Grid<T>, upper: bool) {
        let [left, right] = [left, right].map(|x| (&x.cells[..x.rows * x.stride], x.stride));
        products(left, right, &mut self.cells, 0..self.rows, upper, |cell, sum| *cell = sum);
    }
}

impl Grid<f64> {
    /// Becomes sourceᵀ·source on and above the diagonal, and spends the work as it goes.
    pub fn square(&mut self, source: &Grid<f64>, budget: &Budget) -> Counted<()> {
        self.cells.fill(0.0);
        for rows in source.cells[..source.rows * source.stride].chunks(PANEL * source.stride) {
            budget.spend((1 + rows.len() * self.rows / PRODUCTS_PER_WORK / 2) as u64)?;
            let rows = (rows, source.stride);
            products(rows, rows, &mut self.cells, 0..self.rows, true, |cell, sum| *cell += sum);
        }
        Ok(())
    }
}

impl<T> Index<usize> for Grid<T> {
    type Output = [T];

    #[inline(always)]
    fn index(&self, row: usize) -> &[T] {
        &self.cells[row * self.stride..][..self.stride]
    }
}

impl<T> IndexMut<usize> for Grid<T> {
    #[inline(always)]
    fn index_mut(&mut self, row: usize) -> &mut [T] {
        &mut self.cells[row * self.stride..][..self.stride]
    }
}

/// Some rows of a grid, and its stride.
type Rows<'a, T> = (&'a [T], usize);

/// Stores these `rows` of leftᵀ·right in `target`, which begins with the first of them and has the
/// stride of `right`. They begin at a whole tile.
pub(crate) fn products<T: Float>(
    left: Rows<T>,
    right: Rows<T>,
    target: &mut [T],
    rows: Range<usize>,
    upper: bool,
    store: impl Fn(&mut T, T) + Copy,
) {
    let stride = right.1;
    fastest!({
        for (i, band) in rows.step_by(TALL).zip(target.chunks_exact_mut(TALL * stride)) {
            let mut j = if upper { i / WIDE * WIDE } else { 0 };
            // Eight vector registers hold a tile.
            while size_of::<T>() == 4 && j + 2 * WIDE <= stride {
                tile::<T, { 2 * WIDE }>(left, right, band, (i, j), store);
                j += 2 * WIDE;
            }
            for j in (j..stride).step_by(WIDE) {
                tile::<T, WIDE>(left, right, band, (i, j), store);
            }
        }
    });
}

#[inline(always)]
fn tile<T: Float, const W: usize>(
    left: Rows<T>,
    right: Rows<T>,
    band: &mut [T],
    (i, j): (usize, usize),
    store: impl Fn(&mut T, T),
) {
    let mut sums = [[T::default(); W]; TALL];
    let (mut a, mut b) = (left.0, right.0);
    while let (Some(x), Some(y)) = (a.split_at_checked(left.1), b.split_at_checked(right.1)) {
        let (column, row) = (&x.0[i..][..TALL], &y.0[j..][..W]);
        for p in 0..TALL {
            for q in 0..W {
                sums[p][q] += column[p] * row[q];
            }
        }
        (a, b) = (x.1, y.1);
    }
    for p in 0..TALL {
        let cells = &mut band[p * right.1 + j..][..W];
        for q in 0..W {
            store(&mut cells[q], sums[p][q]);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn agrees<T: Float + From<i8> + PartialEq + std::fmt::Debug>() {
        let mut rng = fastrand::Rng::with_seed(1);
        for _ in 0..100 {
            let [depth, rows, columns] = [(); 3].map(|()| rng.usize(..40));
            let [left, right] = [rows, columns].map(|width| {
                let mut grid = Grid::<T>::new(depth, width);
                (0..depth).for_each(|k| grid[k][..width].fill_with(|| rng.i8(..).into()));
                grid
            });
            let (mut product, upper) = (Grid::new(rows, columns), rng.bool());
            product.multiply(&left, &right, upper);
            for i in 0..rows {
                for j in (0..columns).filter(|&j| !upper || i <= j) {
                    let sum = (0..depth).fold(T::default(), |s, k| s + left[k][i] * right[k][j]);
                    assert_eq!(product[i][j], sum);
                }
            }
        }
    }

    #[test]
    fn the_product_is_the_plain_one() {
        agrees::<f32>();
        agrees::<f64>();
    }
}
