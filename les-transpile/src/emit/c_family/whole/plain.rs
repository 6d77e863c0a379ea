//! Programs of plain data, which need no derives to be copied and compared as C or C#.

use les_core::Diagnostic;

use super::Whole;
use crate::check::Lang;
use crate::check::names::DefKind;

type Outcome<'a> = Result<Whole<'a>, Vec<Diagnostic>>;

/// The program that had these `errors`, if it is plain and derives mend them all.
pub(super) fn with_implied_derives<'a>(
    errors: Vec<Diagnostic>,
    attempt: &dyn Fn(&'static [Lang]) -> Outcome<'a>,
) -> Outcome<'a> {
    let asks_for_derive = |it: &Diagnostic| {
        ["`Clone`", "`Copy`", "`Debug`", "`PartialEq`", "`clone`"]
            .iter()
            .any(|name| it.message().contains(name))
    };
    if errors.iter().any(asks_for_derive) {
        // A struct with a `&mut` in it can only be compared.
        for derives in [&[Lang::Clone, Lang::Copy, Lang::PartialEq][..], &[Lang::PartialEq]] {
            if let Ok(mut whole) = attempt(derives)
                && whole.is_plain()
            {
                return Ok(whole);
            }
        }
    }
    Err(errors)
}

impl Whole<'_> {
    fn is_plain(&mut self) -> bool {
        let program = &mut self.program;
        let own: Vec<_> = program.defs().filter(|&it| !program.is_library(it)).collect();
        own.into_iter().all(|def| match program[def].kind {
            DefKind::Trait | DefKind::Closure => false,
            DefKind::Module => program[def].parent.is_none(),
            DefKind::Impl => program.header(def).of_trait.is_none(),
            DefKind::Function => program.generics(def).params.is_empty(),
            DefKind::Struct | DefKind::Enum => {
                let (ty, adt) = (program.type_of(def), program.adt(def));
                let mut fields = adt.variants.iter().flat_map(|it| it.fields.iter());
                program.generics(def).params.is_empty()
                    && (!program.is_copy(ty) || fields.all(|it| program.is_copy(it.ty)))
            }
            _ => true,
        })
    }
}
