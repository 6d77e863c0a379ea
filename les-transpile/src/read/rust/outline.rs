//! A quick look at the items of a text that is known to be right, so that each can be read alone,
//! when it is needed.

use les_core::{Diagnostic, Node};

use super::blocks::Holds;
use super::reader::Reader;
use super::tokens::{Kind, Token};

/// An item that has not been read.
pub(crate) struct Skimmed<'t> {
    /// The index of its first token.
    pub(crate) first: usize,
    /// That of the `{` of a trait or an `impl`.
    pub(crate) body: usize,
    pub(crate) declares: Declares<'t>,
}

pub(crate) enum Declares<'t> {
    /// One, or those that a `use` brings in.
    Names(Vec<&'t str>),
    Impl {
        of_trait: Option<&'t str>,
        subject: Subject<'t>,
    },
}

/// The type of an `impl`.
#[derive(Clone, Copy)]
pub(crate) enum Subject<'t> {
    /// The last name of a path.
    Named(&'t str),
    /// One of the `impl`'s parameters, with the first word of its bounds.
    Param(&'t str),
    Reference,
    Slice,
    Array,
    Tuple,
    Other,
}

#[derive(Clone, Copy)]
pub(crate) struct Skimmer<'t, 's> {
    pub(crate) text: &'t str,
    pub(crate) tokens: &'s [Token],
}

impl<'t> Skimmer<'t, '_> {
    /// From the token `at` to the end of its group.
    pub(crate) fn items(self, mut at: usize) -> Vec<Skimmed<'t>> {
        let mut items = Vec::new();
        while at < self.tokens.len() && self.tokens[at].kind != Kind::Close {
            let (first, word) = (at, self.keyword(at));
            let ends_at_brace = !matches!(
                self.tokens[word].kind,
                Kind::Use | Kind::Const | Kind::Static | Kind::Type
            );
            at = word;
            while !matches!(
                (self.tokens[at].kind, ends_at_brace),
                (Kind::Semicolon, _) | (Kind::OpenBrace, true)
            ) {
                at = self.behind(at);
            }
            let declares = match self.tokens[word].kind {
                Kind::Impl => self.impl_header(word + 1, at),
                Kind::Use => Declares::Names(self.imported(word + 1, at)),
                _ => Declares::Names(vec![self.word(word + 1)]),
            };
            items.push(Skimmed { first, body: at, declares });
            at = self.behind(at);
        }
        items
    }

    fn word(self, at: usize) -> &'t str {
        &self.text[self.tokens[at].bytes()]
    }

    fn behind(self, at: usize) -> usize {
        let token = &self.tokens[at];
        match token.kind {
            Kind::OpenParen | Kind::OpenBracket | Kind::OpenBrace => token.partner as usize + 1,
            Kind::Arrow => at + 2,
            _ => at + 1,
        }
    }

    /// The word that says what kind of item starts at `at`.
    fn keyword(self, mut at: usize) -> usize {
        loop {
            at = match self.tokens[at].kind {
                Kind::Pound | Kind::OpenBracket | Kind::Pub | Kind::OpenParen | Kind::Unsafe => {
                    self.behind(at)
                }
                Kind::Const if matches!(self.tokens[at + 1].kind, Kind::Fn | Kind::Unsafe) => {
                    at + 1
                }
                _ => return at,
            }
        }
    }

    fn imported(self, first: usize, end: usize) -> Vec<&'t str> {
        let (mut names, mut parent) = (Vec::new(), "");
        for at in first..end {
            match (self.tokens[at].kind, self.tokens[at + 1].kind) {
                (Kind::Name, Kind::ColonColon) => parent = self.word(at),
                (Kind::Name, Kind::Comma | Kind::Close | Kind::Semicolon) => {
                    names.push(self.word(at))
                }
                (Kind::SelfValue, Kind::Comma | Kind::Close) => names.push(parent),
                _ => {}
            }
        }
        names
    }

    fn impl_header(self, first: usize, body: usize) -> Declares<'t> {
        let (mut at, mut depth, mut params) = (first, 0, Vec::new());
        let (mut of_trait, mut name, mut start) = (None, "", None);
        while at < body && self.tokens[at].kind != Kind::Where {
            match self.tokens[at].kind {
                Kind::Lt | Kind::Shl => depth += 1,
                Kind::Gt | Kind::Shr | Kind::Ge => depth -= 1,
                Kind::For if depth == 0 => (of_trait, start) = (Some(name), None),
                Kind::Name
                    if depth == 1
                        && start.is_none()
                        && matches!(self.tokens[at - 1].kind, Kind::Lt | Kind::Comma) =>
                {
                    params.push(at)
                }
                kind if depth == 0 => {
                    start = start.or(Some(at));
                    if kind == Kind::Name {
                        name = self.word(at);
                    }
                }
                _ => {}
            }
            at = self.behind(at);
        }
        let start = start.unwrap_or(body);
        let subject = match self.tokens[start].kind {
            Kind::And | Kind::AndAnd => Subject::Reference,
            Kind::OpenParen => Subject::Tuple,
            Kind::OpenBracket => {
                let inside = &self.tokens[start..self.tokens[start].partner as usize];
                if inside.iter().any(|it| it.kind == Kind::Semicolon) {
                    Subject::Array
                } else {
                    Subject::Slice
                }
            }
            Kind::Dyn | Kind::Fn | Kind::Not => Subject::Other,
            _ => match params.into_iter().find(|&it| self.word(it) == name) {
                Some(param) if self.tokens[param + 1].kind == Kind::Colon => {
                    Subject::Param(self.word(param + 2))
                }
                Some(_) => Subject::Param(""),
                None => Subject::Named(name),
            },
        };
        Declares::Impl { of_trait, subject }
    }
}

impl<'a> Reader<'a, '_> {
    /// The item that starts at the token `first`. A trait or an `impl` comes without its members.
    pub(crate) fn item_alone(&mut self, first: usize) -> Result<Node<'a>, Diagnostic> {
        (self.at, self.next_remark) = (first, self.first_remark_from(self.tokens[first].start));
        self.skips_members = !matches!(
            self.tokens[Skimmer { text: self.text, tokens: self.tokens }.keyword(first)].kind,
            Kind::Fn | Kind::Mod | Kind::Const
        );
        let read = self.attempt(|this| this.statement(Holds::Items));
        read.map(|(item, _)| item).ok_or_else(|| self.take_message())
    }
}
