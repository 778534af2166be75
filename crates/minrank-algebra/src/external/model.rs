//! Reads a solver's reply to `get-value` as conditions that pin the variables down.
//!
//! The reply is only a hint, so a value in a notation that is not known here is passed over.

use minrank_exact::{Integer, MAX_DIGITS, Poly, Rational, Univariate, parse_rational};
use minrank_proof::algebra::{Condition, Signs};
use minrank_work::{Budget, Counted};

use crate::univariate::{dense, real_roots};

/// The deepest nesting and the highest degree that are read.
const MAX_DEPTH: usize = 32;
const MAX_DEGREE: usize = 500;

enum Expression<'a> {
    Atom(&'a str),
    List(Vec<Expression<'a>>),
}

use Expression::{Atom, List};

/// The first list in a text.
fn parse(text: &str) -> Option<Vec<Expression<'_>>> {
    let mut open: Vec<Vec<Expression>> = Vec::new();
    for piece in text.split_inclusive(['(', ')']) {
        for atom in piece.trim_end_matches(['(', ')']).split_whitespace() {
            open.last_mut()?.push(Atom(atom));
        }
        if piece.ends_with(')') {
            let list = open.pop()?;
            match open.last_mut() {
                Some(parent) => parent.push(List(list)),
                None => return Some(list),
            }
        } else if open.len() < MAX_DEPTH {
            open.push(Vec::new());
        } else {
            break;
        }
    }
    None
}

fn decimal(text: &str) -> Option<Rational> {
    let (whole, fraction) = text.split_once('.').unwrap_or((text, ""));
    let zeros = "0".repeat(fraction.len().min(MAX_DIGITS));
    parse_rational(&format!("{whole}{fraction}/1{zeros}")).ok()
}

/// An arithmetic term in the one variable `x`.
fn polynomial(expression: &Expression) -> Option<Univariate> {
    let power = |exponent| {
        let mut coefficients = vec![Rational::ZERO; exponent];
        coefficients.push(Rational::ONE);
        Univariate::new(coefficients)
    };
    let (operator, arguments) = match expression {
        Atom("x") => return Some(power(1)),
        Atom(number) => return decimal(number).map(Univariate::constant),
        List(list) => list.split_first()?,
    };
    if let (Atom("^"), [Atom("x"), Atom(exponent)]) = (operator, arguments) {
        return exponent.parse().ok().filter(|&e| e <= MAX_DEGREE).map(power);
    }
    let values: Vec<Univariate> = arguments.iter().map(polynomial).collect::<Option<_>>()?;
    match (operator, values.as_slice()) {
        (Atom("+"), _) => Some(values.iter().fold(Univariate::default(), |sum, v| &sum + v)),
        (Atom("-"), [only]) => Some(-only.clone()),
        (Atom("-"), [first, second]) => Some(first - second),
        (Atom("*"), [first, second]) if first.degree() == 0 => Some(first * second),
        (Atom("/"), [first, second]) if second.degree() == 0 && !second.is_zero() => {
            Some(first.div_rem(second).0)
        }
        _ => None,
    }
}

/// The variable minus a rational, times its denominator.
fn offset(variable: usize, value: &Rational) -> Poly {
    let head = Integer::from(value.denominator().clone());
    dense::to_sparse(&[-value.numerator(), head], variable)
}

/// Conditions that say that a variable has a value: a rational, or z3's k-th real root.
fn pin(variable: usize, value: &Expression, budget: &Budget) -> Counted<Vec<Condition>> {
    if let Some(constant) = polynomial(value).filter(|poly| poly.degree() == 0) {
        let value = constant.evaluate(&Rational::ZERO);
        return Ok(vec![Condition::new(offset(variable, &value), Signs::ZERO)]);
    }
    if let List(list) = value
        && let [Atom("root-obj"), poly, Atom(index)] = list.as_slice()
        && let (Some(poly), Ok(index @ 1..)) = (polynomial(poly), index.parse::<usize>())
        && let Some(root) = real_roots(&[poly], budget)?.get(index - 1)
    {
        let minpoly = dense::integral(&root.minpoly(), variable);
        let (low, high) = root.interval();
        return Ok(vec![
            Condition::new(minpoly, Signs::ZERO),
            Condition::new(offset(variable, low), Signs::NONNEGATIVE),
            Condition::new(offset(variable, high), Signs::NONPOSITIVE),
        ]);
    }
    Ok(Vec::new())
}

/// The conditions for a reply such as `((x0 1.0) (x1 (- (/ 1 2))))`.
pub(super) fn conditions(
    reply: &str,
    variables: usize,
    budget: &Budget,
) -> Counted<Vec<Condition>> {
    let mut conditions = Vec::new();
    for entry in parse(reply).unwrap_or_default() {
        if let List(pair) = entry
            && let [Atom(name), value] = pair.as_slice()
            && let Some(Ok(variable)) = name.strip_prefix('x').map(str::parse)
            && variable < variables
        {
            conditions.extend(pin(variable, value, budget)?);
        }
    }
    Ok(conditions)
}
