//! Enhanced forcing: cases on whether each free diagonal entry is zero, only as deep as needed.

use itertools::Itertools;
use minrank_proof::{Branch, Entry, Force, Proof};
use minrank_work::{Budget, Counted};

use super::{Limits, Triangular, wavefront};
use crate::pattern::automorphism::symmetries;
use crate::pattern::dense::{Bits, Dense, members, size};
use crate::tuning;

/// A proof, with the vertices on whose diagonal entry it may depend.
pub(crate) struct Leaf<S> {
    pub proof: Proof,
    pub uses: S,
}

impl<S: Bits> Leaf<S> {
    /// A forcing proof that the nullity is at most `nullity`, if there is one.
    pub fn within(
        dense: &Dense<S>,
        nullity: usize,
        odd_cycles: bool,
        budget: &Budget,
    ) -> Counted<Option<Leaf<S>>> {
        budget.spend(16)?;
        let rule = Triangular::with(dense, odd_cycles, budget)?;
        let limits = Limits { width: usize::MAX, below: nullity + 1, enough: nullity };
        Ok(wavefront(&rule, S::EMPTY, limits, budget)?
            .set
            .map(|set| Leaf::forcing(rule.forces(set))))
    }

    /// A forcing proof reads a diagonal entry only where a white vertex forces.
    pub fn forcing(forces: Vec<Force>) -> Self {
        let (mut white, mut uses) = (S::EMPTY, S::EMPTY);
        for force in forces.iter().rev() {
            match force {
                Force::Single(forcer, forced) => {
                    white |= S::one(*forced);
                    uses |= white & S::one(*forcer);
                }
                Force::OddCycle(cycle) => {
                    let cycle = S::of(cycle.iter().copied());
                    (white, uses) = (white | cycle, uses | cycle);
                }
            }
        }
        Leaf { proof: Proof::Forcing(forces), uses }
    }
}

/// A tree of cases in each of which `prove` succeeds; `None` if it fails on some full diagonal.
pub(crate) fn branch<S: Bits>(
    dense: &Dense<S>,
    budget: &Budget,
    prove: &mut impl FnMut(&Dense<S>) -> Counted<Option<Leaf<S>>>,
) -> Counted<Option<Proof>> {
    // Most searches fail, and most of those do so with one of the two uniform diagonals.
    let free = dense.with_diagonal(Entry::Free);
    for entry in [Entry::Nonzero, Entry::Zero] {
        let mut uniform = dense.clone();
        members(free).for_each(|v| uniform.set(v, v, entry));
        if prove(&uniform)?.is_none() {
            return Ok(None);
        }
    }
    // A vertex of low degree is the likeliest to force, or to be forced, while it is white.
    let order = members(free).sorted_by_key(|&v| size(dense.maybe[v])).collect_vec();
    Ok(split(dense, &order, dense.order >= tuning::SYMMETRY_ORDER, budget, prove)?
        .map(|leaf| leaf.proof))
}

fn split<S: Bits>(
    dense: &Dense<S>,
    order: &[usize],
    mut symmetric: bool,
    budget: &Budget,
    prove: &mut impl FnMut(&Dense<S>) -> Counted<Option<Leaf<S>>>,
) -> Counted<Option<Leaf<S>>> {
    if let Some(leaf) = prove(dense)? {
        return Ok(Some(leaf));
    }
    let Some(&v) = order.iter().find(|&&v| dense.entry(v, v) == Entry::Free) else {
        return Ok(None);
    };
    // Symmetry that one case has lost seldom comes back further down.
    let symmetries = if symmetric { symmetries(dense, v, budget)? } else { Vec::new() };
    symmetric = !symmetries.is_empty();
    let mut case = |vertices: S, entry| {
        let mut case = dense.clone();
        members(vertices).for_each(|v| case.set(v, v, entry));
        split(&case, order, symmetric, budget, prove)
    };
    let orbit = S::one(v) | S::of(symmetries.iter().map(|image| image[v]));
    let nonzero = match case(orbit, Entry::Nonzero)? {
        Some(leaf) if leaf.uses.meets(orbit) => leaf,
        settled => return Ok(settled),
    };
    let zero = match case(S::one(v), Entry::Zero)? {
        Some(leaf) if leaf.uses.has(v) => leaf,
        settled => return Ok(settled),
    };
    // An automorphism depends on the whole diagonal.
    let uses = if symmetric { dense.all() } else { (zero.uses | nonzero.uses).without(v) };
    let cases = Branch { entry: (v, v), symmetries, zero: zero.proof, nonzero: nonzero.proof };
    Ok(Some(Leaf { proof: Proof::Branch(Box::new(cases)), uses }))
}
