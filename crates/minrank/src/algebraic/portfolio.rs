//! Rounds of attempts, with growing work, along several routes at once.

use std::cell::Cell;

use fastrand::Rng;
use minrank_algebra::{Settings, Undecided, Verdict};
use minrank_proof::model::{Encoding, Model, Pivots};
use minrank_proof::{Algebra, Field, Pattern, Problem, Proof, Witness};
use minrank_work::{Budget, Counted, Stop};

use super::encoding::Form;
use super::plan::{Goal, Plan};
use super::tuning::*;
use super::{Decision, matrix, pivots};
use crate::pattern::dense::{Bits, Dense};

/// What one attempt on a goal came to.
enum Attempt {
    Refuted(Proof),
    Found(Witness),
    /// The system has a solution, outside the field.
    Irrational,
    Failed,
}

struct Portfolio<'a> {
    problem: &'a Problem,
    rank: usize,
    /// The settings of the next attempt.
    settings: Settings,
    /// Whether its equations for the strong Arnold property wait until the others are solved.
    defers: bool,
    /// Signs of pivots that solutions of the relaxation have had, and that the inertia rules out.
    excluded: Vec<Pivots>,
    excludes: bool,
    rng: Rng,
    budget: &'a Budget,
}

pub(super) fn run<S: Bits>(
    pattern: &Pattern,
    dense: &Dense<S>,
    problem: &Problem,
    rank: usize,
    settings: &Settings,
    budget: &Budget,
) -> Counted<Decision> {
    let rng = Rng::with_seed(settings.seed);
    let mut portfolio = Portfolio {
        problem,
        rank,
        settings: settings.clone(),
        defers: false,
        excluded: Vec::new(),
        excludes: false,
        rng,
        budget,
    };
    let direct =
        |form| (form, Plan::direct(pattern.clone(), dense.clone(), form, rank, Vec::new()));
    // Under bounds on the inertia, the reduced system is a relaxation. It is far easier than
    // the exact one, and some of its solutions may have the right signs.
    let mut routes = match Form::exact(problem) {
        Form::Reduced => vec![direct(Form::Reduced)],
        Form::Cholesky => vec![direct(Form::Cholesky), direct(Form::Reduced)],
        Form::Gram => vec![direct(Form::Reduced), direct(Form::Gram)],
    };
    let (mut work, mut irrational) = (FIRST_WORK, 0);
    for round in 0_usize.. {
        portfolio.settings.trusted = settings.trusted && round >= STRICT_ROUNDS;
        portfolio.settings.hopeful = round % HOPEFUL_PERIOD == 1;
        portfolio.defers = problem.strong && round % EAGER_PERIOD != EAGER_PERIOD - 1;
        portfolio.excludes = round >= PLAIN_ROUNDS && round % 2 == 0;
        let mut index = 0;
        while let Some((form, plan)) = routes.get_mut(index) {
            if *form == Form::Reduced && round.is_power_of_two() {
                for goal in plan.open() {
                    goal.refine(rank, &mut portfolio.rng, budget)?;
                }
            }
            for open in plan.open() {
                let Plan::Open(goal) = open else { continue };
                let attempt = match portfolio.attempt(goal, *form, work) {
                    // Another encoding may need far less.
                    Err(Stop::Memory) if round < CRAMPED_ROUNDS => Attempt::Failed,
                    attempt => attempt?,
                };
                match attempt {
                    Attempt::Refuted(proof) => *open = Plan::Proved(proof),
                    Attempt::Found(witness) => return Ok(Decision::Found(witness)),
                    Attempt::Irrational => irrational += 1,
                    Attempt::Failed => {}
                }
            }
            if plan.open().is_empty() {
                let proof = routes.swap_remove(index).1.into_proof();
                return Ok(proof.map_or(Decision::Declined, Decision::Refuted));
            }
            index += 1;
        }
        if irrational >= IRRATIONAL_MATRICES {
            break;
        }
        work = work.saturating_add(work / GROWTH_PARTS);
    }
    Ok(Decision::Declined)
}

