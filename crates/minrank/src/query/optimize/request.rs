//! What can be asked: the criteria and the fixed entries, and where they have a meaning.

use minrank_exact::{FiniteField, Rational, parse_rational};
use minrank_graph::Graph;
use minrank_proof::algebra::Domain;
use minrank_proof::{Diagonal, Entry, Field, Pattern, Problem, ProblemError};

use crate::Error;
use crate::answer::words::vertex_name;
use crate::error::{named, refuse};

/// The largest size of an entry under [`Criterion::Entries`].
pub(super) const MAX_ENTRY: usize = 1_000_000_000;

/// What to minimise among the matrices of minimum rank.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Criterion {
    /// The largest absolute value of an entry, among matrices of integers.
    Entries,
    /// The number of nonzero diagonal entries.
    Diagonal,
    /// The number of negative eigenvalues.
    Negative,
}

named!(Criterion: Entries = "entries", Diagonal = "diagonal", Negative = "negative");

/// Checks that `criterion` has a meaning for `problem`, and leaves something to choose.
pub fn check_optimize(problem: &Problem, criterion: Criterion) -> Result<(), Error> {
    Error::unless_plain(problem, "optimising")?;
    problem.validate()?;
    let cause = match criterion {
        Criterion::Entries if problem.domain().is_none() => {
            format!("the elements of {} have no size", problem.field)
        }
        Criterion::Diagonal if problem.is_skew() => ProblemError::SkewDiagonal.to_string(),
        Criterion::Diagonal if problem.diagonal != Diagonal::Free => {
            "the problem already says which diagonal entries are nonzero".to_owned()
        }
        Criterion::Negative if problem.is_skew() => ProblemError::SkewSigns.to_string(),
        Criterion::Negative if problem.domain() != Some(Domain::Real) => {
            ProblemError::Unordered(problem.field).to_string()
        }
        Criterion::Negative if problem.is_psd() => {
            "a positive semidefinite matrix has no negative eigenvalue".to_owned()
        }
        _ => return Ok(()),
    };
    Err(Error::Unsupported(format!("cannot minimise `{criterion}`: {cause}")))
}

/// An entry whose value is given. Its mirror image follows from it.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Fix {
    /// Its row and column.
    pub place: (usize, usize),
    /// Its value. Over GF(q) it is an integer, taken modulo the characteristic.
    pub value: Rational,
}

impl Fix {
    /// Gives an entry a value.
    pub fn new(place: (usize, usize), value: Rational) -> Fix {
        Fix { place, value }
    }

    /// Reads `I,J=VALUE`, with an integer or a fraction. The vertices are named by their labels if
    /// the graph has any, and otherwise by their numbers from 0.
    pub fn parse(text: &str, graph: &Graph) -> Result<Fix, Error> {
        let bad = |cause: &str| Error::Unsupported(format!("cannot fix `{text}`: {cause}"));
        let malformed = || bad("expected I,J=VALUE, such as 0,1=-2 or a,b=1/3");
        let (pair, value) = text.rsplit_once('=').ok_or_else(malformed)?;
        let value = parse_rational(value.trim()).map_err(|_| malformed())?;
        let vertex =
            |name: &str| (0..graph.order()).find(|&v| vertex_name(graph, v) == name.trim());
        // A label may itself have a comma.
        let splits = || pair.match_indices(',').map(|(at, _)| (&pair[..at], &pair[at + 1..]));
        let places: Vec<_> = splits().filter_map(|(i, j)| vertex(i).zip(vertex(j))).collect();
        match (&places[..], splits().next()) {
            (&[place], _) => Ok(Fix { place, value }),
            (_, None) => Err(malformed()),
            ([], Some((i, j))) => {
                let name = if vertex(i).is_none() { i } else { j };
                let kind = graph.labels().map_or("numbered from 0", |_| "named by their labels");
                Err(bad(&format!("there is no vertex `{}`; vertices are {kind}", name.trim())))
            }
            _ => Err(bad("it can be read as more than one pair of labels")),
        }
    }

    pub(crate) fn describe(&self, graph: &Graph) -> String {
        let (i, j) = self.place;
        format!("({}, {}) = {}", vertex_name(graph, i), vertex_name(graph, j), self.value)
    }
}

/// The fixes on and above the diagonal, each once, if the pattern and the field allow them.
pub(super) fn normalise(
    fixes: &[Fix],
    graph: &Graph,
    problem: &Problem,
    criterion: Criterion,
) -> Result<Vec<Fix>, Error> {
    let (pattern, mut list) = (Pattern::of(graph, problem), Vec::<Fix>::new());
    for fix in fixes {
        let (i, j) = fix.place;
        if i.max(j) >= graph.order() {
            refuse!("cannot fix ({i}, {j}): there is no such entry");
        }
        let bad = |cause: &str| refuse!("cannot fix {}: {cause}", fix.describe(graph));
        let mut value = if i > j && problem.is_skew() { -&fix.value } else { fix.value.clone() };
        let is_integral = matches!(problem.field, Field::Integer | Field::Finite(_));
        if (is_integral || criterion == Criterion::Entries) && !value.is_int() {
            return bad("the entries are to be integers");
        }
        if let Field::Finite(order) = problem.field {
            let field = FiniteField::new(order).map_err(ProblemError::from)?;
            value = minrank_exact::Field::integer(&field, value.numerator()).into();
        }
        if criterion == Criterion::Entries && size(&value).is_none() {
            return bad(&format!("entries are searched only up to {MAX_ENTRY}"));
        }
        let new = Fix { place: (i.min(j), i.max(j)), value };
        match (pattern.entry(i, j), new.value.is_zero()) {
            (Entry::Zero, false) => {
                return bad("it contradicts the pattern, which has a zero there");
            }
            (Entry::Nonzero, true) => {
                return bad("it contradicts the pattern, which is nonzero there");
            }
            _ if list.contains(&new) => {}
            _ if list.iter().any(|old| old.place == new.place) => {
                return bad("that entry, or its mirror image, is already fixed to another value");
            }
            _ => list.push(new),
        }
    }
    Ok(list)
}

/// The absolute value of an integer, up to [`MAX_ENTRY`].
pub(super) fn size(value: &Rational) -> Option<usize> {
    let size = isize::try_from(value.numerator()).ok()?.unsigned_abs();
    (value.is_int() && size <= MAX_ENTRY).then_some(size)
}
