//! Each kind of witness.

use minrank_exact::{FiniteField, Integer, NumberField, Univariate};
use minrank_proof::WitnessError::*;
use minrank_proof::{Pattern, Record, Rejection, Witness, WitnessError};
use serde_json::{Value, json};

use crate::{corpus, graph, problem, real};

/// The record that has a witness and no proof.
pub fn attaining(name: &str, keys: Value, upper: usize, witness: &Value) -> String {
    let graph = graph(name);
    let is_later = witness.get("kernels").is_some() || !problem(keys.clone()).is_plain();
    let is_latest = witness["kind"] == "enclosure" && problem(keys.clone()).is_general();
    let record = json!({
        "format": 1 + u8::from(is_later) + u8::from(is_latest), "graph": graph.encode(), "n": graph.order(), "m": graph.count(),
        "problem": problem(keys), "lower": 0, "upper": upper, "witness": witness, "proof": {},
    });
    record.to_string()
}

pub fn check(name: &str, keys: Value, upper: usize, witness: &Value) -> Result<(), Rejection> {
    let text = attaining(name, keys, upper, witness);
    let found = corpus::check(&text);
    let record = Record::from_json(text.as_bytes())?;
    assert_eq!(Record::from_json(record.to_json().as_bytes()).as_ref(), Ok(&record));
    let honest = |error: &Rejection| error.is_limit() == error.to_string().contains("the limit");
    found.inspect_err(|error| assert!(honest(error), "{error}"))
}

pub fn fails(cause: WitnessError) -> Result<(), Rejection> {
    Err(Rejection::Witness(cause))
}

fn unreadable(result: Result<(), Rejection>, words: &str) -> bool {
    matches!(result, Err(Rejection::Unreadable(cause)) if cause.contains(words))
}

/// The entries of [a b; b d].
fn edge(values: Value) -> Value {
    let entries = [(0, 0), (0, 1), (1, 1)].into_iter().zip(values.as_array().unwrap());
    entries
        .filter(|(_, value)| !value.is_null())
        .map(|((i, j), value)| json!([i, j, value]))
        .collect()
}

fn rational(entries: Value) -> Value {
    json!({"kind": "rational", "entries": entries})
}

#[test]
fn rational_entries() {
    let good = rational(edge(json!(["1/4", "-1/2", "1"])));
    assert_eq!(check("path:2", real(), 1, &good), Ok(()));
    assert_eq!(check("path:2", json!({"field": "Z"}), 1, &good), fails(Field));
    assert_eq!(check("path:2", json!({"field": "GF(5)"}), 1, &good), fails(Field));
    assert_eq!(check("empty:2", real(), 1, &good), fails(NotZero(0, 1)));
    assert_eq!(check("path:3", real(), 1, &good), fails(Zero(1, 2)));
    assert_eq!(check("path:2", json!({"diagonal": "zero"}), 1, &good), fails(NotZero(0, 0)));
    assert_eq!(check("path:2", json!({"matrices": "skew"}), 1, &good), fails(NotZero(0, 0)));
    assert_eq!(
        check("path:2", json!({"diagonal": "zero"}), 2, &rational(edge(json!([null, "1", "1"])))),
        fails(NotZero(1, 1))
    );
    assert_eq!(
        check(
            "path:2",
            json!({"diagonal": "nonzero"}),
            2,
            &rational(edge(json!([null, "1", "1"])))
        ),
        fails(Zero(0, 0))
    );
    assert_eq!(
        check("path:2", real(), 1, &rational(edge(json!(["1", "0", null])))),
        fails(Zero(0, 1))
    );
    assert_eq!(
        check("path:2", real(), 1, &rational(edge(json!(["1", "1", "2"])))),
        Err(Rejection::Upper { claimed: 1, actual: 2 })
    );
    assert_eq!(check("path:2", real(), 2, &rational(json!([[1, 0, "1"]]))), fails(Place(1, 0)));
    assert_eq!(check("path:2", real(), 2, &rational(json!([[0, 2, "1"]]))), fails(Place(0, 2)));
    assert_eq!(
        check("path:2", real(), 0, &rational(json!([[0, 1, "1"], [0, 1, "-1"]]))),
        fails(Place(0, 1))
    );
    for bad in ["1/0", "1.5", "--1", "", "1e9", " 1", "0x1", "1/-2"] {
        assert!(
            unreadable(check("path:2", real(), 2, &rational(json!([[0, 1, bad]]))), "entry (0, 1)"),
            "{bad}"
        );
    }
}

