//! Graphs in two words, against the general form.

use minrank_core::{Graph, SmallGraph};

fn random(rng: &mut fastrand::Rng) -> Graph {
    let (order, density) = (rng.usize(1..=SmallGraph::MAX_ORDER), rng.f64());
    let pairs = (0..order).flat_map(|j| (0..j).map(move |i| (i, j)));
    Graph::new(order, pairs.filter(|_| rng.f64() < density)).unwrap()
}

#[test]
fn both_forms_have_the_same_edges() {
    let rng = &mut fastrand::Rng::with_seed(1);
    for _ in 0..2_000 {
        let graph = random(rng);
        let small = SmallGraph::of(&graph).unwrap();
        assert_eq!(SmallGraph::decode(graph.to_graph6().as_bytes()), Some(small));
        assert_eq!((small.to_graph(), small.size()), (graph.clone(), graph.size()));
        let mut rows = [0; SmallGraph::MAX_ORDER];
        for &(i, j) in graph.edges() {
            rows[i as usize] |= 1 << j;
            rows[j as usize] |= 1 << i;
        }
        assert_eq!(small.rows(), rows);
        let last = graph.order() - 1;
        let edges = graph.edges().iter().map(|&(i, j)| (i as usize, j as usize));
        let parent = Graph::new(last, edges.filter(|&(_, j)| j < last)).unwrap();
        assert_eq!(small.parent(), SmallGraph::of(&parent));
    }
}

#[test]
fn a_damaged_line_is_decoded_as_the_general_form_is_or_not_at_all() {
    let rng = &mut fastrand::Rng::with_seed(2);
    for _ in 0..20_000 {
        let mut line = random(rng).to_graph6().into_bytes();
        let place = rng.usize(..line.len());
        match rng.u8(..3) {
            0 => line[place] = rng.u8(..),
            1 => line.insert(place, rng.u8(..)),
            _ => _ = line.remove(place),
        }
        let general = Graph::decode(&line).ok().as_ref().and_then(SmallGraph::of);
        let general = general.filter(|graph| graph.to_graph().to_graph6().as_bytes() == line);
        assert_eq!(SmallGraph::decode(&line), general, "{line:?}");
    }
}

#[test]
fn loops_labels_and_other_orders_do_not_fit() {
    let labelled = Graph::new(1, []).unwrap().with_labels(vec!["a".to_owned()]);
    for graph in [Graph::new(0, []), Graph::new(17, []), Graph::new(2, [(1, 1)]), labelled] {
        assert_eq!(SmallGraph::of(&graph.unwrap()), None);
    }
}
