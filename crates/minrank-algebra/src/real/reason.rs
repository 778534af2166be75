//! Why a line above a sample point has no solution, in terms of the earlier variables.
//!
//! A *reason* is a set of polynomials such that no solution lies above any connected analytic
//! submanifold through the sample point on which each of them has constant order of vanishing.
//!
//! 1. On such a manifold, if a squarefree polynomial keeps its degree, is not identically zero, and
//!    has a discriminant of constant order, then its real roots are disjoint analytic functions,
//!    and its own order is constant along each (McCallum, *An improved projection operation for
//!    cylindrical algebraic decomposition*, 1998).
//! 2. Applied to a product, this shows that a resultant of constant order keeps the roots of two
//!    such polynomials in their relative positions.
//! 3. For the sign of any g along the roots of such an f, the resultant alone is enough (McCallum,
//!    *On projection in CAD-based quantifier elimination with equational constraint*, 1999).
//! 4. The theorems say nothing of a polynomial that vanishes on the whole line. Its coefficients
//!    keep it zero, and then its order is one more than the least order of its first partial
//!    derivatives, so these take its place. Degrees fall, so the replacement ends.

use std::collections::BTreeSet;

use minrank_work::{Budget, Counted};

use super::line::{Line, Section, Span, Value};
use super::projection::{Id, Projection};

pub(super) type Reason = BTreeSet<Id>;

/// What put a span out of the question.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Cause {
    /// An equation whose factors are all listed fails there.
    Equation,
    /// The signs of the listed polynomials there make a condition fail.
    Signs,
    /// The listed polynomials are a reason for the line above a point of the span.
    Orders,
}

/// A part of the line above which there is no solution.
pub(super) struct Exclusion {
    pub span: Span,
    pub cause: Cause,
    /// The polynomials of the line's level. None vanishes on all of it or changes sign in the span.
    pub polys: Vec<Id>,
    /// The polynomials in earlier variables.
    pub earlier: Vec<Id>,
}

impl Exclusion {
    /// The span around a value for which a reason that was found above that value still holds.
    pub fn around(
        value: &Value,
        mut seen: Reason,
        line: &mut Line,
        projection: &mut Projection,
        budget: &Budget,
    ) -> Counted<Self> {
        let mut pending: Vec<Id> = seen.iter().copied().collect();
        let (mut polys, mut earlier) = (Vec::new(), Vec::new());
        while let Some(id) = pending.pop() {
            let entry = projection.entry(id);
            if entry.level < line.base.values.len() {
                earlier.push(id);
                continue;
            }
            line.cut(id, projection, budget)?;
            if line.degree(id).is_some() {
                polys.push(id);
                continue;
            }
            let mut replacements = projection.gradient(id, budget)?;
            for coefficient in &entry.coefficients {
                replacements.extend_from_slice(&projection.factors(coefficient, budget)?);
            }
            pending.extend(replacements.into_iter().filter(|&other| seen.insert(other)));
        }
        polys.sort_by_key(|&id| projection.weight(id));
        let span = line.span_around(line.locate(value, budget)?, &polys);
        Ok(Exclusion { span, cause: Cause::Orders, polys, earlier })
    }
}

/// The reason that a line is covered by exclusions, the preferred ones first.
pub(super) fn explain(
    exclusions: &[Exclusion],
    line: &Line,
    projection: &mut Projection,
    budget: &Budget,
) -> Counted<Reason> {
    let containing = |cell: usize| {
        let each = exclusions.iter();
        each.filter(move |exclusion| line.cells(exclusion.span).contains(&cell))
    };
    let (mut cover, mut next) = (Vec::new(), 0);
    while next < line.cell_count() {
        let reach = |exclusion: &&Exclusion| *line.cells(exclusion.span).end();
        let farthest = containing(next).rev().max_by_key(reach);
        cover.push(farthest.expect("the line is covered"));
        next = reach(&cover[cover.len() - 1]) + 1;
    }

    let mut builder = Builder { reason: Reason::new(), line, projection, budget };
    if let Some(equation) = cover.iter().find(|e| e.cause == Cause::Equation) {
        // Only the roots of the equation can be solutions, so only they need excluding.
        builder.reason.extend(&equation.earlier);
        for &poly in &equation.polys {
            builder.delineate(poly)?;
            for section in line.sections(poly) {
                let exclusion = containing(line.cell(section.root)).next();
                builder.keep_inside(section, exclusion.expect("the line is covered"))?;
            }
        }
    } else {
        for exclusion in &cover {
            builder.keep(exclusion)?;
        }
        for pair in cover.windows(2) {
            if let ([_, Some(end)], [Some(start), _]) = (pair[0].span.ends(), pair[1].span.ends()) {
                builder.order(end.poly, start.poly)?;
            }
        }
    }
    Ok(builder.reason)
}

struct Builder<'a> {
    reason: Reason,
    line: &'a Line<'a>,
    projection: &'a mut Projection,
    budget: &'a Budget,
}

impl Builder<'_> {
    /// Keeps the roots of a polynomial as they are, by fact 1.
    fn delineate(&mut self, id: Id) -> Counted<()> {
        let degree = self.line.degree(id).unwrap_or(0);
        for coefficient in &self.projection.entry(id).coefficients[degree..] {
            let factors = self.projection.factors(coefficient, self.budget)?;
            self.reason.extend(factors.iter());
        }
        if degree > 0 {
            let discriminant = self.projection.discriminant(id, self.budget)?;
            self.reason.extend(discriminant.iter());
        }
        Ok(())
    }

    /// Keeps the relative positions of the roots of two polynomials, by fact 2 or 3.
    fn order(&mut self, a: Id, b: Id) -> Counted<()> {
        let resultant = self.projection.resultant(a, b, self.budget)?;
        self.reason.extend(resultant.iter());
        Ok(())
    }

    /// Keeps an exclusion true: its ends stay apart, and no other root comes between them.
    fn keep(&mut self, exclusion: &Exclusion) -> Counted<()> {
        self.reason.extend(&exclusion.earlier);
        let (line, [low, high]) = (self.line, exclusion.span.ends());
        if let (Some(low), Some(high)) = (low, high) {
            self.order(low.poly, high.poly)?;
        }
        for &poly in &exclusion.polys {
            self.delineate(poly)?;
            for section in line.sections(poly) {
                let passed = |end: &Section| line.cell(section.root) <= line.cell(end.root);
                let end = low.filter(passed).or(high).expect("no root is inside the span");
                self.order(poly, end.poly)?;
            }
        }
        Ok(())
    }

    /// Keeps a root of a delineated polynomial excluded.
    fn keep_inside(&mut self, section: Section, exclusion: &Exclusion) -> Counted<()> {
        let others = if exclusion.cause == Cause::Orders {
            self.keep(exclusion)?;
            exclusion.span.ends().iter().flatten().map(|end| end.poly).collect()
        } else {
            self.reason.extend(&exclusion.earlier);
            exclusion.polys.clone()
        };
        others.into_iter().try_for_each(|other| self.order(section.poly, other))
    }
}
