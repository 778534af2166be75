//! A subdirect sum: a witness put together from those of smaller patterns, which may overlap.

use std::collections::HashMap;

use itertools::Itertools;
use minrank_exact::{Field as _, FiniteField, NumberField, Rational, Univariate};
use minrank_proof::{Entries, Entry, Kernel, Part, Pattern, Problem, Witness};

use super::enclosure::enclosure;
use super::scalars::{evaluate, finite_field};

/// An entry: a polynomial in the generator of the sum's field, be that a number field or finite.
pub(crate) type Value = Univariate;

type Sparse = HashMap<(usize, usize), Value>;

pub(crate) struct SubdirectSum {
    numbers: NumberField,
    finite: Option<FiniteField>,
    /// Whether the entry (j, i) is minus the entry (i, j).
    skew: bool,
    /// The exact entries with i ≤ j, and for a Hermitian matrix their imaginary parts.
    real: Sparse,
    imaginary: Sparse,
    parts: Vec<Part>,
    kernels: Vec<Kernel>,
}

impl SubdirectSum {
    /// The work of adding or copying one entry.
    pub const ENTRY_WORK: u64 = 16;

    /// The zero matrix.
    pub fn new(problem: &Problem) -> SubdirectSum {
        let (real, imaginary, parts, kernels) = Default::default();
        let (numbers, finite) = (NumberField::rationals(), finite_field(problem));
        SubdirectSum { numbers, finite, skew: problem.is_skew(), real, imaginary, parts, kernels }
    }

    /// Makes room for so many entries.
    pub fn reserve(&mut self, entries: usize) {
        self.real.reserve(entries);
    }

    pub fn one() -> Value {
        Value::constant(1)
    }

    /// Whether the matrix has no part that is only enclosed.
    pub fn is_exact(&self) -> bool {
        self.parts.is_empty() && self.kernels.is_empty()
    }

    /// A few nonzero elements, which are distinct unless the field is too small.
    pub fn units(&self) -> [Value; 2] {
        let second = self.finite.as_ref().map(|field| unpack(field, 2.min(field.order() - 1)));
        [SubdirectSum::one(), second.unwrap_or(Value::constant(2))]
    }

    fn reduce(&self, value: Value) -> Value {
        match &self.finite {
            None if value.degree() == 0 => value,
            None => self.numbers.reduce(&value),
            Some(field) => unpack(field, pack(field, &value)),
        }
    }

    pub fn plus(&self, a: &Value, b: &Value) -> Value {
        self.reduce(a + b)
    }

    pub fn minus(&self, a: &Value, b: &Value) -> Value {
        self.reduce(a - b)
    }

    pub fn times(&self, a: &Value, b: &Value) -> Value {
        self.reduce(a * b)
    }

    pub fn inverse(&self, a: &Value) -> Option<Value> {
        match &self.finite {
            None => self.numbers.inverse(a),
            Some(field) => Some(unpack(field, field.inverse(&pack(field, a))?)),
        }
    }

    /// The exact real part of whichever of the entries (i, j) and (j, i) is above the diagonal.
    pub fn get(&self, i: usize, j: usize) -> Value {
        self.real.get(&(i.min(j), i.max(j))).cloned().unwrap_or_default()
    }

    /// Sets the entry (i, j), and (j, i) with it.
    pub fn set(&mut self, i: usize, j: usize, value: Value) {
        let value = if self.skew && i > j { self.reduce(-value) } else { value };
        self.real.insert((i.min(j), i.max(j)), value);
    }

    /// Gives the entry `to`, which is on or above the diagonal, the value of the entry `from`.
    pub fn copy(&mut self, (i, j): (usize, usize), to: (usize, usize)) {
        let value = self.get(i, j);
        self.real.insert(to, if self.skew && i > j { self.reduce(-value) } else { value });
        if let Some(value) = self.imaginary.get(&(i.min(j), i.max(j))).cloned() {
            self.imaginary.insert(to, if i > j { -value } else { value });
        }
    }

    /// Makes the entries of row `v` nonzero where `pattern` asks it, at the columns that are
    /// `present`. Whatever the row holds, it adds at most 2 to the rank.
    pub fn fill_row(&mut self, pattern: &Pattern, v: usize, present: impl Fn(usize) -> bool) {
        for (w, _) in pattern.row(v).filter(|&(w, entry)| entry == Entry::Nonzero && present(w)) {
            self.set(v, w, SubdirectSum::one());
        }
    }

    /// Adds the matrix of ones on a leaf and its stem, which has rank 1.
    pub fn add_leaf(&mut self, leaf: usize, stem: usize) {
        for (i, j) in [(leaf, leaf), (leaf, stem), (stem, stem)] {
            self.set(i, j, self.plus(&self.get(i, j), &SubdirectSum::one()));
        }
    }

