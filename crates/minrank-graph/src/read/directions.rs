//! The directions of the pairs that a source lists.

use super::fault::Fault;
use super::item::Item;
use crate::Inputs;

/// The item with the directions that its source gave, if those are wanted.
pub(super) fn direct(inputs: Inputs, mut item: Item) -> Result<Item, Fault> {
    let (one_way, unsure) = (item.one_way.take(), item.unsure.take());
    if inputs == Inputs::Graphs {
        item.warnings.extend(
            unsure.and_then(|unsure| unsure.mixture).map(|m| m + "; directions were ignored"),
        );
        return one_way.map_or(Ok(item), |one_way| Err(one_way.refusal));
    }
    let mut arcs = one_way.map_or(Vec::new(), |one_way| one_way.arcs);
    match unsure {
        Some(unsure) if inputs == Inputs::Arcs => arcs.extend(unsure.arcs),
        Some(unsure) => match unsure.mixture {
            Some(mixture) => {
                return Err(Fault::at(item.line, mixture + "; if they are arcs, use --directed"));
            }
            None => item
                .warnings
                .push("the pairs were read as edges; for arcs, use --directed".to_owned()),
        },
        None => {}
    }
    if !arcs.is_empty() {
        item.graph = item.graph.with_one_way(arcs)?;
    }
    Ok(item)
}
