//! RDF/XML, in which elements for nodes and for properties alternate.
//!
//! The open elements are a stack on the heap, since a list nests as deep as it is long.

mod literal;
mod scope;
mod tag;

use std::borrow::Cow;

use oxrdf::vocab::rdf;
use oxrdf::{
    BlankNode, GraphNameRef, LiteralRef, NamedNode, NamedNodeRef, NamedOrBlankNode as Node,
    NamedOrBlankNodeRef, TermRef, TripleRef,
};
use quick_xml::Reader;
use quick_xml::events::{BytesStart, Event};

use self::literal::XmlLiteral;
use self::scope::{Scope, malformed, referred};
use self::tag::{ParseType, Role, Tag};
use super::flaws::Flaw;
use super::reified::reification;
use super::{Notes, Parser, QuadSink};
use crate::error::{Fault, Parsed};
use crate::model::RDF;
use crate::xml;

/// How many tags and texts pass between two looks at the monitor.
const EVENTS_PER_CHECK: usize = 1 << 10;

pub(super) fn parse(text: &str, parser: Parser, sink: &mut QuadSink) -> Parsed<Notes> {
    let text = xml::without_doctype(text, parser.limits, parser.monitor)?;
    let mut reader = Reader::from_str(&text);
    reader.config_mut().expand_empty_elements = true;
    let mut walk =
        Walk { scope: Scope::new(&text, parser.base), sink, open: Vec::new(), blanks: 0 };
    let mut has_root = false;
    for count in 0usize.. {
        if count.is_multiple_of(EVENTS_PER_CHECK) {
            parser.monitor.check().map_err(Fault::stopped)?;
        }
        let event = reader.read_event();
        let offset = if event.is_ok() { reader.buffer_position() } else { reader.error_position() };
        walk.scope.move_to(offset as usize);
        let outcome = match event.map_err(malformed) {
            Ok(Event::Eof) if has_root && walk.open.is_empty() => break,
            Ok(Event::Eof) => {
                Err(Fault::syntax("the document does not end with the end of its root element"))
            }
            Ok(Event::Start(_))
                if walk.open.is_empty() && std::mem::replace(&mut has_root, true) =>
            {
                Err(Fault::syntax("a second root element"))
            }
            Ok(Event::DocType(_)) => Err(Fault::syntax("a declaration outside the DOCTYPE")),
            event => event.and_then(|event| walk.event(event)),
        };
        outcome.map_err(|it| it.at(walk.scope.read().trim_ascii_end().len()).by_line_of(&text))?;
    }
    Ok(walk.scope.notes)
}

fn is_blank(text: &str) -> bool {
    text.trim_ascii().is_empty()
}

/// An element whose end has not come yet.
enum Open<'t> {
    /// `rdf:RDF`.
    Root,
    /// A node, and how many `rdf:li` it has had.
    Node(Node, usize),
    Property(Box<Property<'t>>),
    /// The last cell so far, if any.
    Collection(Link, Option<Node>),
    Literal(Link, XmlLiteral),
}

/// A triple that waits for its object.
struct Link {
    subject: Node,
    predicate: NamedNode,
    /// The name under which the triple is reified.
    name: Option<NamedNode>,
    /// The same in RDF 1.2.
    reifier: Option<Node>,
}

/// A property element without `rdf:parseType`. Only its content tells what its value is.
struct Property<'t> {
    link: Link,
    tag: Tag,
    text: Cow<'t, str>,
    has_nodes: bool,
}

struct Walk<'t, 's, 'q> {
    scope: Scope<'t>,
    sink: &'s mut QuadSink<'q>,
    open: Vec<Open<'t>>,
    blanks: u128,
}

impl<'t> Walk<'t, '_, '_> {
    fn event(&mut self, event: Event<'t>) -> Parsed<()> {
        if let Some(Open::Literal(_, literal)) = self.open.last_mut()
            && literal.take(&event, &mut self.scope)?
        {
            return Ok(());
        }
        match event {
            Event::Start(start) => return self.start(&start),
            Event::End(_) => return self.end(),
            Event::Text(text) => self.text(text.into_inner()),
            Event::CData(text) => self.text(text.into_inner()),
            Event::GeneralRef(reference) => self.text(referred(&reference)?),
            _ => {}
        }
        Ok(())
    }

    fn text(&mut self, text: Cow<'t, str>) {
        match self.open.last_mut() {
            Some(Open::Property(property)) if !property.has_nodes => match &mut property.text {
                so_far if so_far.is_empty() => *so_far = text,
                so_far => so_far.to_mut().push_str(&text),
            },
            _ => self.skip(&text),
        }
    }

    fn skip(&mut self, text: &str) {
        if !is_blank(text) {
            self.scope.note(Flaw::StrayText, text.trim_ascii());
        }
    }

