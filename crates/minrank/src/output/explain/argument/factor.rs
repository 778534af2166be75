//! A = LDL*, which shows the rank and inertia of a matrix to a reader who can multiply.
//!
//! D is block diagonal. A 2 × 2 block with a zero diagonal is taken only where no diagonal pivot is
//! left, so the one method serves symmetric, Hermitian and skew matrices over any field.

use minrank_exact::{Field, Rationals, Univariate};
use minrank_proof::Witness;

use super::lower::Scope;
use crate::answer::cells::{complex, from_digits, unfolded};

/// The factors, with their entries as formulas.
pub(super) struct Factors {
    /// L, with a row for each vertex and a column for each pivot.
    pub left: Vec<Vec<String>>,
    pub middle: Vec<Vec<String>>,
    /// The rows in which L is triangular, with ones on its diagonal.
    pub pivots: Vec<usize>,
    /// Whether D has a 2 × 2 block.
    pub paired: bool,
}

/// The factors of an exact witness. There are none where a pivot has no inverse, as can happen if
/// the polynomial of a number field is reducible.
pub(super) fn factors(witness: &Witness, scope: &Scope) -> Option<Factors> {
    match witness {
        Witness::Rational(entries) => {
            let numbers =
                Numbers { field: &Rationals, lift: &|value| Univariate::constant(value.clone()) };
            numbers.factors([entries, &[]], scope)
        }
        Witness::Algebraic(matrix) => {
            let numbers = Numbers { field: &matrix.field, lift: &Univariate::clone };
            numbers.factors([&matrix.entries, &matrix.imaginary], scope)
        }
        Witness::Finite(field, entries) => {
            let numbers =
                Numbers { field, lift: &|value| from_digits(&field.coefficients(*value)) };
            numbers.factors([entries, &[]], scope)
        }
        _ => None,
    }
}

/// A real and an imaginary part. The second is zero unless the matrix is Hermitian.
type Number<F> = [<F as Field>::Element; 2];

struct Numbers<'a, F: Field> {
    field: &'a F,
    /// An element as a polynomial in the generator.
    lift: &'a dyn Fn(&F::Element) -> Univariate,
}

impl<F: Field> Numbers<'_, F> {
    fn text(&self, [real, imaginary]: &Number<F>) -> String {
        complex(&(self.lift)(real), &(self.lift)(imaginary))
    }

    fn is_zero(&self, number: &Number<F>) -> bool {
        number.iter().all(|part| self.field.is_zero(part))
    }

    fn conjugate(&self, [real, imaginary]: &Number<F>) -> Number<F> {
        [real.clone(), self.field.neg(imaginary)]
    }

    fn times(&self, [a, b]: &Number<F>, [c, d]: &Number<F>) -> Number<F> {
        let f = self.field;
        [f.sub(&f.mul(a, c), &f.mul(b, d)), f.add(&f.mul(a, d), &f.mul(b, c))]
    }

    fn inverse(&self, number: &Number<F>) -> Option<Number<F>> {
        let conjugate = self.conjugate(number);
        let scale = self.field.inverse(&self.times(number, &conjugate)[0])?;
        Some(conjugate.map(|part| self.field.mul(&part, &scale)))
    }

    fn factors(&self, parts: [&[(usize, usize, F::Element)]; 2], scope: &Scope) -> Option<Factors> {
        let (field, order) = (self.field, scope.order());
        let mut rest = vec![vec![[field.zero(), field.zero()]; order]; order];
        unfolded(field, parts, &scope.problem).into_iter().for_each(|((i, j), x)| rest[i][j] = x);
        let (mut left, mut pivots, mut middle) = (vec![Vec::new(); order], Vec::new(), Vec::new());
        loop {
            // The shortest pivot tends to give the shortest factors.
            let places = (0..order).flat_map(|k| (k..order).map(move |l| (k, l)));
            let cost = |&(k, l): &(usize, usize)| {
                (k != l, self.text(&rest[k][l]).trim_start_matches('-').len())
            };
            let Some((k, l)) = places.filter(|&(k, l)| !self.is_zero(&rest[k][l])).min_by_key(cost)
            else {
                break;
            };
            let block = if k == l { vec![(k, k)] } else { vec![(k, l), (l, k)] };
            let (before, start) = (rest.clone(), pivots.len());
            for (offset, &(column, row)) in block.iter().enumerate() {
                let scale = self.inverse(&before[row][column])?;
                for j in 0..order {
                    let factor = self.times(&scale, &before[row][j]);
                    left[j].push(self.text(&self.conjugate(&factor)));
                    for i in 0..order {
                        let term = self.times(&before[i][column], &factor);
                        rest[i][j] = [0, 1].map(|half| field.sub(&rest[i][j][half], &term[half]));
                    }
                }
                pivots.push(column);
                middle.push((start + block.len() - 1 - offset, self.text(&before[column][row])));
            }
        }
        let paired = middle.iter().enumerate().any(|(i, (j, _))| i != *j);
        let row = |(place, text): (usize, String)| {
            (0..pivots.len())
                .map(|j| if j == place { text.clone() } else { "0".to_owned() })
                .collect()
        };
        let middle = middle.into_iter().map(row).collect();
        Some(Factors { left, middle, pivots, paired })
    }
}
