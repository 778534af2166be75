//! The values of flags, the names of formats and graphs, and the output that scripts read.

use serde_json::{Value, json};

use crate::run;

#[track_caller]
fn printed(arguments: &str) -> String {
    let output = run(arguments);
    assert!(output.status.success(), "{arguments}: {output:?}");
    String::from_utf8(output.stdout).unwrap()
}

#[test]
fn every_value_that_the_help_gives_in_words_is_accepted() {
    let strategies = "dimension hops planar components isotropic prune points laplacian loopless \
        orthogonal balance determinant relaxed partition factors";
    for (command, values) in [
        ("solve path:3 --matrices", "general"),
        ("solve path:3 --edges", "nonzero free negative positive"),
        ("solve path:3 --parameter", "xi nu mu haemers"),
        ("solve path:3 --without", strategies),
        ("show path:3 --to", "text graph6 sparse6 edge-list"),
        ("completions", "bash elvish fish powershell zsh"),
    ] {
        for value in values.split(' ') {
            assert_ne!(printed(&format!("{command} {value}")), "");
        }
    }
}

#[test]
fn the_new_problems_keep_their_meaning() {
    for (problem, row) in [
        ("star:4 --parameter xi", "Ds_ 5 4 3 2 3 3"),
        ("star:4 --strong", "Ds_ 5 4 3 2 3 3"),
        ("star:4 --parameter nu", "Ds_ 5 4 4 1 4 4"),
        ("K2,2,2 --parameter mu", "E]~o 6 12 3 3 3 3"),
        ("C5 --parameter haemers --field GF(2)", "Dhc 5 5 3 2 3 3"),
        ("C4 --matrices psd --edges negative", "Cl 4 4 3 1 3 3"),
        ("&BP_ --matrices general", "&BP_ 3 3 2 1 2 2"),
        ("--pattern ++0;+-+", "++0;+-+ 3 5 2 1 2 2"),
    ] {
        let table = printed(&format!("solve --format tsv {problem}")).replace('\t', " ");
        assert_eq!(table, format!("graph n m mr M lower upper\n{row}\n"));
    }
}

#[test]
fn every_name_in_a_condition_keeps_its_value() {
    let values = "n==5 m==5 delta==2 Delta==2 mindeg==2 maxdeg==2 mr==3 M==2 xi==2 nu==2 mu==2 \
        haemers==3 Z==2 Z+==2 Zq==2 Z2==2 Zhat==2 Zoc==2 Zloop==1 Zskew==1 cc==5 kappa==2 diam==2 \
        Zfloor==2 Z+floor==2 Zsap==0 Zq(negative=2)==2 mr(complement)==3 \
        mr(field=GF(2),diagonal=zero)==4 mr(matrices=psd,negative=none)==3 1<2*M-1<=mr+0 mr!=2";
    for condition in values.split(' ') {
        assert_eq!(printed(&format!("find {condition} C5")), "Dhc\n", "{condition}");
        assert_eq!(printed(&format!("find not({condition}) C5")), "", "{condition}");
    }
}

#[test]
fn a_finding_keeps_its_keys_and_an_open_graph_its_status() {
    let record: Value =
        serde_json::from_str(&printed("find M<Z G?B@l[ C5 --format jsonl")).unwrap();
    let finding = &record["finding"];
    assert_eq!((&record["name"], &finding["graph"]), (&json!("M"), &json!("G?B@l[")));
    assert_eq!(
        (&finding["holds"], &finding["parameters"]["Z"]["value"]),
        (&json!(true), &json!(3))
    );
    let claim = ["name", "relation", "value", "basis"].map(|key| &finding["claims"][0][key]);
    assert_eq!(json!(claim), json!(["M", "<=", 2, "certified"]));

    assert_eq!(run("find mr(field=C)<mr ICzvbp}xo --time-limit 0").status.code(), Some(3));
    assert_eq!(run("find M<Zhta C5").status.code(), Some(2));
}

#[test]
fn every_input_format_keeps_its_names() {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("path");
    let gexf = r#"<gexf><graph><nodes><node id="0"/><node id="1"/><node id="2"/></nodes><edges>
        <edge source="0" target="1"/><edge source="1" target="2"/></edges></graph></gexf>"#;
    let gml = "graph [ node [ id 0 ] node [ id 1 ] node [ id 2 ]
        edge [ source 0 target 1 ] edge [ source 1 target 2 ] ]";
    let hcp = "NAME : path\nTYPE : HCP\nDIMENSION : 3\nEDGE_DATA_FORMAT : EDGE_LIST\n\
        EDGE_DATA_SECTION\n1 2\n2 3\n-1\nEOF\n";
    for (names, path) in [
        ("counted-edge-list", "3 2\n0 1\n1 2\n"),
        ("multiline-adjacency-list multiline-adjlist", "0 1\n1 {}\n1 1\n2 {}\n2 0\n"),
        ("metis graph", "3 2\n2\n1 3\n2\n"),
        ("tgf", "1\n2\n3\n#\n1 2\n2 3\n"),
        ("sparse-display", "(2,1) 1\n(1,2) 1\n(3,2) 1\n(2,3) 1\n"),
        ("nested-list json", "[[0, 1, 0], [1, 0, 1], [0, 1, 0]]\n"),
        ("latex", r"\begin{pmatrix} 0 & 1 & 0 \\ 1 & 0 & 1 \\ 0 & 1 & 0 \end{pmatrix}"),
        ("listg showg", "Graph 1, order 3.\n  0 : 1;\n  1 : 0 2;\n  2 : 1;\n"),
        ("dreadnaut dre", "n=3 $=0 g\n0: 1;\n1: 2.\n"),
        ("planar-code pc plc", ">>planar_code<<\x03\x02\0\x01\x03\0\x02\0"),
        ("hcp", hcp),
        ("gml", gml),
        ("dot gv", "graph { 0 -- 1 -- 2 }\n"),
        ("pajek net", "*Vertices 3\n*Edges\n1 2\n2 3\n"),
        ("gexf", gexf),
        ("igraph", "IGRAPH U--- 3 2 --\n+ edges:\n0--1 1--2\n"),
    ] {
        std::fs::write(&file, path).unwrap();
        for name in names.split(' ') {
            let read = printed(&format!("show --to graph6 --from {name} {}", file.display()));
            assert_eq!(read, "Bg\n", "{name}");
        }
    }
    let workbook = "../minrank-graph/tests/fixtures/numbered/pandas-edges.xlsx";
    for name in ["workbook", "xlsx", "xls", "ods"] {
        let read = printed(&format!("show --to graph6 --from {name} {workbook}"));
        assert_eq!(read, "DrK\n", "{name}");
    }

    std::fs::write(&file, "0 1\n1 2\n2 0\n").unwrap();
    let arcs = format!("solve --matrices general --directed --format tsv {}", file.display());
    assert!(printed(&arcs).contains("\n&BP_\t"));
}

/// Each row has a name and the graph that the release made of it, with its order of the vertices.
#[test]
fn every_name_of_a_graph_keeps_its_graph() {
    let (names, graphs): (Vec<&str>, Vec<&str>) =
        include_str!("names.tsv").lines().map(|row| row.split_once('\t').unwrap()).unzip();
    let read = printed(&format!("show --to graph6 {}", names.join(" ")));
    assert_eq!(read.lines().collect::<Vec<_>>(), graphs);
}
