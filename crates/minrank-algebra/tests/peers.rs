//! Agreement with z3 and Singular, which must be on `PATH`:
//! `cargo test -p minrank-algebra --test peers -- --ignored`.

mod systems;

use std::path::Path;
use std::process::{Command, Stdio};

use minrank_algebra::export::{Cas, finite_script, script};
use minrank_algebra::external::{Answer, External};
use minrank_algebra::{complex, groebner, real};
use minrank_exact::{Integer, Rational, Rationals};
use minrank_proof::algebra::{Domain, Signs, System, refute};
use minrank_work::Budget;

/// The work allowed for one real system. A complete method has no useful bound on its time.
const WORK: u64 = 5_000_000;

fn names(system: &System) -> Vec<String> {
    (0..system.variables).map(|index| format!("y_{index}")).collect()
}

/// Runs scripts in one process, and reads each verdict: whether there is a solution, if known.
fn verdicts(cas: Cas, label: &str, scripts: impl Iterator<Item = String>) -> Vec<Option<bool>> {
    let scripts: Vec<String> = scripts.collect();
    let (program, flags, joined) = match cas {
        Cas::Singular => {
            ("Singular", ["-q", "--no-rc"], scripts.concat().replace("quit;", "kill R;"))
        }
        _ => ("z3", ["-smt2", "-t:300"], scripts.join("(reset)\n")),
    };
    let path = Path::new(env!("CARGO_TARGET_TMPDIR")).join(format!("{label}.{cas}"));
    std::fs::write(&path, joined).unwrap();
    let run = Command::new(program).args(flags).arg(&path).stdin(Stdio::null()).output();
    let run = run.unwrap_or_else(|error| panic!("{program} must be on PATH: {error}"));
    let verdict = |line| match line {
        "sat" | "solvable" => Some(true),
        "unsat" | "no solution" => Some(false),
        "unknown" => None,
        _ => panic!("{program} printed {line:?} for {}", path.display()),
    };
    let output = String::from_utf8(run.stdout).unwrap();
    let verdicts: Vec<Option<bool>> = output.lines().map(verdict).collect();
    assert_eq!(verdicts.len(), scripts.len());
    verdicts
}

#[test]
#[ignore = "needs z3"]
fn real_verdicts_agree_with_z3() {
    let systems: Vec<System> =
        (0..4_000).map(|seed| systems::system(seed, Domain::Real, 4)).collect();
    let scripts = systems.iter().map(|s| script(s, &names(s), "", Cas::SmtLib).unwrap());
    let mut agreed = [0; 2];
    for (system, expected) in systems.iter().zip(verdicts(Cas::SmtLib, "real", scripts)) {
        let found = Budget::unlimited().attempt(WORK, |budget| real::solve(system, budget));
        let Some(point) = found.unwrap() else { continue };
        assert!(point.as_ref().is_none_or(|point| point.satisfies(system)), "{system:?}");
        if let Some(expected) = expected {
            assert_eq!(point.is_some(), expected, "{system:?}");
            agreed[usize::from(expected)] += 1;
        }
    }
    println!("agreed on {agreed:?} systems without and with a solution");
    assert!(agreed[0] + agreed[1] >= 3_900 && agreed.iter().all(|&count| count > 1_000));
}

#[test]
#[ignore = "needs z3"]
fn models_of_z3_become_exact_points() {
    for system in (0..150).map(|seed| systems::system(seed, Domain::Real, 2)) {
        let budget = Budget::unlimited();
        match External::Z3.solve(&system, &budget).unwrap() {
            Answer::Sat(Some(point)) => assert!(point.satisfies(&system), "{system:?}"),
            Answer::Unsat => assert_eq!(real::solve(&system, &budget), Ok(None)),
            answer => panic!("{answer:?} for {system:?}"),
        }
    }
}

#[test]
#[ignore = "needs Singular"]
fn complex_verdicts_agree_with_singular() {
    let systems: Vec<System> =
        (1_000..3_000).map(|seed| systems::system(seed, Domain::Complex, 4)).collect();
    let scripts = systems.iter().map(|s| script(s, &names(s), "", Cas::Singular).unwrap());
    for (system, expected) in systems.iter().zip(verdicts(Cas::Singular, "complex", scripts)) {
        let budget = Budget::unlimited();
        let trace = groebner::refute(&system.conditions, &budget).unwrap();
        assert_eq!(Some(trace.is_none()), expected, "{system:?}");
        match trace {
            Some(steps) => assert_eq!(refute(system, &steps, None), Ok(()), "{system:?}"),
            None => assert!(complex::solve(system, &budget).unwrap().unwrap().satisfies(system)),
        }
    }
}

#[test]
#[ignore = "needs z3 and Singular"]
fn scripts_over_a_prime_field_agree_with_trying_every_point() {
    const PRIME: u32 = 3;
    let has_solution = |system: &System| {
        (0..PRIME.pow(system.variables as u32)).any(|code| {
            let digit = |place| Rational::from(code / PRIME.pow(place as u32) % PRIME);
            let point: Vec<Rational> = (0..system.variables).map(digit).collect();
            system.conditions.iter().all(|condition| {
                let value = condition.poly.evaluate(&Rationals, &point);
                (value.numerator() % Integer::from(PRIME)).is_zero()
                    == (condition.signs == Signs::ZERO)
            })
        })
    };
    let mut systems: Vec<System> =
        (0..60).map(|seed| systems::system(seed, Domain::Complex, 2)).collect();
    systems.push(System { domain: Domain::Complex, variables: 0, conditions: Vec::new() });
    for cas in [Cas::Singular, Cas::SmtLib] {
        let scripts =
            systems.iter().map(|s| finite_script(s, &names(s), "a\nb", cas, PRIME).unwrap());
        let verdicts = verdicts(cas, "finite", scripts);
        assert!(verdicts.iter().flatten().count() >= 50);
        for (system, verdict) in systems.iter().zip(verdicts) {
            assert!(verdict.is_none_or(|found| found == has_solution(system)), "{cas}: {system:?}");
        }
    }
}
