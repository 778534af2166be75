//! Writes a system as a script for another program.
//!
//! Each script prints `no solution` or `solvable`, or for SMT-LIB `unsat` or `sat`. Programs that
//! compute Gröbner bases get y·ŷ = 1 for each inequation y ≠ 0, and by the Nullstellensatz their
//! verdict is about an algebraically closed field. The equations x^q = x confine it to GF(q).

use std::collections::HashSet;
use std::fmt;
use std::str::FromStr;

use dashu_base::UnsignedAbs;
use minrank_exact::{FiniteField, Integer, Monomial, Poly, integer_sign};
use minrank_proof::algebra::{Domain, Signs, System};

/// The largest field order, which is an exponent in the script: the last prime below 2¹⁵.
const MAX_ORDER: u32 = 32_749;

/// A program, or a language, for which a script can be written.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Cas {
    /// Run with `Singular -q FILE`.
    Singular,
    /// Run with `M2 --script FILE`.
    Macaulay2,
    /// Run with `sage FILE.sage`.
    Sage,
    /// Run with `wolframscript -file FILE`.
    Mathematica,
    /// Run with `sh FILE`: msolve's own input has no comments and prints no verdict.
    Msolve,
    /// Run with `z3 -smt2 FILE` or `cvc5 --lang=smt2 FILE`.
    SmtLib,
    /// A formula and not a polynomial system. Run with `cadical FILE`, or any SAT solver.
    Dimacs,
}

impl Cas {
    /// Every target.
    #[doc(hidden)]
    pub const ALL: [Cas; 7] = [
        Cas::Singular,
        Cas::Macaulay2,
        Cas::Sage,
        Cas::Mathematica,
        Cas::Msolve,
        Cas::SmtLib,
        Cas::Dimacs,
    ];

    /// The name that [`FromStr`] reads, in any letter case.
    pub fn name(self) -> &'static str {
        match self {
            Cas::Singular => "singular",
            Cas::Macaulay2 => "macaulay2",
            Cas::Sage => "sage",
            Cas::Mathematica => "mathematica",
            Cas::Msolve => "msolve",
            Cas::SmtLib => "smtlib",
            Cas::Dimacs => "dimacs",
        }
    }

    fn comment(self, line: &str) -> String {
        match self {
            Cas::Singular => format!("// {line}\n"),
            Cas::Macaulay2 => format!("-- {line}\n"),
            Cas::Sage | Cas::Msolve => format!("# {line}\n"),
            Cas::Mathematica => {
                format!("(* {} *)\n", line.replace("(*", "( *").replace("*)", "* )"))
            }
            Cas::SmtLib => format!("; {line}\n"),
            Cas::Dimacs => format!("c {line}\n"),
        }
    }
}

impl fmt::Display for Cas {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name())
    }
}

impl FromStr for Cas {
    type Err = ExportError;

    fn from_str(text: &str) -> Result<Self, ExportError> {
        let found = Cas::ALL.into_iter().find(|cas| cas.name().eq_ignore_ascii_case(text));
        found.ok_or_else(|| ExportError::UnknownTarget(text.to_owned()))
    }
}

/// Why no script was written.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
#[allow(missing_docs, reason = "each message is its variant's documentation")]
pub enum ExportError {
    #[error("`{0}` is not one of {all}", all = Cas::ALL.map(Cas::name).join(", "))]
    UnknownTarget(String),
    #[error("the system has inequalities, which {0} cannot express; mathematica and smtlib can")]
    Inequalities(Cas),
    #[error("the system has inequalities, which have a meaning only over the reals")]
    Unordered,
    #[error("smtlib has only real numbers and prime fields; singular has the others")]
    NotInSmtLib,
    #[error("dimacs holds a formula, and no polynomial")]
    NotPolynomial,
    #[error("{0} is not a prime power up to {MAX_ORDER}")]
    Order(u32),
    #[error("there are {names} names for {variables} variables")]
    NameCount { names: usize, variables: usize },
    #[error("the name `{0}` is not a letter followed by letters, digits and underscores")]
    Name(String),
}

/// Where the solutions are sought.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Range {
    Real,
    Complex,
    Finite { characteristic: u32, order: u32 },
}

/// A script that decides the system in its domain, with `comment` at its head.
///
/// For a real system, only Mathematica and SMT-LIB give a verdict over the reals; the other scripts
/// say so in a comment. Names are respelled where the target would misread them.
pub fn script(
    system: &System,
    names: &[String],
    comment: &str,
    cas: Cas,
) -> Result<String, ExportError> {
    let range = if system.domain == Domain::Real { Range::Real } else { Range::Complex };
    write(system, names, comment, cas, range)
}

/// Like [`script`], for solutions in the finite field with `order` elements.
pub fn finite_script(
    system: &System,
    names: &[String],
    comment: &str,
    cas: Cas,
    order: u32,
) -> Result<String, ExportError> {
    let factored = FiniteField::factor(order).ok().filter(|_| order <= MAX_ORDER);
    let (characteristic, _) = factored.ok_or(ExportError::Order(order))?;
    write(system, names, comment, cas, Range::Finite { characteristic, order })
}

