//! The strategies, and the order in which they get their turns.
//!
//! Any of them may decline; exhaustion over a finite field, and algebra otherwise, always ends.

pub(crate) mod complete;
pub(crate) mod lower;
mod negated;
mod relaxed;
mod split;
mod upper;

use minrank_proof::Invariances;

use crate::error::named;
use crate::search::Row;
use crate::search::Serves::{With, Without};
use crate::search::Share::{self, Sliced, Whole};
pub(crate) use upper::invariant::exact;
pub(crate) use upper::vectors::Pools;

/// Each row has a variant with its number, which never changes; the name, and any former one; the
/// function; the round and the share of work of its first turn; and the invariances by which it
/// serves a task.
macro_rules! schedule {
    ($($(#[$doc:meta])* $strategy:ident = $number:literal, $($name:literal)|+, $run:path, $round:expr, $share:expr, $serves:expr;)*) => {
        /// One way of narrowing the interval.
        #[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        pub enum Strategy {
            $($(#[$doc])* $strategy = $number,)*
        }

        pub(crate) const SCHEDULE: &[Row] =
            &[$(Row { number: $number, run: $run, round: $round, share: $share, serves: $serves },)*];

        impl Strategy {
            /// Every strategy, in the order of the schedule.
            pub fn all() -> impl Iterator<Item = Strategy> {
                [$(Strategy::$strategy),*].into_iter()
            }

            /// Its name, and then any former one.
            pub(crate) fn names(self) -> &'static [&'static str] {
                match self { $(Strategy::$strategy => &[$($name),+],)* }
            }
        }
    };
}

const UNLIMITED: Share = Whole(u64::MAX);
const NONE: Invariances = Invariances::NONE;
const SCALING: Invariances = Invariances::SCALING;
const SUBMATRIX: Invariances = Invariances::SUBMATRIX;
/// What builds a matrix from pieces, or passes to patterns that lose the signs, needs them all.
const ALL: Invariances = Invariances::ALL;

schedule! {
    /// Zero forcing.
    Forcing = 0, "forcing", lower::forcing::forcing, 0, UNLIMITED, With(NONE);
    /// Positive semidefinite forcing.
    Semidefinite = 1, "semidefinite", lower::forcing::semidefinite, 0, UNLIMITED, With(NONE);
    /// With the strong Arnold property, the count of the edges.
    Dimension = 24, "dimension", lower::strong::dimension, 0, UNLIMITED, Without(SUBMATRIX);
    /// With that property, forcing with hops.
    Hops = 25, "hops", lower::strong::floor, 0, Whole(20_000), Without(SUBMATRIX);
    /// For Colin de Verdière's matrices, drawings in the plane, with some vertices left out.
    Planar = 26, "planar", lower::planar::planar, 0, Whole(50_000), Without(SUBMATRIX);
    /// With the strong Arnold property, one component at a time.
    Components = 27, "components", split::components::components, 0, UNLIMITED, Without(ALL);
    /// With signs, ±1 as they say, and the Laplacians.
    Obvious = 32, "obvious", upper::obvious::obvious, 1, Whole(100_000), Without(ALL);
    /// A search among small vectors for a Gram representation.
    Vectors = 2, "vectors", upper::vectors::vectors, 0, Whole(200), With(SCALING);
    /// Over a finite field, a search of all matrices that prunes by rank.
    Exhaust = 3, "exhaust", complete::exhaust::exhaust, 0, Whole(20_000), With(ALL);
    /// A zero block whose rows outnumber the eigenvalues of one sign.
    Hollow = 4, "isotropic" | "hollow", lower::isotropic::isotropic, 1, Whole(1_000_000), With(ALL);
    /// Components and cut vertices.
    Peel = 5, "peel", split::peel::peel, 1, UNLIMITED, With(ALL);
    /// Large classes of twin vertices are cut down.
    Twins = 6, "twins", split::twins::twins, 1, UNLIMITED, With(ALL);
    /// Covers of the edges by cliques.
    Cliques = 7, "cliques", upper::cliques::cliques, 1, Whole(500_000), With(ALL);
    /// The spectra of the factors of a Cartesian product.
    Product = 8, "product", upper::product::product, 1, Whole(2_000_000), With(ALL);
    /// Kronecker products, for strong and tensor products of graphs.
    Kronecker = 33, "kronecker", upper::kronecker::kronecker, 2, Whole(1_000_000), With(ALL);
    /// Multiple eigenvalues of the adjacency matrix, a signed one and the Laplacian.
    Spectrum = 9, "spectrum", upper::spectrum::spectrum, 1, Whole(4_000_000), With(ALL);
    /// Enhanced zero forcing, with the odd-cycle rule.
    Enhanced = 10, "enhanced", lower::enhanced::enhanced, 1, Whole(100_000), With(ALL);
    /// The forcing game for a bounded number of negative eigenvalues.
    Game = 11, "game", lower::enhanced::game, 1, Whole(100_000), With(ALL);
    /// Exterior products, where a few independent sets at each vertex hold the non-edges.
    Exterior = 35, "exterior", upper::exterior::exterior, 2, Whole(1_000_000), With(ALL);
    /// A numerical search among the matrices that some automorphisms keep.
    Invariant = 15, "invariant", upper::invariant::invariant, 2, Sliced(50_000), With(ALL);
    /// The two cases for a leaf.
    Pendant = 12, "pendant", split::pendant::pendant, 2, Whole(100_000), With(ALL);
    /// Leaves and other vertices are taken off a sparse graph, as forcing advises.
    Prune = 20, "prune", upper::prune::prune, 2, Sliced(50_000), With(ALL);
    /// Numerical descent, made exact by pinning or by an enclosure.
    Descent = 13, "descent", upper::descent::descent, 2, Sliced(50_000), With(SCALING);
    /// Over a finite field, vectors from the spaces that the earlier ones leave.
    Points = 22, "points", upper::points::points, 2, Sliced(100_000), With(ALL);
    /// Weighted Laplacians, of nullity 1 or 2.
    Flow = 14, "laplacian" | "flow", upper::laplacian::laplacian, 3, Whole(100_000), With(ALL);
    /// The matrices with a zero diagonal, where forcing leaves room for them.
    Loopless = 21, "loopless", upper::loopless::loopless, 3, Whole(1_000_000), With(ALL);
    /// Orthogonal representations in general position.
    Border = 16, "orthogonal" | "border", upper::orthogonal::orthogonal, 4, Whole(400_000), With(ALL);
    /// Separations by two vertices.
    Separation = 17, "separation", split::separation::separation, 3, Whole(100_000), With(ALL);
    /// A smaller induced subgraph that already needs the rank.
    Induced = 18, "induced", lower::induced::induced, 4, Whole(400_000), With(NONE);
    /// The reduced polynomial system, which decides every rank in characteristic 0.
    Algebra = 19, "algebra", complete::algebra::algebra, 3, Whole(400_000), With(SCALING);
    /// Semidefinite forcing in each case of the signs of the edges.
    Balance = 23, "balance", lower::balance::balance, 3, Whole(2_000_000), With(ALL);
    /// A submatrix whose signs keep it from being singular.
    Determinant = 28, "determinant", lower::determinant::determinant, 1, Whole(50_000), Without(ALL);
    /// The search again, without the signs and the strong Arnold property.
    Relaxed = 29, "relaxed", relaxed::relaxed, 3, Whole(400_000), Without(ALL);
    /// Where entries may vanish, blocks of ones that hold those that may not.
    Partition = 30, "partition", upper::partition::partition, 1, Whole(50_000), With(ALL);
    /// For a general matrix, a vector for each row and for each column.
    Factors = 31, "factors", upper::factors::factors, 1, Sliced(20_000), With(SCALING);
    /// For a general matrix, the search for a symmetric one.
    Symmetric = 36, "symmetric", upper::symmetric::symmetric, 2, Whole(200_000), With(SCALING);
    /// Over a small finite field, a formula for the factors, which decides every rank.
    Sat = 37, "sat", complete::sat::sat, 2, Whole(3_000_000), With(ALL);
    /// A formula for the signs of the minors, or for which of them vanish.
    Matroid = 38, "matroid", lower::matroid::matroid, 2, Whole(1_000_000), With(SCALING);
    /// With at most one positive eigenvalue, the search for the negative of the matrix.
    Negated = 34, "negated", negated::negated, 2, UNLIMITED, With(NONE);
}

#[allow(non_upper_case_globals, reason = "they stand for variants")]
impl Strategy {
    /// The name that the command line has for [`Strategy::Hollow`].
    pub const Isotropic: Strategy = Strategy::Hollow;
    /// Likewise for [`Strategy::Flow`].
    pub const Laplacian: Strategy = Strategy::Flow;
    /// Likewise for [`Strategy::Border`].
    pub const Orthogonal: Strategy = Strategy::Border;
}

named!(Strategy, Strategy::all(), |strategy| strategy.names());
