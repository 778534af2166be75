//! All the matrices of a rank, and the best among them.

use minrank::exact::parse_rational;
use minrank::{FamilyRequest, Fix, Witness};
use pyo3::prelude::*;

use crate::answer::{Answer, written};
use crate::graph::Graph;
use crate::options::Options;
use crate::{errors, job};

/// The answer, the description in JSON and as text, each family's samples, and the representatives.
type Families = (Answer, String, String, Vec<Vec<String>>, Vec<String>);

#[pyfunction]
pub fn families(
    py: Python<'_>,
    graph: &Graph,
    rank: Option<usize>,
    samples: usize,
    scaled: bool,
    options: &Options,
) -> PyResult<Families> {
    let (graph, mut request) = (graph.0.clone(), FamilyRequest::default());
    (request.rank, request.samples, request.scaled) = (rank, samples, scaled);
    job::run(py, &options.0, move |options| {
        let all = minrank::families(&graph, &request, options).map_err(errors::of_solver)?;
        let each = |matrices: &[Witness]| -> Vec<String> {
            matrices.iter().map(|matrix| written(&graph, &options.problem, matrix)).collect()
        };
        let samples = all.families().iter().map(|family| each(family.samples())).collect();
        let classes = all.classes().map_or(Vec::new(), |classes| each(classes.representatives()));
        Ok((all.answer().clone().into(), all.to_json(), all.to_string(), samples, classes))
    })
}

/// The answer, the best value, why that is not proved least, and the whole as text.
#[pyfunction]
pub fn optimize(
    py: Python<'_>,
    graph: &Graph,
    minimize: &str,
    fixes: Vec<(usize, usize, String)>,
    options: &Options,
) -> PyResult<(Answer, Option<usize>, Option<String>, String)> {
    let (graph, criterion) = (graph.0.clone(), errors::parse("minimize", minimize)?);
    let fix = |(i, j, value): (_, _, String)| {
        Ok(Fix::new((i, j), parse_rational(&value).map_err(errors::request)?))
    };
    let fixes = fixes.into_iter().map(fix).collect::<PyResult<Vec<_>>>()?;
    job::run(py, &options.0, move |options| {
        let best =
            minrank::optimize(&graph, criterion, &fixes, options).map_err(errors::of_solver)?;
        let note = best.note().map(str::to_owned);
        Ok((best.answer().clone().into(), best.value(), note, best.to_string()))
    })
}
