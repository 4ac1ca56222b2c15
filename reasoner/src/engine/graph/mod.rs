//! Elements and their edges, grounded into a [`Program`] as their atoms become true.
//!
//! The *root* graph holds the individuals. Each existential that no neighbour meets gets a *stub*:
//! a node that collects what its parent demands of it, but at which no rule fires. Whether such an
//! element can exist is asked of a small graph of its own, around one centre (see `witness`).
//!
//! Every interpretation gives a model of the program at no more than its own cost. So the program's
//! optimum is a lower bound, and it is exact once every stub in the model has passed.

mod assert;
mod charge;
mod check;
mod count;
mod cover;
mod data;
mod grow;
mod interface;
mod join;
mod merge;
mod named;
mod opaque;
mod quota;
mod scarce;
mod unfold;

use std::collections::VecDeque;
use std::ops::Range;

use rustc_hash::FxHashMap;

use super::program::{Atom, ClauseId, Premises, Program, Step};
use super::solver::Solver;
use crate::error::Result;
use crate::interrupt::{Huge, checkpoint};
use crate::rules::{Concept, IndividualId, Meaning, Rivalry, Role, Rules, ValueId};
pub(crate) use assert::Stage;
pub(crate) use charge::At;
pub(crate) use interface::{Claim, Place, Site, Summary};
pub(crate) use join::Undecided;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Node(u32);

impl Node {
    /// Not an element: it carries the global concepts.
    pub const WHOLE: Self = Self(0);
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Kind {
    Whole,
    Individual(IndividualId),
    /// An element without a parent. If `named`, keys and SWRL rules apply to it.
    Element {
        named: bool,
    },
    Stub,
    /// A former stub, at which rules now fire.
    Promoted,
    /// Seen from a centre: the element that it hangs from.
    Parent,
    /// Seen from a centre: an individual.
    Remote(IndividualId),
    Literal(ValueId),
    /// A literal of an unknown datatype.
    OpaqueLiteral(ValueId),
    DataStub,
    /// The data value that a question asks about.
    DataElement,
}

impl Kind {
    /// Whether rules fire at it.
    fn is_full(self) -> bool {
        matches!(self, Self::Individual(_) | Self::Element { .. } | Self::Promoted)
    }

    /// Whether its concepts act on its neighbours.
    fn restricts(self) -> bool {
        self.is_full() || matches!(self, Self::Remote(_))
    }

    /// Whether it is looked at from outside, and so must have the atoms of all that equal it.
    fn is_anchor(self) -> bool {
        !matches!(self, Self::Stub | Self::Promoted | Self::DataStub | Self::Literal(_))
    }

    fn is_data(self) -> bool {
        matches!(self, Self::Literal(_)) || self.is_unknown_value()
    }

