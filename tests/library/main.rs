//! The library that the checker reads, against the real `std`.

mod unicode;

use std::path::{Path, PathBuf};

fn library() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../les-transpile/library")
}
