//! Gives a path, or a short cycle, the eigenvalues of the other factor B.
//!
//! If the continued fraction of p / s has t linear quotients q, then the block tridiagonal matrix
//! with the q(B) on its diagonal and identities beside it has the nullity of p(B). For a path any s
//! will do, and where p has t distinct real roots, its derivative does.
//!
//! A cycle on 2t vertices that has a mirror through two of them, and one negative edge, falls into
//! two such paths that differ in which end they have. It has twice the nullity if they are the same
//! path reversed. That needs p to be constant on one half of the roots of s, and minus that constant
//! on the other half, which takes a small number field only if t ≤ 4.

use minrank_algebra::univariate::factor;
use minrank_exact::{Field, NumberField, Rational, Univariate, rational_sign};
use minrank_work::{Budget, Counted};

use super::Plan;
use crate::construct::scalars::Scalars;
use crate::numeric::relation::field_at;
use crate::pattern::distance::distances;
use crate::pattern::factors::Split;
use crate::strategy::upper::spectrum::{Conjugates, Spectrum};
use crate::tuning;

/// The steps in which real roots are sought on either side of 0, and how many make a unit.
const STEPS: i32 = 256;
const STEPS_PER_UNIT: i32 = 16;

/// A polynomial over a number field, with its constant first.
type Polynomial = Vec<Univariate>;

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
    let (field, (nullity, polynomial)) =
        (NumberField::rationals(), annihilator(second, length, budget)?);
    let quotients =
        quotients(&field, lifted(&polynomial), lifted(&polynomial.derivative()), budget)?;
    Ok(quotients.map(|quotients| {
        let blocks = place.iter().map(|&k| quotients[k].clone()).collect();
        plan(nullity, field, (split, second), blocks, None)
    }))
}

pub(super) fn around_cycle<'a>(
    split: &'a Split,
    second: &'a Spectrum,
    budget: &Budget,
) -> Counted<Option<Plan<'a>>> {
    let (cycle, half) = (&split.factors[0], split.vertex.len() / 2);
    if ![6, 8].contains(&cycle.order())
        || (0..cycle.order()).any(|v| cycle.neighbours(v).count() != 2)
    {
        return Ok(None);
    }
    let (place, (nullity, polynomial)) = (distances(cycle, 0), annihilator(second, half, budget)?);
    for seed in (1..=tuning::CYCLE_SEEDS).flat_map(|k| [k, -k]).map(Rational::from) {
        // The roots of s are those of `level`, on which p is constant, and one more.
        let level = match polynomial.coefficients() {
            [_, c1, c2, c3, _] if *c3 != &seed * Rational::from(2) => {
                let other = c3 - &seed;
                let constant = (c1 - &seed * (c2 - &seed * &other)) / (other - &seed);
                Univariate::new(vec![constant, seed, Rational::ONE])
            }
            _ => Univariate::new(vec![seed, Rational::ONE]),
        };
        let opposite = &polynomial + &polynomial.div_rem(&level).1;
        let Some(field) =
            factor(&opposite, budget)?.iter().find_map(|(minpoly, _)| real_root(minpoly))
        else {
            continue;
        };
        let root = field.reduce(&Univariate::new(vec![Rational::ZERO, Rational::ONE]));
        let mut divisor = [vec![field.zero()], lifted(&level)].concat();
        subtract(&field, &mut divisor, &root, &lifted(&level));
        let Some(mut ends) =
            quotients(&field, lifted(&polynomial), divisor, budget)?.filter(|q| q.len() == half)
        else {
            continue;
        };
        // Reversed, the path is the same up to a scale that alternates.
        let Some(inverse) = field.inverse(&ends[half - 1][1]) else { continue };
        let scale = field.mul(&ends[1][1], &inverse);
        ends.push(ends[0].clone().map(|x| field.mul(&x, &scale)));
        for k in [0, half] {
            ends[k] = ends[k].clone().map(|x| field.add(&x, &x));
        }
        let blocks = place.iter().map(|&k| ends[k].clone()).collect();
        let negative = cycle.neighbours(0).next().map(|v| (0, v));
        return Ok(Some(plan(2 * nullity, field, (split, second), blocks, negative)));
    }
    Ok(None)
}

/// The matrix with a linear function of B at each vertex, and ones on all edges but the `negative`.
fn plan<'a>(
    nullity: usize,
    field: NumberField,
    (split, second): (&'a Split, &'a Spectrum),
    blocks: Vec<[Univariate; 2]>,
    negative: Option<(usize, usize)>,
) -> Plan<'a> {
    let links = split.factors[0].entries().filter(|(a, b, _)| a != b);
    let links = links.map(|(a, b, _)| {
        (a, b, Univariate::constant(if negative == Some((a, b)) { -1 } else { 1 }))
    });
    let first =
        links.chain(blocks.iter().enumerate().map(|(v, block)| (v, v, block[0].clone()))).collect();
    let scales = blocks.into_iter().map(|[_, scale]| scale).collect();
    Plan { nullity, field, split, first, second, scales }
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

fn lifted(polynomial: &Univariate) -> Polynomial {
    polynomial.coefficients().iter().cloned().map(Univariate::constant).collect()
}

fn subtract(
    field: &NumberField,
    target: &mut [Univariate],
    factor: &Univariate,
    source: &[Univariate],
) {
    target.iter_mut().zip(source).for_each(|(x, y)| *x = field.sub(x, &field.mul(factor, y)));
}

/// The continued fraction of polynomials whose degrees differ by one, if all its quotients are linear.
fn quotients(
    field: &NumberField,
    mut above: Polynomial,
    mut below: Polynomial,
    budget: &Budget,
) -> Counted<Option<Vec<[Univariate; 2]>>> {
    let mut quotients = Vec::new();
    while let Some(leading) = below.last() {
        let bits = below.iter().map(NumberField::bits).max().unwrap_or(0);
        budget.spend((below.len() * bits) as u64)?;
        let inverse = field.inverse(leading).filter(|_| bits <= tuning::STRUCTURE_BITS);
        let Some(inverse) = inverse else { return Ok(None) };
        let slope = field.mul(&above[below.len()], &inverse);
        subtract(field, &mut above[1..], &slope, &below);
        let constant = field.mul(&above[below.len() - 1], &inverse);
        subtract(field, &mut above, &constant, &below);
        let rest = above[..below.len() - 1].iter().map(|x| field.neg(x)).collect();
        quotients.push([constant, slope]);
        (above, below) = (below, rest);
    }
    Ok(Some(quotients))
}

/// The field of a real root of an irreducible polynomial, if a small one is seen.
fn real_root(minpoly: &Univariate) -> Option<NumberField> {
    let sign = |k: i32| {
        rational_sign(&minpoly.evaluate(&(Rational::from(k) / Rational::from(STEPS_PER_UNIT))))
    };
    let step = (-STEPS..STEPS).find(|&k| sign(k) != sign(k + 1))?;
    field_at(minpoly, f64::from(step) / f64::from(STEPS_PER_UNIT))
}