#[test]
fn a_determinant_that_wraps_to_zero_in_a_machine_word_is_not_zero() {
    let power = |bits: usize| (Integer::ONE << bits).to_string();
    let witness = rational(edge(json!([power(33), power(32), power(32)])));
    assert_eq!(
        check("path:2", real(), 1, &witness),
        Err(Rejection::Upper { claimed: 1, actual: 2 })
    );
}

#[test]
fn signs_of_eigenvalues() {
    let (negative, hollow) =
        (rational(edge(json!(["-1", "1", "-1"]))), rational(json!([[0, 1, "1"]])));
    assert_eq!(
        check("path:2", json!({"matrices": "psd"}), 1, &negative),
        fails(Signs { positive: 0, negative: 1 })
    );
    assert_eq!(check("path:2", json!({"negative": 1}), 2, &hollow), Ok(()));
    assert_eq!(
        check("path:2", json!({"negative": 0}), 2, &hollow),
        fails(Signs { positive: 1, negative: 1 })
    );
    assert_eq!(
        check("path:2", json!({"positive": 0}), 2, &hollow),
        fails(Signs { positive: 1, negative: 1 })
    );
    let triangle = rational(json!([[0, 1, "1"], [0, 2, "1"], [1, 2, "1"]]));
    assert_eq!(check("cycle:3", json!({"matrices": "skew"}), 2, &triangle), Ok(()));
    assert_eq!(
        check("cycle:3", real(), 2, &triangle),
        Err(Rejection::Upper { claimed: 2, actual: 3 })
    );
}

#[test]
fn algebraic_entries() {
    let over = |minpoly: Value, interval: Value| json!({"kind": "algebraic", "minpoly": minpoly, "interval": interval, "entries": edge(json!([["0", "1"], ["2"], ["0", "2"]]))});
    let two = json!(["-2", "0", "1"]);
    let (positive, negative) =
        (over(two.clone(), json!(["1", "2"])), over(two.clone(), json!(["-2", "0"])));
    assert_eq!(check("path:2", json!({"matrices": "psd"}), 1, &positive), Ok(()));
    assert_eq!(
        check("path:2", json!({"matrices": "psd"}), 1, &negative),
        fails(Signs { positive: 0, negative: 1 })
    );
    assert_eq!(check("path:2", json!({"field": "Q"}), 1, &positive), fails(Field));
    assert_eq!(check("path:2", json!({"field": "C"}), 1, &over(two.clone(), Value::Null)), Ok(()));
    assert_eq!(check("path:2", real(), 1, &over(two.clone(), Value::Null)), fails(Field));
    for interval in [["-2", "2"], ["2", "3"], ["2", "1"]] {
        assert!(unreadable(
            check("path:2", real(), 1, &over(two.clone(), json!(interval))),
            "isolate"
        ));
    }
    assert_eq!(
        check("path:2", real(), 1, &over(json!(["-3", "0", "1"]), json!(["1", "2"]))),
        Err(Rejection::Upper { claimed: 1, actual: 2 })
    );
    // With a reducible polynomial, an entry could look nonzero and be zero at the chosen root.
    let hidden = |minpoly: Value| json!({"kind": "algebraic", "minpoly": minpoly, "interval": ["0", "2"], "entries": [[0, 1, ["-1", "1"]]]});
    assert_eq!(check("path:2", real(), 2, &hidden(json!(["-1", "0", "1"]))), fails(Reducible));
    assert_eq!(check("path:2", real(), 2, &hidden(json!(["-1", "1"]))), fails(Field));
}

