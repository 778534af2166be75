//! The best matrix of minimum rank under a criterion, perhaps with some entries fixed.
//!
//! Each criterion is a series of questions whether some matrix exists. The series is gone through
//! in rounds of growing work, so that a hard question does not keep an easy improvement waiting.
//! An optimum is proved when every better value is ruled out, either by trying all matrices or by
//! a refutation that the checker accepts with no trusted step.

mod criteria;
mod question;
mod request;

use minrank_graph::Graph;
use minrank_proof::Pattern;

use crate::error::refuse;
use crate::pattern::dense::Dense;
use crate::query::solve::solve_for;
use crate::search::Goal;
use crate::{Answer, Error, Options};
use criteria::Hunt;
use question::Questions;
pub use request::{Criterion, Fix, check_optimize};

/// The result of [`optimize`].
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Optimum {
    pub(crate) answer: Answer,
    pub(crate) criterion: Criterion,
    pub(crate) fixes: Vec<Fix>,
    pub(crate) value: Option<usize>,
    /// Why the result is not proved.
    pub(crate) doubt: Option<String>,
}

/// The matrix of minimum rank that has the `fixes` and is least under `criterion`. The limits are
/// for the whole search. A fix that contradicts the pattern is an error.
///
/// ```
/// use minrank::{Criterion, Fix, Graph, Options};
///
/// let edge = Graph::new(2, [(0, 1)])?;
/// let fixes = [Fix::parse("0,1=6", &edge)?];
/// let best = minrank::optimize(&edge, Criterion::Entries, &fixes, &Options::default())?;
/// assert_eq!((best.value(), best.is_proved()), (Some(6), true));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn optimize(
    graph: &Graph,
    criterion: Criterion,
    fixes: &[Fix],
    options: &Options,
) -> Result<Optimum, Error> {
    let problem = options.problem;
    check_optimize(&problem, criterion)?;
    if graph.order() > Dense::MAX_ORDER {
        refuse!("optimising needs at most {} vertices", Dense::MAX_ORDER);
    }
    let fixes = request::normalise(fixes, graph, &problem, criterion)?;
    let context = options.context();
    let answer = solve_for(graph, problem, Goal::Exact, options, &context)?;
    let doubt = match answer.trusted().join(", ") {
        _ if !answer.is_decided() => Some("the minimum rank itself is undecided".to_owned()),
        methods if methods.is_empty() => None,
        methods => Some(format!("the minimum rank rests on a trusted step: {methods}")),
    };
    let mut optimum = Optimum { answer, criterion, fixes, value: None, doubt };
    let Some(rank) = optimum.answer.upper() else { return Ok(optimum) };

    let pattern = Pattern::of(graph, &problem);
    let questions = Questions::new(&context, &optimum.fixes, rank);
    let mut hunt = Hunt::new(questions, &pattern, problem, criterion);
    optimum.answer.witness().into_iter().for_each(|matrix| hunt.offer(matrix.clone()));
    let doubt = hunt.run();
    if let Some((value, matrix)) = hunt.best {
        optimum.answer = optimum.answer.with_matrix(matrix, rank)?;
        optimum.value = Some(value);
    }
    optimum.doubt = optimum.doubt.or(doubt);
    Ok(optimum)
}

impl Optimum {
    /// The minimum rank. If there is a [`value`](Optimum::value), the witness is the best matrix
    /// found; otherwise it takes no account of the criterion and the fixed entries.
    pub fn answer(&self) -> &Answer {
        &self.answer
    }

    /// What was minimised.
    pub fn criterion(&self) -> Criterion {
        self.criterion
    }

    /// The criterion's value at the best matrix; `None` if no matrix that qualifies was found.
    pub fn value(&self) -> Option<usize> {
        self.value
    }

    /// Whether it is proved that the value is least or, if there is none, that no matrix qualifies.
    pub fn is_proved(&self) -> bool {
        self.doubt.is_none()
    }

    /// Why the result is not proved.
    pub fn note(&self) -> Option<&str> {
        self.doubt.as_deref()
    }
}
