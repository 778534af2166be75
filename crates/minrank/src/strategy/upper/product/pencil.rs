//! Gives a path or a cycle the eigenvalues of the other factor B.
//!
//! If the continued fraction of p / s has t linear quotients q, then the block tridiagonal matrix
//! with the q(B) on its diagonal and -I beside it has the nullity of p(B). For a path any s will do,
//! and where p has t distinct real roots, its derivative does.
//!
//! Around a cycle the nullity is twice that of p(B) if the product of the transfer matrices is the
//! identity modulo p, which takes t ≥ 2d for p of degree d. Write that product as I + pN, and let c be
//! the determinant of N. The first column of N is (-δ - pc, γ), where γ has degree t - 1 - d and divides
//! δ² + pcδ + c. We take γ to be a power of x - a, so δ is a power series, and is rational once its
//! constant term is. The continued fraction of the first column then gives the quotients. A long cycle
//! is a chain of short ones.

use itertools::iproduct;
use minrank_exact::{NumberField, Rational, Rationals, Univariate};
use minrank_work::{Budget, Counted};

use super::Plan;
use crate::construct::scalars::Scalars;
use crate::pattern::distance::distances;
use crate::pattern::factors::Split;
use crate::strategy::upper::spectrum::{Conjugates, Spectrum};
use crate::tuning;

/// A linear function of B for a vertex, and the weight of the edge to the next one.
type Link = (Univariate, Rational);

pub(super) fn along_path<'a>(
    split: &'a Split,
    second: &'a Spectrum,
    budget: &Budget,
) -> Counted<Option<Plan<'a>>> {
    let (path, length) = (&split.factors[0], split.vertex.len());
    let end = (0..length).find(|&v| path.neighbours(v).count() == 1);
    let Some(place) = end.map(|end| distances(path, end)) else { return Ok(None) };
    if !place.contains(&(length - 1)) || length > tuning::PATH_LENGTH {
        return Ok(None);
    }
    let (nullity, polynomial) = annihilator(second, length, budget)?;
    let links = quotients(polynomial.clone(), polynomial.derivative(), budget)?;
    Ok(links.map(|links| plan(nullity, (split, second), &place, &links)))
}

pub(super) fn around_cycle<'a>(
    split: &'a Split,
    second: &'a Spectrum,
    budget: &Budget,
) -> Counted<Option<Plan<'a>>> {
    let (cycle, length) = (&split.factors[0], split.vertex.len());
    let distinct: usize = second.classes.iter().map(|class| class.minpoly.degree()).sum();
    let degree = distinct.min(length / 2).min(tuning::PATH_LENGTH / 2);
    if degree == 0 || (0..length).any(|v| cycle.neighbours(v).count() != 2) {
        return Ok(None);
    }
    let (mut place, mut last, mut vertex) = (vec![0; length], 0, 0);
    for k in 1..length {
        (last, vertex) = (vertex, cycle.neighbours(vertex).find(|&v| v != last).unwrap_or(0));
        place[vertex] = k;
    }
    let (nullity, polynomial) = annihilator(second, degree, budget)?;
    let (count, rest) = (length / (2 * degree) - 1, 2 * degree + length % (2 * degree));
    let Some(mut links) = closed(&polynomial, rest, budget)? else { return Ok(None) };
    if count > 0 {
        let Some(short) = closed(&polynomial, 2 * degree, budget)? else { return Ok(None) };
        links.extend(short.iter().cycle().take(count * short.len()).cloned());
    }
    Ok(Some(plan(2 * nullity, (split, second), &place, &links)))
}

