//! Where to draw the vertices.
//!
//! Several candidates are made, from a fixed seed, and the least cluttered is kept: rings that a
//! rotation of the graph turns, a plain circle, and layouts in which distances follow the graph's.

use std::f64::consts::{PI, TAU};

use fastrand::Rng;
use minrank_graph::Graph;
use minrank_proof::{Pattern, Problem};
use minrank_work::Budget;

use crate::pattern::automorphism::Automorphisms;
use crate::pattern::distance::distances;

type Point = [f64; 2];

/// The largest graph for which candidates are compared; a larger one gets one layout by distances.
const MAX_ORDER: usize = 64;
const MAX_SIZE: usize = 260;
/// The effort: sweeps over all pairs, fresh starts, and trial moves for each vertex.
const SWEEPS: usize = 40;
const STARTS: usize = 8;
const NUDGES: usize = 40;
/// The automorphisms that are drawn at random, and the tries at its rings.
const SYMMETRIES: usize = 80;
const RING_TRIES: usize = 12;
const MAX_RINGS: usize = 4;
/// How near a vertex may be to another, and to an edge, before that counts as clutter.
const VERTEX_ROOM: f64 = 0.3;
const EDGE_ROOM: f64 = 0.13;
/// The cost of a vertex that lies on another or on an edge, where a crossing costs 1.
const COLLISION: f64 = 25.0;
/// How much each order of rotation counts against clutter.
const SYMMETRY_BONUS: f64 = 0.25;

pub(super) fn distance(a: Point, b: Point) -> f64 {
    ((a[0] - b[0]).powi(2) + (a[1] - b[1]).powi(2)).sqrt()
}

/// A point for each vertex, in the square from -1 to 1.
pub fn layout(graph: &Graph) -> Vec<Point> {
    let (order, mut rng) = (graph.order(), Rng::with_seed(0));
    let pattern = Pattern::of(graph, &Problem::default());
    let steps = path_lengths(&pattern);
    let mut best = by_distances(&steps, &mut rng);
    if !(3..=MAX_ORDER).contains(&order) || graph.size() > MAX_SIZE {
        return best;
    }
    let mut least = f64::INFINITY;
    let mut offer = |best: &mut Vec<Point>, points: Vec<Point>, rotation: usize| {
        let cost = clutter(graph, &points) / (1.0 + SYMMETRY_BONUS * (rotation - 1) as f64);
        if cost < least {
            (least, *best) = (cost, points);
        }
    };
    for _ in 0..STARTS {
        offer(&mut best, by_distances(&steps, &mut rng), 1);
    }
    for v in (0..order).cycle().take(NUDGES * order) {
        let mut points = best.clone();
        points[v] = points[v].map(|x| (x + 0.3 * (rng.f64() - 0.5)).clamp(-1.0, 1.0));
        offer(&mut best, points, 1);
    }
    // The nudges shorten the edges, and so shrink the whole.
    best = fitted(best);
    offer(&mut best, rings(order, &[(0..order).collect()], &mut rng), 1);
    let Ok(Some(group)) = Automorphisms::new(&pattern, &Budget::unlimited()) else { return best };
    for _ in 0..SYMMETRIES {
        let image = group.random(&mut rng, &Budget::unlimited()).ok().flatten();
        let Some(mut orbits) = image.and_then(|image| orbits(&image)) else { continue };
        for _ in 0..RING_TRIES {
            rng.shuffle(&mut orbits);
            offer(&mut best, rings(order, &orbits, &mut rng), orbits[0].len());
        }
    }
    best
}

/// The lengths of shortest paths. Components are set a little further apart than any path is long.
fn path_lengths(pattern: &Pattern) -> Vec<Vec<usize>> {
    let order = pattern.order();
    let mut steps: Vec<_> = (0..order).map(|v| distances(pattern, v)).collect();
    let longest =
        steps.iter().flatten().copied().filter(|&length| length <= order).max().unwrap_or(0);
    steps.iter_mut().flatten().for_each(|length| *length = (*length).min(longest.max(1) + 1));
    steps
}

/// Moves each pair toward its distance in the graph, in random order and by ever smaller steps.
fn by_distances(steps: &[Vec<usize>], rng: &mut Rng) -> Vec<Point> {
    let order = steps.len();
    let mut points: Vec<Point> = (0..order).map(|_| [rng.f64(), rng.f64()]).collect();
    let mut pairs: Vec<(usize, usize)> =
        (0..order).flat_map(|v| (0..v).map(move |u| (u, v))).collect();
    let first =
        steps.iter().flatten().max().map_or(1.0, |&longest| (longest * longest).max(1) as f64);
    for sweep in 0..SWEEPS {
        let rate = first * (0.01 / first).powf(sweep as f64 / (SWEEPS - 1) as f64);
        rng.shuffle(&mut pairs);
        for &(u, v) in &pairs {
            let (wanted, actual) = (steps[u][v] as f64, distance(points[u], points[v]).max(1e-9));
            let pull = (rate / (wanted * wanted)).min(1.0) * (actual - wanted) / (2.0 * actual);
            for axis in 0..2 {
                let shift = pull * (points[u][axis] - points[v][axis]);
                points[u][axis] -= shift;
                points[v][axis] += shift;
            }
        }
    }
    fitted(points)
}

