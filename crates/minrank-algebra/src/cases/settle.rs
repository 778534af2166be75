//! Decides a system: settles the leaves of its tree, by the cheapest method that can.
//!
//! The tree is walked in passes. Each method has a share of work for each leaf, which grows from
//! pass to pass, so that a hard leaf cannot hide a solution in an easy one.

use minrank_proof::algebra::{Condition, Domain, Step, System};
use minrank_work::{Budget, Counted, Stop};

use super::case::Case;
use super::late::consequence;
use super::ledger::Derived;
use super::line::Line;
use super::projection::Projection;
use super::sample::Leaf;
use super::search::{Leaves, Outcome, Search};
use super::signs;
use super::tree::Tree;
use super::tuning::*;
use crate::external::Consultant;
use crate::{Point, complex, groebner, real};

/// How [`decide`] may go about it.
#[derive(Debug, Clone, Default)]
pub struct Settings {
    /// Whether a refutation may have trusted steps, where no checkable one is found.
    pub trusted: bool,
    /// Varies the order of elimination and the points that are tried.
    pub seed: u64,
    /// Whether to bet on a solution, by giving variables values before the equations grow long.
    /// It finds a point of a large set of solutions sooner, and a refutation later.
    pub hopeful: bool,
    /// A program that is asked about real leaves before the built-in procedure, if trusted steps
    /// are allowed. Where it fails or gives up, the built-in procedure decides.
    pub external: Option<Consultant>,
    /// Equations that follow the system's lines, and are linear in variables that follow its own. A
    /// refutation may use them, but a solution need not satisfy them.
    pub late: Vec<Condition>,
}

/// Whether a system has a solution.
#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Verdict {
    /// It has none, by these steps, which [`minrank_proof::algebra::refute`] accepts.
    Refuted(Vec<Step>),
    /// This is one. It is rational if a rational one was easily found.
    Solved(Point),
}

/// Why [`decide`] has no verdict.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Undecided {
    /// The budget ran out.
    #[error(transparent)]
    Stopped(#[from] Stop),
    /// There is no solution, but the settings forbid the trusted step that would say so.
    #[error("no refutation without a trusted step was found")]
    NeedsTrust,
}

/// Decides a system. With trusted steps and an unlimited budget it always has a verdict.
///
/// The same system, settings and work give the same result.
pub fn decide(system: &System, settings: &Settings, budget: &Budget) -> Result<Verdict, Undecided> {
    let mut share = LEAF_WORK;
    let patience = if settings.hopeful {
        fastrand::Rng::with_seed(!settings.seed).usize(PATIENCE)
    } else {
        usize::MAX
    };
    loop {
        let (work_at_start, (found, give_up_at, starved, cramped)) =
            (budget.work_left(), Default::default());
        let mut search = Search::new(system, settings.seed, budget);
        let late = &settings.late.iter().map(|line| search.ledger.given(line)).collect::<Vec<_>>();
        let mut pass =
            Pass { settings, late, share, work_at_start, found, give_up_at, starved, cramped };
        let outcome = search.run(patience, &mut pass);
        if let Some(point) = pass.found {
            return Ok(Verdict::Solved(point));
        }
        match outcome? {
            Outcome::Refuted(tree) => {
                return Ok(Verdict::Refuted(tree.steps(system.conditions.len() + late.len())));
            }
            _ if pass.starved => share = share.saturating_mul(LEAF_GROWTH),
            _ if pass.cramped => return Err(Stop::Memory.into()),
            _ => return Err(Undecided::NeedsTrust),
        }
    }
}

struct Pass<'a> {
    settings: &'a Settings,
    late: &'a [Line],
    /// The work for one method on one leaf.
    share: u64,
    work_at_start: u64,
    found: Option<Point>,
    /// With an irrational point in hand, the walk ends when only this much work is left.
    give_up_at: u64,
    /// Whether more work might settle a leaf that was left open.
    starved: bool,
    /// Whether a method gave up on a leaf for its size.
    cramped: bool,
}