    fn start(&mut self, start: &BytesStart) -> Parsed<()> {
        let opened = match self.open.pop() {
            Some(Open::Property(property)) if self.is_markup(start, &property) => {
                self.scope.note(Flaw::Markup, &format!("<{}>", start.name().0));
                let Property { link, tag, text, .. } = *property;
                let mut literal = XmlLiteral::after(&text, tag.datatype);
                literal.take(&Event::Start(start.borrow()), &mut self.scope)?;
                Open::Literal(link, literal)
            }
            Some(Open::Node(subject, mut items)) => {
                let tag = Tag::read(start, Role::Property, &mut self.scope)?;
                let opened = self.start_property(subject.clone(), &mut items, tag)?;
                self.open.push(Open::Node(subject, items));
                opened
            }
            None if start.local_name().as_ref() == "RDF" => {
                Tag::read(start, Role::Root, &mut self.scope)?;
                Open::Root
            }
            mut parent => {
                let tag = Tag::read(start, Role::Node, &mut self.scope)?;
                let node = self.start_node(tag, parent.as_mut())?;
                self.open.extend(parent);
                Open::Node(node, 0)
            }
        };
        self.open.push(opened);
        Ok(())
    }

    /// Whether an element is part of the property's text, though the grammar expects a node.
    fn is_markup(&self, start: &BytesStart, property: &Property) -> bool {
        let Property { tag, text, has_nodes, .. } = property;
        let is_in_text = || {
            let is_lowercase = start.local_name().as_ref().starts_with(char::is_lowercase);
            tag.datatype.is_some() || !is_blank(text) || is_lowercase && self.scope.is_text_next()
        };
        let is_xml = tag.datatype.as_ref().is_some_and(|it| *it == rdf::XML_LITERAL);
        !has_nodes && tag.node.is_none() && (is_xml || is_in_text() && !self.scope.is_rdf(start))
    }

    fn start_node(&mut self, mut tag: Tag, parent: Option<&mut Open>) -> Parsed<Node> {
        let node = tag.node.take().unwrap_or_else(|| self.blank());
        if tag.name.as_str().strip_prefix(RDF) != Some("Description") {
            self.emit(&node, rdf::TYPE, &tag.name)?;
        }
        self.describe(&node, &tag)?;
        match parent {
            Some(Open::Property(property)) => {
                if property.tag.node.is_some() {
                    return Err(property.tag.fault("both names its value and holds a node"));
                } else if std::mem::replace(&mut property.has_nodes, true) {
                    self.scope.note(Flaw::SeveralValues, property.tag.name.as_str());
                }
                self.skip(&std::mem::take(&mut property.text));
                self.complete(&property.link, &node)?;
            }
            Some(Open::Collection(link, last)) => {
                let cell = self.blank();
                self.append(link, last.as_ref(), (&cell).into())?;
                self.emit(&cell, rdf::FIRST, &node)?;
                *last = Some(cell);
            }
            _ => {}
        }
        Ok(node)
    }

