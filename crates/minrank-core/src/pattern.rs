//! Patterns as text: `**0;0**;*0*`.

use crate::graph::More;
use crate::limits::MAX_CELLS;
use crate::{Graph, GraphError, Symbol};

const SYMBOLS: [(char, Symbol); 5] = [
    ('*', Symbol::Nonzero),
    ('?', Symbol::Free),
    ('+', Symbol::Positive),
    ('-', Symbol::Negative),
    ('−', Symbol::Negative),
];

/// Why a text is no pattern. Rows are counted from 1.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
#[allow(missing_docs, reason = "each message is its variant's documentation")]
pub enum PatternError {
    #[error("{found:?} in row {row} of the pattern is none of 0, *, ?, + and -")]
    Character { row: usize, found: char },
    #[error("row {row} of the pattern has an empty cell; write 0 for an entry that is zero")]
    Blank { row: usize },
    #[error("row {row} of the pattern has a cell with several symbols")]
    Crowded { row: usize },
    #[error("row {row} of the pattern has {found} entries, and the first has {expected}")]
    Length { row: usize, found: usize, expected: usize },
    #[error("the pattern has more than the limit of {MAX_CELLS} entries")]
    TooLarge,
    #[error(transparent)]
    Graph(#[from] GraphError),
}

impl PatternError {
    /// The row at fault.
    #[doc(hidden)]
    pub fn row(&self) -> usize {
        use PatternError::*;
        if let Character { row, .. } | Blank { row } | Crowded { row } | Length { row, .. } = self {
            *row
        } else {
            1
        }
    }
}

impl Graph {
    /// The pattern whose entries are `0`, `*` (nonzero), `?` (free), `+` and `-`, with `;` between
    /// its rows. Spaces, commas and quotes between the entries are passed over.
    ///
    /// Its order is the number of columns. Only a square one has an underlying graph.
    ///
    /// ```
    /// let pattern = minrank_core::Graph::from_pattern("* + 0; 0 ? -")?;
    /// assert_eq!((pattern.rows(), pattern.order(), pattern.encode()), (2, 3, "*+0;0?-".into()));
    /// # Ok::<(), minrank_core::PatternError>(())
    /// ```
    pub fn from_pattern(text: &str) -> Result<Graph, PatternError> {
        let (mut symbols, mut rows, mut columns, mut cells) = (Vec::new(), 0, 0, 0);
        for (row, line) in (1..).zip(text.trim().trim_matches(';').split(';')) {
            let mut pieces = line.split([',', '\t']);
            if pieces.any(|piece| piece.trim_matches([' ', '"', '\'']).is_empty()) {
                return Err(PatternError::Blank { row });
            }
            let mut words = line.split([',', '\t', ' ', '"', '\'']).filter(|word| !word.is_empty());
            if words.clone().nth(1).is_some() && words.any(|word| word.chars().nth(1).is_some()) {
                return Err(PatternError::Crowded { row });
            }
            let mut length = 0;
            for found in line.chars().filter(|&c| !c.is_whitespace() && !",\"'".contains(c)) {
                match SYMBOLS.iter().find(|symbol| symbol.0 == found) {
                    Some(&(_, symbol)) => symbols.push((rows as u32, length as u32, symbol)),
                    None if found == '0' => {}
                    None => return Err(PatternError::Character { row, found }),
                }
                (length, cells) = (length + 1, cells + 1);
                if cells > MAX_CELLS {
                    return Err(PatternError::TooLarge);
                }
            }
            if length == 0 {
                return Err(PatternError::Blank { row });
            } else if rows > 0 && length != columns {
                return Err(PatternError::Length { row, found: length, expected: columns });
            }
            (rows, columns) = (row, length);
        }
        let edges = symbols.iter().filter(|cell| rows == columns && cell.0 != cell.1);
        let mut graph = Graph::new(columns, edges.map(|cell| (cell.0 as usize, cell.1 as usize)))?;
        graph.more = Some(Box::new(More::Pattern(rows, symbols)));
        Ok(graph)
    }

    /// [`Graph::encode`], as a line of a stream. A pattern of one row then starts with `;`, or it
    /// would be read as a row of a table.
    pub fn to_line(&self) -> String {
        let is_row = self.symbols().is_some() && self.rows() == 1;
        if is_row { format!(";{}", self.encode()) } else { self.encode() }
    }

    /// Its text, if it is a pattern.
    pub fn to_pattern(&self) -> Option<String> {
        let symbols = self.symbols()?;
        let mut rows = vec![vec!['0'; self.order()]; self.rows()];
        for &(i, j, symbol) in symbols {
            rows[i as usize][j as usize] = SYMBOLS.iter().find(|known| known.1 == symbol)?.0;
        }
        Some(rows.into_iter().map(String::from_iter).collect::<Vec<_>>().join(";"))
    }
}
