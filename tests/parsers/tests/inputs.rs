//! The fuzzer's seeds reach the parsers.

use std::fs;
use std::path::Path;

use scops_parser_tests::feed;

#[test]
fn the_seeds_are_accepted() {
    let seeds = Path::new(env!("CARGO_MANIFEST_DIR")).join("seeds");
    let folders = [
        "literals",
        "message",
        "owlxml",
        "program",
        "rdfxml",
        "turtle",
        "trig",
        "nquads",
        "jsonld",
        "sssom",
        "alignment",
    ]
    .map(|name| (name, name));
    for (folder, target) in folders.into_iter().chain([("typed", "manchester")]) {
        for file in fs::read_dir(seeds.join(folder)).unwrap() {
            let path = file.unwrap().path();
            assert!(feed(target, &fs::read(&path).unwrap()), "{}", path.display());
        }
        assert!(!feed(target, b"DL[<"), "{target}");
    }
}
