//! A text under edit, with its byte offsets and the protocol's positions, which count UTF-16 units.

use std::cell::OnceCell;
use std::ops::Range;

use lsp_types::{self as lsp, Position};
use ropey::Rope;

/// Neither an edit nor a position costs more for a long text, or a long line.
pub(super) struct Text {
    /// LF, CRLF and CR all end a line.
    rope: Rope,
    joined: OnceCell<String>,
}

impl Text {
    pub(super) fn new(text: String) -> Self {
        Text { rope: Rope::from_str(&text), joined: text.into() }
    }

    pub(super) fn as_str(&self) -> &str {
        self.joined.get_or_init(|| String::from(&self.rope))
    }

    pub(super) fn replace(&mut self, range: lsp::Range, text: &str) {
        let (start, end) = (self.index(range.start), self.index(range.end));
        self.rope.remove(start..end.max(start));
        self.rope.insert(start, text);
        self.joined.take();
    }

    pub(super) fn position(&self, offset: usize) -> Position {
        let rope = &self.rope;
        let index = rope.byte_to_char(offset.min(rope.len_bytes()));
        let line = rope.char_to_line(index);
        let units = rope.char_to_utf16_cu(index) - rope.char_to_utf16_cu(rope.line_to_char(line));
        Position::new(line as u32, units as u32)
    }

    pub(super) fn range(&self, bytes: Range<usize>) -> lsp::Range {
        lsp::Range::new(self.position(bytes.start), self.position(bytes.end))
    }

    pub(super) fn offset(&self, position: Position) -> usize {
        self.rope.char_to_byte(self.index(position))
    }

    /// In characters. A position beyond its line, or beyond the text, means the end of that.
    fn index(&self, position: Position) -> usize {
        let rope = &self.rope;
        let line = position.line as usize;
        if line >= rope.len_lines() {
            return rope.len_chars();
        }
        let (start, mut end) = (rope.line_to_char(line), rope.line_to_char(line + 1));
        while end > start && matches!(rope.char(end - 1), '\n' | '\r') {
            end -= 1;
        }
        let unit = rope.char_to_utf16_cu(start) + position.character as usize;
        rope.utf16_cu_to_char(unit.min(rope.len_utf16_cu())).min(end)
    }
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
}
