//! The value Z_q of the forcing game, and a strategy that attains it.

use std::collections::HashMap;

use minrank_proof::Move;
use minrank_work::{Budget, Counted};

use super::{Rule, Triangular};
use crate::pattern::dense::{Bits, Dense, members};

#[derive(Clone)]
enum Choice<S> {
    Spend(usize),
    Offer(Vec<S>),
}

/// The game for at most `index` eigenvalues of one sign.
pub(crate) struct Game<'a, S: Bits> {
    rule: Triangular<'a, S>,
    index: usize,
    budget: &'a Budget,
    /// For each position with no force: the tokens that it needs, and a best move.
    solved: HashMap<S, (usize, Choice<S>)>,
}

impl<'a, S: Bits> Game<'a, S> {
    pub fn new(dense: &'a Dense<S>, index: usize, budget: &'a Budget) -> Self {
        Game { rule: Triangular::new(dense), index, budget, solved: HashMap::new() }
    }

    /// The tokens that are needed against every opponent.
    pub fn value(&mut self) -> Counted<usize> {
        self.tokens(self.rule.dense().all())
    }

    /// A best strategy, in the form of the proof rule.
    pub fn strategy(&mut self) -> Counted<Vec<Move>> {
        self.value()?;
        let mut moves = Vec::new();
        self.play(self.rule.dense().all(), &mut moves)?;
        Ok(moves)
    }

    /// The vertices on which tokens are spent when both sides play their best.
    pub fn longest_play(&mut self) -> Counted<S> {
        let (mut white, mut spent) = (self.rule.dense().all(), S::EMPTY);
        loop {
            white = self.rule.closure(white);
            let tokens = self.tokens(white)?;
            match self.solved.get(&white).map(|(_, choice)| choice.clone()) {
                None => return Ok(spent),
                Some(Choice::Spend(v)) => (white, spent) = (white.without(v), spent | S::one(v)),
                Some(Choice::Offer(offer)) => {
                    let mut best = (0, S::EMPTY);
                    for returned in (1..1 << offer.len()).map(|reply| union(&offer, reply)) {
                        let after = white & !returned | self.rule.closure(returned);
                        best = best.max((self.tokens(after)?, after));
                    }
                    debug_assert_eq!(best.0, tokens);
                    white = best.1;
                }
            }
        }
    }

    fn tokens(&mut self, white: S) -> Counted<usize> {
        let white = self.rule.closure(white);
        if white.is_empty() {
            return Ok(0);
        }
        if let Some((tokens, _)) = self.solved.get(&white) {
            return Ok(*tokens);
        }
        self.budget.spend(4 * self.rule.work())?;
        self.budget.hold((96 + 32 * S::WORDS) * self.solved.len())?;
        let mut best = (usize::MAX, Choice::Spend(0));
        // Colouring more never hurts, so no move can beat what is needed after a free vertex.
        let mut floor = 0;
        for v in members(white) {
            let after = self.tokens(white.without(v))?;
            floor = floor.max(after);
            if after + 1 < best.0 {
                best = (after + 1, Choice::Spend(v));
            }
        }
        let dense = self.rule.dense();
        let useful: Vec<S> =
            dense.components(white).filter(|&c| self.rule.closure(c) != c).collect();
        if best.0 > floor
            && let Some(offer) = self.offer(white, &useful, &mut Vec::new(), floor)?
        {
            best = (floor, Choice::Offer(offer));
        }
        self.solved.insert(white, best.clone());
        Ok(best.0)
    }

    /// Extends `offer` from `candidates` to one that needs at most `tokens` after every reply.
    fn offer(
        &mut self,
        white: S,
        candidates: &[S],
        offer: &mut Vec<S>,
        tokens: usize,
    ) -> Counted<Option<Vec<S>>> {
        if offer.len() > self.index {
            return Ok(Some(offer.clone()));
        }
        let spare = candidates.len().saturating_sub(self.index - offer.len());
        'candidates: for (k, &component) in candidates[..spare].iter().enumerate() {
            for reply in 0..1 << offer.len() {
                self.budget.spend(1)?;
                let returned = union(offer, reply) | component;
                let forced = returned & !self.rule.closure(returned);
                if forced.is_empty() || self.tokens(white & !forced)? > tokens {
                    continue 'candidates;
                }
            }
            offer.push(component);
            if let Some(found) = self.offer(white, &candidates[k + 1..], offer, tokens)? {
                return Ok(Some(found));
            }
            offer.pop();
        }
        Ok(None)
    }

    /// Appends the forces among `white`, and returns what stays white.
    fn force(&self, white: S, moves: &mut Vec<Move>) -> S {
        moves.extend(self.rule.pairs(!white).into_iter().map(|(u, v)| Move::Force(u, v)));
        self.rule.closure(white)
    }

    fn play(&self, white: S, moves: &mut Vec<Move>) -> Counted<()> {
        self.budget.spend(8)?;
        self.budget.hold(2 * size_of_val(moves.as_slice()))?;
        let white = self.force(white, moves);
        match self.solved.get(&white).map(|(_, choice)| choice) {
            None => Ok(()),
            Some(&Choice::Spend(v)) => {
                moves.push(Move::Spend(v));
                self.play(white.without(v), moves)
            }
            Some(Choice::Offer(offer)) => {
                moves.push(Move::Offer(offer.iter().filter_map(|&c| members(c).next()).collect()));
                (1..1 << offer.len()).try_for_each(|reply| {
                    let returned = union(offer, reply);
                    let left = self.force(returned, moves);
                    self.play(white & !returned | left, moves)
                })
            }
        }
    }
}

fn union<S: Bits>(offer: &[S], reply: u64) -> S {
    members(reply).fold(S::EMPTY, |set, k| set | offer[k])
}
