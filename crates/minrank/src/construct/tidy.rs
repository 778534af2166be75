//! Makes a matrix pleasant to read, by a diagonal congruence and a positive factor. Neither
//! changes the pattern, the rank or the inertia.

use minrank_exact::{Integer, Rational, gcd};
use minrank_proof::{Entries, Invariances, Witness};

/// Primes whose squares are looked for in a diagonal entry that shares only part of a factor.
const SMALL_PRIMES: [u8; 6] = [2, 3, 5, 7, 11, 13];
/// Integers up to this size are small enough as they are.
const SMALL: i8 = 9;

/// The witness with sorted entries, which are small integers if they were rational and may be scaled.
pub(crate) fn tidy(witness: Witness, order: usize, invariances: Invariances) -> Witness {
    let Witness::Rational(mut entries) = witness else { return witness };
    entries.sort_unstable_by_key(|entry| (entry.0, entry.1));
    let is_small = |value: &Rational| {
        value.is_int()
            && i8::try_from(value.numerator()).is_ok_and(|value| (-SMALL..=SMALL).contains(&value))
    };
    if !invariances.has(Invariances::SCALING) || entries.iter().all(|entry| is_small(&entry.2)) {
        return Witness::Rational(entries);
    }
    let mut entries = clear_denominators(entries, order);
    let mut rows = vec![Vec::new(); order];
    for (k, &(i, j, _)) in entries.iter().enumerate() {
        rows[i].push(k);
        rows[j].extend((i != j).then_some(k));
    }
    rows.iter().for_each(|row| shrink_row(&mut entries, row));
    let common = entries.iter().fold(Integer::ZERO, |common, entry| gcd(&common, &entry.2));
    Witness::Rational(
        entries.into_iter().map(|(i, j, value)| (i, j, (value / &common).into())).collect(),
    )
}

fn clear_denominators(entries: Entries<Rational>, order: usize) -> Entries<Integer> {
    let mut scales = vec![Integer::ONE; order];
    for (i, j, value) in &entries {
        let missing = (value * (&scales[*i] * &scales[*j])).into_parts().1;
        scales[*j] *= missing;
    }
    let scaled = |(i, j, value): (usize, usize, Rational)| {
        (i, j, (value * (&scales[i] * &scales[j])).into_parts().0)
    };
    entries.into_iter().map(scaled).collect()
}

/// Divides a row and its column by as much as keeps the entries whole.
fn shrink_row(entries: &mut Entries<Integer>, row: &[usize]) {
    let diagonal = row.iter().copied().find(|&k| entries[k].0 == entries[k].1);
    loop {
        let common = row.iter().fold(Integer::ZERO, |common, &k| gcd(&common, &entries[k].2));
        if common <= Integer::ONE {
            return;
        }
        let corner = diagonal.map_or(Integer::ZERO, |k| entries[k].2.clone());
        // A divisor of both `common` and `corner / common` has its square in `corner`.
        let sure = gcd(&common, &(&corner / &common));
        let fits = |p: &Integer| (&common % p).is_zero() && (&corner % (p * p)).is_zero();
        let divisor = if sure.is_one() {
            SMALL_PRIMES.map(Integer::from).into_iter().find(fits)
        } else {
            Some(sure)
        };
        let Some(divisor) = divisor else { return };
        row.iter().copied().chain(diagonal).for_each(|k| entries[k].2 /= &divisor);
    }
}
