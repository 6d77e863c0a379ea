comptime fn label(variant: Code) -> String {
    variant.get("show.rename").map_or(variant.name().kebab_case(), |name| name.text())
}

$let skip = "show.skip";

#[helpers(show)]
define Show($item) {
    impl<$(..item.generics())> std::fmt::Display for ${item.ty()}
    where $(..item.predicates()), $for T in item.type_params() { $T: std::fmt::Display }
    {
        #[allow(unused_variables)]
        fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
            match self {
                $for variant in item.variants() {
                    ${variant.pattern()} => {
                        f.write_str(${label(variant)})?;
                        $for field in variant.fields().into_iter().filter(|field| !field.has(skip)) {
                            write!(f, " {}={}", ${field.name().to_string()}, ${field.variable()})?;
                        }
                        Ok(())
                    }
                }
            }
        }
    }
}

#[helpers(traced)]
define traced($function, $log) {
    $let shown = function.params().into_iter().filter(|param| !param.has("traced.skip"));
    $let names: Vec<Code> = shown.flat_map(|param| param.name().bindings()).collect();
    ${ function.with_body(quote {
        let shown: Vec<String> = vec![$for name in &names { format!("{}={:?}", ${name.text()}, $name) }];
        #[allow(clippy::redundant_closure_call)]
        let result = (|| -> ${function.output()} ${function.body().unwrap()})();
        $log.push(format!("{}({}) = {result:?}", ${function.name().text()}, shown.join(", ")));
        result
    }) }
}
