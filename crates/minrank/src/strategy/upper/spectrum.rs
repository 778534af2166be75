//! Multiple eigenvalues of the adjacency matrix, a signed one and the Laplacian: if λ has
//! multiplicity k in A, then A - λI has nullity k.
//!
//! The eigenvalues of one multiplicity are the roots of a monic integer polynomial, so floating
//! point is enough to find it, and its factors give the number fields.

use std::cmp::Reverse;

use minrank_algebra::univariate::factor;
use minrank_exact::{Field, Rational, Univariate, rational_sign};
use minrank_proof::{Entries, Pattern};
use minrank_work::{Budget, Counted};

use super::{improves, waits};
use crate::numeric::eigen::Eigen;
use crate::numeric::relation::field_at;
use crate::pattern::edges;
use crate::pattern::signing::signing;
use crate::search::submit::submit_real;
use crate::search::{Next, Task};
use crate::tuning;

pub(crate) fn spectrum(task: &mut Task) -> Counted<Next> {
    if task.problem.is_skew() {
        return Ok(Next::Done);
    } else if waits(task) {
        return Ok(Next::Again);
    }
    let (order, spectra) = (task.order(), Spectrum::all(task.pattern, task.budget)?);
    let mut classes: Vec<_> =
        spectra.iter().flat_map(|of| of.classes.iter().map(move |class| (of, class))).collect();
    classes.sort_by_key(|(_, class)| (Reverse(class.multiplicity), class.minpoly.degree()));
    for (spectrum, class) in classes {
        let rank = order - class.multiplicity;
        if !improves(task, rank) || class.minpoly.degree() > tuning::STRUCTURE_DEGREE {
            continue;
        }
        let allowed = |&&(_, below): &&(f64, usize)| {
            let above = rank - below;
            task.problem.allows_signs(above, below) || task.problem.allows_signs(below, above)
        };
        let root = class.roots.iter().find(allowed);
        let Some(field) = root.and_then(|root| field_at(&class.minpoly, root.0)) else { continue };
        let value = field.reduce(&Univariate::new(vec![Rational::ZERO, Rational::ONE]));
        let entries = spectrum.affine(&field.one(), &-value).collect();
        submit_real(task, &field, entries)?;
    }
    Ok(Next::Done)
}

/// An integer matrix, and those of its eigenvalues that could be made exact.
pub(super) struct Spectrum {
    /// The edges, and every diagonal entry.
    matrix: Entries<i32>,
    /// By decreasing multiplicity, then by increasing degree.
    pub classes: Vec<Conjugates>,
}

/// The eigenvalues with one minimal polynomial, which is monic.
pub(super) struct Conjugates {
    pub minpoly: Univariate,
    pub multiplicity: usize,
    /// Each of them, with the number of eigenvalues below it.
    roots: Vec<(f64, usize)>,
}

impl Spectrum {
    /// The spectra of the usual matrices of a pattern; none if it is too large.
    pub fn all(pattern: &Pattern, budget: &Budget) -> Counted<Vec<Spectrum>> {
        let order = pattern.order();
        if order > tuning::SPECTRUM_ORDER {
            return Ok(Vec::new());
        }
        let edges = edges(pattern);
        let degrees: Vec<i32> = (0..order).map(|v| pattern.neighbours(v).count() as i32).collect();
        let mut kinds = vec![(vec![false; edges.len()], vec![0; order])];
        kinds.extend(signing(pattern, &edges, budget)?.map(|signs| (signs, vec![0; order])));
        if degrees.iter().any(|&degree| degree != degrees[0]) {
            kinds.push((vec![true; edges.len()], degrees));
        }
        let spectrum = |(signs, diagonal): (Vec<bool>, Vec<i32>)| {
            let signed = edges.iter().zip(signs).map(|(&(i, j), s)| (i, j, 1 - 2 * i32::from(s)));
            let diagonal = diagonal.into_iter().enumerate().map(|(v, x)| (v, v, x));
            Spectrum::new(order, signed.chain(diagonal).collect(), budget)
        };
        kinds.into_iter().map(spectrum).collect()
    }

    fn new(order: usize, matrix: Entries<i32>, budget: &Budget) -> Counted<Spectrum> {
        let floats = matrix.iter().map(|&(i, j, x)| (i, j, f64::from(x)));
        let values = Eigen::new(order, floats, budget)?.values;
        let mut distinct = Vec::new();
        let mut below = 0;
        for run in values.chunk_by(|a, b| b - a < tuning::SAME_EIGENVALUE) {
            distinct.push((run.len(), (run[run.len() / 2], below)));
            below += run.len();
        }
        distinct.sort_by_key(|value| Reverse(value.0));
        let mut classes = Vec::new();
        for group in distinct.chunk_by(|a, b| a.0 == b.0) {
            let roots = group.iter().map(|value| value.1);
            let Some(product) = with_roots(roots.clone().map(|root| root.0)) else { continue };
            for (minpoly, _) in factor(&product, budget)? {
                budget.spend(64 * (group.len() * minpoly.degree()) as u64)?;
                let sign = |x| Rational::try_from(x).map(|x| rational_sign(&minpoly.evaluate(&x)));
                let gap = tuning::SAME_EIGENVALUE / 2.0;
                let roots = roots.clone().filter(|(x, _)| sign(x - gap) != sign(x + gap)).collect();
                classes.push(Conjugates { minpoly, multiplicity: group[0].0, roots });
            }
        }
        Ok(Spectrum { matrix, classes })
    }

    /// The entries of `scale` times the matrix plus `shift` times the identity.
    pub fn affine(
        &self,
        scale: &Univariate,
        shift: &Univariate,
    ) -> impl Iterator<Item = (usize, usize, Univariate)> {
        self.matrix.iter().map(move |&(i, j, x)| {
            let scaled = scale.scaled(&x.into());
            (i, j, if i == j { &scaled + shift } else { scaled })
        })
    }
}

/// The monic polynomial with these roots, if its coefficients can be seen to be integers.
fn with_roots(roots: impl Iterator<Item = f64>) -> Option<Univariate> {
    let mut coefficients = vec![1.0];
    for root in roots {
        coefficients.insert(0, 0.0);
        (1..coefficients.len()).for_each(|k| coefficients[k - 1] -= root * coefficients[k]);
    }
    let whole = |x: f64| {
        let error = (x - x.round()).abs() + x.abs() * f64::EPSILON * coefficients.len() as f64;
        (error < tuning::COEFFICIENT_ERROR).then(|| Rational::from(x.round() as i64))
    };
    coefficients.iter().copied().map(whole).collect::<Option<_>>().map(Univariate::new)
}
