//! Points with real algebraic coordinates, and the polynomials in one more variable above them.
//!
//! All coordinates lie in one field Q(α). The roots of a polynomial over it are among those of its
//! norm, which has rational coefficients. For all but finitely many integers c, a root β gives
//! Q(α, β) = Q(β + cα), and a subresultant then expresses α in the new generator (Loos, *Computing
//! in algebraic extensions*, 1982).

use std::cell::RefCell;
use std::cmp::Ordering;
use std::rc::Rc;

use dashu_base::BitTest;
use minrank_exact::{Integer, NumberField, Poly, Rational, gcd, integer_sign};
use minrank_work::{Budget, Counted};

use crate::extension::{Element, Extension};
use crate::metered::{cost, multiply, pseudo_remainder};
use crate::subresultant::{chain, derivative, resultant_of};
use crate::univariate::{RealRoot, dense, factor, real_roots, simplest_between};

/// The variables that stand for the generator and for the next coordinate.
const GENERATOR: usize = 0;
const NEXT: usize = 1;

/// A number field whose generator is a real number.
pub(super) struct RealField {
    arithmetic: Extension,
    generator: RefCell<RealRoot>,
}

impl RealField {
    pub fn new(generator: RealRoot) -> Self {
        RealField {
            arithmetic: Extension { minpoly: dense::from_rational(&generator.minpoly()) },
            generator: RefCell::new(generator),
        }
    }

    /// The sign of a polynomial in the generator whose degree is below the field's. Its value is
    /// enclosed ever more tightly, until both ends agree.
    fn sign(&self, poly: &[Integer], budget: &Budget) -> Counted<Ordering> {
        if poly.len() <= 1 {
            return Ok(poly.first().map_or(Ordering::Equal, integer_sign));
        }
        let mut generator = self.generator.borrow_mut();
        let mut halvings = 2;
        loop {
            let (low, high) = generator.interval();
            let unit = Integer::from(low.denominator().max(high.denominator()).clone());
            // Both denominators are powers of 2, or the ends are equal.
            let ends = [low, high].map(|end| end.numerator() * (&unit / end.denominator()));
            let (mut least, mut most, mut scale) = (Integer::ZERO, Integer::ZERO, Integer::ONE);
            for value in poly.iter().rev() {
                budget.spend(cost(8, most.bit_len(), unit.bit_len()))?;
                let mut products =
                    [&least * &ends[0], &least * &ends[1], &most * &ends[0], &most * &ends[1]];
                products.sort_unstable();
                scale *= &unit;
                let term = value * &scale;
                (least, most) = (&products[0] + &term, &products[3] + term);
            }
            if integer_sign(&least) == integer_sign(&most) {
                return Ok(integer_sign(&least));
            }
            (0..halvings).try_for_each(|_| generator.refine(budget))?;
            halvings *= 2;
        }
    }

    /// The same field in the checker's terms, with simple ends to its interval.
    pub fn to_number_field(&self, budget: &Budget) -> Counted<NumberField> {
        let mut generator = self.generator.borrow().clone();
        if generator.degree() == 1 {
            return Ok(NumberField::rationals());
        }
        let mut roots = real_roots(&[generator.minpoly()], budget)?;
        let place = generator.search(&mut roots, budget)?.expect("it is a root");
        let below = place.checked_sub(1).map(|place| &roots[place]);
        let low = simplest_between(below, Some(&generator), budget)?;
        let high = simplest_between(Some(&generator), roots.get(place + 1), budget)?;
        Ok(NumberField::real(generator.minpoly(), low, high).expect("the ends isolate the root"))
    }

    fn minpoly_coefficients(&self) -> Vec<Poly> {
        let coefficients = self.arithmetic.minpoly.iter().cloned();
        coefficients.map(Poly::constant).collect()
    }
}

/// A positive multiple of a polynomial in the next coordinate, with the earlier ones put in. Each
/// coefficient is a reduced polynomial in the generator, and the last is not zero.
pub(super) struct Fiber(Vec<Vec<Integer>>);

impl Fiber {
    fn new(mut coefficients: Vec<Element>) -> Self {
        while coefficients.pop_if(|value| value.is_zero()).is_some() {}
        let common = coefficients.iter().fold(Integer::ONE, |all, value| {
            &value.denominator / gcd(&all, &value.denominator) * all
        });
        let cleared = |value: Element| {
            let scale = &common / value.denominator;
            value.numerator.into_iter().map(|c| c * &scale).collect()
        };
        Fiber(coefficients.into_iter().map(cleared).collect())
    }