    fn is_unknown_value(self) -> bool {
        matches!(self, Self::OpaqueLiteral(_) | Self::DataStub | Self::DataElement)
    }
}

/// What an atom stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
enum Fact {
    Auxiliary,
    Is(Node, Concept),
    /// Always stored with the property, never its inverse.
    Edge(Node, Role, Node),
    Same(Node, Node),
    Marked(Node, Mark),
    /// The node is among those that this counter counts.
    Counted(u32, Node),
    /// No free tree stands for the stub.
    Costly(Node),
}

/// No element has two marks of one group. This is how elements are told apart.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
struct Mark {
    group: u32,
    index: u32,
}

/// An edge, as seen from one of its ends.
#[derive(Clone, Copy)]
struct Link {
    role: Role,
    to: Node,
    atom: Atom,
}

/// A node, with those of its atoms that have been unfolded. They need not be true now.
#[derive(Clone)]
struct NodeState {
    kind: Kind,
    /// The first atoms for its concepts, unfolded or not. Most nodes have no others, and a look
    /// here is far cheaper than one into the table of a large graph.
    at_hand: Vec<(Concept, Atom)>,
    concepts: Vec<(Concept, Atom)>,
    /// Those of `concepts` that say something about neighbours.
    restrictors: Vec<(Concept, Atom)>,
    links: Vec<Link>,
    /// The nodes to check again when this one's concepts change.
    watchers: Vec<Node>,
    rare: Option<Box<Rare>>,
    /// For a stub: the node and the existential that it was made for.
    origin: Option<(Node, Concept)>,
    /// It belongs to a question, and is struck when that is answered.
    temporary: bool,
    dirty: bool,
}

const AT_HAND: usize = 16;

/// What few nodes have.
#[derive(Clone, Default)]
struct Rare {
    equals: Vec<(Node, Atom)>,
    /// Those of `equals` along which atoms are copied.
    routes: Vec<(Node, Atom)>,
    /// A step towards the node that stands for all anchors that certainly equal this one.
    leader: Option<Node>,
    marks: Vec<(Mark, Atom)>,
    /// The concepts by which a neighbour decides whether to count this node.
    observed: Vec<Concept>,
    /// The stubs made together with this one, which all differ.
    siblings: Range<u32>,
}

static NOTHING_RARE: Rare = Rare {
    equals: Vec::new(),
    routes: Vec::new(),
    leader: None,
    marks: Vec::new(),
    observed: Vec::new(),
    siblings: 0..0,
};

/// How a run of the program ended.
pub(crate) enum Run {
    Model,
    Clash(Premises),
    /// Every model costs more than is allowed.
    Costlier,
}

#[derive(Clone)]
pub(crate) struct Graph {
    pub program: Program,
    /// By atom.
    facts: Vec<Fact>,
    /// The atoms that are not at hand in their node.
    atoms: FxHashMap<Fact, Atom>,
    nodes: Vec<NodeState>,
    individuals: FxHashMap<IndividualId, Node>,
    literals: FxHashMap<ValueId, Node>,
    /// The existentials that have their stubs.
    witnessed: rustc_hash::FxHashSet<Atom>,
    counters: count::Counters,
    /// The clause that lets a node have at most one member of a strict rivalry.
    rivalries: FxHashMap<(Node, Rivalry), ClauseId>,
    groups: u32,
    dirty: VecDeque<Node>,
    deferred: Vec<Node>,
    /// The elements with a scarce value, and with more values than a maximum allows, that are yet to be looked at.
    scarce: data::Owners,
    overfull: data::Owners,
    scope: Scope,
}

#[derive(Clone)]
enum Scope {
    Root(Box<Root>),
    Context(interface::Context),
}

/// What only the root graph has.
#[derive(Clone, Default)]
struct Root {
    charges: charge::Charges,
    joins: join::Joins,
    growth: grow::Growth,
    data: data::Census,
    /// How many of the rules' nominals are asserted of their individuals.
    nominals: usize,
}

impl Graph {
    pub fn root(rules: &Rules) -> Self {
        Self::new(Scope::Root(Box::new(Root { joins: join::Joins::new(rules), ..Root::default() })))
    }

    fn new(scope: Scope) -> Self {
        let mut graph = Self {
            program: Program::new(),
            facts: vec![Fact::Auxiliary; 2],
            atoms: FxHashMap::default(),
            nodes: Vec::new(),
            individuals: FxHashMap::default(),
            literals: FxHashMap::default(),
            witnessed: Default::default(),
            counters: count::Counters::default(),
            rivalries: FxHashMap::default(),
            groups: 0,
            dirty: VecDeque::new(),
            deferred: Vec::new(),
            scarce: data::Owners::default(),
            overfull: data::Owners::default(),
            scope,
        };
        graph.add_node(Kind::Whole);
        graph
    }

    /// Makes room for what this many assertions usually lead to, which saves copying it as it grows.
    pub fn reserve(&mut self, assertions: usize) {
        self.program.reserve(6 * assertions);
        self.facts.reserve(6 * assertions);
        self.atoms.reserve(assertions);
        self.nodes.reserve(assertions);
    }

    /// Grounds and solves until the model is optimal for all that it triggers.
    pub fn run(&mut self, rules: &mut Rules, solver: &mut Solver) -> Result<Run> {
        loop {
            checkpoint();
            match self.program.step() {
                Step::Unfold(atom) => {
                    self.unfold(rules, atom);
                    if !self.program.has_fresh() {
                        self.ground_counters(rules);
                    }
                }
                Step::Clash(premises) => return Ok(Run::Clash(premises)),
                Step::Quiet if self.ground_counters(rules) || self.share_charges(rules) => {}
                Step::Quiet if self.check_overfull(rules)? => {}
                Step::Quiet if self.program.is_optimal() && self.resume_joins(rules)? => {}
                Step::Quiet if self.program.is_optimal() => break,
                Step::Quiet => {
                    self.program.optimise(solver)?;
                    if self.program.costs_too_much() {
                        break;
                    }
                }
            }
        }
        self.program.rest();
        Ok(if self.program.costs_too_much() { Run::Costlier } else { Run::Model })
    }

