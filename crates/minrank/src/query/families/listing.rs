//! What each listed matrix costs: its check now, and the time to write it when the search is over.

use std::hint::black_box;
use std::time::Duration;
use web_time::Instant;

use minrank_proof::Witness;
use minrank_work::Budget;

use crate::{Answer, Error};

/// Writing a matrix among thousands takes up to this many times as long as writing it alone.
const CROWDING: u32 = 2;
/// The first matrices are written in no time to speak of, and are not timed.
const UNTIMED: usize = 64;

/// Checks matrices as they are found, so that the time limit covers checking and writing them.
pub(super) struct Listing<'a> {
    answer: &'a Answer,
    most: usize,
    ranks: Vec<usize>,
    writing: Option<Duration>,
}

impl<'a> Listing<'a> {
    /// For matrices of the answer's problem with rank at most `most`.
    pub(super) fn new(answer: &'a Answer, most: usize) -> Self {
        Listing { answer, most, ranks: Vec::new(), writing: None }
    }

    pub(super) fn admit(&mut self, matrix: &Witness, budget: &Budget) -> Result<(), Error> {
        let rank = self.answer.check_matrix(matrix, self.most)?;
        self.ranks.push(rank);
        if self.ranks.len() >= UNTIMED && self.ranks.len().is_power_of_two() {
            // The least of three, since the process may be paused during one.
            self.writing = (0..3).map(|_| self.time_writing(matrix, rank)).min();
        }
        budget.reserve(self.writing.unwrap_or_default() * CROWDING);
        Ok(())
    }

    /// The time for the slower of the two forms.
    fn time_writing(&self, matrix: &Witness, rank: usize) -> Duration {
        let start = Instant::now();
        black_box(self.answer.draw(matrix));
        let text = start.elapsed();
        black_box(self.answer.family_record(matrix, rank, 0));
        text.max(start.elapsed() - text)
    }

    /// The rank of each matrix, in the order of admission.
    pub(super) fn into_ranks(self) -> Vec<usize> {
        self.ranks
    }
}
