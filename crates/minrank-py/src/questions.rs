//! The questions beside the minimum rank: parameters, inertia sets, systems and explanations.

use minrank::explain::{Detail, Explanation};
use pyo3::prelude::*;
use serde_json::json;

use crate::answer::Answer;
use crate::graph::Graph;
use crate::options::Options;
use crate::{errors, job};

/// The parameters, in JSON.
#[pyfunction]
pub fn bounds(
    py: Python<'_>,
    graph: &Graph,
    names: Vec<String>,
    options: &Options,
) -> PyResult<String> {
    let graph = graph.0.clone();
    job::run(py, &options.0, move |options| {
        let names: Vec<&str> = names.iter().map(String::as_str).collect();
        Ok(json!(minrank::bounds(&graph, &names, options).map_err(errors::of_solver)?).to_string())
    })
}

#[pyfunction]
pub fn system(
    py: Python<'_>,
    graph: &Graph,
    rank: usize,
    to: &str,
    options: &Options,
) -> PyResult<String> {
    let (graph, cas) = (graph.0.clone(), errors::parse("to", to)?);
    job::run(py, &options.0, move |options| {
        minrank::system(&graph, rank, cas, options).map_err(errors::of_solver)
    })
}

/// The explanation as text, in LaTeX and in HTML.
#[pyfunction]
pub fn explain(
    py: Python<'_>,
    answer: &Answer,
    inertia: bool,
    full: bool,
    options: &Options,
) -> PyResult<(String, String, String)> {
    let (answer, mut options) = (answer.0.clone(), options.0.clone());
    options.problem = *answer.problem();
    job::run(py, &options, move |options| {
        let detail = if full { Detail::Full } else { Detail::Brief };
        let explanation = if inertia {
            minrank::inertia(answer.graph(), options)
                .and_then(|set| Explanation::with_inertia(&answer, &set, detail))
        } else {
            Explanation::new(&answer, detail)
        };
        let explanation = explanation.map_err(errors::of_solver)?;
        Ok((explanation.text(), explanation.latex(), explanation.html()))
    })
}

type Evidence = Vec<((usize, usize), Answer)>;

/// The corners, the greatest pairs outside, whether all is decided, whether the set is symmetric,
/// and the staircase as text.
#[pyfunction]
pub fn inertia(
    py: Python<'_>,
    graph: &Graph,
    options: &Options,
) -> PyResult<(Evidence, Evidence, bool, bool, String)> {
    let graph = graph.0.clone();
    job::run(py, &options.0, move |options| {
        let set = minrank::inertia(&graph, options).map_err(errors::of_solver)?;
        let [corners, outside] = [set.corners(), set.outside()]
            .map(|list| list.iter().map(|(pair, answer)| (*pair, answer.clone().into())).collect());
        Ok((corners, outside, set.is_decided(), set.is_symmetric(), set.to_string()))
    })
}
