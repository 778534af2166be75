//! The matrices of a pattern that some signed automorphisms keep, or negate.

use fastrand::Rng;
use minrank_proof::{Entry, Partition, Pattern};
use minrank_work::Budget;

use super::float::Cholesky;
use crate::pattern::distance::distances;
use crate::pattern::edge_index;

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

    pub fn with_random_signs(image: Vec<usize>, rng: &mut Rng) -> Self {
        let vertex_signs = image.iter().map(|_| rng.bool()).collect();
        Generator { image, vertex_signs, negates: rng.u8(..4) == 0 }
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
/// make such an entry vanish.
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
    rng.shuffle(&mut orbits);
    orbits.sort_by_key(|orbit| !orbit.nonzero);

    // Each orbit of vertices has a scale, and an entry takes the product of two. Entries can be
    // scaled at will if these sums of exponents are independent, which their Gram matrix shows.
    let (mut chosen, mut cholesky) = (Vec::new(), Cholesky::default());
    for orbit in orbits.iter_mut().filter(|orbit| orbit.nonzero) {
        chosen.push([orbit.places[0].0, orbit.places[0].1].map(|v| vertices.class(v)));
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
