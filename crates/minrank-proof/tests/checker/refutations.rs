//! The steps of a polynomial refutation.

use minrank_exact::{Integer, NumberField, Poly, Rationals, Univariate};
use minrank_proof::algebra::StepError::*;
use minrank_proof::algebra::{Condition, Domain, Replay, Signs, Step, StepError, System};
use minrank_proof::algebra::{derive, product, product_fits, refute};
use minrank_proof::limits::{MAX_BITS, MAX_PAIRS, MAX_STURM_BITS, MAX_STURM_DEGREE};
use serde_json::{Value, json};

use crate::{corpus, graph, proving};

/// `x0 - 1 >=` stands for x0 - 1 ≥ 0.
fn line(text: &str) -> Condition {
    let (poly, signs) = text.rsplit_once(' ').unwrap();
    Condition::new(poly.parse().unwrap(), serde_json::from_value(json!(signs)).unwrap())
}

fn system(domain: Domain, lines: &[&str]) -> System {
    System { domain, variables: 3, conditions: lines.iter().map(|text| line(text)).collect() }
}

/// The lines x0 = 0, 1 = 0, x1 = 0 and x2 = 0, which say that a path has rank 0.
const GIVEN: usize = 4;
const ABSURD: Step = Step::Absurd(1);

/// The step, where its lines come after the given ones.
fn shifted(mut step: Step) -> Step {
    let lines: Vec<&mut usize> = match &mut step {
        Step::Sum(terms) => terms.iter_mut().map(|term| &mut term.1).collect(),
        Step::Product(lines) | Step::Sturm { lines, .. } | Step::Trusted { lines, .. } => {
            lines.iter_mut().collect()
        }
        Step::Quotient { line, by } => by.iter_mut().chain([line]).collect(),
        Step::Remainder { line, by, leading, .. } => leading.iter_mut().chain([line, by]).collect(),
        Step::Factor { line, .. } | Step::Absurd(line) => vec![line],
        Step::Meet(first, second) => vec![first, second],
        Step::Square(_) | Step::Cases { .. } => Vec::new(),
    };
    lines.into_iter().for_each(|line| *line += GIVEN);
    step
}

/// Whether a whole record is accepted, in which cases assume the lines of a system, `steps` follow,
/// and every other case is closed. So nothing but these steps can be at fault.
fn is_accepted(system: &System, steps: impl Iterator<Item = Step>) -> bool {
    let assume = |line: &Condition| Step::Cases {
        poly: line.poly.clone(),
        signs: vec![line.signs, line.signs.complement()],
    };
    let others = vec![ABSURD; system.conditions.len()];
    let steps: Vec<Step> =
        system.conditions.iter().map(assume).chain(steps).chain(others).collect();
    let encoding = json!({"reduced": {"ones": [[0, 1], [1, 2]], "forces": []}});
    let proof = json!({"algebra": {"rank": 0, "encoding": encoding, "steps": steps}});
    let field = if system.domain == Domain::Real { "R" } else { "C" };
    corpus::check(&proving(graph("path:3"), json!({"field": field}), 1, proof).to_json()).is_ok()
}

fn next(lines: &[&str], step: Value) -> Result<String, StepError> {
    let (system, step) = (system(Domain::Real, lines), serde_json::from_value(step).unwrap());
    let derived = derive(Domain::Real, &system.conditions, &step);
    // The record shows what the new line says, by closing the case in which it is false.
    let (mut steps, new) = (vec![shifted(step)], GIVEN + lines.len());
    if let Some(Condition { poly, signs }) = derived.clone().ok().filter(|c| c.signs != Signs::ANY)
    {
        let split = Step::Cases { poly, signs: vec![signs.complement(), signs] };
        steps.extend([split, Step::Meet(new, new + 1), Step::Absurd(new + 2)]);
    }
    assert_eq!(is_accepted(&system, steps.into_iter().chain([ABSURD])), derived.is_ok());
    let derived = derived?;
    Ok(format!("{} {}", derived.poly, derived.signs))
}

fn check(domain: Domain, lines: &[&str], steps: Value) -> Result<(), StepError> {
    let steps: Vec<Step> = serde_json::from_value(steps).unwrap();
    let system = system(domain, lines);
    let found = refute(&system, &steps, None).map_err(|error| error.cause);
    assert_eq!(is_accepted(&system, steps.into_iter().map(shifted)), found.is_ok());
    found
}

fn gives(text: &str) -> Result<String, StepError> {
    Ok(text.to_owned())
}

