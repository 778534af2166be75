//! Each test hands the checker a true certificate and forgeries of it, and asserts why each
//! forgery is rejected.

mod corners;
mod corpus;
mod dpll;
mod enclosures;
mod encodings;
mod formulas;
mod general;
mod graphs;
mod inputs;
mod jacobians;
mod kernels;
mod limits;
mod lrat;
mod negation;
mod places;
mod planted;
mod problems;
mod quick;
mod records;
mod refutations;
mod rules;
mod samples;
mod shapes;
mod signs;
mod strong;
mod witnesses;
mod work;

use minrank_core::Graph;
use minrank_proof::{Pattern, Problem, Record, Rejection, RuleError, lower_bound};
use serde_json::{Value, json};

use graphs::graph;

/// The default problem, with some keys replaced.
fn problem(keys: Value) -> Problem {
    let mut all = json!({"field": "R", "matrices": "symmetric", "diagonal": "free"});
    all.as_object_mut().unwrap().extend(keys.as_object().unwrap().clone());
    serde_json::from_value(all).unwrap()
}

/// The record that has a proof and no witness.
fn proving(graph: Graph, keys: Value, lower: usize, proof: Value) -> Record {
    Record::new(graph, problem(keys), (lower, serde_json::from_value(proof).unwrap()), None)
}

/// The bound that a proof gives for a graph, or why one of its rules fails. The corpus has the
/// record that claims this bound, and the one that claims more.
fn bound(name: &str, keys: Value, proof: Value) -> Result<usize, RuleError> {
    let record = proving(graph(name), keys, 0, proof);
    let (problem, pattern) = (record.problem, Pattern::of(&record.graph, &record.problem));
    let claim = |lower| {
        let mut record = record.clone();
        record.lower = lower;
        corpus::check(&record.to_json())
    };
    let found = lower_bound(&pattern, &problem, &record.proof, None).map_err(|error| {
        // A forgery must not pass for a proof that was too large to check.
        assert_eq!(error.is_limit(), error.to_string().contains("over the limit"), "{error}");
        assert_eq!(claim(0).as_ref(), Err(&error));
        match error {
            Rejection::Rule { cause, .. } => cause,
            other => panic!("{other}"),
        }
    })?;
    let proved = found.min(pattern.order() + 1).div_ceil(problem.copies());
    assert_eq!(claim(proved), Ok(()));
    assert_eq!(claim(proved + 1), Err(Rejection::Lower { claimed: proved + 1, proved }));
    Ok(found)
}

fn real() -> Value {
    json!({})
}
