//! Conditions on a graph, such as `mr + mr(complement) > n + 2`, and the search that settles one.
//!
//! Each quantity that a condition names is known to lie in an interval. The condition is evaluated
//! on those intervals, and the quantities on which it still depends are narrowed in turn.

mod expression;
mod finding;
mod inquiry;
mod names;
mod parser;
mod scanner;

use std::fmt;

use itertools::Itertools;
use minrank_graph::Graph;
use minrank_proof::Problem;

use crate::{Error, Options};
use expression::Test;
pub use finding::{Basis, Claim, Finding};
pub(crate) use inquiry::inquire;
use names::Quantity;

/// A statement about a graph, in the language of `docs/find.md`.
#[derive(Debug, Clone)]
pub struct Condition {
    text: String,
    /// That of `mr` and `M` with no brackets.
    problem: Problem,
    test: Test,
    quantities: Vec<Quantity>,
}

impl Condition {
    /// Reads a condition. Its `mr` and `M` are those of `options.problem`, but for what their
    /// brackets change. A mistake in it is an [`Error::Condition`].
    pub fn new(text: &str, options: &Options) -> Result<Condition, Error> {
        options.problem.validate()?;
        let (test, quantities) = parser::parse(text, options)?;
        let text = text.split_whitespace().join(" ");
        Ok(Condition { text, problem: options.problem, test, quantities })
    }

    /// What its inputs may be.
    pub fn inputs(&self) -> minrank_graph::Inputs {
        self.problem.inputs()
    }

    /// Whether anything that it names depends on the loops of a graph.
    pub fn counts_loops(&self) -> bool {
        self.quantities.iter().any(Quantity::counts_loops)
    }
}

impl fmt::Display for Condition {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.text)
    }
}

/// Whether a graph meets a condition. The work stops as soon as the bounds settle that.
///
/// The time limit is for the whole condition. The problems are those that it was read with.
///
/// ```
/// use minrank::{Basis, Condition, Graph, Options};
///
/// let options = Options::default();
/// let condition = Condition::new("M < Z", &options)?;
/// let pentasun = Graph::new(10, (0..5).flat_map(|v| [(v, (v + 1) % 5), (v, v + 5)]))?;
/// let finding = minrank::find(&pentasun, &condition, &options)?;
/// assert_eq!(finding.holds(), Some(true));
/// let claims = finding.claims().iter().map(|claim| (claim.to_string(), claim.basis));
/// assert!(claims.eq([("M <= 2".into(), Basis::Certified), ("Z >= 3".into(), Basis::Search)]));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn find(graph: &Graph, condition: &Condition, options: &Options) -> Result<Finding, Error> {
    Ok(inquire(graph, condition, options, None)?.finding())
}
