//! On random ontologies, the reasoner agrees with an exhaustive search over small models.

use scops_tests::HANG;
use scops_tests::compare::{Verdict, compare};
use scops_tests::generate::Profile;
use scops_tests::shrink::report;

const SEEDS: u64 = 300;

fn agrees(profile: Profile, undecided_at_most: usize) {
    let mut undecided = Vec::new();
    for seed in 0..SEEDS {
        match compare(&profile.case(seed), profile, HANG) {
            Verdict::Agreed => {}
            Verdict::Undecided(why) => undecided.push(format!("seed {seed}: {why}")),
            failed => panic!("\n{}", report(profile, seed, failed, HANG)),
        }
    }
    assert!(undecided.len() <= undecided_at_most, "too many undecided cases: {undecided:#?}");
}

#[test]
fn alc() {
    agrees(Profile::Alc, 0);
}

#[test]
fn shi() {
    agrees(Profile::Shi, 2);
}

#[test]
fn alchoq() {
    agrees(Profile::Alchoq, 2);
}

#[test]
fn sroiq() {
    agrees(Profile::Sroiq, 6);
}

#[test]
fn dense() {
    agrees(Profile::Dense, 0);
}

#[test]
fn denser() {
    agrees(Profile::Denser, 6);
}

#[test]
fn tangled() {
    agrees(Profile::Tangled, 0);
}
