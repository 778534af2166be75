//! What the second release added to the command line. Its flags are the later rows of `flags.tsv`.

mod records;
mod words;
