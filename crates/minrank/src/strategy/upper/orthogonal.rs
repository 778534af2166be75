//! Orthogonal representations in general position.
//!
//! For a set S of vertices, take a definite matrix C on the others. Then [C B; Bᵀ BᵀC⁻¹B] is
//! semidefinite of nullity |S|. It has the pattern if the columns of B are orthogonal under C⁻¹
//! just where S has no edge, and these are linear equations for one column after another. In
//! general position this reaches the connectivity of the graph, and often more. Each equation
//! lengthens the entries, so S is chosen to be as near to a clique as may be.

use fastrand::Rng;
use minrank_exact::{Field, Rationals};
use minrank_proof::{Entries, Entry, Pattern};
use minrank_work::Counted;

use crate::construct::echelon::echelon;
use crate::construct::scalars::{Metered, Scalars, finite_field};
use crate::search::submit::submit;
use crate::search::{Next, Task};
use crate::tuning;

pub(crate) fn orthogonal(task: &mut Task) -> Counted<Next> {
    let order = task.order();
    if !task.has_diagonal() || order > tuning::ORTHOGONAL_ORDER {
        return Ok(Next::Done);
    }
    for attempt in 0..tuning::ORTHOGONAL_ATTEMPTS {
        task.budget.spend((order * order) as u64)?;
        let mut sets = sets(task.pattern, &mut task.rng);
        sets.retain(|set| task.open_ranks().any(|rank| rank + set.len() == order));
        // The largest set is the best, and the smallest is the most likely to work.
        let Some(set) = (if attempt % 2 == 0 { sets.last() } else { sets.first() }) else {
            continue;
        };
        match finite_field(&task.problem) {
            Some(field) => try_set(task, &field, set)?,
            None => try_set(task, &Rationals, set)?,
        }
    }
    Ok(Next::done_if(task.turn >= tuning::ORTHOGONAL_TURNS))
}

/// Growing sets, each in an order in which every column has more unknowns than equations.
fn sets(pattern: &Pattern, rng: &mut Rng) -> Vec<Vec<usize>> {
    let mut others: Vec<usize> = (0..pattern.order()).collect();
    rng.shuffle(&mut others);
    let mut inside = vec![0; pattern.order()];
    let (mut set, mut sets) = (Vec::new(), Vec::new());
    while let Some(k) = (0..others.len()).max_by_key(|&k| inside[others[k]]) {
        let v = others.remove(k);
        pattern.neighbours(v).for_each(|w| inside[w] += 1);
        set.push(v);
        let unknowns = |v: usize| pattern.row(v).len() - 1 - inside[v];
        set.sort_by_key(|&v| unknowns(v));
        let equations = |k: usize| {
            set[..k].iter().filter(|&&u| pattern.entry(u, set[k]) == Entry::Zero).count()
        };
        if (0..set.len()).any(|k| equations(k) >= unknowns(set[k])) {
            break;
        }
        sets.push(set.clone());
    }
    sets
}

fn try_set<F: Scalars>(task: &mut Task, field: &F, set: &[usize]) -> Counted<()> {
    let metered = Metered::new(field, task.budget);
    let entries = matrix(field, &metered, task.pattern, set, &mut task.rng);
    metered.outcome()?;
    entries.map_or(Ok(()), |entries| submit(task, field, entries))
}

fn matrix<F: Scalars>(
    scalars: &F,
    field: &Metered<F>,
    pattern: &Pattern,
    set: &[usize],
    rng: &mut Rng,
) -> Option<Entries<F::Element>> {
    let rest: Vec<usize> = (0..pattern.order()).filter(|v| !set.contains(v)).collect();
    let size = rest.len();
    let mut random = || {
        let unit = scalars.unit(rng.u32(..tuning::ORTHOGONAL_UNITS));
        if rng.bool() { field.neg(&unit) } else { unit }
    };
    let mut entries = Vec::new();
    // [C I], which becomes [I C⁻¹].
    let mut rows = vec![vec![field.zero(); 2 * size]; size];
    let core = pattern.induced(&rest);
    for (a, b, _) in core.entries() {
        let dominant = || scalars.unit(tuning::ORTHOGONAL_UNITS * (core.row(a).len() as u32 - 1));
        let value = if a == b { dominant() } else { random() };
        (rows[a][b], rows[b][a], rows[a][size + a]) = (value.clone(), value.clone(), field.one());
        entries.push((rest[a], rest[b], value));
    }
    echelon(field, &mut rows, |k, _| k).filter(|pivots| pivots.iter().all(|&k| k < size))?;
    rows.sort_by_key(|row| row.iter().position(|x| !field.is_zero(x)));

    // C⁻¹ times each column so far.
    let mut images: Vec<Vec<F::Element>> = Vec::new();
    for &v in set {
        let support: Vec<usize> =
            pattern.neighbours(v).filter_map(|w| rest.binary_search(&w).ok()).collect();
        let restricted = |row: &[F::Element]| support.iter().map(|&a| row[a].clone()).collect();
        let strangers =
            set.iter().zip(&images).filter(|(u, _)| pattern.entry(**u, v) == Entry::Zero);
        let mut equations: Vec<Vec<_>> = strangers.map(|(_, image)| restricted(image)).collect();
        let pivots = echelon(field, &mut equations, |k, _| k)?;
        let free = |k| if pivots.contains(&k) { field.zero() } else { random() };
        let mut column: Vec<_> = (0..support.len()).map(free).collect();
        for (equation, &pivot) in equations.iter().zip(&pivots) {
            column[pivot] = field.neg(&dot(field, equation, &column));
        }
        if column.iter().any(|x| field.is_zero(x) || F::bits(x) > tuning::STRUCTURE_BITS) {
            return None;
        }
        let times_column = |row: &[F::Element]| dot(field, &restricted(row), &column);
        images.push(rows.iter().map(|row| times_column(&row[size..])).collect());
        let inner = set.iter().zip(&images).map(|(&u, image)| (u, times_column(image)));
        let outer = support.iter().map(|&a| rest[a]).zip(column.iter().cloned());
        entries.extend(inner.chain(outer).map(|(u, value)| (u.min(v), u.max(v), value)));
    }
    Some(entries)
}

fn dot<F: Field>(field: &F, a: &[F::Element], b: &[F::Element]) -> F::Element {
    a.iter().zip(b).fold(field.zero(), |sum, (x, y)| field.add(&sum, &field.mul(x, y)))
}
