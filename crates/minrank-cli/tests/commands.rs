//! The command line as a user meets it: output, messages and exit status.

use std::io::{BufRead, BufReader, Write};
use std::process::{Child, Command, Stdio};

use minrank::graph::named;
use serde_json::{Value, json};

fn start(arguments: &[&str]) -> Child {
    let mut command = Command::new(env!("CARGO_BIN_EXE_minrank"));
    // With no PATH, no external solver is found.
    command.args(arguments).env("PATH", "");
    command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap()
}

/// The exit status, standard output and standard error.
fn run(arguments: &str, input: &str) -> (i32, String, String) {
    let mut child = start(&arguments.split(' ').collect::<Vec<_>>());
    let (mut stdin, input) = (child.stdin.take().unwrap(), input.to_owned());
    std::thread::spawn(move || stdin.write_all(input.as_bytes()));
    let output = child.wait_with_output().unwrap();
    let text = |bytes| String::from_utf8(bytes).unwrap();
    (output.status.code().unwrap(), text(output.stdout), text(output.stderr))
}

fn atlas() -> String {
    (0..=1252).map(|k| named(&format!("atlas:{k}")).unwrap().unwrap().encode() + "\n").collect()
}

#[test]
fn a_graph_is_a_name_a_string_a_file_or_standard_input() {
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, "A?\n").unwrap();
    let (status, out, _) =
        run(&format!("solve --format tsv path:4 Dhc {} - ?", file.path().display()), ":An\n");
    let rows = [
        "graph n m mr M lower upper",
        "Ch 4 3 3 1 3 3",
        "Dhc 5 5 3 2 3 3",
        "A? 2 0 0 2 0 0",
        "A_ 2 1 1 1 1 1",
        "? 0 0 0 0 0 0",
    ];
    assert_eq!((status, out.replace('\t', " ")), (0, rows.join("\n") + "\n"));
}

#[test]
fn find_prints_the_matches_and_what_they_rest_on() {
    let (_, table, _) = run("solve --format tsv", &atlas());
    let rows = table.lines().skip(1).map(|row| row.split('\t').collect::<Vec<_>>());
    let expected: String =
        rows.filter(|row| row[3] == "3").map(|row| format!("{}\n", row[0])).collect();
    for threads in [1, 3] {
        let found = run(&format!("find mr==3 -q --threads {threads}"), &atlas());
        assert_eq!(found, (0, expected.clone(), String::new()));
    }

    let (status, out, err) = run("find M<Z --format text petersen G?B@l[", "");
    assert_eq!((status, &*out), (0, "G?B@l[  M <= 2 (certified), Z >= 3 (by a search)\n"));
    assert!(err.contains("1 of 2 graphs match, 0 undecided"), "{err}");
    assert!(err.contains("for 1 of the matches, the lower bound on Z"), "{err}");
    assert!(run("find Z<5 petersen", "").2.contains("for 1 of the others, the lower bound on Z"));

    let (_, records, _) = run("find mr+mr(complement)==6 --format jsonl cycle:5", "");
    let (status, _, err) = run("verify --strict", &records);
    assert!(status == 0 && err.contains("2 verified"), "{err}");
}

#[test]
fn find_reports_what_it_cannot_decide_or_read() {
    let (status, out, err) = run("find -q cc>2 path:100 path:4 path:2", "");
    assert_eq!((status, &*out), (3, "Ch\n"));
    assert!(err.starts_with("minrank: undecided: ") && err.lines().count() == 1, "{err}");
    assert_eq!(run("find -q mr>n petersen", ""), (0, String::new(), String::new()));

    let (status, _, err) = run("find M<Zhta petersen", "");
    assert_eq!(status, 2);
    assert!(err.ends_with("did you mean `Zhat`?\n  M<Zhta\n    ^\n"), "{err}");
}

#[test]
fn show_says_what_was_read_and_converts_it() {
    let input = "Trip\n\nfrom,to\nNew York,Rome\nRome,Oslo\nBern,\n";
    let (status, out, _) = run("show", input);
    assert_eq!(status, 0);
    for words in
        ["format    edge-list", "vertices  4: \"New York\", Rome", "edges     2:", "assumed"]
    {
        assert!(out.contains(words), "{out}");
    }
    assert_eq!(run("show --format graph6", input).1, "Cg\n");
    let list = run("show --format edge-list", input).1;
    assert_eq!(run("show --format edge-list", &list).1, list);
    assert_eq!(run("show --format edge-list K2 K3", "").0, 2);
}

