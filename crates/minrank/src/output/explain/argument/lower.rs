//! Walks a proof of a lower bound, keeping track of where in the graph each part of it stands.

use itertools::Itertools;
use minrank_proof::algebra::System;
use minrank_proof::{
    Branch, Entry, IMPOSSIBLE, Pattern, Problem, Proof, Rejection, View, inherits_strong,
    lower_bound, max_rank, negated,
};

use super::Limits;
use super::lemma::{self, Lemma};
use crate::Answer;
use crate::answer::words::plural;
use crate::output::explain::document::{Block, note, paragraph};
use crate::output::explain::prose::{Prose, literal, parse, prose};

/// The deepest nesting of cases. It is above [`Proof::MAX_DEPTH`], and within what TeX can nest.
const MAX_DEPTH: usize = 60;

pub(super) type Told = Result<Vec<Block>, Rejection>;

/// The matrices that a part of a proof is about.
#[derive(Clone)]
pub(super) struct Scope {
    pub pattern: Pattern,
    pub problem: Problem,
    /// The vertex of the whole graph that each row stands for.
    pub vertices: Vec<usize>,
}

/// An answer's trusted steps were confirmed when it was made.
pub(super) fn confirmed(_: &str, _: &System) -> bool {
    true
}

impl Scope {
    /// The whole graph and problem of an answer.
    pub fn of(answer: &Answer) -> Scope {
        let (graph, problem) = (answer.graph(), *answer.problem());
        let pattern = Pattern::of(graph, &problem);
        Scope { vertices: (0..pattern.order()).collect(), pattern, problem }
    }

    pub fn order(&self) -> usize {
        self.vertices.len()
    }

    pub fn originals(&self, rows: &[usize]) -> Vec<usize> {
        rows.iter().map(|&v| self.vertices[v]).collect()
    }

    pub fn induced(&self, rows: &[usize]) -> Scope {
        Scope { pattern: self.pattern.induced(rows), vertices: self.originals(rows), ..*self }
    }

    /// The notation for a vertex.
    pub fn vertex(&self, v: usize) -> String {
        format!("@{}", self.vertices[v])
    }

    /// The notation for an entry, within a formula.
    pub fn entry(&self, i: usize, j: usize) -> String {
        format!("a_[{},{}]", self.vertex(i), self.vertex(j))
    }

    /// The notation for a force.
    pub fn force(&self, u: usize, v: usize) -> String {
        format!("${} → {}$", self.vertex(u), self.vertex(v))
    }

    pub fn bound(&self, proof: &Proof) -> Result<usize, Rejection> {
        lower_bound(&self.pattern, &self.problem, proof, Some(&confirmed))
    }
}

/// A bound within a formula.
pub(super) fn number(bound: usize) -> String {
    if bound == IMPOSSIBLE { "∞".to_owned() } else { bound.to_string() }
}

/// A bound as a clause.
pub(super) fn conclusion(bound: usize) -> String {
    match bound {
        IMPOSSIBLE => "there is no such matrix".to_owned(),
        _ => format!("$rank A ≥ {bound}$"),
    }
}

pub(super) struct Narrator {
    pub limits: Limits,
    /// How many more lines and cases may be written.
    room: usize,
    depth: usize,
    /// The lemmas cited so far, in the order of their numbers.
    cited: Vec<Lemma>,
    /// How many of them have been stated.
    stated: usize,
    /// How many formulas have been numbered.
    tags: usize,
}

impl Narrator {
    pub fn new(limits: Limits) -> Narrator {
        Narrator { limits, room: limits.lines, depth: 0, cited: Vec::new(), stated: 0, tags: 0 }
    }

    /// Takes the room for one line, if there is any.
    pub fn has_room(&mut self) -> bool {
        let fits = self.room > 0 && self.depth < MAX_DEPTH;
        self.room -= usize::from(fits);
        fits
    }

    pub fn tag(&mut self) -> usize {
        self.tags += 1;
        self.tags
    }