#[test]
fn hermitian_is_not_complex_symmetric() {
    let gaussian = |values: Value| json!({"kind": "algebraic", "minpoly": ["1", "0", "1"], "entries": edge(values)});
    let (hermitian, symmetric) =
        (json!({"field": "C", "matrices": "hermitian-psd"}), json!({"field": "C"}));
    let (plus, minus) =
        (gaussian(json!([["1"], ["0", "1"], ["1"]])), gaussian(json!([["1"], ["0", "1"], ["-1"]])));
    assert_eq!(check("path:2", hermitian.clone(), 1, &plus), Ok(()));
    assert_eq!(check("path:2", symmetric.clone(), 1, &minus), Ok(()));
    assert_eq!(
        check("path:2", symmetric.clone(), 1, &plus),
        Err(Rejection::Upper { claimed: 1, actual: 2 })
    );
    assert_eq!(
        check("path:2", hermitian.clone(), 1, &minus),
        fails(Signs { positive: 1, negative: 1 })
    );
    assert_eq!(
        check("path:2", hermitian.clone(), 1, &gaussian(json!([["0", "1"], ["1"], ["1"]]))),
        fails(NotReal(0))
    );
    for value in [json!([]), json!(["1", "0", "1"])] {
        let result = check("path:2", hermitian.clone(), 2, &gaussian(json!([null, value, null])));
        assert!(unreadable(result, "zero or not reduced"));
    }
    let twice = json!({"kind": "algebraic", "minpoly": ["1", "0", "1"], "entries": [[0, 1, ["1"]], [0, 1, ["0", "1"]]]});
    assert!(unreadable(check("path:2", hermitian.clone(), 2, &twice), "twice"));
    let parts = json!({"kind": "algebraic", "minpoly": ["-2", "0", "1"], "interval": ["1", "2"], "entries": edge(json!([["1"], ["1"], ["3"]])), "imaginary": [[0, 1, ["0", "1"]]]});
    assert_eq!(check("path:2", hermitian.clone(), 1, &parts), Ok(()));
    assert_eq!(check("path:2", symmetric, 1, &parts), fails(Field));
    let cube_root =
        json!({"kind": "algebraic", "minpoly": ["1", "1", "1"], "entries": [[0, 1, ["0", "1"]]]});
    assert_eq!(check("path:2", hermitian, 2, &cube_root), fails(Field));
}

#[test]
fn finite_entries() {
    let prime = json!({"kind": "finite", "entries": edge(json!(["1", "2", "1"]))});
    assert_eq!(check("path:2", json!({"field": "GF(3)"}), 1, &prime), Ok(()));
    assert_eq!(
        check("path:2", json!({"field": "GF(5)"}), 1, &prime),
        Err(Rejection::Upper { claimed: 1, actual: 2 })
    );
    assert!(unreadable(check("path:2", json!({"field": "GF(2)"}), 1, &prime), "not in GF(2)"));
    assert_eq!(check("empty:2", json!({"field": "GF(3)"}), 1, &prime), fails(NotZero(0, 1)));
    let zero = json!({"kind": "finite", "entries": edge(json!(["0", "1", null]))});
    assert_eq!(check("path:2", json!({"field": "GF(3)"}), 2, &zero), fails(Zero(0, 0)));
    assert!(unreadable(check("path:2", json!({"field": "GF(4)"}), 1, &prime), "modulus"));
    assert!(unreadable(check("path:2", real(), 1, &prime), "not finite"));
    let over = |modulus: Value| json!({"kind": "finite", "modulus": modulus, "entries": edge(json!([["1"], ["0", "1"], ["1", "1"]]))});
    assert_eq!(
        check("path:2", json!({"field": "GF(4)"}), 1, &over(json!(["1", "1", "1"]))),
        Ok(())
    );
    for modulus in [json!(["1", "0", "1"]), json!(["1", "1", "0", "1"]), json!(["3", "1", "1"])] {
        assert!(unreadable(
            check("path:2", json!({"field": "GF(4)"}), 1, &over(modulus)),
            "modulus"
        ));
    }
}