/// The same shape, centred and scaled to the square.
fn fitted(points: Vec<Point>) -> Vec<Point> {
    let range = |axis: usize| {
        points
            .iter()
            .fold((f64::MAX, f64::MIN), |(low, high), p| (low.min(p[axis]), high.max(p[axis])))
    };
    let ranges = [range(0), range(1)];
    let half = ranges.iter().map(|(low, high)| (high - low) / 2.0).fold(1e-9, f64::max);
    points
        .iter()
        .map(|p| [0, 1].map(|axis| (p[axis] - (ranges[axis].0 + ranges[axis].1) / 2.0) / half))
        .collect()
}

/// The cycles of a permutation, if they are few and equally long and leave at most a centre.
fn orbits(image: &[usize]) -> Option<Vec<Vec<usize>>> {
    let mut seen = vec![false; image.len()];
    let cycle = |start| {
        let round = std::iter::successors(Some(start), |&v| Some(image[v]));
        round.take_while(|&v| !std::mem::replace(&mut seen[v], true)).collect::<Vec<usize>>()
    };
    let cycles: Vec<Vec<usize>> =
        (0..image.len()).map(cycle).filter(|cycle| cycle.len() > 1).collect();
    let length = cycles.first()?.len();
    let regular = cycles.iter().all(|cycle| cycle.len() == length)
        && cycles.len() * length + 1 >= image.len();
    (regular && length >= 3 && cycles.len() <= MAX_RINGS).then_some(cycles)
}

/// Each orbit on a ring of its own, the first outermost. Any other vertex is at the centre.
fn rings(order: usize, orbits: &[Vec<usize>], rng: &mut Rng) -> Vec<Point> {
    let mut points = vec![[0.0; 2]; order];
    let length = orbits[0].len();
    let innermost = (0.9 + 0.3 * rng.f64()) / orbits.len() as f64;
    for (ring, orbit) in orbits.iter().enumerate() {
        let radius = 1.0 - (1.0 - innermost) * ring as f64 / (orbits.len() - 1).max(1) as f64;
        let phase =
            if ring == 0 { 0.0 } else { PI * rng.usize(..2 * length) as f64 / length as f64 };
        for (k, &v) in orbit.iter().enumerate() {
            let angle = phase + TAU * k as f64 / length as f64;
            points[v] = [radius * angle.sin(), -radius * angle.cos()];
        }
    }
    fitted(points)
}

/// Crossings, long edges, and vertices that are too near each other or an edge.
fn clutter(graph: &Graph, points: &[Point]) -> f64 {
    let scale = (4.0 / (points.len() as f64).sqrt()).min(1.0);
    let near = |gap: f64, room: f64| COLLISION * (1.0 - gap / (room * scale)).max(0.0).powi(2);
    let side = |a: Point, b: Point, p: Point| {
        (b[0] - a[0]) * (p[1] - a[1]) - (b[1] - a[1]) * (p[0] - a[0])
    };
    let mut cost = 0.0;
    for (v, &p) in points.iter().enumerate() {
        cost += points[..v].iter().map(|&q| near(distance(p, q), VERTEX_ROOM)).sum::<f64>();
    }
    for (k, &(u, v)) in graph.edges().iter().enumerate() {
        let (a, b) = (points[u as usize], points[v as usize]);
        let length = distance(a, b).max(1e-9);
        cost += length * length;
        for (_, &p) in (0..).zip(points).filter(|&(w, _)| w != u && w != v) {
            let along = ((p[0] - a[0]) * (b[0] - a[0]) + (p[1] - a[1]) * (b[1] - a[1])) / length;
            if (0.0..=length).contains(&along) {
                cost += near(side(a, b, p).abs() / length, EDGE_ROOM);
            }
        }
        let crosses = |&&(x, y): &&(u32, u32)| {
            let (c, d) = (points[x as usize], points[y as usize]);
            side(a, b, c) * side(a, b, d) < 0.0 && side(c, d, a) * side(c, d, b) < 0.0
        };
        cost += graph.edges()[..k].iter().filter(crosses).count() as f64;
    }
    cost
}
