//! The minimum rank of a small graph in a stream, for a caller that needs no record.
//!
//! Nearly every small graph has M = Z, with a matrix that extends one for its first n - 1 vertices,
//! and geng lists together the graphs that share those. Both certificates go to the checker's quick
//! route, and are then dropped. The outcome depends on the graph, the problem and the seed alone.

use std::cell::RefCell;

use minrank_graph::SmallGraph;
use minrank_proof::Problem;
use minrank_proof::quick::{Gram, Route};

use crate::pattern::cpu;
use crate::pattern::forcing::forts;
use crate::strategy::Pools;
use crate::{Error, Method, Options, Strategy};

/// A way to the rank that may decline any graph.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Quick {
    problem: Problem,
    pub(crate) route: Route,
    seed: u64,
}

/// What a thread keeps from one graph to the next.
struct Memory {
    quick: Quick,
    parent: Option<SmallGraph>,
    pools: Pools,
}

thread_local! {
    static MEMORY: RefCell<Option<Box<Memory>>> = const { RefCell::new(None) };
}

impl Quick {
    /// `None` if the checker has no quick route for the problem, or the options rule it out.
    pub fn new(options: &Options) -> Option<Quick> {
        let Options { problem, seed, .. } = *options;
        let needed = [Strategy::Forcing, Strategy::Semidefinite, Strategy::Vectors];
        let is_allowed = options.method == Method::Auto
            && needed.iter().all(|strategy| !options.without.contains(strategy));
        Route::of(&problem).filter(|_| is_allowed).map(|route| Quick { problem, route, seed })
    }

    /// The checked minimum rank of a graph, if it is found at once. The nullity is then the forcing
    /// number: Z₊ for semidefinite matrices, and otherwise Z.
    pub fn rank(&self, graph: &SmallGraph) -> Result<Option<usize>, Error> {
        self.rank_after(graph, |_, _| {})
    }

    /// `tamper` gets the certificates before the checker does, so that a test can spoil them.
    #[inline(always)]
    fn rank_after(
        &self,
        graph: &SmallGraph,
        tamper: impl FnOnce(&mut Gram, &mut u16),
    ) -> Result<Option<usize>, Error> {
        MEMORY.with_borrow_mut(|memory| {
            memory.take_if(|memory| memory.quick != *self);
            let memory = memory.get_or_insert_with(|| {
                Box::new(Memory { quick: *self, parent: None, pools: Pools::new(&self.problem) })
            });
            let checked = cpu::fastest!({
                let (mut matrix, mut forcing_set) = memory.certificates(graph)?;
                tamper(&mut matrix, &mut forcing_set);
                Some(self.route.check(graph, &matrix, forcing_set))
            });
            checked.transpose().map_err(|cause| Error::rejected(&graph.to_graph(), cause))
        })
    }
}

impl Memory {
    /// A matrix and a forcing set that meet.
    #[inline(always)]
    fn certificates(&mut self, graph: &SmallGraph) -> Option<(Gram, u16)> {
        let parent = graph.parent().filter(|_| graph.order() <= forts::MAX_ORDER)?;
        let rows = graph.rows();
        let (rows, last) = (&rows[..graph.order()], parent.order());
        // An isolated vertex needs the zero vector, which is in no table.
        if rows.iter().fold(0, |seen, row| seen | row).count_ones() as usize != rows.len() {
            return None;
        }
        if self.parent.replace(parent) != Some(parent) {
            self.pools.reset(&parent.rows()[..last], self.quick.seed);
        }
        let white = forts::most_white(rows, self.quick.route == Route::Semidefinite);
        Some((self.pools.extend(white.count_ones() as usize, rows[last])?, !white))
    }
}

#[cfg(test)]
mod tests {
    use fastrand::Rng;

    use super::*;
    use crate::{Diagonal, Field, Graph, Matrices};

    fn problems() -> [Options; 3] {
        let (real, binary) = (Field::Real, Field::Finite(2));
        [(real, Matrices::Symmetric), (real, Matrices::Psd), (binary, Matrices::Symmetric)]
            .map(|(field, matrices)| Options::new(Problem::new(field, matrices, Diagonal::Free)))
    }

    /// Runs of eight graphs that differ only at the last vertex.
    fn families(orders: impl Iterator<Item = usize>, rng: &mut Rng) -> Vec<SmallGraph> {
        let mut graphs = Vec::new();
        for last in orders.map(|order| order - 1) {
            let pairs = (0..last).flat_map(|j| (0..j).map(move |i| (i, j)));
            let parent: Vec<_> = pairs.filter(|_| rng.bool()).collect();
            for _ in 0..8 {
                let edges = (0..last).filter(|_| rng.u8(..3) > 0).map(|v| (v, last));
                let graph = Graph::new(last + 1, edges.chain(parent.clone())).unwrap();
                graphs.extend(SmallGraph::of(&graph));
            }
        }
        graphs
    }

    #[test]
    fn ranks_are_those_of_solve() {
        let graphs = families((0..80).map(|k| 1 + k % 10), &mut Rng::with_seed(1));
        for options in problems() {
            let (quick, mut found) = (Quick::new(&options).unwrap(), 0);
            for graph in &graphs {
                if let Some(rank) = quick.rank(graph).unwrap() {
                    assert_eq!(
                        crate::solve(&graph.to_graph(), &options).unwrap().rank(),
                        Some(rank)
                    );
                    found += 1;
                }
            }
            assert!(2 * found > graphs.len(), "{found} for {:?}", options.problem);
        }
    }

    #[test]
    fn certificates_do_not_depend_on_the_graphs_before() {
        let rng = &mut Rng::with_seed(2);
        let graphs = families((0..30).map(|k| 8 + k % 6), rng);
        let certificates = |options: &Options, graph: &SmallGraph| {
            let mut seen = None;
            let keep = |matrix: &mut Gram, set: &mut u16| seen = Some((*matrix, *set));
            Quick::new(options).unwrap().rank_after(graph, keep).unwrap();
            seen
        };
        let problems = problems();
        let mut cases = Vec::new();
        for options in &problems {
            cases.extend(graphs.iter().map(|graph| (options, graph, certificates(options, graph))));
        }
        assert!(cases.iter().filter(|case| case.2.is_some()).count() > graphs.len());
        rng.shuffle(&mut cases);
        for (options, graph, expected) in cases {
            assert_eq!(certificates(options, graph), expected);
        }
    }

    #[test]
    fn a_corrupted_matrix_or_forcing_set_is_caught() {
        let graphs = families(5..=10, &mut Rng::with_seed(3));
        let spoilers: [fn(&mut Gram, &mut u16); 4] = [
            |matrix, _| matrix.coordinates.iter_mut().for_each(|row| row[0] = 0),
            |matrix, _| matrix.rank -= 1,
            |_, set| *set &= *set - 1,
            |_, set| *set |= *set + 1,
        ];
        for options in problems() {
            let quick = Quick::new(&options).unwrap();
            let settled = graphs.iter().filter(|graph| quick.rank(graph).unwrap().is_some());
            let settled: Vec<_> = settled.collect();
            assert!(settled.len() > 10);
            for (graph, spoil) in settled.iter().flat_map(|graph| spoilers.map(|s| (graph, s))) {
                assert!(matches!(quick.rank_after(graph, spoil), Err(Error::Rejected { .. })));
            }
        }
    }
}
