//! Every value of the stored samples, replaced in turn by one of another shape or size.

use minrank_proof::{Record, Rejection};
use serde_json::{Value, json};

use crate::samples;

/// The JSON pointer of every value. Of a long list, the first few items stand for all.
fn places(value: &Value, path: String, found: &mut Vec<String>) {
    match value {
        Value::Object(pairs) => {
            pairs.iter().for_each(|(key, v)| places(v, format!("{path}/{key}"), found))
        }
        Value::Array(items) => {
            let count = if items.first().is_some_and(Value::is_object) { 40 } else { 3 };
            (0..count).zip(items).for_each(|(k, v)| places(v, format!("{path}/{k}"), found));
        }
        _ => {}
    }
    found.push(path);
}

/// Calls `test` with each sample in which one value has become one of its `replacements`.
fn each_edit(
    replacements: impl Fn(&str, &Value) -> Vec<Value>,
    test: impl Fn(&str, Result<Record, Rejection>),
) {
    let mut edits = 0;
    for line in samples::all() {
        let (sample, mut paths) = (serde_json::from_str(line).unwrap(), Vec::new());
        places(&sample, String::new(), &mut paths);
        for path in paths {
            for replacement in replacements(&path, sample.pointer(&path).unwrap()) {
                let mut edited = sample.clone();
                *edited.pointer_mut(&path).unwrap() = replacement;
                test(&path, Record::from_json(edited.to_string().as_bytes()));
                edits += 1;
            }
        }
    }
    assert!(edits > 100);
}

fn is_unreadable(path: &str, read: Result<Record, Rejection>) {
    assert!(matches!(read, Err(Rejection::Unreadable(_))), "{path}: {read:?}");
}

#[test]
fn an_array_is_no_object_and_an_object_is_no_word() {
    // The keys in the order in which a derived reader would take the items of an array.
    let order = "field matrices diagonal entry symmetries zero nonzero rank encoding pair side terms \
        ones nodes forces vertices proof steps rest line by factor poly signs lines points";
    let other_shape = |_: &str, value: &Value| match value {
        Value::Object(pairs) => {
            let mut pairs: Vec<_> = pairs.iter().collect();
            pairs.sort_by_key(|(key, _)| order.split(' ').position(|known| known == *key));
            vec![pairs.into_iter().map(|(_, value)| value.clone()).collect()]
        }
        Value::String(word) => vec![json!({ word: null })],
        _ => Vec::new(),
    };
    each_edit(other_shape, is_unreadable);
}

#[test]
fn no_required_key_may_be_left_out() {
    let without_a_key = |path: &str, value: &Value| {
        let keys: &[&str] = match path {
            "" => &["upper", "witness", "lower", "proof"],
            "/witness" => &["exact", "parts", "entries"],
            _ => &[],
        };
        let without = |keys: &[&str]| {
            let mut value = value.clone();
            keys.iter().try_for_each(|key| value.as_object_mut()?.remove(*key).map(drop))?;
            Some(value)
        };
        keys.chunks(1).chain(keys.get(..2)).filter_map(without).collect()
    };
    each_edit(without_a_key, is_unreadable);
}

/// Tests are built to stop at an overflow. A crate that depends on this one need not be, so no
/// number of a record may reach one.
#[test]
fn no_number_of_a_record_can_cause_an_overflow() {
    let huge = [u64::MAX, u64::MAX - 1, 1 << 63, 1 << 32, (1 << 32) - 1];
    let extremes = |_: &str, value: &Value| match value {
        Value::Number(_) => huge.map(Value::from).into(),
        Value::String(text) if text.parse::<u32>().is_ok() => {
            huge.map(|x| x.to_string().into()).into()
        }
        _ => Vec::new(),
    };
    each_edit(extremes, |path, read| {
        let is_accepted = read.is_ok_and(|record| record.check(Some(&|_, _| true)).is_ok());
        let is_header = ["/format", "/n", "/m", "/lower", "/upper"].contains(&path);
        assert!(!(is_accepted && is_header), "{path}");
    });
}
