//! Signs that the pivots of an elimination cannot have, by the bounds on the inertia.
//!
//! If the leading principal minors D₁, ..., Dₖ on some vertices are nonzero, that submatrix has as
//! many positive and negative eigenvalues as the pivots Dⱼ/Dⱼ₋₁ have those signs. By interlacing the
//! whole matrix has no fewer. So for signs of which there are too many, some Dⱼ is zero or lacks the
//! sign σⱼ that they would give it: a number s ≤ 0 is a root of the product of the s - σⱼDⱼ.

use minrank_exact::Poly;

use super::builder::{Builder, Matrix};
use super::minors;
use super::value::Value;
use crate::RuleError;
use crate::algebra::Signs;
use crate::limits::MAX_PIVOT_TERMS;
use crate::require::vertex;

/// The least number of terms for which a list counts, so that the variables are bounded too.
const LIST_TERMS: usize = 1_000;

/// Vertices in the order of elimination, each with whether its pivot is positive.
pub type Pivots = Vec<(usize, bool)>;

pub(super) fn exclude(
    builder: &mut Builder,
    matrix: &Matrix,
    lists: &[Pivots],
) -> Result<(), RuleError> {
    let mut terms = 0;
    for (index, list) in lists.iter().enumerate() {
        let positive = list.iter().filter(|pivot| pivot.1).count();
        if list.len() > matrix.len()
            || builder.problem.relaxed().allows_signs(positive, list.len() - positive)
        {
            return Err(RuleError::Fails(
                "the pivots are too many, or the inertia allows their signs",
            ));
        }
        let vertices = list
            .iter()
            .map(|pivot| vertex(builder.pattern, pivot.0))
            .collect::<Result<Vec<_>, _>>()?;
        let slack = builder.variable(format!("s{index}"));
        let (mut product, mut is_positive) = (Value::one(), true);
        for order in 1..=list.len() {
            let row =
                |&i: &usize| vertices[..order].iter().map(|&j| matrix[i][j].clone()).collect();
            builder.scan(order)?;
            let found =
                minors::all(builder, &vertices[..order].iter().map(row).collect(), order)?.pop();
            let minor = found.map_or_else(Poly::zero, |(_, _, minor)| minor.real);
            is_positive = is_positive == list[order - 1].1;
            let factor = if is_positive { &slack - &minor } else { &slack + &minor };
            product = builder.times(&product, &factor.into())?;
        }
        terms += product.terms().max(LIST_TERMS);
        if terms > MAX_PIVOT_TERMS {
            return Err(RuleError::Limit("the lines for the pivots"));
        }
        builder.require(slack, Signs::NONPOSITIVE);
        builder.require(product.real, Signs::ZERO);
    }
    Ok(())
}
