//! The libFuzzer program. `--target=NAME` picks what it feeds; libFuzzer ignores that argument.

#![no_main]

use std::sync::LazyLock;

use libfuzzer_sys::fuzz_target;

static TARGET: LazyLock<String> = LazyLock::new(|| {
    let named = std::env::args().find_map(|it| it.strip_prefix("--target=").map(str::to_owned));
    named.expect("--target=NAME is given")
});

fuzz_target!(|bytes: &[u8]| {
    scops_parser_tests::feed(&TARGET, bytes);
});
