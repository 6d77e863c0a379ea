//! The machine that runs checked code.

use les_core::Span;

use super::types::Instance;
use super::{Failed, Number, Program, errors};

pub(crate) fn integer(program: &mut Program<'_>, _: Instance) -> Result<Number, Failed> {
    Err(program.fail(errors::lacking(Span::NONE, "a constant in a type")))
}
