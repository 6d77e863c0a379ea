//! Text that is valid in Rust and in LES, and means something else in each. It keeps the meaning that
//! LES gives it, with a warning; the reader's `explain_habits` adds the edits that give Rust's.

use les_core::internal::{Notation, Style, Sym, deep};
use les_core::{Diagnostic, Node, Sources, Span};

use super::{is_operator, typed_as_one};
use crate::lower::forms::{
    MacroCall, is_rust_keyword, is_type_word, last_name, names_a_member_of_a_number, number_type,
};

/// The text of the file before `node`, of `node`, and behind it.
fn surroundings<'s>(node: Node<'_>, sources: &'s Sources<'_>) -> Option<[&'s str; 3]> {
    // Rust that is read as Rust means what it says.
    let place = sources.locate(node.span()).filter(|_| !sources.is_rust(node.span()))?;
    let (text, bytes) = (place.file_text(), place.bytes());
    Some([&text[..bytes.start], place.text(), &text[bytes.end..]])
}

fn is_in_word(c: char) -> bool {
    c.is_alphanumeric() || c == '_'
}

/// The text before and behind each use of `word` in the file of `node`.
fn uses<'s>(
    word: &'s str,
    node: Node<'_>,
    sources: &'s Sources<'_>,
) -> impl Iterator<Item = (&'s str, &'s str)> {
    let text = sources.locate(node.span()).map_or("", |place| place.file_text());
    let sides =
        text.match_indices(word).map(move |(at, _)| (&text[..at], &text[at + word.len()..]));
    sides.filter(|(before, after)| !before.ends_with(is_in_word) && !after.starts_with(is_in_word))
}

/// Whether the file seems to declare something under the name `node`.
fn is_declared(node: Node<'_>, sources: &Sources<'_>) -> bool {
    const WORDS: &[&str] =
        &["var", "let", "mod", "struct", "enum", "trait", "type", "fn", "macro_rules!("];
    let Some(name) = node.as_id() else { return false };
    uses(name.as_str(), node, sources).any(|(before, after)| {
        let (before, after) = (before.trim_end(), after.trim_start());
        let is_named =
            WORDS.iter().any(|word| before.ends_with(word)) && !after.starts_with(is_in_word);
        is_named
            || after.starts_with(':') && !after.starts_with("::")
            || after.starts_with("=>")
            || after.starts_with("in ")
    })
}

/// Whether `word` is one that an operand or a type follows in Rust.
#[inline]
pub(in crate::lower::prelude) fn takes_an_operand(word: Node<'_>) -> bool {
    use Sym::*;
    matches!(word.sym(), Return | Break | Mut | Dyn | Impl | Use | Let | Const | Async)
}

/// `&mut *x` and `return ::a::b`, where `word` has been read as a name.
#[cold]
pub(in crate::lower::prelude) fn keyword_as_name(
    word: Node<'_>,
    sources: &Sources<'_>,
) -> Option<Diagnostic> {
    let [_, text, after] = surroundings(word, sources)?;
    let after = after.trim_start();
    let operator = ["::", "..", "||", "*", "&", "-", "!", "|", "[", "(", "<"]
        .into_iter()
        .find(|it| after.starts_with(it))?;
    let is_other_operator = after[operator.len()..].starts_with(['=', '>']) && operator != "..";
    let is_capture_list = word.sym() == Sym::Use && operator != "::";
    if word.as_id()? != text || is_other_operator || is_capture_list {
        return None;
    }
    let message =
        format!("LES has no keywords, so it read `{text}` as a name, followed by `{operator}`");
    let slip = if is_declared(word, sources) {
        Diagnostic::warning(word, message)
    } else {
        Diagnostic::error(word, message)
    };
    Some(slip.with_help(format!(
        "put what follows `{text}` in parentheses; for a name, write `r#{text}`"
    )))
}

