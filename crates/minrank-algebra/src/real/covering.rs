//! The depth-first search of the method of cylindrical algebraic coverings (Ábrahám, Davenport,
//! England and Kremer, 2021).
//!
//! Each level picks a value that nothing excludes yet. If the levels above it find no solution,
//! their reason excludes a whole span around that value. The ends of spans are roots of finitely
//! many polynomials, so each line is covered, or has a solution above it, after finitely many picks.

use std::cmp::Ordering;

use dashu_base::UnsignedAbs;
use minrank_exact::{Poly, Rational, rational_sign};
use minrank_proof::algebra::{Condition, Signs};
use minrank_work::{Budget, Counted};

use super::line::{Line, Span, Value};
use super::projection::{Id, Projection};
use super::reason::{Cause, Exclusion, Reason, explain};
use super::sample::Sample;

/// A condition, at the level of its last variable.
struct Constraint {
    signs: Signs,
    coefficients: Vec<Poly>,
    /// Its factors of that level, the lightest first, and its other factors.
    polys: Vec<Id>,
    earlier: Vec<Id>,
}

pub(super) enum Outcome {
    Solution(Sample),
    Conflict(Reason),
    /// A search for a rational point needed an irrational coordinate.
    Abandoned,
}

/// Conditions in variables that are numbered in the order in which they get their values.
pub(super) struct Covering {
    levels: Vec<Vec<Constraint>>,
    projection: Projection,
}

impl Covering {
    /// No condition may be constant.
    pub fn new(conditions: &[Condition], variables: usize, budget: &Budget) -> Counted<Self> {
        let mut projection = Projection::default();
        let mut conditions = conditions.to_vec();
        // A factor that must not vanish may be known to do so at an earlier level.
        let mut nonzero = Reason::new();
        for condition in conditions.iter().filter(|c| c.signs.is_nonzero()) {
            nonzero.extend(projection.factors(&condition.poly, budget)?.iter());
        }
        conditions.retain(|condition| condition.signs != Signs::NONZERO);
        let inequation = |id| Condition::new(projection.entry(id).poly.clone(), Signs::NONZERO);
        conditions.extend(nonzero.iter().copied().map(inequation));

        let mut levels: Vec<Vec<Constraint>> = (0..variables).map(|_| Vec::new()).collect();
        for Condition { poly, signs } in conditions {
            let level = poly.variables().pop().expect("no condition is constant");
            let factors = projection.factors(&poly, budget)?;
            let (mut polys, earlier): (Vec<Id>, _) =
                factors.iter().partition(|&&id| projection.entry(id).level == level);
            polys.sort_by_key(|&id| projection.weight(id));
            let coefficients = poly.coefficients_in(level);
            levels[level].push(Constraint { signs, coefficients, polys, earlier });
        }
        for constraints in &mut levels {
            constraints.sort_by_key(|c| {
                let terms: usize = c.coefficients.iter().map(|c| c.terms().len()).sum();
                (c.signs != Signs::ZERO, c.coefficients.len(), terms)
            });
        }
        Ok(Covering { levels, projection })
    }

    pub fn bytes(&self) -> usize {
        self.projection.bytes
    }

    /// Searches above a point that satisfies the conditions in its variables. With `wishes`, each
    /// variable tries its wished value first, and only rational points are sought.
    pub fn search(
        &mut self,
        base: &Sample,
        wishes: Option<&[Rational]>,
        budget: &Budget,
    ) -> Counted<Outcome> {
        let level = base.values.len();
        let Some(constraints) = self.levels.get(level) else {
            return Ok(Outcome::Solution(base.clone()));
        };
        let (mut line, mut exclusions) = (Line::new(base), Vec::new());
        for constraint in constraints {
            exclusions.extend(constraint.exclusions(&mut line, &mut self.projection, budget)?);
            if open_cells(&line, &exclusions, budget)?.is_empty() {
                break;
            }
        }
        let wish = wishes.map(|wishes| &wishes[level]);
        while let Some(value) = pick(&line, &open_cells(&line, &exclusions, budget)?, wish, budget)?
        {
            let sample = line.lift(&value, budget)?;
            if wish.is_some() && !sample.is_rational() {
                return Ok(Outcome::Abandoned);
            }
            let reason = match self.search(&sample, wishes, budget)? {
                Outcome::Conflict(reason) => reason,
                outcome => return Ok(outcome),
            };
            let projection = &mut self.projection;
            exclusions.push(Exclusion::around(&value, reason, &mut line, projection, budget)?);
        }
        if level == 0 {
            return Ok(Outcome::Conflict(Reason::new()));
        }
        explain(&exclusions, &line, &mut self.projection, budget).map(Outcome::Conflict)
    }
}

