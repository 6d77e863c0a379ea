/// Implements `FromStr` and `TryFrom<&str>`. A variant is known by each `serialize` and its
/// `to_string`, or else by its name. Its fields get their defaults.
#[helpers(strum)]
define EnumString($item) {
    $let (fallbacks, known): (Vec<Code>, Vec<Code>) =
        enabled(item).into_iter().partition(|variant| variant.has("strum.default"));
    $let (failure, miss) = match (item.get("strum.parse_err_ty"), item.get("strum.parse_err_fn")) {
        (Some(ty), Some(function)) => (ty, quote { $function(text) }),
        (Some(half), _) | (_, Some(half)) => {
            error(half, "`parse_err_ty` and `parse_err_fn` go together")
        }
        _ => {
            let ty = quote { ${strum(item)}::ParseError };
            (ty, quote { $ty::VariantNotFound })
        }
    };

    #[automatically_derived]
    #[allow(deprecated, unreachable_code)]
    impl<$(..item.generics())> ::core::str::FromStr for ${item.ty()} where $(..item.predicates()) {
        type Err = $failure;

        fn from_str(text: &str) -> ::core::result::Result<Self, $failure> {
            ::core::result::Result::Ok(match text {
                $for variant in known {
                    $let setting = |it: Code| it.get("strum.ascii_case_insensitive");
                    $let ignores_case = setting(variant).or(setting(item)) == Some(quote { true });
                    $for spelling in spellings(item, variant) {
                        $if ignores_case {
                            _ if text.eq_ignore_ascii_case($spelling) => ${filled(variant)},
                        } else {
                            $spelling => ${filled(variant)},
                        }
                    }
                }
                _ => ${ match fallbacks[..] {
                    [] => quote { return ::core::result::Result::Err($miss) },
                    [only] => {
                        let value = quote { ::core::convert::Into::into(text) };
                        only.construct(vec![value.at(only_field(only).ty())])
                    }
                    [_, second, ..] => error(second.name(), "there is only one `default`"),
                } },
            })
        }
    }

    #[automatically_derived]
    impl<$(..item.generics())> ::core::convert::TryFrom<&str> for ${item.ty()}
    where $(..item.predicates())
    {
        type Error = $failure;

        fn try_from(text: &str) -> ::core::result::Result<Self, $failure> {
            ::core::str::FromStr::from_str(text)
        }
    }
}

/// Implements `Display`: a variant's `to_string`, which may name its fields, or else its longest
/// `serialize`, or else its name.
#[helpers(strum)]
define Display($item) {
    #[automatically_derived]
    #[allow(deprecated, unused_variables)]
    impl<$(..item.generics())> ::core::fmt::Display for ${item.ty()} where $(..item.predicates()) {
        fn fmt(&self, formatter: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
            ${ each_variant(item, |variant| {
                let is_fallback = variant.has("strum.default") && !variant.has("strum.to_string");
                if is_fallback || variant.has("strum.transparent") {
                    let field = only_field(variant).variable();
                    return quote { ::core::fmt::Display::fmt($field, formatter) };
                }
                let text = label(item, variant);
                match text.replace("{{", "").contains('{') {
                    true => padded(interpolated(variant, &text)),
                    false => quote { formatter.pad($text) },
                }
            }) }
        }
    }
}

/// Implements `AsRef<str>`, with the texts of `Display`.
#[helpers(strum)]
define AsRefStr($item) {
    #[automatically_derived]
    #[allow(deprecated, unused_variables)]
    impl<$(..item.generics())> ::core::convert::AsRef<str> for ${item.ty()}
    where $(..item.predicates())
    {
        fn as_ref(&self) -> &str { ${labels(item, quote { ::core::convert::AsRef::as_ref })} }
    }
}

/// Implements `From` of the enum, and of a reference to it, for `&'static str`. With
/// `const_into_str`, there is a `const fn into_str` too.
#[helpers(strum)]
define IntoStaticStr($item) {
    $let texts = labels(item, quote { ::core::convert::From::from });

    #[automatically_derived]
    #[allow(deprecated, unused_variables)]
    impl<'__enum, $(..item.generics())> ::core::convert::From<&'__enum ${item.ty()}>
    for &'static str where $(..item.predicates())
    {
        fn from(value: &'__enum ${item.ty()}) -> Self {
            ${texts.replace(quote { self }, quote { value })}
        }
    }

    #[automatically_derived]
    impl<$(..item.generics())> ::core::convert::From<${item.ty()}> for &'static str
    where $(..item.predicates())
    {
        fn from(value: ${item.ty()}) -> Self { ::core::convert::From::from(&value) }
    }

    $if item.has("strum.const_into_str") {
        #[allow(deprecated, unused_variables)]
        impl<$(..item.generics())> ${item.ty()} where $(..item.predicates()) {
            /// The text of this variant.
            pub const fn into_str(&self) -> &'static str { $texts }
        }
    }
}

