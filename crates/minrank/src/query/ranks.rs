//! Goes through the ranks by the method that was asked for.

use minrank_algebra::{Undecided, Verdict};
use minrank_proof::model::Encoding;
use minrank_proof::{Algebra, Field, Proof, Witness};
use minrank_work::{Counted, Stop};
use web_time::Instant;

use crate::algebraic::{self, Decision, model};
use crate::search::{self, Goal, Task};
use crate::strategy::complete::algebra::{Decide, reduced, settings, settle};
use crate::strategy::lower::forcing;
use crate::{Event, Method, Options, Search, Strategy, strategy, tuning};

/// Searches until the task's goal is met, or nothing is left to try.
pub(super) fn run(task: &mut Task, options: &Options) -> Counted<()> {
    let paper = |task: &mut Task, rank| paper(task, rank, options);
    let (decide, search): (Decide, _) = match options.method {
        Method::Auto => {
            search::run(task, task.context.schedule, None)?;
            if task.goal == Goal::Exact && !options.without.contains(&Strategy::Invariant) {
                strategy::exact(task);
            }
            return Ok(());
        }
        Method::Algebraic => (&reduced, Search::Binary),
        Method::Paper => (&paper, Search::Linear),
    };
    if options.method == Method::Algebraic {
        forcing::forcing(task)?;
        forcing::semidefinite(task)?;
    }
    let search = options.search.unwrap_or(search);
    // Ranks up to this are refuted, or cannot be decided.
    let (mut passed, mut work, mut halvings) = (None, tuning::PROBE_WORK, 1);
    loop {
        let ranks: Vec<usize> = task.open_ranks().filter(|&rank| Some(rank) > passed).collect();
        let last = ranks.len().saturating_sub(1);
        let index = if search == Search::Binary { last >> halvings } else { 0 };
        let Some(&rank) = ranks.get(index) else { return Ok(()) };
        // A middle rank has far more minors than the ends. If its system is too hard for now,
        // the probe moves down, and comes back with more work.
        let share = if search == Search::Binary && last > 0 { work } else { u64::MAX };
        match task.budget.attempt(share, |_| settle(task, rank, decide)) {
            Ok(Some(narrowed)) => {
                (passed, halvings) = (if narrowed { passed } else { Some(rank) }, 1)
            }
            Ok(None) | Err(Stop::Memory) if index > 0 => halvings += 1,
            Ok(None) => (work, halvings) = (work.saturating_mul(4), 1),
            Err(stop) => return Err(stop),
        }
    }
}

fn paper(task: &mut Task, rank: usize, options: &Options) -> Counted<Decision> {
    let start = Instant::now();
    let model = model(task.pattern, &task.problem, rank, &Encoding::Paper, task.budget)?;
    let verdict = match minrank_algebra::decide(&model.system, &settings(task), task.budget) {
        Ok(verdict) => verdict,
        Err(Undecided::Stopped(stop)) => return Err(stop),
        Err(_) => return Ok(Decision::Declined),
    };
    options.report(&Event::Iteration {
        order: rank + 1,
        conditions: model.system.conditions.len(),
        variables: model.system.variables,
        solvable: matches!(verdict, Verdict::Solved(_)),
        time: start.elapsed(),
    });
    Ok(match verdict {
        Verdict::Refuted(steps) => {
            let algebra = Algebra::new((task.pattern, &task.problem), rank, Encoding::Paper, steps);
            Decision::Refuted(Proof::Algebra(Box::new(algebra)))
        }
        Verdict::Solved(point) => {
            match algebraic::matrix::witness(&model, &point, &task.problem, 1) {
                Some(Witness::Algebraic(_)) if task.problem.field == Field::Rational => {
                    Decision::Declined
                }
                matrix => matrix.map_or(Decision::Declined, Decision::Found),
            }
        }
    })
}
