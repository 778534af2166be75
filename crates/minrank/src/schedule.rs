//! The strategies, and the order in which they get their turns.
//!
//! The search runs in rounds. In each, every strategy that has started gets a share of work, four
//! times that of the round before. Any of them may decline; exhaustion over a finite field, and
//! algebra otherwise, always ends.

use std::fmt;
use std::str::FromStr;

use fastrand::Rng;
use minrank_algebra::Stop;

use crate::task::{Next, Task};
use crate::{Error, Event, finite, lower, method, split, structure, tuning, witness};

struct Row {
    strategy: Strategy,
    name: &'static str,
    run: fn(&mut Task) -> Result<Next, Stop>,
    /// The round of its first turn.
    round: usize,
    /// The work of its first turn.
    work: u64,
}

macro_rules! schedule {
    ($($(#[$doc:meta])* $strategy:ident, $name:literal, $run:path, $round:expr, $work:expr;)*) => {
        /// One way of narrowing the interval.
        #[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        pub enum Strategy {
            $($(#[$doc])* $strategy,)*
        }

        const SCHEDULE: &[Row] = &[
            $(Row { strategy: Strategy::$strategy, name: $name, run: $run, round: $round, work: $work },)*
        ];
    };
}

const UNLIMITED: u64 = u64::MAX;

schedule! {
    /// Zero forcing.
    Forcing, "forcing", lower::forcing, 0, UNLIMITED;
    /// Positive semidefinite forcing.
    Semidefinite, "semidefinite", lower::semidefinite, 0, UNLIMITED;
    /// A search among small vectors for a Gram representation.
    Vectors, "vectors", witness::vectors, 0, 200;
    /// Over a finite field, a search of all matrices that prunes by rank.
    Exhaust, "exhaust", finite::exhaust, 0, 20_000;
    /// A zero on the diagonal of a semidefinite matrix, beside an edge.
    Hollow, "hollow", split::hollow, 1, UNLIMITED;
    /// Components and cut vertices.
    Peel, "peel", split::peel, 1, UNLIMITED;
    /// Large classes of twin vertices are cut down.
    Twins, "twins", split::twins, 1, UNLIMITED;
    /// Covers of the edges by cliques.
    Cliques, "cliques", structure::cliques, 1, 500_000;
    /// The spectra of the factors of a Cartesian product.
    Product, "product", structure::product, 1, 2_000_000;
    /// Multiple eigenvalues of the adjacency matrix, a signed one and the Laplacian.
    Spectrum, "spectrum", structure::spectrum, 1, 4_000_000;
    /// Enhanced zero forcing, with the odd-cycle rule.
    Enhanced, "enhanced", lower::enhanced, 1, 100_000;
    /// The forcing game for a bounded number of negative eigenvalues.
    Game, "game", lower::game, 1, 100_000;
    /// The two cases for a leaf.
    Pendant, "pendant", split::pendant, 2, 100_000;
    /// Numerical descent, made exact by pinning or by an enclosure.
    Descent, "descent", witness::descent, 2, 100_000;
    /// Weighted Laplacians, of nullity 1 or 2.
    Flow, "flow", structure::flow, 3, 100_000;
    /// A numerical search among the matrices that some automorphisms keep.
    Invariant, "invariant", structure::invariant, 3, 400_000;
    /// Orthogonal representations in general position.
    Border, "border", structure::border, 4, 400_000;
    /// Separations by two vertices.
    Separation, "separation", split::separation, 3, 100_000;
    /// A smaller induced subgraph that already needs the rank.
    Induced, "induced", split::induced, 4, 400_000;
    /// The reduced polynomial system, which decides every rank in characteristic 0.
    Algebra, "algebra", method::algebra, 3, 400_000;
}

impl Strategy {
    /// Every strategy, in the order of the schedule.
    pub fn all() -> impl Iterator<Item = Strategy> {
        SCHEDULE.iter().map(|row| row.strategy)
    }
}

impl fmt::Display for Strategy {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(SCHEDULE[*self as usize].name)
    }
}

impl FromStr for Strategy {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self, Error> {
        let row = SCHEDULE.iter().find(|row| row.name.eq_ignore_ascii_case(name));
        row.map(|row| row.strategy).ok_or_else(|| Error::unknown(name, Strategy::all()))
    }
}

/// Runs rounds until the goal is met, nothing is left to try, or round `last` is over.
pub(crate) fn run(task: &mut Task, last: Option<usize>) -> Result<(), Stop> {
    let options = task.context.options;
    while task.bounds.spent.count_ones() < SCHEDULE.len() as u32
        && last.is_none_or(|last| task.bounds.rounds <= last)
    {
        let round = task.bounds.rounds;
        for (index, row) in SCHEDULE.iter().enumerate() {
            if task.target().is_none() {
                return Ok(());
            }
            if round < row.round || task.bounds.spent >> index & 1 == 1 {
                continue;
            }
            let stuck = task.bounds.attained_over_reals && round > tuning::LAST_RATIONAL_ROUND;
            if stuck || options.without.contains(&row.strategy) {
                task.bounds.spent |= 1 << index;
                continue;
            }
            if task.dense.is_none() {
                // On a large graph even a strategy that declines takes time.
                task.budget.poll()?;
            }
            if last.is_none() && round > tuning::QUICK_ROUNDS {
                let (strategy, lower, upper) =
                    (row.strategy, task.bounds.lower, task.bounds.rank());
                options.report(&Event::Trying { strategy, lower, upper });
            }
            task.turn = round - row.round;
            task.rng = Rng::with_seed(
                options.seed ^ ((round << 8 | index) as u64).wrapping_mul(0x9E37_79B9_7F4A_7C15),
            );
            let work = row.work.saturating_mul(4_u64.saturating_pow(task.turn as u32));
            match task.budget.attempt(work, |_| (row.run)(task)) {
                Ok(None | Some(Next::Again)) => {}
                Ok(Some(Next::Done)) => task.bounds.spent |= 1 << index,
                Err(Stop::Memory) => {
                    task.bounds.spent |= 1 << index;
                    task.bounds.out_of_memory = true;
                }
                Err(stop) => return Err(stop),
            }
        }
        task.bounds.rounds += 1;
        if round >= tuning::QUICK_ROUNDS {
            witness::fallback(task);
            task.secure();
            task.budget.poll()?;
        }
        if round >= tuning::LAST_ROUND {
            break;
        }
    }
    Ok(())
}
