//! What code needs above it: headers, helpers, and warnings that must be turned off.

use rustc_hash::FxHashMap;

use super::C;
use super::helpers::Helper;
use crate::check::types::Ty;
use crate::emit::c_family::curly::Line;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Header {
    Inttypes,
    Math,
    Stdarg,
    Stdbool,
    Stddef,
    Stdint,
    Stdio,
    Stdlib,
    String,
}

const HEADERS: [&str; 9] = [
    "inttypes.h",
    "math.h",
    "stdarg.h",
    "stdbool.h",
    "stddef.h",
    "stdint.h",
    "stdio.h",
    "stdlib.h",
    "string.h",
];

/// What a compiler warns of, though the Rust says just that.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Warning {
    SelfComparison,
    LongString,
    /// Only a panic ends it.
    Recursion,
}

#[derive(Default)]
pub(super) struct Needs<'a> {
    pub(super) includes: [bool; HEADERS.len()],
    pub(super) warnings: Vec<Warning>,
    pub(super) helper_names: FxHashMap<(Helper, Ty), &'a str>,
    /// Each comes after those that it uses.
    pub(super) helpers: Vec<Line<'a>>,
}

impl Needs<'_> {
    pub(super) fn include(&mut self, headers: &[Header]) {
        headers.iter().for_each(|&header| self.includes[header as usize] = true);
    }

    pub(super) fn has(&self, header: Header) -> bool {
        self.includes[header as usize]
    }

    pub(super) fn headers(&self) -> impl Iterator<Item = &'static str> + use<> {
        HEADERS
            .into_iter()
            .zip(self.includes)
            .filter_map(|(name, is_needed)| is_needed.then_some(name))
    }

    pub(super) fn allow(&mut self, warning: Warning) {
        if !self.warnings.contains(&warning) {
            self.warnings.push(warning);
        }
    }
}

impl Warning {
    pub(super) fn pragma(self) -> String {
        let (compilers, name) = match self {
            Warning::SelfComparison => ("defined(__GNUC__)", "tautological-compare"),
            Warning::LongString => ("defined(__GNUC__)", "overlength-strings"),
            Warning::Recursion => ("defined(__clang__) || __GNUC__ >= 12", "infinite-recursion"),
        };
        format!("#if {compilers}\n#pragma GCC diagnostic ignored \"-W{name}\"\n#endif")
    }
}

impl<'a> C<'a> {
    /// `name`, which `header` declares.
    pub(super) fn library(&mut self, header: Header, name: &'a str) -> &'a str {
        self.needs.include(&[header]);
        name
    }
}
