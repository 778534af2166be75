//! Polynomials in one variable, and their real roots.

use fastrand::Rng;
use minrank_exact::{Meter, Rational, Univariate, rational_sign};

use crate::{dense, rational};

fn fraction(rng: &mut Rng) -> Rational {
    Rational::from(rng.i32(-9..10)) / Rational::from(rng.i32(1..5))
}

fn random(rng: &mut Rng) -> Univariate {
    Univariate::new((0..rng.usize(..5)).map(|_| fraction(rng)).collect())
}

#[test]
fn arithmetic_agrees_with_evaluation() {
    let mut rng = Rng::with_seed(1);
    for _ in 0..60 {
        let (a, b, point) = (random(&mut rng), random(&mut rng), fraction(&mut rng));
        let at = |p: &Univariate| p.evaluate(&point);
        assert_eq!(at(&(&a * &b)), at(&a) * at(&b));
        assert_eq!(at(&(&a + &b)), at(&a) + at(&b));
        assert_eq!(at(&(&a - &b)), at(&a) - at(&b));
        assert_eq!(at(&a.scaled(&point)), at(&a) * &point);
        assert_eq!(a.sign_within(&point, &Meter::new(u64::MAX)), Ok(rational_sign(&at(&a))));
        let (quotient, remainder) = a.div_rem(&b);
        assert_eq!(&(&quotient * &b) + &remainder, a);
        assert!(b.is_zero() || remainder.is_zero() || remainder.degree() < b.degree());
    }
    let cubic = dense(&[1, -2, 0, 5, 0]);
    assert_eq!((cubic.degree(), cubic.evaluate(&3.into())), (3, 130.into()));
    assert_eq!(cubic.derivative().coefficients(), [-2, 0, 15].map(Rational::from));
}

#[test]
fn the_primitive_multiple_has_coprime_integers_and_the_same_signs() {
    let fractions = Univariate::new(["15/4", "0", "5/6", "-10/9"].map(rational).into());
    assert_eq!(fractions.primitive(), dense(&[27, 0, 6, -8]));
    assert_eq!(dense(&[]).primitive(), dense(&[]));
}

#[test]
fn an_inverse_exists_unless_a_root_is_shared() {
    let modulus = &dense(&[-2, 0, 3]) * &dense(&[1, 1, 0, 1]);
    for value in [dense(&[7]), dense(&[1, 2]), dense(&[3, 0, -1, 4, 2]), dense(&[1; 8])] {
        let inverse = value.inverse_modulo(&modulus).unwrap();
        assert_eq!((&value * &inverse).div_rem(&modulus).1, dense(&[1]));
        assert!(inverse.degree() < modulus.degree());
        assert_eq!((&value * &dense(&[-2, 0, 3])).inverse_modulo(&modulus), None);
    }
}

#[test]
fn sturm_finds_planted_roots_and_signs() {
    let mut rng = Rng::with_seed(3);
    let half = |twice: i32| Rational::from(twice) / Rational::from(2);
    for _ in 0..100 {
        let mut roots: Vec<i32> = (0..rng.usize(..6)).map(|_| rng.i32(-4..5)).collect();
        let no_root = dense(&[-3, rng.i32(-1..2), -1]);
        let poly = roots.iter().fold(no_root, |poly, &root| &poly * &dense(&[-root, 1]));
        roots.sort_unstable();
        roots.dedup();
        assert_eq!(poly.count_roots(None, None), Some(roots.len() as isize));

        let (low, pivot) = (2 * rng.i32(-5..5) + 1, rng.i32(-4..5));
        let high = low + 2 * rng.i32(1..8);
        let (low, high) = (rng.bool().then_some(low), rng.bool().then_some(high));
        roots.retain(|root| (low.unwrap_or(-99)..high.unwrap_or(99)).contains(&(2 * root)));
        let expected = roots.iter().map(|root| (root - pivot).signum() as isize).sum();
        let (low, high) = (low.map(half), high.map(half));
        assert_eq!(
            poly.sign_sum(&dense(&[-pivot, 1]), low.as_ref(), high.as_ref()),
            Some(expected)
        );
    }
}

#[test]
fn roots_are_not_counted_up_to_a_root_or_of_zero() {
    let (line, root) = (dense(&[-2, 1]), Rational::from(2));
    assert_eq!(
        [line.count_roots(Some(&root), None), line.count_roots(None, Some(&root))],
        [None; 2]
    );
    assert_eq!(dense(&[]).count_roots(None, None), None);
}
