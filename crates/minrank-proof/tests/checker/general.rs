//! Patterns, digraphs and signs.

use minrank_proof::RuleError::*;
use minrank_proof::algebra::Signs;
use minrank_proof::{Minors, Pattern, Rejection, RuleError, WitnessError};
use serde_json::{Value, json};

use crate::{bound, corpus, graph, problem};

/// Checks a claim about the general real matrices of a pattern, edited.
fn check(pattern: &str, edits: Value) -> Result<(), Rejection> {
    let symbols = pattern.chars().filter(|c| !"0;".contains(*c)).count();
    let mut record = json!({
        "format": 2, "graph": pattern, "n": pattern.find(';').unwrap_or(pattern.len()), "m": symbols,
        "problem": {"field": "R", "matrices": "general", "diagonal": "free", "pattern": true},
        "lower": 0, "upper": null, "witness": null, "proof": {},
    });
    for (key, value) in edits.as_object().unwrap() {
        let place = if ["field", "matrices"].contains(&&**key) {
            &mut record["problem"]
        } else {
            &mut record
        };
        place[key] = value.clone();
    }
    corpus::check(&record.to_string())
}

fn cause(pattern: &str, proof: Value) -> RuleError {
    match check(pattern, json!({"proof": proof})) {
        Err(Rejection::Rule { cause, .. }) => cause,
        other => panic!("{other:?}"),
    }
}

#[test]
fn a_general_matrix_is_given_whole() {
    let claim = |rank, entries| {
        check(
            "+*0;?-0",
            json!({"upper": rank, "witness": {"kind": "rational", "entries": entries}}),
        )
    };
    let entries = json!([[0, 0, "1"], [0, 1, "2"], [1, 0, "-1"], [1, 1, "-2"]]);
    assert_eq!(claim(1, entries.clone()), Ok(()));
    assert_eq!(claim(0, entries), Err(Rejection::Upper { claimed: 0, actual: 1 }));
    for extra in [json!([0, 2, "1"]), json!([2, 0, "1"]), json!([2, 2, "1"]), json!([0, 3, "1"])] {
        let found = claim(2, json!([[0, 0, "1"], [0, 1, "2"], [1, 1, "-2"], extra]));
        assert!(matches!(found, Err(Rejection::Witness(_))), "{extra}");
    }
    // Format 2 has no enclosure for it.
    let enclosure = json!({"kind": "enclosure", "entries": [], "exact": [], "parts": []});
    let found = check("?", json!({"upper": 0, "witness": enclosure}));
    assert_eq!(found, Err(Rejection::Header("format")));
    let wrong = claim(2, json!([[0, 0, "1"], [0, 1, "2"], [1, 1, "2"]]));
    assert!(matches!(wrong, Err(Rejection::Witness(WitnessError::Sign(..)))));
}

#[test]
fn a_proof_is_about_twice_the_rank() {
    let claim = |lower, forces: Value| {
        check("*0;?*", json!({"lower": lower, "proof": {"forcing": forces}}))
    };
    assert_eq!(claim(2, json!([[0, 2], [1, 3], [3, 1]])), Ok(()));
    assert_eq!(claim(2, json!([[0, 2], [1, 3]])), Err(Rejection::Lower { claimed: 2, proved: 1 }));
}

#[test]
fn determinants() {
    let whole = json!({"determinant": {"rows": [0, 1, 2, 3], "columns": [0, 1, 2, 3]}});
    assert_eq!(check("++;+-", json!({"lower": 2, "proof": whole})), Ok(()));
    assert_eq!(check("*?;0*", json!({"lower": 2, "proof": whole})), Ok(()));
    for pattern in ["++;++", "+-;-+", "++;+*", "++;?-", "+0;+0", "?0;0+"] {
        assert!(matches!(cause(pattern, whole.clone()), Fails(_)), "{pattern}");
    }
    // The expansion goes row by row, so it shows that a lone `*` is a factor only if it comes last.
    let block = json!({"determinant": {"rows": [0, 1, 2], "columns": [3, 4, 5]}});
    assert_eq!(check("++0;+-0;00*", json!({"lower": 2, "proof": block})), Ok(()));
    assert!(matches!(cause("*00;0++;0+-", block), Fails(_)));
    let minor = |rows: Value, columns: Value| {
        cause("++;+-", json!({"determinant": {"rows": rows, "columns": columns}}))
    };
    assert!(matches!(minor(json!([0, 1]), json!([2])), Fails(_)));
    assert!(matches!(minor(json!([0]), json!([2, 3])), Fails(_)));
    assert_eq!(minor(json!([0, 0]), json!([2, 3])), Repeated(0));
    assert_eq!(minor(json!([0, 1]), json!([2, 4])), NoVertex(4));
}

