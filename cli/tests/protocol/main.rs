//! The OWLlink daemon as its clients see it: the real binary, on a free loopback port.

mod cap;
mod concurrency;
mod daemon;
mod guards;
mod limits;
mod loading;
mod messages;
mod notation;
mod report;
mod running;
mod schema;
mod soak;
mod stopping;

use daemon::Daemon;

/// A test for each file in `scripts`, played against a new daemon.
macro_rules! scripts {
    ($($name:ident),*) => {$(
        #[test]
        fn $name() {
            Daemon::start(&[]).play(include_str!(concat!("scripts/", stringify!($name), ".txt")));
        }
    )*};
}

scripts!(
    management,
    faults,
    classes,
    properties,
    individuals,
    weights,
    inverses,
    data,
    conflicts,
    coherent,
    semantics
);
