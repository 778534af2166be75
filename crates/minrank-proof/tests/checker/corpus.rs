//! The records of these tests, as files for the writer of another checker.
//!
//! A test hands its records to [`check`], which fails if one is missing from `tests/corpus`. With
//! `MINRANK_CORPUS=add` it is added instead. `docs/certificates.md` describes the files.

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};
use std::sync::{Arc, LazyLock, Mutex, OnceLock};

use minrank_proof::{Located, Record, Rejection};

/// A longer record is left out, so that the corpus stays small.
const MAX_BYTES: usize = 2_500;

/// A file of the corpus, and its lines.
struct File {
    path: PathBuf,
    lines: Mutex<BTreeSet<String>>,
}

static TRUE: LazyLock<File> = LazyLock::new(|| File::open("true.jsonl"));
static FORGED: LazyLock<File> = LazyLock::new(|| File::open("forged.tsv"));
static LIMITS: LazyLock<File> = LazyLock::new(|| File::open("limits.tsv"));

impl File {
    fn open(name: &str) -> File {
        let path = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/corpus").join(name);
        let text = std::fs::read_to_string(&path).unwrap_or_default();
        File { path, lines: Mutex::new(text.lines().map(str::to_owned).collect()) }
    }

    fn lines(&self) -> BTreeSet<String> {
        self.lines.lock().unwrap().clone()
    }

    #[track_caller]
    fn require(&self, line: String) {
        if self.lines.lock().unwrap().contains(&line) {
            return;
        }
        let adds = std::env::var("MINRANK_CORPUS").is_ok_and(|mode| mode == "add");
        assert!(adds, "{:?} lacks this line, which MINRANK_CORPUS=add adds:\n{line}", self.path);
        let mut lines = self.lines.lock().unwrap();
        lines.insert(line);
        let text: String = lines.iter().flat_map(|line| [line, "\n"]).collect();
        std::fs::write(&self.path, text).unwrap();
    }
}

type Verdict = Result<Record, Located>;

/// A record is checked once for its test and its replay, since reaching a limit takes a while.
fn verdict(text: &str) -> Verdict {
    static KNOWN: Mutex<BTreeMap<String, Arc<OnceLock<Verdict>>>> = Mutex::new(BTreeMap::new());
    let known = KNOWN.lock().unwrap().entry(text.to_owned()).or_default().clone();
    let check = || {
        let record = Record::from_json(text.as_bytes())?;
        record.check_located(None).map(|()| record)
    };
    known.get_or_init(check).clone()
}

fn row(Located { cause, path, .. }: &Located, text: &str) -> String {
    format!("{cause}\t{path}\t{text}")
}

#[track_caller]
fn filed(text: &str, is_past_limit: bool) -> Result<(), Rejection> {
    let found = verdict(text);
    if text.len() <= MAX_BYTES {
        match &found {
            // Written anew, it has none of the spellings that another checker may refuse.
            Ok(record) => TRUE.require(record.to_json()),
            Err(located) if is_past_limit || located.to_string().contains("the limit") => {
                LIMITS.require(row(located, text));
            }
            Err(located) => FORGED.require(row(located, text)),
        }
    }
    found.map(drop).map_err(|located| located.cause)
}

/// Reads and checks a record, which the corpus must hold with the same verdict.
#[track_caller]
pub fn check(text: &str) -> Result<(), Rejection> {
    filed(text, false)
}

/// [`check`], for a record that minrank refuses at a limit which its message does not name.
#[track_caller]
pub fn past_limit(text: &str) -> Result<(), Rejection> {
    filed(text, true)
}

fn replay(file: &File) {
    let rows = file.lines();
    assert!(!rows.is_empty());
    for expected in rows {
        let text = expected.splitn(3, '\t').last().unwrap();
        assert_eq!(verdict(text).err().map(|located| row(&located, text)), Some(expected.clone()));
    }
}

#[test]
fn each_true_record_is_accepted() {
    assert!(!TRUE.lines().is_empty());
    for text in TRUE.lines() {
        assert_eq!(verdict(&text).map(|record| record.to_json()), Ok(text));
    }
}

#[test]
fn each_forged_record_is_rejected_for_its_cause() {
    replay(&FORGED);
}

#[test]
fn each_record_past_the_limits_is_refused_for_its_cause() {
    replay(&LIMITS);
}

#[test]
fn every_part_of_the_format_is_forged() {
    let rows = FORGED.lines();
    let is_forged = |cause: &str, key: &str| {
        let found = rows.iter().any(|row| row.starts_with(cause) && row.contains(key));
        assert!(found, "{cause} with {key}");
    };
    // The reader's message lists the words that it knows, so a new one cannot be overlooked.
    let words = |message: String| {
        let words: Vec<_> = message.split('`').skip(3).step_by(2).map(str::to_owned).collect();
        assert!(words.len() > 3, "{message}");
        words
    };
    fn refusal<T: serde::de::DeserializeOwned>() -> String {
        serde_json::from_str::<T>(r#"{"?":0}"#).err().unwrap().to_string()
    }
    for rule in words(refusal::<minrank_proof::Proof>()) {
        match &*rule {
            // It has no condition of its own.
            "negated" => is_forged("rule", "\t.proof.negated"),
            _ => is_forged(&format!("rule `{rule}`"), ""),
        }
    }
    for step in words(refusal::<minrank_proof::algebra::Step>()) {
        is_forged("rule `algebra`: step", &format!("{{\"{step}\":"));
    }
    for encoding in words(refusal::<minrank_proof::model::Encoding>()) {
        is_forged("rule `algebra`", &format!("\"{encoding}\""));
    }
    for encoding in words(refusal::<minrank_proof::sat::Encoding>()) {
        is_forged("rule `sat`", &format!("\"{encoding}\""));
    }
    for kind in words(Record::from_json(br#"{"witness":{"kind":"?"}}"#).unwrap_err().to_string()) {
        is_forged("witness:", &format!("\"kind\":\"{kind}\""));
    }
    for key in ["format", "n", "m", "upper", "trusted"] {
        is_forged(&format!("`{key}` does not agree"), "");
    }
}
