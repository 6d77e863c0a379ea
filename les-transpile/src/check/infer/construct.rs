//! Tuples, arrays, ranges and struct literals.

use les_core::internal::Sym;
use les_core::{Diagnostic, Node, Span};

use super::places::field_name;
use super::{Checker, Want};
use crate::check::names::{DefKind, Space};
use crate::check::typed::{ExprId, ExprKind};
use crate::check::types::{Instance, Kind, Ty};
use crate::check::{Failed, Lang, errors};
use crate::lower::forms::{Field, RangeEnd};

/// A struct or a variant whose fields are being given, in a literal or in a pattern.
pub(super) struct Fields {
    /// The struct or the enum.
    pub(super) adt: Instance,
    pub(super) ty: Ty,
    pub(super) variant: usize,
    is_given: Vec<bool>,
}

impl<'a> Checker<'_, 'a> {
    pub(super) fn tuple(&mut self, items: &[Node<'a>], want: Want, span: Span) -> ExprId {
        let hints = if let Kind::Tuple(hints) = self.wanted(want) {
            self.types().items(hints)
        } else {
            Default::default()
        };
        let (mut fields, mut types) = (Vec::new(), Vec::new());
        for (index, &item) in items.iter().enumerate() {
            let hint = hints.get(index).copied();
            let id = self.expr(item, Want::hinting(hint));
            let fits = hint.filter(|&hint| self.lean_towards(id, hint));
            types.push(fits.unwrap_or(self.ty(id)));
            fields.push((index, id));
        }
        let ty = self.types().tuple(&types);
        self.add(ExprKind::Construct(0, fields, None), ty, span)
    }

    fn item_hint(&mut self, want: Want) -> Want {
        if let Kind::Array(item, _) | Kind::Slice(item) = self.wanted(want) {
            Want::Hint(item)
        } else {
            Want::Any
        }
    }

    pub(super) fn array(&mut self, written: &[Node<'a>], want: Want, span: Span) -> ExprId {
        let hint = self.item_hint(want);
        let (mut join, mut items) = (self.begin_join(hint), Vec::new());
        for &node in written.iter().filter(|it| it.sym() != Sym::Missing) {
            let id = self.expr(node, join.want());
            self.join(&mut join, id);
            items.push(id);
        }
        let item = if items.is_empty() {
            join.want().ty().unwrap_or_else(|| self.solver.fresh())
        } else {
            join.ty()
        };
        let ty = self.types().array(item, items.len());
        self.add(ExprKind::Array(items), ty, span)
    }

    pub(super) fn repeat(
        &mut self,
        written: Node<'a>,
        length: Node<'a>,
        want: Want,
        span: Span,
    ) -> ExprId {
        let hint = self.item_hint(want);
        let item = self.expr(written, hint);
        if let Some(hint) = hint.ty() {
            self.lean_towards(item, hint);
        }
        let (item_ty, length) = (self.ty(item), self.written().constant(length, Ty::USIZE));
        let is_constant = written.head() == Sym::CoreConstBlock
            || matches!(self.body[item].kind, ExprKind::Const(_));
        if !is_constant && self.types().value(length).is_none_or(|it| it.clamped() > 1) {
            self.require(Lang::Copy, &[item_ty], written.span());
        }
        let ty = self.types().intern(Kind::Array(item_ty, length));
        self.add(ExprKind::Repeat(item), ty, span)
    }

    pub(super) fn range(
        &mut self,
        start: Option<Node<'a>>,
        end: RangeEnd,
        last: Option<Node<'a>>,
        span: Span,
    ) -> ExprId {
        let item = match (start, end, last) {
            (Some(_), RangeEnd::Excluded, Some(_)) => Lang::Range,
            (Some(_), RangeEnd::Included, Some(_)) => Lang::RangeInclusive,
            (Some(_), _, None) => Lang::RangeFrom,
            (None, RangeEnd::Excluded, Some(_)) => Lang::RangeTo,
            (None, RangeEnd::Included, Some(_)) => Lang::RangeToInclusive,
            (None, _, None) => Lang::RangeFull,
        };
        let bound = self.solver.fresh();
        let bounds: Vec<_> =
            start.into_iter().chain(last).map(|it| self.expect(it, bound)).collect();
        if item == Lang::RangeInclusive {
            return self.call_library("ops::RangeInclusive::new", bounds, span);
        }
        let ty = self.lang_type(item, &[bound][..bounds.len().min(1)]);
        self.add(ExprKind::Construct(0, bounds.into_iter().enumerate().collect(), None), ty, span)
    }

    pub(super) fn struct_literal(
        &mut self,
        path: Node<'a>,
        written: &[Node<'a>],
        want: Want,
        span: Span,
    ) -> ExprId {
        let Ok(item) = self.item_path(path, Space::Types) else { return self.wrong(span) };
        let mut fields = self.fields_of(item);
        if let Some(wanted) = want.ty().filter(|&it| !self.solver.is_open(it)) {
            self.solver.try_unify(fields.ty, wanted);
        }
        let (mut values, mut base, mut is_wrong) = (Vec::new(), None, false);
        for &node in written.iter().filter(|it| it.sym() != Sym::Missing) {
            self.keep_comments(node);
            match Field::of(node) {
                Some(Field::Named(name, value)) => match self.give_field(&mut fields, name) {
                    Ok((index, ty)) => values.push((index, self.expect(value, ty))),
                    Err(Failed) => is_wrong = true,
                },
                Some(Field::Rest(Some(rest))) => base = Some(self.expect(rest, fields.ty)),
                _ => {
                    return self
                        .fail(Diagnostic::error(node, "expected `name: value` or `..base`"));
                }
            }
        }
        if base.is_none() && !is_wrong {
            self.require_all_fields(&fields, path.span(), "give it a value");
        }
        self.add(ExprKind::Construct(fields.variant, values, base), fields.ty, span)
    }

    pub(super) fn fields_of(&mut self, constructor: Instance) -> Fields {
        let program = &mut *self.solver.program;
        let def = program.parent_if(constructor.def, DefKind::Enum).unwrap_or(constructor.def);
        let (adt, variant) =
            (Instance { def, ..constructor }, program.constructor(constructor.def).unwrap_or(0));
        let count = program.adt(def).variants.get(variant).map_or(0, |it| it.fields.len());
        Fields {
            adt,
            ty: program.types.intern(Kind::Adt(adt)),
            variant,
            is_given: vec![false; count],
        }
    }

    /// The index and the type of a field.
    pub(super) fn give_field(
        &mut self,
        fields: &mut Fields,
        written: Node<'a>,
    ) -> Result<(usize, Ty), Failed> {
        let (name, adt) = (field_name(self, written), self.solver.program.adt(fields.adt.def));
        let variant = adt.variants.get(fields.variant).ok_or(Failed)?;
        let Some(index) = variant.fields.iter().position(|it| it.name == name) else {
            let known: Vec<_> = variant.fields.iter().map(|it| it.name).collect();
            let missing =
                Diagnostic::error(written, format!("`{}` has no field `{name}`", variant.name));
            return Err(self.failed(errors::with_similar(missing, name, &known)));
        };
        if !self.solver.program.can_see(self.scope, variant.fields[index].visibility) {
            self.report(errors::private(written.span(), "field", name));
        }
        if std::mem::replace(&mut fields.is_given[index], true) {
            return Err(self
                .failed(Diagnostic::error(written, format!("the field `{name}` is given twice"))));
        }
        Ok((index, self.solver.instantiate(variant.fields[index].ty, fields.adt.args)))
    }

    pub(super) fn require_all_fields(&mut self, fields: &Fields, span: Span, help: &str) {
        if let Some(index) = fields.is_given.iter().position(|is_given| !is_given) {
            let adt = self.solver.program.adt(fields.adt.def);
            let variant = &adt.variants[fields.variant];
            let message = format!(
                "the field `{}` of `{}` is missing",
                variant.fields[index].name, variant.name
            );
            self.report(Diagnostic::error(span, message).with_help(help));
        }
    }
}
