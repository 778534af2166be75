//! How far the maximum nullity M of a graph lies below its forcing numbers.
//!
//! M ≤ Ẑ ≤ Z, and M ≤ Z_q ≤ Z where at most q eigenvalues have one sign; Z₊ is Z_0. So a checked
//! proof of the whole rank by plain forcing, or by the problem's own rule, shows that there is no
//! gap. Only for other proofs is a forcing number searched for, and then with no beam.
//!
//! With the strong Arnold property the number is the floor of Z or of Z₊. For general matrices it is
//! the order less that of the largest triangular submatrix.

use minrank_proof::{Diagonal, Force, Pattern, Problem, Proof, View};
use minrank_work::{Budget, Counted};

use crate::Answer;
use crate::pattern::dense::{Dense, size};
use crate::pattern::forcing::hops::least_hops;
use crate::pattern::forcing::{Game, Limits, Rule, Semidefinite, Triangular, wavefront};
use crate::strategy::lower::enhanced::enhanced_proof;

/// The forcing number of a problem, less M.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Gap {
    None,
    /// Z - M, and Ẑ - M if the problem [`has_enhanced`].
    Positive(u8, Option<u8>),
    /// The graph is too large, or a limit struck.
    Unknown,
}

/// The name of the forcing number that fits a problem, as [`crate::bounds`] gives it.
pub(super) fn forcing_number(problem: &Problem) -> String {
    match (problem.max_index(), problem.diagonal) {
        _ if has_floor(problem) => if problem.is_psd() { "Z+floor" } else { "Zfloor" }.to_owned(),
        _ if problem.is_general() => "Ztriangle".to_owned(),
        (Some(0), _) => "Z+".to_owned(),
        (Some(index), _) => format!("Z{index}"),
        _ if problem.is_skew() => "Zskew".to_owned(),
        (None, Diagonal::Free) => "Z".to_owned(),
        (None, Diagonal::Zero) => "Zskew".to_owned(),
        (None, _) => "Zloop".to_owned(),
    }
}

/// Whether the forcing number is Z itself, of which Ẑ is the enhanced form.
pub(super) fn has_enhanced(problem: &Problem) -> bool {
    problem.is_plain()
        && problem.diagonal == Diagonal::Free
        && !problem.is_skew()
        && !problem.bounds_signs()
}

fn has_floor(problem: &Problem) -> bool {
    problem.strong && !problem.pattern && problem.diagonal == Diagonal::Free
}

/// Whether the proof of a decided answer shows by itself that there is no gap.
pub(super) fn is_closed_by(answer: &Answer) -> bool {
    let has_floor = has_floor(answer.problem());
    match answer.proof().view() {
        View::Forcing(forces) => forces.iter().all(|force| matches!(force, Force::Single(..))),
        View::Semidefinite(_) => true,
        View::Game(_) => !has_floor,
        View::Supergraph(larger) => {
            has_floor && matches!(larger.proof, Proof::Forcing(_) | Proof::Semidefinite(_))
        }
        View::Determinant(_) | View::Components(_) | View::Dimension(_) | View::Planar(_) => false,
        View::Trivial | View::Isotropic(_) | View::Balance(_) => false,
        View::Even(_)
        | View::Exhaust(_)
        | View::Algebra(_)
        | View::Sat(_)
        | View::Negated(_)
        | View::Toroidal(_) => false,
        View::Branch(_) | View::Induced(_) | View::Peel(_) | View::Separation(_) => false,
    }
}

/// The gap of a graph whose maximum nullity is `nullity`.
pub(super) fn search(answer: &Answer, nullity: usize, budget: &Budget) -> Counted<Gap> {
    let problem = answer.problem();
    let Some(dense) = Dense::new(&Pattern::of(answer.graph(), problem)) else {
        return Ok(Gap::Unknown);
    };
    let forcing = match problem.max_index() {
        _ if has_floor(problem) => {
            let (hops, end) = least_hops(&dense, problem.is_psd(), budget);
            end.map(|()| hops.map_or(nullity, |hops| hops.blue.len()))?
        }
        None if problem.is_general() => {
            let triangle = (dense.order - least_set(&Triangular::new(&dense), 0, budget)?) / 2;
            answer.graph().order() - triangle
        }
        None => least_set(&Triangular::new(&dense), nullity, budget)?,
        Some(0) => least_set(&Semidefinite(&dense), nullity, budget)?,
        Some(index) => Game::new(&dense, index, budget).value()?,
    };
    if forcing == nullity {
        return Ok(Gap::None);
    }
    let gap = |number: usize| (number - nullity) as u8;
    if !has_enhanced(problem) {
        return Ok(Gap::Positive(gap(forcing), None));
    }
    let mut enhanced = nullity;
    while enhanced < forcing && enhanced_proof(&dense, enhanced, false, budget)?.is_none() {
        enhanced += 1;
    }
    Ok(Gap::Positive(gap(forcing), Some(gap(enhanced))))
}

/// The size of a least forcing set, which is known to be at least `floor`.
fn least_set(rule: &impl Rule, floor: usize, budget: &Budget) -> Counted<usize> {
    let order = rule.dense().order;
    let limits = Limits { width: usize::MAX, below: order, enough: floor };
    Ok(wavefront(rule, 0, limits, budget)?.set.map_or(order, size))
}
