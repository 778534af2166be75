//! The strategies that pass to smaller patterns, and put their proofs and witnesses together.

pub(super) mod components;
pub(super) mod peel;
pub(super) mod pendant;
pub(super) mod separation;
pub(super) mod twins;

use crate::search::Task;

/// Whether matrices may be added where they overlap: the diagonal is free, and no bound on the
/// inertia but semidefiniteness has to be shared out.
pub(super) fn can_overlap(task: &Task) -> bool {
    let problem = &task.problem;
    let signs = !problem.bounds_signs() || problem.is_psd() && problem.positive.is_none();
    signs && task.has_free_diagonal()
}

/// Whether the pattern has a leaf at which its witness may be joined to others. The steps that do so
/// need exact entries there.
pub(super) fn needs_exact_leaves(task: &Task) -> bool {
    let leafless = (0..task.order()).all(|v| task.pattern.neighbours(v).nth(1).is_some());
    !leafless && can_overlap(task) && !task.problem.is_psd() && !task.is_restricted()
}

/// All vertices but some, in increasing order.
fn all_but(task: &Task, dropped: &[usize]) -> Vec<usize> {
    (0..task.order()).filter(|v| !dropped.contains(v)).collect()
}
