//! Makes the lines of a case. Each is computed by the checker's own `derive`, so the search cannot
//! hold a false one.

use std::cell::Cell;
use std::rc::Rc;

use minrank_exact::Poly;
use minrank_proof::algebra::{Condition, Domain, Signs, Step, derive};
use minrank_work::{Budget, Counted, SCANS_PER_WORK, Stop};

use super::line::{Line, Record, assumptions};
use super::tree::Tree;
use super::tuning::{BYTES_PER_TERM, LINE_WORK, MAX_STEP_WORK};

/// Why work on a case ends early.
pub(super) enum Halt {
    /// The case has no solution.
    Refuted(Tree),
    /// A step is too large to take between two readings of the clock, or to check.
    TooLarge,
    /// The budget ran out.
    Stop(Stop),
}

/// What follows in a case, unless work on it ends early.
pub(super) type Derived<T> = Result<T, Halt>;

impl From<Stop> for Halt {
    fn from(stop: Stop) -> Self {
        Halt::Stop(stop)
    }
}

/// Makes lines, and charges for them.
pub(super) struct Ledger<'a> {
    pub domain: Domain,
    pub budget: &'a Budget,
    next: Cell<usize>,
    /// The bytes in the lines that are alive.
    held: Rc<Cell<usize>>,
}

impl<'a> Ledger<'a> {
    pub fn new(domain: Domain, budget: &'a Budget) -> Self {
        Ledger { domain, budget, next: Cell::new(0), held: Rc::default() }
    }

    fn record(
        &self,
        condition: Condition,
        assumptions: Vec<usize>,
        origin: Option<(Step, Vec<Line>)>,
    ) -> Line {
        let id = self.next.replace(self.next.get() + 1);
        let (variables, held) = (condition.poly.variables(), self.held.clone());
        let record = Record { condition, id, variables, assumptions, origin, held };
        self.held.set(self.held.get() + record.bytes());
        Line(Rc::new(record))
    }

    /// The system's next line. All of them come before any other.
    pub fn given(&self, condition: &Condition) -> Line {
        self.record(condition.clone(), Vec::new(), None)
    }

    /// The line that opens a case.
    pub fn assume(&self, poly: &Poly, signs: Signs) -> Line {
        self.record(Condition::new(poly.clone(), signs), vec![self.next.get()], None)
    }

    /// Charges for an operation on polynomials that cannot be interrupted.
    pub fn charge(&self, work: usize) -> Derived<()> {
        if work > MAX_STEP_WORK {
            return Err(Halt::TooLarge);
        }
        self.budget.hold(self.held.get() + work * BYTES_PER_TERM)?;
        Ok(self.budget.spend(work as u64 + LINE_WORK)?)
    }

    /// Accounts for looking through a list of lines, which in the paper's systems is long.
    pub fn scan(&self, lines: usize) -> Counted<()> {
        self.budget.spend((lines / SCANS_PER_WORK) as u64)
    }

    /// The product of two polynomials.
    pub fn times(&self, a: &Poly, b: &Poly) -> Derived<Poly> {
        self.charge(a.terms().len().saturating_mul(b.terms().len()))?;
        minrank_proof::algebra::product(a, b).map_err(|_| Halt::TooLarge)
    }

    fn step(&self, step: Step, premises: Vec<Line>, work: usize) -> Derived<Line> {
        let bits = premises.iter().map(|line| line.poly().bits()).max().unwrap_or(0);
        self.charge(work.saturating_mul(1 + bits / 128))?;
        let condition = derive(self.domain, &premises, &step).map_err(|error| {
            debug_assert!(matches!(error, minrank_proof::algebra::StepError::TooLarge(_)));
            Halt::TooLarge
        })?;
        let line = self.record(condition, assumptions(&premises), Some((step, premises)));
        if line.condition.is_absurd() { Err(Halt::Refuted(Tree::absurd(line))) } else { Ok(line) }
    }

    /// Σ multiplier · line.
    pub fn sum(&self, terms: Vec<(Poly, Line)>) -> Derived<Line> {
        let work = terms.iter().map(|(poly, line)| poly.terms().len() * line.size()).sum();
        let (multipliers, premises): (Vec<Poly>, Vec<Line>) = terms.into_iter().unzip();
        self.step(Step::Sum(multipliers.into_iter().zip(0..).collect()), premises, work)
    }

    pub fn product(&self, factors: Vec<Line>) -> Derived<Line> {
        if let [only] = factors.as_slice() {
            return Ok(only.clone());
        }
        let work = factors.iter().fold(1, |work: usize, line| work.saturating_mul(line.size()));
        self.step(Step::Product((0..factors.len()).collect()), factors, work)
    }

    pub fn quotient(&self, line: &Line, by: Vec<Line>) -> Derived<Line> {
        if by.is_empty() {
            return Ok(line.clone());
        }
        let step = Step::Quotient { line: 0, by: (1..=by.len()).collect() };
        self.step(step, [vec![line.clone()], by].concat(), 2 * line.size())
    }

    /// That a divisor of a nonzero line is nonzero.
    pub fn factor(&self, line: &Line, factor: Poly) -> Derived<Line> {
        self.step(Step::Factor { line: 0, factor }, vec![line.clone()], 2 * line.size())
    }

    /// The pseudo-remainder. `leading` multiplies to the leading coefficient of `by`.
    pub fn remainder(
        &self,
        line: &Line,
        by: &Line,
        variable: usize,
        leading: &[Line],
    ) -> Derived<Line> {
        let leading = if line.signs() == Signs::ZERO { &[] } else { leading };
        let work = remainder_work(&profile(line.poly(), variable), &profile(by.poly(), variable));
        let premises = [&[line.clone(), by.clone()], leading].concat();
        let leading = (2..premises.len()).collect();
        self.step(Step::Remainder { line: 0, by: 1, variable, leading }, premises, work)
    }

    pub fn square(&self, poly: &Poly) -> Derived<Line> {
        self.step(Step::Square(poly.clone()), Vec::new(), poly.terms().len().pow(2))
    }

    pub fn meet(&self, first: &Line, second: &Line) -> Derived<Line> {
        self.step(Step::Meet(0, 1), vec![first.clone(), second.clone()], first.size())
    }
}

/// The number of terms with each power of a variable.
pub(super) fn profile(poly: &Poly, variable: usize) -> Vec<usize> {
    let mut counts = vec![0];
    for (monomial, _) in poly.terms() {
        let exponent = monomial.exponent(variable);
        counts.resize(counts.len().max(exponent + 1), 0);
        counts[exponent] += 1;
    }
    counts
}

/// About how many pairs of terms a pseudo-remainder multiplies, from the two profiles.
pub(super) fn remainder_work(dividend: &[usize], divisor: &[usize]) -> usize {
    let degree = divisor.len() - 1;
    let (head, tail) = (divisor[degree], divisor[..degree].iter().sum::<usize>());
    let rounds = dividend.len().saturating_sub(degree);
    // A power of t terms has as many terms as there are multisets, at most.
    let power = |terms: usize, exponent: usize| {
        (0..exponent).fold(1, |count: usize, k| count.saturating_mul(terms + k) / (k + 1))
    };
    dividend.iter().enumerate().fold(0, |work: usize, (exponent, &terms)| {
        let tails = (exponent + 1).saturating_sub(degree);
        let scale = power(tail, tails).saturating_mul(power(head, rounds - tails));
        work.saturating_add(terms.saturating_mul(scale))
    })
}
