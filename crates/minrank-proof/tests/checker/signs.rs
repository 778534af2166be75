//! The rules that argue from signs: of the eigenvalues, and of the edges.

use minrank_proof::IMPOSSIBLE;
use minrank_proof::RuleError::*;
use serde_json::{Value, json};

use crate::{bound, real};

#[test]
fn a_zero_block_with_independent_rows_needs_eigenvalues_of_each_sign() {
    let path = |keys: Value, pairs: Value| bound("path:4", keys, json!({"isotropic": pairs}));
    let zero = |key: &str, most: usize| json!({"diagonal": "zero", key: most});
    let pairs = json!([[0, 1], [2, 3]]);
    assert_eq!(path(zero("negative", 1), pairs.clone()), Ok(IMPOSSIBLE));
    assert_eq!(path(zero("positive", 1), pairs.clone()), Ok(IMPOSSIBLE));
    assert_eq!(path(zero("negative", 2), pairs.clone()), Ok(4));
    assert_eq!(path(json!({"matrices": "skew"}), pairs.clone()), Ok(4));
    assert_eq!(path(zero("negative", 1), json!([[0, 1]])), Ok(2));
    assert_eq!(path(real(), pairs), Err(MayBeNonzero(0, 0)));
    assert_eq!(path(zero("negative", 1), json!([[0, 1], [1, 0]])), Err(MayBeNonzero(0, 1)));
    assert_eq!(
        path(zero("negative", 1), json!([[2, 3], [0, 1]])),
        Err(Blocked { forcer: 2, forced: 3, other: 1 })
    );
    assert_eq!(path(zero("negative", 1), json!([[0, 1], [0, 3]])), Err(MayBeZero(0, 3)));
}

fn leaf(blue: &[usize], forces: Value) -> Value {
    json!({"forcing": {"blue": blue, "forces": forces}})
}

/// With three edges of the square positive, it is balanced just if the fourth is.
fn square(keys: Value, cases: Value) -> Result<usize, minrank_proof::RuleError> {
    bound("cycle:4", keys, json!({"balance": {"ones": [[0, 1], [1, 2], [2, 3]], "cases": cases}}))
}

#[test]
fn a_balanced_block_is_forced_whole() {
    let (psd, sign) = (|| json!({"matrices": "psd"}), json!({"sign": [0, 3]}));
    let (whole, usual) =
        (leaf(&[0], json!([[0, [1, 2, 3]]])), leaf(&[0, 1], json!([[1, [2]], [0, [3]]])));
    assert_eq!(square(psd(), json!([sign, whole, usual])), Ok(2));
    assert_eq!(square(psd(), json!([usual])), Ok(2));
    for keys in [real(), json!({"negative": 1}), json!({"field": "C", "matrices": "hermitian-psd"})]
    {
        assert_eq!(square(keys, json!([usual])), Err(Scope("real semidefinite matrices")));
    }
    // The square has a semidefinite matrix of rank 2, so each of these would prove a falsehood.
    let forged = [
        (json!([sign, whole, whole]), Step(2, "the edges of a force cannot all be made negative")),
        (json!([whole]), Step(0, "a force has an edge of unknown sign")),
        (json!([sign, whole]), Open),
        (json!([]), Open),
        (
            json!([leaf(&[0], json!([[0, [1]], [1, [2]], [2, [3]]]))]),
            Step(0, "a white path joins two vertices of a force"),
        ),
        (
            json!([leaf(&[0], json!([[1, [1, 2, 3]]]))]),
            Step(0, "a force does not go from blue to white"),
        ),
        (json!([leaf(&[0], json!([]))]), Step(0, "a vertex stays white")),
        (json!([{"sign": [1, 0]}, whole, whole]), Step(0, "the entry has a sign already")),
        (json!([{"sign": [0, 2]}, whole, whole]), MayBeZero(0, 2)),
        (json!([usual, usual]), Step(1, "the tree is complete")),
        (json!([leaf(&[0, 0], json!([]))]), Repeated(0)),
        (json!([leaf(&[0, 1], json!([[1, [4]]]))]), NoVertex(4)),
    ];
    for (cases, cause) in forged {
        assert_eq!(square(psd(), cases), Err(cause));
    }
}

#[test]
fn a_force_is_connected_and_the_scaled_entries_are_a_forest() {
    let proof = |ones: Value, leaf: Value| json!({"balance": {"ones": ones, "cases": [leaf]}});
    let psd = || json!({"matrices": "psd"});
    let apart = proof(json!([]), leaf(&[0], json!([[0, [1]]])));
    assert_eq!(bound("empty:2", psd(), apart), Err(Step(0, "a force is not connected")));
    let all = proof(json!([[0, 1], [1, 2], [2, 3], [0, 3]]), leaf(&[0], json!([[0, [1, 2, 3]]])));
    assert_eq!(bound("cycle:4", psd(), all), Err(NotForest(0, 3)));
}

#[test]
fn a_scaled_entry_is_named_once_from_either_end_and_is_positive_whatever_the_pattern_says() {
    let check = |ones: Value| {
        let proof = json!({"balance": {"ones": ones, "cases": [leaf(&[0], json!([[0, [1, 2]]]))]}});
        bound("path:3", json!({"matrices": "psd", "edges": "negative"}), proof)
    };
    assert_eq!(check(json!([[1, 0], [1, 2]])), Ok(2));
    assert_eq!(check(json!([[1, 0], [1, 2], [0, 1]])), Err(NotForest(0, 1)));
    assert_eq!(check(json!([[1, 0]])), Err(Step(0, "a force has an edge of unknown sign")));
}
