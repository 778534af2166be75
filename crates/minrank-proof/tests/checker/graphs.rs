//! The graphs of the tests. They are built here, so that testing the checker needs no other crate.

use minrank_core::Graph;

/// A name, a code, or a pattern with a `;` in it.
pub fn graph(text: &str) -> Graph {
    if text.contains(';') {
        return Graph::from_pattern(text).unwrap();
    }
    let code = match text {
        "K3,3" => "EFz_",
        "K3 ∪ P3" => "EwCG",
        "K4 ∪ K1" => "D~?",
        "3P3" => "HgCG?C@",
        "prism:3" => "E{Sw",
        "petersen" => "IheA@GUAo",
        "heawood" => "MhEGHC@AI?_PC@_G_",
        other => other,
    };
    let complete = || Some(("complete", code.strip_prefix('K')?));
    let family = code.split_once(':').or_else(complete);
    let Some((family, Ok(n))) = family.map(|(family, n)| (family, n.parse::<usize>())) else {
        return Graph::decode_directed(code.as_bytes()).unwrap();
    };
    match family {
        "empty" => Graph::new(n, []),
        "path" => Graph::new(n, (1..n).map(|v| (v - 1, v))),
        "cycle" => Graph::new(n, (0..n).map(|v| (v, (v + 1) % n))),
        "star" => Graph::new(n + 1, (1..=n).map(|v| (0, v))),
        "complete" => Graph::new(n, (0..n).flat_map(|j| (0..j).map(move |i| (i, j)))),
        "biclique" => Graph::new(2 * n, (n..2 * n).flat_map(|j| (0..n).map(move |i| (i, j)))),
        _ => panic!("{text} names no graph"),
    }
    .unwrap()
}
