//! The search by formulas, and the bounds that only it reaches.

use minrank::{Graph, Options, Strategy};

use crate::family::options;
use crate::{decided, graph};

/// With nothing but these strategies.
pub fn alone(options: &Options, kept: &[Strategy]) -> Options {
    let mut options = options.clone();
    options.without = Strategy::all().filter(|strategy| !kept.contains(strategy)).collect();
    options
}

#[test]
fn index_codes_pass_the_independence_number() {
    for (name, length) in [("johnson:7,2", 5), ("paley:17", 6), ("complement:kneser:7,3", 3)] {
        let answer = decided(&graph(name), &options("parameter=haemers field=GF(2)"));
        assert_eq!(answer.rank(), Some(length), "{name}");
        assert!(answer.record().to_json().contains(r#""encoding":{"finite":"#), "{name}");
    }
}

#[test]
fn a_matroid_serves_every_field_and_an_oriented_one_the_reals() {
    let fano =
        Graph::from_pattern("00*0***;*00*0**;**00*0*;***00*0;0***00*;*0***00;0*0***0").unwrap();
    let kept = [Strategy::Forcing, Strategy::Factors, Strategy::Matroid];
    assert_eq!(decided(&fano, &alone(&options("pattern"), &kept)).rank(), Some(4));
    assert_eq!(
        decided(&graph("cycle:7"), &alone(&options("parameter=haemers field=C"), &kept)).rank(),
        Some(4)
    );
}

#[test]
fn sign_patterns_of_known_rank() {
    let square = |order: usize, is_plus: fn(usize, usize) -> bool| {
        let row = |i| (0..order).map(|j| if is_plus(i, j) { '+' } else { '-' }).collect::<String>();
        Graph::from_pattern(&(0..order).map(row).collect::<Vec<_>>().join(";")).unwrap()
    };
    for (pattern, rank) in [
        (square(12, |i, j| i < j), 2),
        (square(9, |i, j| i == j), 3),
        (square(4, |i, j| (i & j).count_ones() % 2 == 0), 3),
    ] {
        assert_eq!(decided(&pattern, &options("pattern")).rank(), Some(rank));
    }
}

#[test]
fn the_signs_of_the_minors_rule_out_an_inertia() {
    let answer = decided(&graph("K3"), &options("diagonal=zero edges=negative positive=1"));
    assert_eq!(answer.upper(), None);
    assert_eq!(
        decided(&graph("K3"), &options("diagonal=zero edges=negative negative=1")).rank(),
        Some(3)
    );
}

#[test]
fn a_problem_and_its_negative_have_one_rank() {
    for name in ["cycle:6", "cycle:7", "K2,3", "wheel:6"] {
        for (edges, opposite) in [("negative", "positive"), ("positive", "negative")] {
            let [one, other] =
                [format!("edges={edges} negative=0"), format!("edges={opposite} positive=0")]
                    .map(|words| decided(&graph(name), &options(&words)).rank());
            assert_eq!(one, other, "{name}");
        }
    }
}
