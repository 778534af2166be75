//! The least number of cliques that cover the edges, by branch and bound.

use minrank_work::{Budget, Counted};

use super::{Found, Halt, Request, listed};
use crate::pattern::dense::{Set, members, size};

struct Search<'a> {
    neighbours: Vec<Set>,
    budget: &'a Budget,
    chosen: Vec<Set>,
    best: Option<Vec<Set>>,
}

pub(super) fn cover(request: &Request) -> Result<Found, Halt> {
    let dense = request.dense.ok_or(Halt::Stopped)?;
    let neighbours: Vec<Set> = (0..dense.order).map(|v| dense.nonzero[v]).collect();
    let (budget, chosen) = (&request.budget, Vec::new());
    let mut search = Search { neighbours: neighbours.clone(), budget, chosen, best: None };
    let exact = search.extend(&neighbours).is_ok();
    Ok(Found::sets(search.best.ok_or(Halt::Stopped)?.into_iter().map(listed), exact))
}

impl Search<'_> {
    /// Covers the edges that are `left`, starting with the one that has the fewest choices.
    fn extend(&mut self, left: &[Set]) -> Counted<()> {
        self.budget.spend(left.len().pow(2) as u64 / 8)?;
        let common = |(u, v): (usize, usize)| self.neighbours[u] & self.neighbours[v];
        let mut edges: Vec<_> =
            (0..left.len()).flat_map(|u| members(left[u] >> u << u).map(move |v| (u, v))).collect();
        edges.sort_by_key(|&edge| size(common(edge)));
        // Edges of which no two lie in one clique need a clique each.
        let mut apart: Vec<Set> = Vec::new();
        for &(u, v) in &edges {
            let ends = 1 << u | 1 << v;
            if apart.iter().all(|reach| ends & !reach != 0) {
                apart.push(ends | common((u, v)));
            }
        }
        if self.best.as_ref().is_some_and(|best| self.chosen.len() + apart.len() >= best.len()) {
            return Ok(());
        }
        match edges.first() {
            Some(&(u, v)) => self.maximal(left, 1 << u | 1 << v, common((u, v)), 0),
            None => {
                self.best = Some(self.chosen.clone());
                Ok(())
            }
        }
    }

    /// Goes on with each maximal clique that contains `clique`, by the Bron-Kerbosch recursion.
    fn maximal(
        &mut self,
        left: &[Set],
        clique: Set,
        mut candidates: Set,
        mut excluded: Set,
    ) -> Counted<()> {
        self.budget.spend(1)?;
        let Some(pivot) =
            members(candidates | excluded).max_by_key(|&v| size(self.neighbours[v] & candidates))
        else {
            let covered = |v: usize| if clique >> v & 1 == 1 { clique } else { 0 };
            self.chosen.push(clique);
            self.extend(&(0..left.len()).map(|v| left[v] & !covered(v)).collect::<Vec<_>>())?;
            self.chosen.pop();
            return Ok(());
        };
        for v in members(candidates & !self.neighbours[pivot]) {
            let near = self.neighbours[v];
            self.maximal(left, clique | 1 << v, candidates & near, excluded & near)?;
            (candidates, excluded) = (candidates & !(1 << v), excluded | 1 << v);
        }
        Ok(())
    }
}
