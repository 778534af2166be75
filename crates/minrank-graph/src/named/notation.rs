//! Names as mathematicians type them: `K5`, `K_{3,3}`, `P2 □ P4`, `2K3`, `Petersen graph`.

use super::operations::{cartesian, join, repeated, strong, tensor, union};
use super::table::{NAMES, SYNONYMS};
use super::{Built, Refusal, build, keyword, require};
use crate::Graph;

/// The most graphs that one name may combine.
const MAX_TERMS: usize = 32;

type Operation = fn(&Graph, &Graph) -> Built;

/// Each sign, with its operation, or with the two that books use it for.
const SIGNS: &[(&str, Result<Operation, &str>)] = &[
    ("□", Ok(cartesian)),
    ("☐", Ok(cartesian)),
    ("\\square", Ok(cartesian)),
    ("\\Box", Ok(cartesian)),
    ("⊠", Ok(strong)),
    ("\\boxtimes", Ok(strong)),
    ("⊗", Ok(tensor)),
    ("\\otimes", Ok(tensor)),
    ("∪", Ok(union)),
    ("\\cup", Ok(union)),
    ("∨", Ok(join)),
    ("\\vee", Ok(join)),
    ("×", Err(PRODUCTS)),
    ("\\times", Err(PRODUCTS)),
    ("+", Err("∪ for the disjoint union or ∨ for the join")),
    (PLAIN_PRODUCT, Ok(cartesian)),
];

const PRODUCTS: &str = "x or □ for the Cartesian product, or ⊗ for the tensor product";

/// What a keyboard has for □.
const PLAIN_PRODUCT: &str = "x";

/// A name in the table's syntax, or two between which the text does not decide.
type Meaning = Result<String, [String; 2]>;

struct Term {
    copies: usize,
    meaning: Meaning,
    /// Whether it ends in `-e`.
    lacks_edge: bool,
}

/// Graphs with one sign between each two.
pub(super) struct Expression {
    terms: Vec<Term>,
    sign: &'static (&'static str, Result<Operation, &'static str>),
}

impl Expression {
    pub fn parse(text: &str) -> Option<Expression> {
        let plain = |c: char| match c {
            '₀'..='₉' => char::from(b'0' + (c as u32 - '₀' as u32) as u8),
            '−' | '–' => '-',
            c => c,
        };
        let text: String = text.trim().trim_matches('$').chars().map(plain).collect();
        let alone = term(&text).map(|term| Expression { terms: vec![term], sign: &SIGNS[0] });
        alone.or_else(|| {
            SIGNS.iter().filter(|sign| text.contains(sign.0)).find_map(|sign| {
                let terms = text.splitn(MAX_TERMS, sign.0).map(term).collect::<Option<_>>()?;
                Some(Expression { terms, sign })
            })
        })
    }

    /// What a reader might have meant otherwise.
    pub fn assumption(&self) -> Option<&'static str> {
        (self.sign.0 == PLAIN_PRODUCT)
            .then_some("x was read as the Cartesian product □; the tensor product is ⊗")
    }

    pub fn build(&self) -> Built {
        let ambiguous =
            |choices: &str| Refusal::Parameters(format!("this is ambiguous; write {choices}"));
        let operation = self.sign.1.map_err(ambiguous)?;
        let mut graphs = self.terms.iter().map(|term| {
            let mut graph =
                build(term.meaning.as_ref().map_err(|choices| ambiguous(&choices.join(" or ")))?)?;
            if term.lacks_edge {
                let is_complete = |name: &String| {
                    name.starts_with("complete:") || name.starts_with("complete-bipartite:")
                };
                require(
                    term.meaning.as_ref().is_ok_and(is_complete) && graph.size() > 0,
                    "-e does not say which edge",
                )?;
                let others = graph.edges()[1..].iter().map(|&(i, j)| (i as usize, j as usize));
                graph = Graph::new(graph.order(), others)?;
            }
            repeated(term.copies, &graph)
        });
        let first = graphs.next().unwrap_or_else(|| build("empty:0"))?;
        graphs.try_fold(first, |graph, next| operation(&graph, &next?))
    }
}

