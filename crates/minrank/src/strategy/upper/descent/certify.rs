//! Turns a numerical solution into a witness: a rational matrix where that is within reach, and
//! otherwise the form of enclosure that is quicker to check.

use minrank_exact::Symmetry;
use minrank_proof::limits::{MAX_JACOBIAN, MAX_PART_EQUATIONS, MAX_PART_SIZE};
use minrank_proof::{Entry, Field, Witness};
use minrank_work::Counted;
use web_time::Instant;

use super::way::{self, Found};
use crate::construct::enclosure::enclosure;
use crate::numeric::frame::{Constraints, Frame};
use crate::numeric::round::round;
use crate::numeric::{kernel, part, pin};
use crate::search::Task;
use crate::strategy::split::needs_exact_leaves;
use crate::tuning;

/// Is offered a Gram matrix for the sake of its corner, and says whether it took it.
pub(crate) type Corner<'a> = &'a mut dyn FnMut(Witness) -> Counted<bool>;

pub(super) struct Certify<'a, 'b> {
    pub constraints: &'a Constraints,
    corner: Option<Corner<'b>>,
    encloses: bool,
    /// The solutions that pinning could not make exact.
    unpinned: usize,
}

impl<'a, 'b> Certify<'a, 'b> {
    /// `None` if no solution could be certified.
    pub fn new(
        task: &Task,
        constraints: &'a Constraints,
        corner: Option<Corner<'b>>,
    ) -> Option<Self> {
        let real = matches!(task.problem.field, Field::Real | Field::Complex);
        let encloses = real && !needs_exact_leaves(task);
        let most = if real { tuning::SMALL_DESCENT_ORDER } else { tuning::PIN_ORDER };
        let pins = task.order() <= most && !task.problem.is_skew();
        (encloses || pins || constraints.zero.is_empty()).then_some(Certify {
            constraints,
            corner,
            encloses,
            unpinned: 0,
        })
    }

    /// The work of an enclosure as a part and as a kernel, or `u64::MAX` for one past the limits.
    fn forms(&self, task: &Task, rank: usize) -> [u64; 2] {
        let (order, zeros) = (task.order(), self.constraints.zero.len());
        let (nullity, entries) = (order - rank, order * (order + 1) / 2 - zeros);
        let equations = nullity * (nullity + 1) / 2;
        let part = order <= MAX_PART_SIZE * task.problem.copies()
            && zeros <= MAX_PART_EQUATIONS
            && !task.problem.is_skew()
            && task.problem == task.problem.relaxed();
        let kernel = equations <= MAX_PART_EQUATIONS
            && equations * entries <= MAX_JACOBIAN
            && self.corner.is_none();
        [(part, part::work(zeros)), (kernel, kernel::work(order, nullity, entries))]
            .map(|(fits, work)| if fits { work } else { u64::MAX })
    }

    /// About the work of a descent to a rank or of its certificate, whichever is more.
    pub fn work(&self, task: &Task, rank: usize) -> u64 {
        let [part, kernel] = self.forms(task, rank);
        part.min(kernel).max(way::work(task, self.constraints, rank))
    }

    pub fn affords(&self, task: &Task, rank: usize) -> bool {
        self.work(task, rank) < task.allowance()
    }

    /// Says whether the solution has improved the upper bound.
    pub fn offer(&mut self, task: &mut Task, found: Found) -> Counted<bool> {
        let (order, rank) = (task.order(), found.rank());
        let (last, small) = (Some(rank) == task.target(), order <= tuning::SEARCHED_ORDER);
        if self.constraints.zero.is_empty()
            && let Some(frame) = Certify::frame(task, &found)?
            && let Some(witness) = round(&frame, self.constraints, task.budget)?
            && self.hand_over(task, rank, witness)?
        {
            return Ok(true);
        }
        let readable = tuning::SMALL_DESCENT_ORDER * task.problem.copies();
        let first = small || !self.encloses || last && order <= readable;
        if first && self.pin(task, &found)? {
            return Ok(true);
        }
        self.unpinned += 1;
        let hopeful = order <= tuning::EXACT_ORDER || last && order <= readable;
        let waits = hopeful && task.turn < tuning::EXACT_TURNS;
        if !self.encloses || waits {
            return Ok(false);
        }
        // Where no enclosure can be had, an exact matrix may still be.
        let pins = !first && self.unpinned == 1 && order <= tuning::PIN_ORDER;
        let start = Instant::now();
        let witness = self.enclose(task, &found)?;
        let taken = witness.map_or(Ok(false), |witness| self.hand_over(task, rank, witness))?;
        if task.certifier.is_some() {
            task.context.caller.enclosed(start.elapsed());
        }
        Ok(taken || pins && self.pin(task, &found)?)
    }

