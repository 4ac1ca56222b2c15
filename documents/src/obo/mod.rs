//! Reads the OBO flat file format, by the mapping to OWL of its version 1.4.

mod annotations;
mod line;
mod logic;

use horned_owl::model::{AnnotationAssertion, SubAnnotationPropertyOf};
use rustc_hash::{FxHashMap, FxHashSet};
use scops_reasoner::owl::{self, AnnotatedAxiom, Axiom, EntityKind, Iri};

use self::annotations::is_annotating;
use self::line::{Line, Stanza, unescape_bare};
use self::logic::conditions;
use crate::error::{Fault, Parsed, excerpt};
use crate::functional;
use crate::model::{self, Annotations, OBO, OBO_IN_OWL, SCOPS, STANDARD_PREFIXES};
use crate::reading::{Reading, Scope};
use crate::text::flaws::Flaws;

struct Translator<'t, 'r, 'a> {
    reading: &'r mut Reading<'a>,
    /// The namespace of identifiers without a prefix.
    local_namespace: String,
    /// Identifiers with their IRIs. A relation's shorthand is here from the start.
    iris: FxHashMap<String, Iri>,
    /// The annotation properties behind tags.
    tags: FxHashMap<&'t str, Iri>,
    relations: FxHashSet<Iri>,
    /// The relations that are annotation properties.
    metadata: FxHashSet<Iri>,
    /// The relations that hold between classes themselves.
    class_level: FxHashSet<Iri>,
    flaws: Flaws,
}

/// Reads a whole document.
pub(crate) fn read(text: &str, reading: &mut Reading) -> Parsed<()> {
    let stanzas = line::stanzas(text, || reading.step(0))?;
    let mut translator = Translator {
        reading,
        local_namespace: format!("{OBO}{}#", stanzas[0].value("ontology").unwrap_or("TEMP")),
        iris: FxHashMap::default(),
        tags: FxHashMap::default(),
        relations: FxHashSet::default(),
        metadata: FxHashSet::default(),
        class_level: FxHashSet::default(),
        flaws: Flaws::default(),
    };
    translator.identify(&stanzas[0]);
    for stanza in stanzas.iter().filter(|stanza| stanza.kind == "Typedef") {
        translator.note_relation(stanza);
    }
    translator.header(&stanzas[0])?;
    stanzas[1..].iter().try_for_each(|stanza| translator.stanza(stanza))?;
    translator.reading.document.warnings.extend(translator.flaws.warnings());
    Ok(())
}

impl<'t> Translator<'t, '_, '_> {
    /// The IRIs, imports and prefixes in the header.
    fn identify(&mut self, header: &Stanza) {
        let document = &mut *self.reading.document;
        let location = |name: &str| match name.contains(':') || name.ends_with(".obo") {
            true => name.to_owned(),
            false => format!("{OBO}{}.owl", name.trim_end_matches(".owl")),
        };
        if let Some(name) = header.value("ontology") {
            document.header.iri = Some(owl::iri(&location(name.trim_end_matches(".obo"))));
            let version = header.value("data-version").filter(|_| !name.contains(':'));
            document.header.version =
                version.map(|version| owl::iri(&format!("{OBO}{name}/{version}/{name}.owl")));
        }
        document.prefixes.insert("obo".into(), OBO.into());
        for line in header.tagged("idspace") {
            if let [prefix, namespace, ..] = line.pieces()[..] {
                document.prefixes.insert(prefix.into(), namespace.into());
            }
        }
        for line in header.tagged("import") {
            let import = self.reading.absolute(&location(line.value));
            self.reading.import(import);
        }
    }

    /// A relation without a prefix is shorthand for its `xref`, the last in RO or BFO for choice.
    fn note_relation(&mut self, stanza: &Stanza) {
        let Some(id) = stanza.value("id") else { return };
        let xrefs = stanza.tagged("xref").filter_map(|line| line.pieces().first().copied());
        let xrefs: Vec<_> = xrefs.collect();
        let chosen = xrefs.iter().rfind(|xref| xref.starts_with("RO:") || xref.starts_with("BFO:"));
        let xref = chosen.or(xrefs.first()).copied();
        let iri =
            self.iri(xref.filter(|xref| !id.contains(':') && xref.contains(':')).unwrap_or(id));
        self.iris.insert(id.into(), iri.clone());
        if stanza.tagged("is_class_level").any(Line::is_true) {
            self.class_level.insert(iri.clone());
        }
        match stanza.tagged("is_metadata_tag").any(Line::is_true) {
            true => self.metadata.insert(iri),
            false => self.relations.insert(iri),
        };
    }

    fn iri(&mut self, id: &str) -> Iri {
        if let Some(iri) = self.iris.get(id) {
            return iri.clone();
        }
        let meant = unescape_bare(id);
        let iri = owl::iri(&match meant.split_once(':') {
            None => format!("{}{meant}", self.local_namespace),
            Some((prefix, local)) => match self.namespace(prefix) {
                Some(namespace) => format!("{namespace}{local}"),
                None if local.starts_with("//") || prefix == "urn" => meant.clone(),
                None if local.contains('_') => format!("{OBO}{prefix}#_{local}"),
                None => format!("{OBO}{prefix}_{local}"),
            },
        });
        self.iris.insert(id.into(), iri.clone());
        iri
    }

