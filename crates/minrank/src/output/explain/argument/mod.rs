//! From an answer to the document that argues for it.
//!
//! Each rule of the checker has a paragraph here. The numbers in them come from the checker.

mod algebra;
mod balance;
mod exhaust;
mod factor;
mod forcing;
mod formula;
mod general;
mod inertia;
mod isotropic;
mod lemma;
mod lower;
mod split;
mod strong;
mod system;
mod upper;

use itertools::Itertools;
use minrank_graph::Graph;
use minrank_proof::{Diagonal, Edges, Field, Proof, Rejection};

use super::Detail;
use super::document::{Block, Document, MAX_NAME, Matrix, note, paragraph};
use super::prose::{Prose, literal, prose};
use crate::answer::words::{describe, plural, sizes, stage, vertex_name};
use crate::{Answer, InertiaSet, NamedProblem};
use lower::{Narrator, Scope};

/// The longest graph6 string that is quoted.
const MAX_CODE: usize = 400;
/// The most rows of a matrix that is drawn as an array, and the most characters across it.
const MAX_ROWS: usize = 30;
const MAX_WIDTH: usize = 260;

/// Where abridgement begins.
#[derive(Debug, Clone, Copy)]
struct Limits {
    /// The lines and cases in the proof of the lower bound.
    lines: usize,
    /// The members of a set or list.
    members: usize,
    /// The forces in a process, and the entries of a matrix that is written as a list.
    items: usize,
    /// The terms of a polynomial.
    terms: usize,
    /// The digits of a coefficient.
    digits: usize,
}

impl Limits {
    fn of(detail: Detail) -> Limits {
        match detail {
            Detail::Brief => Limits { lines: 400, members: 60, items: 300, terms: 12, digits: 30 },
            Detail::Full => {
                Limits { lines: 50_000, members: 2_000, items: 20_000, terms: 500, digits: 2_000 }
            }
        }
    }

    /// Items between commas, and the number of any that are left out.
    fn list(&self, items: impl ExactSizeIterator<Item = String>) -> String {
        let omitted = items.len().saturating_sub(self.members);
        let more = (omitted > 0).then(|| format!("and {omitted} more"));
        items.take(self.members).chain(more).join(", ")
    }

    /// A matrix as an array if it fits on a page, and otherwise as a list of its upper triangle.
    fn matrix<'a>(
        &self,
        vertices: &[usize],
        entries: impl Iterator<Item = (usize, usize, &'a str)> + Clone,
    ) -> Vec<Block> {
        let order = vertices.len();
        if order <= MAX_ROWS {
            let mut rows = vec![vec!["0".to_owned(); order]; order];
            entries.clone().for_each(|(i, j, text)| rows[i][j] = text.to_owned());
            if let Some(block) = array('A', vertices, &rows) {
                return vec![block];
            }
        }
        let upper = entries.filter(|(i, j, _)| i <= j);
        let count = upper.clone().count();
        let entry = |(i, j, text): (usize, usize, &str)| {
            format!("$A_[@{},@{}] = {text}$", vertices[i], vertices[j])
        };
        let shown: Vec<String> = upper.take(self.items).map(entry).collect();
        let mut blocks =
            vec![paragraph!("Its entries on and above the diagonal are zero except for these.")];
        blocks.extend(shown.chunks(self.members).map(|run| paragraph!("{}.", run.join(", "))));
        blocks.extend(abridged(count - shown.len(), "entry", "entries"));
        blocks
    }
}

/// A matrix of formulas, unless it is too wide to be read.
fn array(name: char, vertices: &[usize], rows: &[Vec<String>]) -> Option<Block> {
    let printed = |text: &str| text.chars().filter(|c| !"@_[]^*".contains(*c)).count();
    let column = |j: usize| rows.iter().map(|row| printed(&row[j]) + 1).max().unwrap_or(0);
    let width: usize = (0..rows.first()?.len()).map(column).sum();
    let cells = |row: &Vec<String>| row.iter().map(|text| prose!("${text}$")).collect();
    let (vertices, rows) = (vertices.to_vec(), rows.iter().map(cells));
    (width <= MAX_WIDTH).then(|| Block::Matrix(Matrix { name, vertices, rows: rows.collect() }))
}

