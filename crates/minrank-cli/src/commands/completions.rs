//! `minrank completions`.

use clap::{Args, Command};
use clap_complete::Shell;

use crate::output::{Outcome, Status, print};

/// A script that completes commands and options in a shell
#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub struct Completions {
    /// The shell
    #[arg(value_enum, ignore_case = true)]
    shell: Shell,
}

const EXAMPLES: &str = "\
Examples:
  source <(minrank completions bash)
  minrank completions zsh > ~/.zfunc/_minrank
  minrank completions fish > ~/.config/fish/completions/minrank.fish";

impl Completions {
    pub fn run(self, mut cli: Command) -> Outcome {
        // The generator panics if it cannot write, so it writes to memory.
        let mut script = Vec::new();
        clap_complete::generate(self.shell, &mut cli, "minrank", &mut script);
        print(&script, Status::Done);
        Ok(Status::Done)
    }
}
