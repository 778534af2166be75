//! "Rank at most r, with this inertia" as disjoint systems whose only unknowns are the entries.
//!
//! Near the forcing bound, with no bound on the inertia, the reduced system is the one case.
//! Otherwise the cases follow symmetric elimination: the next row of the Schur complement has a
//! positive diagonal entry, or a negative one, or is zero, or has a first nonzero entry, which gives
//! a 2 × 2 pivot with one eigenvalue of each sign. By Sylvester's law, the inertia is the sum of
//! those of the pivots.

use minrank_algebra::{Settings, Undecided, Verdict, decide};
use minrank_exact::Poly;
use minrank_proof::algebra::{Condition, Signs, System, refute};
use minrank_proof::model::{Encoding, Model};
use minrank_proof::{Pattern, Problem};
use minrank_work::{Budget, Counted, Stop};

use crate::algebraic;
use crate::pattern::dense::{Dense, Set, lowest, members};

/// The work spent on showing that a case is empty, before it is split further.
const PRUNING_WORK: u64 = 30_000;
/// From this rank beyond the forcing bound, elimination is quicker than the reduced system's minors.
const ELIMINATED_RANK: usize = 2;
/// The most pairs of terms in one product, which cannot be interrupted.
const MAX_PRODUCT: usize = 2_000_000;
/// About how many bytes a term takes.
const TERM_BYTES: usize = 72;

/// The real and imaginary parts of an entry.
type Parts = [Poly; 2];
type Visit<'a> = &'a mut dyn FnMut(&System) -> Counted<bool>;

/// Edges that a diagonal congruence can scale at will while it is 1 at `anchors`. Each is a pair
/// (settled vertex, new vertex), in the order of scaling.
pub(crate) fn forest(
    dense: &Dense,
    anchors: Set,
    preferred: &[(usize, usize)],
) -> Vec<(usize, usize)> {
    let (mut settled, mut edges) = (anchors & dense.all(), Vec::new());
    while settled != dense.all() {
        let all = members(settled).flat_map(|u| members(dense.nonzero[u]).map(move |v| (u, v)));
        let mut candidates = preferred.iter().flat_map(|&(u, v)| [(u, v), (v, u)]).chain(all);
        let edge = candidates.find(|&(u, v)| settled >> u & 1 == 1 && settled >> v & 1 == 0);
        settled |= edge.map_or(lowest(!settled), |(_, v)| 1 << v);
        edges.extend(edge);
    }
    edges
}

/// A matrix of unknowns, and the way to split its values into cases.
#[derive(Debug)]
pub(crate) struct Cases {
    /// The matrix, and the conditions that all cases share.
    pub model: Model,
    /// The entries that are scaled to 1, as [`forest`] gives them.
    pub ones: Vec<(usize, usize)>,
    pub problem: Problem,
    rank: usize,
    /// The rows to eliminate, in order; none if the model says everything.
    rows: Vec<usize>,
}

/// A Schur complement, free of fractions: its entries are minors, as in Bareiss's elimination.
#[derive(Clone)]
struct Complement {
    entries: Vec<Vec<Parts>>,
    /// The determinant of the pivots so far.
    minor: Poly,
    positive: usize,
    negative: usize,
    system: System,
}

