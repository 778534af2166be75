//! What the formats that are read whole share: comments, titles and numbered lines.

/// How many lines are looked at to choose a format or a separator.
pub(super) const SAMPLE_LINES: usize = 200;

/// The rows above a table that may be taken for its title.
pub(super) const TITLE_ROWS: usize = 10;

/// The warning for rows above a table.
pub(super) fn title_warning(first: u64, last: u64) -> String {
    if first == last {
        format!("line {first} was skipped as a title")
    } else {
        format!("lines {first} to {last} were skipped as a title")
    }
}

/// Whether a trimmed line is a comment, a code fence, or a heading of nauty's showg.
pub(super) fn is_comment(line: &str) -> bool {
    match line.as_bytes() {
        [b'#', ..] => !is_spreadsheet_error(line),
        [b'%', ..] | [b'/', b'/', ..] | [b'`', b'`', b'`', ..] => true,
        [b'G', .., b'.'] => line.starts_with("Graph ") && line.contains(", order "),
        _ => false,
    }
}

/// Whether the text starts with what a spreadsheet puts in a cell that failed.
pub(super) fn is_spreadsheet_error(text: &str) -> bool {
    ["#N/A", "#DIV/0!", "#REF!", "#NAME?", "#VALUE!", "#NUM!"].iter().any(|e| text.starts_with(e))
}

/// The trimmed lines that are neither blank nor comments, with their numbers.
pub(super) fn content_lines(text: &str) -> impl Iterator<Item = (u64, &str)> + Clone {
    let mut number = 0;
    // Splitting off a run of empty lines one by one would be several times slower.
    let mut rest = text;
    std::iter::from_fn(move || {
        while !rest.is_empty() {
            let blank = rest.bytes().take_while(|&byte| byte == b'\n').count();
            let end = memchr::memchr(b'\n', &rest.as_bytes()[blank..]).map(|at| blank + at + 1);
            let (line, after) = rest.split_at(end.unwrap_or(rest.len()));
            (number, rest) = (number + blank as u64 + 1, after);
            let line = line[blank..].trim();
            if !line.is_empty() && !is_comment(line) {
                return Some((number, line));
            }
        }
        None
    })
}
