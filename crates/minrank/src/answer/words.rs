//! Problems and vertices in words.

use std::borrow::Cow;

use itertools::Itertools;
use minrank_graph::Graph;
use minrank_proof::{Diagonal, Edges, Matrices, Pattern, Problem};

/// A vertex's label, with control characters escaped, or else its number.
pub fn vertex_name(graph: &Graph, v: usize) -> Cow<'_, str> {
    match graph.labels().map(|labels| labels[v].as_str()) {
        Some(label) if label.contains(char::is_control) => label.escape_debug().to_string().into(),
        Some(label) => label.into(),
        None => v.to_string().into(),
    }
}

/// The graph on whose vertices a proof argues. For general matrices it has one for each row and
/// one for each column.
pub(crate) fn stage<'a>(graph: &'a Graph, problem: &Problem) -> Cow<'a, Graph> {
    if !problem.is_general() {
        return Cow::Borrowed(graph);
    }
    let pattern = Pattern::of(graph, problem);
    let name = |side: char, v: usize| match graph.labels().filter(|_| graph.rows() == graph.order())
    {
        Some(_) => format!("{side}:{}", vertex_name(graph, v)),
        None => format!("{side}{v}"),
    };
    let names =
        (0..graph.rows()).map(|v| name('r', v)).chain((0..graph.order()).map(|v| name('c', v)));
    let doubled = Graph::new(pattern.order(), pattern.entries().map(|(i, j, _)| (i, j)));
    Cow::Owned(
        doubled
            .and_then(|doubled| doubled.with_labels(names.collect()))
            .expect("the limits on digraphs and patterns leave room"),
    )
}

/// The size of a graph, a digraph or a pattern, as two phrases.
pub fn sizes(graph: &Graph) -> [String; 2] {
    let vertices = plural(graph.order(), "vertex", "vertices");
    match (graph.symbols(), graph.is_directed()) {
        (Some(_), _) => {
            [plural(graph.rows(), "row", "rows"), plural(graph.order(), "column", "columns")]
        }
        (_, true) => [vertices, plural(graph.count(), "arc", "arcs")],
        _ => [vertices, plural(graph.size(), "edge", "edges")],
    }
}

/// A problem in words, such as "symmetric matrices over GF(3) with a zero diagonal".
pub fn describe(problem: &Problem) -> String {
    let class = match problem.matrices {
        Matrices::Psd => "positive semidefinite",
        Matrices::Hermitian => "Hermitian",
        Matrices::HermitianPsd => "Hermitian positive semidefinite",
        Matrices::Skew => "skew-symmetric",
        Matrices::General => "general",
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
    let edges = match problem.edges {
        Edges::Free => Some("edges that may vanish"),
        Edges::Negative => Some("negative edges"),
        Edges::Positive => Some("positive edges"),
        _ => None,
    };
    let negative = match (problem.has_negative, problem.negative) {
        (true, Some(1)) => Some("one negative eigenvalue".to_owned()),
        (true, Some(most)) => Some(format!("from 1 to {most} negative eigenvalues")),
        (true, None) => Some("a negative eigenvalue".to_owned()),
        (false, most) => at_most(most, "negative"),
    };
    let conditions = [
        edges.map(str::to_owned),
        diagonal.map(str::to_owned),
        at_most(problem.positive, "positive"),
        negative,
        problem.strong.then(|| "the strong Arnold property".to_owned()),
    ];
    let conditions = conditions.into_iter().flatten().join(" and ");
    let with = if conditions.is_empty() { "" } else { " with " };
    format!("{class} matrices over {}{with}{conditions}", problem.field)
}

pub(crate) fn plural(count: usize, one: &str, many: &str) -> String {
    format!("{count} {}", if count == 1 { one } else { many })
}
