//! The count of work, and that each metered computation is charged to it.

use std::cell::Cell;

use minrank_exact::{
    Field, FiniteField, Integer, Meter, NumberField, OverLimit, Poly, Rational, Rationals,
    SparseMatrix, Symmetry, Univariate,
};

use crate::dense;

/// Empties a meter, and says what it held.
fn drain(meter: &Meter) -> usize {
    (0..1_000).take_while(|_| meter.charge(1, 1).is_ok()).count()
}

/// The work that a computation reports.
fn work<T>(run: impl FnOnce(&Meter) -> Result<T, OverLimit>) -> u64 {
    let total = Cell::new(0);
    let add = |units| total.replace(total.get() + units) < u64::MAX;
    run(&Meter::watched(u64::MAX, Some(&add))).unwrap();
    total.get()
}

#[test]
fn a_watcher_is_told_of_all_work_and_can_call_a_halt() {
    assert_eq!(work(|meter| meter.charge(3, 20).and(meter.report(2, 7))), 74);
    let meter = Meter::watched(100, Some(&|units| units < 60));
    assert_eq!([meter.charge(3, 20), meter.report(3, 20)], [Err(OverLimit("time")); 2]);
    assert_eq!(meter.report(1, 59), Ok(()));
    assert_eq!(drain(&meter), 40);
}

/// A record that was accepted must stay so. These figures may therefore fall, and never rise.
#[test]
fn the_estimates_are_pinned() {
    let power = |base: u8, exponent| Rational::from(Integer::from(base).pow(exponent));
    let (long, fraction) = (power(3, 700), power(5, 300) / power(7, 200));
    let minpoly = Univariate::new(vec![-&long, 1.into(), 0.into(), 0.into(), power(2, 90)]);
    let field = NumberField::real(minpoly.clone(), 0.into(), long.clone()).unwrap();
    let element = [fraction.clone(), power(2, 40) / power(7, 90), power(2, 9) / power(11, 50)];
    let element = Univariate::new(element.into());
    let poly =
        &"x0*x1*x2 + x1 + 1".parse::<Poly>().unwrap() * &Poly::constant(long.numerator().clone());
    let eliminate = |diagonal: &Rational, meter: &Meter| {
        let mut matrix = SparseMatrix::new(&Rationals, Symmetry::Symmetric, 4);
        for (i, j) in (0..4).flat_map(|i| (i..4).map(move |j| (i, j))) {
            matrix.add(
                i,
                j,
                &if i == j { diagonal.clone() } else { fraction.pow((j - i) as isize) },
            );
        }
        matrix.inertia_within(meter, usize::MAX)
    };
    let estimates = [
        Rationals.cost(700, 2_000),
        Rationals.bytes(700) as u64,
        FiniteField::new(7).unwrap().cost(0, 0),
        FiniteField::new(27).unwrap().cost(0, 0),
        FiniteField::new(27).unwrap().length(&20) as u64,
        field.length(&element) as u64,
        field.cost(700, 2_000),
        field.bytes(700) as u64,
        poly.pair_cost(&poly.pow(2)),
        work(|meter| poly.pow(3).divide_within(&poly, meter)),
        work(|meter| minpoly.sign_within(&fraction, meter)),
        work(|meter| field.inverse_within(&element, meter)),
        work(|meter| field.sign_within(&element, meter)),
        work(|meter| eliminate(&Rational::ZERO, meter)),
        work(|meter| eliminate(&long, meter)),
    ];
    let pinned = [
        5193, 135, 10, 76, 0, 2542, 166176, 1080, 1542, 76560, 181115, 3494812, 5723461, 306225,
        162024,
    ];
    assert_eq!(estimates, pinned);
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
fn the_estimates_of_memory_cover_the_numbers() {
    let value = Rational::from(Integer::ONE << 80_000);
    assert!((10_000..20_000).contains(&Rationals.bytes(Rationals.length(&value))));
    let field = NumberField::complex(dense(&[2, 0, 0, 0, 0, 1])).unwrap();
    let element = Univariate::new(vec![value; 5]);
    assert!((50_000..200_000).contains(&field.bytes(field.length(&element))));
}
