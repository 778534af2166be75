//! Whether some set of a given size forces. It must meet every fort: every set that can stay white.
//!
//! The search branches on the vertices of a fort that it has not met yet. A set that meets all the
//! forts at hand either forces, or leaves a new one white. So few sets are ever put to the rule.

use minrank_work::{Budget, Counted};

use super::Rule;
use crate::pattern::dense::{Bits, lowest, members, size};

pub(crate) struct Hitting<'a, S, R> {
    rule: &'a R,
    /// For each depth, the forts that the set so far does not meet. The first has all of them.
    unmet: Vec<Vec<S>>,
}

impl<'a, S: Bits, R: Rule<S>> Hitting<'a, S, R> {
    pub fn new(rule: &'a R) -> Self {
        Hitting { rule, unmet: vec![Vec::new(); rule.dense().order + 2] }
    }

    /// A forcing set that is `given` and at most `count` vertices more, if there is one. The forts
    /// are kept for the next question, which must give the same.
    pub fn find(&mut self, given: S, count: usize, budget: &Budget) -> Counted<Option<S>> {
        self.extend(given, self.rule.dense().all() & !given, (0, count), budget)
    }

    fn extend(
        &mut self,
        blue: S,
        mut allowed: S,
        (depth, left): (usize, usize),
        budget: &Budget,
    ) -> Counted<Option<S>> {
        if self.unmet[depth].is_empty() && self.forces(blue, depth, budget)? {
            return Ok(Some(blue));
        }
        let forts = &self.unmet[depth];
        budget.spend(1 + (forts.len() * S::WORDS / 16) as u64)?;
        if left == 0 {
            return Ok(None);
        } else if left == 1 {
            allowed = forts.iter().fold(allowed, |common, &fort| common & fort);
            while !allowed.is_empty() {
                if self.forces(blue | lowest(allowed), depth, budget)? {
                    return Ok(Some(blue | lowest(allowed)));
                }
                allowed &= self.unmet[depth].last().copied().unwrap_or(S::EMPTY);
            }
            return Ok(None);
        }
        let choices = forts.iter().map(|&fort| fort & allowed).min_by_key(|&fort| size(fort));
        for v in members(choices.unwrap_or(S::EMPTY)) {
            allowed = allowed.without(v);
            let (above, below) = self.unmet.split_at_mut(depth + 1);
            budget.spend((above[depth].len() * S::WORDS / 32) as u64)?;
            below[0].clone_from(&above[depth]);
            let mut kept = 0;
            for &fort in &above[depth] {
                below[0][kept] = fort;
                kept += usize::from(!fort.has(v));
            }
            below[0].truncate(kept);
            if let Some(set) =
                self.extend(blue | S::one(v), allowed, (depth + 1, left - 1), budget)?
            {
                return Ok(Some(set));
            }
        }
        Ok(None)
    }

    /// Whether a set forces. If not, a minimal fort that it leaves is noted down to this depth.
    fn forces(&mut self, blue: S, depth: usize, budget: &Budget) -> Counted<bool> {
        budget.spend(self.rule.work())?;
        budget.hold(2 * (depth + 1) * size_of_val(self.unmet[0].as_slice()))?;
        let mut fort = self.rule.closure(self.rule.dense().all() & !blue);
        if fort.is_empty() {
            return Ok(true);
        }
        for v in members(fort) {
            let smaller = if fort.has(v) { self.rule.after(fort, S::one(v)) } else { fort };
            fort = if smaller.is_empty() { fort } else { smaller };
        }
        self.unmet[..=depth].iter_mut().for_each(|forts| forts.push(fort));
        Ok(false)
    }
}