/// Implements `strum::IntoEnumIterator`, with a new type `…Iter`. Fields get their defaults.
#[helpers(strum)]
define EnumIter($item) {
    $if let Some(lifetime) = item.generic_args().first() && lifetime.text().starts_with('\'') {
        ${ error(*lifetime, "an iterator would have nothing to borrow from") }
    }
    $let (variants, name) = (enabled(item), ident(format!("{}Iter", item.name().text())));
    $let (generics, predicates) = (item.generics(), item.predicates());
    $let iter = quote { $name<$(..item.generic_args())> };
    $let next = quote { ::core::option::Option<${item.ty()}> };

    #[doc = ${format!("An iterator over the variants of [`{}`].", item.name())}]
    #[allow(deprecated)]
    ${item.vis()} struct $name<$(..generics)> where $(..predicates) {
        left: ::core::ops::Range<usize>,
        of: ::core::marker::PhantomData<fn() -> ${item.ty()}>,
    }

    #[allow(deprecated, unreachable_code)]
    impl<$(..generics)> $iter where $(..predicates) {
        fn at(index: usize) -> $next {
            ::core::option::Option::Some(match index {
                $for (index, variant) in variants.iter().enumerate() {
                    $let values = variant.fields().iter().map(default_of).collect();
                    $index => ${variant.construct(values)},
                }
                _ => ::core::option::Option::None?,
            })
        }
    }
    impl<$(..generics)> ${strum(item)}::IntoEnumIterator for ${item.ty()} where $(..predicates) {
        type Iterator = $iter;
        fn iter() -> $iter { $name { left: 0..${variants.len()}, of: ::core::marker::PhantomData } }
    }
    impl<$(..generics)> ::core::iter::Iterator for $iter where $(..predicates) {
        type Item = ${item.ty()};
        fn next(&mut self) -> $next { self.nth(0) }
        fn nth(&mut self, n: usize) -> $next { Self::at(self.left.nth(n)?) }
        fn size_hint(&self) -> (usize, ::core::option::Option<usize>) { self.left.size_hint() }
    }
    impl<$(..generics)> ::core::iter::DoubleEndedIterator for $iter where $(..predicates) {
        fn next_back(&mut self) -> $next { Self::at(self.left.next_back()?) }
    }
    impl<$(..generics)> ::core::iter::ExactSizeIterator for $iter where $(..predicates) {}
    impl<$(..generics)> ::core::iter::FusedIterator for $iter where $(..predicates) {}
    impl<$(..generics)> ::core::clone::Clone for $iter where $(..predicates) {
        fn clone(&self) -> Self { Self { left: self.left.clone(), of: self.of } }
    }
    impl<$(..generics)> ::core::fmt::Debug for $iter where $(..predicates) {
        fn fmt(&self, f: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
            f.debug_struct(${name.text()}).field("len", &(self.left.end - self.left.start)).finish()
        }
    }
}

/// Implements `strum::EnumCount`.
#[helpers(strum)]
define EnumCount($item) {
    #[automatically_derived]
    impl<$(..item.generics())> ${strum(item)}::EnumCount for ${item.ty()}
    where $(..item.predicates())
    {
        const COUNT: usize = ${enabled(item).len()};
    }
}

comptime fn strum(item: Code) -> Code {
    item.get("strum.crate").map_or(quote { ::strum }, |path| parse(&path.text()).at(path))
}

comptime fn enabled(item: Code) -> Vec<Code> {
    if item.kind() != Kind::Enum {
        error(item.name(), "this derive is only for enums");
    }
    item.variants().into_iter().filter(|variant| !variant.has("strum.disabled")).collect()
}

/// These keys are for strum's other derives. To name them is to let them pass.
comptime fn speaks_to_others(it: Code) -> bool {
    it.has("strum.message")
        || it.has("strum.detailed_message")
        || it.has("strum.props")
        || it.has("strum.use_phf")
}

comptime fn only_field(variant: Code) -> Code {
    let [field] = variant.fields()[..] else {
        error(variant.name(), "this variant needs exactly one field")
    };
    field
}

comptime fn default_of(field: &Code) -> Code {
    quote { ::core::default::Default::default() }.at(field.ty())
}

/// `variant`, with what `default_with` gives in each field, or else its default.
comptime fn filled(variant: Code) -> Code {
    let maker = |it: Code| it.get("strum.default_with");
    let value = |field: &Code| match maker(*field).or(maker(variant)) {
        Some(path) => quote { ${parse(&path.text())}() }.at(path),
        None => default_of(field),
    };
    variant.construct(variant.fields().iter().map(value).collect())
}

