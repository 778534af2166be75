//! Deciding ranks over a small finite field by formulas.

use minrank_exact::{Field as _, FiniteField, Meter};
use minrank_proof::sat::{Block, Encoding, Factors};
use minrank_proof::{Entries, Pattern, Proof, Witness};
use minrank_sat::Verdict;
use minrank_work::Counted;

use crate::algebraic::formulas::{self, block};
use crate::construct::scalars::finite_field;
use crate::search::{Next, Task};
use crate::tuning;

pub(crate) fn sat(task: &mut Task) -> Counted<Next> {
    let Some(field) = finite_field(&task.problem) else { return Ok(Next::Done) };
    if task.order() <= tuning::EXACT_ORDER && task.turn < tuning::FORMULA_TURNS {
        // Exhaustion settles these, by a rule that every format has.
        return Ok(Next::Again);
    }
    while let Some(rank) = task.target() {
        let (subject, budget) = ((task.pattern, &task.problem), task.budget);
        let transposed = task.turn % 2 == 1;
        let Some((block, own)) = block::whole(subject, rank, transposed, &mut task.rng, budget)?
        else {
            break;
        };
        let write = |meter: &Meter| Factors::formula(subject, &block, own, meter);
        let Some((formula, factors)) = formulas::written(budget, write)? else { break };
        match formulas::decide(&formula, task.context.caller.consultant(), budget)? {
            Some(Verdict::Refuted(lrat)) => {
                let Some(rule) = formulas::rule(own, Encoding::Finite(block), lrat) else { break };
                task.raise(rule.bound(task.pattern), Proof::Sat(rule));
            }
            Some(Verdict::Solved(values)) => {
                let rows = factors.values(|x| values[x.unsigned_abs() as usize] == (x > 0));
                task.offer(Witness::Finite(
                    field.clone(),
                    product(&field, task.pattern, &block, rows),
                ));
            }
            None => break,
        }
        if task.target() == Some(rank) {
            break;
        }
    }
    Ok(Next::Done)
}

/// The entries of UVᵀ, on and above the diagonal of the pattern.
fn product(
    field: &FiniteField,
    pattern: &Pattern,
    block: &Block,
    [left, right]: [Vec<Vec<u32>>; 2],
) -> Entries<u32> {
    let mut entries = Vec::new();
    for (&i, row) in block.rows.iter().zip(&left) {
        for (&j, column) in block.columns.iter().zip(&right) {
            let terms = row.iter().zip(column).map(|(x, y)| field.mul(x, y));
            let value = terms.fold(0, |sum, term| field.add(&sum, &term));
            let is_repeated = j < i && block.rows.len() == pattern.order();
            entries.extend((value != 0 && !is_repeated).then_some((i.min(j), i.max(j), value)));
        }
    }
    entries
}
