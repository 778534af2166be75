//! An answer's matrix as source for another program, exact wherever that program allows.

use std::collections::BTreeMap;

use itertools::Itertools;
use minrank_exact::{Integer, NumberField, Rational, Univariate, rational_sign};
use minrank_proof::{Algebraic, Problem, Witness};

use super::{Cells, describe, vertex_name};
use crate::Answer;
use crate::answer::cells::{in_t, polynomial, unfolded, written};
use crate::output::explain::latex_formula;

/// The largest matrix that is written in full, and the largest that LaTeX can fit on a page.
const MAX_DENSE: usize = 40;
const MAX_TYPESET: usize = 20;
/// The longest graph6 string in a comment.
const MAX_CODE: usize = 2_000;
/// The binary places of a generator, beyond the size of any coefficient, when entries are rounded.
const GUARD_BITS: usize = 256;

/// A program to which a matrix can be handed.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Language {
    /// A display to paste into a document. It needs no package.
    Latex,
    /// A `.sage` script that defines `A` over the right field.
    Sage,
    /// Wolfram Language input that defines `A`.
    Mathematica,
    /// A Python script that defines `A` as an array, or a SciPy sparse array if it is large.
    Numpy,
}

impl Language {
    /// The lines that gather several exports in a list `matrices`: one to go before them all, and
    /// one to follow each.
    pub fn collection(self) -> (&'static str, &'static str) {
        match self {
            Language::Latex => ("", ""),
            Language::Mathematica => ("matrices = {};\n", "AppendTo[matrices, A];\n"),
            Language::Sage | Language::Numpy => ("matrices = []\n", "matrices.append(A)\n"),
        }
    }

    fn comment(self, text: &str) -> String {
        match self {
            Language::Latex => format!("% {text}\n"),
            Language::Mathematica => format!("(* {text} *)\n"),
            Language::Sage | Language::Numpy => format!("# {text}\n"),
        }
    }

    /// A string literal in ASCII, so that no encoding or preprocessor can misread it.
    fn string(self, text: &str) -> String {
        let escape = |c: char| match (c, u32::from(c), self == Language::Mathematica) {
            ('"' | '\\', ..) => format!("\\{c}"),
            (' '..='~', ..) => c.to_string(),
            (_, code @ ..0x10000, false) => format!("\\u{code:04x}"),
            (_, code, false) => format!("\\U{code:08x}"),
            (_, code @ ..0x10000, true) => format!("\\:{code:04x}"),
            (_, code, true) => format!("\\|{code:06x}"),
        };
        format!("\"{}\"", text.chars().map(escape).collect::<String>())
    }
}

/// The matrix of an answer, under a comment that gives the graph and the bounds.
///
/// ```
/// use minrank::render::{Language, export};
///
/// let answer = minrank::solve(&minrank::Graph::new(2, [(0, 1)])?, &Default::default())?;
/// assert!(export(&answer, Language::Sage).contains("A = matrix(QQ, 2, 2, ["));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn export(answer: &Answer, language: Language) -> String {
    let mut out: String = heading(answer).iter().map(|line| language.comment(line)).collect();
    out += &names(answer, language);
    let Some(witness) = answer.witness() else {
        return out
            + match language {
                Language::Latex => "",
                Language::Mathematica => "A = None;\n",
                Language::Sage | Language::Numpy => "A = None\n",
            };
    };
    let (shape, cells) = (shape(answer), Cells::new(witness, answer.problem()));
    out.extend(cells.legend.iter().map(|legend| language.comment(legend)));
    out + &match language {
        Language::Latex => latex(witness, shape, &cells),
        Language::Sage => sage(witness, shape, &cells),
        Language::Mathematica => mathematica(witness, shape, &cells),
        Language::Numpy => numpy(answer, witness, cells),
    }
}

/// The numbers of rows and of columns.
type Shape = (usize, usize);

fn shape(answer: &Answer) -> Shape {
    (answer.graph().rows(), answer.graph().order())
}

