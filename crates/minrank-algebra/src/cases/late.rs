//! Equations that are linear in variables of their own, and wait for a leaf.
//!
//! Once the other variables are free or solved for, a combination of such equations may be free of
//! their own variables. That is an equation for the others. Nothing need be known to be nonzero to
//! find it, so it takes no cases.

use std::collections::BTreeMap;

use itertools::Itertools;
use minrank_exact::Poly;

use super::case::Case;
use super::ledger::{Derived, Halt, Ledger};
use super::line::Line;
use crate::gcd;

/// A new equation in the first `early` variables, from some of the `lines`. Those that share a
/// variable of their own stand together, and each such run is taken by itself.
pub(super) fn consequence(
    case: &Case,
    lines: &[Line],
    early: usize,
    ledger: &Ledger,
) -> Derived<Option<Line>> {
    let mut rest = lines;
    while !rest.is_empty() {
        let (run, later) = rest.split_at(run_length(rest, early));
        rest = later;
        let current = run.iter().map(|line| {
            let mut line = line.clone();
            while let Some(link) = case.chain.next_link(&line) {
                line = link.apply(&line, ledger)?;
            }
            Ok(line)
        });
        let current = current.collect::<Derived<Vec<Line>>>()?;
        for multipliers in relations(&current, early, ledger)? {
            let terms = multipliers.into_iter().zip(current.iter().cloned());
            let sum = ledger.sum(terms.filter(|term| !term.0.is_zero()).collect())?;
            if !sum.poly().is_zero() {
                return Ok(Some(sum));
            }
        }
    }
    Ok(None)
}

/// The fewest lines at the start that share none of their own variables with the others.
fn run_length(lines: &[Line], early: usize) -> usize {
    let mut last_uses = BTreeMap::new();
    for (k, line) in lines.iter().enumerate() {
        last_uses.extend(line.variables.iter().filter(|&&v| v >= early).map(|&v| (v, k)));
    }
    let mut end = 0;
    let is_whole = |(k, line): (usize, &Line)| {
        end = line.variables.iter().filter_map(|v| last_uses.get(v).copied()).fold(end, usize::max);
        end <= k
    };
    lines.iter().enumerate().position(is_whole).map_or(lines.len(), |last| last + 1)
}

/// A basis of the multipliers under which the lines' own variables cancel.
fn relations(lines: &[Line], early: usize, ledger: &Ledger) -> Derived<Vec<Vec<Poly>>> {
    let mut columns: BTreeMap<usize, Vec<(usize, Poly)>> = BTreeMap::new();
    for (k, line) in lines.iter().enumerate() {
        for &variable in line.variables.iter().filter(|&&v| v >= early) {
            ledger.charge(line.size())?;
            let coefficient = line.poly().coefficients_in(variable).pop().unwrap_or_default();
            columns.entry(variable).or_default().push((k, coefficient));
        }
    }
    let unit =
        |k: usize| (0..lines.len()).map(|other| Poly::constant(u8::from(k == other))).collect();
    let mut basis: Vec<Vec<Poly>> = (0..lines.len()).map(unit).collect();
    let terms =
        |column: &Vec<(usize, Poly)>| column.iter().map(|cell| cell.1.terms().len()).sum::<usize>();
    for column in columns.into_values().sorted_by_key(|column| (column.len(), terms(column))) {
        let value = |vector: &Vec<Poly>| {
            column
                .iter()
                .try_fold(Poly::zero(), |sum, (k, x)| Ok(&sum + &ledger.times(x, &vector[*k])?))
        };
        let mut values = basis.iter().map(value).collect::<Derived<Vec<Poly>>>()?;
        let nonzero = (0..basis.len()).filter(|&k| !values[k].is_zero());
        let Some(pivot) = nonzero.min_by_key(|&k| values[k].terms().len()) else { continue };
        let (own, head) = (basis.swap_remove(pivot), values.swap_remove(pivot));
        for (vector, value) in basis.iter_mut().zip(values).filter(|pair| !pair.1.is_zero()) {
            let factors = primitive(vec![head.clone(), value], ledger)?;
            let entry = |(x, y): (&Poly, &Poly)| {
                Ok(&ledger.times(x, &factors[0])? - &ledger.times(y, &factors[1])?)
            };
            *vector =
                primitive(vector.iter().zip(&own).map(entry).collect::<Derived<_>>()?, ledger)?;
        }
    }
    Ok(basis)
}

/// Polynomials, not all zero, without their common factor.
fn primitive(vector: Vec<Poly>, ledger: &Ledger) -> Derived<Vec<Poly>> {
    let mut nonzero = vector.iter().filter(|x| !x.is_zero()).sorted_by_key(|x| x.terms().len());
    let first = nonzero.next().cloned().unwrap_or_else(|| Poly::constant(1));
    let common = nonzero.try_fold(first, |common, x| gcd(&common, x, ledger.budget))?;
    vector.iter().map(|x| x.divide(&common).ok_or(Halt::TooLarge)).collect()
}
