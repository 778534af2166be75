//! How a record writes its graph, digraph or pattern, and its numbers and polynomials.

use minrank_proof::Rejection;
use serde_json::{Value, json};

use crate::{corpus, problem};

/// Checks the claim that a rank is at least 0, with its `graph`, `n` and `m`.
fn check(keys: Value, (graph, n, m): (&str, usize, usize)) -> Result<(), Rejection> {
    let problem = problem(keys);
    let record = json!({
        "format": 2 - u8::from(problem.is_plain()), "graph": graph, "n": n, "m": m,
        "problem": problem, "lower": 0, "upper": null, "witness": null, "proof": {},
    });
    corpus::check(&record.to_string())
}

fn is_unreadable(result: Result<(), Rejection>, words: &str) -> bool {
    matches!(result, Err(Rejection::Unreadable(cause)) if cause.contains(words))
}

#[test]
fn m_counts_edges_or_arcs_and_no_loops() {
    let general = || json!({"matrices": "general"});
    for (keys, graph, n, m) in [
        // An edge, given twice, and a loop.
        (json!({}), ":AG", 2, 1),
        (general(), "A_", 2, 1),
        // Both arcs, and then one arc with a loop at each end.
        (general(), "&AW", 2, 2),
        (general(), "&As", 2, 1),
        // The diagonal of a pattern counts, and so do both sides of it.
        (json!({"pattern": true}), "?*;*0", 2, 3),
        (json!({"pattern": true, "matrices": "general"}), "0+-", 3, 2),
    ] {
        assert_eq!(check(keys.clone(), (graph, n, m)), Ok(()), "{graph}");
        assert_eq!(check(keys, (graph, n, m + 1)), Err(Rejection::Header("m")), "{graph}");
    }
}

#[test]
fn a_code_has_the_length_of_its_order_and_zeros_to_spare() {
    for (graph, cause) in [
        ("", "ends before"),
        ("A", "takes 2 characters"),
        ("A_?", "takes 2 characters"),
        ("A`", "does not fit"),
        ("A ", "is not a graph6"),
        (";A", "incremental"),
        ("&A", "takes 2 characters"),
        ("&AP", "does not fit"),
        ("*", "is not a graph6"),
        ("~~~~~~~~", "the limit"),
    ] {
        assert!(
            is_unreadable(check(json!({"matrices": "general"}), (graph, 2, 1)), cause),
            "{graph}"
        );
    }
}

#[test]
fn a_pattern_is_rows_of_one_length() {
    let read = |rows| check(json!({"pattern": true, "matrices": "general"}), (rows, 2, 2));
    for rows in ["*0;0-", "* 0; 0 −", ";*,0;'0',\"-\";"] {
        assert_eq!(read(rows), Ok(()), "{rows}");
    }
    for (rows, cause) in [
        ("", "empty cell"),
        ("*0;;0-", "empty cell"),
        ("*0;-", "has 1 entries"),
        ("*0;01", "is none of"),
        ("A_", "is none of"),
    ] {
        assert!(is_unreadable(read(rows), cause), "{rows}");
    }
}

/// A true record with a proof and a witness, in which one piece of text is replaced.
fn edited(old: &str, new: &str) -> Result<(), Rejection> {
    let line = r#"{"format":1,"graph":"A_","n":2,"m":1,"problem":{"field":"R","matrices":"symmetric","diagonal":"free"},"lower":1,"upper":2,"witness":{"kind":"rational","entries":[[0,1,"7"]]},"proof":{"algebra":{"rank":0,"encoding":{"reduced":{"ones":[[0,1]],"forces":[]}},"steps":[{"square":"x1"},{"absurd":1}]}}}"#;
    assert_eq!(line.matches(old).count(), 1, "{old}");
    corpus::check(&line.replace(old, new))
}

#[test]
fn a_count_is_a_json_integer_and_any_other_number_a_string() {
    for rank in ["0.0", "-0", "0e0", "\"0\"", "18446744073709551616"] {
        assert!(is_unreadable(edited("\"rank\":0", &format!("\"rank\":{rank}")), "invalid type"));
    }
    assert_eq!(["007", "-14/02"].map(|number| edited("7", number)), [Ok(()), Ok(())]);
    for number in ["7", "[\"7\"]", "\"+7\""] {
        assert!(is_unreadable(edited("\"7\"", number), ""), "{number}");
    }
}

#[test]
fn a_polynomial_is_a_sum_of_terms_in_any_order() {
    for poly in ["0", "-3*x0*x1^2 - x1 + 1", "1+x1*x0*x1-x0^1+x0"] {
        assert_eq!(edited("x1", poly), Ok(()), "{poly}");
    }
    for poly in ["", "+x1", "x1 -", "x1 + -1", "x1*2", "2x1", "x1^0", "1/2*x1", "(x1)", "y1"] {
        assert!(is_unreadable(edited("x1", poly), ""), "{poly}");
    }
}

#[test]
fn an_inner_object_has_just_its_own_keys() {
    assert!(is_unreadable(edited("{\"absurd\":1}", "1"), "a word, or an object with one key"));
    for (old, new) in [
        ("\"rank\":0", "\"rank\":0,\"extra\":0"),
        ("\"rank\":0,", ""),
        ("\"forces\":[]", "\"forces\":[],\"rows\":[]"),
        ("\"absurd\":1", "\"absurd\":1,\"square\":\"1\""),
        ("\"kind\"", "\"extra\":0,\"kind\""),
        ("\"upper\":2,", ""),
        ("[[0,1]]", "[[0,1,2]]"),
        ("{\"absurd\":1}", "{\"obvious\":1}"),
        ("{\"square\":\"x1\"}", "{\"cases\":{\"poly\":\"x1\",\"signs\":[\"any\"]}}"),
    ] {
        assert!(is_unreadable(edited(old, new), ""), "{new}");
    }
}

#[test]
fn no_step_follows_the_last_case() {
    let surplus = edited("{\"absurd\":1}", "{\"absurd\":1},{\"absurd\":1}");
    assert!(surplus.is_err_and(|cause| cause.to_string().contains("already complete")));
}

#[test]
fn some_spellings_are_read_that_are_never_written() {
    assert_eq!(edited("\"A_\"", "\">>graph6<<A_\""), Ok(()));
    assert_eq!(edited("\"lower\"", "\"trusted\":[],\"labels\":null,\"lower\""), Ok(()));
    let finite = r#"{"format":1,"graph":"A_","n":2,"m":1,"problem":{"field":"gf5","matrices":"symmetric","diagonal":"free"},"lower":1,"upper":2,"witness":{"kind":"finite","modulus":["0","1"],"entries":[[0,1,"4/2"]]},"proof":{}}"#;
    assert_eq!(corpus::check(finite), Ok(()));
}
