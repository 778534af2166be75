//! The real decision procedure on systems whose answer is known.

mod systems;

use minrank_algebra::{Point, real};
use minrank_exact::{Field, NumberField, Poly, Rational, Univariate};
use minrank_proof::algebra::{Condition, Domain, Signs, System};
use minrank_work::{Budget, Stop};

/// Work that all but a few of the random systems stay far below.
const WORK: u64 = 3_000_000;

fn system(conditions: &[(&str, Signs)]) -> System {
    let condition = |&(text, signs): &(&str, Signs)| Condition::new(text.parse().unwrap(), signs);
    System {
        domain: Domain::Real,
        variables: 5,
        conditions: conditions.iter().map(condition).collect(),
    }
}

fn solve(conditions: &[(&str, Signs)]) -> Option<Point> {
    let system = system(conditions);
    let point = real::solve(&system, &Budget::unlimited()).unwrap();
    assert!(point.as_ref().is_none_or(|point| point.satisfies(&system)));
    point
}

#[test]
fn planted_solutions_are_never_refuted() {
    let minpoly = "x0^2 - 2".parse::<Poly>().unwrap().to_univariate(0).unwrap();
    let field = NumberField::real(minpoly, 1.into(), 2.into()).unwrap();
    let mut decided = 0;
    for seed in 0..600 {
        let mut rng = fastrand::Rng::with_seed(seed);
        let mut system = systems::system(seed, Domain::Real, 4);
        let coordinate = |_| {
            let surd = if seed % 2 == 0 { 0 } else { rng.i32(0..=1) };
            Univariate::new(vec![rng.i32(-1..=1).into(), surd.into()])
        };
        let planted: Vec<Univariate> = (0..system.variables).map(coordinate).collect();
        for condition in &mut system.conditions {
            let value = condition.poly.evaluate(&field, &planted);
            if rng.bool()
                && let [constant] = value.coefficients()
            {
                condition.poly = &condition.poly - &Poly::constant(constant.numerator().clone());
            }
            let sign = field.sign(&condition.poly.evaluate(&field, &planted));
            condition.signs = Signs::of(sign.unwrap());
        }
        let budget = Budget::unlimited();
        if let Some(verdict) = budget.attempt(WORK, |b| real::solve(&system, b)).unwrap() {
            assert!(verdict.is_some_and(|point| point.satisfies(&system)), "{system:?}");
            decided += 1;
        }
    }
    assert!(decided >= 590, "only {decided} systems were decided");
}

#[test]
fn complex_solutions_do_not_count() {
    assert_eq!(solve(&[("x0^2 + x0*x1 + x1^2", Signs::ZERO), ("x1", Signs::NONZERO)]), None);
}

#[test]
fn the_motzkin_polynomial_is_never_negative() {
    let motzkin = "x0^4*x1^2 + x0^2*x1^4 - 3*x0^2*x1^2 + 1";
    assert_eq!(solve(&[(motzkin, Signs::NEGATIVE)]), None);
    assert!(solve(&[(motzkin, Signs::NONPOSITIVE)]).is_some());
}

#[test]
fn a_tower_of_roots_lies_in_one_field() {
    let equations = ["x0^2 - 2", "x1^2 - 3", "x2^2 - x0 - x1", "x3*x2 - x0"];
    let point = solve(&equations.map(|text| (text, Signs::ZERO))).unwrap();
    assert_eq!(point.field.minpoly().degree(), 8);
}

#[test]
fn a_rational_point_is_preferred() {
    let point = solve(&[("x0^2 + x1^2 - 13", Signs::ZERO)]).unwrap();
    assert_eq!(point.field, NumberField::rationals());
}

#[test]
fn constant_conditions_are_judged_on_their_face() {
    assert_eq!(solve(&[("0", Signs::NONZERO)]), None);
    let origin = Point::rational(vec![Rational::ZERO; 5]);
    assert_eq!(solve(&[("3", Signs::POSITIVE), ("x1", Signs::ANY)]), Some(origin));
}

#[test]
fn each_limit_stops_the_search() {
    let system = system(&[("x0^2 + x1^2 - 1", Signs::NEGATIVE), ("x0*x1 - 1", Signs::POSITIVE)]);
    let late = Budget::new(Some(std::time::Instant::now()), None, None);
    assert_eq!(real::solve(&system, &late), Err(Stop::Time));
    assert_eq!(real::solve(&system, &Budget::new(None, Some(10), None)), Err(Stop::Memory));
    assert_eq!(Budget::unlimited().attempt(20, |b| real::solve(&system, b)), Ok(None));
}
