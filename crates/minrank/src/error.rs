//! Why there is no answer.

use std::fmt::Display;

use itertools::Itertools;
use minrank_graph::Graph;
use minrank_proof::{Problem, ProblemError, Rejection};

/// A request that cannot be answered. Running out of time is no error: it gives an interval.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The field, class and diagonal have no meaning together.
    #[error(transparent)]
    Problem(#[from] ProblemError),
    /// The request has no meaning for this problem or graph, or is beyond a stated limit.
    #[error("{0}")]
    Unsupported(String),
    /// The text of a [`Condition`](crate::Condition) has a mistake.
    #[error(
        "column {column} of the condition: {cause}{}",
        suggestion.as_ref().map_or(String::new(), |meant| format!("; did you mean `{meant}`?"))
    )]
    #[non_exhaustive]
    Condition {
        /// Where it begins, in characters from 1.
        column: usize,
        /// What is wrong.
        cause: String,
        /// What may have been meant.
        suggestion: Option<String>,
    },
    /// An external program is missing, or failed.
    #[error("{0}")]
    External(String),
    /// The checker rejected the solver's own answer, which is therefore withheld.
    #[error(
        "a fault in minrank, please report it: the checker rejected the answer for {graph}: {cause}"
    )]
    Rejected {
        /// The graph, in graph6 or sparse6.
        graph: String,
        /// What the checker found.
        cause: Box<Rejection>,
    },
}

impl Error {
    pub(crate) fn rejected(graph: &Graph, cause: Rejection) -> Error {
        Error::Rejected { graph: graph.encode(), cause: Box::new(cause) }
    }

    /// Refuses a problem that is not plain, for a question that has no answer to the others.
    pub(crate) fn unless_plain(problem: &Problem, question: &str) -> Result<(), Error> {
        let kinds = "general matrices, patterns, edges that have signs or may vanish, or the strong Arnold property";
        if !problem.is_plain() {
            return Err(Error::Unsupported(format!("{question} does not serve {kinds}")));
        }
        Ok(())
    }

    /// A name that is not among those expected.
    pub(crate) fn unknown(name: &str, expected: impl IntoIterator<Item = impl Display>) -> Error {
        Error::Unsupported(format!("`{name}` is none of {}", expected.into_iter().join(", ")))
    }
}

/// Returns [`Error::Unsupported`], with a message as `format!` takes it.
macro_rules! refuse {
    ($($message:tt)*) => { return Err($crate::Error::Unsupported(format!($($message)*))) };
}

/// Writes each value of a type as the first of its names, and reads it from any, in either case.
macro_rules! named {
    ($type:ident: $($variant:ident = $name:literal),*) => {
        named!($type, [$($type::$variant),*], |value| match value { $($type::$variant => [$name],)* });
    };
    ($type:ident, $all:expr, |$value:ident| $names:expr) => {
        impl std::fmt::Display for $type {
            fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                let $value = self;
                f.write_str($names[0])
            }
        }

        impl std::str::FromStr for $type {
            type Err = $crate::Error;

            fn from_str(name: &str) -> Result<Self, $crate::Error> {
                let is_named = |$value: &$type| $names.iter().any(|own| own.eq_ignore_ascii_case(name));
                $all.into_iter().find(is_named).ok_or_else(|| $crate::Error::unknown(name, $all))
            }
        }
    };
}

pub(crate) use {named, refuse};
