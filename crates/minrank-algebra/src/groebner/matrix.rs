//! Reduces many polynomials at once, as the rows of a sparse matrix with a column for each
//! monomial (Faugère, *A new efficient algorithm for computing Gröbner bases (F4)*, 1999).
//!
//! This is the inner loop of a search. The checker's elimination, by congruence, does not fit it:
//! these matrices are not square, and each cancellation is kept for the trace.

use minrank_work::{Budget, Counted, SCANS_PER_WORK};

use super::monomials::{ONE, Term};
use super::ring::Ring;
use super::store::{Element, Multiple, Origin, Store};

const ABSENT: u32 = u32::MAX;

struct Row {
    multiple: Multiple,
    columns: Vec<u32>,
}

pub(super) struct Matrix<R: Ring> {
    /// The monomial of each column, the largest first.
    terms: Vec<Term>,
    /// For each column, the row that cancels it.
    pivots: Vec<Option<Row>>,
    /// The rows to reduce, the next one last.
    waiting: Vec<Row>,
    /// The row at work, which is zero between reductions.
    dense: Vec<R::Value>,
}

/// A matrix whose columns are still numbered in the order of their discovery.
struct Draft<'a, R: Ring> {
    store: &'a mut Store<R>,
    terms: Vec<Term>,
    entries: usize,
}

impl<R: Ring> Draft<'_, R> {
    fn row(&mut self, multiple: Multiple, budget: &Budget) -> Counted<Row> {
        let Store { table, elements, columns, .. } = &mut *self.store;
        let terms = &elements[multiple.element].terms;
        budget.spend(1 + terms.len() as u64)?;
        let column = |&term: &Term| {
            let product = table.product(multiple.times, term);
            if columns.len() <= product as usize {
                columns.resize(table.len(), ABSENT);
            }
            if columns[product as usize] == ABSENT {
                columns[product as usize] = self.terms.len() as u32;
                self.terms.push(product);
            }
            columns[product as usize]
        };
        let columns: Vec<u32> = terms.iter().map(column).collect();
        self.entries += columns.len();
        let column_bytes = size_of::<Option<Row>>() + size_of::<R::Value>();
        budget.hold(self.store.bytes() + 4 * self.entries + column_bytes * self.terms.len())?;
        Ok(Row { multiple, columns })
    }
}

impl<R: Ring> Matrix<R> {
    /// A matrix that reduces `rows`, in that order. Each of `pivots` cancels its leading monomial,
    /// or is reduced too if another does so already. For any other monomial, the first of
    /// `reducers` whose leading monomial divides it gives a pivot.
    pub fn new(
        store: &mut Store<R>,
        rows: &[Multiple],
        pivots: &[Multiple],
        reducers: &[usize],
        budget: &Budget,
    ) -> Counted<Self> {
        let heads: Vec<Term> = reducers.iter().map(|&element| store.head(element)).collect();
        let mut draft = Draft { store, terms: Vec::new(), entries: 0 };
        let (mut waiting, mut found) = (Vec::new(), Vec::<Option<Row>>::new());
        for &multiple in rows {
            waiting.push(draft.row(multiple, budget)?);
        }
        for &multiple in pivots {
            let row = draft.row(multiple, budget)?;
            found.resize_with(draft.terms.len(), || None);
            match &mut found[row.columns[0] as usize] {
                Some(_) => waiting.push(row),
                vacant => *vacant = Some(row),
            }
        }
        let mut column = 0;
        while let Some(&term) = draft.terms.get(column) {
            budget.spend((2 + heads.len() / SCANS_PER_WORK) as u64)?;
            found.resize_with(draft.terms.len(), || None);
            let table = &mut draft.store.table;
            if found[column].is_none()
                && let Some(place) = heads.iter().position(|&head| table.divides(head, term))
            {
                let (times, element) = (table.quotient(term, heads[place]), reducers[place]);
                found[column] = Some(draft.row(Multiple { times, element }, budget)?);
            }
            column += 1;
        }

        let Draft { store, terms: discovered, .. } = draft;
        let mut terms = discovered.clone();
        budget.spend(4 * terms.len() as u64)?;
        terms.sort_unstable_by(|&a, &b| store.table.compare(b, a));
        let mut place = vec![0; terms.len()];
        for (column, &term) in terms.iter().enumerate() {
            let old = std::mem::replace(&mut store.columns[term as usize], ABSENT);
            place[old as usize] = column as u32;
        }
        for row in waiting.iter_mut().chain(found.iter_mut().flatten()) {
            budget.spend((row.columns.len() / SCANS_PER_WORK) as u64)?;
            row.columns.iter_mut().for_each(|column| *column = place[*column as usize]);
        }
        let mut pivots: Vec<Option<Row>> = terms.iter().map(|_| None).collect();
        for row in found.into_iter().flatten() {
            let column = row.columns[0] as usize;
            pivots[column] = Some(row);
        }
        waiting.reverse();
        let dense = vec![R::Value::default(); terms.len()];
        Ok(Matrix { terms, pivots, waiting, dense })
    }

    /// Reduces the next row, but for its first `kept` terms. `None` when no row is left.
    pub fn reduce(
        &mut self,
        store: &Store<R>,
        kept: usize,
        budget: &Budget,
    ) -> Counted<Option<Reduced<R>>> {
        let Some(Row { multiple: start, columns }) = self.waiting.pop() else {
            return Ok(None);
        };
        for (&column, value) in columns.iter().zip(&store.elements[start.element].values) {
            self.dense[column as usize] = value.clone();
        }
        let (mut left, mut steps) = (columns[..kept].to_vec(), Vec::new());
        let first = columns.get(kept).map_or(self.terms.len(), |&column| column as usize);
        budget.spend((1 + (self.terms.len() - first) / SCANS_PER_WORK) as u64)?;
        for column in first..self.terms.len() {
            if !store.ring.settle(&mut self.dense[column]) {
                continue;
            }
            match &self.pivots[column] {
                None => left.push(column as u32),
                Some(pivot) => {
                    let values = &store.elements[pivot.multiple.element].values;
                    let note =
                        store.ring.cancel(&mut self.dense, &pivot.columns, values, budget)?;
                    steps.push((pivot.multiple, note));
                }
            }
        }
        let take = |&column: &u32| std::mem::take(&mut self.dense[column as usize]);
        let element = Element {
            values: left.iter().map(take).collect(),
            terms: left.iter().map(|&column| self.terms[column as usize]).collect(),
            origin: Origin::Derived { start, steps, divisor: ONE },
        };
        Ok(Some(Reduced { element, columns: left }))
    }

    /// Lets a stored row cancel its leading monomial in the rows to come.
    pub fn add_pivot(&mut self, multiple: Multiple, columns: Vec<u32>) {
        let column = columns[0] as usize;
        self.pivots[column] = Some(Row { multiple, columns });
    }
}

/// What is left of a row.
pub(super) struct Reduced<R: Ring> {
    pub element: Element<R>,
    pub columns: Vec<u32>,
}
