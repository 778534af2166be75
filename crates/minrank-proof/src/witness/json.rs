//! How a witness is written in a record.

use minrank_exact::{
    FiniteField, Integer, Meter, NumberField, Rational, Univariate, parse_rational,
};
use serde::ser::SerializeMap;
use serde::{Deserialize, Serialize, Serializer};

use super::{Algebraic, Enclosure, Entries, Kernel, Local, Part, Witness};
use crate::limits::{MAX_GENERATOR_DEGREE, RESERVE};
use crate::{Field, Problem};

/// A number as a JSON string.
struct Text<'a, T>(&'a T);

impl<T: std::fmt::Display> Serialize for Text<'_, T> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(self.0)
    }
}

/// Entries, with each value written by a function.
struct Listed<'a, T, F>(&'a Entries<T>, F);

impl<'a, T, V: Serialize, F: Fn(&'a T) -> V> Serialize for Listed<'a, T, F> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(self.0.iter().map(|(i, j, value)| (i, j, self.1(value))))
    }
}

fn texts<T: ToString>(values: &[T]) -> Vec<String> {
    values.iter().map(T::to_string).collect()
}

fn coefficients(value: &Univariate) -> Vec<String> {
    texts(value.coefficients())
}

/// x² + 1, whose root is the imaginary unit.
fn gaussian() -> Univariate {
    Univariate::new(vec![Rational::ONE, Rational::ZERO, Rational::ONE])
}

impl Serialize for Witness {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut map = serializer.serialize_map(None)?;
        map.serialize_entry("kind", self.kind())?;
        match self {
            Witness::Rational(entries) => {
                map.serialize_entry("entries", &Listed(entries, Text))?;
            }
            Witness::Algebraic(matrix) => {
                let joined = matrix.as_gaussian();
                let Algebraic { field, entries, imaginary } = joined.as_ref().unwrap_or(matrix);
                map.serialize_entry("minpoly", &coefficients(field.minpoly()))?;
                if let Some((low, high)) = field.interval() {
                    map.serialize_entry("interval", &(Text(low), Text(high)))?;
                }
                map.serialize_entry("entries", &Listed(entries, coefficients))?;
                if !imaginary.is_empty() {
                    map.serialize_entry("imaginary", &Listed(imaginary, coefficients))?;
                }
            }
            Witness::Finite(field, entries) => {
                if field.degree() == 1 {
                    map.serialize_entry("entries", &Listed(entries, Text))?;
                } else {
                    let digits = |&value: &u32| texts(&field.coefficients(value));
                    map.serialize_entry("modulus", &texts(field.modulus()))?;
                    map.serialize_entry("entries", &Listed(entries, digits))?;
                }
            }
            Witness::Enclosure(enclosure) => enclosure.write(&[], &mut map)?,
            Witness::KernelEnclosure(whole) => whole.enclosure.write(&whole.kernels, &mut map)?,
        }
        map.end()
    }
}

impl Enclosure {
    fn write<M: SerializeMap>(&self, kernels: &[Kernel], map: &mut M) -> Result<(), M::Error> {
        let rows = |vectors: &[Vec<Integer>]| vectors.iter().map(|vector| texts(vector)).collect();
        let part = |part: &Part| WrittenPart {
            vertices: part.vertices.clone(),
            negative: part.negative,
            margin: part.margin,
            vectors: rows(&part.vectors),
        };
        let local = |local: &Local| WrittenLocal {
            entries: local.entries.iter().map(|(a, x)| (*a, x.to_string())).collect(),
            implied: local.implied.clone(),
        };
        let kernel = |kernel: &Kernel| WrittenKernel {
            vertices: kernel.vertices.clone(),
            margin: kernel.margin,
            entries: kernel.entries.iter().map(|(a, b, x)| (*a, *b, x.to_string())).collect(),
            vectors: rows(&kernel.vectors),
            locals: kernel.locals.iter().map(local).collect(),
        };
        map.serialize_entry("entries", &Listed(&self.entries, Text))?;
        map.serialize_entry("exact", &Listed(&self.exact, Text))?;
        map.serialize_entry("parts", &self.parts.iter().map(part).collect::<Vec<_>>())?;
        if !kernels.is_empty() {
            map.serialize_entry("kernels", &kernels.iter().map(kernel).collect::<Vec<_>>())?;
        }
        Ok(())
    }
}

