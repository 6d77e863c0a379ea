//! Between byte offsets and the protocol's positions, which count UTF-16 units; and between paths and URIs.

use std::cell::Cell;
use std::ops::Range;
use std::path::{Path, PathBuf};

use lsp_types::{self as lsp, Position, Uri};
use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, percent_decode_str, utf8_percent_encode};

pub(super) struct Text {
    text: String,
    /// Where each line starts. LF, CRLF and CR all end one.
    starts: Vec<usize>,
    /// The last offset asked about, and its position: a long line is not counted anew for each token.
    last: Cell<(usize, Position)>,
}

impl Text {
    pub(super) fn new(text: String) -> Self {
        let ends =
            text.match_indices(['\n', '\r']).filter(|&(at, _)| !text[at..].starts_with("\r\n"));
        let starts = [0].into_iter().chain(ends.map(|(at, _)| at + 1)).collect();
        Text { text, starts, last: Cell::default() }
    }

    pub(super) fn as_str(&self) -> &str {
        &self.text
    }

    pub(super) fn position(&self, offset: usize) -> Position {
        let mut before = (0..=offset.min(self.text.len())).rev();
        let offset = before.find(|&at| self.text.is_char_boundary(at)).unwrap_or(0);
        let line = self.starts.partition_point(|&start| start <= offset) - 1;
        let (from, counted) = match self.last.get() {
            (from, at) if at.line as usize == line && from <= offset => (from, at.character),
            _ => (self.starts[line], 0),
        };
        let position = Position::new(
            line as u32,
            counted + self.text[from..offset].encode_utf16().count() as u32,
        );
        self.last.set((offset, position));
        position
    }

    pub(super) fn range(&self, bytes: Range<usize>) -> lsp::Range {
        lsp::Range::new(self.position(bytes.start), self.position(bytes.end))
    }

    /// A position beyond its line, or beyond the text, means the end of that.
    pub(super) fn offset(&self, position: Position) -> usize {
        let Some(&start) = self.starts.get(position.line as usize) else { return self.text.len() };
        let mut units = 0;
        let end = self.text[start..].find(|c: char| {
            units += c.len_utf16();
            units > position.character as usize || c == '\n' || c == '\r'
        });
        end.map_or(self.text.len(), |end| start + end)
    }
}

pub(super) fn path_of(uri: &Uri) -> Option<PathBuf> {
    let (_, path) = uri.as_str().strip_prefix("file://")?.split_once('/')?;
    let path = percent_decode_str(path).decode_utf8_lossy();
    Some(if cfg!(windows) { path.as_ref().into() } else { format!("/{path}").into() })
}

pub(super) fn uri_of(path: &Path) -> Option<Uri> {
    const ESCAPED: &AsciiSet =
        &NON_ALPHANUMERIC.remove(b'/').remove(b'.').remove(b'-').remove(b'_');
    let path = std::path::absolute(path).ok()?.to_str()?.replace(std::path::MAIN_SEPARATOR, "/");
    format!("file:///{}", utf8_percent_encode(path.trim_start_matches('/'), ESCAPED)).parse().ok()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn positions_count_utf16_units_on_any_kind_of_line() {
        let text = Text::new("a\r\né😀b\rc\n".into());
        for (offset, line, character) in
            [(9, 1, 3), (5, 1, 1), (10, 1, 4), (0, 0, 0), (11, 2, 0), (13, 3, 0)]
        {
            assert_eq!(text.position(offset), Position::new(line, character));
            assert_eq!(text.offset(Position::new(line, character)), offset);
        }
        let beyond = [(0, 9), (1, 2), (9, 0)]
            .map(|(line, character)| text.offset(Position::new(line, character)));
        assert_eq!(beyond, [1, 5, 13]);
    }

    #[cfg(unix)]
    #[test]
    fn a_path_survives_as_a_uri() {
        let path = Path::new("/my files/é#1%.les");
        assert_eq!(uri_of(path).unwrap().as_str(), "file:///my%20files/%C3%A9%231%25.les");
        assert_eq!(path_of(&uri_of(path).unwrap()).unwrap(), path);
    }
}
