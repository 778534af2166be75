//! Deciding ranks by polynomial systems: as the last strategy of the schedule, or as the only one.

use std::cell::Cell;
use std::fmt;
use std::str::FromStr;
use std::time::Instant;

use minrank_algebra::{Budget, Settings, Stop, Undecided, Verdict};
use minrank_proof::model::{Encoding, Model};
use minrank_proof::{Algebra, Field, Pattern, Problem, Proof, Witness};

use crate::algebraic::{self, Decision};
use crate::task::{Next, Task};
use crate::{Error, Event, lower, schedule, tuning, witness};

/// About how many bytes are held for each pair of terms in a product, while a model is built. The
/// factors and the sum that it goes into are of a like size.
const BYTES_PER_PAIR: usize = 1_000;

/// How the minimum rank is found.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Method {
    /// Cheap strategies first, and algebra for what they leave.
    #[default]
    Auto,
    /// Every rank above the forcing bound is decided by the reduced polynomial system.
    Algebraic,
    /// Algorithm 1 of Brimkov and Scherr: every rank is decided by all the minors.
    Paper,
}

/// The order in which [`Method::Algebraic`] and [`Method::Paper`] go through the ranks.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Search {
    /// Upward from the lower bound.
    Linear,
    /// Halving the interval.
    Binary,
}

macro_rules! named {
    ($type:ident: $($variant:ident = $name:literal),*) => {
        impl fmt::Display for $type {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.write_str(match self { $($type::$variant => $name,)* })
            }
        }

        impl FromStr for $type {
            type Err = Error;
            fn from_str(name: &str) -> Result<Self, Error> {
                let all = [$($type::$variant),*];
                let found = all.into_iter().find(|value| value.to_string().eq_ignore_ascii_case(name));
                found.ok_or_else(|| Error::unknown(name, all))
            }
        }
    };
}

pub(crate) use named;

named!(Method: Auto = "auto", Algebraic = "algebraic", Paper = "paper");
named!(Search: Linear = "linear", Binary = "binary");

impl Method {
    /// Checks that this method can solve `problem`.
    pub(crate) fn supports(self, problem: &Problem) -> Result<(), Error> {
        if self != Method::Auto && problem.domain().is_none() {
            let cause =
                "works in characteristic 0; over a finite field the default method is complete";
            return Err(Error::Unsupported(format!("the method `{self}` {cause}")));
        }
        self.can_state(problem)
    }

    /// Checks that this method's system says all that `problem` asks.
    pub(crate) fn can_state(self, problem: &Problem) -> Result<(), Error> {
        let only_psd = problem.is_psd() && problem.positive.is_none();
        if self == Method::Paper && problem.bounds_signs() && !only_psd {
            let cause = "the paper's system has no bound on the inertia but semidefiniteness";
            return Err(Error::Unsupported(cause.to_owned()));
        }
        Ok(())
    }

    /// Searches until the task's goal is met, or nothing is left to try.
    pub(crate) fn run(self, task: &mut Task) -> Result<(), Stop> {
        let (decide, search): (Decide, _) = match self {
            Method::Auto => return schedule::run(task, None),
            Method::Algebraic => (reduced, Search::Binary),
            Method::Paper => (paper, Search::Linear),
        };
        if self == Method::Algebraic {
            lower::forcing(task)?;
            lower::semidefinite(task)?;
        }
        let search = task.context.options.search.unwrap_or(search);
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
}

type Decide = fn(&mut Task, usize) -> Result<Decision, Stop>;

/// The strategy: decides the least open rank, again and again.
pub(crate) fn algebra(task: &mut Task) -> Result<Next, Stop> {
    while let Some(rank) = task.target() {
        if !settle(task, rank, reduced)? {
            break;
        }
    }
    Ok(Next::Done)
}

/// Decides one rank, and says whether that narrowed the interval.
fn settle(task: &mut Task, rank: usize, decide: Decide) -> Result<bool, Stop> {
    match decide(task, rank)? {
        Decision::Refuted(proof) => task.raise(rank + 1, proof),
        Decision::Found(matrix) => return Ok(task.offer(matrix)),
        Decision::Declined => {
            let rational = task.problem.field == Field::Rational && task.dense.is_some();
            task.bounds.attained_over_reals |= rational && rank == task.bounds.lower;
            witness::fallback(task);
        }
    }
    Ok(task.bounds.lower > rank)
}

fn settings(task: &mut Task) -> Settings {
    let external = task.context.options.consultant();
    Settings { trusted: true, seed: task.rng.u64(..), external, ..Settings::default() }
}

fn reduced(task: &mut Task, rank: usize) -> Result<Decision, Stop> {
    let settings = settings(task);
    algebraic::decide(task.pattern, &task.problem, rank, &settings, task.budget)
}

/// The model for an encoding. One that is past the checker's limits counts as out of memory.
pub(crate) fn model(
    pattern: &Pattern,
    problem: &Problem,
    rank: usize,
    encoding: &Encoding,
    budget: &Budget,
) -> Result<Model, Stop> {
    let stop = Cell::new(Stop::Memory);
    let spend = |pairs: usize| {
        let held = budget.hold(pairs.saturating_mul(BYTES_PER_PAIR));
        held.and_then(|()| budget.spend(pairs as u64)).map_err(|cause| stop.set(cause)).is_ok()
    };
    Model::new(pattern, problem, rank, encoding, &spend).map_err(|_| stop.get())
}

fn paper(task: &mut Task, rank: usize) -> Result<Decision, Stop> {
    let start = Instant::now();
    let model = model(task.pattern, &task.problem, rank, &Encoding::Paper, task.budget)?;
    let verdict = match minrank_algebra::decide(&model.system, &settings(task), task.budget) {
        Ok(verdict) => verdict,
        Err(Undecided::Stopped(stop)) => return Err(stop),
        Err(_) => return Ok(Decision::Declined),
    };
    task.context.options.report(&Event::Iteration {
        order: rank + 1,
        conditions: model.system.conditions.len(),
        variables: model.system.variables,
        solvable: matches!(verdict, Verdict::Solved(_)),
        time: start.elapsed(),
    });
    Ok(match verdict {
        Verdict::Refuted(steps) => Decision::Refuted(Proof::Algebra(Box::new(Algebra {
            rank,
            encoding: Encoding::Paper,
            steps,
        }))),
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
