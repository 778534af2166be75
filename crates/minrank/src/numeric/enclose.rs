//! Turns a numerical solution into a part of an enclosure, where its Jacobian has full rank.

use minrank_proof::Part;
use minrank_work::{Budget, Stop};

use super::fixed::{Convergence, Move, UNIT, fixed, float, margin};
use super::float::Cholesky;
use super::frame::{Constraints, Frame};
use super::grid::PRODUCTS_PER_WORK;
use crate::tuning;

/// About the work of making and checking a part with so many equations.
pub(crate) fn work(equations: usize) -> u64 {
    Cholesky::work(equations) + (equations.pow(3) / 6 / (PRODUCTS_PER_WORK / 5)) as u64
}

pub(crate) fn enclose(
    mut frame: Frame,
    constraints: &Constraints,
    budget: &Budget,
) -> Result<Option<Part>, Stop> {
    let (equations, order, rank) = (&constraints.zero, constraints.order, frame.rank);
    let vectors = (0..order).map(|v| frame.vector(v).iter().map(|&x| fixed(x)).collect()).collect();
    let mut part =
        Part { vertices: (0..order).collect(), negative: frame.negative, vectors, margin: 0 };
    let (mut cholesky, mut convergence) = (Cholesky::default(), Convergence::new());
    loop {
        budget.spend(((equations.len() + order) * rank) as u64)?;
        let residual = |&(a, b): &(usize, usize)| float(&part.product(a, b, part.negative)) / UNIT;
        let mut weights: Vec<f64> = equations.iter().map(residual).collect();
        let total: f64 = weights.iter().map(|x| x.abs()).sum();
        if part.margin > 0 && total * (1_u64 << part.margin) as f64 <= tuning::PART_RESIDUAL {
            return Ok(Some(part));
        }
        match if part.margin == 0 { Move::Derive } else { convergence.next(total) } {
            Move::Fail => return Ok(None),
            Move::Step => {}
            Move::Derive => {
                frame.place(part.vectors.iter().flatten().map(float));
                let entry = |i: usize, j: usize| frame.overlap(equations[i], equations[j], false);
                if !cholesky.factor_within(equations.len(), 0.0, entry, budget)? {
                    return Ok(None);
                }
                part.margin = margin(cholesky.least_eigenvector(budget)?.0);
                if part.margin > Part::MAX_MARGIN {
                    return Ok(None);
                }
            }
        }
        budget.spend((equations.len().pow(2) / 64) as u64)?;
        cholesky.solve(&mut weights);
        let mut change = vec![0.0; order * rank];
        frame.step(&mut change, equations, &weights, false);
        part.vectors.iter_mut().flatten().zip(change).for_each(|(x, change)| *x += fixed(change));
    }
}
