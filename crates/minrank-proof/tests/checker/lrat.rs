//! Refutations in LRAT, and forgeries of them.

use minrank_exact::Meter;
use minrank_proof::Pattern;
use minrank_proof::RuleError::{self, *};
use minrank_proof::limits::RESERVE;
use minrank_proof::sat::{Encoding, refute};
use serde_json::{Value, json};

use crate::{bound, graph, problem};

fn keys() -> Value {
    json!({"matrices": "general", "pattern": true})
}

/// Its clauses are (1), (-2), (2 3), (-2 -3), (-2 3) and (2 -3).
fn encoding() -> Value {
    json!({"uniform": {"rows": [0, 1], "columns": [2, 3], "forces": [], "ones": []}})
}

fn follow(lrat: &str) -> Result<usize, RuleError> {
    bound("+-;++", keys(), json!({"sat": {"rank": 1, "encoding": encoding(), "lrat": lrat}}))
}

#[test]
fn a_refutation_is_followed_line_by_line() {
    for lrat in [
        "7 0 2 3 6 0",
        "7 0 1 2 3 6 0\n",
        "7 2 0 3 6 0\n7 d 3 6 0\n8 0 7 2 0\n",
        "7 3 -1 0 2 3 0\n1 d 0\n8 -3 0 4 6 0\n9 0 1 8 7 0",
    ] {
        assert_eq!(follow(lrat), Ok(4), "{lrat}");
    }
}

#[test]
fn each_forgery_is_rejected_at_its_line() {
    let (syntax, absent) = ("it is no line of LRAT", "it names a clause that is not there");
    let idle = "a hint has more than one literal left, or a true one";
    for (lrat, step, why) in [
        ("7 0 2 3 0", 0, "its hints end with no conflict"),
        ("7 -2 0 0", 0, "its hints end with no conflict"),
        ("7 0 3 2 6 0", 0, idle),
        ("7 0 2 2 3 6 0", 0, idle),
        ("7 0 2 4 3 6 0", 0, idle),
        ("7 0 2 3 6 5 0", 0, "its hints go on after the conflict"),
        ("7 0 2 3 6 0 0", 0, "it goes on after its last 0"),
        ("7 d 3 0 5", 0, "it goes on after its last 0"),
        ("7 0 2 3 6 0\n8 0 2 3 6 0", 1, "the refutation is complete"),
        ("8 0 2 3 6 0", 0, "its clause does not have the next number"),
        ("7 2 0 3 6 0\n7 0 7 2 0", 1, "its clause does not have the next number"),
        ("7 0 7 0", 0, absent),
        ("7 0 -2 3 6 0", 0, absent),
        ("6 d 3 0\n7 0 2 3 6 0", 1, absent),
        ("6 d 3 3 0", 0, absent),
        ("6 d 7 0", 0, absent),
        ("7 4 0 2 3 6 0", 0, "it names a variable that is not there"),
        ("7 -4294967298 0 3 6 0", 0, "it names a variable that is not there"),
        ("7 -2 2 0 4 0", 0, "it names a variable twice"),
        ("7 -2 -2 0 2 0", 0, "it names a variable twice"),
        // What one line has assumed does not hold in the next.
        ("7 -2 0 2 0\n8 0 2 0", 1, "its hints end with no conflict"),
        ("7", 0, syntax),
        ("7 0 2 3 6", 0, syntax),
        ("7 0 2  3 6 0", 0, syntax),
        ("7 --2 0 3 6 0", 0, syntax),
        ("7 2- 0 3 6 0", 0, syntax),
        ("7 x 0", 0, syntax),
        ("7 0 00000000002 3 6 0", 0, syntax),
    ] {
        assert_eq!(follow(lrat), Err(Step(step, why)), "{lrat}");
    }
    for lrat in ["", "7 2 0 3 6 0\n"] {
        assert_eq!(follow(lrat), Err(Open));
    }
}

#[test]
fn each_hint_earns_its_work_and_is_charged_for_it() {
    let (problem, encoding) =
        (problem(keys()), serde_json::from_value::<Encoding>(encoding()).unwrap());
    let pattern = Pattern::of(&graph("+-;++"), &problem);
    let formula = encoding.formula((&pattern, &problem), 1, &Meter::new(RESERVE)).unwrap();
    let lines = (7..107).map(|number| format!("{number} 2 0 3 6 0\n")).collect::<String>();
    let lrat = format!("{lines}107 0 2 3 6 0");
    let follows = |reserve| refute(formula.clone(), &lrat, &Meter::new(reserve));
    assert_eq!([69, 70].map(follows), [Err(Limit("work")), Ok(())]);
}
