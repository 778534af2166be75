//! The questions that each criterion asks, and the best matrix so far.

use minrank_proof::{Entry, Field, Matrices, Pattern, Problem, Witness};
use minrank_work::Counted;

use super::Criterion;
use super::question::{Questions, Reply};
use super::request::{MAX_ENTRY, size};

/// The work for each question in the first round, and the factor by which it grows.
const FIRST_WORK: u64 = 300_000;
const GROWTH: u64 = 4;
/// How many bounds on the entries may run out of work in one round, before the next begins.
const OPEN_BOUNDS: usize = 4;

pub(super) struct Hunt<'a> {
    questions: Questions<'a>,
    /// The pattern, zero or nonzero at each fixed entry.
    pattern: Pattern,
    problem: Problem,
    criterion: Criterion,
    pub best: Option<(usize, Witness)>,
    /// Every smaller bound on the entries is ruled out.
    least_bound: usize,
    work: u64,
    /// Whether a question of this round ran out of work.
    starved: bool,
    /// Why a question of this round will never be settled.
    doubt: Option<String>,
}

impl<'a> Hunt<'a> {
    pub fn new(
        questions: Questions<'a>,
        pattern: &Pattern,
        problem: Problem,
        criterion: Criterion,
    ) -> Self {
        let pattern = questions.fixes.iter().fold(pattern.clone(), |pattern, fix| {
            let entry = if fix.value.is_zero() { Entry::Zero } else { Entry::Nonzero };
            pattern.with(fix.place.0, fix.place.1, entry)
        });
        let least_bound = questions.fixes.iter().filter_map(|fix| size(&fix.value)).max();
        let (least_bound, work) = (least_bound.unwrap_or(0), FIRST_WORK);
        let (best, starved, doubt) = (None, false, None);
        Hunt { questions, pattern, problem, criterion, best, least_bound, work, starved, doubt }
    }

    /// Keeps a matrix if it qualifies and is an improvement.
    pub fn offer(&mut self, matrix: Witness) {
        let admitted = self.questions.admits(&matrix, &self.pattern, &self.problem);
        if let Some(value) = self.value(&matrix).filter(|&v| admitted && v < self.to_beat()) {
            self.best = Some((value, matrix));
        }
    }

    fn to_beat(&self) -> usize {
        self.best.as_ref().map_or(usize::MAX, |best| best.0)
    }

    fn value(&self, matrix: &Witness) -> Option<usize> {
        let inertia = |pattern: &Pattern| matrix.check(pattern, &self.problem).ok();
        match (self.criterion, matrix) {
            (Criterion::Entries, Witness::Rational(entries)) => {
                entries.iter().try_fold(0, |most, entry| Some(size(&entry.2)?.max(most)))
            }
            (Criterion::Entries, _) => None,
            (Criterion::Diagonal, _) => {
                let is_nonzero =
                    |&v: &usize| inertia(&self.pattern.with(v, v, Entry::Zero)).is_none();
                Some((0..self.pattern.order()).filter(is_nonzero).count())
            }
            (Criterion::Negative, _) => Some(inertia(&self.pattern)?.negative),
        }
    }

    /// Searches to the end, or to a limit. Says why the result is not proved, if it is not.
    pub fn run(&mut self) -> Option<String> {
        loop {
            (self.starved, self.doubt) = (false, None);
            let before = self.to_beat();
            let round = match self.criterion {
                Criterion::Entries => self.entries(),
                Criterion::Diagonal => self.diagonal(self.pattern.clone()),
                Criterion::Negative => self.negative(),
            };
            match round {
                Err(stop) => return Some(stop.to_string()),
                Ok(()) if self.starved => self.work = self.work.saturating_mul(GROWTH),
                // A doubt may be about a value that has since been beaten.
                Ok(()) if self.doubt.is_some() && self.to_beat() < before => {}
                Ok(()) => return self.doubt.take(),
            }
        }
    }

    /// Asks a question and offers the matrix. Says whether there may be one.
    fn ask(&mut self, pattern: &Pattern, problem: Problem) -> Counted<bool> {
        match self.questions.ask(pattern, problem, self.work)? {
            Some(Reply::Never) => return Ok(false),
            Some(Reply::Found(matrix)) if self.questions.admits(&matrix, pattern, &problem) => {
                self.offer(matrix);
            }
            Some(Reply::Found(_)) => self.doubt = Some("a matrix failed its check".to_owned()),
            Some(Reply::Open(cause)) => self.doubt = Some(cause),
            None => self.starved = true,
        }
        Ok(true)
    }

    /// Tries all matrices of integers, under one bound after another.
    fn entries(&mut self) -> Counted<()> {
        if self.best.is_none() {
            let mut rational = self.problem;
            rational.field = Field::Rational;
            rational.matrices = match rational.matrices {
                Matrices::Hermitian => Matrices::Symmetric,
                Matrices::HermitianPsd => Matrices::Psd,
                other => other,
            };
            let possible = self.ask(&self.pattern.clone(), rational)?;
            (self.starved, self.doubt) = (false, None);
            if !possible {
                return Ok(());
            }
        }
        let (mut bound, mut open) = (self.least_bound, 0);
        while bound < self.to_beat().min(MAX_ENTRY + 1) && open < OPEN_BOUNDS {
            let search = |_: &_| self.questions.integers(&self.pattern, &self.problem, bound);
            match self.questions.budget.attempt(self.work, search)? {
                Some(Some(matrix)) => self.offer(matrix),
                Some(None) => self.least_bound = bound + 1,
                None => open += 1,
            }
            bound += 1;
        }
        if self.least_bound > MAX_ENTRY {
            self.doubt = Some(format!("entries are searched only up to {MAX_ENTRY}"));
        } else {
            self.starved = self.least_bound < self.to_beat();
        }
        Ok(())
    }

    /// Branch and bound on the first free diagonal entry. Only a leaf is a doubt, since the two
    /// branches of any other pattern hold all of its matrices.
    fn diagonal(&mut self, pattern: Pattern) -> Counted<()> {
        let with = |entry| (0..pattern.order()).filter(|&v| pattern.entry(v, v) == entry).collect();
        let (nonzero, free): (Vec<_>, Vec<_>) = (with(Entry::Nonzero), with(Entry::Free));
        let before = (self.starved, self.doubt.clone());
        if nonzero.len() >= self.to_beat() || !self.ask(&pattern, self.problem)? {
            return Ok(());
        }
        let Some(&v) = free.first() else { return Ok(()) };
        (self.starved, self.doubt) = before;
        self.diagonal(pattern.with(v, v, Entry::Zero))?;
        self.diagonal(pattern.with(v, v, Entry::Nonzero))
    }

    /// Lowers the number allowed, until that is refuted.
    fn negative(&mut self) -> Counted<()> {
        let (pattern, rank) = (self.pattern.clone(), self.questions.rank);
        let most = self.problem.negative.map_or(rank, |most| most.min(rank));
        for negative in (0..=most).rev() {
            let mut problem = self.problem;
            problem.negative = (negative < rank).then_some(negative).or(problem.negative);
            if negative < self.to_beat() && !self.ask(&pattern, problem)? {
                break;
            }
        }
        Ok(())
    }
}
