//! Values become code.

use les_core::internal::{Style, Sym, deep};
use les_core::{Arena, Builder, Diagnostic, Literal, Node, Span};

use super::code::{Code, Role};
use super::host::index;
use super::plain::{Plain, unplaced};
use crate::check::eval::Data;
use crate::check::names::{Def, DefKind};
use crate::check::types::{Float, Kind, Shape, Ty};
use crate::check::{Lang, Number, Program};
use crate::lower::forms::Access;

/// The value of a variable, saved for a template that is filled later.
#[derive(Clone)]
pub(super) struct Kept<'a> {
    pub(super) ty: Node<'a>,
    pub(super) value: Data,
}

/// What a value of the type `Code` stands for.
pub(super) fn code<'a>(codes: &[Code<'a>], value: &Data) -> Option<Code<'a>> {
    let Data::Record(_, fields) = value else { return None };
    codes.get(index(fields.first()?)).copied()
}

pub(super) fn lost(place: Span) -> Diagnostic {
    Diagnostic::error(place, "this value is no longer there")
        .with_help("it has been moved or dropped; borrow it, or clone it before that")
}

fn is_code(program: &Program<'_>, def: Def) -> bool {
    program[def].name == "Code" && program.is_library(def)
}

/// The types that `ty` is made of.
fn children(program: &Program<'_>, ty: Ty) -> Vec<Ty> {
    let (types, [list, _]) = program.types.kind(ty).parts();
    types.into_iter().flatten().chain(program.types.slice(list).iter().copied()).collect()
}

fn pointee(program: &mut Program<'_>, mut ty: Ty) -> Ty {
    loop {
        ty = match (program.types.kind(ty), program.boxed(ty)) {
            (Kind::Ref(_, inner), _) | (_, Some(inner)) => inner,
            _ => return ty,
        };
    }
}

/// The type's name, unless it is `Code` or refers to one.
pub(super) fn unless_code(program: &mut Program<'_>, ty: Ty) -> Option<String> {
    let inner = pointee(program, ty);
    let is_code = matches!(program.types.kind(inner), Kind::Adt(it) if is_code(program, it.def));
    (!is_code).then(|| program.show(ty))
}

/// `value` as code at `place`, and how many nodes that has made. `modules` are those around the place.
pub(super) fn to_code<'a>(
    program: &mut Program<'_>,
    arena: &'a Arena,
    codes: &[Code<'a>],
    modules: &[String],
    place: Span,
    ty: Ty,
    value: &Data,
) -> Result<(Code<'a>, usize), Diagnostic> {
    let ty = pointee(program, ty);
    if matches!(program.types.kind(ty), Kind::Adt(it) if is_code(program, it.def)) {
        return Ok((code(codes, value).ok_or_else(|| lost(place))?, 0));
    }
    let builder = arena.builder();
    let mut writer = Writer { program, builder, codes, modules, place, made: 0, size: 0 };
    let node = match ty {
        Ty::UNIT => writer.builder.form(Sym::Splice, &[], place),
        _ => writer.value(ty, value)?,
    };
    Ok((
        Code { node, role: Role::Any, are_statements: false, size: writer.size + writer.made },
        writer.made,
    ))
}

struct Writer<'a, 'p, 'w> {
    program: &'w mut Program<'p>,
    builder: Builder<'a>,
    codes: &'w [Code<'a>],
    modules: &'w [String],
    place: Span,
    made: usize,
    /// Of the `Code` among the values.
    size: usize,
}

impl<'a> Writer<'a, '_, '_> {
    fn plain(&self) -> Plain<'a, '_> {
        Plain { builder: &self.builder, span: self.place }
    }

