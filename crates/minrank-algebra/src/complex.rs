//! A complete decision procedure over the complex numbers, with an exact solution.
//!
//! Once the solutions are cut down to finitely many, each polynomial has a minimal polynomial on
//! them, and adding one of its irreducible factors keeps some. When that is done for every variable
//! the ideal is radical (Seidenberg's lemma). Almost any linear form then separates the points, and
//! generates a number field in which each coordinate is a polynomial (the shape lemma).

use std::collections::BTreeMap;

use minrank_exact::{Integer, Monomial, NumberField, Poly, Rational, Univariate};
use minrank_proof::algebra::{Condition, Signs, System};
use minrank_work::{Budget, Counted};

use crate::Point;
use crate::extension::{Element, Extension};
use crate::groebner::{Engine, Integers, Problem, Verdict, verdict};
use crate::metered::{bytes, cost, multiply};
use crate::sparse::divided;
use crate::univariate::{dense, factor};

/// The further searches for a point of lower degree, and their work in all.
const SIMPLER_TRIES: u64 = 8;
const SIMPLER_WORK: u64 = 200_000;

/// The variables of a [`Relation`]'s meaning: the linear form, and the coordinate in question.
const FORM: usize = 0;
const COORDINATE: usize = 1;

/// A complex solution, or `None` if there is none. The system's domain is not read: a strict
/// inequality counts as an inequation, and a weak one is ignored.
///
/// The field's degree is the lowest that a short search finds. A variable that occurs in no
/// condition is 0.
pub fn solve(system: &System, budget: &Budget) -> Counted<Option<Point>> {
    if system.conditions.iter().any(Condition::is_absurd) {
        return Ok(None);
    }
    let problem = Problem::new(&system.conditions, budget)?;
    let Some(mut best) = sample(&problem, 0, budget)? else {
        return Ok(None);
    };
    // Half of what is left stays, so that the point in hand is not lost to this luxury.
    budget.attempt(SIMPLER_WORK.min(budget.work_left() / 2), |budget| {
        for seed in 1..=SIMPLER_TRIES {
            let length = best.0.minpoly.len();
            if length == 2 {
                break;
            }
            let other = sample(&problem, seed, budget)?;
            if let Some(simpler) = other.filter(|other| other.0.minpoly.len() < length) {
                best = simpler;
            }
        }
        Ok(())
    })?;

    let (extension, coordinates) = best;
    let mut values = vec![Element::rational(&Rational::ZERO); system.variables];
    for (&variable, value) in problem.variables.iter().zip(coordinates) {
        values[variable] = value;
    }
    for Condition { poly, signs } in &system.conditions {
        if *signs == Signs::ZERO || signs.is_nonzero() {
            let vanishes = extension.evaluate(poly, &values, budget)?.is_zero();
            assert!(vanishes != signs.is_nonzero(), "the sample is a solution");
        }
    }
    let field = NumberField::complex(dense::to_rational(&extension.minpoly));
    let field = field.filter(|field| field.minpoly().degree() > 1);
    Ok(Some(Point {
        field: field.unwrap_or_else(NumberField::rationals),
        values: values.iter().map(Element::to_univariate).collect(),
    }))
}

/// A field, and a solution in it in the problem's own variables.
fn sample(
    problem: &Problem,
    seed: u64,
    budget: &Budget,
) -> Counted<Option<(Extension, Vec<Element>)>> {
    let Verdict::Solvable(mut ideal) = verdict(problem, seed, budget)? else {
        return Ok(None);
    };
    let (count, mut rng) = (problem.variables.len(), fastrand::Rng::with_seed(seed));
    let mut round = 0;
    loop {
        let range = (round - count.min(round) + 1) as i64;
        let term =
            |variable| (Monomial::power(variable, 1), Integer::from(rng.i64(-range..=range)));
        let form = match round < count {
            true => Poly::variable(round),
            false => Poly::from_terms((0..count).map(term).collect()),
        };
        let (powers, minpoly) = Powers::of(&form, &mut ideal, budget)?;
        let factors = factor(&minpoly, budget)?;
        let least = dense::from_rational(&factors[0].0);
        if factors[0].0.degree() < minpoly.degree() {
            let mut generators = ideal.basis();
            generators.push(value_at(&least, &form, &mut ideal, budget)?);
            ideal = Engine::of(&generators, &problem.units, budget)?;
            continue;
        }
        let field = Extension { minpoly: least };
        if let Some(values) = powers.coordinates(count, &field, &mut ideal, budget)? {
            return Ok(Some((field, values)));
        }
        round += 1;
    }
}

