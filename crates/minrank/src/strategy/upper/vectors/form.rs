//! Bilinear and sesquilinear forms. A matrix of rank r is the Gram matrix of vectors under one.

use minrank_exact::{Field as _, FiniteField, NumberField, Rational, Univariate};
use minrank_proof::quick::{Gram, LANES};
use minrank_proof::{Entries, Field, Problem, Witness};

use crate::construct::scalars::nonsquare;
use crate::pattern::dense::{Bits, Dense, members};
use crate::strategy::upper::signatures;

/// The most coordinates of a vector.
pub(super) const MAX_COORDINATES: usize = 16;

/// Small integers; or their real and imaginary parts in turn; or elements of a finite field.
pub(super) type Vector = [i8; MAX_COORDINATES];

/// Where coordinates lie.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Scalars {
    Integers,
    /// Gaussian integers, with a form that is conjugate-linear in one argument.
    Gaussian,
    Finite(u32),
}

/// A nondegenerate form: hyperbolic planes on the first coordinates, and diagonal on the others.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Form {
    pub scalars: Scalars,
    pub rank: usize,
    pub planes: usize,
    /// Whether the planes are alternating; there is then no diagonal part.
    skew: bool,
    /// How many of the last diagonal entries are not 1 but -1, or over a finite field a nonsquare.
    twisted: usize,
}

impl Form {
    /// The forms of a rank that the problem allows, the most promising first. Over a finite field
    /// they include every congruence class.
    pub fn all(problem: &Problem, rank: usize) -> Vec<Form> {
        if rank > MAX_COORDINATES {
            return Vec::new();
        }
        let scalars = match problem.field {
            Field::Finite(order) => Scalars::Finite(order),
            _ => Scalars::Integers,
        };
        let plain = Form { scalars, rank, planes: rank / 2, skew: problem.is_skew(), twisted: 0 };
        let mut forms = match scalars {
            _ if plain.skew => vec![plain],
            Scalars::Finite(order) if order % 2 == 0 => vec![Form { planes: 0, ..plain }, plain],
            Scalars::Finite(_) => {
                vec![plain, Form { planes: rank.saturating_sub(1) / 2, twisted: 1, ..plain }]
            }
            _ => {
                let split = |(p, q): (usize, usize)| {
                    (0..=p.min(q)).map(move |planes| Form { planes, twisted: q - planes, ..plain })
                };
                let mut forms: Vec<Form> =
                    signatures(*problem, false, rank).flat_map(split).collect();
                // Measured on order 10: one plane, and about a third of the signs negative.
                forms.sort_by_key(|form| {
                    form.planes.abs_diff(1)
                        + 2 * (form.planes + form.twisted).abs_diff(rank.div_ceil(3))
                });
                forms
            }
        };
        if problem.is_hermitian() {
            let both = |form| [form, Form { scalars: Scalars::Gaussian, ..form }];
            forms = forms.into_iter().flat_map(both).collect();
        }
        forms.retain(|form| form.coordinates() <= MAX_COORDINATES);
        forms
    }

    /// The zero matrix under this form, as the checker's quick route takes it.
    pub fn gram(&self) -> Gram {
        let [rank, planes, negative] = [self.rank, self.planes, self.twisted].map(|n| n as u8);
        Gram { coordinates: [[0; LANES]; LANES], rank, planes, negative }
    }

    pub fn coordinates(&self) -> usize {
        if self.scalars == Scalars::Gaussian { 2 * self.rank } else { self.rank }
    }

    /// The coordinate that the k-th is paired with, and whether their product is twisted.
    #[inline]
    fn partner(&self, k: usize) -> (usize, bool) {
        if k < 2 * self.planes {
            (k ^ 1, self.skew && k % 2 == 1)
        } else {
            (k, k + self.twisted >= self.rank)
        }
    }
}

/// A form that is ready to be evaluated.
pub(super) struct Pairing {
    pub form: Form,
    /// For finite scalars: the field, and the factor of a twisted product.
    finite: Option<(FiniteField, u32)>,
}

impl Pairing {
    pub fn new(form: Form) -> Self {
        let field = match form.scalars {
            Scalars::Finite(order) => FiniteField::new(order).ok(),
            _ => None,
        };
        let finite = field.map(|field| {
            let twist = if form.skew { field.neg(&1) } else { nonsquare(&field) };
            (field, twist)
        });
        Pairing { form, finite }
    }

    /// The product of two vectors: its real and imaginary part, or an element and 0.
    #[inline]
    pub fn product(&self, a: &Vector, b: &Vector) -> (i64, i64) {
        if let Some((field, twist)) = &self.finite {
            let terms = (0..self.form.rank).map(|k| (k, self.form.partner(k)));
            // In a prime field a coordinate is a small integer, which may be negative.
            let element =
                |x: i8| if x < 0 { field.order() - u32::from(x.unsigned_abs()) } else { x as u32 };
            let sum = terms.fold(0, |sum, (k, (l, twisted))| {
                let term = field.mul(&element(a[k]), &element(b[l]));
                field.add(&sum, &if twisted { field.mul(&term, twist) } else { term })
            });
            return (sum.into(), 0);
        }
        let image = self.image(a);
        if self.form.scalars == Scalars::Integers {
            return (dot(&image, b), 0);
        }
        let turned = std::array::from_fn(|k| if k % 2 == 0 { image[k + 1] } else { -image[k - 1] });
        (dot(&image, b), dot(&turned, b))
    }

