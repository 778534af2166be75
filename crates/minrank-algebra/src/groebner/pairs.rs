//! The basis so far, and the critical pairs that Buchberger's criteria do not rule out (Gebauer and
//! Möller, *On an installation of Buchberger's algorithm*, 1988).

use minrank_work::{Budget, Counted, SCANS_PER_WORK};

use super::monomials::Term;
use super::ring::Ring;
use super::store::Store;

#[derive(Clone, Copy)]
pub(super) struct Pair {
    pub lcm: Term,
    pub elements: [usize; 2],
}

#[derive(Default)]
pub(super) struct Pairs {
    /// The elements whose leading monomials no later one divides, the shortest first.
    pub basis: Vec<usize>,
    pub open: Vec<Pair>,
}

impl Pairs {
    /// Adds an element whose leading monomial no element of the basis divides.
    pub fn insert<R: Ring>(
        &mut self,
        new: usize,
        store: &mut Store<R>,
        budget: &Budget,
    ) -> Counted<()> {
        budget.spend((2 * self.basis.len() + self.open.len() / 4) as u64)?;
        let Store { table, elements, .. } = store;
        let head = |element: usize| elements[element].terms[0];
        self.open.retain(|pair| {
            !table.divides(head(new), pair.lcm)
                || pair.elements.iter().any(|&old| table.lcm(head(old), head(new)) == pair.lcm)
        });

        // Among pairs with one least common multiple, a coprime one comes first, to rule out the
        // others before it is dropped itself.
        let mut fresh = Vec::new();
        for &old in &self.basis {
            let lcm = table.lcm(head(old), head(new));
            let overlaps = table.degree(lcm) < table.degree(head(old)) + table.degree(head(new));
            fresh.push((Pair { lcm, elements: [old, new] }, overlaps));
        }
        fresh.sort_by_key(|&(pair, overlaps)| (table.degree(pair.lcm), overlaps));
        let mut minimal: Vec<Term> = Vec::new();
        for (pair, overlaps) in fresh {
            budget.spend((minimal.len() / SCANS_PER_WORK) as u64)?;
            if !minimal.iter().any(|&lcm| table.divides(lcm, pair.lcm)) {
                minimal.push(pair.lcm);
                self.open.extend(overlaps.then_some(pair));
            }
        }

        self.basis.retain(|&old| !table.divides(head(new), head(old)));
        let length = |element: usize| elements[element].terms.len();
        let place = self.basis.partition_point(|&old| length(old) <= length(new));
        self.basis.insert(place, new);
        budget.hold(store.bytes() + size_of_val(self.open.as_slice()))
    }
}
