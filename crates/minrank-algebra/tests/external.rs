//! The driver of outside solvers, against shell scripts that stand in for them.
#![cfg(unix)]

use std::cmp::Ordering;
use std::os::unix::fs::PermissionsExt;
use std::path::Path;
use std::sync::Mutex;
use std::time::{Duration, Instant};

use minrank_algebra::external::{Answer, External, ExternalError};
use minrank_exact::Field;
use minrank_proof::algebra::{Condition, Domain, Signs, System};
use minrank_work::{Budget, Stop};

/// A script cannot be run while a process forked by another test still holds it open for writing.
static ONE_AT_A_TIME: Mutex<()> = Mutex::new(());

fn system() -> System {
    let condition = |text: &str| Condition::new(text.parse().unwrap(), Signs::ZERO);
    let conditions = vec![condition("x0^2 - 2"), condition("4*x1^2 - 1")];
    System { domain: Domain::Real, variables: 2, conditions }
}

fn ask(body: &str, budget: &Budget) -> Result<Answer, ExternalError> {
    let _turn = ONE_AT_A_TIME.lock();
    let path =
        Path::new(env!("CARGO_TARGET_TMPDIR")).join(format!("solver-{}", std::process::id()));
    std::fs::write(&path, format!("#!/bin/sh\n{body}\n")).unwrap();
    std::fs::set_permissions(&path, std::fs::Permissions::from_mode(0o755)).unwrap();
    let answer = External::Z3.solve_with(&path, &system(), budget);
    std::fs::remove_file(path).unwrap();
    answer
}

/// The signs of the coordinates, which tell the system's four solutions apart.
fn point_of(model: &str) -> Option<Vec<Ordering>> {
    let budget = Budget::unlimited();
    let Ok(Answer::Sat(point)) = ask(&format!("echo sat; echo '{model}'"), &budget) else {
        panic!("the verdict was not read");
    };
    let point = point?;
    assert!(point.satisfies(&system()));
    point.values.iter().map(|v| point.field.sign(v)).collect()
}

#[test]
fn verdicts_are_read() {
    let budget = Budget::unlimited();
    assert_eq!(ask("echo unsat; echo '(error \"no model\")'; exit 1", &budget), Ok(Answer::Unsat));
    assert_eq!(ask("echo unknown", &budget), Ok(Answer::Unknown));
}

#[test]
fn a_model_becomes_an_exact_point() {
    let model = "((x0 (root-obj (+ (^ x 2) (- 2)) 1))\n (x1 (- (/ 1.0 2.0))))";
    assert_eq!(point_of(model), Some(vec![Ordering::Less; 2]));
}

#[test]
fn a_value_that_cannot_be_read_is_solved_for() {
    let model = "((x0 (_ real_algebraic_number <1*x^2 + (-2), (5/4, 3/2)>)) (x1 (/ (- 1) 2)))";
    assert_eq!(point_of(model).map(|point| point[1]), Some(Ordering::Less));
    assert!(point_of(&"(".repeat(10_000)).is_some());
}

#[test]
fn a_wrong_model_gives_no_point() {
    assert_eq!(point_of("((x0 1.4142) (x1 0.5))"), None);
}

#[test]
fn rubbish_and_death_are_errors() {
    let message = |body| ask(body, &Budget::unlimited()).unwrap_err().to_string();
    assert_eq!(
        message("echo oops >&2; exit 3"),
        "z3 gave no verdict (exit status: 3); it printed \"oops\""
    );
    assert!(message("echo '(error \"line 2\")'; echo unsat").contains("line 2"));
    assert!(message("echo unsat; kill -9 $$").contains("signal"));
}

#[test]
fn a_missing_program_comes_with_advice() {
    let _turn = ONE_AT_A_TIME.lock();
    let path = Path::new(env!("CARGO_TARGET_TMPDIR")).join("absent");
    let error = External::Z3.solve_with(&path, &system(), &Budget::unlimited()).unwrap_err();
    assert!(error.to_string().contains("pip install z3-solver"));
}

#[test]
fn a_solver_that_never_answers_is_stopped() {
    let budget = Budget::new(Some(Instant::now() + Duration::from_millis(100)), None, None);
    assert_eq!(ask("exec sleep 1000", &budget), Err(ExternalError::Stop(Stop::Time)));
}
