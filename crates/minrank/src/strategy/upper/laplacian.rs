//! Weighted Laplacians: nullity 1 for each component, and 2 for each that has a cycle.
//!
//! The constant vector is a null vector of every weighted Laplacian. So is a potential p, if the
//! weight of each edge uv is f(u, v) / (p(u) - p(v)) for a circulation f. In a depth-first forest,
//! one unit round the cycle of each back edge is nonzero on all edges but the bridges. The
//! potential is constant along those, which may then have any weight.

use minrank_exact::{NumberField, Rational, Univariate};
use minrank_proof::Pattern;
use minrank_work::Counted;

use super::improves;
use crate::pattern::edges;
use crate::search::submit::submit_real;
use crate::search::{Next, Task};

pub(crate) fn laplacian(task: &mut Task) -> Counted<Next> {
    if !task.has_diagonal() {
        return Ok(Next::Done);
    }
    let (order, edges) = (task.order(), edges(task.pattern));
    task.budget.spend(16 * (order + edges.len()) as u64)?;
    let (visits, parent) = depth_first(task.pattern);
    let mut time = vec![0; order];
    visits.iter().enumerate().for_each(|(k, &v)| time[v] = k);
    let downward = |&(u, v): &(usize, usize)| if time[u] < time[v] { (u, v) } else { (v, u) };

    // The flow into each vertex from its parent.
    let mut inflow = vec![0_i64; order];
    for (high, low) in edges.iter().map(downward).filter(|&(high, low)| parent[low] != high) {
        (inflow[high], inflow[low]) = (inflow[high] - 1, inflow[low] + 1);
    }
    for &v in visits.iter().rev().filter(|&&v| parent[v] != v) {
        inflow[parent[v]] += inflow[v];
    }
    let mut potential = vec![0_i64; order];
    for &v in &visits {
        potential[v] = potential[parent[v]] + inflow[v].signum();
    }
    let circulating = |(high, low): (usize, usize)| match parent[low] == high {
        true => Rational::from(inflow[low].max(1)),
        false => Rational::ONE / Rational::from(potential[high] - potential[low]),
    };

    let components = (0..order).filter(|&v| parent[v] == v).count();
    let cycles = components.min(edges.len() + components - order);
    let weights: [(usize, &dyn Fn(_) -> Rational); 2] =
        [(components + cycles, &circulating), (components, &|_| Rational::ONE)];
    for (nullity, weight) in weights {
        if !improves(task, order.saturating_sub(nullity)) {
            continue;
        }
        let (mut entries, mut sums) = (Vec::new(), vec![Rational::ZERO; order]);
        for edge in &edges {
            task.budget.spend(16)?;
            let weight = weight(downward(edge));
            sums[edge.0] += &weight;
            sums[edge.1] += &weight;
            entries.push((edge.0, edge.1, Univariate::constant(-weight)));
        }
        entries.extend(sums.into_iter().enumerate().map(|(v, x)| (v, v, Univariate::constant(x))));
        submit_real(task, &NumberField::rationals(), entries)?;
    }
    Ok(Next::Done)
}

/// The vertices in the order of a depth-first search, and the parent of each. A root is its own.
fn depth_first(pattern: &Pattern) -> (Vec<usize>, Vec<usize>) {
    let (mut visits, mut parent) = (Vec::new(), vec![usize::MAX; pattern.order()]);
    let mut stack: Vec<_> = (0..pattern.order()).map(|v| (v, v)).collect();
    while let Some((v, from)) = stack.pop() {
        if parent[v] == usize::MAX {
            parent[v] = from;
            visits.push(v);
            stack.extend(pattern.neighbours(v).map(|w| (w, v)));
        }
    }
    (visits, parent)
}
