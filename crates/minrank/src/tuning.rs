//! The thresholds of the search, with the range in which each makes sense. The shares of work
//! stand in the schedule. None of them can change an answer, only the time that it takes.

use std::time::Duration;

/// What the search has found may be checked for this long after the time limit (0.05 to 0.3 s).
pub const GRACE: Duration = Duration::from_millis(150);
/// And for the time limit divided by this (12 to 100).
pub const GRACE_SHARE: u32 = 30;

/// The last round that counts as quick: pieces get it at once, and it is not reported (1 to 4).
pub const QUICK_ROUNDS: usize = 2;
/// The round after which a search over Q gives up a rank that is attained over R (5 to 12).
pub const LAST_RATIONAL_ROUND: usize = 6;
/// A round so late that its shares of work are unlimited, so another would gain nothing (32 to 60).
pub const LAST_ROUND: usize = 40;

/// The most work in one slice of a share (2e5 to 1e7).
pub const SLICE_WORK: u64 = 1_000_000;
/// A share that is sliced counts once for each so many vertices (4 to 12).
pub const SLICED_ORDER: usize = 6;
/// But at most this often (1 to 40).
pub const SLICED_WEIGHT: usize = 16;
/// The most work that one descent, certificate or pruning may take in its first round (1e5 to 1e7).
pub const ALLOWANCE: u64 = 2_000_000;
/// The turns for each thread that may be played before an earlier one has ended (4 to 200).
pub const TURNS_AHEAD: usize = 64;

/// The work that a census gives a graph in the stream, and in a first round of those that it sets
/// aside, before the round that only the limits end (1e5 to 1e7, and 10 to 100 times that).
#[cfg(feature = "census")]
pub const CENSUS_WORK: [u64; 2] = [2_000_000, 100_000_000];
/// The largest order at which it first tries a graph with no numerical search (0 to 12).
#[cfg(feature = "census")]
pub const CENSUS_PROOF_ORDER: usize = 11;

/// The work that each quantity of a condition gets at first (2e4 to 1e6), and the factor by which
/// that grows (2 to 16).
pub const FIND_WORK: u64 = 200_000;
pub const FIND_GROWTH: u64 = 8;
/// The most ranks that are gone through to see whether a search needs no limit (100 to 1e5).
pub const FIND_SCAN: i128 = 2_000;

/// The work that binary search first gives to one rank (1e5 to 1e8).
pub const PROBE_WORK: u64 = 1_000_000;

/// Positions of each cost that the first forcing search keeps (8 to 1,000).
pub const BEAM_WIDTH: usize = 48;
/// The largest order at which forcing searches are meant to be exhaustive (12 to 30).
pub const EXHAUSTIVE_ORDER: usize = 20;
/// Above it, the work that the first beam is made to fit (2,000 to 100,000).
pub const BEAM_WORK: u64 = 16_000;
/// And the longest odd cycle that forces (3 to 7).
pub const CYCLE_LENGTH: usize = 5;
/// How much wider each beam is than the last, when a least set is asked for (4 to 1,000).
pub const BEAM_GROWTH: usize = 1_000;
/// The largest order at which an enclosure waits for the other strategies to find an exact matrix (0 to 20).
pub const EXACT_ORDER: usize = 12;
/// The turns of descent for which it waits (0 to 5). Up to [`SMALL_DESCENT_ORDER`], so does a kernel,
/// and an enclosure that would end the search.
pub const EXACT_TURNS: usize = 3;
/// Random automorphisms that are drawn for each vertex that may be in an orbit (1 to 10).
pub const ORBIT_DRAWS: usize = 3;
/// The least order at which symmetry saves enhanced forcing more than it costs (8 to 20).
pub const SYMMETRY_ORDER: usize = 13;
/// Turns of greedy forcing on a pattern of more than one word (0 to 20).
pub const GREEDY_TURNS: usize = 6;
/// The most independent cycles for which the signs are gone through (10 to 32).
pub const BALANCE_CYCLES: usize = 16;
/// The forcing game is played for fewer eigenvalues of one sign than this (2 to 16).
pub const GAME_INDEX: usize = 8;

