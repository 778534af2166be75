//! Matrices for a Cartesian product, from the spectra of its factors.
//!
//! A ⊗ I - I ⊗ B has the pattern of the product, and its nullity is the sum, over the common
//! eigenvalues, of the products of their multiplicities. Scaling and shifting B makes any two of
//! its eigenvalues agree with any two of A.

mod pencil;

use std::cmp::Reverse;

use minrank_exact::{NumberField, Rational, Univariate};
use minrank_proof::Entries;
use minrank_work::{Budget, Counted};

use super::spectrum::{Conjugates, Spectrum};
use super::{improves, waits};
use crate::construct::scalars::Scalars;
use crate::numeric::relation::field_at;
use crate::pattern::factors::{Grouping, Split, splits};
use crate::search::submit::submit_real;
use crate::search::{Next, Task};
use crate::tuning;

/// A matrix for a split. Each copy of the second factor has a multiple of its matrix.
struct Plan<'a> {
    nullity: usize,
    field: NumberField,
    split: &'a Split,
    /// The matrix on each copy of the first factor, with all of its diagonal.
    first: Entries<Univariate>,
    second: &'a Spectrum,
    /// The multiple, for each vertex of the first factor.
    scales: Vec<Univariate>,
}

pub(crate) fn product(task: &mut Task) -> Counted<Next> {
    let order = task.order();
    if task.problem.is_skew() || !(1..=tuning::PRODUCT_ORDER).contains(&order) {
        return Ok(Next::Done);
    } else if waits(task) {
        return Ok(Next::Again);
    }
    let (splits, budget) = (splits(task.pattern, Grouping::One, task.budget)?, task.budget);
    let spectra = |split: &Split| {
        Ok((Spectrum::all(&split.factors[0], budget)?, Spectrum::all(&split.factors[1], budget)?))
    };
    let spectra = splits.iter().map(spectra).collect::<Counted<Vec<_>>>()?;
    let mut plans = Vec::new();
    for (split, (firsts, seconds)) in splits.iter().zip(&spectra) {
        for second in seconds {
            firsts.iter().for_each(|first| plans.extend(matched(split, first, second)));
            plans.extend(pencil::along_path(split, second, budget)?);
            plans.extend(pencil::around_cycle(split, second, budget)?);
        }
    }
    plans.sort_by_cached_key(|plan| {
        let bits = plan.first.iter().map(|entry| NumberField::bits(&entry.2)).max();
        (Reverse(plan.nullity), plan.field.minpoly().degree(), bits)
    });
    let mut complete = true;
    for plan in plans {
        if improves(task, order.saturating_sub(plan.nullity)) {
            // A matrix with long entries must not keep out a worse one that is quick to check.
            let submit = |budget: &Budget| submit_real(task, &plan.field, plan.entries(budget)?);
            complete &= budget.attempt(budget.work_left() / 2, submit)?.is_some();
        }
    }
    Ok(Next::done_if(complete))
}

impl Plan<'_> {
    fn entries(&self, budget: &Budget) -> Counted<Entries<Univariate>> {
        let (vertex, mut entries) = (&self.split.vertex, Vec::new());
        let mut put = |u: usize, v: usize, value| entries.push((u.min(v), u.max(v), value));
        for (a, b, value) in &self.first {
            budget.spend(16 * vertex[*a].len() as u64)?;
            if a == b {
                let block = self.second.affine(&self.scales[*a], value);
                block.for_each(|(i, j, value)| put(vertex[*a][i], vertex[*a][j], value));
            } else {
                vertex[*a].iter().zip(&vertex[*b]).for_each(|(&u, &v)| put(u, v, value.clone()));
            }
        }
        Ok(entries)
    }
}

/// Two eigenvalues (sum ± gap·√radicand) / 2, and their multiplicities in that order.
struct Pair {
    sum: Rational,
    gap: Rational,
    radicand: Rational,
    multiplicities: [usize; 2],
}

/// The best two rational eigenvalues, and each two that are conjugate.
fn pairs(spectrum: &Spectrum) -> Vec<Pair> {
    let of_degree = |degree| spectrum.classes.iter().filter(move |c| c.minpoly.degree() == degree);
    let coefficient = |class: &Conjugates, k: usize| class.minpoly.coefficients()[k].clone();
    let rational = of_degree(1).zip(of_degree(1).skip(1)).take(1).map(|(a, b)| Pair {
        sum: -coefficient(a, 0) - coefficient(b, 0),
        gap: coefficient(b, 0) - coefficient(a, 0),
        radicand: Rational::ONE,
        multiplicities: [a.multiplicity, b.multiplicity],
    });
    let conjugate = of_degree(2).map(|class| Pair {
        sum: -coefficient(class, 1),
        gap: Rational::ONE,
        radicand: coefficient(class, 1).sqr() - coefficient(class, 0) * Rational::from(4),
        multiplicities: [class.multiplicity; 2],
    });
    rational.chain(conjugate).collect()
}

/// The square root of a positive integer, and its field.
fn square_root(value: &Rational) -> Option<(NumberField, Univariate)> {
    let value = u32::try_from(value.numerator()).ok()?;
    let outside = (1..=value.isqrt()).rev().find(|k| value % (k * k) == 0)?;
    let inside = value / (outside * outside);
    if inside == 1 {
        return Some((NumberField::rationals(), Univariate::constant(outside)));
    }
    let minpoly = Univariate::new(vec![-Rational::from(inside), Rational::ZERO, Rational::ONE]);
    let root = Univariate::new(vec![Rational::ZERO, outside.into()]);
    Some((field_at(&minpoly, f64::from(inside).sqrt())?, root))
}

/// The matrices A ⊗ I + I ⊗ (scale·B + shift·I) that are worth a try.
fn matched<'a>(split: &'a Split, first: &Spectrum, second: &'a Spectrum) -> Vec<Plan<'a>> {
    let one = Univariate::constant(1);
    let plan = |nullity, field, scale, shift: Univariate| {
        let (first, scales) =
            (first.affine(&one, &shift).collect(), vec![scale; split.vertex.len()]);
        Plan { nullity, field, split, first, second, scales }
    };
    let shared = |a: &Conjugates| {
        let b = second.classes.iter().find(|b| b.minpoly == a.minpoly)?;
        Some(a.minpoly.degree() * a.multiplicity * b.multiplicity)
    };
    let nullity = first.classes.iter().filter_map(shared).sum();
    let mut plans = vec![plan(nullity, NumberField::rationals(), -one.clone(), Default::default())];
    for (a, b) in pairs(first).iter().flat_map(|a| pairs(second).into_iter().map(move |b| (a, b))) {
        let Some((field, root)) = square_root(&(&a.radicand * &b.radicand)) else { continue };
        let scale = root.scaled(&-(&a.gap / (b.gap * b.radicand)));
        let twice = &Univariate::constant(a.sum.clone()) + &scale.scaled(&b.sum);
        let nullity = (0..2).map(|k| a.multiplicities[k] * b.multiplicities[k]).sum();
        let shift = twice.scaled(&(Rational::NEG_ONE / Rational::from(2)));
        plans.push(plan(nullity, field, scale, shift));
    }
    plans
}
