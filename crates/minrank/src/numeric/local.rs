//! Finds the null vectors that lie on small parts of the graph.
//!
//! On a sparse graph, most matrices of high nullity have two null vectors x and y that no edge
//! joins. Then xyᵀ + yxᵀ vanishes on the pattern, and so is a relation among the rows of the
//! Jacobian. Each column of such a relation is a null vector with many zeros.

use std::collections::BTreeMap;

use fastrand::Rng;
use minrank_work::{Budget, Counted};

use super::float::add_scaled;
use super::grid::Grid;
use super::reduction::Reduction;
use crate::tuning;

/// Independent vectors in the span of the rows of `space`, with as few entries as could be found,
/// the shortest first. The largest entry of each is ±1, and one below `tiny` is taken for zero.
pub(super) fn shortest(
    space: &Grid<f64>,
    relation: &Grid<f64>,
    tiny: f64,
    budget: &Budget,
) -> Counted<Vec<Vec<f64>>> {
    let (order, mut rng) = (space.columns, Rng::with_seed(0));
    let largest = |row: &[f64]| row.iter().fold(0.0_f64, |size, x| size.max(x.abs()));
    let floor = largest(&relation.cells) * tiny;
    let zeros = |v: usize| (0..order).filter(|&w| relation[v][w].abs() < floor).collect();
    let mut starts: Vec<Vec<usize>> = (0..order).map(zeros).chain([Vec::new()]).collect();
    starts.sort_unstable();
    starts.dedup();

    let (mut columns, mut found): (Vec<usize>, _) = ((0..order).collect(), BTreeMap::new());
    for zeros in starts {
        let mut outside = Reduction::new(space.clone());
        outside.pivot(&zeros, space.rows, 10.0 * tiny, budget)?;
        let inside =
            Reduction::of_rows(outside.free.iter().map(|&row| &outside.matrix[row]), order);
        // With random pivots, a short vector is a row whenever it holds only one of them.
        for _ in
            0..(inside.free.len().pow(2) * tuning::LOCAL_DRAWS).min(order * tuning::LOCAL_DRAWS)
        {
            let mut drawn = inside.clone();
            rng.shuffle(&mut columns);
            for column in columns.chunks(1) {
                drawn.pivot(column, drawn.free.len().min(1), tuning::LOCAL_PIVOT, budget)?;
            }
            for row in (0..drawn.matrix.rows).map(|k| &drawn.matrix[k][..order]) {
                let size = largest(row);
                let support: Vec<usize> =
                    (0..order).filter(|&v| row[v].abs() > tiny * size).collect();
                let cleaned = |x: &f64| if x.abs() > tiny * size { x / size } else { 0.0 };
                found
                    .entry((support.len(), support))
                    .or_insert_with(|| row.iter().map(cleaned).collect::<Vec<f64>>());
            }
        }
    }

    let (mut chosen, mut echelon) = (Vec::new(), Vec::<(usize, Vec<f64>)>::new());
    for vector in found.into_values() {
        budget.spend((1 + echelon.len() * order / 32) as u64)?;
        let mut rest = vector.clone();
        for (column, row) in &echelon {
            let factor = rest[*column] / row[*column];
            add_scaled(&mut rest, -factor, row);
        }
        let size = largest(&rest);
        if let Some(column) =
            rest.iter().position(|x| x.abs() == size).filter(|_| size > tuning::LOCAL_PIVOT)
        {
            chosen.push(vector);
            echelon.push((column, rest));
        }
        if chosen.len() == space.rows {
            break;
        }
    }
    Ok(chosen)
}
