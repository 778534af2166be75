//! Buchberger's algorithm, with each polynomial divided by its nonzero variables as it appears.
//!
//! The result is a reduced Gröbner basis, in the graded reverse lexicographic order, of an ideal
//! between the given one and its saturation by those variables. Both have the same zeros where the
//! variables are nonzero.

use minrank_exact::Poly;
use minrank_work::{Budget, Counted, Stop};

use super::matrix::{Matrix, Reduced};
use super::monomials::{ONE, Table};
use super::pairs::{Pair, Pairs};
use super::ring::Ring;
use super::store::{Element, Multiple, Origin, Store};

/// The most pairs in one matrix. A fall in degree often makes the rest of a batch needless.
const MAX_BATCH: usize = 200;

pub(crate) struct Engine<R: Ring> {
    pub(super) store: Store<R>,
    pub(super) pairs: Pairs,
    pub(super) generators: Vec<Poly>,
    /// Elements that have still to be reduced and entered into the basis.
    pub(super) pending: Vec<usize>,
}

impl<R: Ring> Engine<R> {
    /// The zero ideal, with a variable for each of `units`, which says whether it is nonzero.
    pub fn new(ring: R, units: &[bool]) -> Self {
        Engine::on(Store::new(ring, Table::new(units.len()), units.to_vec()))
    }

    pub(super) fn on(store: Store<R>) -> Self {
        Engine { store, pairs: Pairs::default(), generators: Vec::new(), pending: Vec::new() }
    }

    /// Adds a generator, and gives its element unless it is zero.
    pub fn add(&mut self, generator: Poly, budget: &Budget) -> Counted<Option<usize>> {
        let (terms, values) = self.store.import(&generator, budget)?;
        let origin = Origin::Given(self.generators.len());
        self.generators.push(generator);
        if terms.is_empty() {
            return Ok(None);
        }
        let element = self.store.push(Element { terms, values, origin }, budget)?;
        self.pending.push(element);
        Ok(Some(element))
    }

    /// Adds generators, and completes the basis.
    pub fn extend(&mut self, generators: &[Poly], budget: &Budget) -> Counted<()> {
        for generator in generators {
            self.add(generator.clone(), budget)?;
        }
        while !self.is_unit() {
            if self.pending.is_empty() && self.pairs.open.is_empty() {
                self.reduce_tails(budget)?;
                if self.pending.is_empty() {
                    break;
                }
            }
            self.round(budget)?;
        }
        Ok(())
    }

    /// Whether the basis is a nonzero constant.
    pub fn is_unit(&self) -> bool {
        matches!(self.pairs.basis[..], [only] if self.store.head(only) == ONE)
    }

    /// A maximal set of variables in which no leading monomial of the basis is written. No
    /// polynomial of the ideal is in those alone, and there are none if its zeros are finitely many.
    pub fn independent_variables(&self, candidates: impl Iterator<Item = usize>) -> Vec<usize> {
        let mut chosen = Vec::new();
        for candidate in candidates {
            chosen.push(candidate);
            let within = |&element: &usize| {
                let (table, head) = (&self.store.table, self.store.head(element));
                let exponents = chosen.iter().map(|&v| usize::from(table.exponents(head)[v]));
                exponents.sum::<usize>() == table.degree(head)
            };
            if self.pairs.basis.iter().any(within) {
                chosen.pop();
            }
        }
        chosen
    }

    /// Reduces a batch of the pending elements and the pairs of the lowest degree.
    fn round(&mut self, budget: &Budget) -> Counted<()> {
        let (rows, pairs) = self.select(budget)?;
        let mut halves = Vec::new();
        for Pair { lcm, elements } in pairs {
            halves.extend(elements.map(|element| {
                let head = self.store.head(element);
                Multiple { times: self.store.table.quotient(lcm, head), element }
            }));
        }
        halves.sort_by_key(|&half| (self.store.elements[half.element].terms.len(), half));
        halves.dedup();
        let mut matrix = Matrix::new(&mut self.store, &rows, &halves, &self.pairs.basis, budget)?;
        let mut fresh = Vec::new();
        while let Some(Reduced { element, columns }) = matrix.reduce(&self.store, 0, budget)? {
            if columns.is_empty() {
                continue;
            }
            let multiple = self.keep(element, budget)?;
            if self.store.head(multiple.element) == ONE {
                self.pairs = Pairs { basis: vec![multiple.element], open: Vec::new() };
                return Ok(());
            } else if multiple.times == ONE {
                fresh.push(multiple.element);
            } else {
                self.pending.push(multiple.element);
            }
            matrix.add_pivot(multiple, columns);
        }
        // A divisor comes after its multiples, and so removes them from the basis.
        let store = &mut self.store;
        fresh.sort_by(|&a, &b| store.table.compare(store.head(b), store.head(a)));
        fresh.into_iter().try_for_each(|new| self.pairs.insert(new, store, budget))
    }

    fn select(&mut self, budget: &Budget) -> Counted<(Vec<Multiple>, Vec<Pair>)> {
        let (store, open) = (&self.store, &mut self.pairs.open);
        budget.spend((self.pending.len() + open.len() / 4) as u64)?;
        let heads = self.pending.iter().map(|&element| store.head(element));
        let terms = heads.chain(open.iter().map(|pair| pair.lcm));
        let degree = terms.map(|term| store.table.degree(term)).min().unwrap_or(0);
        if degree > Poly::MAX_DEGREE {
            return Err(Stop::Memory);
        }
        let is_due = |term| store.table.degree(term) == degree;
        let due = self.pending.extract_if(.., |element| is_due(store.head(*element)));
        let mut rows: Vec<Multiple> = due.map(|element| Multiple { times: ONE, element }).collect();
        rows.sort_by_key(|row| store.elements[row.element].terms.len());
        let mut pairs: Vec<Pair> = open.extract_if(.., |pair| is_due(pair.lcm)).collect();
        if pairs.len() > MAX_BATCH {
            budget.spend(pairs.len() as u64)?;
            pairs.sort_by(|a, b| store.table.compare(a.lcm, b.lcm));
            open.extend(pairs.drain(MAX_BATCH..));
        }
        Ok((rows, pairs))
    }

    /// Stores a nonzero reduced row, unless it is an element already, and gives it as a multiple.
    fn keep(&mut self, element: Element<R>, budget: &Budget) -> Counted<Multiple> {
        let head = element.terms[0];
        if let Origin::Derived { start, steps, .. } = &element.origin
            && steps.is_empty()
            && start.times == ONE
            && self.store.table.common(&element.terms, &self.store.units) == ONE
        {
            return Ok(*start);
        }
        let element = self.store.push(element, budget)?;
        let divided = self.store.head(element);
        Ok(Multiple { times: self.store.table.quotient(head, divided), element })
    }

    fn reduce_tails(&mut self, budget: &Budget) -> Counted<()> {
        let basis = &self.pairs.basis;
        let rows: Vec<Multiple> =
            basis.iter().map(|&element| Multiple { times: ONE, element }).collect();
        let mut matrix = Matrix::new(&mut self.store, &rows, &[], basis, budget)?;
        let mut place = 0;
        while let Some(Reduced { element, .. }) = matrix.reduce(&self.store, 1, budget)? {
            match self.keep(element, budget)? {
                Multiple { times: ONE, element } => self.pairs.basis[place] = element,
                Multiple { element, .. } => self.pending.push(element),
            }
            place += 1;
        }
        Ok(())
    }
}
