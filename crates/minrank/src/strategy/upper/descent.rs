//! Finds a real matrix of low rank numerically, and makes it exact or encloses it.

use minrank_algebra::Stop;
use minrank_proof::Field;

use super::signatures;
use crate::numeric::frame::{Constraints, Frame};
use crate::numeric::{enclose, kernel, pin};
use crate::search::{Next, Task};
use crate::tuning;

pub(crate) fn descent(task: &mut Task) -> Result<Next, Stop> {
    let real = !task.problem.is_skew() && !matches!(task.problem.field, Field::Finite(_));
    if !real || task.dense.is_none() {
        return Ok(Next::Done);
    }
    let constraints = Constraints::of(task.pattern);
    // Solutions at the rank in question that pinning could not make exact.
    let mut unpinned = 0;
    for start in 0_usize.. {
        let ranks: Vec<usize> = task.open_ranks().filter(|&rank| rank > 0).collect();
        // Half the starts go to the lower bound. Of the rest, half go just under the best rank
        // so far, and half to a rank near the lower bound.
        let index = match start % 4 {
            1 if task.bounds.upper.is_some() => ranks.len().saturating_sub(1),
            3 if task.turn > 0 => {
                (1 + (start / 4 + 1).trailing_zeros() as usize).min(ranks.len().saturating_sub(1))
            }
            _ => 0,
        };
        let Some(&rank) = ranks.get(index) else { return Ok(Next::done_if(ranks.is_empty())) };
        let forms: Vec<(usize, usize)> = signatures(task, rank).collect();
        let choice = task.rng.u32(..).trailing_zeros() as usize;
        let Some(&(_, negative)) = forms.get(choice % forms.len().max(1)) else { break };
        // The way with fewer equations gets most of the starts.
        let nullity = task.order() - rank;
        let few = nullity * (nullity + 1) / 2 < constraints.zero.len();
        let found = if few != (task.rng.usize(..tuning::DESCENT_SWAP) == 0) {
            kernel::descend(task.pattern, rank, negative, &mut task.rng, task.budget)?
        } else {
            Frame::descend(&constraints, rank, negative, &mut task.rng, task.budget)?
        };
        let Some(frame) = found else { continue };
        for _ in 0..tuning::PINS_PER_SOLUTION {
            if let Some(witness) = pin::pin(&frame, &constraints, &mut task.rng, task.budget)?
                && task.offer(witness)
            {
                break;
            }
        }
        unpinned += 1;
        let improves = task.bounds.rank().is_none_or(|best| rank < best);
        if improves
            && (unpinned >= tuning::SOLUTIONS_BEFORE_ENCLOSURE || index > 0)
            && may_enclose(task)
        {
            enclose::enclose(&frame, &constraints, task.pattern, task.budget)?
                .map(|witness| task.offer(witness));
        }
    }
    Ok(Next::Done)
}

/// An enclosure is real, not rational. It is also kept off leaves, so that the steps that put
/// witnesses together at a leaf always find exact entries there.
fn may_enclose(task: &Task) -> bool {
    let leafless = (0..task.order()).all(|v| task.pattern.neighbours(v).nth(1).is_some());
    let waits = task.order() <= tuning::EXACT_ORDER && task.turn < tuning::EXACT_TURNS;
    leafless && !waits && matches!(task.problem.field, Field::Real | Field::Complex)
}
