//! Finite fields against a trial of every matrix.

use minrank::{Graph, Options, Strategy};
use minrank_exact::{Field as _, FiniteField};

use crate::formulas::alone;
use crate::{atlas, decided, edges, problem};

fn rank_of(field: &FiniteField, mut rows: Vec<Vec<u32>>) -> usize {
    let mut rank = 0;
    while let Some(row) = rows.pop() {
        let Some(column) = row.iter().position(|&x| x != 0) else { continue };
        for other in &mut rows {
            let factor = other[column];
            other.iter_mut().zip(&row).for_each(|(x, y)| {
                *x = field.sub(&field.mul(x, &row[column]), &field.mul(y, &factor))
            });
        }
        rank += 1;
    }
    rank
}

fn least_rank(graph: &Graph, order: u32, class: &str) -> usize {
    let (field, n) = (FiniteField::new(order).unwrap(), graph.order());
    let diagonal = match class {
        "symmetric free" => 0..order,
        "symmetric nonzero" => 1..order,
        _ => 0..1,
    };
    let places: Vec<_> = edges(graph)
        .map(|place| (place, 1..order))
        .chain((0..n).map(|v| ((v, v), diagonal.clone())))
        .collect();
    let count: usize = places.iter().map(|(_, values)| values.len()).product();
    let matrix = |mut index: usize| {
        let mut rows = vec![vec![0; n]; n];
        for ((i, j), values) in &places {
            rows[*i][*j] = values.start + (index % values.len()) as u32;
            rows[*j][*i] = if class == "skew" { field.neg(&rows[*i][*j]) } else { rows[*i][*j] };
            index /= values.len();
        }
        rows
    };
    (0..count).map(|index| rank_of(&field, matrix(index))).min().unwrap()
}

#[test]
fn finite_fields_agree_with_brute_force() {
    for (order, vertices) in [(2, 7), (3, 5), (4, 4), (5, 3), (9, 3)] {
        for class in ["symmetric free", "symmetric zero", "symmetric nonzero", "skew"] {
            let options = Options::new(problem(&format!("GF({order}) {class}")));
            let [exhaust, sat] =
                [Strategy::Exhaust, Strategy::Sat].map(|kept| alone(&options, &[kept]));
            for graph in atlas(vertices) {
                let expected = Some(least_rank(&graph, order, class));
                for options in
                    [&options, &exhaust].into_iter().chain((graph.order() <= 5).then_some(&sat))
                {
                    assert_eq!(
                        decided(&graph, options).rank(),
                        expected,
                        "{} over GF({order}), {class}",
                        graph.encode()
                    );
                }
            }
        }
    }
}
