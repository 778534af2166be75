//! Real matrices that are proved to exist near rational ones.
//!
//! The whole matrix is an exact one plus parts and kernels, each of which is known to high
//! precision and has the zeros of the pattern. Rank and inertia are subadditive.

use std::collections::BTreeMap;

use minrank_exact::{
    Inertia, Integer, Meter, Rational, Rationals, Symmetry, rational_bits, rational_cost,
};

use super::{Entries, Kernel, Part, allowance, check_real, fits, rational_inertia, support};
use crate::{Entry, Pattern, Problem, WitnessError};

/// A sum of an exact matrix and of parts that are known to high precision.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Enclosure {
    /// The entries of the sum, each within 1e-12, relatively, of the true one. A free entry below
    /// 1e-15 may be left out.
    pub entries: Entries<Rational>,
    /// The exact summand.
    pub exact: Entries<Rational>,
    /// The other summands.
    pub parts: Vec<Part>,
}

/// An enclosure with summands of a second kind, which needs format 2.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct KernelEnclosure {
    /// The entries of the whole sum, and the summands that format 1 has.
    pub enclosure: Enclosure,
    /// The other summands.
    pub kernels: Vec<Kernel>,
}

/// An interval, as its centre and radius.
type Ball = (Rational, Rational);

pub(super) fn size(value: &Rational) -> Rational {
    value.clone().max(-value)
}

fn power_of_ten(exponent: usize) -> Rational {
    Integer::from(10).pow(exponent).into()
}

impl Enclosure {
    /// With `corners`, a part counts only between the rows and the columns of a general matrix.
    pub(super) fn check(
        &self,
        kernels: &[Kernel],
        pattern: &Pattern,
        (symmetry, corners): (Symmetry, bool),
        meter: &Meter,
    ) -> Result<Inertia, WitnessError> {
        if symmetry == Symmetry::Skew && (kernels.is_empty() || !self.parts.is_empty()) {
            return Err(WitnessError::Field);
        }
        let order = pattern.order();
        let places = support(&Rationals, order, &self.exact)?;
        if let Some(&(i, j)) = places.iter().find(|&&(i, j)| pattern.entry(i, j) == Entry::Zero) {
            return Err(WitnessError::NotZero(i, j));
        }
        fits(pattern, support(&Rationals, order, &self.entries)?)?;
        allowance::grant(meter, order, &self.entries, std::slice::from_ref)?;
        let mut inertia = rational_inertia(symmetry, order, &self.exact, meter)?;
        let exact =
            self.exact.iter().map(|(i, j, value)| ((*i, *j), (value.clone(), Rational::ZERO)));
        let mut balls: BTreeMap<(usize, usize), Ball> = exact.collect();
        let mut add = |found: Inertia, radius: Rational, centres: Entries<Rational>| {
            inertia.rank += found.rank;
            inertia.negative += found.negative;
            centres.into_iter().try_for_each(|(i, j, centre)| {
                let ball = balls.entry((i, j)).or_default();
                meter.charge(2, rational_cost(rational_bits(&ball.0), rational_bits(&centre)))?;
                *ball = (&ball.0 + centre, &ball.1 + &radius);
                Ok::<_, WitnessError>(())
            })
        };
        for part in &self.parts {
            let found = Inertia { rank: part.rank(), negative: part.negative };
            add(found, part.radius(pattern, corners, meter)?, part.centres().collect())?;
        }
        for kernel in kernels {
            let (found, radius) = kernel.check(pattern, symmetry, meter)?;
            add(found, radius, kernel.centres().collect())?;
        }
        if inertia.rank > order {
            return Err(WitnessError::Enclosure("the ranks add up to more than the order"));
        }
        for (i, j, value) in &self.entries {
            let (centre, radius) = balls.remove(&(*i, *j)).unwrap_or_default();
            // This also keeps the true entry away from zero.
            if (size(&(value - &centre)) + &radius) * power_of_ten(12) >= size(&centre) - radius {
                return Err(WitnessError::Imprecise(*i, *j));
            }
        }
        // What is left is free, or is zero in the true matrix.
        for ((i, j), (centre, radius)) in balls {
            if pattern.entry(i, j) != Entry::Zero
                && (size(&centre) + radius) * power_of_ten(15) >= Rational::ONE
            {
                return Err(WitnessError::Imprecise(i, j));
            }
        }
        Ok(inertia)
    }

    /// What is left to check for a problem with signs or the strong Arnold property.
    ///
    /// The true entries have the signs of those listed. Only a lone kernel has a known inertia, and
    /// with no local vectors it has the property, as its module shows.
    pub(super) fn check_real(
        &self,
        kernels: &[Kernel],
        pattern: &Pattern,
        problem: &Problem,
        meter: &Meter,
    ) -> Result<(), WitnessError> {
        check_real(&Rationals, &self.entries, (pattern, &problem.relaxed()), 0, meter)?;
        let is_whole =
            |kernel: &Kernel| kernel.vertices.len() == pattern.order() && kernel.locals.is_empty();
        let is_lone = self.exact.is_empty()
            && self.parts.is_empty()
            && matches!(kernels, [kernel] if is_whole(kernel));
        if is_lone || *problem == problem.relaxed() {
            Ok(())
        } else {
            Err(WitnessError::Enclosure(
                "this problem needs one kernel, on all vertices and with no local vectors",
            ))
        }
    }
}
