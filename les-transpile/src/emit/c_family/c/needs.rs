//! What code needs above it. Functions are written in any order, so they only note their needs, and
//! the name of a type or a helper depends on nothing but that type.

use les_core::Diagnostic;

use super::C;
use crate::check::subset::types::Ty;
use crate::pool::Pool;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Header {
    Inttypes,
    Math,
    Stdbool,
    Stddef,
    Stdint,
    Stdio,
    Stdlib,
    String,
}

const HEADERS: [&str; 8] = [
    "inttypes.h",
    "math.h",
    "stdbool.h",
    "stddef.h",
    "stdint.h",
    "stdio.h",
    "stdlib.h",
    "string.h",
];

/// What is needed for a type: its definition, or a helper.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Job {
    Type,
    Index,
    Divisor,
    Part,
    Filled,
    Saturate,
    Min,
    Max,
    Abs,
    Equal,
    Digits,
    PutChar,
    Fixed,
    Shortest,
}

#[derive(Default)]
pub(super) struct Needs<'a> {
    includes: [bool; HEADERS.len()],
    /// Each with the function that was the first to need it.
    pub(super) jobs: Vec<(Option<usize>, Job, Ty<'a>)>,
    pub(super) constants: Vec<usize>,
    /// Caller and callee.
    pub(super) calls: Vec<(usize, usize)>,
    pub(super) diagnostics: Vec<Diagnostic>,
}

impl<'a> Needs<'a> {
    pub(super) fn include(&mut self, headers: &[Header]) {
        headers.iter().for_each(|&header| self.includes[header as usize] = true);
    }

    pub(super) fn headers(&self) -> impl Iterator<Item = &'static str> {
        HEADERS
            .into_iter()
            .zip(self.includes)
            .filter_map(|(name, is_needed)| is_needed.then_some(name))
    }

    /// The same needs, with their types in the memory of `pool`.
    pub(super) fn copied_to<'p>(self, pool: &Pool<'p>) -> Needs<'p> {
        let Needs { includes, jobs, constants, calls, diagnostics } = self;
        let jobs = jobs.into_iter().map(|(by, job, ty)| (by, job, ty.copied_to(pool))).collect();
        Needs { includes, jobs, constants, calls, diagnostics }
    }
}

impl<'a> C<'a> {
    /// `name`, which `header` declares.
    pub(super) fn library(&mut self, header: Header, name: &'a str) -> &'a str {
        self.needs.include(&[header]);
        name
    }

    /// Notes that the file must define something, and gives its name.
    pub(super) fn need(&mut self, job: Job, ty: Ty<'a>) -> &'a str {
        if let Some(name) = self.needed_names.get(&(job, ty)) {
            return name;
        }
        let name = if job == Job::Type { self.spelling(ty) } else { self.helper_name(job, ty) };
        self.needed_names.insert((job, ty), name);
        self.needs.jobs.push((self.current, job, ty));
        name
    }

    /// Takes on the needs of the functions, in the order of the source.
    pub(super) fn adopt<'n>(&mut self, all: impl Iterator<Item = &'n Needs<'a>>)
    where
        'a: 'n,
    {
        let mut jobs: Vec<(_, _, _)> = Vec::new();
        for needs in all {
            self.needs.includes.iter_mut().zip(needs.includes).for_each(|(ours, it)| *ours |= it);
            self.needs.constants.extend(&needs.constants);
            self.needs.calls.extend(&needs.calls);
            self.needs.diagnostics.extend_from_slice(&needs.diagnostics);
            jobs.extend(&needs.jobs);
        }
        self.needs.diagnostics.sort_by_key(|diagnostic| diagnostic.span().start());
        jobs.sort_by_key(|&(function, ..)| function);
        for (_, job, ty) in jobs {
            self.need(job, ty);
        }
    }
}
