//! Sets of vertices in one machine word or in several.

use std::fmt::Debug;
use std::hash::Hash;
use std::ops::{BitAnd, BitAndAssign, BitOr, BitOrAssign, BitXor, BitXorAssign, IndexMut, Not};

/// A set of vertices of some fixed width. Code that is generic over it is compiled for each.
pub(crate) trait Bits:
    'static
    + Copy
    + Debug
    + Ord
    + Hash
    + Not<Output = Self>
    + BitAnd<Output = Self>
    + BitOr<Output = Self>
    + BitXor<Output = Self>
    + BitAndAssign
    + BitOrAssign
{
    const WORDS: usize;
    const CAPACITY: usize = 64 * Self::WORDS;
    const EMPTY: Self;

    /// A set for each vertex. Those of one word need no allocation.
    type Rows: Clone + Debug + Eq + AsRef<[Self]> + IndexMut<usize, Output = Self>;

    /// At least `order` empty sets.
    fn rows(order: usize) -> Self::Rows;

    /// The set whose k-th word is `word(k)`.
    fn from_words(word: impl FnMut(usize) -> u64) -> Self;

    fn words(&self) -> &[u64];

    /// The set of `v` alone.
    fn one(v: usize) -> Self;

    /// The vertices before `end`.
    #[inline(always)]
    fn below(end: usize) -> Self {
        Self::from_words(|k| !u64::MAX.unbounded_shl(end.saturating_sub(64 * k) as u32))
    }

    fn of(vertices: impl IntoIterator<Item = usize>) -> Self {
        vertices.into_iter().fold(Self::EMPTY, |set, v| set | Self::one(v))
    }

    #[inline(always)]
    fn has(self, v: usize) -> bool {
        self.words()[v / 64 % Self::WORDS] >> (v % 64) & 1 == 1
    }

    #[inline(always)]
    fn is_empty(self) -> bool {
        self.words().iter().fold(0, |any, word| any | word) == 0
    }

    #[inline(always)]
    fn meets(self, other: Self) -> bool {
        !(self & other).is_empty()
    }

    #[inline(always)]
    fn without(self, v: usize) -> Self {
        self & !Self::one(v)
    }

    /// A hash whose high bits are good.
    #[inline(always)]
    fn scrambled(self) -> u64 {
        let mix = |hash: u64, word: &u64| {
            (hash.rotate_left(26) ^ word).wrapping_mul(0x9E37_79B9_7F4A_7C15)
        };
        self.words().iter().fold(0, mix)
    }
}

/// The members of a set, in increasing order.
#[inline(always)]
pub(crate) fn members<S: Bits>(set: S) -> impl Iterator<Item = usize> + Clone {
    let (mut k, mut word) = (0, set.words()[0]);
    std::iter::from_fn(
        #[inline(always)]
        move || {
            while S::WORDS > 1 && word == 0 && k + 1 < S::WORDS {
                k += 1;
                word = set.words()[k];
            }
            let member = (word != 0).then(|| 64 * k + word.trailing_zeros() as usize);
            word &= word.wrapping_sub(1);
            member
        },
    )
}

/// The set of the least member alone.
#[inline(always)]
pub(crate) fn lowest<S: Bits>(set: S) -> S {
    let mut wanted = u64::MAX;
    S::from_words(|k| {
        let word = set.words()[k] & wanted;
        wanted &= u64::from(word == 0).wrapping_neg();
        word & word.wrapping_neg()
    })
}

/// The number of members.
#[inline(always)]
pub(crate) fn size<S: Bits>(set: S) -> usize {
    set.words().iter().map(|word| word.count_ones() as usize).sum()
}

impl Bits for u64 {
    const WORDS: usize = 1;
    const EMPTY: u64 = 0;
    type Rows = [u64; 64];

    fn rows(_: usize) -> [u64; 64] {
        [0; _]
    }

    #[inline(always)]
    fn from_words(mut word: impl FnMut(usize) -> u64) -> u64 {
        word(0)
    }

    #[inline(always)]
    fn words(&self) -> &[u64] {
        std::slice::from_ref(self)
    }

    #[inline(always)]
    fn one(v: usize) -> u64 {
        1 << v
    }
}

/// A set in `N` words.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Words<const N: usize>([u64; N]);

/// The widest sets that there are searches for.
pub(crate) type Widest = Words<16>;

impl<const N: usize> Bits for Words<N> {
    const WORDS: usize = N;
    const EMPTY: Self = Words([0; N]);
    type Rows = Vec<Self>;

    fn rows(order: usize) -> Vec<Self> {
        vec![Self::EMPTY; order]
    }

    #[inline(always)]
    fn from_words(mut word: impl FnMut(usize) -> u64) -> Self {
        let mut set = Self::EMPTY;
        for k in 0..N {
            set.0[k] = word(k);
        }
        set
    }

    #[inline(always)]
    fn words(&self) -> &[u64] {
        &self.0
    }

    #[inline(always)]
    fn one(v: usize) -> Self {
        Self::from_words(|k| u64::from(k == v / 64) << (v % 64))
    }
}

impl<const N: usize> Not for Words<N> {
    type Output = Self;

    #[inline(always)]
    fn not(self) -> Self {
        Self::from_words(|k| !self.0[k])
    }
}

macro_rules! word_by_word {
    ($($Op:ident $op:ident $Assign:ident $assign:ident;)*) => {$(
        impl<const N: usize> $Op for Words<N> {
            type Output = Self;

            #[inline(always)]
            fn $op(self, other: Self) -> Self {
                Self::from_words(|k| self.0[k].$op(other.0[k]))
            }
        }

        impl<const N: usize> $Assign for Words<N> {
            #[inline(always)]
            fn $assign(&mut self, other: Self) {
                *self = self.$op(other);
            }
        }
    )*};
}

word_by_word! {
    BitAnd bitand BitAndAssign bitand_assign;
    BitOr bitor BitOrAssign bitor_assign;
    BitXor bitxor BitXorAssign bitxor_assign;
}
