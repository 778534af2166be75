//! Turns a numerical solution with no zeros to keep into an integer one, by rounding its vectors.

use minrank_exact::Rational;
use minrank_proof::Witness;
use minrank_work::{Budget, Counted};

use super::frame::{Constraints, Frame};

/// The largest length that the vectors are given. Their products then fit a word.
const MAX_LENGTH: f64 = 1e7;

/// The matrix of the shortest vectors that keep every nonzero entry on its side.
pub(crate) fn round(
    frame: &Frame,
    constraints: &Constraints,
    budget: &Budget,
) -> Counted<Option<Witness>> {
    let (order, positive) = (constraints.order, frame.rank - frame.negative);
    let mut length = 1.0;
    while constraints.zero.is_empty() && length < MAX_LENGTH {
        budget.spend((order * frame.rank) as u64 + constraints.nonzero.len() as u64 / 4)?;
        let rounded =
            |v: usize| frame.vector(v).iter().map(|x| (x * length).round() as i64).collect();
        let vectors: Vec<Vec<i64>> = (0..order).map(rounded).collect();
        let entry = |a: usize, b: usize| -> i64 {
            let terms = vectors[a].iter().zip(&vectors[b]).enumerate();
            terms.map(|(k, (x, y))| if k < positive { x * y } else { -x * y }).sum()
        };
        if constraints
            .sides(|a, b| entry(a, b) as f64)
            .all(|((a, b), side)| side * entry(a, b) as f64 > 0.0)
        {
            let entries = (0..order).flat_map(|a| (a..order).map(move |b| (a, b, entry(a, b))));
            let nonzero =
                entries.filter(|entry| entry.2 != 0).map(|(a, b, x)| (a, b, Rational::from(x)));
            return Ok(Some(Witness::Rational(nonzero.collect())));
        }
        length = (1.3 * length).ceil();
    }
    Ok(None)
}
