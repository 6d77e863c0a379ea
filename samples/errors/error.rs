/// Implements `Error`, and `Display` and `From` as the attributes ask.
///
/// | attribute | means |
/// | --- | --- |
/// | `#[error("…", arguments)]` | the message, which may name `{field}`, `{0}` and `.field` |
/// | `#[error(fmt = path)]` | calls `path` with each field, and then the formatter |
/// | `#[error(transparent)]` | the message and the source are those of the only field |
/// | `#[source]` on a field | the cause. A field named `source` needs no attribute. |
/// | `#[from]` on the only field | the cause, and a `From` for its type |
#[helpers(error, source, from)]
define Error($item) {
    $let cases: Vec<Case> = item.variants().into_iter().map(|it| Case::new(item, it)).collect();
    $let is_generic = |ty: Code| item.type_params().iter().any(|name| ty.mentions(*name));

    $if cases.iter().all(|case| case.message.is_some()) {
        #[automatically_derived]
        #[allow(dead_code, deprecated, unused_qualifications, unused_variables)]
        impl<$(..item.generics())> ::core::fmt::Display for ${item.ty()}
        where
            $(..item.predicates()),
            $for (ty, format) in cases.iter().flat_map(|case| &case.bounds) {
                $if is_generic(*ty) { $ty: ::core::fmt::$format }
            }
        {
            fn fmt(&self, formatter: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
                // What is not `Display` is left to a method of its own, as a `Path` has.
                trait AsDisplay: ::core::fmt::Display {
                    fn display(&self) -> &Self { self }
                }
                impl<T: ::core::fmt::Display> AsDisplay for T {}

                match self {
                    $for case in &cases { ${case.variant.pattern()} => ${case.message.unwrap()}, }
                    $if cases.is_empty() { _ => match *self {} }
                }
            }
        }
    } else if cases.iter().any(|case| case.message.is_some()) {
        $let silent = cases.iter().find(|case| case.message.is_none()).unwrap();
        ${ error(silent.variant.name(), "this variant lacks an `#[error(\"…\")]`") }
    }

    $let causes: Vec<&Case> = cases.iter().filter(|case| case.cause.is_some()).collect();
    #[automatically_derived]
    #[allow(dead_code, deprecated, unused_qualifications, unused_variables)]
    impl<$(..item.generics())> ::core::error::Error for ${item.ty()}
    where
        $(..item.predicates()),
        $if !item.type_params().is_empty() { Self: ::core::fmt::Debug + ::core::fmt::Display }
        $for case in &causes {
            $let ty = required(case.cause.unwrap().ty());
            $if is_generic(ty) { $ty: ::core::error::Error + $if !case.is_transparent { 'static } }
        }
    {
        $if !causes.is_empty() {
            fn source(&self) -> ::core::option::Option<&(dyn ::core::error::Error + 'static)> {
                use ::core::error::Error as __Error;
                use ::core::marker::{Send as __Send, Sync as __Sync};

                // A method call looks through a `Box`, or whatever else dereferences to an error.
                trait AsCause<'a> { fn as_cause(&self) -> &(dyn __Error + 'a); }
                impl<'a, T: __Error + 'a> AsCause<'a> for T {
                    fn as_cause(&self) -> &(dyn __Error + 'a) { self }
                }
                unroll Erased in (
                    dyn __Error + 'a,
                    dyn __Error + __Send + 'a,
                    dyn __Error + __Send + __Sync + 'a,
                    dyn __Error + __Send + __Sync + ::core::panic::UnwindSafe + 'a,
                ) {
                    impl<'a> AsCause<'a> for Erased {
                        fn as_cause(&self) -> &(dyn __Error + 'a) { self }
                    }
                }

                match self {
                    $for case in &causes { ${case.variant.pattern()} => ${case.source()}, }
                    $if causes.len() < cases.len() { _ => ::core::option::Option::None }
                }
            }
        }
    }

    $for case in &causes {
        $let field = case.cause.unwrap();
        $if field.has("from") {
            $let ty = required(field.ty());
            $let value = if ty == field.ty() { quote { cause } } else { quote { cause.into() } };
            #[automatically_derived]
            #[allow(deprecated, unused_qualifications)]
            impl<$(..item.generics())> ::core::convert::From<$ty> for ${item.ty()}
            where $(..item.predicates())
            {
                fn from(cause: $ty) -> Self { ${case.variant.construct(vec![value])} }
            }
        }
    }
}

/// A variant, or a whole struct.
comptime struct Case {
    variant: Code,
    /// The expression that writes it to `formatter`.
    message: Option<Code>,
    /// The type of each field that the message shows, with the trait that this takes.
    bounds: Vec<(Code, Code)>,
    /// The field that `source` looks at.
    cause: Option<Code>,
    is_transparent: bool,
}

comptime impl Case {
    fn new(item: Code, variant: Code) -> Case {
        let (fields, cause, bounds) = (variant.fields(), cause(variant), Vec::new());
        let mut case = Case { variant, message: None, bounds, cause, is_transparent: false };
        if let Some(second) = variant.all("error").get(1) {
            error(*second, "only one `#[error(…)]` can give the message");
        }
        let Some(attribute) = variant.get("error").or(item.get("error")) else { return case };
        case.message = Some(match attribute {
            quote { (transparent,) } => {
                let &[field] = &fields[..] else {
                    error(attribute, "`transparent` needs exactly one field")
                };
                if let Some(mark) = field.get("source") {
                    error(mark, "a transparent error has the source of its field, not the field");
                }
                (case.cause, case.is_transparent) = (Some(field), true);
                case.bounds.push((field.ty(), ident("Display")));
                quote { ::core::fmt::Display::fmt(${field.variable()}, formatter) }
            }
            quote { (fmt = $path,) } => {
                quote { $path($for field in &fields { ${field.variable()} }, formatter) }
            }
            quote { ($text, $(..arguments)) } => case.formatted(text, arguments),
            _ => error(attribute, "expected `#[error(\"…\")]`"),
        });
        case
    }

    /// A `write!` in which each field that `text` names is an argument of its own.
    fn formatted(&mut self, text: Code, mut arguments: Vec<Code>) -> Code {
        let mut fields = self.variant.fields();
        for argument in &mut arguments {
            for field in &fields {
                *argument = argument.replace(quote { .${field.name()} }, field.variable());
            }
        }
        let is_hidden = |field: &Code| {
            arguments.iter().any(|it| matches!(it, quote { $key = $_ } if key == field.name()))
        };
        fields.retain(|field| !is_hidden(field));
        let named = |name: &str| fields.iter().find(|field| field.name().text() == name.trim());
        let mut pass = |value: Code| {
            let name = format!("field{}", arguments.len());
            arguments.push(quote { ${ident(&name)} = $value });
            name
        };

        let (written, mut format) = (text.text(), String::new());
        let mut rest = written.as_str();
        while let Some((before, after)) = rest.split_once('{') {
            format += before;
            let is_escape = after.starts_with('{');
            let Some((hole, after)) = after.split_once('}').filter(|_| !is_escape) else {
                format += if is_escape { "{{" } else { "{" };
                rest = after.strip_prefix('{').unwrap_or(after);
                continue;
            };
            let (name, spec) = hole.split_once(':').unwrap_or((hole, ""));
            let name = named(name).map_or(name.to_string(), |field| {
                let (variable, format) = (field.variable(), format_trait(spec));
                self.bounds.push((field.ty(), ident(format)));
                pass(match format {
                    "Display" => quote { (&$variable).display() }.at(field.ty()),
                    "Pointer" => quote { *$variable },
                    _ => variable,
                })
            });
            format += &format!("{{{name}:");
            // A width or a precision may be a field too: `{0:width$}`.
            for piece in spec.split_inclusive('$') {
                let start = piece.trim_end_matches('$').trim_end_matches(is_in_name).len();
                let zero = usize::from(is_zero_flag(&piece[start..]));
                let (flags, count) = piece.split_at(start + zero);
                match count.strip_suffix('$').and_then(named) {
                    Some(field) => format += &format!("{flags}{}$", pass(field.variable())),
                    None => format += piece,
                }
            }
            format.push('}');
            rest = after;
        }
        quote { ::core::write!(formatter, ${quote { ${format + rest} }.at(text)}, $(..arguments)) }
    }

    /// What `Error::source` gives.
    fn source(&self) -> Code {
        let field = self.cause.unwrap();
        let (variable, ty) = (field.variable(), field.ty());
        let present = if required(ty) == ty { variable } else { quote { $variable.as_ref()? } };
        let cause = quote { $present.as_cause() }.at(ty);
        match self.is_transparent {
            true => quote { ::core::error::Error::source($cause) },
            false => quote { ::core::option::Option::Some($cause) },
        }
    }
}

/// The field that is marked as the cause, or else is named so.
comptime fn cause(variant: Code) -> Option<Code> {
    if let Some(mark) = variant.get("source").or(variant.get("from")) {
        error(mark, "this attribute belongs on a field");
    }
    let (fields, mut cause) = (variant.fields(), None);
    for field in &fields {
        if let Some(message) = field.get("error") {
            error(message, "a message belongs on a struct or a variant");
        }
        let Some(mark) = field.get("from").or(field.get("source")) else { continue };
        if cause.replace(*field).is_some() {
            error(mark, "an error has only one source");
        }
        if field.has("from") && fields.len() > 1 {
            error(mark, "`#[from]` cannot fill the other fields");
        }
    }
    cause.or(fields.into_iter().find(|field| field.name().to_string() == "source"))
}

/// The `T` of `Option<T>`, and any other type as it is.
comptime fn required(ty: Code) -> Code {
    match ty {
        quote { Option<$inner> } | quote { $_::Option<$inner> } => inner,
        _ => ty,
    }
}

comptime fn format_trait(spec: &str) -> &'static str {
    match spec.trim_end().chars().next_back() {
        Some('?') => "Debug",
        Some('x') => "LowerHex",
        Some('X') => "UpperHex",
        Some('o') => "Octal",
        Some('b') => "Binary",
        Some('e') => "LowerExp",
        Some('E') => "UpperExp",
        Some('p') => "Pointer",
        _ => "Display",
    }
}

comptime fn is_in_name(c: char) -> bool {
    c.is_alphanumeric() || c == '_'
}

/// Whether `count` starts with the `0` of `{:0width$}`.
comptime fn is_zero_flag(count: &str) -> bool {
    count.starts_with('0') && count != "0$"
}
