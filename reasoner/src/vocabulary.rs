//! The IRIs that have a meaning to the reasoner.

/// The annotation that lets an axiom fail, at a price.
pub const WEIGHT: &str = "urn:scops:vocab#weight";
/// The annotation that ranks a weight above all weights of a lower priority.
pub const PRIORITY: &str = "urn:scops:vocab#priority";
/// The weight of an axiom that has none of its own, whatever `weightProperty` is. A loader copies
/// it from the header of a document, or the name of a graph, to each logical axiom there.
pub const DEFAULT_WEIGHT: &str = "urn:scops:vocab#defaultWeight";
/// The priority that goes with [`DEFAULT_WEIGHT`].
pub const DEFAULT_PRIORITY: &str = "urn:scops:vocab#defaultPriority";
/// A weight that a program wrote, whatever `weightProperty` is. It is rounded, and may be zero.
pub const CONFIDENCE: &str = "urn:scops:vocab#confidence";
/// The name of the file or graph that states an axiom.
pub const SOURCE: &str = "urn:scops:vocab#source";
/// The row of a mapping file that states an axiom.
pub const ROW: &str = "urn:scops:vocab#row";
/// The annotation that closes a class or an object property under circumscription.
pub const CLOSED: &str = "urn:scops:vocab#closed";
/// `owl:Thing`.
pub const THING: &str = "http://www.w3.org/2002/07/owl#Thing";
/// `owl:Nothing`.
pub const NOTHING: &str = "http://www.w3.org/2002/07/owl#Nothing";
/// `owl:topObjectProperty`.
pub const TOP_OBJECT_PROPERTY: &str = "http://www.w3.org/2002/07/owl#topObjectProperty";
/// `owl:bottomObjectProperty`.
pub const BOTTOM_OBJECT_PROPERTY: &str = "http://www.w3.org/2002/07/owl#bottomObjectProperty";
/// `owl:topDataProperty`.
pub const TOP_DATA_PROPERTY: &str = "http://www.w3.org/2002/07/owl#topDataProperty";
/// `owl:bottomDataProperty`.
pub const BOTTOM_DATA_PROPERTY: &str = "http://www.w3.org/2002/07/owl#bottomDataProperty";
/// `rdfs:label`.
pub const LABEL: &str = "http://www.w3.org/2000/01/rdf-schema#label";

/// A SWRL rule may have these two as properties.
pub(crate) const SAME_AS: &str = "http://www.w3.org/2002/07/owl#sameAs";
pub(crate) const DIFFERENT_FROM: &str = "http://www.w3.org/2002/07/owl#differentFrom";
