//! The rationals, number fields and finite fields.

use std::cmp::Ordering::{Equal, Greater, Less};

use fastrand::Rng;
use minrank_exact::FiniteFieldError::{Modulus, NotPrimePower, TooLarge};
use minrank_exact::{Field, FiniteField, Meter, NumberField, Rational, Rationals, Univariate};

use crate::{dense, rational};

fn assert_is_a_field<F: Field>(field: &F, mut element: impl FnMut() -> F::Element) {
    let (zero, one) = (field.zero(), field.one());
    assert!(field.is_zero(&zero) && !field.is_zero(&one));
    assert_eq!(field.inverse(&zero), None);
    assert_eq!(field.integer(&(-2).into()), field.neg(&field.add(&one, &one)));
    for _ in 0..40 {
        let (a, b, c) = (element(), element(), element());
        assert_eq!((field.add(&a, &zero), field.mul(&a, &one)), (a.clone(), a.clone()));
        assert_eq!(field.sub(&field.add(&a, &b), &b), a);
        assert_eq!(field.mul(&a, &b), field.mul(&b, &a));
        assert_eq!(field.mul(&field.mul(&a, &b), &c), field.mul(&a, &field.mul(&b, &c)));
        assert_eq!(
            field.mul(&a, &field.add(&b, &c)),
            field.add(&field.mul(&a, &b), &field.mul(&a, &c))
        );
        let inverse = field.inverse(&a);
        assert_eq!(field.inverse_within(&a, &Meter::new(u64::MAX)), Ok(inverse.clone()));
        assert_eq!(inverse.map(|b| field.mul(&a, &b)), (a != zero).then(|| one.clone()));
    }
}

#[test]
fn each_kind_of_field_obeys_the_axioms() {
    let mut rng = Rng::with_seed(1);
    assert_is_a_field(&Rationals, || Rational::from(rng.i32(-9..10)) / Rational::from(6));
    let cubic = NumberField::complex(dense(&[-2, 1, 0, 3])).unwrap();
    assert_is_a_field(&cubic, || dense(&[(); 3].map(|()| rng.i32(-3..4))));
    for order in [2, 3, 4, 7, 8, 9, 25, 27, 81, 251 * 251, 65_536, 4_294_967_291] {
        assert_is_a_field(&FiniteField::new(order).unwrap(), || rng.u32(..order));
    }
}

#[test]
fn only_real_fields_have_signs() {
    assert_eq!(Rationals.sign(&rational("-1/2")), Some(Less));
    assert_eq!(FiniteField::new(5).unwrap().sign(&1), None);
    assert_eq!(NumberField::complex(dense(&[-2, 0, 1])).unwrap().sign(&dense(&[1])), None);
    // The cube root of 2 lies between 5/4 and 4/3, and the interval holds both.
    let field = NumberField::real(dense(&[-2, 0, 0, 1]), rational("1/2"), rational("9/2")).unwrap();
    let signs = [&[-5, 4][..], &[-4, 3], &[-7], &[]].map(|value| field.sign(&dense(value)));
    assert_eq!(signs, [Greater, Less, Less, Equal].map(Some));
}

#[test]
fn a_real_generator_is_the_one_root_in_its_interval() {
    let real = |low: i32, high: i32| NumberField::real(dense(&[-4, 0, 1]), low.into(), high.into());
    let field = real(1, 3).unwrap();
    assert_eq!(field.minpoly(), &dense(&[-4, 0, 1]));
    assert_eq!(field.interval(), Some(&(1.into(), 3.into())));
    for (low, high) in [(-3, 3), (3, 4), (3, 1), (1, 1), (2, 3), (1, 2), (2, 2)] {
        assert_eq!(real(low, high), None, "{low} {high}");
    }
    assert_eq!(field.inverse(&dense(&[2, 1])), None);
    assert_eq!(NumberField::complex(dense(&[3])), None);
    assert_eq!(NumberField::complex(dense(&[3, 1])).unwrap().interval(), None);

    let rationals = NumberField::rationals();
    let (low, high) = rationals.interval().unwrap().clone();
    assert_eq!(rationals.reduce(&dense(&[5, 7, 9])), Univariate::constant(5));
    assert_eq!(NumberField::real(rationals.minpoly().clone(), low, high), Some(rationals));
}

#[test]
fn the_order_of_a_finite_field_is_a_prime_power() {
    for order in 0..300_u32 {
        let prime = (2..=order).find(|&d| order.is_multiple_of(d));
        let power =
            prime.and_then(|p| Some((p, (1..9).find(|&k| p.checked_pow(k) == Some(order))?)));
        let expected = power.map(|(p, k)| (p, k as usize)).ok_or(NotPrimePower(order));
        assert_eq!(FiniteField::factor(order), expected);
    }
    assert_eq!(FiniteField::factor(65_536), Ok((2, 16)));
    assert_eq!(FiniteField::factor(65_537), Ok((65_537, 1)));
    assert_eq!(FiniteField::factor(257 * 257), Err(TooLarge(257 * 257)));
    assert_eq!(FiniteField::new(1 << 17), Err(TooLarge(1 << 17)));
}

/// The counts are those of Gauss's formula for the monic irreducible polynomials.
#[test]
fn the_moduli_are_the_irreducible_polynomials_and_the_least_is_the_default() {
    let counts =
        [(5_u32, 1, 5), (2, 2, 1), (2, 4, 3), (2, 5, 6), (2, 6, 9), (3, 4, 18), (5, 3, 40)];
    for (prime, degree, count) in counts {
        let order = prime.pow(degree);
        let monic =
            |lower: u32| (0..=degree).map(|k| (order + lower) / prime.pow(k) % prime).collect();
        let fields: Vec<_> =
            (0..order).flat_map(|lower| FiniteField::with_modulus(order, monic(lower))).collect();
        assert_eq!(fields.len(), count, "GF({order})");
        assert_eq!(FiniteField::new(order).as_ref(), Ok(&fields[0]));
    }
    assert_eq!(FiniteField::new(256).unwrap().modulus(), [1, 1, 0, 1, 1, 0, 0, 0, 1]);
    for modulus in [&[2, 0, 2][..], &[4, 0, 1], &[1, 3, 1], &[1, 1], &[1, 0, 1, 0], &[1, 2, 0, 1]] {
        assert_eq!(FiniteField::with_modulus(9, modulus.to_vec()), Err(Modulus), "{modulus:?}");
    }
}

#[test]
fn an_element_is_a_polynomial_in_a_root_of_the_modulus() {
    let field = FiniteField::with_modulus(125, vec![2, 3, 0, 1]).unwrap();
    assert_eq!((field.order(), field.prime(), field.degree()), (125, 5, 3));
    let root = field.element(&[0, 1]).unwrap();
    let at_root = |coefficients: &[u32]| {
        coefficients.iter().rev().fold(0, |sum, c| field.add(&field.mul(&sum, &root), c))
    };
    assert_eq!(at_root(field.modulus()), 0);
    for element in 0..125 {
        let coefficients = field.coefficients(element);
        assert_eq!(
            (at_root(&coefficients), field.element(&coefficients)),
            (element, Some(element))
        );
    }
    assert_eq!(field.coefficients(7), [2, 1, 0]);
    assert_eq!([field.element(&[5]), field.element(&[1, 0, 0, 0])], [None, None]);
}