fn term(text: &str) -> Option<Term> {
    let text = text.trim();
    if let Some(name) = in_words(text) {
        return Some(Term { copies: 1, meaning: Ok(name), lacks_edge: false });
    }
    let text = text.replace(' ', "");
    let (text, lacks_edge) = text.strip_suffix("-e").map_or((&*text, false), |rest| (rest, true));
    let (copies, symbol) = text.split_at(text.find(|c: char| !c.is_ascii_digit())?);
    let copies = if copies.is_empty() { 1 } else { copies.parse::<u16>().ok()?.into() };
    Some(Term {
        copies,
        meaning: in_symbols(symbol).filter(|_| copies == 1 || !lacks_edge)?,
        lacks_edge,
    })
}

/// `the Petersen graph`, `graphs.PetersenGraph()` or `nx.petersen_graph()`.
fn in_words(text: &str) -> Option<String> {
    let (head, numbers) = text.split_at(text.find(':').unwrap_or(text.len()));
    let squeezed = |name: &str| keyword(name).replace([' ', '-', '\''], "");
    let typed = squeezed(head);
    let typed = ["the", "graphs.", "nx."]
        .iter()
        .find_map(|start| typed.strip_prefix(start))
        .unwrap_or(&typed);
    let typed = typed.trim_end_matches("()");
    let typed = typed.strip_suffix("graph").unwrap_or(typed);
    let all = NAMES.iter().map(|name| (name.syntax, name.syntax)).chain(SYNONYMS.iter().copied());
    let (_, name) = all.into_iter().find(|(word, _)| squeezed(word) == typed)?;
    Some(keyword(name) + numbers)
}

/// A letter with numbers below it or in brackets after it.
fn in_symbols(text: &str) -> Option<Meaning> {
    let (letter, rest) = text.split_at(text.find(|c: char| !c.is_ascii_alphabetic())?);
    let below = rest.strip_prefix('_').unwrap_or(rest);
    let inside = |open, close| below.strip_prefix(open)?.strip_suffix(close);
    let is_called = inside('(', ')').is_some();
    let list = inside('{', '}').or(inside('(', ')')).unwrap_or(below);
    let numbers: Vec<u32> = list
        .split(',')
        .map(|n| n.parse().ok().filter(|_| !n.starts_with('+')))
        .collect::<Option<_>>()?;
    let one = |family: &str| Ok(format!("{family}:{list}"));
    let either = |family: &str, other: String| Err([format!("{family}:{list}"), other]);
    // K33 is how K_{3,3} is often typed.
    let is_run_together = rest == list
        && list.len() > 1
        && (list == "23"
            || !list.starts_with('1') && list.bytes().all(|d| d == list.as_bytes()[0]));
    Some(match (&*letter.to_ascii_uppercase(), &numbers[..]) {
        ("K", [_]) if is_run_together => {
            let parts: Vec<_> = list.chars().map(String::from).collect();
            either("complete", format!("complete-multipartite:{}", parts.join(",")))
        }
        ("K", [_]) => one("complete"),
        ("K", [_, _]) if is_called => either("complete-bipartite", format!("kneser:{list}")),
        ("K", [_, _]) => one("complete-bipartite"),
        ("K", _) => one("complete-multipartite"),
        ("C", [_]) => one("cycle"),
        ("P", [_]) => one("path"),
        ("Q", [_]) => one("hypercube"),
        ("G", [_]) => one("atlas"),
        ("W", &[n]) => either("wheel", format!("wheel:{}", u64::from(n) + 1)),
        ("S", &[n]) if n > 0 => either("star", format!("star:{}", n - 1)),
        ("F", [_]) => either("fan", format!("friendship:{list}")),
        ("P" | "GP", [_, _]) if is_called => one("generalized-petersen"),
        ("KG", [_, _]) => one("kneser"),
        ("J", [_, _]) if is_called => one("johnson"),
        ("H", [_, _]) if is_called => one("hamming"),
        _ => return None,
    })
}
