//! A file's text, and the way back to bytes that are saved as it was.

use std::borrow::Cow;

use les_core::Syntax;

pub(crate) struct Saved<'b> {
    bytes: &'b [u8],
    text: Cow<'b, str>,
    /// Whether its lines end in CR alone. In `text` they end in LF.
    has_bare_returns: bool,
}

impl<'b> Saved<'b> {
    /// `None` if the bytes are no text.
    pub(crate) fn of(bytes: &'b [u8]) -> Option<Self> {
        let text = les_core::decode(bytes, Syntax::Les2).ok()?;
        let has_bare_returns = !text.contains('\n') && text.contains('\r');
        let text = if has_bare_returns { text.replace('\r', "\n").into() } else { text };
        Some(Saved { bytes, text, has_bare_returns })
    }

    pub(crate) fn text(&self) -> &str {
        &self.text
    }

    pub(crate) fn into_text(self) -> String {
        self.text.into_owned()
    }

    /// `text` with the line ends and any UTF-8 byte-order mark that the file has.
    pub(crate) fn as_shown<'t>(&self, text: &'t str) -> Cow<'t, str> {
        let text =
            if self.has_bare_returns { text.replace('\n', "\r").into() } else { Cow::from(text) };
        if self.bytes.starts_with("\u{feff}".as_bytes()) {
            format!("\u{feff}{text}").into()
        } else {
            text
        }
    }

    /// The bytes of the file if it held `text`.
    pub(crate) fn with_text(&self, text: &str) -> Vec<u8> {
        let text = self.as_shown(text);
        let units = || [0xfeff].into_iter().chain(text.encode_utf16());
        match self.bytes {
            [0xff, 0xfe, ..] => units().flat_map(u16::to_le_bytes).collect(),
            [0xfe, 0xff, ..] => units().flat_map(u16::to_be_bytes).collect(),
            _ => text.into_owned().into_bytes(),
        }
    }
}
