//! Gauss-Jordan elimination in floating point, with the largest pivot that is allowed.

use minrank_work::{Budget, Counted};

use super::float::add_scaled;
use super::grid::Grid;

/// An entry below this is taken for zero.
pub(super) const TINY: f64 = 1e-8;

/// A matrix in which some columns have been made unit vectors.
#[derive(Clone, Default)]
pub(super) struct Reduction {
    pub matrix: Grid<f64>,
    /// The row and the column of each pivot.
    pub pivots: Vec<(usize, usize)>,
    /// The rows with none.
    pub free: Vec<usize>,
}

impl Reduction {
    pub fn new(matrix: Grid<f64>) -> Reduction {
        Reduction { free: (0..matrix.rows).collect(), matrix, pivots: Vec::new() }
    }

    pub fn of_rows<'a>(
        rows: impl ExactSizeIterator<Item = &'a [f64]>,
        columns: usize,
    ) -> Reduction {
        let mut matrix = Grid::new(rows.len(), columns);
        rows.enumerate().for_each(|(k, row)| matrix[k][..columns].copy_from_slice(&row[..columns]));
        Reduction::new(matrix)
    }

    /// The size, the place in `rows` and the column of the largest entry.
    fn largest(&self, rows: impl Iterator<Item = usize>, columns: &[usize]) -> (f64, usize, usize) {
        let mut best = (0.0, 0, 0);
        for (k, row) in rows.enumerate() {
            for &column in columns {
                if self.matrix[row][column].abs() > best.0 {
                    best = (self.matrix[row][column].abs(), k, column);
                }
            }
        }
        best
    }

    fn clear(&mut self, row: usize, column: usize, budget: &Budget) -> Counted<()> {
        let matrix = &mut self.matrix;
        budget.spend((2 + matrix.cells.len() / 32) as u64)?;
        let scaled: Vec<f64> = matrix[row].iter().map(|x| x / matrix[row][column]).collect();
        for other in 0..matrix.rows {
            let factor = matrix[other][column];
            add_scaled(&mut matrix[other], -factor, &scaled);
        }
        matrix[row].copy_from_slice(&scaled);
        Ok(())
    }

    /// Takes up to `most` more pivots in these columns, none below `least`, and counts them.
    pub fn pivot(
        &mut self,
        columns: &[usize],
        most: usize,
        least: f64,
        budget: &Budget,
    ) -> Counted<usize> {
        for count in 0..most {
            let (size, k, column) = self.largest(self.free.iter().copied(), columns);
            if size < least {
                return Ok(count);
            }
            let row = self.free.remove(k);
            self.clear(row, column, budget)?;
            self.pivots.push((row, column));
        }
        Ok(most)
    }

    /// Moves the pivots from `first` on until their rows have no entry above `bound`, which
    /// exceeds 1. Each move makes their determinant larger, so the moves end.
    pub fn settle(&mut self, first: usize, bound: f64, budget: &Budget) -> Counted<()> {
        let columns: Vec<usize> = (0..self.matrix.columns).collect();
        loop {
            let (size, k, column) =
                self.largest(self.pivots[first..].iter().map(|pivot| pivot.0), &columns);
            if size <= bound || !size.is_finite() {
                return Ok(());
            }
            self.clear(self.pivots[first + k].0, column, budget)?;
            self.pivots[first + k].1 = column;
        }
    }

    /// The columns with no pivot.
    pub fn others(&self) -> Vec<usize> {
        (0..self.matrix.columns)
            .filter(|&column| self.pivots.iter().all(|pivot| pivot.1 != column))
            .collect()
    }
}
