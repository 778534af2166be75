//! Factors a polynomial into irreducibles over the rationals (Zassenhaus, 1969).
//!
//! A factor g of an integer polynomial f of degree n, scaled to f's leading coefficient, has no
//! coefficient above 2^n times the Euclidean norm of f (Mignotte, 1974). Modulo a prime power past
//! twice that bound, g is therefore the product of some of the modular factors, and trying every
//! subset, smallest first, finds exactly the irreducible factors.

use dashu_base::BitTest;
use minrank_exact::{Integer, Poly, Univariate};
use minrank_work::{Budget, Counted};

use super::{dense, hensel, splitting};
use crate::metered::{cost, divide, quotient};
use crate::modular::{Image, Prime};
use crate::{gcd, sparse};

/// How many primes compete for the fewest modular factors.
const PRIMES_TRIED: usize = 5;

/// The distinct irreducible factors with their multiplicities, by increasing degree. Each has
/// coprime integer coefficients, the leading one positive. A constant, even 0, has no factor.
pub fn factor(poly: &Univariate, budget: &Budget) -> Counted<Vec<(Univariate, usize)>> {
    let mut whole = dense::integral(poly, 0).normalized();
    let mut factors = Vec::new();
    if whole.degree() == 0 {
        return Ok(factors);
    }
    let repeated = gcd(&whole, &sparse::derivative(&whole, 0), budget)?;
    let mut irreducibles = factor_squarefree(quotient(&whole, &repeated, budget)?, budget)?;
    irreducibles.sort_by(|a, b| a.degree().cmp(&b.degree()).then_with(|| a.cmp(b)));
    whole = repeated;
    for irreducible in irreducibles {
        let mut multiplicity = 1;
        while let Some(rest) = divide(&whole, &irreducible, budget)? {
            (whole, multiplicity) = (rest, multiplicity + 1);
        }
        factors.push((dense::univariate(&irreducible), multiplicity));
    }
    Ok(factors)
}

/// The factors that [`factor`] gives for a sparse polynomial in this variable alone.
pub(crate) fn factor_sparse(poly: &Poly, variable: usize, budget: &Budget) -> Counted<Vec<Poly>> {
    let factors = factor(&dense::univariate(poly), budget)?;
    Ok(factors.iter().map(|(part, _)| dense::integral(part, variable)).collect())
}

/// A factorisation modulo a prime, and what all the primes tried say about the true one.
struct Survey {
    prime: Prime,
    groups: Vec<(usize, Image)>,
    /// Which degrees a factor over the rationals may have.
    degrees: Vec<bool>,
}

/// `None` if the degrees of the modular factors prove the polynomial irreducible.
fn survey(poly: &[Integer], budget: &Budget) -> Counted<Option<Survey>> {
    let derivative = dense::derivative(poly);
    let (mut degrees, mut tried) = (vec![true; poly.len()], Vec::new());
    for prime in Prime::among(3..) {
        budget.spend(cost(2 * poly.len(), dense::bits(poly), 1))?;
        let image = prime.monic(&prime.image(poly));
        let repeated = prime.gcd(&image, &prime.image(&derivative), budget)?;
        if image.len() < poly.len() || repeated.len() > 1 {
            continue;
        }
        let groups = splitting::by_degree(prime, &image, budget)?;
        let (mut sums, mut count) = (vec![false; poly.len()], 0);
        sums[0] = true;
        for (degree, group) in &groups {
            for _ in 0..(group.len() - 1) / degree {
                count += 1;
                for sum in (*degree..poly.len()).rev() {
                    sums[sum] |= sums[sum - degree];
                }
            }
        }
        degrees.iter_mut().zip(sums).for_each(|(a, b)| *a &= b);
        if !degrees[1..poly.len() - 1].contains(&true) {
            return Ok(None);
        }
        tried.push((count, prime, groups));
        if tried.len() == PRIMES_TRIED.min(poly.len() - 1) {
            break;
        }
    }
    let best = tried.into_iter().min_by_key(|&(count, ..)| count);
    Ok(best.map(|(_, prime, groups)| Survey { prime, groups, degrees }))
}

