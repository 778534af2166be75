//! Witnesses: matrices that bound the minimum rank from above, and their check.

mod allowance;
mod definite;
mod enclosure;
mod general;
mod json;
mod kernel;
mod part;
mod strong;

use minrank_exact::{
    Field as Arithmetic, FiniteField, Inertia, Meter, NumberField, Rational, Rationals,
    SparseMatrix, Symmetry, Univariate, Watcher, small_inertia,
};

pub use enclosure::{Enclosure, KernelEnclosure};
pub use general::folded;
pub(crate) use json::Written;
pub use kernel::{Equation, Kernel, Local};
pub use part::Part;

use crate::limits::{MAX_FILL_BYTES, MAX_GENERATOR_DEGREE, RESERVE};
use crate::{Entry, Field, Pattern, Problem, WitnessError};

/// Matrices up to this order are first tried in machine words.
const SMALL_ORDER: usize = 24;
/// The cost of storing an entry and its mirror image.
const STORE_COST: u64 = 200;

/// The nonzero entries (i, j, value) of a matrix with i ≤ j.
pub type Entries<T> = Vec<(usize, usize, T)>;

/// A matrix, given by its entries on and above the diagonal, or if it is general by all of them.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub enum Witness {
    /// Rational entries.
    Rational(Entries<Rational>),
    /// Entries in a number field.
    Algebraic(Box<Algebraic>),
    /// Entries in a finite field.
    Finite(FiniteField, Entries<u32>),
    /// A real matrix that is proved to exist near a rational one.
    Enclosure(Box<Enclosure>),
    /// The same, in a form that is small if the nullity is.
    KernelEnclosure(Box<KernelEnclosure>),
}

/// A matrix over a number field.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Algebraic {
    /// The field. For a Hermitian matrix it is real, and may be the rationals.
    pub field: NumberField,
    /// The entries; for a Hermitian matrix, their real parts.
    pub entries: Entries<Univariate>,
    /// The imaginary parts of a Hermitian matrix; otherwise empty.
    pub imaginary: Entries<Univariate>,
}

impl Witness {
    /// The witness of the simplest kind for these entries and imaginary parts, without its zeros.
    #[doc(hidden)]
    pub fn over(
        field: NumberField,
        mut entries: Entries<Univariate>,
        mut imaginary: Entries<Univariate>,
    ) -> Witness {
        entries.retain(|entry| !entry.2.is_zero());
        imaginary.retain(|entry| !entry.2.is_zero());
        if entries.iter().chain(&imaginary).any(|entry| entry.2.degree() > 0) {
            Witness::Algebraic(Box::new(Algebraic { field, entries, imaginary }))
        } else if imaginary.is_empty() {
            let constant =
                |(i, j, value): (_, _, Univariate)| (i, j, value.coefficients()[0].clone());
            Witness::Rational(entries.into_iter().map(constant).collect())
        } else {
            let field = NumberField::rationals();
            Witness::Algebraic(Box::new(Algebraic { field, entries, imaginary }))
        }
    }

    /// The witness for an enclosure with these kernels, in format 1 if there is none.
    #[doc(hidden)]
    pub fn enclosing(enclosure: Enclosure, kernels: Vec<Kernel>) -> Witness {
        match kernels[..] {
            [] => Witness::Enclosure(Box::new(enclosure)),
            _ => Witness::KernelEnclosure(Box::new(KernelEnclosure { enclosure, kernels })),
        }
    }

    /// An enclosure of either form, and its kernels.
    pub fn as_enclosure(&self) -> Option<(&Enclosure, &[Kernel])> {
        match self {
            Witness::Enclosure(enclosure) => Some((enclosure, &[])),
            Witness::KernelEnclosure(whole) => Some((&whole.enclosure, &whole.kernels)),
            Witness::Rational(_) | Witness::Algebraic(_) | Witness::Finite(..) => None,
        }
    }

    /// The witness with each entry of column j in `column(j)`. The summands of an enclosure stay.
    #[doc(hidden)]
    pub fn moved(&self, column: impl Fn(usize) -> usize) -> Witness {
        let mut moved = self.clone();
        match &mut moved {
            Witness::Rational(entries) => entries.iter_mut().for_each(|x| x.1 = column(x.1)),
            Witness::Finite(_, entries) => entries.iter_mut().for_each(|x| x.1 = column(x.1)),
            Witness::Algebraic(matrix) => matrix.entries.iter_mut().for_each(|x| x.1 = column(x.1)),
            Witness::Enclosure(near) => near.entries.iter_mut().for_each(|x| x.1 = column(x.1)),
            Witness::KernelEnclosure(whole) => {
                whole.enclosure.entries.iter_mut().for_each(|x| x.1 = column(x.1))
            }
        }
        moved
    }

