//! Gröbner traces and complex points: each verdict comes with its own evidence.

mod systems;

use minrank_algebra::{complex, groebner};
use minrank_exact::{NumberField, Poly};
use minrank_proof::algebra::{Condition, Domain, Signs, Step, System, refute};
use minrank_work::{Budget, Stop};

/// The prime that the search tries first.
const PRIME: i64 = (1 << 31) - 1;

fn system(equations: &[&str], inequations: &[&str]) -> System {
    let condition = |signs| move |text: &&str| Condition { poly: text.parse().unwrap(), signs };
    let equations = equations.iter().map(condition(Signs::ZERO));
    let conditions = equations.chain(inequations.iter().map(condition(Signs::NONZERO)));
    System { domain: Domain::Complex, variables: 8, conditions: conditions.collect() }
}

/// The degree of a solution, if there is one, after a check of the evidence either way.
fn decide(system: &System) -> Option<usize> {
    let budget = Budget::unlimited();
    let trace = groebner::refute(&system.conditions, &budget).unwrap();
    match (trace, complex::solve(system, &budget).unwrap()) {
        (Some(steps), None) => {
            assert_eq!(refute(system, &steps, None), Ok(()), "{system:?}");
            None
        }
        (None, Some(point)) => {
            assert!(point.satisfies(system), "{system:?}");
            Some(point.field.minpoly().degree())
        }
        _ => panic!("the verdicts differ on {system:?}"),
    }
}

#[test]
fn random_systems_are_decided_with_evidence() {
    let systems = (0..600).map(|seed| systems::system(seed, Domain::Complex, 4));
    let solvable = systems.filter(|system| decide(system).is_some()).count();
    assert!((150..450).contains(&solvable), "{solvable} systems are solvable");
}

#[test]
fn an_unlucky_prime_changes_no_verdict() {
    assert_eq!(decide(&system(&[&format!("{PRIME}*x0 - 1")], &[])), Some(1));
    assert_eq!(decide(&system(&["x0", &format!("x0 - {PRIME}")], &[])), None);
    assert_eq!(decide(&system(&[&format!("x0 - {PRIME}")], &["x0"])), Some(1));
    let parallel = ["x0 + x1 - 1", &format!("x0 + {}*x1", PRIME + 1)];
    assert_eq!(decide(&system(&parallel, &[])), Some(1));
}

#[test]
fn an_inequation_may_be_needed_to_a_power() {
    let equations = ["2*x0^3 - 6*x0^2*x1 + 6*x0*x1^2 - 2*x1^3", "x2^2 - x1"];
    assert_eq!(decide(&system(&equations, &["-3*x0*x3 + 3*x2^2*x3"])), None);
}

#[test]
fn strict_inequalities_are_inequations_and_weak_ones_are_ignored() {
    let mut system = system(&["x0*x1", "x1 - 1"], &["x0"]);
    system.domain = Domain::Real;
    system.conditions[2].signs = Signs::NEGATIVE;
    assert_eq!(decide(&system), None);
    system.conditions[2].signs = Signs::NONPOSITIVE;
    assert_eq!(decide(&system), Some(1));
}

#[test]
fn the_field_is_as_small_as_the_solutions_allow() {
    assert_eq!(decide(&system(&["x0^3 - 1"], &["x0 - 1"])), Some(2));
    assert_eq!(decide(&system(&["x0^2 - 2", "x1^2 - 3", "x2^2 - 6"], &[])), Some(4));
    assert_eq!(decide(&system(&["x0^2", "x0*x1", "x1^2"], &[])), Some(1));
    let point = complex::solve(&system(&[], &[]), &Budget::unlimited()).unwrap();
    assert_eq!(point.unwrap().field, NumberField::rationals());
}

#[test]
fn an_absurd_line_needs_no_search() {
    let lines = [Condition::new(Poly::zero(), Signs::NONZERO)];
    assert_eq!(groebner::refute(&lines, &Budget::unlimited()), Ok(Some(vec![Step::Absurd(0)])));
}

#[test]
fn each_limit_stops_the_search() {
    let lines = system(&["x0^2*x1 - x2", "x1^2*x2 - x0", "x2^2*x0 - x1 - 1"], &[]).conditions;
    let late = Budget::new(Some(std::time::Instant::now()), None, None);
    assert_eq!(groebner::refute(&lines, &late), Err(Stop::Time));
    assert_eq!(groebner::refute(&lines, &Budget::new(None, Some(100), None)), Err(Stop::Memory));
    assert_eq!(Budget::unlimited().attempt(50, |b| groebner::refute(&lines, b)), Ok(None));
}
