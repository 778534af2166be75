//! The document as one web page.
//!
//! The script and the style are fixed text. What the script needs is in attributes that hold only
//! vertex numbers, so a name is never anything but escaped text.

use itertools::Itertools;

use super::drawing::drawing;
use super::pick;
use crate::output::explain::document::{Block, Document, Matrix, Process};
use crate::output::explain::prose::Span;

/// A formula of up to so many pieces is kept on one line.
const MAX_TIED: usize = 16;
const STYLE: &str = include_str!("page.css");
const SCRIPT: &str = include_str!("page.js");
const POLICY: &str = "default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'";
const CONTROLS: &str = r#"<figcaption id="player" hidden>
<p id="caption" aria-live="polite"></p>
<div class="buttons">
<button id="first" title="Start (Home)" aria-label="Start">«</button>
<button id="back" title="Back (left arrow)">‹ Back</button>
<span id="count"></span>
<button id="next" title="Next (right arrow)">Next ›</button>
<button id="last" title="End (End)" aria-label="End">»</button>
</div>
<p class="hint">The arrow keys step. Click a force in the proof to see it here.</p>
</figcaption>"#;
const FOLDS: &str = r#"<p class="buttons"><button id="unfold">Unfold all cases</button>
<button id="fold">Fold all</button></p>"#;

struct Writer<'a> {
    document: &'a Document,
    /// Whether the graph is small enough to be drawn.
    drawn: bool,
}

pub(super) fn escape(text: &str) -> String {
    text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;").replace('"', "&quot;")
}

pub(in crate::output::explain) fn document(document: &Document) -> String {
    let drawing = drawing(document);
    let writer = Writer { document, drawn: drawing.is_some() };
    let figure = match drawing {
        Some(drawing) => format!("{drawing}\n{CONTROLS}"),
        None => "<p class=\"note\">Abridged: the graph is too large to draw.</p>".to_owned(),
    };
    let (title, subtitle) = (writer.spans(&document.title), writer.spans(&document.subtitle));
    let first_case = document.blocks.iter().position(|block| matches!(block, Block::Case(..)));
    let (before, after) = document.blocks.split_at(first_case.unwrap_or(0));
    let folds = if first_case.is_some() { FOLDS } else { "" };
    let (before, after) = (writer.blocks(before), writer.blocks(after));
    format!(
        "<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n\
         <meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n\
         <meta http-equiv=\"Content-Security-Policy\" content=\"{POLICY}\">\n\
         <title>{title}</title>\n<style>\n{STYLE}</style>\n</head>\n<body>\n\
         <header><h1>{title}</h1><p>{subtitle}</p></header>\n\
         <figure id=\"figure\">\n{figure}\n</figure>\n\
         <main>\n{before}{folds}{after}</main>\n<script>\n{SCRIPT}</script>\n</body>\n</html>\n"
    )
}

fn staircase(rows: &[Vec<Option<bool>>]) -> String {
    let mut html = "<div class=\"staircase\"><table>\n<tr><th><i>q</i></th></tr>\n".to_owned();
    for (q, row) in rows.iter().enumerate().rev() {
        html += &format!("<tr><th scope=\"row\">{q}</th>");
        for (p, &cell) in row.iter().enumerate() {
            let (class, mark) =
                (pick(cell, ["inside", "absent", "open"]), pick(cell, ["•", "·", "?"]));
            html += &format!("<td class=\"{class}\" title=\"({p}, {q}): {class}\">{mark}</td>");
        }
        html += "</tr>\n";
    }
    let axis: Vec<String> = (0..rows.len()).map(|p| format!("<th>{p}</th>")).collect();
    html + &format!(
        "<tr><th></th>{}<th><i>p</i></th></tr>\n</table>\n\
         <p class=\"note\">• inside &emsp; · outside &emsp; ? open</p></div>",
        axis.concat()
    )
}

