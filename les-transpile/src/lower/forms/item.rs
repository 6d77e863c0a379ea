//! Declarations.

use les_core::Node;
use les_core::internal::Sym;

use super::present;

/// A declaration. Its modifiers (see [`is_modifier`]), `#generics(…)` and `#where(…)` are among the
/// node's attributes.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Item<'a> {
    Function(Function<'a>),
    /// `#var(…)`: a variable that may change.
    Var(Binding<'a>),
    /// `#let(…)`: one that changes only if its pattern says `#mut`.
    Let(Binding<'a>),
    /// `#const(…)`
    Const(Binding<'a>),
    /// `#static(…)`
    Static(Binding<'a>),
    /// `#struct(name, fields)`
    Struct(Named<'a>, Fields<'a>),
    /// `#union(name, fields)`
    Union(Named<'a>, Fields<'a>),
    /// `#enum(name, {variants})`; the block's items are [`Variant`]s.
    Enum(Named<'a>, Node<'a>),
    /// `#trait(name, bounds|_, {…})`
    Trait {
        name: Named<'a>,
        bounds: Option<Node<'a>>,
        body: Node<'a>,
    },
    /// `#impl(trait|_, type, {…})`
    Impl {
        of_trait: Option<Node<'a>>,
        ty: Node<'a>,
        body: Node<'a>,
    },
    /// `#alias(name, bounds|_, type|_)`
    Alias {
        name: Named<'a>,
        bounds: Option<Node<'a>>,
        ty: Option<Node<'a>>,
    },
    /// `#mod(name, {…}?)`
    Module(Node<'a>, Option<Node<'a>>),
    /// `#use(tree)`: names, `*`, `a::tree`, `#cast(tree, name)` and `{trees}`.
    Use(Node<'a>),
    /// `#externCrate(tree)`
    ExternCrate(Node<'a>),
    /// `#extern(abi|_, {…})`
    Foreign(Option<Node<'a>>, Node<'a>),
    /// `#innerAttr(attributes…)`
    InnerAttributes(&'a [Node<'a>]),
    /// `#import(what)`, which is for C and C#.
    Import(#[cfg_attr(not(feature = "portable"), allow(dead_code))] Node<'a>),
}

impl<'a> Item<'a> {
    #[inline]
    pub(crate) fn of(node: Node<'a>) -> Option<Self> {
        Some(match (node.head(), node.args()) {
            (Sym::CoreFn, [result, name, params, body @ ..]) => Item::Function(Function {
                name: Named::of(*name),
                params: params.args(),
                result: present(*result),
                body: body.first().copied(),
            }),
            (Sym::CoreVar, _) => Item::Var(Binding::of(node)?),
            (Sym::CoreLet, _) => Item::Let(Binding::of(node)?),
            (Sym::CoreConst, _) => Item::Const(Binding::of(node)?),
            (Sym::CoreStatic, _) => Item::Static(Binding::of(node)?),
            (Sym::CoreStruct, &[name, fields]) => Item::Struct(Named::of(name), Fields::of(fields)),
            (Sym::CoreUnion, &[name, fields]) => Item::Union(Named::of(name), Fields::of(fields)),
            (Sym::CoreEnum, &[name, variants]) => Item::Enum(Named::of(name), variants),
            (Sym::CoreTrait, &[name, bounds, body]) => {
                Item::Trait { name: Named::of(name), bounds: present(bounds), body }
            }
            (Sym::CoreImpl, &[of_trait, ty, body]) => {
                Item::Impl { of_trait: present(of_trait), ty, body }
            }
            (Sym::CoreAlias, &[name, bounds, ty]) => {
                Item::Alias { name: Named::of(name), bounds: present(bounds), ty: present(ty) }
            }
            (Sym::CoreMod, [name, body @ ..]) => Item::Module(*name, body.first().copied()),
            (Sym::CoreUse, &[tree]) => Item::Use(tree),
            (Sym::CoreExternCrate, &[tree]) => Item::ExternCrate(tree),
            (Sym::CoreExtern, &[abi, body]) => Item::Foreign(present(abi), body),
            (Sym::CoreInnerAttr, attributes) => Item::InnerAttributes(attributes),
            (Sym::CoreImport, &[what]) => Item::Import(what),
            _ => return None,
        })
    }
}

/// Whether an attribute is a keyword that goes in front of a declaration: `pub`, `pub(crate)`,
/// `const`, `async`, `unsafe`, `extern`, `extern("C")`, `#default`, `#auto` or `#safe`.
pub(crate) fn is_modifier(attribute: Node<'_>) -> bool {
    matches!(attribute.sym(), Sym::Pub | Sym::Const | Sym::Async | Sym::Unsafe | Sym::Extern)
        || matches!(attribute.head(), Sym::Pub | Sym::Extern)
        || attribute.as_id().is_some_and(|id| matches!(id.as_str(), "#default" | "#auto" | "#safe"))
}

/// A declared name: `name`, or `name!(parameters…)`.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Named<'a> {
    pub(crate) name: Node<'a>,
    /// Each is a [`Binding`] whose type is its bounds: `#var(…)`, or `#const(…)` for a value.
    pub(crate) generics: &'a [Node<'a>],
}

impl<'a> Named<'a> {
    fn of(node: Node<'a>) -> Self {
        match node.args_of(Sym::Of) {
            Some([name, generics @ ..]) => Named { name: *name, generics },
            _ => Named { name: node, generics: &[] },
        }
    }
}

/// `#fn(result|_, name, #(params…), {…}?)`
#[derive(Clone, Copy, Debug)]
pub(crate) struct Function<'a> {
    pub(crate) name: Named<'a>,
    /// Each is a [`Binding`]. Only `self`, `&self` and `@...` may lack a type.
    pub(crate) params: &'a [Node<'a>],
    /// Absent for `void` too.
    pub(crate) result: Option<Node<'a>>,
    pub(crate) body: Option<Node<'a>>,
}

impl Function<'_> {
    /// Whether the body's last statement is its value.
    pub(crate) fn wants_value(self) -> bool {
        self.result.is_some_and(|ty| ty.args_of(Sym::Tuple).is_none_or(|items| !items.is_empty()))
    }
}

/// `#var(type|_, pattern)` or `#var(type|_, pattern = value, {else}?)`, and likewise under the
/// other heads that declare a name. Parameters and fields have this form too.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Binding<'a> {
    pub(crate) pattern: Node<'a>,
    pub(crate) ty: Option<Node<'a>>,
    pub(crate) value: Option<Node<'a>>,
    pub(crate) otherwise: Option<Node<'a>>,
}

