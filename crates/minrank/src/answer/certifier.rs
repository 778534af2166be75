//! Builds an answer from the bounds of a search, one end at a time, each as the checker accepts it.
//!
//! Evidence that is past the checker's limits, or that comes too late to be checked in time, leaves
//! the end that was accepted before it.

use std::io::{self, ErrorKind, Write};

use minrank_exact::Watcher;
use minrank_graph::Graph;
use minrank_proof::algebra::System;
use minrank_proof::limits::MAX_RECORD_BYTES;
use minrank_proof::{Pattern, Problem, Record, Rejection};
use minrank_work::{Budget, Counted};

use super::{Accepted, Answer, Bounds, Certified};
use crate::Error;

/// Evidence of this length fits in a record beside any graph, its labels, and as much again.
const SHORT_BYTES: usize = MAX_RECORD_BYTES / 8;
/// The room that is kept for a note, and for the names of trusted methods.
const NOTE_BYTES: usize = 1_000;

pub(crate) struct Certifier<'a, C: Certified = Problem> {
    /// That of the record's graph and problem.
    pattern: &'a Pattern,
    budget: &'a Budget,
    /// Holds nothing that the checker has not accepted.
    record: Record<C>,
    /// The last lower bound, and the merit of the last witness, that were put to the checker.
    tried: (usize, Option<(usize, bool)>),
    /// Why the last evidence for the lower and for the upper end was left out, if it was.
    doubts: [Option<String>; 2],
    /// The first evidence that was found false.
    fault: Option<Rejection>,
}

impl<'a, C: Certified> Certifier<'a, C> {
    pub fn new(graph: &Graph, problem: C, pattern: &'a Pattern, budget: &'a Budget) -> Self {
        let record = Record::open(problem.subject(graph), problem);
        let (tried, doubts, fault) = Default::default();
        Certifier { pattern, budget, record, tried, doubts, fault }
    }

    /// Checks what is new in the bounds of a search that goes on. Says whether anything was.
    pub fn secure(&mut self, bounds: &Bounds<C>) -> bool {
        if self.budget.poll().is_err() {
            return false;
        }
        let [lower, upper] = self.news(bounds);
        if lower {
            self.raise(bounds.lower, bounds.proof.clone(), false);
        }
        if let Some(found) = bounds.upper.as_ref().filter(|_| upper) {
            self.attain(found.clone(), bounds.accepted.as_deref(), false);
        }
        lower || upper
    }

    /// What the checker has accepted so far, unless it has also found some evidence false.
    pub fn so_far(&self) -> Option<Answer<C>> {
        self.fault.is_none().then(|| Answer(self.record.clone()))
    }

    /// The answer of a search that has ended. `note` says why it left an interval, if it did. The
    /// evidence of a `quick` search is known to be short.
    pub fn finish(
        mut self,
        bounds: Bounds<C>,
        quick: bool,
        note: Option<String>,
    ) -> Result<Answer<C>, Error> {
        let [lower, upper] = self.news(&bounds);
        if lower {
            self.raise(bounds.lower, bounds.proof, quick);
        }
        if let Some(found) = bounds.upper.filter(|_| upper) {
            self.attain(found, bounds.accepted.as_deref(), quick);
        }
        if let Some(cause) = self.fault {
            return Err(Error::rejected(&self.record.graph, cause));
        }
        let doubt = self.doubts.into_iter().flatten().next();
        let Record { graph, lower, upper, .. } = &self.record;
        let is_open = *lower <= graph.order() && upper.as_ref().is_none_or(|end| end.0 != *lower);
        let unchecked =
            |cause| format!("a better bound was found, but could not be checked: {cause}");
        self.record.note = doubt.map(unchecked).or(note).filter(|_| is_open);
        Ok(Answer(self.record))
    }

    /// Whether each end differs from that which was tried last.
    fn news(&mut self, bounds: &Bounds<C>) -> [bool; 2] {
        let (lower, merit) = std::mem::replace(&mut self.tried, (bounds.lower, bounds.merit()));
        [bounds.lower != lower, bounds.merit() != merit]
    }