/// So many links whose transfer matrices multiply to the identity modulo p, with the shortest
/// numbers that a few seeds give.
fn closed(p: &Univariate, length: usize, budget: &Budget) -> Counted<Option<Vec<Link>>> {
    let (one, order) = (Univariate::constant(1), length - 1 - p.degree());
    let power =
        |base: &Univariate, exponent| (0..exponent).fold(one.clone(), |product, _| &product * base);
    let mut found = Vec::new();
    for (point, start) in iproduct!(0..tuning::CYCLE_SEEDS, [1, -1]) {
        let (point, start) = (Rational::from(point), Rational::from(start));
        let (value, linear) = (p.evaluate(&point), Univariate::new(vec![-&point, Rational::ONE]));
        let divisor = &value * &start + Rational::ONE;
        if divisor.is_zero() {
            continue;
        }
        let constant = -start.sqr() / divisor;
        let slope = &start * Rational::from(2) + &constant * value;
        if slope.is_zero() {
            continue;
        }
        let (c, gamma) = (
            power(&(&linear + &one), length - 2 * p.degree()).scaled(&constant),
            power(&linear, order),
        );
        let (pc, mut delta) = (p * &c, Univariate::constant(start).div_rem(&gamma).1);
        // Each step makes one more term of the series right.
        for _ in 1..order {
            budget.spend((length * length * (4 + NumberField::bits(&delta) / 8)) as u64)?;
            let error = (&(&(&delta + &pc) * &delta) + &c).div_rem(&gamma).1;
            delta = &delta - &error.scaled(&(Rational::ONE / &slope));
        }
        found.extend(quotients(&one - &(p * &(&delta + &pc)), p * &gamma, budget)?);
    }
    let bits = |(block, weight): &Link| NumberField::bits(block) + Rationals::bits(weight);
    Ok(found.into_iter().min_by_key(|links| links.iter().map(bits).sum::<usize>()))
}

/// The matrix with the link that `place` says at each vertex.
fn plan<'a>(
    nullity: usize,
    (split, second): (&'a Split, &'a Spectrum),
    place: &[usize],
    links: &[Link],
) -> Plan<'a> {
    let coefficient =
        |v: usize, k: usize| Univariate::constant(links[place[v]].0.coefficients()[k].clone());
    let weight = |(a, b, _): (usize, usize, _)| {
        let from = if (place[a] + 1) % links.len() == place[b] { a } else { b };
        (a, b, Univariate::constant(links[place[from]].1.clone()))
    };
    let edges = split.factors[0].entries().filter(|(a, b, _)| a != b).map(weight);
    let first = edges.chain((0..place.len()).map(|v| (v, v, coefficient(v, 0)))).collect();
    let scales = (0..place.len()).map(|v| coefficient(v, 1)).collect();
    Plan { nullity, field: NumberField::rationals(), split, first, second, scales }
}

/// A monic p of this degree with distinct real roots for which p(B) has the greatest nullity, and
/// that nullity. It is a knapsack.
fn annihilator(second: &Spectrum, length: usize, budget: &Budget) -> Counted<(usize, Univariate)> {
    let mut best = vec![(0, Univariate::constant(1)); length + 1];
    for Conjugates { minpoly, multiplicity, .. } in &second.classes {
        budget.spend((length * length) as u64)?;
        for degree in (minpoly.degree()..=length).rev() {
            let (nullity, product) = &best[degree - minpoly.degree()];
            let nullity = nullity + minpoly.degree() * multiplicity;
            if nullity > best[degree].0 {
                best[degree] = (nullity, product * minpoly);
            }
        }
    }
    let (nullity, mut polynomial) = best.swap_remove(length);
    for root in (0_i32..).flat_map(|k| [k, -k]).map(Rational::from) {
        if polynomial.degree() == length {
            break;
        } else if !polynomial.evaluate(&root).is_zero() {
            polynomial = &polynomial * &Univariate::new(vec![-root, Rational::ONE]);
        }
    }
    Ok((nullity, polynomial))
}

/// The continued fraction of polynomials whose degrees differ by one, if all its quotients are
/// linear, the last one first. The edge that closes them to a cycle makes up for the last remainder.
fn quotients(
    mut above: Univariate,
    mut below: Univariate,
    budget: &Budget,
) -> Counted<Option<Vec<Link>>> {
    let mut links = Vec::new();
    while !below.is_zero() && below.degree() + 1 == above.degree() {
        let bits = NumberField::bits(&below);
        budget.spend((above.degree() * bits) as u64)?;
        if bits > tuning::STRUCTURE_BITS {
            return Ok(None);
        }
        let (quotient, remainder) = above.div_rem(&below);
        links.push((quotient, Rational::NEG_ONE));
        (above, below) = (below, -remainder);
    }
    let ([last], Some(first)) = (above.coefficients(), links.first_mut()) else { return Ok(None) };
    first.1 /= last;
    links.reverse();
    Ok(Some(links))
}