    /// The name of its kind, as a record has it.
    pub fn kind(&self) -> &'static str {
        match self {
            Witness::Rational(_) => "rational",
            Witness::Algebraic(_) => "algebraic",
            Witness::Finite(..) => "finite",
            Witness::Enclosure(_) | Witness::KernelEnclosure(_) => "enclosure",
        }
    }

    /// Checks that this is a matrix of `problem` with `pattern`, and gives its rank and inertia.
    /// For an enclosure these are upper bounds.
    #[doc(hidden)]
    pub fn check(&self, pattern: &Pattern, problem: &Problem) -> Result<Inertia, WitnessError> {
        self.check_watched(pattern, problem, None)
    }

    /// [`Witness::check`], which a watcher may cut short.
    #[doc(hidden)]
    pub fn check_watched(
        &self,
        pattern: &Pattern,
        problem: &Problem,
        watcher: Option<Watcher>,
    ) -> Result<Inertia, WitnessError> {
        let symmetry = if problem.is_skew() { Symmetry::Skew } else { Symmetry::Symmetric };
        let (order, meter) = (pattern.order(), &Meter::watched(RESERVE, watcher));
        let inertia = match (self, problem.field) {
            (Witness::Finite(field, entries), Field::Finite(size)) => {
                if field.order() != size || entries.iter().any(|entry| entry.2 >= size) {
                    return Err(WitnessError::Field);
                }
                fits(pattern, support(field, order, entries)?)?;
                allowance::grant(meter, order, entries, |_| &[])?;
                eliminate(field, symmetry, order, entries, meter)?
            }
            (Witness::Finite(..), _) | (_, Field::Finite(_)) => return Err(WitnessError::Field),
            (Witness::Rational(entries), field) => {
                if field == Field::Integer && !entries.iter().all(|entry| entry.2.is_int()) {
                    return Err(WitnessError::Field);
                }
                fits(pattern, support(&Rationals, order, entries)?)?;
                rational_inertia(symmetry, order, entries, meter)?
            }
            (Witness::Algebraic(matrix), Field::Real | Field::Complex) => {
                matrix.check(pattern, problem, symmetry, meter)?
            }
            (_, Field::Real | Field::Complex) => {
                let (enclosure, kernels) = self.as_enclosure().ok_or(WitnessError::Field)?;
                match problem.is_general() {
                    true => enclosure.check_general(kernels, pattern, meter)?,
                    false => enclosure.check(kernels, pattern, (symmetry, false), meter)?,
                }
            }
            _ => return Err(WitnessError::Field),
        };
        let (positive, negative) = (inertia.positive(), inertia.negative);
        let allowed = problem.allows_signs(positive, negative);
        if !allowed {
            return Err(WitnessError::Signs { positive, negative });
        }
        let nullity = order - inertia.rank;
        match self {
            _ if !pattern.is_signed() && !problem.strong && !problem.has_negative => {}
            Witness::Finite(..) => return Err(WitnessError::Field),
            Witness::Rational(entries) => {
                check_real(&Rationals, entries, (pattern, problem), nullity, meter)?
            }
            Witness::Algebraic(matrix) => {
                check_real(&matrix.field, &matrix.entries, (pattern, problem), nullity, meter)?
            }
            Witness::Enclosure(enclosure) => enclosure.check_real(&[], pattern, problem, meter)?,
            Witness::KernelEnclosure(whole) => {
                whole.enclosure.check_real(&whole.kernels, pattern, problem, meter)?
            }
        }
        Ok(inertia)
    }
}

/// Checks the signs of the entries, and the strong Arnold property if the problem asks for it.
fn check_real<F: Arithmetic>(
    field: &F,
    entries: &Entries<F::Element>,
    (pattern, problem): (&Pattern, &Problem),
    nullity: usize,
    meter: &Meter,
) -> Result<(), WitnessError> {
    for (i, j, value) in entries {
        if let Some(sign) = pattern.sign(*i, *j)
            && field.sign_within(value, meter)? != Some(sign)
        {
            return Err(WitnessError::Sign(*i, *j));
        }
    }
    if problem.strong {
        strong::check(field, entries, pattern.order(), nullity, meter)
    } else {
        Ok(())
    }
}

