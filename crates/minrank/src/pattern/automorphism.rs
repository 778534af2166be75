//! Random automorphisms of a connected pattern, by individualisation and refinement.
//!
//! A colouring is a hash for each vertex. Marking the vertices of a base one by one leaves all
//! colours distinct, so an automorphism is told by the images of the base, and the search is for
//! images that give the same colours.

use fastrand::Rng;
use itertools::Itertools;
use minrank_proof::Pattern;
use minrank_work::{Budget, Counted};

use super::dense::{Bits, Dense};
use super::distance::distances;
use crate::tuning;

/// Automorphisms that take `v` to different other vertices: as much of its orbit as a few random
/// ones show.
pub(crate) fn symmetries<S: Bits>(
    dense: &Dense<S>,
    v: usize,
    budget: &Budget,
) -> Counted<Vec<Vec<usize>>> {
    let pattern = dense.pattern();
    let Some(group) = Automorphisms::new(&pattern, budget)? else { return Ok(Vec::new()) };
    let alike = S::of((0..dense.order).filter(|&u| group.start[u] == group.start[v]));
    let (mut rng, mut orbit, mut found) = (Rng::with_seed(0), S::one(v), Vec::new());
    for _ in 0..tuning::ORBIT_DRAWS * super::dense::size(alike) {
        if orbit == alike {
            break;
        }
        if let Some(image) = group.random(&mut rng, budget)?.filter(|image| !orbit.has(image[v])) {
            orbit |= S::one(image[v]);
            found.push(image);
        }
    }
    Ok(found)
}

type Colours = Vec<u64>;

/// What happens as one vertex of the base is marked.
struct Level {
    /// Its colour before.
    colour: u64,
    /// The rounds of refinement that follow.
    rounds: usize,
    /// The sum of the colours after them.
    sum: u64,
}

pub(crate) struct Automorphisms<'a> {
    pattern: &'a Pattern,
    /// The colours with nothing marked.
    start: Colours,
    levels: Vec<Level>,
    /// The vertices in the order of their last colours.
    ranked: Vec<usize>,
    /// The work of one pass over the pattern.
    work: u64,
}

impl<'a> Automorphisms<'a> {
    /// `None` if the pattern is disconnected, or plainly has no symmetry.
    pub fn new(pattern: &'a Pattern, budget: &Budget) -> Counted<Option<Self>> {
        let order = pattern.order();
        let work = 2 + (order + pattern.entries().count()) as u64 / 6;
        budget.spend(work)?;
        if order == 0 || distances(pattern, 0).iter().any(|&d| d >= order) {
            return Ok(None);
        }
        let (start, levels, ranked) = Default::default();
        let mut group = Automorphisms { pattern, start, levels, ranked, work };
        let mut colours = vec![0; order];
        group.settle(&mut colours, budget)?;
        if smallest_class(&colours).0.is_some() {
            // Refinement cannot tell the vertices of a regular graph apart, but distances often can.
            budget.spend(work * order as u64)?;
            for v in 0..order {
                let spread = distances(pattern, v).into_iter().map(|d| mix(0, d as u64));
                colours[v] = mix(colours[v], spread.fold(0, u64::wrapping_add));
            }
            group.settle(&mut colours, budget)?;
        }
        group.start = colours.clone();
        while let Some(colour) = smallest_class(&colours).0 {
            let v = colours.iter().position(|&c| c == colour).unwrap_or(0);
            group.mark(&mut colours, v, budget)?;
            let rounds = group.settle(&mut colours, budget)?;
            group.levels.push(Level { colour, rounds, sum: sum(&colours) });
        }
        group.ranked = ranked_by(&colours);
        Ok((!group.levels.is_empty()).then_some(group))
    }

