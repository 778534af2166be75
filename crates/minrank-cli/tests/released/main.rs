//! The command line of the first release. Scripts rely on it, so it may only grow.

use std::process::{Command, Output};

fn run(arguments: &str) -> Output {
    Command::new(env!("CARGO_BIN_EXE_minrank")).args(arguments.split_whitespace()).output().unwrap()
}

/// Each row has a command, a flag as its help shows it, its default, and its listed values.
#[test]
fn every_flag_keeps_its_spelling_its_default_and_its_values() {
    let rows: Vec<Vec<&str>> =
        include_str!("flags.tsv").lines().map(|row| row.split('\t').collect()).collect();
    for flags in rows.chunk_by(|a, b| a[0] == b[0]) {
        let help = String::from_utf8(run(&format!("{} -h", flags[0][0])).stdout).unwrap();
        for flag in flags {
            let shows = |line: &&str| {
                let rest = line.trim_start().strip_prefix(flag[1]);
                rest.is_some_and(|rest| flag[1].ends_with('<') || rest.starts_with("  "))
            };
            let line = help.lines().find(shows).unwrap_or_else(|| panic!("{flag:?} is gone"));
            assert!(line.contains(flag.get(2).unwrap_or(&"")), "{flag:?}: {line}");
            for value in flag.get(3).into_iter().flat_map(|values| values.split(' ')) {
                assert!(line.split([' ', ',', ']']).any(|word| word == value), "{value}: {line}");
            }
        }
    }
}

#[test]
fn every_value_that_the_help_gives_in_words_is_accepted() {
    let strategies = "forcing semidefinite vectors exhaust hollow peel twins cliques product \
        spectrum enhanced game pendant descent flow invariant border separation induced algebra";
    for (command, values) in [
        ("solve --field", "R C Q Z GF(2) gf9 r"),
        ("solve --matrices", "symmetric psd hermitian hermitian-psd skew"),
        ("solve --diagonal", "free zero nonzero loops"),
        ("solve --method", "auto algebraic paper"),
        ("solve --method algebraic --search", "linear binary"),
        ("solve --time-limit", "none 30.5"),
        ("solve --memory-limit", "none 500 500M 4G 1GiB"),
        ("solve --without", strategies),
        ("optimize --minimize", "entries diagonal negative"),
        ("system --rank 1 --to", "singular macaulay2 sage mathematica msolve smtlib"),
    ] {
        for value in values.split(' ') {
            let output = run(&format!("{command} {value} path:3"));
            assert!(output.status.success(), "{command} {value}: {output:?}");
        }
    }
}

#[test]
fn every_input_format_keeps_its_names() {
    let folder = tempfile::tempdir().unwrap();
    let graphml = r#"<graphml><graph edgedefault="undirected"><node id="a"/><node id="b"/>
        <edge source="a" target="b"/></graph></graphml>"#;
    for (names, edge) in [
        ("graph6 g6 sparse6 s6", "A_"),
        ("edge-list edges", "0 1"),
        ("adjacency-list adjlist", "0 1\n1 0"),
        ("matrix adjacency-matrix", "0 1\n1 0"),
        ("matrix-market mtx", "%%MatrixMarket matrix coordinate pattern symmetric\n2 2 1\n2 1"),
        ("dimacs col clq", "p edge 2 1\ne 1 2"),
        ("graphml", graphml),
    ] {
        let file = folder.path().join("edge");
        std::fs::write(&file, format!("{edge}\n")).unwrap();
        for name in names.split(' ') {
            let output = run(&format!("solve --format jsonl --from {name} {}", file.display()));
            let record = String::from_utf8_lossy(&output.stdout);
            assert!(record.contains(r#""graph":"A_""#), "{name}: {output:?}");
        }
    }
}

mod second;