impl Algebraic {
    /// A Hermitian matrix with rational real and imaginary parts, as a matrix over Q(i).
    #[doc(hidden)]
    pub fn as_gaussian(&self) -> Option<Algebraic> {
        if self.field.minpoly().degree() > 1 || self.imaginary.is_empty() {
            return None;
        }
        let mut joined = std::collections::BTreeMap::<_, [Rational; 2]>::new();
        for (half, entries) in [&self.entries, &self.imaginary].into_iter().enumerate() {
            for (i, j, value) in entries {
                joined.entry((*i, *j)).or_default()[half] = value.evaluate(&Rational::ZERO);
            }
        }
        let entries =
            joined.into_iter().map(|((i, j), parts)| (i, j, Univariate::new(parts.into())));
        let field = NumberField::complex(gaussian())?;
        Some(Algebraic { field, entries: entries.collect(), imaginary: Vec::new() })
    }
}

#[derive(Deserialize)]
#[serde(rename_all = "snake_case")]
enum Kind {
    Rational,
    Algebraic,
    Finite,
    Enclosure,
}

#[derive(Deserialize)]
#[serde(untagged, expecting = "a number in a string, or a list of them")]
enum Value {
    Number(String),
    Coefficients(Vec<String>),
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct WrittenPart {
    vertices: Vec<usize>,
    negative: usize,
    margin: usize,
    vectors: Vec<Vec<String>>,
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct WrittenKernel {
    vertices: Vec<usize>,
    margin: usize,
    entries: Entries<String>,
    vectors: Vec<Vec<String>>,
    locals: Vec<WrittenLocal>,
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct WrittenLocal {
    entries: Vec<(usize, String)>,
    implied: Vec<usize>,
}

/// A witness as it stands in a record, before its numbers are read.
#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Written {
    kind: Kind,
    entries: Entries<Value>,
    minpoly: Option<Vec<String>>,
    interval: Option<(String, String)>,
    imaginary: Option<Entries<Value>>,
    modulus: Option<Vec<String>>,
    exact: Option<Entries<Value>>,
    parts: Option<Vec<WrittenPart>>,
    kernels: Option<Vec<WrittenKernel>>,
}

fn rational(text: &str) -> Result<Rational, String> {
    parse_rational(text).map_err(|error| error.to_string())
}

fn integer(text: &str) -> Result<Integer, String> {
    let value = Some(rational(text)?).filter(Rational::is_int);
    value.map(|value| value.into_parts().0).ok_or_else(|| "a fraction stands for an integer".into())
}

fn residue(text: &str) -> Result<u32, String> {
    integer(text)?.try_into().map_err(|_| "a residue is out of range".into())
}

fn each<T>(texts: &[String], read: impl Fn(&str) -> Result<T, String>) -> Result<Vec<T>, String> {
    texts.iter().map(|text| read(text)).collect()
}

fn read<T>(
    entries: &Entries<Value>,
    value: impl Fn(&Value) -> Result<T, String>,
) -> Result<Entries<T>, String> {
    let entry = |(i, j, written): &(usize, usize, Value)| match value(written) {
        Ok(value) => Ok((*i, *j, value)),
        Err(cause) => Err(format!("entry ({i}, {j}): {cause}")),
    };
    entries.iter().map(entry).collect()
}

impl Value {
    fn number(&self) -> Result<Rational, String> {
        let Value::Number(text) = self else { return Err("a list stands for a number".into()) };
        rational(text)
    }

    fn list(&self) -> &[String] {
        match self {
            Value::Number(text) => std::slice::from_ref(text),
            Value::Coefficients(texts) => texts,
        }
    }

    fn polynomial(&self) -> Result<Univariate, String> {
        each(self.list(), rational).map(Univariate::new)
    }
}

impl Written {
    /// Reads the numbers. Each key is taken as it is used, so one left over is foreign to the kind.
    pub(crate) fn read(mut self, problem: &Problem) -> Result<Witness, String> {
        let witness = match self.kind {
            Kind::Rational => Witness::Rational(read(&self.entries, Value::number)?),
            Kind::Algebraic => Witness::Algebraic(Box::new(self.algebraic(problem)?)),
            Kind::Finite => self.finite(problem)?,
            Kind::Enclosure => self.enclosure()?,
        };
        let algebraic =
            self.minpoly.is_some() || self.interval.is_some() || self.imaginary.is_some();
        let enclosure = self.exact.is_some() || self.parts.is_some() || self.kernels.is_some();
        if algebraic || enclosure || self.modulus.is_some() {
            return Err("it has a key of another kind of witness".into());
        }
        Ok(witness)
    }

    fn algebraic(&mut self, problem: &Problem) -> Result<Algebraic, String> {
        let minpoly =
            Univariate::new(each(&self.minpoly.take().ok_or("`minpoly` is missing")?, rational)?);
        if minpoly.degree() > MAX_GENERATOR_DEGREE {
            return Err(format!("`minpoly` is over the limit of degree {MAX_GENERATOR_DEGREE}"));
        }
        let entries = read(&self.entries, Value::polynomial)?;
        let field = match self.interval.take() {
            Some((low, high)) => {
                let (low, high) = (rational(&low)?, rational(&high)?);
                NumberField::real_within(minpoly, low, high, &Meter::new(RESERVE))
                    .map_err(|cause| format!("`minpoly`: {cause}"))?
                    .ok_or("`interval` does not isolate one real root of `minpoly`")?
            }
            None if problem.is_hermitian() && minpoly == gaussian() => {
                if entries.iter().any(|entry| entry.2.is_zero() || entry.2.degree() > 1) {
                    return Err("an entry is zero or not reduced".into());
                }
                // Once it is split, a real and an imaginary value at one place would pass for one.
                let mut places = std::collections::HashSet::new();
                if let Some((i, j, _)) = entries.iter().find(|(i, j, _)| !places.insert((i, j))) {
                    return Err(format!("entry ({i}, {j}) is given twice"));
                }
                let half = |k: usize| {
                    let part = |value: &Univariate| {
                        value.coefficients().get(k).filter(|c| !c.is_zero()).cloned()
                    };
                    let parts =
                        entries.iter().filter_map(|(i, j, value)| Some((*i, *j, part(value)?)));
                    parts.map(|(i, j, value)| (i, j, Univariate::constant(value))).collect()
                };
                return Ok(Algebraic {
                    field: NumberField::rationals(),
                    entries: half(0),
                    imaginary: half(1),
                });
            }
            None => NumberField::complex(minpoly).ok_or("`minpoly` is constant")?,
        };
        let imaginary = read(&self.imaginary.take().unwrap_or_default(), Value::polynomial)?;
        Ok(Algebraic { field, entries, imaginary })
    }

    fn finite(&mut self, problem: &Problem) -> Result<Witness, String> {
        let Field::Finite(order) = problem.field else {
            return Err("the field is not finite".into());
        };
        // Over a prime field the modulus is t, and it is left out.
        let modulus = self.modulus.take().map_or(Ok(vec![0, 1]), |texts| each(&texts, residue))?;
        let field = FiniteField::with_modulus(order, modulus).map_err(|error| error.to_string())?;
        let element = |value: &Value| {
            field
                .element(&each(value.list(), residue)?)
                .ok_or_else(|| format!("it is not in GF({order})"))
        };
        let entries = read(&self.entries, element)?;
        Ok(Witness::Finite(field, entries))
    }

    fn enclosure(&mut self) -> Result<Witness, String> {
        let rows = |vectors: Vec<Vec<String>>| {
            vectors.iter().map(|vector| each(vector, integer)).collect::<Result<_, _>>()
        };
        let part = |WrittenPart { vertices, negative, margin, vectors }| {
            Ok(Part { vertices, negative, margin, vectors: rows(vectors)? })
        };
        let local = |WrittenLocal { entries, implied }| {
            let entries = entries.iter().map(|(a, text)| Ok((*a, integer(text)?)));
            Ok(Local { entries: entries.collect::<Result<_, String>>()?, implied })
        };
        let kernel = |WrittenKernel { vertices, margin, entries, vectors, locals }| {
            let locals = locals.into_iter().map(local).collect::<Result<_, String>>()?;
            let entries = entries.iter().map(|(a, b, text)| Ok((*a, *b, integer(text)?)));
            let entries = entries.collect::<Result<_, String>>()?;
            Ok(Kernel { vertices, entries, vectors: rows(vectors)?, locals, margin })
        };
        if self.kernels.as_ref().is_some_and(Vec::is_empty) {
            return Err("`kernels` is empty".into());
        }
        let (parts, kernels) =
            (self.parts.take().ok_or("`parts` is missing")?, self.kernels.take());
        let enclosure = Enclosure {
            entries: read(&self.entries, Value::number)?,
            exact: read(&self.exact.take().ok_or("`exact` is missing")?, Value::number)?,
            parts: parts.into_iter().map(part).collect::<Result<_, String>>()?,
        };
        let kernels = kernels.into_iter().flatten().map(kernel).collect::<Result<_, String>>()?;
        Ok(Witness::enclosing(enclosure, kernels))
    }
}
