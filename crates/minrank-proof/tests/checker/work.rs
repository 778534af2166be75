//! The work that a check is charged.
//!
//! A record that was accepted must stay so. The figures here may therefore fall, and never rise.

use std::cell::Cell;

use minrank_exact::Integer;
use minrank_proof::{Claim, Pattern, Record, Rejection};
use serde_json::json;

use crate::kernels::witness;
use crate::limits::refuting;
use crate::samples;
use crate::witnesses::attaining;
use crate::{graph, proving, real};

/// The work on a record's two ends, or why a watcher that allows so much sees them rejected.
fn work(record: &Record, most: u64) -> Result<u64, Rejection> {
    let (problem, total) = (&record.problem, Cell::new(0));
    let watcher = |units| {
        total.set(total.get() + units);
        total.get() <= most
    };
    let pattern = Pattern::of(&record.graph, problem);
    if let Some((rank, witness)) = &record.upper {
        problem.check_upper((&record.graph, &pattern), (*rank, witness), Some(&watcher))?;
    }
    let claim = (record.lower, &record.proof);
    problem
        .check_lower(&pattern, claim, Some(&|_, _| true), Some(&watcher))
        .map_err(|located| located.cause)?;
    Ok(total.get())
}

fn samples() -> impl Iterator<Item = Record> {
    samples::all().map(|line| Record::from_json(line.as_bytes()).unwrap())
}

#[test]
fn the_work_on_each_sample_is_pinned() {
    let found: Vec<u64> = samples().map(|record| work(&record, u64::MAX).unwrap()).collect();
    let pinned = [
        60, 300, 225, 150, 5785, 1995, 33445, 3265, 780, 645, 37680, 4185, 11460, 3950, 855, 4508,
        4950, 50976, 37984, 83970, 188047, 151580, 58840, 25255, 346434, 28030, 2668, 1184, 6157,
        392142, 225, 20600, 44010, 19355, 79230, 55185, 9275, 3150, 5960, 1300, 2100, 150, 20210,
        92544, 48974, 25600, 61951, 1280, 43160, 2592063, 1524, 40845,
    ];
    assert_eq!(found, pinned);
}

#[test]
fn the_work_on_long_terms_is_pinned() {
    // The system of the 18 free entries on a diagonal has the lines x0 = 0 to x17 = 0.
    let variables: Vec<String> = (0..18).map(|v| format!("x{v}")).collect();
    let long = format!("{}*{} + x0 + 1", Integer::from(3).pow(1_000), variables.join("*"));
    let close = json!({"trusted": {"method": "cad", "lines": [19]}});
    let steps = json!([{"square": long}, {"product": [18, 18]}, close]);
    let record = proving(graph("empty:18"), real(), 1, refuting(steps));
    assert_eq!(work(&record, u64::MAX), Ok(357609));
}

#[test]
fn the_work_on_a_large_block_is_pinned() {
    // It is too large for machine words, so the work shows to how many places it is rounded.
    let entries = (0..32).flat_map(|v| [(v, v, 3), (v, v + 1, 1)]).take(63);
    let kernel = witness(&entries.collect::<Vec<_>>(), &[&[][..]; 32], json!([]));
    let record = Record::from_json(attaining("path:32", real(), 32, &kernel).as_bytes());
    assert_eq!(work(&record.unwrap(), u64::MAX), Ok(42502));
}

#[test]
fn a_check_that_is_cut_short_accepts_nothing_and_finds_nothing_false() {
    for record in samples() {
        let whole = work(&record, u64::MAX).unwrap();
        for most in (0..8).map(|eighths| whole * eighths / 8).filter(|&most| most < whole) {
            assert!(work(&record, most).is_err_and(|cause| cause.is_limit()));
        }
    }
}
