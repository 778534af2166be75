//! Components, cut vertices and separations, in words.

use itertools::Itertools;
use minrank_proof::{IMPOSSIBLE, Peel, Piece, Rejection, Separation, separation_terms};

use super::abridged;
use super::lemma;
use super::lower::{Narrator, Scope, Told, conclusion, number};
use crate::output::explain::document::{Block, paragraph};
use crate::output::explain::prose::{parse, prose};

const NOTATION: &str = "For a set $W$ of vertices, write $mr(W)$ for the least rank of the \
    matrices in question on $W$ alone, or $∞$ if there is none. Under each claim, $A$ is such \
    a matrix.";
const ANY_SIGNS: &str = "From here on let the eigenvalues have any signs, which can only lower \
    the minimum.";

/// The bound for one part of a piece, and the part.
type Part = Option<(usize, Scope)>;

impl Narrator {
    pub(super) fn peel(&mut self, scope: &Scope, peel: &Peel) -> Told {
        let mut blocks = vec![paragraph!(
            "Take pieces off the graph one at a time; what they give adds up. {NOTATION}"
        )];
        let mut scope = scope.clone();
        let has_cut = peel.steps.iter().any(|piece| piece.cut.is_some());
        if has_cut && scope.problem.bounds_signs() && !scope.problem.is_psd() {
            scope.problem = scope.problem.with_any_signs();
            blocks.push(Block::Paragraph(parse(ANY_SIGNS)));
        }
        let mut present = vec![true; scope.order()];
        let (mut gains, mut omitted) = (Vec::new(), Vec::new());
        for (piece, count) in peel.steps.iter().zip(1..) {
            piece.vertices.iter().for_each(|&w| present[w] = false);
            let part = |rows: &[usize], proof| {
                let part = scope.induced(rows);
                part.bound(proof).map(|bound| (bound, part))
            };
            let joined = piece.vertices.iter().copied().chain(piece.cut).sorted().collect_vec();
            let without =
                piece.without.as_ref().map(|proof| part(&piece.vertices, proof)).transpose()?;
            let with = piece.with.as_ref().map(|proof| part(&joined, proof)).transpose()?;
            let gain = match (&without, &with) {
                (Some((b, _)), Some((a, _))) if *a != IMPOSSIBLE => a.saturating_sub(1).min(*b),
                (Some((bound, _)), _) | (None, Some((bound, _))) => *bound,
                (None, None) => 0,
            };
            match (piece.cut, piece.leaf) {
                (_, Some(leaf)) => present[leaf] = true,
                (Some(cut), None) if with.is_some() => present[cut] = scope.problem.is_psd(),
                _ => {}
            }
            if omitted.is_empty() && count <= self.limits.members && self.has_room() {
                let at = piece
                    .cut
                    .map_or(String::new(), |v| format!(" at the cut vertex {}", scope.vertex(v)));
                let set = self.set(&scope, &piece.vertices);
                let title = prose!("Piece {count}, {set}{at}, gives ${}$.", number(gain));
                blocks.push(self.case(title, |inner| inner.piece(&scope, piece, without, with))?);
                gains.push(gain);
            } else {
                omitted.push(gain);
            }
        }
        let sum =
            |gains: &[usize]| gains.iter().fold(0_usize, |sum, &gain| sum.saturating_add(gain));
        if !omitted.is_empty() {
            blocks.extend(abridged(omitted.len(), "piece", "pieces"));
            blocks.push(paragraph!("Those give ${}$ in all.", number(sum(&omitted))));
            gains.push(sum(&omitted));
        }
        let rows: Vec<usize> = (0..scope.order()).filter(|&v| present[v]).collect();
        if !rows.is_empty() {
            let rest = scope.induced(&rows);
            let bound = rest.bound(&peel.rest)?;
            let title =
                format!("What is left, {}, gives ${}$.", self.set(&scope, &rows), number(bound));
            blocks.push(self.claim(&title, &rest, &peel.rest)?);
            gains.push(bound);
        }
        let terms: Vec<String> = gains.iter().map(|&gain| number(gain)).collect();
        blocks.push(Block::Paragraph(match sum(&gains) {
            total if total == IMPOSSIBLE || terms.len() < 2 => {
                prose!("Hence {}.", conclusion(total))
            }
            total => prose!("Together, $rank A ≥ {} = {total}$.", terms.join(" + ")),
        }));
        Ok(blocks)
    }