/// `square (3) + 1` and `n -1`, where `call` is two words side by side.
#[cold]
pub(in crate::lower::prelude) fn spaced_call(
    call: Node<'_>,
    sources: &Sources<'_>,
) -> Option<Diagnostic> {
    let &[name, argument] = call.parts() else { return None };
    let [_, text, _] =
        surroundings(argument, sources).filter(|_| typed_as_one(call, call.parts()))?;
    let starts_with_cast = text.strip_prefix("as").is_some_and(|rest| rest.starts_with(' '));
    let help = match text.chars().next()? {
        '(' if !argument.in_parens() => {
            format!("to call `{name}` on the parentheses alone, remove the space")
        }
        '-' | '−' => {
            format!("to subtract, put a space behind the `-`; a call is `{name}({text})`")
        }
        '.' => format!("for a field of `{name}`, put a space behind the `.`"),
        '{' => "a struct is written `Name(field: value)`".to_owned(),
        _ if starts_with_cast => "as an operator, `as` takes backquotes".to_owned(),
        _ if matches!(name.as_id()?.as_str(), "yield" | "become") => {
            "`#rawText` passes on any Rust".to_owned()
        }
        _ => return None,
    };
    let warning =
        Diagnostic::warning(name, format!("this calls `{name}` on all that follows the space"));
    Some(warning.with_label(argument, "its argument").with_help(help))
}

/// `return(a) && b`, where `jump` is the call.
pub(in crate::lower::prelude) fn jump_cut_short(
    jump: Node<'_>,
    sources: &Sources<'_>,
) -> Option<Diagnostic> {
    let [_, text, after] = surroundings(jump, sources).filter(|_| !jump.in_parens())?;
    let (word, after) = (jump.target()?, after.trim_start());
    let goes_on = after.starts_with(|c| "*&-+|<>=!/%^.?([`".contains(c))
        && !after.starts_with("//")
        && !after.starts_with("/*");
    let is_call = text.strip_prefix(word.as_id()?.as_str())?.starts_with('(');
    (goes_on && is_call).then(|| {
        Diagnostic::warning(
            word,
            format!("this `{word}` ends at its `)`, so what follows is never reached"),
        )
        .with_help("put a space before the `(`")
    })
}

/// `{ f() } *p = 1`, where `block` starts the item and is an operand.
#[cold]
pub(in crate::lower::prelude) fn block_as_left_side(
    block: Node<'_>,
    sources: &Sources<'_>,
) -> Option<Diagnostic> {
    let [before, text, after] = surroundings(block, sources)?;
    let before = before.trim_end();
    let is_statement = before.ends_with([';', '{']) || before.ends_with("=>");
    let starts_operand = after.trim_start().starts_with(['*', '&', '-', '|', '[', '(', '<']);
    (is_statement && text.ends_with('}') && starts_operand).then(|| {
        Diagnostic::warning(
            super::last_byte(block.span()),
            "this block is an operand of what follows it",
        )
        .with_help("end it with `;`; or, if that is meant, put it in parentheses")
    })
}