#[test]
fn sums() {
    let lines = ["x0 - x1 =", "x0 >", "x1 !=", "x2 <="];
    assert_eq!(next(&lines, json!({"sum": [["2*x2", 0]]})), gives("x0*x2 - x1*x2 ="));
    assert_eq!(
        next(&lines, json!({"sum": [["-1", 0], ["1", 1], ["-3", 3]]})),
        gives("x1 - 3*x2 >")
    );
    assert_eq!(next(&lines, json!({"sum": [["1", 1], ["1", 3]]})), gives("x0 + x2 any"));
    assert_eq!(next(&lines, json!({"sum": [["1", 2], ["1", 2]]})), gives("x1 any"));
    assert_eq!(next(&lines, json!({"sum": [["x1", 1]]})), Err(NotEquation(1)));
    assert_eq!(next(&lines, json!({"sum": [["1", 4]]})), Err(NoLine(4)));
    assert_eq!(next(&lines, json!({"sum": []})), gives("0 ="));
    assert_eq!(next(&lines, json!({"sum": [["0", 1], ["1", 3]]})), gives("x2 <="));
    // Only the new line is held to the variables of the system.
    assert_eq!(next(&lines, json!({"sum": [["x7", 0], ["-x7", 0]]})), gives("0 ="));
}

#[test]
fn products_quotients_and_factors() {
    let lines = ["x0*x1 + x0 =", "x0 <", "x1 + 1 >=", "x0^2 - x0*x2 >"];
    assert_eq!(next(&lines, json!({"product": [1, 2]})), gives("x0*x1 + x0 <="));
    assert_eq!(next(&lines, json!({"product": []})), gives("1 >"));
    assert_eq!(next(&lines, json!({"product": [1, 4]})), Err(NoLine(4)));
    assert_eq!(next(&lines, json!({"factor": {"line": 1, "factor": "2*x0"}})), Err(Inexact));
    assert_eq!(next(&lines, json!({"quotient": {"line": 0, "by": [1]}})), gives("x1 + 1 ="));
    assert_eq!(next(&lines, json!({"quotient": {"line": 3, "by": [1]}})), gives("x0 - x2 <"));
    assert_eq!(next(&lines, json!({"quotient": {"line": 0, "by": [2]}})), Err(MayBeZero(2)));
    assert_eq!(next(&lines, json!({"quotient": {"line": 2, "by": [1]}})), Err(Inexact));
    assert_eq!(
        next(&lines, json!({"factor": {"line": 3, "factor": "x2 - x0"}})),
        gives("-x0 + x2 !=")
    );
    assert_eq!(next(&lines, json!({"factor": {"line": 3, "factor": "x2"}})), Err(Inexact));
    assert_eq!(next(&lines, json!({"factor": {"line": 3, "factor": "0"}})), Err(Inexact));
    assert_eq!(next(&lines, json!({"factor": {"line": 0, "factor": "x0"}})), Err(MayBeZero(0)));
}

#[test]
fn remainders_mind_the_sign_of_the_leading_coefficient() {
    let lines =
        ["x0*x1 - 1 =", "x0 + x2 >", "x0^2 - x2 >", "-x1 >", "x1 !=", "x1 >=", "x0 - 2 =", "x2 !="];
    let by = |line: usize, by: usize, leading: &[usize]| {
        next(
            &lines,
            json!({"remainder": {"line": line, "by": by, "variable": 0, "leading": leading}}),
        )
    };
    assert_eq!(by(1, 0, &[3]), gives("x1*x2 + 1 <"));
    assert_eq!(by(1, 0, &[4]), gives("x1*x2 + 1 !="));
    assert_eq!(by(1, 0, &[5]), gives("x1*x2 + 1 >="));
    assert_eq!(by(2, 0, &[4]), gives("-x1^2*x2 + 1 >"));
    assert_eq!(by(2, 6, &[]), gives("-x2 + 4 >"));
    assert_eq!(by(6, 0, &[]), gives("-2*x1 + 1 ="));
    assert_eq!(by(1, 0, &[]), Err(Leading));
    assert_eq!(by(1, 0, &[7]), Err(Leading));
    assert_eq!(by(0, 1, &[]), Err(NotEquation(1)));
    assert_eq!(by(7, 0, &[4]), Err(Degree));
    assert_eq!(
        next(&lines, json!({"remainder": {"line": 1, "by": 0, "variable": 2}})),
        Err(Degree)
    );
}

#[test]
fn meets() {
    let lines = ["x0 - x1 >=", "x1 - x0 >=", "x0 - x1 !=", "x0 ="];
    assert_eq!(next(&lines, json!({"meet": [0, 1]})), gives("x0 - x1 ="));
    assert_eq!(next(&lines, json!({"meet": [0, 2]})), gives("x0 - x1 >"));
    assert_eq!(next(&lines, json!({"meet": [0, 3]})), Err(Different));
}

