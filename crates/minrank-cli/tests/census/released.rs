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

/// The directories of the second release, which `second/make.sh` wrote.
mod second {
    use serde_json::{Value, json};

    use super::stored;
    use crate::lab::{EXCEPTIONAL, Lab, text};

    /// A census has the counts of the release's unbroken run. What its bounds rest on may improve.
    #[track_caller]
    fn assert_counts_as(lab: &Lab, census: &str, unbroken: &str) {
        let whole: Value =
            serde_json::from_str(&lab.read(&format!("whole/{unbroken}.json"))).unwrap();
        let summary = lab.summary(census);
        let keys = "complete problem source where stream graphs undecided by_rank \
            verdicts/matches verdicts/others";
        for key in keys.split(' ').map(|key| format!("/{key}")) {
            assert_eq!(summary.pointer(&key), whole.pointer(&key), "{key}");
        }
    }

    /// Resumes an unfinished census, which keeps its records, and gives what it prints.
    #[track_caller]
    fn resume(lab: &Lab, name: &str, arguments: &str) -> String {
        let census = format!("unfinished/{name}");
        let file = format!("{census}/records.jsonl");
        let before = lab.read(&file);
        assert!(lab.summary(&census)["complete"] == false && !before.is_empty());
        let ended = lab.census(&format!("{arguments} --out {census}")).exits(0);
        assert_counts_as(lab, &census, name);
        assert!(lab.read(&file).starts_with(&before));
        lab.verify(&census, lab.records(&file).len());
        ended.out
    }

    #[test]
    fn shards_with_a_condition_merge_and_go_on() {
        let lab = stored("second");
        lab.census("merge shards --out merged").exits(0);
        assert_counts_as(&lab, "merged", "stream");
        lab.verify("merged", 3);
        let ended = lab.census("graphs.g6 sun:5 --where 'M < Z' --out merged").exits(0);
        assert_eq!(ended.out, "G?bvUs\nG?B@l[\nG?zTa[\nIheA@?OA?\n");
    }

    #[test]
    fn an_unfinished_stream_with_a_condition_resumes() {
        let lab = stored("second");
        lab.census("graphs.g6 --where 'M > Z' --out unfinished/stream").fails("condition");
        let matches = resume(&lab, "stream", "graphs.g6 --where 'M < Z'");
        assert_eq!(matches, text(&EXCEPTIONAL.map(String::from)));
    }

    #[test]
    fn an_unfinished_class_with_a_condition_resumes() {
        let lab = stored("second");
        let graphs = include_str!("format1/unfinished/order5.g6").lines().map(String::from);
        lab.honest_geng(&graphs.collect::<Vec<_>>());
        let matches = resume(&lab, "class", "--order 5 --where 'mu == 3 and m < 8'");
        assert_eq!(matches, "DFw\nDF{\nDT{\nD]w\n");
    }

    #[test]
    fn an_unfinished_census_of_patterns_resumes() {
        let lab = stored("second");
        resume(&lab, "patterns", "patterns.txt --pattern --keep all");
        lab.verify("unfinished/patterns", 4);
    }

    #[test]
    fn graphs_that_a_condition_left_open_are_retried() {
        let lab = stored("second");
        assert_eq!(lab.summary("late")["undecided"], 2);
        assert_eq!(lab.census("retry late").exits(0).out, "G?B@l[\n");
    }

    #[test]
    fn a_census_that_keeps_the_unusual_goes_on() {
        let lab = stored("second");
        lab.census("'ICzvbp}xo' Bg C5 --field C --keep unusual --out unusual").exits(0);
        assert_eq!(lab.summary("unusual")["by_rank"], json!({"2": 1, "3": 2}));
        lab.verify("unusual", 1);
    }
}