fn write(
    system: &System,
    names: &[String],
    comment: &str,
    cas: Cas,
    range: Range,
) -> Result<String, ExportError> {
    if names.len() != system.variables {
        return Err(ExportError::NameCount { names: names.len(), variables: system.variables });
    }
    let is_ordered = range == Range::Real && matches!(cas, Cas::Mathematica | Cas::SmtLib);
    if !is_ordered && system.conditions.iter().any(|c| c.signs.needs_order()) {
        return Err(if range == Range::Real {
            ExportError::Inequalities(cas)
        } else {
            ExportError::Unordered
        });
    }
    let mut spelling = Spelling { cas, names: Vec::new(), taken: HashSet::new() };
    names.iter().try_for_each(|name| spelling.add(name))?;

    let mut text = String::from(if cas == Cas::Msolve { "#!/bin/sh\n" } else { "" });
    let caveat =
        "The verdict is over C only: \"solvable\" does not mean that a real solution exists.";
    let caveat = (range == Range::Real && !is_ordered).then_some(caveat);
    let lines = comment.split_terminator(char::is_control).chain(caveat);
    text.extend(lines.map(|line| cas.comment(line)));
    Ok(text
        + &match (cas, range) {
            (Cas::SmtLib, Range::Real) => smt_lib(system, &spelling.names, None),
            (Cas::SmtLib, Range::Finite { characteristic, order }) if characteristic == order => {
                smt_lib(system, &spelling.names, Some(order))
            }
            (Cas::SmtLib, _) => return Err(ExportError::NotInSmtLib),
            (Cas::Mathematica, Range::Real) => real_mathematica(system, spelling)?,
            _ => ideal_script(system, spelling, range)?,
        })
}

/// The distinct names of the variables in one script.
struct Spelling {
    cas: Cas,
    names: Vec<String>,
    taken: HashSet<String>,
}

impl Spelling {
    fn add(&mut self, name: &str) -> Result<(), ExportError> {
        let is_allowed = |c: char| c.is_ascii_alphanumeric() || c == '_';
        if !name.starts_with(|c: char| c.is_ascii_alphabetic()) || !name.chars().all(is_allowed) {
            return Err(ExportError::Name(name.to_owned()));
        }
        // These two read an underscore as an operator.
        let mut name = match self.cas {
            Cas::Macaulay2 | Cas::Mathematica => name.replace('_', "u"),
            _ => name.to_owned(),
        };
        // A digit keeps a name clear of keywords, and of the names that the scripts use.
        if !name.contains(|c: char| c.is_ascii_digit()) {
            name.push('0');
        }
        while !self.taken.insert(name.clone()) {
            name.push('v');
        }
        self.names.push(name);
        Ok(())
    }

    fn fresh(&mut self, name: &str) -> Result<Poly, ExportError> {
        self.add(name)?;
        Ok(Poly::variable(self.names.len() - 1))
    }

    fn text(&self, poly: &Poly) -> String {
        poly.to_text(|variable| self.names[variable].clone())
    }
}

fn real_mathematica(system: &System, mut spelling: Spelling) -> Result<String, ExportError> {
    if system.variables == 0 {
        spelling.fresh("spare")?;
    }
    let conditions = system.conditions.iter().map(|condition| match condition.signs {
        Signs::NONE => "False".to_owned(),
        Signs::ANY => "True".to_owned(),
        Signs::ZERO => format!("{} == 0", spelling.text(&condition.poly)),
        signs => format!("{} {signs} 0", spelling.text(&condition.poly)),
    });
    let conditions = conditions.collect::<Vec<_>>().join(",\n  ");
    let variables = spelling.names.join(", ");
    Ok(format!(
        "conditions = And[\n  {conditions}];\n\
         found = FindInstance[conditions, {{{variables}}}, Reals];\n\
         Print[Which[found === {{}}, \"no solution\", ListQ[found], \"solvable\", True, \"unknown\"]];\n"
    ))
}

