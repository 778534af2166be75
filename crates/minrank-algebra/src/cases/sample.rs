//! Points of a leaf: small integers for most variables, roots for the rest, and then the chain
//! solved backward. A point counts only once it satisfies the system exactly.

use minrank_exact::{Field, NumberField, Poly, Rational, Rationals, Univariate};
use minrank_proof::algebra::{Condition, Domain, Signs, System};
use minrank_work::{Budget, Counted};

use crate::Point;
use crate::sparse::trimmed;
use crate::univariate::dense::integral;
use crate::univariate::{RealRoot, factor, separating_points};

/// The work of one operation in a number field of degree 1.
const FIELD_WORK: usize = 4;

/// The solutions of one case, as far as elimination has described them.
#[derive(Debug, Clone)]
pub(super) struct Leaf {
    /// Each eliminated variable, in order, with the coefficients of its equation, constant first.
    pub solved: Vec<(usize, Vec<Poly>)>,
    /// The other variables.
    pub remaining: Vec<usize>,
    /// Those of them that projection took out, in order. They get their values in reverse.
    pub last: Vec<usize>,
    /// Conditions on those alone. All the equations are here.
    pub conditions: Vec<Condition>,
}

/// Values for some of the variables.
struct Partial {
    field: NumberField,
    values: Vec<Univariate>,
    open: Vec<usize>,
}

impl Leaf {
    /// Tries one point, with integers up to `range` in size.
    pub fn sample(
        &self,
        system: &System,
        range: i64,
        rng: &mut fastrand::Rng,
        budget: &Budget,
    ) -> Counted<Option<Point>> {
        let mut open = self.remaining.clone();
        rng.shuffle(&mut open);
        open.sort_by_key(|v| self.last.iter().rev().position(|last| last == v));
        let values = vec![Univariate::default(); system.variables];
        let mut partial = Partial { field: NumberField::rationals(), values, open };
        let mut conditions: Vec<(&Condition, Vec<usize>)> =
            self.conditions.iter().map(|c| (c, c.poly.variables())).collect();
        while let Some(variable) = partial.next_variable(&conditions, self.last.is_empty()) {
            partial.open.retain(|&other| other != variable);
            let mut last = Vec::new();
            for (condition, variables) in &mut conditions {
                if *variables == [variable] {
                    let parts = partial.restrict(&condition.poly, variable, budget)?;
                    last.push((parts, condition.signs));
                }
                variables.retain(|&other| other != variable);
            }
            if !partial.assign(variable, &last, system.domain, range, rng, budget)? {
                return Ok(None);
            }
        }
        self.extend(Point { field: partial.field, values: partial.values }, system, budget)
    }

    /// Solves for the eliminated variables, given the others.
    pub fn extend(
        &self,
        mut point: Point,
        system: &System,
        budget: &Budget,
    ) -> Counted<Option<Point>> {
        point.values.resize(system.variables, Univariate::default());
        if point.is_rational() {
            let constant = |value: &Univariate| value.evaluate(&Rational::ZERO);
            let mut values: Vec<Rational> = point.values.iter().map(constant).collect();
            let holds = self.solve_back(&Rationals, &mut values, 1, system, budget)?;
            return Ok(holds.then(|| Point::rational(values)));
        }
        let work = FIELD_WORK * point.field.minpoly().degree().pow(3);
        let holds = self.solve_back(&point.field, &mut point.values, work, system, budget)?;
        Ok(holds.then_some(point))
    }

    fn solve_back<F: Field>(
        &self,
        field: &F,
        values: &mut [F::Element],
        work: usize,
        system: &System,
        budget: &Budget,
    ) -> Counted<bool> {
        for (variable, parts) in self.solved.iter().rev() {
            budget.spend((work * (operations(&parts[0]) + operations(&parts[1]))) as u64)?;
            let Some(inverse) = field.inverse(&parts[1].evaluate(field, values)) else {
                return Ok(false);
            };
            values[*variable] = field.neg(&field.mul(&parts[0].evaluate(field, values), &inverse));
        }
        for condition in &system.conditions {
            budget.spend((work * operations(&condition.poly)) as u64)?;
            if !condition.holds_at(field, values) {
                return Ok(false);
            }
        }
        Ok(true)
    }
}

fn operations(poly: &Poly) -> usize {
    poly.terms().len() * (1 + poly.degree())
}

impl Partial {
    /// A variable of the equation with the fewest open ones. That of least degree is kept for
    /// last, as it is the likeliest to have a rational root. Without `reorder`, the first open one.
    fn next_variable(
        &self,
        conditions: &[(&Condition, Vec<usize>)],
        reorder: bool,
    ) -> Option<usize> {
        let equations = conditions.iter().filter(|c| c.0.signs == Signs::ZERO && !c.1.is_empty());
        let Some((equation, variables)) = equations.min_by_key(|c| c.1.len()).filter(|_| reorder)
        else {
            return self.open.first().copied();
        };
        let candidates = self.open.iter().copied().filter(|v| variables.contains(v));
        candidates.max_by_key(|&variable| equation.poly.degree_in(variable))
    }

