//! The output formats. Each only spells the document; none knows of proofs.

mod drawing;
pub(super) mod html;
pub(super) mod latex;
pub(super) mod text;

/// How a cell of a staircase is spelled, given the spellings for inside, outside and open.
fn pick(cell: Option<bool>, [inside, outside, open]: [&str; 3]) -> &str {
    cell.map_or(open, |contained| if contained { inside } else { outside })
}
