//! Minimum rank problems, their certificates, and the checker.
//!
//! This crate depends on no solver code, and follows hints without searching. Start reading at
//! [`Record::check`], which leads through `claim/rank.rs` to `witness/` for the upper bound and to
//! `rules/` for the lower one. What the documentation leaves out is public for the solver's sake,
//! and is not stable. The inside of a proof is stable as JSON.
//!
//! ```
//! use minrank_proof::Record;
//!
//! let line = r#"{"format":1,"graph":"A_","n":2,"m":1,
//!     "problem":{"field":"R","matrices":"symmetric","diagonal":"free"},
//!     "lower":1,"upper":1,
//!     "witness":{"kind":"rational","entries":[[0,0,"1"],[0,1,"1"],[1,1,"1"]]},
//!     "proof":{}}"#;
//! Record::from_json(line.as_bytes())?.check(None)?;
//! # Ok::<(), minrank_proof::Rejection>(())
//! ```
#![forbid(unsafe_code)]

#[doc(hidden)]
pub mod algebra;
mod claim;
mod error;
mod forcing;
mod invariance;
pub mod limits;
#[doc(hidden)]
pub mod model;
mod pattern;
mod problem;
#[doc(hidden)]
pub mod quick;
mod record;
mod require;
mod rules;
#[doc(hidden)]
pub mod sat;
mod shape;
mod witness;

pub use error::{Located, Rejection, RuleError, WitnessError};
pub use problem::{Diagonal, Edges, Field, Matrices, Problem, ProblemError};
pub use record::{FORMAT, LATEST_FORMAT, Record};
pub use rules::Proof;
pub use witness::{Algebraic, Enclosure, Entries, Kernel, KernelEnclosure, Local, Part, Witness};

#[doc(hidden)]
pub use {
    claim::Claim,
    forcing::Force,
    invariance::Invariances,
    pattern::partition::Partition,
    pattern::{Entry, Pattern},
    rules::{
        Algebra, Balance, Branch, Case, Determinant, Exhaust, Induced, Minors, Move, Node, Peel,
        Piece, Sat, Separation, Supergraph, View,
    },
    rules::{IMPOSSIBLE, Known, Partial, has_even_rank, max_rank, separation_terms},
    rules::{components, inherits_strong, is_colin_de_verdiere, lower_bound, negated},
    witness::{Equation, folded},
};
