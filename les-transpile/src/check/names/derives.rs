//! The standard derives. Each is an `impl` whose members are written, as Rust, when first asked for.

use les_core::Node;
use les_core::internal::Sym;

use super::{Def, DefKind, name_of};
use crate::check::types::{Adt, Shape, Variant};
use crate::check::{Lang, Program};

/// A field, and how the code reaches it in `self` and in `other`. Both are places.
struct Pair<'a> {
    name: &'a str,
    own: String,
    other: String,
}

fn derived_traits(node: Node<'_>) -> impl Iterator<Item = Lang> {
    use Lang::{Clone, Copy, Debug, Default, Eq, Hash, Ord, PartialEq, PartialOrd};
    let lists =
        node.attrs().iter().filter(|it| it.target().is_some_and(|it| name_of(it) == "derive"));
    lists.flat_map(|list| list.args()).filter_map(|&it| Lang::named(name_of(it))).filter(|it| {
        matches!(it, Clone | Copy | Debug | Default | PartialEq | Eq | PartialOrd | Ord | Hash)
    })
}

impl<'a> Program<'a> {
    pub(super) fn declare_derives(&mut self, ty: Def) {
        let mut traits: Vec<Lang> = derived_traits(self[ty].node).collect();
        for implied in self.options(ty).implied_derives {
            traits.extend((!traits.contains(implied)).then_some(implied));
        }
        for of_trait in traits {
            let def = self.add_def(ty, DefKind::Impl, "", self[ty].node);
            let data = &mut self.names.defs[def.index()];
            (data.lang, data.is_library) = (Some(of_trait), true);
            self.add_impl(def);
        }
    }

    /// They follow their type.
    pub(crate) fn derived_impls(&self, ty: Def) -> Vec<Def> {
        let later = (ty.0 + 1..self.def_count() as u32).map(Def);
        later
            .take_while(|&it| {
                self[it].kind == DefKind::Impl
                    && self[it].lang.is_some()
                    && self[it].parent == Some(ty)
            })
            .collect()
    }

    /// The user's type and the trait, if `def` is part of what a derive wrote.
    pub(in crate::check) fn deriving_type(&self, def: Def) -> Option<(Def, &'static str)> {
        let derived = self.ancestors(def).find(|&it| self[it].kind == DefKind::Impl)?;
        let ty = self[derived].parent.filter(|&ty| !self.is_library(ty))?;
        Some((ty, self[derived].lang?.name()))
    }

    pub(super) fn derived_members(&mut self, def: Def) -> &'a [Node<'a>] {
        let (Some(ty), Some(of_trait)) = (self[def].parent, self[def].lang) else { return &[] };
        let adt = self.adt(ty);
        let is_copy = derived_traits(self[ty].node).any(|it| it == Lang::Copy)
            && self.generics(ty).params.is_empty();
        let text = match of_trait {
            Lang::Clone if is_copy => "fn clone(&self) -> Self { *self }".into(),
            Lang::Clone => clone(&adt),
            Lang::Debug => debug(&adt),
            Lang::Default => {
                let is_marked = |it: &&Variant<'_>| {
                    self[it.def].node.attrs().iter().any(|&it| name_of(it) == "default")
                };
                default(&adt, adt.variants.iter().find(|it| !adt.is_enum || is_marked(it)))
            }
            Lang::PartialEq => equality(&adt),
            Lang::PartialOrd => order(&adt, "PartialOrd", "partial_cmp", "::core::option::Option"),
            Lang::Ord => order(&adt, "Ord", "cmp", ""),
            Lang::Hash => hash(&adt),
            _ => return &[],
        };
        let text = self.arena().builder().alloc_str(&format!("impl Derived {{ {text} }}"));
        let item = self.read_own_code(def, "derive", text).first();
        let body = item.and_then(|it| it.args_of(Sym::CoreImpl)?.last());
        body.map_or(&[], |body| body.args())
    }
}

const DISCRIMINANT: &str = "::core::intrinsics::discriminant";

fn escaped(name: &str) -> String {
    if name.starts_with(|c: char| c.is_ascii_digit()) { name.into() } else { format!("r#{name}") }
}

/// The variant, or the struct, with a text for each field.
fn braced(adt: &Adt<'_>, variant: &Variant<'_>, value: &dyn Fn(usize) -> String) -> String {
    let path = if adt.is_enum { format!("Self::{}", escaped(variant.name)) } else { "Self".into() };
    let fields = variant.fields.iter().enumerate();
    let fields: String =
        fields.map(|(at, it)| format!("{}: {}, ", escaped(it.name), value(at))).collect();
    format!("{path} {{ {fields} }}")
}

fn variable(whose: &str, field: &str) -> String {
    format!("{whose}_{field}")
}

fn pattern(adt: &Adt<'_>, variant: &Variant<'_>, whose: &str) -> String {
    braced(adt, variant, &|at| variable(whose, variant.fields[at].name))
}

fn pairs<'a>(adt: &Adt<'a>, variant: &Variant<'a>) -> Vec<Pair<'a>> {
    let place = |whose, name| {
        if adt.is_enum {
            format!("(*{})", variable(whose, name))
        } else {
            format!("{whose}.{}", escaped(name))
        }
    };
    let names = variant.fields.iter().map(|it| it.name);
    names.map(|name| Pair { name, own: place("self", name), other: place("other", name) }).collect()
}

