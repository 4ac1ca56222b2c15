//! Writes axioms as RDF triples, in a form that reads back with the same meaning and weights.

mod node;
mod xml_names;

use std::io::{self, Write};

use horned_owl::model::*;
use oxrdf::{BlankNode, Term};
use oxrdfio::{RdfFormat, RdfSerializer};
use rustc_hash::{FxHashMap, FxHashSet};
use scops_reasoner::owl::{AnnotatedAxiom, Axiom, EntityKind, Text};
use scops_reasoner::vocabulary::{CONFIDENCE, DEFAULT_WEIGHT, WEIGHT};

use self::node::{Node, encoded, named};
use super::kinds::declared_kind;
use super::vocabulary::*;
use crate::model::{self, Annotations};
use crate::reading::signature::{KINDS, Kinds, Signature};
use crate::{Header, Prefixes};

/// Writes sorted axioms, and a declaration for each class, property and datatype that lacks one.
pub fn write(
    out: impl Write,
    format: RdfFormat,
    header: &Header,
    prefixes: &Prefixes,
    axioms: &[AnnotatedAxiom],
) -> io::Result<()> {
    let mut serializer = RdfSerializer::from_format(format);
    for (name, iri) in prefixes.iter().filter(|(name, _)| !name.starts_with("xml")) {
        serializer = serializer.clone().with_prefix(name, iri).unwrap_or(serializer);
    }
    let mut serializer = serializer.for_writer(out);
    let mut graph = Triples { encodes: format != RdfFormat::RdfXml, ..Triples::default() };
    graph.header(header);
    let annotated = axioms.iter().filter(|axiom| !axiom.ann.is_empty());
    let annotated: FxHashSet<&Axiom> = annotated.map(|axiom| &axiom.component).collect();
    for axiom in missing_declarations(axioms).iter().chain(axioms) {
        graph.reifies = annotated.contains(&axiom.component);
        graph.axiom(&axiom.component, &axiom.ann)?;
        graph.flush(|triple| serializer.serialize_triple(&triple))?;
    }
    graph.flush(|triple| serializer.serialize_triple(&triple))?;
    serializer.finish().map(drop)
}

fn missing_declarations(axioms: &[AnnotatedAxiom]) -> Vec<AnnotatedAxiom> {
    let mut signature = Signature::default();
    axioms.iter().for_each(|axiom| signature.note(axiom));
    let declared: FxHashSet<_> =
        axioms.iter().filter_map(|it| model::declared(&it.component)).collect();
    let used = signature.iter().flat_map(|(iri, kinds)| {
        let is_due = move |&kind: &EntityKind| kinds.has(kind) && !Kinds::built_in(iri).has(kind);
        KINDS.into_iter().filter(is_due).map(move |kind| (kind, iri))
    });
    let missing = used.filter(|entity| !declared.contains(entity));
    model::sorted(Vec::from_iter(
        missing.map(|(kind, iri)| model::declaration(kind, iri.clone()).into()),
    ))
}

/// The triples that wait to be written.
#[derive(Default)]
struct Triples {
    pending: Vec<[Term; 3]>,
    blank_nodes: usize,
    anonymous: FxHashMap<Text, Term>,
    /// Whether the axiom at hand needs an `owl:Axiom` node: it, or a copy of it, has annotations.
    reifies: bool,
    /// Whether some characters cannot stand in an IRI, as in all but RDF/XML.
    encodes: bool,
}

impl Triples {
    fn flush(&mut self, mut write: impl FnMut(oxrdf::Triple) -> io::Result<()>) -> io::Result<()> {
        self.pending.drain(..).try_for_each(|terms| {
            let [subject, predicate, object] =
                if self.encodes { terms.map(encoded) } else { terms };
            let triple =
                oxrdf::Triple::from_terms(subject, predicate, object).map_err(io::Error::other)?;
            if !self.encodes {
                xml_names::opening(&triple)?.map(&mut write).transpose()?;
            }
            write(triple)
        })
    }

    fn blank(&mut self) -> Term {
        self.blank_nodes += 1;
        BlankNode::new_unchecked(format!("b{}", self.blank_nodes)).into()
    }

    fn add(&mut self, subject: &dyn Node, predicate: &dyn Node, object: &dyn Node) -> [Term; 3] {
        let triple = [subject, predicate, object].map(|part| part.node(self));
        self.pending.push(triple.clone());
        triple
    }

    /// A new blank node with these predicates and objects.
    fn describe(&mut self, parts: &[(Id, &dyn Node)]) -> Term {
        let objects: Vec<Term> = parts.iter().map(|(_, object)| object.node(self)).collect();
        let node = self.blank();
        for ((predicate, _), object) in parts.iter().zip(&objects) {
            self.add(&node, predicate, object);
        }
        node
    }