    /// The degree, unless the polynomial vanishes identically.
    pub fn degree(&self) -> Option<usize> {
        self.0.len().checked_sub(1)
    }

    fn coefficients(&self) -> Vec<Poly> {
        let each = self.0.iter();
        each.map(|c| dense::to_sparse(c, GENERATOR)).collect()
    }
}

/// The first few coordinates of a point.
#[derive(Clone)]
pub(super) struct Sample {
    pub field: Rc<RealField>,
    pub values: Vec<Element>,
}

impl Sample {
    /// The point with no coordinate.
    pub fn origin() -> Self {
        Sample {
            field: Rc::new(RealField::new(RealRoot::rational(Rational::ZERO))),
            values: Vec::new(),
        }
    }

    pub fn is_rational(&self) -> bool {
        self.field.arithmetic.minpoly.len() == 2
    }

    /// The sign of a polynomial in the coordinates so far.
    pub fn sign(&self, poly: &Poly, budget: &Budget) -> Counted<Ordering> {
        let value = self.field.arithmetic.evaluate(poly, &self.values, budget)?;
        self.field.sign(&value.numerator, budget)
    }

    /// Puts this point into the coefficients of a polynomial in the next coordinate.
    pub fn fiber(&self, coefficients: &[Poly], budget: &Budget) -> Counted<Fiber> {
        let value = |poly| self.field.arithmetic.evaluate(poly, &self.values, budget);
        let values = coefficients.iter().map(value);
        Ok(Fiber::new(values.collect::<Result<_, _>>()?))
    }

    pub fn sign_at(&self, fiber: &Fiber, at: &Rational, budget: &Budget) -> Counted<Ordering> {
        let (mut sum, mut scale) = (Vec::new(), Integer::ONE);
        for coefficient in fiber.0.iter().rev() {
            dense::combine(&mut sum, at.numerator(), &scale, 0, coefficient, budget)?;
            scale *= at.denominator();
        }
        self.field.sign(&sum, budget)
    }

    /// The distinct real roots of a fiber; none if it vanishes identically.
    pub fn roots(&self, fiber: &Fiber, budget: &Budget) -> Counted<Vec<RealRoot>> {
        if fiber.0.len() <= 1 {
            return Ok(Vec::new());
        }
        let whole = Poly::from_coefficients(NEXT, &fiber.coefficients()).primitive();
        if whole.degree_in(GENERATOR) == 0 {
            return real_roots(&[dense::univariate(&whole)], budget);
        }
        let minpoly = self.field.minpoly_coefficients();
        let norm = resultant_of(&chain(&minpoly, &whole.coefficients_in(GENERATOR), budget)?);
        let factors = factor(&dense::univariate(&norm), budget)?;
        let (mut candidates, mut may_repeat) = (Vec::new(), false);
        for (irreducible, multiplicity) in &factors {
            for mut root in RealRoot::all_of(irreducible, budget)? {
                let place = root.search(&mut candidates, budget)?;
                candidates.insert(place.unwrap_or_else(|place| place), root);
                may_repeat |= *multiplicity > 1 && irreducible.degree() > 1 && fiber.0.len() > 2;
            }
        }
        // The fiber changes sign at a root of odd multiplicity, and this divisor at any other.
        let repeated = may_repeat.then(|| self.repeated_part(fiber, budget)).transpose()?;
        let mut roots = Vec::new();
        for candidate in candidates {
            let (low, high) = candidate.interval();
            for poly in [fiber].into_iter().chain(&repeated) {
                let sign = self.sign_at(poly, low, budget)?;
                if sign.is_eq() || sign != self.sign_at(poly, high, budget)? {
                    roots.push(candidate);
                    break;
                }
            }
        }
        Ok(roots)
    }

    /// The greatest common divisor of a fiber, of degree at least 2, and its derivative.
    fn repeated_part(&self, fiber: &Fiber, budget: &Budget) -> Counted<Fiber> {
        let coefficients = fiber.coefficients();
        let chain = chain(&coefficients, &derivative(&coefficients), budget)?;
        let reduce = |poly: &Poly| self.field.arithmetic.element(dense::from_sparse(poly), budget);
        let mut place = chain.len() - 1;
        while reduce(&chain[place][chain[place].len() - 1])?.is_zero() {
            place -= 1;
        }
        let divisor = chain[place].iter().map(reduce);
        Ok(Fiber::new(divisor.collect::<Result<_, _>>()?))
    }