impl Constraint {
    /// The parts of the line where this condition fails. An inequation is only ever a stored
    /// polynomial, and each factor of a strict inequality has one, which excludes its roots.
    fn exclusions(
        &self,
        line: &mut Line,
        projection: &mut Projection,
        budget: &Budget,
    ) -> Counted<Vec<Exclusion>> {
        let fiber = line.base.fiber(&self.coefficients, budget)?;
        let exclusion = |span, cause| Exclusion {
            span,
            cause,
            polys: self.polys.clone(),
            earlier: self.earlier.clone(),
        };
        if fiber.degree().is_none() {
            if self.signs != Signs::NONZERO {
                return Ok(Vec::new());
            }
            let mut earlier = Vec::new();
            for coefficient in &self.coefficients {
                earlier.extend_from_slice(&projection.factors(coefficient, budget)?);
            }
            let (span, polys) = (Span::Between(None, None), Vec::new());
            return Ok(vec![Exclusion { span, cause: Cause::Signs, polys, earlier }]);
        }
        for &poly in &self.polys {
            line.cut(poly, projection, budget)?;
        }
        let (mut exclusions, mut next) = (Vec::new(), 0);
        while next < line.cell_count() {
            let span = line.span_around(next, &self.polys);
            let cells = line.cells(span);
            next = cells.end() + 1;
            let fails = match span {
                Span::At(_) => self.signs == Signs::NONZERO,
                _ if !self.signs.needs_order() => !self.signs.allows(Ordering::Greater),
                _ => {
                    let inside = line.inside(cells, budget)?;
                    !self.signs.allows(line.base.sign_at(&fiber, &inside, budget)?)
                }
            };
            if fails && self.signs == Signs::ZERO {
                exclusions.push(exclusion(span, Cause::Equation));
            } else if fails {
                exclusions.push(exclusion(span, Cause::Signs));
            }
        }
        Ok(exclusions)
    }
}

/// The cells that nothing excludes.
fn open_cells(line: &Line, exclusions: &[Exclusion], budget: &Budget) -> Counted<Vec<usize>> {
    budget.spend((line.cell_count() + exclusions.len()) as u64)?;
    let mut open = vec![true; line.cell_count()];
    for exclusion in exclusions {
        open[line.cells(exclusion.span)].fill(false);
    }
    Ok((0..open.len()).filter(|&cell| open[cell]).collect())
}

/// The simplest value in some cells. Intervals come before roots: they cost less, and their
/// conflicts exclude more.
fn pick(
    line: &Line,
    cells: &[usize],
    wish: Option<&Rational>,
    budget: &Budget,
) -> Counted<Option<Value>> {
    if let Some(wish) = wish.cloned().map(Value::Rational)
        && cells.contains(&line.locate(&wish, budget)?)
    {
        return Ok(Some(wish));
    }
    let intervals = cells.iter().filter(|&cell| cell % 2 == 0);
    let rationals = intervals.map(|&cell| line.inside(cell..=cell, budget));
    let rationals = rationals.collect::<Result<Vec<_>, _>>()?;
    let simplest = rationals.into_iter().min_by_key(|value| {
        let height = value.numerator().unsigned_abs() + value.denominator();
        (height, rational_sign(value).is_lt())
    });
    Ok(simplest.map(Value::Rational).or_else(|| {
        let roots = cells.iter().rev().map(|&cell| line.root_in(cell));
        roots.min_by_key(|&(degree, _)| degree).map(|(_, root)| Value::Root(root))
    }))
}
