//! Matrices that are invariant under a group of signed automorphisms.
//!
//! Symmetry leaves few unknowns and makes eigenvalues multiple, so it reaches ranks at which there
//! are more equations than entries. A solution is found numerically. Its unknowns are pinned to
//! simple rationals for as long as they can move, and the rest are recognised in a number field.
//! If they cannot be, descent goes on from the solution.

use fastrand::Rng;
use minrank_proof::{Field, Pattern};
use minrank_work::{Budget, Counted};

use super::{descent, improves};
use crate::numeric::eigen::Eigen;
use crate::numeric::entries::Matrix;
use crate::numeric::isolated::precise;
use crate::numeric::orbits::{Generator, Orbit, orbits};
use crate::numeric::relation::recognise;
use crate::numeric::tied::Point;
use crate::pattern::automorphism::Automorphisms;
use crate::pattern::dense::has_bit_sets;
use crate::pattern::edges;
use crate::pattern::signing::signing;
use crate::search::submit::submit_real;
use crate::search::{Next, Task};
use crate::tuning;

pub(crate) fn invariant(task: &mut Task) -> Counted<Next> {
    let real = !task.problem.is_skew() && !matches!(task.problem.field, Field::Finite(_));
    if !real || !has_bit_sets(task.pattern) || task.turn > tuning::INVARIANT_TURNS {
        return Ok(Next::Done);
    }
    let (pattern, budget) = (task.pattern, task.budget);
    let Some(automorphisms) = Automorphisms::new(pattern, budget)? else { return Ok(Next::Done) };
    let signing = signing(pattern, &edges(pattern), budget)?;
    let mut misses = 0;
    while misses < tuning::INVARIANT_MISSES {
        let ranks: Vec<usize> = task.open_ranks().filter(|&rank| rank < task.order()).collect();
        // The lower bound, just under the best so far, and anything between get a third each.
        let last = ranks.len().saturating_sub(1);
        let index = [0, last, task.rng.usize(..=last)][task.rng.usize(..3)];
        let Some(&rank) = ranks.get(index) else { break };
        let group = group(pattern, &automorphisms, signing.as_deref(), &mut task.rng, budget)?;
        budget.spend(16 * pattern.entries().count() as u64)?;
        let orbits = (!group.is_empty()).then(|| orbits(pattern, &group, &mut task.rng)).flatten();
        misses += 1;
        if let Some(orbits) = orbits.filter(|orbits| orbits.len() <= tuning::INVARIANT_ORBITS) {
            misses = 0;
            attempt(task, &orbits, rank)?;
        }
    }
    Ok(Next::Done)
}

/// At most two generators, none of them the identity, with signs of one of three kinds.
fn group(
    pattern: &Pattern,
    automorphisms: &Automorphisms,
    signing: Option<&[bool]>,
    rng: &mut Rng,
    budget: &Budget,
) -> Counted<Vec<Generator>> {
    let (kind, mut group) = (rng.u8(..3), Vec::new());
    for _ in 0..rng.usize(1..=2) {
        let Some(once) = automorphisms.random(rng, budget)? else { continue };
        let exponent = rng.usize(1..=tuning::INVARIANT_POWER);
        let power = |v: usize| (0..exponent).fold(v, |v, _| once[v]);
        let image: Vec<usize> = (0..once.len()).map(power).collect();
        if !image.is_sorted() {
            group.push(match (kind, signing) {
                (0, _) => Generator::unsigned(image),
                (1, Some(signing)) => Generator::keeping(image, pattern, &edges(pattern), signing),
                _ => Generator::with_random_signs(image, rng),
            });
        }
    }
    Ok(group)
}