    fn reify(&mut self, class: Id, [source, property, target]: &[Term; 3], ann: &Annotations) {
        let parts: [(Id, &dyn Node); 4] = [
            (TYPE, &class),
            (ANNOTATED_SOURCE, source),
            (ANNOTATED_PROPERTY, property),
            (ANNOTATED_TARGET, target),
        ];
        self.annotated(&parts, ann);
    }

    fn annotated(&mut self, parts: &[(Id, &dyn Node)], annotations: &Annotations) {
        let node = self.describe(parts);
        self.annotate(&node, annotations);
    }

    fn annotate(&mut self, node: &Term, annotations: &Annotations) {
        for annotation in annotations {
            let triple = self.add(node, &annotation.ap, &annotation.av);
            if !annotation.ann.is_empty() {
                self.reify(ANNOTATION, &triple, &annotation.ann);
            }
        }
    }

    fn header(&mut self, header: &Header) {
        let ontology = header.iri.as_deref().map_or_else(|| self.blank(), named);
        self.add(&ontology, &TYPE, &ONTOLOGY);
        let versions = header.version.iter().map(|iri| (VERSION_IRI, iri));
        for (predicate, iri) in versions.chain(header.imports.iter().map(|iri| (IMPORTS, iri))) {
            self.add(&ontology, &predicate, iri);
        }
        self.annotate(&ontology, &header.annotations);
    }

    fn state(
        &mut self,
        subject: &dyn Node,
        predicate: &dyn Node,
        object: &dyn Node,
        ann: &Annotations,
    ) {
        let triple = self.add(subject, predicate, object);
        if self.reifies {
            self.reify(AXIOM, &triple, ann);
        }
    }

    /// One triple for two operands, and a node of `class` for any other number.
    fn apart<T: Node>(&mut self, operands: &Vec<T>, predicate: Id, class: Id, ann: &Annotations) {
        match &operands[..] {
            [one, other] => self.state(one, &predicate, other, ann),
            _ => self.annotated(&[(TYPE, &class), (MEMBERS, operands)], ann),
        }
    }

    /// A triple for each operand and the next. Several triples would each carry the weight.
    fn alike<T: Node>(
        &mut self,
        operands: &[T],
        predicate: Id,
        ann: &Annotations,
    ) -> io::Result<()> {
        if is_weighted_group(operands, ann) {
            return Err(io::Error::other(
                "RDF cannot hold a weighted equivalence of more than two properties; use .ofn or .owx",
            ));
        }
        operands.windows(2).for_each(|pair| self.state(&pair[0], &predicate, &pair[1], ann));
        Ok(())
    }

