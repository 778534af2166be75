//! From one graph to the little that a census keeps of it.

use minrank_proof::Record;
use minrank_proof::quick::Route;
use minrank_work::{Budget, Counted, Stop};

use super::gap::{self, Gap};
use super::listed::Listed;
use super::{Keep, Plan, matches};
use crate::query::quick::Quick;
use crate::query::solve::solve_for;
use crate::search::Goal;
use crate::{Answer, Basis, Condition, Error, Graph, Options, Strategy, tuning};

/// What is counted of a decided graph.
#[derive(Debug, Clone, Copy)]
pub(super) struct Facts {
    /// The rank and the kind of its witness, unless there is no matrix.
    pub matrix: Option<(usize, &'static str)>,
    pub rule: &'static str,
    pub trusted: bool,
    pub gap: Gap,
}

impl Facts {
    /// Those of a graph that has passed the checker's quick route.
    pub fn quick(route: Route, rank: usize) -> Facts {
        let (rule, kind) = match route {
            Route::Symmetric => ("forcing", "rational"),
            Route::Semidefinite => ("semidefinite", "rational"),
            Route::Binary => ("forcing", "finite"),
        };
        Facts { matrix: Some((rank, kind)), rule, trusted: false, gap: Gap::None }
    }
}

#[derive(Debug, Clone, Copy)]
pub(super) enum Outcome {
    /// Decided with this rank. It is told from the next only to be counted faster.
    Quick(Route, u8),
    Decided(Facts),
    /// Whether it meets the condition, and on whose word.
    Judged(bool, Basis),
    /// The limits were reached.
    Undecided,
    /// The work of this round was not enough.
    Waiting,
}

#[derive(Debug)]
pub(super) struct Verdict {
    pub outcome: Outcome,
    /// The lines of JSON, or nothing if they are not kept.
    pub record: Vec<u8>,
}

/// The round in which only the caller's limits hold. Round 0 is that of the stream.
pub(super) const LAST_ROUND: usize = tuning::CENSUS_WORK.len();

/// Judges the graphs of one round.
pub(super) struct Judge<'a> {
    options: &'a Options,
    keep: Keep,
    condition: Option<Condition>,
    round: usize,
    quick: Option<Quick>,
}

impl<'a> Judge<'a> {
    pub fn new(options: &'a Options, plan: &Plan, round: usize) -> Result<Self, Error> {
        let condition = plan.condition.as_ref().map(|text| Condition::new(text, options));
        let (keep, condition) = (plan.keep, condition.transpose()?);
        // The quick way leaves no record.
        let quick = Quick::new(options).filter(|_| keep != Keep::All && condition.is_none());
        Ok(Judge { options, keep, condition, round, quick })
    }

    /// Solves a graph of the source.
    pub fn first_verdict(&self, graph: &Listed) -> Result<Verdict, Error> {
        let graph = match graph {
            Listed::Small(graph) => graph,
            Listed::Other(graph) => return self.verdict(graph, None),
        };
        if let Some(quick) = &self.quick
            && let Some(rank) = quick.rank(graph)?
        {
            let outcome = Outcome::Quick(quick.route, rank as u8);
            return Ok(Verdict { outcome, record: Vec::new() });
        }
        let graph = graph.to_graph();
        self.without_descent(&graph)?.map_or_else(|| self.verdict(&graph, None), Ok)
    }

    /// A small graph that the quick way has declined most likely has M < Z, so a numerical search at
    /// the forcing bound is in vain. The verdict without those stands if it is of the plainest kind.
    fn without_descent(&self, graph: &Graph) -> Result<Option<Verdict>, Error> {
        let is_real = self.quick.is_some_and(|quick| quick.route != Route::Binary);
        if !is_real || graph.order() > tuning::CENSUS_PROOF_ORDER {
            return Ok(None);
        }
        let mut options = self.options.clone();
        let (descent, laplacian) = (Strategy::Descent, Strategy::Laplacian);
        options.without.extend([descent, laplacian, Strategy::Invariant, Strategy::Loopless]);
        let verdict = Judge { options: &options, condition: None, ..*self }.verdict(graph, None)?;
        let is_plain = matches!(
            verdict.outcome,
            Outcome::Decided(Facts { matrix: Some((_, "rational")), trusted: false, gap, .. })
                if gap != Gap::Unknown
        );
        Ok(is_plain.then_some(verdict))
    }

    /// Solves a graph, on which an `earlier` round may have left a record.
    pub fn verdict(&self, graph: &Graph, earlier: Option<&Record>) -> Result<Verdict, Error> {
        if let Some(condition) = &self.condition {
            return matches::verdict(graph, condition, self.options, self.round);
        }
        let context = self.options.context();
        self.ration(&context.budget);
        let mut answer =
            solve_for(graph, self.options.problem, Goal::Exact, self.options, &context)?;
        let may_wait = self.round < LAST_ROUND;
        let wait = !answer.is_decided() && may_wait && context.budget.poll().is_ok();
        if let Some(earlier) = earlier {
            answer = self.no_worse(answer, earlier);
        }
        let outcome = if answer.is_decided() {
            match self.gap(&answer) {
                Err(Stop::Work) if may_wait => Outcome::Waiting,
                gap => Outcome::Decided(Facts {
                    matrix: answer.rank().zip(answer.witness().map(|witness| witness.kind())),
                    rule: answer.proof().rule(),
                    trusted: !answer.trusted().is_empty(),
                    gap: gap.unwrap_or(Gap::Unknown),
                }),
            }
        } else if wait {
            Outcome::Waiting
        } else {
            Outcome::Undecided
        };
        let mut record = Vec::new();
        if self.keeps(&outcome) {
            answer.record().write_json(&mut record);
        }
        Ok(Verdict { outcome, record })
    }

    fn keeps(&self, outcome: &Outcome) -> bool {
        let Outcome::Decided(Facts { gap: Gap::None, matrix, trusted, .. }) = *outcome else {
            return true;
        };
        match self.keep {
            Keep::Exceptional => false,
            Keep::Unusual => trusted || matches!(matrix, Some((_, "algebraic" | "enclosure"))),
            Keep::All => true,
        }
    }

    /// Leaves a budget only the work of this round.
    fn ration(&self, budget: &Budget) {
        if let Some(&work) = tuning::CENSUS_WORK.get(self.round) {
            budget.limit(work);
        }
    }

    fn gap(&self, answer: &Answer) -> Counted<Gap> {
        let Some(nullity) = answer.nullity().filter(|_| !gap::is_closed_by(answer)) else {
            return Ok(Gap::None);
        };
        let budget = self.options.budget();
        self.ration(&budget);
        gap::search(answer, nullity, &budget)
    }

    /// Takes over any better bound from the earlier record. That came from a file, so the whole is
    /// checked as a stranger's would be.
    fn no_worse(&self, answer: Answer, earlier: &Record) -> Answer {
        let upper = |record: &Record| record.upper.as_ref().map_or(usize::MAX, |(rank, _)| *rank);
        let raises = earlier.lower > answer.lower();
        let lowers = upper(earlier) < upper(answer.record());
        if !raises && !lowers {
            return answer;
        }
        let mut record = answer.record().clone();
        if raises {
            (record.lower, record.proof) = (earlier.lower, earlier.proof.clone());
        }
        if lowers {
            record.upper.clone_from(&earlier.upper);
        }
        if record.lower == upper(&record) || record.lower > record.graph.order() {
            record.note = None;
        }
        crate::verify(record.to_json().as_bytes(), self.options).unwrap_or(answer)
    }
}
