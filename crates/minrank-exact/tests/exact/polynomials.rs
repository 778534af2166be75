//! Monomials, and polynomials in many variables.

use std::cmp::Ordering::{Equal, Greater, Less};

use fastrand::Rng;
use minrank_exact::{Integer, Meter, Monomial, Poly, Rational, Rationals};
use serde::Deserialize;
use serde::de::value::{Error, StrDeserializer};

use crate::dense;

/// Far apart, so that every bit of a variable's index matters.
const VARIABLES: [usize; 4] = [0, 1, 300, Monomial::LIMIT];

fn monomial(exponents: &[usize]) -> Monomial {
    let powers = VARIABLES.iter().zip(exponents).map(|(&v, &e)| Monomial::power(v, e));
    powers.fold(Monomial::one(), |all, power| all.times(&power))
}

fn random(rng: &mut Rng) -> Poly {
    let count = rng.usize(..6);
    let term = |_| (monomial(&[rng.usize(..3), rng.usize(..3)]), Integer::from(rng.i32(-9..10)));
    Poly::from_terms((0..count).map(term).collect())
}

fn poly(text: &str) -> Poly {
    text.parse().unwrap()
}

#[test]
fn monomials_behave_as_their_vectors_of_exponents() {
    let mut rng = Rng::with_seed(1);
    for _ in 0..300 {
        let [a, b] = [(); 2].map(|()| VARIABLES.map(|_| [0, 0, 1, 2, 30_000][rng.usize(..5)]));
        let (first, second) = (monomial(&a), monomial(&b));
        let powers = VARIABLES.into_iter().zip(a).filter(|power| power.1 > 0);
        assert!(first.powers().eq(powers));
        assert_eq!(VARIABLES.map(|v| first.exponent(v)), a);
        assert_eq!((first.degree(), first.is_one()), (a.iter().sum(), a == [0; 4]));
        assert_eq!(first.cmp(&second), a.cmp(&b));
        assert_eq!(first.without(1), monomial(&[a[0], 0, a[2], a[3]]));
        assert_eq!(first.times(&second), monomial(&[0, 1, 2, 3].map(|k| a[k] + b[k])));
        let difference: Option<Vec<_>> = (0..4).map(|k| a[k].checked_sub(b[k])).collect();
        assert_eq!(first.divide(&second), difference.map(|exponents| monomial(&exponents)));
    }
}

#[test]
#[should_panic(expected = "out of range")]
fn an_exponent_does_not_spill_into_its_variable() {
    Monomial::power(1, Monomial::LIMIT).times(&Monomial::power(1, 1));
}

#[test]
fn arithmetic_agrees_with_evaluation() {
    let mut rng = Rng::with_seed(2);
    for _ in 0..100 {
        let (a, b) = (random(&mut rng), random(&mut rng));
        let point: Vec<Rational> = (0..2).map(|_| rng.i32(-50..50).into()).collect();
        let at = |p: &Poly| p.evaluate(&Rationals, &point);
        assert_eq!(at(&(&a * &b)), at(&a) * at(&b));
        assert_eq!(at(&(&a + &b)), at(&a) + at(&b));
        assert_eq!(at(&(&a - &b)), at(&a) - at(&b));
        assert_eq!(at(&-a.clone()), -at(&a));
        assert_eq!(at(&a.pow(2)), at(&a) * at(&a));
        assert_eq!(a.to_string().parse(), Ok(a.clone()));
        assert_eq!(Poly::from_coefficients(1, &a.coefficients_in(1)), a);
        assert_eq!((&a * &b).divide(&b), (!b.is_zero()).then(|| a.clone()));
        if b.degree() > 0 {
            assert_eq!((&(&a * &b) + &Poly::constant(1)).divide(&b), None);
        }
    }
    assert_eq!(poly("3*x0*x1^2 - 1").evaluate(&Rationals, &[2.into(), 5.into()]), 149.into());
    assert_eq!(poly("x0").times_term(&Monomial::one(), &Integer::ZERO), Poly::zero());
}