    fn value(&mut self, ty: Ty, value: &Data) -> Result<Node<'a>, Diagnostic> {
        self.made += 1;
        let ty = pointee(self.program, ty);
        let node = match (value, self.program.types.kind(ty)) {
            (&Data::Bool(truth), _) => if truth { Sym::True } else { Sym::False }.at(self.place),
            (&Data::Char(c), _) => self.builder.literal(Literal::Char(c)),
            (&Data::Int(number), _) => self.integer(number),
            (&Data::Float(value), kind) => self.float(value, kind == Kind::Float(Float::F32)),
            (Data::Text(text), _) => {
                self.made += text.len() / 16;
                self.builder.str(text)
            }
            (Data::Items(items), kind) => {
                let item = match kind {
                    Kind::Array(item, _) | Kind::Slice(item) => item,
                    _ => children(self.program, ty).first().copied().unwrap_or(Ty::ERROR),
                };
                let items = self.values(std::iter::repeat(item), items)?;
                self.plain().operation(Sym::Array, &items)
            }
            (Data::Record(_, fields), Kind::Tuple(types)) => {
                let items = self.values(self.program.types.items(types).iter().copied(), fields)?;
                self.plain().tuple(&items)
            }
            (Data::Record(..), Kind::Adt(it)) if is_code(self.program, it.def) => {
                let code = code(self.codes, value).ok_or_else(|| lost(self.place))?;
                self.size = self.size.saturating_add(code.size);
                return Ok(code.node);
            }
            (&Data::Record(variant, ref fields), Kind::Adt(it)) => {
                deep(|| self.constructor(ty, it.def, variant, fields))?
            }
            _ => return Err(self.refusal(ty)),
        };
        Ok(node.with_span(self.place))
    }

    fn values(
        &mut self,
        types: impl Iterator<Item = Ty>,
        values: &[Data],
    ) -> Result<Vec<Node<'a>>, Diagnostic> {
        let mut nodes = Vec::with_capacity(values.len());
        for (ty, value) in types.zip(values) {
            let node = self.value(ty, value)?;
            nodes.extend(
                node.args_of(Sym::Splice).unwrap_or(&[node]).iter().map(|&it| unplaced(it)),
            );
        }
        Ok(nodes)
    }

    fn integer(&self, number: Number) -> Node<'a> {
        let digits = || self.builder.alloc_str(&number.magnitude().to_string());
        let magnitude = match i128::try_from(number.magnitude()) {
            Ok(value) => {
                return self.builder.int(if number.is_negative() { -value } else { value });
            }
            Err(_) => self.builder.spelled(Literal::BigInt(digits()), None).with_span(self.place),
        };
        if number.is_negative() {
            self.plain().operation(Sym::Sub, &[magnitude])
        } else {
            magnitude
        }
    }

    fn float(&self, value: f64, is_narrow: bool) -> Node<'a> {
        let name = match value {
            f64::INFINITY => "INFINITY",
            f64::NEG_INFINITY => "NEG_INFINITY",
            _ if value.is_nan() => "NAN",
            // The fewest digits that give the same `f32`.
            _ if is_narrow => {
                return self
                    .builder
                    .literal(Literal::F64((value as f32).to_string().parse().unwrap_or(value)));
            }
            _ => return self.builder.literal(Literal::F64(value)),
        };
        self.plain().path(&format!("{}::{name}", if is_narrow { "f32" } else { "f64" }))
    }

    fn constructor(
        &mut self,
        ty: Ty,
        def: Def,
        variant: usize,
        fields: &[Data],
    ) -> Result<Node<'a>, Diagnostic> {
        let (adt, types) = (self.program.adt(def), self.program.fields(ty, variant));
        let (shape, types) = (
            adt.variants.get(variant).ok_or_else(|| lost(self.place))?,
            self.program.types.items(types),
        );
        let path = match (self.program.is_library(def), self.program[def].name) {
            (true, "Option" | "Result") => shape.name.to_owned(),
            (true, "Cow") => return self.value(types[0], &fields[0]),
            (true, name @ ("Range" | "RangeInclusive")) => {
                let ends = self.values(types.iter().copied(), &fields[..2])?;
                let dots = if name == "Range" { Sym::DotDot } else { Sym::DotDotDot };
                return Ok(self.plain().operation(dots, &ends));
            }
            (true, "Ordering") => format!("::core::cmp::Ordering::{}", shape.name),
            (true, _) => return Err(self.refusal(ty)),
            (false, _) => self.path_of(shape.def),
        };
        let values = self.values(types.iter().copied(), fields)?;
        let (plain, path) = (self.plain(), self.plain().path(&path));
        Ok(match shape.shape {
            Shape::Unit => path,
            Shape::Tuple => plain.call(path, &values),
            Shape::Named => {
                let names = shape.fields.iter().map(|field| plain.id(field.name));
                plain.structure(path, &Vec::from_iter(names.zip(values).map(<[_; 2]>::from)))
            }
        })
    }

    /// The way to `def` from the modules around the place.
    fn path_of(&self, def: Def) -> String {
        let program = &*self.program;
        let is_on_the_way = |def: &Def| {
            let data = &program[*def];
            let is_module = data.kind == DefKind::Module && data.parent.is_some();
            matches!(data.kind, DefKind::Struct | DefKind::Enum | DefKind::Variant)
                || is_module && self.modules.iter().all(|open| open != data.name)
        };
        let defs =
            std::iter::successors(Some(def), |&def| program[def].parent).take_while(is_on_the_way);
        let mut names: Vec<_> = defs.map(|def| program[def].name).collect();
        names.reverse();
        names.join("::")
    }

    fn refusal(&mut self, ty: Ty) -> Diagnostic {
        let (name, iterator) = (self.program.show(ty), self.program.lang(Lang::IntoIterator));
        let error = Diagnostic::error(
            self.place,
            format!("a value of the type `{name}` cannot become code"),
        );
        if self.program.implements(ty, iterator, &[]) {
            return error.with_help(
                "`$(..items)` puts each item into a list, and a `Vec` becomes an array",
            );
        }
        error.with_help("numbers, text, tuples, arrays, `Code` and your own structs and enums can")
    }
}

