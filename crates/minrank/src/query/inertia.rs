//! The inertia set: which counts (positive, negative) of eigenvalues a graph's matrices have.
//!
//! With a free diagonal the set is closed under raising either count, as long as the sum is at most
//! the order (the Northeast Lemma of Barrett, Hall and Loewy, *The inverse inertia problem for
//! graphs*, 2009). That takes only a small change of the diagonal, which keeps the signs of the edges
//! and the strong Arnold property. So the set is a staircase, and it is enough to walk along its edge.
//! With no signs, negation swaps the two counts, and the half where positive ≥ negative will do.

use std::ops::Range;
use std::time::Duration;

use web_time::Instant;

use minrank_graph::Graph;
use minrank_proof::algebra::Domain;
use minrank_proof::{Diagonal, Entry, Pattern, Problem};

use crate::answer::Certified;
use crate::query::solve::solve_for;
use crate::search::Goal;
use crate::{Answer, Error, Options, tuning};

/// The inertia set of a graph, with checked evidence for each step of its edge.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct InertiaSet {
    graph: Graph,
    problem: Problem,
    corners: Vec<((usize, usize), Answer)>,
    outside: Vec<((usize, usize), Answer)>,
    is_symmetric: bool,
}

const FREE_DIAGONAL: &str =
    "a free diagonal; for another, bound the positive and negative eigenvalues and solve";

fn unsupported(cause: &str) -> Error {
    Error::Unsupported(format!("the inertia set is computed for {cause}"))
}

/// Checks that `problem` is one whose inertia set is a staircase.
pub fn check_inertia(problem: &Problem) -> Result<(), Error> {
    problem.validate()?;
    let cause =
        if problem.is_skew() || problem.is_general() || problem.domain() != Some(Domain::Real) {
            "real symmetric or Hermitian matrices, whose eigenvalues have signs"
        } else if problem.bounds_signs() || problem.has_negative {
            "matrices with no bound on the signs of their eigenvalues"
        } else if problem.diagonal != Diagonal::Free {
            FREE_DIAGONAL
        } else {
            return Ok(());
        };
    Err(unsupported(cause))
}

/// The inertia set. The time limit is for the whole of it.
///
/// ```
/// let star = minrank::Graph::new(4, [(0, 1), (0, 2), (0, 3)])?;
/// let set = minrank::inertia(&star, &minrank::Options::default())?;
/// assert_eq!(set.contains(1, 1), Some(true));
/// assert_eq!(set.contains(2, 0), Some(false));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn inertia(graph: &Graph, options: &Options) -> Result<InertiaSet, Error> {
    check_inertia(&options.problem)?;
    options.problem.validate_for(graph)?;
    let (start, pattern) = (Instant::now(), Pattern::of(graph, &options.problem));
    if (0..pattern.order()).any(|v| pattern.entry(v, v) != Entry::Free) {
        return Err(unsupported(FREE_DIAGONAL));
    }
    let set = InertiaSet {
        graph: options.problem.subject(graph),
        problem: options.problem,
        corners: Vec::new(),
        outside: Vec::new(),
        is_symmetric: !pattern.is_signed(),
    };
    let mut walk = Walk { set, pattern, options, start, work: 0, sharers: 0, left_open: 0 };
    // A hard question must not starve the rest, so all get some work first. Then those that are
    // left share all the time that there is.
    for work in tuning::INERTIA_WORK {
        walk.work = work;
        walk.pass()?;
    }
    (walk.work, walk.sharers) = (u64::MAX, walk.left_open);
    walk.pass()?;
    for list in [&mut walk.set.corners, &mut walk.set.outside] {
        list.sort_by_key(|&((_, negative), _)| negative);
    }
    Ok(walk.set)
}

/// A walk along the edge of the set.
struct Walk<'a> {
    set: InertiaSet,
    pattern: Pattern,
    options: &'a Options,
    start: Instant,
    /// The work for each question of this pass, and about how many hard ones are still to come.
    work: u64,
    sharers: usize,
    /// The questions that this pass has left open.
    left_open: usize,
}

