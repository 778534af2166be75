//! Each fault has a clear message, loses no finished work, and leaves no short count complete.

use std::fs;

use crate::lab::{Ended, Lab, graphs};

#[track_caller]
fn assert_saved(lab: &Lab, census: &str, graphs: u64) {
    let summary = lab.summary(census);
    assert!(summary["complete"] == false && summary["graphs"] == graphs, "{summary}");
}

/// A limit on the size of files makes a write fail partway, as a full disk does.
#[test]
fn a_write_that_fails() {
    let lab = Lab::new();
    lab.write("in.g6", &graphs(2_000));
    lab.census("in.g6 --keep all --out unbroken").exits(0);
    let limited = r#"trap '' XFSZ; ulimit -f 600; "$minrank" census in.g6 --keep all --out c"#;
    Ended::of(lab.shell(limited)).fails("cannot write c/records.jsonl");
    let saved = lab.records("c/records.jsonl").len();
    assert!(saved > 0);
    assert_saved(&lab, "c", saved as u64);
    lab.census("in.g6 --keep all --out c").exits(0);
    lab.assert_same("unbroken", "c");
}

/// Here the checkpoint finds no room either, until the reserve is given up.
#[test]
#[ignore = "needs unshare, to mount a small tmpfs"]
fn a_disk_that_is_really_full() {
    let lab = Lab::new();
    lab.write("in.g6", &graphs(2_000));
    lab.census("in.g6 --keep all --out unbroken").exits(0);
    let script = r#"mkdir small; unshare -rm sh -c 'mount -t tmpfs -o size=400k none small &&
        "$minrank" census in.g6 --keep all --out small/c; status=$?; cp -r small/c .; exit $status'"#;
    Ended::of(lab.shell(script)).fails("No space left on device");
    let saved = lab.records("c/records.jsonl").len();
    assert!(saved > 0);
    assert_saved(&lab, "c", saved as u64);
    lab.census("in.g6 --keep all --out c").exits(0);
    lab.assert_same("unbroken", "c");
}

