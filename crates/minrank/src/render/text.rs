//! An answer as a paragraph, and as a row of a table.

use std::borrow::Cow;
use std::fmt;

use minrank_graph::Graph;
use minrank_proof::{Diagonal, Field, Matrices, Problem};

use super::reason::plural;
use super::{Cells, reason};
use crate::Answer;
use crate::eigenvalue::can_shift;

/// The largest matrix that is drawn as a square, and the longest graph string in a heading.
const MAX_DRAWN: usize = 40;
const MAX_HEADING: usize = 200;

/// The first line of a table of [`tsv`] rows.
pub const TSV_HEADER: &str = "graph\tn\tm\tmr\tM\tlower\tupper";

/// One row. The rank and nullity are `?` while they are unknown, and `none` if there is no matrix.
pub fn tsv(answer: &Answer) -> String {
    let graph = answer.graph();
    let missing = if answer.is_impossible() { "none" } else { "?" };
    let [rank, nullity, upper] = [answer.rank(), answer.nullity(), answer.upper()]
        .map(|value| value.map_or(missing.to_owned(), |value| value.to_string()));
    format!(
        "{}\t{}\t{}\t{rank}\t{nullity}\t{}\t{upper}",
        graph.encode(),
        graph.order(),
        graph.size(),
        answer.lower()
    )
}

/// A vertex's label, with control characters escaped, or else its number.
pub fn vertex_name(graph: &Graph, v: usize) -> Cow<'_, str> {
    match graph.labels().map(|labels| labels[v].as_str()) {
        Some(label) if label.contains(char::is_control) => label.escape_debug().to_string().into(),
        Some(label) => label.into(),
        None => v.to_string().into(),
    }
}

/// A problem in words, such as "symmetric matrices over GF(3) with a zero diagonal".
pub fn describe(problem: &Problem) -> String {
    let class = match problem.matrices {
        Matrices::Psd => "positive semidefinite",
        Matrices::Hermitian => "Hermitian",
        Matrices::HermitianPsd => "Hermitian positive semidefinite",
        Matrices::Skew => "skew-symmetric",
        _ => "symmetric",
    };
    let diagonal = match problem.diagonal {
        Diagonal::Zero => Some("a zero diagonal"),
        Diagonal::Nonzero => Some("a nonzero diagonal"),
        Diagonal::Loops => Some("a diagonal that is nonzero exactly at the loops"),
        _ => None,
    };
    let at_most = |most: Option<usize>, sign: &str| {
        most.map(|most| {
            format!(
                "at most {}",
                plural(most, &format!("{sign} eigenvalue"), &format!("{sign} eigenvalues"))
            )
        })
    };
    let conditions = [
        diagonal.map(str::to_owned),
        at_most(problem.positive, "positive"),
        at_most(problem.negative, "negative"),
    ];
    let conditions = conditions.into_iter().flatten().collect::<Vec<_>>().join(" and ");
    let with = if conditions.is_empty() { "" } else { " with " };
    format!("{class} matrices over {}{with}{conditions}", problem.field)
}

/// A graph's string, unless that is long, and its size.
pub fn title(graph: &Graph) -> String {
    let name =
        Some(graph.encode()).filter(|name| name.len() <= MAX_HEADING).unwrap_or("graph".to_owned());
    format!(
        "{name}  {}, {}",
        plural(graph.order(), "vertex", "vertices"),
        plural(graph.size(), "edge", "edges")
    )
}

pub(crate) fn heading(graph: &Graph, problem: &Problem) -> String {
    format!("{}; {}", title(graph), describe(problem))
}

impl fmt::Display for Answer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (graph, problem, order) = (self.graph(), self.problem(), self.graph().order());
        writeln!(f, "{}", heading(graph, problem))?;
        let (lower, upper) = (self.lower(), self.upper());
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
            writeln!(
                f,
                "  a matrix of rank {rank}:{}",
                matrix(graph, &Cells::new(witness, problem))
            )?;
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

/// A matrix as indented lines, each after a line feed: a square, or if large a list of entries.
pub fn matrix(graph: &Graph, cells: &Cells) -> String {
    let order = graph.order();
    let name = |v: usize| vertex_name(graph, v);
    let mut text = String::new();
    if order > MAX_DRAWN {
        let upper = cells.entries.iter().filter(|((i, j), _)| i <= j);
        text.extend(
            upper.map(|(&(i, j), value)| format!("\n    ({}, {})  {value}", name(i), name(j))),
        );
    } else {
        let margin = (0..order).map(|v| name(v).chars().count()).max().unwrap_or(0);
        let (mut rows, mut widths) = (vec![vec!["0"; order]; order], vec![1; order]);
        for (&(i, j), value) in cells.entries.iter().filter(|((i, j), _)| *i.max(j) < order) {
            (rows[i][j], widths[j]) = (value, value.len().max(widths[j]));
        }
        for (i, row) in rows.iter().enumerate() {
            text += "\n    ";
            text.extend(graph.labels().map(|_| format!("{:margin$} ", name(i))));
            text += "[";
            for (j, cell) in row.iter().enumerate() {
                (cell.len()..widths[j] + 1 + usize::from(j > 0)).for_each(|_| text.push(' '));
                text += cell;
            }
            text += " ]";
        }
    }
    text.extend(cells.legend.iter().map(|legend| format!("\n    where {legend}")));
    text
}
