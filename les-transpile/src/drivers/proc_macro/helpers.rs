//! The attributes that speak to a generator, such as `#[builder(default)]`. rustc knows none of them.

use proc_macro2::{Delimiter, Group, TokenStream, TokenTree};

use super::spacing::{is_punct, is_word};

/// What becomes of an attribute, given what stands in its brackets.
pub(super) enum Change {
    Keep,
    Remove,
    Into(TokenStream),
}

/// `item` with its outer attributes changed at any depth, also inside `cfg_attr`.
pub(super) fn change_attributes(
    item: TokenStream,
    change: &mut dyn FnMut(&[TokenTree]) -> Change,
) -> TokenStream {
    changed(item.clone(), change).unwrap_or(item)
}

/// Whether an attribute with these tokens has one of the names.
pub(super) fn is_helper(names: &[String], tokens: &[TokenTree]) -> bool {
    match tokens {
        [_, next, ..] if is_punct(next, ':') => false,
        [first, ..] => names.iter().any(|name| is_word(first, name)),
        [] => false,
    }
}

pub(super) fn without_helpers(item: TokenStream, names: &[String]) -> TokenStream {
    if names.is_empty() {
        return item;
    }
    change_attributes(item, &mut |it| {
        if is_helper(names, it) { Change::Remove } else { Change::Keep }
    })
}

/// `None` if nothing changes: a group that is rebuilt loses the grouping of forwarded fragments.
fn changed(
    stream: TokenStream,
    change: &mut dyn FnMut(&[TokenTree]) -> Change,
) -> Option<TokenStream> {
    let (mut out, mut has_changed) = (Vec::<TokenTree>::new(), false);
    for token in stream {
        let TokenTree::Group(group) = &token else {
            out.push(token);
            continue;
        };
        let is_attribute = group.delimiter() == Delimiter::Bracket
            && out.last().is_some_and(|it| is_punct(it, '#'));
        let outcome = if is_attribute {
            attribute(&group.stream().into_iter().collect::<Vec<_>>(), change)
        } else {
            changed(group.stream(), change).map_or(Change::Keep, Change::Into)
        };
        has_changed |= !matches!(outcome, Change::Keep);
        match outcome {
            Change::Keep => out.push(token),
            Change::Remove => drop(out.pop()),
            Change::Into(inside) => out.push(refilled(group, inside)),
        }
    }
    has_changed.then(|| out.into_iter().collect())
}

fn attribute(tokens: &[TokenTree], change: &mut dyn FnMut(&[TokenTree]) -> Change) -> Change {
    let (word, list) = match tokens {
        [TokenTree::Group(meta)] if meta.delimiter() == Delimiter::None => {
            return attribute(&meta.stream().into_iter().collect::<Vec<_>>(), change);
        }
        [word, TokenTree::Group(list)] if is_word(word, "cfg_attr") => (word, list),
        _ => return change(tokens),
    };
    let (inside, mut out): (Vec<_>, _) = (list.stream().into_iter().collect(), TokenStream::new());
    for (index, part) in inside.split_inclusive(|token| is_punct(token, ',')).enumerate() {
        let (own, comma) = part
            .split_at(part.len() - usize::from(part.last().is_some_and(|it| is_punct(it, ','))));
        match if index == 0 { Change::Keep } else { attribute(own, change) } {
            Change::Keep => out.extend(part.iter().cloned()),
            Change::Remove => {}
            Change::Into(new) => out.extend(new.into_iter().chain(comma.iter().cloned())),
        }
    }
    Change::Into([word.clone(), refilled(list, out)].into_iter().collect())
}

fn refilled(group: &Group, inside: TokenStream) -> TokenTree {
    let mut new = Group::new(group.delimiter(), inside);
    new.set_span(group.span());
    new.into()
}
