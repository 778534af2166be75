//! A table that gives each monomial a number, so that a polynomial is a list of small integers.

use std::cmp::Ordering;

use minrank_exact::Monomial;

/// The number of a monomial in a [`Table`].
pub(super) type Term = u32;

/// The number of the empty product.
pub(super) const ONE: Term = 0;

const VACANT: Term = Term::MAX;
const FIRST_SLOTS: usize = 256;

#[derive(Clone, Copy)]
struct Summary {
    /// A linear function of the exponents, so that a product's is a sum.
    hash: u32,
    degree: u32,
    /// Bits that a monomial shares with all its multiples.
    mask: u64,
}

/// Callers keep degrees below 2¹⁵, so that a sum of two exponents fits.
pub(super) struct Table {
    width: usize,
    weights: Vec<u32>,
    exponents: Vec<u16>,
    summaries: Vec<Summary>,
    slots: Vec<Term>,
}

impl Table {
    pub fn new(width: usize) -> Self {
        let mut rng = fastrand::Rng::with_seed(0);
        let mut table = Table {
            width,
            weights: (0..width).map(|_| rng.u32(..)).collect(),
            exponents: Vec::new(),
            summaries: Vec::new(),
            slots: vec![VACANT; FIRST_SLOTS],
        };
        table.insert(&Monomial::one());
        table
    }

    pub fn len(&self) -> usize {
        self.summaries.len()
    }

    pub fn bytes(&self) -> usize {
        self.len() * (2 * self.width + size_of::<Summary>()) + 4 * self.slots.len()
    }

    pub fn exponents(&self, term: Term) -> &[u16] {
        &self.exponents[term as usize * self.width..][..self.width]
    }

    pub fn degree(&self, term: Term) -> usize {
        self.summaries[term as usize].degree as usize
    }

    pub fn insert(&mut self, monomial: &Monomial) -> Term {
        let start = self.exponents.len();
        self.exponents.resize(start + self.width, 0);
        for (variable, exponent) in monomial.powers() {
            self.exponents[start + variable] = exponent as u16;
        }
        self.intern(self.hash_of_last())
    }

    pub fn monomial(&self, term: Term) -> Monomial {
        crate::sparse::monomial(self.exponents(term).iter().map(|&e| e.into()).enumerate())
    }

    pub fn product(&mut self, a: Term, b: Term) -> Term {
        if a == ONE {
            return b;
        }
        self.append(a, b, u16::wrapping_add);
        self.intern(self.hash(a).wrapping_add(self.hash(b)))
    }

    /// The quotient by a divisor.
    pub fn quotient(&mut self, a: Term, b: Term) -> Term {
        self.append(a, b, u16::wrapping_sub);
        self.intern(self.hash(a).wrapping_sub(self.hash(b)))
    }

    pub fn lcm(&mut self, a: Term, b: Term) -> Term {
        self.append(a, b, u16::max);
        self.intern(self.hash_of_last())
    }

    /// The greatest common divisor of some terms, in the chosen variables alone.
    pub fn common(&mut self, terms: &[Term], chosen: &[bool]) -> Term {
        let mut least: Vec<u16> = chosen.iter().map(|&c| if c { u16::MAX } else { 0 }).collect();
        for &term in terms.iter().rev() {
            for (least, &exponent) in least.iter_mut().zip(self.exponents(term)) {
                *least = exponent.min(*least);
            }
            if least.iter().all(|&exponent| exponent == 0) {
                return ONE;
            }
        }
        self.exponents.extend(least);
        self.intern(self.hash_of_last())
    }

    pub fn divides(&self, a: Term, b: Term) -> bool {
        self.summaries[a as usize].mask & !self.summaries[b as usize].mask == 0
            && self.exponents(a).iter().zip(self.exponents(b)).all(|(x, y)| x <= y)
    }

    /// The graded reverse lexicographic order.
    pub fn compare(&self, a: Term, b: Term) -> Ordering {
        let reversed = |term| self.exponents(term).iter().rev();
        let graded = self.degree(a).cmp(&self.degree(b));
        graded.then_with(|| reversed(b).cmp(reversed(a)))
    }

    fn hash(&self, term: Term) -> u32 {
        self.summaries[term as usize].hash
    }

    /// Writes the exponents of a candidate after those of the known monomials.
    fn append(&mut self, a: Term, b: Term, combine: impl Fn(u16, u16) -> u16) {
        let (start, width) = (self.exponents.len(), self.width);
        self.exponents.extend_from_within(a as usize * width..(a as usize + 1) * width);
        let (known, candidate) = self.exponents.split_at_mut(start);
        for (exponent, &other) in candidate.iter_mut().zip(&known[b as usize * width..]) {
            *exponent = combine(*exponent, other);
        }
    }

    fn hash_of_last(&self) -> u32 {
        let weighted = self.exponents(self.len() as Term).iter().zip(&self.weights);
        weighted.fold(0, |hash: u32, (&e, w)| hash.wrapping_add(w.wrapping_mul(e.into())))
    }

    /// The number of the candidate, which is kept only if it is new.
    fn intern(&mut self, hash: u32) -> Term {
        let candidate = self.len() as Term;
        let mut slot = hash as usize & (self.slots.len() - 1);
        while self.slots[slot] != VACANT {
            let term = self.slots[slot];
            if self.hash(term) == hash && self.exponents(term) == self.exponents(candidate) {
                self.exponents.truncate(self.len() * self.width);
                return term;
            }
            slot = (slot + 1) & (self.slots.len() - 1);
        }
        let bits = (64 / self.width.max(1)).clamp(1, 16);
        let (mut degree, mut mask) = (0, 0);
        for (variable, &exponent) in self.exponents(candidate).iter().enumerate() {
            degree += u32::from(exponent);
            mask |= ((1u64 << bits.min(exponent.into())) - 1) << (variable * bits % 64);
        }
        self.summaries.push(Summary { hash, degree, mask });
        self.slots[slot] = candidate;
        if 2 * self.len() > self.slots.len() {
            self.grow();
        }
        candidate
    }

    fn grow(&mut self) {
        self.slots = vec![VACANT; 2 * self.slots.len()];
        for (term, summary) in self.summaries.iter().enumerate() {
            let mut slot = summary.hash as usize & (self.slots.len() - 1);
            while self.slots[slot] != VACANT {
                slot = (slot + 1) & (self.slots.len() - 1);
            }
            self.slots[slot] = term as Term;
        }
    }
}
