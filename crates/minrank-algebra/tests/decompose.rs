//! Families are compared with brute force on a grid.

use fastrand::Rng;
use minrank_algebra::{Family, decompose};
use minrank_exact::{Poly, Rational, Rationals};
use minrank_proof::algebra::{Condition, Domain, Signs, System};
use minrank_work::Budget;

const VARIABLES: usize = 3;

fn families(domain: Domain, equations: &[&str]) -> Vec<Family> {
    let line = |text: &&str| Condition::new(text.parse().unwrap(), Signs::ZERO);
    let conditions = equations.iter().map(line).collect();
    decompose(&System { domain, variables: VARIABLES, conditions }, &Budget::unlimited()).unwrap()
}

fn dimension(domain: Domain, equations: &[&str]) -> Option<usize> {
    families(domain, equations).first().map(Family::dimension)
}

fn contains(family: &Family, point: &[Rational]) -> bool {
    let value = |poly: &Poly| poly.evaluate(&Rationals, point);
    family.conditions.iter().all(|condition| condition.holds_at(&Rationals, point))
        && family.bound.iter().all(|(_, equation)| value(equation).is_zero())
        && family.solved.iter().all(|solved| {
            value(&solved.numerator) / value(&solved.denominator) == point[solved.variable]
        })
}

fn random_poly(rng: &mut Rng) -> Poly {
    (0..rng.usize(2..=3)).fold(Poly::zero(), |sum, _| {
        let factors: Vec<usize> = (0..rng.usize(..=2)).map(|_| rng.usize(..VARIABLES)).collect();
        let term = Poly::constant(rng.i32(-2..=2));
        &sum + &factors.into_iter().fold(term, |term, v| &term * &Poly::variable(v))
    })
}

#[test]
fn each_solution_lies_in_exactly_one_family() {
    let (mut rng, budget) = (Rng::with_seed(1), Budget::unlimited());
    for round in 0..150 {
        let domain = if round % 2 == 0 { Domain::Real } else { Domain::Complex };
        let kinds = [Signs::ZERO, Signs::NONZERO, Signs::POSITIVE, Signs::NONPOSITIVE];
        let kinds = &kinds[..if domain == Domain::Real { 4 } else { 2 }];
        let signs = [Signs::ZERO, kinds[rng.usize(..kinds.len())], kinds[rng.usize(..kinds.len())]];
        let conditions = signs.map(|signs| Condition::new(random_poly(&mut rng), signs)).to_vec();
        let system = System { domain, variables: VARIABLES, conditions };
        let families = decompose(&system, &budget).unwrap();
        for family in &families {
            assert_eq!(family.free.len() + family.bound.len() + family.solved.len(), VARIABLES);
            assert!(family.sample(round, &budget).unwrap().satisfies(&system));
        }
        for index in 0..125 {
            let point =
                [index % 5, index / 5 % 5, index / 25].map(|digit| Rational::from(digit - 2));
            let solves = system.conditions.iter().all(|c| c.holds_at(&Rationals, &point));
            let homes = families.iter().filter(|family| contains(family, &point)).count();
            assert_eq!(homes, usize::from(solves), "{system:?} at {point:?}");
        }
    }
}

#[test]
fn real_dimension_is_not_complex_dimension() {
    let cases: [(&[&str], _, _); 4] = [
        (&["x0^2 + x1^2"], Some(1), Some(2)),
        (&["x0^2 + x1^2 + x2^2 + 1"], None, Some(2)),
        (&["x0^2 + x1^2 + x2^2 - 4", "x0^2 - x1^2 + x2^3 - 1"], Some(1), Some(1)),
        (&["x0^2 + x1^2 + x2^2 - 1", "x2^2 - 1"], Some(0), Some(1)),
    ];
    for (equations, real, complex) in cases {
        assert_eq!(dimension(Domain::Real, equations), real, "{equations:?}");
        assert_eq!(dimension(Domain::Complex, equations), complex, "{equations:?}");
    }
}
