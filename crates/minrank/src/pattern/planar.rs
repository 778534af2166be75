//! Drawings in the plane, by the method of Demoucron, Malgrange and Pertuiset.
//!
//! A block is drawn a path at a time. Each piece that is still to be drawn fits the faces that hold
//! all its ends, and a path of a piece with the fewest such faces can never be a mistake.

use std::collections::{BTreeMap, BTreeSet};

use itertools::Itertools;
use minrank_proof::Pattern;
use minrank_work::{Budget, Counted};

use super::blocks::blocks;

/// The neighbours of each vertex in their order around it, if the graph is planar.
pub(crate) fn embedding(pattern: &Pattern, budget: &Budget) -> Counted<Option<Vec<Vec<usize>>>> {
    budget.spend(10 * pattern.order() as u64)?;
    let mut around = vec![Vec::new(); pattern.order()];
    for block in blocks(pattern, None) {
        let vertices = block.vertices.into_iter().chain(block.top).sorted_unstable().collect_vec();
        let block = pattern.induced(&vertices);
        let Some(faces) = faces(&block, budget)? else { return Ok(None) };
        let mut next = BTreeMap::new();
        for face in faces {
            let at = |k: usize| face[k % face.len()];
            next.extend((0..face.len()).map(|k| ((at(k + 1), at(k)), at(k + 2))));
        }
        // At a cut vertex the blocks lie side by side.
        for (v, &original) in vertices.iter().enumerate() {
            let cycle =
                std::iter::successors(block.neighbours(v).next(), |&u| next.get(&(v, u)).copied());
            around[original].extend(cycle.take(block.neighbours(v).count()).map(|u| vertices[u]));
        }
    }
    Ok(Some(around))
}

/// The faces of a drawing of a block, each as the cycle around it.
fn faces(block: &Pattern, budget: &Budget) -> Counted<Option<Vec<Vec<usize>>>> {
    let (order, mut left) = (block.order(), BTreeSet::from_iter(super::edges(block)));
    if order > 2 && left.len() > 3 * order - 6 {
        return Ok(None);
    }
    let Some((a, b)) = left.pop_first() else { return Ok(Some(Vec::new())) };
    let (mut faces, mut is_drawn) = (vec![vec![a, b]], vec![false; order]);
    (is_drawn[a], is_drawn[b]) = (true, true);
    while !left.is_empty() {
        let pieces = pieces(block, &left, &is_drawn);
        budget.spend(3 * (order + left.len() + pieces.len() * faces.len()) as u64)?;
        let fitting = |piece: Piece| {
            let holds = |&k: &usize| piece.ends.iter().all(|end| faces[k].contains(end));
            ((0..faces.len()).filter(holds).take(2).collect::<Vec<_>>(), piece.path)
        };
        let tightest = pieces.into_iter().map(fitting).min_by_key(|(fits, _)| fits.len());
        let Some((&[k, ..], path)) = tightest.as_ref().map(|(fits, path)| (&fits[..], path)) else {
            return Ok(None);
        };
        for pair in path.windows(2) {
            left.remove(&(pair[0].min(pair[1]), pair[0].max(pair[1])));
            is_drawn[pair[1]] = true;
        }
        let (face, inner) = (&mut faces[k], &path[1..path.len() - 1]);
        let place = |face: &[usize], v: usize| face.iter().position(|&w| w == v).unwrap_or(0);
        let start = place(face, path[0]);
        face.rotate_left(start);
        let mut other = face.split_off(place(face, path[path.len() - 1]));
        face.extend(other[..1].iter().chain(inner.iter().rev()));
        other.extend(path[..1].iter().chain(inner));
        faces.push(other);
    }
    Ok(Some(faces))
}

/// An edge between drawn vertices, or a component of the others.
struct Piece {
    /// The drawn vertices that it touches.
    ends: BTreeSet<usize>,
    /// A path through it between two of them.
    path: Vec<usize>,
}

fn pieces(block: &Pattern, left: &BTreeSet<(usize, usize)>, is_drawn: &[bool]) -> Vec<Piece> {
    let (mut pieces, mut parents) = (Vec::new(), vec![None; block.order()]);
    for &(a, b) in left {
        let (end, first) = if is_drawn[a] { (a, b) } else { (b, a) };
        let mut piece = Piece { ends: BTreeSet::from([end]), path: Vec::new() };
        if is_drawn[first] {
            piece.ends.insert(first);
            piece.path = vec![end, first];
        } else if is_drawn[end] && parents[first].is_none() {
            parents[first] = Some(end);
            let mut stack = vec![first];
            while let Some(v) = stack.pop() {
                for w in block.neighbours(v) {
                    if !is_drawn[w] && parents[w].is_none() {
                        parents[w] = Some(v);
                        stack.push(w);
                    } else if is_drawn[w] && piece.ends.insert(w) && piece.path.is_empty() {
                        piece.path.push(w);
                        piece.path.extend(std::iter::successors(Some(v), |&u| parents[u]));
                    }
                }
            }
        }
        pieces.extend((!piece.path.is_empty()).then_some(piece));
    }
    pieces
}
