//! The top-level modules of each crate are few, and import one another in no circle.
//!
//! A module imports whatever its files name by a path from `crate` or `super`. A name that the root
//! re-exports stands for the module that it comes from. What the root defines itself belongs to the
//! root, which imports the modules that it names.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::Path;

use proc_macro2::{Delimiter, TokenStream, TokenTree};

const MAX_MODULES: usize = 16;
const ROOT: &str = "the root";
/// The words after which a name is defined.
const ITEMS: [&str; 8] = ["const", "enum", "fn", "mod", "static", "struct", "trait", "type"];

/// The text of a file, by its path below `src`.
type Files<'a> = &'a dyn Fn(&str) -> Option<String>;

/// A path as it is written, with any group of a `use` multiplied out.
struct Mention {
    module: Vec<String>,
    path: Vec<String>,
    /// The name under which a `use` brings it in; `*` for a glob.
    binding: Option<String>,
}

#[derive(Default)]
struct Crate {
    modules: BTreeSet<String>,
    mentions: Vec<Mention>,
    /// The names that are defined or brought in anywhere in each top-level module.
    names: BTreeSet<(String, String)>,
}

fn top(module: &[String]) -> &str {
    module.first().map_or(ROOT, String::as_str)
}

fn is(tokens: &[TokenTree], place: usize, text: &str) -> bool {
    let word = tokens.get(place).filter(|token| !matches!(token, TokenTree::Group(_)));
    word.is_some_and(|token| token.to_string() == text)
}

fn braced(token: &TokenTree) -> Option<TokenStream> {
    let TokenTree::Group(group) = token else { return None };
    (group.delimiter() == Delimiter::Brace).then(|| group.stream())
}

/// Reads the path or the tree of a `use` that starts the tokens. It adds each leaf with its last
/// name or its alias, and gives the number of tokens read.
fn paths(tokens: &[TokenTree], prefix: &[String], out: &mut Vec<(Vec<String>, String)>) -> usize {
    let (mut path, mut place) = (prefix.to_vec(), 0);
    loop {
        match tokens.get(place) {
            Some(TokenTree::Ident(name)) if name == "self" && !path.is_empty() => {}
            Some(TokenTree::Ident(name)) => path.push(name.to_string()),
            Some(TokenTree::Punct(star)) if star.as_char() == '*' => path.push("*".into()),
            Some(TokenTree::Group(group)) => {
                let inner: Vec<TokenTree> = group.stream().into_iter().collect();
                for branch in inner.split(|token| token.to_string() == ",") {
                    if !branch.is_empty() {
                        paths(branch, &path, out);
                    }
                }
                return place + 1;
            }
            _ => break,
        }
        place += 1;
        if !(is(tokens, place, ":") && is(tokens, place + 1, ":")) {
            break;
        }
        place += 2;
    }
    let alias = tokens.get(place + 1).filter(|_| is(tokens, place, "as")).map(TokenTree::to_string);
    out.extend(alias.or(path.last().cloned()).map(|name| (path, name)));
    place
}

impl Crate {
    fn read(files: Files) -> Crate {
        let mut krate = Crate::default();
        let root = files("lib.rs").or_else(|| files("main.rs")).expect("a crate has a root");
        krate.scan(root.parse().unwrap(), &[], files);
        krate
    }

    /// Comments are no tokens, and a string or a doc comment is a single one.
    fn scan(&mut self, stream: TokenStream, module: &[String], files: Files) {
        let tokens: Vec<TokenTree> = stream.into_iter().collect();
        let (mut rest, mut for_tests) = (tokens.as_slice(), false);
        while let Some(first) = rest.first() {
            let mut length = 1;
            if let [_, TokenTree::Ident(name), body, ..] = rest
                && is(rest, 0, "mod")
            {
                if !for_tests {
                    self.enter([module, &[name.to_string()]].concat(), braced(body), files);
                }
                length = 3;
            } else if let TokenTree::Group(group) = first {
                for_tests |= group.to_string().replace(' ', "") == "[cfg(test)]";
                self.scan(group.stream(), module, files);
            } else if let TokenTree::Ident(word) = first {
                let (is_use, mut found) = (word == "use", Vec::new());
                length = usize::from(is_use) + paths(&rest[usize::from(is_use)..], &[], &mut found);
                for (path, name) in found.into_iter().filter(|(path, _)| path.len() > 1) {
                    let binding = is_use.then_some(name);
                    self.names.extend(binding.clone().map(|name| (top(module).into(), name)));
                    self.mentions.push(Mention { module: module.to_vec(), path, binding });
                }
                if ITEMS.iter().any(|item| word == item) {
                    let name = rest.get(1).map(TokenTree::to_string);
                    self.names.extend(name.map(|name| (top(module).into(), name)));
                }
            }
            // An attribute holds until its item ends.
            for_tests &= !is(rest, length - 1, ";") && braced(&rest[length - 1]).is_none();
            rest = &rest[length..];
        }
    }

    fn enter(&mut self, module: Vec<String>, body: Option<TokenStream>, files: Files) {
        self.modules.insert(module[0].clone());
        let body = body.unwrap_or_else(|| {
            let stem = module.join("/");
            let text = files(&format!("{stem}.rs")).or_else(|| files(&format!("{stem}/mod.rs")));
            text.unwrap_or_else(|| panic!("the module {stem} has no file")).parse().unwrap()
        });
        self.scan(body, &module, files);
    }

