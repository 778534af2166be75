//! Matrices that are invariant under a group of signed automorphisms.
//!
//! Symmetry leaves few unknowns and makes eigenvalues multiple, so it reaches ranks at which there
//! are more equations than entries. A solution is found numerically. Its unknowns are pinned to
//! simple rationals for as long as they can move, and the rest are recognised in a number field.
//! If they cannot be, descent goes on from the solution.

use std::ops::Range;

use fastrand::Rng;
use minrank_proof::{Field, Pattern};
use minrank_work::{Budget, Counted};

use super::{descent, improves, waits};
use crate::numeric::eigen::Eigen;
use crate::numeric::entries::Matrix;
use crate::numeric::isolated::precise;
use crate::numeric::orbits::{Generator, Orbit, orbits};
use crate::numeric::relation::recognise;
use crate::numeric::tied::Point;
use crate::pattern::automorphism::Automorphisms;
use crate::pattern::edges;
use crate::pattern::signing::signing;
use crate::search::submit::submit_real;
use crate::search::{Goal, Next, Task};
use crate::tuning;

pub(crate) fn invariant(task: &mut Task) -> Counted<Next> {
    let real = !task.problem.is_skew() && !matches!(task.problem.field, Field::Finite(_));
    if !real || task.order() > tuning::SPECTRUM_ORDER || task.turn > tuning::INVARIANT_TURNS {
        return Ok(Next::Done);
    }
    if waits(task) {
        return Ok(Next::Again);
    }
    // An attempt that has begun is finished, and so is the search for a first useful group.
    let (budget, mut work) = (task.budget, task.budget.work_left());
    // On a large pattern an attempt costs much more, and nothing else comes near its ranks.
    work *= match task.turn {
        0 => tuning::INVARIANT_HEAD_START,
        _ => (task.order() / tuning::INVARIANT_ORDER).clamp(1, tuning::INVARIANT_WEIGHT) as u64,
    };
    budget.overdraw(|| attempts(task, u64::MAX - work, true))
}

/// Once an enclosure has decided the search, looks a little longer for an exact matrix of its rank.
pub(crate) fn exact(task: &mut Task) {
    let is_wanted = task.target().is_none() && task.order() <= tuning::PIN_ORDER;
    let Some((rank, true)) = task.bounds.merit().filter(|_| is_wanted) else { return };
    if task.is_restricted() || task.problem.is_skew() || task.is_doubled() {
        return;
    }
    let mut again = Task::new(task.context, task.pattern, task.problem, Goal::AtMost(rank));
    (again.bounds.lower, again.turn) = (rank, tuning::EXACT_TURNS);
    _ = task.budget.attempt(tuning::INVARIANT_EXACT_WORK, |_| attempts(&mut again, 0, false));
    again.bounds.upper.into_iter().for_each(|(rank, witness)| _ = task.take(rank, witness));
}

