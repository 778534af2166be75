//! Which problems have a meaning, and the pattern that each gives.

use minrank_proof::{Entry, Invariances, Pattern, Problem, Rejection};
use serde_json::{Value, json};

use crate::{corpus, graph, problem, proving};

/// The rows of the pattern that the rules see.
fn rows(name: &str, keys: Value) -> String {
    let record = proving(graph(name), keys, 0, json!({}));
    assert_eq!(corpus::check(&record.to_json()), Ok(()));
    let pattern = &Pattern::of(&record.graph, &record.problem);
    let symbol = |i, j| match (pattern.entry(i, j), pattern.sign(i, j)) {
        (Entry::Zero, _) => '0',
        (Entry::Free, _) => '?',
        (Entry::Nonzero, None) => '*',
        (Entry::Nonzero, Some(sign)) => ['+', '-'][usize::from(sign.is_lt())],
    };
    let row = |i| (0..pattern.order()).map(|j| symbol(i, j)).collect::<String>();
    (0..pattern.order()).map(row).collect::<Vec<_>>().join(";")
}

#[test]
fn the_problem_says_what_is_asked_of_each_entry() {
    // An edge with a loop at its first end, and the same with an arc.
    let (edge, arc) = (":AJ", "&Ao");
    for (name, keys, expected) in [
        (edge, json!({}), "?*;*?"),
        (edge, json!({"diagonal": "loops"}), "**;*0"),
        (edge, json!({"diagonal": "nonzero", "edges": "positive"}), "*+;+*"),
        (edge, json!({"edges": "free", "matrices": "skew"}), "0?;?0"),
        (edge, json!({"has_negative": true}), "?*;*?"),
        ("K1", json!({"has_negative": true}), "*"),
        ("K1", json!({"has_negative": true, "diagonal": "zero"}), "0"),
        (";?", json!({"has_negative": true, "pattern": true}), "*"),
        ("+-0;-?*;0*0", json!({"pattern": true}), "+-0;-?*;0*0"),
        ("?*;*0", json!({"pattern": true, "matrices": "skew"}), "0*;*0"),
        ("?-;-*", json!({"pattern": true, "strong": true}), "?-;-*"),
        (edge, json!({"matrices": "general"}), "00?*;00*?;?*00;*?00"),
        (arc, json!({"matrices": "general", "diagonal": "loops"}), "00**;0000;*000;*000"),
        (
            arc,
            json!({"matrices": "general", "diagonal": "nonzero", "edges": "negative"}),
            "00*-;000*;*000;-*00",
        ),
        (";+?-", json!({"matrices": "general", "pattern": true}), "0+?-;+000;?000;-000"),
    ] {
        assert_eq!(rows(name, keys.clone()), expected, "{keys}");
    }
}

#[test]
fn each_condition_on_a_problem_is_checked() {
    for (name, keys, cause) in [
        ("K2", json!({"matrices": "skew", "diagonal": "loops"}), "zero diagonal"),
        ("K2", json!({"matrices": "skew", "positive": 1}), "skew-symmetric matrix have no sign"),
        ("K2", json!({"matrices": "general", "negative": 1}), "general matrix have no sign"),
        ("K2", json!({"edges": "negative", "field": "C"}), "entries have signs only"),
        ("K2", json!({"edges": "positive", "matrices": "skew"}), "entries have signs only"),
        (
            "K2",
            json!({"edges": "positive", "field": "C", "matrices": "hermitian"}),
            "entries have signs only",
        ),
        ("K2", json!({"has_negative": true, "field": "C"}), "required negative eigenvalue"),
        ("K2", json!({"has_negative": true, "matrices": "psd"}), "required and forbidden"),
        ("empty:0", json!({"has_negative": true}), "no rows"),
        (";*", json!({"pattern": true, "edges": "free"}), "says itself"),
        (";*", json!({"pattern": true, "diagonal": "nonzero"}), "says itself"),
        ("0?;?0", json!({"pattern": true, "strong": true}), "none may vanish"),
    ] {
        let found = corpus::check(&proving(graph(name), keys.clone(), 0, json!({})).to_json());
        let is_cause =
            matches!(&found, Err(Rejection::Problem(e)) if e.to_string().contains(cause));
        assert!(is_cause, "{keys}: {found:?}");
    }
}

#[test]
fn an_input_that_was_never_written_is_held_to_its_problem() {
    for (name, keys, cause) in [
        (";*", json!({}), "exactly when"),
        ("K2", json!({"pattern": true}), "exactly when"),
        ("&AO", json!({}), "not symmetric"),
    ] {
        let found = proving(graph(name), keys, 0, json!({})).check(None);
        assert!(found.is_err_and(|error| error.to_string().contains(cause)), "{name}");
    }
}

#[test]
fn signs_and_the_strong_property_each_take_invariances_away() {
    use Invariances as I;
    let each = [I::SCALING, I::SWITCHING, I::NEGATION, I::RELABELLING, I::SUBMATRIX];
    let held = |keys, is_signed| {
        let invariances = minrank_proof::Claim::invariances(&problem(keys), is_signed);
        each.map(|one| u8::from(invariances.has(one)))
    };
    assert_eq!(Problem::default().invariances(false), I::ALL);
    assert_eq!(held(json!({}), true), [1, 0, 0, 0, 1]);
    assert_eq!(held(json!({"strong": true}), false), [1, 1, 1, 1, 0]);
    assert_eq!(held(json!({"has_negative": true}), true), [1, 0, 0, 0, 0]);
}
