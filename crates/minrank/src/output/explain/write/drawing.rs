//! The graph as SVG, for the web page.

use super::html::escape;
use crate::output::explain::document::Document;
use crate::output::explain::layout::{distance, layout};

/// The largest graph that is drawn.
const MAX_ORDER: usize = 300;
const MAX_SIZE: usize = 4_000;
/// Half the width of the layout, and the radii of a vertex, in the units of the picture.
const REACH: f64 = 175.0;
const MIN_RADIUS: f64 = 4.0;
const MAX_RADIUS: f64 = 16.0;
/// The longest name that is written inside its vertex, and the longest that is written under it.
const MAX_INSIDE: usize = 3;
const MAX_UNDER: usize = 14;

pub(super) fn drawing(document: &Document) -> Option<String> {
    let graph = &document.graph;
    if graph.order() > MAX_ORDER || graph.size() > MAX_SIZE {
        return None;
    }
    let points: Vec<[f64; 2]> =
        layout(graph).into_iter().map(|point| point.map(|x| x * REACH)).collect();
    let gaps = (0..points.len()).flat_map(|v| (0..v).map(move |u| (u, v)));
    let gap = gaps.map(|(u, v)| distance(points[u], points[v])).fold(f64::INFINITY, f64::min);
    let radius = (0.36 * gap).clamp(MIN_RADIUS, MAX_RADIUS);
    let names: Vec<String> = (0..graph.order()).map(|v| document.name(v)).collect();
    let inside = names.iter().all(|name| name.chars().count() <= MAX_INSIDE);
    let half = REACH + if inside { 25.0 } else { 50.0 };
    let mut svg = format!(
        "<svg id=\"graph\" viewBox=\"-{half} -{half} {0} {0}\" data-radius=\"{radius:.1}\" \
         font-size=\"{1:.1}\" role=\"img\" aria-label=\"The graph\">\n\
         <marker id=\"head\" viewBox=\"0 0 10 10\" refX=\"7\" refY=\"5\" markerWidth=\"4\" \
         markerHeight=\"4\" orient=\"auto\"><path d=\"M0 0L10 5L0 10z\"/></marker>\n",
        2.0 * half,
        0.85 * radius
    );
    for &(u, v) in graph.edges() {
        let ([x1, y1], [x2, y2]) = (points[u as usize], points[v as usize]);
        svg += &format!(
            "<line class=\"edge\" data-ends=\"{u} {v}\" x1=\"{x1:.1}\" y1=\"{y1:.1}\" x2=\"{x2:.1}\" y2=\"{y2:.1}\"/>\n"
        );
    }
    for &v in graph.loops() {
        let [x, y] = points[v as usize];
        svg += &format!(
            "<circle class=\"edge\" data-ends=\"{v} {v}\" cx=\"{x:.1}\" cy=\"{:.1}\" r=\"{:.1}\"/>\n",
            y - 0.95 * radius,
            0.55 * radius
        );
    }
    svg += "<g id=\"arrows\"></g>\n";
    for (name, [x, y]) in names.iter().zip(points) {
        let cut = name.chars().count() > MAX_UNDER;
        let shown: String =
            name.chars().take(MAX_UNDER - usize::from(cut)).chain(cut.then_some('…')).collect();
        let place = if inside {
            String::new()
        } else {
            format!(" class=\"under\" y=\"{:.1}\"", 1.6 * radius)
        };
        svg += &format!(
            "<g class=\"vertex\" data-at=\"{x:.1} {y:.1}\" transform=\"translate({x:.1} {y:.1})\">\
             <title>{}</title><circle r=\"{radius:.1}\"/><text{place}>{}</text></g>\n",
            escape(name),
            escape(&shown)
        );
    }
    Some(svg + "</svg>")
}