impl Cases {
    /// The cases, with as much scaled to 1 as can be while `anchors` are left unscaled.
    pub fn new(
        pattern: &Pattern,
        problem: &Problem,
        rank: usize,
        anchors: Set,
        budget: &Budget,
    ) -> Counted<Cases> {
        let (dense, order) = (Dense::new(pattern).ok_or(Stop::Memory)?, pattern.order());
        let signed = problem.max_index().is_some_and(|most| most < rank);
        let guide = if signed && problem.is_psd() { *problem } else { problem.with_any_signs() };
        let mut forces = forces(pattern, &guide, rank, budget)?;
        let ones = forest(&dense, anchors, &forces);
        let many_minors = rank >= forces.len() + ELIMINATED_RANK && rank + 1 < order;
        let eliminates = signed || many_minors && !problem.is_skew();
        let mut rows: Vec<usize> = if eliminates { (0..order).collect() } else { Vec::new() };
        // What semidefinite forcing forces is positive definite, so it comes first and never splits.
        let turn = |v| forces.iter().position(|force| force.1 == v).filter(|_| problem.is_psd());
        rows.sort_by_key(|&v| (std::cmp::Reverse(turn(v)), pattern.neighbours(v).count()));
        if eliminates {
            forces.clear();
        }
        let encoding = Encoding::Reduced { ones: ones.clone(), forces };
        let stated = if eliminates { order } else { rank };
        let model = algebraic::model(pattern, problem, stated, &encoding, budget)?;
        Ok(Cases { model, ones, problem: *problem, rank, rows })
    }

    /// Shows `visit` each case, with `extra` conditions, until it says true. A case is left out
    /// only for a refutation that the checker accepts.
    pub fn any(&self, extra: &[Condition], budget: &Budget, visit: Visit) -> Counted<bool> {
        let mut system = self.model.system.clone();
        system.conditions.extend_from_slice(extra);
        let mut entries = vec![vec![Parts::default(); self.rows.len()]; self.rows.len()];
        for formula in &self.model.entries {
            let index = |v| self.rows.iter().position(|&row| row == v);
            if let (Some(i), Some(j)) = (index(formula.place.0), index(formula.place.1)) {
                entries[j][i] = [formula.real.clone(), -formula.imaginary.clone()];
                entries[i][j] = [formula.real.clone(), formula.imaginary.clone()];
            }
        }
        let start =
            Complement { entries, minor: Poly::constant(1), positive: 0, negative: 0, system };
        self.split(start, budget, visit)
    }

    fn split(&self, mut rest: Complement, budget: &Budget, visit: Visit) -> Counted<bool> {
        let (positive, negative) = (rest.positive, rest.negative);
        let spare = self.rank - positive - negative;
        let Some(row) = rest.entries.first().cloned() else { return visit(&rest.system) };
        let allows = |p: usize, q: usize| {
            p + q <= spare && self.problem.allows_signs(positive + p, negative + q)
        };
        let mut enter = |rest: &Complement, poly: Poly, signs, pivots: &[usize], (p, q)| {
            let mut case = rest.clone();
            case.require(poly, signs);
            if !allows(p, q) || case.is_refuted(budget)? {
                return Ok(false);
            }
            (case.positive, case.negative) = (positive + p, negative + q);
            case.eliminate(pivots, budget)?;
            self.split(case, budget, visit)
        };
        // The determinant of the pivots has the sign that their negative eigenvalues give it.
        let sign = |negative: usize| [Signs::POSITIVE, Signs::NEGATIVE][negative % 2];
        let left = spare.min(row.len());
        let diagonals: &[_] = if allows(left, 0) && allows(0, left) {
            // No bound can be passed from here on, so the counts need only have the right sum.
            &[(Signs::NONZERO, (1, 0))]
        } else {
            &[(sign(negative), (1, 0)), (sign(negative + 1), (0, 1))]
        };
        for &(signs, counts) in diagonals {
            if enter(&rest, row[0][0].clone(), signs, &[0], counts)? {
                return Ok(true);
            }
        }
        for (j, [real, imaginary]) in row.into_iter().enumerate() {
            for part in [real, imaginary] {
                if j > 0 && enter(&rest, part.clone(), Signs::NONZERO, &[0, j], (1, 1))? {
                    return Ok(true);
                }
                rest.require(part, Signs::ZERO);
            }
        }
        enter(&rest, Poly::zero(), Signs::ZERO, &[], (0, 0))
    }
}

