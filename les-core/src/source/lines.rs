//! Lines and columns of byte offsets.

/// Where each line of a text starts. LF, CRLF and CR all end a line.
#[derive(Clone, Debug)]
pub(super) struct Lines(Vec<u32>);

impl Lines {
    pub(super) fn of(text: &str) -> Lines {
        let bytes = text.as_bytes();
        let first = if text.starts_with('\u{feff}') { 3 } else { 0 };
        let ends = memchr::memchr2_iter(b'\n', b'\r', bytes)
            .filter(|&at| bytes[at] == b'\n' || bytes.get(at + 1) != Some(&b'\n'));
        Lines([first].into_iter().chain(ends.map(|at| at as u32 + 1)).collect())
    }

    /// The index of the line that holds `offset`, and the offset at which that line starts.
    pub(super) fn find(&self, offset: usize) -> (usize, usize) {
        let line = self.0.partition_point(|&start| start as usize <= offset).saturating_sub(1);
        (line, (self.0[line] as usize).min(offset))
    }
}
