//! The least that a program can do with a file: copy it to standard output.

use std::io::{self, Write};

fn main() -> io::Result<()> {
    let path = std::env::args_os().nth(1).ok_or(io::ErrorKind::InvalidInput)?;
    io::stdout().write_all(&std::fs::read(path)?)
}
