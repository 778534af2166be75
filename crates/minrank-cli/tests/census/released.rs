//! Directories that a release stored. `format1/make.sh` wrote them, and they must never be made again.

use std::fs;
use std::path::Path;

use serde_json::json;

use crate::lab::Lab;

fn copy(from: &Path, to: &Path) {
    fs::create_dir_all(to).unwrap();
    for entry in fs::read_dir(from).unwrap().map(Result::unwrap) {
        if entry.path().is_dir() {
            copy(&entry.path(), &to.join(entry.file_name()));
        } else {
            fs::copy(entry.path(), to.join(entry.file_name())).unwrap();
        }
    }
}

fn stored(folder: &str) -> Lab {
    let lab = Lab::new();
    copy(&Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/census").join(folder), &lab.path(""));
    lab
}

#[test]
fn stored_shards_merge_and_go_on() {
    let lab = stored("format1");
    lab.census("merge 0 1 --out merged").exits(0);
    assert_eq!(lab.read("merged/summary.json"), lab.read("summary.json"));
    lab.verify("merged", 5);
    lab.census("graphs.g6 path:4 --keep all --out merged").exits(0);
    lab.verify("merged", 6);
}

#[test]
fn an_unfinished_stream_resumes_with_the_graphs_that_were_waiting() {
    let lab = stored("format1/unfinished");
    let (before, records) = (lab.summary("stream"), lab.read("stream/records.jsonl"));
    assert_eq!(
        (&before["complete"], lab.records("stream/waiting.jsonl").len()),
        (&json!(false), 2)
    );
    let off = before["without"].as_array().unwrap().iter().map(|name| name.as_str().unwrap());
    let off = off.collect::<Vec<_>>().join(",");
    let resumed = lab.census(&format!("graphs.g6 --keep all --without {off} --out stream"));
    // A later release may have a strategy, not among those left out, that decides them.
    assert!(matches!(resumed.status, Some(0 | 3)), "{resumed:?}");
    lab.census("retry stream").exits(0);
    assert_eq!(lab.summary("stream")["by_rank"], json!({"1": 1, "2": 1, "3": 2, "5": 1, "6": 1}));
    assert!(lab.read("stream/records.jsonl").starts_with(&records));
    lab.verify("stream", 6);
}

#[test]
fn an_unfinished_class_resumes() {
    let lab = stored("format1/unfinished");
    let records = lab.read("class/records.jsonl");
    assert_eq!(records.lines().count(), 9);
    lab.honest_geng(&lab.read("order5.g6").lines().map(str::to_owned).collect::<Vec<_>>());
    lab.census("--order 5 --keep all --out class").exits(0);
    assert_eq!(lab.summary("class")["by_rank"], json!({"1": 1, "2": 9, "3": 10, "4": 1}));
    assert!(lab.read("class/records.jsonl").starts_with(&records));
    lab.verify("class", 21);
}