/// The largest order at which a plain matrix is worth an elimination (50 to 500).
pub const FALLBACK_ORDER: usize = 100;
/// Ranks from the lower bound up that a later turn of the vector search tries (1 to 8).
pub const RANKS_TRIED: usize = 3;
/// Forms that each turn of the vector search adds to those it goes through (1 to 8).
pub const FORMS_PER_TURN: usize = 3;
/// Choices in one descent of the vector search, for each vertex (2 to 6).
pub const NODES_PER_VERTEX: usize = 3;
/// Vectors that a vertex tries before the search backs up (2 to 5).
pub const VECTOR_TRIES: u32 = 3;
/// A vector is drawn from this many of the simplest in a domain, at first (4 to 64).
pub const VECTOR_REACH: u32 = 12;
/// The turn from which every other one uses a table four times as large (2 to 8).
pub const LARGE_TABLE_TURN: usize = 4;
/// The last turn of the vector search (4 to 12).
pub const VECTOR_TURNS: usize = 8;

/// The searches for a parent's matrices of one rank that use small tables, and all of them (8 to 64,
/// and up to 500).
pub const POOL_SEARCHES: [usize; 2] = [24, 144];
/// The planes of the forms that they take first (1 to 3), and the searches after which they take
/// one more form in turn (4 to 32).
pub const POOL_PLANES: usize = 2;
pub const POOL_WIDENING: usize = 12;
/// Their choices for each vertex (3 to 20), the vectors that a vertex tries (2 to 4), and how many of
/// the simplest each is drawn from with a small table (3 to 20).
pub const POOL_NODES: usize = 10;
pub const POOL_TRIES: u32 = 2;
pub const POOL_REACH: u32 = 8;
/// The vectors to which a vertex of the parent may change (2 to 32).
pub const POOL_CHANGES: usize = 8;

/// The turns in which exhaustion takes the first plan (1 to 4), and the largest field for which it
/// then compares others (3 to 50).
pub const EXHAUST_PLAIN_TURNS: usize = 2;
pub const EXHAUST_PLANNED_FIELD: u32 = 16;
/// The part of its work that goes to that (0.1 to 0.7).
pub const EXHAUST_PLANNING: f64 = 0.5;
/// The nodes at each depth from which the size of a tree is judged (2 to 30).
pub const EXHAUST_PROBES: usize = 5;
/// The multiple of its share up to which a tree is begun (1 to 8).
pub const EXHAUST_STRETCH: f64 = 3.0;
/// The multiple of its estimate at which it is given up (2 to 20).
pub const EXHAUST_DOUBT: f64 = 8.0;

/// When a descent gives up.
#[derive(Clone, Copy)]
pub struct Pace {
    /// The most steps, and those before the cost is first noted.
    pub steps: usize,
    pub grace: usize,
    /// The steps within which the cost must then fall, and the share of it that may be left.
    pub patience: usize,
    pub rate: f64,
    /// Whether those steps are counted anew as soon as it has fallen.
    pub slides: bool,
    /// How often a descent that stalls may go on with a quarter of its floor.
    pub shrinks: usize,
}

/// The pace on unit vectors (50 to 1,000 steps, a patience of 3 to 20, and 0 to 4 shrinks).
pub const FRAME_PACE: Pace =
    Pace { steps: 199, grace: 5, patience: 6, rate: 0.5, slides: false, shrinks: 2 };
/// The distance from zero at which it first holds an edge, on average (0.02 to 0.3).
pub const FRAME_FLOOR: f64 = 0.06;
/// One descent in this many takes the way with more equations (2 to 100).
pub const DESCENT_SWAP: usize = 32;
/// One in this many aims at a random rank, and one at a random inertia (2 to 10).
pub const DESCENT_LEAP: usize = 4;
/// The largest order for descent (128 to 1,024).
pub const DESCENT_ORDER: usize = 512;
/// The largest order at which the lower bound is usually attained, so that descent starts there (12 to 24).
pub const SMALL_DESCENT_ORDER: usize = 20;
/// The solutions at the end of a chain for which a certificate is tried (1 to 4).
pub const CHAIN_FALLBACKS: usize = 2;
/// The most equations for which Gauss-Newton is as quick as L-BFGS (50 to 300).
pub const FRAME_EQUATIONS: usize = 110;

