/// `Name::builder()`, a setter for each field, and `build`. `#[builder(default = …)]` makes a field
/// optional. Paths are written in full, since a user may have a `Result` or a `None` of their own.
#[helpers(builder)]
define builder($item) {
    $let (fields, generics, predicates) = (item.fields(), item.generics(), item.predicates());
    $let name = ident(format!("{}Builder", item.name().text()));
    $let builder = quote { $name<$(..item.generic_args())> };
    $let ty = |field: &Code| field.ty().replace(quote { Self }, item.ty());

    #[doc = ${format!("Builds a [`{}`].", item.name())}]
    ${item.vis()} struct $name<$(..generics)> where $(..predicates) {
        $for field in &fields { ${field.variable()}: ::core::option::Option<${ty(field)}> }
    }

    impl<$(..generics)> ${item.ty()} where $(..predicates) {
        /// A builder with no field set.
        pub fn builder() -> $builder {
            $name { $for field in &fields { ${field.variable()}: ::core::option::Option::None } }
        }
    }

    #[allow(dead_code)]
    impl<$(..generics)> $builder where $(..predicates) {
        $for field in &fields {
            #[doc = ${format!("Sets `{}`.", field.name())}]
            pub fn ${field.variable()}(mut self, value: ${ty(field)}) -> Self {
                self.${field.variable()} = ::core::option::Option::Some(value);
                self
            }
        }

        /// The value, or the name of a field that is not set.
        pub fn build(self) -> ::core::result::Result<${item.ty()}, &'static str> {
            ::core::result::Result::Ok(${item.construct(fields.iter().map(initial).collect())})
        }
    }
}

comptime fn initial(field: &Code) -> Code {
    let missing = quote { return ::core::result::Result::Err(${field.name().text()}) };
    quote {
        match self.${field.variable()} {
            ::core::option::Option::Some(value) => value,
            _ => ${field.get("builder.default").unwrap_or(missing)},
        }
    }
}