    fn start_property(
        &mut self,
        subject: Node,
        items: &mut usize,
        mut tag: Tag,
    ) -> Parsed<Open<'t>> {
        let predicate = if tag.name.as_str().strip_prefix(RDF) == Some("li") {
            *items += 1;
            NamedNode::new_unchecked(format!("{RDF}_{items}"))
        } else {
            tag.name.clone()
        };
        let link =
            Link { subject, predicate, name: tag.statement.take(), reifier: tag.reifier.take() };
        let Some(parse_type) = tag.parse_type else {
            let property = Property { link, tag, text: "".into(), has_nodes: false };
            return Ok(Open::Property(property.into()));
        };
        self.leave_out_datatype(&tag);
        if parse_type == ParseType::Resource {
            if tag.node.is_some() {
                self.scope.note(Flaw::MisspeltSyntax, "rdf:parseType=\"Resource\" on a named node");
            }
            let node = tag.node.take().unwrap_or_else(|| self.blank());
            self.complete(&link, &node)?;
            self.describe(&node, &tag)?;
            return Ok(Open::Node(node, 0));
        } else if tag.node.is_some() {
            return Err(tag.fault("both names its value and has an rdf:parseType"));
        }
        self.leave_out_properties(&tag);
        Ok(match parse_type {
            ParseType::Collection => Open::Collection(link, None),
            _ => Open::Literal(link, XmlLiteral::after("", Some(rdf::XML_LITERAL.into()))),
        })
    }

    fn end(&mut self) -> Parsed<()> {
        match self.open.pop() {
            Some(Open::Property(property)) => self.end_property(*property)?,
            Some(Open::Collection(link, last)) => {
                self.append(&link, last.as_ref(), rdf::NIL.into())?
            }
            Some(Open::Literal(link, literal)) => {
                let (text, datatype) = literal.finish();
                self.complete_with_text(&link, &text, datatype.as_ref())?;
            }
            Some(Open::Root | Open::Node(..)) | None => {}
        }
        self.scope.leave();
        Ok(())
    }

    fn end_property(&mut self, property: Property) -> Parsed<()> {
        let Property { link, mut tag, text, has_nodes } = property;
        let describes = tag.class.is_some() || !tag.properties.is_empty();
        if has_nodes {
            self.leave_out_datatype(&tag);
            self.leave_out_properties(&tag);
            Ok(())
        } else if is_blank(&text) && (tag.node.is_some() || describes && tag.datatype.is_none()) {
            self.leave_out_datatype(&tag);
            let node = tag.node.take().unwrap_or_else(|| self.blank());
            self.complete(&link, &node)?;
            self.describe(&node, &tag)
        } else if tag.node.is_some() {
            Err(tag.fault("both names its value and holds text"))
        } else {
            self.leave_out_properties(&tag);
            self.complete_with_text(&link, &text, tag.datatype.as_ref())
        }
    }

    fn leave_out_datatype(&mut self, tag: &Tag) {
        if tag.datatype.is_some() {
            self.scope.note(Flaw::StrayAttribute, "rdf:datatype");
        }
    }

    fn leave_out_properties(&mut self, tag: &Tag) {
        let names = tag.properties.iter().map(|(name, _)| name.as_str());
        for name in names.chain(tag.class.as_ref().map(|_| "rdf:type")) {
            self.scope.note(Flaw::StrayAttribute, name);
        }
    }

    /// States what the attributes of a tag say about a node.
    fn describe(&mut self, node: &Node, tag: &Tag) -> Parsed<()> {
        tag.class.iter().try_for_each(|class| self.emit(node, rdf::TYPE, class))?;
        let language = self.scope.language();
        for (predicate, text) in &tag.properties {
            self.emit(node, predicate.as_ref(), literal(text, None, language.as_deref()))?;
        }
        Ok(())
    }

    /// Goes on with a list after its last cell so far.
    fn append(&mut self, link: &Link, last: Option<&Node>, rest: TermRef) -> Parsed<()> {
        match last {
            Some(last) => self.emit(last, rdf::REST, rest),
            None => self.complete(link, rest),
        }
    }

    fn complete_with_text(
        &mut self,
        link: &Link,
        text: &str,
        datatype: Option<&NamedNode>,
    ) -> Parsed<()> {
        let language = self.scope.language();
        self.complete(link, literal(text, datatype, language.as_deref()))
    }

    fn complete<'o>(&mut self, link: &Link, object: impl Into<TermRef<'o>>) -> Parsed<()> {
        let object = object.into();
        self.emit(&link.subject, link.predicate.as_ref(), object)?;
        if let Some(reifier) = &link.reifier {
            let (term, triple) =
                (self.blank(), TripleRef::new(&link.subject, &link.predicate, object));
            for triple in reification(reifier.as_ref(), term.as_ref(), triple) {
                self.emit(triple.subject, triple.predicate, triple.object)?;
            }
        }
        let Some(statement) = link.name.clone().map(Node::from) else { return Ok(()) };
        self.emit(&statement, rdf::TYPE, rdf::STATEMENT)?;
        self.emit(&statement, rdf::SUBJECT, &link.subject)?;
        self.emit(&statement, rdf::PREDICATE, &link.predicate)?;
        self.emit(&statement, rdf::OBJECT, object)
    }

    fn emit<'s, 'o>(
        &mut self,
        subject: impl Into<NamedOrBlankNodeRef<'s>>,
        predicate: NamedNodeRef,
        object: impl Into<TermRef<'o>>,
    ) -> Parsed<()> {
        let triple = TripleRef::new(subject.into(), predicate, object.into());
        (self.sink)(triple.in_graph(GraphNameRef::DefaultGraph), self.scope.read())
    }

    fn blank(&mut self) -> Node {
        self.blanks += 1;
        BlankNode::new_from_unique_id(self.blanks).into()
    }
}

/// A datatype prevails over the language, unless it is the datatype of texts with a language.
fn literal<'a>(
    text: &'a str,
    datatype: Option<&'a NamedNode>,
    language: Option<&'a str>,
) -> LiteralRef<'a> {
    match (datatype.filter(|it| language.is_none() || **it != rdf::LANG_STRING), language) {
        (Some(datatype), _) => LiteralRef::new_typed_literal(text, datatype),
        (None, Some(language)) => LiteralRef::new_language_tagged_literal_unchecked(text, language),
        (None, None) => LiteralRef::new_simple_literal(text),
    }
}