impl<'a> Binding<'a> {
    #[inline]
    pub(crate) fn of(node: Node<'a>) -> Option<Self> {
        let [ty, declared, otherwise @ ..] = node.args() else { return None };
        let (pattern, value) = match declared.args_of(Sym::Assign) {
            Some(&[pattern, value]) => (pattern, Some(value)),
            _ => (*declared, None),
        };
        Some(Binding { pattern, ty: present(*ty), value, otherwise: otherwise.first().copied() })
    }
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum Fields<'a> {
    /// `_`
    Unit,
    /// A tuple of types.
    Tuple(Node<'a>),
    /// A block of [`Binding`]s.
    Named(Node<'a>),
}

impl<'a> Fields<'a> {
    fn of(node: Node<'a>) -> Self {
        match node.head() {
            Sym::Tuple => Fields::Tuple(node),
            Sym::Braces => Fields::Named(node),
            _ => Fields::Unit,
        }
    }
}

/// `#variant(name, fields, discriminant|_)`
#[derive(Clone, Copy, Debug)]
pub(crate) struct Variant<'a> {
    pub(crate) name: Node<'a>,
    pub(crate) fields: Fields<'a>,
    pub(crate) discriminant: Option<Node<'a>>,
}

impl<'a> Variant<'a> {
    pub(crate) fn of(node: Node<'a>) -> Option<Self> {
        let &[name, fields, value] = node.args_of(Sym::CoreVariant)? else { return None };
        Some(Variant { name, fields: Fields::of(fields), discriminant: present(value) })
    }
}
