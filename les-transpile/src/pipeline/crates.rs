//! Makes one crate of an input that becomes C or C#.

use std::path::PathBuf;

use les_core::Node;
use les_core::internal::Provenance;

use super::Target;
use super::job::{Job, Staged};
use crate::check::input::{self, Cfg, Setting};
use crate::read::rust::Holds;

/// The environment variable that has the index of the test to run.
pub(crate) const TEST_INDEX: &str = "LES_TEST";

impl<'a> Job<'a> {
    pub(super) fn prepare_for_checking(&mut self, trees: Vec<Node<'a>>) -> Staged<Vec<Node<'a>>> {
        let (settings, of_crate) = (self.settings, &self.settings.of_crate);
        if settings.target == Target::Rust
            || settings.target == Target::CSharp && self.imports_lemp_prelude
        {
            return Ok(trees);
        }
        let root = PathBuf::from(self.sources.texts().next().map_or("", |it| it.name()));
        let cfg = Cfg::complete(
            of_crate.cfg.iter().map(String::as_str).chain(of_crate.runs_tests.then_some("test")),
        );
        let setting = Setting {
            arena: self.arena,
            limits: &settings.limits,
            cfg: &cfg,
            edition: of_crate.edition,
            files: Some((settings, &root)),
        };
        let prepared = input::prepare(setting, &mut self.sources, &trees);
        self.dependencies.extend(prepared.opened);
        let trees = self.accept(prepared.trees, prepared.diagnostics)?;
        if of_crate.runs_tests { self.with_test_harness(&trees) } else { Ok(trees) }
    }

    fn with_test_harness(&mut self, trees: &[Node<'a>]) -> Staged<Vec<Node<'a>>> {
        let (mut trees, mut tests) = input::find_tests(self.arena, trees);
        tests.retain(|it| it.path.contains(&self.settings.of_crate.test_filter));
        let (import, index) = match self.settings.target {
            Target::C => {
                ("#rawText(\"#include <stdlib.h>\");", format!("atoi(getenv({TEST_INDEX:?}))"))
            }
            _ => (
                "",
                format!("int.Parse(System.Environment.GetEnvironmentVariable({TEST_INDEX:?}))"),
            ),
        };
        let text = format!("{import} {}", input::harness(&tests, &format!("#rawText({index:?})")));
        let source = self
            .sources
            .add("the tests.rs", self.arena.builder().alloc_str(&text))
            .or_else(|it| self.fail(it))?;
        trees.extend(self.read_rust(source, Holds::Items, Provenance::Rust)?);
        self.tests = tests;
        Ok(trees)
    }
}
