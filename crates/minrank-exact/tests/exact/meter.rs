//! The count of work, and that each metered computation is charged to it.

use minrank_exact::{
    Field, FiniteField, Integer, Meter, NumberField, OverLimit, Poly, Rational, Rationals,
    Univariate,
};

use crate::dense;

/// Empties a meter, and says what it held.
fn drain(meter: &Meter) -> usize {
    (0..1_000).take_while(|_| meter.charge(1, 1).is_ok()).count()
}

#[test]
fn a_charge_is_taken_whole_or_not_at_all() {
    let meter = Meter::new(100);
    assert_eq!(meter.charge(3, 20), Ok(()));
    assert_eq!(meter.charge(1, 41), Err(OverLimit("work")));
    assert_eq!(meter.charge(1 << 20, 1 << 44), Err(OverLimit("work")));
    assert_eq!(drain(&meter), 40);
}

#[test]
fn a_refill_stops_at_the_reserve_and_a_grant_does_not() {
    let meter = Meter::new(100);
    meter.refill(1, 50);
    assert_eq!(drain(&meter), 100);
    meter.refill(3, 10);
    assert_eq!(drain(&meter), 30);
    meter.grant(3, 50);
    meter.refill(1, 10);
    assert_eq!(drain(&meter), 150);
}

#[test]
fn long_numbers_cost_more_than_short_ones() {
    const UNITS: u64 = 200_000;
    for (scale, fits) in [(Integer::from(3), true), (Integer::from(3).pow(20_000), false)] {
        let (long, point) = (Univariate::constant(scale.clone()), Rational::from(scale.clone()));
        let (two, meter) = (dense(&[-2, 0, 1]), || Meter::new(UNITS));
        let line = &dense(&[0, 1]) + &long;
        assert_eq!(two.sign_within(&point, &meter()).is_ok(), fits);
        assert_eq!((&two + &long).count_roots_within(None, None, &meter()).is_ok(), fits);
        let field = NumberField::real(two, 1.into(), 2.into()).unwrap();
        assert_eq!(field.inverse_within(&line, &meter()).is_ok(), fits);
        assert_eq!(field.sign_within(&line, &meter()).is_ok(), fits);
        assert_eq!(field.cost(field.length(&line), field.length(&line)) < UNITS, fits);
        let length = Rationals.length(&point);
        assert_eq!(Rationals.cost(length, length) < UNITS, fits);
        let poly = &Poly::variable(0) + &Poly::constant(scale);
        assert_eq!(poly.pair_cost(&poly) < UNITS, fits);
        assert_eq!(poly.pow(2).divide_within(&poly, &meter()).is_ok(), fits);
    }
}

#[test]
fn an_extension_costs_more_than_its_prime_field() {
    let cost = |order| FiniteField::new(order).unwrap().cost(0, 0);
    assert!(0 < cost(2) && cost(2) < cost(4) && cost(4) < cost(256));
}

#[test]
fn the_estimates_of_memory_cover_the_numbers() {
    let value = Rational::from(Integer::ONE << 80_000);
    assert!((10_000..20_000).contains(&Rationals.bytes(Rationals.length(&value))));
    let field = NumberField::complex(dense(&[2, 0, 0, 0, 0, 1])).unwrap();
    let element = Univariate::new(vec![value; 5]);
    assert!((50_000..200_000).contains(&field.bytes(field.length(&element))));
}
