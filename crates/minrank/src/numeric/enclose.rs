//! Turns a numerical solution into an enclosure, where its Jacobian has full rank.

use minrank_algebra::{Budget, Stop};
use minrank_exact::Rational;
use minrank_proof::{Entry, Part, Pattern, Witness};

use super::float::Cholesky;
use super::frame::{Constraints, Frame};
use crate::construct::enclosure::enclosure;

/// Newton steps with exact residuals. Each gains about as many digits as a float holds.
const REFINEMENTS: usize = 6;

pub(crate) fn enclose(
    frame: &Frame,
    constraints: &Constraints,
    pattern: &Pattern,
    budget: &Budget,
) -> Result<Option<Witness>, Stop> {
    let equations = &constraints.zero;
    let mut cholesky = Cholesky::default();
    let mut factor = |shift: f64| {
        budget.spend(Cholesky::work(equations.len()))?;
        Ok(cholesky.factor(equations.len(), shift, |i, j| {
            frame.overlap(equations[i], equations[j], false)
        }))
    };
    // The check needs JJᵀ - 2τI to be positive definite, with a little to spare.
    let mut margin = 8;
    while !factor(-4.0 * 0.5_f64.powi(margin as i32))? {
        margin += 8;
        if margin > Part::MAX_MARGIN {
            return Ok(None);
        }
    }
    factor(0.0)?;

    let unit = 2.0_f64.powi(Part::BITS as i32);
    let fixed = |x: f64| Rational::try_from((x * unit).round()).unwrap_or_default().into_parts().0;
    let vectors =
        (0..constraints.order).map(|v| frame.vector(v).iter().map(|&x| fixed(x)).collect());
    let vertices = (0..constraints.order).collect();
    let mut part = Part { vertices, negative: frame.negative, vectors: vectors.collect(), margin };
    for _ in 0..REFINEMENTS {
        budget.spend((equations.len() * frame.rank) as u64)?;
        let residual = |&(a, b): &(usize, usize)| {
            part.product(a, b, frame.negative).to_f64().value() / unit / unit
        };
        let mut weights: Vec<f64> = equations.iter().map(residual).collect();
        cholesky.solve(&mut weights);
        let mut change = vec![0.0; constraints.order * frame.rank];
        frame.step(&mut change, equations, &weights, false);
        part.vectors.iter_mut().flatten().zip(change).for_each(|(x, change)| *x += fixed(change));
    }
    Ok(Some(enclosure(Vec::new(), vec![part], |i, j| pattern.entry(i, j) != Entry::Zero)))
}
