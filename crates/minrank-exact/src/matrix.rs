//! Rank and inertia of symmetric and skew-symmetric matrices, by congruence.
//!
//! By Sylvester's law of inertia, a nonzero diagonal pivot contributes one eigenvalue of its own
//! sign, and a 2 × 2 pivot with a zero on its diagonal contributes one of each sign.
//!
//! The checker alone eliminates here, so that no search shares a fault with it. [`small_inertia`]
//! repeats [`SparseMatrix`] in machine words, for the speed of a census's many small witnesses.

use std::cmp::Ordering;
use std::collections::{BTreeMap, BTreeSet};

use crate::{Field, Meter, OverLimit};

/// The cost of finding an entry and its mirror image, and the bytes of a row that an entry takes
/// beyond its value.
const SLOT_COST: u64 = 800;
const SLOT_BYTES: usize = 64;

/// How the entry (j, i) follows from the entry (i, j).
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Symmetry {
    /// It is the same.
    Symmetric,
    /// It is the negative.
    Skew,
}

/// The rank of a matrix, and the signs of its eigenvalues.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub struct Inertia {
    /// The rank.
    pub rank: usize,
    /// The number of negative eigenvalues. It means something only for a symmetric matrix over
    /// an ordered field.
    pub negative: usize,
}

impl Inertia {
    /// The number of positive eigenvalues, where `negative` has a meaning.
    pub fn positive(self) -> usize {
        self.rank - self.negative
    }
}

/// A square matrix that is symmetric or skew-symmetric, stored by rows.
#[derive(Debug, Clone)]
pub struct SparseMatrix<'f, F: Field> {
    field: &'f F,
    symmetry: Symmetry,
    /// The values are boxed, since most rows of a large matrix fill little of their one node.
    rows: Vec<BTreeMap<usize, Box<F::Element>>>,
    /// About how much memory the entries take.
    bytes: usize,
}

/// Why an elimination stops short.
enum Halt {
    NoInverse,
    Limit(OverLimit),
}

impl From<OverLimit> for Halt {
    fn from(cause: OverLimit) -> Self {
        Halt::Limit(cause)
    }
}

/// What an elimination may use: its work, and the most that the entries may grow to.
type Room<'a> = (&'a Meter<'a>, usize);

type Line<F> = Vec<(usize, <F as Field>::Element)>;

impl<'f, F: Field> SparseMatrix<'f, F> {
    /// The zero matrix of an order.
    pub fn new(field: &'f F, symmetry: Symmetry, order: usize) -> Self {
        SparseMatrix { field, symmetry, rows: vec![BTreeMap::new(); order], bytes: 0 }
    }

    /// Adds `value` to the entry (i, j), and what the symmetry demands to the entry (j, i).
    pub fn add(&mut self, i: usize, j: usize, value: &F::Element) {
        let field = self.field;
        let sum = match self.rows[i].get(&j) {
            Some(old) => field.add(old, value),
            None => value.clone(),
        };
        if i != j {
            self.put(j, i, self.mirror(&sum));
        }
        self.put(i, j, sum);
    }

    /// The rank and inertia; `None` if a pivot that is not zero has no inverse.
    ///
    /// The shortest row is eliminated first, so a matrix whose graph is a forest, or is made of
    /// small blocks, takes nearly linear time.
    pub fn inertia(self) -> Option<Inertia> {
        Meter::without_limit(|meter| self.inertia_within(meter, usize::MAX))
    }

    /// [`Self::inertia`], charged to a meter, and with at most `growth` more bytes of entries.
    pub fn inertia_within(
        mut self,
        meter: &Meter,
        growth: usize,
    ) -> Result<Option<Inertia>, OverLimit> {
        if let Some(inertia) = self.dominant_inertia(meter)? {
            return Ok(Some(inertia));
        }
        match self.eliminate((meter, self.bytes.saturating_add(growth))) {
            Ok(inertia) => Ok(Some(inertia)),
            Err(Halt::NoInverse) => Ok(None),
            Err(Halt::Limit(cause)) => Err(cause),
        }
    }

