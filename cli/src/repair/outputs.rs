//! The files that `scops repair` writes: the ontology, the axioms that it lost, and the mappings
//! that it kept.

use std::path::{Path, PathBuf};

use scops::documents::Header;
use scops_documents::{Draft, KeptMappings, MappingFile};
use scops_reasoner::Repair;

use crate::failure::Failure;
use crate::input::Input;
use crate::target;
use crate::wording::count;

#[derive(clap::Args)]
pub struct Outputs {
    /// Where to write the repair: .ofn, .owx, .owl, .ttl, .nt, .trig, .nq or .jsonld, perhaps with .gz
    #[arg(short, long, value_name = "OUT", required_unless_present_any = ["removed", "mappings"])]
    output: Option<PathBuf>,

    /// Let the OUT of -o be one of the input files
    #[arg(long)]
    overwrite_input: bool,

    /// Write just the axioms that were removed or weakened, as an ontology
    #[arg(long, value_name = "OUT")]
    removed: Option<PathBuf>,

    /// Write the mappings that are kept, as they came. Give it once for each mapping file, or name
    /// a folder
    #[arg(long, value_name = "OUT")]
    mappings: Vec<PathBuf>,
}

impl Outputs {
    /// What can be refused by the names on the command line alone.
    pub fn check_early(&self, files: &[PathBuf]) -> Result<(), Failure> {
        self.check_against(files, if self.folder().is_some() { &[] } else { &self.mappings })
    }

    /// The same, once it is known which files were read, and which of them are mappings.
    pub fn check(&self, input: &Input) -> Result<(), Failure> {
        self.check_against(&input.files, &self.mapping_paths(&input.mappings)?)
    }

    fn check_against(&self, inputs: &[PathBuf], mappings: &[PathBuf]) -> Result<(), Failure> {
        let protected = if self.overwrite_input { &[] } else { inputs };
        self.output.iter().try_for_each(|path| target::check_ontology(path, protected))?;
        self.removed.iter().try_for_each(|path| target::check_ontology(path, inputs))?;
        mappings.iter().try_for_each(|path| target::check(path, inputs))?;
        let all = self.output.iter().chain(&self.removed).chain(mappings);
        target::check_apart(&Vec::from_iter(all.map(PathBuf::as_path)))
    }

    fn folder(&self) -> Option<&Path> {
        self.mappings.first().filter(|it| self.mappings.len() == 1 && it.is_dir()).map(|it| &**it)
    }

    /// Where each mapping file goes; none without `--mappings`.
    fn mapping_paths(&self, files: &[MappingFile]) -> Result<Vec<PathBuf>, Failure> {
        let name =
            |file: &MappingFile| Path::new(file.name()).file_name().unwrap_or_default().to_owned();
        match (self.folder(), self.mappings.len()) {
            (_, 1..) if files.is_empty() => {
                Err(Failure::input("--mappings: none of the files is an alignment or SSSOM"))
            }
            (Some(folder), _) => Ok(files.iter().map(|file| folder.join(name(file))).collect()),
            (_, given) if given == 0 || given == files.len() => Ok(self.mappings.clone()),
            _ => Err(Failure::input(format!(
                "--mappings: give it once for each of the {}, in their order, or name a folder",
                count(files.len(), "mapping file")
            ))),
        }
    }

    /// Saves no file unless all can be spelled. The repair's `axioms` are used up. Returns a line
    /// about each mapping file.
    pub fn write(&self, repair: &mut Repair, input: &Input) -> Result<Vec<String>, Failure> {
        let (mut drafts, mut lines) = (Vec::new(), Vec::new());
        for (file, path) in input.mappings.iter().zip(self.mapping_paths(&input.mappings)?) {
            let kept = KeptMappings::new(file, repair);
            drafts.push(Draft::new(&path, |out| kept.write(out))?);
            lines.push(summary(&path, &kept));
        }
        if let Some(path) = &self.removed {
            let axioms = repair.edits.iter().map(|edit| edit.axiom.axiom.clone());
            drafts.push(Draft::of_ontology(path, &Header::default(), &input.prefixes, axioms)?);
        }
        if let Some(path) = &self.output {
            // An import would bring back what the repair takes out.
            let header = Header { imports: Vec::new(), ..input.header.clone() };
            let axioms = std::mem::take(&mut repair.axioms);
            drafts.push(Draft::of_ontology(path, &header, &input.prefixes, axioms)?);
        }
        drafts.into_iter().try_for_each(Draft::save)?;
        Ok(lines)
    }
}

fn summary(path: &Path, mappings: &KeptMappings) -> String {
    let (kept, removed) = (count(mappings.kept(), "mapping"), mappings.removed());
    let unchecked = match mappings.skipped() {
        0 => String::new(),
        skipped => format!(", {skipped} skipped and left in unchecked"),
    };
    format!("{}: {kept} kept, {removed} taken out{unchecked}", path.display())
}
