//! A file of rules, for `les search` and `les rewrite`:
//!
//! ```text
//! /// The message.
//! #[uses(std::mem::take)]
//! rule name { pattern } => { template }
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
    pub(crate) template: Option<Range<usize>>,
}

pub(crate) fn read(source: Source<'_>) -> Result<Vec<WrittenRule<'_>>, Diagnostic> {
    let table = lexer::lex_file(source.text()).map_err(|fault| not_tokens(fault, source))?;
    let mut file = File { source, table: &table, at: 0 };
    let mut rules = vec![file.rule()?];
    while file.kind() != Kind::Close {
        rules.push(file.rule()?);
    }
    Ok(rules)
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
            .with_help("a rule is written `rule name { pattern } => { template }`; the name and the template may be left out")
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
        match self.word() {
            "rule" => self.at += 1,
            "comptime" => return Err(self.cannot_compute("`comptime` items are")),
            _ => return Err(self.expected("`rule`")),
        }
        let name = self.kind().is_word().then(|| self.word());
        self.at += usize::from(name.is_some());
        let pattern = self.group(Kind::OpenBrace, "a pattern in braces")?;
        let template = match self.kind() {
            Kind::If => return Err(self.cannot_compute("its `if` is")),
            Kind::FatArrow => {
                self.at += 2;
                Some(self.group(Kind::OpenBrace, "a template in braces")?)
            }
            _ => None,
        };
        self.at += usize::from(matches!(self.kind(), Kind::Semicolon | Kind::Comma));
        Ok(WrittenRule { name, message, uses, pattern, template })
    }

    fn cannot_compute(&self, what: &str) -> Diagnostic {
        Diagnostic::error(self.span(), format!("a rule cannot compute yet: {what} not supported"))
            .with_help("make the pattern narrower, or exempt a place with `// les: allow NAME`")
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
                self.at =
                    1 + if self.kind().opens() { self.token().partner as usize } else { self.at };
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
