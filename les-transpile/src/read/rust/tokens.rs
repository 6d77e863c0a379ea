//! The flat table that the lexer makes and the reader walks.

use std::ops::Range;

/// What a token is. An operator has a token for each of its characters, whose kind is the longest
/// operator that starts there. So the reader can take `>>` whole, or one `>` at a time.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Kind {
    Name,
    // Keywords that are names in earlier editions.
    Async,
    Await,
    Dyn,
    Try,

    // Keywords that may be segments of a path.
    Crate,
    SelfType,
    SelfValue,
    Super,

    As,
    Become,
    Box,
    Break,
    Const,
    Continue,
    Else,
    Enum,
    Extern,
    False,
    Final,
    Fn,
    For,
    If,
    Impl,
    In,
    Let,
    Loop,
    Macro,
    Match,
    Mod,
    Move,
    Mut,
    Pub,
    Ref,
    Return,
    Static,
    Struct,
    Trait,
    True,
    Type,
    Underscore,
    Unsafe,
    Use,
    Where,
    While,
    Yield,
    /// A keyword that no grammar uses.
    Reserved,

    Lifetime,
    Integer,
    Float,
    /// A string or a character, with any prefix.
    Quoted,

    OpenParen,
    OpenBracket,
    OpenBrace,
    /// Any closing bracket, or the end of the text.
    Close,

    And,
    AndAnd,
    AndEq,
    Arrow,
    At,
    Caret,
    CaretEq,
    Colon,
    ColonColon,
    Comma,
    Dollar,
    Dot,
    DotDot,
    DotDotDot,
    DotDotEq,
    Eq,
    EqEq,
    FatArrow,
    Ge,
    Gt,
    Le,
    Lt,
    Minus,
    MinusEq,
    Ne,
    Not,
    Or,
    OrEq,
    OrOr,
    Percent,
    PercentEq,
    Plus,
    PlusEq,
    Pound,
    Question,
    Semicolon,
    Shl,
    ShlEq,
    Shr,
    ShrEq,
    Slash,
    SlashEq,
    Star,
    StarEq,
    Tilde,
}

impl Kind {
    /// Whether some edition takes this for a name.
    #[inline]
    pub(crate) fn is_name(self) -> bool {
        self <= Kind::Try
    }

    /// Whether this can be a segment of a path.
    #[inline]
    pub(crate) fn is_segment(self) -> bool {
        self <= Kind::Super
    }

    /// Whether this is a name or a keyword.
    #[inline]
    pub(crate) fn is_word(self) -> bool {
        self <= Kind::Reserved
    }

    #[inline]
    pub(crate) fn is_literal(self) -> bool {
        matches!(self, Kind::Integer | Kind::Float | Kind::Quoted | Kind::True | Kind::False)
    }

    #[inline]
    pub(crate) fn opens(self) -> bool {
        matches!(self, Kind::OpenParen | Kind::OpenBracket | Kind::OpenBrace)
    }

    #[inline]
    pub(crate) fn is_punctuation(self) -> bool {
        self > Kind::Close
    }
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Token {
    pub(crate) start: u32,
    pub(crate) end: u32,
    /// For a bracket, the index of the other one of its pair.
    pub(crate) partner: u32,
    pub(crate) kind: Kind,
    /// How many tokens the operator that starts here has.
    pub(crate) width: u8,
    /// The line breaks since the token or comment before, up to two.
    pub(crate) breaks: u8,
}

impl Token {
    #[inline]
    pub(crate) fn bytes(self) -> Range<usize> {
        self.start as usize..self.end as usize
    }
}

/// The place of a comment.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Remark {
    pub(crate) start: u32,
    pub(crate) end: u32,
    /// The line breaks on each side, up to two.
    pub(crate) breaks_before: u8,
    pub(crate) breaks_after: u8,
}

impl Remark {
    #[inline]
    pub(crate) fn bytes(self) -> Range<usize> {
        self.start as usize..self.end as usize
    }
}

/// What a doc comment documents.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Documents {
    /// `///` and `/**`
    Next,
    /// `//!` and `/*!`
    Enclosing,
}

impl Documents {
    /// `None` for a plain comment.
    pub(crate) fn of(comment: &str) -> Option<Documents> {
        match comment.as_bytes() {
            [_, _, b'!', ..] => Some(Documents::Enclosing),
            [_, b'/', b'/', b'/', ..] | [_, b'*', b'*', b'*' | b'/', ..] => None,
            [_, b'/', b'/', ..] | [_, b'*', b'*', ..] => Some(Documents::Next),
            _ => None,
        }
    }
}

/// How many [`Kind::Close`] tokens stand for the end of the text, so that looking ahead needs no test.
pub(super) const PADDING: usize = 6;

/// The tokens and the comments of a text, each in order. All brackets are paired.
#[derive(Debug, Default)]
pub(crate) struct Tokens {
    pub(super) tokens: Vec<Token>,
    pub(super) remarks: Vec<Remark>,
    /// The length of a first line such as `#!/bin/sh`, or zero.
    pub(super) shebang: usize,
}

impl Tokens {
    pub(crate) fn tokens(&self) -> &[Token] {
        &self.tokens[..self.tokens.len() - PADDING]
    }

    pub(crate) fn remarks(&self) -> &[Remark] {
        &self.remarks
    }
}