#[test]
fn division_is_over_the_integers() {
    assert_eq!(poly("x0^3 - 1").divide(&poly("x0 - 1")), Some(poly("x0^2 + x0 + 1")));
    assert_eq!(poly("9*x0^2 - 4").divide(&poly("3*x0 - 2")), Some(poly("3*x0 + 2")));
    assert_eq!(poly("3*x0 + 3").divide(&poly("2*x0 + 2")), None);
    assert_eq!(poly("x0^2 + 1").divide(&poly("x0 + 1")), None);
}

#[test]
fn a_division_tells_how_many_terms_it_holds_and_can_be_stopped() {
    let halt = |monomial: &Monomial, _, held| if monomial.is_one() { Err(held) } else { Ok(()) };
    // Three terms of the quotient have been found, and the constant is left.
    assert_eq!(poly("x0^4 - 1").divide_paying(&poly("x0 - 1"), halt), Err(4));
}

#[test]
fn a_quotient_that_leaves_its_bounds_is_given_up_at_once() {
    let divide = |a, b| poly(a).divide_within(&poly(b), &Meter::new(10_000));
    // Going on would lead to terms below the least that is possible, or of too high a degree.
    assert_eq!(divide("x0^2000 + x0^1999", "x0 - 1"), Ok(None));
    assert_eq!(divide("x0^2000 + x1^1000", "x0 - x1^1000"), Ok(None));
}

#[test]
fn a_polynomial_tells_its_shape() {
    let (shaped, zero) = (poly("6*x2*x3^2*x7 - 300*x3^3 + 9"), Poly::zero());
    assert_eq!((shaped.degree(), shaped.degree_in(3), shaped.degree_in(4)), (4, 3, 0));
    assert_eq!((shaped.terms().len(), shaped.bits(), shaped.width()), (3, 9, 3));
    assert_eq!(shaped.variables(), [2, 3, 7]);
    assert_eq!(shaped.coefficients_in(3), ["9", "0", "6*x2*x7", "-300"].map(poly));
    assert_eq!((zero.degree(), zero.bits(), zero.is_zero(), shaped.is_zero()), (0, 0, true, false));
    let signs = ["x0 - 5", "5 - x0", "0"].map(|text| poly(text).leading_sign());
    assert_eq!(signs, [Greater, Less, Equal]);
    let constants = ["0", "-5", "x0", "x0 + 1"].map(|text| poly(text).as_constant());
    assert_eq!(constants, [Some(0.into()), Some((-5).into()), None, None]);
    assert_eq!(poly("2*x1^2 - 3").to_univariate(1), Some(dense(&[-3, 0, 2])));
    assert_eq!(poly("2*x1^2 - x0").to_univariate(1), None);
    assert_eq!(Poly::variable(4), poly("x4"));
}

#[test]
fn the_content_is_positive() {
    let scaled = poly("-12*x0 + 18*x1 - 15");
    assert_eq!(scaled.content(), 3.into());
    assert_eq!(scaled.clone().primitive(), poly("-4*x0 + 6*x1 - 5"));
    for either in [scaled.clone(), -scaled] {
        assert_eq!(either.normalized(), poly("4*x0 - 6*x1 + 5"));
    }
    assert_eq!(Poly::zero().normalized(), Poly::zero());
}

#[test]
fn the_text_form_is_canonical() {
    for text in ["3*x0*x2^2 - x1 + 1", "-x0^2000 - 1", "x0^1000*x65535^1000", "-1", "0"] {
        assert_eq!(format!("{0} {0:?}", poly(text)), format!("{text} {text}"));
    }
    let written = StrDeserializer::<Error>::new("x1 - 2");
    assert_eq!(Poly::deserialize(written), Ok(poly("x1 - 2")));
    assert_eq!(poly(" 1+x1 * x0*x0-2 ").to_text(|v| ["a", "b"][v].to_owned()), "a^2*b - 1");
    for bad in ["", "x", "2x0", "x0*2", "2*2", "x0^0", "x0^-1", "x0 +", "x65536", "1/2"] {
        assert!(bad.parse::<Poly>().is_err(), "{bad}");
    }
    for high in ["x0^2001", "x0^1000*x1^1001", "x0^3000"] {
        assert!(high.parse::<Poly>().unwrap_err().to_string().contains("degree 2000"), "{high}");
    }
}
