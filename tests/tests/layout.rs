//! Imports run one way. This reads the sources; `docs/architecture.md` says what each layer is for.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::Path;

use proc_macro2::{Delimiter, TokenStream, TokenTree};

/// The layers of each crate, from top to bottom. A module that is not listed lies below them all.
const LAYERS: [(&str, &str); 4] = [
    ("cli/src", ""),
    ("owllink/src", "http service report protocol"),
    (
        "documents/src",
        "load save mappings names obo manchester functional owlxml rdf triples reading xml text",
    ),
    (
        "reasoner/src",
        "knowledge_base explain query semantics engine translate rules ontology datatypes",
    ),
];

/// A path such as `engine::graph`, segment by segment.
type Segments = Vec<String>;

/// The paths that each module of a crate mentions, and whether in a `use`.
#[derive(Default)]
struct Crate(BTreeMap<Segments, Vec<(Segments, bool)>>);

impl Crate {
    fn read(&mut self, folder: &Path, parent: &[String]) {
        for file in fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()) {
            let name = file.file_stem().unwrap().to_str().unwrap();
            let mut module = parent.to_vec();
            module.extend((!["lib", "mod"].contains(&name)).then(|| name.into()));
            if name == "tests" || module == ["main"] {
                continue;
            } else if file.is_dir() {
                self.read(&file, &module);
            } else if file.extension().is_some_and(|it| it == "rs") {
                self.add(module, &fs::read_to_string(&file).unwrap());
            }
        }
    }

    fn add(&mut self, module: Segments, source: &str) {
        collect_paths(source.parse().unwrap(), &[], false, self.0.entry(module).or_default());
    }

    /// The module that defines what `path` names in `module`. `None` if it is of another crate.
    fn resolve(&self, module: &[String], path: &[String]) -> Option<Segments> {
        let mut at = module.to_vec();
        for (position, segment) in path.iter().enumerate() {
            let child = [&at[..], std::slice::from_ref(segment)].concat();
            match segment.as_str() {
                "crate" => at.clear(),
                "super" => _ = at.pop(),
                "self" => {}
                _ if self.0.contains_key(&child) => at = child,
                _ if position == 0 => return None,
                _ => {
                    let imports = self.0[&at].iter().filter(|(_, is_use)| *is_use);
                    let mut imports = imports.filter(|(path, _)| path.last() == Some(segment));
                    return match imports.next() {
                        Some((import, _)) => self.resolve(&at, import),
                        None => Some(at),
                    };
                }
            }
        }
        Some(at)
    }

    /// Each pair of modules in one folder of which the first uses the second, with an example.
    fn imports(&self) -> BTreeMap<[Segments; 2], String> {
        let mut imports = BTreeMap::new();
        for (module, paths) in &self.0 {
            for (path, _) in paths {
                let Some(target) = self.resolve(module, path) else { continue };
                if let Some(fork) = module.iter().zip(&target).position(|(one, other)| one != other)
                {
                    let example = format!("{} uses {}", module.join("::"), path.join("::"));
                    imports.insert([module[..=fork].to_vec(), target[..=fork].to_vec()], example);
                }
            }
        }
        imports
    }

    /// The imports that point to a higher layer, and those that are part of a circle.
    fn violations(&self, layers: &str) -> Vec<String> {
        let layers: Vec<Segments> = layers.split_whitespace().map(|it| vec![it.into()]).collect();
        for layer in &layers {
            assert!(self.0.contains_key(layer), "there is no module {layer:?}");
        }
        let depth = |module| layers.iter().position(|it| it == module).unwrap_or(layers.len());
        let imports = self.imports();
        let leads_to = |start, goal| {
            let (mut pending, mut seen) = (vec![start], BTreeSet::new());
            while let Some(module) = pending.pop() {
                let used = imports.keys().filter(|[from, _]| from == module).map(|[_, to]| to);
                pending.extend(used.filter(|&it| seen.insert(it)));
            }
            seen.contains(goal)
        };
        let mut violations = Vec::new();
        for ([from, to], example) in &imports {
            if depth(from) > depth(to) {
                violations.push(format!("upwards: {example}"));
            } else if depth(from) == depth(to) && leads_to(to, from) {
                violations.push(format!("in a circle: {example}"));
            }
        }
        violations
    }
}