/// The note that stands for what is left out, if anything is.
fn abridged(count: usize, one: &str, many: &str) -> Option<Block> {
    let what = plural(count, &format!("further {one}"), &format!("further {many}"));
    (count > 0).then(|| note!("Abridged: the record holds {what}, which the checker has accepted."))
}

pub(super) fn document(
    answer: &Answer,
    inertia: Option<&InertiaSet>,
    detail: Detail,
) -> Result<Document, Rejection> {
    let (graph, limits) = (answer.graph(), Limits::of(detail));
    let scope = Scope::of(answer);
    let mut blocks = statement(answer, &limits);
    if let Some((rank, witness)) = answer.record().upper.as_ref().filter(|_| graph.order() > 0) {
        blocks.push(Block::Heading("The upper bound"));
        blocks.extend(match answer.problem().is_general() {
            true => general::upper(answer, *rank, witness, &limits),
            false => upper::blocks(witness, &scope, &limits)?,
        });
        blocks.push(paragraph!("Hence $mr(G) ≤ {rank}$."));
    }
    let mut narrator = Narrator::new(limits);
    let proof = narrator.prove(&scope, answer.proof())?;
    blocks.push(Block::Heading("The lower bound"));
    blocks.extend(narrator.lemmas());
    blocks.push(match answer.problem().is_general() {
        true => general::doubling(),
        false => paragraph!("Let $A$ be any matrix in $S(G)$."),
    });
    blocks.extend(proof);
    blocks.push(Block::Paragraph(match answer.rank() {
        _ if answer.is_impossible() => prose!("So $S(G)$ is empty. $∎$"),
        Some(rank) => prose!("So $mr(G) ≥ {rank}$, and the two bounds meet. $∎$"),
        None => prose!("So $mr(G) ≥ {}$. $∎$", answer.lower()),
    }));
    if let Some(set) = inertia {
        blocks.push(Block::Heading("The inertia set"));
        blocks.extend(narrator.inertia(set)?);
    }
    let title = match answer.rank() {
        _ if answer.is_impossible() => prose!("A graph that has no such matrix"),
        Some(rank) => match answer.parameter() {
            Some((named, value)) => {
                prose!("A {} with ${} = {value}$", noun(graph), named.words()[1])
            }
            None => prose!("A {} of minimum rank {rank}", noun(graph)),
        },
        None => prose!("Bounds on the minimum rank of a {}", noun(graph)),
    };
    let subtitle = prose!("{}; {}", sizes(graph).join(", "), describe(answer.problem()));
    Ok(Document { graph: stage(graph, answer.problem()).into_owned(), title, subtitle, blocks })
}

fn noun(graph: &Graph) -> &'static str {
    match (graph.symbols(), graph.is_directed()) {
        (Some(_), _) => "pattern",
        (_, true) => "digraph",
        _ => "graph",
    }
}

/// The sentences that say which matrices count, and what is asked of them.
fn definition(answer: &Answer) -> Prose {
    let (problem, order) = (answer.problem(), answer.graph().order());
    let when = if answer.graph().is_directed() {
        "there is an arc from $u$ to $v$"
    } else {
        "$u$ and $v$ are adjacent"
    };
    let those = match problem.edges {
        _ if problem.pattern => format!(
            "that have this pattern, in which {} is a nonzero entry, {} a positive one, {} a negative one and {} any",
            literal("*"),
            literal("+"),
            literal("-"),
            literal("?")
        ),
        Edges::Free => format!("whose entry $a_[u,v]$ off the diagonal is zero unless {when}"),
        _ => format!("whose entry $a_[u,v]$ off the diagonal is nonzero exactly when {when}"),
    };
    let strong = match problem.strong {
        true => {
            " A matrix $A$ has the strong Arnold property if the only symmetric $X$ with $A*X = 0$ that is zero on the diagonal and the edges is 0."
        }
        false => "",
    };
    let name = NamedProblem::of(problem).map_or(String::new(), |named| {
        let ([_, symbol, title], value) =
            (named.words(), if named.is_nullity() { "M" } else { "mr" });
        format!(" Then ${value}(G)$ is ${symbol}(G)$, {title}.")
    });
    prose!(
        "Among the {}, let $S(G)$ hold those {those}.{strong} Write $mr(G)$ for the least rank in $S(G)$, and \
         $M(G) = {order} - mr(G)$ for the greatest nullity.{name}",
        describe(problem)
    )
}

