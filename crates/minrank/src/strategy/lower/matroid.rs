//! Refutes a rank by the signs of minors, or by which of them vanish.
//!
//! A solution of such a formula is no matrix. It only shows that the formula is of no use.

use minrank_proof::Proof;
use minrank_proof::limits::MAX_INERTIA_ORDER;
use minrank_proof::sat::Encoding;
use minrank_sat::Verdict;
use minrank_work::Counted;

use crate::algebraic::formulas::{self, block, choice};
use crate::search::{Next, Task};
use crate::tuning;

/// What comes of a formula.
#[derive(PartialEq, Eq)]
enum Outcome {
    Refuted,
    /// It has a solution, and so have those for higher ranks.
    Useless,
    /// More work, or more columns, might refute it.
    Open,
}

pub(crate) fn matroid(task: &mut Task) -> Counted<Next> {
    let is_signed = task.pattern.is_signed();
    if !is_signed && task.turn < tuning::MATROID_TURNS {
        // With no signs it seldom passes the rules that every format has.
        return Ok(Next::Again);
    }
    'ranks: while let Some(rank) = task.target() {
        let (budget, mut is_useless) = (task.budget, true);
        let is_real = choice::is_real(&task.problem);
        // A way for the columns says whether they are oriented, and transposed.
        let mut ways = Vec::from_iter((!is_signed).then_some(Some((false, false))));
        ways.extend(is_real.then_some(Some((true, false))));
        ways.push(task.is_doubled().then_some((is_real, true)));
        for (k, way) in ways.iter().enumerate() {
            let attempt = |_: &_| match way {
                Some(way) => columns(task, rank, *way),
                None => inertia(task, rank),
            };
            match budget.attempt(budget.work_left() / (ways.len() - k) as u64, attempt)? {
                Some(Outcome::Refuted) => continue 'ranks,
                outcome => is_useless &= outcome == Some(Outcome::Useless),
            }
        }
        return Ok(Next::done_if(is_useless));
    }
    Ok(Next::Done)
}

/// The most clauses that the work at hand can do justice to.
fn affordable(task: &Task) -> f64 {
    let each = tuning::CLAUSE_WORK[usize::from(task.pattern.is_signed())];
    ((task.budget.work_left() / each) as f64).min(tuning::MATROID_CLAUSES)
}

fn columns(task: &mut Task, rank: usize, (oriented, transposed): (bool, bool)) -> Counted<Outcome> {
    let subject = (task.pattern, &task.problem);
    let Some((block, own)) = block::whole(subject, rank, transposed, &mut task.rng, task.budget)?
    else {
        return Ok(Outcome::Useless);
    };
    let (width, whole) = (block.columns.len(), choice::matroid(task.pattern, block, oriented));
    let clauses = affordable(task);
    let Some(part) = choice::narrowed(&whole, own, clauses, &mut task.rng) else {
        let is_final = own == width || clauses == tuning::MATROID_CLAUSES;
        return Ok(if is_final { Outcome::Useless } else { Outcome::Open });
    };
    // With no signs, a few of the columns are hardly ever enough.
    let is_part = part.columns.len() < width;
    if is_part && !task.pattern.is_signed() {
        return Ok(if clauses == tuning::MATROID_CLAUSES {
            Outcome::Useless
        } else {
            Outcome::Open
        });
    }
    Ok(match refute(task, choice::matroid(task.pattern, part, oriented), own)? {
        Outcome::Useless if is_part => Outcome::Open,
        outcome => outcome,
    })
}

fn inertia(task: &mut Task, rank: usize) -> Counted<Outcome> {
    let (problem, order) = (task.problem, task.order());
    let applies = choice::is_real(&problem) && !problem.is_skew() && order <= MAX_INERTIA_ORDER;
    let Some(dense) = task.dense.as_deref().filter(|_| applies) else {
        return Ok(Outcome::Useless);
    };
    let encoding =
        Encoding::Inertia(if task.pattern.is_signed() { Vec::new() } else { dense.forest([]) });
    match choice::size(&encoding, order, order, rank) {
        size if size > tuning::MATROID_CLAUSES => Ok(Outcome::Useless),
        size if size > affordable(task) => Ok(Outcome::Open),
        _ => refute(task, encoding, rank),
    }
}

fn refute(task: &mut Task, encoding: Encoding, rank: usize) -> Counted<Outcome> {
    let (subject, budget, before) = ((task.pattern, &task.problem), task.budget, task.bounds.lower);
    if let Some(formula) = formulas::formula(subject, &encoding, rank, budget)?
        && let Some(Verdict::Refuted(lrat)) =
            formulas::decide(&formula, task.context.caller.consultant(), budget)?
        && let Some(rule) = formulas::rule(rank, encoding, lrat)
    {
        task.raise(rule.bound(task.pattern), Proof::Sat(rule));
    }
    Ok(if task.bounds.lower > before { Outcome::Refuted } else { Outcome::Useless })
}