#[test]
fn squares_are_real() {
    let steps = json!([{"square": "x0"}, {"sum": [["1", 1], ["-1", 0]]}, {"absurd": 2}]);
    assert_eq!(check(Domain::Real, &["x0^2 + 1 ="], steps.clone()), Ok(()));
    assert_eq!(check(Domain::Complex, &["x0^2 + 1 ="], steps.clone()), Err(NotReal));
    assert_eq!(check(Domain::Real, &["x0^2 - 1 ="], steps), Err(NotAbsurd(2)));
    let squared = json!({"remainder": {"line": 1, "by": 0, "variable": 0, "leading": [2]}});
    let lines = system(Domain::Complex, &["x0*x1 - 1 =", "x0^2 - x2 !=", "x1 !="]).conditions;
    assert!(
        !derive(Domain::Complex, &lines, &serde_json::from_value(squared).unwrap())
            .unwrap()
            .signs
            .needs_order()
    );
}

#[test]
fn every_case_must_be_closed_by_its_own_lines() {
    let lines = ["x0*x1 =", "x0 !=", "x1 !="];
    let split = |signs: &[&str]| json!({"cases": {"poly": "x0", "signs": signs}});
    let zero = [json!({"meet": [1, 3]}), json!({"absurd": 4})];
    let nonzero = [json!({"quotient": {"line": 0, "by": [3, 2]}}), json!({"absurd": 4})];
    let run = |domain, parts: &[&[Value]]| check(domain, &lines, json!(parts.concat()));
    assert_eq!(run(Domain::Complex, &[&[split(&["=", "!="])], &zero, &nonzero]), Ok(()));
    assert_eq!(run(Domain::Complex, &[&[split(&["=", "!="])], &zero]), Err(Open));
    assert_eq!(run(Domain::Complex, &[&[split(&["=", "!="])], &zero, &zero]), Err(NotAbsurd(4)));
    assert_eq!(run(Domain::Complex, &[&[split(&["=", "!="])], &zero, &zero[1..]]), Err(NoLine(4)));
    assert_eq!(
        run(Domain::Complex, &[&[split(&["=", "!="])], &zero, &nonzero, &zero]),
        Err(Surplus)
    );
    assert_eq!(run(Domain::Real, &[&[split(&["=", ">"])], &zero, &nonzero]), Err(Incomplete));
    assert_eq!(run(Domain::Real, &[&[split(&["=", ">", "<"])], &zero, &nonzero, &nonzero]), Ok(()));
    assert_eq!(
        run(Domain::Real, &[&[split(&["=", "!=", "<"])], &zero, &nonzero, &nonzero]),
        Ok(())
    );
    assert_eq!(run(Domain::Complex, &[&[split(&["=", ">", "<"])]]), Err(NotReal));
    assert_eq!(run(Domain::Real, &[&[split(&["=", ">", "<", "<"])]]), Err(Incomplete));
    assert_eq!(run(Domain::Real, &[&[json!({"square": "x3"})]]), Err(NoVariable(3)));
}

#[test]
fn sturm() {
    let run = |domain, lines: &[&str], points: &[&str]| {
        check(
            domain,
            lines,
            json!([{"sturm": {"lines": (0..lines.len()).collect::<Vec<_>>(), "points": points}}]),
        )
    };
    assert_eq!(run(Domain::Real, &["x1^2 + x1 + 1 ="], &["0"]), Ok(()));
    assert_eq!(run(Domain::Complex, &["x1^2 + x1 + 1 ="], &["0"]), Err(NotReal));
    let points = ["-2", "0", "3/2", "3"];
    assert_eq!(run(Domain::Real, &["x0^2 - 2 =", "x0 - 2 >="], &points), Ok(()));
    assert_eq!(run(Domain::Real, &["x0^2 - 2 =", "x0 - 2 <"], &points), Err(Solvable));
    assert_eq!(run(Domain::Real, &["x0^2 - 2 >", "x0 - 2 >"], &points), Err(Solvable));
    assert_eq!(run(Domain::Real, &["x0^2 - 2 ="], &["0"]), Err(Separation));
    assert_eq!(run(Domain::Real, &["x0^2 - 2 ="], &["-2", "2", "3"]), Err(Separation));
    assert_eq!(run(Domain::Real, &["x0^2 - 2 ="], &["0", "2", "0"]), Err(Separation));
    assert_eq!(run(Domain::Real, &["x0^2 - 1 ="], &["-1", "0", "1"]), Err(Separation));
    assert_eq!(run(Domain::Real, &["x0^2 + 1 ="], &[]), Err(Separation));
    assert_eq!(run(Domain::Real, &["x0^2 + 1 ="], &["0.5"]), Err(Separation));
    assert_eq!(run(Domain::Real, &["x0^2 + x1 ="], &["0"]), Err(NotUnivariate));
}