    fn raise(&mut self, lower: usize, proof: C::Proof, short: bool) {
        let (pattern, problem) = (self.pattern, &self.record.problem);
        let lower = problem.value(lower.min(pattern.order() + 1));
        // The search has just computed its trusted steps.
        let oracle = |_: &str, _: &System| true;
        let check = |watcher: Watcher| {
            let checked =
                problem.check_lower(pattern, (lower, &proof), Some(&oracle), Some(watcher));
            checked.map_err(|located| located.cause)
        };
        let verdict = self.budget.watch(check);
        self.doubts[0] = self.doubt(verdict, (!short).then_some(&proof));
        if self.doubts[0].is_none() {
            (self.record.lower, self.record.proof) = (lower, proof);
        }
    }

    fn attain(&mut self, found: (usize, C::Witness), accepted: Option<&Accepted<C>>, short: bool) {
        let (pattern, Record { graph, problem, .. }) = (self.pattern, &self.record);
        let is_accepted = |value, witness: &_| {
            accepted.is_some_and(|word| word.covers(pattern, problem, value, witness))
        };
        // The passes over a matrix that come before its elimination cannot be cut short.
        if let Some(stop) = (!short).then(|| self.budget.poll().err()).flatten() {
            self.doubts[1] = Some(stop.to_string());
            return;
        }
        let (value, witness) = found;
        let witness =
            if is_accepted(value, &witness) { witness } else { problem.tidied(pattern, witness) };
        let (value, witness) = (problem.value(value), problem.placed(graph, witness));
        let verdict = self.budget.watch(|watcher| match is_accepted(value, &witness) {
            true => Ok(()),
            false => problem.check_upper((graph, pattern), (value, &witness), Some(watcher)),
        });
        self.doubts[1] = self.doubt(verdict, (!short).then_some(&witness));
        if self.doubts[1].is_none() {
            self.record.upper = Some((value, witness));
        }
    }

    /// Why some evidence is left out: its check fails, or the record could not be read back with it.
    fn doubt(
        &mut self,
        verdict: Counted<Result<(), Rejection>>,
        evidence: Option<&impl serde::Serialize>,
    ) -> Option<String> {
        let fits =
            |bytes| evidence.is_none_or(|all| serde_json::to_writer(Room(bytes), all).is_ok());
        let taken = || self.record.to_json().len() + SHORT_BYTES + NOTE_BYTES;
        match verdict {
            Ok(Ok(())) if fits(SHORT_BYTES) || fits(MAX_RECORD_BYTES.saturating_sub(taken())) => {
                None
            }
            Ok(Ok(())) => Some(format!("a record may have at most {} MiB", MAX_RECORD_BYTES >> 20)),
            Ok(Err(cause)) if cause.is_limit() => Some(cause.to_string()),
            Ok(Err(cause)) => Some(self.fault.get_or_insert(cause).to_string()),
            Err(stop) => Some(stop.to_string()),
        }
    }
}

/// Takes so many bytes, and keeps none.
struct Room(usize);

impl Write for Room {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.0 = self.0.checked_sub(bytes.len()).ok_or(ErrorKind::StorageFull)?;
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use std::time::Instant;

    use minrank_exact::{Integer, MAX_DIGITS, Rational};
    use minrank_proof::{Force, Induced, Proof, Witness};

    use super::*;

    /// The answer of a search that has these bounds, one after another.
    fn certified(name: &str, budget: &Budget, mut steps: Vec<Bounds>) -> Result<Answer, Error> {
        let (graph, problem) = (minrank_graph::named(name).unwrap().unwrap(), Problem::default());
        let (pattern, last) = (Pattern::of(&graph, &problem), steps.pop().unwrap());
        let mut certifier = Certifier::new(&graph, problem, &pattern, budget);
        steps.iter().for_each(|bounds| _ = certifier.secure(bounds));
        certifier.finish(last, false, None)
    }

