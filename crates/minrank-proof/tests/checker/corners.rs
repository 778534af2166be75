//! Enclosures of general matrices.

use minrank_exact::Integer;
use minrank_proof::WitnessError::*;
use minrank_proof::{Pattern, Rejection, folded};
use serde_json::{Value, json};

use crate::witnesses::{check, fails};
use crate::{graph, kernels, problem};

fn keys() -> Value {
    json!({"matrices": "general", "pattern": true})
}

fn part(vertices: &[usize], vectors: &[&[i32]]) -> Value {
    let units = |&x: &i32| (Integer::from(x) << 128_usize).to_string();
    let vectors: Vec<Vec<_>> =
        vectors.iter().map(|vector| vector.iter().map(units).collect()).collect();
    json!({"vertices": vertices, "negative": 0, "margin": 4, "vectors": vectors})
}

fn listed(entries: &[(usize, usize, i32)]) -> Value {
    entries.iter().map(|&(i, j, x)| json!([i, j, x.to_string()])).collect()
}

fn enclosure(entries: &[(usize, usize, i32)], parts: &[Value]) -> Value {
    json!({"kind": "enclosure", "entries": listed(entries), "exact": [], "parts": parts})
}

fn is_malformed(result: Result<(), Rejection>) -> bool {
    matches!(result, Err(Rejection::Witness(Enclosure(cause))) if cause.starts_with("a general matrix"))
}

#[test]
fn a_part_has_vectors_for_rows_and_for_columns() {
    // The products within a side are not zero, and do not count.
    let vectors: [&[i32]; 5] = [&[1, 0], &[1, 1], &[1, 2], &[0, 1], &[1, -1]];
    let entries = [(0, 0, 1), (0, 2, 1), (1, 0, 3), (1, 1, 1)];
    let witness = enclosure(&entries, &[part(&[0, 1, 2, 3, 4], &vectors)]);
    assert_eq!(check("+0*;*+0", keys(), 2, &witness), Ok(()));
    assert_eq!(
        check("+0*;*+0", keys(), 1, &witness),
        Err(Rejection::Upper { claimed: 1, actual: 2 })
    );
    assert_eq!(check("+0*;*-0", keys(), 2, &witness), fails(Sign(1, 3)));
    let fewer = enclosure(&entries[..3], &[part(&[0, 1, 2, 3, 4], &vectors)]);
    let wrong = enclosure(&entries[1..], &[part(&[0, 1, 2, 3, 4], &vectors)]);
    assert_eq!(check("00*;*+0", keys(), 2, &wrong), fails(Enclosure("the residual is too large")));
    assert_eq!(check("+0*;*?0", keys(), 2, &fewer), fails(Imprecise(1, 3)));

    let mut exact = witness.clone();
    exact["exact"] = listed(&[(0, 2, 1)]);
    assert!(is_malformed(check("+0*;*+0", keys(), 2, &exact)));
    for last in [5, 6] {
        let witness = enclosure(&entries, &[part(&[0, 1, 2, 3, last], &vectors)]);
        assert!(is_malformed(check("+0*0;*+00", keys(), 2, &witness)));
    }
    let long =
        |vertices, entries| enclosure(entries, &[part(vertices, &[&[1, 0], &[1, 0], &[1, 0]])]);
    for (pattern, witness) in [
        ("**;", long(&[0, 1, 2], &[(0, 0, 1), (0, 1, 1)])),
        ("**;00", long(&[0, 2, 3], &[(0, 0, 1), (0, 1, 1)])),
        ("*;*", long(&[0, 1, 2], &[(0, 0, 1), (1, 0, 1)])),
    ] {
        assert_eq!(
            check(pattern, keys(), 2, &witness),
            fails(Enclosure("the ranks add up to more than the order"))
        );
    }
}

#[test]
fn a_symmetric_matrix_is_enclosed_as_such() {
    let mut witness = kernels::witness(&[(0, 0, 1), (0, 1, -1), (1, 1, 1)], &[&[1]], json!([]));
    let mut showing = |pattern, entries: &[_]| {
        witness["entries"] = listed(entries);
        check(pattern, keys(), 1, &witness)
    };
    let entries = [(1, 0, -1), (0, 0, 1), (0, 1, -1), (1, 1, 1)];
    assert_eq!(showing("+-;-?", &entries), Ok(()));
    assert_eq!(showing("++;+?", &entries), fails(Sign(1, 2)));
    assert_eq!(showing("+-;-?", &entries[1..]), fails(Zero(1, 2)));
    let lopsided = fails(Enclosure("the entries are not symmetric"));
    assert_eq!(showing("+?;??", &entries[1..]), lopsided);
    assert_eq!(showing("+-;-?", &[(1, 0, -2), (0, 0, 1), (0, 1, -1), (1, 1, 1)]), lopsided);
    assert!(is_malformed(showing("+-;*?", &entries)));

    // With a column among its vertices, a part is of the other kind.
    let ones = [(0, 0, 1), (0, 1, 1), (1, 0, 1), (1, 1, 1)];
    for vertices in [&[0, 1][..], &[0, 1, 2, 3]] {
        let witness = enclosure(&ones, &[part(vertices, &vec![&[1][..]; vertices.len()])]);
        assert_eq!(check("**;**", keys(), 1, &witness), Ok(()));
    }
    assert_eq!(
        check("*;", keys(), 1, &enclosure(&[(0, 0, 1)], &[part(&[0, 1], &[&[1], &[1]])])),
        Ok(())
    );
}

#[test]
fn only_a_square_and_symmetric_pattern_folds() {
    let doubled = |text| Pattern::of(&graph(text), &problem(keys()));
    let plain = Pattern::of(&graph("+-0;-?*;0*0"), &problem(json!({"pattern": true})));
    assert_eq!(folded(&doubled("+-0;-?*;0*0")), Some(plain));
    for text in ["+-;++", "+*;?+", "+*;0+", "*0;", "*00;", "*;0;0", "00*;"] {
        assert_eq!(folded(&doubled(text)), None, "{text}");
    }
    // Rows and columns that vanish may be counted on either side.
    assert!(folded(&doubled("000;")).is_some());
}
