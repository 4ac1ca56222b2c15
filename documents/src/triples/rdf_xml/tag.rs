//! What the start tag of an RDF/XML element says.

use oxrdf::{NamedNode, NamedOrBlankNode as Node};
use quick_xml::events::BytesStart;

use super::scope::{Scope, labelled, split};
use crate::error::{Fault, Parsed, excerpt};
use crate::model::RDF;
use crate::triples::flaws::Flaw;

/// The attributes that belong to the grammar. Apart from `type`, none names an element.
const ATTRIBUTES: [&str; 8] =
    ["about", "resource", "datatype", "nodeID", "parseType", "ID", "bagID", "type"];
/// The other names that stand for neither a class nor a property.
const RESERVED: [&str; 3] = ["RDF", "aboutEach", "aboutEachPrefix"];

/// What an element stands for, by its place.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Role {
    Root,
    Node,
    Property,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum ParseType {
    Resource,
    Collection,
    Literal,
}

pub(super) struct Tag {
    pub name: NamedNode,
    /// The node that a node element stands for, or that a property element has as its value.
    pub node: Option<Node>,
    /// The `rdf:ID` of a property element.
    pub statement: Option<NamedNode>,
    /// The `rdf:annotation` or `rdf:annotationNodeID` of a property element.
    pub reifier: Option<Node>,
    pub datatype: Option<NamedNode>,
    pub parse_type: Option<ParseType>,
    /// The `rdf:type` attribute.
    pub class: Option<NamedNode>,
    /// The attributes that are properties.
    pub properties: Vec<(NamedNode, String)>,
}

impl Tag {
    /// Enters the element.
    pub fn read(start: &BytesStart, role: Role, scope: &mut Scope) -> Parsed<Self> {
        let attributes = scope.enter(start)?;
        let mut tag = Self {
            name: NamedNode::new_unchecked(scope.expand(start.name().0)?),
            node: None,
            statement: None,
            reifier: None,
            datatype: None,
            parse_type: None,
            class: None,
            properties: Vec::new(),
        };
        tag.check_name(role)?;
        for (name, value) in attributes {
            let is_of_xml = name.get(..3).is_some_and(|start| start.eq_ignore_ascii_case("xml"));
            if role != Role::Root && !is_of_xml {
                tag.attribute(name, &value, role, scope)?;
            }
        }
        Ok(tag)
    }

    /// The fault of an element that `does` something.
    pub fn fault(&self, does: &str) -> Fault {
        Fault::syntax(format!("the element <{}> {does}", excerpt(self.name.as_str(), 200)))
    }

    fn check_name(&self, role: Role) -> Parsed<()> {
        let word = self.name.as_str().strip_prefix(RDF).unwrap_or_default();
        let is_reserved =
            || word != "type" && ATTRIBUTES.contains(&word) || RESERVED.contains(&word);
        Err(self.fault(&match role {
            Role::Root if word != "RDF" => format!("is not in the namespace <{RDF}>"),
            Role::Node if word == "li" || is_reserved() => "stands where a node is expected".into(),
            Role::Property if word == "Description" || is_reserved() => {
                "stands where a property is expected".into()
            }
            _ => return Ok(()),
        }))
    }

    fn attribute(&mut self, name: &str, value: &str, role: Role, scope: &mut Scope) -> Parsed<()> {
        let (prefix, local) = split(name);
        if !prefix.is_empty() && scope.namespace(prefix).is_none() {
            scope.expand(name)?;
        }
        let is_rdf = !prefix.is_empty() && scope.namespace(prefix) == Some(RDF);
        if is_rdf && role == Role::Property && ["annotation", "annotationNodeID"].contains(&local) {
            self.reifier =
                Some(if local == "annotation" { scope.node(value) } else { labelled(value) });
            return Ok(());
        }
        let word = ATTRIBUTES.into_iter().find(|word| word.eq_ignore_ascii_case(local));
        // In lower case and without a prefix, `id` is more likely that of HTML.
        let Some(word) = word.filter(|&word| is_rdf || prefix.is_empty() && word == local) else {
            if is_rdf && (RESERVED.contains(&local) || ["li", "Description"].contains(&local)) {
                return Err(self.fault(&format!("cannot have the attribute rdf:{local}")));
            }
            let iri =
                if prefix.is_empty() { scope.unqualified(name) } else { scope.expand(name)? };
            self.properties.push((NamedNode::new_unchecked(iri), value.into()));
            return Ok(());
        };
        let meant = match (word, role) {
            ("resource", Role::Node) => "about",
            ("about", Role::Property) => "resource",
            _ => word,
        };
        if !is_rdf || local != meant {
            scope.note(Flaw::MisspeltSyntax, &format!("{name} → rdf:{meant}"));
        }
        match (word, role) {
            ("about" | "resource", _) => return self.name_node(scope.node(value), role, scope),
            ("nodeID", _) => return self.name_node(labelled(value), role, scope),
            ("ID", Role::Node) => return self.name_node(scope.id(value).into(), role, scope),
            ("ID", _) => self.statement = Some(scope.id(value)),
            ("type", _) => self.class = Some(scope.iri(value)),
            ("datatype", Role::Property) => self.datatype = Some(scope.iri(value)),
            ("parseType", Role::Property) => self.parse_type = Some(parse_type(value, scope)),
            _ => scope.note(Flaw::StrayAttribute, name),
        }
        Ok(())
    }

    /// Of a property's two values, an IRI prevails over a blank node, as in the OWL API.
    fn name_node(&mut self, node: Node, role: Role, scope: &mut Scope) -> Parsed<()> {
        self.node = Some(match self.node.take() {
            Some(other) if other == node => node,
            Some(other)
                if role == Role::Property && other.is_blank_node() != node.is_blank_node() =>
            {
                scope.note(Flaw::StrayAttribute, "rdf:nodeID");
                if node.is_blank_node() { other } else { node }
            }
            Some(_) => {
                let does = "has more than one of rdf:about, rdf:ID, rdf:nodeID and rdf:resource";
                return Err(self.fault(does));
            }
            None => node,
        });
        Ok(())
    }
}

/// Older documents say `daml:collection` or `owl:collection`.
fn parse_type(value: &str, scope: &mut Scope) -> ParseType {
    let known = [
        ("Collection", ParseType::Collection),
        ("Resource", ParseType::Resource),
        ("Literal", ParseType::Literal),
    ];
    let word = split(value.trim()).1;
    let Some((name, meant)) = known.into_iter().find(|it| it.0.eq_ignore_ascii_case(word)) else {
        scope.note(Flaw::UnknownParseType, value);
        return ParseType::Literal;
    };
    if value != name {
        scope.note(Flaw::MisspeltSyntax, &format!("{value} → {name}"));
    }
    meant
}