impl Pass<'_> {
    /// Keeps the simpler point.
    fn offer(&mut self, point: Point, budget: &Budget) {
        let degree = |point: &Point| point.field.minpoly().degree();
        if self.found.is_none() {
            let left = budget.work_left();
            self.give_up_at = left.saturating_sub(self.work_at_start - left + RATIONAL_WORK);
        }
        if self.found.as_ref().is_none_or(|old| degree(&point) < degree(old)) {
            self.found = Some(point);
        }
    }

    fn sample(
        &mut self,
        search: &mut Search,
        leaf: &Leaf,
        attempts: std::ops::Range<usize>,
    ) -> Counted<()> {
        let budget = search.ledger.budget;
        for attempt in attempts {
            if self.is_satisfied(budget) {
                break;
            }
            let range = 1 + (attempt * attempt / 8) as i64;
            if let Some(point) = leaf.sample(search.system, range, &mut search.rng, budget)? {
                self.offer(point, budget);
            }
        }
        Ok(())
    }

    fn is_satisfied(&self, budget: &Budget) -> bool {
        let out_of_patience = budget.work_left() <= self.give_up_at;
        self.found.as_ref().is_some_and(|point| point.is_rational() || out_of_patience)
    }

    /// A trusted step waits while more work might find a checkable one, but not for long.
    fn may_trust(&self, system: &System) -> bool {
        let patient = self.starved && self.share < TRUST_WORK;
        self.settings.trusted && system.domain == Domain::Real && !patient
    }

    /// The outcome of a case that is not refuted.
    fn unrefuted(&self, budget: &Budget) -> Outcome {
        if self.is_satisfied(budget) { Outcome::Finished } else { Outcome::Open }
    }

    /// Gives a method its share. If that does not do, another method or a later pass may.
    fn attempt<T>(
        &mut self,
        budget: &Budget,
        method: impl FnOnce(&Budget) -> Counted<T>,
    ) -> Counted<Option<T>> {
        let result = budget.attempt(self.share, method);
        self.starved |= matches!(result, Ok(None));
        if matches!(result, Err(Stop::Memory)) {
            self.cramped = true;
            return Ok(None);
        }
        result
    }

    /// Tries the real refutations. Where they fail, they still show where to sample.
    fn project(&mut self, search: &mut Search, case: &Case) -> Counted<Option<Tree>> {
        let mut projection = Projection { survivor: None };
        let budget = search.ledger.budget;
        let walk = |_: &Budget| search.explore(case.clone(), &mut projection, &|_, _| Ok(()));
        if let Some(Outcome::Refuted(tree)) = self.attempt(budget, walk)? {
            return Ok(Some(tree));
        }
        if let Some(survivor) = projection.survivor {
            self.sample(search, &survivor.leaf(), 0..FIRST_SAMPLES)?;
        }
        Ok(None)
    }

    /// Runs the complete procedures on the lines of a leaf, or with no leaf on lines that include
    /// the whole system.
    fn complete(
        &mut self,
        search: &Search,
        lines: &[Line],
        leaf: Option<&Leaf>,
    ) -> Counted<Outcome> {
        let budget = search.ledger.budget;
        // A guess that leads to a hard leaf is best taken back.
        if self.found.is_some() || search.guesses > 0 {
            return Ok(self.unrefuted(budget));
        }
        let conditions = lines.iter().map(|line| line.condition.clone()).collect();
        let system = System { conditions, ..*search.system };
        let refutation = |budget: &Budget| groebner::refute(&system.conditions, budget);
        if let Some(steps) = self.attempt(budget, refutation)?.flatten() {
            return Ok(Outcome::Refuted(Tree::closed(lines, steps)));
        }
        let mut method = "cad";
        let mut solution = None;
        if let Some(external) = self.settings.external.as_ref().filter(|_| self.may_trust(&system))
        {
            // A process needs some time to start, however easy the question.
            let ask = |budget: &Budget| external.ask(&system, budget);
            solution = budget.attempt(self.share.max(TRUST_WORK), ask)?.flatten();
            method = if solution.is_some() { external.solver.name() } else { method };
        }
        if solution.is_none() {
            solution = self.attempt(budget, |budget| match system.domain {
                Domain::Real => real::solve(&system, budget),
                Domain::Complex => complex::solve(&system, budget),
            })?;
        }
        match (solution, leaf) {
            (Some(Some(point)), None) => self.offer(point, budget),
            (Some(Some(point)), Some(leaf)) => match leaf.extend(point, search.system, budget)? {
                Some(point) => self.offer(point, budget),
                // The point fails a line that was too long to bring up to date.
                None => return self.complete(search, &search.hypotheses, None),
            },
            (Some(None), _) if self.may_trust(&system) => {
                let step =
                    Step::Trusted { method: method.into(), lines: (0..lines.len()).collect() };
                return Ok(Outcome::Refuted(Tree::closed(lines, vec![step])));
            }
            (Some(None) | None, _) => {}
        }
        Ok(self.unrefuted(budget))
    }
}

impl Leaves for Pass<'_> {
    fn leaf(&mut self, search: &mut Search, mut case: Case) -> Derived<Outcome> {
        if case.equations.is_empty()
            && let Some(line) =
                consequence(&case, self.late, search.system.variables, &search.ledger)?
        {
            return Ok(search.explore(case, self, &|case, ledger| case.add(line.clone(), ledger))?);
        }
        case.chain.update_all(LEAF_TERMS, &search.ledger)?;
        signs::update(&mut case, LEAF_TERMS, &search.ledger)?;
        let leaf = case.leaf();
        self.sample(search, &leaf, 0..FIRST_SAMPLES)?;
        if self.found.is_none()
            && search.system.domain == Domain::Real
            && let Some(tree) = self.project(search, &case)?
        {
            return Ok(Outcome::Refuted(tree));
        }
        if search.guesses == 0 {
            self.sample(search, &leaf, FIRST_SAMPLES..SAMPLES)?;
        }
        Ok(self.complete(search, &case.lines(), Some(&leaf))?)
    }

    fn overflow(&mut self, search: &mut Search) -> Counted<Outcome> {
        self.complete(search, &search.hypotheses, None)
    }
}
