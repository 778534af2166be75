//! Drawings on the torus, by tracing one face after another.
//!
//! Euler's formula fixes the number of faces, and so how many sides they may have beyond three each.
//! The search is exponential in that number, and suits graphs that nearly triangulate the torus.

use minrank_proof::Pattern;
use minrank_work::{Budget, Counted};

use super::distance::distances;

struct Tracer<'a> {
    budget: &'a Budget,
    neighbours: Vec<Vec<usize>>,
    /// The vertices, the nearest to the first one first.
    outward: Vec<usize>,
    /// At each vertex, by their places among its neighbours: where a face that comes from one leaves.
    next: Vec<Vec<Option<usize>>>,
}

/// The neighbours of each vertex in their order around it, if the graph is connected and has a
/// drawing whose faces fit the torus.
pub(crate) fn embedding(pattern: &Pattern, budget: &Budget) -> Counted<Option<Vec<Vec<usize>>>> {
    let neighbours: Vec<Vec<usize>> =
        (0..pattern.order()).map(|v| pattern.neighbours(v).collect()).collect();
    let (edges, depth) =
        (neighbours.iter().map(Vec::len).sum::<usize>() / 2, distances(pattern, 0));
    let spare = (3 * pattern.order()).checked_sub(edges);
    let Some(spare) = spare.filter(|_| !depth.contains(&usize::MAX)) else { return Ok(None) };
    let mut outward: Vec<usize> = (0..pattern.order()).collect();
    outward.sort_by_key(|&v| depth[v]);
    let next = neighbours.iter().map(|list| vec![None; list.len()]).collect();
    let mut tracer = Tracer { budget, neighbours, outward, next };
    let around = |(list, next): (&Vec<usize>, &Vec<Option<usize>>)| {
        std::iter::successors(Some(0), |&k| next[k]).take(list.len()).map(|k| list[k]).collect()
    };
    Ok(tracer
        .begin(spare)?
        .then(|| tracer.neighbours.iter().zip(&tracer.next).map(around).collect()))
}

impl Tracer<'_> {
    /// Begins a face, and says whether all can be finished with just so many `spare` sides.
    fn begin(&mut self, spare: usize) -> Counted<bool> {
        self.budget.spend(self.outward.len() as u64 / 2)?;
        let open = |&v: &usize| Some((v, self.next[v].iter().position(Option::is_none)?));
        match self.outward.iter().find_map(open) {
            Some(corner) => self.trace(corner, corner, 1, spare),
            None => Ok(spare == 0),
        }
    }

    /// Goes on with a face that began at the corner `first`, and has come to a vertex from the
    /// neighbour in some place.
    fn trace(
        &mut self,
        first: (usize, usize),
        (v, from): (usize, usize),
        sides: usize,
        spare: usize,
    ) -> Counted<bool> {
        let degree = self.neighbours[v].len();
        for to in 0..degree {
            self.budget.spend(1 + degree as u64 / 8)?;
            // The turns at a vertex must make one cycle.
            let run = std::iter::successors(Some(to), |&k| self.next[v][k]);
            if self.next[v].contains(&Some(to))
                || run.clone().last() == Some(from) && run.count() < degree
            {
                continue;
            }
            let w = self.neighbours[v][to];
            let corner = (w, self.neighbours[w].partition_point(|&u| u < v));
            self.next[v][from] = Some(to);
            let is_finished = match spare.checked_sub(usize::from(sides >= 3)) {
                _ if corner == first => self.begin(spare)?,
                Some(spare) => self.trace(first, corner, sides + 1, spare)?,
                None => false,
            };
            if is_finished {
                return Ok(true);
            }
            self.next[v][from] = None;
        }
        Ok(false)
    }
}
