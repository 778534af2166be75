//! Real refutations that the checker can follow: signs of terms, Sturm's theorem, and projection.
//!
//! Projection is Fourier-Motzkin elimination with polynomial coefficients, whose signs are settled
//! by splitting. A quadratic is first made linear by adding a multiple of a square or of a product
//! of two linear bounds, which gives its discriminant, its tangents and its secants. Lines of
//! higher degree are left out, so a walk that finds no contradiction proves nothing.

use std::cmp::Ordering;

use minrank_exact::Poly;
use minrank_proof::algebra::Signs;

use super::case::Case;
use super::ledger::{Derived, Ledger};
use super::line::Line;
use super::search::{Leaves, Outcome, Search, behead};
use super::signs::{self, positive_square, sign_by_terms, sign_of};
use super::sturm;
use super::tuning::{LEAF_TERMS, QUADRATIC_COST};
use crate::factor::factors;
use crate::sparse::derivative;

/// Takes the leaves of a real system further, one step each.
pub(super) struct Projection {
    /// The case in which the walk ran out of contradictions. Its lines say where to look for a
    /// solution.
    pub survivor: Option<Case>,
}

impl Leaves for Projection {
    fn leaf(&mut self, search: &mut Search, mut case: Case) -> Derived<Outcome> {
        loop {
            let ledger = &search.ledger;
            signs::update(&mut case, LEAF_TERMS, ledger)?;
            for variable in case.chain.remaining() {
                let lines: Vec<Line> =
                    constraints(&case).filter(|l| l.variables == [variable]).collect();
                sturm::check(&lines, variable, ledger)?;
            }
            if let Some(term) = vanishing_term(&case, ledger)? {
                let prepare = |case: &mut Case, ledger: &Ledger| case.add(term.clone(), ledger);
                return Ok(search.explore(case, self, &prepare)?);
            }
            if let Some(factor) = open_factor(&case, ledger)? {
                return self.split(search, &case, &factor, None);
            }
            let Some(variable) = cheapest_variable(&case) else {
                self.survivor = Some(case);
                return Ok(Outcome::Finished);
            };
            let mut bounds = Vec::new();
            let lines = constraints(&case).filter(|line| line.has(variable));
            let lines: Vec<Line> = lines.filter(|l| l.poly().degree_in(variable) <= 2).collect();
            let alone = matches!(lines.as_slice(), [only] if only.poly().degree_in(variable) == 1);
            for line in lines.iter().filter(|_| !alone) {
                match leading_sign(&case, line, variable, ledger)? {
                    Ok(leading) => bounds.extend(Bound::all(line, leading, variable, ledger)?),
                    Err(factor) => {
                        return self.split(search, &case, &factor, Some((line, variable)));
                    }
                }
            }
            project(&mut case, variable, bounds, ledger)?;
        }
    }

    fn overflow(&mut self, _: &mut Search) -> Result<Outcome, minrank_work::Stop> {
        Ok(Outcome::Finished)
    }
}

impl Projection {
    /// Splits on the sign of a factor, which may divide the leading coefficient of a line.
    fn split(
        &mut self,
        search: &mut Search,
        case: &Case,
        factor: &Poly,
        leads: Option<(&Line, usize)>,
    ) -> Derived<Outcome> {
        let enter = |case: &mut Case, line: &Line, ledger: &Ledger| {
            if line.signs() != Signs::ZERO {
                return case.add(line.clone(), ledger);
            }
            case.add(line.clone(), ledger)?;
            // The equation may be one that no variable can be solved for, so the lines that it
            // makes idle or shorter are dealt with here.
            for other in std::mem::take(&mut case.inequalities) {
                match other.poly().divide(factor) {
                    Some(cofactor) => {
                        let terms = vec![(Poly::constant(1), other), (-cofactor, line.clone())];
                        ledger.sum(terms)?;
                    }
                    None => case.inequalities.push(other),
                }
            }
            if let Some((whole, variable)) = leads {
                case.inequalities.retain(|other| other.id != whole.id);
                case.equations.retain(|other| other.line.id != whole.id);
                case.add(behead(whole, variable, line, ledger)?, ledger)?;
            }
            Ok(())
        };
        let signs = [Signs::POSITIVE, Signs::NEGATIVE, Signs::ZERO];
        search.split(case, (factor, &signs), self, &enter)
    }
}