/// The largest nullity for descent on the entries (16 to 40).
pub const ENTRIES_NULLITY: usize = 26;
/// The work of a step beside its arithmetic, which matters on a small pattern (50 to 500).
pub const ENTRIES_STEP_WORK: u64 = 200;
/// Its damping, as a multiple of the cost (0.005 to 1).
pub const ENTRIES_DAMPING: f64 = 0.05;
/// How far its entries start from ±1 and 0 (0.01 to 0.3).
pub const ENTRIES_SPREAD: f64 = 0.06;
/// The square of how much faster a free entry moves than an edge of size 1 (1 to 10).
pub const ENTRIES_FREE: f64 = 4.0;
/// The least size of an edge, on average (0.002 to 0.05).
pub const ENTRIES_FLOOR: f64 = 0.02;
/// Its pace (a patience of 4 to 11, and a rate of 0.4 to 0.8), and the steps that it is expected to take.
pub const ENTRIES_PACE: Pace =
    Pace { steps: 200, grace: 0, patience: 5, rate: 0.6, slides: true, shrinks: 2 };
pub const ENTRIES_STEPS: u64 = 16;

/// The distance from zero at which L-BFGS holds an edge, times the rank (0.01 to 0.1).
pub const SPHERE_FLOOR: f32 = 0.03;
/// The weight that keeps the two factors of a general matrix alike (0.01 to 0.5).
pub const SPHERE_BALANCE: f32 = 0.1;
/// The cost at which it ends, over the square of that distance (1e-5 to 1e-2).
pub const SPHERE_SOLVED: f64 = 1e-3;
/// The steps that it remembers (3 to 10).
pub const SPHERE_MEMORY: usize = 5;
/// Its pace (a patience of 50 to 300, and a rate of 0.5 to 0.9).
pub const SPHERE_PACE: Pace =
    Pace { steps: usize::MAX, grace: 99, patience: 100, rate: 0.75, slides: false, shrinks: 0 };

/// The work of a part below which it is preferred to any kernel (1e4 to 1e6).
pub const PART_WORK: u64 = 100_000;
/// The residual of a part, and of a kernel, that makes each entry precise enough, over the least
/// eigenvalue or singular value (1e-24 to 1e-21, and 1e-21 to 1e-18).
pub const PART_RESIDUAL: f64 = 1e-22;
pub const KERNEL_RESIDUAL: f64 = 1e-19;
/// The share of the residual that a step may leave, if its derivative is to serve again (0.05 to 0.5).
pub const REFINE_RATE: f64 = 0.25;
/// The most steps of a refinement (20 to 100), and the most derivatives (2 to 8).
pub const REFINE_STEPS: usize = 60;
pub const REFINE_DERIVATIVES: usize = 5;
/// The factor between an estimate of the least eigenvalue and the bound that is claimed (8 to 64).
pub const REFINE_SAFETY: f64 = 16.0;

/// The random bases that are drawn in search of local null vectors, for each square of the
/// dimension (1 to 8), and the least pivot in them (1e-4 to 1e-2).
pub const LOCAL_DRAWS: usize = 2;
pub const LOCAL_PIVOT: f64 = 1e-3;
/// The sizes below which their entries are taken for zero. At a double root a solution has only half
/// its digits (1e-10 to 1e-7, and 1e-6 to 1e-4).
pub const LOCAL_ZEROS: [f64; 2] = [1e-8, 3e-5];

/// The largest order at which a solution is pinned (16 to 64).
pub const PIN_ORDER: usize = 64;
/// The least work that pinning gets for one solution (1e5 to 1e7).
pub const PIN_WORK: u64 = 1_500_000;
/// The residual at which a numerical equation counts as solved (1e-14 to 1e-11).
pub const SOLVED: f64 = 1e-13;
/// Attempts to pin one numerical solution (1 to 10).
pub const PINS_PER_SOLUTION: usize = 2;
/// The relative distances at which simple values are tried for a coordinate (0.001 to 0.5).
pub const PIN_TOLERANCES: [f64; 4] = [0.4, 0.12, 0.03, 0.004];
/// The fraction of its first size to which pinning may shrink an entry (1e-4 to 0.1).
pub const PIN_FLOOR: f64 = 3e-3;
/// The pace after one coordinate is moved (5 to 50 steps).
pub const PIN_PACE: Pace =
    Pace { steps: 14, grace: 0, patience: 1, rate: 0.9, slides: true, shrinks: 0 };
/// The error within which a coordinate that cannot move is taken for a rational (1e-12 to 1e-8).
pub const RECOGNITION_ERROR: f64 = 1e-10;
/// The largest denominator of such a rational (1e3 to 1e6).
pub const RECOGNITION_DENOMINATOR: f64 = 5e4;

