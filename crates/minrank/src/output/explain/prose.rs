//! Sentences with formulas in them, and the notation in which the argument spells them.
//!
//! | written | means |
//! |---|---|
//! | `$...$` | a formula |
//! | `@7` | the name of vertex 7 of the whole graph |
//! | `_[...]`, `^[...]`, `^2` | in a formula, a subscript and superscripts |
//! | `*`, `3/4` | in a formula, a product and a fraction |
//!
//! Text from outside never meets this notation: a vertex is named by its number, and anything else
//! goes through [`literal`].

use std::iter::Peekable;
use std::str::Chars;

/// A piece of a sentence or of a formula.
#[derive(Debug, Clone, PartialEq, Eq)]
pub(super) enum Span {
    Text(String),
    /// Text from outside, to be shown as it is.
    Literal(String),
    Vertex(usize),
    Math(Vec<Span>),
    Letter(char),
    /// The name of an operator, such as `rank`.
    Word(String),
    Number(String),
    Fraction(String, String),
    Symbol(char),
    Times,
    Sub(Vec<Span>),
    Sup(Vec<Span>),
}

pub(super) type Prose = Vec<Span>;

/// Formats, and then reads the notation.
macro_rules! prose {
    ($($argument:tt)*) => { $crate::output::explain::prose::parse(&format!($($argument)*)) };
}
pub(super) use prose;

/// The notation for any text, with its control characters spelled out.
pub(super) fn literal(text: &str) -> String {
    let shown: String = text
        .chars()
        .map(|c| if c.is_control() { c.escape_debug().to_string() } else { c.to_string() })
        .collect();
    format!("`{}`", shown.replace('\\', "\\\\").replace('`', "\\`"))
}

pub(super) fn parse(notation: &str) -> Prose {
    let (mut chars, mut spans) = (notation.chars().peekable(), Vec::new());
    while let Some(c) = chars.next() {
        spans.push(match c {
            '$' => Span::Math(formula(&mut chars, '$')),
            '@' => vertex(&mut chars),
            '`' => {
                let mut text = String::new();
                while let Some(c) = chars.next().filter(|&c| c != '`') {
                    text.extend(if c == '\\' { chars.next() } else { Some(c) });
                }
                Span::Literal(text)
            }
            _ => Span::Text(format!("{c}{}", run(&mut chars, |c| !"$@`".contains(c)))),
        });
    }
    spans
}

fn run(chars: &mut Peekable<Chars>, belongs: impl Fn(char) -> bool) -> String {
    std::iter::from_fn(|| chars.next_if(|&c| belongs(c))).collect()
}

fn digits(chars: &mut Peekable<Chars>) -> String {
    run(chars, |c| c.is_ascii_digit())
}

fn vertex(chars: &mut Peekable<Chars>) -> Span {
    Span::Vertex(digits(chars).parse().expect("the argument writes a number after each @"))
}

fn formula(chars: &mut Peekable<Chars>, end: char) -> Vec<Span> {
    let mut spans = Vec::new();
    while let Some(c) = chars.next().filter(|&c| c != end) {
        spans.push(match c {
            '@' => vertex(chars),
            '*' => Span::Times,
            '_' if chars.next_if_eq(&'[').is_some() => Span::Sub(formula(chars, ']')),
            '^' if chars.next_if_eq(&'[').is_some() => Span::Sup(formula(chars, ']')),
            '^' => Span::Sup(vec![Span::Number(digits(chars))]),
            '0'..='9' => {
                let number = format!("{c}{}", digits(chars));
                let mut ahead = chars.clone();
                if ahead.next() == Some('/') && ahead.next().is_some_and(|c| c.is_ascii_digit()) {
                    chars.next();
                    Span::Fraction(number, digits(chars))
                } else {
                    Span::Number(number)
                }
            }
            'a'..='z' | 'A'..='Z' => match run(chars, |c| c.is_ascii_alphabetic()).as_str() {
                "" => Span::Letter(c),
                rest => Span::Word(format!("{c}{rest}")),
            },
            _ => Span::Symbol(c),
        });
    }
    spans
}