    /// Clears the entries of a leaf. If its diagonal is nonzero, the Schur complement is taken,
    /// which lowers the rank by 1, and the result is true.
    pub fn remove_leaf(&mut self, leaf: usize, stem: usize) -> bool {
        let place = (leaf.min(stem), leaf.max(stem));
        let edge = [&mut self.real, &mut self.imaginary]
            .map(|half| half.remove(&place).unwrap_or_default());
        let pivot = self.real.remove(&(leaf, leaf)).and_then(|pivot| self.inverse(&pivot));
        if let Some(inverse) = &pivot {
            let norm = self.plus(&self.times(&edge[0], &edge[0]), &self.times(&edge[1], &edge[1]));
            self.set(stem, stem, self.minus(&self.get(stem, stem), &self.times(&norm, inverse)));
        }
        pivot.is_some()
    }

    /// Adds a witness whose k-th vertex is `vertices[k]`. `None` if there is no witness, or if it
    /// lies in another number field than an earlier one.
    pub fn add(&mut self, witness: Option<&Witness>, vertices: &[usize]) -> Option<()> {
        self.add_scaled(witness?, vertices, &SubdirectSum::one())
    }

    /// Like [`SubdirectSum::add`], for a multiple. That of an enclosure or a Hermitian matrix must be 1.
    pub fn add_scaled(
        &mut self,
        witness: &Witness,
        vertices: &[usize],
        factor: &Value,
    ) -> Option<()> {
        let constants = |entries: &Entries<Rational>| {
            entries.iter().map(|(i, j, x)| (*i, *j, Value::constant(x.clone()))).collect()
        };
        let real: Entries<Value> = match witness {
            Witness::Rational(entries) => constants(entries),
            Witness::Finite(field, entries) => {
                entries.iter().map(|&(i, j, x)| (i, j, unpack(field, x))).collect()
            }
            Witness::Algebraic(matrix) => {
                if self.numbers.minpoly().degree() == 1 {
                    self.numbers = matrix.field.clone();
                } else if matrix.field.minpoly().degree() > 1 && matrix.field != self.numbers {
                    return None;
                }
                for (i, j, value) in &matrix.imaginary {
                    let (i, j) = (vertices[*i], vertices[*j]);
                    let value = if i < j { value.clone() } else { -value.clone() };
                    self.imaginary.insert((i.min(j), i.max(j)), value);
                }
                matrix.entries.clone()
            }
            _ => {
                let (enclosure, kernels) =
                    witness.as_enclosure().filter(|_| *factor == SubdirectSum::one())?;
                let moved = |part: &Part| Part {
                    vertices: part.vertices.iter().map(|&v| vertices[v]).collect(),
                    ..part.clone()
                };
                self.parts.extend(enclosure.parts.iter().map(moved));
                self.kernels
                    .extend(kernels.iter().map(|kernel| moved_kernel(kernel, vertices, self.skew)));
                constants(&enclosure.exact)
            }
        };
        for (i, j, value) in real {
            let (i, j) = (vertices[i], vertices[j]);
            self.set(i, j, self.plus(&self.get(i, j), &self.times(&value, factor)));
        }
        Some(())
    }

    /// The witness for `pattern`. `None` if it would need both an enclosure and a number field.
    pub fn finish(self, pattern: &Pattern) -> Option<Witness> {
        let is_exact = self.is_exact();
        let listed = |half: Sparse| {
            let entries = half.into_iter().map(|((i, j), value)| (i, j, value));
            entries.sorted_unstable_by_key(|entry| (entry.0, entry.1))
        };
        if let Some(field) = self.finite {
            let entries = listed(self.real).map(|(i, j, value)| (i, j, pack(&field, &value)));
            let entries = entries.filter(|entry| entry.2 != 0).collect();
            return Some(Witness::Finite(field, entries));
        }
        let [real, imaginary] = [self.real, self.imaginary].map(|half| listed(half).collect());
        match Witness::over(self.numbers, real, imaginary) {
            exact if is_exact => Some(exact),
            Witness::Rational(exact) => Some(enclosure(exact, self.parts, self.kernels, |i, j| {
                pattern.entry(i, j) != Entry::Zero
            })),
            _ => None,
        }
    }
}

/// The kernel whose k-th vertex is `vertices[k]`, with each entry still above the diagonal.
fn moved_kernel(kernel: &Kernel, vertices: &[usize], skew: bool) -> Kernel {
    let mut moved = kernel.clone();
    moved.vertices.iter_mut().for_each(|v| *v = vertices[*v]);
    for (a, b, value) in &mut moved.entries {
        if moved.vertices[*a] > moved.vertices[*b] {
            std::mem::swap(a, b);
            *value *= if skew { -1 } else { 1 };
        }
    }
    moved.entries.sort_unstable();
    moved
}

fn unpack(field: &FiniteField, element: u32) -> Value {
    Value::new(field.coefficients(element).into_iter().map(Rational::from).collect())
}

/// Evaluates a polynomial with integer coefficients at the field's generator.
fn pack(field: &FiniteField, value: &Value) -> u32 {
    evaluate(field, value, field.prime() % field.order()).unwrap_or(0)
}
