//! Inequalities: how they follow the chain without losing their signs.

use minrank_exact::{Poly, integer_sign};
use minrank_proof::algebra::Signs;

use super::case::Case;
use super::chain::Link;
use super::ledger::{Derived, Halt, Ledger};
use super::line::Line;
use crate::factor::factors;

/// Brings the inequalities up to date, unless they would have over `limit` terms, and cancels the
/// factors whose signs are known.
pub(super) fn update(case: &mut Case, limit: usize, ledger: &Ledger) -> Derived<()> {
    for position in 0..case.chain.links().len() {
        let link = case.chain.links()[position].clone();
        let due = |line: &Line| {
            let next = case.chain.next_link(line);
            next.is_some_and(|next| next.variable == link.variable) && link.work(line) <= limit
        };
        let (due, others): (Vec<Line>, _) =
            std::mem::take(&mut case.inequalities).into_iter().partition(due);
        // The signs of the leading factors are looked up among the lines as they were.
        let before = [due.as_slice(), &others].concat();
        case.inequalities = others;
        for line in due {
            let line = substitute(&line, &link, &before, ledger)?;
            add(case, line, ledger)?;
        }
    }
    // A line that has come down to one factor may cancel in the others.
    loop {
        let size = |case: &Case| case.inequalities.iter().map(|l| l.poly().degree()).sum::<usize>();
        let before = size(case);
        for line in case.inequalities.clone() {
            if let Some(index) = case.inequalities.iter().position(|other| other.id == line.id) {
                case.inequalities.remove(index);
                add(case, line, ledger)?;
            }
        }
        if size(case) >= before {
            return Ok(());
        }
    }
}

/// The strict inequality on a normalized polynomial or its negative, if there is one.
pub(super) fn sign_of<'a>(lines: &'a [Line], poly: &Poly) -> Option<&'a Line> {
    lines.iter().find(|line| line.signs().is_nonzero() && is_about(line, poly))
}

fn is_about(line: &Line, poly: &Poly) -> bool {
    let (own, other) = (line.poly().terms(), poly.terms());
    let pairs = || own.iter().zip(other);
    own.len() == other.len()
        && pairs().all(|(a, b)| a.0 == b.0)
        && (own == other || pairs().all(|(a, b)| a.1 == -&b.1))
}

/// That the square of a nonzero line is positive.
pub(super) fn positive_square(line: &Line, ledger: &Ledger) -> Derived<Line> {
    ledger.meet(&ledger.square(line.poly())?, &ledger.product(vec![line.clone(), line.clone()])?)
}

/// The sign of a polynomial, if its terms agree on one by the signs of the variables and squares.
pub(super) fn sign_by_terms(case: &Case, poly: &Poly, ledger: &Ledger) -> Derived<Option<Line>> {
    let signed = |v: usize| sign_of(&case.inequalities, &Poly::variable(v));
    let is_positive =
        |line: &Line| (line.signs() == Signs::POSITIVE) == line.poly().leading_sign().is_gt();
    let mut common = None;
    for (monomial, value) in poly.terms() {
        let mut positive = integer_sign(value).is_gt();
        for (variable, _) in monomial.powers().filter(|(_, exponent)| exponent % 2 == 1) {
            let Some(line) = signed(variable) else { return Ok(None) };
            positive ^= !is_positive(line);
        }
        if *common.get_or_insert(positive) != positive {
            return Ok(None);
        }
    }
    let mut terms = Vec::new();
    for (monomial, value) in poly.terms() {
        let mut lines = Vec::new();
        for (variable, exponent) in monomial.powers() {
            let poly = Poly::variable(variable);
            if let Some(line) = signed(variable) {
                lines.extend(std::iter::repeat_n(line.clone(), exponent));
                continue;
            }
            let square = match case.chain.lookup(&poly) {
                Some(nonzero) => positive_square(&nonzero, ledger)?,
                None => ledger.square(&poly)?,
            };
            lines.extend(std::iter::repeat_n(square, exponent / 2));
        }
        let line = ledger.product(lines)?;
        let value = if line.poly().leading_sign().is_lt() { -value } else { value.clone() };
        terms.push((Poly::constant(value), line));
    }
    Ok(Some(ledger.sum(terms)?))
}

/// Adds an inequality, without its factors of known sign.
fn add(case: &mut Case, line: Line, ledger: &Ledger) -> Derived<()> {
    let mut divisors = Vec::new();
    for (factor, power) in factors(line.poly(), ledger.budget)? {
        if let Some(known) = sign_of(&case.inequalities, &factor) {
            divisors.extend(std::iter::repeat_n(known.clone(), power));
        } else if let Some(known) =
            sign_by_terms(case, &factor, ledger)?.filter(|known| known.signs().is_nonzero())
        {
            divisors.extend(std::iter::repeat_n(known, power));
        } else if power >= 2 {
            let nonzero = match case.chain.lookup(&factor) {
                None if line.signs().is_nonzero() => Some(ledger.factor(&line, factor)?),
                known => known,
            };
            if let Some(nonzero) = nonzero {
                divisors.extend(std::iter::repeat_n(positive_square(&nonzero, ledger)?, power / 2));
            }
        }
    }
    let mut line = ledger.quotient(&line, divisors)?;
    if let Some(index) = case.inequalities.iter().position(|old| is_about(old, line.poly())) {
        let old = case.inequalities.remove(index);
        let met = ledger.meet(&old, &line)?;
        line = if met.signs() == old.signs() { old } else { met };
    }
    if line.signs() == Signs::ZERO {
        return case.add(line, ledger);
    }
    if !line.variables.is_empty() {
        case.inequalities.push(line);
    }
    Ok(())
}

/// The pseudo-remainder multiplies by a power of the leading coefficient c. Where that would lose
/// the sign, this multiplies by c once more.
fn substitute(line: &Line, link: &Link, known: &[Line], ledger: &Ledger) -> Derived<Line> {
    let mut parts = line.poly().coefficients_in(link.variable);
    let degree = parts.len() - 1;
    if degree.is_multiple_of(2) {
        return link.apply(line, ledger);
    }
    let signed = link.leading.iter().map(|factor| sign_of(known, factor.poly()).cloned());
    if let Some(leading) = signed.collect::<Option<Vec<Line>>>() {
        return ledger.remainder(line, &link.equation, link.variable, &leading);
    }
    let leading = ledger.product(link.leading.clone())?;
    let square = positive_square(&leading, ledger)?;
    let mut factors = vec![square; degree.div_ceil(2)];
    factors.push(line.clone());
    let scaled = ledger.product(factors)?;
    // With this scale every division by the leading coefficient below is exact.
    let equation = link.equation.poly().coefficients_in(link.variable);
    let scale = Poly::constant(equation[1].content().pow(degree));
    parts = ledger.times(scaled.poly(), &scale)?.coefficients_in(link.variable);
    let mut quotient = vec![Poly::zero(); degree];
    for power in (0..degree).rev() {
        let top = parts[power + 1].divide(&equation[1]).ok_or(Halt::TooLarge)?;
        parts[power] = &parts[power] - &ledger.times(&top, &equation[0])?;
        quotient[power] = -top;
    }
    let quotient = Poly::from_coefficients(link.variable, &quotient);
    ledger.sum(vec![(scale, scaled), (quotient, link.equation.clone())])
}
