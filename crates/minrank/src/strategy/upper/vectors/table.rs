//! The simplest vectors for a form, with the bit matrix of which are orthogonal.

use std::cell::RefCell;
use std::collections::HashMap;
use std::sync::{Arc, LazyLock, Mutex, OnceLock, PoisonError};

use fastrand::Rng;
use minrank_algebra::{Budget, Stop};

use super::form::{Form, MAX_COORDINATES, Pairing, Vector};
use crate::pattern::cpu;

pub(super) struct Table {
    pub pairing: Pairing,
    /// The simplest first.
    pub vectors: Vec<Vector>,
    /// For each vector, `words` words with a bit for each vector that is not orthogonal to it.
    pub rows: Vec<u64>,

    /// The vectors that are not orthogonal to themselves.
    pub anisotropic: Vec<u64>,
}

type Key = (Form, usize);

/// Every table built so far. A table depends on its key alone, so sharing cannot change a result.
static SHARED: LazyLock<Mutex<HashMap<Key, Arc<OnceLock<Table>>>>> = LazyLock::new(Mutex::default);

thread_local! {
    /// This thread's view of `SHARED`, which spares the lock.
    static LOCAL: RefCell<Vec<(Key, Arc<OnceLock<Table>>)>> = RefCell::default();
}

impl Table {
    /// Lends the table of at most 64·`words` vectors for a form, building it on first use.
    ///
    /// Building takes time but no work, or a result would depend on the graphs that came before.
    pub fn with<T>(
        form: Form,
        words: usize,
        budget: &Budget,
        search: impl FnOnce(&Table) -> T,
    ) -> Result<T, Stop> {
        LOCAL.with_borrow_mut(|local| {
            let key = (form, words);
            let index = local.iter().position(|(known, _)| *known == key).unwrap_or_else(|| {
                let mut shared = SHARED.lock().unwrap_or_else(PoisonError::into_inner);
                local.push((key, shared.entry(key).or_default().clone()));
                local.len() - 1
            });
            let cell = &local[index].1;
            Ok(search(match cell.get() {
                Some(table) => table,
                None => Table::new(form, words, budget).map(|table| cell.get_or_init(|| table))?,
            }))
        })
    }

    fn new(form: Form, words: usize, budget: &Budget) -> Result<Table, Stop> {
        let pairing = Pairing::new(form);
        let vectors = simplest(&pairing, 64 * words);
        let mut rows = vec![0; vectors.len() * words];
        let mut anisotropic = vec![0; words];
        let column = |k: usize| vectors.iter().map(|vector| vector[k].into()).collect();
        let (columns, mut sums): (Vec<Vec<i16>>, _) =
            ((0..form.coordinates()).map(column).collect(), vec![0; vectors.len()]);
        for (i, (a, row)) in vectors.iter().zip(rows.chunks_exact_mut(words)).enumerate() {
            budget.poll()?;
            pairing.meets(a, &vectors, &columns, &mut sums);
            for (word, chunk) in row.iter_mut().zip(sums.chunks(64)) {
                *word = cpu::fastest(
                    #[inline(always)]
                    || {
                        chunk
                            .iter()
                            .enumerate()
                            .fold(0, |word, (k, &sum)| word | u64::from(sum != 0) << k)
                    },
                );
            }
            anisotropic[i / 64] |= row[i / 64] & 1 << (i % 64);
        }
        Ok(Table { pairing, vectors, rows, anisotropic })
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
