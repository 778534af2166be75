//! The inertia set: which counts (positive, negative) of eigenvalues a graph's matrices have.
//!
//! With a free diagonal the set is closed under raising either count, as long as the sum is at most
//! the order (the Northeast Lemma of Barrett, Hall and Loewy, *The inverse inertia problem for
//! graphs*, 2009), and under swapping the two, by negation. So it is a symmetric staircase, and it
//! is enough to walk along the half of its edge where positive ≥ negative.

use web_time::Instant;

use minrank_graph::Graph;
use minrank_proof::algebra::Domain;
use minrank_proof::{Diagonal, Pattern, Problem};

use crate::query::solve::solve_for;
use crate::search::Goal;
use crate::{Answer, Error, Options};

/// The inertia set of a graph, with checked evidence for each step of its edge.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct InertiaSet {
    graph: Graph,
    problem: Problem,
    corners: Vec<((usize, usize), Answer)>,
    outside: Vec<((usize, usize), Answer)>,
}

/// Checks that `problem` is one whose inertia set is a staircase.
pub fn check_inertia(problem: &Problem) -> Result<(), Error> {
    problem.validate()?;
    Error::unless_plain(problem, "the inertia set")?;
    let cause = if problem.is_skew() || problem.domain() != Some(Domain::Real) {
        "real symmetric or Hermitian matrices, whose eigenvalues have signs"
    } else if problem.bounds_signs() {
        "matrices with no bound on the signs of their eigenvalues"
    } else if problem.diagonal != Diagonal::Free {
        "a free diagonal; for another, bound the positive and negative eigenvalues and solve"
    } else {
        return Ok(());
    };
    Err(Error::Unsupported(format!("the inertia set is computed for {cause}")))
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
    let (start, pattern) = (Instant::now(), Pattern::of(graph, &options.problem));
    let ask = |positive: Option<usize>, negative: usize| {
        // Each question gets a third of the time left, so that a hard one does not starve the rest.
        let time_limit = options.time_limit.map(|limit| limit.saturating_sub(start.elapsed()) / 3);
        let options = Options { time_limit, ..options.clone() };
        let mut problem = options.problem;
        (problem.positive, problem.negative) = (positive, Some(negative));
        let goal = positive.map_or(Goal::Exact, |positive| Goal::AtMost(positive + negative));
        solve_for(graph, problem, goal, &options, &options.context())
    };
    let (problem, corners, outside) = (options.problem, Vec::new(), Vec::new());
    let mut set = InertiaSet { graph: graph.without_loops(), problem, corners, outside };

    let semidefinite = ask(None, 0)?;
    let mut positive = semidefinite.upper().unwrap_or(graph.order());
    set.outside
        .extend(semidefinite.lower().checked_sub(1).map(|most| ((most, 0), semidefinite.clone())));
    set.corners.push(((positive, 0), semidefinite));
    let mut negative = 1;
    let has_time = || options.time_limit.is_none_or(|limit| start.elapsed() < limit);
    while negative < positive && has_time() {
        let answer = ask(Some(positive - 1), negative)?;
        if let Some(found) =
            answer.witness().and_then(|witness| witness.check(&pattern, answer.problem()).ok())
        {
            let point = (found.positive(), found.negative);
            set.corners.retain(|((p, q), _)| *p < point.0 || *q < point.1);
            set.corners.push((point, answer));
            positive = point.0;
            continue;
        }
        if answer.is_impossible() {
            set.outside.retain(|((p, _), _)| *p >= positive);
            set.outside.push(((positive - 1, negative), answer));
        }
        negative += 1;
    }
    Ok(set)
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

    /// The least pairs (positive, negative) found in the set, each with a matrix. Their mirror
    /// images are left out.
    pub fn corners(&self) -> &[((usize, usize), Answer)] {
        &self.corners
    }

    /// The greatest pairs proved to lie outside, each with a proof that no matrix has at most that
    /// many eigenvalues of each sign. Their mirror images are left out.
    pub fn outside(&self) -> &[((usize, usize), Answer)] {
        &self.outside
    }

    /// Whether some matrix has exactly these counts of eigenvalues; `None` if that stayed open.
    pub fn contains(&self, positive: usize, negative: usize) -> Option<bool> {
        let both = [(positive, negative), (negative, positive)];
        let above = |((p, q), _): &(_, Answer)| both.iter().any(|(a, b)| a >= p && b >= q);
        let below = |((p, q), _): &(_, Answer)| both.iter().any(|(a, b)| a <= p && b <= q);
        if positive.saturating_add(negative) > self.graph.order() || self.outside.iter().any(below)
        {
            Some(false)
        } else {
            self.corners.iter().any(above).then_some(true)
        }
    }

    /// Whether every pair is known to be inside or outside.
    pub fn is_decided(&self) -> bool {
        // In each row it is enough that the pair just before the first one inside is outside.
        (0..=self.graph.order() / 2).all(|negative| {
            let mirrored = self.corners.iter().flat_map(|&((p, q), _)| [(p, q), (q, p)]);
            let inside = mirrored.filter(|&(_, q)| q <= negative).map(|(p, _)| p);
            let last_before =
                inside.fold(self.graph.order() - negative + 1, usize::min).checked_sub(1);
            last_before.is_none_or(|positive| self.contains(positive, negative).is_some())
        })
    }
}
