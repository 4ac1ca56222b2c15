//! The files that a command is to write. One that is no use is refused before any time is spent on
//! reasoning.

use std::path::{Path, PathBuf};

use scops::documents::Syntax;

use crate::failure::Failure;

/// How many symbolic links Linux follows in one path.
const MOST_LINKS: usize = 40;

/// Refuses what [`check`] does, and a syntax that is only read.
pub fn check_ontology(path: &Path, inputs: &[PathBuf]) -> Result<(), Failure> {
    match Syntax::from_extension(path) {
        Some(syntax @ (Syntax::Manchester | Syntax::Obo)) => {
            let instead = ".ofn, .owx, .owl, .ttl, .nt, .trig, .nq or .jsonld";
            Err(refusal(path, &format!("{syntax} is only read; use {instead}")))
        }
        _ => check(path, inputs),
    }
}

/// Refuses one of the inputs, under whatever name, and a place where no file can be.
pub fn check(path: &Path, inputs: &[PathBuf]) -> Result<(), Failure> {
    let why = if inputs.iter().any(|input| input.exists() && is_same(path, input)) {
        "it is one of the input files"
    } else if path.is_dir() {
        "it is a folder"
    } else if !path.exists() && destination(path).is_none() {
        "its folder does not exist"
    } else if path.metadata().is_ok_and(|it| it.permissions().readonly()) {
        "it is read-only"
    } else {
        return Ok(());
    };
    Err(refusal(path, why))
}

/// Refuses outputs of which one would replace another.
pub fn check_apart(paths: &[&Path]) -> Result<(), Failure> {
    let is_repeat = |&at: &usize| paths[..at].iter().any(|other| is_same(paths[at], other));
    match (0..paths.len()).find(is_repeat) {
        Some(at) => Err(refusal(paths[at], "another output goes to the same file")),
        None => Ok(()),
    }
}

fn refusal(path: &Path, why: &str) -> Failure {
    Failure::input(format!("cannot write {}: {why}", path.display()))
}

/// Whether writing to one path replaces what is at the other. A device or a pipe keeps nothing.
fn is_same(one: &Path, other: &Path) -> bool {
    if one.exists() || other.exists() {
        one.is_file() && other.is_file() && same_file::is_same_file(one, other).unwrap_or(false)
    } else {
        destination(one).is_some_and(|it| Some(it) == destination(other))
    }
}

/// Where a new file would be, after all links. `None` if there is no such folder.
fn destination(path: &Path) -> Option<PathBuf> {
    let follow = |link: &PathBuf| Some(link.parent()?.join(link.read_link().ok()?));
    let path =
        std::iter::successors(std::path::absolute(path).ok(), follow).take(MOST_LINKS).last()?;
    let folder = path.parent()?.canonicalize().ok().filter(|it| it.is_dir())?;
    Some(folder.join(path.file_name()?))
}