/// A call of a Rust macro whose brackets, separators or words do not reach it as they are typed.
/// `call.body` is not lowered yet.
pub(in crate::lower::prelude) fn changed_tokens(
    call: MacroCall<'_>,
    sources: &Sources<'_>,
) -> Option<Diagnostic> {
    let (node, args, name) = (call.body, &call.body.args()[1..], call.name());
    let list = match *args {
        [only] if matches!(only.head(), Sym::Array | Sym::Braces) && !only.in_parens() => only,
        _ if call.is_standard() && !node.style().has(Style::SEMICOLONS) => return None,
        _ => node,
    };
    let items = if list.is(node) { args } else { list.args() };
    let [before, text, _] = surroundings(list, sources).filter(|_| typed_as_one(node, &[list]))?;
    let is_block = list.head() == Sym::Braces;
    let warning = |what: &str| Diagnostic::warning(node, format!("`{name}!` gets {what}"));
    let as_raw_text = "to pass on the tokens as they are, write `#rawText(\"…\")`";
    if !list.is(node) && before.trim_end().ends_with("!(") && !(is_block && call.is_standard()) {
        let warning = warning("what these brackets hold, and not the brackets");
        let warning = warning.with_help("to pass them on, add parentheses");
        let is_plain = !is_block && (call.is_standard() || changed_part(list, sources).is_none());
        return Some(if is_plain { warning.with_wrap(list, "(", ")") } else { warning });
    }
    if is_block && call.is_standard() {
        let is_argument = before.trim_end().ends_with('!')
            && !matches!(items, [only] if only.head() == Sym::RawText);
        return is_argument
            .then(|| warning("this block as one argument").with_help("write parentheses"));
    }
    let has_semicolons = list.style().has(Style::SEMICOLONS);
    if has_semicolons
        && !is_block
        && (!call.is_standard() || name == "vec" && list.is(node) && items.len() == 2)
    {
        let help = if name == "vec" {
            "an item and a length are written `vec![item: length]`"
        } else {
            as_raw_text
        };
        return Some(warning("`,` in the place of each `;`").with_help(help));
    }
    if call.is_standard() {
        return None;
    }
    let last = items.last()?;
    if is_block && has_commas(list) && text.contains(',') {
        return Some(warning("`;` in the place of each `,`").with_help(as_raw_text));
    }
    if is_block && matches!(last.args_of(Sym::Tuple), Some([])) {
        return Some(warning("nothing for the last `()`").with_help(as_raw_text));
    }
    let is_statement = last.style().notation() == Notation::Super || last.head() == Sym::RawText;
    if is_block && last.style().has(Style::TERMINATED) && !is_statement {
        return Some(warning("no `;` behind its last statement").with_help(as_raw_text));
    }
    let (part, what) = items.iter().find_map(|&item| changed_part(item, sources))?;
    let help = format!("{as_raw_text}; if it is meant, put it in parentheses");
    Some(warning(what).with_label(part, "here").with_help(help))
}

fn has_commas(list: Node<'_>) -> bool {
    !list.style().has(Style::SEMICOLONS)
        && list.args().first().is_some_and(|first| first.style().has(Style::TERMINATED))
}

/// The first part of a macro's argument that LES reads as Rust would not, and what it makes of it.
fn changed_part<'a>(node: Node<'a>, sources: &Sources<'_>) -> Option<(Node<'a>, &'static str)> {
    let typed = |part: Node<'_>| surroundings(part, sources).map_or("", |[_, text, _]| text);
    let Some(target) = node.target() else {
        let name = node.as_id()?.as_str();
        let is_keyword = !matches!(
            node.sym(),
            Sym::Return | Sym::Break | Sym::Continue | Sym::True | Sym::False
        ) && is_rust_keyword(node.sym());
        let what =
            if is_keyword { "a keyword as a name, behind `r#`" } else { "a name without its `@`" };
        let is_marked =
            typed(node).strip_prefix('@').is_some_and(|name| name.starts_with(char::is_alphabetic));
        return (is_keyword && typed(node) == name && !node.in_parens() || is_marked)
            .then_some((node, what));
    };
    let is_words = node.style().notation() == Notation::Super;
    let is_les_tuple = |it: &Node<'_>| it.head() == Sym::Tuple && it.style().has(Style::SEMICOLONS);
    match node.head() {
        Sym::Other if is_words && !is_operator(target) => {
            Some((node, "two words side by side as a call"))
        }
        Sym::In | Sym::Where if node.style().notation() != Notation::Operator => {
            changed_part(target, sources)
        }
        _ if is_words => None,
        Sym::Lambda if node.args().first().is_some_and(is_les_tuple) => None,
        Sym::Lambda if typed(target) == "=>" => {
            (!node.in_parens()).then_some((target, "a closure for this `=>`"))
        }
        Sym::Arrow if typed(target) == "->" => {
            (!node.in_parens()).then_some((target, "a cast or a closure for this `->`"))
        }
        Sym::Array if node.style().has(Style::SEMICOLONS) => {
            Some((node, "`,` in the place of each `;`"))
        }
        Sym::Braces if has_commas(node) && typed(node).contains(',') => {
            Some((node, "`;` in the place of each `,`"))
        }
        // Another macro is looked at in its turn, and a block holds statements.
        Sym::Of | Sym::Braces | Sym::CoreType | Sym::CoreSpaced => None,
        // A closure among the arguments of a call is surely meant as one.
        _ if !is_operator(target) => None,
        _ => deep(|| node.args().iter().find_map(|&arg| changed_part(arg, sources))),
    }
}