/// A script that tests whether 1 lies in the system's ideal.
fn ideal_script(
    system: &System,
    mut spelling: Spelling,
    range: Range,
) -> Result<String, ExportError> {
    let (one, mut equations, mut characteristic) = (Poly::constant(1), Vec::new(), 0);
    for (index, condition) in system.conditions.iter().enumerate() {
        equations.push(match condition.signs {
            Signs::ZERO => condition.poly.clone(),
            Signs::NONZERO => &(&condition.poly * &spelling.fresh(&format!("inv{index}"))?) - &one,
            Signs::NONE => one.clone(),
            _ => Poly::zero(),
        });
    }
    if let Range::Finite { characteristic: prime, order } = range {
        characteristic = prime;
        for variable in 0..system.variables {
            let power =
                Poly::from_terms(vec![(Monomial::power(variable, order as usize), Integer::ONE)]);
            equations.push(&power - &Poly::variable(variable));
        }
        // msolve refuses a coefficient that the characteristic divides.
        for equation in &mut equations {
            let terms = equation.terms().iter().map(|(m, c)| (m.clone(), c % Integer::from(prime)));
            *equation = Poly::from_terms(terms.collect());
        }
    }
    equations.retain(|equation| !equation.is_zero());
    // No target takes an empty list of variables or equations.
    if equations.is_empty() || spelling.names.is_empty() {
        equations.push(spelling.fresh("spare")?);
    }
    let equations: Vec<String> = equations.iter().map(|poly| spelling.text(poly)).collect();
    let (list, variables) = (equations.join(",\n  "), spelling.names.join(", "));
    let field = |finite: String| if characteristic == 0 { "QQ".to_owned() } else { finite };
    Ok(match spelling.cas {
        Cas::Singular => format!(
            "ring R = {characteristic}, ({variables}), dp;\n\
             ideal I =\n  {list};\n\
             if (dim(std(I)) < 0) {{ print(\"no solution\"); }} else {{ print(\"solvable\"); }}\n\
             quit;\n"
        ),
        Cas::Macaulay2 => format!(
            "R = {}[{variables}];\n\
             I = ideal matrix(R, {{{{\n  {list}}}}});\n\
             print(if 1_R % I == 0 then \"no solution\" else \"solvable\");\n",
            field(format!("(ZZ/{characteristic})"))
        ),
        Cas::Sage => format!(
            "R = PolynomialRing({}, {}, \"{variables}\")\n\
             I = R.ideal([R(text) for text in [\n  \"{}\"]])\n\
             print(\"no solution\" if R.one() in I else \"solvable\")\n",
            field(format!("GF({characteristic})")),
            spelling.names.len(),
            equations.join("\",\n  \"")
        ),
        Cas::Mathematica => format!(
            "equations = {{\n  {list}}};\n\
             basis = GroebnerBasis[equations, {{{variables}}},\n  \
             MonomialOrder -> DegreeReverseLexicographic, Modulus -> {characteristic}];\n\
             Print[If[basis === {{1}}, \"no solution\", \"solvable\"]];\n"
        ),
        Cas::Msolve => format!(
            "set -e\n\
             directory=$(mktemp -d)\n\
             trap 'rm -r \"$directory\"' EXIT\n\
             cat > \"$directory/system\" <<'END'\n{}\n{characteristic}\n{}\nEND\n\
             msolve -f \"$directory/system\" -o \"$directory/answer\"\n\
             if grep -q '^\\[-1\\]' \"$directory/answer\"; then echo 'no solution'; else echo solvable; fi\n",
            variables.replace(' ', ""),
            list.replace(' ', "")
        ),
        Cas::SmtLib => return Err(ExportError::NotInSmtLib),
        Cas::Dimacs => return Err(ExportError::NotPolynomial),
    })
}

/// An SMT-LIB problem over the reals, or over the integers modulo a prime.
pub(crate) fn smt_lib(system: &System, names: &[String], prime: Option<u32>) -> String {
    let (logic, sort) = if prime.is_some() { ("QF_NIA", "Int") } else { ("QF_NRA", "Real") };
    let mut text = format!("(set-logic {logic})\n");
    for name in names {
        text += &format!("(declare-fun {name} () {sort})\n");
        text.extend(
            prime.map(|prime| format!("(assert (and (<= 0 {name}) (< {name} {prime})))\n")),
        );
    }
    for condition in &system.conditions {
        let mut value = smt_term(&condition.poly, names);
        if let Some(prime) = prime {
            value = format!("(mod {value} {prime})");
        }
        text += &match condition.signs {
            Signs::ANY => continue,
            Signs::NONE => "(assert false)\n".to_owned(),
            Signs::NONZERO => format!("(assert (distinct {value} 0))\n"),
            signs => format!("(assert ({signs} {value} 0))\n"),
        };
    }
    text + "(check-sat)\n"
}

fn smt_term(poly: &Poly, names: &[String]) -> String {
    let apply = |operator: &str, empty: &str, arguments: Vec<String>| match &arguments[..] {
        [] => empty.to_owned(),
        [only] => only.clone(),
        _ => format!("({operator} {})", arguments.join(" ")),
    };
    let term = |(monomial, value): &(Monomial, Integer)| {
        let number = match integer_sign(value).is_lt() {
            true => Some(format!("(- {})", value.unsigned_abs())),
            false => (!value.is_one()).then(|| value.to_string()),
        };
        let factors = monomial.powers().flat_map(|(v, exponent)| vec![names[v].clone(); exponent]);
        apply("*", "1", number.into_iter().chain(factors).collect())
    };
    apply("+", "0", poly.terms().iter().map(term).collect())
}
