//! No function of the library is left untried.

use std::collections::HashSet;
use std::fs;

use syn::spanned::Spanned;
use syn::visit_mut::VisitMut;
use syn::{ImplItemFn, ItemFn, Signature, TraitItemFn};

use crate::{panics, programs};

/// What runs during expansion has no peer in `std`, and tests of its own.
const FOR_MACROS: [&str; 2] = ["code", "template"];

/// What no right program calls, and what only a translated `main` does.
const UNREACHABLE: [&str; 3] =
    ["convert/infallible fmt", "hint unreachable_unchecked", "rt finish"];

/// The name and the line of each function that has a body.
#[derive(Default)]
struct Functions(Vec<(String, usize)>);

impl Functions {
    fn add(&mut self, signature: &Signature) {
        self.0.push((signature.ident.to_string(), signature.span().start().line));
    }
}

impl VisitMut for Functions {
    fn visit_item_fn_mut(&mut self, function: &mut ItemFn) {
        self.add(&function.sig);
    }

    fn visit_impl_item_fn_mut(&mut self, function: &mut ImplItemFn) {
        self.add(&function.sig);
    }

    fn visit_trait_item_fn_mut(&mut self, function: &mut TraitItemFn) {
        if function.default.is_some() {
            self.add(&function.sig);
        }
    }
}

#[test]
fn a_program_needs_each() {
    let runs = programs::RUNS.iter().chain(panics::RUNS.iter().map(|(_, run)| run));
    let places = runs.flat_map(|run| &run.library_functions);
    let used: HashSet<&str> = places.filter_map(|place| Some(place.rsplit_once(':')?.0)).collect();

    let mut untried = Vec::new();
    for entry in walkdir::WalkDir::new(crate::library()).sort_by_file_name() {
        let path = entry.unwrap().into_path();
        let inner = path.strip_prefix(crate::library()).unwrap().with_extension("");
        let inner = inner.to_str().unwrap().replace('\\', "/");
        let module = inner.trim_end_matches("/mod");
        if path.is_dir() || FOR_MACROS.iter().any(|name| module.starts_with(name)) {
            continue;
        }
        let mut functions = Functions::default();
        functions
            .visit_file_mut(&mut syn::parse_file(&fs::read_to_string(&path).unwrap()).unwrap());
        for (name, line) in functions.0 {
            let place = format!("{module}.rs:{line}");
            if !used.contains(&*place) && !UNREACHABLE.contains(&&*format!("{module} {name}")) {
                untried.push(format!("{place} {name}"));
            }
        }
    }
    assert!(untried.is_empty(), "call these in tests/programs/library:\n{}", untried.join("\n"));
}