fn heading(answer: &Answer) -> [String; 2] {
    let (graph, lower) = (answer.graph(), answer.lower());
    // A graph6 string may end in a backslash, which must not end a line.
    let code = Some(graph.encode()).filter(|code| code.len() <= MAX_CODE);
    let code = code.map_or(String::new(), |code| format!(" {code}"));
    let (order, size, problem) = (graph.order(), graph.count(), describe(answer.problem()));
    let bounds = match answer.upper() {
        _ if answer.is_impossible() => "no such matrix has this graph".to_owned(),
        Some(upper) if upper == lower => {
            format!("mr = {lower}, M = {}; A has rank {lower}", order - lower)
        }
        Some(upper) => format!("undecided: {lower} <= mr <= {upper}; A gives the upper bound"),
        None => format!("undecided: {lower} <= mr; no matrix was found"),
    };
    [format!("graph{code} with n = {order}, m = {size}; {problem}"), bounds]
}

/// The vertices in the order of the rows, if they have names.
fn names(answer: &Answer, language: Language) -> String {
    let graph = answer.graph();
    let Some(labels) = graph.labels() else { return String::new() };
    let strings = || labels.iter().map(|label| language.string(label)).join(", ");
    match language {
        Language::Latex => {
            let row = |v| language.comment(&format!("row {}: {}", v + 1, vertex_name(graph, v)));
            (0..graph.order()).map(row).collect()
        }
        Language::Mathematica => format!("vertices = {{{}}};\n", strings()),
        Language::Sage | Language::Numpy => format!("vertices = [{}]\n", strings()),
    }
}

/// The rows, one a line, between the given brackets and with their columns aligned.
fn rows(
    (height, width): Shape,
    entry: impl Fn(usize, usize) -> String,
    [open, comma, close]: [&str; 3],
    between: &str,
) -> String {
    let cells: Vec<Vec<String>> =
        (0..height).map(|i| (0..width).map(|j| entry(i, j)).collect()).collect();
    let widest = |j: usize| cells.iter().map(|row| row[j].len()).max().unwrap_or(0);
    let widths: Vec<usize> = (0..width).map(widest).collect();
    let row = |row: &Vec<String>| {
        let mut padded = row.iter().zip(&widths).map(|(cell, width)| format!("{cell:>width$}"));
        format!("\n    {open}{}{close}", padded.join(comma))
    };
    cells.iter().map(row).join(between)
}

/// The nonzero entries, one a line.
fn listed(cells: &Cells, entry: impl Fn(usize, usize, &str) -> String) -> String {
    cells.entries.iter().map(|(&(i, j), text)| format!("\n    {}", entry(i, j, text))).join(",")
}

fn latex(witness: &Witness, shape @ (height, width): Shape, cells: &Cells) -> String {
    let mut out = if (1..=MAX_TYPESET).contains(&height.max(width)) {
        let rows = rows(shape, |i, j| latex_formula(cells.get(i, j)), ["", " & ", ""], " \\\\");
        format!(
            "\\[ A = \\left(\\begin{{array}}{{*{{{width}}}{{r}}}}{rows}\n\\end{{array}}\\right) \\]\n"
        )
    } else if cells.entries.is_empty() {
        format!("$A$ is the ${height} \\times {width}$ zero matrix.\n")
    } else {
        let entries = listed(cells, |i, j, text| {
            format!("$a_{{{},{}}} = {}$", i + 1, j + 1, latex_formula(text))
        });
        format!(
            "{{\\raggedright The nonzero entries of the ${height} \\times {width}$ matrix $A$ are{entries}.\\par}}\n"
        )
    };
    match witness {
        Witness::Algebraic(matrix) if matrix.field.minpoly().degree() > 1 => {
            let place = matrix.field.interval().map_or(String::new(), |(low, high)| {
                let [low, high] = [low, high].map(|end| latex_formula(&end.to_string()));
                format!(" and ${low} < t < {high}$")
            });
            out += &format!(
                "Here ${} = 0${place}.\n",
                latex_formula(&polynomial(matrix.field.minpoly()))
            );
        }
        Witness::Finite(field, _) if field.degree() > 1 => {
            let modulus = latex_formula(&in_t(field.modulus()));
            out += &format!("Here ${modulus} = 0$ in GF({}).\n", field.order());
        }
        Witness::Enclosure(_) | Witness::KernelEnclosure(_) => out += "The entries are rounded.\n",
        _ => {}
    }
    out
}

