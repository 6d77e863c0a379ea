//! A file of rules, for `les search` and `les rewrite`:
//!
//! ```text
//! /// The message.
//! #[uses(std::mem::take)]
//! rule name { pattern } if condition => { template }
//! comptime fn helper() {}
//! ```
//!
//! What stands in the braces is read later, in several ways and perhaps as LES.

use std::ops::Range;

use les_core::{Diagnostic, Source, Span};

use super::tokens::{Documents, Kind, Token, Tokens};
use super::{lexer, not_tokens};

/// Each range is of the file's bytes, without the brackets.
pub(crate) struct WrittenRule<'a> {
    pub(crate) name: Option<&'a str>,
    /// The first line of its docs.
    pub(crate) message: Option<&'a str>,
    pub(crate) uses: Vec<Range<usize>>,
    pub(crate) pattern: Range<usize>,
    pub(crate) condition: Option<Range<usize>>,
    pub(crate) template: Option<Range<usize>>,
}

pub(crate) struct WrittenRules<'a> {
    pub(crate) rules: Vec<WrittenRule<'a>>,
    /// The bytes of each `comptime` item.
    pub(crate) items: Vec<Range<usize>>,
}

pub(crate) fn read(source: Source<'_>) -> Result<WrittenRules<'_>, Diagnostic> {
    let table = lexer::lex_file(source.text()).map_err(|fault| not_tokens(fault, source))?;
    let mut file = File { source, table: &table, at: 0 };
    let (mut rules, mut items) = (Vec::new(), Vec::new());
    while file.kind() != Kind::Close || rules.is_empty() {
        match file.comptime_item() {
            Some(item) => items.push(item),
            None => rules.push(file.rule()?),
        }
    }
    Ok(WrittenRules { rules, items })
}

struct File<'a, 't> {
    source: Source<'a>,
    table: &'t Tokens,
    at: usize,
}

impl<'a> File<'a, '_> {
    fn token(&self) -> Token {
        self.table.tokens[self.at]
    }

    fn kind(&self) -> Kind {
        self.token().kind
    }

    fn word(&self) -> &'a str {
        &self.source.text()[self.token().bytes()]
    }

    fn span(&self) -> Span {
        self.source.span(self.token().bytes())
    }

    fn expected(&self, wanted: &str) -> Diagnostic {
        let found = if self.word().is_empty() {
            "the end of the file".into()
        } else {
            format!("`{}`", self.word())
        };
        Diagnostic::error(self.span(), format!("expected {wanted}, found {found}"))
            .with_help("a rule is written `rule name { pattern } if condition => { template }`; all but the pattern may be left out")
    }

    /// Passes the brackets that are next, and gives the bytes between them.
    fn group(&mut self, kind: Kind, wanted: &str) -> Result<Range<usize>, Diagnostic> {
        let open = self.token();
        if open.kind != kind {
            return Err(self.expected(wanted));
        }
        self.at = open.partner as usize + 1;
        Ok(open.end as usize..self.table.tokens[self.at - 1].start as usize)
    }

    fn rule(&mut self) -> Result<WrittenRule<'a>, Diagnostic> {
        let start = self.at.checked_sub(1).map_or(0, |last| self.table.tokens[last].end);
        let mut uses = Vec::new();
        while self.kind() == Kind::Pound {
            self.uses(&mut uses)?;
        }
        let message = self.first_line_of_docs(start..self.token().start);
        if self.word() != "rule" {
            return Err(self.expected("`rule`"));
        }
        self.at += 1;
        let name = self.kind().is_word().then(|| self.word());
        self.at += usize::from(name.is_some());
        let pattern = self.group(Kind::OpenBrace, "a pattern in braces")?;
        let condition = (self.kind() == Kind::If).then(|| self.condition());
        let template = match self.kind() {
            Kind::FatArrow => {
                self.at += 2;
                Some(self.group(Kind::OpenBrace, "a template in braces")?)
            }
            _ => None,
        };
        self.at += usize::from(matches!(self.kind(), Kind::Semicolon | Kind::Comma));
        Ok(WrittenRule { name, message, uses, pattern, condition, template })
    }

    /// Passes a token, or all that it opens.
    fn pass(&mut self) {
        self.at = 1 + if self.kind().opens() { self.token().partner as usize } else { self.at };
    }

    fn kind_at(&self, distance: usize) -> Kind {
        self.table.tokens[self.at + distance].kind
    }

    /// Passes an `if`, and all up to the `=>` or the end of the rule.
    fn condition(&mut self) -> Range<usize> {
        let start = self.token().end as usize;
        self.at += 1;
        loop {
            let starts_rule = self.word() == "rule"
                && (self.kind_at(1).is_word() || self.kind_at(1) == Kind::OpenBrace);
            let is_end =
                matches!(self.kind(), Kind::FatArrow | Kind::Semicolon | Kind::Pound | Kind::Close)
                    || self.kind() == Kind::Comma && self.table.tokens[self.at + 1].breaks > 0;
            if is_end || starts_rule || self.word() == "comptime" {
                return start..self.table.tokens[self.at - 1].end as usize;
            }
            self.pass();
        }
    }

    /// Passes a `comptime` item with its attributes, if one is next.
    fn comptime_item(&mut self) -> Option<Range<usize>> {
        let (first, start) = (self.at, self.token().start as usize);
        while self.kind() == Kind::Pound && self.kind_at(1) == Kind::OpenBracket {
            self.at += 1;
            self.pass();
        }
        if self.word() != "comptime" {
            self.at = first;
            return None;
        }
        let has_body =
            !matches!(self.kind_at(1), Kind::Const | Kind::Static | Kind::Use | Kind::Type)
                || self.kind_at(2) == Kind::Fn;
        while self.kind() != Kind::Close {
            let is_last =
                self.kind() == Kind::Semicolon || has_body && self.kind() == Kind::OpenBrace;
            self.pass();
            if is_last {
                break;
            }
        }
        Some(start..self.table.tokens[self.at - 1].end as usize)
    }

    /// `#[uses(a::b, c::d)]`
    fn uses(&mut self, paths: &mut Vec<Range<usize>>) -> Result<(), Diagnostic> {
        self.at += 1;
        let open = self.at;
        self.group(Kind::OpenBracket, "`[`")?;
        let behind = std::mem::replace(&mut self.at, open + 1);
        if self.word() != "uses" {
            return Err(self.expected("`uses`, a rule's only attribute"));
        }
        self.at += 1;
        let first = self.at + 1;
        self.group(Kind::OpenParen, "paths in parentheses")?;
        if self.at + 1 != behind {
            return Err(self.expected("`]`"));
        }
        self.at = first;
        while self.kind() != Kind::Close {
            let start = self.token().start as usize;
            while !matches!(self.kind(), Kind::Comma | Kind::Close) {
                self.pass();
            }
            paths.push(start..self.token().start as usize);
            self.at += usize::from(self.kind() == Kind::Comma);
        }
        self.at = behind;
        Ok(())
    }

    fn first_line_of_docs(&self, bytes: Range<u32>) -> Option<&'a str> {
        let remarks = self.table.remarks();
        let inside = &remarks[remarks.partition_point(|remark| remark.start < bytes.start)..];
        let comments = inside
            .iter()
            .take_while(|remark| remark.start < bytes.end)
            .map(|remark| &self.source.text()[remark.bytes()]);
        let docs = comments.filter(|comment| Documents::of(comment) == Some(Documents::Next));
        let lines = docs.flat_map(|comment| comment[3..].trim_end_matches("*/").lines());
        lines.map(|line| line.trim().trim_start_matches("* ")).find(|line| !line.is_empty())
    }
}
