//! Changes the signs of some rows and columns of a matrix, so that it has those of a pattern on a
//! spanning forest. That keeps the rank, the inertia and the strong Arnold property.

use std::cmp::Ordering;

use minrank_exact::{Field, Rationals};
use minrank_proof::{Entries, Invariances, Partition, Pattern, Witness};

/// The matrix, switched if it is real and exact, and if the claim allows that, its signs apart.
pub(crate) fn switched(mut witness: Witness, pattern: &Pattern, unsigned: Invariances) -> Witness {
    match &mut witness {
        _ if !pattern.is_signed() || !unsigned.has(Invariances::SWITCHING) => {}
        Witness::Rational(entries) => switch(&Rationals, entries, pattern),
        Witness::Algebraic(matrix) => switch(&matrix.field, &mut matrix.entries, pattern),
        _ => {}
    }
    witness
}

fn switch<F: Field>(field: &F, entries: &mut Entries<F::Element>, pattern: &Pattern) {
    // The member v + order stands for "v with the other sign".
    let order = pattern.order();
    let mut classes = Partition::singletons(2 * order);
    for (i, j, value) in entries.iter() {
        let Some(wanted): Option<Ordering> = pattern.sign(*i, *j) else { continue };
        let [same, other] =
            if field.sign(value) == Some(wanted) { [*j, j + order] } else { [j + order, *j] };
        if classes.class(*i) != classes.class(other) {
            classes.merge(*i, same);
            classes.merge(i + order, other);
        }
    }
    let changes: Vec<bool> =
        (0..order).map(|v| classes.class(v) > classes.class(v + order)).collect();
    for (_, _, value) in entries.iter_mut().filter(|(i, j, _)| changes[*i] != changes[*j]) {
        *value = field.neg(value);
    }
}