#[test]
fn a_geng_that_dies_lies_or_prints_rubbish() {
    let lab = Lab::new();
    let (graphs, census) = (graphs(90), "--order 8 --geng-flags -t --out");
    lab.honest_geng(&graphs);
    lab.census(&format!("{census} unbroken")).exits(0);
    lab.write("start.g6", &graphs[..40]);
    let endings = [
        ("kill -9 $$", "failed after 40 graphs (signal: 9"),
        ("printf 'G?'; echo '>E geng: no memory' >&2; exit 1", "status: 1): geng: no memory"),
        ("exit 0", "ended after 40 graphs without its closing count"),
        ("echo '>Z 90 graphs' >&2", "wrote 40 graphs, but says that it made 90"),
        ("printf 'G?'; echo '>Z 40 graphs' >&2", "ended within line 41"),
        ("echo 'Segmentation fault'", "wrote \"Segmentation fault\" on line 41"),
        ("echo Bw", "on line 41, which is not a graph on 8 vertices"),
        ("while printf '????????'; do :; done", "on line 41, which is not a graph"),
    ];
    for (k, (ending, words)) in endings.into_iter().enumerate() {
        lab.geng(&format!(r#"while read -r g; do printf '%s\n' "$g"; done <start.g6; {ending}"#));
        lab.census(&format!("{census} {k}")).fails(words);
        assert_saved(&lab, &k.to_string(), 40);
        lab.honest_geng(&graphs);
        lab.census(&format!("{census} {k}")).exits(0);
        lab.assert_same("unbroken", &k.to_string());
    }
}

#[test]
fn a_geng_that_leaves_graphs_out() {
    let lab = Lab::new();
    lab.honest_geng(&graphs(90));
    lab.census("--order 8 --out c").fails("wrote 90 graphs, but there are 11117");
    assert_saved(&lab, "c", 90);
}

#[test]
fn a_geng_that_is_missing_or_misused() {
    let lab = Lab::new();
    let without = r#"PATH=. "$minrank" census --order 5 --out c"#;
    Ended::of(lab.shell(without)).fails("apt install nauty");
    lab.census("--order 5 --geng ./absent --out d").fails("cannot run ./absent");
    for flags in ["-u", "-Cq", "0/2", "out.g6"] {
        let ended = lab.census(&format!("--order 5 --geng-flags {flags} --out c"));
        ended.fails("does not choose a class");
    }
    lab.census("--order 7 --geng-flags '12 15' --out c").fails("write a range as 12:15");
    lab.census("--order 5 petersen --out c").fails("cannot be used with");
    lab.census("--order 5 --shard 2/2 --out c").fails("with I from 0 to M - 1");
    assert!(!lab.path("c").exists());
}

#[test]
fn geng_gets_its_arguments_in_its_own_order() {
    let lab = Lab::new();
    lab.geng(r#"echo "$@" >arguments; echo '>Z 0 graphs' >&2"#);
    lab.census("--order 7 --geng-flags '9:12 -C' --shard 1/3 --out c").exits(0);
    assert_eq!(lab.read("arguments"), "-c -C 7 9:12 1/3\n");
    lab.census("--order 7 --geng-flags -t --disconnected --out d").exits(0);
    assert_eq!(lab.read("arguments"), "-t 7\n");
}

#[test]
fn a_bad_line_in_a_stream() {
    let lab = Lab::new();
    let mut graphs = graphs(90);
    lab.write("in.g6", &graphs);
    lab.census("in.g6 --out unbroken").exits(0);
    graphs[70].pop();
    lab.write("bad.g6", &graphs);
    lab.census("bad.g6 --out c").fails("bad.g6: line 71: ");
    assert_saved(&lab, "c", 70);
    lab.census("in.g6 --out c").exits(0);
    lab.assert_same("unbroken", "c");
    lab.census("--out empty").fails("standard input: no graph");
    assert_saved(&lab, "empty", 0);
}

#[test]
fn two_censuses_in_one_directory() {
    let lab = Lab::new();
    let mut first = lab.start("--out c");
    lab.await_graphs(&mut first, "c", 0);
    for second in ["petersen --out c", "retry c", "merge c --out d"] {
        lab.census(second).fails("c is in use by another census");
    }
    first.kill().unwrap();
    first.wait().unwrap();
    lab.census("petersen --out c").exits(0);
}

#[test]
fn a_directory_made_with_other_options() {
    let lab = Lab::new();
    lab.census("petersen --out c").exits(0);
    lab.geng("exit 1");
    let before = lab.read("c/summary.json");
    let changes = [
        ("petersen --field gf3", "the problem is"),
        ("petersen --keep all", "the records kept are `exceptional`, not `all`"),
        ("petersen --seed 4", "the seed is `0`, not `4`"),
        ("petersen --method algebraic", "the method is `auto`, not `algebraic`"),
        ("petersen --shard 0/2", "the shard is"),
        ("petersen --without twins", "left out are `none`, not `twins`"),
        ("--order 4", "the source is `a stream`, not `geng -c 4`"),
    ];
    for (arguments, words) in changes {
        lab.census(&format!("{arguments} --out c")).fails(words);
    }
    lab.census("petersen --time-limit 7 --threads 1 --out c").exits(0);
    assert_eq!(lab.read("c/summary.json"), before);
}

#[test]
fn a_directory_that_is_damaged_or_not_ours() {
    let lab = Lab::new();
    lab.write("in.g6", &graphs(30));
    lab.census("in.g6 --out c").exits(0);
    let changes = [
        ("records.jsonl", "\"lower\":", "\"Lower\":", "has changed since it was written"),
        ("records.jsonl", "\"format\":1,", "", "is cut short"),
        ("checkpoint.json", "\"no_matrix\": 0", "\"no_matrix\": 1", "do not add up"),
        ("checkpoint.json", "\"format\": 1", "\"format\": 2", "has format 2"),
        ("checkpoint.json", "}", "", "checkpoint.json is damaged"),
    ];
    for (file, from, to, words) in changes {
        let file = format!("c/{file}");
        let good = lab.read(&file);
        fs::write(lab.path(&file), good.replace(from, to)).unwrap();
        lab.census("in.g6 --out c").fails(words);
        fs::write(lab.path(&file), good).unwrap();
    }
    fs::remove_file(lab.path("c/checkpoint.json")).unwrap();
    lab.census("in.g6 --out c").fails("there is no checkpoint.json beside it");
    lab.verify("c", 3);
}