/// Adds each path among the tokens, with `a::{b, c}` spelled out. Inline tests are passed over.
fn collect_paths(
    tokens: TokenStream,
    prefix: &[String],
    mut is_use: bool,
    paths: &mut Vec<(Segments, bool)>,
) {
    let tokens = Vec::from_iter(tokens);
    let mut path = prefix.to_vec();
    let is_colon = |token: &TokenTree| matches!(token, TokenTree::Punct(it) if it.as_char() == ':');
    for (at, token) in tokens.iter().enumerate() {
        let before = &tokens[at.saturating_sub(2)..at];
        match token {
            TokenTree::Ident(word) if word == "use" => is_use = true,
            TokenTree::Punct(mark) if matches!(mark.as_char(), ';' | '<') => is_use = false,
            TokenTree::Ident(word) => {
                path.push(word.to_string());
                if tokens.get(at + 1..at + 3).is_none_or(|next| !next.iter().all(is_colon)) {
                    let path = std::mem::replace(&mut path, prefix.to_vec());
                    paths.extend((path.len() > 1).then_some((path, is_use)));
                }
                continue;
            }
            TokenTree::Group(group) => match before {
                [TokenTree::Ident(word), TokenTree::Ident(name)]
                    if word == "mod" && name == "tests" => {}
                _ if is_use && group.delimiter() == Delimiter::Brace => {
                    collect_paths(group.stream(), &path, true, paths);
                }
                _ => collect_paths(group.stream(), &[], false, paths),
            },
            _ if is_colon(token) => continue,
            _ => {}
        }
        // A path may also end at `::`, as in `a::*` and `a::b::<T>`.
        let path = std::mem::replace(&mut path, prefix.to_vec());
        paths.extend(
            (path.len() > 1 && !matches!(token, TokenTree::Group(_))).then_some((path, is_use)),
        );
    }
}

#[test]
fn imports_run_one_way() {
    let mut violations = Vec::new();
    for (folder, layers) in LAYERS {
        let mut sources = Crate::default();
        sources.read(&Path::new(env!("CARGO_MANIFEST_DIR")).join("..").join(folder), &[]);
        assert!(!sources.imports().is_empty(), "no imports were found in {folder}");
        violations.extend(sources.violations(layers).iter().map(|it| format!("{folder}, {it}")));
    }
    assert!(violations.is_empty(), "\n{}", violations.join("\n"));
}

#[test]
fn planted_violations_are_found() {
    let with = |planted: &str, text: &str| {
        let mut sources = Crate::default();
        for (module, source) in [
            ("", "pub use high::{Other, Thing};"),
            ("high", "use crate::low::one::Part;"),
            ("low", "pub use one::Part;"),
            ("low one", "use super::two::Piece;"),
            ("low two", "use crate::leaf::Bit;"),
            ("leaf", ""),
            (planted, text),
        ] {
            sources.add(module.split_whitespace().map(String::from).collect(), source);
        }
        sources.violations("high low")
    };
    for (text, path) in [
        ("use crate::high::Thing;", "crate::high::Thing"),
        ("use crate::{leaf::Bit, Thing as Renamed};", "crate::Thing"),
        ("use super::super::high::*;", "super::super::high"),
        ("fn f() { assert!(crate::high::g::<u8>()); }", "crate::high::g"),
    ] {
        assert_eq!(with("low two", text), [format!("upwards: low::two uses {path}")]);
    }
    assert_eq!(with("leaf", "use crate::low;"), ["upwards: leaf uses crate::low"]);
    assert_eq!(
        with("low two", "use super::Part;"),
        ["in a circle: low::one uses super::two::Piece", "in a circle: low::two uses super::Part"]
    );
    let harmless =
        "/// [`crate::Thing`]\nconst A: &str = \"crate::Thing\"; mod tests { use crate::Thing; }";
    assert!(with("low two", harmless).is_empty());
}
