//! The forcing rules and the forcing game, in words.

use std::slice::Iter;

use minrank_proof::{Force, IMPOSSIBLE, Move};

use super::abridged;
use super::lemma::Lemma;
use super::lower::{Narrator, Scope, Told, conclusion};
use crate::answer::words::plural;
use crate::output::explain::document::{Block, Process, Turn};
use crate::output::explain::prose::prose;

fn single(scope: &Scope, u: usize, v: usize) -> Turn {
    let caption = prose!("${} → {}$", scope.vertex(u), scope.vertex(v));
    Turn { forcer: Some(scope.vertices[u]), forced: scope.originals(&[v]), caption }
}

fn forced(force: &Force) -> &[usize] {
    match force {
        Force::Single(_, v) => std::slice::from_ref(v),
        Force::OddCycle(cycle) => cycle,
    }
}

fn blue(white: &[bool]) -> Vec<usize> {
    (0..white.len()).filter(|&v| !white[v]).collect()
}

/// The white vertices that white paths join to `start`.
fn component(scope: &Scope, white: &[bool], start: usize) -> Vec<usize> {
    let (mut found, mut open, mut next) = (vec![start], white.to_vec(), 0);
    open[start] = false;
    while let Some(&u) = found.get(next) {
        found.extend(scope.pattern.neighbours(u).filter(|&v| std::mem::take(&mut open[v])));
        next += 1;
    }
    found.sort_unstable();
    found
}

impl Narrator {
    pub(super) fn forcing(&mut self, scope: &Scope, forces: &[Force]) -> Vec<Block> {
        let mut white = vec![false; scope.order()];
        let (mut usual, mut cycles) = (true, false);
        for force in forces.iter().rev() {
            forced(force).iter().for_each(|&v| white[v] = true);
            match force {
                Force::Single(u, _) => usual &= !white[*u],
                Force::OddCycle(_) => cycles = true,
            }
        }
        let mut lemmas = self.cite(if usual { Lemma::Forcing } else { Lemma::LoopForcing });
        if cycles {
            lemmas += &format!(" and {}", self.cite(Lemma::OddCycle));
        }
        let kind =
            if usual && !cycles { "is a zero forcing set" } else { "turns all vertices blue" };
        self.process(scope, forces, kind, &lemmas)
    }

    pub(super) fn semidefinite(&mut self, scope: &Scope, forces: &[(usize, usize)]) -> Vec<Block> {
        let forces: Vec<Force> = forces.iter().map(|&(u, v)| Force::Single(u, v)).collect();
        let lemma = self.cite(Lemma::Semidefinite);
        self.process(scope, &forces, "is a positive semidefinite forcing set", &lemma)
    }

    fn process(&self, scope: &Scope, forces: &[Force], kind: &str, lemmas: &str) -> Vec<Block> {
        if forces.is_empty() {
            return vec![Block::Paragraph(prose!("No rank is below 0."))];
        }
        let mut white = vec![false; scope.order()];
        forces.iter().flat_map(forced).for_each(|&v| white[v] = true);
        let blue = blue(&white);
        let turn = |force: &Force| match force {
            &Force::Single(u, v) => single(scope, u, v),
            Force::OddCycle(cycle) => {
                let names = self.limits.list(cycle.iter().map(|&v| scope.vertex(v)));
                let caption = prose!("the odd cycle ({names})");
                Turn { forcer: None, forced: scope.originals(cycle), caption }
            }
        };
        let turns: Vec<Turn> = forces.iter().take(self.limits.items).map(turn).collect();
        let omitted = forces.len() - turns.len();
        let (order, size) = (scope.order(), blue.len());
        let mut blocks = vec![
            Block::Paragraph(prose!("The set {} {kind}, in this order:", self.set(scope, &blue))),
            Block::Process(Process {
                within: scope.vertices.clone(),
                blue: scope.originals(&blue),
                turns,
            }),
        ];
        blocks.extend((omitted > 0).then(|| abridged(omitted, "force", "forces")));
        blocks.push(Block::Paragraph(prose!(
            "By {lemmas} the nullity is at most {size}, so $rank A ≥ {order} - {size} = {}$.",
            order - size
        )));
        blocks
    }

    pub(super) fn game(&mut self, scope: &Scope, moves: &[Move], bound: usize) -> Told {
        let mut blocks = vec![Block::Paragraph(prose!(
            "Play the game of {} with $q = {}$, as follows.",
            self.cite(Lemma::Game),
            scope.problem.max_index().unwrap_or(0)
        ))];
        let mut game = Game { moves: moves.iter(), cut: false };
        blocks.extend(self.play(scope, &mut game, vec![true; scope.order()], 0)?);
        blocks.extend(game.cut.then(|| abridged(game.moves.len(), "move", "moves")));
        let ending = match bound {
            IMPOSSIBLE => prose!("The most tokens that a play spends bound the nullity."),
            _ => {
                let most = plural(scope.order() - bound, "token", "tokens");
                prose!("No play spends more than {most}, so {}.", conclusion(bound))
            }
        };
        blocks.push(Block::Paragraph(ending));
        Ok(blocks)
    }

    /// The moves up to the end of a play or to an offer, and then the play after each reply.
    fn play(
        &mut self,
        scope: &Scope,
        game: &mut Game,
        mut white: Vec<bool>,
        mut spent: usize,
    ) -> Told {
        let blue = scope.originals(&blue(&white));
        let (mut turns, mut offer) = (Vec::new(), None);
        while offer.is_none() && white.contains(&true) {
            match game.moves.next() {
                Some(&Move::Spend(v)) => {
                    (white[v], spent) = (false, spent + 1);
                    let caption = prose!("a token on {}", scope.vertex(v));
                    turns.push(Turn { forcer: None, forced: scope.originals(&[v]), caption });
                }
                Some(&Move::Force(u, v)) => {
                    white[v] = false;
                    turns.push(single(scope, u, v));
                }
                Some(Move::Offer(vertices)) => offer = Some(vertices),
                None => break,
            }
        }
        let mut blocks = Vec::new();
        if !turns.is_empty() {
            blocks.push(Block::Process(Process { within: scope.vertices.clone(), blue, turns }));
        }
        let Some(offer) = offer else {
            let tokens = plural(spent, "token", "tokens");
            blocks.push(Block::Paragraph(prose!("All vertices are blue, for {tokens}.")));
            return Ok(blocks);
        };
        let parts: Vec<String> =
            offer.iter().map(|&v| self.set(scope, &component(scope, &white, v))).collect();
        blocks.push(Block::Paragraph(prose!("Offer the white components {}.", parts.join(", "))));
        for reply in 1_usize..1 << parts.len() {
            game.cut = game.cut || !self.has_room();
            if game.cut {
                break;
            }
            let returned = (0..parts.len()).filter(|k| reply >> k & 1 == 1);
            let returned: Vec<&str> = returned.map(|k| parts[k].as_str()).collect();
            let title = prose!("The opponent hands back {}.", returned.join(" and "));
            blocks.push(self.case(title, |inner| inner.play(scope, game, white.clone(), spent))?);
        }
        Ok(blocks)
    }
}

/// The moves that are still to be told, and whether the telling has been cut short.
struct Game<'a> {
    moves: Iter<'a, Move>,
    cut: bool,
}
