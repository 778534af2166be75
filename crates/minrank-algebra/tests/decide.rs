//! Every verdict is checked: a refutation by the checker, and a point by substitution.

use fastrand::Rng;
use minrank_algebra::{Settings, Undecided, Verdict, decide, real};
use minrank_exact::{Integer, Poly, Rational, Rationals};
use minrank_proof::algebra::{Condition, Domain, Signs, System, refute};
use minrank_work::Budget;

fn system(domain: Domain, lines: &[(&str, Signs)]) -> System {
    let line = |&(text, signs): &(&str, Signs)| Condition::new(text.parse().unwrap(), signs);
    System { domain, variables: 4, conditions: lines.iter().map(line).collect() }
}

fn checked(system: &System, settings: &Settings) -> Verdict {
    let verdict = decide(system, settings, &Budget::unlimited()).unwrap();
    match &verdict {
        Verdict::Refuted(steps) => refute(system, steps, None).unwrap(),
        Verdict::Solved(point) => assert!(point.satisfies(system)),
    }
    verdict
}

fn is_solvable(system: &System) -> bool {
    matches!(checked(system, &Settings::default()), Verdict::Solved(_))
}

/// A sum of a few products of distinct variables.
fn multilinear(variables: usize, rng: &mut Rng) -> Poly {
    (0..rng.usize(1..=3)).fold(Poly::zero(), |sum, _| {
        let chosen = rng.usize(..1 << variables) & rng.usize(..1 << variables);
        let factors = (0..variables).filter(|v| chosen >> v & 1 == 1).map(Poly::variable);
        &sum + &factors.fold(Poly::constant(rng.i32(-2..=2)), |term, x| &term * &x)
    })
}

#[test]
fn planted_solutions_are_never_refuted() {
    let mut rng = Rng::with_seed(1);
    for seed in 0..200 {
        let variables = rng.usize(3..=6);
        let point: Vec<Rational> = (0..variables).map(|_| rng.i32(-2..=2).into()).collect();
        let mut conditions = Vec::new();
        for index in 0..5 {
            let poly = multilinear(variables, &mut rng);
            let value: Integer = poly.evaluate(&Rationals, &point).numerator().clone();
            conditions.push(if index < 2 || value.is_zero() {
                Condition::new(&poly - &Poly::constant(value), Signs::ZERO)
            } else {
                Condition::new(poly, Signs::NONZERO)
            });
        }
        let domain = if seed % 2 == 0 { Domain::Real } else { Domain::Complex };
        let system = System { domain, variables, conditions };
        let settings = Settings { seed, hopeful: seed % 3 == 0, ..Settings::default() };
        assert!(matches!(checked(&system, &settings), Verdict::Solved(_)), "{system:?}");
    }
}

#[test]
fn real_and_complex_differ() {
    let (zero, nonzero) = (Signs::ZERO, Signs::NONZERO);
    let systems: [&[(&str, Signs)]; 4] = [
        &[("x0^2 + x0 + 1", zero)],
        &[("x0^2 + x0*x1 + x1^2", zero), ("x1", nonzero)],
        &[("x0^4 + x1^4*x2^2 + x3^6", zero), ("x1*x2", nonzero)],
        &[("x0^4 - x0 + 1", zero), ("x1*x2 - x0", zero)],
    ];
    for lines in systems {
        assert!(!is_solvable(&system(Domain::Real, lines)), "{lines:?}");
        assert!(is_solvable(&system(Domain::Complex, lines)), "{lines:?}");
    }
}

#[test]
fn inequalities_keep_their_signs_through_substitution() {
    let lines = |last| [("x0*x1 + x2", Signs::ZERO), ("x0", Signs::POSITIVE), ("x1*x2", last)];
    assert!(!is_solvable(&system(Domain::Real, &lines(Signs::POSITIVE))));
    assert!(is_solvable(&system(Domain::Real, &lines(Signs::NEGATIVE))));
}

#[test]
fn a_disc_misses_a_distant_half_plane() {
    let lines = |plane| [("x0^2 + x1^2 - 2", Signs::NONPOSITIVE), (plane, Signs::NONNEGATIVE)];
    assert!(!is_solvable(&system(Domain::Real, &lines("x0 + x1 - 3"))));
    assert!(is_solvable(&system(Domain::Real, &lines("x0 + x1 - 2"))));
}

#[test]
fn trust_is_a_last_resort_that_the_settings_can_forbid() {
    // Its degree is too high for projection, and its terms have both signs.
    let system = system(Domain::Real, &[("x0^4 + x1^4 - x0*x1 + 1", Signs::ZERO)]);
    let decide = |trusted| {
        decide(&system, &Settings { trusted, ..Settings::default() }, &Budget::unlimited())
    };
    assert_eq!(decide(false), Err(Undecided::NeedsTrust));
    let Ok(Verdict::Refuted(steps)) = decide(true) else { panic!("not refuted") };
    assert!(refute(&system, &steps, None).is_err());
    refute(&system, &steps, Some(&|method, _| method == "cad")).unwrap();
}

#[test]
fn verdicts_agree_with_the_complete_procedure() {
    let (mut rng, budget) = (Rng::with_seed(2), Budget::unlimited());
    let kinds = [Signs::ZERO, Signs::NONZERO, Signs::POSITIVE, Signs::NONPOSITIVE];
    for seed in 0..300 {
        let mut line = |_| {
            let poly = &multilinear(3, &mut rng)
                + &(&multilinear(2, &mut rng) * &multilinear(2, &mut rng));
            Condition::new(poly, kinds[rng.usize(..kinds.len())])
        };
        let system = System {
            domain: Domain::Real,
            variables: 3,
            conditions: (0..4).map(&mut line).collect(),
        };
        let solvable = |system: &System| real::solve(system, &budget).unwrap().is_some();
        let settings = Settings {
            seed,
            trusted: true,
            hopeful: seed % 3 == 0,
            external: None,
            late: Vec::new(),
        };
        match decide(&system, &settings, &budget).unwrap() {
            Verdict::Solved(point) => assert!(point.satisfies(&system)),
            Verdict::Refuted(steps) => {
                refute(&system, &steps, Some(&|_, leaf| !solvable(leaf))).unwrap();
                assert!(!solvable(&system), "{system:?}");
            }
        }
    }
}

#[test]
fn a_rational_point_is_preferred() {
    let system = system(Domain::Real, &[("x0^2*x1 - 2*x1 - 7*x0^2 + 14", Signs::ZERO)]);
    for seed in 0..10 {
        let verdict = checked(&system, &Settings { seed, ..Settings::default() });
        assert!(matches!(verdict, Verdict::Solved(point) if point.is_rational()));
    }
}

#[test]
fn a_split_that_the_refutation_does_not_use_is_dropped() {
    let lines = [("x2*x3", Signs::ZERO), ("x0^2 + x0 + 1", Signs::ZERO)];
    let verdict = checked(&system(Domain::Real, &lines), &Settings::default());
    assert!(matches!(verdict, Verdict::Refuted(steps) if steps.len() == 1));
}