/// `Token![if]` or `ty!(u8)` as a type, where `node` has been read as generic arguments.
#[inline]
pub(in crate::lower::prelude) fn macro_as_generics(
    node: Node<'_>,
    sources: &Sources<'_>,
) -> Option<Diagnostic> {
    let [name, first, ..] = *node.args() else { return None };
    let last = last_name(name)?;
    let is_macro = match node.style().notation() {
        Notation::Call => {
            last.sym() == Sym::Other
                && !last.is_raw()
                && last.as_str().starts_with(char::is_lowercase)
        }
        _ => first.head() == Sym::Array && last == "Token",
    };
    let word = if name.is_call() { *name.args().last()? } else { name };
    let is_typed_so = is_macro && surroundings(word, sources)?[2].starts_with('!');
    (is_typed_so && !is_declared(word, sources)).then(|| {
        Diagnostic::warning(
            word,
            format!("here `{last}!` takes generic arguments, and is no macro"),
        )
        .with_help("a macro is written `#macro(name!(…))`; a type of this name, `r#name!(…)`")
    })
}

/// `mod float` and `use a::byte`, where `name` is being declared.
#[inline]
pub(in crate::lower::prelude) fn hidden_by_a_type_word(
    name: Node<'_>,
    sources: &Sources<'_>,
) -> Option<Diagnostic> {
    let word = name.as_id().filter(|_| is_type_word(name))?.as_str();
    let means_the_type = |(before, after): (&str, &str)| match after.strip_prefix("::") {
        _ if before.ends_with("r#") || before.ends_with("::") => false,
        Some(rest) => {
            number_type(name).is_some()
                && names_a_member_of_a_number(
                    rest.split(|c| !is_in_word(c)).next().unwrap_or_default(),
                )
        }
        None => before.trim_end().ends_with([':', '!', '&']) || before.trim_end().ends_with("->"),
    };
    uses(word, name, sources).any(means_the_type).then(|| {
        Diagnostic::warning(name, format!("as a type, and in `{word}::MAX` and its like, `{word}` means the prelude's own type, and not this"))
            .with_help(format!("write `r#{word}` where this one is meant"))
    })
}

/// `let stringify = …`, where `name` is being bound in the item `outermost`. A standard macro yields
/// only to a function, since a variable may hold anything.
#[cold]
pub(in crate::lower::prelude) fn hidden_by_a_macro(
    name: Node<'_>,
    outermost: Node<'_>,
    sources: &Sources<'_>,
) -> Option<Diagnostic> {
    let (word, place) = (name.as_id()?.as_str(), sources.locate(name.span())?);
    let length = outermost.span().end().checked_sub(name.span().end())? as usize;
    let scope = place.bytes().end..place.bytes().end + length;
    let is_function = |(before, _): (&str, &str)| before.ends_with("fn ") || before.ends_with("::");
    let is_call = |(before, after): &(&str, &str)| {
        scope.contains(&before.len()) && after.starts_with('(') && !before.ends_with(['.', '#'])
    };
    let (before, _) = uses(word, name, sources)
        .find(is_call)
        .filter(|_| !uses(word, name, sources).any(is_function))?;
    let start = name.span().end() + (before.len() - scope.start) as u32;
    let call = Span::new(start, start + word.len() as u32);
    let warning =
        Diagnostic::warning(call, format!("this calls the macro `{word}`, and not the variable"));
    Some(
        warning
            .with_label(name, "the variable")
            .with_help(format!("write `r#{word}` for the variable"))
            .with_edit(call.at_start(), "r#"),
    )
}
