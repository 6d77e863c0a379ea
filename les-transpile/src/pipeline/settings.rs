use std::fmt;
use std::path::PathBuf;
use std::sync::Arc;

use les_core::Limits;

use super::{Language, Target};
use crate::emit::{CrateSettings, Part};
use crate::expand::engine::Macro;

/// The options of a [`Transpiler`](crate::Transpiler), as the stages read them.
#[derive(Clone, Debug, Default)]
pub(crate) struct Settings {
    pub(crate) target: Target,
    /// `None` lets each file's extension decide.
    pub(crate) language: Option<Language>,
    pub(crate) limits: Limits,
    pub(crate) macro_files: Vec<PathBuf>,
    pub(crate) variables: Vec<(String, String)>,
    pub(crate) macros: Macros,
    pub(crate) trace: bool,
    pub(crate) line_directives: bool,
    pub(crate) c_part: Part,
    pub(crate) of_crate: CrateSettings,
    /// Keep what leads from the output back to the source, for a compiler's messages.
    pub(crate) source_map: bool,
    #[cfg(all(feature = "tokens", feature = "comptime"))]
    pub(crate) store: Option<Arc<super::Store>>,
}

/// The user's macros in Rust, by name.
#[derive(Clone, Default)]
pub(crate) struct Macros(pub(crate) Vec<(String, Arc<dyn Macro>)>);

impl fmt::Debug for Macros {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.0.iter().map(|(name, _)| name)).finish()
    }
}