fn sage(witness: &Witness, shape @ (height, width): Shape, cells: &Cells) -> String {
    let (setup, ring) = match witness {
        Witness::Algebraic(matrix) => sage_field(matrix),
        Witness::Finite(field, _) if field.degree() == 1 => {
            (String::new(), format!("GF({})", field.order()))
        }
        Witness::Finite(field, _) => {
            let (prime, size, modulus) = (field.prime(), field.order(), in_t(field.modulus()));
            (
                format!("t = polygen(GF({prime}))\nK.<t> = GF({size}, modulus={modulus})\n"),
                "K".to_owned(),
            )
        }
        Witness::Enclosure(_) | Witness::KernelEnclosure(_) => (String::new(), "RDF".to_owned()),
        _ => (String::new(), "QQ".to_owned()),
    };
    let entries = if height.max(width) <= MAX_DENSE {
        format!("[{}\n]", rows(shape, |i, j| cells.get(i, j).to_owned(), ["[", ", ", "]"], ","))
    } else {
        format!("{{{}\n}}, sparse=True", listed(cells, |i, j, text| format!("({i}, {j}): {text}")))
    };
    format!("{setup}A = matrix({ring}, {height}, {width}, {entries})\n")
}

/// The lines that define `t` and `i`, and the ring. Going through the root itself picks the right
/// factor, should the polynomial be reducible.
fn sage_field(matrix: &Algebraic) -> (String, String) {
    if matrix.field.minpoly().degree() == 1 && !matrix.imaginary.is_empty() {
        return ("K.<i> = QuadraticField(-1)\n".to_owned(), "K".to_owned());
    }
    let minpoly = polynomial(matrix.field.minpoly());
    let root = match matrix.field.interval() {
        Some((low, high)) => {
            format!("next(r for r, _ in ({minpoly}).roots(AA) if {low} < r < {high})")
        }
        None => format!("({minpoly}).roots(QQbar)[0][0]"),
    };
    let (field, ring) = match matrix.imaginary.is_empty() {
        true => ("K.<t> = NumberField(root.minpoly(), embedding=root)", "K"),
        false => ("t, i = QQbar(root), QQbar.gen()", "QQbar"),
    };
    (format!("t = polygen(QQ)\nroot = {root}\n{field}\n"), ring.to_owned())
}

fn mathematica(witness: &Witness, shape @ (height, width): Shape, cells: &Cells) -> String {
    let function = |text: String| format!("{} &", text.replace('t', "#"));
    let setup = match witness {
        Witness::Algebraic(matrix) if matrix.field.minpoly().degree() > 1 => {
            match matrix.field.interval() {
                Some((low, high)) => format!(
                    "t = Module[{{x}}, x /. First[Solve[{} == 0 && {low} < x < {high}, x, Reals]]];\n",
                    polynomial(matrix.field.minpoly()).replace('t', "x")
                ),
                None => format!("t = Root[{}, 1];\n", function(polynomial(matrix.field.minpoly()))),
            }
        }
        Witness::Finite(field, _) if field.degree() == 1 => Language::Mathematica
            .comment(&format!("use MatrixRank[A, Modulus -> {}]", field.prime())),
        Witness::Finite(field, _) => {
            let modulus = function(in_t(field.modulus()));
            format!("t = FiniteField[{}, {modulus}][{{0, 1}}];\n", field.prime())
        }
        _ => String::new(),
    };
    // Multiplying by t/t puts the integer entries into the finite field too.
    let extension = matches!(witness, Witness::Finite(field, _) if field.degree() > 1);
    let one = if extension { "(t/t) " } else { "" };
    let entry = |text: &str| text.replace('i', "I");
    if height.max(width) <= MAX_DENSE {
        let rows = rows(shape, |i, j| entry(cells.get(i, j)), ["{", ", ", "}"], ",");
        format!("{setup}A = {one}{{{rows}\n}};\n")
    } else {
        let rules =
            listed(cells, |i, j, text| format!("{{{}, {}}} -> {}", i + 1, j + 1, entry(text)));
        format!("{setup}A = {one}SparseArray[{{{rules}\n}}, {{{height}, {width}}}];\n")
    }
}

