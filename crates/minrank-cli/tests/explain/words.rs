//! What the explanations say, and how the commands refuse.

use crate::records::{self, HOSTILE};
use crate::{explained, minrank, printed, run};

/// Asserts that the text has each phrase, however its lines are folded.
fn says(text: &str, phrases: &[&str]) {
    let flat = text.split_whitespace().collect::<Vec<_>>().join(" ");
    for phrase in phrases {
        assert!(flat.contains(phrase), "no `{phrase}` in\n{text}");
    }
}

#[test]
fn each_rule_is_told_in_the_names_of_the_whole_graph() {
    for (record, phrases) in records::rules() {
        says(&explained(&record, "text"), &phrases);
    }
}

#[test]
fn a_solved_graph_and_its_record_read_the_same() {
    let text = minrank("explain petersen");
    says(&text, &["Theorem. mr(G) = 5 and M(G) = 5.", "is a zero forcing set", "10 - 5 = 5"]);
    assert_eq!(explained(&minrank("solve petersen --format jsonl"), "text"), text);
}

#[test]
fn each_witness_is_told_with_its_field_and_inertia() {
    let phrases: [&[&str]; 9] = [
        &["root of t^2-2 between 1 and 2", "1 positive and 0 negative"],
        &["between -2 and -1", "0 positive and 1 negative"],
        &["any root of t^2+t+1"],
        &["[ 1-i 2 ] p", "L*D*L^∗"],
        &["one of each sign", "1 ≤ mr(G) ≤ 2", "not decided"],
        &["[ 2*t+2 0 ] p"],
        &["root of t^2+1 over GF(3)"],
        &["D = diag(1/3)", "[ -3/2 ] p"],
        &["zero except for these"],
    ];
    for (record, phrases) in records::witnesses().iter().zip(phrases) {
        says(&explained(record, "text"), phrases);
    }
    says(&explained(&records::enclosed(), "text"), &["It is rounded", "Brouwer", "τ = 2^(-3)"]);
}

#[test]
fn what_format_2_adds_is_told() {
    let phrases: [&[&str]; 4] = [
        &["Schur complement", "k = 2", "So A has rank at most 4."],
        &["Schur complement", "lie on parts of the graph", "negative eigenvalues"],
        &["2 eigenvalues of each sign", "there is no such matrix"],
        &["forcing with known signs", "> 0", "In every case rank A ≥ 5"],
    ];
    for (record, phrases) in records::FORMAT_2.lines().zip(phrases) {
        says(&explained(record, "text"), phrases);
    }
}

#[test]
fn names_stay_text() {
    let record = records::named_path(&HOSTILE);
    says(&explained(&record, "text"), &HOSTILE[..HOSTILE.len() - 1]);
    let html = explained(&record, "html");
    assert_eq!(html.matches("</script>").count(), 1);
    assert!(!html.contains("<img") && !html.contains("<!--"));
    assert_eq!(explained(&record, "latex").matches("\\end{document}").count(), 1);
}

#[test]
fn a_huge_answer_is_abridged_and_says_so() {
    let record = records::long_path(3_000);
    let text = explained(&record, "text");
    says(&text, &["2699 further forces", "5699 further entries", "3000 - 1 = 2999"]);
    assert!(text.len() < 30_000);
    says(&explained(&record, "html"), &["too large to draw"]);
    says(&printed(&["explain", "--record", "-", "--full"], &record), &["v2998 → v2999"]);
    says(
        &explained(&records::named_path(&["x".repeat(9_000), "y".into()]), "text"),
        &["x...#0", "is cut"],
    );
}

#[test]
fn bad_requests_are_refused_with_nothing_printed() {
    let false_claim = records::long_path(4).replace("\"lower\":3", "\"lower\":4");
    let two = format!("{0}\n{0}", records::long_path(3));
    for (line, input, status, words) in [
        ("explain --record -", false_claim.as_str(), 1, "line 1: rejected"),
        ("explain --record - --format html", "petersen", 2, "standard input: line 1"),
        ("explain --record - --format latex", &two, 2, "explains one record"),
        ("explain petersen cube --format html", "", 2, "explains one graph"),
        ("explain --record - --field Q", "", 2, "cannot be used with"),
        ("explain --record - petersen", "", 2, "cannot be used with"),
        ("completions cobol", "", 2, "possible values"),
    ] {
        let output = run(&line.split(' ').collect::<Vec<_>>(), input);
        assert_eq!((output.status.code(), output.stdout.len()), (Some(status), 0), "{line}");
        says(&String::from_utf8_lossy(&output.stderr), &[words]);
    }
}

#[test]
fn an_interval_ends_with_status_3() {
    let output = run(&["explain", "--record", "-"], &records::witnesses()[4]);
    assert_eq!(output.status.code(), Some(3));
}

#[test]
fn completions_know_the_commands_and_formats() {
    for shell in ["bash", "zsh", "fish"] {
        says(&minrank(&format!("completions {shell}")), &["explain", "time-limit", "mathematica"]);
    }
}

#[test]
fn the_inertia_set_is_drawn_and_argued() {
    let text = minrank("explain complete-bipartite:1,3 --inertia");
    says(&text, &["1 | . * * * 0 | . . . * *", "(1, 1) is in the set", "(2, 0) is not in the set"]);
    let refused = run(&["explain", "petersen", "--inertia", "--field", "GF(2)"], "");
    assert_eq!((refused.status.code(), refused.stdout.len()), (Some(2), 0));
}

#[test]
fn an_algebraic_proof_from_the_solver_is_told_to_its_end() {
    let text = minrank("explain ICzvbp}xo --full");
    says(&text, &["Suppose that rank A ≤ 3", "The system has no solution, so rank A ≥ 4"]);
    assert!(!text.contains("further step"));
}
