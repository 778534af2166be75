//! A polynomial system in words: its unknowns, its matrix, and where its conditions come from.

use minrank_exact::{Poly, integer_sign};
use minrank_proof::algebra::{Condition, Signs};
use minrank_proof::model::{Encoding, Formula, Model};

use super::Limits;
use super::lower::{Narrator, Scope};
use crate::output::explain::document::{Block, paragraph};
use crate::output::explain::prose::prose;

/// Writes polynomials in the model's variables, with vertices under their own names.
pub(super) struct Symbols {
    names: Vec<String>,
    limits: Limits,
    /// Whether any polynomial has been shortened.
    pub abridged: bool,
}

/// A variable such as `a3_5re`, whose indices count the rows of the scope.
fn variable(name: &str, scope: &Scope, encoding: &Encoding) -> String {
    let (letter, rest) = name.split_at(1);
    let indices = rest.trim_end_matches(char::is_alphabetic);
    let vertices = match letter {
        "a" => 2,
        "d" | "u" | "w" => 1,
        "e" if matches!(encoding, Encoding::Cholesky { .. }) => 1,
        _ => 0,
    };
    let index = |(k, text): (usize, &str)| match text.parse() {
        Ok(v) if k < vertices => scope.vertex(v),
        _ => text.to_owned(),
    };
    let part = Some(rest[indices.len()..].to_owned()).filter(|part| !part.is_empty());
    let subscript: Vec<String> = indices.split('_').enumerate().map(index).chain(part).collect();
    format!("{letter}_[{}]", subscript.join(","))
}

impl Symbols {
    pub fn new(model: &Model, scope: &Scope, encoding: &Encoding, limits: Limits) -> Symbols {
        let names = model.names.iter().map(|name| variable(name, scope, encoding)).collect();
        Symbols { names, limits, abridged: false }
    }

    pub fn name(&self, variable: usize) -> &str {
        &self.names[variable]
    }

    /// A polynomial. Of a long one, the first terms and the last are kept.
    pub fn poly(&mut self, poly: &Poly) -> String {
        let terms = poly.terms();
        let long = terms.len() > self.limits.terms;
        let kept = if long { self.limits.terms / 2 } else { terms.len() };
        let mut text = String::new();
        for (k, term) in terms.iter().enumerate().filter(|&(k, _)| k < kept || k + 1 == terms.len())
        {
            if k >= kept {
                text += &format!(" + ⋯⟨{}⟩", terms.len() - kept - 1);
            }
            let written = Poly::from_terms(vec![term.clone()]).to_text(|v| self.names[v].clone());
            text += match (k, integer_sign(&term.1).is_lt()) {
                (0, false) => "",
                (0, true) => "-",
                (_, false) => " + ",
                (_, true) => " - ",
            };
            let size = written.trim_start_matches('-');
            let digits = size.bytes().take_while(u8::is_ascii_digit).count();
            if digits > self.limits.digits {
                let half = self.limits.digits / 2;
                text += &format!("{}…{}", &size[..half], &size[digits - half / 2..]);
                self.abridged = true;
            } else {
                text += size;
            }
        }
        self.abridged |= long;
        if text.is_empty() { "0".to_owned() } else { text }
    }

    /// A polynomial as a factor of a product.
    pub fn factor(&mut self, poly: &Poly) -> String {
        let text = self.poly(poly);
        if poly.terms().len() > 1 { format!("({text})") } else { text }
    }

    pub fn condition(&mut self, condition: &Condition) -> String {
        let poly = self.poly(&condition.poly);
        let relation = match condition.signs {
            Signs::ZERO => '=',
            Signs::NONZERO => '≠',
            Signs::POSITIVE => '>',
            Signs::NEGATIVE => '<',
            Signs::NONNEGATIVE => '≥',
            Signs::NONPOSITIVE => '≤',
            Signs::NONE => return format!("${poly}$ has no possible value"),
            _ => return format!("${poly}$ may have any value"),
        };
        format!("${poly} {relation} 0$")
    }

    fn entry(&mut self, real: &Poly, imaginary: &Poly, denominator: &Poly) -> String {
        let mut text = self.poly(real);
        if !imaginary.is_zero() {
            let (sign, size) = match imaginary.leading_sign().is_lt() {
                true => ('-', -imaginary.clone()),
                false => ('+', imaginary.clone()),
            };
            text += &format!(" {sign} i*{}", self.factor(&size));
        }
        match self.factor(denominator).as_str() {
            "1" => text,
            below if text == "1" => format!("1/{below}"),
            below => format!("({text})/{below}"),
        }
    }
}

