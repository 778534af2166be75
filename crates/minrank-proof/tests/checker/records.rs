//! Whole records.

use minrank_proof::limits::MAX_RECORD_BYTES;
use minrank_proof::{ProblemError, Proof, Record, Rejection, RuleError, WitnessError};
use serde_json::{Value, json};

use crate::corpus;

/// The complete graph on four vertices, with the claim that its rank is 1, edited.
fn check(edits: Value) -> Result<(), Rejection> {
    let ones: Vec<Value> = (0..4).flat_map(|i| (i..4).map(move |j| json!([i, j, "1"]))).collect();
    let mut record = json!({
        "format": 1, "graph": "C~", "n": 4, "m": 6,
        "problem": {"field": "R", "matrices": "symmetric", "diagonal": "free"},
        "lower": 1, "upper": 1, "witness": {"kind": "rational", "entries": ones}, "proof": {"forcing": [[0, 1]]},
    });
    record.as_object_mut().unwrap().extend(edits.as_object().unwrap().clone());
    corpus::check(&record.to_string())
}

#[test]
fn the_keys_must_agree() {
    assert_eq!(check(json!({"a key of the user's": 1})), Ok(()));
    assert_eq!(check(json!({"format": 4})), Err(Rejection::Format(4)));
    assert_eq!(check(json!({"format": 2})), Err(Rejection::Header("format")));
    assert_eq!(check(json!({"proof": {"isotropic": []}})), Err(Rejection::Header("format")));
    assert_eq!(check(json!({"format": 4, "proof": 7})), Err(Rejection::Format(4)));
    assert_eq!(check(json!({"n": 5})), Err(Rejection::Header("n")));
    assert_eq!(check(json!({"m": 5})), Err(Rejection::Header("m")));
    assert_eq!(check(json!({"witness": null})), Err(Rejection::Header("upper")));
    assert_eq!(check(json!({"trusted": ["cad"]})), Err(Rejection::Header("trusted")));
    assert_eq!(check(json!({"lower": 2})), Err(Rejection::Lower { claimed: 2, proved: 1 }));
    for edits in [
        json!({"labels": ["a"]}),
        json!({"graph": "C"}),
        json!({"proof": {"magic": []}}),
        json!({"proof": {"forcing": [], "game": []}}),
    ] {
        assert!(matches!(check(edits), Err(Rejection::Unreadable(_))));
    }
    assert!(matches!(corpus::check("{\"format\":1,"), Err(Rejection::NotJson(_))));
    assert!(matches!(corpus::check("{\"n\":1}"), Err(Rejection::Unreadable(_))));
    for proof in [json!(7), json!({"forcing": [], "game": []})] {
        assert!(check(json!({"proof": proof})).unwrap_err().to_string().contains("names one rule"));
    }
}

#[test]
fn a_record_is_limited_in_length() {
    let line = vec![0; MAX_RECORD_BYTES + 1];
    assert!(matches!(Record::from_json(&line[1..]), Err(Rejection::NotJson(_))));
    assert!(Record::from_json(&line).unwrap_err().to_string().contains("limit of 256 MiB"));
}

#[test]
fn no_key_may_be_given_twice() {
    let line = r#"{"format":1,"graph":"A_","n":2,"m":1,"problem":{"field":"R","matrices":"symmetric","diagonal":"free"},"lower":1,"upper":2,"witness":{"kind":"rational","entries":[[0,1,"1"]]},"proof":{"induced":{"vertices":[0,1],"proof":{"forcing":[[0,1]]}}}}"#;
    assert_eq!(corpus::check(line), Ok(()));
    for pair in [
        r#""lower":1"#,
        r#""field":"R""#,
        r#""kind":"rational""#,
        r#""vertices":[0,1]"#,
        r#""forcing":[[0,1]]"#,
    ] {
        let twice = line.replace(pair, &format!("{pair},{pair}"));
        assert!(matches!(corpus::check(&twice), Err(Rejection::Unreadable(_))), "{pair}");
    }
}

#[test]
fn a_hidden_trusted_step_is_noticed() {
    let steps = json!([{"trusted": {"method": "cad", "lines": []}}]);
    let inner = json!({"algebra": {"rank": 1, "encoding": "paper", "steps": steps}});
    let mut terms = json!(vec![[json!({}), json!({})]; 6]);
    terms[5][1] = inner.clone();
    for proof in [
        json!({"even": inner}),
        json!({"branch": {"entry": [0, 0], "zero": inner, "nonzero": {}}}),
        json!({"branch": {"entry": [0, 0], "zero": {}, "nonzero": inner}}),
        json!({"induced": {"vertices": [], "proof": inner}}),
        json!({"peel": {"steps": [], "rest": inner}}),
        json!({"peel": {"steps": [{"vertices": [], "with": inner}], "rest": {}}}),
        json!({"peel": {"steps": [{"vertices": [], "without": inner}], "rest": {}}}),
        json!({"separation": {"pair": [0, 1], "side": [], "terms": terms}}),
    ] {
        assert_eq!(check(json!({"proof": proof})), Err(Rejection::Header("trusted")));
        assert_eq!(serde_json::from_value::<Proof>(proof).unwrap().depth(), 2);
    }
}

#[test]
fn a_true_proof_does_not_fit_another_graph() {
    let path = json!({"forcing": [[0, 1], [1, 2], [2, 3]]});
    assert_eq!(
        check(
            json!({"graph": "Ch", "m": 3, "lower": 3, "proof": path, "upper": null, "witness": null})
        ),
        Ok(())
    );
    let cause = RuleError::Blocked { forcer: 1, forced: 2, other: 3 };
    assert_eq!(
        check(json!({"lower": 3, "proof": path})),
        Err(Rejection::Rule { rule: "forcing", cause })
    );
    assert_eq!(
        check(json!({"graph": "Ch", "m": 3})),
        Err(Rejection::Witness(WitnessError::NotZero(0, 2)))
    );
}

#[test]
fn a_problem_must_have_a_meaning() {
    let posed = |field, matrices, diagonal| {
        check(json!({"problem": {"field": field, "matrices": matrices, "diagonal": diagonal}}))
    };
    assert_eq!(posed("c", "hermitian-psd", "nonzero"), Ok(()));
    assert!(matches!(
        posed("C", "psd", "free"),
        Err(Rejection::Problem(ProblemError::Unordered(_)))
    ));
    assert!(matches!(
        posed("GF(3)", "psd", "free"),
        Err(Rejection::Problem(ProblemError::Unordered(_)))
    ));
    assert!(matches!(
        posed("R", "hermitian", "free"),
        Err(Rejection::Problem(ProblemError::Hermitian(_)))
    ));
    assert_eq!(posed("R", "skew", "nonzero"), Err(Rejection::Problem(ProblemError::SkewDiagonal)));
    assert!(
        matches!(posed("GF(6)", "symmetric", "free"), Err(Rejection::Unreadable(cause)) if cause.contains("power of a prime"))
    );
    let unknown = json!({"problem": {"field": "R", "matrices": "symmetric", "diagonal": "free", "negatve": 0}});
    assert!(
        matches!(check(unknown), Err(Rejection::Unreadable(cause)) if cause.contains("negatve"))
    );
}