#[test]
fn the_text_reads_like_a_result() {
    let (_, out, _) = run("solve --eigenvalue -0.5", "left right\n");
    for words in [
        "mr = 1",
        "M = 1, also the maximum multiplicity",
        "right [",
        "is a zero forcing set",
        "eigenspace for -1/2 has dimension 1",
    ] {
        assert!(out.contains(words), "{words}: {out}");
    }
    let (status, out, _) = run("solve path:3 --matrices psd --diagonal zero", "");
    assert!(status == 0 && out.contains("no such matrix"), "{out}");
}

#[test]
fn a_bad_line_is_named_and_the_others_are_answered() {
    let (status, out, err) = run("solve --format tsv - peterson", "Ch\nD?\nDhc\n");
    assert_eq!((status, out.lines().count()), (2, 3));
    assert!(
        err.contains("standard input: line 2") && err.contains("did you mean petersen"),
        "{err}"
    );
}

#[test]
fn flags_with_no_meaning_are_refused_before_any_work() {
    for (flags, words) in [
        ("solve --matrices psd --field GF(3)", "no sign over GF(3)"),
        ("solve --matrices hermitian --field R", "over C"),
        ("solve --matrices skew --diagonal nonzero", "zero diagonal"),
        ("solve --negative 1 --field C", "no sign over C"),
        ("solve --field gf6", "power of a prime"),
        ("solve --method paper --field gf2", "characteristic 0"),
        ("solve --search binary", "needs the method"),
        ("solve --time-limit soon", "number of seconds"),
        ("solve --eigenvalue 1 --diagonal zero", "free diagonal"),
        ("solve --solver z3", "pip install z3-solver"),
        ("inertia --field gf3", "have signs"),
    ] {
        let (status, out, err) = run(&format!("{flags} petersen --format tsv"), "");
        assert!(status == 2 && out.is_empty() && err.contains(words), "{flags}: {err}");
    }
}

#[test]
fn the_bytes_do_not_depend_on_the_threads_and_they_verify() {
    let [one, five] =
        [1, 5].map(|threads| run(&format!("solve --format jsonl --threads {threads}"), &atlas()));
    assert!(one == five && one.0 == 0);
    let (status, out, err) = run("verify --strict", &one.1);
    assert_eq!((status, out.lines().count()), (0, 1253));
    assert!(err.contains("1253 verified (0 with a trusted step), 0 rejected"), "{err}");
}

#[test]
fn an_interval_has_its_own_status_and_verifies() {
    let (status, out, _) = run("solve paley:61 --time-limit 0 --format jsonl", "");
    assert_eq!((status, run("verify", &out).0), (3, 0));
}

#[test]
fn verify_tells_a_false_record_from_an_unreadable_one() {
    let good = run("solve path:4 --format jsonl", "").1;
    let (status, out, err) =
        run("verify", &format!("{good}{}", good.replace("\"lower\":3", "\"lower\":4")));
    assert_eq!((status, out.lines().count()), (1, 1));
    assert!(err.contains("line 2: rejected: the proof shows rank at least 3, not 4"), "{err}");
    assert_eq!(
        [run("verify", &good[..50]).0, run("verify", "\n").0, run("verify no-such-file", "").0],
        [2; 3]
    );
}

#[test]
fn a_rejection_names_its_place_in_the_proof() {
    let mut record: Value =
        serde_json::from_str(&run("solve path:4 --format jsonl", "").1).unwrap();
    let forged = json!({"induced": {"vertices": [0, 1], "proof": {"forcing": [[0, 3]]}}});
    record["proof"] = json!({"branch": {"entry": [0, 0], "zero": {}, "nonzero": forged}});
    let cause = "rule `forcing`: there is no vertex 3 (at .proof.branch.nonzero.induced.proof)";
    for command in ["verify", "verify --strict", "explain --record -"] {
        let (status, _, err) = run(command, &record.to_string());
        assert_eq!(status, 1, "{command}");
        assert!(err.contains(&format!("line 1: rejected: {cause}")), "{err}");
    }
}

/// A record that takes on trust that a hollow triangle has no matrix of this rank. It has one of 3.
fn trusting(rank: usize) -> String {
    let solved = run("solve cycle:3 --diagonal zero --format jsonl", "").1;
    let mut record: Value = serde_json::from_str(&solved).unwrap();
    let lines: Vec<usize> = (0..6 - rank).collect();
    let steps = json!([{"trusted": {"method": "cad", "lines": lines}}]);
    record["proof"] = json!({"algebra": {"rank": rank, "encoding": "paper", "steps": steps}});
    record["trusted"] = json!(["cad"]);
    record.to_string()
}

