"""A quick first pass for cargo-mutants, which would compile the checker once for each mutant.

This compiles all its mutants into one build, in a copy of the tree. Each function begins with a
switch among its altered bodies, which the variable MUTANT sets. A mutant then meets only the tests
that reach its function. What fails a test, hangs or does not compile is listed in mutants.out, so
that `cargo mutants --iterate` takes up the rest.

Run it from the root of the repository, on Linux. It resumes: remove target/mutants/verdicts.json
to start afresh.
"""

import argparse
import hashlib
import json
import os
import re
import resource
import signal
import subprocess
from collections import Counter, defaultdict
from dataclasses import dataclass, field
from pathlib import Path

CRATES = ["minrank-core", "minrank-exact", "minrank-proof"]
PACKAGES = [f"--package={crate}" for crate in CRATES]
WORK = Path("target/mutants").resolve()
TREE = WORK / "tree"
MEMORY = 4 << 30

SWITCH = """
mod mutant {
    use std::sync::atomic::{AtomicU32, Ordering::Relaxed};
    pub fn pick(known: &AtomicU32, function: &str) -> u32 {
        if known.load(Relaxed) == 0 {
            let wanted = std::env::var("MUTANT").unwrap();
            if wanted.is_empty() { eprintln!("reached {function}"); }
            let body = wanted.strip_prefix(function).map(|body| body.parse().unwrap());
            known.store(body.unwrap_or(u32::MAX), Relaxed);
        }
        known.load(Relaxed)
    }
    #[derive(Clone)]
    pub enum Either<A, B> { A(A), B(B) }
    impl<A: Iterator, B: Iterator<Item = A::Item>> Iterator for Either<A, B> {
        type Item = A::Item;
        fn next(&mut self) -> Option<A::Item> {
            match self { Self::A(a) => a.next(), Self::B(b) => b.next() }
        }
        fn size_hint(&self) -> (usize, Option<usize>) {
            match self { Self::A(a) => a.size_hint(), Self::B(b) => b.size_hint() }
        }
    }
    impl<A: ExactSizeIterator, B: ExactSizeIterator<Item = A::Item>> ExactSizeIterator
        for Either<A, B> {}
}
"""


@dataclass
class Function:
    """A function's body, as a range of its file, and its mutants as (name, altered body)."""

    key: str
    start: int
    end: int
    is_iterator: bool
    mutants: list[tuple[str, str]] = field(default_factory=list)


def output(*command, cwd=None):
    return subprocess.run(command, cwd=cwd, check=True, stdout=subprocess.PIPE, text=True).stdout


def offsets(text, span):
    lines = text.splitlines(keepends=True)
    ends = span["start"], span["end"]
    return [sum(map(len, lines[: end["line"] - 1])) + end["column"] - 1 for end in ends]


def read_functions(listed, sources):
    """The functions of each file. A mutant of a constant can have no switch, and is left out."""
    files = defaultdict(dict)
    for mutant in filter(lambda mutant: mutant["function"], listed):
        path, function = mutant["file"], mutant["function"]
        text = sources[path].decode()
        first, end = offsets(text, function["span"])
        head = re.compile(r"^[\w() ]*\bfn ", re.MULTILINE).search(text, text.rfind("\n", 0, first))
        start = head.end()
        while text[start] != "{" or text.count("(", head.end(), start) > text.count(
            ")", head.end(), start
        ):
            start += 1
        is_iterator = re.match(r"-> impl \w*Iterator", function["return_type"]) is not None
        if "const" in head[0] or ("impl" in function["return_type"] and not is_iterator):
            continue
        identity = path + function["function_name"] + text[first:end]
        key = hashlib.sha256(identity.encode()).hexdigest()[:12] + ":"
        a, b = offsets(text, mutant["span"])
        # The span of a struct's field leaves out its comma.
        b += mutant["genre"] == "StructField" and text[b] == ","
        body = f"{text[start:a]}{mutant['replacement']} {text[b:end]}"
        known = files[path].setdefault(key, Function(key, start, end, is_iterator))
        known.mutants.append((mutant["name"], body))
    return files


def switched(text, functions, verdicts):
    """A file with its switches, and the bytes at which each mutant lies in it."""
    pieces = []
    for function in functions:
        pick = (
            "{ static KNOWN: std::sync::atomic::AtomicU32 = std::sync::atomic::AtomicU32::new(0);"
            f' match crate::mutant::pick(&KNOWN, "{function.key}") {{'
        )
        pieces.append((function.start, pick, None))
        depth = 0
        for number, (_, body) in enumerate(function.mutants, 1):
            if verdicts.get(f"{function.key}{number}") in ("unviable", "left"):
                continue
            # Each body gives an iterator of another type.
            if function.is_iterator:
                body = "crate::mutant::Either::B(" * depth + f"crate::mutant::Either::A({body})"
                body += ")" * depth
                depth += 1
            pieces.append((function.start, f"{number} => return {body},\n", (function, number)))
        pieces.append((function.start, "_ => " + "crate::mutant::Either::B(" * depth, None))
        pieces.append((function.end, ")" * depth + "}}", None))
    result, places, done = b"", [], 0
    for at, piece, mutant in sorted(pieces, key=lambda piece: piece[0]):
        result += text[done:at].encode()
        if mutant:
            places.append((range(len(result), len(result) + len(piece.encode())), *mutant))
        result, done = result + piece.encode(), at
    return result + text[done:].encode(), places


def write(path, content):
    """Leaves a file that is up to date alone, so that cargo does too."""
    if not path.exists() or path.read_bytes() != content:
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(content)


