//! The image of a witness under negation, or with its entries in other places.

use minrank_exact::{Field, Rational};
use minrank_proof::{Enclosure, Entries, Witness};

fn enclosure_of(witness: &mut Witness) -> Option<&mut Enclosure> {
    match witness {
        Witness::Enclosure(enclosure) => Some(enclosure),
        Witness::KernelEnclosure(whole) => Some(&mut whole.enclosure),
        _ => None,
    }
}

/// The witness for -A.
pub(crate) fn negative(mut witness: Witness) -> Witness {
    let negate = |entries: &mut Entries<Rational>| entries.iter_mut().for_each(|x| x.2 = -&x.2);
    match &mut witness {
        Witness::Rational(entries) => negate(entries),
        Witness::Finite(field, entries) => entries.iter_mut().for_each(|x| x.2 = field.neg(&x.2)),
        Witness::Algebraic(matrix) => {
            let values = matrix.entries.iter_mut().chain(&mut matrix.imaginary);
            values.for_each(|x| x.2 = matrix.field.neg(&x.2));
        }
        Witness::KernelEnclosure(whole) => {
            let values = whole.kernels.iter_mut().flat_map(|kernel| &mut kernel.entries);
            values.for_each(|x| x.2 = -&x.2);
        }
        _ => {}
    }
    if let Some(Enclosure { entries, exact, parts }) = enclosure_of(&mut witness) {
        [entries, exact].into_iter().for_each(negate);
        for part in parts {
            part.negative = part.rank() - part.negative;
            part.vectors.iter_mut().for_each(|vector| vector.reverse());
        }
    }
    witness
}

/// The witness with each entry at all of its `places`. The summands of an enclosure stay as they are.
pub(crate) fn placed<P: IntoIterator<Item = (usize, usize)>>(
    mut witness: Witness,
    places: impl Fn(usize, usize) -> P,
) -> Witness {
    fn spread<T: Clone, P: IntoIterator<Item = (usize, usize)>>(
        entries: &mut Entries<T>,
        places: impl Fn(usize, usize) -> P,
    ) {
        let copies = |(i, j, value): (_, _, T)| {
            places(i, j).into_iter().map(move |(i, j)| (i, j, value.clone()))
        };
        *entries = entries.drain(..).flat_map(copies).collect();
        entries.sort_unstable_by_key(|entry| (entry.0, entry.1));
    }
    match &mut witness {
        Witness::Rational(entries) => spread(entries, places),
        Witness::Finite(_, entries) => spread(entries, places),
        Witness::Algebraic(matrix) => spread(&mut matrix.entries, places),
        other => {
            enclosure_of(other).into_iter().for_each(|near| spread(&mut near.entries, &places))
        }
    }
    witness
}
