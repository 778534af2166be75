//! Writes the derivation of exact elements as steps for the checker.
//!
//! The checker knows no added variables. An element's line is what it becomes when each t is
//! replaced by 1/h and the denominators are cleared. Under that map the equations t·h - 1 vanish,
//! and every other identity stays one after multiplication by powers of the h, which a `Quotient`
//! step takes out again.

use std::collections::BTreeMap;

use dashu_base::BitTest;
use minrank_exact::{Integer, Monomial, Poly, gcd};
use minrank_proof::algebra::{Step, product_fits};
use minrank_proof::limits::{MAX_PAIRS, MAX_TERMS};
use minrank_work::{Budget, Counted, Stop};

use super::monomials::Term;
use super::problem::Problem;
use super::ring::{Cancellation, Integers};
use super::store::{Multiple, Origin, Store};
use crate::metered::{bytes, cost, multiply};
use crate::sparse;

/// A trace leaves a third of the checker's room to the lines of the case around it.
const TRACE_TERMS: usize = MAX_TERMS / 3 * 2;

/// How an element appears to the checker: times each h to its power in `degrees`, it is `content`
/// times the polynomial of line `index`.
struct Line {
    index: usize,
    degrees: Vec<usize>,
    content: Integer,
    /// The terms, the longest coefficient's bits and the degree of that polynomial.
    size: [usize; 3],
}

struct Writer<'a> {
    problem: &'a Problem<'a>,
    store: &'a Store<Integers>,
    budget: &'a Budget,
    steps: Vec<Step>,
    /// The line of each element so far, but for those that become zero.
    lines: BTreeMap<usize, Line>,
    /// The line of each divisor that has been needed.
    divisor_lines: BTreeMap<usize, usize>,
    terms: usize,
    bytes: usize,
}

/// The steps that derive a nonzero `constant` and end in `Absurd`. A trace that the checker would
/// refuse for its size is [`Stop::Memory`].
pub(super) fn write(
    problem: &Problem,
    store: &Store<Integers>,
    constant: usize,
    budget: &Budget,
) -> Counted<Vec<Step>> {
    let ((steps, lines, divisor_lines, terms), bytes) = (Default::default(), store.bytes());
    let mut writer = Writer { problem, store, budget, steps, lines, divisor_lines, terms, bytes };
    let needed = store.ancestors(&[constant]);
    for element in (0..needed.len()).filter(|&element| needed[element]) {
        writer.element(element)?;
    }
    writer.append(Step::Absurd(writer.lines[&constant].index));
    Ok(writer.steps)
}

fn size(poly: &Poly) -> [usize; 3] {
    [poly.terms().len(), poly.bits(), poly.degree()]
}

