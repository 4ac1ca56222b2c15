//! One conflict of hundreds of facts, too large for the exhaustive search, against the answer by
//! dynamic programming.
//!
//! Posts stand in a line, and each is claimed to be lit. A lit post rules out some of the next few.
//! Three that rule each other out make the linear relaxation fractional, so cuts and knots occur.

use std::collections::BTreeSet;

use fastrand::Rng;
use scops_reasoner::{KnowledgeBase, Monitor};
use scops_tests::ask::load;
use scops_tests::{Case, HANG, Term};

const POSTS: usize = 400;
/// How many of the posts before it one can rule out.
const RANGE: usize = 4;

struct Line {
    /// In thousandths.
    weights: Vec<u64>,
    /// For each post, a bit for each of the posts before it that it rules out, the nearest lowest.
    rivals: Vec<usize>,
}

impl Line {
    fn new(rng: &mut Rng, heaviest: u64) -> Self {
        let weights = (0..POSTS).map(|_| rng.u64(1..=heaviest)).collect();
        let rivals = (0..POSTS).map(|post| (rng.usize(..) | 1) % (1 << post.min(RANGE))).collect();
        Self { weights, rivals }
    }

    fn claim(&self, post: usize) -> Term {
        let weight = format!("{}.{:03}", self.weights[post] / 1000, self.weights[post] % 1000);
        Term::parse(&format!(
            r#"ClassAssertion(Annotation(scops:weight "{weight}") :Lit :p{post})"#
        ))
    }

    fn axioms(&self) -> Vec<Term> {
        let mut text =
            "SubClassOf(:Lit ObjectAllValuesFrom(:dims :Dark)) DisjointClasses(:Lit :Dark)"
                .to_owned();
        for (post, rivals) in self.rivals.iter().enumerate() {
            for back in (0..RANGE).filter(|back| rivals >> back & 1 == 1) {
                text += &format!(" ObjectPropertyAssertion(:dims :p{post} :p{})", post - 1 - back);
            }
        }
        Term::parse_all(&text).into_iter().chain((0..POSTS).map(|post| self.claim(post))).collect()
    }

    /// The least weight that is given up, if need be with one post unlit.
    fn least_loss(&self, unlit: Option<usize>) -> u64 {
        // By which of the last posts are lit.
        let mut losses = [0; 1 << RANGE];
        for post in 0..POSTS {
            let mut next = [u64::MAX / 2; 1 << RANGE];
            for (lit, loss) in losses.into_iter().enumerate() {
                let shifted = (lit << 1) % next.len();
                next[shifted] = next[shifted].min(loss + self.weights[post]);
                if lit & self.rivals[post] == 0 && unlit != Some(post) {
                    next[shifted + 1] = next[shifted + 1].min(loss);
                }
            }
            losses = next;
        }
        losses.into_iter().min().unwrap()
    }

    fn check(&self, base: &mut KnowledgeBase, title: &str) {
        let mut reasoner = base.reasoner(&Monitor::new().with_timeout(Some(HANG)));
        let least = self.least_loss(None);
        let cost = reasoner.cost().unwrap().value;
        assert_eq!(cost.levels()[0].sum.millionths(), u128::from(1000 * least), "{title}");

        let realization = reasoner.realization().unwrap().value;
        let is_lit =
            |&group: &usize| realization.classes.groups()[group].members[0].ends_with("#Lit");
        let found = realization.types.iter().filter(|(_, types)| types.iter().any(is_lit));
        let found: BTreeSet<usize> =
            found.map(|(name, _)| name.rsplit("#p").next().unwrap().parse().unwrap()).collect();
        let certain = (0..POSTS).filter(|&post| self.least_loss(Some(post)) > least).collect();
        assert_eq!(found, certain, "{title}");
    }
}

#[test]
fn a_long_conflict_is_solved_exactly_in_any_order_and_after_each_edit() {
    for (seed, heaviest) in (0..12).zip([1, 5, 999].into_iter().cycle()) {
        let mut rng = Rng::with_seed(seed);
        let mut line = Line::new(&mut rng, heaviest);
        let mut axioms = line.axioms();
        rng.shuffle(&mut axioms);
        let mut base = load(&Case { axioms, ..Case::default() }).unwrap();
        line.check(&mut base, &format!("seed {seed}"));
        for edit in 0..5 {
            let post = rng.usize(..POSTS);
            assert!(base.retract([line.claim(post).to_axiom()]).is_empty());
            line.weights[post] = rng.u64(1..=3 * heaviest);
            base.tell([line.claim(post).to_axiom()]).unwrap();
            line.check(&mut base, &format!("seed {seed}, edit {edit}"));
        }
    }
}
