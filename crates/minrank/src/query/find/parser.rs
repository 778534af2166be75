//! Reads a condition by recursive descent. From the loosest: `or`, `and`, `not`, comparisons,
//! `+` and `-`, `*`, and a sign.

use std::iter::once;

use itertools::Itertools;
use minrank_proof::Problem;

use super::expression::{Relation, Term, Test};
use super::names::{self, COMPLEMENT, Count, Meaning, Quantity, Source};
use super::scanner::{Scanner, nearest};
use crate::options::Draft;
use crate::query::parameters::{self, Reads};
use crate::{Error, Options};

/// The most characters in a condition, and the deepest nesting of brackets, signs and `not`.
const MAX_LENGTH: usize = 10_000;
const MAX_DEPTH: usize = 50;

const KEYWORDS: [&str; 3] = ["and", "or", "not"];
/// A sign stands before any that it begins with.
const RELATIONS: [(&str, Relation); 9] = [
    ("<=", Relation::AtMost),
    ("≤", Relation::AtMost),
    (">=", Relation::AtLeast),
    ("≥", Relation::AtLeast),
    ("==", Relation::Equal),
    ("!=", Relation::Unequal),
    ("≠", Relation::Unequal),
    ("<", Relation::Less),
    (">", Relation::Greater),
];

/// What stands in brackets may be either, so the kind is checked by what takes it.
enum Node {
    Term(Term),
    Test(Test),
}

struct Parser<'a> {
    at: Scanner<'a>,
    options: &'a Options,
    quantities: Vec<Quantity>,
    depth: usize,
}

type Rule<'a> = fn(&mut Parser<'a>) -> Result<Node, Error>;

/// The tree, and the quantities that it refers to by place.
pub(super) fn parse(text: &str, options: &Options) -> Result<(Test, Vec<Quantity>), Error> {
    if text.chars().count() > MAX_LENGTH {
        let cause = format!("a condition may have at most {MAX_LENGTH} characters");
        return Err(Error::Condition { column: MAX_LENGTH + 1, cause, suggestion: None });
    }
    let mut parser = Parser { at: Scanner::new(text), options, quantities: Vec::new(), depth: 0 };
    let test = parser.test(Parser::any)?;
    if !parser.at.rest().is_empty() {
        return Err(parser.at.unexpected("`and`, `or` or the end"));
    }
    Ok((test, parser.quantities))
}

impl<'a> Parser<'a> {
    fn test(&mut self, rule: Rule<'a>) -> Result<Test, Error> {
        match rule(self)? {
            Node::Test(test) => Ok(test),
            Node::Term(_) => Err(self.at.unexpected("a comparison such as `<` or `==`")),
        }
    }

    fn term(&mut self, rule: Rule<'a>) -> Result<Term, Error> {
        let start = self.at;
        number(rule(self)?, &start)
    }

    fn nested<T>(&mut self, read: impl FnOnce(&mut Self) -> Result<T, Error>) -> Result<T, Error> {
        if self.depth == MAX_DEPTH {
            let cause = format!("a condition may be nested at most {MAX_DEPTH} deep");
            return Err(self.at.mistake(cause, None));
        }
        self.depth += 1;
        let result = read(self);
        self.depth -= 1;
        result
    }

    fn any(&mut self) -> Result<Node, Error> {
        self.joined("or", Parser::all, Test::Any)
    }

    fn all(&mut self) -> Result<Node, Error> {
        self.joined("and", Parser::negation, Test::All)
    }

    fn joined(
        &mut self,
        word: &str,
        rule: Rule<'a>,
        join: fn(Vec<Test>) -> Test,
    ) -> Result<Node, Error> {
        match rule(self)? {
            Node::Test(first) if self.at.word() == word => {
                let mut tests = vec![first];
                while self.at.eat(word) {
                    tests.push(self.test(rule)?);
                }
                Ok(Node::Test(join(tests)))
            }
            alone => Ok(alone),
        }
    }

    fn negation(&mut self) -> Result<Node, Error> {
        if !self.at.eat("not") {
            return self.comparison();
        }
        let test = self.nested(|parser| parser.test(Parser::negation))?;
        Ok(Node::Test(Test::Not(Box::new(test))))
    }

    /// A chain such as `2 < mr <= 4` holds if each link does.
    fn comparison(&mut self) -> Result<Node, Error> {
        let (start, mut left, mut links) = (self.at, self.sum()?, Vec::new());
        while let Some(&(_, relation)) = RELATIONS.iter().find(|(sign, _)| self.at.eat(sign)) {
            let (own, right) = (number(left, &start)?, self.term(Parser::sum)?);
            links.push(Test::Compare(own, relation, right.clone()));
            left = Node::Term(right);
        }
        Ok(match links.len() {
            0 => left,
            1 => Node::Test(links.remove(0)),
            _ => Node::Test(Test::All(links)),
        })
    }

