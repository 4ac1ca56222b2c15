//! `--weight`: the trust in a source, given from outside.

use scops::documents::SourceWeight;

use crate::failure::Failure;

#[derive(clap::Args)]
#[group(id = "weights")]
pub struct Args {
    /// Weigh the logical axioms of a file, an ontology IRI or a graph name that have no weight of their own
    #[arg(long = "weight", value_name = "SOURCE=W[@PRIORITY]", help_heading = "Settings")]
    pub given: Vec<SourceWeight>,
}

/// Fails on the first of the weights that have matched nothing.
pub fn refuse(unmatched: &[SourceWeight]) -> Result<(), Failure> {
    unmatched.first().map_or(Ok(()), |weight| {
        Err(Failure::input(format!(
            "--weight {weight} matches nothing: SOURCE must be a file that is loaded, its ontology IRI, or the name of a graph in it"
        )))
    })
}