    /// A case whose body `tell` writes.
    pub fn case(
        &mut self,
        title: Prose,
        tell: impl FnOnce(&mut Self) -> Told,
    ) -> Result<Block, Rejection> {
        self.depth += 1;
        let body = tell(self)?;
        self.depth -= 1;
        Ok(Block::Case(title, body))
    }

    /// The name by which a lemma is cited.
    pub fn cite(&mut self, lemma: Lemma) -> String {
        let known = self.cited.iter().position(|&cited| cited == lemma);
        let index = known.unwrap_or_else(|| {
            self.cited.push(lemma);
            self.cited.len() - 1
        });
        format!("Lemma {}", index + 1)
    }

    /// The statements of the lemmas that were first cited since the last call.
    pub fn lemmas(&mut self) -> impl Iterator<Item = Block> {
        let stated = std::mem::replace(&mut self.stated, self.cited.len());
        self.cited.iter().zip(1..).skip(stated).map(|((name, statement), number)| {
            Block::Statement(format!("Lemma {number} ({name})"), parse(statement))
        })
    }

    /// Some vertices, between commas.
    pub fn names(&self, scope: &Scope, rows: &[usize]) -> String {
        self.limits.list(rows.iter().map(|&v| scope.vertex(v)))
    }

    /// A set of vertices, within a sentence.
    pub fn set(&self, scope: &Scope, rows: &[usize]) -> String {
        if rows.is_empty() {
            "$∅$".to_owned()
        } else {
            format!("{{{}}}", self.names(scope, rows))
        }
    }

    /// The sentence that scales a forest of entries to 1, or to ±1 if they `keep_signs`.
    pub fn scaling(
        &mut self,
        scope: &Scope,
        ones: &[(usize, usize)],
        keep_signs: bool,
    ) -> Option<Block> {
        let (lemma, unit) =
            if keep_signs { (lemma::SIGNED_SCALING, "$±1$") } else { (lemma::SCALING, "1") };
        let entries = ones.iter().map(|&(i, j)| format!("${}$", scope.entry(i.min(j), i.max(j))));
        let entries = Some(self.limits.list(entries)).filter(|list| !list.is_empty())?;
        Some(paragraph!("By {}, take {entries} to be {unit}.", self.cite(lemma)))
    }

    /// A claim about other matrices, with its proof folded under it.
    pub fn claim(&mut self, title: &str, scope: &Scope, proof: &Proof) -> Result<Block, Rejection> {
        if *proof == Proof::Trivial {
            return Ok(paragraph!("{title} {}", trivial(scope)));
        }
        self.case(parse(title), |narrator| narrator.prove(scope, proof))
    }

    /// The argument that every matrix `A` of the scope has the rank that `proof` establishes.
    pub fn prove(&mut self, scope: &Scope, proof: &Proof) -> Told {
        if !self.has_room() {
            return Ok(vec![note!(
                "Abridged: the record proves this by the rule {}, and the checker has accepted it.",
                literal(proof.rule())
            )]);
        }
        let mut blocks = match proof.view() {
            View::Trivial => vec![Block::Paragraph(parse(trivial(scope)))],
            View::Forcing(forces) => self.forcing(scope, forces),
            View::Semidefinite(forces) => self.semidefinite(scope, forces),
            View::Game(moves) => self.game(scope, moves, scope.bound(proof)?)?,
            View::Branch(branch) => self.branch(scope, branch)?,
            View::Induced(induced) => self.induced(scope, &induced.vertices, &induced.proof)?,
            View::Peel(peel) => self.peel(scope, peel)?,
            View::Separation(separation) => self.separation(scope, separation)?,
            View::Even(inner) => {
                let mut blocks = self.prove(scope, inner)?;
                let why = if scope.problem.is_skew() || scope.problem.has_characteristic_two() {
                    "$A$ is alternating"
                } else {
                    "The graph is bipartite and the diagonal is zero, so $A$ consists of a block \
                     and its mirror image"
                };
                let bound = conclusion(scope.bound(proof)?);
                blocks.push(paragraph!("{why}, and its rank is even. Hence {bound}."));
                blocks
            }
            View::Exhaust(tree) => self.exhaust(scope, tree, scope.bound(proof)?)?,
            View::Sat(sat) => self.formula(scope, sat),
            View::Negated(inner) => {
                let (pattern, problem) = negated(&scope.pattern, &scope.problem);
                let mut blocks = vec![paragraph!(
                    "Replace $A$ by $-A$. That keeps the rank, and reverses the signs of the entries \
                     and of the eigenvalues."
                )];
                blocks.extend(self.prove(&Scope { pattern, problem, ..scope.clone() }, inner)?);
                blocks
            }
            View::Algebra(algebra) => self.algebra(scope, algebra)?,
            View::Determinant(minor) => self.determinant(scope, minor),
            View::Supergraph(larger) => self.supergraph(scope, larger)?,
            View::Components(proofs) => self.components(scope, proofs, scope.bound(proof)?)?,
            View::Dimension(nullity) => self.dimension(scope, *nullity, scope.bound(proof)?),
            View::Planar(around) => self.drawing(scope, around, false, scope.bound(proof)?),
            View::Toroidal(around) => self.drawing(scope, around, true, scope.bound(proof)?),
            View::Balance(tree) => self.balance(scope, tree, scope.bound(proof)?),
            View::Isotropic(pairs) => self.isotropic(scope, pairs, scope.bound(proof)?),
        };
        let most = max_rank(&scope.pattern, &scope.problem);
        if most < scope.order() && scope.bound(proof)? == IMPOSSIBLE {
            blocks.push(paragraph!(
                "The bounds on the eigenvalues allow a rank of at most {most}, so there is no \
                 such matrix."
            ));
        }
        Ok(blocks)
    }

