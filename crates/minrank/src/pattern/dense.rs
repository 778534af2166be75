//! Patterns as bit sets.

use minrank_proof::{Entry, Pattern};

pub(crate) use super::bits::{Bits, lowest, members, size};

/// A set of vertices in one word.
pub(crate) type Set = u64;

/// Evaluates `body` with a pattern in the narrowest bit sets that hold it, or gives `None` if there
/// are none. `narrow` is its form in one word, where it has one.
macro_rules! with_dense {
    ($pattern:expr, $narrow:expr, |$dense:ident| $body:expr) => {{
        use $crate::pattern::bits::{Widest, Words};
        use $crate::pattern::dense::Dense;
        if let Some($dense) = $narrow {
            Some($body)
        } else if let Some($dense) = &Dense::<Words<2>>::fitting($pattern) {
            Some($body)
        } else if let Some($dense) = &Dense::<Words<4>>::fitting($pattern) {
            Some($body)
        } else if let Some($dense) = &Dense::<Widest>::fitting($pattern) {
            Some($body)
        } else {
            None
        }
    }};
}
pub(crate) use with_dense;

/// Whether [`with_dense`] has bit sets for a pattern.
pub(crate) fn has_bit_sets(pattern: &Pattern) -> bool {
    pattern.order() <= super::bits::Widest::CAPACITY
}

/// A pattern as two bit matrices.
#[derive(Debug, Clone, PartialEq, Eq)]
pub(crate) struct Dense<S: Bits = Set> {
    pub order: usize,
    /// For each row, the columns that are not known to be zero.
    pub maybe: S::Rows,
    /// For each row, the columns that are known to be nonzero.
    pub nonzero: S::Rows,
}

impl Dense {
    pub const MAX_ORDER: usize = Set::CAPACITY;

    /// `None` if the pattern has too many vertices for one word.
    pub fn new(pattern: &Pattern) -> Option<Dense> {
        Dense::fitting(pattern)
    }
}

impl<S: Bits> Dense<S> {
    /// `None` if the pattern has too many vertices.
    pub fn fitting(pattern: &Pattern) -> Option<Self> {
        let order = Some(pattern.order()).filter(|&order| order <= S::CAPACITY)?;
        let mut dense = Self { order, maybe: S::rows(order), nonzero: S::rows(order) };
        for i in 0..order {
            for (j, entry) in pattern.row(i) {
                dense.maybe[i] |= S::one(j);
                dense.nonzero[i] |= if entry == Entry::Nonzero { S::one(j) } else { S::EMPTY };
            }
        }
        Some(dense)
    }

    /// The sparse form.
    pub fn pattern(&self) -> Pattern {
        let row = |i| members(self.maybe[i] & !S::below(i)).map(move |j| (i, j, self.entry(i, j)));
        Pattern::new(self.order, (0..self.order).flat_map(row))
    }

    /// The set of all vertices.
    #[inline]
    pub fn all(&self) -> S {
        S::below(self.order)
    }

    #[inline]
    pub fn entry(&self, i: usize, j: usize) -> Entry {
        match (self.maybe[i].has(j), self.nonzero[i].has(j)) {
            (false, _) => Entry::Zero,
            (_, false) => Entry::Free,
            _ => Entry::Nonzero,
        }
    }

    /// Replaces the entries (i, j) and (j, i).
    pub fn set(&mut self, i: usize, j: usize, entry: Entry) {
        for (a, b) in [(i, j), (j, i)] {
            let bit = |present: bool| if present { S::one(b) } else { S::EMPTY };
            self.maybe[a] = self.maybe[a].without(b) | bit(entry != Entry::Zero);
            self.nonzero[a] = self.nonzero[a].without(b) | bit(entry == Entry::Nonzero);
        }
    }

    /// The vertices whose diagonal entry is of this kind.
    pub fn with_diagonal(&self, entry: Entry) -> S {
        S::of((0..self.order).filter(|&v| self.entry(v, v) == entry))
    }

    /// The rows that may be nonzero at some of `columns`.
    #[inline(always)]
    pub fn seeing(&self, columns: S) -> S {
        let mut rows = S::EMPTY;
        for v in members(columns) {
            rows |= self.maybe[v];
        }
        rows
    }

    /// The components of the subgraph on `within`.
    #[inline]
    pub fn components(&self, mut within: S) -> impl Iterator<Item = S> + '_ {
        std::iter::from_fn(move || {
            let (mut component, mut fresh) = (S::EMPTY, lowest(within));
            while !fresh.is_empty() {
                component |= fresh;
                fresh = self.seeing(fresh) & within & !component;
            }
            within &= !component;
            (!component.is_empty()).then_some(component)
        })
    }

    /// A spanning forest of the nonzero entries that takes the `preferred` ones where it can.
    pub fn forest(
        &self,
        preferred: impl IntoIterator<Item = (usize, usize)>,
    ) -> Vec<(usize, usize)> {
        let mut trees: Vec<S> = (0..self.order).map(S::one).collect();
        let others = (0..self.order).flat_map(|i| members(self.nonzero[i]).map(move |j| (i, j)));
        let mut forest = Vec::new();
        for (i, j) in preferred.into_iter().chain(others) {
            if self.entry(i, j) == Entry::Nonzero && trees[i] != trees[j] {
                let joined = trees[i] | trees[j];
                members(joined).for_each(|v| trees[v] = joined);
                forest.push((i.min(j), i.max(j)));
            }
        }
        forest
    }
}
