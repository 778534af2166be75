//! Integers and rationals, and their written form.

use std::cmp::Ordering::{Equal, Greater, Less};

use minrank_exact::{
    Integer, MAX_DIGITS, Rational, gcd, integer_sign, is_readable, parse_rational, rational_bits,
    rational_sign,
};

use crate::rational;

#[test]
fn only_strict_decimal_fractions_are_read() {
    assert_eq!(rational("-7"), Rational::from(-7));
    assert_eq!(rational("-6/8") * Rational::from(4), Rational::from(-3));
    for bad in ["", "-", "--1", "+1", "1_0", "1.5", "1e9", " 1", "0x1", "1/-2", "1/", "1/2/3"] {
        let error = parse_rational(bad).unwrap_err().to_string();
        assert!(error.ends_with("is not a decimal integer"), "{bad}: {error}");
    }
    assert_eq!(parse_rational("1/0").unwrap_err().to_string(), "`1/0` divides by zero");
}

#[test]
fn a_number_is_readable_exactly_if_it_can_be_read_back() {
    let too_long = Rational::from(Integer::from(10).pow(MAX_DIGITS));
    let longest = &too_long - Rational::ONE;
    for (value, readable) in [
        (rational("-3/4"), true),
        (Rational::ONE / &too_long, false),
        (-longest, true),
        (too_long * Rational::from(10), false),
    ] {
        assert_eq!(is_readable(&value), readable);
        assert_eq!(parse_rational(&value.to_string()).ok(), readable.then_some(value));
    }
}

#[test]
fn both_parts_of_a_fraction_count_towards_its_bits() {
    assert_eq!(["1", "255", "-5/256"].map(|text| rational_bits(&rational(text))), [2, 9, 12]);
}

#[test]
fn the_gcd_is_the_greatest_common_divisor() {
    for (a, b) in (-12..=12).flat_map(|a| (-12..=12).map(move |b| (a, b))) {
        let greatest = (1..=12).rfind(|d| a % d == 0 && b % d == 0).filter(|_| (a, b) != (0, 0));
        assert_eq!(gcd(&a.into(), &b.into()), greatest.unwrap_or(0).into());
    }
}

#[test]
fn signs_compare_with_zero() {
    assert_eq!([-2, 0, 2].map(|value| integer_sign(&value.into())), [Less, Equal, Greater]);
    let signs = ["-1/2", "0", "1/2"].map(|text| rational_sign(&rational(text)));
    assert_eq!(signs, [Less, Equal, Greater]);
}
