//! Records of format 2. `make.sh` wrote them, and they must never be made again.

use std::process::Command;

use minrank_proof::Record;
use serde_json::Value;

const FILE: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/released/second/records.jsonl");
const RECORDS: &str = include_str!("records.jsonl");

fn minrank(arguments: &[&str]) -> String {
    let output = Command::new(env!("CARGO_BIN_EXE_minrank")).args(arguments).output().unwrap();
    // One record is an interval.
    assert!(matches!(output.status.code(), Some(0 | 3)), "{output:?}");
    String::from_utf8(output.stdout).unwrap()
}

#[test]
fn the_command_verifies_every_record() {
    let report = minrank(&["verify", "--strict", FILE]);
    let accepted = report.lines().filter(|line| line.starts_with("ok\t"));
    assert_eq!(accepted.count(), RECORDS.lines().count());
}

#[test]
fn every_record_is_explained() {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("record.jsonl");
    for line in RECORDS.lines() {
        std::fs::write(&file, line).unwrap();
        let text = minrank(&["explain", "--record", file.to_str().unwrap()]);
        assert!(text.contains("rank"), "{line}: {text}");
    }
}

#[test]
fn every_record_is_written_back_unchanged() {
    for line in RECORDS.lines() {
        let mut stored: Value = serde_json::from_str(line).unwrap();
        // `find` adds these two to a record.
        stored.as_object_mut().unwrap().retain(|key, _| key != "name" && key != "finding");
        let record = Record::from_json(line.as_bytes()).unwrap();
        assert_eq!(record.format(), 2, "{line}");
        assert_eq!(serde_json::from_str::<Value>(&record.to_json()).unwrap(), stored);
    }
}

#[test]
fn the_records_have_every_rule_witness_and_kind_of_problem() {
    let keys = "forcing semidefinite game branch induced peel separation even exhaust algebra \
        isotropic balance determinant supergraph components dimension planar \
        reduced cholesky block minpoly interval modulus kernels \
        negative positive has_negative strong pattern labels note finding";
    for key in keys.split(' ') {
        assert!(RECORDS.contains(&format!(r#""{key}":"#)), "{key}");
    }
    for (key, values) in [
        ("kind", "rational algebraic finite enclosure"),
        ("field", "R C Q Z GF(2) GF(4)"),
        ("matrices", "symmetric psd hermitian hermitian-psd skew general"),
        ("diagonal", "free zero nonzero loops"),
        ("edges", "free negative positive"),
    ] {
        for value in values.split(' ') {
            assert!(RECORDS.contains(&format!(r#""{key}":"{value}""#)), "{key}: {value}");
        }
    }
}
