//! The names that a condition may use, and the quantities that they stand for.

use minrank_graph::Graph;
use minrank_proof::{Diagonal, Problem};

use crate::options::Draft;
use crate::query::parameters::{self, Reads};

/// A number that is read off a graph.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Count {
    Order,
    Size,
    LeastDegree,
    GreatestDegree,
}

/// Options of a problem with their values, as the brackets would give them.
type Presets = &'static [(&'static str, &'static str)];

/// What a name stands for.
#[derive(Debug, Clone, Copy)]
pub(super) enum Meaning {
    Count(Count),
    /// The minimum rank of the caller's problem, once these options are set.
    Rank(Presets),
    /// The order less that rank.
    Nullity(Presets),
    /// A row of `bounds`.
    Parameter(usize),
}

/// The rows of `bounds` are names too, and need no line here.
const TABLE: &[(&str, Meaning)] = &[
    ("n", Meaning::Count(Count::Order)),
    ("m", Meaning::Count(Count::Size)),
    ("delta", Meaning::Count(Count::LeastDegree)),
    ("Delta", Meaning::Count(Count::GreatestDegree)),
    ("mindeg", Meaning::Count(Count::LeastDegree)),
    ("maxdeg", Meaning::Count(Count::GreatestDegree)),
    ("mr", Meaning::Rank(&[])),
    ("M", Meaning::Nullity(&[])),
    ("xi", Meaning::Nullity(&[("parameter", "xi")])),
    ("nu", Meaning::Nullity(&[("parameter", "nu")])),
    ("mu", Meaning::Nullity(&[("parameter", "mu")])),
    ("haemers", Meaning::Rank(&[("parameter", "haemers")])),
];

/// The word in brackets that every name takes.
pub(super) const COMPLEMENT: &str = "complement";

pub(super) fn all() -> impl Iterator<Item = (&'static str, Meaning)> + Clone {
    let rows = parameters::TABLE.iter().enumerate();
    TABLE.iter().copied().chain(rows.map(|(place, row)| (row.name, Meaning::Parameter(place))))
}

pub(super) fn meaning(name: &str) -> Option<Meaning> {
    all().find(|row| row.0 == name).map(|row| row.1)
}

impl Meaning {
    /// Whether its brackets may hold this option of a problem.
    pub fn takes(self, option: &str) -> bool {
        match self {
            Meaning::Count(_) => false,
            Meaning::Rank(_) | Meaning::Nullity(_) => Draft::names().any(|name| name == option),
            Meaning::Parameter(row) => {
                parameters::TABLE[row].reads == Reads::Negative && option == "negative"
            }
        }
    }
}

/// How a quantity is found.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Source {
    Count(Count),
    Rank(Problem),
    /// A row of `bounds`, and the q of Z_q.
    Parameter(usize, usize),
}

/// One unknown of a condition. `mr` and `M` of one problem share theirs, which is the rank.
#[derive(Debug, Clone)]
pub(super) struct Quantity {
    pub source: Source,
    pub complement: bool,
    /// As it was first written, and whether that name is of the nullity.
    pub name: String,
    pub is_nullity: bool,
}

impl Quantity {
    pub fn counts_loops(&self) -> bool {
        let own = match self.source {
            Source::Count(_) => false,
            Source::Rank(problem) => problem.diagonal == Diagonal::Loops,
            Source::Parameter(row, _) => parameters::TABLE[row].reads == Reads::Loops,
        };
        own && !self.complement
    }

    /// Quantities are narrowed in this order.
    pub fn cost(&self) -> u8 {
        match self.source {
            Source::Count(_) => 0,
            Source::Rank(_) => parameters::RANK_COST,
            Source::Parameter(row, _) => parameters::TABLE[row].cost,
        }
    }
}

impl Count {
    /// Its value for a graph or for the complement, which is not built. Loops do not count, and
    /// the degrees are those of the underlying graph.
    pub fn of(self, graph: &Graph, complement: bool) -> i128 {
        let (order, size) = (graph.order() as i128, graph.count() as i128);
        let degrees = || {
            let mut degrees = vec![0_u32; graph.order()];
            // An arc with no reverse leaves one in the complement too.
            let is_one_way = |&(i, j): &(u32, u32)| {
                [(i, j), (j, i)].iter().any(|arc| graph.one_way().binary_search(arc).is_ok())
            };
            let edges = graph.edges().iter().filter(|edge| !(complement && is_one_way(edge)));
            edges.flat_map(|&(i, j)| [i, j]).for_each(|v| degrees[v as usize] += 1);
            let degrees = degrees.into_iter().map(i128::from);
            degrees.map(|degree| if complement { order - 1 - degree } else { degree })
        };
        match self {
            Count::Order => order,
            Count::Size if complement => {
                order * (order - 1) / if graph.is_directed() { 1 } else { 2 } - size
            }
            Count::Size => size,
            Count::LeastDegree => degrees().min().unwrap_or(0),
            Count::GreatestDegree => degrees().max().unwrap_or(0),
        }
    }
}
