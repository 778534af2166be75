//! Patterns on at most 64 vertices, as bit sets.

use minrank_proof::{Entry, Pattern};

/// A set of vertices.
pub(crate) type Set = u64;

/// The members of a set, in increasing order.
#[inline]
pub(crate) fn members(mut set: Set) -> impl Iterator<Item = usize> + Clone {
    std::iter::from_fn(move || {
        let member = (set != 0).then(|| set.trailing_zeros() as usize);
        set &= set.wrapping_sub(1);
        member
    })
}

/// The set of the least member alone.
#[inline]
pub(crate) fn lowest(set: Set) -> Set {
    set & set.wrapping_neg()
}

/// The number of members.
#[inline]
pub(crate) fn size(set: Set) -> usize {
    set.count_ones() as usize
}

/// A pattern as two bit matrices.
#[derive(Debug, Clone, PartialEq, Eq)]
pub(crate) struct Dense {
    pub order: usize,
    /// For each row, the columns that are not known to be zero.
    pub maybe: [Set; Dense::MAX_ORDER],
    /// For each row, the columns that are known to be nonzero.
    pub nonzero: [Set; Dense::MAX_ORDER],
}

impl Dense {
    pub const MAX_ORDER: usize = Set::BITS as usize;

    /// `None` if the pattern has too many vertices.
    pub fn new(pattern: &Pattern) -> Option<Dense> {
        let order = Some(pattern.order()).filter(|&order| order <= Dense::MAX_ORDER)?;
        let mut dense = Dense { order, maybe: [0; _], nonzero: [0; _] };
        for i in 0..order {
            for (j, entry) in pattern.row(i) {
                dense.maybe[i] |= 1 << j;
                dense.nonzero[i] |= Set::from(entry == Entry::Nonzero) << j;
            }
        }
        Some(dense)
    }

    /// The set of all vertices.
    #[inline]
    pub fn all(&self) -> Set {
        Set::MAX.unbounded_shr((Dense::MAX_ORDER - self.order) as u32)
    }

    #[inline]
    pub fn entry(&self, i: usize, j: usize) -> Entry {
        match (self.maybe[i] >> j & 1, self.nonzero[i] >> j & 1) {
            (0, _) => Entry::Zero,
            (_, 0) => Entry::Free,
            _ => Entry::Nonzero,
        }
    }

    /// Replaces the entries (i, j) and (j, i).
    pub fn set(&mut self, i: usize, j: usize, entry: Entry) {
        for (a, b) in [(i, j), (j, i)] {
            self.maybe[a] = self.maybe[a] & !(1 << b) | Set::from(entry != Entry::Zero) << b;
            self.nonzero[a] = self.nonzero[a] & !(1 << b) | Set::from(entry == Entry::Nonzero) << b;
        }
    }

    /// The vertices whose diagonal entry is of this kind.
    pub fn with_diagonal(&self, entry: Entry) -> Set {
        (0..self.order).fold(0, |set, v| set | Set::from(self.entry(v, v) == entry) << v)
    }

    /// The components of the subgraph on `within`.
    #[inline]
    pub fn components(&self, mut within: Set) -> impl Iterator<Item = Set> + '_ {
        std::iter::from_fn(move || {
            let (mut component, mut fresh) = (0, lowest(within));
            while fresh != 0 {
                component |= fresh;
                fresh =
                    members(fresh).fold(0, |seen, v| seen | self.maybe[v]) & within & !component;
            }
            within &= !component;
            (component != 0).then_some(component)
        })
    }

    /// A spanning forest of the nonzero entries that takes the `preferred` ones where it can.
    pub fn forest(
        &self,
        preferred: impl IntoIterator<Item = (usize, usize)>,
    ) -> Vec<(usize, usize)> {
        let mut trees: Vec<Set> = (0..self.order).map(|v| 1 << v).collect();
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
