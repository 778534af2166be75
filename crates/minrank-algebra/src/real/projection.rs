//! The polynomials of one search, each stored once, with their discriminants and resultants.
//!
//! Every stored polynomial is squarefree, and has no factor that is free of its last variable, the
//! *level*. Two of them may still share a factor.

use std::collections::HashMap;
use std::rc::Rc;

use minrank_exact::Poly;
use minrank_work::{Budget, Counted};

use crate::gcd::gcd_of_all;
use crate::metered::{bytes, quotient};
use crate::subresultant::{chain, derivative, resultant_of};
use crate::univariate::factor_sparse;
use crate::{gcd, sparse};

/// The index of a stored polynomial.
pub(super) type Id = usize;

/// Stored polynomials that stand for their product.
pub(super) type Factors = Rc<[Id]>;

/// A stored polynomial.
pub(super) struct Entry {
    pub poly: Poly,
    pub level: usize,
    /// Its coefficients in the variable of its level.
    pub coefficients: Vec<Poly>,
}

#[derive(Default)]
pub(super) struct Projection {
    entries: Vec<Rc<Entry>>,
    factors: HashMap<Poly, Factors>,
    /// The resultant of each pair; a polynomial paired with itself has its discriminant.
    resultants: HashMap<(Id, Id), Factors>,
    /// About how much memory all this takes.
    pub bytes: usize,
}

impl Projection {
    pub fn entry(&self, id: Id) -> Rc<Entry> {
        self.entries[id].clone()
    }

    /// A measure of how much a polynomial adds to a resultant.
    pub fn weight(&self, id: Id) -> (usize, usize) {
        let entry = &self.entries[id];
        (entry.coefficients.len(), entry.poly.terms().len())
    }

    /// Stored polynomials with the same irreducible factors as `poly`; none for a constant.
    pub fn factors(&mut self, poly: &Poly, budget: &Budget) -> Counted<Factors> {
        budget.spend(1 + 2 * poly.terms().len() as u64)?;
        let Some(&level) = poly.variables().last() else {
            return Ok(Factors::default());
        };
        let poly = poly.clone().normalized();
        if let Some(known) = self.factors.get(&poly) {
            return Ok(known.clone());
        }
        let parts = split(&poly, budget)?;
        let mut ids = Vec::new();
        if poly.variables().len() == 1 {
            ids.extend(parts.into_iter().map(|part| self.store(part, level)));
        } else if parts.is_empty() {
            ids.push(self.store(poly.clone(), level));
        } else {
            for part in &parts {
                ids.extend_from_slice(&self.factors(part, budget)?);
            }
        }
        ids.sort_unstable();
        ids.dedup();
        self.bytes += 3 * bytes(&poly);
        budget.hold(self.bytes)?;
        Ok(self.factors.entry(poly).or_insert(ids.into()).clone())
    }

    fn store(&mut self, poly: Poly, level: usize) -> Id {
        let id = self.entries.len();
        let stored = self.factors.entry(poly.clone()).or_insert([id].into())[0];
        if stored == id {
            let coefficients = poly.coefficients_in(level);
            self.entries.push(Rc::new(Entry { poly, level, coefficients }));
        }
        stored
    }

    pub fn discriminant(&mut self, id: Id, budget: &Budget) -> Counted<Factors> {
        if let Some(known) = self.resultants.get(&(id, id)) {
            return Ok(known.clone());
        }
        let entry = self.entry(id);
        let mut factors = Factors::default();
        if let [_, _, .., head] = entry.coefficients.as_slice() {
            let chain = chain(&entry.coefficients, &derivative(&entry.coefficients), budget)?;
            let discriminant = quotient(&resultant_of(&chain), head, budget)?;
            assert!(!discriminant.is_zero(), "stored polynomials are squarefree");
            factors = self.factors(&discriminant, budget)?;
        }
        self.resultants.insert((id, id), factors.clone());
        Ok(factors)
    }

    /// The resultant of two polynomials of one level. If they share a factor, it is that of each
    /// with the other's cofactor.
    pub fn resultant(&mut self, a: Id, b: Id, budget: &Budget) -> Counted<Factors> {
        if a == b {
            return Ok(Factors::default());
        }
        let key = (a.min(b), a.max(b));
        if let Some(known) = self.resultants.get(&key) {
            return Ok(known.clone());
        }
        let (first, second) = (self.entry(a), self.entry(b));
        let common = gcd(&first.poly, &second.poly, budget)?;
        let factors = if common.degree() == 0 {
            let resultant =
                resultant_of(&chain(&first.coefficients, &second.coefficients, budget)?);
            assert!(!resultant.is_zero(), "the polynomials are coprime");
            self.factors(&resultant, budget)?
        } else {
            let mut all = Vec::new();
            for (whole, other) in [(a, &second), (b, &first)] {
                let cofactor = quotient(&other.poly, &common, budget)?;
                for &part in self.factors(&cofactor, budget)?.iter() {
                    all.extend_from_slice(&self.resultant(whole, part, budget)?);
                }
            }
            all.into()
        };
        self.resultants.insert(key, factors.clone());
        Ok(factors)
    }

    /// The factors of all first partial derivatives.
    pub fn gradient(&mut self, id: Id, budget: &Budget) -> Counted<Vec<Id>> {
        let (entry, mut all) = (self.entry(id), Vec::new());
        for variable in entry.poly.variables() {
            all.extend_from_slice(
                &self.factors(&sparse::derivative(&entry.poly, variable), budget)?,
            );
        }
        Ok(all)
    }
}

/// The irreducible factors of a polynomial in one variable. For any other, two proper factors, or
/// none if it is squarefree and each of its factors has every variable.
fn split(poly: &Poly, budget: &Budget) -> Counted<Vec<Poly>> {
    let variables = poly.variables();
    if let [variable] = variables[..] {
        return factor_sparse(poly, variable, budget);
    }
    let parts = |divisor: Poly| Ok(vec![quotient(poly, &divisor, budget)?, divisor]);
    for &variable in &variables {
        budget.spend(poly.terms().len() as u64)?;
        let content = gcd_of_all(&poly.coefficients_in(variable), budget)?;
        if content.degree() > 0 {
            return parts(content);
        }
    }
    let repeated = gcd(poly, &sparse::derivative(poly, variables[0]), budget)?;
    if repeated.degree() > 0 { parts(repeated) } else { Ok(Vec::new()) }
}
