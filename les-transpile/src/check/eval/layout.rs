//! How many slots a value takes, and where its fields lie.

use les_core::Limit;
use les_core::internal::deep;

use super::Machine;
use crate::check::Program;
use crate::check::types::{Kind, Ty};

/// Larger than any memory, and small enough to be added to.
pub(super) const HUGE: usize = u32::MAX as usize;

#[derive(Default)]
pub(super) struct Layouts {
    /// By the index of the type.
    sizes: Vec<Size>,
    depth: usize,
    /// A type that was found to hold itself. It counts as huge.
    pub(super) endless: Option<Ty>,
}

#[derive(Clone, Copy, Default)]
enum Size {
    #[default]
    Unknown,
    Busy,
    Known(usize),
}

impl<'a> Machine<'a> {
    pub(super) fn size(&mut self, program: &mut Program<'a>, ty: Ty) -> usize {
        let (layouts, index) = (&mut self.layouts, ty.index());
        if layouts.sizes.len() <= index {
            layouts.sizes.resize(index + 1, Size::Unknown);
        }
        match layouts.sizes[index] {
            Size::Known(size) => return size,
            Size::Unknown if layouts.depth < program.limits.get(Limit::Nesting) => {}
            _ => {
                layouts.endless = Some(ty);
                return HUGE;
            }
        }
        layouts.sizes[index] = Size::Busy;
        layouts.depth += 1;
        let size = deep(|| self.measure(program, ty)).min(HUGE);
        self.layouts.depth -= 1;
        self.layouts.sizes[index] = Size::Known(size);
        size
    }

    fn measure(&mut self, program: &mut Program<'a>, ty: Ty) -> usize {
        match program.types.kind(ty) {
            Kind::Int(int) => super::compute::slots(int),
            Kind::Bool | Kind::Char | Kind::Float(_) | Kind::FnPointer(..) => 1,
            Kind::Ref(_, to) => 1 + usize::from(program.types.kind(to).is_unsized()),
            Kind::Array(item, length) => {
                self.size(program, item).saturating_mul(length_of(program, length))
            }
            Kind::Adt(it) => {
                let mut largest = usize::from(program.adt(it.def).is_enum);
                for variant in 0..program.adt(it.def).variants.len() {
                    largest = largest.max(self.offset(program, ty, variant, usize::MAX));
                    if largest >= HUGE {
                        break;
                    }
                }
                largest
            }
            Kind::Tuple(_) | Kind::Closure(..) => self.offset(program, ty, 0, usize::MAX),
            _ => 0,
        }
    }

    /// Of a field; or of the end of the variant, if there is no such field.
    pub(super) fn offset(
        &mut self,
        program: &mut Program<'a>,
        ty: Ty,
        variant: usize,
        field: usize,
    ) -> usize {
        let (fields, mut offset) = (program.fields(ty, variant), usize::from(is_enum(program, ty)));
        for index in 0..field.min(program.types.slice(fields).len()) {
            offset = offset.saturating_add(self.size(program, program.types.at(fields, index)));
            if offset >= HUGE {
                return HUGE;
            }
        }
        offset
    }
}

pub(super) fn is_enum(program: &mut Program<'_>, ty: Ty) -> bool {
    matches!(program.types.kind(ty), Kind::Adt(it) if program.adt(it.def).is_enum)
}

/// The number that the length of an array type stands for.
pub(super) fn length_of(program: &Program<'_>, length: Ty) -> usize {
    program.types.value(length).map_or(0, |it| usize::try_from(it.bits()).unwrap_or(usize::MAX))
}
