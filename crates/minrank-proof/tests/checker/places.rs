//! Where in a proof a rejection arises, and that no inner proof is overlooked.

use minrank_proof::{Proof, Record, Rejection, RuleError};
use serde_json::{Value, json};

use crate::samples::{self, SAMPLES};

/// Each proof within a value, as a path for `jq` and as a JSON pointer.
fn places(value: &Value, path: String, pointer: String) -> Vec<(String, String)> {
    let mut found = Vec::new();
    for (key, inner) in value.as_object().into_iter().flatten() {
        found.extend(places(inner, format!("{path}.{key}"), format!("{pointer}/{key}")));
    }
    for (index, inner) in value.as_array().into_iter().flatten().enumerate() {
        found.extend(places(inner, format!("{path}[{index}]"), format!("{pointer}/{index}")));
    }
    if serde_json::from_value::<Proof>(value.clone()).is_ok() {
        found.push((path, pointer));
    }
    found
}

/// Each sample with each of its proofs replaced in turn, and the path to that proof.
fn forgeries(forged: Value) -> Vec<(Record, String)> {
    let mut all = Vec::new();
    for line in samples::all() {
        let mut record = Record::from_json(line.as_bytes()).unwrap();
        let proof = json!(record.proof);
        for (path, pointer) in places(&proof, ".proof".to_owned(), String::new()) {
            let mut proof = proof.clone();
            *proof.pointer_mut(&pointer).unwrap() = forged.clone();
            record.proof = serde_json::from_value(proof).unwrap();
            all.push((record.clone(), path));
        }
    }
    all
}

#[test]
fn a_forged_rule_is_located_wherever_it_stands() {
    let cause = Rejection::Rule { rule: "forcing", cause: RuleError::NoVertex(999) };
    let forgeries = forgeries(json!({"forcing": [[0, 999]]}));
    for (record, path) in &forgeries {
        let located = record.check_located(Some(&|_, _| true)).unwrap_err();
        assert_eq!((&located.cause, &located.path), (&cause, path));
        assert_eq!(located.to_string(), format!("{cause} (at {path})"));
        assert_eq!(record.check(Some(&|_, _| true)), Err(cause.clone()));
    }
    let ends = ".zero .nonzero .induced.proof .even .with .without .rest .terms[5][1] \
        .supergraph.proof .components[1] .negated";
    for end in ends.split(' ') {
        assert!(forgeries.iter().any(|(_, path)| path.ends_with(end)), "{end}");
    }
}

#[test]
fn a_trusted_step_is_named_wherever_it_stands() {
    let steps = json!([{"trusted": {"method": "hearsay", "lines": []}}]);
    let forged = json!({"algebra": {"rank": 0, "encoding": "paper", "steps": steps}});
    for (record, path) in forgeries(forged) {
        assert!(record.proof.trusted().contains(&"hearsay".to_owned()), "{path}");
    }
}

#[test]
fn a_cause_outside_the_rules_has_no_path() {
    let mut record = Record::from_json(SAMPLES.lines().next().unwrap().as_bytes()).unwrap();
    record.lower = record.graph.order() + 2;
    let located = record.check_located(Some(&|_, _| true)).unwrap_err();
    assert!(matches!(located.cause, Rejection::Lower { .. }));
    assert_eq!((located.path.as_str(), located.to_string()), ("", located.cause.to_string()));
}
