//! A least forcing set, with a lower bound on its size at all times.
//!
//! Ever wider beams find sets, and the last of them shows that one is least. Beside them, forts rule
//! out one size after another, and a matrix rules out every size below its nullity.

use minrank_proof::Problem;
use minrank_work::{Counted, Stop};

use super::Request;
use crate::pattern::dense::{Bits, size};
use crate::pattern::forcing::hitting::Hitting;
use crate::pattern::forcing::{Limits, Rule, wavefront};
use crate::query::solve::solve_for;
use crate::search::{Context, Goal};
use crate::strategy::SCHEDULE;
use crate::{Options, tuning};

/// The best set that has been found, and a size below which there is none.
pub(super) struct Least<S> {
    pub set: S,
    pub lower: usize,
}

impl<S: Bits> Least<S> {
    /// For the sets that contain `given`. The nullity of a matrix of `problem` is a lower bound.
    pub fn search(
        rule: &impl Rule<S>,
        given: S,
        problem: Option<Problem>,
        request: &Request,
    ) -> Least<S> {
        // The first forcer sees one white vertex, and Z₊ too is at least the least degree.
        let dense = rule.dense();
        let shortest = (0..dense.order).map(|v| size(dense.maybe[v]).saturating_sub(1)).min();
        let lower = size(given).max(problem.and(shortest).unwrap_or(0));
        let mut least = Least { set: dense.all(), lower };
        _ = least.narrow(rule, given, problem, request);
        least
    }

    pub fn is_exact(&self) -> bool {
        self.lower >= size(self.set)
    }

    fn narrow(
        &mut self,
        rule: &impl Rule<S>,
        given: S,
        problem: Option<Problem>,
        request: &Request,
    ) -> Counted<()> {
        let (budget, mut forts, mut width) = (&request.budget, None, tuning::BEAM_WIDTH);
        // Under the semidefinite rule a move is often one vertex, and then a beam gains little on
        // going through all sets. A beam that the clock cuts short gives nothing.
        let is_slow = problem.is_some_and(|problem| problem.is_psd())
            && rule.dense().order > tuning::FORT_ORDER;
        if is_slow {
            width = 1;
        }
        for round in 0.. {
            let (limits, before) =
                (Limits { width, below: size(self.set), enough: self.lower }, budget.work_left());
            match wavefront(rule, given, limits, budget) {
                Ok(outcome) => {
                    self.set = outcome.set.unwrap_or(self.set);
                    self.lower = if outcome.complete { size(self.set) } else { self.lower };
                    width = width.saturating_mul(if S::WORDS == 1 && !is_slow {
                        tuning::BEAM_GROWTH
                    } else {
                        4
                    });
                }
                Err(Stop::Memory) => {}
                Err(stop) => return Err(stop),
            }
            let spent = before - budget.work_left();
            let work = if is_slow {
                tuning::FORT_WORK.saturating_mul(4_u64.saturating_pow(round))
            } else {
                spent / 4
            };
            if self.is_exact() {
                break;
            }
            let forts = forts.get_or_insert_with(|| Hitting::new(rule));
            budget.attempt(work, |budget| {
                while !self.is_exact() {
                    match forts.find(given, self.lower - size(given), budget)? {
                        Some(set) => self.set = set,
                        None => self.lower += 1,
                    }
                }
                Ok(())
            })?;
            if let Some(problem) = problem.filter(|_| !self.is_exact() && work >= tuning::FORT_WORK)
            {
                self.lower = self.lower.max(nullity(request, problem, work / 2)?);
            }
            if self.is_exact() {
                break;
            }
        }
        Ok(())
    }
}

/// The greatest nullity that so much work finds.
fn nullity(request: &Request, problem: Problem, work: u64) -> Counted<usize> {
    let (options, budget) = (Options::new(problem), request.budget.clone());
    request.budget.spend(work)?;
    budget.limit(work);
    let context = Context::new(SCHEDULE, &options, 0, budget, request.checking.clone());
    let answer = solve_for(request.graph, problem, Goal::Exact, &options, &context);
    Ok(answer.ok().and_then(|answer| answer.upper()).map_or(0, |rank| request.graph.order() - rank))
}
