//! The polynomial systems that the checker builds.

use std::cell::RefCell;

use minrank_proof::RuleError::*;
use minrank_proof::algebra::{RefutationError, StepError};
use minrank_proof::model::{Encoding, Formula, Model};
use minrank_proof::{Entry, IMPOSSIBLE, Pattern};
use serde_json::{Value, json};

use crate::{bound, graph, problem, real};

fn lines(name: &str, keys: Value, rank: usize, encoding: Value) -> Vec<String> {
    let (problem, encoding) = (problem(keys), serde_json::from_value(encoding).unwrap());
    let model =
        Model::new(&Pattern::of(&graph(name), &problem), &problem, rank, &encoding, &|_| true)
            .unwrap();
    let text = model
        .system
        .conditions
        .iter()
        .map(|c| format!("{} {}", c.poly.to_text(|v| model.names[v].clone()), c.signs));
    text.collect()
}

fn algebra(rank: usize, encoding: &Value, steps: Value) -> Value {
    json!({"algebra": {"rank": rank, "encoding": encoding, "steps": steps}})
}

#[test]
fn the_papers_system_for_the_path_is_that_of_example_1() {
    let inverses = ["a0_1*h0 - 1 =", "a1_2*h1 - 1 =", "a2_3*h2 - 1 ="];
    let determinant = "d0*d1*d2*d3 - d0*d1*a2_3^2 - d0*a1_2^2*d3 - a0_1^2*d2*d3 + a0_1^2*a2_3^2 =";
    assert_eq!(
        lines("path:4", real(), 3, json!("paper")),
        [&inverses[..], &[determinant]].concat()
    );
    assert!(lines("path:4", real(), 2, json!("paper")).contains(&"a0_1*a1_2*a2_3 =".to_owned()));
    assert_eq!(
        lines("path:2", json!({"matrices": "psd"}), 2, json!("paper"))[1..],
        ["d0 >=", "d1 >=", "d0*d1 - a0_1^2 >="]
    );
}

#[test]
fn the_reduced_system_follows_the_class() {
    let triangle = json!({"reduced": {"ones": [[0, 1], [0, 2]], "forces": [[0, 1]]}});
    assert_eq!(
        lines("cycle:3", real(), 1, triangle.clone()),
        ["a1_2 !=", "d0*d1 - 1 =", "d1 - a1_2 =", "d0*a1_2 - 1 =", "a1_2 - d2 ="]
    );
    let none = json!({"reduced": {"ones": [[0, 1], [0, 2]], "forces": []}});
    assert_eq!(
        lines("cycle:3", json!({"diagonal": "zero"}), 2, none.clone()),
        ["a1_2 !=", "a1_2 ="]
    );
    assert_eq!(lines("cycle:3", json!({"matrices": "skew"}), 2, none.clone()), ["a1_2 !="]);
    let hermitian = json!({"diagonal": "zero", "matrices": "hermitian", "field": "C"});
    assert_eq!(lines("cycle:3", hermitian, 2, none), ["a1_2re^2 + a1_2im^2 >", "a1_2re ="]);
}

#[test]
fn the_cholesky_and_gram_systems() {
    let cholesky = json!({"cholesky": {"ones": [[0, 1], [1, 2]], "forces": [[0, 1]]}});
    assert_eq!(lines("path:3", json!({"matrices": "psd"}), 1, cholesky.clone()), ["e1 >", "e1 ="]);
    assert_eq!(
        lines("path:3", json!({"matrices": "psd"}), 2, cholesky),
        ["e1 >", "e1 + w0_0*w2_0 ="]
    );
    let gram = |keys| lines("empty:2", keys, 2, json!({"gram": {"ones": []}})).remove(0);
    assert_eq!(gram(json!({"negative": 1})), "d0 - e0*u0_0^2 - u0_1^2 =");
    assert_eq!(gram(json!({"negative": 1, "positive": 1})), "d0 + u0_0^2 - u0_1^2 =");
    assert_eq!(gram(json!({"negative": 0, "positive": 1})), "d0 - u0_1^2 =");
}

