//! Moves some unknowns until their equations hold: [`descend`] to the precision of floating point,
//! and [`refine`] beyond it. Neither knows what they stand for.

use minrank_work::{Budget, Counted};

use super::float::Cholesky;
use crate::tuning::{self, Pace};

/// How far the equations are from holding.
pub(super) enum Misfit {
    Solved,
    Cost(f64),
    /// The unknowns have left the region in which a solution would be of use.
    Lost,
}

/// Where a descent stands.
#[derive(Clone, Copy, Default)]
pub(super) struct State {
    pub cost: f64,
    /// The distance from zero at which the entries that must not vanish are held. Without it,
    /// descent drifts to the matrix of a graph with fewer edges.
    pub floor: f64,
    /// It grows with each step that is taken back, and falls with each that is kept.
    pub caution: f64,
}

/// Some unknowns, at a point that can move.
pub(super) trait Unknowns {
    fn measure(&mut self, floor: f64, budget: &Budget) -> Counted<Misfit>;
}

/// Their equations to first order, at the point that was measured last.
pub(super) trait Equations: Unknowns {
    /// Factors the damped normal matrix of the Jacobian, and says whether it was definite.
    fn factor(&mut self, normal: &mut Cholesky, at: State, budget: &Budget) -> Counted<bool>;

    /// The right side of the normal equations.
    fn residuals(&mut self) -> Vec<f64>;

    /// Takes the step that their solution gives. Says whether it was kept.
    fn advance(&mut self, solution: Vec<f64>, at: State) -> bool;

    /// The step with a factor that is at hand.
    fn step(&mut self, normal: &Cholesky, at: State) -> bool {
        let mut side = self.residuals();
        normal.solve(&mut side);
        self.advance(side, at)
    }
}

/// Takes steps until the unknowns are solved or the cost stalls. Says whether they are solved.
/// `step` says whether it could go on.
pub(super) fn descend<U: Unknowns>(
    unknowns: &mut U,
    (pace, floor): (Pace, f64),
    budget: &Budget,
    mut step: impl FnMut(&mut U, &mut State) -> Counted<bool>,
) -> Counted<bool> {
    let mut at = State { cost: f64::INFINITY, floor, caution: 1.0 };
    // The cost that is to be beaten, and the steps that are left for that.
    let (mut mark, mut left, mut shrinks) = (f64::INFINITY, pace.grace, pace.shrinks);
    for _ in 0..pace.steps {
        at.cost = match unknowns.measure(at.floor, budget)? {
            Misfit::Solved => return Ok(true),
            Misfit::Cost(cost) => cost,
            Misfit::Lost => break,
        };
        if (left == 0 || pace.slides) && at.cost <= mark * pace.rate {
            (mark, left) = (at.cost, pace.patience);
        } else if left == 0 {
            // Some matrices need small entries, so the floor gives way, unless the cost is so
            // large that it must be a local minimum.
            if shrinks == 0 || at.cost > 4.0 * at.floor * at.floor {
                break;
            }
            (at.floor, left, shrinks) = (at.floor / 4.0, pace.patience, shrinks - 1);
            mark = if pace.slides { mark } else { f64::INFINITY };
        }
        left -= 1;
        if !step(unknowns, &mut at)? {
            break;
        }
    }
    Ok(false)
}

/// [`descend`] by damped Gauss-Newton steps.
pub(super) fn newton(
    equations: &mut impl Equations,
    (pace, floor): (Pace, f64),
    budget: &Budget,
) -> Counted<bool> {
    let mut normal = Cholesky::default();
    descend(equations, (pace, floor), budget, |equations, at| {
        let is_definite = equations.factor(&mut normal, *at, budget)?;
        let is_kept = is_definite && equations.step(&normal, *at);
        at.caution = if is_kept { (at.caution / 3.0).max(1e-4) } else { at.caution * 5.0 };
        Ok(is_definite)
    })
}

/// Newton's method on unknowns in fixed point, whose residuals are exact. A derivative in floating
/// point gains about its own digits at each step, and is kept for as long as it serves.
///
/// Says whether they are solved; `None` if the derivative is singular at the start.
pub(super) fn refine(equations: &mut impl Equations, budget: &Budget) -> Counted<Option<bool>> {
    let (mut normal, at) = (Cholesky::default(), State::default());
    if !equations.factor(&mut normal, at, budget)? {
        return Ok(None);
    }
    let (mut last, mut derivatives) = (f64::INFINITY, 0..tuning::REFINE_DERIVATIVES);
    for _ in 0..tuning::REFINE_STEPS {
        let cost = match equations.measure(0.0, budget)? {
            Misfit::Solved => return Ok(Some(true)),
            Misfit::Cost(cost) if cost.is_finite() => cost,
            Misfit::Cost(_) | Misfit::Lost => break,
        };
        let is_slow = cost >= tuning::REFINE_RATE * std::mem::replace(&mut last, cost);
        if is_slow
            && (derivatives.next().is_none() || !equations.factor(&mut normal, at, budget)?)
        {
            break;
        }
        equations.step(&normal, at);
    }
    Ok(Some(false))
}
