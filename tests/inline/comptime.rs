//! Generators with `$` code, inside the compiler.

use les_macros::{les_derive, les_rewrite, les_rust};

#[les_derive("inline/generators/show.rs", Show)]
enum Event<'a, T: Copy = u8, const N: usize = 1>
where
    T: Default,
{
    KeyDown(T, #[show(skip)] [u8; N]),
    #[show(rename = "say")]
    Message {
        f: &'a str,
    },
    Quit,
}

/// No macro fires on a name of the user's.
#[les_derive("inline/generators/show.rs", Show)]
struct Show(u16);

#[test]
fn a_derive_works_on_every_shape() {
    let events: [Event; 3] = [Event::KeyDown(7, [0]), Event::Message { f: "hi" }, Event::Quit];
    assert_eq!(events.map(|it| it.to_string()), ["key-down 0=7", "say f=hi", "quit"]);
    assert_eq!(Show(80).to_string(), "show 0=80");
}

#[les_rewrite("inline/generators/show.rs", traced(log))]
fn divide<T: Into<i32> + std::fmt::Debug>(
    #[traced(skip)] log: &mut Vec<String>,
    (shown, result): (T, i32),
) -> Option<i32> {
    if result == 0 {
        return None;
    }
    Some(shown.into() / result)
}

#[test]
fn an_attribute_wraps_a_function() {
    let mut log = Vec::new();
    assert_eq!([divide(&mut log, (6u8, 3)), divide(&mut log, (6u8, 0))], [Some(2), None]);
    assert_eq!(log, ["divide(shown=6, result=3) = Some(2)", "divide(shown=6, result=0) = None"]);
}

#[test]
fn forms_run_among_tokens() {
    les_rust! {
        comptime fn square(n: u32) -> u32 { n * n }
        $let mut sum = 0;
        let squares = [$for n in 1..4 { ${ sum += square(n); square(n) } }];
        assert_eq!((squares, $sum), ([1, 4, 9], 14));
    }
}

/// An editor's macro server calls us again and again in one process.
#[test]
fn a_changed_file_is_read_anew() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("main.rs");
    std::fs::write(
        &path,
        "#includeFile(\"value.rs\"); define get($item) { const V: u8 = ${value()}; }",
    )
    .unwrap();
    for value in [1, 2, 2, 1] {
        std::fs::write(
            folder.path().join("value.rs"),
            format!("comptime fn value() -> u8 {{ {value} }}"),
        )
        .unwrap();
        let path = path.to_str().unwrap();
        let tokens = les_transpile::tokens::les_rewrite(
            quote::quote!(#path, get),
            quote::quote!(
                struct S;
            ),
        );
        let text = tokens.to_string();
        assert!(text.contains(&format!("{value} }}")) && text.contains("value.rs"), "{text}");
    }
}

#[test]
fn a_crate_exports_attributes_functions_and_macros_with_their_own_syntax() {
    const FILE: &str = r#"
        define twice($function, $other) { $function ${ function.with_name(other) } }
        define squares($n) { [$for i in 0..n.int() { ${i * i} }] }
        define routes($input) {
            match (method, path) {
                $for line in input.tokens().split(|token| token.to_string() == ";").filter(|line| !line.is_empty()) {
                    (${line[0].text()}, ${line[1]}) => ${read(&line[3..])},
                }
            }
        }"#;
    use quote::quote;
    const FILES: &[(&str, &[u8])] = &[("/embedded/all.rs", FILE.as_bytes())];
    let exported = |name| les_transpile::tokens::Exported { name, files: FILES };
    let pairs = [
        (
            exported("twice").attribute(
                quote!(g),
                quote!(
                    fn f() {
                        squares(1);
                    }
                ),
            ),
            quote!(
                fn f() {
                    squares(1);
                }
                fn g() {
                    squares(1);
                }
            ),
        ),
        (exported("squares").function(quote!(3)), quote!([0, 1, 4])),
        (
            exported("routes").tokens(quote!(GET "/" => 200 + 1; PUT "/a" => f::<u8>();)),
            quote!(match (method, path) {
                ("GET", "/") => 200 + 1,
                ("PUT", "/a") => f::<u8>(),
            }),
        ),
    ];
    for (got, wanted) in pairs {
        assert_eq!(got.to_string().replace(' ', ""), wanted.to_string().replace(' ', ""));
    }
    assert!(
        exported("squares")
            .function(quote!(a, b))
            .to_string()
            .contains("does not take these arguments")
    );
}
