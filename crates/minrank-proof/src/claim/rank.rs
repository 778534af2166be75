//! The claim that the minimum rank of a problem lies in an interval.
//!
//! A general matrix B is checked as [0 B; Bᵀ 0], which has twice its rank.

use std::borrow::Cow;
use std::cell::LazyCell;

use minrank_core::{Graph, Inputs};
use minrank_exact::Watcher;

use super::Claim;
use crate::algebra::Oracle;
use crate::limits::{FORMAT_1_EQUATIONS, MAX_PART_SIZE};
use crate::rules::lower_bound_watched;
use crate::witness::Written;
use crate::{Enclosure, Invariances, Kernel, Located, Part, Pattern, Problem};
use crate::{Proof, Rejection, Witness};

impl Claim for Problem {
    type Proof = Proof;
    type Witness = Witness;
    type Written = Written;

    fn inputs(&self) -> Inputs {
        Problem::inputs(self)
    }

    fn pattern(&self, graph: &Graph) -> Result<Pattern, Rejection> {
        self.validate_for(graph)?;
        Ok(Pattern::of(graph, self))
    }

    fn invariances(&self, is_signed: bool) -> Invariances {
        Problem::invariances(self, is_signed)
    }

    fn check_lower(
        &self,
        pattern: &Pattern,
        (claimed, proof): (usize, &Proof),
        oracle: Option<Oracle>,
        watcher: Option<Watcher>,
    ) -> Result<(), Located> {
        let bound = lower_bound_watched(pattern, self, proof, oracle, watcher)?;
        let proved = bound.min(pattern.order() + 1).div_ceil(self.copies());
        if claimed <= proved { Ok(()) } else { Err(Rejection::Lower { claimed, proved }.into()) }
    }

    fn check_upper(
        &self,
        (graph, pattern): (&Graph, &Pattern),
        (claimed, witness): (usize, &Witness),
        watcher: Option<Watcher>,
    ) -> Result<(), Rejection> {
        let mut whole = Cow::Borrowed(witness);
        if self.is_general() {
            // An entry that is out of range lands outside the pattern, or in one of its zero blocks.
            whole = Cow::Owned(witness.moved(|j| j.saturating_add(graph.rows())));
        }
        let actual = whole.check_watched(pattern, self, watcher)?.rank / self.copies();
        if actual == claimed { Ok(()) } else { Err(Rejection::Upper { claimed, actual }) }
    }

    fn read(&self, written: Written) -> Result<Witness, String> {
        written.read(self)
    }

    fn trusted(proof: &Proof) -> Vec<String> {
        proof.trusted()
    }

    fn format(&self, graph: &Graph, proof: &Proof, witness: Option<&Witness>) -> u32 {
        let is_new = |(enclosure, kernels): (&Enclosure, &[Kernel])| {
            let pattern = LazyCell::new(|| Pattern::of(graph, self));
            let is_large = |part: &Part| {
                part.vertices.len() > MAX_PART_SIZE
                    || part.equations(&pattern, false).count() > FORMAT_1_EQUATIONS
            };
            !kernels.is_empty() || enclosure.parts.iter().any(is_large)
        };
        let enclosure = witness.and_then(Witness::as_enclosure);
        let own = match enclosure {
            Some(_) if self.is_general() => 3,
            _ if !self.is_plain() || enclosure.is_some_and(is_new) => 2,
            _ => 1,
        };
        proof.format().max(own)
    }
}