    fn sum(&mut self) -> Result<Node, Error> {
        let (start, first) = (self.at, self.product()?);
        if !self.at.rest().starts_with(['+', '-']) {
            return Ok(first);
        }
        let mut terms = vec![number(first, &start)?];
        while let Some(sign) = ["+", "-"].into_iter().find(|sign| self.at.eat(sign)) {
            let term = self.term(Parser::product)?;
            terms.push(if sign == "-" { Term::Negated(Box::new(term)) } else { term });
        }
        Ok(Node::Term(Term::Sum(terms)))
    }

    fn product(&mut self) -> Result<Node, Error> {
        let (start, first) = (self.at, self.factor()?);
        if !self.at.rest().starts_with('*') {
            return Ok(first);
        }
        let mut terms = vec![number(first, &start)?];
        while self.at.eat("*") {
            terms.push(self.term(Parser::factor)?);
        }
        Ok(Node::Term(Term::Product(terms)))
    }

    fn factor(&mut self) -> Result<Node, Error> {
        let word = self.at.word();
        if self.at.eat("-") {
            let term = self.nested(|parser| parser.term(Parser::factor))?;
            Ok(Node::Term(Term::Negated(Box::new(term))))
        } else if self.at.eat("(") {
            let inner = self.nested(Parser::any)?;
            if self.at.eat(")") { Ok(inner) } else { Err(self.at.unexpected("`)`")) }
        } else if word.starts_with(|c: char| c.is_ascii_digit()) {
            self.literal().map(Node::Term)
        } else if word.is_empty() || KEYWORDS.contains(&word) {
            Err(self.at.unexpected("a number or a name"))
        } else {
            self.name().map(Node::Term)
        }
    }

    fn literal(&mut self) -> Result<Term, Error> {
        let (start, word) = (self.at, self.at.take(self.at.word().len()));
        let name = word.trim_start_matches(|c: char| c.is_ascii_digit());
        if !name.is_empty() {
            let digits = &word[..word.len() - name.len()];
            let product = names::meaning(name).map(|_| format!("{digits} * {name}"));
            return Err(start.mistake(format_args!("`{word}` is no whole number"), product));
        }
        let too_large = |_| start.mistake("a number must be below 2^127", None);
        word.parse().map(Term::Number).map_err(too_large)
    }

    /// The bytes of the name that comes next. A `+` that touches it is part of it, as in `Z+`,
    /// unless there is something for the `+` to add. `Z+floor` is one name.
    fn name_length(&self) -> usize {
        let (length, mut after) = (self.at.word().len(), self.at);
        if self.at.rest().get(..=length).and_then(names::meaning).is_none() {
            return length;
        }
        after.take(length + 1);
        let joined = length + 1 + after.word().len();
        if joined > length + 1 && self.at.rest().get(..joined).and_then(names::meaning).is_some() {
            return joined;
        }
        let (opens, word) = (after.eat("("), after.word());
        let is_added = match opens {
            true => !word.starts_with(char::is_alphabetic) || lookup(word).is_some(),
            false => !word.is_empty() && !KEYWORDS.contains(&word),
        };
        length + usize::from(!is_added)
    }

    fn name(&mut self) -> Result<Term, Error> {
        let (start, name) = (self.at, self.at.take(self.name_length()));
        let (meaning, negative) = lookup(name).ok_or_else(|| unknown_name(name, &start))?;
        let mut draft = Draft::of(self.options.problem);
        if let Meaning::Rank(presets) | Meaning::Nullity(presets) = meaning {
            presets.iter().try_for_each(|(option, value)| draft.set(option, value))?;
        } else if meaning.takes("negative") {
            // The q of Z_q has a meaning whatever the field.
            let mut problem = Problem::default();
            problem.negative = negative.or(self.options.problem.negative);
            draft = Draft::of(problem);
        }
        let complement = self.at.eat("(") && self.brackets(name, meaning, &mut draft)?;
        let problem = draft.finish().map_err(|cause| start.mistake(cause, None))?;
        let given = self.options.problem.pattern;
        let needs_graph = match meaning {
            Meaning::Count(count) => complement || !matches!(count, Count::Order | Count::Size),
            Meaning::Parameter(_) => true,
            Meaning::Rank(_) | Meaning::Nullity(_) => complement || !problem.pattern,
        };
        if given && needs_graph || problem.pattern && !given {
            return Err(
                start.mistake("patterns have only `n`, `m`, `mr` and `M`, and no complement", None)
            );
        }
        let source = match meaning {
            Meaning::Count(count) => Source::Count(count),
            Meaning::Parameter(row) => Source::Parameter(row, problem.negative.unwrap_or(1)),
            Meaning::Rank(_) | Meaning::Nullity(_) => {
                let supported = self.options.method.supports(&problem);
                supported.map_err(|cause| start.mistake(cause, None))?;
                Source::Rank(problem)
            }
        };
        let (name, is_nullity) = (start.until(&self.at), matches!(meaning, Meaning::Nullity(_)));
        let term = self.quantity(source, complement, name, is_nullity);
        if !is_nullity {
            return Ok(term);
        }
        let order = self.quantity(Source::Count(Count::Order), false, "n", false);
        Ok(Term::Sum(vec![order, Term::Negated(Box::new(term))]))
    }