    /// The image of each vertex under a random automorphism; `None` if the search gave up.
    pub fn random(&self, rng: &mut Rng, budget: &Budget) -> Counted<Option<Vec<usize>>> {
        let order = self.start.len();
        let mut open = |colours: Colours, level: &Level| {
            let mut images: Vec<_> = (0..order).filter(|&v| colours[v] == level.colour).collect();
            rng.shuffle(&mut images);
            (colours, images)
        };
        // Each state is a colouring, and the images that the next vertex of the base has not tried.
        let mut stack = vec![open(self.start.clone(), &self.levels[0])];
        for _ in 0..tuning::AUTOMORPHISM_NODES * order {
            while stack.pop_if(|state| state.1.is_empty()).is_some() {}
            let Some((colours, images)) = stack.last_mut() else { break };
            let (mut colours, image) = (colours.clone(), images.pop().unwrap_or(0));
            let level = &self.levels[stack.len() - 1];
            self.mark(&mut colours, image, budget)?;
            (0..level.rounds).try_for_each(|_| self.refine(&mut colours, budget))?;
            if sum(&colours) != level.sum {
                continue;
            }
            if let Some(next) = self.levels.get(stack.len()) {
                stack.push(open(colours, next));
                continue;
            }
            let mut image = vec![0; order];
            self.ranked.iter().zip(ranked_by(&colours)).for_each(|(&v, to)| image[v] = to);
            budget.spend(2 * self.work)?;
            let keeps = |(i, j, entry)| self.pattern.entry(image[i], image[j]) == entry;
            if self.pattern.entries().all(|cell: (usize, usize, _)| keeps(cell)) {
                return Ok(Some(image));
            }
        }
        Ok(None)
    }

    /// Adds to each colour the distance from `v`.
    fn mark(&self, colours: &mut Colours, v: usize, budget: &Budget) -> Counted<()> {
        budget.spend(self.work)?;
        for (colour, distance) in colours.iter_mut().zip(distances(self.pattern, v)) {
            *colour = mix(*colour, distance as u64);
        }
        Ok(())
    }

    /// Adds to each colour the entries of its row, with the colours of their columns.
    fn refine(&self, colours: &mut Colours, budget: &Budget) -> Counted<()> {
        budget.spend(self.work)?;
        let refined = |v: usize| {
            let kind = |w: usize, entry| 2 * entry as u64 + u64::from(w == v);
            let row = self.pattern.row(v).map(|(w, entry)| mix(colours[w], kind(w, entry)));
            mix(colours[v], row.fold(0, u64::wrapping_add))
        };
        *colours = (0..colours.len()).map(refined).collect();
        Ok(())
    }

    /// Refines until no class splits, and gives the number of rounds.
    fn settle(&self, colours: &mut Colours, budget: &Budget) -> Counted<usize> {
        let (mut rounds, mut classes) = (0, smallest_class(colours).1);
        while classes < colours.len() {
            let mut finer = colours.clone();
            self.refine(&mut finer, budget)?;
            let count = smallest_class(&finer).1;
            if count <= classes {
                break;
            }
            (rounds, classes, *colours) = (rounds + 1, count, finer);
        }
        Ok(rounds)
    }
}

fn mix(hash: u64, value: u64) -> u64 {
    let product =
        u128::from(hash ^ 0xA076_1D64_78BD_642F) * u128::from(value ^ 0xE703_7ED1_A0B4_28DB);
    product as u64 ^ (product >> 64) as u64
}

fn sum(colours: &[u64]) -> u64 {
    colours.iter().copied().fold(0, u64::wrapping_add)
}

fn ranked_by(colours: &[u64]) -> Vec<usize> {
    (0..colours.len()).sorted_unstable_by_key(|&v| colours[v]).collect()
}

/// The colour of a smallest class with several vertices, and the number of classes.
fn smallest_class(colours: &[u64]) -> (Option<u64>, usize) {
    let mut sorted = colours.to_vec();
    sorted.sort_unstable();
    let classes = sorted.chunk_by(u64::eq);
    let several = classes.clone().filter(|class| class.len() > 1);
    (several.min_by_key(|class| class.len()).map(|class| class[0]), classes.count())
}