impl Writer<'_> {
    fn append(&mut self, step: Step) -> usize {
        self.steps.push(step);
        self.problem.lines.len() + self.steps.len() - 1
    }

    /// The exponents of the added variables.
    fn added(&self, term: Term) -> &[u16] {
        &self.store.table.exponents(term)[self.problem.variables.len()..]
    }

    /// The largest exponent of each added variable.
    fn degrees(&self, terms: impl Iterator<Item = Term> + Clone) -> Vec<usize> {
        let degree = |added| terms.clone().map(|term| self.added(term)[added]).max();
        let degrees = (0..self.problem.inverted.len()).map(degree);
        degrees.map(|degree| degree.unwrap_or(0).into()).collect()
    }

    /// Some terms with 1/h for each t, times each h to its power in `degrees`.
    fn cleared(&self, terms: Vec<(Term, Integer)>, degrees: &[usize]) -> Counted<Poly> {
        self.budget.spend(4 * terms.len() as u64)?;
        let mut groups = BTreeMap::<&[u16], Vec<(Monomial, Integer)>>::new();
        for (term, value) in terms {
            let powers = self.problem.variables.iter().zip(self.store.table.exponents(term));
            let monomial = sparse::monomial(powers.map(|(&v, &e)| (v, e.into())));
            groups.entry(self.added(term)).or_default().push((monomial, value));
        }
        let mut sum = Poly::zero();
        for (exponents, terms) in groups {
            let mut part = Poly::from_terms(terms);
            for (added, (&degree, &exponent)) in degrees.iter().zip(exponents).enumerate() {
                for _ in exponent.into()..degree {
                    part = multiply(&part, &self.problem.inverse_of(added), self.budget)?;
                }
            }
            self.budget.spend(sum.terms().len() as u64)?;
            sum = &sum + &part;
        }
        Ok(sum)
    }

    fn element(&mut self, index: usize) -> Counted<()> {
        let element = &self.store.elements[index];
        let degrees = self.degrees(element.terms.iter().copied());
        let terms = element.terms.iter().copied().zip(element.values.iter().cloned());
        let poly = self.cleared(terms.collect(), &degrees)?;
        if poly.is_zero() {
            return Ok(());
        }
        let (line, content, size) = match &element.origin {
            Origin::Given(generator) => {
                let mut line = self.problem.equation_lines[*generator];
                if self.problem.lines[line].poly != poly {
                    line = self.append(Step::Sum(vec![(Poly::constant(1), line)]));
                }
                (line, Integer::ONE, size(&poly))
            }
            Origin::Derived { start, steps, divisor } => {
                let line = self.derivation(*start, steps, *divisor, &degrees)?;
                (line, poly.content(), size(&poly.primitive()))
            }
        };
        self.terms += 2 * size[0];
        if self.terms > TRACE_TERMS {
            return Err(Stop::Memory);
        }
        self.lines.insert(index, Line { index: line, degrees, content, size });
        Ok(())
    }

    /// Appends the line of a derived element that has these degrees in the added variables.
    fn derivation(
        &mut self,
        start: Multiple,
        steps: &[(Multiple, Cancellation)],
        divisor: Term,
        degrees: &[usize],
    ) -> Counted<usize> {
        let mut multipliers = BTreeMap::<usize, Vec<(Term, Integer)>>::new();
        let mut later = Integer::ONE;
        for (Multiple { times, element }, Cancellation { scale, factor }) in steps.iter().rev() {
            self.budget.spend(cost(2, later.bit_len(), factor.bit_len()))?;
            multipliers.entry(*element).or_default().push((*times, factor * &later));
            later *= scale;
        }
        multipliers.entry(start.element).or_default().push((start.times, later));
        multipliers.retain(|element, _| self.lines.contains_key(element));

        // The powers of the h that clear every denominator on both sides of the identity.
        let divided = self.added(divisor).iter().zip(degrees);
        let least: Vec<usize> = divided.map(|(&e, degree)| usize::from(e) + degree).collect();
        let mut powers = least.clone();
        for (element, terms) in &multipliers {
            let own = self.degrees(terms.iter().map(|term| term.0));
            for (added, power) in powers.iter_mut().enumerate() {
                *power = (*power).max(own[added] + self.lines[element].degrees[added]);
            }
        }
        let mut line = self.sum(multipliers, &powers)?;

        let (problem, mut divisors) = (self.problem, Vec::new());
        for (&variable, &place) in &problem.variable_divisors {
            let exponent = self.store.table.exponents(divisor)[variable];
            divisors.extend(std::iter::repeat_n(place, exponent.into()));
        }
        for (added, places) in problem.inverted.iter().enumerate() {
            divisors.extend(places.repeat(powers[added] - least[added]));
        }
        if !divisors.is_empty() {
            let by = divisors.into_iter().map(|place| self.divisor_line(place)).collect();
            line = self.append(Step::Quotient { line, by });
        }
        Ok(line)
    }

    /// Appends a combination of elements, times each h to its power in `powers`.
    fn sum(
        &mut self,
        multipliers: BTreeMap<usize, Vec<(Term, Integer)>>,
        powers: &[usize],
    ) -> Counted<usize> {
        let (mut parts, mut common) = (Vec::new(), Integer::ZERO);
        for (element, terms) in multipliers {
            let line = &self.lines[&element];
            let spare: Vec<usize> = powers.iter().zip(&line.degrees).map(|(a, b)| a - b).collect();
            let multiplier =
                self.cleared(terms, &spare)?.times_term(&Monomial::one(), &line.content);
            let bits = multiplier.bits();
            self.budget.spend(cost(multiplier.terms().len(), bits, bits))?;
            common = gcd(&common, &multiplier.content());
            parts.extend((!multiplier.is_zero()).then_some((multiplier, line)));
        }
        let (mut sum, mut pairs) = (Vec::new(), 0);
        for (multiplier, line) in parts {
            let multiplier = sparse::divided(&multiplier, &common);
            let [terms, bits, degree] = size(&multiplier);
            let (terms, bits) = (terms * line.size[0], bits + line.size[1]);
            pairs += terms;
            if pairs > MAX_PAIRS || !product_fits(terms, bits, degree + line.size[2]) {
                return Err(Stop::Memory);
            }
            self.bytes += bytes(&multiplier);
            sum.push((multiplier, line.index));
        }
        self.budget.hold(self.bytes)?;
        Ok(self.append(Step::Sum(sum)))
    }

    /// The line that says that a divisor is nonzero.
    fn divisor_line(&mut self, place: usize) -> usize {
        let divisor = &self.problem.divisors[place];
        if self.problem.lines[divisor.line].poly == divisor.poly {
            return divisor.line;
        }
        if !self.divisor_lines.contains_key(&place) {
            let line =
                self.append(Step::Factor { line: divisor.line, factor: divisor.poly.clone() });
            self.divisor_lines.insert(place, line);
        }
        self.divisor_lines[&place]
    }
}
