//! Scops as a library: ontology documents, the OWLlink daemon and the HTML report.
//!
//! The reasoner itself is the crate `scops-reasoner`.

pub use scops_owllink::{http, service};

pub mod report {
    //! The conflicts of a knowledge base as one HTML page.

    pub use scops_owllink::report::{Findings, Report, describe};
}

pub mod documents {
    //! Ontology documents: files in, axioms out, and back.
    //!
    //! [`load`] streams the axioms of documents and their imports, [`write()`] saves axioms, and
    //! [`Names`] turns single axioms into text that people read and type.

    pub use scops_documents::{
        DocumentError, Header, Limits, LoadOptions, Loaded, Names, Prefixes, Source, SourceWeight,
        Syntax, TextError, load, parse_axiom, parse_class_expression, write, write_to,
    };
}
