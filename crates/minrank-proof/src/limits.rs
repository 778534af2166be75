//! The limits on a record. `docs/certificates.md` explains them.
//!
//! They bound the checker's time and memory, and are no part of the mathematics. The checker
//! enforces those of the reader too, so a record that it accepts can be read back.

pub use minrank_exact::MAX_DIGITS;

/// The most bytes in a record.
pub const MAX_RECORD_BYTES: usize = 256 << 20;
/// The most vertices and entries in the patterns of nested rules together.
pub const MAX_CELLS: usize = 64_000_000;

/// The largest degree of a witness's generator.
pub const MAX_GENERATOR_DEGREE: usize = 128;
/// The most bytes that elimination may add to a witness.
pub const MAX_FILL_BYTES: usize = 512 << 20;
/// The most vertices, and the most coordinates, in a part of an enclosure. Its radius needs this.
pub const MAX_PART_SIZE: usize = 128;
/// The most equations in a part or a kernel of an enclosure.
pub const MAX_PART_EQUATIONS: usize = 6_000;
/// The most in a part that a checker of format 1 can be asked to take.
pub const FORMAT_1_EQUATIONS: usize = 3_000;
/// The most vertices in a kernel of an enclosure.
pub const MAX_KERNEL_ORDER: usize = 1_024;
/// The most equations times entries of a kernel.
pub const MAX_JACOBIAN: usize = 16_000_000;

/// The most vertices in a game.
pub const MAX_GAME_ORDER: usize = 1_000;
/// The most components in an offer.
pub const MAX_OFFER: usize = 16;
/// The most rows of a pattern that is exhausted.
pub const MAX_EXHAUST_ORDER: usize = 64;
/// The most rows of a pattern that is written as a system.
pub const MAX_SYSTEM_ORDER: usize = 100;

/// The most unknowns that the strong Arnold property may add to a system.
pub const MAX_STRONG_UNKNOWNS: usize = 30_000;

/// The most terms in all the lines that rule out signs of pivots.
pub const MAX_PIVOT_TERMS: usize = 1_000_000;

/// The most words of four bytes that the clauses at hand may take.
pub const MAX_FORMULA_WORDS: usize = 64_000_000;
/// The most elements in the field of a formula.
pub const MAX_FORMULA_VALUES: usize = 16;
/// The most rows, and the most columns, in its block.
pub const MAX_BLOCK_SIDE: usize = 256;
/// The most rows of a pattern whose minors all stand in a formula.
pub const MAX_INERTIA_ORDER: usize = 8;

/// The most pairs of terms in one product, or in all the products of one sum.
pub const MAX_PAIRS: usize = 4_000_000;
/// The most bits in a coefficient of a product.
pub const MAX_BITS: usize = 1 << 16;
/// The most terms in all the lines of one case together. A long term counts as several.
pub const MAX_TERMS: usize = 12_000_000;
/// The largest degree of the product of a Sturm step's lines.
pub const MAX_STURM_DEGREE: usize = 100;
/// The most bits in a coefficient of that product.
pub const MAX_STURM_BITS: usize = 2_000;

/// The work with which the check of a witness, and that of a proof, begin: about a second.
pub const RESERVE: u64 = 1_000_000_000;
/// What each step of a refutation gives back to the reserve.
pub const STEP_WORK: u64 = 10_000_000;
/// What each rule gives back.
pub const RULE_WORK: u64 = 500_000;
/// What each move, pivot, vertex of a symmetry and term of a multiplier gives back.
pub const ITEM_WORK: u64 = 50_000;
/// What a witness is granted for each bit of its entries.
pub const BIT_WORK: u64 = 10_000;
/// What an entry is granted, times the square of the length of the shorter of its row and column.
pub const ENTRY_WORK: u64 = 100;
/// The length beyond which a row earns its entries no more.
pub const DENSE_ROW: usize = 1_000;
