//! The exact minimum rank of a graph, with a matrix that attains it and a proof that no smaller
//! rank exists. Every [`Answer`] has passed the independent checker in [`proof`].
//!
//! ```
//! use minrank::{Diagonal, Field, Graph, Matrices, Options, Problem};
//!
//! let square = Graph::new(4, [(0, 1), (1, 2), (2, 3), (3, 0)])?;
//! let answer = minrank::solve(&square, &Options::default())?;
//! assert_eq!(answer.rank(), Some(2));
//! println!("{answer}");
//!
//! // A record can be stored, and checked again by anyone.
//! let line = answer.record().to_json();
//! assert_eq!(minrank::verify_strictly(line.as_bytes())?, answer);
//!
//! let problem = Problem::new(Field::Finite(2), Matrices::Symmetric, Diagonal::Nonzero);
//! assert_eq!(minrank::solve(&square, &Options::new(problem))?.rank(), Some(4));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! | to get | start at |
//! |---|---|
//! | the minimum rank, or a check of a stored one | [`solve`], [`verify`] |
//! | forcing numbers, the inertia set, the polynomial system | [`bounds`], [`inertia`], [`system`] |
//! | all optimal matrices, or the best one | [`families`], [`optimize`] |
//! | whether a graph meets a condition, such as `M < Z` | [`find`] |
//! | graphs from files and names | [`graph`] |
//! | many graphs at once | [`batch`], [`census`], under the default feature `census` |
//! | text for a reader, or for another program | [`explain`], [`render`] |
//!
//! What this documentation shows is stable. Items that it hides are not.

// The layers. Each uses only those above it.
mod error;
mod tuning;

mod pattern;

mod construct;

mod answer;

mod algebraic;
mod numeric;

mod search;

mod strategy;

mod options;

mod query;

mod output;

#[cfg(feature = "census")]
pub mod batch;
#[cfg(feature = "census")]
pub mod census;

pub use minrank_algebra::export::Cas;
pub use minrank_algebra::external::External;
pub use minrank_graph as graph;
pub use minrank_graph::Graph;
pub use minrank_proof::{Diagonal, Edges, Field, Located, Matrices, Problem, Rejection, Witness};

pub use answer::{Answer, NamedProblem};
pub use error::Error;
#[doc(hidden)]
pub use options::Draft;
pub use options::{Event, Method, Observer, Options, Search};
pub use output::{explain, render};
pub use query::eigenvalue::check_eigenvalue;
pub use query::families::{Classes, Families, Family, FamilyRequest, check_families, families};
pub use query::find::{Basis, Claim, Condition, Finding, find};
pub use query::inertia::{InertiaSet, check_inertia, inertia};
pub use query::optimize::{Criterion, Fix, Optimum, check_optimize, optimize};
pub use query::parameters::{PARAMETERS, Parameter, bounds};
#[doc(hidden)]
pub use query::quick::Quick;
pub use query::solve::solve;
pub use query::system::system;
pub use query::verify::{verify, verify_located, verify_strictly};
pub use search::Threads;
pub use strategy::Strategy;

/// The numbers in a [`Witness`].
pub mod exact {
    pub use minrank_exact::{
        FiniteField, Integer, NumberField, ParseError, Rational, Univariate, parse_rational,
    };
}

/// Records and their parts. To check records and no more, depend on `minrank-proof` alone.
pub mod proof {
    pub use minrank_proof::limits::MAX_RECORD_BYTES;
    pub use minrank_proof::{
        Algebraic, Enclosure, Entries, FORMAT, Kernel, KernelEnclosure, LATEST_FORMAT, Local, Part,
        ProblemError, Proof, Record, RuleError, WitnessError,
    };
}
