use std::path::PathBuf;

use les_core::Limits;

use super::{Language, Target};

/// The options of a [`Transpiler`](crate::Transpiler), as the stages read them.
#[derive(Clone, Debug, Default)]
pub(crate) struct Settings {
    pub(crate) target: Target,
    /// `None` lets each file's extension decide.
    pub(crate) language: Option<Language>,
    pub(crate) limits: Limits,
    pub(crate) macro_files: Vec<PathBuf>,
    pub(crate) variables: Vec<(String, String)>,
    pub(crate) line_directives: bool,
    /// Keep what leads from the output back to the source, for a compiler's messages.
    pub(crate) source_map: bool,
}
