//! The IRIs that give RDF triples their meaning in OWL. They are the first terms to be interned.

use crate::model::{CHARACTERISTICS, OBO_IN_OWL, OWL, RDF, RDFS, SCOPS, SWRL, XSD};

/// The number of an interned term.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Id(pub u32);

macro_rules! vocabulary {
    ($($name:ident = $namespace:ident $local:literal,)*) => {
        #[allow(non_camel_case_types, clippy::upper_case_acronyms)]
        enum Position { $($name),* }
        $(pub const $name: Id = Id(Position::$name as u32);)*
        /// The namespace and local name of each, by [`Id`].
        pub const VOCABULARY: &[(&str, &str)] = &[$(($namespace, $local)),*];
    };
}

vocabulary! {
    TYPE = RDF "type",
    FIRST = RDF "first",
    REST = RDF "rest",
    NIL = RDF "nil",
    LIST = RDF "List",
    PROPERTY = RDF "Property",
    SUBJECT = RDF "subject",
    PREDICATE = RDF "predicate",
    OBJECT = RDF "object",
    RESOURCE = RDFS "Resource",
    RDFS_CLASS = RDFS "Class",
    DATATYPE = RDFS "Datatype",
    SUB_CLASS_OF = RDFS "subClassOf",
    SUB_PROPERTY_OF = RDFS "subPropertyOf",
    DOMAIN = RDFS "domain",
    RANGE = RDFS "range",
    ONTOLOGY = OWL "Ontology",
    IMPORTS = OWL "imports",
    VERSION_IRI = OWL "versionIRI",
    CLASS = OWL "Class",
    OBJECT_PROPERTY = OWL "ObjectProperty",
    DATATYPE_PROPERTY = OWL "DatatypeProperty",
    ANNOTATION_PROPERTY = OWL "AnnotationProperty",
    ONTOLOGY_PROPERTY = OWL "OntologyProperty",
    NAMED_INDIVIDUAL = OWL "NamedIndividual",
    OWL_DATA_RANGE = OWL "DataRange",
    RESTRICTION = OWL "Restriction",
    SELF_RESTRICTION = OWL "SelfRestriction",
    DEPRECATED_CLASS = OWL "DeprecatedClass",
    DEPRECATED_PROPERTY = OWL "DeprecatedProperty",
    DEPRECATED = OWL "deprecated",
    THING = OWL "Thing",
    NOTHING = OWL "Nothing",
    FUNCTIONAL_PROPERTY = OWL "FunctionalProperty",
    INVERSE_FUNCTIONAL_PROPERTY = OWL "InverseFunctionalProperty",
    REFLEXIVE_PROPERTY = OWL "ReflexiveProperty",
    IRREFLEXIVE_PROPERTY = OWL "IrreflexiveProperty",
    SYMMETRIC_PROPERTY = OWL "SymmetricProperty",
    ASYMMETRIC_PROPERTY = OWL "AsymmetricProperty",
    TRANSITIVE_PROPERTY = OWL "TransitiveProperty",
    EQUIVALENT_CLASS = OWL "equivalentClass",
    DISJOINT_WITH = OWL "disjointWith",
    DISJOINT_UNION_OF = OWL "disjointUnionOf",
    HAS_KEY = OWL "hasKey",
    EQUIVALENT_PROPERTY = OWL "equivalentProperty",
    PROPERTY_DISJOINT_WITH = OWL "propertyDisjointWith",
    INVERSE_OF = OWL "inverseOf",
    PROPERTY_CHAIN_AXIOM = OWL "propertyChainAxiom",
    SAME_AS = OWL "sameAs",
    DIFFERENT_FROM = OWL "differentFrom",
    INTERSECTION_OF = OWL "intersectionOf",
    UNION_OF = OWL "unionOf",
    COMPLEMENT_OF = OWL "complementOf",
    ONE_OF = OWL "oneOf",
    DATATYPE_COMPLEMENT_OF = OWL "datatypeComplementOf",
    ON_DATATYPE = OWL "onDatatype",
    WITH_RESTRICTIONS = OWL "withRestrictions",
    ON_PROPERTY = OWL "onProperty",
    ON_CLASS = OWL "onClass",
    ON_DATA_RANGE = OWL "onDataRange",
    SOME_VALUES_FROM = OWL "someValuesFrom",
    ALL_VALUES_FROM = OWL "allValuesFrom",
    HAS_VALUE = OWL "hasValue",
    HAS_SELF = OWL "hasSelf",
    MIN_CARDINALITY = OWL "minCardinality",
    MAX_CARDINALITY = OWL "maxCardinality",
    CARDINALITY = OWL "cardinality",
    MIN_QUALIFIED_CARDINALITY = OWL "minQualifiedCardinality",
    MAX_QUALIFIED_CARDINALITY = OWL "maxQualifiedCardinality",
    QUALIFIED_CARDINALITY = OWL "qualifiedCardinality",
    ALL_DIFFERENT = OWL "AllDifferent",
    ALL_DISJOINT_CLASSES = OWL "AllDisjointClasses",
    ALL_DISJOINT_PROPERTIES = OWL "AllDisjointProperties",
    MEMBERS = OWL "members",
    DISTINCT_MEMBERS = OWL "distinctMembers",
    NEGATIVE_PROPERTY_ASSERTION = OWL "NegativePropertyAssertion",
    SOURCE_INDIVIDUAL = OWL "sourceIndividual",
    ASSERTION_PROPERTY = OWL "assertionProperty",
    TARGET_INDIVIDUAL = OWL "targetIndividual",
    TARGET_VALUE = OWL "targetValue",
    AXIOM = OWL "Axiom",
    ANNOTATION = OWL "Annotation",
    ANNOTATED_SOURCE = OWL "annotatedSource",
    ANNOTATED_PROPERTY = OWL "annotatedProperty",
    ANNOTATED_TARGET = OWL "annotatedTarget",
    IMP = SWRL "Imp",
    BODY = SWRL "body",
    HEAD = SWRL "head",
    VARIABLE = SWRL "Variable",
    ATOM_LIST = SWRL "AtomList",
    BUILTIN_CLASS = SWRL "Builtin",
    CLASS_ATOM = SWRL "ClassAtom",
    DATA_RANGE_ATOM = SWRL "DataRangeAtom",
    INDIVIDUAL_PROPERTY_ATOM = SWRL "IndividualPropertyAtom",
    DATAVALUED_PROPERTY_ATOM = SWRL "DatavaluedPropertyAtom",
    SAME_INDIVIDUAL_ATOM = SWRL "SameIndividualAtom",
    DIFFERENT_INDIVIDUALS_ATOM = SWRL "DifferentIndividualsAtom",
    BUILTIN_ATOM = SWRL "BuiltinAtom",
    CLASS_PREDICATE = SWRL "classPredicate",
    DATA_RANGE = SWRL "dataRange",
    PROPERTY_PREDICATE = SWRL "propertyPredicate",
    BUILTIN = SWRL "builtin",
    ARGUMENTS = SWRL "arguments",
    ARGUMENT_1 = SWRL "argument1",
    ARGUMENT_2 = SWRL "argument2",
}