    fn namespace(&self, prefix: &str) -> Option<&str> {
        let mut known =
            STANDARD_PREFIXES.iter().chain(&[("scops", SCOPS), ("oboInOwl", OBO_IN_OWL)]);
        let declared = self.reading.document.prefixes.get(prefix).map(String::as_str);
        declared.or_else(|| known.find(|it| it.0 == prefix).map(|it| it.1))
    }

    fn header(&mut self, header: &Stanza<'t>) -> Parsed<()> {
        for line in &header.lines {
            match line.tag {
                "ontology" | "data-version" | "import" | "idspace" | "owl-axioms" => {}
                "subsetdef" => self.definition(line, "SubsetProperty")?,
                "synonymtypedef" => self.definition(line, "SynonymTypeProperty")?,
                tag => {
                    if tag.starts_with("treat-xrefs-as") {
                        let text = format!("`{tag}: {}`", line.value);
                        self.reading.leave_out(&text, "the macro is kept, but not applied");
                    }
                    let (annotation, ann) = self.annotation(line)?;
                    let added = self.reading.annotate_header(owl::Annotation { ann, ..annotation });
                    added.map_err(|fault| fault.at(line.offset))?;
                }
            }
        }
        header.tagged("owl-axioms").try_for_each(|line| self.embedded(line))
    }

    /// The axioms that OBO has no tags for, as a document in functional syntax.
    fn embedded(&mut self, line: &Line) -> Parsed<()> {
        let header = self.reading.document.header.clone();
        let prefixes = self.reading.document.prefixes.clone();
        functional::read(&unescape_bare(line.value), self.reading)
            .map_err(|fault| fault.at(line.offset))?;
        (self.reading.document.header, self.reading.document.prefixes) = (header, prefixes);
        Ok(())
    }

    fn definition(&mut self, line: &Line, parent: &str) -> Parsed<()> {
        let id = line.pieces().first().copied().ok_or_else(|| line.malformed("an identifier"))?;
        let (sub, sup) = (self.iri(id).into(), owl::iri(&format!("{OBO_IN_OWL}{parent}")).into());
        self.tell(SubAnnotationPropertyOf { sub, sup }, Annotations::new(), line.offset)
    }

    fn stanza(&mut self, stanza: &Stanza<'t>) -> Parsed<()> {
        let fault = |cause: &str| {
            Fault::syntax(format!("[{}] {cause}", excerpt(stanza.kind, 40))).at(stanza.offset)
        };
        let mut ids = stanza.tagged("id");
        let id = ids.next().ok_or_else(|| fault("has no `id`"))?;
        let subject: Iri = self.one(id)?;
        for other in ids.filter(|other| other.value != id.value) {
            self.flaws.note("a second `id` in a stanza starts no new one", other.value);
        }
        let kind = match stanza.kind {
            "Term" => EntityKind::Class,
            "Typedef" if self.metadata.contains(&subject) => EntityKind::AnnotationProperty,
            "Typedef" => EntityKind::ObjectProperty,
            "Instance" => EntityKind::NamedIndividual,
            _ => return Err(fault("is not [Term], [Typedef] or [Instance]")),
        };
        self.tell(model::declaration(kind, subject.clone()), Annotations::new(), stanza.offset)?;
        if kind == EntityKind::Class {
            self.definitions(&subject, stanza)?;
        }
        for line in &stanza.lines {
            let is_definition = matches!(line.tag, "intersection_of" | "union_of");
            if is_definition && kind == EntityKind::Class {
                continue;
            } else if is_definition {
                self.leave_out(&subject, line, "it has no meaning in OWL");
            } else if conditions(line) == 1 {
                self.leave_out(&subject, line, "`gci_relation` and `gci_filler` need each other");
                continue;
            } else if line.tag == "alt_id" {
                self.merged(kind, &subject, line)?;
            }
            if let Some(axiom) = self.logical(kind, &subject, line)? {
                let ann = self.qualifiers(line);
                self.tell(axiom, ann, line.offset)?;
            } else {
                if kind != EntityKind::AnnotationProperty && !is_annotating(line) {
                    let flaw = "tags that state no axiom here were read as annotations";
                    self.flaws.note(flaw, line.tag);
                }
                let (annotation, ann) = self.annotation(line)?;
                self.tell(
                    AnnotationAssertion::new((&subject).into(), annotation),
                    ann,
                    line.offset,
                )?;
            }
        }
        Ok(())
    }

    /// An `alt_id` names an obsolete entity that was merged into `subject`.
    fn merged(&mut self, kind: EntityKind, subject: &Iri, line: &Line) -> Parsed<()> {
        let obsolete = self.iri(line.value);
        self.tell(model::declaration(kind, obsolete.clone()), Annotations::new(), line.offset)?;
        let deprecated = model::xsd_literal("true", "boolean").into();
        for (tag, value) in [("is_obsolete", deprecated), ("replaced_by", subject.clone().into())] {
            let annotation = model::annotation(self.tag(tag), value);
            let axiom = AnnotationAssertion::new((&obsolete).into(), annotation);
            self.tell(axiom, Annotations::new(), line.offset)?;
        }
        Ok(())
    }

    fn leave_out(&mut self, subject: &Iri, line: &Line, why: &str) {
        self.reading.leave_out(&format!("`{}: {}` of <{subject}>", line.tag, line.value), why);
    }

    fn tell(&mut self, axiom: impl Into<Axiom>, ann: Annotations, offset: usize) -> Parsed<()> {
        self.reading.step(offset)?;
        self.reading.tell(AnnotatedAxiom::new(axiom, ann)).map_err(|fault| fault.at(offset))
    }
}
