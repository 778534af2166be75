//! Records written out in full, so that each rule and witness is met whatever the solver prefers.

use minrank::Graph;
use serde_json::{Value, json};

/// Names that mean something to HTML, TeX, Python or the explanation's own notation.
pub const HOSTILE: [&str; 12] = [
    "</script><img src=x onerror=\"document.title='owned'\">",
    "$x^2_[1]$",
    "\\end{document}\\",
    "100% & #1",
    "it's \"so\"",
    "@3`~",
    "Erdős, Pál",
    "αΩ",
    "漢字🙂",
    "Þórą«e\u{301}",
    "*) ^^M -- <!--",
    "two\nlines",
];

fn record(edges: &[(usize, usize)], problem: Value, lower: usize, proof: Value) -> Value {
    let order = edges.iter().map(|&(u, v)| u.max(v) + 1).max().unwrap_or(0);
    let graph = Graph::new(order, edges.iter().copied()).unwrap();
    let mut whole = json!({"field": "R", "matrices": "symmetric", "diagonal": "free"});
    whole.as_object_mut().unwrap().extend(problem.as_object().unwrap().clone());
    let name = |v: usize| {
        ["o", "p", "q", "r", "s"].get(v).map_or(format!("v{v}"), |name| name.to_string())
    };
    json!({
        "format": 1, "graph": graph.encode(), "n": order, "m": graph.size(),
        "labels": (0..order).map(name).collect::<Vec<_>>(),
        "problem": whole, "lower": lower, "upper": null, "witness": null, "proof": proof,
    })
}

/// A proof about the graph on p, q, ..., one level down so that every vertex is renumbered.
fn nested(edges: &[(usize, usize)], problem: Value, lower: usize, proof: Value) -> String {
    let edges: Vec<_> = edges.iter().map(|&(u, v)| (u + 1, v + 1)).collect();
    let vertices: Vec<usize> = (1..=edges.iter().map(|&(u, v)| u.max(v)).max().unwrap()).collect();
    record(&edges, problem, lower, json!({"induced": {"vertices": vertices, "proof": proof}}))
        .to_string()
}

fn path(order: usize) -> Vec<(usize, usize)> {
    (1..order).map(|v| (v - 1, v)).collect()
}

/// A path with these names, its forcing proof, and its Laplacian.
pub fn named_path(names: &[impl AsRef<str>]) -> String {
    let (order, edges) = (names.len(), path(names.len()));
    let mut record = record(&edges, json!({}), order - 1, json!({"forcing": edges}));
    let degree = |v: usize| json!([v, v, if v == 0 || v == order - 1 { "1" } else { "2" }]);
    let entries = edges.iter().map(|(u, v)| json!([u, v, "-1"])).chain((0..order).map(degree));
    record["witness"] = json!({"kind": "rational", "entries": entries.collect::<Vec<_>>()});
    record["upper"] = json!(order - 1);
    record["labels"] = names.iter().map(AsRef::as_ref).collect();
    record.to_string()
}

pub fn long_path(order: usize) -> String {
    named_path(&(0..order).map(|v| format!("v{v}")).collect::<Vec<_>>())
}

