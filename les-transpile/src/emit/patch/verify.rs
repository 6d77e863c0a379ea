//! A second opinion on a rewritten file, from a parser that is not ours.

use std::thread;

use crate::read::rust::lexer;
use crate::read::rust::tokens::Kind;

/// syn recurses on its caller's stack. This much for each level serves an unoptimised build too.
const STACK_FOR_A_LEVEL: usize = 32 << 10;
const LEAST_STACK: usize = 2 << 20;
const MOST_STACK: usize = 1 << 30;

/// Gives syn's complaint if it accepts `old` but not `new`.
pub(super) fn with_syn(old: &str, new: &str) -> Result<(), String> {
    match complaint(new) {
        Some(complaint) if self::complaint(old).is_none() => Err(complaint),
        _ => Ok(()),
    }
}

/// `None` also for a text that is too deep to ask about.
fn complaint(text: &str) -> Option<String> {
    let stack =
        LEAST_STACK + depth(text)?.checked_mul(STACK_FOR_A_LEVEL).filter(|&it| it <= MOST_STACK)?;
    // The thread also takes along what proc-macro2 remembers of each text.
    thread::scope(|scope| {
        let parse = || syn::parse_file(text).err().map(|error| error.to_string());
        thread::Builder::new().stack_size(stack).spawn_scoped(scope, parse).ok()?.join().ok()?
    })
}

/// A bound on the depth of any tree of `text`: the most tokens that are in unfinished statements at once.
fn depth(text: &str) -> Option<usize> {
    let table = lexer::lex_file(text).ok()?;
    let (mut outer, mut start, mut depth, mut deepest) = (Vec::new(), 0, 0, 0);
    let tokens = table.tokens();
    // `|a, b|` and `<a, b>` hold commas, and what they start goes on behind those.
    let mut is_open = false;
    for (at, token) in tokens.iter().enumerate() {
        depth += 1;
        deepest = deepest.max(depth);
        match token.kind {
            kind if kind.opens() => {
                outer.push((start, is_open));
                (start, is_open) = (depth, false);
            }
            Kind::Close => {
                depth = start;
                (start, is_open) = outer.pop()?;
                if tokens.get(at + 1).is_some_and(|next| {
                    matches!(
                        next.kind,
                        Kind::Pound | Kind::Pub | Kind::Let | Kind::Struct | Kind::Enum | Kind::Mod
                    )
                }) {
                    (depth, is_open) = (start, false);
                }
            }
            Kind::Semicolon | Kind::FatArrow => (depth, is_open) = (start, false),
            Kind::Comma if !is_open => depth = start,
            Kind::Or | Kind::Lt | Kind::Shl => is_open = true,
            _ => {}
        }
    }
    Some(deepest)
}
