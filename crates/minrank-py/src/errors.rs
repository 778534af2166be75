//! The library's errors as the package's exceptions. None of them needs the GIL until it is raised.

use std::fmt::Display;
use std::str::FromStr;

use minrank::{Error, Located, Rejection, census};
use pyo3::{PyErr, PyResult, import_exception};

import_exception!(minrank._errors, CensusError);
import_exception!(minrank._errors, ExternalError);
import_exception!(minrank._errors, InputError);
import_exception!(minrank._errors, InternalError);
import_exception!(minrank._errors, RequestError);
import_exception!(minrank._errors, VerificationError);

pub fn input(cause: impl Display) -> PyErr {
    InputError::new_err(cause.to_string())
}

pub fn request(cause: impl Display) -> PyErr {
    RequestError::new_err(cause.to_string())
}

/// For a thread that ended without its result. Its panic has been printed.
pub fn lost() -> PyErr {
    InternalError::new_err("a fault in minrank, please report it: a working thread failed")
}

pub fn of_solver(error: Error) -> PyErr {
    match error {
        Error::External(cause) => ExternalError::new_err(cause),
        Error::Rejected { .. } => InternalError::new_err(error.to_string()),
        _ => request(error),
    }
}

pub fn of_checker(located: Located) -> PyErr {
    match located.cause {
        Rejection::NotJson(_) => input(located),
        _ => VerificationError::new_err(located.to_string()),
    }
}

pub fn of_census(error: census::Error) -> PyErr {
    match error {
        census::Error::Solver(error) => of_solver(error),
        census::Error::Usage(cause) => request(cause),
        _ => CensusError::new_err(error.to_string()),
    }
}

/// Reads the value of an option as the command line does.
pub fn parse<T: FromStr<Err: Display>>(option: &str, value: &str) -> PyResult<T> {
    value.parse().map_err(|cause| request(format_args!("{option}: {cause}")))
}
