//! The document as plain text.

use itertools::Itertools;

use super::pick;
use crate::output::explain::document::{Block, Document, Matrix};
use crate::output::explain::prose::Span;

/// The width at which lines are folded, and the deepest indentation.
const WIDTH: usize = 96;
const MAX_INDENT: usize = 40;
/// Stands for a space at which no line is folded. No name or literal has a control character.
const TIE: char = '\0';
/// A formula up to this length is kept on one line.
const MAX_TIED: usize = 24;

struct Writer<'a> {
    document: &'a Document,
    out: String,
}

pub(in crate::output::explain) fn document(document: &Document) -> String {
    let mut writer = Writer { document, out: String::new() };
    let title = writer.spans(&document.title);
    writer.out += &format!("{title}\n{}\n", "=".repeat(width(&title)));
    writer.fold(0, "", &writer.spans(&document.subtitle));
    writer.blocks(&document.blocks, 0);
    writer.out.replace(TIE, " ")
}

fn width(text: &str) -> usize {
    text.chars().count()
}

impl Writer<'_> {
    fn spans(&self, spans: &[Span]) -> String {
        let span = |span: &Span| match span {
            Span::Text(text) | Span::Literal(text) | Span::Word(text) | Span::Number(text) => {
                text.clone()
            }
            Span::Vertex(v) => self.document.quoted_name(*v).replace(' ', &TIE.to_string()),
            Span::Math(inner) => match self.spans(inner) {
                short if width(&short) <= MAX_TIED => short.replace(' ', &TIE.to_string()),
                long => long,
            },
            Span::Letter(c) | Span::Symbol(c) => c.to_string(),
            Span::Fraction(above, below) => format!("{above}/{below}"),
            Span::Times => "*".to_owned(),
            Span::Sub(inner) => format!("[{}]", self.spans(inner)),
            Span::Sup(inner) if inner.len() == 1 => format!("^{}", self.spans(inner)),
            Span::Sup(inner) => format!("^({})", self.spans(inner)),
        };
        spans.iter().map(span).collect()
    }

    /// Writes `text` after `lead`, folded so that later lines start where it starts.
    fn fold(&mut self, indent: usize, lead: &str, text: &str) {
        let margin = indent + width(lead);
        self.out += &format!("{:indent$}{lead}", "");
        let mut column = margin;
        for (count, word) in text.split(' ').enumerate() {
            if count > 0 && !word.is_empty() && column + 1 + width(word) > WIDTH {
                self.out.truncate(self.out.trim_end_matches(' ').len());
                self.out += &format!("\n{:margin$}", "");
                column = margin;
            } else if count > 0 {
                self.out.push(' ');
                column += 1;
            }
            self.out += word;
            column += width(word);
        }
        self.out.push('\n');
    }

    fn blocks(&mut self, blocks: &[Block], indent: usize) {
        let mut after_line = false;
        for block in blocks {
            let is_line = matches!(block, Block::Line { .. });
            if indent == 0 && !(after_line && is_line) {
                self.out.push('\n');
            }
            after_line = is_line;
            self.block(block, indent);
        }
    }

    fn block(&mut self, block: &Block, indent: usize) {
        match block {
            Block::Heading(title) => {
                self.out += &format!("{title}\n{}\n", "-".repeat(width(title)))
            }
            Block::Statement(label, text) => {
                self.fold(indent, "", &format!("{label}. {}", self.spans(text)))
            }
            Block::Paragraph(text) => self.fold(indent, "", &self.spans(text)),
            Block::Note(text) => self.fold(indent, "", &format!("[{}]", self.spans(text))),
            Block::Line { tag, formula, reason } => {
                let lead = tag.map_or(String::new(), |tag| format!("({tag}) "));
                let mut text = self.spans(formula);
                if !reason.is_empty() {
                    text += &format!("    [{}]", self.spans(reason));
                }
                self.fold(indent + 2, &lead, &text);
            }
            Block::Matrix(matrix) => self.matrix(matrix, indent + 2),
            Block::Staircase(rows) => self.staircase(rows),
            Block::Process(process) => {
                let mut turns = process.turns.iter().map(|turn| self.spans(&turn.caption));
                self.fold(indent + 2, "", &(turns.join(",  ") + "."));
            }
            Block::Case(title, body) => {
                self.fold(indent, "• ", &self.spans(title));
                self.blocks(body, (indent + 2).min(MAX_INDENT));
            }
        }
    }

    fn staircase(&mut self, rows: &[Vec<Option<bool>>]) {
        self.out += "   q\n";
        for (q, row) in rows.iter().enumerate().rev() {
            let marks: String = row.iter().map(|&cell| pick(cell, ["  *", "  .", "  ?"])).collect();
            self.out += &format!("{q:4} |{marks}\n");
        }
        let axis = (0..rows.len()).format("");
        self.out += &format!("      {axis:3}  p    (* inside, . outside, ? open)\n");
    }

    fn matrix(&mut self, matrix: &Matrix, indent: usize) {
        let row = |row: &Vec<Vec<Span>>| row.iter().map(|cell| self.spans(cell)).collect();
        let rows: Vec<Vec<String>> = matrix.rows.iter().map(row).collect();
        let widest = |j: usize| rows.iter().map(|row| width(&row[j])).max().unwrap_or(0);
        for (i, row) in rows.iter().enumerate() {
            let mut cells =
                row.iter().enumerate().map(|(j, cell)| format!("{cell:>0$}", widest(j)));
            let is_middle = i == (rows.len() - 1) / 2;
            let name = if is_middle { format!("{} =", matrix.name) } else { String::new() };
            let label = matrix.vertices.get(i).map(|&v| self.document.quoted_name(v));
            let label = label.map_or(String::new(), |name| format!("  {name}"));
            self.out += &format!("{:indent$}{name:3} [ {} ]{label}\n", "", cells.join("  "));
        }
    }
}
