//! An answer as a paragraph, and as a row of a table.

use std::fmt;

use minrank_graph::Graph;
use minrank_proof::{Field, Problem};

use super::{describe, reason};
use crate::answer::words::sizes;
use crate::query::eigenvalue::can_shift;
use crate::{Answer, NamedProblem};

/// The longest graph string in a heading.
const MAX_HEADING: usize = 200;

/// The first line of a table of [`tsv`] rows.
pub const TSV_HEADER: &str = "graph\tn\tm\tmr\tM\tlower\tupper";

/// One row. The rank and nullity are `?` while they are unknown, and `none` if there is no matrix.
pub fn tsv(answer: &Answer) -> String {
    let missing = if answer.is_impossible() { "none" } else { "?" };
    let [rank, nullity, upper] = [answer.rank(), answer.nullity(), answer.upper()]
        .map(|value| value.map_or(missing.to_owned(), |value| value.to_string()));
    row(answer.graph(), [&rank, &nullity, &answer.lower(), &upper])
}

/// The row of a graph whose minimum rank has been checked.
#[doc(hidden)]
pub fn tsv_of_rank(graph: &Graph, rank: usize) -> String {
    row(graph, [&rank, &graph.order().saturating_sub(rank), &rank, &rank])
}

fn row(graph: &Graph, [rank, nullity, lower, upper]: [&dyn fmt::Display; 4]) -> String {
    let (name, order, size) = (graph.encode(), graph.order(), graph.count());
    format!("{name}\t{order}\t{size}\t{rank}\t{nullity}\t{lower}\t{upper}")
}

/// A graph's string, unless that is long, and its size.
pub fn title(graph: &Graph) -> String {
    let name =
        Some(graph.encode()).filter(|name| name.len() <= MAX_HEADING).unwrap_or("graph".to_owned());
    format!("{name}  {}", sizes(graph).join(", "))
}

pub(crate) fn heading(graph: &Graph, problem: &Problem) -> String {
    format!("{}; {}", title(graph), describe(problem))
}

impl fmt::Display for Answer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (graph, problem, order) = (self.graph(), self.problem(), self.graph().order());
        writeln!(f, "{}", heading(graph, problem))?;
        let (lower, upper) = (self.lower(), self.upper());
        if let Some(named) = NamedProblem::of(problem).filter(|_| !self.is_impossible()) {
            let (low, high) = match named.is_nullity() {
                true => (upper.map(|upper| order.saturating_sub(upper)), Some(order - lower)),
                false => (Some(lower), upper),
            };
            let [name, _, title] = named.words();
            let low = low
                .filter(|&low| Some(low) != high)
                .map_or(String::new(), |low| format!("{low} <= "));
            let high = high.map_or(String::new(), |high| {
                format!(" {} {high}", if self.is_decided() { "=" } else { "<=" })
            });
            writeln!(f, "  parameter        {low}{name}{high}, {title}")?;
        }
        if self.is_impossible() {
            writeln!(f, "  no such matrix has this graph")?;
        } else if self.is_decided() {
            // Subtracting λI keeps a matrix in the set, and its eigenspaces are whole.
            let multiplicity =
                can_shift(problem) && (problem.field == Field::Real || problem.is_hermitian());
            let also =
                if multiplicity { ", also the maximum multiplicity of an eigenvalue" } else { "" };
            writeln!(f, "  minimum rank     mr = {lower}")?;
            writeln!(f, "  maximum nullity  M = {}{also}", order - lower)?;
        } else {
            let most = upper.map_or(String::new(), |upper| format!(" <= {upper}"));
            let least =
                upper.map_or(String::new(), |upper| format!("{} <= ", order.saturating_sub(upper)));
            writeln!(f, "  minimum rank     {lower} <= mr{most}")?;
            writeln!(f, "  maximum nullity  {least}M <= {}", order - lower)?;
            writeln!(f, "  undecided: {}", self.note().unwrap_or("the bounds do not meet"))?;
        }
        if let (Some(rank), Some(witness), 1..) = (upper, self.witness(), order) {
            writeln!(f, "  a matrix of rank {rank}:{}", self.draw(witness))?;
        }
        let claim =
            if self.is_impossible() { "why".to_owned() } else { format!("no rank below {lower}") };
        write!(f, "  {claim}: {}", reason(self))?;
        match self.trusted().join(", ").as_str() {
            "" => Ok(()),
            methods => write!(
                f,
                "\n  trusted, since the checker cannot follow it without searching again: {methods}"
            ),
        }
    }
}
