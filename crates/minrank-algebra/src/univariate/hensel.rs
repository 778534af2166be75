//! Lifts a factorisation modulo a prime to a power of that prime.
//!
//! Hensel's lemma: a product of coprime monic factors modulo m is one modulo m² in exactly one way
//! (von zur Gathen and Gerhard, *Modern Computer Algebra*, chapter 15).

use dashu_base::{BitTest, RemEuclid};
use minrank_exact::Integer;
use minrank_work::{Budget, Counted};

use super::dense::multiply;
use crate::metered::cost;
use crate::modular::{Image, Prime};
use crate::sparse::trimmed;

/// Monic factors whose product, times the leading coefficient, is `poly` modulo `modulus`, given
/// such factors modulo the prime. The modulus is a power of the prime.
pub(super) fn lift(
    poly: &[Integer],
    factors: &[Image],
    prime: Prime,
    modulus: &Integer,
    budget: &Budget,
) -> Counted<Vec<Vec<Integer>>> {
    let head = &poly[poly.len() - 1];
    let mut inverse = Integer::from(prime.inverse(prime.residue(head)));
    for level in levels(prime, modulus) {
        inverse = (&inverse * (2u8 - head * &inverse)) % level;
    }
    let monic = reduced(poly.iter().map(|value| value * &inverse).collect(), modulus);
    let (mut pending, mut lifted) = (vec![(monic, factors)], Vec::new());
    while let Some((product, factors)) = pending.pop() {
        if factors.len() == 1 {
            lifted.push(product);
            continue;
        }
        let (left, right) = factors.split_at(factors.len() / 2);
        let image = |part: &[Image]| {
            let mut each = part.iter();
            each.try_fold(vec![1], |all, factor| prime.multiply(&all, factor, budget))
        };
        let images = [image(left)?, image(right)?];
        let [first, second] = lift_pair(&product, &images, prime, modulus, budget)?;
        pending.extend([(first, left), (second, right)]);
    }
    Ok(lifted)
}

/// Moduli that end with `modulus`, each of which divides the square of the one before.
fn levels(prime: Prime, modulus: &Integer) -> Vec<Integer> {
    let (mut level, mut levels) = (Integer::from(prime.0), Vec::new());
    while level < *modulus {
        level = (&level * &level).min(modulus.clone());
        levels.push(level.clone());
    }
    levels
}

fn lift_pair(
    product: &[Integer],
    [g, h]: &[Image; 2],
    prime: Prime,
    modulus: &Integer,
    budget: &Budget,
) -> Counted<[Vec<Integer>; 2]> {
    let widen = |image: &Image| -> Vec<Integer> { image.iter().map(|&c| c.into()).collect() };
    // The inverse of h modulo g, which Newton's iteration keeps as precise as they are.
    let mut inverse = widen(&prime.inverse_modulo(h, g, budget)?);
    let (mut g, mut h) = (widen(g), widen(h));
    for level in levels(prime, modulus) {
        let times = |a: &[Integer], b: &[Integer], g: &[Integer]| {
            div_rem(multiply(a, b, budget)?, g, &level, budget).map(|(_, rest)| rest)
        };
        let error = div_rem(product.to_vec(), &g, &level, budget)?.1;
        for (index, change) in times(&error, &inverse, &g)?.into_iter().enumerate() {
            g[index] = (&g[index] + change) % &level;
        }
        h = div_rem(product.to_vec(), &g, &level, budget)?.0;
        if level != *modulus {
            let mut excess = times(&inverse, &h, &g)?;
            excess[0] -= 2u8;
            excess.iter_mut().for_each(|value| *value *= -1);
            inverse = times(&inverse, &excess, &g)?;
        }
    }
    Ok([g, h])
}

/// The coefficients' least nonnegative residues.
pub(super) fn reduced(poly: Vec<Integer>, modulus: &Integer) -> Vec<Integer> {
    let residues = poly.into_iter().map(|c| c.rem_euclid(modulus).into());
    trimmed(residues.collect())
}

/// The quotient and the remainder by a monic polynomial, modulo an integer.
fn div_rem(
    mut rest: Vec<Integer>,
    divisor: &[Integer],
    modulus: &Integer,
    budget: &Budget,
) -> Counted<(Vec<Integer>, Vec<Integer>)> {
    let tail = &divisor[..divisor.len() - 1];
    let mut quotient = vec![Integer::ZERO; rest.len().saturating_sub(tail.len())];
    for shift in (0..quotient.len()).rev() {
        budget.spend(cost(divisor.len(), modulus.bit_len(), modulus.bit_len()))?;
        quotient[shift] = rest.pop().unwrap_or_default().rem_euclid(modulus).into();
        for (entry, value) in rest[shift..].iter_mut().zip(tail) {
            *entry -= value * &quotient[shift];
        }
    }
    Ok((quotient, reduced(rest, modulus)))
}
