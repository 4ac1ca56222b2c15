//! The documentation says what the binary does.

use std::path::Path;
use std::process::Command;
use std::{env, fs};

use scops_reasoner::Settings;
use tempfile::TempDir;

use crate::sandbox::{Run, scops};

fn root() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR")).parent().unwrap()
}

fn page(name: &str) -> String {
    fs::read_to_string(root().join(name)).unwrap()
}

/// Each command of a page's `console` blocks, with the output that is shown below it.
fn transcripts(name: &str) -> Vec<(String, String)> {
    let mut found: Vec<(String, String)> = Vec::new();
    for block in page(name).split("```console\n").skip(1) {
        for line in block.lines().take_while(|line| *line != "```") {
            match line.strip_prefix("$ ") {
                Some(command) => found.push((command.to_owned(), String::new())),
                None => found.last_mut().unwrap().1.extend([line, "\n"]),
            }
        }
    }
    assert!(!found.is_empty(), "{name}");
    found
}

#[test]
fn the_page_and_the_help_list_the_settings() {
    let page = page("docs/weights.md");
    let (_, section) = page.split_once("## Settings").unwrap();
    let rows: Vec<_> = section.lines().filter(|line| line.starts_with("| `")).collect();
    let help = Run::from(scops("reason --help").output().unwrap());
    assert_eq!(rows.len(), Settings::TABLE.len());
    for (row, setting) in rows.iter().zip(Settings::TABLE) {
        let (key, values, default) = (setting.key, setting.accepts.describe(), setting.default);
        let start = format!("| `{key}` | {values} | `{default}` |");
        assert!(row.starts_with(&start), "{row}\nshould start with\n{start}");
        assert!(help.answer().contains(&format!("{key} ({values}; default {default})")));
    }
}

#[test]
fn the_transcripts_are_true() {
    for name in [
        "README.md",
        "docs/command-line.md",
        "docs/conflicts.md",
        "docs/semantics.md",
        "docs/rules.md",
        "docs/sources.md",
    ] {
        for (command, expected) in transcripts(name) {
            let line = command.strip_prefix("scops ").unwrap();
            let run = Run::from(scops(line).current_dir(root()).output().unwrap());
            assert_eq!(run.answer(), expected, "{name}: {command}");
        }
    }
}

#[test]
fn the_tutorial_can_be_followed() {
    follow("docs/tutorial.md", "examples", &["staff.ofn"]);
}

#[test]
fn the_merge_by_an_alignment_can_be_followed() {
    follow("docs/alignment.md", "examples/alignment", &["library.ttl", "shop.ttl", "matched.rdf"]);
}

/// A shell runs the commands in order, beside copies of the `files`, with both streams merged as
/// in a terminal. One that fails must have its exit code shown by the next.
fn follow(page: &str, examples: &str, files: &[&str]) {
    let folder = TempDir::new().unwrap();
    for file in files {
        fs::copy(root().join(examples).join(file), folder.path().join(file)).unwrap();
    }
    let binaries = Path::new(env!("CARGO_BIN_EXE_scops")).parent().unwrap();
    let path = format!("{}:{}", binaries.display(), env::var("PATH").unwrap());
    let mut code = 0;
    for (command, expected) in transcripts(page) {
        assert!(code == 0 || command == "echo $?", "exit code {code} before {command}");
        let script = format!("exec 2>&1; (exit {code}); {command}");
        let mut shell = Command::new("sh");
        shell.args(["-c", &script]).env("PATH", &path).current_dir(&folder);
        let run = Run::from(shell.output().unwrap());
        assert_eq!(run.out, expected, "{command}");
        code = run.code.unwrap();
    }
    assert_eq!(code, 0);
}