    /// The top-level modules in which a path ends. There are none if it leaves the crate.
    fn targets<'a>(&'a self, mention: &'a Mention) -> Vec<&'a str> {
        let Mention { module, path, .. } = mention;
        let ups = path.iter().take_while(|name| *name == "super").count();
        let rest = match path[0].as_str() {
            "crate" => &path[1..],
            "super" if ups == module.len() => &path[ups..],
            "self" if module.is_empty() => &path[1..],
            name if module.is_empty() && self.modules.contains(name) => path,
            _ => return Vec::new(),
        };
        let Some(name) = rest.first() else { return vec![ROOT] };
        let mut targets = Vec::from_iter(self.modules.get(name).map(String::as_str));
        // A function may share its name with a module, but nothing follows it in a path.
        if module.is_empty() || !targets.is_empty() && rest.len() > 1 {
            return targets;
        }
        let mut is_known = !targets.is_empty();
        for export in self.mentions.iter().filter(|mention| mention.module.is_empty()) {
            if export.binding.as_deref() == Some("*") {
                let has_name =
                    |source: &&str| self.names.contains(&((*source).into(), name.clone()));
                targets.extend(self.targets(export).into_iter().filter(has_name));
            } else if export.binding.as_ref() == Some(name) {
                is_known = true;
                targets.extend(self.targets(export));
            }
        }
        if is_known || !targets.is_empty() { targets } else { vec![ROOT] }
    }

    /// What is wrong: the number of modules, and a shortest circle through each that is on one.
    fn faults(&self) -> Vec<String> {
        let mut imports: BTreeMap<&str, BTreeSet<&str>> = BTreeMap::new();
        for mention in &self.mentions {
            let from = top(&mention.module);
            let others = self.targets(mention).into_iter().filter(|&to| to != from);
            imports.entry(from).or_default().extend(others);
        }
        let (mut faults, mut shown) = (Vec::new(), BTreeSet::new());
        if self.modules.len() > MAX_MODULES {
            faults.push(format!("{} top-level modules, over {MAX_MODULES}", self.modules.len()));
        }
        for &start in imports.keys() {
            let (mut walks, mut seen, mut done) = (vec![vec![start]], BTreeSet::new(), 0);
            while let Some(walk) = walks.get(done).cloned().filter(|_| !shown.contains(start)) {
                done += 1;
                for &next in imports.get(walk[walk.len() - 1]).into_iter().flatten() {
                    if next == start {
                        faults.push(format!("{} -> {start}", walk.join(" -> ")));
                        shown.extend(walk.iter().copied());
                    } else if seen.insert(next) {
                        walks.push([walk.as_slice(), &[next]].concat());
                    }
                }
            }
        }
        faults
    }
}

#[test]
fn every_crate_has_few_modules_and_no_circle() {
    let (mut faults, mut count) = (Vec::new(), 0);
    for entry in fs::read_dir(Path::new(env!("CARGO_MANIFEST_DIR")).join("..")).unwrap() {
        let folder = entry.unwrap().path();
        if folder.join("Cargo.toml").exists() {
            let krate = Crate::read(&|file| fs::read_to_string(folder.join("src").join(file)).ok());
            let name = folder.file_name().unwrap().display();
            faults.extend(krate.faults().iter().map(|fault| format!("{name}: {fault}")));
            count += 1;
        }
    }
    assert!(count > 1, "the workspace was not found");
    assert!(faults.is_empty(), "\n{}", faults.join("\n"));
}

/// The faults of a crate in which `a` imports `b`, with this text in the file of `b::inner`.
fn planted(inner: &str) -> Vec<String> {
    let root = "mod a; mod b; mod c; pub use a::{A, deep::Old as New, c}; pub use self::a::all::*;
        pub use c::C; pub use other::Foreign; type Own = A;";
    let files = [
        ("lib.rs", root),
        ("a.rs", "use crate::b::B; pub mod all { pub const LIMIT: u8 = 1; }"),
        ("b/mod.rs", "mod inner;"),
        ("b/inner.rs", inner),
        ("c.rs", ""),
    ];
    let text = |name: &str| files.iter().find(|file| file.0 == name).map(|file| file.1.to_owned());
    Crate::read(&text).faults()
}

#[test]
fn a_planted_circle_is_found() {
    for inner in [
        "use crate::a::A;",
        "use crate::A;",
        "use crate::New;",
        "use crate::LIMIT;",
        "use crate::{C, a::{self, deep}};",
        "use crate::{c::C, A as Mine,};",
        "use super::super::a;",
        "mod deeper { use super::super::super::A; }",
        "fn f() { crate::c(); }",
        "fn f() { println!(\"// {}\", crate::a::g::<u8>('\"')); }",
        "#[cfg(test)] mod tests {} use crate::A;",
        "#[cfg(test)] use std::fmt; mod real { use crate::A; }",
    ] {
        assert_eq!(planted(inner), ["a -> b -> a"], "{inner}");
    }
    for inner in ["use crate::Own;", "use crate::*;"] {
        assert_eq!(planted(inner), ["a -> b -> the root -> a"], "{inner}");
    }
}

#[test]
fn what_closes_no_circle_passes() {
    for inner in [
        "use crate::{C, Foreign, c::Other};",
        "use super::a::A; pub(crate) fn f() {}",
        "// crate::A\n/* crate::A */ /// [`crate::A`]\nconst TEXT: &str = \"crate::A\";",
        "#[cfg(test)] mod tests { use crate::A; }",
        "#[cfg(test)] #[allow(unused)] pub(crate) mod in_another_file;",
    ] {
        assert_eq!(planted(inner), [""; 0], "{inner}");
    }
}

#[test]
fn one_module_too_many_is_found() {
    let faults = |count| {
        let root: String = (0..count).map(|index| format!("mod m{index} {{}}")).collect();
        Crate::read(&|_| Some(root.clone())).faults()
    };
    assert_eq!(faults(MAX_MODULES), [""; 0]);
    assert_eq!(faults(MAX_MODULES + 1), ["17 top-level modules, over 16"]);
}
