//! Unified diffs.

use std::fmt::Write;
use std::path::Path;
use std::time::{Duration, Instant};

use ariadne::Color;
use rustc_hash::FxHashMap;
use similar::{Algorithm, DiffOp, DiffTag};

use super::console::Look;
use crate::message::printable;

/// The lines that are shown around a change.
const CONTEXT: usize = 3;
/// Past this time the diff is still right, but may be longer than it need be.
const PATIENCE: Duration = Duration::from_secs(5);

/// A diff of the file `name`, for people. Nothing in it can steer a terminal.
pub(super) fn unified(name: &str, old: &str, new: &str, look: Look) -> String {
    let name = printable(name);
    write(&format!("--- {name}\n+++ {name}"), old, new, look.max(Look::Plain))
}

/// A diff that `git apply` and `patch -p1` take in the working directory.
pub(super) fn for_git(path: &Path, old: &str, new: &str, look: Look) -> String {
    let here = std::env::current_dir().unwrap_or_default();
    let parts =
        path.strip_prefix(here).unwrap_or(path).iter().filter(|part| *part != "." && *part != "/");
    let name = parts.map(|part| part.as_encoded_bytes()).collect::<Vec<_>>().join(&b'/');
    let [before, after] = ["a/", "b/"].map(|side| match str::from_utf8(&name) {
        Ok(name) if printable(name) == name && !name.contains(['"', '\\', '\t']) => {
            format!("{side}{name}{}", if name.contains(' ') { "\t" } else { "" })
        }
        _ => {
            let escaped = |&byte: &u8| {
                if byte.is_ascii_graphic() && !b"\"\\".contains(&byte) {
                    char::from(byte).into()
                } else {
                    format!("\\{byte:03o}")
                }
            };
            format!("\"{side}{}\"", name.iter().map(escaped).collect::<String>())
        }
    });
    write(&format!("--- {before}\n+++ {after}"), old, new, look)
}

fn write(header: &str, old: &str, new: &str, look: Look) -> String {
    let [old, new] = [old, new].map(lines);
    let mut diff = format!("{}\n", look.paint(header, Color::Magenta));
    for hunk in similar::group_diff_ops(operations(&old, &new), CONTEXT) {
        let heading = similar::udiff::UnifiedHunkHeader::new(&hunk).to_string();
        _ = writeln!(diff, "{}", look.paint(&heading, Color::Cyan));
        for operation in hunk {
            let (tag, before, after) = operation.as_tag_tuple();
            if tag == DiffTag::Equal {
                old[before].iter().for_each(|line| write_line(&mut diff, ' ', line, look));
            } else {
                old[before].iter().for_each(|line| write_line(&mut diff, '-', line, look));
                new[after].iter().for_each(|line| write_line(&mut diff, '+', line, look));
            }
        }
    }
    diff
}

/// As git has them: only a line feed ends one.
fn lines(text: &str) -> Vec<&str> {
    let mut start = 0;
    let ends = memchr::memchr_iter(b'\n', text.as_bytes()).map(|at| at + 1).chain([text.len()]);
    ends.map(|end| &text[std::mem::replace(&mut start, end)..end])
        .filter(|line| !line.is_empty())
        .collect()
}

fn write_line(diff: &mut String, sign: char, line: &str, look: Look) {
    let text = line.strip_suffix("\r\n").or(line.strip_suffix('\n')).unwrap_or(line);
    let shown = if look == Look::Exact {
        format!("{sign}{text}")
    } else {
        format!("{sign}{}", printable(text))
    };
    match sign {
        '-' => *diff += &look.paint(&shown, Color::Red),
        '+' => *diff += &look.paint(&shown, Color::Green),
        _ => *diff += &shown,
    }
    *diff += if text.len() < line.len() {
        &line[text.len()..]
    } else {
        "\n\\ No newline at end of file\n"
    };
}

/// Lines that only one side has are left out of the search, whose time grows with the square of
/// the differences that it must find.
fn operations(old: &[&str], new: &[&str]) -> Vec<DiffOp> {
    let same = |(a, b): &(&&str, &&str)| a == b;
    let head = old.iter().zip(new).take_while(same).count();
    let tail = old[head..].iter().rev().zip(new[head..].iter().rev()).take_while(same).count();
    let mut numbers =
        FxHashMap::with_capacity_and_hasher(old.len() - head - tail, Default::default());
    let numbered = [old, new].map(|lines| {
        let number = |line| {
            let next = numbers.len();
            *numbers.entry(line).or_insert(next)
        };
        lines[head..lines.len() - tail].iter().copied().map(number).collect::<Vec<usize>>()
    });
    let mut sides = vec![[false; 2]; numbers.len()];
    for (side, lines) in numbered.iter().enumerate() {
        lines.iter().for_each(|&number| sides[number][side] = true);
    }
    let [(old_at, old_numbers), (new_at, new_numbers)]: [(Vec<usize>, Vec<usize>); 2] = numbered
        .map(|lines| (head..).zip(lines).filter(|&(_, number)| sides[number] == [true; 2]).unzip());
    let deadline = Some(Instant::now() + PATIENCE);
    let found = similar::capture_diff_slices_deadline(
        Algorithm::Myers,
        &old_numbers,
        &new_numbers,
        deadline,
    );
    let equal = found
        .iter()
        .filter(|it| it.tag() == DiffTag::Equal)
        .flat_map(|it| it.old_range().zip(it.new_range()));
    let middle = equal.map(|(before, after)| (old_at[before], new_at[after]));
    let pairs = (0..head)
        .zip(0..head)
        .chain(middle)
        .chain((old.len() - tail..old.len()).zip(new.len() - tail..));

    let (mut operations, mut old_index, mut new_index) = (Vec::new(), 0, 0);
    for (before, after) in pairs.chain([(old.len(), new.len())]) {
        if (before, after) != (old_index, new_index) {
            operations.push(DiffOp::Replace {
                old_index,
                old_len: before - old_index,
                new_index,
                new_len: after - new_index,
            });
        }
        match operations.last_mut() {
            _ if before == old.len() => {}
            Some(DiffOp::Equal { len, .. }) => *len += 1,
            _ => operations.push(DiffOp::Equal { old_index: before, new_index: after, len: 1 }),
        }
        (old_index, new_index) = (before + 1, after + 1);
    }
    operations
}
