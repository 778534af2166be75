//! The document as LaTeX that pdflatex compiles with the base packages and fonts alone.
//!
//! A name stays as it was typed. For each character in one that those fonts lack, the preamble
//! declares a stand-in, which an author can replace in that one place.

use std::cell::RefCell;
use std::collections::BTreeSet;

use itertools::Itertools;

use super::pick;
use crate::output::explain::document::{Block, Document, Matrix};
use crate::output::explain::prose::{Span, parse};

/// The length after which a line of the source ends at the next space.
const SOURCE_WIDTH: usize = 90;
/// The longest number or literal that stays on one line, and the runs in which a longer one breaks.
const UNBROKEN: usize = 24;
const BROKEN: usize = 6;

const PREAMBLE: &str = r"\documentclass[11pt]{article}
\usepackage[margin=1in]{geometry}
\usepackage{amsmath,amssymb,graphicx}
\setlength{\parindent}{0pt}
\setlength{\parskip}{0.5em}
\setlength{\emergencystretch}{4em}
\renewcommand{\arraystretch}{1.2}
% The name of a vertex.
\newcommand{\vertex}[1]{\text{\upshape\sffamily #1}}
% A case, indented unless it is very deep.
\newenvironment{subcase}[1]
  {\par\ifdim\leftskip<12em\advance\leftskip 1em\fi\leavevmode\llap{$\triangleright$ }#1\par}{\par}
% A formula with its number and its reason.
\newcommand{\step}[3]{\par{\parskip 0.2em\rightskip 0pt plus 1fil\advance\leftskip 3.2em
  \leavevmode\llap{#1\enspace}#2\penalty-5\hskip 1.5em{\small #3}\par}}
% A display that shrinks to the width of the page.
\newsavebox{\fitted}
\newcommand{\fit}[1]{\sbox{\fitted}{$#1$}\[\ifdim\wd\fitted>\linewidth
  \resizebox{\linewidth}{!}{\usebox{\fitted}}\else\usebox{\fitted}\fi\]}
";

/// Letters between U+00C0 and U+017E that the default font encoding lacks.
const NOT_IN_OT1: &str = "ÐÞðþ×÷ĄąĐđĘęĦħĮįĲĳĸĿŀŉŊŋŦŧŲų";
/// The small Greek letters from α on, and the capitals that differ from Latin ones.
const GREEK: &str = "alpha beta gamma delta varepsilon zeta eta theta iota kappa lambda mu nu xi \
    mathnormal{o} pi rho varsigma sigma tau upsilon varphi chi psi omega";
const CAPITALS: [(char, &str); 10] = [
    ('Γ', "Gamma"),
    ('Δ', "Delta"),
    ('Θ', "Theta"),
    ('Λ', "Lambda"),
    ('Ξ', "Xi"),
    ('Π', "Pi"),
    ('Σ', "Sigma"),
    ('Φ', "Phi"),
    ('Ψ', "Psi"),
    ('Ω', "Omega"),
];

struct Writer<'a> {
    name: &'a dyn Fn(usize) -> String,
    /// The characters that need a stand-in.
    missing: RefCell<BTreeSet<char>>,
}

pub(in crate::output::explain) fn document(document: &Document) -> String {
    let writer = Writer { name: &|v| document.quoted_name(v), missing: RefCell::default() };
    let body = writer.blocks(&document.blocks);
    let mut out = PREAMBLE.to_owned();
    let missing = writer.missing.take();
    if !missing.is_empty() {
        out += "% Stand-ins for characters that the default fonts lack.\n\\ifdefined\\DeclareUnicodeCharacter\n";
        for c in missing {
            let code = format!("{:04X}", u32::from(c));
            let shown =
                greek(c).map_or(format!("[U+{code}]"), |name| format!("\\ensuremath{{\\{name}}}"));
            out += &format!("\\DeclareUnicodeCharacter{{{code}}}{{{shown}}}\n");
        }
        out += "\\fi\n";
    }
    let (title, subtitle) = (writer.spans(&document.title), writer.spans(&document.subtitle));
    out + &format!(
        "\\begin{{document}}\n\\begin{{center}}\n{{\\Large {title}}}\\\\[0.5em]\n{subtitle}\n\
         \\end{{center}}\n\n{body}\\end{{document}}\n"
    )
}

/// An expression in numbers and letters, for mathematics mode. It needs no package.
pub(crate) fn formula(expression: &str) -> String {
    let writer = Writer { name: &|v| v.to_string(), missing: RefCell::default() };
    writer.cell(&parse(&format!("${expression}$")))
}

fn greek(c: char) -> Option<&'static str> {
    let small = u32::from(c).checked_sub('α'.into()).and_then(|k| GREEK.split(' ').nth(k as usize));
    small.or_else(|| CAPITALS.iter().find(|capital| capital.0 == c).map(|capital| capital.1))
}

fn symbol(c: char) -> String {
    let command = match c {
        '–' => "text{--}",
        '≤' => "le",
        '≥' => "ge",
        '≠' => "ne",
        '→' => "to",
        '×' => "times",
        '·' => "cdot",
        '±' => "pm",
        '∗' => "ast",
        '∞' => "infty",
        '∅' => "emptyset",
        '⋯' => "cdots",
        '…' => "ldots",
        '⟨' => "langle",
        '⟩' => "rangle",
        '∎' => "square",
        '‖' => "Vert",
        _ => return greek(c).map_or(c.to_string(), |name| format!("\\{name} ")),
    };
    format!("\\{command} ")
}

/// Ends lines of the source at spaces, since TeX reads lines of limited length.
fn fold(source: &str) -> String {
    let (mut out, mut column) = (String::new(), 0);
    for word in source.split(' ').filter(|word| !word.is_empty()) {
        if column > SOURCE_WIDTH {
            out.push('\n');
            column = 0;
        } else if column > 0 {
            out.push(' ');
        }
        out += word;
        column += word.len() + 1;
    }
    out
}

fn breakable(pieces: impl Iterator<Item = String>) -> String {
    let pieces: Vec<String> = pieces.collect();
    let run = if pieces.len() > UNBROKEN { BROKEN } else { UNBROKEN };
    pieces.chunks(run).map(<[String]>::concat).join("\\allowbreak ")
}

fn staircase(rows: &[Vec<Option<bool>>]) -> String {
    let mut out = format!("\\fit{{\\begin{{array}}{{r|*{{{}}}{{c}}}} q \\\\ ", rows.len() + 1);
    for (q, row) in rows.iter().enumerate().rev() {
        let marks: String =
            row.iter().map(|&cell| pick(cell, [" & \\bullet", " & \\cdot", " & ?"])).collect();
        out += &format!("{q}{marks} \\\\ ");
    }
    out + &format!(
        "\\hline & {} & p \\end{{array}} \\quad \\text{{$\\bullet$ inside, $\\cdot$ outside, ? open}}}}",
        (0..rows.len()).join(" & ")
    )
}

impl Writer<'_> {
    /// One character of text from outside.
    fn escape(&self, c: char) -> String {
        match c {
            ' ' => "{ }".to_owned(),
            '-' | '!' | '?' => format!("{c}{{}}"),
            '#' | '%' | '&' => format!("\\{c}"),
            // Only the typewriter font has these at their ASCII places.
            '\\' | '{' | '}' | '$' | '^' | '_' | '~' | '<' | '>' | '|' | '"' => {
                format!("\\texttt{{\\char{}}}", u32::from(c))
            }
            '`' => "\\texttt{\\char18}".to_owned(),
            '\'' => "\\texttt{\\char13}".to_owned(),
            _ => {
                let latin = ('À'..='ž').contains(&c) && !NOT_IN_OT1.contains(c);
                if !(c.is_ascii() || latin || "“”".contains(c)) {
                    self.missing.borrow_mut().insert(c);
                }
                c.to_string()
            }
        }
    }

    fn spans(&self, spans: &[Span]) -> String {
        let span = |span: &Span| match span {
            Span::Text(text) => {
                let plain = text.replace('–', "--").replace('“', "``").replace('”', "''");
                plain.replace('{', "$\\{$").replace('}', "$\\}$")
            }
            Span::Literal(text) => {
                format!("\\texttt{{{}}}", breakable(text.chars().map(|c| self.escape(c))))
            }
            Span::Vertex(v) => match (self.name)(*v) {
                number if number.bytes().all(|byte| byte.is_ascii_digit()) => number,
                name => format!("\\vertex{{{}}}", name.chars().map(|c| self.escape(c)).join("")),
            },
            Span::Math(inner) => format!("\\({}\\)", self.spans(inner).trim_end()),
            Span::Letter(c) => c.to_string(),
            Span::Word(word) => format!("\\operatorname{{{word}}}"),
            Span::Number(digits) => breakable(digits.chars().map(String::from)),
            Span::Fraction(above, below) if above.len().max(below.len()) <= UNBROKEN => {
                format!("\\frac{{{above}}}{{{below}}}")
            }
            Span::Fraction(above, below) => {
                format!("({})", breakable(format!("{above}/{below}").chars().map(String::from)))
            }
            Span::Symbol(c) => symbol(*c),
            Span::Times => " ".to_owned(),
            Span::Sub(inner) => format!("_{{{}}}", self.spans(inner)),
            Span::Sup(inner) => format!("^{{{}}}", self.spans(inner)),
        };
        spans.iter().map(span).collect()
    }

    /// A formula, where mathematics mode is on already.
    fn cell(&self, cell: &[Span]) -> String {
        match cell {
            [Span::Math(inner)] => self.spans(inner),
            _ => self.spans(cell),
        }
    }

    fn blocks(&self, blocks: &[Block]) -> String {
        blocks.iter().map(|block| self.block(block) + "\n\n").collect()
    }

    fn block(&self, block: &Block) -> String {
        fold(&match block {
            Block::Heading(title) => format!("\\section*{{{title}}}"),
            Block::Statement(label, text) => format!("\\textbf{{{label}.}} {}", self.spans(text)),
            Block::Paragraph(text) => self.spans(text),
            Block::Note(text) => format!("{{\\small[{}]}}", self.spans(text)),
            Block::Line { tag, formula, reason } => {
                let tag = tag.map_or(String::new(), |tag| format!("({tag})"));
                let reason = if reason.is_empty() {
                    String::new()
                } else {
                    format!("[{}]", self.spans(reason))
                };
                format!("\\step{{{tag}}}{{{}}}{{{reason}}}", self.spans(formula))
            }
            Block::Matrix(matrix) => return self.matrix(matrix),
            Block::Staircase(rows) => staircase(rows),
            Block::Process(process) => {
                let mut turns = process.turns.iter().map(|turn| self.spans(&turn.caption));
                format!("\\step{{}}{{{}.}}{{}}", turns.join(",\\quad "))
            }
            Block::Case(title, body) => {
                let (title, body) = (fold(&self.spans(title)), self.blocks(body));
                return format!("\\begin{{subcase}}{{{title}}}\n{body}\\end{{subcase}}");
            }
        })
    }

    fn matrix(&self, matrix: &Matrix) -> String {
        let row = |row: &Vec<Vec<Span>>| row.iter().map(|cell| self.cell(cell)).join(" & ");
        let label = |&v: &usize| format!("\\scriptstyle {}", self.spans(&[Span::Vertex(v)]));
        format!(
            "\\fit{{{} = \\left(\\begin{{array}}{{*{{{}}}{{c}}}}\n{}\n\\end{{array}}\\right)\n\
             \\begin{{array}}{{l}}\n{}\n\\end{{array}}}}",
            matrix.name,
            matrix.rows[0].len(),
            matrix.rows.iter().map(row).join(" \\\\\n"),
            fold(&matrix.vertices.iter().map(label).join(" \\\\ "))
        )
    }
}
