//! The blocks of a graph, by the depth-first search of Hopcroft and Tarjan, without recursion.

use itertools::Itertools;
use minrank_proof::Pattern;

/// A maximal subgraph with no cut vertex.
pub(crate) struct Block {
    /// Its vertex nearest to the root. The last block of a component has none, and holds the root.
    pub top: Option<usize>,
    /// Its other vertices.
    pub vertices: Vec<usize>,
}

/// The blocks of the graph without `skipped`, each after all those that hang from it.
///
/// Each component is rooted at a vertex of largest degree, and ends with the root's largest block.
pub(crate) fn blocks(pattern: &Pattern, skipped: Option<usize>) -> Vec<Block> {
    let order = pattern.order();
    let roots = (0..order).filter(|&v| Some(v) != skipped);
    // Depths count from 1, so that 0 means "not reached".
    let (mut depth, mut low) = (vec![0; order], vec![0; order]);
    let (mut blocks, mut pending) = (Vec::new(), Vec::new());
    for root in roots.sorted_by_key(|&v| std::cmp::Reverse(pattern.row(v).len())) {
        if depth[root] != 0 {
            continue;
        }
        depth[root] = 1;
        let mut at_root: Vec<Vec<usize>> = Vec::new();
        let mut path = vec![(root, pattern.neighbours(root), 0)];
        while let Some((v, neighbours, start)) = path.last_mut() {
            let (v, start) = (*v, *start);
            match neighbours.find(|&w| Some(w) != skipped) {
                Some(w) if depth[w] == 0 => {
                    (depth[w], low[w]) = (depth[v] + 1, depth[v]);
                    path.push((w, pattern.neighbours(w), pending.len()));
                    pending.push(w);
                }
                Some(w) => low[v] = low[v].min(depth[w]),
                None => {
                    path.pop();
                    let Some(&(parent, ..)) = path.last() else { break };
                    low[parent] = low[parent].min(low[v]);
                    if parent == root {
                        at_root.push(pending.split_off(start));
                    } else if low[v] >= depth[parent] {
                        blocks
                            .push(Block { top: Some(parent), vertices: pending.split_off(start) });
                    }
                }
            }
        }
        at_root.sort_by_key(Vec::len);
        let mut last = at_root.pop().unwrap_or_default();
        last.push(root);
        blocks.extend(at_root.into_iter().map(|vertices| Block { top: Some(root), vertices }));
        blocks.push(Block { top: None, vertices: last });
    }
    blocks
}