/// Code that does `each` for the variant that `self` is.
fn by_variant(adt: &Adt<'_>, each: &dyn Fn(&Variant<'_>, &[Pair<'_>]) -> String) -> String {
    match &adt.variants[..] {
        [only] if !adt.is_enum => each(only, &pairs(adt, only)),
        [] => "match *self {}".into(),
        variants => {
            let arm =
                |it| format!("{} => {{ {} }}", pattern(adt, it, "self"), each(it, &pairs(adt, it)));
            format!("match self {{ {} }}", variants.iter().map(arm).collect::<String>())
        }
    }
}

/// Code that does `same` if `self` and `other` are one variant with fields, and else `differing`.
fn by_pair(adt: &Adt<'_>, same: &dyn Fn(&[Pair<'_>]) -> String, differing: &str) -> String {
    let mut arms = String::new();
    for variant in &adt.variants {
        let body = same(&pairs(adt, variant));
        if !adt.is_enum {
            return body;
        }
        if !variant.fields.is_empty() {
            let (own, other) = (pattern(adt, variant, "self"), pattern(adt, variant, "other"));
            arms += &format!("({own}, {other}) => {{ {body} }}");
        }
    }
    if arms.is_empty() {
        return differing.into();
    }
    format!("match (self, other) {{ {arms} _ => {differing} }}")
}

fn clone(adt: &Adt<'_>) -> String {
    let body = by_variant(adt, &|variant, fields| {
        braced(adt, variant, &|at| format!("::core::clone::Clone::clone(&{})", fields[at].own))
    });
    format!("fn clone(&self) -> Self {{ {body} }}")
}

fn debug(adt: &Adt<'_>) -> String {
    let body = by_variant(adt, &|variant, fields| {
        let is_named = variant.shape == Shape::Named;
        let mut calls = String::new();
        for Pair { name, own, .. } in fields {
            let key = if is_named { format!("{name:?}, ") } else { String::new() };
            calls += &format!(".field({key}&{own})");
        }
        match (fields, is_named) {
            ([], _) => format!("f.write_str({:?})", variant.name),
            (_, true) => format!("f.debug_struct({:?}){calls}.finish()", variant.name),
            (_, false) => format!("f.debug_tuple({:?}){calls}.finish()", variant.name),
        }
    });
    format!("fn fmt(&self, f: &mut ::core::fmt::Formatter) -> ::core::fmt::Result {{ {body} }}")
}

fn default(adt: &Adt<'_>, variant: Option<&Variant<'_>>) -> String {
    let body = match variant {
        Some(variant) => braced(adt, variant, &|_| "::core::default::Default::default()".into()),
        None => "compile_error!(\"no variant has `#[default]`\")".into(),
    };
    format!("fn default() -> Self {{ {body} }}")
}

fn equality(adt: &Adt<'_>) -> String {
    let all_equal = |fields: &[Pair<'_>]| {
        let tests: Vec<_> = fields.iter().map(|it| format!("{} == {}", it.own, it.other)).collect();
        if tests.is_empty() { "true".into() } else { tests.join(" && ") }
    };
    let body = by_pair(adt, &all_equal, &format!("{DISCRIMINANT}(self) == {DISCRIMINANT}(other)"));
    format!("fn eq(&self, other: &Self) -> bool {{ {body} }}")
}

/// `option` is the path of `Option` if the result is one, and else empty.
fn order(adt: &Adt<'_>, of_trait: &str, method: &str, option: &str) -> String {
    let ordering = "::core::cmp::Ordering";
    let (result, equal) = match option {
        "" => (ordering.into(), format!("{ordering}::Equal")),
        _ => (format!("{option}<{ordering}>"), format!("{option}::Some({ordering}::Equal)")),
    };
    let compare =
        |own: &str, other: &str| format!("::core::cmp::{of_trait}::{method}(&{own}, &{other})");
    let in_turn = |fields: &[Pair<'_>]| {
        let Some((last, earlier)) = fields.split_last() else { return equal.clone() };
        let mut code = String::new();
        for Pair { own, other, .. } in earlier {
            let order = compare(own, other);
            code += &format!("let order = {order}; let {equal} = order else {{ return order }};");
        }
        code + &compare(&last.own, &last.other)
    };
    let differing = compare(&format!("{DISCRIMINANT}(self)"), &format!("{DISCRIMINANT}(other)"));
    format!(
        "fn {method}(&self, other: &Self) -> {result} {{ {} }}",
        by_pair(adt, &in_turn, &differing)
    )
}

fn hash(adt: &Adt<'_>) -> String {
    let feed = |place: &str| format!("::core::hash::Hash::hash(&{place}, state);");
    let tag =
        if adt.variants.len() > 1 { feed(&format!("{DISCRIMINANT}(self)")) } else { String::new() };
    let fields = by_variant(adt, &|_, fields| fields.iter().map(|it| feed(&it.own)).collect());
    format!("fn hash<Hasher: ::core::hash::Hasher>(&self, state: &mut Hasher) {{ {tag} {fields} }}")
}