#[test]
fn a_finite_witness_that_was_never_written_is_held_to_its_field() {
    let problem = problem(json!({"field": "GF(3)"}));
    let rank = |order, value| {
        let witness = Witness::Finite(FiniteField::new(order).unwrap(), vec![(0, 1, value)]);
        witness.check(&Pattern::of(&graph("path:2"), &problem), &problem).map(|found| found.rank)
    };
    assert_eq!([rank(3, 2), rank(3, 3), rank(5, 1)], [Ok(2), Err(Field), Err(Field)]);
}

#[test]
fn a_key_of_another_kind_is_refused() {
    let keys = json!({"minpoly": [], "interval": ["0", "1"], "imaginary": [], "modulus": [], "exact": [], "parts": []});
    for (key, value) in keys.as_object().unwrap() {
        let mut witness = rational(json!([[0, 1, "1"]]));
        witness[key] = value.clone();
        assert!(unreadable(check("path:2", real(), 2, &witness), "another kind"), "{key}");
    }
}

#[test]
fn a_matrix_over_a_number_field_gets_the_simplest_kind() {
    let polynomial = |values: &[i32]| Univariate::new(values.iter().map(|&v| v.into()).collect());
    let written = |real: &[i32], imaginary: &[i32]| {
        let field = NumberField::real(polynomial(&[-2, 0, 1]), 1.into(), 2.into()).unwrap();
        let entries = vec![(0, 0, polynomial(&[])), (0, 1, polynomial(real))];
        json!(Witness::over(field, entries, vec![(0, 1, polynomial(imaginary))]))
    };
    assert_eq!(written(&[3], &[]), rational(json!([[0, 1, "3"]])));
    assert_eq!(
        written(&[3], &[4]),
        json!({"kind": "algebraic", "minpoly": ["1", "0", "1"], "entries": [[0, 1, ["3", "4"]]]})
    );
    assert_eq!(written(&[0, 1], &[])["minpoly"], json!(["-2", "0", "1"]));
    assert_eq!(written(&[3], &[0, 1])["imaginary"], json!([[0, 1, ["0", "1"]]]));
}

#[test]
fn a_polynomial_need_not_be_monic_and_may_end_in_zeros() {
    let entries = edge(json!([["0", "1", "0"], "2", ["0", "2"]]));
    let witness = json!({"kind": "algebraic", "minpoly": ["-6", "0", "3", "0"], "interval": ["1", "2"], "entries": entries});
    assert_eq!(check("path:2", real(), 1, &witness), Ok(()));
}

#[test]
fn a_hermitian_matrix_is_real_or_has_one_of_its_two_forms() {
    let hermitian = || json!({"field": "C", "matrices": "hermitian"});
    let edge = json!([[0, 1, "1"]]);
    let enclosure = json!({"kind": "enclosure", "entries": edge, "exact": edge, "parts": []});
    let both = json!({"kind": "algebraic", "minpoly": ["1", "0", "1"], "entries": edge, "imaginary": edge});
    assert_eq!(check("path:2", hermitian(), 2, &enclosure), Ok(()));
    assert_eq!(check("path:2", hermitian(), 2, &rational(edge)), Ok(()));
    assert!(unreadable(check("path:2", hermitian(), 2, &both), "another kind"));
}

#[test]
fn an_enclosure_has_its_summands_and_no_empty_list_of_kernels() {
    for (keys, cause) in [
        (json!({"exact": []}), "`parts` is missing"),
        (json!({"parts": []}), "`exact` is missing"),
        (json!({"exact": [], "parts": [], "kernels": []}), "`kernels` is empty"),
    ] {
        let mut witness = keys;
        (witness["kind"], witness["entries"]) = (json!("enclosure"), json!([]));
        assert!(unreadable(check("empty:1", real(), 0, &witness), cause), "{cause}");
    }
}
