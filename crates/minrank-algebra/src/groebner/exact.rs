//! From a basis modulo a prime to a basis over the integers.
//!
//! Most of a search is reductions to zero and elements that lead nowhere. Only the ancestors of the
//! final basis are computed again, each from the same multiples as before. Whatever the prime, the
//! results are exact combinations of the generators; an unlucky one only makes them useless
//! (Traverso, *Gröbner trace algorithms*, 1988).

use minrank_exact::{Integer, Poly};
use minrank_work::{Budget, Counted};

use super::engine::Engine;
use super::matrix::Matrix;
use super::monomials::ONE;
use super::ring::Integers;
use super::store::{Element, Multiple, Origin, Store};
use crate::modular::Prime;

impl Engine<Prime> {
    /// The exact counterpart of this basis, with every generator pending; or, if some leading
    /// monomial differs, the generators alone. It is not yet known to be a Gröbner basis.
    pub fn replay(self, budget: &Budget) -> Counted<Engine<Integers>> {
        let needed = self.store.ancestors(&self.pairs.basis);
        let Store { table, units, elements, .. } = self.store;
        let mut exact = Engine::on(Store::new(Integers, table, units));
        let given = self.generators.into_iter().map(|poly| exact.add(poly, budget));
        let given = given.collect::<Result<Vec<_>, _>>()?;
        let mut twins = vec![usize::MAX; elements.len()];
        for (index, element) in elements.into_iter().enumerate().filter(|e| needed[e.0]) {
            let twin = match element.origin {
                Origin::Given(generator) => given[generator],
                Origin::Derived { start, steps, .. } => {
                    let twin = |old: Multiple| Multiple { element: twins[old.element], ..old };
                    let pivots: Vec<Multiple> = steps.iter().map(|step| twin(step.0)).collect();
                    let store = &mut exact.store;
                    let mut matrix = Matrix::new(store, &[twin(start)], &pivots, &[], budget)?;
                    let row = matrix.reduce(store, 0, budget)?;
                    let row = row.filter(|row| !row.columns.is_empty());
                    row.map(|row| store.push(row.element, budget)).transpose()?
                }
            };
            match twin.filter(|&twin| exact.store.head(twin) == element.terms[0]) {
                Some(twin) => twins[index] = twin,
                None => return Ok(exact),
            }
        }
        for element in self.pairs.basis {
            exact.pairs.insert(twins[element], &mut exact.store, budget)?;
        }
        Ok(exact)
    }

    /// The reduced Gröbner basis over the rationals, proved by reducing every generator and every
    /// critical pair exactly.
    pub fn confirm(self, budget: &Budget) -> Counted<Engine<Integers>> {
        let mut exact = self.replay(budget)?;
        exact.extend(&[], budget)?;
        Ok(exact)
    }
}

impl Engine<Integers> {
    /// The exact basis of some polynomials, by way of a search modulo a prime.
    pub fn of(generators: &[Poly], units: &[bool], budget: &Budget) -> Counted<Self> {
        let mut search = Engine::new(Prime::LARGEST, units);
        search.extend(generators, budget)?;
        search.confirm(budget)
    }

    pub fn basis(&self) -> Vec<Poly> {
        self.pairs.basis.iter().map(|&element| self.store.poly(element)).collect()
    }

    /// A positive integer, and the normal form of that multiple of `poly`.
    pub fn normal_form(&mut self, poly: &Poly, budget: &Budget) -> Counted<(Integer, Poly)> {
        if poly.is_zero() {
            return Ok((Integer::ONE, Poly::zero()));
        }
        // The polynomial is no member of the ideal, so it stays only while it is being reduced.
        let store = &mut self.store;
        let (terms, values) = store.import(poly, budget)?;
        let row = Multiple { times: ONE, element: store.elements.len() };
        let origin = Origin::Derived { start: row, steps: Vec::new(), divisor: ONE };
        store.elements.push(Element { terms, values, origin });
        let reduced =
            Matrix::new(store, &[row], &[], &self.pairs.basis, budget)?.reduce(store, 0, budget)?;
        store.elements.pop();
        let Element { terms, values, origin } = reduced.expect("the matrix has a row").element;
        let mut scale = Integer::ONE;
        if let Origin::Derived { steps, .. } = origin {
            steps.iter().for_each(|(_, note)| scale *= &note.scale);
        }
        Ok((scale, store.export(&terms, &values)))
    }
}
