//! The matrix that gives the upper bound, and why it has its rank and inertia.

use itertools::Itertools;
use minrank_proof::algebra::Domain;
use minrank_proof::{Enclosure, Kernel, Witness};

use super::factor::{Factors, factors};
use super::lower::{Scope, Told};
use super::{Limits, MAX_ROWS, abridged, array};
use crate::answer::cells::{Cells, in_t, polynomial};
use crate::answer::words::plural;
use crate::output::explain::document::{Block, paragraph};
use crate::output::explain::prose::prose;

/// The decimal places to which an enclosure is shown, and the least size at which they suffice.
const PLACES: usize = 4;
const LEAST_ROUNDED: f64 = 1e-3;

pub(super) fn blocks(witness: &Witness, scope: &Scope, limits: &Limits) -> Told {
    let problem = &scope.problem;
    let inertia = witness.check(&scope.pattern, problem)?;
    let (rank, ordered) =
        (inertia.rank, problem.domain() == Some(Domain::Real) && !problem.is_skew());
    let signs =
        format!("{} positive and {} negative eigenvalues", inertia.positive(), inertia.negative);
    let mut cells = Cells::new(witness, problem);
    let opening = if witness.as_enclosure().is_some() {
        cells.entries.values_mut().for_each(round);
        prose!(
            "$S(G)$ holds a real matrix $A$ of rank at most {rank}. It is rounded here; the record has it to twelve digits."
        )
    } else {
        prose!("This matrix $A$ is in $S(G)$, and has rank {rank}.{}", generator(witness))
    };
    let mut blocks = vec![Block::Paragraph(opening)];
    let entries = cells.entries.iter().map(|(&(i, j), text)| (i, j, text.as_str()));
    blocks.extend(limits.matrix(&scope.vertices, entries));
    if let Some((enclosure, kernels)) = witness.as_enclosure() {
        blocks.extend(existence(enclosure, kernels, scope, limits));
        let (positive, negative) = (inertia.positive(), inertia.negative);
        let signs = if problem.is_skew() {
            String::new()
        } else {
            format!(
                ", with at most {positive} positive and at most {negative} negative eigenvalues"
            )
        };
        blocks.push(paragraph!("So $A$ has rank at most {rank}{signs}."));
    } else if rank > 0 {
        let small = scope.order() <= MAX_ROWS;
        let factors = small.then(|| factors(witness, scope)).flatten();
        match factors
            .and_then(|factors| product(&factors, scope, limits, ordered.then_some(&signs)))
        {
            Some(product) => blocks.extend(product),
            None => blocks.push(paragraph!(
                "Elimination in exact arithmetic, too long to print, finds {}{}.",
                plural(rank, "pivot", "pivots"),
                if ordered { format!(", whose signs give $A$ {signs}") } else { String::new() }
            )),
        }
    }
    if problem.strong {
        blocks.push(Block::Paragraph(match witness.as_enclosure() {
            Some(_) => prose!("The rank is exactly that, and $J$ keeps its full rank, which is the strong Arnold property."),
            None => prose!(
                "With $u_[v]$ the rows of a null basis, the matrices $u_[v]*u_[w]^[T] + u_[w]*u_[v]^[T]$ for $v = w$ and \
                 for the edges span all symmetric matrices, as exact elimination shows. That is the strong Arnold property."
            ),
        }));
    }
    Ok(blocks)
}

/// Shortens a decimal, without letting a nonzero one look like zero.
fn round(text: &mut String) {
    let Ok(value) = text.parse::<f64>() else { return };
    *text = if value.abs() < LEAST_ROUNDED {
        format!("{value:.2e}]").replace('e', "·10^[")
    } else {
        format!("{value:.PLACES$}")
    };
}

/// The sentence that says what t and i are, where the entries use them.
pub(super) fn generator(witness: &Witness) -> String {
    match witness {
        Witness::Algebraic(matrix) => {
            let minpoly = matrix.field.minpoly();
            let root = match matrix.field.interval() {
                _ if minpoly.degree() == 1 => String::new(),
                Some((low, high)) => {
                    format!(
                        " Here $t$ is the root of ${}$ between ${low}$ and ${high}$.",
                        polynomial(minpoly)
                    )
                }
                None => format!(" Here $t$ is any root of ${}$.", polynomial(minpoly)),
            };
            root + if matrix.imaginary.is_empty() { "" } else { " As usual $i^2 = -1$." }
        }
        Witness::Finite(field, _) if field.degree() > 1 => format!(
            " Here $t$ is a root of ${}$ over GF({}).",
            in_t(field.modulus()),
            field.prime()
        ),
        _ => String::new(),
    }
}