/// The equations and inequalities that are up to date.
fn constraints(case: &Case) -> impl Iterator<Item = Line> + '_ {
    let lines = case.equations.iter().map(|equation| &equation.line).chain(&case.inequalities);
    lines.filter(|line| case.is_current(line)).cloned()
}

/// From an equation whose terms all have one sign, the equation that its last term is zero.
fn vanishing_term(case: &Case, ledger: &Ledger) -> Derived<Option<Line>> {
    for equation in case.equations.iter().map(|equation| &equation.line) {
        let Some(whole) = sign_by_terms(case, equation.poly(), ledger)? else {
            continue;
        };
        ledger.meet(equation, &whole)?;
        let (rest, last) = equation.poly().terms().split_at(equation.size() - 1);
        let (rest, last) = (Poly::from_terms(rest.to_vec()), Poly::from_terms(last.to_vec()));
        let content = Poly::constant(-rest.content());
        if let Some(rest) = sign_by_terms(case, &rest, ledger)?
            && let Some(last) = sign_by_terms(case, &last, ledger)?
        {
            let difference = vec![(Poly::constant(1), equation.clone()), (content, rest)];
            return Ok(Some(ledger.meet(&last, &ledger.sum(difference)?)?));
        }
    }
    Ok(None)
}

/// The shortest factor of an inequality that is a product, or that allows zero.
fn open_factor(case: &Case, ledger: &Ledger) -> Derived<Option<Poly>> {
    let mut open = Vec::new();
    for line in case.inequalities.iter().filter(|line| case.is_current(line)) {
        let factors = factors(line.poly(), ledger.budget)?;
        if !line.signs().is_nonzero() || !matches!(factors.as_slice(), [(_, 1)]) {
            open.extend(factors.into_iter().next().map(|(factor, _)| factor));
        }
    }
    Ok(open.into_iter().min_by_key(|factor| factor.terms().len()))
}

fn cheapest_variable(case: &Case) -> Option<usize> {
    let lines: Vec<Line> = constraints(case).collect();
    let cost = |variable: usize| {
        let each = lines.iter().filter(|line| line.has(variable)).map(|line| {
            let degree = line.poly().degree_in(variable);
            let leading = line.poly().terms().iter().filter(|t| t.0.exponent(variable) == degree);
            let weight = QUADRATIC_COST.saturating_pow(degree as u32 - 1);
            (line.size() + 2 * leading.count()).saturating_mul(weight)
        });
        Some((each.reduce(usize::saturating_add)?, variable))
    };
    case.chain.remaining().into_iter().filter_map(cost).min().map(|(_, variable)| variable)
}

/// A strict inequality on the leading coefficient, up to a constant, or else a factor of it whose
/// sign is not known.
fn leading_sign(
    case: &Case,
    line: &Line,
    variable: usize,
    ledger: &Ledger,
) -> Derived<Result<Line, Poly>> {
    let head = line.poly().coefficients_in(variable).pop().unwrap_or_default();
    let mut lines = Vec::new();
    for (factor, power) in factors(&head, ledger.budget)? {
        let known = match sign_of(&case.inequalities, &factor) {
            None => sign_by_terms(case, &factor, ledger)?.filter(|l| l.signs().is_nonzero()),
            known => known.cloned(),
        };
        match (known, case.chain.lookup(&factor)) {
            (Some(known), _) => lines.extend(std::iter::repeat_n(known, power)),
            (None, Some(nonzero)) if power.is_multiple_of(2) => {
                lines.extend(std::iter::repeat_n(positive_square(&nonzero, ledger)?, power / 2));
            }
            _ => return Ok(Err(factor)),
        }
    }
    Ok(Ok(ledger.product(lines)?))
}