#[test]
fn a_trusted_step_needs_an_oracle_that_agrees() {
    let steps = [Step::Trusted { method: "cad".to_owned(), lines: vec![1] }];
    let system = system(Domain::Real, &["x0 =", "x1^2 <"]);
    let cause = |oracle| refute(&system, &steps, oracle).map_err(|error| error.cause);
    assert_eq!(cause(None), Err(Untrusted("cad".to_owned())));
    let solvable = json!([{"trusted": {"method": "cad", "lines": [0]}}]);
    assert_eq!(check(Domain::Real, &["x0 ="], solvable), Err(Untrusted("cad".to_owned())));
    assert_eq!(cause(Some(&|_, _| false)), Err(Unconfirmed("cad".to_owned())));
    assert_eq!(
        cause(Some(&|method, asked| method == "cad" && asked.conditions == [line("x1^2 <")])),
        Ok(())
    );
}

#[test]
fn a_replay_shows_the_lines_of_its_current_case() {
    let mut replay = Replay::new(&system(Domain::Real, &["x0 >"]), None);
    let steps =
        json!([{"cases": {"poly": "x0", "signs": ["<=", ">"]}}, {"meet": [0, 1]}, {"absurd": 2}]);
    let steps: Vec<Step> = serde_json::from_value(steps).unwrap();
    steps.iter().for_each(|step| replay.apply(step).unwrap());
    assert_eq!(replay.lines(), [line("x0 >"), line("x0 >")]);
    assert_eq!(replay.apply(&Step::Absurd(1)), Err(NotAbsurd(1)));
}

#[test]
fn signs_are_those_of_the_numbers() {
    let sets = ["<", "=", "<=", ">", "!=", ">="].map(|name| line(&format!("x0 {name}")).signs);
    let members = |set: Signs| (-2..=2_i32).filter(move |value| set.allows(value.cmp(&0)));
    let complex = NumberField::complex(Univariate::new(vec![0.into(), 1.into()])).unwrap();
    for a in sets {
        assert_eq!(format!("{a:?}"), a.to_string());
        assert_eq!((a.meet(a.complement()), a.join(a.complement())), (Signs::NONE, Signs::ANY));
        for b in sets {
            let all = |result: fn(i32, i32) -> i32| {
                let results = members(a).flat_map(|x| members(b).map(move |y| result(x, y)));
                results.fold(Signs::NONE, |all, value| all.join(Signs::of(value.cmp(&0))))
            };
            assert_eq!((a.plus(b), a.times(b)), (all(|x, y| x + y), all(|x, y| x * y)));
        }
        let condition = Condition::new(Poly::variable(0), a);
        for value in -1..=1_i32 {
            let holds = a.allows(value.cmp(&0));
            assert_eq!(condition.holds_at(&Rationals, &[value.into()]), holds);
            let unordered = condition.holds_at(&complex, &[Univariate::constant(value)]);
            assert_eq!(unordered, holds && (value == 0 || !a.needs_order()));
        }
    }
}

#[test]
fn a_product_is_limited_in_terms_bits_and_degree() {
    assert!(product_fits(MAX_PAIRS, 255, Poly::MAX_DEGREE) && product_fits(1, MAX_BITS, 0));
    assert!(product_fits(MAX_PAIRS / 4, 1_023, 0) && !product_fits(MAX_PAIRS / 4, 1_024, 0));
    assert!(!product_fits(1, MAX_BITS + 1, 0) && !product_fits(1, 0, Poly::MAX_DEGREE + 1));
    let term = |bits: usize, degree| {
        &Poly::constant(Integer::ONE << (bits - 1)) * &Poly::variable(0).pow(degree)
    };
    let half = term(MAX_BITS / 2, Poly::MAX_DEGREE / 2);
    assert_eq!(product(&half, &half), Ok(half.pow(2)));
    assert!(product(&half, &term(MAX_BITS / 2 + 1, 0)).is_err());
    assert!(product(&half, &term(1, Poly::MAX_DEGREE / 2 + 1)).is_err());
}

#[test]
fn a_sturm_step_is_limited_in_degree_and_bits() {
    let run = |degree: usize, bits: usize| {
        let line = format!("x0^{degree} + {} =", Integer::ONE << (bits - 1));
        check(Domain::Real, &[&line], json!([{"sturm": {"lines": [0], "points": ["0"]}}]))
    };
    assert_eq!([run(MAX_STURM_DEGREE, 1), run(2, MAX_STURM_BITS)], [Ok(()), Ok(())]);
    for result in [run(MAX_STURM_DEGREE + 2, 1), run(2, MAX_STURM_BITS + 1)] {
        assert!(matches!(result, Err(TooLarge(_))));
    }
}
