//! Checks records that come from elsewhere.

use minrank_algebra::{complex, real};
use minrank_proof::algebra::{Domain, System};
use minrank_proof::{Located, Record, Rejection};

use crate::search::Caller;
use crate::{Answer, Options};

/// Checks one line of JSON with the checker alone. A trusted step is rejected.
pub fn verify_strictly(line: &[u8]) -> Result<Answer, Rejection> {
    verify_located(line, None).map_err(|located| located.cause)
}

/// Checks one line of JSON, and recomputes any trusted step within the limits of `options`,
/// with its external solver if it has one.
pub fn verify(line: &[u8], options: &Options) -> Result<Answer, Rejection> {
    verify_located(line, Some(options)).map_err(|located| located.cause)
}

/// [`verify`], or with no options [`verify_strictly`], with the place of a rule that fails.
pub fn verify_located(line: &[u8], options: Option<&Options>) -> Result<Answer, Located> {
    let Some(options) = options else { return Answer::check(Record::from_json(line)?, None) };
    let budget = options.budget();
    // A step is recomputed by the procedure at hand, whichever method the record names.
    let recompute = |_: &str, system: &System| match (system.domain, options.consultant()) {
        (Domain::Complex, _) => complex::solve(system, &budget) == Ok(None),
        (_, Some(external)) if external.ask(system, &budget) == Ok(Some(None)) => true,
        _ => real::solve(system, &budget) == Ok(None),
    };
    Answer::check(Record::from_json(line)?, Some(&recompute))
}