    /// Says whether a witness of this rank has improved the upper bound.
    fn hand_over(&mut self, task: &mut Task, rank: usize, witness: Witness) -> Counted<bool> {
        match &mut self.corner {
            Some(corner) => Ok(corner(witness.clone())? && task.take(rank, witness)),
            None if witness.as_enclosure().is_some() => task.offer_costly(witness, task.budget),
            None => Ok(task.offer(witness)),
        }
    }

    fn frame(task: &Task, found: &Found) -> Counted<Option<Frame>> {
        Ok(match found {
            Found::Frame(frame) => Some(frame.clone()),
            Found::Matrix(matrix) if matrix.skew => None,
            Found::Matrix(matrix) => Some(matrix.frame(task.budget)?),
            Found::Vectors(vectors) => vectors.frame(),
        })
    }

    fn pin(&mut self, task: &mut Task, found: &Found) -> Counted<bool> {
        // Of the slices of a round, half get so much work, a quarter twice that, and so on.
        let (budget, work) = (task.budget, tuning::PIN_WORK << task.slice.trailing_ones().min(20));
        let constraints = self.constraints;
        let pinned = budget.attempt(work, |_| {
            let mut frame = Certify::frame(task, found)?;
            if let (Found::Vectors(_), Some(rough)) = (found, frame.clone()) {
                let least = constraints
                    .nonzero
                    .iter()
                    .fold(1.0, |least, &(a, b)| rough.entry(a, b).abs().min(least));
                frame = rough.descend(constraints, Some(least), &mut task.rng, budget)?;
            }
            let Some(frame) = frame else { return Ok(false) };
            for _ in 0..tuning::PINS_PER_SOLUTION {
                if let Some(witness) = pin::pin(&frame, constraints, &mut task.rng, budget)?
                    && budget.overdraw(|| self.hand_over(task, frame.rank, witness))?
                {
                    return Ok(true);
                }
            }
            Ok(false)
        })?;
        Ok(pinned == Some(true))
    }

    fn enclose(&self, task: &Task, found: &Found) -> Counted<Option<Witness>> {
        let (pattern, rank) = (task.pattern, found.rank());
        let shown = |i, j| pattern.entry(i, j) != Entry::Zero;
        let [part, kernel] = self.forms(task, rank);
        // Every checker reads a part, so that goes first wherever it is quick.
        if part <= kernel.max(tuning::PART_WORK) {
            let Some(frame) = Certify::frame(task, found)? else { return Ok(None) };
            if let Some(part) = part::enclose(frame, self.constraints, task.budget)? {
                return Ok(Some(enclosure(Vec::new(), vec![part], Vec::new(), shown)));
            } else if kernel > task.allowance()
                || task.order() <= tuning::SMALL_DESCENT_ORDER && task.turn < tuning::EXACT_TURNS
            {
                // A small pattern that has no part often has an exact matrix, which algebra will find.
                return Ok(None);
            }
        }
        let entries = match found {
            Found::Frame(frame) => {
                pattern.entries().map(|(i, j, _)| (i, j, frame.entry(i, j))).collect()
            }
            Found::Matrix(matrix) => matrix.entries.clone(),
            Found::Vectors(vectors) => {
                pattern.entries().map(|(i, j, _)| (i, j, vectors.entry(i, j))).collect()
            }
        };
        let symmetry = if task.problem.is_skew() { Symmetry::Skew } else { Symmetry::Symmetric };
        let kernel = kernel::enclose((task.order(), rank), &entries, symmetry, task.budget)?;
        Ok(kernel.map(|kernel| enclosure(Vec::new(), Vec::new(), vec![kernel], shown)))
    }
}
