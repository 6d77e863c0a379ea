//! Changing the case of names and strings.

use heck::{ToKebabCase, ToLowerCamelCase, ToShoutySnakeCase, ToSnakeCase, ToUpperCamelCase};
use les_core::{Literal, Node};

use super::pieces::{self, PATH_KEYWORDS};
use super::{Expansion, Standard, called, errors, misshapen};
use crate::expand::engine::Context;

pub(super) const MACROS: &[Standard] = &[Standard {
    names: &["#snakeCase", "#camelCase", "#pascalCase", "#screamingCase", "#kebabCase"],
    run: change_case,
    forms: &[
        "#snakeCase(name)",
        "#camelCase(name)",
        "#pascalCase(name)",
        "#screamingCase(name)",
        "#kebabCase(name)",
    ],
    about: "Expands a name or a string, and changes its case. A run of capitals is one word. A name \
        that comes out as a Rust keyword is escaped: `r#loop`, and `self_` for those that Rust \
        cannot escape.",
    example: "f(#snakeCase(HTTPServer), #pascalCase(not_found), #kebabCase(\"MaxSize\"), #snakeCase(Loop));",
    gives: "f(http_server, NotFound, \"max-size\", r#loop);",
}];

const KEYWORDS: &str = "abstract as async await become box break const continue do dyn else enum \
    extern false final fn for gen if impl in let loop macro match mod move mut override priv pub \
    ref return static struct trait true try type typeof unsafe unsized use virtual where while yield";

/// What the macro `name` makes of `text`. `None` if it is none of those that change case.
pub(crate) fn with_case(name: &str, text: &str) -> Option<String> {
    // A leading `_` says that the name is unused or private, in any case.
    let (underscores, words) = text.split_at(text.len() - text.trim_start_matches('_').len());
    let words = match name {
        "#snakeCase" => words.to_snake_case(),
        "#camelCase" => words.to_lower_camel_case(),
        "#pascalCase" => words.to_upper_camel_case(),
        "#screamingCase" => words.to_shouty_snake_case(),
        "#kebabCase" => words.to_kebab_case(),
        _ => return None,
    };
    Some([underscores, &words].concat())
}

fn change_case<'a>(cx: &mut Context<'a>, call: Node<'a>) -> Expansion<'a> {
    let pieces @ &[piece] = pieces::of(cx, call) else { return misshapen(cx, call) };
    let text = pieces::text(piece).filter(|_| piece.as_id().is_some() || piece.as_str().is_some());
    let text = text.ok_or_else(|| errors::expected(cx, call, "a name or a string", piece))?;
    let changed = cx.alloc_text(&with_case(called(call), &text).unwrap_or_default());
    cx.note_paste(changed, pieces);
    let builder = cx.builder();
    let result = match changed {
        _ if piece.as_id().is_none() => builder.literal(Literal::Str(changed)),
        _ if PATH_KEYWORDS.contains(&changed) => builder.id(&format!("{changed}_")),
        _ if KEYWORDS.split(' ').any(|keyword| keyword == changed) => {
            builder.id(&format!("r#{changed}"))
        }
        _ => builder.id(changed),
    };
    Ok(cx.computed(result.with_span(piece.span()), pieces).into())
}