#[test]
fn a_minor_has_the_sign_of_its_terms() {
    let pattern = Pattern::of(&graph("0+;+0"), &problem(json!({"pattern": true})));
    let first = Minors::empty().with_row(&pattern, 0, &[0, 1]);
    assert_eq!(first.0, [(0b10, Signs::POSITIVE)].into());
    assert_eq!(first.with_row(&pattern, 1, &[0, 1]).0, [(0b11, Signs::NEGATIVE)].into());
}

#[test]
fn a_determinant_is_limited_in_its_order() {
    let diagonal = |order: usize| {
        let all = Vec::from_iter(0..order);
        let proof = json!({"determinant": {"rows": all, "columns": all}});
        bound("empty:129", json!({"diagonal": "nonzero"}), proof)
    };
    assert_eq!([128, 129].map(diagonal), [Ok(128), Err(Limit("the order of a determinant"))]);
}

#[test]
fn a_symmetry_loses_the_signs() {
    // The permutation swaps two rows whose signs differ.
    let minor = json!({"determinant": {"rows": [0, 1], "columns": [2, 3]}});
    let branch = |symmetries| json!({"branch": {"entry": [0, 4], "symmetries": symmetries, "zero": minor, "nonzero": minor}});
    assert_eq!(check("++?;+-?", json!({"proof": branch(json!([]))})), Ok(()));
    assert!(matches!(cause("++?;+-?", branch(json!([[1, 0, 2, 3, 4]]))), Fails(_)));
}

#[test]
fn systems_with_signs() {
    // With three entries scaled to 1, the lines are x0 < 0 and x0 - 1 = 0.
    let steps = json!([{"sum": [["1", 0], ["-1", 1]]}, {"absurd": 2}]);
    let proof = |rows: Value, forces: Value, signs| {
        let encoding =
            json!({"block": {"rows": rows, "ones": [[0, 2], [0, 3], [1, 2]], "forces": forces}});
        json!({"algebra": {"rank": 2, "encoding": encoding, "signs": signs, "steps": steps}})
    };
    let honest = proof(json!([0, 1]), json!([]), true);
    assert_eq!(check("++;+-", json!({"lower": 2, "proof": honest})), Ok(()));
    assert!(matches!(cause("++;++", honest.clone()), Refutation(_)));
    assert!(matches!(cause("++;+-", proof(json!([0, 1]), json!([]), false)), Refutation(_)));
    // Scaling an entry of unknown sign to 1 could change the other signs.
    assert!(matches!(cause("*+;+-", honest), Fails(_)));
    assert!(matches!(cause("++;+-", proof(json!([0, 1]), json!([[2, 0]]), true)), Fails(_)));
    assert_eq!(cause("++;+-", proof(json!([0, 2]), json!([]), true)), MayBeNonzero(0, 2));
}

#[test]
fn a_block_needs_a_zero_diagonal() {
    let encoding = json!({"block": {"rows": [0], "ones": [[0, 1]], "forces": []}});
    let proof = json!({"algebra": {"rank": 1, "encoding": encoding, "steps": [{"absurd": 0}]}});
    let check = |pattern| bound(pattern, json!({"pattern": true}), proof.clone());
    assert_eq!(check("0*;*0"), Ok(2));
    assert_eq!(["?*;*0", "0*;**"].map(check), [Err(MayBeNonzero(0, 0)), Err(MayBeNonzero(1, 1))]);
}

#[test]
fn the_problem_must_suit_the_input() {
    for (pattern, edits) in [
        ("+*;0*", json!({"field": "C"})),
        ("+*;0*", json!({"field": "GF(3)"})),
        ("**;0*", json!({"matrices": "symmetric"})),
        ("*+;-*", json!({"matrices": "symmetric"})),
        ("000;000", json!({"matrices": "symmetric"})),
        ("**;*0", json!({"matrices": "skew"})),
    ] {
        assert!(matches!(check(pattern, edits), Err(Rejection::Problem(_))), "{pattern}");
    }
    assert_eq!(check("*", json!({"format": 1})), Err(Rejection::Header("format")));
    let symmetric = json!({"field": "R", "matrices": "symmetric", "diagonal": "free"});
    let digraph = json!({"format": 1, "graph": "&AO", "n": 2, "m": 1, "problem": symmetric});
    assert!(matches!(check("*", digraph), Err(Rejection::Unreadable(_))));
}
