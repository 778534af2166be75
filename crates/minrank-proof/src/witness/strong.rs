//! The strong Arnold property: the only symmetric X with AX = 0 that is zero on the diagonal and
//! the edges is 0.
//!
//! Let uᵢ be the rows of a null basis U, with k columns. Any symmetric X with AX = 0 is USUᵀ for a
//! symmetric S. So the property says that the uᵢuⱼᵀ + uⱼuᵢᵀ, for i = j and for the edges, span the
//! symmetric k × k matrices. For uᵢ we take the unit vector eᵢ modulo the rows of A.

use std::cell::Cell;
use std::collections::BTreeMap;

use minrank_exact::{Field, Meter};

use super::Entries;
use crate::WitnessError;
use crate::limits::MAX_FILL_BYTES;

/// The cost of finding an entry, beyond its arithmetic, and its bytes beyond its value.
const SLOT_COST: u64 = 200;
const SLOT_BYTES: usize = 64;

/// A sparse vector, which may list zeros. A coordinate is a vertex or a pair of them.
type Vector<F> = BTreeMap<(usize, usize), <F as Field>::Element>;

/// A subspace. Each vector of its basis has a first coordinate of its own, at which it is 1. It is
/// stored under that coordinate, and without it.
struct Span<'a, F: Field> {
    field: &'a F,
    meter: &'a Meter<'a>,
    /// About the bytes of all the vectors at hand.
    held: &'a Cell<usize>,
    basis: BTreeMap<(usize, usize), Vector<F>>,
}

impl<F: Field> Span<'_, F> {
    fn bytes(&self, value: &F::Element) -> usize {
        SLOT_BYTES + self.field.bytes(self.field.length(value))
    }

    /// Adds a·b to one coordinate.
    fn add(
        &self,
        vector: &mut Vector<F>,
        place: (usize, usize),
        a: &F::Element,
        b: &F::Element,
    ) -> Result<(), WitnessError> {
        let field = self.field;
        let before = vector.get(&place).map_or(0, |old| self.bytes(old));
        let sum = vector.entry(place).or_insert_with(|| field.zero());
        let (a_bits, b_bits) = (field.length(a), field.length(b));
        self.meter.charge(
            1,
            SLOT_COST + field.cost(a_bits, b_bits) + field.cost(a_bits + b_bits, field.length(sum)),
        )?;
        *sum = field.add(sum, &field.mul(a, b));
        self.held.set(self.held.get().saturating_sub(before) + self.bytes(sum));
        if self.held.get() > MAX_FILL_BYTES {
            Err(WitnessError::Limit("the memory for the strong Arnold property"))
        } else {
            Ok(())
        }
    }

    /// The vector modulo the subspace, with no zeros. This is linear.
    fn reduce(&self, mut vector: Vector<F>) -> Result<Vector<F>, WitnessError> {
        let mut rest = Vector::<F>::new();
        while let Some((place, value)) = vector.pop_first() {
            let (is_zero, row) = (self.field.is_zero(&value), self.basis.get(&place));
            if !is_zero && row.is_none() {
                rest.insert(place, value);
                continue;
            }
            self.held.set(self.held.get().saturating_sub(self.bytes(&value)));
            let factor = self.field.neg(&value);
            for (&later, x) in row.filter(|_| !is_zero).into_iter().flatten() {
                self.add(&mut vector, later, &factor, x)?;
            }
        }
        Ok(rest)
    }

    fn extend(&mut self, vector: Vector<F>) -> Result<(), WitnessError> {
        let mut rest = self.reduce(vector)?;
        let Some((first, value)) = rest.pop_first() else { return Ok(()) };
        let inverse =
            self.field.inverse_within(&value, self.meter)?.ok_or(WitnessError::Reducible)?;
        let mut row = Vector::<F>::new();
        rest.iter().try_for_each(|(&place, x)| self.add(&mut row, place, &inverse, x))?;
        self.basis.insert(first, row);
        Ok(())
    }
}

/// Checks the property for a symmetric matrix of a known nullity, whose places have been checked.
pub(super) fn check<F: Field>(
    field: &F,
    entries: &Entries<F::Element>,
    order: usize,
    nullity: usize,
    meter: &Meter,
) -> Result<(), WitnessError> {
    // One null vector is nonzero somewhere.
    let dimension = nullity.saturating_mul(nullity + 1) / 2;
    if nullity < 2 {
        return Ok(());
    } else if dimension > order + entries.len() {
        return Err(WitnessError::NotStrong);
    }
    let mut rows = vec![Vector::<F>::new(); order];
    for (i, j, value) in entries {
        rows[*i].insert((*j, *j), value.clone());
        rows[*j].insert((*i, *i), value.clone());
    }
    let held = &Cell::new(0);
    let mut range = Span { field, meter, held, basis: BTreeMap::new() };
    rows.into_iter().try_for_each(|row| range.extend(row))?;
    let unit = |v| range.reduce(Vector::<F>::from([((v, v), field.one())]));
    let null = (0..order).map(unit).collect::<Result<Vec<_>, _>>()?;

    // A symmetric matrix stands as its quadratic form. The sparsest go first.
    let edges = entries.iter().map(|&(i, j, _)| (i, j)).filter(|(i, j)| i != j);
    let mut pairs: Vec<_> = (0..order).map(|v| (v, v)).chain(edges).collect();
    pairs.sort_by_key(|&(i, j)| null[i].len().saturating_mul(null[j].len()));
    let mut forms = Span { field, meter, held, basis: BTreeMap::new() };
    for (i, j) in pairs {
        let mut form = Vector::<F>::new();
        for (&(p, _), x) in &null[i] {
            null[j]
                .iter()
                .try_for_each(|(&(q, _), y)| forms.add(&mut form, (p.min(q), p.max(q)), x, y))?;
        }
        forms.extend(form)?;
        if forms.basis.len() == dimension {
            return Ok(());
        }
    }
    Err(WitnessError::NotStrong)
}

#[cfg(test)]
mod tests {
    use minrank_exact::{Rational, Rationals};

    use super::*;

    #[test]
    fn the_coordinates_at_hand_count_towards_the_limit() {
        let fits = |room: usize| {
            let (meter, held) = (&Meter::new(u64::MAX), &Cell::new(MAX_FILL_BYTES - room));
            let span = Span { field: &Rationals, meter, held, basis: BTreeMap::new() };
            let (mut vector, one) = (BTreeMap::new(), &Rational::ONE);
            // A coordinate that is added to again counts once.
            [0, 1, 0].into_iter().all(|v| span.add(&mut vector, (v, v), one, one).is_ok())
        };
        let room = 2 * (SLOT_BYTES + size_of::<Rational>());
        assert_eq!([room - 1, room].map(fits), [false, true]);
    }
}
