//! Entity references: the predefined ones, and those that a DOCTYPE declares in the document.
//!
//! Nothing outside the document is ever read, and expansion is bounded.

use quick_xml::escape::resolve_xml_entity;
use quick_xml::events::BytesRef;
use rustc_hash::FxHashMap;

use super::Fault;

/// How deep entities may refer to entities.
const MAX_NESTING: usize = 16;
/// Entities may expand to this many bytes, plus `GROWTH` for each byte of the document.
const ALLOWANCE: u64 = 1 << 20;
const GROWTH: u64 = 10;

pub(super) struct Entities {
    declared: FxHashMap<String, String>,
    expanded: u64,
    /// The bytes that one reference, or those in one attribute, may expand to.
    at_once: u64,
}

impl Entities {
    pub fn new(at_once: usize) -> Self {
        Self { declared: FxHashMap::default(), expanded: 0, at_once: at_once as u64 }
    }

    /// Takes in the `ENTITY` declarations of a DOCTYPE.
    pub fn declare(&mut self, doctype: &str) -> Result<(), Fault> {
        let mut rest = doctype;
        while let Some((_, markup)) = rest.split_once("<!") {
            rest = if let Some(comment) = markup.strip_prefix("--") {
                comment.split_once("-->").map_or("", |(_, after)| after)
            } else if let Some(declaration) = markup.strip_prefix("ENTITY") {
                self.declare_one(declaration.trim_start())?
            } else {
                markup
            };
        }
        Ok(())
    }

    /// Appends `text` with its references replaced. `position` is how much of the document is read.
    pub fn expand(&mut self, text: &str, position: u64, out: &mut String) -> Result<(), Fault> {
        let limit = (ALLOWANCE + GROWTH * position).saturating_sub(self.expanded).min(self.at_once);
        let mut budget = limit;
        let result = self.replace(text, 0, &mut budget, out);
        self.expanded += limit - budget;
        result
    }

    fn declare_one<'a>(&mut self, declaration: &'a str) -> Result<&'a str, Fault> {
        let (name, definition) =
            declaration.split_once(char::is_whitespace).ok_or("an ENTITY has no value")?;
        if name == "%" {
            return Err("parameter entities are not supported".into());
        }
        let definition = definition.trim_start();
        let Some(quote) = definition.chars().next().filter(|c| matches!(c, '"' | '\'')) else {
            return Err(format!("the entity '{name}' is external, and those are never read").into());
        };
        let (value, rest) = definition[1..].split_once(quote).ok_or("an ENTITY has no end")?;
        self.declared.entry(name.into()).or_insert_with(|| value.into());
        Ok(rest)
    }

    fn replace(
        &self,
        mut text: &str,
        nesting: usize,
        budget: &mut u64,
        out: &mut String,
    ) -> Result<(), Fault> {
        while let Some((before, reference)) = text.split_once('&') {
            out.push_str(before);
            let (name, after) = reference.split_once(';').ok_or("an '&' is not written '&amp;'")?;
            text = after;
            let character = BytesRef::new(name).resolve_char_ref();
            if let Some(character) = character.map_err(|error| error.to_string())? {
                out.push(character);
            } else if let Some(predefined) = resolve_xml_entity(name) {
                out.push_str(predefined);
            } else {
                let value = self.declared.get(name);
                let value = value.ok_or_else(|| format!("the entity '{name}' is not declared"))?;
                if value.contains('<') {
                    return Err(
                        format!("the entity '{name}' holds markup; only text is read").into()
                    );
                }
                match budget.checked_sub(value.len() as u64 + 1) {
                    Some(left) if nesting < MAX_NESTING => *budget = left,
                    _ => {
                        return Err(Fault::Limit(format!(
                            "the entity '{name}' expands beyond the limit"
                        )));
                    }
                }
                self.replace(value, nesting + 1, budget, out)?;
            }
        }
        out.push_str(text);
        Ok(())
    }
}
