//! A generator in Rust: `keywords` groups its words by length, which patterns alone cannot do.

use std::collections::BTreeMap;

use les_macros::{les_match, les_quote};
use les_transpile::{Context, Diagnostic, Error, Node, Outcome, Transpiler};

const PROGRAM: &str = r#"
    keywords Keyword { If; In; Else; Function = "fn"; };
"#;

/// `keywords Name { Variant; Variant = "spelling" }` becomes an enum and its lookup.
fn keywords<'a>(cx: &mut Context<'a>, call: Node<'a>) -> Result<Outcome<'a>, Diagnostic> {
    let b = cx.builder();
    let (name, rows) = les_match!(b, call, {
        keywords $name { $(..rows) } => (name, rows),
        _ => return Err(Diagnostic::error(call, "write `keywords Name { A; B = \"b\" }`")),
    });
    let (mut variants, mut by_length) = (Vec::new(), BTreeMap::<usize, Vec<_>>::new());
    for &row in rows {
        let (variant, word) = les_match!(b, row, {
            $variant = $word => (variant, word.as_str().map(str::to_owned)),
            _ => (row, row.as_id().map(|name| name.as_str().to_lowercase())),
        });
        let word =
            word.ok_or_else(|| Diagnostic::error(row, "expected `Name` or `Name = \"text\"`"))?;
        variants.push(variant);
        by_length.entry(word.len()).or_default().push(les_quote!(b, $word => Some(Self::$variant)));
    }
    let arms = by_length
        .iter()
        .map(|(length, words)| les_quote!(b, $length => (match text { $(..words); _ => None })));
    let arms: Vec<_> = arms.collect();
    Ok(les_quote! { b,
        @[pub] enum $name { $(..variants) };
        impl $name {
            @[pub] fn parse(text: &str) -> Option!Self { match text.len() { $(..arms); _ => None } };
        };
    }
    .into())
}

fn main() -> Result<(), Error> {
    print!("{}", Transpiler::new().with_macro("keywords", keywords).transpile_str(PROGRAM)?);
    Ok(())
}
