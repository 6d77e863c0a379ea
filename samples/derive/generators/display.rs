/// `Display` for an enum. A variant shows as its name in kebab case, or as its `#[display("…")]`,
/// a format string in which a field is `{name}`, or `{_0}` in a tuple.
#[helpers(display)]
define display($item) {
    impl<$(..item.generics())> ::core::fmt::Display for ${item.ty()}
    where
        $(..item.predicates()),
        $for T in item.type_params() { $T: ::core::fmt::Display }
    {
        #[allow(unused_variables)]
        fn fmt(&self, formatter: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
            match self {
                $for variant in item.variants() {
                    ${variant.pattern()} => $if let Some(text) = variant.get("display") {
                        ::core::write!(formatter, $(..text.args()))
                    } else {
                        formatter.write_str(${variant.name().kebab_case()})
                    },
                }
                $if item.variants().is_empty() { _ => match *self {} }
            }
        }
    }
}
