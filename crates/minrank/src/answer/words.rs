//! Problems and vertices in words.

use std::borrow::Cow;

use minrank_graph::Graph;
use minrank_proof::{Diagonal, Matrices, Problem};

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

pub(crate) fn plural(count: usize, one: &str, many: &str) -> String {
    format!("{count} {}", if count == 1 { one } else { many })
}
