//! What kind of entity each IRI is. RDF and Manchester syntax cannot be read without knowing.

use horned_owl::model::{
    AnnotationProperty, Class, DataProperty, Datatype, NamedIndividual, ObjectProperty,
};
use horned_owl::visitor::immutable::{Visit, Walk};
use rustc_hash::FxHashMap;
use scops_reasoner::owl::{AnnotatedAxiom, EntityKind, Iri, Text};

use crate::model::{OWL, RDF, RDFS, XSD};

/// All kinds, the commonest first.
pub(crate) const KINDS: [EntityKind; 6] = [
    EntityKind::Class,
    EntityKind::NamedIndividual,
    EntityKind::ObjectProperty,
    EntityKind::DataProperty,
    EntityKind::Datatype,
    EntityKind::AnnotationProperty,
];

/// A set of entity kinds, each of them declared or guessed.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Kinds {
    all: u8,
    declared: u8,
}

impl Kinds {
    /// A variable of SWRL rules, which RDF declares as it does an entity.
    pub const VARIABLE: Self = Self { all: 1 << 7, declared: 1 << 7 };

    /// A kind that is declared, or that the syntax leaves in no doubt.
    pub fn of(kind: EntityKind) -> Self {
        Self { all: 1 << kind as u8, declared: 1 << kind as u8 }
    }

    pub fn guessed(kind: EntityKind) -> Self {
        Self { declared: 0, ..Self::of(kind) }
    }

    /// The kind of an entity that is built into OWL, where all of XML Schema counts as datatypes.
    pub fn built_in(iri: &str) -> Self {
        let (namespace, name) = iri.split_at(iri.find('#').map_or(0, |at| at + 1));
        Self::of(match (namespace, name) {
            (OWL, "Thing" | "Nothing") => EntityKind::Class,
            (OWL, "topObjectProperty" | "bottomObjectProperty") => EntityKind::ObjectProperty,
            (OWL, "topDataProperty" | "bottomDataProperty") => EntityKind::DataProperty,
            (XSD, _)
            | (OWL, "real" | "rational")
            | (RDFS, "Literal")
            | (RDF, "PlainLiteral" | "XMLLiteral" | "langString" | "HTML") => EntityKind::Datatype,
            (RDFS, "label" | "comment" | "seeAlso" | "isDefinedBy")
            | (OWL, "versionInfo" | "deprecated" | "priorVersion")
            | (OWL, "backwardCompatibleWith" | "incompatibleWith") => {
                EntityKind::AnnotationProperty
            }
            _ => return Self::default(),
        })
    }

    pub fn has(self, kind: EntityKind) -> bool {
        self.all & Self::of(kind).all != 0
    }

    pub fn declares(self, kind: EntityKind) -> bool {
        self.declared & Self::of(kind).declared != 0
    }

    pub fn add(&mut self, other: Self) {
        self.all |= other.all;
        self.declared |= other.declared;
    }

    pub fn is_variable(self) -> bool {
        self.all & Self::VARIABLE.all != 0
    }

    pub fn is_property(self) -> bool {
        self.states_facts() || self.has(EntityKind::AnnotationProperty)
    }

    /// Whether this is an object or a data property.
    pub fn states_facts(self) -> bool {
        self.has(EntityKind::ObjectProperty) || self.has(EntityKind::DataProperty)
    }

    /// Whether this is an annotation property and no other kind of property.
    pub fn only_annotates(self) -> bool {
        self.is_property() && !self.states_facts()
    }
}

/// The kinds of the entities of all documents.
#[derive(Clone, Debug, Default)]
pub(crate) struct Signature {
    kinds: FxHashMap<Iri, Kinds>,
    /// Each use of a name as an individual. Only mappings need these, so no other load looks them up.
    pub individuals: Vec<Iri>,
}

impl Signature {
    pub fn kinds(&self, iri: &str) -> Kinds {
        let mut kinds = Kinds::built_in(iri);
        kinds.add(self.kinds.get(iri).copied().unwrap_or_default());
        kinds
    }

    /// Gives the `individuals` their kind.
    pub fn add_individuals(&mut self) {
        for iri in std::mem::take(&mut self.individuals) {
            self.add(&iri, Kinds::of(EntityKind::NamedIndividual));
        }
    }

    pub fn add(&mut self, iri: &Iri, kinds: Kinds) {
        self.kinds.entry(iri.clone()).or_default().add(kinds);
    }

    pub fn iter(&self) -> impl Iterator<Item = (&Iri, Kinds)> {
        self.kinds.iter().map(|(iri, kinds)| (iri, *kinds))
    }

    /// Adds the entities that an axiom uses.
    pub fn note(&mut self, axiom: &AnnotatedAxiom) {
        Walk::new(self).annotated_component(axiom);
    }
}

impl Visit<Text> for &mut Signature {
    fn visit_class(&mut self, entity: &Class<Text>) {
        self.add(entity, Kinds::of(EntityKind::Class));
    }

    fn visit_named_individual(&mut self, entity: &NamedIndividual<Text>) {
        self.individuals.push(entity.0.clone());
    }

    fn visit_datatype(&mut self, entity: &Datatype<Text>) {
        self.add(entity, Kinds::of(EntityKind::Datatype));
    }

    fn visit_object_property(&mut self, entity: &ObjectProperty<Text>) {
        self.add(entity, Kinds::of(EntityKind::ObjectProperty));
    }

    fn visit_data_property(&mut self, entity: &DataProperty<Text>) {
        self.add(entity, Kinds::of(EntityKind::DataProperty));
    }

    fn visit_annotation_property(&mut self, entity: &AnnotationProperty<Text>) {
        self.add(entity, Kinds::of(EntityKind::AnnotationProperty));
    }
}