/// A record for each rule, with phrases that its explanation must contain.
pub fn rules() -> Vec<(String, Vec<&'static str>)> {
    let (edge, square, star) =
        (path(2), [(0, 1), (1, 2), (2, 3), (0, 3)], [(0, 1), (0, 2), (0, 3)]);
    let (real, psd) = (|| json!({}), || json!({"matrices": "psd"}));
    let peel =
        |piece: Value, rest: Value| json!({"peel": {"steps": [piece], "rest": {"forcing": rest}}});
    let algebra = |rank, encoding: Value, steps: Value| json!({"algebra": {"rank": rank, "encoding": encoding, "steps": steps}});
    let reduced = || json!({"reduced": {"ones": [], "forces": []}});
    let steps = json!([
        {"cases": {"poly": "x0", "signs": ["<", "=", ">"]}},
        {"meet": [4, 1]}, {"absurd": 5},
        {"square": "x1 - x2"}, {"product": [0, 0]}, {"factor": {"line": 6, "factor": "x1"}},
        {"sum": [["x0 + 1", 2], ["-2", 3]]}, {"quotient": {"line": 6, "by": [0]}},
        {"remainder": {"line": 0, "by": 2, "variable": 1}}, {"absurd": 10},
        {"sturm": {"lines": [0, 2], "points": ["-1", "1/2"]}},
    ]);
    let long =
        (1..40).map(|k| format!("{}*x0^{k}", "7".repeat(50))).collect::<Vec<_>>().join(" + ");
    let plays = json!([
        {"spend": 0}, {"offer": [1, 2]},
        {"force": [0, 1]}, {"spend": 2}, {"force": [0, 3]},
        {"force": [0, 2]}, {"spend": 1}, {"force": [0, 3]},
        {"spend": 1}, {"spend": 2}, {"force": [0, 3]},
    ]);
    let exhaust = |order: usize| {
        let leaves = std::iter::repeat_n(json!({"pivots": [[0, 1]]}), order);
        let nodes: Vec<Value> = [json!({"values": [0, 0]})].into_iter().chain(leaves).collect();
        nested(
            &edge,
            json!({"field": format!("GF({order})")}),
            1,
            json!({"exhaust": {"ones": [[0, 1]], "nodes": nodes}}),
        )
    };
    let mut terms = vec![json!([{}, {}]); 6];
    terms[3] = json!([{"forcing": [[0, 1]]}, {"forcing": [[1, 0]]}]);
    vec![
        (
            nested(
                &path(4),
                real(),
                2,
                peel(json!({"vertices": [0], "cut": 1, "with": {}}), json!([[0, 1]])),
            ),
            vec![
                "Piece 1, {p} at the cut vertex q, gives 1",
                "deleting W and q",
                "r → s",
                "1 + 1 = 2",
            ],
        ),
        (
            nested(
                &path(4),
                real(),
                2,
                peel(json!({"vertices": [3], "cut": 2, "without": {}}), json!(path(3))),
            ),
            vec![
                "{s} at the cut vertex r, gives 0",
                "(a), deleting W gives mr(W), and r stays",
                "p → q, q → r",
            ],
        ),
        (
            nested(
                &path(4),
                real(),
                3,
                peel(
                    json!({"vertices": [0, 1], "cut": 2, "without": {}, "with": {"forcing": path(3)}, "leaf": 1}),
                    json!(path(3)),
                ),
            ),
            vec![
                "but the leaf q",
                "mr(W + r) ≥ 2",
                "What is left, {q, r, s}, gives 2",
                "1 + 2 = 3",
            ],
        ),
        (
            nested(
                &path(4),
                psd(),
                3,
                peel(json!({"vertices": [0], "cut": 1, "with": {}}), json!(path(3))),
            ),
            vec!["deleting W gives mr(W + q), and q stays", "q → r, r → s"],
        ),
        (
            nested(
                &[(0, 1), (2, 3)],
                real(),
                2,
                peel(json!({"vertices": [0, 1], "without": {}}), json!([[1, 0]])),
            ),
            vec!["No edge joins it to the rest", "s → r"],
        ),
        (
            nested(
                &square,
                real(),
                2,
                json!({"separation": {"pair": [0, 2], "side": [1], "terms": terms}}),
            ),
            vec![
                "sides {p, q, r} and {p, r, s}",
                "Without p: at least 1 + 1 + 2 = 4",
                "q → r",
                "s → r",
            ],
        ),
        (
            nested(
                &edge,
                psd(),
                1,
                json!({"branch": {"entry": [0, 0], "nonzero": {}, "zero": algebra(
                    1,
                    json!({"cholesky": {"ones": [[0, 1]], "forces": [[0, 1]]}}),
                    json!([{"meet": [0, 1]}, {"absurd": 2}]),
                )}}),
            ),
            vec!["Case a[p,p] = 0", "That fixes the diagonal: d[q] = 1/e[q]", "(1) e[q] > 0"],
        ),
        (
            nested(&star, psd(), 3, json!({"semidefinite": star})),
            vec!["{p} is a positive semidefinite forcing set", "p → q, p → r, p → s"],
        ),
        (
            nested(&star, json!({"negative": 1}), 1, json!({"game": plays})),
            vec![
                "a token on p",
                "Offer the white components {q}, {r}",
                "hands back {q} and {r}",
                "more than 3 tokens",
            ],
        ),
        (
            nested(
                &edge,
                real(),
                1,
                json!({"branch": {"entry": [1, 1], "zero": {"forcing": [[1, 0], [0, 1]]}, "nonzero": {}}}),
            ),
            vec![
                "Case a[q,q] = 0: rank A ≥ 2",
                "The set ∅ turns all vertices blue",
                "In both cases rank A ≥ 1",
            ],
        ),
        (
            nested(
                &[(0, 1), (1, 2), (0, 2)],
                json!({"diagonal": "zero"}),
                3,
                json!({"forcing": [[0, 1, 2]]}),
            ),
            vec!["the odd cycle (p, q, r)", "3 - 0 = 3"],
        ),
        (
            nested(&edge, json!({"matrices": "skew"}), 2, json!({"even": {}})),
            vec!["A is alternating", "Hence rank A ≥ 2"],
        ),
        (
            nested(&path(3), json!({"negative": 0, "positive": 1}), 5, json!({"forcing": path(3)})),
            vec!["Theorem. S(G) is empty", "allow a rank of at most 1"],
        ),
        (
            nested(
                &edge,
                real(),
                1,
                algebra(
                    0,
                    reduced(),
                    json!([{"trusted": {"method": "$cad`<b>", "lines": [0, 2]}}]),
                ),
            )
            .replacen('{', r#"{"trusted":["$cad`<b>"],"#, 1),
            vec!["marked “trusted” below", "no solution of (1), (2)", "the word of $cad`<b>."],
        ),
        (exhaust(4), vec!["take a[p,q] to be 1", "Case a[p,p] = t+1", "1 pivot: (p, q)"]),
        (exhaust(1009), vec!["1009 cases", "further nodes of this tree"]),
        (
            nested(&edge, real(), 1, algebra(0, reduced(), steps)),
            vec![
                "(1) a[p,q] ≠ 0",
                "Case (5): d[p] < 0",
                "[(5) and (2) together] But (6) is absurd",
                "[the square of a[p,q] - d[q]]",
                "(9) a[p,q]^2 ≠ 0 [the product of (1), (1)]",
                "[a factor of (9)]",
                "(11) d[p]*a[p,q] + a[p,q] - 2*d[q] = 0 [from (d[p] + 1)·(3) - 2·(4)]",
                "[(9) divided by (1)]",
                "[(1) with a[p,q] eliminated by (3)]",
                "(14) d[p] > 0 [as cases (5) and (7) are impossible]",
                "no real a[p,q] satisfies (1), (3)",
            ],
        ),
        (
            nested(
                &edge,
                real(),
                1,
                algebra(
                    0,
                    reduced(),
                    json!([{"sum": [[long, 1]]}, {"meet": [0, 2]}, {"absurd": 5}]),
                ),
            ),
            vec!["⋯⟨32⟩", "7…7", "stands for k terms"],
        ),
        (
            nested(
                &edge,
                json!({"field": "C", "matrices": "hermitian"}),
                1,
                algebra(
                    0,
                    json!({"reduced": {"ones": [], "forces": []}}),
                    json!([{"sum": [["1", 0], ["-x1", 2], ["-x2", 3]]}, {"absurd": 5}]),
                ),
            ),
            vec!["a[p,q,re] + i*a[p,q,im]", "a[p,q,re] - i*a[p,q,im]", "0 > 0"],
        ),
        (
            nested(
                &edge,
                real(),
                1,
                algebra(0, json!("paper"), json!([{"sum": [["1", 0], ["-x3", 2]]}, {"absurd": 4}])),
            ),
            vec!["a[p,q]*h[0] - 1 = 0", "All its minors of order 1"],
        ),
        (
            nested(
                &edge,
                psd(),
                1,
                algebra(0, json!({"gram": {"ones": [[0, 1]]}}), json!([{"absurd": 1}])),
            ),
            vec!["By the spectral theorem", "(1) 1 = 0"],
        ),
        (
            nested(
                &edge,
                json!({"matrices": "psd", "diagonal": "zero"}),
                2,
                algebra(
                    1,
                    json!({"cholesky": {"ones": [[0, 1]], "forces": [[0, 1]]}}),
                    json!([{"absurd": 1}]),
                ),
            ),
            vec!["Take Schur complements at q", "let e[v] > 0", "(1) 1 = 0"],
        ),
    ]
}

/// A record for each kind of exact witness. The first two differ only in which root t is.
pub fn witnesses() -> Vec<String> {
    let with = |problem: Value, rank: usize, witness: Value| {
        let mut record = record(&path(2), problem, 1, json!({}));
        (record["upper"], record["witness"]) = (json!(rank), witness);
        record.to_string()
    };
    let (one, two, t) = (json!(["1"]), json!(["2"]), json!(["0", "1"]));
    let root = |low, high| {
        json!({
            "kind": "algebraic", "minpoly": ["-2", "0", "1"], "interval": [low, high],
            "entries": [[0, 0, t], [0, 1, one], [1, 1, ["0", "1/2"]]],
        })
    };
    let hermitian = || json!({"field": "C", "matrices": "hermitian"});
    let huge = format!("1{}", "0".repeat(150));
    vec![
        with(json!({}), 1, root("1", "2")),
        with(json!({}), 1, root("-2", "-1")),
        with(
            json!({"field": "C"}),
            1,
            json!({
                "kind": "algebraic", "minpoly": ["1", "1", "1"],
                "entries": [[0, 0, t], [0, 1, one], [1, 1, ["-1", "-1"]]],
            }),
        ),
        with(
            hermitian(),
            1,
            json!({
                "kind": "algebraic", "minpoly": ["0", "1"], "interval": ["-1", "1"],
                "entries": [[0, 0, one], [0, 1, one], [1, 1, two]], "imaginary": [[0, 1, one]],
            }),
        ),
        with(
            hermitian(),
            2,
            json!({
                "kind": "algebraic", "minpoly": ["-2", "0", "1"], "interval": ["1", "2"],
                "entries": [[0, 1, one]], "imaginary": [[0, 1, t]],
            }),
        ),
        with(
            json!({"field": "GF(9)", "matrices": "skew"}),
            2,
            json!({
                "kind": "finite", "modulus": ["1", "0", "1"], "entries": [[0, 1, ["1", "1"]]],
            }),
        ),
        with(
            json!({"field": "GF(9)"}),
            1,
            json!({
                "kind": "finite", "modulus": ["1", "0", "1"],
                "entries": [[0, 0, ["1", "0"]], [0, 1, t], [1, 1, ["2", "0"]]],
            }),
        ),
        with(
            json!({}),
            1,
            json!({"kind": "rational", "entries": [[0, 0, "1/3"], [0, 1, "-1/2"], [1, 1, "3/4"]]}),
        ),
        with(json!({}), 2, json!({"kind": "rational", "entries": [[0, 1, huge]]})),
    ]
}

/// Records from the solver, in each variant, with a large and an enclosed matrix among them.
pub fn solved() -> Vec<String> {
    let requests = [
        "petersen",
        "empty:0",
        "empty:3",
        "path:50",
        "complete-multipartite:3,3,3",
        "complete-multipartite:3,3,3 --field GF(2)",
        "complete-multipartite:3,3,3 --matrices hermitian",
        "wheel:6 --matrices skew",
        "wheel:6 --matrices psd",
        "cycle:5 --diagonal zero",
        "cycle:5 --field GF(4)",
    ];
    let solved =
        requests.iter().map(|request| crate::minrank(&format!("solve {request} --format jsonl")));
    solved
        .chain([enclosed()])
        .chain(FORMAT_2.lines().chain(FORMAT_3.lines()).map(str::to_owned))
        .collect()
}

/// A skew kernel, one with a local vector, and the rules `isotropic` and `balance`.
pub const FORMAT_2: &str = include_str!("../../../minrank-proof/tests/checker/format2.jsonl");
pub const FORMAT_3: &str = include_str!("../../../minrank-proof/tests/checker/format3.jsonl");

/// The matrix of ones, as the square of a vector that is known to high precision.
pub fn enclosed() -> String {
    let unit = "340282366920938463463374607431768211456";
    let mut record = record(&path(2), json!({}), 1, json!({}));
    record["upper"] = json!(1);
    record["witness"] = json!({
        "kind": "enclosure", "entries": [[0, 0, "1"], [0, 1, "1"], [1, 1, "1"]], "exact": [],
        "parts": [{"vertices": [0, 1], "negative": 0, "margin": 3, "vectors": [[unit], [unit]]}],
    });
    record.to_string()
}
