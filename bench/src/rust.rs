//! Our reader of Rust beside syn, on the crates that this package is built from.

use std::fs;
use std::hint::black_box;
use std::path::Path;

use les_core::{Arena, Sources};
use les_transpile::internal::read_rust;

use crate::in_process::time;
use crate::search::copy_crates;
use crate::{Target, race, timed_row};

pub(crate) fn read() {
    let folder = tempfile::tempdir().unwrap();
    let bytes = copy_crates(folder.path());
    let texts = texts_in(folder.path());
    let ours = || {
        for text in &texts {
            let (arena, source) = (Arena::new(), Sources::new().add("file", text).unwrap());
            assert_eq!(black_box(read_rust(&arena, source)).1, []);
        }
    };
    let theirs = || {
        for text in &texts {
            black_box(syn::parse_file(text).unwrap());
        }
    };
    let times = race(7, [&mut || time(ours), &mut || time(theirs)]);
    let work = format!("read {:.1} MB of Rust, one thread", bytes as f64 / 1e6);
    timed_row(&work, times, "`syn::parse_file`", Target::Faster(10.0));
}

fn texts_in(path: &Path) -> Vec<String> {
    if !path.is_dir() {
        return vec![fs::read_to_string(path).unwrap()];
    }
    fs::read_dir(path).unwrap().flat_map(|entry| texts_in(&entry.unwrap().path())).collect()
}
