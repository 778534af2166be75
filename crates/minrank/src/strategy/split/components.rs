//! Components, for a restricted task.
//!
//! With the strong Arnold property one of them takes all the nullity, and the others are
//! nonsingular. Without it their ranks add.

use std::sync::Arc;

use minrank_exact::Rational;
use minrank_proof::{Entries, Peel, Piece, Proof, Witness};
use minrank_work::Counted;

use crate::search::{Bounds, Next, Task, dominant};

pub(crate) fn components(task: &mut Task) -> Counted<Next> {
    let all = minrank_proof::components(task.pattern);
    if all.len() < 2 {
        return Ok(Next::Done);
    }
    let (order, strong) = (task.order(), task.problem.strong);
    let bounds = all.iter().map(|vertices| task.part(vertices)).collect::<Result<Vec<_>, _>>()?;
    let (pieces, proofs) =
        (all.iter().zip(&bounds), bounds.iter().map(|bounds| bounds.proof.clone()));
    if strong {
        let bound = |(vertices, own): (&Vec<_>, &Arc<Bounds>)| {
            own.lower.saturating_add(order - vertices.len())
        };
        let least = pieces.clone().map(bound).min();
        task.raise(least.unwrap_or(0), Proof::Components(proofs.collect()));
        let best = pieces.filter_map(|(vertices, own)| {
            Some((vertices, placed(vertices, own)?, vertices.len() - own.rank()?))
        });
        if let Some((vertices, entries, _)) = best.max_by_key(|found| found.2) {
            let rest = super::all_but(task, vertices);
            for negative in 0..=usize::from(task.problem.has_negative) {
                let others = dominant(&task.pattern.induced(&rest), negative, task.budget)
                    .unwrap_or_default();
                let others = others.into_iter().map(|(i, j, x)| (rest[i], rest[j], x));
                task.offer(Witness::Rational(entries.iter().cloned().chain(others).collect()));
            }
        }
    } else {
        let piece = |(vertices, proof): (&Vec<usize>, Proof)| {
            let (vertices, without) = (vertices.clone(), Some(proof));
            Piece { vertices, cut: None, without, with: None, leaf: None }
        };
        let peel =
            Peel { steps: all.iter().zip(proofs).map(piece).collect(), rest: Proof::Trivial };
        let total = bounds.iter().fold(0, |sum, own| own.lower.saturating_add(sum));
        task.raise(total, Proof::Peel(Box::new(peel)));
        let blocks: Option<Vec<_>> = pieces.map(|(vertices, own)| placed(vertices, own)).collect();
        blocks.map(|blocks| task.offer(Witness::Rational(blocks.concat())));
    }
    Ok(Next::done_if(bounds.iter().all(|own| own.is_decided())))
}

/// The matrix of a component, on the vertices of the whole, if it is rational.
fn placed(vertices: &[usize], bounds: &Bounds) -> Option<Entries<Rational>> {
    let Witness::Rational(entries) = bounds.witness()? else { return None };
    Some(entries.iter().map(|(i, j, x)| (vertices[*i], vertices[*j], x.clone())).collect())
}
