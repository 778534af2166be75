//! Records that the checker has accepted.

mod accepted;
mod bounds;
pub(crate) mod cells;
mod certified;
mod certifier;
mod named;
pub(crate) mod words;

use minrank_graph::Graph;
use minrank_proof::algebra::Oracle;
use minrank_proof::{Claim, Located, Pattern, Problem, Proof, Record, Rejection, Witness};

use crate::Error;
pub(crate) use accepted::Accepted;
pub(crate) use bounds::Bounds;
pub(crate) use certified::Certified;
pub(crate) use certifier::Certifier;
pub use named::NamedProblem;

/// A record as a line of JSON, followed by the keys of an object that is not empty.
pub(crate) fn with_keys(record: &Record, extra: &serde_json::Value) -> String {
    let record = record.to_json();
    format!("{},{}", &record[..record.len() - 1], &extra.to_string()[1..])
}

/// An interval for the minimum rank, with a proof and a matrix that the checker has accepted.
///
/// There is no way to make one that goes round the checker.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Answer<C: Claim = Problem>(Record<C>);

impl<C: Claim> Answer<C> {
    /// Checks a record from anywhere. `oracle` recomputes its trusted steps, if any are allowed.
    pub(crate) fn check(record: Record<C>, oracle: Option<Oracle>) -> Result<Self, Located> {
        record.check_located(oracle).map(|()| Answer(record))
    }

    /// The record, which can be written as JSON.
    pub fn record(&self) -> &Record<C> {
        &self.0
    }
}

impl Answer {
    /// Checks that another matrix is one of this problem with rank at most `most`, and gives its rank.
    pub(crate) fn check_matrix(&self, matrix: &Witness, most: usize) -> Result<usize, Error> {
        let cause = match matrix.check(&Pattern::of(self.graph(), self.problem()), self.problem()) {
            Ok(inertia) if inertia.rank <= most => return Ok(inertia.rank),
            Ok(inertia) => Rejection::Upper { claimed: most, actual: inertia.rank },
            Err(cause) => cause.into(),
        };
        Err(Error::rejected(self.graph(), cause))
    }

    /// The same lower bound with another matrix, which must pass [`Answer::check_matrix`].
    pub(crate) fn with_matrix(&self, matrix: Witness, most: usize) -> Result<Answer, Error> {
        let mut record = self.0.clone();
        record.upper = Some((self.check_matrix(&matrix, most)?, matrix));
        Ok(Answer(record))
    }

    /// The better of each end of two answers, if they are for the same graph and problem.
    pub(crate) fn joined(mut self, other: Answer) -> Answer {
        if (self.graph(), self.problem()) != (other.graph(), other.problem()) {
            return self;
        }
        if other.upper().is_some_and(|rank| self.upper().is_none_or(|own| rank < own)) {
            self.0.upper = other.0.upper;
        }
        if other.0.lower > self.lower() {
            (self.0.lower, self.0.proof) = (other.0.lower, other.0.proof);
        }
        if self.is_decided() {
            self.0.note = None;
        }
        self
    }

    /// Another matrix of this problem, as text.
    pub(crate) fn draw(&self, matrix: &Witness) -> String {
        cells::matrix(self.graph(), &cells::Cells::new(matrix, self.problem()))
    }

    /// The record of a checked matrix of this rank, from the family or class with this index.
    pub(crate) fn family_record(&self, matrix: &Witness, rank: usize, index: usize) -> String {
        let mut record = self.0.clone();
        record.upper = Some((rank, matrix.clone()));
        with_keys(&record, &serde_json::json!({"family": index + 1}))
    }

    /// The graph.
    pub fn graph(&self) -> &Graph {
        &self.0.graph
    }

    /// Which matrices count.
    pub fn problem(&self) -> &Problem {
        &self.0.problem
    }

    /// No matrix has a smaller rank. It is one more than the order if there is no matrix at all.
    pub fn lower(&self) -> usize {
        self.0.lower
    }

    /// The rank of the best matrix that was found, if any was.
    pub fn upper(&self) -> Option<usize> {
        self.0.upper.as_ref().map(|(rank, _)| *rank)
    }

    /// The minimum rank, if the two bounds meet.
    pub fn rank(&self) -> Option<usize> {
        self.upper().filter(|&upper| upper == self.lower())
    }

    /// The maximum nullity, if the two bounds meet.
    pub fn nullity(&self) -> Option<usize> {
        self.rank().map(|rank| self.graph().order() - rank)
    }

    /// The value of the parameter that the problem is named for, if it is named and the bounds meet.
    pub fn parameter(&self) -> Option<(NamedProblem, usize)> {
        let named = NamedProblem::of(self.problem())?;
        Some((named, if named.is_nullity() { self.nullity()? } else { self.rank()? }))
    }

    /// Whether it is proved that no matrix of the problem has this graph.
    pub fn is_impossible(&self) -> bool {
        self.lower() > self.graph().order()
    }

    /// Whether the question is settled: the bounds meet, or there is no matrix.
    pub fn is_decided(&self) -> bool {
        self.rank().is_some() || self.is_impossible()
    }

    /// A matrix of rank [`Answer::upper`].
    pub fn witness(&self) -> Option<&Witness> {
        self.0.upper.as_ref().map(|(_, witness)| witness)
    }

    /// The proof of [`Answer::lower`].
    pub fn proof(&self) -> &Proof {
        &self.0.proof
    }

    /// The methods on whose word some steps of the proof rest. Nearly always there are none.
    pub fn trusted(&self) -> Vec<String> {
        self.0.proof.trusted()
    }

    /// Why the answer is an interval, if it is.
    pub fn note(&self) -> Option<&str> {
        self.0.note.as_deref()
    }
}
