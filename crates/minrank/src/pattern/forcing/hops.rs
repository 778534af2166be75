//! Forcing with hops, which gives the minor-monotone floors of Z and Z₊.
//!
//! Each of k tokens lies on a blue vertex, and every blue vertex with a white neighbour has one. A
//! token moves to a white vertex, and colours it, if its own vertex has no other white neighbour.
//! Under the semidefinite rule each white component goes on with all the tokens for itself.

use std::collections::HashMap;

use minrank_proof::{Proof, Supergraph};
use minrank_work::{Budget, Counted};

use super::process::Rule;
use crate::pattern::dense::{Bits, Dense, members, size};

/// A way to colour every vertex.
pub(crate) struct Hops {
    /// The vertices that are blue at the start.
    pub blue: Vec<usize>,
    /// The proof for matrices with the strong Arnold property.
    pub proof: Proof,
}

struct Search<'a, S: Bits> {
    dense: &'a Dense<S>,
    tokens: usize,
    splits: bool,
    budget: &'a Budget,
    /// For each white set met, the vertex to colour next, if it can be finished.
    known: HashMap<S, Option<usize>>,
}

/// A way with so many tokens, if there is one; under the semidefinite rule if it `splits`.
pub(crate) fn hops<S: Bits>(
    dense: &Dense<S>,
    tokens: usize,
    splits: bool,
    budget: &Budget,
) -> Counted<Option<Hops>> {
    let mut search = Search { dense, tokens, splits, budget, known: HashMap::new() };
    Ok(search.finishes(dense.all())?.then(|| search.play()))
}

/// The way with the fewest tokens that is found, and whether the search for fewer has ended.
pub(crate) fn least_hops<S: Bits>(
    dense: &Dense<S>,
    splits: bool,
    budget: &Budget,
) -> (Option<Hops>, Counted<()>) {
    let (mut best, mut tokens) = (None, Some(dense.order));
    while let Some(count) = tokens {
        match hops(dense, count, splits, budget) {
            Ok(Some(found)) => (tokens, best) = (found.blue.len().checked_sub(1), Some(found)),
            end => return (best, end.map(drop)),
        }
    }
    (best, Ok(()))
}

impl<S: Bits> Search<'_, S> {
    /// The white sets that go on by themselves.
    fn parts(&self, white: S) -> Vec<S> {
        match self.splits {
            true => self.dense.components(white).collect(),
            false => Vec::from_iter((!white.is_empty()).then_some(white)),
        }
    }

    fn border(&self, white: S) -> S {
        self.dense.seeing(white) & !white
    }

    fn finishes(&mut self, white: S) -> Counted<bool> {
        for part in self.parts(white) {
            let next = match self.known.get(&part) {
                Some(&next) => next,
                None => self.choose(part)?,
            };
            self.known.insert(part, next);
            if next.is_none() {
                return Ok(false);
            }
        }
        Ok(true)
    }

    fn choose(&mut self, white: S) -> Counted<Option<usize>> {
        self.budget.spend((4 + self.dense.order * S::WORDS / 2) as u64)?;
        self.budget.hold(self.known.len() * (48 + 16 * S::WORDS))?;
        let border = self.border(white);
        let mut seen = members(border).map(|u| self.dense.maybe[u] & white);
        // A force frees the token that it takes, and so is never a mistake.
        let mut choices: Vec<usize> = match seen.find(|&seen| size(seen) == 1) {
            Some(forced) => members(forced).collect(),
            None if size(border) < self.tokens => members(white).collect(),
            None => Vec::new(),
        };
        let row = |v: usize| self.dense.maybe[v].without(v);
        choices.sort_by_cached_key(|&v| (!row(v).meets(border), size(row(v) & white)));
        // Nor is a vertex that needs no token afterward.
        if let Some(&v) = choices.iter().find(|&&v| !row(v).meets(white)) {
            choices = vec![v];
        }
        for v in choices {
            if self.finishes(white.without(v))? {
                return Ok(Some(v));
            }
        }
        Ok(None)
    }

    /// Moves the tokens as the search has found.
    fn play(&self) -> Hops {
        let (mut blue, mut forces, mut edges) = (Vec::new(), Vec::new(), Vec::new());
        let mut open: Vec<(S, Vec<usize>)> =
            self.parts(self.dense.all()).into_iter().map(|part| (part, Vec::new())).collect();
        while let Some((white, mut holders)) = open.pop() {
            let Some(&Some(v)) = self.known.get(&white) else { continue };
            let may_move = |&k: &usize| !self.dense.maybe[holders[k]].meets(white.without(v));
            let is_hop = |u: usize| !self.dense.maybe[u].has(v);
            let mover = (0..holders.len()).filter(may_move).min_by_key(|&k| is_hop(holders[k]));
            // A token that another component has put down is free in this one.
            let forcer = match mover {
                Some(k) => Some(std::mem::replace(&mut holders[k], v)),
                None => {
                    holders.push(v);
                    blue.get(holders.len() - 1).copied()
                }
            };
            match forcer {
                Some(u) => {
                    edges.extend(is_hop(u).then_some((u.min(v), u.max(v))));
                    forces.push((u, v));
                }
                None => blue.push(v),
            }
            open.extend(
                self.parts(white.without(v)).into_iter().map(|part| (part, holders.clone())),
            );
        }
        let rule = if self.splits { Rule::Semidefinite } else { Rule::Triangular };
        let mut proof = rule.proof(forces);
        blue.sort_unstable();
        edges.sort_unstable();
        if !edges.is_empty() {
            proof = Proof::Supergraph(Box::new(Supergraph { edges, proof }));
        }
        Hops { blue, proof }
    }
}
