//! The combinatorial parameters that bound the minimum rank, each with a set that attains it.

mod cliques;
mod connectivity;
mod forcing;

use web_time::Instant;

use minrank_algebra::{Budget, Stop};
use minrank_graph::Graph;
use minrank_proof::{Pattern, Problem};
use serde::Serialize;

use crate::pattern::dense::{Bits, Dense, members};
use crate::{Error, Options};

/// The value of one parameter.
#[derive(Debug, Clone, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Parameter {
    /// Its short name, one of [`PARAMETERS`], with the value of q in place of `q`.
    pub name: String,
    /// What the literature calls it.
    pub title: &'static str,
    /// Its value, or the best found; `None` if nothing was found within the limits.
    pub value: Option<usize>,
    /// Whether the value is proved optimal. If not, it still gives the bound.
    pub exact: bool,
    /// What attains the value: a forcing set, a cut, a path, or the cliques of a cover.
    pub sets: Vec<Vec<usize>>,
    /// For the enhanced numbers, the loops of a loop graph for which that forcing set is least.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub loops: Option<Vec<usize>>,
    /// The bound that it gives, and the problems for which that holds.
    pub bound: &'static str,
}

/// What a search for a parameter found.
#[derive(Default)]
struct Found {
    value: Option<usize>,
    exact: bool,
    sets: Vec<Vec<usize>>,
    loops: Option<Vec<usize>>,
}

impl Found {
    /// The size of one set.
    fn set(set: Vec<usize>, exact: bool) -> Found {
        Found { value: Some(set.len()), exact, sets: vec![set], loops: None }
    }
}

struct Request<'a> {
    graph: &'a Graph,
    /// The pattern with a free diagonal.
    pattern: &'a Pattern,
    dense: Option<&'a Dense>,
    /// The q of Z_q.
    negative: usize,
    budget: Budget,
    checking: &'a Budget,
}

/// Why a search gave nothing.
enum Halt {
    Stopped,
    Failed(Error),
}

impl From<Stop> for Halt {
    fn from(_: Stop) -> Halt {
        Halt::Stopped
    }
}

type Row = (&'static str, &'static str, fn(&Request) -> Result<Found, Halt>, &'static str);

const TABLE: [Row; 10] = [
    (
        "Z",
        "zero forcing number",
        forcing::standard,
        "M <= Z over every field, for every class and diagonal",
    ),
    (
        "Z+",
        "positive semidefinite forcing number",
        forcing::semidefinite,
        "M <= Z+ for psd and hermitian-psd matrices",
    ),
    (
        "Zq",
        "forcing number for q negative eigenvalues",
        forcing::game,
        "M <= Zq for real symmetric and Hermitian matrices with at most q negative eigenvalues",
    ),
    (
        "Zhat",
        "enhanced zero forcing number",
        forcing::enhanced,
        "M <= Zhat over every field, for every class and diagonal",
    ),
    (
        "Zoc",
        "enhanced odd-cycle forcing number",
        forcing::odd_cycle,
        "M <= Zoc for symmetric matrices outside characteristic 2",
    ),
    (
        "Zloop",
        "loop forcing number",
        forcing::looped,
        "M <= Zloop over every field, if the diagonal is nonzero exactly at the loops",
    ),
    (
        "Zskew",
        "skew forcing number",
        forcing::skew,
        "M <= Zskew over every field, for skew matrices and for a zero diagonal",
    ),
    (
        "cc",
        "edge clique cover number",
        cliques::cover,
        "mr <= cc with a free diagonal, over an infinite field, for every class but skew",
    ),
    (
        "kappa",
        "vertex connectivity",
        connectivity::connectivity,
        "M >= kappa with a free diagonal, over R, C, Q and Z, for every class but skew",
    ),
    (
        "diam",
        "largest finite distance",
        connectivity::diameter,
        "mr >= diam over every field, for every class and diagonal",
    ),
];

/// The names of the parameters that [`bounds`] computes.
pub const PARAMETERS: &[&str] = &{
    let (mut names, mut k) = ([""; TABLE.len()], 0);
    while k < TABLE.len() {
        (names[k], k) = (TABLE[k].0, k + 1);
    }
    names
};

/// The parameters with these names, or all of them if there are no names.
///
/// The q of `Zq` is `options.problem.negative`, or else 1. The time limit is for all of them
/// together. Each forcing set has passed the checker.
///
/// ```
/// let petersen = minrank::Graph::decode(b"IheA@GUAo")?;
/// let found = minrank::bounds(&petersen, &["Z", "Z+"], &minrank::Options::default())?;
/// assert_eq!((found[0].value, found[1].value), (Some(5), Some(4)));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn bounds(graph: &Graph, names: &[&str], options: &Options) -> Result<Vec<Parameter>, Error> {
    let row = |name: &&str| {
        let row = TABLE.iter().find(|row| row.0.eq_ignore_ascii_case(name));
        row.ok_or_else(|| Error::unknown(name, PARAMETERS))
    };
    let names = if names.is_empty() { PARAMETERS } else { names };
    let rows = names.iter().map(row).collect::<Result<Vec<_>, _>>()?;
    let pattern = Pattern::of(graph, &Problem::default());
    let (dense, negative, start) =
        (Dense::new(&pattern), options.problem.negative.unwrap_or(1), Instant::now());
    let (checking, mut parameters) = (&options.checking(), Vec::new());
    for (index, &&(name, title, search, bound)) in rows.iter().enumerate() {
        // Most take no time, so each but the last may use half of what is left.
        let shares = (rows.len() - index).min(2) as u32;
        let time_limit =
            options.time_limit.map(|limit| limit.saturating_sub(start.elapsed()) / shares);
        let budget = Options { time_limit, ..options.clone() }.budget();
        let Found { value, exact, sets, loops } = match search(&Request {
            graph,
            pattern: &pattern,
            dense: dense.as_ref(),
            negative,
            budget,
            checking,
        }) {
            Ok(found) => found,
            Err(Halt::Stopped) => Found::default(),
            Err(Halt::Failed(error)) => return Err(error),
        };
        let name = if name == "Zq" { format!("Z{negative}") } else { name.to_owned() };
        parameters.push(Parameter { name, title, value, exact, sets, loops, bound });
    }
    Ok(parameters)
}

fn listed(set: impl Bits) -> Vec<usize> {
    members(set).collect()
}