#[test]
fn the_cholesky_system_describes_the_diagonal_that_it_leaves_out() {
    let problem = problem(json!({"matrices": "psd"}));
    let encoding = Encoding::Cholesky { ones: vec![(0, 1)], forces: vec![(0, 1)] };
    let model =
        Model::new(&Pattern::of(&graph("path:2"), &problem), &problem, 1, &encoding, &|_| true);
    let text = |e: &Formula| format!("{:?} {} / {}", e.place, e.real, e.denominator);
    let entries: Vec<String> = model.unwrap().entries.iter().map(text).collect();
    assert_eq!(entries, ["(0, 1) 1 / 1", "(1, 1) 1 / x0", "(0, 0) x0 / 1"]);
}

#[test]
fn the_caller_is_told_of_each_product_and_can_call_a_halt() {
    let problem = problem(json!({"field": "C", "matrices": "hermitian"}));
    let (pattern, told) = (Pattern::of(&graph("path:2"), &problem), RefCell::new(Vec::new()));
    let build = |most| {
        let spend = |pairs| {
            told.borrow_mut().push(pairs);
            pairs <= most
        };
        Model::new(&pattern, &problem, 1, &Encoding::Paper, &spend).map(drop)
    };
    assert_eq!(build(5), Ok(()));
    // The norm of the edge; one minor to extend, and its two products; two minors, and theirs.
    // Each 0 is a value that is restricted, which costs nothing but is a chance to halt.
    assert_eq!(told.take(), [0, 0, 5, 0, 1, 2, 3, 2, 2, 5, 0]);
    assert!(matches!(build(4), Err(Limit(_))));
}

#[test]
fn a_refutation_holds_for_its_own_problem_only() {
    let encoding = json!({"reduced": {"ones": [[0, 1], [0, 2]], "forces": []}});
    let steps = json!([{"meet": [0, 1]}, {"absurd": 2}]);
    let check = |keys, rank| bound("cycle:3", keys, algebra(rank, &encoding, steps.clone()));
    assert_eq!(check(json!({"diagonal": "zero"}), 2), Ok(3));
    let fails = |cause| Err(Refutation(RefutationError { step: 0, cause }));
    assert_eq!(check(json!({"diagonal": "zero"}), 3), fails(StepError::NoLine(1)));
    assert_eq!(check(real(), 2), fails(StepError::Different));
    assert!(matches!(check(json!({"diagonal": "zero", "field": "GF(2)"}), 2), Err(Scope(_))));
}

#[test]
fn the_hints_of_an_encoding_are_checked() {
    let check = |keys, encoding: Value| {
        bound("cycle:4", keys, algebra(1, &encoding, json!([{"absurd": 0}])))
    };
    let reduced = |ones: Value, forces: Value| json!({"reduced": {"ones": ones, "forces": forces}});
    assert_eq!(
        check(real(), reduced(json!([[0, 1], [1, 2], [2, 3], [0, 3]]), json!([]))),
        Err(NotForest(0, 3))
    );
    assert_eq!(check(real(), reduced(json!([[0, 2]]), json!([]))), Err(MayBeZero(0, 2)));
    assert_eq!(check(real(), reduced(json!([]), json!([[0, 2]]))), Err(MayBeZero(0, 2)));
    assert_eq!(check(real(), reduced(json!([]), json!([[0, 1], [1, 2]]))), Err(RankTooLow(1)));
    assert!(matches!(
        check(real(), json!({"cholesky": {"ones": [], "forces": []}})),
        Err(Scope(_))
    ));
    assert!(matches!(check(json!({"field": "C"}), json!({"gram": {"ones": []}})), Err(Scope(_))));
    assert!(matches!(
        check(json!({"matrices": "skew"}), json!({"gram": {"ones": []}})),
        Err(Scope(_))
    ));
}