fn statement(answer: &Answer, limits: &Limits) -> Vec<Block> {
    let (graph, problem, order) = (answer.graph(), answer.problem(), answer.graph().order());
    let code = graph.encode();
    let format = match code.chars().next() {
        _ if problem.pattern => "rows",
        Some(':') => "sparse6",
        Some('&') => "digraph6",
        _ => "graph6",
    };
    let code = match code.len() {
        ..=MAX_CODE => format!(", {} in {format}", literal(&code)),
        _ => String::new(),
    };
    let mut setting =
        format!("Let $G$ be the {} with {}{code}.", noun(graph), sizes(graph).join(" and "));
    // In the document of a general matrix, a number stands for a row or a column.
    let name = |v: u32| {
        if problem.is_general() {
            literal(&vertex_name(graph, v as usize))
        } else {
            format!("@{v}")
        }
    };
    if problem.is_general() && !problem.pattern && graph.size() > 0 {
        let arcs = graph.arcs().filter(|(u, v)| graph.is_directed() || u < v).sorted();
        let (kind, mark) = if graph.is_directed() { ("arcs", '→') } else { ("edges", '–') };
        let arcs = limits.list(arcs.map(|(u, v)| format!("{}${mark}${}", name(u), name(v))));
        setting += &format!(" Its {kind} are {arcs}.");
    } else if !problem.is_general() && graph.size() > 0 {
        let edges = limits.list(graph.edges().iter().sorted().map(|(u, v)| format!("$@{u}–@{v}$")));
        setting += &format!(" Its edges are {edges}.");
    }
    if problem.diagonal == Diagonal::Loops {
        setting += &match graph.loops() {
            [] => " It has no loop.".to_owned(),
            loops => {
                format!(" It has a loop at {}.", limits.list(loops.iter().map(|&v| name(v))))
            }
        };
    }
    let (lower, most) = (answer.lower(), order.saturating_sub(answer.lower()));
    let theorem = match answer.upper() {
        _ if answer.is_impossible() => prose!("$S(G)$ is empty: no such matrix has the graph $G$."),
        Some(upper) if upper == lower => prose!("$mr(G) = {lower}$ and $M(G) = {most}$."),
        Some(upper) => {
            let least = order.saturating_sub(upper);
            prose!("${lower} ≤ mr(G) ≤ {upper}$, and so ${least} ≤ M(G) ≤ {most}$.")
        }
        None => prose!("Every matrix in $S(G)$, if there is one, has rank at least {lower}."),
    };
    let mut blocks = vec![
        paragraph!("{setting}"),
        Block::Paragraph(definition(answer)),
        Block::Statement("Theorem".to_owned(), theorem),
    ];
    if !answer.is_decided() {
        let why = answer.note().map(|note| note.chars().take(MAX_CODE).collect::<String>());
        let why =
            why.map_or(String::new(), |note| format!(" The search reports: {}.", literal(&note)));
        blocks.push(note!("The exact value is not decided here.{why}"));
    }
    let trusted = answer.trusted();
    if !trusted.is_empty() {
        blocks.push(note!(
            "Some cases rest on the word of a computation that the checker cannot follow without \
             searching again ({}). They are marked “trusted” below.",
            limits.list(trusted.iter().map(|method| literal(method)))
        ));
    }
    if matches!(problem.field, Field::Rational | Field::Integer) && uses_algebra(answer.proof()) {
        blocks.push(note!(
            "Polynomial systems are refuted over the real numbers, which covers the rationals."
        ));
    }
    if graph.labels().is_some()
        && (0..order).any(|v| vertex_name(graph, v).chars().count() > MAX_NAME)
    {
        blocks.push(note!(
            "Abridged: a name of more than {MAX_NAME} characters is cut, and followed by the \
             number of its vertex."
        ));
    }
    blocks
}

fn uses_algebra(proof: &Proof) -> bool {
    matches!(proof, Proof::Algebra(_)) || proof.parts().into_iter().any(uses_algebra)
}
