//! The matrices of a pattern that some signed automorphisms keep, or negate.

use fastrand::Rng;
use minrank_proof::{Entry, Partition, Pattern};
use minrank_work::{Budget, Counted};

use super::float::Cholesky;
use crate::pattern::distance::distances;
use crate::pattern::edge_index;
use crate::pattern::parities::{Parities, Sum};
use crate::tuning;

/// The symmetry A(image u, image v) = ±A(u, v), with a factor -1 for each flag that is set.
pub(crate) struct Generator {
    image: Vec<usize>,
    vertex_signs: Vec<bool>,
    negates: bool,
}

impl Generator {
    pub fn unsigned(image: Vec<usize>) -> Self {
        Generator { vertex_signs: vec![false; image.len()], image, negates: false }
    }

    /// With signs that make no nonzero entry vanish, at random among all such. They solve linear
    /// equations over GF(2): going round an orbit must bring an entry back to itself.
    pub fn with_random_signs(
        images: Vec<Vec<usize>>,
        pattern: &Pattern,
        rng: &mut Rng,
        budget: &Budget,
    ) -> Counted<Vec<Self>> {
        let nonzero = pattern.entries().filter(|entry| entry.2 == Entry::Nonzero);
        let places: Vec<_> = nonzero.map(|(i, j, _)| (i, j)).collect();
        // Each generator has an unknown for each vertex, and then one for its negation.
        let (order, may_negate) = (pattern.order(), rng.u8(..4) == 0);
        let unknown = |generator: usize, v: usize| generator * (order + 1) + v;
        let mut equations = Parities::new(unknown(images.len(), 0));
        // The sign of each entry against the first of its orbit, as a sum of unknowns.
        let mut sums: Vec<Option<Sum>> = vec![None; places.len()];
        for first in 0..places.len() {
            let mut open = Vec::from_iter(sums[first].is_none().then_some(first));
            sums[first].get_or_insert_with(|| equations.zero());
            while let Some(k) = open.pop() {
                for (generator, image) in images.iter().enumerate() {
                    budget.spend(4)?;
                    let ((i, j), mut sum) = (places[k], sums[k].clone().unwrap_or_default());
                    let terms = [i, j].into_iter().chain(may_negate.then_some(order));
                    terms.for_each(|v| sum.flip(unknown(generator, v)));
                    let next = edge_index(&places, image[i], image[j]);
                    match &sums[next] {
                        Some(other) => _ = equations.add(sum.plus(other), false, budget)?,
                        None => {
                            sums[next] = Some(sum);
                            open.push(next);
                        }
                    }
                }
            }
        }
        let signs = equations.solution(|| rng.bool());
        let signed = |(generator, image)| Generator {
            image,
            vertex_signs: signs[unknown(generator, 0)..][..order].to_vec(),
            negates: may_negate && signs[unknown(generator, order)],
        };
        Ok(images.into_iter().enumerate().map(signed).collect())
    }

    /// With the signs that keep a signing of the edges of a connected pattern, if any do.
    pub fn keeping(
        image: Vec<usize>,
        pattern: &Pattern,
        edges: &[(usize, usize)],
        signing: &[bool],
    ) -> Self {
        let (depth, mut vertex_signs) = (distances(pattern, 0), vec![false; image.len()]);
        let mut outward: Vec<usize> = (0..image.len()).collect();
        outward.sort_by_key(|&v| depth[v]);
        let sign = |u, v| signing[edge_index(edges, u, v)];
        for v in outward {
            if let Some(u) = pattern.neighbours(v).find(|&u| depth[u] < depth[v]) {
                vertex_signs[v] = vertex_signs[u] ^ sign(u, v) ^ sign(image[u], image[v]);
            }
        }
        Generator { image, vertex_signs, negates: false }
    }
}

/// Entries that are equal up to sign.
pub(crate) struct Orbit {
    /// Each (i, j, ±1), with i ≤ j.
    pub places: Vec<(usize, usize, i8)>,
    pub nonzero: bool,
    /// Whether scaling the rows and columns makes it ±1, along with all others so marked.
    pub scalable: bool,
}

/// The orbits, in random order but with those that must be nonzero first. `None` if the signs
/// make such an entry vanish, or if the orbits are too many to be of use.
pub(crate) fn orbits(pattern: &Pattern, group: &[Generator], rng: &mut Rng) -> Option<Vec<Orbit>> {
    let places: Vec<_> = pattern.entries().map(|(i, j, _)| (i, j)).collect();
    // Element 2k is the k-th entry, and 2k + 1 its negative.
    let mut equal = Partition::singletons(2 * places.len());
    let mut vertices = Partition::singletons(pattern.order());
    for Generator { image, vertex_signs, negates } in group {
        (0..image.len()).for_each(|v| _ = vertices.merge(v, image[v]));
        for (k, &(i, j)) in places.iter().enumerate() {
            let sign = usize::from(vertex_signs[i] ^ vertex_signs[j] ^ negates);
            let other = 2 * edge_index(&places, image[i], image[j]) + sign;
            equal.merge(2 * k, other);
            equal.merge(2 * k + 1, other ^ 1);
        }
    }
    let mut orbits: Vec<Option<Orbit>> = (0..2 * places.len()).map(|_| None).collect();
    for (k, &(i, j)) in places.iter().enumerate() {
        let (plus, minus) = (equal.class(2 * k), equal.class(2 * k + 1));
        let nonzero = pattern.entry(i, j) == Entry::Nonzero;
        if plus != minus {
            let empty = Orbit { places: Vec::new(), nonzero, scalable: false };
            let sign = if plus < minus { 1 } else { -1 };
            orbits[plus.min(minus)].get_or_insert(empty).places.push((i, j, sign));
        } else if nonzero {
            return None;
        }
    }
    let mut orbits: Vec<Orbit> = orbits.into_iter().flatten().collect();
    if orbits.len() > tuning::INVARIANT_ORBITS {
        return None;
    }
    rng.shuffle(&mut orbits);
    // Scaling an entry within an orbit of vertices takes a square root, so those come later.
    let classes: Vec<usize> = (0..pattern.order()).map(|v| vertices.class(v)).collect();
    let ends = |orbit: &Orbit| [classes[orbit.places[0].0], classes[orbit.places[0].1]];
    orbits.sort_by_key(|orbit| (!orbit.nonzero, ends(orbit)[0] == ends(orbit)[1]));

    // Each orbit of vertices has a scale, and an entry takes the product of two. Entries can be
    // scaled at will if these sums of exponents are independent, which their Gram matrix shows.
    let (mut chosen, mut cholesky) = (Vec::new(), Cholesky::default());
    for orbit in orbits.iter_mut().filter(|orbit| orbit.nonzero) {
        chosen.push(ends(orbit));
        let shared = |a: usize, b: usize| {
            chosen[a].iter().flat_map(|x| chosen[b].map(|y| f64::from(*x == y))).sum()
        };
        orbit.scalable =
            cholesky.factor(chosen.len(), -f64::EPSILON.sqrt(), shared, &Budget::unlimited())
                == Ok(true);
        chosen.pop_if(|_| !orbit.scalable);
    }
    Some(orbits)
}
