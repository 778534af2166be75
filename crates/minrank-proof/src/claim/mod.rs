//! The kinds of claim that a record can make.
//!
//! Each bounds the least value that a witness can have: from above by one witness, and from below
//! by a proof. A kind is one file here. It shares the record and its header, the patterns, the
//! limits and the rules with the others.

mod rank;

use std::fmt::Debug;

use minrank_core::{Graph, Inputs};
use minrank_exact::Watcher;
use serde::Serialize;
use serde::de::DeserializeOwned;

use crate::algebra::Oracle;
use crate::{Invariances, Located, Pattern, Rejection};

/// A kind of claim. A value says which quantity is meant, and is the `problem` of a record.
pub trait Claim: Clone + Serialize + DeserializeOwned {
    /// The evidence for a lower bound. The default proves the bound 0.
    type Proof: Debug + Clone + Default + Eq + Serialize + DeserializeOwned;
    /// The evidence for an upper bound.
    type Witness: Debug + Clone + Eq + Serialize;
    /// A witness as it stands in a record.
    type Written: DeserializeOwned;

    /// How the record's `graph` is read.
    fn inputs(&self) -> Inputs;

    /// The pattern of which both ends speak, if the claim has a meaning for this graph.
    fn pattern(&self, graph: &Graph) -> Result<Pattern, Rejection>;

    /// What leaves the quantity alone, on a pattern with signs or with none.
    fn invariances(&self, is_signed: bool) -> Invariances;

    /// Checks that a proof shows at least the value claimed. With no oracle, a trusted step is
    /// rejected. A watcher may cut the check short.
    fn check_lower(
        &self,
        pattern: &Pattern,
        claimed: (usize, &Self::Proof),
        oracle: Option<Oracle>,
        watcher: Option<Watcher>,
    ) -> Result<(), Located>;

    /// Checks that a witness has the value claimed, for a graph with its pattern.
    fn check_upper(
        &self,
        subject: (&Graph, &Pattern),
        claimed: (usize, &Self::Witness),
        watcher: Option<Watcher>,
    ) -> Result<(), Rejection>;

    /// Reads the numbers of a witness, or says why it cannot.
    fn read(&self, written: Self::Written) -> Result<Self::Witness, String>;

    /// The methods that trusted steps rely on, sorted and distinct.
    fn trusted(proof: &Self::Proof) -> Vec<String>;

    /// The first version of the format that can hold this evidence.
    fn format(&self, graph: &Graph, proof: &Self::Proof, witness: Option<&Self::Witness>) -> u32;
}