/// Draws groups until only so much work is left. A solution that is not recognised may be `followed`.
fn attempts(task: &mut Task, end: u64, followed: bool) -> Counted<Next> {
    let (pattern, budget) = (task.pattern, task.budget);
    let Some(automorphisms) = Automorphisms::new(pattern, budget)? else { return Ok(Next::Done) };
    let signing = budget
        .attempt(tuning::SLICE_WORK, |budget| signing(pattern, &edges(pattern), budget))?
        .flatten();
    let mut misses = 0;
    while misses < tuning::INVARIANT_MISSES {
        if task.target().is_none_or(|rank| rank == task.order()) {
            break;
        }
        let group = group(pattern, &automorphisms, signing.as_deref(), &mut task.rng, budget)?;
        budget.spend(16 * pattern.entries().count() as u64)?;
        let orbits = (!group.is_empty()).then(|| orbits(pattern, &group, &mut task.rng)).flatten();
        misses += 1;
        if let Some(orbits) = orbits {
            misses = 0;
            // A large group is drawn again and again, and leaves nothing new to try.
            if task.turn == 0
                || task.rng.usize(1..=tuning::INVARIANT_UNKNOWNS) < orbits.len().max(2)
            {
                attempt(task, &orbits, followed)?;
            }
            if budget.work_left() < end {
                return Ok(Next::Again);
            }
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
    let (kind, mut images) = (rng.u8(..3), Vec::new());
    for _ in 0..rng.usize(1..=2) {
        let Some(once) = automorphisms.random(rng, budget)? else { continue };
        let exponent = rng.usize(1..=tuning::INVARIANT_POWER);
        let power = |v: usize| (0..exponent).fold(v, |v, _| once[v]);
        let image: Vec<usize> = (0..once.len()).map(power).collect();
        images.extend((!image.is_sorted()).then_some(image));
    }
    let keeping = |image, signing| Generator::keeping(image, pattern, &edges(pattern), signing);
    Ok(match (kind, signing) {
        (0, _) => images.into_iter().map(Generator::unsigned).collect(),
        (1, Some(signing)) => images.into_iter().map(|image| keeping(image, signing)).collect(),
        _ => Generator::with_random_signs(images, pattern, rng, budget)?,
    })
}

/// A run of these eigenvalues that may be made to vanish. Symmetry keeps the equal ones together, so
/// it takes each of them whole. Of a few runs, it is the one that is nearest to being a single value.
fn run(task: &mut Task, values: &[f64]) -> Option<Range<usize>> {
    let order = values.len();
    let is_gap =
        |&k: &usize| k == 0 || k == order || values[k] - values[k - 1] > tuning::SAME_EIGENVALUE;
    let (gaps, open): (Vec<usize>, Vec<usize>) =
        ((0..=order).filter(is_gap).collect(), task.open_ranks().collect());
    let places = |nullity: usize| {
        let problem = task.problem;
        let fits =
            move |end: usize| end <= order && problem.allows_signs(order - end, end - nullity);
        gaps.iter().map(move |first| first + nullity).filter(move |&end| fits(end) && is_gap(&end))
    };
    let nullities = open.iter().map(|rank| order - rank).filter(|&nullity| nullity > 0);
    let nullities: Vec<usize> =
        nullities.filter(|&nullity| places(nullity).next().is_some()).collect();
    // The lower bound, just under the best so far, and anything between get a third each.
    let last = nullities.len().checked_sub(1)?;
    let nullity = nullities[[0, last, task.rng.usize(..=last)][task.rng.usize(..3)]];
    let ends: Vec<usize> = places(nullity).collect();
    let spread = |end: usize| values[end - 1] - values[end - nullity];
    let drawn = (0..tuning::INVARIANT_RUNS).filter_map(|_| task.rng.choice(&ends).copied());
    drawn.min_by(|&a, &b| spread(a).total_cmp(&spread(b))).map(|end| end - nullity..end)
}

/// One search from a random start.
fn attempt(task: &mut Task, orbits: &[Orbit], followed: bool) -> Counted<()> {
    let (order, budget, rng) = (task.order(), task.budget, &mut task.rng);
    let start = |orbit: &Orbit| {
        let sign = if rng.bool() { 1 } else { -1 };
        let size = if orbit.scalable { 1.0 } else { rng.f64() + 0.5 * f64::from(orbit.nonzero) };
        (f64::from(sign) * size, orbit.scalable.then_some((sign, 1)))
    };
    let (values, pinned) = orbits.iter().map(start).unzip();
    let mut point = Point { order, orbits, values, pinned, kernel: 0..0 };
    let values = point.eigen(budget)?.values;
    let Some(kernel) = run(task, &values) else { return Ok(()) };
    let middle = values[kernel.start + kernel.len() / 2];
    point.kernel = kernel;
    for (orbit, x) in orbits.iter().zip(&mut point.values).filter(|(orbit, _)| !orbit.nonzero) {
        let (i, j, sign) = orbit.places[0];
        *x -= f64::from(sign) * f64::from(i == j) * middle;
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
    if followed
        && order > tuning::SEARCHED_ORDER
        && task.turn > 0
        && improves(task, order - found.kernel.len())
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
