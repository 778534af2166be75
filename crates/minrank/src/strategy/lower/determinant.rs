//! Looks for a square submatrix whose determinant has terms of one sign only.

use minrank_proof::{Determinant, Minors, Proof};
use minrank_work::Counted;

use crate::pattern::sides::Sides;
use crate::search::{Next, Task};

pub(crate) fn determinant(task: &mut Task) -> Counted<Next> {
    let sides = Sides::of(task.pattern, &task.problem);
    let [rows, columns] =
        sides.as_ref().map_or_else(|| [(); 2].map(|()| (0..task.order()).collect()), Sides::lists);
    if !task.pattern.is_signed() || columns.len() > Minors::MAX_ORDER {
        return Ok(Next::Done);
    }
    while let Some(rank) = task.target() {
        let order = 1 + if sides.is_some() { rank / 2 } else { rank };
        let Some(mut found) = extend(task, &Minors::empty(), [&rows, &columns], order)? else {
            break;
        };
        if sides.is_some() {
            // The mirror image goes with it.
            found.rows.extend(&found.columns);
            found.columns.clone_from(&found.rows);
        }
        found.rows.sort_unstable();
        found.columns.sort_unstable();
        if !task.prove(Proof::Determinant(Box::new(found))) {
            break;
        }
    }
    Ok(Next::Done)
}

/// So many more of the `rows`, and columns, that make one of the minors nonzero.
fn extend(
    task: &Task,
    minors: &Minors,
    [rows, columns]: [&[usize]; 2],
    missing: usize,
) -> Counted<Option<Determinant>> {
    // Each term of a larger determinant holds one of a minor on these rows.
    let Some((set, _)) = minors.0.iter().find(|(_, signs)| signs.is_nonzero()) else {
        return Ok(None);
    };
    if missing == 0 {
        let columns =
            (0..columns.len()).filter(|k| set >> k & 1 == 1).map(|k| columns[k]).collect();
        return Ok(Some(Determinant { rows: Vec::new(), columns }));
    }
    for (k, &row) in rows.iter().enumerate().take((rows.len() + 1).saturating_sub(missing)) {
        let terms = minors.0.len() * task.pattern.row(row).len();
        task.budget.spend((columns.len() + terms) as u64)?;
        task.budget.hold(64 * terms)?;
        let larger = minors.with_row(task.pattern, row, columns);
        if let Some(mut found) = extend(task, &larger, [&rows[k + 1..], columns], missing - 1)? {
            found.rows.push(row);
            return Ok(Some(found));
        }
    }
    Ok(None)
}