    /// Reads the options of a name up to the closing bracket. Says whether `complement` is one.
    fn brackets(&mut self, name: &str, meaning: Meaning, draft: &mut Draft) -> Result<bool, Error> {
        let mut given = Vec::new();
        loop {
            let (start, option) = (self.at, self.at.take(self.at.word().len()));
            if option.is_empty() {
                return Err(start.unexpected("`complement` or an option"));
            } else if given.contains(&option) {
                return Err(start.mistake(format_args!("`{option}` is given twice"), None));
            } else if meaning.takes(option) {
                let has_value = self.at.eat("=");
                let (place, value) = (self.at, if has_value { self.at.value() } else { "" });
                draft.set(option, value).map_err(|cause| match value {
                    "" => place.mistake(format_args!("`{option}` needs `=` and a value"), None),
                    _ => place.mistake(&cause, nearest_value(value, &cause)),
                })?;
            } else if option != COMPLEMENT {
                return Err(unknown_option(name, meaning, start));
            }
            given.push(option);
            if self.at.eat(")") {
                return Ok(given.contains(&COMPLEMENT));
            } else if !self.at.eat(",") {
                return Err(self.at.unexpected("`,` or `)`"));
            }
        }
    }

    fn quantity(&mut self, source: Source, complement: bool, name: &str, is_nullity: bool) -> Term {
        let is_same = |other: &Quantity| (other.source, other.complement) == (source, complement);
        let known = self.quantities.iter().position(is_same);
        Term::Quantity(known.unwrap_or_else(|| {
            let name = name.split_whitespace().join(" ");
            self.quantities.push(Quantity { source, complement, name, is_nullity });
            self.quantities.len() - 1
        }))
    }
}

fn number(node: Node, start: &Scanner) -> Result<Term, Error> {
    match node {
        Node::Term(term) => Ok(term),
        Node::Test(_) => {
            Err(start.mistake("this is true or false, where a number is needed", None))
        }
    }
}

/// The meaning of a name, and its q if that is written in it, as `bounds` prints `Z2` for `Zq`.
fn lookup(name: &str) -> Option<(Meaning, Option<usize>)> {
    names::meaning(name).map(|meaning| (meaning, None)).or_else(|| {
        let stem = name.trim_end_matches(|c: char| c.is_ascii_digit());
        let is_named = |row: &parameters::Row| {
            row.reads == Reads::Negative && row.name.strip_suffix('q') == Some(stem)
        };
        let row = parameters::TABLE.iter().position(is_named)?;
        Some((Meaning::Parameter(row), Some(name[stem.len()..].parse().ok()?)))
    })
}

fn unknown_name(name: &str, start: &Scanner) -> Error {
    let all = names::all().map(|row| row.0);
    let suggestion = nearest(name, all.clone().chain(["not"]));
    let cause = match suggestion {
        Some(_) => format!("there is no name `{name}`"),
        None => Error::unknown(name, all).to_string(),
    };
    start.mistake(cause, suggestion)
}

fn unknown_option(name: &str, meaning: Meaning, start: Scanner) -> Error {
    let taken = once(COMPLEMENT).chain(Draft::names().filter(|option| meaning.takes(option)));
    // It may be a value that has lost its option, as in `mr(psd)`.
    let (typed, value) = (start.word(), { start }.value());
    let owner = taken.clone().find(|option| Draft::default().set(option, value).is_ok());
    let suggestion =
        owner.map(|option| format!("{option}={value}")).or_else(|| nearest(typed, taken.clone()));
    let taken = taken.clone().join(", ");
    start.mistake(format_args!("`{name}` takes no `{typed}`, only {taken}"), suggestion)
}

/// The nearest of the values that a refusal lists.
fn nearest_value(value: &str, refusal: &Error) -> Option<String> {
    let Error::Problem(minrank_proof::ProblemError::Unknown { expected, .. }) = refusal else {
        return None;
    };
    nearest(value, expected.split(',').map(|word| word.trim().trim_matches('"')))
}
