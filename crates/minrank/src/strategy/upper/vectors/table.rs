//! The simplest vectors for a form, with the bit matrix of which are orthogonal.

use std::cell::RefCell;
use std::collections::HashMap;
use std::sync::{LazyLock, Mutex, OnceLock, PoisonError};

use fastrand::Rng;
use minrank_work::{Budget, Counted};

use super::domain::Domain;
use super::form::{Form, MAX_COORDINATES, Pairing, Vector};
use crate::pattern::cpu;

pub(super) struct Table {
    pub pairing: Pairing,
    /// The simplest first.
    pub vectors: Vec<Vector>,
    /// The rows, from the word `start` on, where a line of the cache begins.
    rows: Vec<u64>,
    start: usize,
    /// A bit for each vector.
    everything: Vec<u64>,
    /// The vectors that are not orthogonal to themselves.
    pub anisotropic: Vec<u64>,
}

type Key = (Form, usize);

const CACHE_LINE: usize = 64;

/// Every table built so far. A table depends on its key alone, so sharing cannot change a result.
static SHARED: LazyLock<Mutex<HashMap<Key, &'static OnceLock<Table>>>> =
    LazyLock::new(Mutex::default);

thread_local! {
    /// This thread's view of `SHARED`, which spares the lock.
    static LOCAL: RefCell<Vec<(Key, &'static OnceLock<Table>)>> = RefCell::default();
}

impl Table {
    /// The table of at most 64·`words` vectors for a form, which is built on first use.
    ///
    /// Building takes time but no work, or a result would depend on the graphs that came before.
    pub fn get(form: Form, words: usize, budget: &Budget) -> Counted<&'static Table> {
        let key = (form, words);
        let cell = LOCAL.with_borrow_mut(|local| {
            local.iter().find(|known| known.0 == key).map(|known| known.1).unwrap_or_else(|| {
                let mut shared = SHARED.lock().unwrap_or_else(PoisonError::into_inner);
                let cell = *shared.entry(key).or_insert_with(|| Box::leak(Box::default()));
                local.push((key, cell));
                cell
            })
        });
        match cell.get() {
            Some(table) => Ok(table),
            None => Table::new(form, words, budget).map(|table| cell.get_or_init(|| table)),
        }
    }

    /// For each vector, a bit for each vector that is not orthogonal to it.
    #[inline(always)]
    pub fn rows<const WORDS: usize>(&self) -> &[[u64; WORDS]] {
        self.rows[self.start..].as_chunks().0
    }

    #[inline(always)]
    pub fn everything<const WORDS: usize>(&self) -> Domain<WORDS> {
        Domain(self.everything.as_chunks().0[0])
    }

    fn new(form: Form, words: usize, budget: &Budget) -> Counted<Table> {
        let pairing = Pairing::new(form);
        let vectors = simplest(&pairing, 64 * words);
        let mut rows = vec![0_u64; vectors.len() * words + CACHE_LINE / size_of::<u64>()];
        let start = rows.as_ptr().addr().wrapping_neg() % CACHE_LINE / size_of::<u64>();
        let (mut everything, mut anisotropic) = (vec![0; words], vec![0; words]);
        let column = |k: usize| vectors.iter().map(|vector| vector[k].into()).collect();
        let (columns, mut sums): (Vec<Vec<i16>>, _) =
            ((0..form.coordinates()).map(column).collect(), vec![0; vectors.len()]);
        for (i, (a, row)) in vectors.iter().zip(rows[start..].chunks_exact_mut(words)).enumerate() {
            budget.poll()?;
            pairing.meets(a, &vectors, &columns, &mut sums);
            for (word, chunk) in row.iter_mut().zip(sums.chunks(64)) {
                let bits = chunk.iter().enumerate();
                *word =
                    cpu::fastest!(bits.fold(0, |word, (k, &sum)| word | u64::from(sum != 0) << k));
            }
            everything[i / 64] |= 1 << (i % 64);
            anisotropic[i / 64] |= row[i / 64] & 1 << (i % 64);
        }
        Ok(Table { pairing, vectors, rows, start, everything, anisotropic })
    }
}

/// Up to `count` vectors, by increasing cost. Those of equal cost are shuffled, so that a cost
/// that does not fit whole is sampled evenly.
fn simplest(pairing: &Pairing, count: usize) -> Vec<Vector> {
    let (digits, length) = (pairing.digits(), pairing.form.coordinates());
    let dearest = digits.last().map_or(0, |digit| digit.1);
    let mut vectors = Vec::new();
    for cost in 1..=dearest * length {
        let start = vectors.len();
        of_cost(&digits, &mut [0; MAX_COORDINATES], length, cost, &mut |vector| {
            vectors.extend(pairing.is_representative(vector).then_some(*vector));
        });
        Rng::with_seed(0).shuffle(&mut vectors[start..]);
        if vectors.len() >= count {
            break;
        }
    }
    vectors.truncate(count);
    vectors
}

fn of_cost(
    digits: &[(i8, usize)],
    vector: &mut Vector,
    open: usize,
    cost: usize,
    visit: &mut impl FnMut(&Vector),
) {
    if open == 0 {
        return if cost == 0 {
            visit(vector)
        };
    }
    for &(digit, price) in digits.iter().filter(|digit| digit.1 <= cost) {
        vector[open - 1] = digit;
        of_cost(digits, vector, open - 1, cost - price, visit);
    }
}
