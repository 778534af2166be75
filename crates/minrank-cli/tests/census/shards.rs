//! Shards, their merging, and the job that runs them.

use std::fs;

use crate::lab::{Ended, Lab, graphs};

fn sorted(text: &str) -> Vec<&str> {
    let mut lines: Vec<&str> = text.lines().collect();
    lines.sort_unstable();
    lines
}

#[track_caller]
pub fn assert_merges_to_the_whole(lab: &Lab, census: &str, count: usize) {
    lab.census(&format!("{census} --out whole")).exits(0);
    for index in 0..count {
        lab.census(&format!("{census} --shard {index}/{count} --out parts/{index}")).exits(0);
    }
    lab.census("merge parts --out merged").exits(0);
    assert_eq!(lab.read("merged/summary.json"), lab.read("whole/summary.json"));
    assert!(sorted(&lab.read("merged/records.jsonl")) == sorted(&lab.read("whole/records.jsonl")));
    // The merged census is one like any other.
    lab.census(&format!("{census} --out merged")).exits(0);
    assert_eq!(lab.read("merged/summary.json"), lab.read("whole/summary.json"));
}

#[test]
fn shards_of_a_stream_merge_to_the_whole() {
    let lab = Lab::new();
    lab.write("in.g6", &graphs(200));
    assert_merges_to_the_whole(&lab, "in.g6 --keep all", 3);
    lab.verify("merged", 200);
}

#[test]
fn shards_of_geng_merge_to_the_whole_though_one_is_empty() {
    let lab = Lab::new();
    lab.honest_geng(&graphs(28));
    assert_merges_to_the_whole(&lab, "--order 8 --geng-flags -t", 5);
    assert_eq!(lab.summary("parts/4")["graphs"], 0);
}

#[test]
fn a_merge_notices_what_is_wrong() {
    let lab = Lab::new();
    let mut graphs = graphs(60);
    lab.write("in.g6", &graphs);
    graphs.swap(3, 4);
    lab.write("other.g6", &graphs);
    for index in 0..4 {
        lab.census(&format!("in.g6 --keep all --shard {index}/4 --out {index}")).exits(0);
    }
    let merge = |shards: &str, words: &str| {
        lab.census(&format!("merge {shards} --out merged")).fails(words);
        assert!(!lab.path("merged").exists());
    };
    merge("1", "missing shards, of 4: 0,2-3");
    merge("0 1 2 3 2", "shard 2/4 is doubled");
    merge("0 1 2 3 absent", "absent: there is no census here");

    let strangers = [
        ("in.g6 --shard 0/4 --seed 1", "the seed is `1`, not `0`"),
        ("in.g6 --shard 0/4 --field gf5", "the problem is"),
        ("in.g6 --shard 0/5", "it is one of 5 shards, not of 4"),
        ("other.g6 --shard 0/4", "it has read another stream"),
        ("in.g6 absent.g6 --shard 0/4", "shard 0/4 is incomplete"),
    ];
    for (k, (arguments, words)) in strangers.into_iter().enumerate() {
        lab.census(&format!("{arguments} --keep all --out odd{k}"));
        merge(&format!("odd{k} 1 2 3"), words);
    }

    for (file, words) in [
        ("2/records.jsonl", "2/records.jsonl is damaged: it is cut short"),
        ("2/summary.json", "2/summary.json is damaged"),
        ("2/checkpoint.json", "2/checkpoint.json is damaged"),
    ] {
        let good = lab.read(file);
        let last_line = good.trim_end().rfind('\n').unwrap() + 1;
        fs::write(lab.path(file), &good[..last_line]).unwrap();
        merge("0 1 2 3", words);
        fs::write(lab.path(file), good).unwrap();
    }
    lab.census("merge 3 1 0 2 --out merged").exits(0);
    lab.census("merge 0 1 2 3 --out merged").fails("holds a census already");
    lab.census("merge 0 1 2 3 --out 0").fails("the shard is `0/4`");
}

#[test]
fn a_merge_counts_the_graphs_of_an_order() {
    let lab = Lab::new();
    lab.honest_geng(&graphs(30));
    for index in 0..2 {
        lab.census(&format!("--order 8 --shard {index}/2 --out {index}")).exits(0);
    }
    lab.census("merge 0 1 --out merged").fails("they hold 30 graphs, but there are 11117");
}

#[test]
fn the_tasks_of_a_job_run_every_shard_with_the_flags_as_given() {
    let lab = Lab::new();
    lab.write("it's here.g6", &graphs(50));
    let census = r#""it's here.g6" --field 'GF(3)' --keep=all"#;
    let job = "--shards 5 --tasks=2 --threads 2 --sbatch --time=9 --out 'a job'";
    let script = lab.census(&format!("slurm {job} {census}")).exits(0).out;
    for line in ["--array=0-1", "--cpus-per-task=2", "--time=9"] {
        assert!(script.contains(&format!("\n#SBATCH {line}\n")), "{script}");
    }
    lab.write("job.sh", &[script]);
    for task in 0..2 {
        let run = format!(r#"here=$PWD; cd /; SLURM_ARRAY_TASK_ID={task} sh "$here/job.sh""#);
        Ended::of(lab.shell(&run)).exits(0);
    }
    lab.census("merge 'a job/shards' --out 'a job'").exits(0);
    lab.census(&format!("{census} --out whole")).exits(0);
    assert_eq!(lab.read("a job/summary.json"), lab.read("whole/summary.json"));
    lab.census("slurm --shards 2 --out piped").fails("a job cannot read a pipe");
}

#[test]
fn no_job_is_written_that_could_not_run() {
    let lab = Lab::new();
    lab.geng("echo '>E Usage: geng' >&2; exit 1");
    lab.write("bad.g6", &["D h".to_owned()]);
    for (source, cause) in [
        ("petersen absent.g6", "no such file"),
        ("bad.g6", "bad.g6: line 1"),
        ("--order 5 --geng-flags -Z", "Usage: geng"),
        ("--order 5 --geng ./absent", "cannot run ./absent"),
    ] {
        let ended = lab.census(&format!("slurm --shards 2 --out job {source}")).fails(cause);
        assert!(ended.out.is_empty() && !lab.path("job").exists(), "{source}");
    }
}
