use std::borrow::Cow;
use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use les_core::{Limit, Limits};

/// Something to read: a file, or a text that stands for one.
#[derive(Clone, Copy, Debug)]
pub struct Input<'t> {
    path: Option<&'t Path>,
    /// What messages call the input when it has no path.
    label: &'static str,
    contents: Contents<'t>,
}

#[derive(Clone, Copy, Debug)]
enum Contents<'t> {
    File(&'t Path),
    Stdin,
    Bytes(&'t [u8]),
}

impl<'t> Input<'t> {
    /// A file, in UTF-8, or in UTF-16 with a byte-order mark.
    pub fn file(path: &'t Path) -> Self {
        Input { path: Some(path), label: "", contents: Contents::File(path) }
    }

    /// A text, which messages call `<input>`.
    pub fn text(text: &'t str) -> Self {
        Self::bytes(text.as_bytes())
    }

    /// The contents of a file, which messages call `<input>`.
    pub fn bytes(bytes: &'t [u8]) -> Self {
        Input { path: None, label: "<input>", contents: Contents::Bytes(bytes) }
    }

    /// Standard input, which messages call `<stdin>`.
    pub fn stdin() -> Self {
        Input { path: None, label: "<stdin>", contents: Contents::Stdin }
    }

    /// Treats the contents as those of the file at `path`, as for an editor's unsaved buffer.
    /// The path gives the name in messages, the language, and the folder of included files.
    #[must_use]
    pub fn with_path(self, path: &'t Path) -> Self {
        Input { path: Some(path), ..self }
    }

    /// This input with the contents that [`Input::load`] gave.
    #[cfg(feature = "cli")]
    pub(crate) fn with_bytes(self, bytes: &'t [u8]) -> Self {
        Input { contents: Contents::Bytes(bytes), ..self }
    }

    pub(crate) fn path(self) -> Option<&'t Path> {
        self.path
    }

    pub(crate) fn name(self) -> Cow<'t, str> {
        self.path.map_or(self.label.into(), Path::to_string_lossy)
    }

    /// The bytes, up to one more than the file-size limit allows, so that endless input ends.
    pub(crate) fn load(self, limits: &Limits) -> io::Result<Cow<'t, [u8]>> {
        let most = (limits.get(Limit::FileSize) as u64).saturating_add(1);
        let mut bytes = Vec::new();
        match self.contents {
            Contents::Bytes(bytes) => return Ok(bytes.into()),
            Contents::Stdin => io::stdin().lock().take(most).read_to_end(&mut bytes)?,
            Contents::File(path) => {
                let file = File::open(path)?;
                bytes.try_reserve_exact(file.metadata()?.len().min(most) as usize)?;
                file.take(most).read_to_end(&mut bytes)?
            }
        };
        Ok(bytes.into())
    }
}