#[test]
fn a_trusted_step_is_recomputed_or_rejected() {
    let (status, out, _) = run("verify", &trusting(2));
    assert!(status == 0 && out.contains("trusted step recomputed: cad"), "{out}");
    let (status, _, err) = run("verify --strict", &trusting(2));
    assert!(status == 1 && err.contains("strict checking rejects"), "{err}");
    let (status, _, err) = run("verify", &trusting(3));
    assert!(status == 1 && err.contains("not confirmed"), "{err}");
}

/// The command, in a folder where this script is the only program.
#[cfg(unix)]
fn with_program(name: &str, script: &str, folder: &std::path::Path) -> Command {
    // A shell writes it, since a script that this process had open might be busy in a fork.
    let mut write = Command::new("sh");
    write.args(["-c", r#"printf %s "$0" >$1; chmod +x $1"#, script, name]).current_dir(folder);
    assert!(write.status().unwrap().success());
    let mut command = Command::new(env!("CARGO_BIN_EXE_minrank"));
    command.current_dir(folder).env("PATH", folder);
    command
}

#[test]
#[cfg(unix)]
fn a_solver_that_fails_after_its_trial_is_named_once_and_decides_nothing() {
    for (failure, words) in [("kill -9 $$", "SIGKILL"), ("echo rubbish", "printed \"rubbish\"")] {
        let folder = tempfile::tempdir().unwrap();
        let records = [2, 2, 3].map(trusting).join("\n");
        std::fs::write(folder.path().join("records"), records).unwrap();
        let script =
            format!("#!/bin/sh\n[ -e tried ] && {{ {failure}; exit; }}\n: >tried; echo unsat");
        let mut verify = with_program("z3", &script, folder.path());
        let output = verify.args(["verify", "records", "--solver", "z3"]).output().unwrap();
        let err = String::from_utf8(output.stderr).unwrap();
        assert_eq!(err.matches("warning: z3 gave no verdict").count(), 1, "{err}");
        assert!(err.contains(words) && err.contains("2 verified"), "{err}");
        assert_eq!(output.status.code(), Some(1));
    }
}

#[cfg(unix)]
#[test]
fn a_solver_does_not_outlive_the_program() {
    for signal in ["-TERM", "-KILL"] {
        let folder = tempfile::tempdir().unwrap();
        std::fs::write(folder.path().join("records"), trusting(2)).unwrap();
        // After its trial, it holds a named pipe open for as long as it lives.
        let script = "#!/bin/sh\n[ -e tried ] || { : >tried; echo unsat; exit; }\n\
                      exec 3>alive; /bin/sleep 0.2; echo started >&3; exec /bin/sleep 1000";
        let mut write = Command::new("sh");
        write.args(["-c", r#"printf %s "$0" >z3; chmod +x z3; mkfifo alive"#, script]);
        assert!(write.current_dir(&folder).status().unwrap().success());
        let mut verify = Command::new(env!("CARGO_BIN_EXE_minrank"));
        verify.args(["verify", "records", "--solver", "z3"]).current_dir(&folder);
        let mut child = verify.env("PATH", folder.path()).spawn().unwrap();
        let alive = std::fs::File::open(folder.path().join("alive")).unwrap();
        let mut lines = BufReader::new(alive).lines();
        assert_eq!(lines.next().unwrap().unwrap(), "started");
        let kill = format!("kill {signal} {}", child.id());
        assert!(Command::new("sh").args(["-c", &kill]).status().unwrap().success());
        assert!(!child.wait().unwrap().success());
        assert!(lines.next().is_none());
    }
}

#[test]
fn an_answer_comes_before_the_next_graph_and_a_closed_pipe_is_no_error() {
    let mut child = start(&["solve", "--format", "jsonl"]);
    let (mut stdin, mut line) = (child.stdin.take().unwrap(), String::new());
    writeln!(stdin, "Ch").unwrap();
    BufReader::new(child.stdout.take().unwrap()).read_line(&mut line).unwrap();
    assert!(line.contains("\"upper\":3"));
    _ = stdin.write_all(atlas().as_bytes());
    drop(stdin);
    let output = child.wait_with_output().unwrap();
    assert_eq!((output.status.code(), output.stderr.as_slice()), (Some(0), &b""[..]));
}

#[test]
#[cfg(target_os = "linux")]
fn a_full_disk_is_an_error() {
    let full = std::fs::File::create("/dev/full").unwrap();
    let output = Command::new(env!("CARGO_BIN_EXE_minrank"))
        .args(["solve", "petersen"])
        .stdout(full)
        .output()
        .unwrap();
    assert_eq!(output.status.code(), Some(2));
    assert!(String::from_utf8_lossy(&output.stderr).contains("incomplete"));
}

#[test]
fn bounds_inertia_and_system() {
    assert_eq!(
        run("bounds petersen --only z,Z+,kappa --format tsv", "").1.lines().last(),
        Some("IheA@GUAo\t10\t15\t5\t4\t3")
    );
    assert_eq!(
        run("inertia star:4 --format tsv", "").1.lines().last(),
        Some("Ds_\t5\t4,0 1,1\t3,0\tyes")
    );
    assert_eq!(run("verify --strict", &run("inertia petersen --format jsonl", "").1).0, 0);
    assert!(run("system path:4 --rank 3 --to smtlib", "").1.contains("(check-sat)"));
    assert_eq!(
        run("inertia K3 --edges negative --format tsv", "").1.lines().last(),
        Some("Bw\t3\t2,0 0,1\t1,0\tyes")
    );
    for (field, meaning) in [("GF(3)", "exactly when"), ("R", "but not only if")] {
        let formula = run(&format!("system path:4 --rank 2 --to dimacs --field {field}"), "").1;
        assert!(formula.contains(meaning) && formula.contains("\np cnf "), "{formula}");
    }
    let (status, _, err) = run("system path:4 --rank 2 --to dimacs --field GF(17)", "");
    assert!(status == 2 && err.contains("the field of a formula"), "{err}");
}

#[test]
#[cfg(unix)]
fn a_sat_solver_that_lies_changes_no_answer() {
    for lie in ["echo 0; echo s UNSATISFIABLE", "echo s SATISFIABLE; echo v 0"] {
        let folder = tempfile::tempdir().unwrap();
        let script = format!(
            "#!/bin/sh\n[ -e tried ] && {{ {lie}; exit 20; }}\n: >tried; echo s UNSATISFIABLE; exit 20"
        );
        let mut solve = with_program("cadical", &script, folder.path());
        solve.args(
            "solve paley:17 --parameter haemers --field GF(2) --solver cadical --format tsv"
                .split(' '),
        );
        let output = solve.output().unwrap();
        assert!(output.stdout.ends_with(b"\t6\t6\n"), "{output:?}");
        assert_eq!(
            String::from_utf8(output.stderr).unwrap().matches("warning: what cadical").count(),
            1
        );
    }
}

#[test]
fn the_readme_shows_what_the_program_prints() {
    let readme = include_str!("../../../README.md");
    let sessions =
        readme.split("```console\n").skip(1).map(|block| block.split("```").next().unwrap());
    let examples: Vec<&str> =
        sessions.flat_map(|session| session.split("$ minrank ").skip(1)).collect();
    assert!(examples.len() >= 3);
    for (arguments, shown) in examples.iter().map(|example| example.split_once('\n').unwrap()) {
        assert_eq!(
            run(&arguments.replace('\'', ""), "").1.trim_end(),
            shown.trim_end(),
            "{arguments}"
        );
    }
}

#[test]
fn verify_checks_every_record_though_its_reader_leaves() {
    let good = run("solve path:4 --format jsonl", "").1;
    let mut child = start(&["verify"]);
    let (mut stdin, mut line) = (child.stdin.take().unwrap(), String::new());
    stdin.write_all(good.as_bytes()).unwrap();
    BufReader::new(child.stdout.take().unwrap()).read_line(&mut line).unwrap();
    let bad = good.replace("\"lower\":3", "\"lower\":4");
    stdin.write_all((good.repeat(2_000) + &bad).as_bytes()).unwrap();
    drop(stdin);
    let output = child.wait_with_output().unwrap();
    assert_eq!(output.status.code(), Some(1));
    assert!(String::from_utf8_lossy(&output.stderr).contains("2001 verified"));
}

#[test]
fn a_folder_does_not_hide_the_graph_of_its_name() {
    let here = tempfile::tempdir().unwrap();
    let solve = |name: &str| {
        std::fs::create_dir(here.path().join(name)).unwrap();
        let mut command = Command::new(env!("CARGO_BIN_EXE_minrank"));
        command.args(["solve", name]).current_dir(&here).output().unwrap().status.code()
    };
    assert_eq!(["petersen", "Dhc", "my graphs"].map(solve), [Some(0), Some(0), Some(2)]);
}

#[test]
fn scripts_that_cannot_follow_one_another_are_not_joined() {
    for (program, status) in [("smtlib", 2), ("singular", 2), ("macaulay2", 0)] {
        let (found, out, error) = run(&format!("system --rank 1 --to {program}"), "Bg\nBw\n");
        assert_eq!((found, out.is_empty()), (status, status == 2), "{program}");
        assert_eq!(error.contains("holds one graph"), status == 2, "{error}");
    }
}
