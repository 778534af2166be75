//! The quick route: M = Z for a small graph, checked in machine words with no allocation.
//!
//! The matrix comes as A = UᵀDU, where U has r rows and D is symmetric. So A is symmetric of rank
//! at most r, and is semidefinite if D is the identity. A forcing set of n - r vertices shows that
//! no matrix has a smaller rank, by the theorems in `forcing.rs`.
//!
//! Nothing here can overflow, in any build: an entry of A is a sum of at most 16 products of two
//! numbers below 32, which fits its 16-bit lane. The loops over all 16 vertices have no branch, and
//! are inlined so that they are compiled for the caller's vector instructions.

use minrank_core::SmallGraph;

use crate::{Diagonal, Field, Matrices, Problem, Rejection, WitnessError};

/// The most vertices, and the most rows of U.
pub const LANES: usize = SmallGraph::MAX_ORDER;

/// Every entry of U is smaller than this power of two, in absolute value.
pub const COORDINATE_BOUND: u8 = 32;
const _: () = assert!(LANES * (COORDINATE_BOUND as usize).pow(2) <= i16::MAX as usize);

/// The neighbours of each vertex.
type Rows = [u16; LANES];

/// A kind of problem that the quick route checks.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Route {
    /// Symmetric matrices in characteristic 0.
    Symmetric,
    /// Real positive semidefinite matrices.
    Semidefinite,
    /// Symmetric matrices over GF(2).
    Binary,
}

/// The matrix UᵀDU, where D has planes [0 1; 1 0] first, and is diagonal after them.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Gram {
    /// The rows of U, with a lane for each vertex. Only the first `rank` count.
    pub coordinates: [[i8; LANES]; LANES],
    /// The order of D.
    pub rank: u8,
    /// The number of planes.
    pub planes: u8,
    /// How many of the last diagonal entries of D are -1. The others are 1.
    pub negative: u8,
}

impl Route {
    /// The route for a problem that is, in every respect, one of those listed here.
    pub fn of(problem: &Problem) -> Option<Route> {
        use Field::{Complex, Finite, Integer, Rational, Real};
        let route = match (problem.matrices, problem.field) {
            (Matrices::Symmetric, Real | Complex | Rational | Integer) => Route::Symmetric,
            (Matrices::Psd, Real | Rational | Integer) => Route::Semidefinite,
            (Matrices::Symmetric, Finite(2)) => Route::Binary,
            _ => return None,
        };
        (*problem == Problem::new(problem.field, problem.matrices, Diagonal::Free)).then_some(route)
    }

    /// Checks that the minimum rank is `matrix.rank`. The forcing set has a bit for each vertex.
    #[inline(always)]
    pub fn check(
        self,
        graph: &SmallGraph,
        matrix: &Gram,
        forcing_set: u16,
    ) -> Result<usize, Rejection> {
        let (order, rows, claimed) = (graph.order(), graph.rows(), usize::from(matrix.rank));
        let all = u16::MAX >> (LANES - order);
        self.check_matrix(&rows, all, matrix)?;
        let white = all & !forcing_set;
        let proved = if self.colours(&rows, white) { white.count_ones() as usize } else { 0 };
        if proved == claimed { Ok(claimed) } else { Err(Rejection::Lower { claimed, proved }) }
    }

    #[inline(always)]
    fn check_matrix(self, rows: &Rows, all: u16, matrix: &Gram) -> Result<(), WitnessError> {
        let [rank, planes, negative] =
            [matrix.rank, matrix.planes, matrix.negative].map(usize::from);
        if rank > LANES || 2 * planes + negative > rank {
            return Err(WitnessError::Limit("the order of a form"));
        }
        if self == Route::Semidefinite && planes + negative > 0 {
            let negative = planes + negative;
            return Err(WitnessError::Signs { positive: rank - negative, negative });
        }
        let sizes = matrix.coordinates.as_flattened().iter().map(|value| value.unsigned_abs());
        if sizes.fold(0, |all, size| all | size) >= COORDINATE_BOUND {
            return Err(WitnessError::Limit("the size of a coordinate"));
        }
        // Over GF(2) only the last bit of an entry counts.
        let significant = if self == Route::Binary { 1 } else { -1 };
        let mut images = [[0; LANES]; LANES];
        for k in 0..rank {
            let partner = &matrix.coordinates[if k < 2 * planes { k ^ 1 } else { k }];
            let sign = if k + negative < rank { 1 } else { -1 };
            images[k] = lanes(|j| i16::from(partner[j]).wrapping_mul(sign));
        }
        let own = singletons();
        for i in members(all) {
            let mut row = [0_i16; LANES];
            for k in members(!u16::MAX.unbounded_shl(rank as u32)) {
                let factor = i16::from(matrix.coordinates[k][i]);
                row = lanes(|j| row[j].wrapping_add(factor.wrapping_mul(images[k][j])));
            }
            let (edges, others) = (rows[i], all & !own[i]);
            let is_wrong = |j: usize| {
                ((row[j] & significant == 0) != (edges & own[j] == 0)) & (others & own[j] != 0)
            };
            if (0..LANES).fold(false, |any, j| any | is_wrong(j)) {
                let j = (0..LANES).position(is_wrong).unwrap_or(i);
                let is_edge = rows[i] & own[j] != 0;
                return Err(if is_edge {
                    WitnessError::Zero(i, j)
                } else {
                    WitnessError::NotZero(i, j)
                });
            }
        }
        Ok(())
    }

    /// Whether forcing colours every white vertex.
    #[inline(always)]
    fn colours(self, rows: &Rows, mut white: u16) -> bool {
        let own = singletons();
        while white != 0 {
            // Semidefinite forcing sees one component at a time, and none affects another.
            let part = if self == Route::Semidefinite { component(rows, white) } else { white };
            let forced = union(|v| {
                let seen = rows[v] & part;
                seen & when(white & own[v] == 0) & when(seen & seen.wrapping_sub(1) == 0)
            });
            if forced == 0 {
                return false;
            }
            white &= !forced;
        }
        true
    }
}

/// The component of the first white vertex, among the white ones.
#[inline(always)]
fn component(rows: &Rows, white: u16) -> u16 {
    let (mut before, mut reached) = (0, white & white.wrapping_neg());
    let own = singletons();
    while reached != before {
        before = reached;
        reached |= white & union(|v| rows[v] & when(before & own[v] != 0));
    }
    reached
}

/// The set of each vertex alone. If the compiler saw these constants, it would take the lanes apart.
#[inline(always)]
fn singletons() -> &'static Rows {
    const SETS: Rows =
        [1, 2, 4, 8, 16, 32, 64, 128, 256, 512, 1024, 2048, 4096, 8192, 16384, 32768];
    std::hint::black_box(&SETS)
}

#[inline(always)]
fn members(mut set: u16) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let v = (set != 0).then_some(set.trailing_zeros() as usize)?;
        set &= set - 1;
        Some(v)
    })
}

/// A value for each lane.
#[inline(always)]
fn lanes<T: Copy + Default>(value: impl Fn(usize) -> T) -> [T; LANES] {
    let mut lanes = [T::default(); LANES];
    for v in 0..LANES {
        lanes[v] = value(v);
    }
    lanes
}

/// The union of a set for each lane.
#[inline(always)]
fn union(set: impl Fn(usize) -> u16) -> u16 {
    let mut union = 0;
    for v in 0..LANES {
        union |= set(v);
    }
    union
}

/// Every vertex if `condition` holds, and else none.
#[inline(always)]
fn when(condition: bool) -> u16 {
    u16::from(condition).wrapping_neg()
}