/// The name of `variant`, in the case of `serialize_all`.
comptime fn cased(item: Code, variant: Code) -> String {
    let Some(case) = item.get("strum.serialize_all") else { return variant.name().text() };
    let name = variant.name().text();
    let words = name.trim_start_matches('_');
    let capitalised = || words.snake_case().split('_').map(str::pascal_case).collect::<Vec<_>>();
    match case.text().as_str() {
        "lowercase" => name.to_lowercase(),
        "UPPERCASE" => name.to_uppercase(),
        "PascalCase" | "camel_case" => words.pascal_case(),
        "camelCase" | "mixed_case" => words.camel_case(),
        "snake_case" | "snek_case" => words.snake_case(),
        "kebab-case" | "kebab_case" => words.kebab_case(),
        "SCREAMING_SNAKE_CASE" | "shouty_snake_case" | "shouty_snek_case" => words.screaming_case(),
        "SCREAMING-KEBAB-CASE" => words.kebab_case().to_uppercase(),
        "title_case" => capitalised().join(" "),
        "Train-Case" => capitalised().join("-"),
        other => error(case, format!("there is no case `{other}`; try `snake_case`")),
    }
}

/// The texts that are read as `variant`.
comptime fn spellings(item: Code, variant: Code) -> Vec<String> {
    let given = variant.all("strum.serialize").into_iter().chain(variant.get("strum.to_string"));
    let texts: Vec<String> = given.map(|text| text.text()).collect();
    if texts.is_empty() { vec![cased(item, variant)] } else { texts }
}

/// The text that `variant` is written as.
comptime fn label(item: Code, variant: Code) -> String {
    let affix = |text: Option<Code>| text.map_or(String::new(), |text| text.text());
    let text = match variant.get("strum.to_string") {
        Some(text) => text.text(),
        None => spellings(item, variant).into_iter().max_by_key(String::len).unwrap(),
    };
    affix(item.get("strum.prefix")) + &text + &affix(item.get("strum.suffix"))
}

/// A `match` that gives `value` for each variant.
comptime fn each_variant(item: Code, value: impl Fn(Code) -> Code) -> Code {
    let variants = enabled(item);
    quote {
        match self {
            $for variant in &variants { ${variant.pattern()} => ${value(*variant)}, }
            $if variants.is_empty() || variants.len() < item.variants().len() {
                _ => ::core::panic!("this variant is disabled"),
            }
        }
    }
}

/// Each variant's label, or what `convert` makes of the field of a `transparent` one.
comptime fn labels(item: Code, convert: Code) -> Code {
    each_variant(item, |variant| match variant.has("strum.transparent") {
        true => quote { $convert(${only_field(variant).variable()}) },
        false => quote { ${label(item, variant)} },
    })
}

/// `text`, with the fields of `variant` in its holes. They are passed by name, so that it need not
/// use them all.
comptime fn interpolated(variant: Code, text: &str) -> Code {
    let (mut format, mut shown) = (String::new(), Vec::new());
    let mut rest = text;
    while let Some(start) = rest.find('{') {
        let end = match rest[start..].starts_with("{{") {
            true => start + 2,
            false => rest[start..].find('}').map_or(rest.len(), |close| start + close + 1),
        };
        let mut hole = rest[start..end].to_string();
        for field in variant.fields() {
            let (name, variable) = (field.name().text(), field.variable());
            for (before, after) in [("{", "}"), ("{", ":"), ("", "$")] {
                let written = format!("{before}{name}{after}");
                if hole.contains(&written) {
                    hole = hole.replace(&written, &format!("{before}{}{after}", variable.text()));
                    shown.extend(Some(variable).filter(|it| !shown.contains(it)));
                }
            }
        }
        format = format + &rest[..start] + &hole;
        rest = &rest[end..];
    }
    let place = variant.get("strum.to_string").unwrap_or(variant.name());
    let format = quote { ${format + rest} }.at(place);
    quote { ::core::format_args!($format, $for field in shown { $field = $field }) }
}

/// Writes `arguments` as `Formatter::pad` would, and needs no heap for that.
comptime fn padded(arguments: Code) -> Code {
    quote {
        use ::core::fmt::{Alignment, Result, Write as _};
        struct Count(usize);
        impl ::core::fmt::Write for Count {
            fn write_str(&mut self, text: &str) -> Result {
                self.0 += text.chars().count();
                Result::Ok(())
            }
        }
        let (mut count, width) = (Count(0), formatter.width().unwrap_or(0));
        if width > 0 {
            count.write_fmt($arguments)?;
        }
        let (gap, fill) = (width.saturating_sub(count.0), formatter.fill());
        let before = match formatter.align().unwrap_or(Alignment::Left) {
            Alignment::Left => 0,
            Alignment::Center => gap / 2,
            Alignment::Right => gap,
        };
        (0..before).try_for_each(|_| formatter.write_char(fill))?;
        formatter.write_fmt($arguments)?;
        (before..gap).try_for_each(|_| formatter.write_char(fill))
    }
}
