//! The combinatorial parameters that bound the minimum rank, each with a set that attains it.

mod cliques;
mod connectivity;
mod forcing;
mod least;
mod sap;

use web_time::Instant;

use minrank_graph::Graph;
use minrank_proof::{Pattern, Problem};
use minrank_work::{Budget, Stop};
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
    /// For a forcing number that is not exact, a value that it is known to reach.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub lower: Option<usize>,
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
    lower: Option<usize>,
    sets: Vec<Vec<usize>>,
    loops: Option<Vec<usize>>,
}

impl Found {
    /// The size of one set.
    fn set(set: Vec<usize>, exact: bool) -> Found {
        Found { value: Some(set.len()), exact, sets: vec![set], ..Found::default() }
    }

    /// The same, where no set is smaller than `lower`.
    fn above(set: Vec<usize>, lower: usize) -> Found {
        let exact = set.len() <= lower;
        Found { lower: (!exact).then_some(lower), ..Found::set(set, exact) }
    }

    /// The number of some sets.
    fn sets(sets: impl Iterator<Item = Vec<usize>>, exact: bool) -> Found {
        let sets: Vec<_> = sets.collect();
        Found { value: Some(sets.len()), exact, sets, ..Found::default() }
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

/// Which end of a parameter a search that was cut short still gives, and who vouches for it.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Kind {
    /// An upper bound, which the checker has accepted.
    Forcing,
    /// An upper bound.
    Least,
    /// A lower bound.
    Greatest,
}

/// What a parameter depends on.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Reads {
    Edges,
    /// The loops too.
    Loops,
    /// The number of negative eigenvalues too, for which the `q` that ends its name stands.
    Negative,
}

/// A parameter. Its value lies between 0 and the square of the order.
pub(crate) struct Row {
    pub name: &'static str,
    title: &'static str,
    search: fn(&Request) -> Result<Found, Halt>,
    bound: &'static str,
    pub kind: Kind,
    pub reads: Reads,
    /// Its place when a condition's quantities are put in order of their usual cost.
    pub cost: u8,
}

/// The place of a minimum rank in that order.
pub(crate) const RANK_COST: u8 = 5;

macro_rules! table {
    ($($name:literal, $title:literal, $search:path, $kind:ident, $reads:ident, $cost:literal, $bound:literal;)*) => {
        pub(crate) const TABLE: &[Row] = &[$(Row {
            name: $name, title: $title, search: $search, kind: Kind::$kind, reads: Reads::$reads, cost: $cost, bound: $bound,
        },)*];
        /// The names of the parameters that [`bounds`] computes.
        pub const PARAMETERS: &[&str] = &[$($name),*];
    };
}

table! {
    "Z", "zero forcing number", forcing::standard, Forcing, Edges, 3,
        "M <= Z over every field, for every class and diagonal";
    "Z+", "positive semidefinite forcing number", forcing::semidefinite, Forcing, Edges, 4,
        "M <= Z+ for psd and hermitian-psd matrices";
    "Zq", "forcing number for q negative eigenvalues", forcing::game, Forcing, Negative, 7,
        "M <= Zq for real symmetric and Hermitian matrices with at most q negative eigenvalues";
    "Zhat", "enhanced zero forcing number", forcing::enhanced, Forcing, Edges, 8,
        "M <= Zhat over every field, for every class and diagonal";
    "Zoc", "enhanced odd-cycle forcing number", forcing::odd_cycle, Forcing, Edges, 9,
        "M <= Zoc for symmetric matrices outside characteristic 2";
    "Zloop", "loop forcing number", forcing::looped, Forcing, Loops, 3,
        "M <= Zloop over every field, if the diagonal is nonzero exactly at the loops";
    "Zskew", "skew forcing number", forcing::skew, Forcing, Edges, 3,
        "M <= Zskew over every field, for skew matrices and for a zero diagonal";
    "cc", "edge clique cover number", cliques::cover, Least, Edges, 6,
        "mr <= cc with a free diagonal, over an infinite field, for every class but skew";
    "kappa", "vertex connectivity", connectivity::connectivity, Least, Edges, 2,
        "M >= kappa with a free diagonal, over R, C, Q and Z, for every class but skew";
    "diam", "largest finite distance", connectivity::diameter, Greatest, Edges, 1,
        "mr >= diam over every field, for every class and diagonal";
    "Zfloor", "minor-monotone floor of Z", forcing::floor, Forcing, Edges, 4,
        "xi <= Zfloor, and mu <= xi";
    "Z+floor", "minor-monotone floor of Z+", forcing::semidefinite_floor, Forcing, Edges, 4,
        "nu <= Z+floor";
    "Zsap", "SAP zero forcing number", sap::number, Least, Edges, 10,
        "if Zsap = 0, every real symmetric matrix has the strong Arnold property, and xi = M";
}

