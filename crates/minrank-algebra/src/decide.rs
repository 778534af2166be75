//! The decision of a system: a refutation, or a solution.

use minrank_proof::algebra::{Step, System};

use crate::smt::Consultant;
use crate::{Budget, Point, Stop, cases};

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
    cases::settle(system, settings, budget)
}
