//! The small flaws that an RDF document is read in spite of.

use super::standard_namespace;
use crate::model::STANDARD_PREFIXES;
use crate::text::flaws;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Flaw {
    OddIri,
    PrefixedIri,
    BlankIri,
    NearNamespace,
    UndeclaredPrefix,
    LanguageTag,

    NoNamespace,
    RelativeNamespace,
    OddId,
    MisspeltSyntax,
    UnknownParseType,
    StrayAttribute,
    StrayText,
    Markup,
    SeveralValues,

    Backslash,
    LineBreak,
    StrayDot,
    NoFinalDot,
    EqualsSign,

    UndefinedKey,
    RelativeIri,
    AnnotationKey,
}

impl Flaw {
    /// What is wrong, and how it was read.
    #[rustfmt::skip]
    fn description(self) -> &'static str {
        match self {
            Self::OddIri => "IRIs with characters that an IRI may not hold were kept as they are",
            Self::PrefixedIri => "IRIs that look like prefixed names were not expanded, and have no meaning in OWL",
            Self::BlankIri => "IRIs that start with `_:` were read as blank nodes",
            Self::NearNamespace => "namespaces that only resemble a standard one have no meaning in OWL",
            Self::UndeclaredPrefix => "prefixes that are not declared were guessed",
            Self::LanguageTag => "language tags that are not well formed were kept, with `-` for any `_`",
            Self::NoNamespace => "XML names without a namespace were read as relative IRIs, so that `A` is not `#A`",
            Self::RelativeNamespace => "names in a relative namespace were resolved against the base",
            Self::OddId => "values of rdf:ID that are no XML names were accepted",
            Self::MisspeltSyntax => "misspelt or misplaced words of RDF/XML were corrected",
            Self::UnknownParseType => "elements with an unknown rdf:parseType were read as XML literals",
            Self::StrayAttribute => "attributes that have no meaning where they stand were left out",
            Self::StrayText => "text outside any literal was left out",
            Self::Markup => "markup without rdf:parseType=\"Literal\" was read as part of its literal",
            Self::SeveralValues => "further nodes in one property element were read as further values",
            Self::Backslash => "strings with an unknown escape keep their backslashes",
            Self::LineBreak => "strings without triple quotation marks were read across a line break",
            Self::StrayDot => "full stops that end no statement were left out",
            Self::NoFinalDot => "the last statement has no full stop, so the document may be cut short",
            Self::EqualsSign => "`=` was read as owl:sameAs",
            Self::UndefinedKey => "keys that the JSON-LD context does not map to an IRI were left out, but not the nodes inside them",
            Self::RelativeIri => "triples with an IRI that is not absolute were left out",
            Self::AnnotationKey => "JSON-LD-star is not read, so any weight under this key was left out",
        }
    }
}

/// The flaws of one RDF document.
#[derive(Default)]
pub(crate) struct Flaws(flaws::Flaws);

impl Flaws {
    /// `read` is the text up to the flaw, or empty if that is not known.
    pub(super) fn note(&mut self, flaw: Flaw, example: &str, read: &[u8]) {
        self.0.note_after(flaw.description(), example, read);
    }

    /// Notes what is odd about an IRI as it is written.
    pub(super) fn check_iri(&mut self, iri: &str, read: &[u8]) {
        let is_odd =
            |byte| matches!(byte, 0..=b' ' | b'"' | b'<' | b'>' | b'^' | b'`' | b'{'..=b'}');
        // Without an early exit, many bytes are tested at once.
        if iri.bytes().fold(false, |found, byte| found | is_odd(byte)) {
            self.note(Flaw::OddIri, iri, read);
        } else if !iri.starts_with("http")
            && iri.split_once(':').is_some_and(|it| standard_namespace(it.0).is_some())
        {
            self.note(Flaw::PrefixedIri, iri, read);
        }
    }

    pub(super) fn check_namespace(&mut self, namespace: &str) {
        let core = |iri: &str| {
            let rest = iri.split_once("://").map_or(iri, |it| it.1);
            rest.trim_start_matches("www.").trim_end_matches(['#', '/']).to_ascii_lowercase()
        };
        // Without its `#`, the namespace of `xsd:` is that of XML Schema's own elements.
        let is_near = |(name, standard): (&str, &str)| {
            namespace != standard
                && core(namespace) == core(standard)
                && (name != "xsd" || standard.strip_suffix('#') != Some(namespace))
        };
        if STANDARD_PREFIXES.into_iter().any(is_near) {
            self.note(Flaw::NearNamespace, namespace, &[]);
        }
    }

    /// A language tag as it is read.
    pub(super) fn language(&mut self, tag: &str, read: &[u8]) -> String {
        let is_part = |it: &str| !it.is_empty() && it.bytes().all(|it| it.is_ascii_alphanumeric());
        if !tag.is_empty() && !tag.split('-').all(is_part) {
            self.note(Flaw::LanguageTag, tag, read);
        }
        tag.replace('_', "-").to_ascii_lowercase()
    }

    pub fn warnings(&self) -> impl Iterator<Item = String> {
        self.0.warnings()
    }
}