#[test]
fn a_semidefinite_matrix_with_an_edge_has_a_diagonal() {
    let encoding = json!({"cholesky": {"ones": [[0, 1]], "forces": [[0, 1]]}});
    let proof = algebra(2, &encoding, json!([{"absurd": 1}]));
    assert_eq!(
        bound("path:2", json!({"matrices": "psd", "diagonal": "zero"}), proof.clone()),
        Ok(IMPOSSIBLE)
    );
    assert!(matches!(bound("path:2", json!({"matrices": "psd"}), proof), Err(Refutation(_))));
}

#[test]
fn the_papers_system_forgets_the_signs_of_the_entries() {
    assert_eq!(lines("path:2", json!({"edges": "negative"}), 2, json!("paper")), ["a0_1*h0 - 1 ="]);
}

#[test]
fn the_strong_property_is_asked_of_the_matrix_before_elimination() {
    let reduced = json!({"reduced": {"ones": [[0, 1]], "forces": [[0, 1], [1, 2]]}});
    assert_eq!(
        lines("path:3", json!({"strong": true}), 3, reduced),
        ["a1_2 !=", "d0*z0_0_2 + a1_2*z0_1_0 + d2*z0_2_0 + z0_1_2 - 1 ="]
    );
}

#[test]
fn with_the_strong_property_a_pivots_column_is_scaled_unless_its_diagonal_is_zero() {
    // The line for the entry (0, 2) of AZ + ZᵀA, where 1 is the pivot.
    let first = |pattern| {
        let keys = json!({"pattern": true, "matrices": "psd", "strong": true});
        let cholesky = json!({"cholesky": {"ones": [[0, 1]], "forces": [[0, 1]]}});
        lines(pattern, keys, 1, cholesky).into_iter().find(|line| line.contains('z')).unwrap()
    };
    assert_eq!(
        ["?*0;*?0;000", "?*0;*00;000", "0*0;*?0;000"].map(first),
        ["e1*z0_0_2 + e1*z0_1_2 - 1 =", "e1*z0_0_2 + z0_1_2 - 1 =", "e1*z0_1_2 - 1 ="]
    );
}

#[test]
fn the_strong_property_is_limited_in_its_unknowns() {
    // Of the 300 pairs among 25 vertices, 48 may be no edges.
    let check = |apart: usize| {
        let pairs = (0..25).flat_map(|j| (0..=j).map(move |i| (i, j)));
        let cells = pairs.filter(|(i, j)| i != j).skip(apart).map(|(i, j)| (i, j, Entry::Nonzero));
        let (pattern, problem) = (Pattern::new(25, cells), problem(json!({"strong": true})));
        let encoding = Encoding::Reduced { ones: Vec::new(), forces: Vec::new() };
        // The first product is that of the property, and is called off.
        Model::new(&pattern, &problem, 25, &encoding, &|pairs| pairs == 0).map(drop)
    };
    assert_eq!(check(48), Err(Limit("the size of a polynomial system")));
    assert_eq!(check(49), Err(Limit("the unknowns for the strong Arnold property")));
}

#[test]
fn the_papers_and_the_gram_system_are_refuted_only_below_the_rank() {
    let inverse = json!([{"sum": [["x3", 2], ["-1", 0]]}, {"absurd": 4}]);
    let paper = |rank| bound("path:2", real(), algebra(rank, &json!("paper"), inverse.clone()));
    let (encoding, steps) =
        (json!({"gram": {"ones": []}}), json!([{"meet": [0, 1]}, {"absurd": 2}]));
    let gram =
        |rank| bound("K1", json!({"diagonal": "nonzero"}), algebra(rank, &encoding, steps.clone()));
    let fails = |cause| Err(Refutation(RefutationError { step: 0, cause }));
    assert_eq!([paper(0), paper(1)], [Ok(1), fails(StepError::NoLine(2))]);
    assert_eq!([gram(0), gram(1)], [Ok(1), fails(StepError::Different)]);
}

#[test]
fn an_encoding_names_the_entries_that_it_scales() {
    let gram = Encoding::Gram { ones: vec![(2, 3)] };
    assert_eq!([gram.ones(), Encoding::Paper.ones()], [&[(2, 3)][..], &[]]);
}
