//! A canonical spelling of XML content, by which `rdf:XMLLiteral` values are compared.

use quick_xml::escape::{escape, partial_escape, unescape};
use quick_xml::events::Event;
use quick_xml::{Reader, XmlVersion};

/// The content with attributes sorted, empty elements expanded, and CDATA and references spelled in one way.
/// `None` if it is not well-balanced XML.
pub(super) fn canonical(content: &str) -> Option<String> {
    let mut reader = Reader::from_str(content);
    reader.config_mut().expand_empty_elements = true;
    let (mut output, mut depth) = (String::new(), 0usize);
    let text = |text: &str| partial_escape(text).replace('\r', "&#13;");
    loop {
        match reader.read_event().ok()? {
            Event::Start(tag) => {
                depth += 1;
                let mut attributes = Vec::new();
                for attribute in tag.attributes() {
                    let attribute = attribute.ok()?;
                    let value = escape(attribute.normalized_value(XmlVersion::Implicit1_0).ok()?);
                    let value =
                        value.replace('\t', "&#9;").replace('\n', "&#10;").replace('\r', "&#13;");
                    attributes.push(format!(" {}=\"{value}\"", attribute.key.0));
                }
                attributes.sort();
                output += &format!("<{}{}>", tag.name().0, attributes.concat());
            }
            Event::End(tag) => {
                depth = depth.checked_sub(1)?;
                output += &format!("</{}>", tag.name().0);
            }
            Event::Text(characters) => output += &text(&characters.xml10_content()),
            Event::CData(characters) => output += &text(&characters.xml10_content()),
            Event::GeneralRef(name) => output += &text(&unescape(&format!("&{};", &*name)).ok()?),
            Event::Comment(comment) => output += &format!("<!--{}-->", &*comment),
            Event::PI(instruction) => output += &format!("<?{}?>", &*instruction),
            Event::Empty(_) | Event::Decl(_) | Event::DocType(_) => return None,
            Event::Eof => return (depth == 0).then_some(output),
        }
    }
}