    fn eliminate(&mut self, room: Room) -> Result<Inertia, Halt> {
        let (field, meter) = (self.field, room.0);
        let inverse =
            |value: &F::Element| field.inverse_within(value, meter)?.ok_or(Halt::NoInverse);
        let mut inertia = Inertia::default();
        let lengths = self.rows.iter().enumerate().map(|(i, row)| (row.len(), i));
        let mut queue: BTreeSet<(usize, usize)> = lengths.filter(|row| row.0 > 0).collect();
        while let Some((length, u)) = queue.pop_first() {
            if length != self.rows[u].len() {
                continue;
            }
            let touched = if let Some(pivot) = self.rows[u].get(&u).cloned() {
                let row = self.remove(u, u);
                self.subtract(&row, &row, &inverse(&pivot)?, room)?;
                inertia.rank += 1;
                inertia.negative +=
                    usize::from(field.sign_within(&pivot, meter)? == Some(Ordering::Less));
                row
            } else {
                let partner = self.rows[u].iter().min_by_key(|&(&v, _)| self.rows[v].len());
                let Some((&v, b)) = partner else { continue };
                // The inverse of [0 b; c d] is [-d/(bc) 1/c; 1/b 0].
                let over_b = inverse(b)?;
                let over_c = self.mirror(&over_b);
                let d = self.rows[v].get(&v).cloned();
                let (mut row_u, row_v) = (self.remove(u, v), self.remove(v, u));
                self.subtract(&row_u, &row_v, &over_c, room)?;
                self.subtract(&row_v, &row_u, &over_b, room)?;
                if let Some(d) = d {
                    let corner = self.times(&d, &self.times(&over_b, &over_c, meter)?, meter)?;
                    self.subtract(&row_u, &row_u, &field.neg(&corner), room)?;
                }
                inertia.rank += 2;
                inertia.negative += 1;
                row_u.extend(row_v);
                row_u
            };
            queue.extend(touched.iter().map(|&(i, _)| (self.rows[i].len(), i)));
        }
        Ok(inertia)
    }

    /// If each diagonal entry outweighs the rest of its row, then by Gershgorin's theorem the
    /// eigenvalues have the signs of the diagonal. This is linear where elimination is cubic.
    fn dominant_inertia(&self, meter: &Meter) -> Result<Option<Inertia>, OverLimit> {
        let field = self.field;
        let mut negative = 0;
        for (i, row) in self.rows.iter().enumerate() {
            if !row.contains_key(&i) {
                return Ok(None);
            }
            let mut excess = field.zero();
            for (&j, value) in row {
                let Some(sign) = field.sign_within(value, meter)? else { return Ok(None) };
                negative += usize::from(i == j && sign.is_lt());
                meter.charge(1, field.cost(field.length(&excess), field.length(value)))?;
                let add = (i == j) != sign.is_lt();
                excess = if add { field.add(&excess, value) } else { field.sub(&excess, value) };
            }
            if field.sign_within(&excess, meter)? != Some(Ordering::Greater) {
                return Ok(None);
            }
        }
        Ok(Some(Inertia { rank: self.rows.len(), negative }))
    }

    fn mirror(&self, value: &F::Element) -> F::Element {
        match self.symmetry {
            Symmetry::Symmetric => value.clone(),
            Symmetry::Skew => self.field.neg(value),
        }
    }

    fn times(
        &self,
        a: &F::Element,
        b: &F::Element,
        meter: &Meter,
    ) -> Result<F::Element, OverLimit> {
        meter.charge(1, self.field.cost(self.field.length(a), self.field.length(b)))?;
        Ok(self.field.mul(a, b))
    }

    fn bytes_of(&self, value: &F::Element) -> usize {
        SLOT_BYTES + self.field.bytes(self.field.length(value))
    }