    pub fn with_rational(&self, value: &Rational) -> Sample {
        let mut sample = self.clone();
        sample.values.push(Element::rational(value));
        sample
    }

    /// This point with a root of a fiber as its next coordinate.
    pub fn with_root(&self, root: &RealRoot, fiber: &Fiber, budget: &Budget) -> Counted<Sample> {
        if let Some(value) = root.as_rational() {
            return Ok(self.with_rational(value));
        }
        let arithmetic = &self.field.arithmetic;
        if let [constant, head] = fiber.0.as_slice() {
            let element = |poly: &[Integer]| arithmetic.element(poly.to_vec(), budget);
            let mut sample = self.clone();
            sample.values.push(arithmetic.root(&element(constant)?, &element(head)?, budget)?);
            return Ok(sample);
        }
        let mut shift = 0;
        let (field, old) = loop {
            if let Some(found) = self.join(root, fiber, shift, budget)? {
                break found;
            }
            shift = i64::from(shift <= 0) - shift;
        };
        let mut values = Vec::new();
        for value in &self.values {
            let poly = dense::to_sparse(&value.numerator, 0);
            let image = field.arithmetic.evaluate(&poly, std::slice::from_ref(&old), budget)?;
            let scale = Element::rational(&(Rational::ONE / &value.denominator));
            values.push(field.arithmetic.multiply(&image, &scale, budget)?);
        }
        let generator = field.arithmetic.element(vec![Integer::ZERO, Integer::ONE], budget)?;
        values.push(generator.plus(&Integer::from(-shift), &old, budget)?);
        Ok(Sample { field: Rc::new(field), values })
    }

    /// The field that root + shift · generator generates, and the old generator as an element of
    /// it. `None` for the finitely many shifts at which the first subresultant does not give that.
    fn join(
        &self,
        root: &RealRoot,
        fiber: &Fiber,
        shift: i64,
        budget: &Budget,
    ) -> Counted<Option<(RealField, Element)>> {
        if self.is_rational() {
            return Ok(Some((RealField::new(root.clone()), Element::rational(&Rational::ZERO))));
        }
        let offset = &Poly::constant(shift) * &Poly::variable(GENERATOR);
        let argument = &Poly::variable(NEXT) - &offset;
        let mut shifted = Poly::zero();
        for coefficient in fiber.coefficients().iter().rev() {
            shifted = &multiply(&shifted, &argument, budget)? + coefficient;
        }
        let minpoly = self.field.minpoly_coefficients();
        let shifted = pseudo_remainder(&shifted.coefficients_in(GENERATOR), &minpoly, budget)?;
        if shifted.len() < 2 {
            return Ok(None);
        }
        let chain = chain(&minpoly, &shifted, budget)?;
        let Some(linear) = chain.iter().find(|member| member.len() == 2) else {
            return Ok(None);
        };
        let field = RealField::new(match shift {
            0 => root.clone(),
            _ => self.locate(root.clone(), shift, &resultant_of(&chain), budget)?,
        });
        let element = |poly| field.arithmetic.element(dense::from_sparse(poly), budget);
        let head = element(&linear[1])?;
        if head.is_zero() {
            return Ok(None);
        }
        let old = field.arithmetic.root(&element(&linear[0])?, &head, budget)?;
        Ok(Some((field, old)))
    }

    /// Which root of `poly` is root + shift · generator.
    fn locate(
        &self,
        mut root: RealRoot,
        shift: i64,
        poly: &Poly,
        budget: &Budget,
    ) -> Counted<RealRoot> {
        let mut candidates = real_roots(&[dense::univariate(poly)], budget)?;
        let mut generator = self.field.generator.borrow_mut();
        while candidates.len() > 1 {
            let (low, high) = generator.interval();
            let mut offsets = [low, high].map(|end| end * Rational::from(shift));
            offsets.sort_unstable();
            let (low, high) = (root.interval().0 + &offsets[0], root.interval().1 + &offsets[1]);
            // The intervals are disjoint, so in the end only that of the sum meets its enclosure.
            candidates.retain(|c| *c.interval().0 <= high && low <= *c.interval().1);
            root.refine(budget)?;
            generator.refine(budget)?;
        }
        Ok(candidates.pop().expect("the sum is a root of the resultant"))
    }
}