/// A positive multiple of the normal form of `poly` at `form`.
fn value_at(
    poly: &[Integer],
    form: &Poly,
    ideal: &mut Engine<Integers>,
    budget: &Budget,
) -> Counted<Poly> {
    let (mut value, mut scale) = (Poly::zero(), Integer::ONE);
    for coefficient in poly.iter().rev() {
        let next = &multiply(&value, form, budget)? + &Poly::constant(coefficient * &scale);
        let (factor, reduced) = ideal.normal_form(&next, budget)?;
        (value, scale) = (reduced, scale * factor);
    }
    Ok(value)
}

/// A normal form, and a polynomial in `FORM` and `COORDINATE` that is equal to it on the ideal.
struct Relation {
    value: Poly,
    meaning: Poly,
}

impl Relation {
    fn new(
        value: &Poly,
        meaning: &Poly,
        ideal: &mut Engine<Integers>,
        budget: &Budget,
    ) -> Counted<Self> {
        let (scale, value) = ideal.normal_form(value, budget)?;
        Ok(Relation { value, meaning: multiply(meaning, &Poly::constant(scale), budget)? })
    }
}

/// The span of the powers of a linear form in echelon form, by leading monomial.
struct Powers(BTreeMap<Monomial, Relation>);

impl Powers {
    /// The span, and the minimal polynomial of the form.
    fn of(
        form: &Poly,
        ideal: &mut Engine<Integers>,
        budget: &Budget,
    ) -> Counted<(Self, Univariate)> {
        let (mut powers, one) = (Powers(BTreeMap::new()), Poly::constant(1));
        let (mut next, mut held) = (Relation::new(&one, &one, ideal, budget)?, 0);
        loop {
            let relation = powers.reduce(next, budget)?;
            let Some((head, _)) = relation.value.terms().first() else {
                return Ok((powers, dense::univariate(&relation.meaning)));
            };
            let meaning = &relation.meaning * &Poly::variable(FORM);
            next =
                Relation::new(&multiply(&relation.value, form, budget)?, &meaning, ideal, budget)?;
            held += bytes(&relation.value) + bytes(&relation.meaning);
            budget.hold(held)?;
            powers.0.insert(head.clone(), relation);
        }
    }

    fn reduce(&self, mut relation: Relation, budget: &Budget) -> Counted<Relation> {
        while let Some((head, value)) = relation.value.terms().first()
            && let Some(pivot) = self.0.get(head)
        {
            let (scale, factor) =
                (Poly::constant(pivot.value.terms()[0].1.clone()), Poly::constant(value.clone()));
            let combine = |own: &Poly, other: &Poly| -> Counted<Poly> {
                Ok(&multiply(own, &scale, budget)? - &multiply(other, &factor, budget)?)
            };
            let value = combine(&relation.value, &pivot.value)?;
            let meaning = combine(&relation.meaning, &pivot.meaning)?;
            let terms = value.terms().len() + meaning.terms().len();
            budget.spend(cost(2 * terms, meaning.bits(), meaning.bits()))?;
            let common = minrank_exact::gcd(&value.content(), &meaning.content());
            relation =
                Relation { value: divided(&value, &common), meaning: divided(&meaning, &common) };
        }
        Ok(relation)
    }

    /// The first `count` variables as polynomials in the form, if they all lie in the span.
    fn coordinates(
        &self,
        count: usize,
        field: &Extension,
        ideal: &mut Engine<Integers>,
        budget: &Budget,
    ) -> Counted<Option<Vec<Element>>> {
        let mut values = Vec::new();
        for variable in (0..count).map(Poly::variable) {
            let relation = Relation::new(&variable, &Poly::variable(COORDINATE), ideal, budget)?;
            let Relation { value, meaning } = self.reduce(relation, budget)?;
            if !value.is_zero() {
                return Ok(None);
            }
            let parts = meaning.coefficients_in(COORDINATE);
            let element = |part| field.element(dense::from_sparse(part), budget);
            values.push(field.root(&element(&parts[0])?, &element(&parts[1])?, budget)?);
        }
        Ok(Some(values))
    }
}
