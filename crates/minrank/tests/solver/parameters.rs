//! The combinatorial parameters against their definitions.

use minrank::{Graph, Options};

use crate::{atlas, edges, graph};

fn neighbours(graph: &Graph) -> Vec<u32> {
    let mut rows = vec![0; graph.order()];
    edges(graph).for_each(|(i, j)| (rows[i], rows[j]) = (rows[i] | 1 << j, rows[j] | 1 << i));
    rows
}

fn component(rows: &[u32], within: u32, v: usize) -> u32 {
    rows.iter().fold(1 << v, |set, _| {
        (0..rows.len()).filter(|u| set >> u & 1 == 1).fold(set, |set, u| set | rows[u] & within)
    })
}

/// The least size of a set from which `forces(white, u, v)` colours everything.
fn forcing_number(order: usize, forces: impl Fn(u32, usize, usize) -> bool) -> usize {
    let finishes = |mut white: u32| {
        while let Some(v) =
            (0..order).find(|&v| white >> v & 1 == 1 && (0..order).any(|u| forces(white, u, v)))
        {
            white &= !(1 << v);
        }
        white == 0
    };
    order
        - (0..1_u32 << order).filter(|&white| finishes(white)).map(u32::count_ones).max().unwrap()
            as usize
}

fn values(graph: &Graph, names: &[&str], negative: usize) -> Vec<usize> {
    let mut options = Options::default();
    options.problem.negative = Some(negative);
    let found = minrank::bounds(graph, names, &options).unwrap();
    assert!(found.iter().all(|parameter| parameter.exact));
    found.iter().map(|parameter| parameter.value.unwrap()).collect()
}

#[test]
fn forcing_numbers_agree_with_a_trial_of_every_set() {
    for graph in atlas(6) {
        let (rows, order) = (neighbours(&graph), graph.order());
        let standard =
            forcing_number(order, |white, u, v| white >> u & 1 == 0 && rows[u] & white == 1 << v);
        let psd = forcing_number(order, |white, u, v| {
            white >> u & 1 == 0 && rows[u] & component(&rows, white, v) == 1 << v
        });
        let looped = |loops: u32| {
            forcing_number(order, |white, u, v| (rows[u] | loops & 1 << u) & white == 1 << v)
        };
        let enhanced = (0..1 << order).map(looped).max().unwrap();
        let expected = [standard, psd, psd, looped(0), enhanced];
        assert_eq!(
            values(&graph, &["Z", "Z+", "Zq", "Zskew", "Zhat"], 0),
            expected,
            "{}",
            graph.encode()
        );
        assert_eq!(values(&graph, &["Zq"], order), [standard]);
        let with_loops =
            Graph::new(order, edges(&graph).chain((0..order).step_by(2).map(|v| (v, v)))).unwrap();
        assert_eq!(values(&with_loops, &["Zloop"], 0), [looped(0b10101)]);
    }
    assert_eq!(values(&graph("complete-multipartite:3,3,3"), &["Z", "Zhat", "Zoc"], 1), [7, 7, 6]);
    assert_eq!(values(&graph("star:40"), &["Z", "Z+"], 1), [39, 1]);
}

#[test]
fn cliques_cuts_and_distances_agree_with_their_definitions() {
    for graph in atlas(6).skip(1) {
        let (rows, order) = (neighbours(&graph), graph.order());
        let splits = |kept: &u32| {
            kept.count_ones() == 1
                || component(&rows, *kept, kept.trailing_zeros() as usize) != *kept
        };
        let connectivity =
            order - (1..1_u32 << order).filter(splits).map(u32::count_ones).max().unwrap() as usize;
        let ball = |set: &u32| {
            Some((0..order).filter(|u| set >> u & 1 == 1).fold(*set, |set, u| set | rows[u]))
                .filter(|larger| larger != set)
        };
        let diameter = (0..order)
            .map(|v| std::iter::successors(Some(1 << v), ball).count() - 1)
            .max()
            .unwrap();

        let inside = |set: u32| {
            edges(&graph)
                .enumerate()
                .filter(|(_, (i, j))| set >> i & set >> j & 1 == 1)
                .fold(0_usize, |all, (k, _)| all | 1 << k)
        };
        let cliques = (0..1_u32 << order).filter(|&set| {
            2 * inside(set).count_ones() + set.count_ones() == set.count_ones().pow(2)
        });
        let (cliques, mut covers): (Vec<usize>, _) = (cliques.map(inside).collect(), vec![0]);
        for wanted in 1_usize..1 << graph.size() {
            covers.push(
                cliques
                    .iter()
                    .filter(|&clique| clique & wanted != 0)
                    .map(|clique| 1 + covers[wanted & !clique])
                    .min()
                    .unwrap(),
            );
        }
        assert_eq!(
            values(&graph, &["kappa", "diam", "cc"], 1),
            [connectivity, diameter, covers[covers.len() - 1]],
            "{}",
            graph.encode()
        );
    }
}

#[test]
fn a_forcing_number_has_a_lower_bound_at_all_times() {
    assert_eq!(values(&graph("P(16,3)"), &["Z+"], 0), [8]);
    let mut options = Options::default();
    options.time_limit = Some(std::time::Duration::ZERO);
    for found in minrank::bounds(&graph("Q7"), &["Z", "Z+"], &options).unwrap() {
        assert!(
            !found.exact && found.lower.is_some_and(|lower| (7..=64).contains(&lower)),
            "{found:?}"
        );
    }
}