    /// Makes each of `sums` zero just if `a` is orthogonal to that one of `others`, whose
    /// coordinates are also given as `columns`.
    pub fn meets(&self, a: &Vector, others: &[Vector], columns: &[Vec<i16>], sums: &mut [i16]) {
        // A form over a small prime field is one over the integers, reduced.
        let (prime, twist) = match (&self.finite, self.form.scalars) {
            (None, Scalars::Integers) => (None, -1),
            (Some((field, twist)), _) if field.degree() == 1 && field.order() < 64 => {
                (Some(field.order() as i16), *twist as i16)
            }
            _ => {
                let meets = others.iter().map(|b| self.product(a, b) != (0, 0));
                return sums.iter_mut().zip(meets).for_each(|(sum, meets)| *sum = meets.into());
            }
        };
        sums.fill(0);
        for k in (0..self.form.rank).filter(|&k| a[k] != 0) {
            let (l, twisted) = self.form.partner(k);
            let factor = i16::from(a[k]) * if twisted { twist } else { 1 };
            sums.iter_mut().zip(&columns[l]).for_each(|(sum, x)| *sum += factor * x);
        }
        if let Some(prime) = prime {
            sums.iter_mut().for_each(|sum| *sum %= prime);
        }
    }

    /// In characteristic 0, the vector whose plain product with b is the real part of a's with b.
    #[inline(always)]
    fn image(&self, a: &Vector) -> Vector {
        let width = 1 + usize::from(self.form.scalars == Scalars::Gaussian);
        let mut image = [0; MAX_COORDINATES];
        for k in 0..self.form.rank {
            let (l, twisted) = self.form.partner(k);
            (0..width).for_each(|part| {
                image[width * l + part] =
                    if twisted { -a[width * k + part] } else { a[width * k + part] }
            });
        }
        image
    }

    /// The Gram matrix of `vectors`, which is known to have the pattern `dense`.
    pub fn witness<S: Bits>(&self, vectors: &[Vector], dense: &Dense<S>) -> Witness {
        if self.form.scalars == Scalars::Integers {
            let mut entries = Vec::with_capacity(vectors.len() * (vectors.len() + 1) / 2);
            for (i, vector) in vectors.iter().enumerate() {
                let image = self.image(vector);
                for j in members(dense.maybe[i] & !S::below(i)) {
                    let value = dot(&image, &vectors[j]);
                    entries.extend((value != 0).then(|| (i, j, Rational::from(value))));
                }
            }
            return Witness::Rational(entries);
        }
        let places = (0..dense.order)
            .flat_map(|i| members(dense.maybe[i] & !S::below(i)).map(move |j| (i, j)));
        let products = places.map(|(i, j)| (i, j, self.product(&vectors[i], &vectors[j])));
        let nonzero = products.filter(|entry| entry.2 != (0, 0));
        if let Some((field, _)) = &self.finite {
            let entries = nonzero.map(|(i, j, value)| (i, j, value.0 as u32)).collect();
            return Witness::Finite(field.clone(), entries);
        }

        let parts =
            |(i, j, (re, im))| ((i, j, Univariate::constant(re)), (i, j, Univariate::constant(im)));
        let (real, imaginary): (Entries<_>, Entries<_>) = nonzero.map(parts).unzip();
        Witness::over(NumberField::rationals(), real, imaginary)
    }

    /// The values of a coordinate, the simplest first, each with its cost.
    pub fn digits(&self) -> Vec<(i8, usize)> {
        let integers =
            [0, 1, -1, 2, -2, 3, -3, 4, -4, 5, -5].map(|x: i8| (x, x.unsigned_abs().into()));
        match &self.finite {
            None => integers.to_vec(),
            Some((field, _)) if field.degree() == 1 => {
                integers.into_iter().take(field.order() as usize).collect()
            }
            Some((field, _)) => (0..field.order().min(64))
                .map(|x| (x as i8, (2 * x + 1).ilog2() as usize))
                .collect(),
        }
    }

    /// Whether a vector is the one that stands for its line, as far as that is easy to see.
    pub fn is_representative(&self, vector: &Vector) -> bool {
        let first = vector.iter().copied().find(|&x| x != 0).unwrap_or(0);
        match self.finite {
            Some(_) => first == 1,
            None => first > 0 && ![2, 3, 5].iter().any(|p| vector.iter().all(|x| x % p == 0)),
        }
    }
}

#[inline]
fn dot(a: &Vector, b: &Vector) -> i64 {
    a.iter().zip(b).map(|(&x, &y)| i16::from(x) * i16::from(y)).sum::<i16>().into()
}
