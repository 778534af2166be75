//! `minrank census slurm`: a census as a Slurm array job.

use std::num::NonZeroU32;
use std::path::{Path, PathBuf};

use clap::Args;
use minrank::Options;

use super::JobFlags;
use crate::flags::condition;
use crate::invocation::Invocation;
use crate::output::{Failure, Outcome, Status, note, print};

/// Write a Slurm array job that runs a census in shards, for sbatch
#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub struct Slurm {
    /// The directory under which the job keeps its shards and logs
    #[arg(long, value_name = "DIR")]
    out: PathBuf,
    /// The number of shards
    #[arg(long, value_name = "M")]
    shards: NonZeroU32,
    /// The most tasks in the array; with more shards than that, a task runs several in turn
    #[arg(long, value_name = "T", default_value = "1000")]
    tasks: NonZeroU32,
    /// An option for an #SBATCH line, such as --time=4:00:00; may be repeated
    #[arg(long, value_name = "OPTION", allow_hyphen_values = true)]
    sbatch: Vec<String>,
    #[command(flatten)]
    job: JobFlags,
}

const EXAMPLES: &str = "\
Each task asks for --threads cores, one by default. Submit the job again to resume it.

Examples:
  minrank census slurm --order 11 --shards 500 --out order11 --sbatch --time=1:00:00 > job.sh
  sbatch job.sh
  minrank census merge order11/shards --out order11";

/// The flags, each with one value, that the script does not pass on as they were given.
const OWN_FLAGS: [&str; 5] = ["--out", "--shards", "--tasks", "--sbatch", "--threads"];

impl Slurm {
    pub fn run(self, invocation: &Invocation) -> Outcome {
        let JobFlags { source, search, condition: asked, .. } = &self.job;
        let options = Options::new(search.problem.problem()?);
        asked.as_ref().map(|asked| condition(asked, &options)).transpose()?;
        match source.class()? {
            Some(class) => match source.geng() {
                Ok(geng) => geng.check(&class)?,
                // The nodes may have a geng that this machine lacks.
                Err(missing) => note(format_args!("minrank: warning: {}", missing.message)),
            },
            None if source.graphs.can_be_read_again() => {
                source.graphs.check_starts(options.problem.inputs())?
            }
            None => {
                return Err(Failure::new(
                    "a job cannot read a pipe: give --order N, or files of graphs",
                ));
            }
        }
        let here = std::env::current_dir().map_err(Failure::new)?;
        let program = program(invocation)?;
        let (logs, shards) =
            (here.join(&self.out).join("logs"), here.join(&self.out).join("shards"));
        let log_pattern = text(&logs)?.replace('%', "%%");
        if log_pattern.contains(['"', '\\', '\n']) || self.sbatch.iter().any(|o| o.contains('\n')) {
            return Err(Failure::new(
                "an #SBATCH line cannot hold a line break, or a path with a double quote or backslash",
            ));
        }
        let (count, tasks) = (self.shards.get(), self.shards.min(self.tasks).get());
        let (last, cores) = (tasks - 1, search.limits.threads.map_or(1, usize::from));
        let options: String =
            self.sbatch.iter().map(|option| format!("#SBATCH {option}\n")).collect();
        let (here, shards, flags) =
            (quoted(text(&here)?), quoted(text(&shards)?), passed_on(invocation)?);
        let out = std::path::absolute(&self.out).map_err(Failure::new)?;
        let merge = format!("{program} census merge {shards} --out {}", quoted(text(&out)?));
        let script = format!(
            r#"#!/bin/sh
#SBATCH --job-name=minrank-census
#SBATCH --array=0-{last}
#SBATCH --cpus-per-task={cores}
#SBATCH --output="{log_pattern}/%a.log"
#SBATCH --open-mode=append
#SBATCH --requeue
{options}
# Submit this again to resume the shards that have not finished. When all have, join them:
#   {merge}

cd {here} || exit 2
shard=${{SLURM_ARRAY_TASK_ID:?submit this script with sbatch}}
while [ "$shard" -lt {count} ]; do
    {program} census --out {shards}/"$shard" --shard "$shard/{count}" \
        --threads "${{SLURM_CPUS_PER_TASK:-1}}" {flags}
    status=$?
    # Status 3 is no failure: some graphs are undecided, or the shard was told to stop.
    [ "$status" -eq 0 ] || [ "$status" -eq 3 ] || exit "$status"
    shard=$((shard + {tasks}))
done
"#
        );
        // Slurm fails a task, with no message, if the directory of its log is missing.
        std::fs::create_dir_all(&logs).map_err(|error| {
            Failure::new(format_args!("cannot create {}: {error}", logs.display()))
        })?;
        print(script.as_bytes(), Status::Done);
        if !self.job.run.quiet {
            note(format_args!(
                "minrank: submit this with sbatch, and when it has finished run: {merge}"
            ));
        }
        Ok(Status::Done)
    }
}

/// The words that start minrank.
fn program(invocation: &Invocation) -> Result<String, Failure> {
    let Some(words) = &invocation.program else {
        return Ok(quoted(text(&std::env::current_exe().map_err(Failure::new)?)?));
    };
    let words = words.iter().map(|word| text(Path::new(word)).map(quoted));
    Ok(words.collect::<Result<Vec<_>, _>>()?.join(" "))
}

/// The words after `census slurm` that are for each shard. Taking them as they were typed, once
/// they have been parsed, passes on every flag of a census without a second list of them.
fn passed_on(invocation: &Invocation) -> Result<String, Failure> {
    let mut given = invocation.arguments.iter().skip_while(|&word| word != "slurm").skip(1);
    let (mut words, mut positional) = (Vec::new(), false);
    while let Some(word) = given.next() {
        let word = text(Path::new(&word))?;
        positional |= word == "--";
        let flag = word.split_once('=').map_or(word, |(flag, _)| flag);
        if positional || !OWN_FLAGS.contains(&flag) {
            words.push(quoted(word));
        } else if flag == word {
            given.next();
        }
    }
    Ok(words.join(" "))
}

fn text(path: &Path) -> Result<&str, Failure> {
    let text = path.to_str().filter(|text| !text.contains('\n'));
    text.ok_or_else(|| {
        Failure::new(format_args!("{path:?} is not one line of UTF-8, as a script needs"))
    })
}

/// A word that the shell reads back unchanged.
fn quoted(word: &str) -> String {
    let plain = |c: char| c.is_ascii_alphanumeric() || "-_./:=,+".contains(c);
    if !word.is_empty() && word.chars().all(plain) {
        word.to_owned()
    } else {
        format!("'{}'", word.replace('\'', r"'\''"))
    }
}
