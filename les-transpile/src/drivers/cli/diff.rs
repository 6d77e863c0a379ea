//! Unified diffs.

use std::time::Duration;

use similar::TextDiff;

use crate::message::printable;

/// A diff of the file `name`. Nothing in it can steer a terminal.
pub(super) fn unified(name: &str, old: &str, new: &str) -> String {
    // Past this time the diff is still right, but may be longer than it need be.
    let lines = TextDiff::configure().timeout(Duration::from_secs(1)).diff_lines(old, new);
    let name = printable(name);
    let diff = lines.unified_diff().header(&name, &name).to_string();
    let mut shown = String::with_capacity(diff.len());
    let mut rest = &*diff;
    while let Some(end) = rest.find(['\n', '\r']) {
        let (ending, length) =
            if rest[end..].starts_with("\r\n") { ("\r\n", 2) } else { ("\n", 1) };
        shown.extend([&*printable(&rest[..end]), ending]);
        rest = &rest[end + length..];
    }
    shown
}
