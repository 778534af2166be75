//! The forcing rules and the forcing game, in words.

use std::slice::Iter;

use itertools::Itertools;
use minrank_proof::{Force, IMPOSSIBLE, Move};

use super::abridged;
use super::lemma;
use super::lower::{Narrator, Scope, Told, conclusion};
use crate::answer::words::plural;
use crate::output::explain::document::{Block, Process, Turn, paragraph};
use crate::output::explain::prose::prose;
use crate::pattern::distance::component;

fn single(scope: &Scope, u: usize, v: usize) -> Turn {
    let caption = prose!("{}", scope.force(u, v));
    Turn { forcer: Some(scope.vertices[u]), forced: scope.originals(&[v]), caption }
}

fn blue(white: &[bool]) -> Vec<usize> {
    (0..white.len()).filter(|&v| !white[v]).collect()
}

impl Narrator {
    pub(super) fn forcing(&mut self, scope: &Scope, forces: &[Force]) -> Vec<Block> {
        let mut white = vec![false; scope.order()];
        let (mut usual, mut cycles) = (true, false);
        for force in forces.iter().rev() {
            force.forced().iter().for_each(|&v| white[v] = true);
            match force {
                Force::Single(u, _) => usual &= !white[*u],
                Force::OddCycle(_) => cycles = true,
            }
        }
        let mut lemmas = self.cite(if usual { lemma::FORCING } else { lemma::LOOP_FORCING });
        if cycles {
            lemmas += &format!(" and {}", self.cite(lemma::ODD_CYCLE));
        }
        let kind =
            if usual && !cycles { "is a zero forcing set" } else { "turns all vertices blue" };
        self.process(scope, forces, kind, &lemmas)
    }

    pub(super) fn semidefinite(&mut self, scope: &Scope, forces: &[(usize, usize)]) -> Vec<Block> {
        let forces: Vec<Force> = forces.iter().map(|&(u, v)| Force::Single(u, v)).collect();
        let lemma = self.cite(lemma::SEMIDEFINITE);
        self.process(scope, &forces, "is a positive semidefinite forcing set", &lemma)
    }

    fn process(&self, scope: &Scope, forces: &[Force], kind: &str, lemmas: &str) -> Vec<Block> {
        if forces.is_empty() {
            return vec![paragraph!("No rank is below 0.")];
        }
        let mut white = vec![false; scope.order()];
        forces.iter().flat_map(Force::forced).for_each(|&v| white[v] = true);
        let blue = blue(&white);
        let turn = |force: &Force| match force {
            &Force::Single(u, v) => single(scope, u, v),
            Force::OddCycle(cycle) => {
                let caption = prose!("the odd cycle ({})", self.names(scope, cycle));
                Turn { forcer: None, forced: scope.originals(cycle), caption }
            }
        };
        let turns: Vec<Turn> = forces.iter().take(self.limits.items).map(turn).collect();
        let omitted = forces.len() - turns.len();
        let (order, size) = (scope.order(), blue.len());
        let mut blocks = vec![
            paragraph!("The set {} {kind}, in this order:", self.set(scope, &blue)),
            Block::Process(Process {
                within: scope.vertices.clone(),
                blue: scope.originals(&blue),
                turns,
            }),
        ];
        blocks.extend(abridged(omitted, "force", "forces"));
        blocks.push(paragraph!(
            "By {lemmas} the nullity is at most {size}, so $rank A ≥ {order} - {size} = {}$.",
            order - size
        ));
        blocks
    }

    pub(super) fn game(&mut self, scope: &Scope, moves: &[Move], bound: usize) -> Told {
        let mut blocks = vec![paragraph!(
            "Play the game of {} with $q = {}$, as follows.",
            self.cite(lemma::GAME),
            scope.problem.max_index().unwrap_or(0)
        )];
        let mut game = Game { moves: moves.iter(), cut: false };
        blocks.extend(self.play(scope, &mut game, vec![true; scope.order()], 0)?);
        blocks.extend(abridged(game.moves.len(), "move", "moves").filter(|_| game.cut));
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
            blocks.push(paragraph!("All vertices are blue, for {tokens}."));
            return Ok(blocks);
        };
        let part = |&v: &usize| self.set(scope, &component(&scope.pattern, v, |w| white[w]));
        let parts: Vec<String> = offer.iter().map(part).collect();
        blocks.push(paragraph!("Offer the white components {}.", parts.join(", ")));
        for reply in 1_usize..1 << parts.len() {
            game.cut = game.cut || !self.has_room();
            if game.cut {
                break;
            }
            let returned = (0..parts.len()).filter(|k| reply >> k & 1 == 1);
            let title =
                prose!("The opponent hands back {}.", returned.map(|k| &parts[k]).join(" and "));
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
