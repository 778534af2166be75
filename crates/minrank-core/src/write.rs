//! Edge lists that read back as the same graph.

use std::fmt::Write;

use crate::Graph;

impl Graph {
    /// The edges and loops, one a line, and then the isolated vertices, all by their labels. A first
    /// line of comment names the format. Directions are left out. Where a label needs quotes, the list is CSV with a header.
    pub fn to_edge_list(&self) -> String {
        let is_plain = |label: &String| label.chars().all(|c| c.is_alphanumeric() || c == '_');
        let is_csv = !self.labels().unwrap_or_default().iter().all(is_plain);
        let name = |v: u32| match self.labels() {
            Some(labels) if is_csv => format!("\"{}\"", labels[v as usize].replace('"', "\"\"")),
            Some(labels) => labels[v as usize].clone(),
            None => v.to_string(),
        };
        let gap = if is_csv { ',' } else { ' ' };
        let mut text = "# format: edge-list\n".to_owned();
        if is_csv {
            text += "source,target\n";
        }
        let mut is_isolated = vec![true; self.order()];
        for (u, v) in self.edges().iter().copied().chain(self.loops().iter().map(|&v| (v, v))) {
            (is_isolated[u as usize], is_isolated[v as usize]) = (false, false);
            _ = writeln!(text, "{}{gap}{}", name(u), name(v));
        }
        for (v, _) in (0..).zip(is_isolated).filter(|&(_, is_isolated)| is_isolated) {
            _ = writeln!(text, "{}", name(v));
        }
        text
    }
}