/// A long forcing process, of at most `rank` forces.
pub(super) fn forces(
    pattern: &Pattern,
    problem: &Problem,
    rank: usize,
    budget: &Budget,
) -> Counted<Vec<(usize, usize)>> {
    Ok(match algebraic::encoding(pattern, problem, rank, 0, budget)? {
        Some(Encoding::Reduced { forces, .. } | Encoding::Cholesky { forces, .. }) => forces,
        _ => Vec::new(),
    })
}

impl Complement {
    fn require(&mut self, poly: Poly, signs: Signs) {
        let condition = Condition::new(poly, signs);
        if condition.poly.as_constant().is_none() || condition.is_absurd() {
            self.system.conditions.push(condition);
        }
    }

    fn is_refuted(&self, budget: &Budget) -> Counted<bool> {
        if self.system.conditions.iter().any(Condition::is_absurd) {
            return Ok(true);
        }
        let refuted = budget.attempt(PRUNING_WORK, |budget| {
            match decide(&self.system, &Settings::default(), budget) {
                Ok(Verdict::Refuted(steps)) => Ok(refute(&self.system, &steps, None).is_ok()),
                Err(Undecided::Stopped(stop)) if stop != Stop::Memory => Err(stop),
                _ => Ok(false),
            }
        })?;
        Ok(refuted == Some(true))
    }

    /// Drops the first row and the `pivots`. By Sylvester's identity each division is exact.
    fn eliminate(&mut self, pivots: &[usize], budget: &Budget) -> Counted<()> {
        let kept: Vec<usize> = (1..self.entries.len()).filter(|i| !pivots.contains(i)).collect();
        let minor = |rows: &[usize], columns: &[usize]| {
            let mut parts = self.determinant(rows, columns, budget)?;
            for part in &mut parts {
                for _ in 1..rows.len() {
                    charge(part, &self.minor, budget)?;
                    *part = part.divide(&self.minor).ok_or(Stop::Memory)?;
                }
            }
            Ok(parts)
        };
        let mut entries = vec![vec![Parts::default(); kept.len()]; kept.len()];
        for (a, &i) in kept.iter().enumerate() {
            for (b, &j) in kept.iter().enumerate().skip(a) {
                let entry: Parts = minor(&[pivots, &[i]].concat(), &[pivots, &[j]].concat())?;
                entries[b][a] = [entry[0].clone(), -entry[1].clone()];
                entries[a][b] = entry;
            }
            let terms: usize = entries.iter().flatten().flatten().map(|p| p.terms().len()).sum();
            budget.hold(terms * TERM_BYTES)?;
        }
        if !pivots.is_empty() {
            [self.minor, _] = minor(pivots, pivots)?;
        }
        self.entries = entries;
        Ok(())
    }

    fn determinant(&self, rows: &[usize], columns: &[usize], budget: &Budget) -> Counted<Parts> {
        let Some((&row, rows)) = rows.split_first() else {
            return Ok([Poly::constant(1), Poly::zero()]);
        };
        let times = |a: &Poly, b: &Poly| charge(a, b, budget).map(|()| a * b);
        let mut sum = Parts::default();
        // From the last column back, so that subtracting the sum so far alternates the signs.
        for (k, &column) in columns.iter().enumerate().rev() {
            let others = [&columns[..k], &columns[k + 1..]].concat();
            let ([a, b], [c, d]) =
                (&self.entries[row][column], self.determinant(rows, &others, budget)?);
            let term = [&times(a, &c)? - &times(b, &d)?, &times(a, &d)? + &times(b, &c)?];
            sum = [&term[0] - &sum[0], &term[1] - &sum[1]];
        }
        Ok(sum)
    }
}

/// Accounts for a product or a quotient.
fn charge(a: &Poly, b: &Poly, budget: &Budget) -> Counted<()> {
    let pairs = a.terms().len().saturating_mul(b.terms().len());
    budget.spend(1 + pairs as u64)?;
    if pairs > MAX_PRODUCT { Err(Stop::Memory) } else { budget.hold(pairs * TERM_BYTES) }
}