impl Narrator {
    /// The symbolic matrix, and why one of rank at most `rank` solves the model's system.
    pub(super) fn system(
        &mut self,
        scope: &Scope,
        (rank, encoding): (usize, &Encoding),
        model: &Model,
        symbols: &mut Symbols,
    ) -> Vec<Block> {
        let problem = &scope.problem;
        let mut blocks = vec![paragraph!("Suppose that $rank A ≤ {rank}$.")];
        blocks.extend(self.scaling(scope, encoding.ones(), scope.pattern.is_signed()));
        let (mut cells, mut diagonal) = (Vec::new(), Vec::new());
        for Formula { place: (i, j), real, imaginary, denominator } in &model.entries {
            let mut text = symbols.entry(real, imaginary, denominator);
            // These formulas are too long for an array.
            if i == j && matches!(encoding, Encoding::Cholesky { .. }) {
                let name = format!("d_[{}]", scope.vertex(*i));
                let formula = prose!("${name} = {text}$");
                diagonal.push(Block::Line { tag: None, formula, reason: Vec::new() });
                text = name;
            }
            cells.push((*i, *j, text));
            if i != j {
                let real = if problem.is_skew() { -real.clone() } else { real.clone() };
                cells.push((*j, *i, symbols.entry(&real, &-imaginary.clone(), denominator)));
            }
        }
        cells.sort();
        let cells = cells.iter().map(|(i, j, text)| (*i, *j, text.as_str()));
        let matrix = self.limits.matrix(&scope.vertices, cells);
        let star = if problem.is_hermitian() { "^[∗]" } else { "^[T]" };
        let reason = match encoding {
            Encoding::Paper => format!(
                "All its minors of order {} are zero. That an entry $y$ is nonzero is written as \
                 $y*h = 1$, with a new unknown $h${}.{}",
                rank + 1,
                if problem.is_hermitian() { " and with $|y|^2$ for a complex $y$" } else { "" },
                if problem.is_psd() { " No principal minor is negative." } else { "" }
            ),
            Encoding::Reduced { forces, .. } => {
                self.elimination(scope, rank, forces, [scope.order(); 2], 'A')
            }
            Encoding::Pivots { forces, excluded, .. } => {
                let pivot = |&(v, positive): &(usize, bool)| {
                    format!(
                        "{} at {}",
                        if positive { "positive" } else { "negative" },
                        scope.vertex(v)
                    )
                };
                let lists = excluded
                    .iter()
                    .map(|list| format!("({})", self.limits.list(list.iter().map(pivot))));
                format!(
                    "{} By the bounds on the eigenvalues, no elimination on the diagonal has the pivots {}. \
                     So for the $k$-th of these lists, some leading principal minor, times the sign that \
                     the list would give it, is a number $s_[k] ≤ 0$.",
                    self.elimination(scope, rank, forces, [scope.order(); 2], 'A'),
                    self.limits.list(lists)
                )
            }
            Encoding::Block { rows, forces, .. } => {
                let shape = [rows.len(), scope.order() - rows.len()];
                format!(
                    "Its block $C$ on the rows {} and the other columns has half its rank, so at most {}. Work on $C$. {}",
                    self.set(scope, rows),
                    rank / 2,
                    self.elimination(scope, rank / 2, forces, shape, 'C')
                )
            }
            Encoding::Cholesky { forces, .. } => {
                let pivots =
                    self.limits.list(forces.iter().rev().map(|force| scope.vertex(force.1)));
                let taken = if forces.is_empty() {
                    "$A$ is".to_owned()
                } else {
                    format!(
                        "The positive semidefinite forces {} show that the submatrix on the forced \
                         vertices is positive definite. Take Schur complements at {pivots} in turn, \
                         and let $e_[v] > 0$ be the inverse of the pivot at $v$. What is left is",
                        self.forces(scope, forces)
                    )
                };
                match rank.min(scope.order()).saturating_sub(forces.len()) {
                    0 => format!("{taken} of rank 0, so all its entries are zero."),
                    spare => format!(
                        "{taken} positive semidefinite of rank at most {spare}, so it equals \
                         $W*W{star}$ for a lower triangular $W = (w_[v,k])$ with $0 ≤ k < {spare}$."
                    ),
                }
            }
            Encoding::Gram { .. } => format!(
                "By the spectral theorem $A$ is the sum of $e_[k]*u_[k]*u_[k]{star}$ for $0 ≤ k < \
                 {rank}$, with real $e_[k]$ in increasing order and vectors $u_[k] = (u_[v,k])$. \
                 Where the bounds on the eigenvalues fix the sign of $e_[k]$, it is absorbed in \
                 $u_[k]$ and leaves $±1$. Compare the entries."
            ),
        };
        let unknowns = match problem.domain() {
            Some(minrank_proof::algebra::Domain::Real) => "real",
            _ => "complex",
        };
        blocks.push(paragraph!("Then $A$ has this form, with {unknowns} unknowns."));
        blocks.extend(matrix);
        blocks.push(paragraph!("{reason}"));
        if problem.strong {
            blocks.push(paragraph!(
                "By the strong Arnold property, for the $k$-th pair of vertices that is no edge some matrix \
                 $Z = (z_[k,i,j])$ makes $A*Z + Z^[T]*A$ equal to 1 at that pair, and to 0 at the other such pairs."
            ));
        }
        if !diagonal.is_empty() {
            blocks.push(paragraph!("That fixes the diagonal:"));
            blocks.extend(diagonal);
        }
        blocks
    }

    fn forces(&self, scope: &Scope, forces: &[(usize, usize)]) -> String {
        self.limits.list(forces.iter().map(|&(u, v)| scope.force(u, v)))
    }

    fn elimination(
        &self,
        scope: &Scope,
        rank: usize,
        forces: &[(usize, usize)],
        shape: [usize; 2],
        name: char,
    ) -> String {
        if forces.is_empty() {
            return format!("All its minors of order {} are zero.", rank + 1);
        }
        let (count, [height, width]) = (forces.len(), shape.map(|side| side - forces.len()));
        let rest = if name == 'A' { 'B' } else { 'R' };
        let ending = match rank.saturating_sub(count) {
            0 => format!("every entry of ${rest}$ is zero"),
            spare => format!("every minor of ${rest}$ of order {} is zero", spare + 1),
        };
        format!(
            "For each of the forces {} in turn, $u → v$, use row $u$ to clear column $v$, without \
             dividing. The pivots are nonzero, so this leaves a ${height} × {width}$ matrix ${rest}$ with \
             $rank {name} = {count} + rank {rest}$. Hence {ending}.",
            self.forces(scope, forces)
        )
    }
}