/// How many of the last rows get only a little work, unless they are asked for by name.
const OPTIONAL: usize = 3;

impl Parameter {
    /// Whether [`bounds`] gives it only a little work, unless it is asked for by name.
    pub fn is_optional(&self) -> bool {
        TABLE[TABLE.len() - OPTIONAL..].iter().any(|row| row.name == self.name)
    }
}

impl Row {
    fn run(&self, request: &Request) -> Result<Parameter, Error> {
        let Found { value, exact, lower, sets, loops } = match (self.search)(request) {
            Ok(found) => found,
            Err(Halt::Stopped) => Found::default(),
            Err(Halt::Failed(error)) => return Err(error),
        };
        let name = match self.reads {
            Reads::Negative => self.name.replace('q', &request.negative.to_string()),
            Reads::Edges | Reads::Loops => self.name.to_owned(),
        };
        Ok(Parameter {
            name,
            title: self.title,
            value,
            exact,
            lower,
            sets,
            loops,
            bound: self.bound,
        })
    }

    /// This parameter and no other, within a budget.
    pub fn alone(
        &self,
        graph: &Graph,
        negative: usize,
        budget: Budget,
        checking: &Budget,
    ) -> Result<Parameter, Error> {
        undirected(graph)?;
        let pattern = &Pattern::of(graph, &Problem::default());
        let dense = Dense::new(pattern);
        self.run(&Request { graph, pattern, dense: dense.as_ref(), negative, budget, checking })
    }
}

/// The parameters with these names, or all of them if there are no names.
///
/// The q of `Zq` is `options.problem.negative`, or else 1. The time limit is for all of them
/// together. Each forcing set of vertices has passed the checker.
///
/// ```
/// let petersen = minrank::Graph::decode(b"IheA@GUAo")?;
/// let found = minrank::bounds(&petersen, &["Z", "Z+"], &minrank::Options::default())?;
/// assert_eq!((found[0].value, found[1].value), (Some(5), Some(4)));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn bounds(graph: &Graph, names: &[&str], options: &Options) -> Result<Vec<Parameter>, Error> {
    let row = |name: &&str| {
        let row = TABLE.iter().find(|row| row.name.eq_ignore_ascii_case(name));
        row.ok_or_else(|| Error::unknown(name, PARAMETERS))
    };
    undirected(graph)?;
    let (names, optional) = if names.is_empty() { (PARAMETERS, OPTIONAL) } else { (names, 0) };
    let rows = names.iter().map(row).collect::<Result<Vec<_>, _>>()?;
    let pattern = Pattern::of(graph, &Problem::default());
    let (dense, negative, start) =
        (Dense::new(&pattern), options.problem.negative.unwrap_or(1), Instant::now());
    let (checking, mut parameters) = (&options.checking(), Vec::new());
    for (index, row) in rows.iter().enumerate() {
        // Most take no time, so each but the last may use half of what is left.
        let shares = (rows.len() - optional).saturating_sub(index).clamp(1, 2) as u32;
        let time_limit =
            options.time_limit.map(|limit| limit.saturating_sub(start.elapsed()) / shares);
        let budget = Options { time_limit, ..options.clone() }.budget();
        if index + optional >= rows.len() {
            budget.limit(crate::tuning::OPTIONAL_WORK);
        }
        let (pattern, dense) = (&pattern, dense.as_ref());
        parameters.push(row.run(&Request { graph, pattern, dense, negative, budget, checking })?);
    }
    Ok(parameters)
}

fn undirected(graph: &Graph) -> Result<(), Error> {
    let refusal =
        |_| Error::Unsupported("the parameters of `bounds` are for undirected graphs".to_owned());
    Problem::default().validate_for(graph).map_err(refusal)
}

fn listed(set: impl Bits) -> Vec<usize> {
    members(set).collect()
}
