//! Random automorphisms of a small connected pattern, by a search that keeps all distances.

use fastrand::Rng;
use minrank_algebra::{Budget, Stop};
use minrank_proof::Pattern;

use super::distance::distances;
use crate::pattern::dense::{Dense, Set, members, size};
use crate::tuning;

/// Automorphisms that take `v` to different other vertices: as much of its orbit as a few random
/// ones show.
pub(crate) fn symmetries(
    dense: &Dense,
    v: usize,
    budget: &Budget,
) -> Result<Vec<Vec<usize>>, Stop> {
    budget.spend(dense.order.pow(2) as u64)?;
    let cells = (0..dense.order).flat_map(|i| (0..=i).map(move |j| (i, j, dense.entry(i, j))));
    let Some(group) = Automorphisms::new(&Pattern::new(dense.order, cells)) else {
        return Ok(Vec::new());
    };
    let (mut rng, mut orbit, mut found) = (Rng::with_seed(0), 1 << v, Vec::new());
    for _ in 0..tuning::ORBIT_DRAWS * size(group.alike[v]) {
        if orbit == group.alike[v] {
            break;
        }
        if let Some(image) =
            group.random(&mut rng, budget)?.filter(|image| orbit >> image[v] & 1 == 0)
        {
            orbit |= 1 << image[v];
            found.push(image);
        }
    }
    Ok(found)
}

pub(crate) struct Automorphisms {
    /// For each pair, a number that an automorphism keeps: its distance and its entry.
    kinds: Vec<Vec<usize>>,
    /// For each vertex and kind, the vertices with which it makes a pair of that kind.
    partners: Vec<Vec<Set>>,
    /// For each vertex, those that have as many partners of each kind.
    alike: Vec<Set>,
}

impl Automorphisms {
    /// `None` if the pattern is disconnected, or plainly has no symmetry.
    pub fn new(pattern: &Pattern) -> Option<Self> {
        let order = pattern.order();
        let (mut kinds, mut partners) = (Vec::new(), vec![vec![0; 3 * order]; order]);
        for u in 0..order {
            let kind =
                |(v, d): (usize, usize)| (d < order).then(|| 3 * d + pattern.entry(u, v) as usize);
            let row: Vec<usize> =
                distances(pattern, u).into_iter().enumerate().map(kind).collect::<Option<_>>()?;
            (0..order).for_each(|v| partners[u][row[v]] |= 1 << v);
            kinds.push(row);
        }
        let counts = |v: usize| partners[v].iter().map(|&set| size(set));
        let like = |u| (0..order).fold(0, |set, v| set | Set::from(counts(u).eq(counts(v))) << v);
        let alike: Vec<Set> = (0..order).map(like).collect();
        alike.iter().any(|&set| size(set) > 1).then_some(Automorphisms { kinds, partners, alike })
    }

    /// The image of each vertex under a random automorphism; `None` if the search gave up.
    pub fn random(&self, rng: &mut Rng, budget: &Budget) -> Result<Option<Vec<usize>>, Stop> {
        let order = self.alike.len();
        // Each state is the possible images of each vertex, and the vertices not yet placed.
        let mut stack = vec![(self.alike.clone(), Set::MAX >> (Set::BITS as usize - order))];
        for _ in 0..tuning::AUTOMORPHISM_NODES * order {
            budget.spend(4 + order as u64 / 4)?;
            let Some((mut images, open)) = stack.pop() else { break };
            let Some(v) = members(open).min_by_key(|&v| size(images[v])) else {
                return Ok(Some(images.into_iter().flat_map(members).collect()));
            };
            let choice = rng.usize(..size(images[v]).max(1));
            let Some(image) = members(images[v]).nth(choice) else { continue };
            let kept = |u: usize| images[u] & self.partners[image][self.kinds[v][u]];
            let placed = ((0..order).map(kept).collect(), open & !(1 << v));
            images[v] &= !(1 << image);
            stack.extend([(images, open), placed]);
        }
        Ok(None)
    }
}
