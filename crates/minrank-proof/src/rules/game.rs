//! The forcing game for matrices with few eigenvalues of one sign.
//!
//! Let A be real symmetric or Hermitian, with at most q negative (or at most q positive)
//! eigenvalues, and let x be a generic null vector that is zero on the blue vertices. The parts of
//! x on q + 1 white components span a space on which the form of A vanishes, so one part is zero
//! or some combination y of them is a null vector. The opponent hands back the components on which
//! y lives, and a force among those shows that y, and so x, is zero at a vertex. Spending a token
//! lowers the dimension by at most one, so the nullity is at most the most tokens that any play
//! spends (Butler, Grout and Hall, *Using variants of zero forcing to bound the inertia set of a
//! graph*, 2015).

use serde::{Deserialize, Serialize};

pub(super) use super::no_premises as premises;
use super::{Checker, Fault, READ_COST};
use crate::forcing::sees_only;
use crate::limits::{ITEM_WORK, MAX_GAME_ORDER, MAX_OFFER};
use crate::require::vertex;
use crate::{Partition, Pattern, RuleError};

/// A move in the game that defines Z_q.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Move {
    /// Colours a vertex at the cost of one token.
    Spend(usize),
    /// The first vertex forces the second.
    Force(usize, usize),
    /// Offers the white components of these q + 1 vertices. A play follows for each nonempty set
    /// of them that may be handed back, in binary counting order.
    Offer(Vec<usize>),
}

#[derive(Clone)]
struct Position {
    white: Vec<bool>,
    /// The white vertices in the components that were last handed back.
    returned: Vec<bool>,
    spent: usize,
}

/// An offer whose replies are being played out.
struct Offer {
    position: Position,
    /// For each vertex, the bit of its component among those offered, or 0.
    bits: Vec<usize>,
    replies: std::ops::Range<usize>,
}

pub(super) fn bound(moves: &[Move], checker: Checker) -> Result<usize, Fault> {
    let Checker { pattern, problem, meter, .. } = checker;
    let index = problem.max_index().ok_or(RuleError::Scope("matrices with bounded inertia"))?;
    let order = pattern.order();
    if order > MAX_GAME_ORDER {
        return Err(RuleError::Limit("the order of a game").into());
    }
    let mut now = Position { white: vec![true; order], returned: vec![false; order], spent: 0 };
    let mut offers: Vec<Offer> = Vec::new();
    let mut most = 0;
    for (step, play) in moves.iter().enumerate() {
        meter.refill(1, ITEM_WORK);
        let white =
            |v: usize| now.white[vertex(pattern, v)?].then_some(v).ok_or(RuleError::Repeated(v));
        match *play {
            Move::Spend(v) => {
                let v = white(v)?;
                now.white[v] = false;
                now.returned.fill(false);
                now.spent += 1;
                most = most.max(now.spent);
            }
            Move::Force(u, v) => {
                let among = if now.returned[white(v)?] { &now.returned } else { &now.white };
                sees_only(pattern, among, vertex(pattern, u)?, &[v])?;
                (now.white[v], now.returned[v]) = (false, false);
            }
            Move::Offer(ref vertices) => {
                if vertices.len() <= index || vertices.len() > MAX_OFFER || offers.len() > order {
                    let cause = "too few or too many components are offered";
                    return Err(RuleError::Step(step, cause).into());
                }
                vertices.iter().try_for_each(|&v| white(v).map(drop))?;
                meter.charge(pattern.weight(), READ_COST)?;
                let bits = components(pattern, &now.white, vertices)?;
                offers.push(Offer { position: now.clone(), bits, replies: 1..1 << vertices.len() });
            }
        }
        if !matches!(play, Move::Offer(_)) && now.white.contains(&true) {
            continue;
        }
        let Some(offer) = offers.last_mut() else {
            let surplus = RuleError::Step(step + 1, "the game is over");
            return if step + 1 == moves.len() { Ok(order - most) } else { Err(surplus.into()) };
        };
        let reply = offer.replies.next().unwrap_or_default();
        now = offer.position.clone();
        now.returned = offer.bits.iter().map(|bit| bit & reply != 0).collect();
        offers.pop_if(|offer| offer.replies.is_empty());
    }
    if order == 0 { Ok(0) } else { Err(RuleError::Open.into()) }
}

/// Gives the white component of the k-th offered vertex the bit k.
fn components(
    pattern: &Pattern,
    white: &[bool],
    offered: &[usize],
) -> Result<Vec<usize>, RuleError> {
    let mut parts = Partition::singletons(pattern.order());
    for (i, j, _) in pattern.entries().filter(|&(i, j, _)| white[i] && white[j]) {
        parts.merge(i, j);
    }
    let mut bits = vec![0; pattern.order()];
    for (k, &v) in offered.iter().enumerate() {
        if std::mem::replace(&mut bits[parts.class(v)], 1 << k) != 0 {
            return Err(RuleError::Repeated(v));
        }
    }
    Ok((0..pattern.order()).map(|v| bits[parts.class(v)]).collect())
}
