//! The thresholds of the algebraic strategy.

/// The work of the first attempt on a system.
pub(super) const FIRST_WORK: u64 = 30_000;
/// How many processes are kept for later attempts.
pub(super) const STOCK: usize = 32;
/// How many rounds of attempts come before any may use a trusted step.
pub(super) const STRICT_ROUNDS: usize = 16;
/// How many rounds come before the want of memory in one attempt ends the search.
pub(super) const CRAMPED_ROUNDS: usize = 32;
/// How many solutions of a relaxation are drawn, in one attempt, in the hope of the right inertia.
pub(super) const INERTIA_SAMPLES: usize = 32;
/// How many real matrices are found, over Q or Z, before the hope of a rational one is given up.
pub(super) const IRRATIONAL_MATRICES: usize = 6;
/// How many processes compete for the encoding that is shown to the user.
pub(super) const SHOWN_TRIES: usize = 2_000;
/// Each round has more work than the last, by one part in this many.
pub(super) const GROWTH_PARTS: u64 = 3;
/// One round in this many bets on a solution.
pub(super) const HOPEFUL_PERIOD: usize = 3;
/// The work of an attempt for each random process that competes for it.
pub(super) const WORK_PER_PROCESS: u64 = 200;
/// The most processes that compete for one attempt.
pub(super) const MAX_PROCESSES: u64 = 20_000;
/// How many random processes, for each vertex, test whether a diagonal entry helps forcing.
pub(super) const BRANCH_TRIES: usize = 4;
/// One round in this many solves the equations of the strong Arnold property along with the others.
pub(super) const EAGER_PERIOD: usize = 4;
/// How many rounds come before signs of pivots are ruled out, which not every format has.
pub(super) const PLAIN_ROUNDS: usize = 6;
/// The most lists of them in one system.
pub(super) const EXCLUDED_LISTS: usize = 4;