/// Up to this order, no matrix is built from structure in the quick rounds (10 to 24).
pub const SEARCHED_ORDER: usize = 16;
/// The longest number, in bits, in a matrix that is built from structure (500 to 20,000).
pub const STRUCTURE_BITS: usize = 4_000;
/// The largest degree of its number field (2 to 10).
pub const STRUCTURE_DEGREE: usize = 8;
/// The elements of a finite field that are tried as the image of its generator (16 to 1e5).
pub const ROOT_CANDIDATES: u32 = 1_024;
/// The last turn of the clique covers; each tries twice as many as the one before (0 to 10).
pub const CLIQUE_TURNS: usize = 5;
/// The count of triangles at which edges are no longer told apart by it (2 to 100).
pub const CLIQUE_TRIANGLES: usize = 16;
/// The largest clique from which a cover spreads to the edges beside it (3 to 8).
pub const CLIQUE_SPREAD: usize = 5;
/// The weights that are tried for a clique (2 to 32).
pub const CLIQUE_WEIGHTS: u32 = 6;
/// The largest order for an orthogonal representation in general position (30 to 300).
pub const ORTHOGONAL_ORDER: usize = 128;
/// Its attempts in a turn (2 to 50).
pub const ORTHOGONAL_ATTEMPTS: usize = 8;
/// Its last turn (0 to 6).
pub const ORTHOGONAL_TURNS: usize = 2;
/// The largest of its random entries (2 to 20).
pub const ORTHOGONAL_UNITS: u32 = 3;
/// The largest order at which eigenvalues are computed (100 to 2,000).
pub const SPECTRUM_ORDER: usize = 600;
/// The distance within which two eigenvalues count as one (1e-10 to 1e-6).
pub const SAME_EIGENVALUE: f64 = 1e-8;
/// The distance within which a coefficient of their polynomial counts as whole (1e-3 to 0.2).
pub const COEFFICIENT_ERROR: f64 = 0.05;
/// The most edges for which signs are solved (500 to 20,000).
pub const SIGNING_EDGES: usize = 6_000;
/// The longest cycles that they make negative (4 to 10).
pub const SIGNING_LENGTH: usize = 8;
/// The largest order at which a Cartesian product is looked for (100 to 100,000).
pub const PRODUCT_ORDER: usize = 5_000;
/// The longest path factor that is given a spectrum (10 to 200).
pub const PATH_LENGTH: usize = 100;
/// The points at which a series for a cycle is tried (1 to 10).
pub const CYCLE_SEEDS: i32 = 3;
/// The nodes for each vertex in the search for one automorphism (2 to 100).
pub const AUTOMORPHISM_NODES: usize = 16;
/// The last turn of the search for an invariant matrix (3 to 10).
pub const INVARIANT_TURNS: usize = 7;
/// The multiple of its share that it gets before descent has had a turn (1 to 16).
pub const INVARIANT_HEAD_START: u64 = 8;
/// Later it gets a share for every so many vertices (8 to 64), up to so many shares (1 to 16).
pub const INVARIANT_ORDER: usize = 16;
pub const INVARIANT_WEIGHT: usize = 8;
/// Its work after an enclosure has been found (1e6 to 1e8).
pub const INVARIANT_EXACT_WORK: u64 = 30_000_000;
/// The useless groups in a row after which it ends (20 to 1,000).
pub const INVARIANT_MISSES: usize = 50;
/// The highest power of a random automorphism that is taken as a generator (1 to 6).
pub const INVARIANT_POWER: usize = 3;
/// With no more unknowns than this, a group may be passed over after the first turn (2 to 8).
pub const INVARIANT_UNKNOWNS: usize = 4;
/// The most unknowns that a group may leave (10 to 100).
pub const INVARIANT_ORBITS: usize = 48;
/// The runs of eigenvalues of which the tightest is chosen to vanish (1 to 10).
pub const INVARIANT_RUNS: usize = 3;
/// The pace for an invariant matrix (10 to 100 steps, and a patience of 2 to 10).
pub const INVARIANT_PACE: Pace =
    Pace { steps: 30, grace: 0, patience: 3, rate: 0.5, slides: false, shrinks: 0 };