/// The factorisation as a proof of the rank, if it fits on a page.
fn product(
    factors: &Factors,
    scope: &Scope,
    limits: &Limits,
    signs: Option<&String>,
) -> Option<Vec<Block>> {
    let rank = factors.pivots.len();
    let left = array('L', &scope.vertices, &factors.left)?;
    let middle = if factors.paired {
        array('D', &[], &factors.middle)?
    } else {
        let formula =
            prose!("$D = diag({})$.", (0..rank).map(|k| &factors.middle[k][k]).join(", "));
        Block::Line { tag: None, formula, reason: Vec::new() }
    };
    let star = if scope.problem.is_hermitian() { '∗' } else { 'T' };
    let rows = limits.list(factors.pivots.iter().map(|&v| scope.vertex(v)));
    let pairs = if factors.paired { " (a $2 × 2$ block has one of each sign)" } else { "" };
    let inertia = signs.map_or(String::new(), |signs| {
        format!(" By Sylvester's law of inertia $A$ has, like $D$, {signs}{pairs}.")
    });
    Some(vec![
        paragraph!("To see its rank, multiply out $A = L*D*L^[{star}]$, where"),
        left,
        middle,
        paragraph!(
            "The rows {rows} of $L$ form a triangular matrix with ones on its diagonal, and $D$ \
             is invertible, so $rank A = {rank}$.{inertia}"
        ),
    ])
}

fn existence(
    enclosure: &Enclosure,
    kernels: &[Kernel],
    scope: &Scope,
    limits: &Limits,
) -> Vec<Block> {
    let exact = if enclosure.exact.is_empty() { "" } else { "an exact rational matrix and " };
    let (parts, mut blocks) = (&enclosure.parts, Vec::new());
    let shape = |count: usize, first: bool| match (exact, parts.len() + kernels.len()) {
        ("", 1) => "It is a matrix".to_owned(),
        _ if first => format!("It is the sum of {exact}{}", plural(count, "matrix", "matrices")),
        _ => format!("To that we add {}", plural(count, "matrix", "matrices")),
    };
    let place = |vertices: &[usize]| {
        if vertices.len() == scope.order() {
            "all vertices".to_owned()
        } else {
            format!("{{{}}}", limits.list(vertices.iter().map(|&v| scope.vertex(v))))
        }
    };
    let omitted =
        |count: usize| abridged(count.saturating_sub(limits.members), "summand", "summands");
    if !parts.is_empty() || kernels.is_empty() {
        blocks.push(paragraph!(
            "{} of the form $U^[T]*D*U$, with $D$ diagonal of entries $±1$. Let $f(U)$ list the \
             entries of such a product that must be zero, and let $J$ be the Jacobian of $f$. The \
             record gives a rational $U$ with $‖f(U)‖ ≤ ε$, with no eigenvalue of $J*J^[T]$ below $τ$, \
             and with $4*ε ≤ τ$; the checker confirms these in integers. As $f$ is quadratic, \
             Brouwer's fixed point theorem gives an exact zero of $f$ within $2*ε*τ^[-1/2]$ of $U$. \
             That is too near for any entry that must be nonzero to vanish.",
            shape(parts.len(), true)
        ));
    }
    for part in parts.iter().take(limits.members) {
        blocks.push(paragraph!(
            "On {}, $U$ has {}, $D$ has {} $-1$, and $τ = 2^[-{}]$.",
            place(&part.vertices),
            plural(part.rank(), "row", "rows"),
            plural(part.negative, "entry", "entries"),
            part.margin
        ));
    }
    blocks.extend(omitted(parts.len()));
    if !kernels.is_empty() {
        blocks.push(paragraph!(
            "{} of a known nullity $k$. The record gives a rational $C$ with the pattern, and $X$ \
             with $k$ columns that ends in the identity. Let $B$ be $C$ without its last $k$ rows \
             and columns, and let $J$ take a change $H$ of the entries to $X^[T]*H*X$. The checker \
             confirms in integers that $‖C*X‖ ≤ ε$ and $‖X‖^[2] ≤ w$, that neither $B$ nor $J$ has a \
             singular value below $s$, and that $32*w^[2]*ε ≤ s^[3]$. Then Brouwer's fixed point \
             theorem gives a change of at most $2*ε*w/s$ after which the Schur complement of $B$ \
             vanishes. That is too little for any entry that must be nonzero to vanish.",
            shape(kernels.len(), parts.is_empty())
        ));
    }
    if kernels.iter().any(|kernel| !kernel.locals.is_empty()) {
        blocks.push(paragraph!(
            "Some null vectors $y$ lie on parts of the graph, and are kept out of $X$. Their entries \
             are unknowns too, and $J$ also has the rows of $C*y$ that do not follow from the symmetry."
        ));
    }
    for kernel in kernels.iter().take(limits.members) {
        blocks.push(paragraph!(
            "On {}, $k = {}$ and $s = 2^[-{}]$.",
            place(&kernel.vertices),
            kernel.nullity(),
            kernel.margin
        ));
    }
    blocks.extend(omitted(kernels.len()));
    blocks
}
