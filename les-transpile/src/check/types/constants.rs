//! The numbers in types: lengths, const arguments and discriminants.

use std::sync::Arc;

use les_core::internal::{Style, Sym};
use les_core::{Diagnostic, Literal, Node};

use super::{Holds, Instance, Int, Kind, Ty, Written};
use crate::check::names::{Def, DefKind, Path, Space, Start, name_of};
use crate::check::typed::ExprKind;
use crate::check::{Failed, Number, Program, eval};
use crate::lower::forms::{self, Binding, Expr, Variant};

/// The type that holds an enum's discriminants, and that of each variant.
pub(crate) type Discriminants = (Int, Arc<[Number]>);

/// The value of an integer literal, and its type if that is written. It has none past 128 bits.
pub(crate) fn integer_literal(node: Node<'_>) -> Option<(Number, Option<Int>)> {
    // The reader keeps `2147483648i32` as text, since only with a `-` does it fit its type.
    if let Expr::Raw(text) = Expr::of(node) {
        let (digits, suffix) = text.split_at(text.find(['i', 'u'])?);
        return Some((parse_integer(&digits.replace('_', ""))?, Some(Int::named(suffix)?)));
    }
    let suffixed = |int| node.style().has(Style::SUFFIXED).then_some(int);
    Some(match node.as_literal()? {
        Literal::I32(value) => (value.into(), suffixed(Int::I32)),
        Literal::U32(value) => (value.into(), suffixed(Int::U32)),
        Literal::I64(value) => (value.into(), suffixed(Int::I64)),
        Literal::U64(value) => (value.into(), suffixed(Int::U64)),
        Literal::BigInt(digits) => {
            let value = parse_integer(digits)?;
            (value, suffixed(if Int::I128.holds(value) { Int::I128 } else { Int::U128 }))
        }
        Literal::Custom { text, marker } if marker == "byte" => {
            (u8::try_from(text.parse::<char>().ok()?).ok()?.into(), Some(Int::U8))
        }
        Literal::Custom { text, marker } => {
            let int = Int::named(marker.as_str().strip_prefix('_')?)?;
            (parse_integer(&text.replace('_', ""))?, Some(int))
        }
        _ => return None,
    })
}

fn parse_integer(text: &str) -> Option<Number> {
    let digits = text.strip_prefix('-').unwrap_or(text);
    let (radix, digits) = match digits.split_at_checked(2) {
        Some(("0x", rest)) => (16, rest),
        Some(("0o", rest)) => (8, rest),
        Some(("0b", rest)) => (2, rest),
        _ => (10, digits),
    };
    Some(Number::new(text.starts_with('-'), u128::from_str_radix(digits, radix).ok()?))
}

impl<'a> Written<'_, 'a> {
    /// A constant of type `ty`, as a type's argument.
    pub(crate) fn constant(&mut self, node: Node<'a>, ty: Ty) -> Ty {
        let inner = if let Some(&[only]) = node.args_of(Sym::Braces) { only } else { node };
        if inner.sym() == Sym::Underscore {
            return self.unknown(node.span());
        }
        if let Some(name) = Path::of(inner).and_then(|path| path.lone_name())
            && let Ok(Some(Start::Def(def))) =
                self.program.lookup_at(self.scope, name, Space::Values)
            && self.program[def].kind == DefKind::ConstParam
        {
            return self.program.param_type(def);
        }
        match self.program.evaluate(self.scope, inner, ty) {
            Ok(value) => self.program.types.intern(Kind::Value(value)),
            Err(Failed) => Ty::ERROR,
        }
    }
}

impl<'a> Program<'a> {
    fn evaluate(&mut self, scope: Def, node: Node<'a>, ty: Ty) -> Result<Number, Failed> {
        if let (Some((value, None)), Kind::Int(int)) = (integer_literal(node), self.types.kind(ty))
            && int.holds(value)
        {
            return Ok(value);
        }
        if ty == Ty::ERROR {
            return Err(Failed);
        }
        // A constant in a type sees the names around it, but may assume none of their bounds.
        let def = self.add_def(scope, DefKind::Const, "", node);
        self.facts(def).inferred = Some(ty);
        let is_generic = self.body(def)?.exprs.iter().any(|expr| match expr.kind {
            ExprKind::Const(it) | ExprKind::Call(it, _) => {
                self.types.list_holds(it.args, Holds::PARAM)
            }
            ExprKind::ConstParam(_) => true,
            _ => self.types.holds(expr.ty, Holds::PARAM),
        });
        if is_generic {
            let generic = Diagnostic::error(
                node,
                "a constant in a type cannot compute with generic parameters",
            )
            .with_help("pass the result as a const parameter of its own");
            return Err(self.fail_in(scope, generic));
        }
        let unused = vec![Ty::UNIT; self.generics(def).params.len()];
        let constant = Instance { def, args: self.types.list(&unused) };
        eval::integer(self, constant)
    }

    /// The type of a const parameter's values.
    pub(in crate::check) fn const_param_type(&mut self, param: Def) -> Ty {
        match Binding::of(self[param].node).and_then(|it| it.ty) {
            Some(ty) => Written::in_item(self, self.module_of(param)).ty(ty),
            None => Ty::ERROR,
        }
    }

    pub(crate) fn discriminants(&mut self, def: Def) -> Result<Discriminants, Failed> {
        self.memo(def, |it| &mut it.discriminants, Self::count_variants).unwrap_or(Err(Failed))
    }

    fn count_variants(&mut self, def: Def) -> Result<Discriminants, Failed> {
        let attributes = self[def].node.attrs().iter();
        let reprs = attributes.filter(|it| it.target().is_some_and(|it| name_of(it) == "repr"));
        let int = reprs.flat_map(|it| it.args()).find_map(|&it| Int::named(name_of(it)));
        let int = int.unwrap_or(Int::Isize);
        let (mut values, mut next) = (Vec::new(), Some(Number::ZERO));
        let mut seen = rustc_hash::FxHashSet::default();
        for variant in self.members(def) {
            let written =
                Variant::of(self[variant].node).and_then(|it: forms::Variant<'_>| it.discriminant);
            let value = match written {
                Some(node) => Some(self.evaluate(def, node, Ty::int(int))?),
                None => next.filter(|&it| int.holds(it)),
            };
            let Some(value) = value.filter(|&it| seen.insert(it)) else {
                let why = if value.is_some() {
                    "that of an earlier one".into()
                } else {
                    format!("no `{}`", int.name())
                };
                let message = format!("the discriminant of this variant is {why}");
                let wrong = Diagnostic::error(self[variant].name_span(), message)
                    .with_help("give it another with `=`");
                return Err(self.fail_in(def, wrong));
            };
            values.push(value);
            next = value.checked_add(Number::ONE);
        }
        Ok((int, values.into()))
    }
}