    /// Replaces one entry, without its mirror image.
    fn put(&mut self, i: usize, j: usize, value: F::Element) {
        let old = if self.field.is_zero(&value) {
            self.rows[i].remove(&j)
        } else {
            self.bytes += self.bytes_of(&value);
            self.rows[i].insert(j, Box::new(value))
        };
        self.bytes -= old.map_or(0, |old| self.bytes_of(&old));
    }

    /// Clears row and column `u`, and returns the row outside the columns `u` and `partner`.
    fn remove(&mut self, u: usize, partner: usize) -> Line<F> {
        let row = std::mem::take(&mut self.rows[u]);
        for (&i, value) in &row {
            self.bytes -= self.bytes_of(value);
            self.put(i, u, self.field.zero());
        }
        row.into_iter()
            .filter(|&(j, _)| j != u && j != partner)
            .map(|(j, value)| (j, *value))
            .collect()
    }

    /// Subtracts column · factor · row on and above the diagonal, and mirrors that. The column is
    /// given by the row that mirrors it. The calls for one pivot together keep the symmetry.
    fn subtract(
        &mut self,
        column: &Line<F>,
        row: &Line<F>,
        factor: &F::Element,
        (meter, most): Room,
    ) -> Result<(), OverLimit> {
        let field = self.field;
        for (i, left) in column {
            let left = field.neg(&self.times(&self.mirror(left), factor, meter)?);
            for (j, right) in &row[row.partition_point(|(j, _)| j < i)..] {
                let term = self.times(&left, right, meter)?;
                let old = self.rows[*i].get(j).map_or(0, |old| field.length(old));
                meter.charge(1, field.cost(old, field.length(&term)).saturating_add(SLOT_COST))?;
                self.add(*i, *j, &term);
            }
            if self.bytes > most {
                return Err(OverLimit("memory"));
            }
        }
        Ok(())
    }
}

/// The inertia of a symmetric integer matrix in machine words; `None` on overflow.
///
/// `matrix` holds all `order` rows and is overwritten. This is Bareiss's elimination: after each
/// step the entries are minors, so each division is exact, and the true pivot is the quotient of
/// two consecutive leading minors. [`SparseMatrix::inertia`] is its plain twin.
pub fn small_inertia(matrix: &mut [i64], order: usize) -> Option<Inertia> {
    let mut inertia = Inertia::default();
    let mut previous = 1;
    // The block still to be eliminated is the first `size` rows and columns.
    for size in (1..=order).rev() {
        let last = size - 1;
        let pivot_row = match (0..size).rev().find(|&i| matrix[i * order + i] != 0) {
            Some(row) => row,
            None => {
                let mut places = (0..size).flat_map(|i| (0..i).map(move |j| (i, j)));
                let Some((u, v)) = places.find(|&(i, j)| matrix[i * order + j] != 0) else {
                    break;
                };
                // Adding row and column v to u puts twice the entry (u, v) on the diagonal.
                for k in 0..size {
                    matrix[u * order + k] =
                        matrix[u * order + k].checked_add(matrix[v * order + k])?;
                }
                for k in 0..size {
                    matrix[k * order + u] =
                        matrix[k * order + u].checked_add(matrix[k * order + v])?;
                }
                u
            }
        };
        if pivot_row != last {
            (0..size).for_each(|k| matrix.swap(pivot_row * order + k, last * order + k));
            (0..size).for_each(|k| matrix.swap(k * order + pivot_row, k * order + last));
        }
        let (block, row) = matrix.split_at_mut(last * order);
        let pivot = row[last];
        for i in 0..last {
            for j in 0..=i {
                let scaled = block[i * order + j].checked_mul(pivot)?;
                let minor = scaled.checked_sub(row[i].checked_mul(row[j])?)?;
                let minor = if previous == 1 { minor } else { minor.checked_div(previous)? };
                (block[i * order + j], block[j * order + i]) = (minor, minor);
            }
        }
        inertia.rank += 1;
        inertia.negative += usize::from((pivot < 0) != (previous < 0));
        previous = pivot;
    }
    Some(inertia)
}