impl Portfolio<'_> {
    fn attempt<S: Bits>(&mut self, goal: &mut Goal<S>, form: Form, work: u64) -> Counted<Attempt> {
        let tries = (work / WORK_PER_PROCESS).min(MAX_PROCESSES) as usize;
        let process = goal.supply.next(&goal.dense, tries, &mut self.rng, self.budget)?;
        if process.len() > self.rank {
            return Ok(Attempt::Refuted(form.rule().proof(process)));
        }
        let subject = (&goal.pattern, self.problem, self.rank);
        let encoding = match form.encode(subject, &goal.dense, process, &mut self.rng) {
            Encoding::Reduced { ones, forces } if self.excludes && !self.excluded.is_empty() => {
                Encoding::Pivots { ones, forces, excluded: self.excluded.clone() }
            }
            encoding => encoding,
        };
        let budget = self.budget;
        let search = |_: &Budget| self.solve(&goal.pattern, encoding, form);
        Ok(budget.attempt(work, search)?.unwrap_or(Attempt::Failed))
    }

    fn exclude(&mut self, order: usize, solution: Option<Witness>) {
        if let Some(Witness::Rational(entries)) = solution.filter(|_| !self.problem.is_psd()) {
            self.excluded.extend(pivots::excess(order, &entries, self.problem));
            self.excluded.drain(..self.excluded.len().saturating_sub(EXCLUDED_LISTS));
        }
    }

    fn solve(&mut self, pattern: &Pattern, encoding: Encoding, form: Form) -> Counted<Attempt> {
        let (budget, stop) = (self.budget, Cell::new(None));
        let spend = |work| budget.spend(work as u64).map_err(|why| stop.set(Some(why))).is_ok();
        let build = |problem: &Problem| {
            Model::new(pattern, problem, self.rank, &encoding, &spend)
                .map_err(|_| stop.get().unwrap_or(Stop::Memory))
        };
        let mut model = build(self.problem)?;
        self.settings.late.clear();
        if self.defers {
            let mut plain = *self.problem;
            plain.strong = false;
            let mut whole = std::mem::replace(&mut model, build(&plain)?).system.conditions;
            self.settings.late = whole.split_off(model.system.conditions.len());
        }
        // The signs of the eigenvalues are judged over R, where every solution lies.
        let mut real = *self.problem;
        let rational = matches!(real.field, Field::Rational | Field::Integer);
        if rational {
            real.field = Field::Real;
        }
        let exact = form == Form::exact(self.problem) && !self.defers;
        let tries = if self.problem.is_psd() || self.defers && !self.problem.bounds_signs() {
            1
        } else {
            INERTIA_SAMPLES
        };
        for _ in 0..tries {
            self.settings.seed = self.rng.u64(..);
            let point = match minrank_algebra::decide(&model.system, &self.settings, budget) {
                Ok(Verdict::Solved(point)) => point,
                Ok(Verdict::Refuted(steps)) => {
                    let algebra = Algebra::new((pattern, self.problem), self.rank, encoding, steps);
                    return Ok(Attempt::Refuted(Proof::Algebra(Box::new(algebra))));
                }
                Err(Undecided::Stopped(stop)) => return Err(stop),
                Err(_) => break,
            };
            let signed = |sign| matrix::witness(&model, &point, self.problem, sign);
            let mut matrices = [1, -1].into_iter().filter_map(signed);
            match matrices.find(|matrix| exact || matrix.check(pattern, &real).is_ok()) {
                Some(Witness::Algebraic(_)) if rational => return Ok(Attempt::Irrational),
                Some(witness) => return Ok(Attempt::Found(witness)),
                None => budget.spend(pattern.order().pow(3) as u64)?,
            }
            // The solution has escaped the lists so far, so its own is a new one.
            if matches!(encoding, Encoding::Pivots { .. })
                || self.excludes && self.excluded.is_empty()
            {
                self.exclude(pattern.order(), signed(1));
                break;
            }
        }
        Ok(Attempt::Failed)
    }
}