impl Writer<'_> {
    fn spans(&self, spans: &[Span]) -> String {
        let span = |span: &Span| match span {
            Span::Text(text) | Span::Word(text) | Span::Number(text) => escape(text),
            Span::Literal(text) => format!("<code>{}</code>", escape(text)),
            Span::Vertex(v) => {
                format!("<bdi data-v=\"{v}\">{}</bdi>", escape(&self.document.quoted_name(*v)))
            }
            Span::Math(inner) if inner.len() > MAX_TIED => self.spans(inner),
            Span::Math(inner) => format!("<span class=\"tied\">{}</span>", self.spans(inner)),
            Span::Letter(c) => format!("<i>{c}</i>"),
            Span::Symbol('-') => "−".to_owned(),
            Span::Symbol(c) => escape(&c.to_string()),
            Span::Fraction(above, below) => {
                format!("<span class=\"fraction\">{above}/{below}</span>")
            }
            Span::Times => "&#8202;".to_owned(),
            Span::Sub(inner) => format!("<sub>{}</sub>", self.spans(inner)),
            Span::Sup(inner) => format!("<sup>{}</sup>", self.spans(inner)),
        };
        spans.iter().map(span).collect()
    }

    fn blocks(&self, blocks: &[Block]) -> String {
        blocks.iter().map(|block| self.block(block) + "\n").collect()
    }

    fn block(&self, block: &Block) -> String {
        match block {
            Block::Heading(title) => format!("<h2>{title}</h2>"),
            Block::Statement(label, text) => {
                let kind = if label == "Theorem" { "theorem" } else { "lemma" };
                format!("<p class=\"{kind}\"><b>{label}.</b> {}</p>", self.spans(text))
            }
            Block::Paragraph(text) => format!("<p>{}</p>", self.spans(text)),
            Block::Note(text) => format!("<p class=\"note\">{}</p>", self.spans(text)),
            Block::Line { tag, formula, reason } => format!(
                "<div class=\"line\"><span class=\"tag\">{}</span><div>{} <small>{}</small></div></div>",
                tag.map_or(String::new(), |tag| format!("({tag})")),
                self.spans(formula),
                self.spans(reason)
            ),
            Block::Matrix(matrix) => self.matrix(matrix),
            Block::Staircase(rows) => staircase(rows),
            Block::Process(process) => self.process(process),
            Block::Case(title, body) => {
                let (title, body) = (self.spans(title), self.blocks(body));
                format!("<details><summary>{title}</summary>\n{body}</details>")
            }
        }
    }

    fn matrix(&self, matrix: &Matrix) -> String {
        let mut rows = String::new();
        for (i, row) in matrix.rows.iter().enumerate() {
            rows += "<tr>";
            for cell in row {
                let zero = matches!(&cell[..], [Span::Math(inner)] if *inner == [Span::Number("0".into())]);
                let class = if zero { " class=\"zero\"" } else { "" };
                rows += &format!("<td{class}>{}</td>", self.spans(cell));
            }
            if let Some(&v) = matrix.vertices.get(i) {
                rows += &format!("<th scope=\"row\">{}</th>", self.spans(&[Span::Vertex(v)]));
            }
            rows += "</tr>\n";
        }
        format!(
            "<div class=\"matrix\"><span><i>{}</i> =</span><table>\n{rows}</table></div>",
            matrix.name
        )
    }

    fn process(&self, process: &Process) -> String {
        let mut html = "<ol class=\"process\"".to_owned();
        if self.drawn {
            let [within, blue] = [&process.within, &process.blue].map(|set| set.iter().join(" "));
            html += &format!(" data-within=\"{within}\" data-blue=\"{blue}\"");
        }
        html += ">\n";
        for turn in &process.turns {
            html += &format!(
                "<li data-forcer=\"{}\" data-forced=\"{}\">{}</li>\n",
                turn.forcer.iter().join(" "),
                turn.forced.iter().join(" "),
                self.spans(&turn.caption)
            );
        }
        html + "</ol>"
    }
}