impl Walk<'_> {
    /// Asks about the open pairs of each row, from either end until one stays open.
    fn pass(&mut self) -> Result<(), Error> {
        self.left_open = 0;
        if self.set.corners.is_empty() || !self.set.open(0).is_empty() {
            self.ask(None, 0)?;
        }
        for negative in 1..=self.set.graph.order() {
            while let Some(positive) =
                self.set.open(negative).next_back().filter(|_| self.has_time())
            {
                let Some(lower) = self.ask(Some(positive), negative)? else { continue };
                // The pairs of a smaller rank than that are refuted as quickly.
                let mut next =
                    lower.saturating_sub(negative + 1).max(self.set.open(negative).start);
                while next < positive
                    && self.has_time()
                    && self.ask(Some(next), negative)?.is_none()
                {
                    next = self.set.open(negative).next().unwrap_or(positive);
                }
                break;
            }
        }
        Ok(())
    }

    fn has_time(&self) -> bool {
        self.options.time_limit.is_none_or(|limit| self.start.elapsed() < limit)
    }

    /// Asks for a matrix with at most these counts, or with no bound on the first for the least rank.
    /// If that stays open, gives the lower bound on the rank.
    fn ask(&mut self, positive: Option<usize>, negative: usize) -> Result<Option<usize>, Error> {
        let left = |limit: Duration| limit.saturating_sub(self.start.elapsed());
        let sharers = if self.work == u64::MAX {
            self.sharers.saturating_sub(self.left_open).max(1)
        } else {
            3
        };
        let time_limit = self.options.time_limit.map(|limit| left(limit) / sharers as u32);
        let (options, mut problem) =
            (Options { time_limit, ..self.options.clone() }, self.set.problem);
        (problem.positive, problem.negative) = (positive, Some(negative));
        let goal = positive.map_or(Goal::Exact, |positive| Goal::AtMost(positive + negative));
        let context = options.context();
        context.budget.limit(self.work);
        let answer = solve_for(&self.set.graph, problem, goal, &options, &context)?;
        let InertiaSet { graph, corners, outside, .. } = &mut self.set;
        let refuted = match positive {
            Some(positive) => answer.is_impossible().then_some((positive, negative)),
            None => answer.lower().checked_sub(1).map(|most| (most, 0)),
        };
        if let Some(point) =
            refuted.filter(|&point| !outside.iter().any(|old| is_below(point, old.0)))
        {
            outside.retain(|old| !is_below(old.0, point));
            outside.push((point, answer.clone()));
        }
        let found = match (positive, answer.witness()) {
            (None, _) => Some((answer.upper().unwrap_or(graph.order()), 0)),
            (_, witness) => {
                let inertia =
                    witness.and_then(|witness| witness.check(&self.pattern, &problem).ok());
                inertia.map(|inertia| (inertia.positive(), inertia.negative))
            }
        };
        let is_open = positive.map_or(!answer.is_decided(), |_| found.or(refuted).is_none());
        let lower = is_open.then_some(answer.lower());
        if let Some(point) =
            found.filter(|&point| !corners.iter().any(|old| is_below(old.0, point)))
        {
            corners.retain(|old| !is_below(point, old.0));
            corners.push((point, answer));
        }
        self.left_open += usize::from(is_open);
        Ok(lower)
    }
}

fn is_below(low: (usize, usize), high: (usize, usize)) -> bool {
    low.0 <= high.0 && low.1 <= high.1
}

impl InertiaSet {
    /// The graph.
    pub fn graph(&self) -> &Graph {
        &self.graph
    }

    /// The field and class of the matrices.
    pub fn problem(&self) -> &Problem {
        &self.problem
    }

    /// The least pairs (positive, negative) found in the set, each with a matrix. If the set is
    /// symmetric, their mirror images are left out.
    pub fn corners(&self) -> &[((usize, usize), Answer)] {
        &self.corners
    }

    /// The greatest pairs proved to lie outside, each with a proof that no matrix has at most that
    /// many eigenvalues of each sign. Mirror images are left out likewise.
    pub fn outside(&self) -> &[((usize, usize), Answer)] {
        &self.outside
    }

    /// Whether the set is closed under swapping the two counts, as it is unless entries have signs.
    pub fn is_symmetric(&self) -> bool {
        self.is_symmetric
    }

    /// Some pairs, and their mirror images if those count.
    fn mirrored<'a>(
        &self,
        list: &'a [((usize, usize), Answer)],
    ) -> impl Iterator<Item = (usize, usize)> + use<'a> {
        let count = 1 + usize::from(self.is_symmetric);
        list.iter().flat_map(move |&((p, q), _)| [(p, q), (q, p)].into_iter().take(count))
    }

    /// The counts of positive eigenvalues that are open in a row, in the half that is walked.
    fn open(&self, negative: usize) -> Range<usize> {
        let outside =
            self.mirrored(&self.outside).filter(|&(_, q)| q >= negative).map(|(p, _)| p + 1);
        let inside = self.mirrored(&self.corners).filter(|&(_, q)| q <= negative).map(|(p, _)| p);
        let first = outside.fold(if self.is_symmetric { negative } else { 0 }, usize::max);
        first..inside.fold(self.graph.order() - negative + 1, usize::min)
    }

    /// Whether some matrix has exactly these counts of eigenvalues; `None` if that stayed open.
    pub fn contains(&self, positive: usize, negative: usize) -> Option<bool> {
        let point = (positive, negative);
        if positive.saturating_add(negative) > self.graph.order()
            || self.mirrored(&self.outside).any(|high| is_below(point, high))
        {
            Some(false)
        } else {
            self.mirrored(&self.corners).any(|low| is_below(low, point)).then_some(true)
        }
    }

    /// Whether every pair is known to be inside or outside.
    pub fn is_decided(&self) -> bool {
        (0..=self.graph.order()).all(|negative| self.open(negative).is_empty())
    }
}
