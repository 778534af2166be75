//! Lin's SAP zero forcing number (*Using a new zero forcing process to guarantee the strong Arnold
//! property*, 2016).
//!
//! The game is played on the pairs that are no edges. A pair is blue once its entry of X is known to
//! be zero, where AX = 0. Each column of X is a null vector, so the usual forces apply to it. And if
//! the white pairs among the neighbours of a vertex have an odd cycle as a component, it turns blue.

use minrank_work::{Budget, Counted};

use super::{Found, Halt, Request};
use crate::pattern::dense::{Bits, Dense, Set, members, size};

/// For each vertex, the others with which it makes a white pair.
type White = Vec<Set>;
type Pair = (usize, usize);

pub(super) fn number(request: &Request) -> Result<Found, Halt> {
    let (dense, budget) = (request.dense.ok_or(Halt::Stopped)?, &request.budget);
    let mut start: White = (0..dense.order).map(|v| dense.all() & !dense.maybe[v]).collect();
    close(dense, &mut start, budget)?;
    let (mut best, mut white) = (Vec::new(), start.clone());
    while let Some(&pair) = pairs(&white).first() {
        best.push(pair);
        white = after(dense, &white, pair, budget)?;
    }
    let exact = loop {
        match best.len().checked_sub(1).map(|fewer| within(dense, &start, (0, 0), fewer, budget)) {
            Some(Ok(Some(found))) => best = found,
            end => break !matches!(end, Some(Err(_))),
        }
    };
    Ok(Found::sets(best.into_iter().map(|(u, v)| vec![u, v]), exact))
}

fn pairs(white: &White) -> Vec<Pair> {
    let later = |(u, &row): (usize, &Set)| members(row & !Set::below(u)).map(move |v| (u, v));
    white.iter().enumerate().flat_map(later).collect()
}

/// At most so many pairs, all after `last`, that turn the rest blue.
fn within(
    dense: &Dense,
    white: &White,
    last: Pair,
    most: usize,
    budget: &Budget,
) -> Counted<Option<Vec<Pair>>> {
    let pairs = pairs(white);
    if pairs.is_empty() {
        return Ok(Some(Vec::new()));
    }
    for pair in pairs.into_iter().filter(|&pair| most > 0 && pair > last) {
        if let Some(mut found) =
            within(dense, &after(dense, white, pair, budget)?, pair, most - 1, budget)?
        {
            found.insert(0, pair);
            return Ok(Some(found));
        }
    }
    Ok(None)
}

fn colour(white: &mut White, (u, v): Pair) {
    (white[u], white[v]) = (white[u].without(v), white[v].without(u));
}

fn after(dense: &Dense, white: &White, pair: Pair, budget: &Budget) -> Counted<White> {
    let mut white = white.clone();
    colour(&mut white, pair);
    close(dense, &mut white, budget).map(|()| white)
}

fn close(dense: &Dense, white: &mut White, budget: &Budget) -> Counted<()> {
    loop {
        budget.spend(1 + (dense.order * dense.order / 4) as u64)?;
        let before = white.clone();
        for (k, row) in (0..dense.order).flat_map(|k| (0..dense.order).map(move |row| (k, row))) {
            let seen = dense.maybe[row] & white[k];
            if size(seen) == 1 && !seen.has(row) {
                members(seen).for_each(|v| colour(white, (k, v)));
            }
        }
        for centre in 0..dense.order {
            let around = dense.maybe[centre].without(centre);
            for first in members(around) {
                let (mut part, mut fresh) = (0, Set::one(first));
                while fresh != 0 && size(white[first] & around) == 2 {
                    part |= fresh;
                    fresh = members(fresh).fold(0, |seen, v| seen | white[v]) & around & !part;
                }
                if size(part) % 2 == 1 && members(part).all(|v| size(white[v] & around) == 2) {
                    members(part).for_each(|v| white[v] &= !part);
                }
            }
        }
        if *white == before {
            return Ok(());
        }
    }
}
