//! The entries of a witness as expressions.

use std::collections::BTreeMap;

use itertools::Itertools;
use minrank_exact::{Field, Rational, Rationals, Univariate, rational_sign};
use minrank_graph::Graph;
use minrank_proof::{Algebraic, Problem, Witness};

use super::words::vertex_name;

/// The largest matrix that is drawn as a square.
const MAX_DRAWN: usize = 40;

/// The nonzero entries of a matrix as text, on both sides of the diagonal.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Cells {
    /// Each entry by row and column: an expression in numbers, the generator `t` and the unit `i`.
    pub entries: BTreeMap<(usize, usize), String>,
    /// What `t` is, or in what sense the entries are approximate.
    pub legend: Option<String>,
    pub(crate) is_general: bool,
}

impl Cells {
    /// Writes out a witness of `problem`.
    pub fn new(witness: &Witness, problem: &Problem) -> Cells {
        let (entries, legend) = match witness {
            Witness::Rational(list) => {
                (written(list, problem, &Rationals, Rational::to_string), None)
            }
            Witness::Algebraic(matrix) => {
                let parts = unfolded(&matrix.field, [&matrix.entries, &matrix.imaginary], problem);
                let text =
                    |(place, [real, imaginary]): (_, [_; 2])| (place, complex(&real, &imaginary));
                (parts.into_iter().map(text).collect(), generator(matrix))
            }
            Witness::Finite(field, list) => {
                let legend =
                    format!("t is a root of {} over GF({})", in_t(field.modulus()), field.prime());
                let entries =
                    written(list, problem, field, |&value| in_t(&field.coefficients(value)));
                (entries, (field.degree() > 1).then_some(legend))
            }
            _ => {
                let list =
                    witness.as_enclosure().map_or(&[][..], |(enclosure, _)| &enclosure.entries);
                let legend = "the entries are rounded: a matrix of this rank is proved to lie within 1e-12 of them, relatively";
                (
                    written(list, problem, &Rationals, |value| value.to_f64().value().to_string()),
                    Some(legend.to_owned()),
                )
            }
        };
        Cells { entries, legend, is_general: problem.is_general() }
    }

    /// One entry.
    pub fn get(&self, i: usize, j: usize) -> &str {
        self.entries.get(&(i, j)).map_or("0", String::as_str)
    }
}

/// The entries on both sides of the diagonal, each with its real and its imaginary part.
pub(crate) fn unfolded<F: Field>(
    field: &F,
    parts: [&[(usize, usize, F::Element)]; 2],
    problem: &Problem,
) -> BTreeMap<(usize, usize), [F::Element; 2]> {
    let (mut entries, zero) = (BTreeMap::new(), || [field.zero(), field.zero()]);
    for (half, part) in parts.into_iter().enumerate() {
        for (i, j, value) in part {
            if !problem.is_general() {
                entries.entry((*j, *i)).or_insert_with(zero)[half] =
                    if problem.is_skew() || half == 1 { field.neg(value) } else { value.clone() };
            }
            entries.entry((*i, *j)).or_insert_with(zero)[half] = value.clone();
        }
    }
    entries
}

/// The same for entries with no imaginary part, as text.
pub(crate) fn written<F: Field>(
    list: &[(usize, usize, F::Element)],
    problem: &Problem,
    field: &F,
    text: impl Fn(&F::Element) -> String,
) -> BTreeMap<(usize, usize), String> {
    let entries = unfolded(field, [list, &[]], problem).into_iter();
    entries.map(|(place, [value, _])| (place, text(&value))).collect()
}

fn generator(matrix: &Algebraic) -> Option<String> {
    let minpoly = Some(matrix.field.minpoly()).filter(|minpoly| minpoly.degree() > 1)?;
    Some(match matrix.field.interval() {
        Some((low, high)) => {
            format!("t is the root of {} between {low} and {high}", polynomial(minpoly))
        }
        None => format!("t is any root of {}", polynomial(minpoly)),
    })
}

/// The polynomial in t with these coefficients, the constant first.
pub(crate) fn from_digits(digits: &[u32]) -> Univariate {
    Univariate::new(digits.iter().map(|&digit| digit.into()).collect())
}

/// The same as text.
pub(crate) fn in_t(digits: &[u32]) -> String {
    polynomial(&from_digits(digits))
}

pub(crate) fn polynomial(value: &Univariate) -> String {
    complex(value, &Univariate::default())
}

/// real + imaginary·i, with no spaces, the highest power of t first.
pub(crate) fn complex(real: &Univariate, imaginary: &Univariate) -> String {
    let mut text = String::new();
    for (part, unit) in [(real, None), (imaginary, Some("i".to_owned()))] {
        for (exponent, value) in
            part.coefficients().iter().enumerate().rev().filter(|term| !term.1.is_zero())
        {
            let negative = rational_sign(value).is_lt();
            if negative || !text.is_empty() {
                text.push(if negative { '-' } else { '+' });
            }
            let size = if negative { -value } else { value.clone() };
            let power = (exponent > 0)
                .then(|| if exponent == 1 { "t".to_owned() } else { format!("t^{exponent}") });
            let number =
                (!size.is_one() || power.is_none() && unit.is_none()).then(|| size.to_string());
            text += &[number, power, unit.clone()].into_iter().flatten().join("*");
        }
    }
    if text.is_empty() { "0".to_owned() } else { text }
}

/// A matrix as indented lines, each after a line feed: a square, or if large a list of entries.
pub fn matrix(graph: &Graph, cells: &Cells) -> String {
    let (height, order) = (graph.rows(), graph.order());
    let name =
        |v: usize| if height == order { vertex_name(graph, v) } else { v.to_string().into() };
    let mut text = String::new();
    if order.max(height) > MAX_DRAWN {
        let upper = cells.entries.iter().filter(|((i, j), _)| cells.is_general || i <= j);
        text.extend(
            upper.map(|(&(i, j), value)| format!("\n    ({}, {})  {value}", name(i), name(j))),
        );
    } else {
        let margin = (0..order).map(|v| name(v).chars().count()).max().unwrap_or(0);
        let (mut rows, mut widths) = (vec![vec!["0"; order]; height], vec![1; order]);
        for (&(i, j), value) in cells.entries.iter().filter(|((i, j), _)| *i < height && *j < order)
        {
            (rows[i][j], widths[j]) = (value, value.len().max(widths[j]));
        }
        for (i, row) in rows.iter().enumerate() {
            text += "\n    ";
            text.extend(graph.labels().map(|_| format!("{:margin$} ", name(i))));
            text += "[";
            for (j, cell) in row.iter().enumerate() {
                (cell.len()..widths[j] + 1 + usize::from(j > 0)).for_each(|_| text.push(' '));
                text += cell;
            }
            text += " ]";
        }
    }
    text.extend(cells.legend.iter().map(|legend| format!("\n    where {legend}")));
    text
}
