//! Factors a squarefree monic polynomial modulo an odd prime p.
//!
//! x^(p^d) - x is the product of the monic irreducibles whose degree divides d, which sorts the
//! factors by degree. Modulo each factor of degree d, a random polynomial to the power
//! (p^d - 1)/2 is 1 about half the time, which separates them (Cantor and Zassenhaus, 1981).

use minrank_work::{Budget, Counted};

use crate::modular::{Image, Prime};

/// For each degree that occurs, the product of the irreducible factors of that degree.
pub(super) fn by_degree(
    prime: Prime,
    poly: &[u64],
    budget: &Budget,
) -> Counted<Vec<(usize, Image)>> {
    let (mut rest, mut power, mut groups) = (poly.to_vec(), vec![0, 1], Vec::new());
    let mut degree = 1;
    while 2 * degree < rest.len() {
        power = prime.power_modulo(&power, prime.0, &rest, budget)?;
        let group = prime.gcd(&rest, &prime.subtract(&power, &[0, 1]), budget)?;
        if group.len() > 1 {
            rest = prime.div_rem(&rest, &group, budget)?.0;
            groups.push((degree, group));
        }
        degree += 1;
    }
    if rest.len() > 1 {
        groups.push((rest.len() - 1, rest));
    }
    Ok(groups)
}

/// The irreducible factors in the result of [`by_degree`].
pub(super) fn irreducibles(
    prime: Prime,
    mut groups: Vec<(usize, Image)>,
    budget: &Budget,
) -> Counted<Vec<Image>> {
    let (mut rng, mut factors) = (fastrand::Rng::with_seed(0), Vec::new());
    while let Some((degree, group)) = groups.pop() {
        if group.len() == degree + 1 {
            factors.push(group);
            continue;
        }
        let random: Image = (1..group.len()).map(|_| rng.u64(0..prime.0)).collect();
        // The exponent is (p - 1)/2 times 1 + p + ... + p^(d - 1).
        let mut conjugate = prime.power_modulo(&random, prime.0 / 2, &group, budget)?;
        let mut power = conjugate.clone();
        for _ in 1..degree {
            conjugate = prime.power_modulo(&conjugate, prime.0, &group, budget)?;
            power = prime.multiply_modulo(&power, &conjugate, &group, budget)?;
        }
        let part = prime.gcd(&group, &prime.subtract(&power, &[1]), budget)?;
        let other = prime.div_rem(&group, &part, budget)?.0;
        let parts = [part, other].into_iter().filter(|part| part.len() > 1);
        groups.extend(parts.map(|part| (degree, part)));
    }
    Ok(factors)
}
