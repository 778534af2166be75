//! Rank by minors: of the whole matrix, as in the paper, or of what elimination leaves.
//!
//! Over any field, the rank is at most r exactly when all minors of order r + 1 vanish. Row
//! operations with k nonzero pivots leave a matrix B with rank A = k + rank B.

use super::builder::{Builder, Matrix};
use super::minors;
use crate::algebra::Signs;
use crate::require::increasing;
use crate::{Entry, Force, Pattern, RuleError, forcing};

/// Gives the matrix as it was before the elimination.
pub(super) fn build(
    builder: &mut Builder,
    rank: usize,
    ones: &[(usize, usize)],
    forces: &[(usize, usize)],
    [mut rows, mut columns]: [Vec<usize>; 2],
) -> Result<Matrix, RuleError> {
    let singles: Vec<Force> = forces.iter().map(|&(u, v)| Force::Single(u, v)).collect();
    let pivots = forcing::bound(builder.pattern, builder.problem, &singles)?;
    let spare = rank.checked_sub(pivots).ok_or(RuleError::RankTooLow(rank))?;
    let given = builder.matrix(ones, true)?;
    let mut matrix = given.clone();
    // A pivot row is zero in the columns of later pivots, so those are only ever multiplied by
    // earlier pivots, and stay nonzero.
    for &(row, column) in forces {
        rows.retain(|&i| i != row);
        columns.retain(|&j| j != column);
        for &i in &rows {
            if matrix[i][column].is_zero() {
                continue;
            }
            for &j in &columns {
                let scaled = builder.times(&matrix[row][column], &matrix[i][j])?;
                matrix[i][j] = scaled.minus(&builder.times(&matrix[i][column], &matrix[row][j])?);
            }
        }
    }
    let rest = rows.iter().map(|&i| columns.iter().map(|&j| matrix[i][j].clone()).collect());
    require_rank(builder, &rest.collect(), spare).map(|()| given)
}

/// The rows and the columns of B in [0 B; B* 0], if the pattern has that form and the forces lie in B.
pub(super) fn sides(
    pattern: &Pattern,
    rows: &[usize],
    forces: &[(usize, usize)],
) -> Result<[Vec<usize>; 2], RuleError> {
    increasing(pattern, rows)?;
    let is_row = |v: usize| rows.binary_search(&v).is_ok();
    if let Some((i, j, _)) = pattern.entries().find(|&(i, j, _)| is_row(i) == is_row(j)) {
        return Err(RuleError::MayBeNonzero(i, j));
    } else if !forces.iter().all(|force| is_row(force.0)) {
        return Err(RuleError::Fails("a forcer is no row of the block"));
    }
    Ok([rows.to_vec(), (0..pattern.order()).filter(|&v| !is_row(v)).collect()])
}

/// A Hermitian matrix is positive semidefinite exactly when no principal minor is negative.
pub(super) fn paper(builder: &mut Builder, rank: usize) -> Result<(), RuleError> {
    let matrix = builder.matrix(&[], true)?;
    builder.invert_inequations();
    require_rank(builder, &matrix, rank)?;
    for order in 1..=if builder.problem.is_psd() { rank } else { 0 } {
        for (rows, columns, minor) in minors::all(builder, &matrix, order)? {
            if rows == columns {
                builder.require(minor.real, Signs::NONNEGATIVE);
            }
        }
    }
    Ok(())
}

fn require_rank(builder: &mut Builder, matrix: &Matrix, rank: usize) -> Result<(), RuleError> {
    let minors = minors::all(builder, matrix, rank + 1)?;
    minors.into_iter().try_for_each(|(_, _, minor)| builder.restrict(minor, Entry::Zero))
}