impl Algebraic {
    fn check(
        &self,
        pattern: &Pattern,
        problem: &Problem,
        symmetry: Symmetry,
        meter: &Meter,
    ) -> Result<Inertia, WitnessError> {
        let (field, order) = (&self.field, pattern.order());
        let must_be_real = problem.field == Field::Real || problem.is_hermitian();
        if must_be_real && field.interval().is_none()
            || !problem.is_hermitian() && !self.imaginary.is_empty()
        {
            return Err(WitnessError::Field);
        }
        let values = || self.entries.iter().chain(&self.imaginary).map(|entry| &entry.2);
        if values().any(|value| value.degree() >= field.minpoly().degree()) {
            return Err(WitnessError::Field);
        }
        let mut places = support(field, order, &self.imaginary)?;
        if let Some(&(i, _)) = places.iter().find(|(i, j)| i == j) {
            return Err(WitnessError::NotReal(i));
        }
        places.extend(support(field, order, &self.entries)?);
        places.sort_unstable();
        places.dedup();
        fits(pattern, places)?;
        readable_field(field)?;
        allowance::grant(meter, order, &self.entries, Univariate::coefficients)?;
        allowance::grant(meter, order, &self.imaginary, Univariate::coefficients)?;
        // With a reducible polynomial, a value that is not zero could still vanish at the root.
        for value in values() {
            field.inverse_within(value, meter)?.ok_or(WitnessError::Reducible)?;
        }
        if self.imaginary.is_empty() {
            return eliminate(field, symmetry, order, &self.entries, meter);
        }
        // The real symmetric matrix [S -K; K S] has each eigenvalue of S + iK twice.
        let real = self.entries.iter().flat_map(|(i, j, value)| {
            [(*i, *j, value.clone()), (i + order, j + order, value.clone())]
        });
        let mixed = self.imaginary.iter().flat_map(|(i, j, value)| {
            [(*i, j + order, field.neg(value)), (*j, i + order, value.clone())]
        });
        let twice = eliminate(field, symmetry, 2 * order, &real.chain(mixed).collect(), meter)?;
        Ok(Inertia { rank: twice.rank / 2, negative: twice.negative / 2 })
    }
}

/// Checks that the reader, which isolates the generator again, takes this field.
fn readable_field(field: &NumberField) -> Result<(), WitnessError> {
    if field.minpoly().degree() > MAX_GENERATOR_DEGREE {
        return Err(WitnessError::Limit("the degree of a generator"));
    }
    allowance::readable(field.minpoly().coefficients())?;
    if let Some((low, high)) = field.interval() {
        allowance::readable([low, high])?;
        field.minpoly().count_roots_within(Some(low), Some(high), &Meter::new(RESERVE))?;
    }
    Ok(())
}

/// The places of the nonzero entries, sorted, after checking every place.
fn support<F: Arithmetic>(
    field: &F,
    order: usize,
    entries: &Entries<F::Element>,
) -> Result<Vec<(usize, usize)>, WitnessError> {
    let mut places = Vec::with_capacity(entries.len());
    for &(i, j, ref value) in entries {
        if i > j || j >= order {
            return Err(WitnessError::Place(i, j));
        }
        if field.is_zero(value) {
            return Err(WitnessError::Zero(i, j));
        }
        places.push((i, j));
    }
    places.sort_unstable();
    match places.windows(2).find(|pair| pair[0] == pair[1]) {
        Some(pair) => Err(WitnessError::Place(pair[0].0, pair[0].1)),
        None => Ok(places),
    }
}

/// Checks that a matrix that is nonzero exactly at the sorted `places` has the pattern.
fn fits(pattern: &Pattern, places: Vec<(usize, usize)>) -> Result<(), WitnessError> {
    let mut places = places.into_iter().peekable();
    for i in 0..pattern.order() {
        for (j, entry) in pattern.row(i).filter(|&(j, _)| i <= j) {
            if let Some((a, b)) = places.next_if(|&place| place < (i, j)) {
                return Err(WitnessError::NotZero(a, b));
            }
            if places.next_if_eq(&(i, j)).is_none() && entry == Entry::Nonzero {
                return Err(WitnessError::Zero(i, j));
            }
        }
    }
    places.next().map_or(Ok(()), |(i, j)| Err(WitnessError::NotZero(i, j)))
}

fn rational_inertia(
    symmetry: Symmetry,
    order: usize,
    entries: &Entries<Rational>,
    meter: &Meter,
) -> Result<Inertia, WitnessError> {
    let in_words = || {
        let mut matrix = vec![0; order * order];
        for (i, j, value) in entries {
            let value = i64::try_from(value.numerator()).ok().filter(|_| value.is_int())?;
            (matrix[i * order + j], matrix[j * order + i]) = (value, value);
        }
        small_inertia(&mut matrix, order)
    };
    let small = symmetry == Symmetry::Symmetric && order <= SMALL_ORDER;
    if let Some(inertia) = small.then(in_words).flatten() {
        return Ok(inertia);
    }
    allowance::grant(meter, order, entries, std::slice::from_ref)?;
    eliminate(&Rationals, symmetry, order, entries, meter)
}

fn eliminate<F: Arithmetic>(
    field: &F,
    symmetry: Symmetry,
    order: usize,
    entries: &Entries<F::Element>,
    meter: &Meter,
) -> Result<Inertia, WitnessError> {
    let mut matrix = SparseMatrix::new(field, symmetry, order);
    for (i, j, value) in entries {
        meter.report(1, STORE_COST)?;
        matrix.add(*i, *j, value);
    }
    matrix.inertia_within(meter, MAX_FILL_BYTES)?.ok_or(WitnessError::Reducible)
}
