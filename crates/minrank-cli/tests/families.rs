//! `minrank families` and `minrank optimize`: their records and their exit statuses.

use std::collections::BTreeSet;
use std::process::Command;

use serde_json::Value;

/// The exit status, standard output and standard error.
fn run<'a>(arguments: impl IntoIterator<Item = &'a str>) -> (i32, String, String) {
    let output = Command::new(env!("CARGO_BIN_EXE_minrank")).args(arguments).output().unwrap();
    let text = |bytes| String::from_utf8(bytes).unwrap();
    (output.status.code().unwrap(), text(output.stdout), text(output.stderr))
}

fn verified_records(command: &str) -> Vec<Value> {
    let (status, lines, errors) = run(command.split(' ').chain(["--format", "jsonl"]));
    assert_eq!(status, 0, "{errors}");
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, &lines).unwrap();
    assert_eq!(run(["verify", "--strict", file.path().to_str().unwrap()]).0, 0);
    lines.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
}

#[test]
fn samples_and_optima_are_records_that_verify() {
    let records = verified_records("families path:4 --samples 3");
    let description = &records[0]["families"];
    assert_eq!(description["dimension"], 6);
    assert_eq!(records.len(), 1 + 3 * description["list"].as_array().unwrap().len());

    let records = verified_records("optimize path:2 --minimize entries --fix 0,1=-6");
    assert_eq!((&records[0]["value"], &records[0]["proved"]), (&6.into(), &true.into()));
}

#[test]
fn each_matrix_of_a_long_list_has_its_own_rank() {
    let records = verified_records("families cycle:5 --field GF(3) --rank 5");
    let ranks: BTreeSet<_> = records[1..].iter().filter_map(|one| one["upper"].as_u64()).collect();
    assert!(records.len() > 64);
    assert_eq!(ranks, BTreeSet::from([3, 4, 5]));
}

#[test]
fn the_status_tells_proved_from_open_and_from_refused() {
    for (command, status, words) in [
        ("families path:4 --rank 2", 0, "rank at most 2: none"),
        ("families complete:9 --rank 4 --time-limit 0", 3, "incomplete"),
        ("optimize path:2 --minimize diagonal --fix 0,0=0", 0, "proved: there is no matrix"),
        ("optimize petersen --minimize diagonal --time-limit 0", 3, "not proved"),
        ("optimize path:3 --minimize diagonal --fix 0,2=1", 2, "contradicts the pattern"),
        ("optimize path:3 --minimize entries --field gf3", 2, "have no size"),
    ] {
        let (actual, output, errors) = run(command.split(' '));
        assert!(actual == status && (output + &errors).contains(words), "{command}: {actual}");
    }
}

#[test]
fn the_examples_in_the_manual_are_what_is_printed() {
    let manual = concat!(env!("CARGO_MANIFEST_DIR"), "/../../docs/families.md");
    let manual = std::fs::read_to_string(manual).unwrap();
    let examples: Vec<&str> = manual.split("```console\n$ minrank ").skip(1).collect();
    assert_eq!(examples.len(), 2);
    for example in examples {
        let (command, shown) = example.split_once("```").unwrap().0.split_once('\n').unwrap();
        assert_eq!(run(command.split(' ')).1.trim_end(), shown.trim_end());
    }
}