/// The residual at which its steps end (1e-13 to 1e-11).
pub const INVARIANT_SOLVED: f64 = 1e-12;
/// Their least damping (1e-13 to 1e-9).
pub const INVARIANT_DAMPING: f64 = 1e-11;
/// The factor by which an entry may differ from 1 (10 to 1,000).
pub const INVARIANT_RANGE: f64 = 60.0;
/// The share of an unknown's axis along the solutions at which it can move (1e-6 to 1e-2).
pub const INVARIANT_FREEDOM: f64 = 1e-4;
/// The denominators that are tried for it (1 to 100).
pub const INVARIANT_DENOMINATORS: [i32; 5] = [1, 2, 3, 6, 20];

/// The least width of the beams that advise pruning (2 to 30).
pub const PRUNE_WIDTH: usize = 6;
/// The most chance that it deletes a stem against their advice (0 to 0.5).
pub const PRUNE_DARING: f64 = 0.3;
/// The plans in a row with no step after which it ends (1 to 10).
pub const PRUNE_MISSES: usize = 2;

/// The largest order at which two separating vertices are looked for (100 to 10,000).
pub const SEPARATION_ORDER: usize = 2_000;
/// The fewest vertices on each side that make a separation worth its twelve patterns (1 to 5).
pub const SEPARATION_SIDE: usize = 2;

/// The most rows and columns together of a general matrix that is searched for as a product.
pub const FACTORS_ORDER: usize = 256;
/// The turns in which partitions into blocks are searched.
pub const PARTITION_TURNS: usize = 6;
/// What the check of a candidate counts as, for each entry, where it often fails.
pub const CANDIDATE_WORK: u64 = 20;
/// The further matrices that `vectors` may offer in each turn, while the checker refuses them.
pub const CANDIDATES_PER_TURN: usize = 2;
/// The most prime factors that are grouped in every way (2 to 8).
pub const PRODUCT_PRIMES: usize = 6;
/// The last turn in which independent sets are sought for exterior products (0 to 4).
pub const EXTERIOR_TURNS: usize = 1;

/// The largest order for the search among the points of subspaces (100 to 1,000).
pub const POINT_ORDER: usize = 256;
/// The most lines in a space that are listed (30 to 2,000).
pub const POINT_LIST: usize = 256;
/// The vectors that a vertex tries while some have no list (1 to 4), and the most that are drawn
/// for them (30 to 1,000).
pub const POINT_TRIES: usize = 2;
pub const POINT_SAMPLES: usize = 256;
/// The least work of one start (2,000 to 1e5).
pub const POINT_WORK: u64 = 10_000;
/// One start in this many aims at the lower bound (2 to 10).
pub const POINT_LEAP: usize = 4;
/// What a nonzero entry takes from a space over GF(2), GF(3) and so on, in 256ths of a dimension.
pub const POINT_NONZERO: [usize; 12] = [256, 94, 53, 35, 26, 20, 16, 14, 12, 10, 9, 8];
/// How far the order of the vertices may stray from the best, in the same units (1 to 256).
pub const POINT_NOISE: usize = 128;

/// The turns for which the torus waits (0 to 4), the most vertices that are deleted for it (0 to 3),
/// and the largest order (20 to 100).
pub const TOROIDAL_TURNS: usize = 3;
pub const TOROIDAL_DELETIONS: usize = 2;
pub const TOROIDAL_ORDER: usize = 64;

/// The turns for which a formula over a finite field waits, on a small pattern (0 to 4).
pub const FORMULA_TURNS: usize = 3;
/// The turns for which a matroid waits, on a pattern with no signs (0 to 4).
pub const MATROID_TURNS: usize = 2;
/// The work that a matroid's formula should have for each of its clauses, with no signs and with
/// them (20 to 500).
pub const CLAUSE_WORK: [u64; 2] = [30, 100];
/// The most clauses in it (1e5 to 4e6).
pub const MATROID_CLAUSES: f64 = 3e6;

/// The work of each question in the first passes over an inertia set (1e6 to 1e9).
pub const INERTIA_WORK: [u64; 2] = [5_000_000, 40_000_000];

/// The work that forts first get, when a beam has not shown a forcing set to be least (1e5 to 1e7).
pub const FORT_WORK: u64 = 1_000_000;
/// The largest order at which a wider beam is the quicker way to Z₊ (12 to 24).
pub const FORT_ORDER: usize = 14;

/// The work for a parameter of `bounds` that was not asked for by name, and is optional.
pub const OPTIONAL_WORK: u64 = 2_000_000;