    /// The atom for "the concept is true at this node".
    pub fn is(&mut self, rules: &Rules, node: Node, concept: Concept) -> Atom {
        let meaning = rules.meaning(concept);
        let in_context = matches!(self.scope, Scope::Context(_));
        match (meaning, self.kind(node)) {
            _ if concept == Concept::BOTTOM => Atom::FALSE,
            (Meaning::Range(range), Kind::Literal(value)) => Atom::constant(
                rules.ranges[range as usize].contains(&rules.values[value.0 as usize]),
            ),
            (_, Kind::Literal(_)) if !meaning.is_opaque() => Atom::TRUE,
            (Meaning::Escape(_, excepted), _) if in_context => self.escape(node, concept, excepted),
            _ if meaning.is_permission() && in_context => self.permission(concept),
            (Meaning::Crowded, _) => Atom::TRUE,
            _ => {
                let node = if meaning.is_global() { Node::WHOLE } else { node };
                let (atom, is_new) = self.intern(Fact::Is(node, concept));
                if is_new && (meaning.is_permission() || matches!(meaning, Meaning::Escape(..))) {
                    self.put_price(rules, node, concept, atom);
                }
                atom
            }
        }
    }

    /// The atom for an edge.
    pub fn edge(&mut self, from: Node, role: Role, to: Node) -> Atom {
        if role == Role::UNIVERSAL { Atom::TRUE } else { self.intern(Fact::edge(from, role, to)).0 }
    }

    pub fn new_atom(&mut self) -> Atom {
        self.facts.with_room().push(Fact::Auxiliary);
        self.program.new_atom()
    }

    /// The node of an individual. Around a centre it is made when it is first needed.
    pub fn individual(&mut self, rules: &Rules, individual: IndividualId) -> Node {
        self.individuals.get(&individual).copied().unwrap_or_else(|| {
            let is_root = matches!(self.scope, Scope::Root(_));
            let node = self.add_node(if is_root {
                Kind::Individual(individual)
            } else {
                Kind::Remote(individual)
            });
            self.individuals.insert(individual, node);
            for &concept in [Concept::TOP].iter().chain(rules.nominals.get(&individual)) {
                let atom = self.is(rules, node, concept);
                self.program.add(&[], &[atom]);
            }
            node
        })
    }

    /// The concepts that are true at a node.
    pub fn concepts(&self, node: Node) -> impl Iterator<Item = (Concept, Atom)> {
        checkpoint();
        self.node(node).concepts.iter().copied().filter(|&(_, atom)| self.program.value(atom))
    }

    /// The true edges from a node.
    pub fn edges(&self, node: Node) -> impl Iterator<Item = (Role, Node, Atom)> {
        self.links(node).map(|link| (link.role, link.to, link.atom))
    }

    /// The nodes that are now the same as this one.
    pub fn equals(&self, node: Node) -> impl Iterator<Item = (Node, Atom)> {
        self.rare(node).equals.iter().copied().filter(|&(_, atom)| self.program.value(atom))
    }

    /// The atom for a concept at a node, if it is true.
    pub fn true_atom(&self, node: Node, concept: Concept) -> Option<Atom> {
        self.find(Fact::Is(node, concept)).filter(|&atom| self.program.value(atom))
    }

    /// Whether the node is an individual whose name the knowledge base knows.
    fn has_name(&self, rules: &Rules, node: Node) -> bool {
        self.individual_at(node).is_some_and(|individual| rules.is_named(individual))
    }

    pub fn individual_at(&self, node: Node) -> Option<IndividualId> {
        match self.kind(node) {
            Kind::Individual(individual) | Kind::Remote(individual) => Some(individual),
            _ => None,
        }
    }

    pub fn value_at(&self, node: Node) -> Option<ValueId> {
        match self.kind(node) {
            Kind::Literal(value) => Some(value),
            _ => None,
        }
    }

    /// The node and concept of an atom, if it stands for such a pair.
    pub fn membership(&self, atom: Atom) -> Option<(Node, Concept)> {
        match self.facts[atom.index()] {
            Fact::Is(node, concept) => Some((node, concept)),
            _ => None,
        }
    }