/// `ty` as it is written in a declaration. `None` if it holds a function.
pub(super) fn written_type<'a>(
    program: &mut Program<'_>,
    builder: &Builder<'a>,
    ty: Ty,
    span: Span,
) -> Option<Node<'a>> {
    let plain = Plain { builder, span };
    let parts =
        children(program, ty).into_iter().map(|part| written_type(program, builder, part, span));
    let parts = parts.collect::<Option<Vec<_>>>()?;
    Some(match program.types.kind(ty) {
        Kind::Bool | Kind::Char | Kind::Str | Kind::Int(_) | Kind::Float(_) => {
            plain.id(&program.show(ty))
        }
        Kind::Value(number) => builder.int(number.clamped()).with_span(span),
        Kind::Tuple(_) => plain.tuple(&parts),
        Kind::Slice(_) => plain.operation(Sym::Array, &parts),
        Kind::Array(..) => plain.operation(Sym::Array, &[plain.operation(Sym::Colon, &parts)]),
        Kind::Ref(Access::Shared, _) => plain.operation(Sym::BitAnd, &parts),
        Kind::Ref(..) => plain.operation(Sym::BitAnd, &[plain.call(Sym::Mut.at(span), &parts)]),
        Kind::Adt(it) if program.is_library(it.def) => {
            // A type's own module is private, and one around that exports it.
            let (path, name) = (program.path(it.def), program[it.def].name);
            let module = path.split("::").next().unwrap_or_default();
            let inner = path.split("::").nth(1).filter(|_| module == "collections");
            let path = ["::std", module].into_iter().chain(inner).chain([name]).collect::<Vec<_>>();
            plain.generic(plain.path(&path.join("::")), &parts)
        }
        Kind::Adt(it) => {
            plain.generic(plain.id(program[it.def].name).add_style(Style::TYPE_NAME), &parts)
        }
        _ => return None,
    })
}
