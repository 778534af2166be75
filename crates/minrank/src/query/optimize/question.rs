//! Whether a pattern has a matrix of the rank with the fixed entries.

use std::collections::HashMap;

use minrank_algebra::{Settings, Undecided, Verdict, decide};
use minrank_exact::{Field as _, FiniteField, Poly, Rational, Univariate};
use minrank_proof::algebra::{Condition, Signs, refute};
use minrank_proof::model::Model;
use minrank_proof::{Entries, Entry, Field, Pattern, Problem, Witness, lower_bound};
use minrank_work::{Budget, Counted, Stop};

use super::Fix;
use crate::algebraic::matrix::witness;
use crate::answer::Certified;
use crate::construct::scalars::finite_field;
use crate::pattern::dense::{Dense, Set};
use crate::query::families::cases::{Cases, forest};
use crate::query::families::completions;
use crate::search::{Context, Goal, Task};

/// Integer matrices are enumerated modulo this prime, which is over twice the largest entry.
/// Reduction never raises the rank, so none is missed.
const PRIME: u32 = (1 << 31) - 1;
/// The size of the integers that are tried before any algebra, and the work allowed for that.
const SMALL_ENTRIES: usize = 2;
const SMALL_WORK: u64 = 200_000;

const TRUSTED: &str = "a refutation needs a step that the checker cannot follow";
const OUTSIDE: &str = "a real matrix would qualify, but none over the field was found";
const UNDECIDED: &str = "a case stayed undecided";

#[derive(Debug, Clone)]
pub(super) enum Reply {
    Found(Witness),
    /// It is proved that there is none.
    Never,
    /// More work would not settle it, for this reason.
    Open(String),
}

pub(super) struct Questions<'a> {
    context: &'a Context<'a>,
    pub budget: &'a Budget,
    pub fixes: &'a [Fix],
    pub rank: usize,
    /// The vertices that cannot be scaled without changing a fixed entry.
    anchors: Set,
    replies: HashMap<(Pattern, Problem), Reply>,
}

impl<'a> Questions<'a> {
    pub fn new(context: &'a Context<'a>, fixes: &'a [Fix], rank: usize) -> Self {
        let nonzero = fixes.iter().filter(|fix| !fix.value.is_zero());
        let anchors = nonzero.fold(0, |set, fix| set | 1 << fix.place.0 | 1 << fix.place.1);
        let (budget, replies) = (&context.budget, HashMap::new());
        Questions { context, budget, fixes, rank, anchors, replies }
    }

    /// The reply, or `None` if it takes more than `work`. The pattern must be zero or nonzero at
    /// each fixed entry, as that is.
    pub fn ask(
        &mut self,
        pattern: &Pattern,
        problem: Problem,
        work: u64,
    ) -> Counted<Option<Reply>> {
        let (key, size) = ((pattern.clone(), problem), 8 + pattern.entries().count());
        self.budget.spend(size as u64)?;
        self.budget.hold(self.replies.len() * size * size_of::<(usize, usize, Rational)>())?;
        if let Some(reply) = self.replies.get(&key) {
            return Ok(Some(reply.clone()));
        }
        let reply = match self.budget.attempt(work, |_| self.reply(pattern, problem, work)) {
            Err(Stop::Memory) => Some(Reply::Open(Stop::Memory.to_string())),
            reply => reply?,
        };
        self.replies.extend(reply.clone().map(|reply| (key, reply)));
        Ok(reply)
    }

    fn reply(&self, pattern: &Pattern, problem: Problem, work: u64) -> Counted<Reply> {
        let unfixed = self.without_values(pattern, problem)?;
        if self.anchors == 0 || matches!(unfixed, Reply::Never) {
            return Ok(unfixed);
        }
        if let Some(field) = finite_field(&problem) {
            return self.over_finite_field(pattern, &problem, &field);
        }
        // Over Z the algebra finds only rational matrices, so this search has to grow with the work.
        let share = if problem.field == Field::Integer { work / 2 } else { SMALL_WORK };
        let sizes = self.fixes.iter().map(|fix| super::request::size(&fix.value));
        if let Some(least) = sizes.collect::<Option<Vec<_>>>().and_then(|all| all.into_iter().max())
        {
            let bound = least.max(SMALL_ENTRIES).saturating_pow(2).min(super::request::MAX_ENTRY);
            let small = |_: &Budget| match self.integers(pattern, &problem, SMALL_ENTRIES)? {
                None => self.integers(pattern, &problem, bound),
                found => Ok(found),
            };
            if let Some(Some(matrix)) = self.budget.attempt(share, small)? {
                return Ok(Reply::Found(matrix));
            }
        }
        self.by_algebra(pattern, &problem)
    }

    /// Asks the solver, which knows only whether a fixed entry is zero.
    fn without_values(&self, pattern: &Pattern, mut problem: Problem) -> Counted<Reply> {
        if problem.field == Field::Integer {
            problem.field = Field::Rational;
        }
        let mut task = Task::new(self.context, pattern, problem, Goal::AtMost(self.rank));
        crate::search::run(&mut task, self.context.schedule, None)?;
        let bounds = task.bounds;
        Ok(match bounds.upper {
            Some((rank, matrix)) if rank <= self.rank => {
                Reply::Found(problem.tidied(pattern, matrix))
            }
            _ => match lower_bound(pattern, &problem, &bounds.proof, None) {
                Ok(lower) if lower > self.rank => Reply::Never,
                _ if !bounds.proof.trusted().is_empty() => Reply::Open(TRUSTED.to_owned()),
                _ if bounds.attained_over_reals => Reply::Open(OUTSIDE.to_owned()),
                _ => Reply::Open(UNDECIDED.to_owned()),
            },
        })
    }