    fn add_node(&mut self, kind: Kind) -> Node {
        self.nodes.with_room().push(NodeState {
            kind,
            at_hand: Vec::new(),
            concepts: Vec::new(),
            restrictors: Vec::new(),
            links: Vec::new(),
            watchers: Vec::new(),
            rare: None,
            origin: None,
            temporary: false,
            dirty: false,
        });
        if kind.is_data() {
            self.count_data_node();
        }
        Node(self.nodes.len() as u32 - 1)
    }

    fn literal(&mut self, value: ValueId) -> Node {
        self.literals.get(&value).copied().unwrap_or_else(|| {
            let node = self.add_node(Kind::Literal(value));
            self.literals.insert(value, node);
            node
        })
    }

    /// The atom for a fact, and whether it is new.
    fn intern(&mut self, fact: Fact) -> (Atom, bool) {
        if let Some(known) = self.find(fact) {
            return (known, false);
        }
        self.facts.with_room().push(fact);
        let atom = self.program.new_atom();
        match fact {
            Fact::Is(node, concept) if self.node(node).at_hand.len() < AT_HAND => {
                let at_hand = &mut self.node_mut(node).at_hand;
                at_hand.reserve(if at_hand.is_empty() { AT_HAND / 2 } else { 1 });
                at_hand.push((concept, atom));
            }
            _ => _ = self.atoms.with_room().insert(fact, atom),
        }
        (atom, true)
    }

    fn find(&self, fact: Fact) -> Option<Atom> {
        checkpoint();
        if let Fact::Is(node, concept) = fact {
            let at_hand = &self.node(node).at_hand;
            let found = at_hand.iter().find(|&&(other, _)| other == concept);
            if found.is_some() || at_hand.len() < AT_HAND {
                return found.map(|&(_, atom)| atom);
            }
        }
        self.atoms.get(&fact).copied()
    }

    fn find_unfolded(&self, fact: Fact) -> Option<Atom> {
        self.find(fact).filter(|&atom| self.program.is_unfolded(atom))
    }

    /// Whether the concept is true at the node in the present model.
    fn has(&self, rules: &Rules, node: Node, concept: Concept) -> bool {
        match (rules.meaning(concept), self.kind(node)) {
            _ if concept == Concept::BOTTOM => false,
            (Meaning::Range(range), Kind::Literal(value)) => {
                rules.ranges[range as usize].contains(&rules.values[value.0 as usize])
            }
            (meaning, Kind::Literal(_)) if !meaning.is_opaque() => true,
            (meaning, _) => self
                .true_atom(if meaning.is_global() { Node::WHOLE } else { node }, concept)
                .is_some(),
        }
    }

    fn links(&self, node: Node) -> impl Iterator<Item = Link> {
        checkpoint();
        self.node(node).links.iter().copied().filter(|link| self.program.value(link.atom))
    }

    fn all_nodes(&self) -> impl Iterator<Item = Node> + use<> {
        (1..self.nodes.len() as u32).map(Node)
    }

    fn kind(&self, node: Node) -> Kind {
        self.node(node).kind
    }

    fn node(&self, node: Node) -> &NodeState {
        &self.nodes[node.0 as usize]
    }

    fn node_mut(&mut self, node: Node) -> &mut NodeState {
        &mut self.nodes[node.0 as usize]
    }

    fn rare(&self, node: Node) -> &Rare {
        self.node(node).rare.as_deref().unwrap_or(&NOTHING_RARE)
    }

    fn rare_mut(&mut self, node: Node) -> &mut Rare {
        self.node_mut(node).rare.get_or_insert_default()
    }

    fn root_mut(&mut self) -> Option<&mut Root> {
        match &mut self.scope {
            Scope::Root(root) => Some(root),
            Scope::Context(_) => None,
        }
    }

    fn as_root(&self) -> Option<&Root> {
        match &self.scope {
            Scope::Root(root) => Some(root),
            Scope::Context(_) => None,
        }
    }
}

impl Fact {
    fn edge(from: Node, role: Role, to: Node) -> Self {
        if role.is_inverse() {
            Self::Edge(to, role.inverse(), from)
        } else {
            Self::Edge(from, role, to)
        }
    }
}