fn numpy(answer: &Answer, witness: &Witness, mut cells: Cells) -> String {
    let (shape @ (height, width), mut setup) = (shape(answer), String::new());
    let remark = |text: &str| Language::Numpy.comment(text);
    let rounded = "numpy has no exact type for these entries; the sage format keeps them exact";
    let is_word =
        |value: &Rational| i64::try_from(value.numerator()).is_ok_and(|word| word != i64::MIN);
    let dtype = match witness {
        Witness::Rational(entries)
            if entries.iter().all(|entry| entry.2.is_int() && is_word(&entry.2)) =>
        {
            "np.int64"
        }
        Witness::Rational(entries)
            if entries.iter().all(|entry| entry.2.is_int()) && height.max(width) <= MAX_DENSE =>
        {
            "object"
        }
        Witness::Finite(field, entries) => {
            let (order, prime) = (field.order(), field.prime());
            setup +=
                &remark(&format!("the rank is over GF({order}), which np.linalg does not compute"));
            if field.degree() > 1 {
                setup += &remark(&format!(
                    "an entry's digits in base {prime} are its coefficients in t"
                ));
                cells.entries = written(entries, answer.problem(), field, |&value| {
                    let digits = field.coefficients(value).into_iter();
                    digits.rfold(0, |sum, digit| sum * prime + digit).to_string()
                });
            }
            "np.int64"
        }
        Witness::Algebraic(matrix) => {
            setup += &remark(rounded);
            if matrix.field.interval().is_some() {
                cells.entries = decimals(matrix, answer.problem());
            } else {
                let coefficients = matrix.field.minpoly().coefficients().iter().rev().join(", ");
                setup += &format!("t = complex(np.roots([{coefficients}])[0])\n");
                cells.entries.values_mut().for_each(|text| *text = text.replace('^', "**"));
            }
            let is_real = matrix.field.interval().is_some() && matrix.imaginary.is_empty();
            if is_real { "float" } else { "complex" }
        }
        Witness::Enclosure(_) | Witness::KernelEnclosure(_) => "float",
        _ => {
            setup += &remark(rounded);
            "float"
        }
    };
    if width == 0 {
        format!("import numpy as np\nA = np.zeros((0, 0), dtype={dtype})\n")
    } else if height.max(width) <= MAX_DENSE {
        let rows = rows(shape, |i, j| cells.get(i, j).to_owned(), ["[", ", ", "]"], ",");
        format!("import numpy as np\n{setup}A = np.array([{rows}\n], dtype={dtype})\n")
    } else {
        let entries = listed(&cells, |i, j, text| format!("({i}, {j}, {text})"));
        format!(
            "import numpy as np\nimport scipy.sparse\n{setup}entries = [{entries}\n]\n\
             rows, columns, values = ([entry[k] for entry in entries] for k in range(3))\n\
             A = scipy.sparse.csr_array((values, (rows, columns)), shape=({height}, {width}), dtype={dtype})\n"
        )
    }
}

/// The entries over a real field as Python numbers. They are evaluated exactly at a rational near
/// the generator, since in floating point large coefficients would cancel.
fn decimals(matrix: &Algebraic, problem: &Problem) -> BTreeMap<(usize, usize), String> {
    let parts = [&matrix.entries[..], &matrix.imaginary];
    let coefficients =
        parts.iter().flat_map(|part| part.iter()).flat_map(|entry| entry.2.coefficients());
    let bits = coefficients.map(|value| 4 * value.numerator().to_string().len()).max().unwrap_or(0);
    let root = approximate(&matrix.field, GUARD_BITS + bits);
    let text = |parts: [Univariate; 2]| {
        let [real, imaginary] = parts.map(|part| part.evaluate(&root).to_f64().value());
        if imaginary == 0.0 { format!("{real:?}") } else { format!("{real:?}{imaginary:+?}j") }
    };
    let values = unfolded(&matrix.field, parts, problem).into_iter();
    values.map(|(place, value)| (place, text(value))).collect()
}

/// The generator of a real field to within 2^-bits, by bisection.
fn approximate(field: &NumberField, bits: usize) -> Rational {
    let (mut low, mut high) = field.interval().cloned().unwrap_or_default();
    let minpoly = field.minpoly();
    let sign = |poly: &Univariate, point: &Rational| rational_sign(&poly.evaluate(point));
    // A root of even multiplicity changes the sign of no polynomial at hand, and needs counting.
    let changes = sign(minpoly, &low) != sign(minpoly, &high);
    while (&high - &low) * (Integer::ONE << bits) > Rational::ONE {
        let middle = (&low + &high) / Integer::from(2);
        let below = match sign(minpoly, &middle) {
            std::cmp::Ordering::Equal => return middle,
            at_middle if changes => at_middle != sign(minpoly, &low),
            _ => minpoly.count_roots(Some(&low), Some(&middle)) == Some(1),
        };
        *(if below { &mut high } else { &mut low }) = middle;
    }
    low
}
