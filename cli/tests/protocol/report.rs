//! The HTML report that the daemon serves.

use crate::daemon::Daemon;

#[test]
fn the_report_tells_of_unsatisfiable_classes() {
    let daemon = Daemon::start(&[]);
    daemon.play("CreateKB => KB…\nTell(SubClassOf(Yeti Nothing)) => OK");
    let (_, page) = daemon.open("GET /conflicts?kb=urn:kb", "", 0).finish();
    let page = String::from_utf8(page).unwrap();
    assert!(page.contains("1 class is unsatisfiable"), "{page}");
    assert!(page.contains("set semantics=coherent and tolerate=all"), "{page}");
}

#[test]
fn the_status_page_links_to_a_report_that_may_run_its_script() {
    let zoo = concat!("zoo=", env!("CARGO_MANIFEST_DIR"), "/../examples/zoo.ofn");
    let daemon = Daemon::start(&["--load", zoo]);
    let page = |path: &str| {
        let (head, body) = daemon.open(&format!("GET {path}"), "", 0).finish();
        (head, String::from_utf8(body).unwrap())
    };
    let (head, status) = page("/");
    assert!(!head.contains("script-src"), "{head}");
    let link = status.split('"').find(|part| part.starts_with("conflicts?")).unwrap();
    for path in [&format!("/{link}"), "/conflicts?kb=zoo"] {
        let (head, report) = page(path);
        assert!(head.contains(" 200 ") && head.contains("script-src"), "{head}");
        assert!(report.contains("nox Type Bird"), "{report}");
    }
    assert!(page("/conflicts?kb=farm").0.contains(" 404 "));
    assert!(page("/conflicts").0.contains(" 400 "));
}