    #[rustfmt::skip]
    fn axiom(&mut self, axiom: &Axiom, ann: &Annotations) -> io::Result<()> {
        use ClassExpression::{ObjectIntersectionOf, ObjectOneOf, ObjectUnionOf};
        use ObjectPropertyExpression::{InverseObjectProperty, ObjectProperty};
        use SubObjectPropertyExpression as Sub;
        match axiom {
            // These two are rewritten to one triple that fails in the very same cases.
            Axiom::EquivalentClasses(it) if is_weighted_group(&it.0, ann) => self.state(
                &ObjectUnionOf(it.0.clone()), &SUB_CLASS_OF, &ObjectIntersectionOf(it.0.clone()), ann,
            ),
            Axiom::SameIndividual(it) if is_weighted_group(&it.0, ann) => {
                let others = it.0[1..].iter().map(|other| ObjectOneOf(vec![other.clone()]));
                self.state(&it.0[0], &TYPE, &ObjectIntersectionOf(others.collect()), ann);
            }
            Axiom::EquivalentClasses(it) => self.alike(&it.0, EQUIVALENT_CLASS, ann)?,
            Axiom::EquivalentObjectProperties(it) => self.alike(&it.0, EQUIVALENT_PROPERTY, ann)?,
            Axiom::EquivalentDataProperties(it) => self.alike(&it.0, EQUIVALENT_PROPERTY, ann)?,
            Axiom::SameIndividual(it) => self.alike(&it.0, SAME_AS, ann)?,
            Axiom::DisjointClasses(it) => self.apart(&it.0, DISJOINT_WITH, ALL_DISJOINT_CLASSES, ann),
            Axiom::DisjointObjectProperties(it) =>
                self.apart(&it.0, PROPERTY_DISJOINT_WITH, ALL_DISJOINT_PROPERTIES, ann),
            Axiom::DisjointDataProperties(it) =>
                self.apart(&it.0, PROPERTY_DISJOINT_WITH, ALL_DISJOINT_PROPERTIES, ann),
            Axiom::DifferentIndividuals(it) => self.apart(&it.0, DIFFERENT_FROM, ALL_DIFFERENT, ann),

            Axiom::SubClassOf(it) => self.state(&it.sub, &SUB_CLASS_OF, &it.sup, ann),
            Axiom::DisjointUnion(it) => self.state(&it.0, &DISJOINT_UNION_OF, &it.1, ann),
            Axiom::HasKey(it) => self.state(&it.ce, &HAS_KEY, &it.vpe, ann),
            Axiom::DatatypeDefinition(it) => self.state(&it.kind, &EQUIVALENT_CLASS, &it.range, ann),
            Axiom::SubObjectPropertyOf(it) => match &it.sub {
                Sub::ObjectPropertyExpression(sub) => self.state(sub, &SUB_PROPERTY_OF, &it.sup, ann),
                Sub::ObjectPropertyChain(chain) => self.state(&it.sup, &PROPERTY_CHAIN_AXIOM, chain, ann),
            },
            Axiom::SubDataPropertyOf(it) => self.state(&it.sub, &SUB_PROPERTY_OF, &it.sup, ann),
            Axiom::SubAnnotationPropertyOf(it) => self.state(&it.sub, &SUB_PROPERTY_OF, &it.sup, ann),
            Axiom::InverseObjectProperties(it) => self.state(&it.0, &INVERSE_OF, &it.1, ann),
            Axiom::ObjectPropertyDomain(it) => self.state(&it.ope, &DOMAIN, &it.ce, ann),
            Axiom::DataPropertyDomain(it) => self.state(&it.dp, &DOMAIN, &it.ce, ann),
            Axiom::AnnotationPropertyDomain(it) => self.state(&it.ap, &DOMAIN, &it.iri, ann),
            Axiom::ObjectPropertyRange(it) => self.state(&it.ope, &RANGE, &it.ce, ann),
            Axiom::DataPropertyRange(it) => self.state(&it.dp, &RANGE, &it.dr, ann),
            Axiom::AnnotationPropertyRange(it) => self.state(&it.ap, &RANGE, &it.iri, ann),
            Axiom::FunctionalDataProperty(it) => self.state(&it.0, &TYPE, &FUNCTIONAL_PROPERTY, ann),

            Axiom::ClassAssertion(it) => self.state(&it.i, &TYPE, &it.ce, ann),
            Axiom::ObjectPropertyAssertion(it) => match &it.ope {
                ObjectProperty(property) => self.state(&it.from, property, &it.to, ann),
                InverseObjectProperty(property) => self.state(&it.to, property, &it.from, ann),
            },
            Axiom::DataPropertyAssertion(it) => self.state(&it.from, &it.dp, &it.to, ann),
            Axiom::AnnotationAssertion(it) => self.state(&it.subject, &it.ann.ap, &it.ann.av, ann),
            Axiom::NegativeObjectPropertyAssertion(it) => self.annotated(&[
                (TYPE, &NEGATIVE_PROPERTY_ASSERTION), (SOURCE_INDIVIDUAL, &it.from),
                (ASSERTION_PROPERTY, &it.ope), (TARGET_INDIVIDUAL, &it.to),
            ], ann),
            Axiom::NegativeDataPropertyAssertion(it) => self.annotated(&[
                (TYPE, &NEGATIVE_PROPERTY_ASSERTION), (SOURCE_INDIVIDUAL, &it.from),
                (ASSERTION_PROPERTY, &it.dp), (TARGET_VALUE, &it.to),
            ], ann),
            Axiom::Rule(it) => self.annotated(&[(TYPE, &IMP), (BODY, &it.body), (HEAD, &it.head)], ann),
            _ => self.typing(axiom, ann),
        }
        Ok(())
    }

    /// A declaration or a characteristic.
    fn typing(&mut self, axiom: &Axiom, ann: &Annotations) {
        if let Some((kind, iri)) = model::declared(axiom) {
            let classes =
                [CLASS, DATATYPE, OBJECT_PROPERTY, DATATYPE_PROPERTY, ANNOTATION_PROPERTY];
            let class = classes.into_iter().find(|&class| declared_kind(class) == Some(kind));
            self.state(iri, &TYPE, &class.unwrap_or(NAMED_INDIVIDUAL), ann);
        } else if let Some((name, property)) = model::as_characteristic(axiom)
            && let Some((class, _)) = characteristic_types().find(|it| it.1 == name)
        {
            self.state(property, &TYPE, &class, ann);
        }
    }
}

fn is_weighted_group<T>(operands: &[T], annotations: &Annotations) -> bool {
    operands.len() > 2
        && annotations.iter().any(|it| [WEIGHT, DEFAULT_WEIGHT, CONFIDENCE].contains(&&*it.ap.0))
}