/// The predicates of the triples that state an axiom by themselves.
pub const STATING: [Id; 16] = [
    TYPE,
    SUB_CLASS_OF,
    EQUIVALENT_CLASS,
    DISJOINT_WITH,
    DISJOINT_UNION_OF,
    HAS_KEY,
    SUB_PROPERTY_OF,
    EQUIVALENT_PROPERTY,
    PROPERTY_DISJOINT_WITH,
    INVERSE_OF,
    PROPERTY_CHAIN_AXIOM,
    DOMAIN,
    RANGE,
    SAME_AS,
    DIFFERENT_FROM,
    IMPORTS,
];

/// The types of the nodes that stand for an axiom or an annotation.
pub const AXIOM_TYPES: [Id; 7] = [
    AXIOM,
    ANNOTATION,
    ALL_DIFFERENT,
    ALL_DISJOINT_CLASSES,
    ALL_DISJOINT_PROPERTIES,
    NEGATIVE_PROPERTY_ASSERTION,
    IMP,
];

/// The predicates that build a class or a data range from others, or from its members.
pub const CONNECTIVES: [Id; 4] = [INTERSECTION_OF, UNION_OF, COMPLEMENT_OF, ONE_OF];

impl Id {
    pub fn is_vocabulary(self) -> bool {
        (self.0 as usize) < VOCABULARY.len()
    }

    /// Whether this term has a meaning in OWL that it would lose as an ordinary property.
    pub fn is_logical(self) -> bool {
        self.is_vocabulary()
            && ![FIRST, REST, SUBJECT, PREDICATE, OBJECT, DEPRECATED].contains(&self)
    }

    /// Whether this is a predicate of class expressions or data ranges, which are listed together.
    pub fn builds_expression(self) -> bool {
        (INTERSECTION_OF..=QUALIFIED_CARDINALITY).contains(&self)
    }

    /// Whether this predicate says what a restriction demands. These too are listed together.
    pub fn constrains(self) -> bool {
        (SOME_VALUES_FROM..=QUALIFIED_CARDINALITY).contains(&self)
    }

    /// Whether this is a predicate of SWRL atoms, which come last.
    pub fn builds_atom(self) -> bool {
        (CLASS_PREDICATE..=ARGUMENT_2).contains(&self)
    }

    /// Whether this predicate gives a named class or datatype a definition.
    pub fn defines(self) -> bool {
        CONNECTIVES.contains(&self)
            || [ON_PROPERTY, ON_DATATYPE, DATATYPE_COMPLEMENT_OF].contains(&self)
    }
}

/// The types that stand for the [`CHARACTERISTICS`], each with its name.
pub fn characteristic_types() -> impl Iterator<Item = (Id, &'static str)> {
    let types = [
        FUNCTIONAL_PROPERTY,
        INVERSE_FUNCTIONAL_PROPERTY,
        REFLEXIVE_PROPERTY,
        IRREFLEXIVE_PROPERTY,
        SYMMETRIC_PROPERTY,
        ASYMMETRIC_PROPERTY,
        TRANSITIVE_PROPERTY,
    ];
    types.into_iter().zip(CHARACTERISTICS)
}

/// Whether this is one of the types of SWRL atoms, which are listed together above.
pub fn is_atom_type(class: Id) -> bool {
    (CLASS_ATOM..=BUILTIN_ATOM).contains(&class)
}

/// Whether OWL keeps an IRI for its own use. That includes the facets of XML Schema.
pub fn is_reserved(iri: &str) -> bool {
    iri.starts_with("http://www.w3.org/")
        && [OWL, RDF, RDFS, SWRL, XSD].iter().any(|it| iri.starts_with(it))
}

/// Whether an IRI is of a vocabulary that is expected to annotate without being declared.
pub fn usually_annotates(iri: &str) -> bool {
    const NAMESPACES: [&str; 7] = [
        SCOPS,
        OBO_IN_OWL,
        "http://purl.obolibrary.org/obo/IAO_",
        "http://purl.org/dc/",
        "http://purl.org/vocab/vann/",
        "http://creativecommons.org/ns#",
        "http://www.w3.org/2004/02/skos/core#",
    ];
    NAMESPACES.iter().any(|namespace| iri.starts_with(namespace))
}