    fn fixed(&self, place: (usize, usize)) -> Option<&Rational> {
        self.fixes.iter().find(|fix| fix.place == place).map(|fix| &fix.value)
    }

    /// The first matrix over `field` with the fixed entries that `accept` makes a witness of.
    fn first(
        &self,
        class: (&Pattern, &Problem),
        field: &FiniteField,
        choices: completions::Choices,
        accept: impl Fn(Entries<u32>) -> Option<Witness>,
    ) -> Counted<Option<Witness>> {
        let choices = |place, index| match self.fixed(place) {
            Some(value) => (index == 0).then(|| field.integer(value.numerator())),
            None => choices(place, index),
        };
        let mut found = None;
        completions::any(class, field, self.rank, &choices, self.budget, &mut |entries| {
            found = accept(entries);
            Ok(found.is_some())
        })?;
        Ok(found)
    }

    fn over_finite_field(
        &self,
        pattern: &Pattern,
        problem: &Problem,
        field: &FiniteField,
    ) -> Counted<Reply> {
        let dense = Dense::new(pattern).ok_or(Stop::Memory)?;
        let ones = forest(&dense, self.anchors, &[]);
        let choices = completions::scaled(&dense, field, &ones);
        let accept = |entries| Some(Witness::Finite(field.clone(), entries));
        let found = self.first((pattern, problem), field, &choices, accept)?;
        Ok(found.map_or(Reply::Never, Reply::Found))
    }

    /// A matrix of integers whose entries, unless fixed, are at most `bound` in size; `None` if
    /// there is no such matrix. The fixed entries must be integers.
    pub fn integers(
        &self,
        pattern: &Pattern,
        problem: &Problem,
        bound: usize,
    ) -> Counted<Option<Witness>> {
        let dense = Dense::new(pattern).ok_or(Stop::Memory)?;
        let field = FiniteField::new(PRIME).map_err(|_| Stop::Memory)?;
        // A congruence by signs makes these entries positive, and changes no size.
        let positive = forest(&dense, self.anchors, &[]);
        let choices = |(i, j): (usize, usize), index: u32| {
            let index = index + u32::from(dense.entry(i, j) == Entry::Nonzero);
            let unsigned = positive.contains(&(i, j))
                || positive.contains(&(j, i))
                || i == j && problem.is_psd();
            let size = if unsigned { index } else { index.div_ceil(2) };
            let negate = !unsigned && index.is_multiple_of(2);
            (size as usize <= bound).then(|| if negate { field.neg(&size) } else { size })
        };
        let lift = |x: u32| i64::from(x) - if x > PRIME / 2 { i64::from(PRIME) } else { 0 };
        self.first((pattern, problem), &field, &choices, |entries| {
            let entries = entries.into_iter().map(|(i, j, x)| (i, j, lift(x).into()));
            Some(Witness::Rational(entries.collect())).filter(|m| self.admits(m, pattern, problem))
        })
    }

    fn by_algebra(&self, pattern: &Pattern, problem: &Problem) -> Counted<Reply> {
        let cases = Cases::new(pattern, problem, self.rank, self.anchors, self.budget)?;
        // Clearing denominators would change the fixed entries.
        let unscaled = Problem::default();
        // A larger share of work also brings another order of elimination.
        let seed = self.context.seed ^ u64::from(self.budget.work_left().leading_zeros());
        let settings = Settings { trusted: true, seed, ..Settings::default() };
        let mut reply = Reply::Never;
        cases.any(&self.equations(&cases.model), self.budget, &mut |system| {
            match decide(system, &settings, self.budget) {
                Ok(Verdict::Refuted(steps)) if refute(system, &steps, None).is_ok() => {}
                Ok(Verdict::Solved(point)) => {
                    let matrix = witness(&cases.model, &point, &unscaled, 1);
                    let matrix = matrix.filter(|matrix| self.admits(matrix, pattern, problem));
                    reply = matrix.map_or(Reply::Open(OUTSIDE.to_owned()), Reply::Found);
                }
                Err(Undecided::Stopped(stop)) => return Err(stop),
                _ => reply = Reply::Open(TRUSTED.to_owned()),
            }
            Ok(matches!(reply, Reply::Found(_)))
        })?;
        Ok(reply)
    }

    fn equations(&self, model: &Model) -> Vec<Condition> {
        let mut equations = Vec::new();
        for formula in &model.entries {
            let Some(value) = self.fixed(formula.place) else { continue };
            let (top, bottom) = value.clone().into_parts();
            let real = &(&formula.real * &Poly::constant(bottom)) - &Poly::constant(top);
            let parts = [real, formula.imaginary.clone()].into_iter().filter(|p| !p.is_zero());
            equations.extend(parts.map(|part| Condition::new(part, Signs::ZERO)));
        }
        equations
    }

    /// Whether a matrix passes the checker, with the rank and exactly the fixed entries. The
    /// pattern answers for those that are zero.
    pub fn admits(&self, matrix: &Witness, pattern: &Pattern, problem: &Problem) -> bool {
        let has = |&Fix { place: (i, j), ref value }: &Fix| match matrix {
            _ if value.is_zero() => true,
            Witness::Rational(entries) => entries.contains(&(i, j, value.clone())),
            Witness::Finite(field, entries) => {
                entries.contains(&(i, j, field.integer(value.numerator())))
            }
            Witness::Algebraic(matrix) => {
                matrix.entries.contains(&(i, j, Univariate::constant(value.clone())))
                    && matrix.imaginary.iter().all(|entry| (entry.0, entry.1) != (i, j))
            }
            _ => false,
        };
        self.fixes.iter().all(has)
            && matrix.check(pattern, problem).is_ok_and(|inertia| inertia.rank <= self.rank)
    }
}