def spans(diagnostic):
    for span in sorted(diagnostic["spans"], key=lambda span: not span["is_primary"]):
        while span:
            yield span
            span = span["expansion"] and span["expansion"]["span"]


def build(sources, files, verdicts):
    """Takes out the mutants that do not compile, and returns the test programs of the rest."""
    command = ["cargo", "build", "--keep-going", "--tests", "--message-format=json", *PACKAGES]
    command += [f"--config=profile.dev.package.{crate}.opt-level=0" for crate in CRATES]
    command += [f"--target-dir={WORK / 'build'}"]
    while True:
        places = {}
        for path, content in sources.items():
            if path in files:
                content, places[path] = switched(content.decode(), files[path].values(), verdicts)
            if path in [f"crates/{crate}/src/lib.rs" for crate in CRATES]:
                content += SWITCH.encode()
            write(TREE / path, content)
        done = subprocess.run(command, cwd=TREE, check=False, capture_output=True, text=True)
        messages = [json.loads(line) for line in done.stdout.splitlines()]
        if done.returncode == 0:
            return [message for message in messages if message.get("executable")]
        errors = [m["message"] for m in messages if m.get("message", {}).get("level") == "error"]
        before = len(verdicts)
        for error in errors:
            culprits = (
                (function, number)
                for span in spans(error)
                for place, function, number in places.get(span["file_name"], [])
                if span["byte_start"] in place
            )
            if culprit := next(culprits, None):
                function, number = culprit
                # With an iterator the fault may be that of the switch.
                verdicts[f"{function.key}{number}"] = "left" if function.is_iterator else "unviable"
        if len(verdicts) == before:
            raise SystemExit("".join(error["rendered"] for error in errors) + done.stderr)
        print(len(verdicts) - before, "mutants do not compile", flush=True)
        save(verdicts)


def run(test, mutant, seconds):
    """Runs one test, with a limit on its processor time, which other jobs do not use up."""

    def limit():
        resource.setrlimit(resource.RLIMIT_AS, (MEMORY, MEMORY))
        resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
        signal.setitimer(signal.ITIMER_PROF, seconds)

    program, folder, name = test
    settings = {"MUTANT": mutant, "RUST_BACKTRACE": "0", "RUST_MIN_STACK": str(256 << 20)}
    return subprocess.run(
        [program, "--exact", "--nocapture", name],
        cwd=folder,
        check=False,
        env={**os.environ, **settings},
        preexec_fn=limit,
        stdout=subprocess.DEVNULL,
        stderr=subprocess.DEVNULL if mutant else subprocess.PIPE,
        text=True,
    )


def trace(programs, skip):
    """The time of each test, and the tests that reach each function. All must pass."""
    times, reach = {}, defaultdict(list)
    for program in programs:
        for name in re.findall(r"(.*): test", output(program["executable"], "--list")):
            if skip and re.search(skip, name):
                continue
            test = program["executable"], Path(program["manifest_path"]).parent, name
            before = sum(resource.getrusage(resource.RUSAGE_CHILDREN)[:2])
            done = run(test, "", 0)
            if done.returncode:
                raise SystemExit(f"{name} fails with no mutant:\n{done.stderr[-2000:]}")
            times[test] = sum(resource.getrusage(resource.RUSAGE_CHILDREN)[:2]) - before
            for key in set(re.findall(r"reached (\w+:)", done.stderr)):
                reach[key].append(test)
    return times, reach


def save(verdicts):
    (WORK / "verdicts.json").write_text(json.dumps(verdicts))


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--skip", help="leave out the tests whose names match")
    arguments = parser.parse_args()
    paths = output("git", "ls-files", "--cached", "--others", "--exclude-standard").splitlines()
    sources = {path: Path(path).read_bytes() for path in paths if Path(path).is_file()}
    listing = ["cargo", "mutants", "--list", *PACKAGES]
    listed = json.loads(output(*listing, "--json", "--no-config"))
    unexcused = set(output(*listing).splitlines())
    files = read_functions(listed, sources)
    stored = WORK / "verdicts.json"
    verdicts = json.loads(stored.read_text()) if stored.exists() else {}
    times, reach = trace(build(sources, files, verdicts), arguments.skip)

    named = {mutant["name"]: "left" for mutant in listed}
    for function in (function for file in files.values() for function in file.values()):
        kills = Counter()
        for number, (name, _) in enumerate(function.mutants, 1):
            mutant = f"{function.key}{number}"
            if mutant not in verdicts:
                # The quick tests are enough to show up a false excuse.
                tests = [t for t in reach[function.key] if name in unexcused or times[t] < 0.5]
                # A test that caught a neighbour is the likeliest to catch this one.
                for test in sorted(tests, key=lambda t: times[t] / 8 ** kills[t]):
                    if code := run(test, mutant, 0.5 + 10 * times[test]).returncode:
                        verdicts[mutant] = "timeout" if code == -signal.SIGPROF else "caught"
                        kills[test] = min(kills[test] + 1, 2)
                        break
                else:
                    print("missed" if name in unexcused else "excused", name, flush=True)
            named[name] = verdicts.get(mutant, "missed" if name in unexcused else "excused")
            if name not in unexcused and named[name] == "caught":
                print("caught, though .cargo/mutants.toml excuses it:", name)
        save(verdicts)

    Path("mutants.out/previously_caught.txt").unlink(missing_ok=True)
    for file, kinds in ("caught", ["caught", "timeout"]), ("unviable", ["unviable"]):
        names = "".join(f"{name}\n" for name in named if named[name] in kinds)
        write(Path(f"mutants.out/{file}.txt"), names.encode())
    print(len(listed), "mutants:", dict(Counter(named.values())))


if __name__ == "__main__":
    main()
