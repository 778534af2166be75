//! Stored records of each format, which every later release must still accept.

use minrank_proof::Record;

pub const SAMPLES: &str = include_str!("format1.jsonl");
pub const FORMAT_2: &str = include_str!("format2.jsonl");
const FORMAT_3: &str = include_str!("format3.jsonl");

/// Those of every format.
pub fn all() -> impl Iterator<Item = &'static str> + Clone {
    [SAMPLES, FORMAT_2, FORMAT_3].into_iter().flat_map(str::lines)
}

#[test]
fn each_sample_is_read_checked_and_written_back_unchanged() {
    for line in all() {
        let record = Record::from_json(line.as_bytes()).unwrap();
        assert_eq!(record.check(Some(&|_, _| true)), Ok(()), "{line}");
        assert_eq!(record.check(None).is_ok(), record.proof.trusted().is_empty(), "{line}");
        assert_eq!(record.to_json(), line);
    }
}

#[test]
fn the_samples_use_every_word_of_the_format() {
    let keys = "labels note negative positive \
        forcing semidefinite game branch induced peel separation even exhaust algebra \
        symmetries spend force offer cut without with leaf values pivots reduced cholesky gram \
        sum product quotient factor remainder leading square meet cases absurd sturm trusted \
        interval imaginary modulus exact parts";
    for key in keys.split(' ') {
        assert!(SAMPLES.contains(&format!("\"{key}\":")), "{key}");
    }
    for key in
        "kernels locals implied isotropic balance sign blue determinant supergraph components \
        dimension planar block signs strong edges has_negative pattern"
            .split(' ')
    {
        assert!(FORMAT_2.contains(&format!("\"{key}\":")), "{key}");
    }
    for key in
        "sat lrat finite matroid oriented uniform inertia negated toroidal excluded parts kernels"
            .split(' ')
    {
        assert!(FORMAT_3.contains(&format!("\"{key}\":")), "{key}");
    }
    let values = "rational algebraic finite enclosure paper R C Q Z \
        symmetric psd hermitian hermitian-psd skew free zero nonzero loops";
    for value in values.split(' ') {
        assert!(SAMPLES.contains(&format!(":\"{value}\"")), "{value}");
    }
}