    /// The coefficients of a polynomial in its one open variable, with no zero at the end.
    fn restrict(&self, poly: &Poly, variable: usize, budget: &Budget) -> Counted<Vec<Univariate>> {
        budget
            .spend((FIELD_WORK * self.field.minpoly().degree().pow(3) * operations(poly)) as u64)?;
        let parts = poly.coefficients_in(variable);
        Ok(trimmed(parts.iter().map(|p| p.evaluate(&self.field, &self.values)).collect()))
    }

    /// Gives a variable a value that meets the conditions in which it is the last.
    fn assign(
        &mut self,
        variable: usize,
        conditions: &[(Vec<Univariate>, Signs)],
        domain: Domain,
        range: i64,
        rng: &mut fastrand::Rng,
        budget: &Budget,
    ) -> Counted<bool> {
        let equations = conditions.iter().filter(|c| c.1 == Signs::ZERO && !c.0.is_empty());
        let mut options: Vec<(NumberField, Univariate)> = Vec::new();
        if let Some((equation, _)) = equations.min_by_key(|c| c.0.len()) {
            options = self.roots(equation, domain, budget)?;
            rng.shuffle(&mut options);
            options.sort_by_key(|option| option.0.minpoly().degree());
        } else {
            let sizes = [0, 0, 0, 1, 2].map(|extra| range + extra);
            let integers = sizes.map(|size| rng.i64(1..=size) * if rng.bool() { 1 } else { -1 });
            let values = integers.into_iter().chain([0]).map(Univariate::constant);
            options.extend(values.map(|value| (self.field.clone(), value)));
        }
        if self.adopt(variable, options, conditions, budget)? {
            return Ok(true);
        }
        // The inequalities may leave only an interval with no small integer in it.
        let ordered = conditions.iter().filter(|c| c.1.needs_order());
        let lines: Vec<Condition> = ordered
            .filter_map(|(parts, signs)| {
                Some(Condition::new(integral(&rational(parts)?, 0), *signs))
            })
            .collect();
        if lines.is_empty() {
            return Ok(false);
        }
        let mut points = separating_points(&lines.iter().collect::<Vec<_>>(), budget)?;
        rng.shuffle(&mut points);
        let options = points.into_iter().map(|p| (self.field.clone(), Univariate::constant(p)));
        self.adopt(variable, options.collect(), conditions, budget)
    }

    /// Takes the first option that meets the conditions.
    fn adopt(
        &mut self,
        variable: usize,
        options: Vec<(NumberField, Univariate)>,
        conditions: &[(Vec<Univariate>, Signs)],
        budget: &Budget,
    ) -> Counted<bool> {
        let terms: usize = conditions.iter().map(|c| c.0.len()).sum();
        for (field, value) in options {
            budget.spend((FIELD_WORK * field.minpoly().degree().pow(3) * (1 + terms)) as u64)?;
            let holds = |(parts, signs): &(Vec<Univariate>, Signs)| {
                let horner = |sum, part| field.add(&field.mul(&sum, &value), part);
                let result = parts.iter().rev().fold(field.zero(), horner);
                Condition::new(Poly::variable(0), *signs).holds_at(&field, &[result])
            };
            if conditions.iter().all(holds) {
                (self.field, self.values[variable]) = (field, value);
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// The roots that are easily had: in the field so far, or generating the first extension.
    fn roots(
        &self,
        parts: &[Univariate],
        domain: Domain,
        budget: &Budget,
    ) -> Counted<Vec<(NumberField, Univariate)>> {
        let field = &self.field;
        if let [constant, slope] = parts {
            let root =
                field.inverse(slope).map(|inverse| field.neg(&field.mul(constant, &inverse)));
            return Ok(root.into_iter().map(|root| (field.clone(), root)).collect());
        }
        let generator = Univariate::new(vec![Rational::ZERO, Rational::ONE]);
        let mut roots = Vec::new();
        for (minpoly, _) in factor(&rational(parts).unwrap_or_default(), budget)? {
            if let [constant, slope] = minpoly.coefficients() {
                roots.push((field.clone(), Univariate::constant(-constant / slope)));
            } else if minpoly == *field.minpoly() {
                roots.push((field.clone(), generator.clone()));
            } else if field.minpoly().degree() == 1 && domain == Domain::Complex {
                roots.extend(NumberField::complex(minpoly).map(|field| (field, generator.clone())));
            } else if field.minpoly().degree() == 1 {
                for root in RealRoot::all_of(&minpoly, budget)? {
                    let (low, high) = root.interval();
                    let field = NumberField::real(minpoly.clone(), low.clone(), high.clone());
                    roots.extend(field.map(|field| (field, generator.clone())));
                }
            }
        }
        Ok(roots)
    }
}

/// The polynomial with these coefficients, if they are rational.
fn rational(parts: &[Univariate]) -> Option<Univariate> {
    let value = |part: &Univariate| (part.degree() == 0).then(|| part.evaluate(&Rational::ZERO));
    Some(Univariate::new(parts.iter().map(value).collect::<Option<_>>()?))
}