    fn bounds(lower: usize, proof: Proof, upper: Option<(usize, Witness)>) -> Bounds {
        Bounds { lower, proof, upper, ..Bounds::default() }
    }

    fn filled(order: usize, value: impl Fn(usize, usize) -> Rational) -> Witness {
        let places = (0..order).flat_map(|i| (i..order).map(move |j| (i, j)));
        Witness::Rational(places.map(|(i, j)| (i, j, value(i, j))).collect())
    }

    #[test]
    fn evidence_past_a_limit_leaves_what_came_before() {
        let wrap = |proof| Proof::Induced(Box::new(Induced { vertices: vec![0, 1, 2], proof }));
        let forcing = Proof::Forcing(vec![Force::Single(0, 1), Force::Single(1, 2)]);
        let deep = (0..Proof::MAX_DEPTH).fold(forcing, |proof, _| wrap(proof));
        let steps = vec![bounds(1, Proof::Trivial, None), bounds(2, deep, None)];
        let answer = certified("path:3", &Budget::unlimited(), steps).unwrap();
        assert_eq!(answer.lower(), 1);
        assert!(answer.note().unwrap().contains("limit on nested rules"));

        let long = Rational::from(Integer::from(10).pow(MAX_DIGITS));
        let plain = Witness::Rational(vec![
            (0, 0, 1.into()),
            (0, 1, 1.into()),
            (1, 2, 1.into()),
            (2, 2, 1.into()),
        ]);
        let lower = Witness::Rational(vec![(0, 1, 1.into()), (1, 1, long), (1, 2, 1.into())]);
        let steps = [(3, plain), (2, lower)].map(|upper| bounds(0, Proof::Trivial, Some(upper)));
        let answer = certified("path:3", &Budget::unlimited(), steps.into()).unwrap();
        assert_eq!(answer.upper(), Some(3));
        assert!(answer.note().unwrap().contains("limit on the digits"));
    }

    #[test]
    fn evidence_that_comes_too_late_is_left_out() {
        let steps = || vec![bounds(0, Proof::Trivial, Some((1, filled(99, |_, _| Rational::ONE))))];
        let late = Budget::new(Some(Instant::now()), None, None);
        let answer = certified("complete:99", &late, steps()).unwrap();
        assert_eq!(answer.upper(), None);
        assert!(answer.note().unwrap().contains("time limit"));
        assert_eq!(
            certified("complete:99", &Budget::unlimited(), steps()).unwrap().upper(),
            Some(1)
        );
    }

    #[test]
    fn the_word_for_one_claim_does_not_pass_another() {
        let budget = Budget::unlimited();
        let graph = minrank_graph::named("complete:3").unwrap().unwrap();
        let (ones, problem) = (filled(3, |_, _| Rational::ONE), Problem::default());
        let accepted = Accepted::new(&Pattern::of(&graph, &problem), problem, &ones, &budget);
        let accepted = accepted.unwrap().map(std::sync::Arc::new);
        let other = filled(3, |i, j| Rational::from(1 + i * j));
        for (name, rank, matrix, holds) in [
            ("complete:3", 1, &ones, true),
            ("path:3", 1, &ones, false),
            ("complete:3", 0, &ones, false),
            ("complete:3", 1, &other, false),
        ] {
            let (upper, accepted) = (Some((rank, matrix.clone())), accepted.clone());
            let steps = vec![Bounds { upper, accepted, ..Bounds::default() }];
            assert_eq!(certified(name, &budget, steps).is_ok(), holds, "{name}, rank {rank}");
        }
    }

    #[test]
    fn false_evidence_is_an_error_though_true_evidence_follows() {
        let ones = || filled(2, |_, _| Rational::ONE);
        for wrong in [bounds(2, Proof::Trivial, None), bounds(0, Proof::Trivial, Some((2, ones())))]
        {
            let steps = vec![wrong, bounds(1, Proof::Trivial, Some((1, ones())))];
            let result = certified("path:2", &Budget::unlimited(), steps);
            assert!(matches!(result, Err(Error::Rejected { .. })));
        }
    }
}
