//! The ways of finding the rank.

use minrank_proof::Problem;

use crate::Error;
use crate::error::{named, refuse};

/// How the minimum rank is found.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Method {
    /// Cheap strategies first, and algebra for what they leave.
    #[default]
    Auto,
    /// Every rank above the forcing bound is decided by the reduced polynomial system.
    Algebraic,
    /// Algorithm 1 of Brimkov and Scherr: every rank is decided by all the minors.
    Paper,
}

/// The order in which [`Method::Algebraic`] and [`Method::Paper`] go through the ranks.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Search {
    /// Upward from the lower bound.
    Linear,
    /// Halving the interval.
    Binary,
}

named!(Method: Auto = "auto", Algebraic = "algebraic", Paper = "paper");
named!(Search: Linear = "linear", Binary = "binary");

impl Method {
    /// Checks that this method can solve `problem`.
    pub(crate) fn supports(self, problem: &Problem) -> Result<(), Error> {
        if self != Method::Auto && problem.domain().is_none() {
            refuse!(
                "the method `{self}` works in characteristic 0; over a finite field the default method is complete"
            );
        }
        self.can_state(problem)
    }

    /// Checks that this method's system says all that `problem` asks.
    pub(crate) fn can_state(self, problem: &Problem) -> Result<(), Error> {
        if self == Method::Paper && !problem.is_plain() {
            refuse!(
                "the paper's system is for symmetric matrices whose edges are nonzero, with no signs and no strong property"
            );
        }
        let only_psd = problem.is_psd() && problem.positive.is_none();
        if self == Method::Paper && problem.bounds_signs() && !only_psd {
            refuse!("the paper's system has no bound on the inertia but semidefiniteness");
        }
        Ok(())
    }
}