    fn branch(&mut self, scope: &Scope, branch: &Branch) -> Told {
        let (i, j) = branch.entry;
        let entry = scope.entry(i, j);
        let orbit = branch.orbit().map(|(a, b)| scope.entry(a, b)).join(", ");
        let mut blocks = vec![Block::Paragraph(if branch.symmetries.is_empty() {
            prose!("Either ${entry}$ is zero or it is not.")
        } else {
            prose!(
                "Automorphisms of the pattern take ${entry}$ to each of ${orbit}$. So if one of these is zero, we may take it to be the first."
            )
        })];
        let mut least = IMPOSSIBLE;
        let patterns = branch
            .cases(&scope.pattern)
            .map_err(|cause| Rejection::Rule { rule: "branch", cause })?;
        let cases =
            [(format!("{entry} = 0"), &branch.zero), (format!("{orbit} ≠ 0"), &branch.nonzero)];
        for (pattern, (statement, proof)) in patterns.into_iter().zip(cases) {
            let case = Scope { pattern, ..scope.clone() };
            let bound = case.bound(proof)?;
            least = least.min(bound);
            let title = format!("Case ${statement}$: {}.", conclusion(bound));
            blocks.push(self.claim(&title, &case, proof)?);
        }
        blocks.push(paragraph!("In both cases {}.", conclusion(least)));
        Ok(blocks)
    }

    fn induced(&mut self, scope: &Scope, rows: &[usize], proof: &Proof) -> Told {
        let signs = if scope.problem.bounds_signs() {
            ", and by interlacing no more eigenvalues of either sign"
        } else {
            ""
        };
        let (mut inner, count) = (scope.induced(rows), plural(rows.len(), "vertex", "vertices"));
        inner.problem.strong &= inherits_strong(&scope.pattern, &scope.problem);
        let opening = match inner.problem.strong {
            true => format!(
                "By {}, replace $A$ by such a matrix for the subgraph",
                self.cite(lemma::DELETION)
            ),
            false => format!(
                "A principal submatrix has no larger rank{signs}. So replace $A$ by its submatrix"
            ),
        };
        let mut blocks = vec![paragraph!("{opening} on the {count} {}.", self.set(scope, rows))];
        blocks.extend(self.prove(&inner, proof)?);
        Ok(blocks)
    }
}

fn trivial(scope: &Scope) -> &'static str {
    if scope.pattern.entries().any(|(_, _, entry)| entry == Entry::Nonzero) {
        "Some entry is nonzero, so the rank is at least 1."
    } else {
        "No rank is below 0."
    }
}