fn factor_squarefree(mut rest: Poly, budget: &Budget) -> Counted<Vec<Poly>> {
    let poly = dense::from_sparse(&rest);
    let Some(Survey { prime, groups, degrees }) = survey(&poly, budget)? else {
        return Ok(vec![rest]);
    };
    let images = splitting::irreducibles(prime, groups, budget)?;
    let needed = dense::bits(&poly) + poly.len() + poly.len().ilog2() as usize + 3;
    let mut modulus = Integer::from(prime.0);
    while modulus.bit_len() <= needed {
        modulus *= prime.0;
    }
    let mut pool = hensel::lift(&poly, &images, prime, &modulus, budget)?;

    let (mut factors, mut subset) = (Vec::new(), vec![0]);
    while 2 * subset.len() <= pool.len() {
        budget.spend(subset.len() as u64)?;
        let chosen: Vec<&[Integer]> = subset.iter().map(|&i| pool[i].as_slice()).collect();
        if degrees[chosen.iter().map(|factor| factor.len() - 1).sum::<usize>()]
            && let Some(candidate) = combine(&rest, &chosen, &modulus, budget)?
            && let Some(cofactor) = divide(&rest, &candidate, budget)?
        {
            rest = cofactor;
            factors.push(candidate);
            subset.iter().rev().for_each(|&i| _ = pool.remove(i));
            subset = (0..subset.len()).collect();
        } else {
            advance(&mut subset, pool.len());
        }
    }
    factors.push(rest);
    Ok(factors)
}

/// The only factor of `poly` that these modular factors can multiply to, unless its constant term
/// already rules it out.
fn combine(
    poly: &Poly,
    chosen: &[&[Integer]],
    modulus: &Integer,
    budget: &Budget,
) -> Counted<Option<Poly>> {
    budget.spend(cost(2 * chosen.len(), modulus.bit_len(), modulus.bit_len()))?;
    let balanced = |value: Integer| if &value * 2u8 > *modulus { value - modulus } else { value };
    let (head, lowest) = (&poly.terms()[0].1, &poly.terms()[poly.terms().len() - 1].1);
    let constant = chosen.iter().fold(head.clone(), |all, f| all * &f[0] % modulus);
    let constant = balanced(constant);
    if !constant.is_zero() && !(head * lowest % constant).is_zero() {
        return Ok(None);
    }
    let mut product = vec![head.clone()];
    for factor in chosen {
        product = hensel::reduced(dense::multiply(&product, factor, budget)?, modulus);
    }
    let product: Vec<Integer> = product.into_iter().map(balanced).collect();
    Ok(Some(dense::to_sparse(&product, 0).normalized()))
}

/// Steps to the next subset of 0..`count` of the same size, or else to the first of the next size.
fn advance(subset: &mut Vec<usize>, count: usize) {
    let size = subset.len();
    match (0..size).rfind(|&place| subset[place] + size - place < count) {
        Some(place) => {
            let first = subset[place] + 1;
            subset.splice(place.., first..first + size - place);
        }
        None => *subset = (0..=size).collect(),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn parse(text: &str) -> Univariate {
        text.parse::<Poly>().unwrap().to_univariate(0).unwrap()
    }

    /// Irreducible by Eisenstein's criterion at 2.
    fn eisenstein(rng: &mut fastrand::Rng) -> Univariate {
        let mut coefficients = vec![4 * rng.i64(-20..20) + 2];
        coefficients.extend((0..rng.usize(0..6)).map(|_| 2 * rng.i64(-50..50)));
        coefficients.push(2 * rng.i64(0..9) + 1);
        Univariate::new(coefficients.into_iter().map(Into::into).collect()).primitive()
    }

    #[test]
    fn planted_factors_are_recovered() {
        let mut rng = fastrand::Rng::with_seed(2);
        for round in 0..300 {
            let mut planted = vec![(parse("x0"), round % 3)];
            planted.extend((0..=round % 4).map(|_| (eisenstein(&mut rng), rng.usize(1..3))));
            let each = planted.iter().flat_map(|(f, times)| vec![f; *times]);
            let product = each.fold(Univariate::constant(-6), |all, f| &all * f);
            let found = factor(&product, &Budget::unlimited()).unwrap();
            planted.retain(|&(_, times)| times > 0);
            assert_eq!(found.len(), planted.len());
            assert!(planted.iter().all(|factor| found.contains(factor)));
        }
    }

    #[test]
    fn a_polynomial_that_splits_modulo_every_prime_stays_whole() {
        let poly = parse("x0^8 - 40*x0^6 + 352*x0^4 - 960*x0^2 + 576");
        assert_eq!(factor(&poly, &Budget::unlimited()), Ok(vec![(poly, 1)]));
    }

    #[test]
    fn roots_of_unity_give_one_factor_for_each_divisor() {
        let factors = factor(&parse("x0^60 - 1"), &Budget::unlimited());
        assert_eq!(factors.unwrap().len(), 12);
    }
}