/// A line that is at least zero, seen as a polynomial in the variable to project.
#[derive(Clone)]
struct Bound {
    line: Line,
    degree: usize,
    /// The sign of the leading coefficient.
    direction: Ordering,
    /// That the leading coefficient's size, divided by its content, is positive.
    size: Line,
}

impl Bound {
    /// One bound for an inequality, and two for an equation.
    fn all(line: &Line, leading: Line, variable: usize, ledger: &Ledger) -> Derived<Vec<Bound>> {
        let negated = |line: &Line| ledger.sum(vec![(Poly::constant(-1), line.clone())]);
        let size = if leading.signs() == Signs::POSITIVE { leading } else { negated(&leading)? };
        let mut lines = Vec::new();
        if !line.signs().allows(Ordering::Less) {
            lines.push(line.clone());
        }
        if !line.signs().allows(Ordering::Greater) {
            lines.push(negated(line)?);
        }
        let bound = |line: Line| {
            let head = line.poly().coefficients_in(variable).pop().unwrap_or_default();
            let same = head.leading_sign() == size.poly().leading_sign();
            let direction = if same { Ordering::Greater } else { Ordering::Less };
            Bound { degree: line.poly().degree_in(variable), line, direction, size: size.clone() }
        };
        Ok(lines.into_iter().map(bound).collect())
    }

    fn times(&self, other: &Bound, ledger: &Ledger) -> Derived<Bound> {
        let same = self.direction == other.direction;
        Ok(Bound {
            line: ledger.product(vec![self.line.clone(), other.line.clone()])?,
            degree: self.degree + other.degree,
            direction: if same { Ordering::Greater } else { Ordering::Less },
            size: ledger.product(vec![self.size.clone(), other.size.clone()])?,
        })
    }

    /// The positive combination of two opposite bounds in which the leading terms cancel.
    fn cancel(&self, other: &Bound, variable: usize, ledger: &Ledger) -> Derived<Line> {
        let part = |own: &Bound, scale: &Bound| -> Derived<(Poly, Line)> {
            let head = scale.line.poly().coefficients_in(variable).pop().unwrap_or_default();
            let line = ledger.product(vec![own.line.clone(), scale.size.clone()])?;
            Ok((Poly::constant(head.content()), line))
        };
        ledger.sum(vec![part(self, other)?, part(other, self)?])
    }

    /// That the square of a quadratic's derivative is at least zero.
    fn slope_squared(&self, variable: usize, ledger: &Ledger) -> Derived<Bound> {
        let slope = derivative(self.line.poly(), variable);
        let size = ledger.product(vec![self.size.clone(), self.size.clone()])?;
        Ok(Bound { line: ledger.square(&slope)?, degree: 2, direction: Ordering::Greater, size })
    }
}

/// Replaces the quadratics in a variable by linear lines, or if there are none, the linear lines
/// by lines without the variable.
fn project(case: &mut Case, variable: usize, bounds: Vec<Bound>, ledger: &Ledger) -> Derived<()> {
    let (linear, quadratic): (Vec<Bound>, Vec<Bound>) =
        bounds.into_iter().partition(|b| b.degree == 1);
    let mut derived = Vec::new();
    for bound in &quadratic {
        if bound.direction.is_lt() {
            let square = bound.slope_squared(variable, ledger)?;
            derived.push(bound.cancel(&square, variable, ledger)?);
        }
        for (index, first) in linear.iter().enumerate() {
            for (offset, second) in linear[index..].iter().enumerate() {
                let secant = first.direction != second.direction;
                if if bound.direction.is_lt() { offset == 0 } else { secant } {
                    derived.push(bound.cancel(&first.times(second, ledger)?, variable, ledger)?);
                }
            }
        }
    }
    if quadratic.is_empty() {
        for lower in linear.iter().filter(|bound| bound.direction.is_gt()) {
            for upper in linear.iter().filter(|bound| bound.direction.is_lt()) {
                derived.push(lower.cancel(upper, variable, ledger)?);
            }
        }
    }
    let lowest = if quadratic.is_empty() { 1 } else { 2 };
    case.set_aside(variable, |line| line.poly().degree_in(variable) >= lowest);
    derived.into_iter().try_for_each(|line| case.add(line, ledger))
}