/// One search from a random start.
fn attempt(task: &mut Task, orbits: &[Orbit], rank: usize) -> Counted<()> {
    let (order, budget, rng) = (task.order(), task.budget, &mut task.rng);
    let start = |orbit: &Orbit| {
        let sign = if rng.bool() { 1 } else { -1 };
        let size = if orbit.scalable { 1.0 } else { rng.f64() + 0.5 * f64::from(orbit.nonzero) };
        (f64::from(sign) * size, orbit.scalable.then_some((sign, 1)))
    };
    let (values, pinned) = orbits.iter().map(start).unzip();
    let mut point = Point { order, orbits, values, pinned, kernel: 0..0 };
    // Of a few runs of eigenvalues, the one that is nearest to being a single value.
    let allowed = |&below: &usize| task.problem.allows_signs(rank - below, below);
    let places: Vec<usize> = (0..=rank).filter(allowed).collect();
    let (nullity, values) = (order - rank, point.eigen(budget)?.values);
    let spread = |below: usize| values[below + nullity - 1] - values[below];
    let drawn = (0..tuning::INVARIANT_RUNS).filter_map(|_| rng.choice(&places).copied());
    let Some(below) = drawn.min_by(|&a, &b| spread(a).total_cmp(&spread(b))) else { return Ok(()) };
    point.kernel = below..below + nullity;
    for (orbit, x) in orbits.iter().zip(&mut point.values).filter(|(orbit, _)| !orbit.nonzero) {
        let (i, j, sign) = orbit.places[0];
        *x -= f64::from(sign) * f64::from(i == j) * values[below + nullity / 2];
    }

    let Some(eigen) = point.solve(budget)? else { return Ok(()) };
    // An orbit that the signs make vanish is not listed.
    let mut entries: Vec<_> = task.pattern.entries().map(|(i, j, _)| (i, j, 0.0)).collect();
    for (i, j, x) in point.entries(&point.values) {
        let place = entries.partition_point(|entry| (entry.0, entry.1) < (i, j));
        entries[place].2 = x;
    }
    let found = Matrix::new(order, entries, point.kernel.clone());
    make_exact(task, point, eigen)?;
    if order > tuning::SEARCHED_ORDER && task.turn > 0 && improves(task, order - found.kernel.len())
    {
        descent::follow(task, found)?;
    }
    Ok(())
}

/// Pins a solution, and takes it if the rest of it can be recognised.
fn make_exact(task: &mut Task, mut point: Point, mut eigen: Eigen) -> Counted<()> {
    let (orbits, budget) = (point.orbits, task.budget);
    for orbit in 0..orbits.len() {
        if let Some(moved) = pin(&point, &eigen, orbit, budget)? {
            (point, eigen) = moved;
        }
    }
    let Some(values) = precise(&point, &eigen, budget)? else { return Ok(()) };
    // Small fields get the first chance, as their matrices are easier to read.
    let degree = match task.problem.field {
        Field::Rational => 1,
        _ => tuning::STRUCTURE_DEGREE.min(2 << task.turn),
    };
    let Some((field, values)) = recognise(&values, degree, budget)? else { return Ok(()) };
    let entries = orbits.iter().zip(&values).flat_map(|(orbit, value)| {
        orbit.places.iter().map(|&(i, j, sign)| (i, j, value.scaled(&sign.into())))
    });
    submit_real(task, &field, entries.collect())
}

/// A solution near `point` at which one more orbit is a simple rational, if that orbit can move.
fn pin<'a>(
    point: &Point<'a>,
    eigen: &Eigen,
    orbit: usize,
    budget: &Budget,
) -> Counted<Option<(Point<'a>, Eigen)>> {
    if !point.can_move(eigen, orbit, budget)? {
        return Ok(None);
    }
    for denominator in tuning::INVARIANT_DENOMINATORS {
        let numerator = (point.values[orbit] * f64::from(denominator)).round();
        let mut moved = point.clone();
        moved.values[orbit] = numerator / f64::from(denominator);
        moved.pinned[orbit] = Some((numerator as i32, denominator));
        if let Some(eigen) = moved.solve(budget)? {
            return Ok(Some((moved, eigen)));
        }
    }
    Ok(None)
}
