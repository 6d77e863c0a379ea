//! What the readers share in which a line break ends a statement: those of LESv3 and Gura.

use std::ops::Range;

#[derive(Clone, Copy, Debug)]
pub(super) struct Token<Kind> {
    pub(super) kind: Kind,
    /// Line breaks since the token or comment before, whether or not they count.
    pub(super) breaks: u32,
    pub(super) start: usize,
    pub(super) end: usize,
}

impl<Kind> Token<Kind> {
    pub(super) fn bytes(self) -> Range<usize> {
        self.start..self.end
    }
}

/// The brackets that are open while a statement with a fault is skipped. Braces are trusted most.
#[derive(Default)]
pub(super) struct OpenBrackets(Vec<u8>);

impl OpenBrackets {
    pub(super) fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// Gives up on the brackets inside the innermost brace.
    pub(super) fn unwind(&mut self) {
        self.0.truncate(self.0.iter().rposition(|&open| open == b'{').map_or(0, |brace| brace + 1));
    }

    pub(super) fn pass(&mut self, bracket: u8) {
        match bracket {
            b'(' | b'[' | b'{' => self.0.push(bracket),
            _ if bracket == b'}' || self.0.last() != Some(&b'{') => _ = self.0.pop(),
            _ => {}
        }
    }
}
