//! The polynomial system or the formula for a rank, as a script for another program.

use std::fmt::Display;

use fastrand::Rng;
use minrank_algebra::export::{Cas, finite_script, script};
use minrank_exact::{Meter, Watcher};
use minrank_graph::Graph;
use minrank_proof::limits::{MAX_BLOCK_SIDE, MAX_SYSTEM_ORDER, RESERVE};
use minrank_proof::model::Encoding;
use minrank_proof::{Field, Pattern, sat};

use crate::algebraic::formulas::{self, block, choice};
use crate::answer::words::describe;
use crate::error::refuse;
use crate::{Error, Method, Options, algebraic};

/// A script that decides whether `graph` has a matrix of rank at most `rank`.
///
/// It holds the paper's system under [`Method::Paper`], and the reduced one otherwise. For
/// [`Cas::Dimacs`] it is a formula. That decides over a finite field, and elsewhere can only refute.
///
/// ```
/// let path = minrank::Graph::decode(b"Ch")?;
/// let script = minrank::system(&path, 2, minrank::Cas::Singular, &minrank::Options::default())?;
/// assert!(script.contains("ring"));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn system(graph: &Graph, rank: usize, cas: Cas, options: &Options) -> Result<String, Error> {
    let (problem, budget) = (&options.problem, options.budget());
    problem.validate_for(graph)?;
    options.method.can_state(problem)?;
    let pattern = Pattern::of(graph, problem);
    if cas == Cas::Dimacs {
        return dimacs(graph, &pattern, rank, options);
    }
    let (asked, rank) = (rank, if problem.is_general() { rank.saturating_mul(2) } else { rank });
    let failed = |stop| Error::Unsupported(format!("the system is too large to write: {stop}"));
    let (name, encoding) = match options.method {
        Method::Paper => ("the paper's", Some(Encoding::Paper)),
        _ => (
            "the reduced",
            algebraic::encoding(&pattern, problem, rank, options.seed, &budget).map_err(failed)?,
        ),
    };
    let encoding = encoding.ok_or(Error::Unsupported(format!(
        "the reduced system needs a graph on at most {MAX_SYSTEM_ORDER} vertices"
    )))?;
    let model = algebraic::model(&pattern, problem, rank, &encoding, &budget).map_err(failed)?;

    let mut comment = format!(
        "minrank: {name} system for the graph {}, among {}.\n\
         It has a solution exactly when there is a matrix of rank at most {asked}.\n\
         d<i> is the diagonal entry (i, i), and a<i>_<j> the entry (i, j).",
        graph.encode(),
        describe(problem),
    );
    if problem.is_general() {
        comment += &format!("\nThe columns are numbered from {} on, after the rows.", graph.rows());
    }
    if encoding != Encoding::Paper {
        let unit = if pattern.is_signed() { "1 or -1" } else { "1" };
        comment += &format!("\nThese entries are scaled to {unit}: {:?}.", encoding.ones());
    }
    if matches!(problem.field, Field::Rational | Field::Integer) {
        comment += "\nThat is so for rational solutions; the script looks for real ones.";
    }
    let written = match problem.field {
        Field::Finite(order) => finite_script(&model.system, &model.names, &comment, cas, order),
        _ => script(&model.system, &model.names, &comment, cas),
    };
    written.map_err(|error| Error::Unsupported(error.to_string()))
}

/// The formula for the factors over a finite field, and otherwise for a matroid.
fn dimacs(
    graph: &Graph,
    pattern: &Pattern,
    rank: usize,
    options: &Options,
) -> Result<String, Error> {
    let (subject @ (_, problem), budget) = ((pattern, &options.problem), options.budget());
    if options.method == Method::Paper {
        refuse!("the paper's system is polynomial, and dimacs holds a formula");
    }
    let too_large = |cause: &dyn Display| {
        Error::Unsupported(format!("the formula is too large to write: {cause}"))
    };
    let rng = &mut Rng::with_seed(options.seed);
    let whole = block::whole(subject, rank.saturating_mul(problem.copies()), false, rng, &budget);
    let (block, own) = whole.map_err(|stop| too_large(&stop))?.ok_or_else(|| {
        too_large(&format_args!("the limit is {MAX_BLOCK_SIDE} rows and as many columns"))
    })?;
    let (encoding, meaning) = match problem.field {
        Field::Finite(_) => (sat::Encoding::Finite(block), "exactly when"),
        _ => (choice::matroid(pattern, block, choice::is_real(problem)), "if, but not only if,"),
    };
    let write =
        |watcher: Watcher| encoding.formula(subject, own, &Meter::watched(RESERVE, Some(watcher)));
    let formula =
        budget.watch(write).map_err(|stop| too_large(&stop))?.map_err(|cause| too_large(&cause))?;
    let comment = format!(
        "minrank: the formula for the graph {}, among {}.\n\
         It has a solution {meaning} there is a matrix of rank at most {rank}.\n\
         With a refutation under the key lrat, this is a rule of a record:\n\
         {}",
        graph.encode(),
        describe(problem),
        serde_json::json!({"sat": {"rank": own, "encoding": encoding}}),
    );
    Ok(minrank_sat::write_formula(formulas::clauses(&formula), &comment))
}