    fn piece(&mut self, scope: &Scope, piece: &Piece, without: Part, with: Part) -> Told {
        let v = piece.cut.map_or(String::new(), |cut| scope.vertex(cut));
        let action = if piece.cut.is_none() {
            "No edge joins it to the rest, so it is a diagonal block and gives $mr(W)$.".to_owned()
        } else if scope.problem.is_psd() {
            let part = if with.is_some() { format!("W + {v}") } else { "W".to_owned() };
            let lemma = self.cite(lemma::SEMIDEFINITE_CUT_VERTEX);
            format!("By {lemma}, deleting $W$ gives $mr({part})$, and {v} stays.")
        } else {
            let lemma = self.cite(lemma::CUT_VERTEX);
            match (piece.leaf, &with) {
                (Some(leaf), _) => format!(
                    "By {lemma}(c), deleting all of $W$ but the leaf {} gives \
                     $min(mr(W), mr(W + {v}) - 1)$.",
                    scope.vertex(leaf)
                ),
                (None, Some(_)) => {
                    format!("By {lemma}(b), deleting $W$ and {v} gives $mr(W + {v})$.")
                }
                (None, None) => {
                    format!("By {lemma}(a), deleting $W$ gives $mr(W)$, and {v} stays.")
                }
            }
        };
        let mut blocks = vec![paragraph!("Call the piece $W$. {action}")];
        let parts =
            [("W".to_owned(), without, &piece.without), (format!("W + {v}"), with, &piece.with)];
        for (name, part, proof) in parts {
            if let (Some((bound, part)), Some(proof)) = (part, proof) {
                let title = format!("$mr({name}) ≥ {}$.", number(bound));
                blocks.push(self.claim(&title, &part, proof)?);
            }
        }
        Ok(blocks)
    }

    pub(super) fn separation(&mut self, scope: &Scope, separation: &Separation) -> Told {
        let ((r, s), side) = (separation.pair, &separation.side);
        let terms = separation_terms(&scope.pattern, &scope.problem, (r, s), side)
            .map_err(|cause| Rejection::Rule { rule: "separation", cause })?;
        let sides = [true, false].map(|first| {
            let belongs = |v: &usize| side.binary_search(v).is_ok() == first || *v == r || *v == s;
            (0..scope.order()).filter(belongs).collect::<Vec<usize>>()
        });
        let (first, second) = (scope.vertex(r), scope.vertex(s));
        let mut blocks = vec![paragraph!(
            "The vertices {first} and {second} separate the graph into the sides {} and {}; the \
             entry between them counts with the first side. Apply {}. Under each term, $A$ is any \
             matrix for the side as that term alters it.",
            self.set(scope, &sides[0]),
            self.set(scope, &sides[1]),
            self.cite(lemma::SEPARATION)
        )];
        blocks.extend(scope.problem.bounds_signs().then(|| Block::Paragraph(parse(ANY_SIGNS))));
        let changes: [(String, &[usize]); 6] = [
            ("The sides as they are".to_owned(), &[]),
            (format!("With a further edge {first}–{second}"), &[]),
            (format!("With {second} merged into {first}"), &[s]),
            (format!("Without {first}"), &[r]),
            (format!("Without {second}"), &[s]),
            (format!("Without {first} and {second}"), &[r, s]),
        ];
        let mut least = IMPOSSIBLE;
        for (((patterns, extra), proofs), (change, dropped)) in
            terms.into_iter().zip(&separation.terms).zip(changes)
        {
            let mut parts = Vec::new();
            for ((pattern, rows), proof) in patterns.into_iter().zip(&sides).zip(proofs) {
                let kept = rows.iter().filter(|v| !dropped.contains(v));
                let vertices = kept.map(|&v| scope.vertices[v]).collect();
                let part = Scope { pattern, problem: scope.problem.with_any_signs(), vertices };
                parts.push((part.bound(proof)?, part, proof));
            }
            let total = parts.iter().fold(extra, |sum, part| sum.saturating_add(part.0));
            least = least.min(total);
            let summands = parts.iter().map(|part| part.0).chain((extra > 0).then_some(extra));
            let sum = summands.map(number).join(" + ");
            let title = prose!("{change}: at least ${sum} = {}$.", number(total));
            blocks.push(self.case(title, |inner| {
                let claim = |((bound, part, proof), which): (&(usize, Scope, &_), &str)| {
                    let title = format!("On the {which} side, {}.", conclusion(*bound));
                    inner.claim(&title, part, proof)
                };
                parts.iter().zip(["first", "second"]).map(claim).collect()
            })?);
        }
        blocks.push(paragraph!("By the least of the six, {}.", conclusion(least)));
        Ok(blocks)
    }
}
